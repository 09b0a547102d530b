"""Evaluating many systems: pure liquids, then pairs, then ternaries, on all cores, a batch at a time.

Each batch is stored in a transaction of its own, so a run that is killed goes on where it stopped.
"""

from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from thermodb.checks import tie_lines_join
from thermodb.core.findings import Finding
from thermodb.core.state import State
from thermodb.core.worker import in_parallel
from thermodb.evaluation.correlation import Correlation
from thermodb.evaluation.evaluations import Evaluations, method, subsystems
from thermodb.evaluation.gathering import family_of
from thermodb.evaluation.thresholds import REFIT_BOILING_SHIFT_K, REFIT_DRIFT
from thermodb.evaluation.uncertainty import uncertainty
from thermodb.store.catalog import Catalog
from thermodb.store.connection import Store
from thermodb.store.evaluations import has_method
from thermodb.store.location import Location
from thermodb.store.stored import Grade, Members, StoredDataset, StoredSet
from thermodb.store.writer import Writer

BATCH_SYSTEMS = 150
FEWEST_SHARED = 300  # from this many systems, starting worker processes is worth its cost

Progress = Callable[[int, int], object]  # systems done, and in all


@dataclass
class EvaluationReport:
    """What an evaluation has stored."""

    systems: int = 0
    parameter_sets: int = 0
    flagged_points: int = 0

    def __str__(self) -> str:
        if not self.systems:
            return "Nothing is out of date."
        return (
            f"Evaluated systems: {self.systems:,}. Parameter sets: {self.parameter_sets:,}. "
            f"Flagged points: {self.flagged_points:,}."
        )


class _Done(NamedTuple):
    members: Members
    sets: list[StoredSet]
    findings: list[Finding]
    grades: list[Grade]
    moved: list[str]  # the properties whose mixtures are now outdated
    boiling_point_moved: bool  # that outdates all properties, since it sets the pressure of saturated points


def evaluate(
    store: Store, wanted: Collection[Members] | None = None, progress: Progress | None = None
) -> EvaluationReport:
    """Store the evaluation of the outdated systems, or of those among the `wanted` and their parts."""
    store.require_writable()
    chosen = None if wanted is None else {part for members in wanted for part in subsystems(members)}
    report = EvaluationReport()
    if not Catalog(store).read(has_method, method()):
        with Writer.open(store) as writer:
            writer.adopt_method(method())
    for size in (1, 2, 3):
        outdated = Catalog(store).outdated(method())
        stamps = {members: outdated[members] for members in outdated if chosen is None or members in chosen}
        total = report.systems + sum(len(members) >= size for members in stamps)
        for done in _results(store, sorted(members for members in stamps if len(members) == size)):
            _save(store, done, stamps, report)
            if progress:
                progress(report.systems, total)
    return report


def findings_now(store: Store, evaluations: Evaluations, systems: Collection[Members]) -> list[Finding]:
    """What an evaluation of these systems would flag. Nothing is stored."""
    if len(systems) < FEWEST_SHARED:  # the caller's other queries may need the same evaluations
        return [finding for members in sorted(systems) for finding in evaluations.made_now(members).findings]
    batches = _results(store, sorted(systems))
    return [finding for batch in batches for done in batch for finding in done.findings]


def _results(store: Store, systems: Sequence[Members]) -> Iterator[list[_Done]]:
    batches = [systems[start : start + BATCH_SYSTEMS] for start in range(0, len(systems), BATCH_SYSTEMS)]
    if len(systems) < FEWEST_SHARED or store.in_memory:
        catalog = Catalog(store)
        yield from map(partial(_evaluated, catalog, Evaluations(catalog)), batches)
        return
    try:
        job = partial(_evaluated_in_worker, store.location, store.revision())
        with closing(in_parallel(job, batches)) as results:
            yield from results
    finally:
        _opened.cache_clear()


