"""The evaluations of one revision of a database: as stored where they are current, or else made now."""

import hashlib
import warnings
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache, cached_property, lru_cache
from itertools import combinations

import numpy as np

from thermodb.checks import known_fault
from thermodb.checks.flags import marked
from thermodb.checks.observations import Observations, state_of
from thermodb.checks.pure_liquids import PureLiquids
from thermodb.checks.screening import by_property
from thermodb.checks.usable import comparable, parts_of
from thermodb.core.properties import PROPERTIES
from thermodb.core.records import Compound, Source
from thermodb.core.state import State
from thermodb.evaluation import library
from thermodb.evaluation.correlation import Correlation, required
from thermodb.evaluation.gathering import SystemSets
from thermodb.evaluation.mixtures import excess_volume_of
from thermodb.evaluation.stand_ins import at_states
from thermodb.evaluation.system import Evaluation, evaluate_system, fit_screened, is_evaluated
from thermodb.store.catalog import Catalog
from thermodb.store.series import Selection
from thermodb.store.sets import CONSTANT, Listed, listed_sets
from thermodb.store.stored import ACTIVITY, Members, StoredDataset, StoredSet

_VERSION = 1  # raise it with any change that moves a set or a finding, so that stored ones are made again
# For one query, no more systems than this are evaluated in passing. It takes some seconds.
MOST_IN_PASSING = 300
_REMEMBERED = 4000
_MIXED = [name for name, known in PROPERTIES.items() if is_evaluated(known, 2) and not known.excess]


@cache
def _errata_digest() -> str:
    return hashlib.sha256(known_fault.FILE.read_bytes()).hexdigest()[:8]


def method() -> str:
    """All that an evaluation depends on beside the database."""
    return f"{_VERSION}-{_errata_digest()}"


def members_in(compounds: Iterable[Compound]) -> Members:
    return tuple(sorted(compound.id for compound in compounds))


def subsystems(members: Members) -> list[Members]:
    """The smaller systems first, and then the system itself."""
    return [part for size in range(1, len(members) + 1) for part in combinations(members, size)]


