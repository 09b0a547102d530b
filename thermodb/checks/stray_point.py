"""Points that both a fit and their own neighbours on an isotherm, an isobar or an isopleth miss grossly.

A fit alone would blame the points wherever it cannot follow them, as near a critical point.
"""

from collections.abc import Iterator

import numpy as np

from thermodb.checks.flags import flag_points
from thermodb.checks.observations import Observations
from thermodb.checks.paper_outlier import example
from thermodb.core.arrays import Array, Indices
from thermodb.core.findings import STRAY_POINT, Finding
from thermodb.core.properties import Property
from thermodb.core.state import State

_FEWEST_POINTS = 7
_GROSS = 4.0  # times the spread between laboratories
_SCATTERS = 8.0
_ROUNDS = 3
# Closer than this is the same level: in K, in ln(p + 50 MPa), and in a fraction.
_SAME_LEVEL = (0.3, 2e-3, 1e-5, 1e-5)
_FARTHEST = 2.5  # beyond the end of a line, in its last steps
# The two nearest, on either side if there are such, and a third for the curvature. One column a case.
_NEIGHBOURS = np.array([(-1, 1, 2), (-1, 1, -2), (1, 2, 3), (-1, -2, -3)]).T
_SUPPORT = 0.25  # an estimate tells against a point if it is this much surer than their difference


def check(points: Observations, residuals: Array, scatter: Array, known: Property) -> Iterator[Finding]:
    """`residuals` are those from a fit, without each paper's shared errors. Like the `scatter` that the
    paper shows, they are relative unless the property is an excess.
    """
    size = np.abs(points.values).max() if known.excess else 1.0
    gross = _GROSS * (known.spread * size + known.floor)
    doubted = np.abs(residuals) > np.maximum(gross, _SCATTERS * scatter)
    for paper in np.unique(points.papers[doubted]):
        own = np.flatnonzero(points.papers == paper)
        if len(own) < _FEWEST_POINTS or doubted[own].sum() > len(own) // 3:
            continue
        values, local = (
            points.values[own] if known.excess else np.log(points.values[own]),
            np.full(len(own), np.nan),
        )
        for _ in range(_ROUNDS):  # one stray may hide another beside it
            left = np.isnan(local)
            local[left] = _breaks(points.state.take(own[left]), values[left], gross)
            if np.isnan(local[left]).all():
                break
        fitted = values - residuals[own]
        out = points.take(own)
        expected = fitted if known.excess else np.exp(fitted)
        strays = doubted[own] & (np.abs(local - fitted) < _SUPPORT * np.abs(residuals[own]))
        for dataset, places in out.by_dataset():
            if len(mine := places[strays[places]]):
                evidence = f"{example(out, mine, expected, known)} from the paper's other points."
                yield flag_points(STRAY_POINT, dataset, out.index[mine], evidence)


def _breaks(state: State, values: Array, gross: float) -> Array:
    """What the neighbours give for each point that misses them by more than `gross`; NaN for the others."""
    size = len(values)
    places = (state.T, np.log(np.maximum(state.p, 0.0) + 50e6), *state.x[:-1])
    levels = np.array([_level_numbers(*one) for one in zip(places, _SAME_LEVEL, strict=False)])
    found = np.full(size, np.nan)
    if not (axes := [axis for axis, own in enumerate(levels) if own.max() >= 3]):
        return found
    lines = [
        np.unique(np.delete(levels, axis, axis=0), axis=1, return_inverse=True)[1].ravel() for axis in axes
    ]
    labels = [(axis * size + line) * size + levels[axis] for axis, line in zip(axes, lines, strict=True)]
    cells, cell_of = np.unique(np.concatenate(labels), return_inverse=True)
    repeats = np.bincount(cell_of)
    columns = np.concatenate([places[axis] for axis in axes]), np.concatenate([values] * len(axes))
    estimate, doubt = _from_neighbours(
        cells // size, *(np.bincount(cell_of, one) / repeats for one in columns)
    )
    miss = np.abs(columns[1] - estimate[cell_of])
    for hit in np.flatnonzero((miss > gross) & (doubt[cell_of] < _SUPPORT * miss)):
        found[hit % size] = estimate[cell_of[hit]]
    return found


def _level_numbers(places: Array, same: float) -> Indices:
    """Each place's rank among those that differ."""
    levels = np.zeros(len(places), dtype=np.intp)
    if places.max() - places.min() > same:
        order = places.argsort()
        levels[order[1:]] = (places[order[1:]] - places[order[:-1]] > same).cumsum()
    return levels


def _from_neighbours(lines: Indices, places: Array, values: Array) -> tuple[Array, Array]:
    """For points sorted along their lines: the parabola through three neighbours, and how it may be off."""
    index = np.arange(len(lines))
    before, after = index - lines.searchsorted(lines), lines.searchsorted(lines, "right") - 1 - index
    case = np.where(before == 0, 2, np.where(after == 0, 3, after == 1))
    picked = (index + _NEIGHBOURS[:, case]) % len(lines)
    (a, b, c), (ya, yb, yc) = places[picked] - places, values[picked]
    with np.errstate(divide="ignore", invalid="ignore"):
        slope = (yb - ya) / (b - a)
        bend = ((yc - yb) / (c - b) - slope) / (c - a) * a * b
        at_end = case >= 2
        # At the end of a line a curve may turn sharply, as it does towards a critical point.
        doubt = np.abs(bend) + at_end * (np.abs(bend) + 0.1 * np.abs(slope * a))
        doubt[(before + after < 3) | (at_end & (np.abs(a) > _FARTHEST * np.abs(b - a)))] = np.inf
        return ya - slope * a + bend, doubt
