"""An open database: its transactions, its format check and its revision."""

import os
import sqlite3
import stat
import sys
import weakref
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cached_property
from typing import TYPE_CHECKING, Any

from thermodb.core.errors import DatabaseError
from thermodb.core.resources import MIGRATIONS
from thermodb.store.location import IN_MEMORY, LOCK_WAIT_SECONDS, Location
from thermodb.store.sql import Sql

if TYPE_CHECKING:
    from sqlalchemy import Connection, Engine

_OPEN: "weakref.WeakSet[Store]" = weakref.WeakSet()
_FORMAT = "SELECT version_num FROM alembic_version"


def known_formats() -> list[str]:
    """The migrations' revisions, oldest first, read from file names since Alembic is slow to import."""
    return sorted(path.name.partition("_")[0] for path in (MIGRATIONS / "versions").glob("[0-9]*.py"))


def driver_errors() -> tuple[type[Exception], ...]:
    """Of those that are loaded."""
    bases = {"sqlite3": "Error", "psycopg": "Error", "sqlalchemy.exc": "DBAPIError"}
    return tuple(getattr(sys.modules[name], base) for name, base in bases.items() if name in sys.modules)


def sql_on(connection: "Connection") -> Sql:
    """Inside the connection's transaction."""
    return Sql(connection.connection.driver_connection, postgresql=connection.dialect.name == "postgresql")


def _original(error: BaseException) -> BaseException:
    """A full disk or a lost server also fails the rollback, whose error says nothing of why."""
    while isinstance(error.__context__, driver_errors()):
        error = error.__context__
    return getattr(error, "orig", error)


def _code(error: Exception) -> str:
    first = _original(error)
    return str(getattr(first, "sqlite_errorname", None) or getattr(first, "sqlstate", None))


def cause(error: Exception) -> str:
    """The driver's own first line, without the SQL and its values."""
    first, code = _original(error), _code(error)
    if code.startswith("SQLITE_BUSY") or code == "55P03":
        return f"another program has been writing to it for {LOCK_WAIT_SECONDS} seconds. Try again later."
    line = str(first).strip().partition("\n")[0]
    return f"{line}. The disk may be full." if code.startswith("SQLITE_IOERR") else line


def _require_file(location: Location) -> None:
    try:
        if location.path is None:
            return
        if stat.S_ISREG(location.path.stat().st_mode):
            # Not by opening it: closing any handle on a file drops this process's locks on it.
            if not os.access(location.path, os.R_OK):
                raise DatabaseError(f"Cannot open {location}: Permission denied.")
            return
        problem = "is not a file"
    except (FileNotFoundError, NotADirectoryError):
        problem = "does not exist"
    except OSError as error:
        raise DatabaseError(f"Cannot open {location}: {error.strerror}.") from None
    raise DatabaseError(f"{location} {problem}. Make a database with `thermodb db create PATH`.")


