"""Other papers' values at the same state, for the phases and properties that have no fitted curve."""

from collections.abc import Hashable, Sequence

import numpy as np

from thermodb.checks import thresholds
from thermodb.checks.consensus import Papers
from thermodb.checks.observations import measurer
from thermodb.checks.usable import is_saturated
from thermodb.core.arrays import Array, Mask
from thermodb.core.phases import LiquidLayer, Phases
from thermodb.core.properties import is_composition, property_of
from thermodb.core.state import ATMOSPHERE
from thermodb.core.thresholds import AIR_PRESSURES, T_TOLERANCE, X_TOLERANCE
from thermodb.store.stored import StoredCondition, StoredDataset

_UNSTATED = -1.0  # stands for a missing coordinate, which then matches only another missing one
_CHUNK = 500_000  # points × points handled at once


def _by_fractions(dataset: StoredDataset) -> bool:
    """Whether the mole fractions fix the state. In a table of solubilities, they are the result."""
    return not is_composition(dataset.property) and bool(np.isfinite(dataset.x).all())


def _fractions(dataset: StoredDataset) -> Array:
    return dataset.x.T[:-1] if _by_fractions(dataset) else dataset.x.T[:0]


def _further_conditions(dataset: StoredDataset) -> list[StoredCondition]:
    """Those that fix the state beside T, p and the mole fractions."""
    conditions = list(dataset.conditions)
    if _by_fractions(dataset):
        conditions = [condition for condition in conditions if not is_composition(condition.name)]
    return sorted(
        conditions, key=lambda condition: (condition.name, str(condition.compound), str(condition.phase))
    )


def fixes_state(dataset: StoredDataset) -> bool:
    """Whether equal coordinates must mean equal values.

    That fails for two liquid phases: "liquid mixture 1" may be either, and tie lines share T and p.
    """
    return _by_fractions(dataset) and not Phases.of(dataset).includes(LiquidLayer)


def _kind_of(dataset: StoredDataset) -> Hashable:
    """Equal for datasets that give the same quantity."""
    conditions = tuple((c.name, c.compound, c.phase) for c in _further_conditions(dataset))
    beside = is_saturated(dataset) if dataset.liquid else dataset.other_phases
    return dataset.subject, dataset.phase, beside, dataset.reference_state, _by_fractions(dataset), conditions


def _coordinates(dataset: StoredDataset) -> Array:
    """One row each for T, p, all mole fractions but the last, and the further conditions."""
    p = dataset.p_MPa * 1e6
    if dataset.liquid:  # any ambient pressure, or none, counts as 1 atm
        p = np.where((p < AIR_PRESSURES[0]) | (p > AIR_PRESSURES[1]), p, ATMOSPHERE)
    others = [condition.values for condition in _further_conditions(dataset)]
    return np.asarray(np.nan_to_num(np.array([dataset.T_K, p, *_fractions(dataset), *others]), nan=_UNSTATED))


# By kind and then by work: rows of coordinates, then one of values and one of uncertainties, in SI.
Rows = dict[Hashable, dict[str, Array]]


def rows_of(datasets: Sequence[StoredDataset]) -> Rows:
    """The sound measurements. A quoted value counts only if its original is not stored."""
    originals = {measurer(dataset) for dataset in datasets if dataset.origin != "quoted"}
    rows: Rows = {}
    for dataset in datasets:
        work = measurer(dataset)
        counts = dataset.origin in ("measured", "derived") or (
            dataset.origin == "quoted" and work not in originals
        )
        if counts and dataset.sound.any() and not dataset.source.edition_of:
            numbers = np.array([dataset.values, np.nan_to_num(dataset.uncertainties)]) * dataset.to_si
            table = np.vstack([_coordinates(dataset), numbers])[:, dataset.sound]
            works = rows.setdefault(_kind_of(dataset), {})
            works[work] = np.hstack([works.get(work, table[:, :0]), table])
    return rows


