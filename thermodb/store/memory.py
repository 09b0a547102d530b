"""Databases in memory, which no full disk, read-only folder or cleaned cache can disturb."""

import sqlite3
from contextlib import closing
from pathlib import Path

from thermodb.store.connection import Store, cause
from thermodb.store.location import IN_MEMORY, Location, sqlite_engine


def _empty() -> sqlite3.Connection:
    return sqlite3.connect(IN_MEMORY, isolation_level=None, check_same_thread=False)


class Draft(Store):
    """A database that one thread builds. It lasts until it is closed."""

    def __init__(self) -> None:
        self._attach(Location(path=IN_MEMORY), sqlite_engine(_empty))

    def _next_revision(self) -> int:
        return 0  # so that two builds give the same bytes


class Frozen(Store):
    """A read-only copy of a database. Each connection gets a copy of its own, so threads never wait."""

    immutable = read_only = True

    def __init__(self, original: sqlite3.Connection) -> None:
        self._content = _empty()
        original.backup(self._content)
        self._attach(Location(path=IN_MEMORY), sqlite_engine(self._copy))

    def __del__(self) -> None:
        self._content.close()

    @classmethod
    def of(cls, store: Store) -> "Frozen":
        with store.read() as connection:
            original = connection.connection.driver_connection
            assert original is not None
            return cls(original)

    @classmethod
    def load(cls, path: Path) -> "Frozen":
        try:
            with closing(sqlite3.connect(f"{path.as_uri()}?mode=ro&immutable=1", uri=True)) as file:
                return cls(file)
        except sqlite3.Error as error:
            raise OSError(str(error)) from error

    def save(self, path: Path, *, for_writing: bool = False) -> None:
        try:
            with closing(sqlite3.connect(path)) as file:
                file.execute("PRAGMA journal_mode = OFF")  # the file is new, and of no use unless whole
                self._content.backup(file)
                if for_writing:
                    file.execute("PRAGMA journal_mode = WAL")  # readers and a writer do not block each other
        except sqlite3.Error as error:
            raise OSError(cause(error)) from error

    def _copy(self) -> sqlite3.Connection:
        connection = _empty()
        self._content.backup(connection)
        connection.execute("PRAGMA query_only = ON")
        return connection

    def revision(self) -> int:
        return 0
