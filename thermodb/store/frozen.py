"""A database that never changes, read without locks and without SQLAlchemy: the bundled one."""

import os
import shutil
import sqlite3
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from thermodb.store.connection import Store, cause
from thermodb.store.location import IN_MEMORY, Location
from thermodb.store.sql import Sql


class Memory:
    """A SQLite database in memory, which no full disk can disturb. It lasts as long as this object."""

    def __init__(self) -> None:
        self._uri = f"file:thermodb-{os.urandom(8).hex()}?mode=memory&cache=shared"
        self._keeper = self.connect()

    def __del__(self) -> None:
        self._keeper.close()

    def connect(self) -> sqlite3.Connection:
        return sqlite3.connect(self._uri, uri=True, isolation_level=None, check_same_thread=False)

    def save(self, path: Path) -> None:
        """To a file that is missing or empty."""
        try:
            with closing(self.connect()) as connection:
                connection.execute("VACUUM INTO ?", [os.fspath(path)])
        except sqlite3.Error as error:
            raise OSError(cause(error)) from error


class Draft(Store):
    """A database that one thread builds in memory."""

    def __init__(self, original: Path | Memory | None = None) -> None:
        from thermodb.store.engines import sqlite_engine

        super().__init__(Location(path=IN_MEMORY))
        self.memory = Memory()
        if original:
            with closing(_reader(original)) as content, closing(self.memory.connect()) as copy:
                content.backup(copy)
        self.engine = sqlite_engine(self.memory.connect)

    def _next_revision(self) -> int:
        return 0  # so that two builds give the same rows


def _mark(content: Path | Memory) -> object:
    try:
        status = content.stat() if isinstance(content, Path) else None
    except OSError:
        return object()  # unlike any other
    return status and (status.st_ino, status.st_size, status.st_mtime_ns)


class Frozen(Store):
    """`find` gives its content. It is asked again when the file has changed or gone, and builds it anew."""

    immutable = True

    def __init__(self, find: Callable[[], Path | Memory]) -> None:
        super().__init__(Location(path=IN_MEMORY), read_only=True)
        self._find = find
        self._renew()

    def _renew(self) -> None:
        content = self._find()
        idle: list[sqlite3.Connection] = []
        self._opened = content, _mark(content), idle

    def _current(self) -> tuple[Path | Memory, list[sqlite3.Connection]]:
        if _mark(self._opened[0]) != self._opened[1]:
            self.close()
            self._renew()
        content, _, idle = self._opened
        return content, idle

    @contextmanager
    def read(self) -> Iterator[Sql]:
        content, idle = self._current()
        with self._translating("read"):
            try:
                connection = idle.pop()
            except IndexError:
                connection = _reader(content)
            try:
                yield Sql(connection)
            finally:
                idle.append(connection)

    def save(self, path: Path) -> None:
        content, _ = self._current()
        if isinstance(content, Path):
            shutil.copyfile(content, path)
        else:
            content.save(path)

    def revision(self) -> int:
        return 0

    def close(self) -> None:
        idle = self._opened[2]
        while idle:
            idle.pop().close()


def _reader(content: Path | Memory) -> sqlite3.Connection:
    if isinstance(content, Path):
        return sqlite3.connect(f"{content.as_uri()}?mode=ro&immutable=1", uri=True, check_same_thread=False)
    connection = content.connect()
    connection.execute("PRAGMA query_only = ON")
    return connection
