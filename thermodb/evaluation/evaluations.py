"""The evaluations of one revision of a database: as stored where they are current, or else made now."""

import hashlib
import warnings
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache, cached_property, lru_cache
from itertools import combinations, filterfalse
from typing import TYPE_CHECKING

import numpy as np

from thermodb.checks import known_fault
from thermodb.checks.flags import marked
from thermodb.checks.observations import Observations, measurer, state_of
from thermodb.checks.usable import comparable, parts_of
from thermodb.core.properties import PROPERTIES
from thermodb.core.records import Compound, Source
from thermodb.core.state import State
from thermodb.evaluation import library
from thermodb.evaluation.correlation import Correlation, required
from thermodb.evaluation.gathering import SystemSets, is_evaluated
from thermodb.evaluation.mixtures import excess_volume_of
from thermodb.evaluation.stand_ins import at_states
from thermodb.store.catalog import Catalog
from thermodb.store.series import Selection
from thermodb.store.sets import CONSTANT, Listed, listed_sets, works_behind
from thermodb.store.stored import ACTIVITY, Members, StoredDataset, StoredSet

# The checks and fits are imported where they run: most queries only read stored sets.
if TYPE_CHECKING:
    from thermodb.checks.pure_liquids import PureLiquids
    from thermodb.evaluation.system import Evaluation

_VERSION = 2  # raise it with any change that moves a set or a finding, so that stored ones are made again
# The most outdated systems that one query evaluates by itself, which takes some seconds.
MOST_IN_PASSING = 300
_CACHED_SYSTEMS = 4000
# The properties whose mixtures are held against the pure liquids.
_MIXED = [name for name, prop in PROPERTIES.items() if is_evaluated(prop, 2) and not prop.excess]


@cache
def _known_faults_digest() -> str:
    return hashlib.sha256(known_fault.FILE.read_bytes()).hexdigest()[:8]


def method() -> str:
    """A key of all that an evaluation depends on, other than the database."""
    return f"{_VERSION}-{_known_faults_digest()}"


def members_in(compounds: Iterable[Compound]) -> Members:
    return tuple(sorted(compound.id for compound in compounds))


def subsystems(members: Members) -> list[Members]:
    """The smaller systems first, and then the system itself."""
    return [part for size in range(1, len(members) + 1) for part in combinations(members, size)]


