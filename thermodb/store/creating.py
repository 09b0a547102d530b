"""Making a user's database as a copy of the bundled one: whole, or not at all."""

import errno
import glob
import os
import sqlite3
from contextlib import closing, suppress
from pathlib import Path
from typing import TYPE_CHECKING

from thermodb.core.errors import DatabaseError
from thermodb.store.connection import Store, cause, driver_errors, sql_on
from thermodb.store.frozen import Frozen
from thermodb.store.location import Location

if TYPE_CHECKING:
    from sqlalchemy import URL

_NO_ROOM: dict[int | None, str] = {
    errno.ENOSPC: "the disk is full",
    errno.EFBIG: "the file is too large. The disk may be full",
}


def create_copy(location: Location, template: Frozen) -> None:
    if location.path:
        _create_file(location.path, template)
    else:
        _create_on_server(location, template)


def _create_file(path: Path, template: Frozen) -> None:
    exists = DatabaseError(f"{path} already exists. Open it with connect, or choose another name.")
    if os.path.lexists(path):
        raise exists
    if os.path.lexists(f"{path}-wal"):
        raise DatabaseError(f"{path}-wal is left from an earlier database of that name. Delete it first.")
    draft = path.with_name(f".{path.name}.draft-{os.urandom(6).hex()}")
    try:
        draft.touch()  # the system names a missing or read-only folder, and SQLite does not
        template.save(draft)
        _make_writable(draft)
        try:
            path.hardlink_to(draft)  # unlike a rename, it never replaces a file made meanwhile
        except OSError:
            if os.path.lexists(path):
                raise
            draft.rename(path)  # a file system without links
    except OSError as error:
        if os.path.lexists(path):
            raise exists from None
        reason = _NO_ROOM.get(error.errno) or str(error.strerror or error).rstrip(".")
        raise DatabaseError(f"Cannot create {path}: {reason}.") from error
    finally:
        # Once the database exists, the drafts of killed processes can go too.
        prefix = f".{path.name}.draft-" if os.path.lexists(path) else draft.name
        with suppress(OSError):
            for leftover in path.parent.glob(f"{glob.escape(prefix)}*"):
                leftover.unlink(missing_ok=True)


def _make_writable(path: Path) -> None:
    """With a write-ahead log, readers and a writer do not block each other. The change syncs the file."""
    try:
        with closing(sqlite3.connect(path)) as file:
            file.execute("PRAGMA journal_mode = WAL")
    except sqlite3.Error as error:
        raise OSError(cause(error)) from error


def _create_on_server(location: Location, template: Frozen) -> None:
    from sqlalchemy import inspect

    from thermodb.store import schema
    from thermodb.store.bulk import analyze, copy_rows, keys_checked_last, quoted_columns
    from thermodb.store.migrate import run_migrations
    from thermodb.store.views import views

    assert location.url is not None
    _create_missing_database(location.url)
    tables = list(schema.metadata.tables.values())
    with closing(Store(location)) as store, store.transaction() as connection, template.read() as original:
        sql, inspector = sql_on(connection), inspect(connection)
        taken = {*inspector.get_table_names(), *inspector.get_view_names()}
        if taken := taken & {"alembic_version", *schema.metadata.tables, *views("postgresql")}:
            raise DatabaseError(f"{location} already exists and has tables, such as {min(taken)}.")
        if (encoding := sql.value("SHOW server_encoding")) not in ("UTF8", "SQL_ASCII"):
            raise DatabaseError(f"{location} has the encoding {encoding}. thermodb needs UTF8.")
        run_migrations(connection)
        sql.run("DELETE FROM thermodb")
        sql.run("DELETE FROM collections")
        with keys_checked_last(connection, tables):
            for table in tables:
                with original.cursor(f"SELECT {quoted_columns(table)} FROM {table.name}") as rows:
                    copy_rows(connection, table, rows)
        analyze(connection)


def _create_missing_database(url: "URL") -> None:
    """Failures are passed over: opening the database itself then reports the cause."""
    from thermodb.store.engines import engine_for

    engine = engine_for(Location(url=url.set(database="postgres")))
    try:
        with engine.connect().execution_options(isolation_level="AUTOCOMMIT") as connection:
            exists = "SELECT 1 FROM pg_database WHERE datname = :name"
            if url.database and not sql_on(connection).value(exists, name=url.database):
                name = engine.dialect.identifier_preparer.quote_identifier(url.database)
                connection.exec_driver_sql(f"CREATE DATABASE {name} ENCODING 'UTF8' TEMPLATE template0")
    except driver_errors():
        pass
    finally:
        engine.dispose()
