"""Points that both a fit and their own neighbours on an isotherm, an isobar or an isopleth miss grossly.

A fit alone would blame the points wherever it cannot follow them, as near a critical point.
"""

from collections.abc import Iterator

import numpy as np

from thermodb.checks import thresholds
from thermodb.checks.flags import flag_points, worst_point_text
from thermodb.checks.observations import Observations
from thermodb.checks.thresholds import STRAY_ESTIMATE_ERROR
from thermodb.core.arrays import Array, Indices
from thermodb.core.findings import STRAY_POINT, Finding
from thermodb.core.properties import Property
from thermodb.core.state import State

_ROUNDS = 3  # one stray point may hide another beside it
# The offsets of the three neighbours of an inner point, the last but one, the first and the last of a line.
_NEIGHBOURS = np.array([(-1, 1, 2), (-1, 1, -2), (1, 2, 3), (-1, -2, -3)]).T


def check(points: Observations, residuals: Array, scatter: Array, prop: Property) -> Iterator[Finding]:
    """`residuals` are those from a fit, less each paper's systematic errors, and `scatter` is the paper's.

    Both are relative, except for an excess property.
    """
    size = np.abs(points.values).max() if prop.excess else 1.0
    limit = thresholds.STRAY_SPREADS * (prop.spread * size + prop.floor)
    off_fit = np.abs(residuals) > np.maximum(limit, thresholds.STRAY_SCATTERS * scatter)
    for paper in np.unique(points.papers[off_fit]):
        rows = np.flatnonzero(points.papers == paper)
        most_strays = len(rows) // thresholds.POINTS_PER_STRAY
        if len(rows) < thresholds.STRAY_FEWEST_POINTS or off_fit[rows].sum() > most_strays:
            continue
        of_paper = points.take(rows)
        values = of_paper.values if prop.excess else np.log(of_paper.values)
        by_neighbours = np.full(len(rows), np.nan)
        for _ in range(_ROUNDS):
            left = np.isnan(by_neighbours)
            by_neighbours[left] = _estimates_if_missed(of_paper.state.take(left), values[left], limit)
            if np.isnan(by_neighbours[left]).all():
                break
        by_fit = values - residuals[rows]
        both_agree = np.abs(by_neighbours - by_fit) < STRAY_ESTIMATE_ERROR * np.abs(residuals[rows])
        expected = by_fit if prop.excess else np.exp(by_fit)
        for dataset, places in of_paper.by_dataset():
            if len(strays := places[(off_fit[rows] & both_agree)[places]]):
                evidence = (
                    f"{worst_point_text(of_paper, strays, expected, prop)} from the paper's other points."
                )
                yield flag_points(STRAY_POINT, dataset, of_paper.index[strays], evidence)


def _estimates_if_missed(state: State, values: Array, limit: float) -> Array:
    """What its neighbours give for each point that misses them by more than `limit`; NaN for the others.

    A line is the points that differ along one axis only. The lines of all axes are handled in one array.
    """
    size = len(values)
    coordinates = (state.T, np.log(np.maximum(state.p, 0.0) + thresholds.PRESSURE_OFFSET_PA), *state.x[:-1])
    levels = np.array(list(map(_level_numbers, coordinates, thresholds.SAME_LEVEL)))
    estimates = np.full(size, np.nan)
    if not (axes := [axis for axis, numbers in enumerate(levels) if numbers.max() >= 3]):
        return estimates
    labels = []  # they sort by axis, then by line, and then along the line
    for axis in axes:
        line = np.unique(np.delete(levels, axis, axis=0), axis=1, return_inverse=True)[1].ravel()
        labels.append((axis * size + line) * size + levels[axis])
    nodes, node_of = np.unique(np.concatenate(labels), return_inverse=True)
    positions, values = np.concatenate([coordinates[axis] for axis in axes]), np.tile(values, len(axes))
    means = (np.bincount(node_of, column) / np.bincount(node_of) for column in (positions, values))
    estimate, error = (column[node_of] for column in _from_neighbours(nodes // size, *means))
    miss = np.abs(values - estimate)
    for n in np.flatnonzero((miss > limit) & (error < STRAY_ESTIMATE_ERROR * miss)):
        estimates[n % size] = estimate[n]
    return estimates


def _level_numbers(positions: Array, tolerance: float) -> Indices:
    """Each position's rank, where those within the tolerance share one."""
    levels = np.zeros(len(positions), dtype=np.intp)
    if positions.max() - positions.min() > tolerance:
        order = positions.argsort()
        levels[order[1:]] = (np.diff(positions[order]) > tolerance).cumsum()
    return levels


def _from_neighbours(lines: Indices, positions: Array, values: Array) -> tuple[Array, Array]:
    """For points sorted along their lines: the parabola through three neighbours, and its likely error."""
    index = np.arange(len(lines))
    before, after = index - lines.searchsorted(lines), lines.searchsorted(lines, "right") - 1 - index
    case = np.select([before == 0, after == 0, after == 1], [2, 3, 1], default=0)
    neighbours = (index + _NEIGHBOURS[:, case]) % len(lines)
    (a, b, c), (ya, yb, yc) = positions[neighbours] - positions, values[neighbours]
    with np.errstate(divide="ignore", invalid="ignore"):
        slope = (yb - ya) / (b - a)
        curvature = ((yc - yb) / (c - b) - slope) / (c - a) * a * b
        at_end = (before == 0) | (after == 0)
        # At the end of a line a curve may turn sharply, as it does towards a critical point.
        of_turn = np.abs(curvature) + thresholds.STRAY_END_ERROR * np.abs(slope * a)
        error = np.abs(curvature) + np.where(at_end, of_turn, 0.0)
        too_far = at_end & (np.abs(a) > thresholds.STRAY_EXTRAPOLATION * np.abs(b - a))
        error[(before + after < 3) | too_far] = np.inf
        return ya - slope * a + curvature, error