class Evaluations:
    """The one way to read evaluated sets. Correlations are returned by property."""

    def __init__(self, catalog: Catalog) -> None:
        self._catalog = catalog
        cached = lru_cache(_CACHED_SYSTEMS)  # for each instance, so that the caches go with their revision
        self.made_now, self.of = cached(self._made_now), cached(self._of)
        self.activity_sets, self._of_library = cached(self._activity_sets), cached(self._assemble_library)
        self._pure_points, self._from_sources = cached(self._read_pure), lru_cache(64)(self._fit_sources)

    @cached_property
    def outdated(self) -> dict[Members, int]:
        return self._catalog.outdated(method())

    def is_current(self, members: Members) -> bool:
        return not (self.outdated and any(part in self.outdated for part in subsystems(members)))

    def _compounds(self, members: Members) -> tuple[Compound, ...]:
        return tuple(self._catalog.compounds_by_id(members).values())

    def system_sets(self, members: Members, *, with_own: bool = False) -> SystemSets:
        parts = {part: self.of(part) for part in subsystems(members)[:-1]}
        return SystemSets(self._compounds(members), parts, dict(self.of(members)) if with_own else {})

    def boils_above(self, members: Members, own: dict[str, Correlation]) -> float:
        """Of a pure liquid, by these sets and the library's others."""
        (compound,) = compounds = self._compounds(members)
        return SystemSets(compounds, {}, self._of_library(members) | own).boils_above(compound)

    def _read_pure(self, compound_id: int) -> dict[str, Observations]:
        from thermodb.checks.screening import by_property

        stored = self.datasets(Selection(_MIXED, self._compounds((compound_id,)), liquid_only=True))
        measured = [dataset.take(comparable(dataset)) for dataset in stored if dataset.origin != "predicted"]
        return {name: Observations.of(datasets, 1) for name, datasets in by_property(measured).items()}

    def _pure(self, members: Members, tables: Sequence[StoredDataset]) -> dict[str, "PureLiquids"]:
        names = {table.property for table in tables}.intersection(_MIXED) if len(members) > 1 else ()
        return {
            name: {i: points for i in members if (points := self._pure_liquid(i, name, tables))}
            for name in names
        }

    def _pure_liquid(
        self, compound_id: int, name: str, tables: Sequence[StoredDataset]
    ) -> Observations | None:
        """The stored points, and what the library gives at the states of the mixtures' `tables`."""
        own, liquid = self._pure_points(compound_id).get(name), self.of((compound_id,)).get(name)
        if liquid is None or liquid.stored.status == "suspect" or not library.rests_on_library(liquid.stored):
            return own
        states = [state_of(table) for table in tables if table.property == name]
        T, p = np.unique(np.hstack([(state.T, state.p) for state in states]), axis=1)
        state = State(T, p, (np.ones(len(T)),))
        if not (inside := liquid.region.covers(state)).any():
            return own
        shipped = Observations.of([at_states(liquid, state.take(inside), liquid.compounds)], 1)
        return own.joined(shipped) if own else shipped

    def evaluate(self, members: Members, tables: Sequence[StoredDataset]) -> "Evaluation":
        """From the system's `tables`, as `Catalog.tables` gives them. Unchanged library sets are left out."""
        from thermodb.evaluation.system import Evaluation, evaluate_system

        if not tables:
            return Evaluation({}, [])
        shipped = self._library_sets(members)
        priors = library.priors(self._catalog, shipped, tables)
        sets = replace(self.system_sets(members), correlations=self.assembled(priors), prior=priors)
        flagged = library.findings(self._catalog, members, tables, has_priors=bool(priors))
        made = evaluate_system(
            sets, [marked(table, flagged) for table in tables], self._pure(members, tables)
        )
        moved = {name: fitted for name, fitted in made.correlations.items() if not fitted.stored.in_library}
        activity = [stored for stored in made.activity if not stored.in_library]
        for stored in (*(fitted.stored for fitted in moved.values()), *activity):
            prior = library.prior_of(stored, shipped)
            stored.prior_id = prior.id if prior else None
        return replace(made, correlations=moved, findings=flagged + made.findings, activity=activity)

    def _made_now(self, members: Members) -> "Evaluation":
        return self.evaluate(members, self._catalog.tables([members])[members])

    def assembled(self, sets: Iterable[StoredSet]) -> dict[str, Correlation]:
        """One system's sets, built on the current sets of their parts. One that lacks a part is left out."""
        correlations = {}
        for stored in (stored for stored in sets if stored.property != ACTIVITY):
            parts = [self._part(stored, members_in(part)) for part in required(stored)]
            if all(parts):
                correlations[str(stored.property)] = Correlation(stored, [part for part in parts if part])
        return _with_excess_volume(correlations)

    def _part(self, stored: StoredSet, members: Members) -> Correlation | None:
        """The current set of a part. A library set keeps the library's if the user's is built otherwise."""
        current = self.of(members).get(str(stored.property))
        if not stored.in_library or (current and current.stored.in_library):
            return current
        shipped = self._of_library(members).get(str(stored.property))
        if (
            current
            and shipped
            and current.stored.status != "suspect"
            and _structure(current) == _structure(shipped)
        ):
            return current
        return shipped

    def _stored(self, members: Members) -> list[StoredSet]:
        return self._catalog.evaluated_sets([members])[members]

    def _library_sets(self, members: Members) -> list[StoredSet]:
        return [stored for stored in self._stored(members) if stored.in_library]

    def _assemble_library(self, members: Members) -> dict[str, Correlation]:
        return self.assembled(self._library_sets(members))

    def _own_sets(self, members: Members) -> list[StoredSet]:
        if self.is_current(members):
            return [stored for stored in self._stored(members) if not stored.in_library]
        made = self.made_now(members)
        return [*(correlation.stored for correlation in made.correlations.values()), *made.activity]

    def _of(self, members: Members) -> dict[str, Correlation]:
        """A system's correlations, by property: the database's own, and the library's others."""
        own, shipped = self.assembled(self._own_sets(members)), self._of_library(members)
        return shipped | own

    def _activity_sets(self, members: Members) -> list[StoredSet]:
        """A pair's sets of activity models."""
        own = [stored for stored in self._own_sets(members) if stored.property == ACTIVITY]
        return own or [stored for stored in self._library_sets(members) if stored.property == ACTIVITY]

    @cached_property
    def _listed(self) -> list[tuple[Members, Listed]]:
        every = self._catalog.read(listed_sets)
        return [
            (members, listed) for members, listed in every if listed.in_library or self.is_current(members)
        ]

    def index(self, wanted: Callable[[Members], object] = bool) -> dict[Members, dict[str, Listed]]:
        """What `of` would give for each of the `wanted` systems, at a fraction of its cost."""
        index: dict[Members, dict[str, Listed]] = defaultdict(dict)
        for members, listed in self._listed:
            if wanted(members):
                index[members][listed.property] = listed
        stored = self._catalog.systems_with(Selection()) if self.outdated else []
        waiting = [members for members in stored if wanted(members) and not self.is_current(members)]
        for members in sorted(self.affordable(waiting, "their evaluations are not listed")):
            for made in self._own_sets(members):
                constant = made.si["A"] if made.model == CONSTANT else None
                index[members][str(made.property)] = Listed(str(made.property), made.variant, constant)
        return dict(index)

    def papers(self, stored: StoredSet) -> tuple[Source, ...]:
        """All the papers behind an evaluated set, of which `fitted_to` has only the main ones."""
        if stored.id:
            return self._catalog.papers(stored.id)
        of_prior = self._catalog.papers(stored.prior_id) if stored.prior_id else ()
        return tuple({paper.key: paper for paper in (*stored.fitted_to, *of_prior)}.values())

    def _fit_sources(self, members: Members, sources: frozenset[str]) -> dict[str, Correlation]:
        """Fits to these sources alone. A part that they have not measured is the evaluated one."""
        tables = self.datasets(Selection(None, self._compounds(members), self._catalog.source_ids(sources)))
        own = [part for table in tables for part in parts_of(table) if members_in(part.compounds) == members]
        own = [part for part in own if sources & {part.source.key, part.quoted_from and part.quoted_from.key}]
        if not own:
            return {}
        parts = {part: self.of(part) | self._from_sources(part, sources) for part in subsystems(members)[:-1]}
        system = SystemSets(self._compounds(members), parts)
        from thermodb.evaluation.system import fit_screened

        return _with_excess_volume(fit_screened(system, own, self._pure(members, own)).correlations)

    def correlation(
        self, property: str, compounds: Sequence[Compound], sources: frozenset[str] | None = None
    ) -> Correlation | None:
        members = members_in(compounds)
        if sources is not None:
            return self._from_sources(members, sources).get(property)
        return self.of(members).get(property)

    def constant(self, name: str, compound: Compound) -> float | None:
        constant = self.of((compound.id,)).get(name)
        return constant.stored.si["A"] if constant and constant.stored.status != "suspect" else None

    def affordable(self, systems: Collection[Members], consequence: str) -> set[Members]:
        """Those of the systems that are current, or few enough to evaluate now. For the others it warns."""
        waiting = {members for members in systems if not self.is_current(members)}
        if len(waiting) <= MOST_IN_PASSING:
            return set(systems)
        warnings.warn(
            f"{len(waiting):,} systems are not evaluated yet, so {consequence}. Run `thermodb evaluate`.",
            stacklevel=2,
        )
        return set(systems) - waiting

    def datasets(self, selection: Selection) -> Iterator[StoredDataset]:
        """The selected points, with the flagged ones `suspect`."""
        return self.marked(self._catalog.series(selection), selection)

    def marked(self, datasets: Iterable[StoredDataset], selection: Selection) -> Iterator[StoredDataset]:
        """Datasets of the selection, with the current findings marked on their points."""
        stored, fresh = self._catalog.findings, defaultdict(list)
        if self.outdated:
            systems = self._catalog.systems_with(selection) if selection.compounds is None else []
            affordable = self.affordable(
                systems or subsystems(members_in(selection.compounds or ())), "their points are not screened"
            )
            for members in sorted(filterfalse(self.is_current, affordable)):
                for finding in self.made_now(members).findings:
                    fresh[finding.dataset_id].append(finding)
        for dataset in datasets:
            by_system = stored.get(dataset.dataset_id, ())
            current = [finding for members, finding in by_system if self.is_current(members)]
            yield marked(dataset, [*current, *fresh.get(dataset.dataset_id, ())])


