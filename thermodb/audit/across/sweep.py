"""One pass over the points in scope, a batch of systems at a time, which all the checks share."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import replace
from typing import Any, Literal, TypeVar

import numpy as np

from thermodb.audit.finding import Finding
from thermodb.audit.scope import Scope
from thermodb.consensus.copies import copied_isotherms
from thermodb.consensus.faults import Fault
from thermodb.consensus.pool import pure_lookup
from thermodb.consensus.review import Review
from thermodb.consensus.traits import TRAITS
from thermodb.records import Compound
from thermodb.store.catalog import Catalog
from thermodb.store.inventory import Stock, System, inventory, read_stocks
from thermodb.store.known import Known
from thermodb.store.series import Selection
from thermodb.store.stored import Series

Made = TypeVar("Made")

BATCH_POINTS = 100_000  # beside those of the pure liquids that they need


def findings(scope: Scope, severity: Literal["error", "warning"], *checks: str) -> Iterator[Finding]:
    ids = None if scope.sources is None else tuple(sorted(scope.sources))
    for fault in scope.engine.remember(("faults", ids), lambda: _sweep(scope, ids)):
        if fault.check in checks:
            yield Finding(fault.check, severity, fault.evidence, fault.series)


class _Batch:
    """A `Shelf` of series that were read together. It is dropped with all that was made of them."""

    def __init__(self, catalog: Catalog, property: str, stored: dict[System, list[Series]]) -> None:
        self._catalog, self._property, self.stored = catalog, property, stored
        self._memory: dict[Hashable, Any] = {}

    def remember(self, key: Hashable, make: Callable[[], Made]) -> Made:
        if key not in self._memory:
            self._memory[key] = make()
        made: Made = self._memory[key]
        return made

    def series(self, property: str, compounds: Sequence[Compound]) -> list[Series]:
        found = self.stored.get(tuple(compounds)) if property == self._property else None
        if found is None:
            return list(self._catalog.series(Selection([property], compounds, liquid_only=True)))
        return [series for series in _not_rejected(found) if series.liquid]


def _sweep(scope: Scope, source_ids: Sequence[int] | None) -> list[Fault]:
    catalog, known = scope.engine.catalog, Known()
    with catalog.store.read() as connection:
        stocks, wanted = inventory(known, connection, source_ids)
    faults: list[Fault] = []
    for property in sorted(wanted):
        found = []
        for systems in _batches(wanted[property], stocks[property]):
            needed = set(systems)
            if property in TRAITS:
                needed.update((compound,) for system in systems for compound in system)
            asked = {system: stocks[property].get(system, Stock([], [], [])) for system in needed}
            with catalog.store.read() as connection:
                batch = _Batch(catalog, property, read_stocks(known, connection, asked))
            for system in systems:
                found += [
                    one for one in _faults(batch, property, system) if scope.includes(one.series.source)
                ]
        faults += _distinct(found)
    return faults


def _batches(systems: Sequence[System], stocks: dict[System, Stock]) -> Iterator[list[System]]:
    batch: list[System] = []
    size = 0
    for system in sorted(systems, key=lambda system: [compound.id for compound in system]):
        batch.append(system)
        size += sum(stocks[system].sizes)
        if size >= BATCH_POINTS:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


def _not_rejected(found: Sequence[Series]) -> list[Series]:
    kept = [one if one.sound.all() else one.take(one.statuses != "rejected") for one in found]
    return [series for series in kept if len(series)]


def _faults(batch: _Batch, property: str, system: System) -> Iterator[Fault]:
    """Each holds only the points in question, so that the rest of the batch can be freed."""
    stored = batch.stored[system]
    faults = list(Review(batch, property, system, _not_rejected(stored)).faults)
    # Nothing else reads rejected points, but an erratum's copied isotherm should still be found.
    if doubted := {series.source for series in stored if not series.sound.all()}:
        again = copied_isotherms(
            [one for one in stored if one.source in doubted], pure_lookup(batch, property)
        )
        faults += [one for one in again if (one.series.statuses[one.index] == "rejected").any()]
    for fault in faults:
        yield replace(fault, series=fault.series.take(fault.index), index=np.arange(len(fault.index)))


def _distinct(faults: Sequence[Fault]) -> Iterator[Fault]:
    """A table's ends and edges are judged again with the smaller systems, which adds nothing to its fault."""
    reported: dict[int, set[int]] = defaultdict(set)
    for fault in sorted(faults, key=lambda fault: (fault.series.dataset_id, -len(fault.series.compounds))):
        positions = set(fault.series.positions.tolist())
        if not positions <= reported[fault.series.dataset_id]:
            reported[fault.series.dataset_id] |= positions
            yield fault
