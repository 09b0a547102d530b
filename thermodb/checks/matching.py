"""Other papers at the same state, for what no evaluation fits: other phases and other properties."""

from collections.abc import Hashable, Sequence

import numpy as np

from thermodb.checks.consensus import Papers
from thermodb.checks.observations import measurer, state_of
from thermodb.checks.usable import is_saturated
from thermodb.core.arrays import Array, Mask
from thermodb.core.properties import is_composition, property_of
from thermodb.core.state import AIR_PRESSURES, ATMOSPHERE, T_TOLERANCE, X_TOLERANCE
from thermodb.store.stored import StoredCondition, StoredDataset

_UNKNOWN = -1.0  # a coordinate that is not stated matches only another that is not
_SAME_SHARE = 2e-3  # of a pressure or of a further condition
_TRACE_SHARE = 0.02  # of a small fraction
_WIDEST_T_GAP, _WIDEST_P_GAP, _WIDEST_X_GAP = 20.0, 20e6, 0.15
_CELLS = 500_000  # points × points handled at once


def _by_fractions(dataset: StoredDataset) -> bool:
    """Whether the mole fractions fix the state. Those of a solubility hold the value itself."""
    return not is_composition(dataset.property) and bool(np.isfinite(dataset.x).all())


def _fractions(dataset: StoredDataset) -> Array:
    return dataset.x.T[: -1 if _by_fractions(dataset) else 0]


def _further_conditions(dataset: StoredDataset) -> list[StoredCondition]:
    """Those that fix the state beside T, p and the mole fractions."""
    composed = _by_fractions(dataset)
    kept = [one for one in dataset.conditions if not (composed and is_composition(one.name))]
    return sorted(kept, key=lambda condition: (condition.name, str(condition.compound), str(condition.phase)))


def fixes_state(dataset: StoredDataset) -> bool:
    """Whether equal coordinates must mean equal values.

    They need not for a composition, since "liquid mixture 1" is either phase and tie lines share T and p.
    """
    return _by_fractions(dataset) and "mixture" not in f"{dataset.phase} {dataset.other_phases}"


def _kind_of(dataset: StoredDataset) -> Hashable:
    """Only dataset of one kind give the same quantity."""
    conditions = tuple((one.name, one.compound, one.phase) for one in _further_conditions(dataset))
    beside = is_saturated(dataset) if dataset.liquid else dataset.other_phases
    return dataset.subject, dataset.phase, beside, dataset.reference_state, _by_fractions(dataset), conditions


def _coordinates(dataset: StoredDataset) -> Array:
    """One row each for T, p, all mole fractions but the last, and the further conditions."""
    p = state_of(dataset).p
    p = (
        np.where((p < AIR_PRESSURES[0]) | (p > AIR_PRESSURES[1]), p, ATMOSPHERE)
        if dataset.liquid
        else dataset.p_MPa * 1e6
    )
    others = [condition.values for condition in _further_conditions(dataset)]
    return np.asarray(np.nan_to_num(np.array([dataset.T_K, p, *_fractions(dataset), *others]), nan=_UNKNOWN))


# By kind and then by work: rows of coordinates, then one of values and one of uncertainties, in SI.
Rows = dict[Hashable, dict[str, Array]]


def rows_of(found: Sequence[StoredDataset]) -> Rows:
    """The sound measurements. A quoted value counts only if its original is not stored."""
    originals = {measurer(one) for one in found if one.origin != "quoted"}
    rows: Rows = {}
    for one in found:
        counts = (
            measurer(one) not in originals
            if one.origin == "quoted"
            else one.origin in ("measured", "derived")
        )
        if counts and one.sound.any() and not one.source.edition_of:
            numbers = np.array([one.values, np.nan_to_num(one.uncertainties)]) * one.to_si
            own, works = (
                np.vstack([_coordinates(one), numbers])[:, one.sound],
                rows.setdefault(_kind_of(one), {}),
            )
            works[measurer(one)] = np.hstack([works.get(measurer(one), own[:, :0]), own])
    return rows


def matching_papers(dataset: StoredDataset, rows: Rows, *, interpolate: bool = True) -> Papers:
    """The other papers at the dataset's states. An error is 0 if nothing supports one."""
    others = [own for work, own in rows.get(_kind_of(dataset), {}).items() if work != measurer(dataset)]
    at, fractions = _coordinates(dataset), len(_fractions(dataset))
    found = np.full((2, max(len(others), 1), len(dataset)), np.nan)
    for number, table in enumerate(others):
        size = max(_CELLS // table.shape[1], 1)
        for start in range(0, len(dataset), size):
            part = slice(start, start + size)
            found[:, number, part] = _read_off(table, at[:, part], fractions, interpolate)
    order = np.argsort(np.isnan(found[0]), axis=0, kind="stable")
    values, errors = (np.nan_to_num(np.take_along_axis(rows, order, axis=0)) for rows in found)
    errors = np.hypot(errors, property_of(dataset.property).spread_in(dataset.compounds) * values)
    return Papers(values, errors, np.isfinite(found[0]).sum(axis=0))


def _read_off(table: Array, at: Array, fractions: int, interpolate: bool) -> Array:
    """Rows of values and uncertainties; NaN where the table has neither the state nor neighbours."""
    slack = _SAME_SHARE * np.abs(at)
    slack[0] = T_TOLERANCE
    x = at[2 : 2 + fractions]
    slack[2 : 2 + fractions] = np.minimum(X_TOLERANCE, _TRACE_SHARE * np.abs(np.minimum(x, 1.0 - x)))
    same = np.abs(at[:, :, None] - table[:-2, None, :]) <= slack[:, :, None]
    found = np.full((2, at.shape[1]), np.nan)
    agreeing = same.sum(axis=0)
    exact = agreeing == len(at)
    if (hit := exact.any(axis=1)).any():
        found[:, hit] = table[-2:] @ exact[hit].T / exact[hit].sum(axis=1)
    if not interpolate:
        return found
    # A ternary's fractions move together, so only a binary is followed along its composition.
    for axis, widest in enumerate((_WIDEST_T_GAP, _WIDEST_P_GAP, _WIDEST_X_GAP)[: 2 + (fractions == 1)]):
        in_line = agreeing - same[axis] == len(at) - 1
        in_line &= table[axis] != _UNKNOWN
        for point in np.flatnonzero(np.isnan(found[0]) & (in_line.sum(axis=1) >= 3)):
            found[:, point] = _between(table, in_line[point], axis, at[axis, point], widest)
    return found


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