class Without(Evaluations):
    """The evaluations without one paper, its other editions, and what other papers quote from it."""

    def __init__(self, catalog: Catalog, source: Source) -> None:
        super().__init__(catalog)
        self._work = _work(source)
        ids = [i for i, edition in catalog.sources.items() if _work(edition) == self._work]
        own = (members_in(dataset.compounds) for dataset in catalog.series(Selection(source_ids=ids)))
        self._touched = {part for members in own for part in subsystems(members)}

    def _library_sets(self, members: Members) -> list[StoredSet]:
        """A library set cannot be refitted without one of its papers, so it is left out altogether."""
        sets = super()._library_sets(members)
        behind = self._catalog.read(works_behind, [stored.id for stored in sets])
        return [stored for stored in sets if self._work not in behind[stored.id]]

    def _is_other(self, dataset: StoredDataset) -> bool:
        return self._work not in (measurer(dataset), _work(dataset.source))

    def is_current(self, members: Members) -> bool:
        return super().is_current(members) and self._touched.isdisjoint(subsystems(members))

    def _made_now(self, members: Members) -> "Evaluation":
        return self.evaluate(members, list(filter(self._is_other, self._catalog.tables([members])[members])))

    def datasets(self, selection: Selection) -> Iterator[StoredDataset]:
        return filter(self._is_other, super().datasets(selection))


def _work(source: Source) -> str:
    return source.work or source.key


def _structure(part: Correlation) -> tuple[object, ...]:
    """What a mixture's series assumes of a part."""
    return (part.knows_pressure,) if len(part.compounds) == 1 else (part.stored.variant, len(part.parts))


def _with_excess_volume(correlations: dict[str, Correlation]) -> dict[str, Correlation]:
    excess = None if "excess_molar_volume" in correlations else excess_volume_of(correlations.get("density"))
    return correlations | {"excess_molar_volume": excess} if excess else correlations
