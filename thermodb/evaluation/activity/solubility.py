"""A binary's mutual solubilities as pairs of liquids, also where each was measured by itself."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from thermodb.checks.observations import runs_of
from thermodb.checks.tie_lines import TieLines
from thermodb.core.arrays import Array, Indices

HIGHEST_PRESSURE = 3e6  # in Pa. Up to here, pressure moves a cloud point by about 1 K
_PLAIN_GAP = 0.3  # in mole fraction: so wide a stretch without points lies between two branches
_BEYOND_K = 3.0  # how far a branch is taken as constant beyond its points
_STEADY = 0.7  # the correlation of T and composition along one side of a dome
_NARROWEST = 1.0  # in ln(x1/x2). Nearer the critical point, no G^E model has the right shape


class Splits(NamedTuple):
    """`lean` and `rich` are ln(x1/x2) of the two liquids, and NaN where only one branch is known."""

    T: Array
    lean: Array
    rich: Array
    series: Indices  # which one each is from


def splits_of(series: Sequence[TieLines], papers: Sequence[int]) -> Splits:
    """A lone liquid gets its partner from the other branch: its own paper's, or else all papers'."""
    columns = [np.empty((4, 0))]
    for n, one in enumerate(series):
        keep = one.sound & one.mixed & ~(one.p > HIGHEST_PRESSURE)
        logits = (np.log(x[:, 0] / x[:, 1]) for x in (one.x, one.y))
        columns.append(np.array([one.T, *logits, np.full(len(one), n)])[:, keep])
    T, own, other, owner = np.hstack(columns)
    other[~np.isfinite(other)] = np.nan
    measured, paper = other.copy(), np.array(papers, dtype=np.intp)[owner.astype(np.intp)]
    for rows in (*runs_of(paper), np.arange(len(T))):
        if len(lone := rows[np.isnan(other[rows])]):
            whole = rows[np.isfinite(measured[rows])]
            curve = np.concatenate([T[rows], T[whole]]), np.concatenate([own[rows], measured[whole]])
            other[lone] = _opposite(T[lone], own[lone], *curve)
    other[~(np.abs(own - other) >= _NARROWEST)] = np.nan
    return Splits(T, np.minimum(own, other), np.maximum(own, other), owner.astype(np.intp))


def _divide(T: Array, logits: Array) -> float | None:
    """The composition between the two branches: in a plain gap, or else at the top or bottom of a dome."""
    order = np.argsort(logits)
    T, logits = T[order], logits[order]
    gaps = np.diff(1 / (1 + np.exp(-logits)))
    if gaps.max(initial=0.0) > _PLAIN_GAP:
        return float(logits[gaps.argmax() :][:2].mean())
    for sign in (1, -1):
        top = int(np.argmax(sign * T))
        if 2 <= top < len(T) - 2:
            up, down = (
                sign * np.corrcoef(T[side], logits[side])[0, 1] for side in (slice(top + 1), slice(top, None))
            )
            if up > _STEADY and down < -_STEADY:
                return float(logits[top])
    return None


def _opposite(T: Array, logits: Array, curve_T: Array, curve: Array) -> Array:
    found = np.full(len(T), np.nan)
    if (middle := _divide(curve_T, curve)) is None:
        return found
    for asking, branch in ((logits < middle, curve >= middle), (logits > middle, curve <= middle)):
        order = np.flatnonzero(branch)[np.argsort(curve_T[branch], kind="stable")]
        near = asking & (curve_T[order[0]] - _BEYOND_K <= T) & (curve_T[order[-1]] + _BEYOND_K >= T)
        found[near] = np.interp(T[near], curve_T[order], curve[order])
    return found
