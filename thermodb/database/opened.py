"""The connection and the caches that all methods of `Database` share."""

import os
from typing import Self

from thermodb.engine.engine import Engine
from thermodb.engine.precedence import RankedEngine
from thermodb.store.catalog import Catalog
from thermodb.store.connection import Store

Target = str | os.PathLike[str]


class Opened:
    def __init__(self, store: Store) -> None:
        self._store = store
        self._current: tuple[int, Engine] | None = None

    @property
    def _engine(self) -> Engine:
        """All caches hang on the engine, which is replaced after any write by any process."""
        revision, current = self._store.revision(), self._current
        if current is None or current[0] != revision:
            current = self._current = (revision, RankedEngine(Catalog(self._store)))
        return current[1]

    def close(self) -> None:
        """Close the connections. A later query opens them again.

        Example:
            >>> lab.close()
        """
        self._store.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()
