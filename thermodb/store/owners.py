"""The compounds, sources and systems that datasets and parameter sets belong to, each read once."""

from collections.abc import Iterable, Sequence
from typing import Any

from thermodb.core.records import Compound, Source
from thermodb.store.compounds import read_compounds
from thermodb.store.sources import read_sources
from thermodb.store.sql import Sql
from thermodb.store.stored import Members, members_of


class Owners:
    def __init__(self) -> None:
        self.compounds: dict[int, Compound] = {}
        self.sources: dict[int, Source] = {}
        self.systems: dict[int, Members] = {}

    def load_compounds(self, sql: Sql, ids: Iterable[int | None]) -> dict[int, Compound]:
        if missing := {i for i in ids if i is not None and i not in self.compounds}:
            self.compounds.update(read_compounds(sql, missing))
        return self.compounds

    def load_sources(self, sql: Sql, ids: Iterable[int | None]) -> dict[int, Source]:
        if missing := {i for i in ids if i is not None and i not in self.sources}:
            self.sources.update(read_sources(sql, missing))
        return self.sources

    def load_systems(self, sql: Sql, ids: Iterable[int]) -> None:
        if missing := {i for i in ids if i not in self.systems}:
            rows = sql.tuples("SELECT id, key FROM systems WHERE id IN :ids", ids=missing)
            systems = {system_id: members_of(key) for system_id, key in rows}
            self.load_compounds(sql, (i for members in systems.values() for i in members))
            self.systems.update(systems)

    def load(self, sql: Sql, rows: Sequence[Any]) -> None:
        """For rows of `datasets` or `parameter_sets`."""
        self.load_sources(sql, [i for row in rows for i in (row.source_id, row.quoted_from_id)])
        self.load_systems(sql, [row.system_id for row in rows])

    def as_printed(self, row: Any) -> tuple[Compound, ...]:
        """A row's compounds, in its source's order."""
        return tuple(self.compounds[self.systems[row.system_id][int(n) - 1]] for n in row.component_order)
