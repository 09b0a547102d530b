"""The SQLAlchemy engines that reach a SQLite file or a PostgreSQL server."""

import math
import os
import sqlite3
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from sqlalchemy import URL, Connection, Engine, QueuePool, create_engine, event
from sqlalchemy.exc import DisconnectionError

from thermodb.core.resources import require
from thermodb.store.location import LOCK_WAIT_SECONDS, Location

_IDLE_SECONDS = 0.02  # far less than a server needs to restart


def engine_for(location: Location, *, read_only: bool = False) -> Engine:
    if location.url is not None:
        return _postgresql_engine(location.url, read_only)
    assert location.path is not None
    return _file_engine(location.path, read_only)


def _postgresql_engine(url: URL, read_only: bool) -> Engine:
    psycopg = require("psycopg", "postgres")
    # Without keep-alive probes, a server that lost power would be waited for for two hours.
    settings = {
        "connect_timeout": 15,
        "keepalives_idle": 30,
        "keepalives_interval": 10,
        "keepalives_count": 6,
    }
    engine = create_engine(
        url.set(drivername="postgresql+psycopg"),
        isolation_level="REPEATABLE READ",
        pool_timeout=LOCK_WAIT_SECONDS,
        connect_args={name: value for name, value in settings.items() if name not in url.query}
        | {"client_encoding": "utf8"},
        execution_options={"postgresql_readonly": True} if read_only else {},
    )

    @event.listens_for(engine, "checkin")
    def note_use(_: Any, record: Any) -> None:
        record.info["used"] = time.monotonic()

    @event.listens_for(engine, "checkout")
    def reconnect_if_lost(connection: Any, record: Any, _: Any) -> None:
        """A query takes a connection several times, so only one that has lain idle is tried first."""
        if time.monotonic() - record.info.get("used", math.inf) > _IDLE_SECONDS:
            try:
                engine.dialect.do_ping(connection)
            except psycopg.Error:
                raise DisconnectionError from None

    return engine


class FileConnection(sqlite3.Connection):
    """A connection that can tell whether the path still leads to what it has open.

    A write-ahead log needs files beside the database. A user who cannot make them reads without locks,
    which is sound only until someone else writes.
    """

    def __init__(self, path: Path) -> None:
        self._path = os.path.realpath(path)
        self._name = os.fspath(path)
        self.writable = os.access(self._path, os.W_OK) and os.access(Path(self._path).parent, os.W_OK)
        self._unlocked = not self.writable and not self._has_log()
        self._opened = self._mark()
        super().__init__(
            f"{Path(self._path).as_uri()}?{'mode=ro&immutable=1' if self._unlocked else 'mode=rw'}",
            uri=True,
            isolation_level=None,
            check_same_thread=False,
            timeout=LOCK_WAIT_SECONDS,
        )

    def _has_log(self) -> bool:
        return os.access(f"{self._path}-wal", os.F_OK)

    def _mark(self) -> tuple[int, ...] | None:
        try:
            status = os.stat(self._name)  # noqa: PTH116  # runs before each query
        except OSError:
            return None
        identity = status.st_dev, status.st_ino
        return (*identity, status.st_size, status.st_mtime_ns) if self._unlocked else identity

    def is_outdated(self) -> bool:
        return self._mark() != self._opened or (self._unlocked and self._has_log())

    def may_have_read_a_mix(self) -> bool:
        return self._unlocked and self._mark() != self._opened


def _file_engine(path: Path, read_only: bool) -> Engine:
    def connect() -> sqlite3.Connection:
        connection = FileConnection(path)
        connection.execute(f"PRAGMA query_only = {int(read_only)}")
        return connection

    engine = sqlite_engine(connect)

    @event.listens_for(engine, "checkout")
    def reconnect_if_outdated(connection: FileConnection, *_: Any) -> None:
        if connection.is_outdated():
            raise DisconnectionError

    return engine


def sqlite_engine(connect: Callable[[], sqlite3.Connection]) -> Engine:
    def prepared() -> sqlite3.Connection:
        connection = connect()
        connection.execute("PRAGMA foreign_keys = ON")
        return connection

    engine = create_engine("sqlite://", creator=prepared, poolclass=QueuePool, max_overflow=-1)
    event.listen(engine, "begin", _begin)
    return engine


def _begin(connection: Connection) -> None:
    """The driver's own transactions leave out reads and schema changes."""
    if not connection.get_execution_options().get("writing"):
        connection.exec_driver_sql("BEGIN")
        return
    # SQLite's own wait is deaf to Ctrl-C, so it is taken in short steps.
    driver: Any = connection.connection.driver_connection
    deadline = time.monotonic() + LOCK_WAIT_SECONDS
    driver.execute("PRAGMA busy_timeout = 100")
    try:
        while True:
            try:
                driver.execute("BEGIN IMMEDIATE")
                return
            except sqlite3.OperationalError as error:
                if not error.sqlite_errorname.startswith("SQLITE_BUSY") or time.monotonic() > deadline:
                    raise
    finally:
        driver.execute(f"PRAGMA busy_timeout = {LOCK_WAIT_SECONDS * 1000}")
