"""Making the tables, and bringing a database to this release's format and library."""

import threading
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

from sqlalchemy import Connection

from thermodb.core.errors import DatabaseError
from thermodb.core.resources import MIGRATIONS, library_folder
from thermodb.store.bulk import analyze
from thermodb.store.connection import Store, known_formats, sql_on
from thermodb.store.frozen import Draft
from thermodb.store.library import edition, load_constants, load_library, version_in
from thermodb.store.location import Location
from thermodb.store.views import views

_FIRST_WITH_VIEWS = "0003"
_ALEMBIC = threading.Lock()  # Alembic keeps its context in module globals


class Upgrade(NamedTuple):
    format_before: str
    format_after: str
    library: int | None  # the edition that was loaded, if one was


def run_migrations(connection: Connection, before: str = "") -> None:
    """`before` is the format that the database has, if it is not new."""
    from alembic import command
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
    queries = views(connection.dialect.name)
    for name in reversed(queries) if before >= _FIRST_WITH_VIEWS else ():
        connection.exec_driver_sql(f"DROP VIEW IF EXISTS {name}")
    with _ALEMBIC:
        command.upgrade(config, "head")
    for name, query in queries.items():
        connection.exec_driver_sql(f"CREATE VIEW {name} AS {query}")


def create_empty(path: Path | None = None) -> Store:
    """A new SQLite database without compounds, in a file or else in memory."""
    if path:
        path.touch(exist_ok=False)
    store = Store(Location(path=path)) if path else Draft()
    with store.transaction() as connection:
        run_migrations(connection)
        load_constants(connection)
    return store


def upgrade(location: Location) -> Upgrade:
    """In one transaction. A library from a later release is kept."""
    folder, latest = library_folder(), known_formats()[-1]
    with closing(Store(location)) as store:
        if (before := store.format()) == latest:
            with store.connect() as connection:
                if not _has_older_library(connection, folder):
                    return Upgrade(before, latest, None)
        # SQLite alters a table by copying and dropping it, which would delete all that refers to it.
        with store.write(foreign_keys=False) as connection:
            # Another program may have upgraded it while this one waited for its turn.
            if (locked := sql_on(connection).value("SELECT version_num FROM alembic_version")) != latest:
                run_migrations(connection, locked)
            load_constants(connection)
            if older := _has_older_library(connection, folder):
                load_library(connection, folder)
            analyze(connection)
            if location.path and (broken := connection.exec_driver_sql("PRAGMA foreign_key_check").first()):
                raise DatabaseError(
                    f"{location} is left as it was: after the upgrade, rows of {broken[0]} would "
                    f"refer to missing rows of {broken[2]}."
                )
    return Upgrade(before, latest, edition(version_in(folder)) if older else None)


def _has_older_library(connection: Connection, folder: Path) -> bool:
    loaded, offered = sql_on(connection).value("SELECT library FROM thermodb"), version_in(folder)
    return offered not in (None, loaded) and edition(offered) >= edition(loaded)
