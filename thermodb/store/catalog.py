"""All reads, for one revision of a database."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import Any

from sqlalchemy import Connection, select, true

from thermodb.core.errors import UnknownCompoundError
from thermodb.core.findings import Finding
from thermodb.core.records import Compound, Source
from thermodb.store import evaluations, schema, summaries
from thermodb.store.bulk import chunks
from thermodb.store.compound_lookup import find_compound
from thermodb.store.compounds import every_compound, library_compound
from thermodb.store.connection import Store
from thermodb.store.known import Known
from thermodb.store.series import Selection, read_chunk, read_series
from thermodb.store.set_index import Listed, listed_sets
from thermodb.store.sets import read_errata, read_evaluated, read_sets
from thermodb.store.sources import find_sources, read_sources
from thermodb.store.stored import MAIN_PAPERS, Members, StoredDataset, StoredErratum, StoredSet

_REMEMBERED_NAMES = 10_000


class Catalog:
    def __init__(self, store: Store) -> None:
        self.store = store
        self._known = Known()
        self._names: dict[str, Compound] = {}
        self._keys: dict[str, Compound] = {}
        self._source_names: dict[str, list[int]] = {}

    def compound(self, name: str | Compound) -> Compound:
        """The compound with this name or identifier. One that only the library has gets a negative id."""
        if isinstance(name, Compound):
            if name.id > 0 and self.compounds_by_id([name.id]).get(name.id) == name:
                return name
            key = self.library_key(name)
            return self.library_compound(key) if key else self.compound(name.inchikey or name.name)
        found = self._names.get(name) if isinstance(name, str) else None
        if found is None:
            with self.store.read() as connection:
                found = self._met(find_compound(connection, self._known.library, name))
            if len(self._names) < _REMEMBERED_NAMES:
                self._names[name] = found
        return found

    def _met(self, compound: Compound) -> Compound:
        return self._known.compounds.setdefault(compound.id, compound)

    def library_key(self, compound: Compound) -> str | None:
        """The key by which the library's tables refer to this compound, if they do."""
        return self._known.library.key_of(compound)

    def library_compound(self, key: str) -> Compound:
        """The compound with this key of the library: the stored one if it is stored."""
        if key not in self._keys:
            if self._known.library.get(key) is None:
                raise UnknownCompoundError(f"The library has no compound with the key {key!r}.")
            with self.store.read() as connection:
                self._keys[key] = self._met(library_compound(connection, self._known.library, key))
        return self._keys[key]

    def compounds_by_id(self, ids: Iterable[int]) -> dict[int, Compound]:
        ids = list(ids)
        for compound in filter(None, (self._known.library.by_id(i) for i in ids if i < 0)):
            self._met(compound)
        if any(i not in self._known.compounds for i in ids):
            with self.store.read() as connection:
                self._known.load_compounds(connection, ids)
        return {i: self._known.compounds[i] for i in ids if i in self._known.compounds}

    @cached_property
    def compounds(self) -> list[Compound]:
        """The stored compounds, and then the library's others."""
        with self.store.read() as connection:
            return every_compound(connection, self._known.library)

    @cached_property
    def sources(self) -> dict[int, Source]:
        with self.store.read() as connection:
            return read_sources(connection, true())

    def find_sources(self, name: str) -> dict[int, Source]:
        """The source with this key, or every edition with this DOI, by id."""
        ids = self._source_names.get(name) if isinstance(name, str) else None
        if ids is None:
            with self.store.read() as connection:
                ids = find_sources(connection, name)
                self._known.load_sources(connection, ids)
            if len(self._source_names) < _REMEMBERED_NAMES:
                self._source_names[name] = ids
        return {i: self._known.sources[i] for i in ids}

    @cached_property
    def property_units(self) -> dict[str, str]:
        with self.store.read() as connection:
            return {row.name: row.unit for row in connection.execute(select(schema.properties))}

    def series(self, selection: Selection) -> Iterator[StoredDataset]:
        """The selected points, a dataset at a time, from one state of the database.

        Components are in the selection's order, or else in the source's.
        """
        with self.store.read() as connection:
            yield from read_series(self._known, connection, selection)

    @cached_property
    def errata(self) -> list[StoredErratum]:
        with self.store.read() as connection:
            return read_errata(self._known, connection)

    @cached_property
    def parameter_sets(self) -> list[StoredSet]:
        """All but the evaluated sets, in stored order. They are typed in from papers, so they are few."""
        with self.store.read() as connection:
            return read_sets(self._known, connection)

    def source_ids(self, names: Iterable[str]) -> list[int]:
        return [source_id for name in names for source_id in self.find_sources(name)]

    def has_method(self, method: str) -> bool:
        with self.store.read() as connection:
            return evaluations.has_method(connection, method)

    def outdated(self, method: str) -> dict[Members, int]:
        with self.store.read() as connection:
            return evaluations.outdated(connection, method)

    def systems_with(self, selection: Selection) -> list[Members]:
        """Those with points of the selection's sources and properties."""
        with self.store.read() as connection:
            wanted: dict[str, Any] = {"source_ids": selection.source_ids, "properties": selection.properties}
            return sorted(evaluations.systems_with(connection, **wanted))

    def tables(self, systems: Sequence[Members]) -> dict[Members, list[StoredDataset]]:
        """For each system, the whole of every dataset that has points of it, rejected ones included."""
        with self.store.read() as connection:
            ids = evaluations.system_ids(connection, systems)
            held = evaluations.datasets_by_system(connection, list(ids.values()))
            found = self._datasets(connection, {i for some in held.values() for i in some})
        return {members: [found[i] for i in held.get(ids.get(members, 0), ())] for members in systems}

    def datasets(self, ids: Iterable[int]) -> dict[int, StoredDataset]:
        with self.store.read() as connection:
            return self._datasets(connection, ids)

    def _datasets(self, connection: Connection, ids: Iterable[int]) -> dict[int, StoredDataset]:
        found = (read_chunk(self._known, connection, some, [], None) for some in chunks(sorted(ids)))
        return {dataset.dataset_id: dataset for some in found for dataset in some}

    def evaluated_sets(
        self, systems: Sequence[Members], *, main_papers_only: bool = False
    ) -> list[StoredSet]:
        """As they are stored, outdated or not."""
        with self.store.read() as connection:
            ids = sorted(evaluations.system_ids(connection, systems).values())
            return read_evaluated(self._known, connection, ids, MAIN_PAPERS if main_papers_only else None)

    def listed_sets(self) -> list[tuple[Members, Listed]]:
        with self.store.read() as connection:
            return listed_sets(connection)

    @cached_property
    def findings(self) -> dict[int, list[tuple[Members, Finding]]]:
        with self.store.read() as connection:
            return evaluations.read_findings(connection)

    def holdings(self, compounds: Sequence[Compound] = ()) -> list[summaries.Holding]:
        """What is stored for each system that has all of `compounds`."""
        with self.store.read() as connection:
            return summaries.holdings(self._known, connection, compounds)

    def point_counts(self) -> dict[int, int]:
        """The number of points of each source, by its id."""
        with self.store.read() as connection:
            return summaries.point_counts(connection)

    def samples(self, source_ids: Sequence[int] | None, compound: Compound | None) -> list[dict[str, Any]]:
        with self.store.read() as connection:
            return summaries.samples(self._known, connection, source_ids, compound)
