"""A binary's mutual solubilities as pairs of liquids, also where each was measured by itself."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from thermodb.checks.observations import runs_of
from thermodb.checks.tie_lines import TieLines
from thermodb.core.arrays import Array, Indices
from thermodb.evaluation.activity import thresholds


class Solubilities(NamedTuple):
    """`lean` and `rich` are ln(x1/x2) of the two liquids, and NaN where only one branch is known."""

    T: Array
    lean: Array
    rich: Array
    series: Indices  # the series that each comes from


def solubilities_of(series: Sequence[TieLines], papers: Sequence[int]) -> Solubilities:
    """A liquid measured alone is paired with the other branch at its T: its paper's, or else all papers'."""
    columns = [np.empty((4, 0))]
    for n, lines in enumerate(series):
        keep = lines.sound & lines.mixed & ~(lines.p > thresholds.HIGHEST_PRESSURE_PA)
        logits = (np.log(x[:, 0] / x[:, 1]) for x in (lines.x, lines.y))
        columns.append(np.array([lines.T, *logits, np.full(len(lines), n)])[:, keep])
    T, first, second, owner = np.hstack(columns)
    second[~np.isfinite(second)] = np.nan
    measured, paper = second.copy(), np.array(papers, dtype=np.intp)[owner.astype(np.intp)]
    for rows in (*runs_of(paper), np.arange(len(T))):
        if len(lone := rows[np.isnan(second[rows])]):
            paired = rows[np.isfinite(measured[rows])]
            curve = np.concatenate([T[rows], T[paired]]), np.concatenate([first[rows], measured[paired]])
            second[lone] = _on_other_branch(T[lone], first[lone], *curve)
    second[~(np.abs(first - second) >= thresholds.NARROWEST_SPLIT)] = np.nan
    return Solubilities(T, np.minimum(first, second), np.maximum(first, second), owner.astype(np.intp))


def _between_branches(T: Array, logits: Array) -> float | None:
    """The composition between the two branches: in a wide gap, or else at the top or bottom of a dome."""
    order = np.argsort(logits)
    T, logits = T[order], logits[order]
    gaps = np.diff(1 / (1 + np.exp(-logits)))
    if gaps.max(initial=0.0) > thresholds.BRANCH_GAP:
        return float(logits[gaps.argmax() :][:2].mean())
    for sign in (1, -1):
        top = int(np.argmax(sign * T))
        if 2 <= top < len(T) - 2:
            up, down = (
                sign * np.corrcoef(T[side], logits[side])[0, 1] for side in (slice(top + 1), slice(top, None))
            )
            if up > thresholds.DOME_CORRELATION and down < -thresholds.DOME_CORRELATION:
                return float(logits[top])
    return None


def _on_other_branch(T: Array, logits: Array, curve_T: Array, curve: Array) -> Array:
    partners = np.full(len(T), np.nan)
    if (middle := _between_branches(curve_T, curve)) is None:
        return partners
    for lone, branch in ((logits < middle, curve >= middle), (logits > middle, curve <= middle)):
        order = np.flatnonzero(branch)[np.argsort(curve_T[branch], kind="stable")]
        near = (
            lone
            & (curve_T[order[0]] - thresholds.BRANCH_REACH_K <= T)
            & (curve_T[order[-1]] + thresholds.BRANCH_REACH_K >= T)
        )
        partners[near] = np.interp(T[near], curve_T[order], curve[order])
    return partners