class Store:
    """A database that threads and forked processes may share."""

    immutable = False  # only the bundled data are

    def __init__(self, location: Location, *, read_only: bool = False) -> None:
        self.location, self.read_only = location, read_only
        if not self.in_memory:
            _require_file(location)
        self._format: str | None = None  # what `open` found
        self._latest_format: str | None = None  # what `revision` saw last
        _OPEN.add(self)

    @cached_property
    def engine(self) -> "Engine":
        from thermodb.store.engines import engine_for

        return engine_for(self.location, read_only=self.read_only)

    @classmethod
    def created(cls, location: Location) -> "Store":
        """One that this release has just made, whose format needs no check."""
        store = cls(location)
        store._format = known_formats()[-1]
        return store

    @classmethod
    def open(cls, location: Location, *, read_only: bool = False) -> "Store":
        """Open a database of this release's format, changing nothing."""
        store = cls(location, read_only=read_only)
        try:
            store._format = store.format()
            if store._format != known_formats()[-1]:
                raise DatabaseError(f"{location} is from an older release. Run `thermodb db upgrade` on it.")
        except DatabaseError:
            store.close()
            raise
        return store

    def format(self) -> str:
        """The format version. A foreign database, or one from a newer release, is an error."""
        from sqlalchemy import inspect

        with self.connect() as connection:
            ours = {"alembic_version", "thermodb"} <= set(inspect(connection).get_table_names())
            version = sql_on(connection).value(_FORMAT) if ours else None
        if version is None:
            raise DatabaseError(f"{self.location} is not a thermodb database.")
        if version not in known_formats():
            raise DatabaseError(
                f"{self.location} has format {version}, from a newer release of thermodb; this one "
                f"reads up to {known_formats()[-1]}. Upgrade thermodb."
            )
        return str(version)

    def _require_format(self, version: str | None) -> None:
        if self._format and version and version != self._format:
            raise DatabaseError(
                f"{self.location} has changed to format {version} since it was opened; this release of "
                f"thermodb reads {self._format}. Upgrade thermodb, or start this program again."
            )

    @contextmanager
    def _translating(self, action: str) -> Iterator[None]:
        try:
            yield
        except driver_errors() as error:
            if _code(error) == "SQLITE_NOTADB":
                raise DatabaseError(f"{self.location} is not a thermodb database.") from error
            if _code(error).startswith("SQLITE_CANTOPEN"):
                _require_file(self.location)
            raise DatabaseError(f"Cannot {action} {self.location}: {cause(error)}") from error

    @contextmanager
    def read(self) -> Iterator[Sql]:
        """It sees one state of the database throughout."""
        with self.connect() as connection:
            yield sql_on(connection)

    @contextmanager
    def connect(self) -> Iterator["Connection"]:
        """As `read`, for SQLAlchemy."""
        from thermodb.store.engines import FileConnection

        self._require_format(self._latest_format)
        with self._translating("read"), self.engine.connect() as connection:
            driver = connection.connection.driver_connection
            try:
                connection.begin()
                yield connection
                if self.location.url:
                    connection.commit()  # a rollback would make psycopg drop its prepared statements
            finally:
                if isinstance(driver, FileConnection) and driver.may_have_read_a_mix():
                    raise DatabaseError(f"{self.location} was changed while it was read. Try again.")

    @contextmanager
    def transaction(self, *, foreign_keys: bool = True) -> Iterator["Connection"]:
        """All or nothing, schema changes included, and one writer at a time.

        Without `foreign_keys`, SQLite neither checks references nor deletes along them.
        """
        from thermodb.store.engines import FileConnection

        self.require_writable()
        with self._translating("write to"), self.engine.connect() as connection:
            driver: Any = connection.connection.driver_connection
            if isinstance(driver, FileConnection):
                if not driver.writable:
                    connection.invalidate()  # so that the next try looks at the permissions again
                    raise DatabaseError(f"Cannot write to {self.location}: it or its folder is read-only.")
                driver.execute(f"PRAGMA foreign_keys = {int(foreign_keys)}")
            elif self.location.url:  # so that it sees what was committed while it waited for the lock
                connection.execution_options(isolation_level="READ COMMITTED")
            with connection.execution_options(writing=True).begin():
                if self.location.url:
                    connection.exec_driver_sql(f"SET LOCAL lock_timeout = '{LOCK_WAIT_SECONDS}s'")
                    connection.exec_driver_sql("SELECT pg_advisory_xact_lock(hashtext('thermodb'))")
                yield connection
            if self.location.path:
                # Leave the file complete without its log, as users copy it. The commit already stands.
                with suppress(sqlite3.Error):
                    driver.execute("PRAGMA wal_checkpoint(PASSIVE)")

    @contextmanager
    def write(self, *, foreign_keys: bool = True) -> Iterator["Connection"]:
        """A transaction that changes data, and so outdates every cache in every process."""
        with self.transaction(foreign_keys=foreign_keys) as connection:
            sql = sql_on(connection)
            self._require_format(sql.value(_FORMAT))
            sql.run("UPDATE thermodb SET revision = :revision", revision=self._next_revision())
            yield connection

    def _next_revision(self) -> int:
        # A counter would repeat itself in a database that was made anew or restored from a backup.
        return int.from_bytes(os.urandom(7))

    @property
    def in_memory(self) -> bool:
        return self.location.path == IN_MEMORY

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
        with self._translating("read"):
            connection = self.engine.raw_connection()
            driver: Any = connection.driver_connection
            try:
                if self.location.url:
                    driver.autocommit = True  # one round trip instead of three
                cursor = connection.cursor()
                cursor.execute(f"SELECT revision, ({_FORMAT}) FROM thermodb")
                ((revision, self._latest_format),) = cursor.fetchall()
                return int(revision)
            finally:
                if self.location.url and not driver.closed:
                    driver.autocommit = False
                connection.close()

    def close(self) -> None:
        self._drop_connections(close=True)

    def _drop_connections(self, *, close: bool) -> None:
        if "engine" in vars(self):
            self.engine.dispose(close=close)


class Uncommitted(Store):
    """Reads from inside an open transaction, which see what it has written so far."""

    def __init__(self, connection: "Connection") -> None:
        self._connection = connection

    @contextmanager
    def connect(self) -> Iterator["Connection"]:
        yield self._connection


def _before_fork() -> None:
    # SQLite's locks do not survive a fork, so no connection to a file may cross one.
    for store in list(_OPEN):
        if store.location.path not in (None, IN_MEMORY):
            store.close()


def _in_child() -> None:
    for store in list(_OPEN):
        store._drop_connections(close=False)


if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=_before_fork, after_in_child=_in_child)
