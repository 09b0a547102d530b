"""All reads, for one revision of a database."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, Concatenate, ParamSpec, TypeVar

from thermodb.core.findings import Finding
from thermodb.core.records import Compound, Source
from thermodb.store import evaluations, sets
from thermodb.store.compounds import find_compound, read_compounds
from thermodb.store.connection import Store
from thermodb.store.owners import Owners
from thermodb.store.series import Selection, read_datasets, read_series
from thermodb.store.sources import source_ids, sources_named, with_values
from thermodb.store.sql import Sql
from thermodb.store.stored import Members, StoredDataset, StoredErratum, StoredSet

if TYPE_CHECKING:
    from thermodb.store.predictors import Predictors
    from thermodb.store.summaries import Holding

_REMEMBERED_NAMES, _REMEMBERED_SYSTEMS = 10_000, 4000
Arguments = ParamSpec("Arguments")
Read = TypeVar("Read")


class Catalog:
    def __init__(self, store: Store) -> None:
        self.store = store
        self._owners = Owners()
        self._names: dict[str, Compound] = {}
        self._source_names: dict[str, list[int]] = {}
        self._evaluated: dict[Members, list[StoredSet]] = {}

    def read(
        self,
        query: Callable[Concatenate[Sql, Arguments], Read],
        *args: Arguments.args,
        **kwargs: Arguments.kwargs,
    ) -> Read:
        """What one of the store's queries gives."""
        with self.store.read() as sql:
            return query(sql, *args, **kwargs)

    def _with_owners(self, query: Callable[..., Read], *args: Any) -> Read:
        with self.store.read() as sql:
            return query(self._owners, sql, *args)

    def compound(self, name: str | Compound) -> Compound:
        """The compound with this name or identifier."""
        if isinstance(name, Compound):
            return self._same_as(name)
        compound = self._names.get(name) if isinstance(name, str) else None
        if compound is None:
            compound = self.read(find_compound, name)
            compound = self._owners.compounds.setdefault(compound.id, compound)
            if len(self._names) < _REMEMBERED_NAMES:
                self._names[name] = compound
        return compound

    def _same_as(self, compound: Compound) -> Compound:
        """It may be from another database, or have its evaluated melting and boiling points."""
        here = self.compounds_by_id([compound.id]).get(compound.id)
        if here and (here.name, here.inchikey) == (compound.name, compound.inchikey):
            return here
        from thermodb.store.identity import in_library

        return self.read(in_library, compound) or self.compound(compound.inchikey or compound.name)

    def compounds_by_id(self, ids: Iterable[int]) -> dict[int, Compound]:
        ids, compounds = list(ids), self._owners.compounds
        if any(i not in compounds for i in ids):
            self.read(self._owners.load_compounds, ids)
        return {i: compounds[i] for i in ids if i in compounds}

    @cached_property
    def compounds(self) -> list[Compound]:
        compounds = self.read(read_compounds, None)
        self._owners.compounds.update(compounds)
        return list(compounds.values())

    def sources_by_id(self, ids: Iterable[int]) -> dict[int, Source]:
        ids, sources = list(ids), self._owners.sources
        if any(i not in sources for i in ids):
            self.read(self._owners.load_sources, ids)
        return {i: sources[i] for i in ids if i in sources}

    @cached_property
    def sources(self) -> dict[int, Source]:
        """Those that are stored, by id."""
        return self.sources_by_id(self.read(source_ids, stored_only=True))

    @cached_property
    def all_sources(self) -> dict[int, Source]:
        """With the papers that are only listed."""
        return self.sources_by_id(self.read(source_ids, stored_only=False))

    def sources_named(self, name: str) -> dict[int, Source]:
        """The source with this key, or every edition with this DOI, stored or only listed."""
        ids = self._source_names.get(name) if isinstance(name, str) else None
        if ids is None:
            ids = self.read(sources_named, name)
            if len(self._source_names) < _REMEMBERED_NAMES:
                self._source_names[name] = ids
        return self.sources_by_id(ids)

    def find_sources(self, name: str) -> dict[int, Source]:
        """The stored ones among `sources_named`."""
        return with_values(self.sources_named(name))

    def source_ids(self, names: Iterable[str]) -> list[int]:
        return [source_id for name in names for source_id in self.find_sources(name)]

    @cached_property
    def property_units(self) -> dict[str, str]:
        return dict(self.read(Sql.tuples, "SELECT name, unit FROM properties"))

    def series(self, selection: Selection) -> Iterator[StoredDataset]:
        """The selected points, a dataset at a time, from one state of the database.

        Components are in the selection's order, or else in the source's.
        """
        with self.store.read() as sql:
            yield from read_series(self._owners, sql, selection)

    def datasets(self, ids: Collection[int]) -> dict[int, StoredDataset]:
        return self._with_owners(read_datasets, ids)

    def tables(self, systems: Sequence[Members]) -> dict[Members, list[StoredDataset]]:
        """For each system, the whole of every dataset that has points of it, rejected ones included."""
        with self.store.read() as sql:
            ids = evaluations.system_ids(sql, systems)
            held = evaluations.datasets_by_system(sql, list(ids.values()))
            datasets = read_datasets(self._owners, sql, {i for some in held.values() for i in some})
        return {members: [datasets[i] for i in held.get(ids.get(members, 0), ())] for members in systems}

    def systems_with(self, selection: Selection) -> list[Members]:
        """Those with points of the selection's sources and properties."""
        wanted: dict[str, Any] = {"source_ids": selection.source_ids, "properties": selection.properties}
        return sorted(self.read(evaluations.systems_with, **wanted))

    def holdings(self, compounds: Sequence[Compound] = ()) -> list["Holding"]:
        """What is stored for each system that has all of `compounds`."""
        from thermodb.store.summaries import holdings

        return self._with_owners(holdings, compounds)

    @cached_property
    def errata(self) -> list[StoredErratum]:
        return self._with_owners(sets.read_errata)

    @cached_property
    def findings(self) -> dict[int, list[tuple[Members, Finding]]]:
        return self.read(evaluations.read_findings)

    @cached_property
    def parameter_sets(self) -> list[StoredSet]:
        """All but the evaluated sets, in stored order. They are typed in from papers, so they are few."""
        return self._with_owners(sets.read_sets)

    def evaluated_sets(self, systems: Sequence[Members]) -> dict[Members, list[StoredSet]]:
        """The library's, and the database's own as they are stored, outdated or not.

        `fitted_to` has only the main papers, and `papers` gives all.
        """
        if len(self._evaluated) > _REMEMBERED_SYSTEMS:
            self._evaluated = {}
        remembered = self._evaluated
        if missing := [members for members in systems if members not in remembered]:
            remembered.update(self._with_owners(sets.read_evaluated, missing))
        return {members: remembered[members] for members in systems}

    def papers(self, set_id: int) -> tuple[Source, ...]:
        return self._with_owners(sets.read_papers, set_id)

    def outdated(self, method: str) -> dict[Members, int]:
        return self.read(evaluations.outdated, method)

    @cached_property
    def predictors(self) -> "Predictors":
        from thermodb.store.predictors import Predictors

        return Predictors(self.store)
