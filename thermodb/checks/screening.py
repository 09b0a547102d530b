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
from thermodb.checks.flags import flagged_positions
from thermodb.checks.matching import fixes_state, matching_papers, rows_of
from thermodb.checks.observations import Observations, measurer
from thermodb.checks.pure_liquids import PureLiquids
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
    """Findings on the system's `own` points. Whole `tables` are judged, since a fault may show only there."""
    own_positions = {dataset.dataset_id: set(dataset.positions.tolist()) for dataset in own}
    findings = []
    for name, group in by_property(tables).items():
        for finding in _on_tables(group, pure.get(name, {})):
            if positions := tuple(n for n in finding.positions if n in own_positions[finding.dataset_id]):
                findings.append(replace(finding, positions=positions))
    # Of a ternary's table, only the binary edge can be held against this system's pure liquids.
    sizes = {table.dataset_id: len(table.compounds) for table in tables}
    for edge in (dataset for dataset in own if 1 < len(dataset.compounds) < sizes[dataset.dataset_id]):
        if property_of(edge.property).mixing and not flagged_positions(findings, edge.dataset_id):
            findings += unit_slip.off_scale(edge, comparable(edge) & edge.sound, pure.get(edge.property, {}))
    return findings


def _on_tables(tables: Sequence[StoredDataset], pure: PureLiquids) -> Iterator[Finding]:
    """Of one property. Each check leaves out the points that an earlier one has flagged."""
    copies = list(copied_isotherm.check(tables, pure))
    yield from copies
    for table in tables:
        findings = [*known_fault.check(table), *mixing_baseline.check(table)]
        if property_of(table.property).spread:
            for check in (unit_slip.check, swapped_components.check):
                usable = comparable(table) & table.sound
                if flagged := flagged_positions(copies + findings, table.dataset_id):
                    usable &= ~np.isin(table.positions, list(flagged))
                findings += check(table, usable, pure)
        yield from findings


def screen_by_matching(datasets: Sequence[StoredDataset]) -> Iterator[Finding]:
    """For a property that is not fitted. Only liquids are judged: papers name other phases inconsistently."""
    judged = [dataset for dataset in datasets if dataset.liquid and fixes_state(dataset)]
    if len({measurer(dataset) for dataset in judged}) > 1:
        rows = rows_of(judged)
        for dataset in judged:
            if len(points := Observations.of([dataset], len(dataset.compounds))):
                papers = matching_papers(dataset.take(points.index), rows, interpolate=False)
                yield from paper_outlier.check(points, papers, property_of(dataset.property))
