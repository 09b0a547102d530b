"""The database as one request sees it, with what is worth keeping until the next write."""

from functools import cached_property, lru_cache
from typing import Annotated, Any

from fastapi import Depends, Request
from pandas import DataFrame

from thermodb.core.errors import InputError
from thermodb.core.records import Compound
from thermodb.database import Database
from thermodb.engine.engine import Engine
from thermodb.output.plotting import render
from thermodb.store import summaries
from thermodb.store.series import Selection
from thermodb.web.lanes import release_memory
from thermodb.web.question import Questions
from thermodb.web.search import SearchIndex

_KEPT_ANSWERS = 8  # of each query, so that its next page, or a step back, is not computed again


class Snapshot:
    def __init__(self, db: Database, engine: Engine) -> None:
        self.db, self.engine, self.catalog = db, engine, engine.catalog
        keep = lru_cache(maxsize=_KEPT_ANSWERS)
        self.systems = keep(db.systems)
        self.samples = keep(db.samples)
        self.compare = keep(db.compare)
        self.tie_lines = keep(db.tie_lines)
        self.audit = keep(db.audit)
        self.coverage = keep(self._coverage)
        self.figure = keep(self._figure)

    @cached_property
    def index(self) -> SearchIndex:
        return SearchIndex(self.catalog)

    @cached_property
    def questions(self) -> Questions:
        return Questions(self.catalog, self.index.is_name)

    @cached_property
    def sources(self) -> DataFrame:
        return self.db.sources()

    def _coverage(self, compounds: tuple[Compound, ...] | None) -> dict[str, summaries.Coverage]:
        return self.catalog.read(summaries.coverage, Selection(compounds=compounds))

    def _figure(self, format: str, property: str, components: Any, **options: Any) -> bytes:
        """With fixed fractions, `components` is the items of the mapping, which itself cannot be a key."""
        if isinstance(components, tuple) and isinstance(components[0], tuple):
            components = dict(components)
        try:
            return render(self.db.plot(property, components, **options), format)
        finally:
            release_memory()

    def require_few(self, selection: Selection, most: int, command: str) -> None:
        """Refuse work on more than `most` points."""
        count = self.catalog.read(summaries.count_points, selection)
        if count > most:
            raise InputError(
                f"This selects {count:,} points, and the server takes {most:,} at most. "
                f"Select fewer, or run `thermodb {command}`, which has no limit."
            )


class Snapshots:
    def __init__(self, db: Database) -> None:
        self._db = db
        self._latest: Snapshot | None = None

    def current(self) -> Snapshot:
        engine, latest = self._db._engine, self._latest
        if latest is None or latest.engine is not engine:
            latest = self._latest = Snapshot(self._db, engine)
        return latest


def _current(request: Request) -> Snapshot:
    snapshots: Snapshots = request.app.state.snapshots
    return snapshots.current()


Data = Annotated[Snapshot, Depends(_current)]
