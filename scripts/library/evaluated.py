"""Writes the library's sets and findings."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import combinations_with_replacement, groupby
from pathlib import Path
from typing import Any

import numpy as np

from scripts.library.tables import padded, write_table
from thermodb import Database
from thermodb.core.findings import Finding
from thermodb.core.records import Figure
from thermodb.store.evaluations import column_of
from thermodb.store.library import COUNTS, DEVIATIONS
from thermodb.store.series import Selection
from thermodb.store.stored import StoredDataset, StoredSet

_ROUNDING = 0.05  # the rounding step, as a fraction of the standard deviation along the narrowest axis
_MOST_DIGITS = 10


def write_evaluation(db: Database, folder: Path, keys: Mapping[int, str]) -> None:
    """`db` must be evaluated. `keys` maps its compound ids to library keys."""
    catalog = db._engine.catalog
    # A paper that lists one substance twice has it stored twice. The first entry gets the key.
    first_id = {key: i for i, key in sorted(keys.items(), reverse=True)}
    systems = [
        system for system in catalog.systems_with(Selection()) if all(first_id[keys[i]] == i for i in system)
    ]
    sets = [stored for system_sets in catalog.evaluated_sets(systems).values() for stored in system_sets]
    write_sets(
        folder, [replace(rounded(stored), fitted_to=catalog.papers(stored.id)) for stored in sets], keys
    )
    tables = catalog.datasets(catalog.findings)
    rows = [
        [*_finding_row(tables[i], finding), *padded(sorted(keys[n] for n in members))]
        for i, findings in sorted(catalog.findings.items())
        for members, finding in findings
    ]
    write_table(folder, "findings", sorted(rows, key=lambda row: str(row[0])))


def _finding_row(table: StoredDataset, finding: Finding) -> list[object]:
    rows = sorted(set(table.rows[np.isin(table.positions, finding.positions)].tolist()))
    runs = ([row for _, row in run] for _, run in groupby(enumerate(rows), lambda item: item[1] - item[0]))
    spans = ", ".join("-".join(dict.fromkeys((str(run[0]), str(run[-1])))) for run in runs)
    label, *column = column_of(table)
    place = table.source.key, label, " + ".join(compound.name for compound in table.compounds), *column, spans
    return [*place, finding.check, finding.evidence, finding.inherited, finding.disputed]


def rounded(stored: StoredSet) -> StoredSet:
    """Rounds the parameters and their covariance to the digits that its smallest eigenvalue needs.

    Rounding the Cholesky factor of the correlation matrix keeps the covariance positive semidefinite.
    """
    names = [name for name in stored.values if stored.covariance.get((name, name))]
    if not names:
        return replace(stored, covariance={})
    pairs = stored.covariance | {(b, a): value for (a, b), value in stored.covariance.items()}
    matrix = np.array([[pairs[a, b] for b in names] for a in names])
    sigmas = np.array([float(f"{sigma:.1e}") for sigma in np.sqrt(np.diag(matrix))])
    variances, vectors = np.linalg.eigh(matrix / np.outer(sigmas, sigmas))
    upper = np.asarray(np.linalg.qr((vectors * np.sqrt(np.maximum(variances, 0.0))).T, mode="r"))
    digits = min(math.ceil(-math.log10(_ROUNDING * math.sqrt(max(variances[0], 1e-30)))), _MOST_DIGITS)
    factor = dict(zip(names, np.round(upper.T * 10**digits) * sigmas[:, None] / 10**digits, strict=True))
    covariance = {
        (a, b): math.fsum(factor[a] * factor[b]) for a, b in combinations_with_replacement(names, 2)
    }
    values = dict(stored.values)
    for name, sigma in zip(names, sigmas.tolist(), strict=True):
        value = round(values[name].value, digits - math.floor(math.log10(sigma)))
        values[name] = Figure(value, values[name].unit, math.sqrt(covariance[name, name]))
    return replace(stored, values=values, covariance=covariance)


def write_sets(folder: Path, sets: Sequence[StoredSet], keys: Mapping[int, str]) -> None:
    def place(stored: StoredSet) -> tuple[object, ...]:
        return sorted(keys[compound.id] for compound in stored.compounds), stored.property, stored.model

    tables: dict[str, list[Any]] = {}
    for number, stored in enumerate(sorted(sets, key=place), start=1):
        for name, rows in _rows_of(stored, [keys[compound.id] for compound in stored.compounds]).items():
            tables.setdefault(name, []).extend((number, *row) for row in rows)
    for name, rows in tables.items():
        write_table(folder, name, rows)


def _rows_of(stored: StoredSet, keys: Sequence[str]) -> dict[str, Any]:
    region, reported = stored.region, stored.reported
    assert region is not None
    unit = next((reported[name].unit for name in DEVIATIONS if name in reported), "1")
    units = dict.fromkeys(COUNTS, "1") | dict.fromkeys(DEVIATIONS, unit)
    standard_figures = {
        name: figure.value for name, figure in reported.items() if units.get(name) == figure.unit
    }
    head = [
        *padded(keys),
        *(stored.property, stored.model, stored.variant, stored.status, stored.status_reason),
        *(stored.T_min, stored.T_max, stored.p_min, stored.p_max),
        *(*region.measured_T, *region.measured_p, *region.T, *region.p, region.hottest_in_air or None),
        *map(standard_figures.get, units),
        unit,
        stored.note,
    ]
    return {
        "sets": [head],
        "set_parameters": [
            (name, figure.value, figure.unit, figure.uncertainty and float(f"{figure.uncertainty:.3g}"))
            for name, figure in stored.values.items()
        ],
        "set_covariances": [(*pair, value) for pair, value in stored.covariance.items()],
        "set_sources": [(source.key,) for source in stored.fitted_to],
        "set_conventions": stored.conventions.items(),
        "set_figures": [
            (name, figure.value, figure.unit)
            for name, figure in reported.items()
            if name not in standard_figures
        ],
        "set_compositions": region.x,
        "set_cuts": region.cuts,
        "set_ceilings": region.ceiling,
    }
