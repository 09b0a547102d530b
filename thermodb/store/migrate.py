"""Making databases and bringing them to this release's format."""

import os
import shutil
import sqlite3
import threading
import uuid
from contextlib import closing
from pathlib import Path

from sqlalchemy import URL, Connection, delete, inspect, select, text

from thermodb.errors import DatabaseError
from thermodb.resources import MIGRATIONS
from thermodb.store import schema
from thermodb.store.connection import Store, driver_errors, known_formats
from thermodb.store.location import Location

_ALEMBIC = threading.Lock()  # Alembic keeps its context in module globals


def run_migrations(connection: Connection) -> None:
    from alembic import command
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
    with _ALEMBIC:
        command.upgrade(config, "head")


def upgrade(location: Location) -> tuple[str, str]:
    """Migrate in one transaction. Returns the format before and after."""
    with closing(Store(location)) as store:
        before, after = store.format(), known_formats()[-1]
        if before != after:
            with store.write() as connection:
                run_migrations(connection)
    return before, after


def create_empty(path: Path) -> Store:
    """A new SQLite file with the tables and no data."""
    path.touch(exist_ok=False)
    store = Store(Location(path=path))
    with store.transaction() as connection:
        run_migrations(connection)
    return store


def create_copy(location: Location, template: Store) -> None:
    """Make a new database with the content of the SQLite `template`: whole, or not at all."""
    assert template.location.path is not None
    if location.path:
        _copy_file(template.location.path, location.path)
        return
    assert location.url is not None
    _create_missing_database(location.url)
    with closing(Store(location)) as store, store.transaction() as connection, template.read() as original:
        taken = set(inspect(connection).get_table_names()) & {"alembic_version", *schema.metadata.tables}
        if taken:
            raise DatabaseError(f"{location} already exists and has tables, such as {min(taken)}.")
        run_migrations(connection)
        connection.execute(delete(schema.state))
        for table in schema.metadata.sorted_tables:
            if rows := original.execute(select(table)).mappings().all():
                connection.execute(table.insert(), [dict(row) for row in rows])
        connection.execute(text("ANALYZE " + ", ".join(schema.metadata.tables)))


def _copy_file(template: Path, path: Path) -> None:
    exists = DatabaseError(f"{path} already exists. Open it with connect, or choose another name.")
    if os.path.lexists(path):
        raise exists
    if Path(f"{path}-wal").exists():
        raise DatabaseError(f"{path}-wal is left from an earlier database of that name. Delete it first.")
    draft = path.with_name(f".{uuid.uuid4().hex}.draft")
    try:
        shutil.copyfile(template, draft)
        with closing(sqlite3.connect(draft)) as connection:
            connection.execute("PRAGMA journal_mode = WAL")  # readers and a writer do not block each other
        try:
            path.hardlink_to(draft)  # unlike a rename, it never replaces a file made meanwhile
        except FileExistsError:
            raise exists from None
        except OSError:  # a file system without links
            draft.rename(path)
    except (OSError, sqlite3.Error) as error:
        raise DatabaseError(f"Cannot create {path}: {getattr(error, 'strerror', error)}.") from error
    finally:
        if draft.exists():
            draft.unlink()


def _create_missing_database(url: URL) -> None:
    """Failures are passed over: opening the database itself then reports the cause."""
    engine = Location(url=url.set(database="postgres")).engine()
    try:
        with engine.connect().execution_options(isolation_level="AUTOCOMMIT") as connection:
            known = text("SELECT 1 FROM pg_database WHERE datname = :name")
            if url.database and not connection.scalar(known, {"name": url.database}):
                name = engine.dialect.identifier_preparer.quote_identifier(url.database)
                connection.exec_driver_sql(f"CREATE DATABASE {name}")
    except driver_errors():
        pass
    finally:
        engine.dispose()
