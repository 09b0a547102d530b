"""What the checks find, and how it shows on the points."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from thermodb.core.findings import SWAPPED_COMPONENTS, Finding, flag
from thermodb.store.stored import StoredDataset

# Columns that authors compute from each other, so that a wrong value in one is wrong in all.
_KIN = (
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
_OTHER_COLUMN = "The same row's"


def flag_points(check: str, dataset: StoredDataset, which: Any, evidence: str) -> Finding:
    """On the points picked by a mask or by indices."""
    return flag(check, dataset.dataset_id, dataset.positions[which].tolist(), evidence)


def marked(dataset: StoredDataset, findings: Iterable[Finding]) -> StoredDataset:
    """The dataset with its flagged points `suspect`, and the reason in their notes."""
    own = tuple(one for one in findings if one.dataset_id == dataset.dataset_id)
    if not own:
        return dataset
    statuses, notes = dataset.statuses.copy(), dataset.notes.copy()
    for one in own:
        for index in np.flatnonzero(np.isin(dataset.positions, one.positions) & (statuses != "rejected")):
            statuses[index] = "suspect"
            notes[index] = f"{notes[index] or ''} Flagged ({one.check}): {one.evidence}".strip()
    return replace(dataset, statuses=statuses, notes=notes, findings=dataset.findings + own)


def with_other_columns(findings: Sequence[Finding], datasets: Sequence[StoredDataset]) -> list[Finding]:
    """A wrong composition spoils a whole row, and a wrong value the columns that are computed from it."""
    by_id = {dataset.dataset_id: dataset for dataset in datasets}
    found = list(findings)
    for one in findings:
        for spread in _other_columns(one, by_id[one.dataset_id], datasets):
            known = {n for other in found if other.dataset_id == spread.dataset_id for n in other.positions}
            if new := tuple(n for n in spread.positions if n not in known):
                found.append(replace(spread, positions=new))
    return found


def is_from_other_column(one: Finding) -> bool:
    return one.evidence.startswith(_OTHER_COLUMN)


def _other_columns(
    one: Finding, flagged: StoredDataset, datasets: Sequence[StoredDataset]
) -> Iterator[Finding]:
    kin = next((names for names in _KIN if flagged.property in names), set())
    evidence = f"{_OTHER_COLUMN} {flagged.property.replace('_', ' ')} is flagged. {one.evidence}"
    for other in datasets:
        same_table = (other.source.key, other.table) == (flagged.source.key, flagged.table)
        if (
            same_table
            and other.property != flagged.property
            and (one.check == SWAPPED_COMPONENTS or other.property in kin)
        ):
            rows = set(_rows(flagged.take(np.isin(flagged.positions, one.positions))))
            yield flag_points(one.check, other, np.array([row in rows for row in _rows(other)]), evidence)


def _rows(dataset: StoredDataset) -> list[bytes]:
    """One row of a spreadsheet may hold several isotherms, so its number is not enough."""
    return [row.tobytes() for row in np.column_stack([dataset.rows, dataset.T_K, dataset.p_MPa, dataset.x])]


def at_state(dataset: StoredDataset, index: int) -> str:
    """A point's state, for messages."""
    parts = [f"{dataset.T_K[index]:g} K"]
    if dataset.p_MPa[index] > 0.11:
        parts.append(f"{dataset.p_MPa[index]:g} MPa")
    if len(dataset.compounds) > 1:
        x = dataset.x[index, 0]
        parts.append(f"x({dataset.compounds[0].name}) = {x:.{4 if x < 0.999 else 6}g}")
    return ", ".join(parts)


def amount(dataset: StoredDataset, si: float) -> str:
    """A value in the dataset's unit, for messages."""
    return f"{si / dataset.to_si:.6g} {'' if dataset.unit == '1' else dataset.unit}".strip()
