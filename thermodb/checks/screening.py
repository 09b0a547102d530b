"""The checks that need no fit, run on one system."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from thermodb.checks import (
    copied_isotherm,
    known_fault,
    mixing_baseline,
    paper_outlier,
    swapped_components,
    unit_slip,
)
from thermodb.checks.consensus import PureLiquids
from thermodb.checks.matching import fixes_state, matching_papers, rows_of
from thermodb.checks.observations import Observations, measurer
from thermodb.checks.usable import comparable
from thermodb.core.findings import Finding
from thermodb.core.properties import property_of
from thermodb.store.stored import StoredDataset


def by_property(datasets: Sequence[StoredDataset]) -> dict[str, list[StoredDataset]]:
    groups = defaultdict(list)
    for dataset in datasets:
        groups[dataset.property].append(dataset)
    return dict(groups)


def screen_tables(
    tables: Sequence[StoredDataset], own: Sequence[StoredDataset], pure: Mapping[str, PureLiquids]
) -> list[Finding]:
    """Whole `tables` are judged, since a fault may show only there. The findings are on the `own` points."""
    positions = {dataset.dataset_id: set(dataset.positions.tolist()) for dataset in own}
    found = []
    for name, group in by_property(tables).items():
        for one in _on_tables(group, pure.get(name, {})):
            if mine := tuple(n for n in one.positions if n in positions[one.dataset_id]):
                found.append(replace(one, positions=mine))
    # A ternary's table may have a binary as its edge, which only that binary's pure liquids can judge here.
    whole = {table.dataset_id: len(table.compounds) for table in tables}
    for edge in (one for one in own if 1 < len(one.compounds) < whole[one.dataset_id]):
        if property_of(edge.property).mixing and not any(one.dataset_id == edge.dataset_id for one in found):
            found += unit_slip.off_scale(edge, comparable(edge) & edge.sound, pure.get(edge.property, {}))
    return found


def _on_tables(tables: Sequence[StoredDataset], pure: PureLiquids) -> Iterator[Finding]:
    copies = list(copied_isotherm.check(tables, pure))
    yield from copies
    for table in tables:
        found = [*known_fault.check(table), *mixing_baseline.check(table)]
        if property_of(table.property).spread:
            for check in (unit_slip.check, swapped_components.check):
                usable = comparable(table) & table.sound
                if flagged := [
                    n for one in copies + found if one.dataset_id == table.dataset_id for n in one.positions
                ]:
                    usable &= ~np.isin(table.positions, flagged)
                found += check(table, usable, pure)
        yield from found


def screen_by_matching(datasets: Sequence[StoredDataset]) -> Iterator[Finding]:
    """For one property that is not fitted. Only a liquid: papers differ in what another phase means."""
    judged = [one for one in datasets if one.liquid and fixes_state(one)]
    if len({measurer(one) for one in judged}) > 1:
        rows = rows_of(judged)
        for dataset in judged:
            if len(points := Observations.of([dataset], len(dataset.compounds))):
                papers = matching_papers(dataset.take(points.index), rows, interpolate=False)
                yield from paper_outlier.check(points, papers, property_of(dataset.property))
