"""Tie lines: the temperature, the pressure and the compositions of two phases in equilibrium."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any

import numpy as np

from thermodb.checks.observations import runs_of
from thermodb.checks.thresholds import SERIES_FEWEST_TIE_LINES, SERIES_TOLERANCE_K, SERIES_TOLERANCE_LN_P
from thermodb.checks.tie_lines_join import LIQUID, SECOND_LIQUID, VAPOR, P, Row, T, joined, phases_of
from thermodb.core.arrays import Array, Indices, Mask
from thermodb.core.findings import Finding, flag
from thermodb.core.records import POINT_STATUSES, Compound, molar_masses
from thermodb.store.stored import StoredDataset

KINDS = ("vle", "lle")

Point = tuple[StoredDataset, int]  # a dataset, and an index in it


@dataclass(frozen=True, eq=False)
class TieLines:
    """One isotherm, isobar or other table of one source, in K, Pa and mole fractions. Unknown is NaN.

    `x` is the liquid and `y` the vapour or the second liquid, with one column for each of `compounds`.
    One branch of a solubility curve has only `x`. The `u_` are standard uncertainties.
    """

    kind: str
    compounds: tuple[Compound, ...]
    constant: str | None  # "T" for an isotherm, "p" for an isobar
    anchor: tuple[int, int]  # the dataset id and position of the series' first point, which name it
    T: Array
    p: Array
    x: Array
    y: Array
    u_T: Array
    u_p: Array
    u_x: Array
    u_y: Array
    points: Any  # for each tie line, the list of the stored points that it is joined from

    def __len__(self) -> int:
        return len(self.T)

    def take(self, which: Any) -> "TieLines":
        """The tie lines picked by a mask or by indices."""
        return replace(
            self, **{column.name: getattr(self, column.name)[which] for column in fields(self)[4:]}
        )

    @cached_property
    def datasets(self) -> list[StoredDataset]:
        return list({dataset.dataset_id: dataset for row in self.points for dataset, _ in row}.values())

    @cached_property
    def statuses(self) -> list[str]:
        """The worst of each tie line's points."""
        return [
            max((dataset.statuses[n] for dataset, n in row), key=POINT_STATUSES.index) for row in self.points
        ]

    @cached_property
    def sound(self) -> Mask:
        return np.isin(self.statuses, ("ok", "corrected"))

    @property
    def notes(self) -> list[str | None]:
        by_row = (dict.fromkeys(dataset.notes[n] for dataset, n in row) for row in self.points)
        return [" ".join(filter(None, notes)) or None for notes in by_row]

    @property
    def mixed(self) -> Mask:
        """Those with every compound in them: not the pure ends, nor a ternary's edges."""
        return np.asarray(~(self.x == 0).any(axis=1) & ~(np.isnan(self.x[:, 0]) & (self.y == 0).any(axis=1)))

    def findings(self, check: str, evidence: str) -> list[Finding]:
        """On all the points behind these tie lines."""
        positions = defaultdict(set)
        for dataset, n in (point for row in self.points for point in row):
            positions[dataset.dataset_id].add(int(dataset.positions[n]))
        return [flag(check, i, flagged, evidence) for i, flagged in positions.items()]


def tie_lines_of(tables: Iterable[StoredDataset], compounds: Sequence[Compound], kind: str) -> list[TieLines]:
    """From whole datasets, as `Catalog.tables` gives them. A ternary's edge counts for its binary."""
    groups = defaultdict(list)
    for dataset in sorted(tables, key=lambda dataset: dataset.dataset_id):
        if (VAPOR if kind == "vle" else SECOND_LIQUID) in phases_of(dataset):
            quoted = dataset.quoted_from and dataset.quoted_from.key
            groups[dataset.source.key, quoted, frozenset(c.id for c in dataset.compounds)].append(dataset)
    series: list[TieLines] = []
    for datasets in groups.values():
        by_table = defaultdict(list)
        for row in joined(datasets):
            by_table[row.points[0][0].dataset_id].append(row)
        for rows in by_table.values():
            series += _series(_as_arrays(rows, datasets[0].compounds, tuple(compounds), kind))
    return series


def _column(rows: Sequence[Row], quantity: tuple[str, str, int]) -> Array:
    return np.array([row.values.get(quantity, np.nan) for row in rows])


