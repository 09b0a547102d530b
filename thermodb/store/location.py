"""Where a database is, and the SQLAlchemy engine that reaches it."""

import os
import sqlite3
from dataclasses import dataclass
from pathlib import Path

from sqlalchemy import URL, Connection, Engine, QueuePool, create_engine, event, make_url
from sqlalchemy.exc import ArgumentError

from thermodb.errors import DatabaseError
from thermodb.extras import require

LOCK_WAIT_SECONDS = 600


@dataclass(frozen=True)
class Location:
    """A SQLite file or a PostgreSQL URL."""

    path: Path | None = None
    url: URL | None = None

    @classmethod
    def parse(cls, target: str | os.PathLike[str]) -> "Location":
        if not isinstance(target, str | os.PathLike) or not str(target).strip() or "\0" in str(target):
            raise DatabaseError(f"A database is named by a path or a postgresql:// URL, not {target!r}.")
        scheme, separator, rest = str(target).partition("://")
        if not separator:
            return cls(path=Path(target).expanduser().absolute())
        if scheme == "sqlite":
            return cls.parse(rest.removeprefix("/"))
        if scheme not in ("postgresql", "postgres", "postgresql+psycopg"):
            raise DatabaseError(f"thermodb works with SQLite files and postgresql:// URLs, not {scheme}://.")
        try:
            return cls(url=make_url(f"postgresql://{rest}"))
        except (ArgumentError, ValueError):
            raise DatabaseError(
                "The URL is not of the form postgresql://user:password@host:port/name."
            ) from None

    def __str__(self) -> str:
        """The location for messages: no password."""
        if self.url is None:
            return str(self.path)
        return self.url.difference_update_query(["password"]).render_as_string(hide_password=True)

    def engine(self, *, read_only: bool = False, immutable: bool = False) -> Engine:
        if self.url is not None:
            return _postgresql_engine(self.url, read_only)
        assert self.path is not None
        return _sqlite_engine(self.path, read_only, immutable)


def _postgresql_engine(url: URL, read_only: bool) -> Engine:
    require("psycopg", "postgres")
    return create_engine(
        url.set(drivername="postgresql+psycopg"),
        pool_pre_ping=True,
        pool_timeout=LOCK_WAIT_SECONDS,
        connect_args={} if "connect_timeout" in url.query else {"connect_timeout": 15},
        execution_options={"postgresql_readonly": read_only},
    )


def _sqlite_engine(path: Path, read_only: bool, immutable: bool) -> Engine:
    # A write-ahead log needs files beside the database, which a read-only folder cannot take.
    immutable = immutable or not (os.access(path.parent, os.W_OK) or Path(f"{path}-wal").exists())
    uri = f"{path.as_uri()}?{'mode=ro&immutable=1' if immutable else 'mode=rw'}"

    def connect() -> sqlite3.Connection:
        connection = sqlite3.connect(
            uri, uri=True, isolation_level=None, check_same_thread=False, timeout=LOCK_WAIT_SECONDS
        )
        connection.execute("PRAGMA foreign_keys = ON")
        connection.execute(f"PRAGMA query_only = {int(read_only)}")
        return connection

    engine = create_engine("sqlite://", creator=connect, poolclass=QueuePool, max_overflow=-1)

    @event.listens_for(engine, "begin")
    def begin(connection: Connection) -> None:
        # The driver's own transactions leave out reads and schema changes.
        writing = connection.get_execution_options().get("writing")
        connection.exec_driver_sql("BEGIN IMMEDIATE" if writing else "BEGIN")

    return engine