@lru_cache(maxsize=1)
def _opened(location: Location, revision: int) -> tuple[Catalog, Evaluations]:
    """A process keeps the pure liquids that it has read for its next batches."""
    catalog = Catalog(Store.open(location, read_only=True))
    return catalog, Evaluations(catalog)


def _evaluated_in_worker(location: Location, revision: int, batch: Sequence[Members]) -> list[_Done]:
    return _evaluated(*_opened(location, revision), batch)


def _evaluated(catalog: Catalog, evaluations: Evaluations, batch: Sequence[Members]) -> list[_Done]:
    tables, stored = catalog.tables(batch), catalog.evaluated_sets(batch)
    return [_evaluated_system(evaluations, members, tables[members], stored[members]) for members in batch]


def _evaluated_system(
    evaluations: Evaluations, members: Members, tables: Sequence[StoredDataset], before: Sequence[StoredSet]
) -> _Done:
    new = evaluations.evaluate(members, tables)
    own = [stored for stored in before if not stored.in_library]
    names = {stored.property for stored in own}
    old = {name: correlation for name, correlation in evaluations.assembled(own).items() if name in names}
    drifts = {name: _drift(old.get(name), new.correlations.get(name)) for name in {*old, *new.correlations}}
    moved = sorted(name for name, drift in drifts.items() if not drift <= REFIT_DRIFT)
    sets = [
        replace(correlation.stored, drift=0.0 if name in moved else drifts[name], fitted_to=())
        for name, correlation in new.correlations.items()
    ]
    sets += [replace(stored, fitted_to=()) for stored in new.activity]
    shift = 0.0
    if len(members) == 1:
        shift = evaluations.boils_above(members, new.correlations) - evaluations.boils_above(members, old)
    return _Done(members, sets, new.findings, new.grades, moved, abs(shift) > REFIT_BOILING_SHIFT_K)


def _drift(old: Correlation | None, new: Correlation | None) -> float:
    """How far a correlation has moved since its mixtures were fitted, in its own uncertainties."""
    if not (old and new) or old.stored.status != new.stored.status:
        return np.inf
    if (old.limits, old.region.x) != (new.limits, new.region.x):
        return np.inf
    region, size, steps = new.region, len(new.compounds), np.linspace(0, 1, 9)
    T, p = np.tile(np.interp(steps, (0, 1), region.measured_T), 2), np.repeat(region.measured_p, len(steps))
    x = np.resize(np.concatenate([np.linspace(*span, 5)[1:-1] for span in region.x or [(1.0, 1.0)]]), len(T))
    state = State(T, p, (x, *[(1.0 - x) / max(size - 1, 1)] * (size - 1)))
    with np.errstate(all="ignore"):
        changes = np.abs(new.values(state) - old.values(state)) / uncertainty(new, state)
    return old.stored.drift + float(np.nan_to_num(changes[region.covers(state)]).max(initial=0.0))


def _dependent_properties(name: str) -> set[str]:
    """The properties of mixtures whose evaluation uses this one of a part."""
    return {*family_of(name), *(tie_lines_join.PROPERTIES if name == "vapor_pressure" else ())}


def _save(store: Store, batch: Sequence[_Done], stamps: dict[Members, int], report: EvaluationReport) -> None:
    with Writer.open(store) as writer:
        # A system that another program has changed meanwhile stays outdated.
        now = writer.stamps([done.members for done in batch])
        batch = [done for done in batch if now.get(done.members) == stamps[done.members]]
        writer.replace_evaluations({done.members: (done.sets, done.findings, done.grades) for done in batch})
        writer.outdate_mixtures(
            {
                done.members: None
                if done.boiling_point_moved
                else {prop for name in done.moved for prop in _dependent_properties(name)}
                for done in batch
                if done.moved
            }
        )
    report.systems += len(batch)
    report.parameter_sets += sum(len(done.sets) for done in batch)
    findings = (finding for done in batch for finding in done.findings)
    report.flagged_points += len({point for finding in findings for point in finding.points})
