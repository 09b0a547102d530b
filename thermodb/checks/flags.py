"""Making findings, wording their evidence, and showing them on the points."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from thermodb.checks.observations import Observations
from thermodb.core.arrays import Array, Indices
from thermodb.core.findings import SWAPPED_COMPONENTS, Finding, PointId, Severity, flag
from thermodb.core.properties import Property
from thermodb.core.thresholds import AIR_PRESSURES
from thermodb.store.stored import StoredDataset

# Authors compute these columns from each other, so a value that is wrong in one is wrong in all.
_DEPENDENT_COLUMNS = (
    {
        "density",
        "molar_volume",
        "excess_molar_volume",
        "specific_volume",
        "amount_density",
        "apparent_molar_volume",
    },
    {"viscosity", "kinematic_viscosity", "excess_viscosity", "fluidity"},
    {"relative_permittivity", "excess_relative_permittivity"},
    {"refractive_index", "excess_refractive_index", "molar_refraction"},
    {"speed_of_sound", "excess_speed_of_sound", "isentropic_compressibility", "adiabatic_compressibility"},
    {"molar_heat_capacity", "specific_heat_capacity", "excess_molar_heat_capacity"},
    {"surface_tension", "excess_surface_tension"},
)


def flag_points(
    check: str, dataset: StoredDataset, which: Any, evidence: str, *, disputed: bool = False
) -> Finding:
    """A finding of the screening, on the points picked by a mask or by indices."""
    return flag(check, dataset.dataset_id, dataset.positions[which].tolist(), evidence, disputed=disputed)


def report_points(
    check: str,
    severity: Severity,
    evidence: str,
    dataset: StoredDataset,
    related: Iterable[StoredDataset] = (),
    set_id: int | None = None,
) -> Finding:
    """A finding on all the points of `dataset`. The fault may lie in the `related` points instead."""
    positions, others = tuple(dataset.positions.tolist()), tuple(map(_point_ids, related))
    return Finding(
        check, severity, evidence, dataset.dataset_id, positions, set_id, dataset.compounds, others
    )


def _point_ids(dataset: StoredDataset) -> tuple[PointId, ...]:
    return tuple((dataset.dataset_id, position) for position in dataset.positions.tolist())


def flagged_points(dataset: StoredDataset, finding: Finding) -> StoredDataset:
    return dataset.take(np.isin(dataset.positions, finding.positions))


def marked(dataset: StoredDataset, findings: Iterable[Finding]) -> StoredDataset:
    """The dataset with its flagged points `suspect`, and the reason in their notes."""
    on_dataset = tuple(finding for finding in findings if finding.dataset_id == dataset.dataset_id)
    if not on_dataset:
        return dataset
    statuses, notes = dataset.statuses.copy(), dataset.notes.copy()
    for finding in on_dataset:
        for index in np.flatnonzero(np.isin(dataset.positions, finding.positions) & (statuses != "rejected")):
            statuses[index] = "suspect"
            notes[index] = f"{notes[index] or ''} Flagged ({finding.check}): {finding.evidence}".strip()
    return replace(dataset, statuses=statuses, notes=notes, findings=dataset.findings + on_dataset)


def flagged_positions(findings: Iterable[Finding], dataset_id: int) -> set[int]:
    return {n for finding in findings if finding.dataset_id == dataset_id for n in finding.positions}


def with_other_columns(findings: Sequence[Finding], datasets: Sequence[StoredDataset]) -> list[Finding]:
    """The findings, and those that follow from them on other columns of the same rows.

    A wrong composition spoils the whole row, and a wrong value the columns that are computed from it.
    """
    by_id = {dataset.dataset_id: dataset for dataset in datasets}
    extended = list(findings)
    for finding in findings:
        for inherited in _on_other_columns(finding, by_id[finding.dataset_id], datasets):
            already = flagged_positions(extended, inherited.dataset_id)
            if positions := tuple(n for n in inherited.positions if n not in already):
                extended.append(replace(inherited, positions=positions))
    return extended


def _on_other_columns(
    finding: Finding, flagged: StoredDataset, datasets: Sequence[StoredDataset]
) -> Iterator[Finding]:
    dependent = next((names for names in _DEPENDENT_COLUMNS if flagged.property in names), set())
    evidence = f"The same row's {flagged.property.replace('_', ' ')} is flagged. {finding.evidence}"
    for other in datasets:
        same_table = (other.source.key, other.table) == (flagged.source.key, flagged.table)
        spoiled = finding.check == SWAPPED_COMPONENTS or other.property in dependent
        if same_table and spoiled and other.property != flagged.property:
            rows = set(row_keys(flagged_points(flagged, finding)))
            positions = tuple(sorted(other.positions[[row in rows for row in row_keys(other)]].tolist()))
            yield replace(
                finding, evidence=evidence, dataset_id=other.dataset_id, positions=positions, inherited=True
            )


def row_keys(dataset: StoredDataset) -> list[bytes]:
    """One row of a spreadsheet may hold several isotherms, so its number is not enough."""
    return [row.tobytes() for row in np.column_stack([dataset.rows, dataset.T_K, dataset.p_MPa, dataset.x])]


def state_text(dataset: StoredDataset, index: int) -> str:
    parts = [f"{dataset.T_K[index]:g} K"]
    if dataset.p_MPa[index] > AIR_PRESSURES[1] / 1e6:
        parts.append(f"{dataset.p_MPa[index]:g} MPa")
    if len(dataset.compounds) > 1:
        x = dataset.x[index, 0]
        parts.append(f"x({dataset.compounds[0].name}) = {x:.{4 if x < 0.999 else 6}g}")
    return ", ".join(parts)


def value_text(dataset: StoredDataset, si: float) -> str:
    """A value in the dataset's unit."""
    return f"{si / dataset.to_si:.6g} {'' if dataset.unit == '1' else dataset.unit}".strip()


def point_text(dataset: StoredDataset, index: int = 0) -> str:
    value = value_text(dataset, dataset.values[index] * dataset.to_si)
    return f"{dataset.property.replace('_', ' ')} {value} at {state_text(dataset, index)}"


def worst_point_text(points: Observations, which: Indices, expected: Array, prop: Property) -> str:
    """Of some points of one dataset, which may have been converted from a related property."""
    worst = which[np.argmax(np.abs(points.values - expected)[which])]
    dataset = points.datasets[points.owner[worst]]
    lead = f"{len(which)} values are off. The worst is " if len(which) > 1 else "The value is "
    lead += f"a {prop.label} of " if dataset.converted_from else ""
    return (
        f"{lead}{value_text(dataset, points.values[worst])} at {state_text(dataset, points.index[worst])}, "
        f"against {value_text(dataset, expected[worst])}"
    )


def count_text(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"
