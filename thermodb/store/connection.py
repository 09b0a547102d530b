"""An open database: its transactions, its format check and its revision counter."""

import os
import sqlite3
import sys
import weakref
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from sqlalchemy import Connection, inspect, text, update
from sqlalchemy.exc import DBAPIError

from thermodb.errors import DatabaseError
from thermodb.resources import MIGRATIONS
from thermodb.store import schema
from thermodb.store.location import Location

_OPEN: "weakref.WeakSet[Store]" = weakref.WeakSet()


def known_formats() -> list[str]:
    """The migrations' revisions, oldest first, read from file names since Alembic is slow to import."""
    return sorted(path.name.partition("_")[0] for path in (MIGRATIONS / "versions").glob("[0-9]*.py"))


def driver_errors() -> tuple[type[Exception], ...]:
    psycopg = sys.modules.get("psycopg")
    return (DBAPIError, sqlite3.Error, *([psycopg.Error] if psycopg else []))


def cause(error: Exception) -> str:
    """The driver's own first line, without the SQL and its values."""
    return str(getattr(error, "orig", error)).strip().partition("\n")[0]


class Store:
    """A database that threads may share. `immutable` is for files that nothing will ever write to."""

    def __init__(self, location: Location, *, read_only: bool = False, immutable: bool = False) -> None:
        if location.path and not location.path.is_file():
            problem = "is not a file" if location.path.exists() else "does not exist"
            raise DatabaseError(f"{location} {problem}. Make a database with `thermodb db create PATH`.")
        self.location = location
        self.immutable = immutable
        self.read_only = read_only or immutable
        self.engine = location.engine(read_only=read_only, immutable=immutable)
        _OPEN.add(self)

    @classmethod
    def open(cls, location: Location, *, read_only: bool = False) -> "Store":
        """Open a database of this release's format, changing nothing."""
        store = cls(location, read_only=read_only)
        try:
            if store.format() != known_formats()[-1]:
                raise DatabaseError(f"{location} is from an older release. Run `thermodb db upgrade` on it.")
        except DatabaseError:
            store.close()
            raise
        return store

    def format(self) -> str:
        """The format version. A foreign database, or one from a newer release, is an error."""
        with self.read() as connection:
            tables = set(inspect(connection).get_table_names())
            found = None
            if {"alembic_version", schema.state.name} <= tables:
                found = connection.scalar(text("SELECT version_num FROM alembic_version"))
        if found is None:
            raise DatabaseError(f"{self.location} is not a thermodb database.")
        if found not in known_formats():
            raise DatabaseError(
                f"{self.location} has format {found}, from a newer release of thermodb; this one reads up to "
                f"{known_formats()[-1]}. Upgrade thermodb."
            )
        return str(found)

    @contextmanager
    def _translating(self, action: str) -> Iterator[None]:
        try:
            yield
        except driver_errors() as error:
            if "file is not a database" in cause(error):
                raise DatabaseError(f"{self.location} is not a thermodb database.") from error
            raise DatabaseError(f"Cannot {action} {self.location}: {cause(error)}") from error

    @contextmanager
    def read(self) -> Iterator[Connection]:
        """A connection that sees one state of the database throughout."""
        with self._translating("read"), self.engine.connect() as connection:
            if self.location.url:
                connection.execution_options(isolation_level="REPEATABLE READ")
            yield connection

    @contextmanager
    def transaction(self) -> Iterator[Connection]:
        """All or nothing, schema changes included, and one writer at a time."""
        self.require_writable()
        with self._translating("write to"), self.engine.connect() as connection:
            with connection.execution_options(writing=True).begin():
                if self.location.url:
                    connection.execute(text("SELECT pg_advisory_xact_lock(hashtext('thermodb'))"))
                yield connection
            if self.location.path:
                # Leave the file complete without its log, as users copy it. The commit already stands.
                with suppress(sqlite3.Error):
                    connection.connection.cursor().execute("PRAGMA wal_checkpoint(PASSIVE)")

    @contextmanager
    def write(self) -> Iterator[Connection]:
        """A transaction that changes data, and so outdates every cache in every process."""
        with self.transaction() as connection:
            connection.execute(update(schema.state).values(revision=schema.state.c.revision + 1))
            yield connection

    def require_writable(self) -> None:
        if self.immutable:
            raise DatabaseError(
                "The bundled database is read-only. Make your own with thermodb.create(PATH), "
                "or with `thermodb db create PATH` and then `--db PATH`."
            )
        if self.read_only:
            raise DatabaseError(f"{self.location} was opened read-only.")

    def revision(self) -> int:
        """A number that every write changes. It is asked before each query, so it bypasses SQLAlchemy."""
        if self.immutable:
            return 0
        with self._translating("read"):
            connection = self.engine.raw_connection()
            try:
                cursor = connection.cursor()
                cursor.execute("SELECT revision FROM thermodb")
                return int(cursor.fetchall()[0][0])
            finally:
                connection.close()

    def close(self) -> None:
        self.engine.dispose()


class Uncommitted(Store):
    """Reads from inside an open transaction, which see what it has written so far."""

    def __init__(self, connection: Connection) -> None:
        self._connection = connection

    @contextmanager
    def read(self) -> Iterator[Connection]:
        yield self._connection


def _before_fork() -> None:
    # SQLite's locks do not survive a fork, so no connection to a file may cross one.
    for store in list(_OPEN):
        if store.location.path and not store.immutable:
            store.engine.dispose()


def _in_child() -> None:
    for store in list(_OPEN):
        store.engine.dispose(close=False)


if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=_before_fork, after_in_child=_in_child)