class Evaluations:
    def __init__(self, catalog: Catalog) -> None:
        self._catalog = catalog
        remembering = lru_cache(_REMEMBERED)
        self.made_now, self.of = remembering(self._made_now), remembering(self._of)
        self.activity_sets, self._of_library = remembering(self._activity_sets), remembering(self._shipped)
        self._pure_points, self._from_sources = remembering(self._read_pure), lru_cache(64)(self._restricted)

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

    known = system_sets  # until the engine is renamed

    def boils_above(self, members: Members, own: dict[str, Correlation]) -> float:
        """Of a pure liquid, by these sets and the library's others."""
        (compound,) = compounds = self._compounds(members)
        return SystemSets(compounds, {}, self._of_library(members) | own).boils_above(compound)

    def _read_pure(self, compound_id: int) -> dict[str, Observations]:
        found = self.datasets(Selection(_MIXED, self._compounds((compound_id,)), liquid_only=True))
        measured = [one.take(comparable(one)) for one in found if one.origin != "predicted"]
        return {name: Observations.of(datasets, 1) for name, datasets in by_property(measured).items()}

    def _pure(self, members: Members, tables: Sequence[StoredDataset]) -> dict[str, PureLiquids]:
        names = {table.property for table in tables}.intersection(_MIXED) if len(members) > 1 else ()
        found = {name: {i: self._pure_liquid(i, name, tables) for i in members} for name in names}
        return {name: {i: one for i, one in each.items() if one} for name, each in found.items()}

    def _pure_liquid(
        self, compound_id: int, name: str, tables: Sequence[StoredDataset]
    ) -> Observations | None:
        """The stored points, and what the library gives at the states of the mixtures' `tables`."""
        own, known = self._pure_points(compound_id).get(name), self.of((compound_id,)).get(name)
        if known is None or known.stored.status == "suspect" or not library.rests_on_library(known.stored):
            return own
        states = [state_of(table) for table in tables if table.property == name]
        T, p = np.unique(np.hstack([(state.T, state.p) for state in states]), axis=1)
        state = State(T, p, (np.ones(len(T)),))
        if not (inside := known.region.covers(state)).any():
            return own
        shipped = Observations.of([at_states(known, state.take(inside), known.compounds)], 1)
        return own.joined(shipped) if own else shipped

    def evaluate(self, members: Members, tables: Sequence[StoredDataset]) -> Evaluation:
        """Only the sets that `tables` move. Those are the system's, as `Catalog.tables` gives them."""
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

    def _made_now(self, members: Members) -> Evaluation:
        return self.evaluate(members, self._catalog.tables([members])[members])

    def assembled(self, sets: Iterable[StoredSet]) -> dict[str, Correlation]:
        """One system's sets on today's parts, without any that has lost one."""
        found = {}
        for stored in (one for one in sets if one.property != ACTIVITY):
            parts = [self._part(stored, members_in(part)) for part in required(stored)]
            if all(parts):
                found[str(stored.property)] = Correlation(stored, [part for part in parts if part])
        return with_excess_volume(found)

    def _part(self, stored: StoredSet, members: Members) -> Correlation | None:
        """A set of the library keeps the library's part where a user's has other terms than it counts on."""
        today = self.of(members).get(str(stored.property))
        if not stored.in_library or (today and today.stored.in_library):
            return today
        shipped = self._of_library(members).get(str(stored.property))
        fitting = today and shipped and _kind(today) == _kind(shipped) and today.stored.status != "suspect"
        return today if fitting else shipped

    def _stored(self, members: Members) -> list[StoredSet]:
        return self._catalog.evaluated_sets([members])[members]

    def _library_sets(self, members: Members) -> list[StoredSet]:
        return [stored for stored in self._stored(members) if stored.in_library]

    def _shipped(self, members: Members) -> dict[str, Correlation]:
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
        own = [one for one in self._own_sets(members) if one.property == ACTIVITY]
        return own or [stored for stored in self._library_sets(members) if stored.property == ACTIVITY]

    @cached_property
    def _listed(self) -> list[tuple[Members, Listed]]:
        every = self._catalog.read(listed_sets)
        return [
            (members, listed) for members, listed in every if listed.in_library or self.is_current(members)
        ]

    def index(self, wanted: Callable[[Members], object] = bool) -> dict[Members, dict[str, Listed]]:
        """What `of` would give for each of the `wanted` systems, at a fraction of its cost."""
        found: dict[Members, dict[str, Listed]] = defaultdict(dict)
        for members, one in self._listed:
            if wanted(members):
                found[members][one.property] = one
        stored = self._catalog.systems_with(Selection()) if self.outdated else []
        waiting = [members for members in stored if wanted(members) and not self.is_current(members)]
        for members in sorted(self.affordable(waiting, "their evaluations are not listed")):
            for made in self._own_sets(members):
                constant = made.si["A"] if made.model == CONSTANT else None
                found[members][str(made.property)] = Listed(str(made.property), made.variant, constant)
        return dict(found)

    def papers(self, stored: StoredSet) -> tuple[Source, ...]:
        """All the papers behind an evaluated set, of which `fitted_to` has only the main ones."""
        if stored.id:
            return self._catalog.papers(stored.id)
        of_prior = self._catalog.papers(stored.prior_id) if stored.prior_id else ()
        return tuple({paper.key: paper for paper in (*stored.fitted_to, *of_prior)}.values())

    def _restricted(self, members: Members, sources: frozenset[str]) -> dict[str, Correlation]:
        """From these sources alone, and where they lack a part, from all."""
        found = self.datasets(Selection(None, self._compounds(members), self._catalog.source_ids(sources)))
        own = [part for one in found for part in parts_of(one) if members_in(part.compounds) == members]
        own = [one for one in own if sources & {one.source.key, one.quoted_from and one.quoted_from.key}]
        if not own:
            return {}
        parts = {part: self.of(part) | self._from_sources(part, sources) for part in subsystems(members)[:-1]}
        known = SystemSets(self._compounds(members), parts)
        return with_excess_volume(fit_screened(known, own, self._pure(members, own)).correlations)

    def correlation(
        self, property: str, compounds: Sequence[Compound], sources: frozenset[str] | None = None
    ) -> Correlation | None:
        members = members_in(compounds)
        if sources is not None:
            return self._from_sources(members, sources).get(property)
        return self.of(members).get(property)

    def constant(self, name: str, compound: Compound) -> float | None:
        found = self.of((compound.id,)).get(name)
        return found.stored.si["A"] if found and found.stored.status != "suspect" else None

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

    def marked(self, found: Iterable[StoredDataset], selection: Selection) -> Iterator[StoredDataset]:
        """`found` are datasets of the selection."""
        stored, fresh = self._catalog.findings, defaultdict(list)
        if self.outdated:
            systems = self._catalog.systems_with(selection) if selection.compounds is None else []
            affordable = self.affordable(
                systems or subsystems(members_in(selection.compounds or ())), "their points are not screened"
            )
            for members in sorted(one for one in affordable if not self.is_current(one)):
                for one in self.made_now(members).findings:
                    fresh[one.dataset_id].append(one)
        for dataset in found:
            current = [one for members, one in stored.get(dataset.dataset_id, ()) if self.is_current(members)]
            yield marked(dataset, [*current, *fresh.get(dataset.dataset_id, ())])


def _kind(part: Correlation) -> tuple[object, ...]:
    alone = len(part.compounds) == 1
    return (part.knows_pressure,) if alone else (part.stored.variant, len(part.parts))


def with_excess_volume(correlations: dict[str, Correlation]) -> dict[str, Correlation]:
    found = None if "excess_molar_volume" in correlations else excess_volume_of(correlations.get("density"))
    return correlations | {"excess_molar_volume": found} if found else correlations