def _completed(fractions: Array) -> Array:
    """With the missing fractions that follow from their sum being 1."""
    unknown, rest = np.isnan(fractions), np.round(1.0 - np.nansum(fractions, axis=1, keepdims=True), 12)
    follows = ((unknown.sum(axis=1, keepdims=True) == 1) & (rest >= 0)) | (rest == 0)
    return np.where(unknown & follows, rest + 0.0, fractions)


def _fractions(rows: Sequence[Row], phase: str, system: Sequence[Compound]) -> tuple[Array, Array]:
    """A phase's mole fractions, and the largest uncertainty among them."""
    x, w = (
        _completed(np.column_stack([_column(rows, (phase, basis, compound.id)) for compound in system]))
        for basis in ("mole_fraction", "mass_fraction")
    )
    stated = [
        max(
            (u for (of, basis, _), u in row.uncertainties.items() if (of, basis) == (phase, name)),
            default=np.nan,
        )
        for name in ("mole_fraction", "mass_fraction")
        for row in rows
    ]
    u_x, u_w = np.reshape(stated, (2, -1))
    if (masses := molar_masses(system)) and np.isfinite(w).any():
        total = (w / masses).sum(axis=1, keepdims=True)
        x = np.where(np.isnan(x) & np.isfinite(total), w / masses / total, x)
        slopes = np.divide(x * (1 - x), w * (1 - w), out=np.zeros_like(x), where=w * (1 - w) > 0)
        u_x = np.where(np.isnan(u_x), u_w * slopes.max(axis=1), u_x)
    return x, u_x


def _as_arrays(
    rows: Sequence[Row], system: Sequence[Compound], compounds: tuple[Compound, ...], kind: str
) -> TieLines:
    (x, u_x), (y, u_y) = (
        _fractions(rows, phase, system) for phase in (LIQUID, VAPOR if kind == "vle" else SECOND_LIQUID)
    )
    temperature, pressure = _column(rows, T), _column(rows, P)
    has_x, has_y = (np.asarray(np.isfinite(phase).all(axis=1)) for phase in (x, y))
    if kind == "lle":  # a single branch always stands in x
        only_y = has_y & ~has_x
        x, y = np.where(only_y[:, None], y, x), np.where(only_y[:, None], x, y)
        u_x, u_y = np.where(only_y, u_y, u_x), np.where(only_y, u_x, u_y)
        keep = np.isfinite(temperature) & (has_x | has_y)
    else:  # three of T, p, x and y, and no bubble point of two liquids without its vapour
        keep = np.sum([np.isfinite(temperature), np.isfinite(pressure), has_x, has_y], axis=0) >= 3
        keep &= has_y | [SECOND_LIQUID not in row.phases for row in rows]
    ids = [compound.id for compound in system]
    places = [ids.index(compound.id) for compound in compounds]
    for other in set(range(len(ids))) - set(places):
        keep &= (x[:, other] == 0) & ~(y[:, other] > 0)
        y[:, other] = 0.0
        y = _completed(y)
    u_T, u_p = (np.array([row.uncertainties.get(name, np.nan) for row in rows]) for name in (T, P))
    points = np.fromiter((row.points for row in rows), dtype=object, count=len(rows))
    numbers = temperature, pressure, x[:, places], y[:, places], u_T, u_p, u_x, u_y
    return TieLines(kind, compounds, None, (0, 0), *numbers, points).take(keep)


def _levels(values: Array, gap: float) -> list[Indices] | None:
    """The indices of each level, if the values are held constant at a few levels."""
    order = np.argsort(values, kind="stable")
    labels = np.empty(len(values), dtype=np.intp)
    labels[order] = np.cumsum(np.diff(values[order], prepend=-np.inf) > gap)
    runs = runs_of(labels)
    level = all(np.ptp(values[run]) <= 3 * gap for run in runs)
    return runs if level and len(values) >= SERIES_FEWEST_TIE_LINES * len(runs) else None


def _series(table: TieLines) -> Iterator[TieLines]:
    """The table as isotherms or as isobars, whichever gives fewer, or else whole."""
    if not len(table):
        return
    with np.errstate(all="ignore"):
        ways = {
            "T": _levels(table.T, SERIES_TOLERANCE_K),
            "p": _levels(np.log(table.p), SERIES_TOLERANCE_LN_P),
        }
    options = [(len(runs), name, runs) for name, runs in ways.items() if runs]
    _, constant, runs = min(options, default=(1, None, [np.arange(len(table))]))
    for run in sorted(runs, key=min):
        dataset, index = table.points[run[0]][0]
        yield replace(
            table.take(run), constant=constant, anchor=(dataset.dataset_id, int(dataset.positions[index]))
        )