def matching_papers(dataset: StoredDataset, rows: Rows, *, interpolate: bool = True) -> Papers:
    """The other papers at the dataset's states. An error is 0 if neither paper nor property states one."""
    others = [table for work, table in rows.get(_kind_of(dataset), {}).items() if work != measurer(dataset)]
    states, fractions = _coordinates(dataset), len(_fractions(dataset))
    matches = np.full((2, max(len(others), 1), len(dataset)), np.nan)
    for number, table in enumerate(others):
        size = max(_CHUNK // table.shape[1], 1)
        for start in range(0, len(dataset), size):
            chunk = slice(start, start + size)
            matches[:, number, chunk] = _read_off(table, states[:, chunk], fractions, interpolate)
    order = np.argsort(np.isnan(matches[0]), axis=0, kind="stable")
    values, errors = (np.nan_to_num(np.take_along_axis(numbers, order, axis=0)) for numbers in matches)
    errors = np.hypot(errors, property_of(dataset.property).spread_in(dataset.compounds) * values)
    return Papers(values, errors, np.isfinite(matches[0]).sum(axis=0))


def _read_off(table: Array, states: Array, fractions: int, interpolate: bool) -> Array:
    """Rows of values and uncertainties; NaN where the table has neither the state nor neighbours."""
    slack = thresholds.SAME_CONDITION * np.abs(states)
    slack[0] = T_TOLERANCE
    x = states[2 : 2 + fractions]
    slack[2 : 2 + fractions] = np.minimum(X_TOLERANCE, thresholds.SAME_TRACE * np.abs(np.minimum(x, 1.0 - x)))
    same = np.abs(states[:, :, None] - table[:-2, None, :]) <= slack[:, :, None]  # by axis, state and point
    matches, equal_axes = np.full((2, states.shape[1]), np.nan), same.sum(axis=0)
    exact = equal_axes == len(states)
    if (matched := exact.any(axis=1)).any():
        matches[:, matched] = table[-2:] @ exact[matched].T / exact[matched].sum(axis=1)
    if not interpolate:
        return matches
    # A ternary's fractions move together, so only a binary is interpolated in its composition.
    for axis, widest in enumerate(thresholds.WIDEST_INTERPOLATION[: 3 if fractions == 1 else 2]):
        in_line = (equal_axes - same[axis] == len(states) - 1) & (table[axis] != _UNSTATED)
        for point in np.flatnonzero(np.isnan(matches[0]) & (in_line.sum(axis=1) >= 3)):
            matches[:, point] = _between(table, in_line[point], axis, states[axis, point], widest)
    return matches


def _between(table: Array, line: Mask, axis: int, position: float, widest: float) -> tuple[float, float]:
    """The parabola through the nearest three points. Its distance from the chord adds to the uncertainty."""
    knots, first = np.unique(table[axis, line], return_index=True)
    above = int(np.searchsorted(knots, position))
    if not 0 < above < len(knots) or (step := knots[above] - knots[above - 1]) > widest:
        return np.nan, np.nan
    # A third point that nearly repeats another would only magnify the scatter.
    beyond = np.maximum(knots[above - 1] - knots, knots - knots[above])
    spare = np.flatnonzero(beyond > step / 4)
    if not len(spare):
        return np.nan, np.nan
    picked = [above - 1, above, spare[beyond[spare].argmin()]]
    (a, b, c), values = knots[picked], table[-2][line][first[picked]]
    logarithmic = axis == 0 and (values > 0).all()
    ya, yb, yc = np.log(values) if logarithmic else values
    slope = (yb - ya) / (b - a)
    chord = ya + slope * (position - a)
    curve = chord + ((yc - yb) / (c - b) - slope) / (c - a) * (position - a) * (position - b)
    if logarithmic:
        chord, curve = np.exp([chord, curve])
    return curve, np.hypot(table[-1][line][first[picked[:2]]].mean(), curve - chord)
