"""Where a set holds: the region that its points surround, and how far beyond that it may serve as a part."""

from collections.abc import Container
from itertools import combinations, pairwise, product
from typing import Any

import numpy as np

from thermodb.checks.observations import Observations
from thermodb.checks.thresholds import SAME_TRACE
from thermodb.core.arrays import Array, Mask
from thermodb.core.region import Region, Span
from thermodb.core.state import ATMOSPHERE, State
from thermodb.core.thresholds import (
    AIR_PRESSURES,
    CEILING_FACTOR,
    CEILING_MARGIN_PA,
    P_TOLERANCE,
    X_TOLERANCE,
)
from thermodb.evaluation import thresholds
from thermodb.evaluation.correlation import Correlation
from thermodb.evaluation.thresholds import LOW_PRESSURE, P_MARGIN_SHARE, X_MARGIN_SHARE

_CUT_SLOPES = 2.0 ** np.arange(-10.0, 10.5, 0.5)  # tried for a corner, in a box of side 1
_CEILING_STEPS = 13
_P_AXIS = 1  # the axes are T, p, x1 and x2


def margin_K(points: Observations) -> float:
    """How far beyond its points a set still counts as in range."""
    papers = len(np.unique(points.papers[[points.datasets[n].origin != "quoted" for n in points.owner]]))
    least, most = thresholds.MANY_PAPERS_MARGIN_K if papers > 1 else thresholds.ONE_PAPER_MARGIN_K
    return float(min(least + thresholds.T_MARGIN_SHARE * np.ptp(points.state.T), most))


def terms_in_T(parameters: Container[str]) -> int:
    """Of a pure liquid's equation."""
    return sum(name in parameters for name in "ABCDEFG")


def composition_spans(x: Array, mass_ratio: float) -> tuple[Span, ...]:
    """The measured spans of a binary's x1. They end at a gap that is wide both by mole and by mass."""
    levels = np.unique(x)
    gaps = np.minimum(np.diff(levels), np.diff(levels * mass_ratio / (levels * mass_ratio + 1.0 - levels)))
    second_widest = np.sort(gaps)[-2] if len(gaps) > 1 else 0.0
    miscibility_gap = max(thresholds.MISCIBILITY_GAP_WIDTH, thresholds.MISCIBILITY_GAP_RATIO * second_widest)
    breaks = np.flatnonzero(gaps > min(thresholds.WIDEST_X_GAP, miscibility_gap) + 1e-9) + 1
    spans = []
    for start, stop in pairwise([0, *breaks, len(levels)]):
        low, high = levels[start], levels[stop - 1]
        lone_margin = min(X_TOLERANCE, SAME_TRACE * min(low, 1.0 - low))  # of a single composition
        margin = X_MARGIN_SHARE * (high - low) or lone_margin
        spans.append(_span(max(low - margin, 0.0), min(high + margin, 1.0), 9))
    return tuple(spans)


def _span(low: float, high: float, digits: int = 6) -> Span:
    return float(f"{low:.{digits}g}"), float(f"{high:.{digits}g}")


def region_around(
    state: State,
    margin_K: float,
    x: tuple[Span, ...] = (),
    *,
    boiling_known: bool = False,
    any_pressure: bool = False,
) -> Region:
    """The box around the states, less its empty corners. `x` are a binary's spans.

    With `boiling_known`, the lowest pressure is the vapour pressure, and not that of the points.
    """
    p = np.where((state.p >= AIR_PRESSURES[0]) & (state.p <= AIR_PRESSURES[1]), ATMOSPHERE, state.p)
    p_low = min(p.min() * (1 - P_MARGIN_SHARE), p.min() - P_TOLERANCE)
    if boiling_known or any_pressure:
        p_low = 0.0
    elif p.min() <= ATMOSPHERE:
        p_low = min(p_low, AIR_PRESSURES[0])
    axes = [state.T, p, *state.x[:-1]]
    margins = [margin_K, P_TOLERANCE, *(X_MARGIN_SHARE * np.ptp(axis) + 1e-6 for axis in axes[2:])]
    cuts = []
    for plane in combinations(range(len(axes)), 2):
        if not (any_pressure and _P_AXIS in plane):
            cuts += _corner_cuts(axes, margins, plane, cut_low_p=not boiling_known)
    if len(axes) == 4:
        x = (_span(state.x[0].min() - margins[2], state.x[0].max() + margins[2], 9),)
        cuts += [(0, 0, 0, 1, axes[3].max() + margins[3]), (0, 0, 0, -1, margins[3] - axes[3].min())]
    return Region(
        _span(state.T.min(), state.T.max()),
        _span(p.min(), p.max()),
        _span(state.T.min() - margin_K, state.T.max() + margin_K),
        _span(max(p_low, 0.0), max(p.max() * (1 + P_MARGIN_SHARE), LOW_PRESSURE)),
        x,
        tuple(tuple(float(f"{number:.9g}") for number in cut) for cut in cuts),
        float(state.T[p <= ATMOSPHERE].max(initial=0.0)),
    )


def ceiling(state: State, margin_K: float) -> tuple[Span, ...]:
    """The highest measured pressure against T. It is made unimodal, to bridge gaps between isotherms."""
    T = np.linspace(state.T.min(), state.T.max(), _CEILING_STEPS)
    reach = max(margin_K, (T[1] - T[0]) / 2)
    colder, hotter = (
        np.where(side, state.p, 0.0).max(axis=1)
        for side in (T[:, None] + reach >= state.T, T[:, None] - reach <= state.T)
    )
    p = np.array([float(f"{highest:.3g}") for highest in np.minimum(colder, hotter)])
    bends = np.diff(p, prepend=p[0]) != np.diff(p, append=p[-1])
    return tuple(zip(T[bends].round(1).tolist(), p[bends].tolist(), strict=True))


def _corner_cuts(
    axes: list[Array], margins: list[float], plane: tuple[int, int], *, cut_low_p: bool
) -> list[tuple[float, ...]]:
    """For each empty corner of the points' box in one plane, the straight cut that takes the most from it."""
    first, second = plane
    least_K = max(thresholds.CORNER_MARGINS * margins[0], thresholds.LEAST_CORNER_K)
    least_x = [thresholds.CORNER_MARGINS * margin for margin in margins[2:]]
    least = [least_K, LOW_PRESSURE - ATMOSPHERE, *least_x]  # the sides of the smallest corner to cut
    widths = np.ptp(axes[first]), np.ptp(axes[second])
    if widths[0] <= least[first] or widths[1] <= least[second]:
        return []
    cuts = []
    for signs in product((1, -1), repeat=2):
        sign_of = dict(zip(plane, signs, strict=True))
        if sign_of.get(_P_AXIS) == -1 and not cut_low_p:
            continue
        a, b = (  # each point's distance from the corner, in a box of side 1
            ((sign * axes[n]).max() - sign * axes[n]) / width
            for (n, sign), width in zip(sign_of.items(), widths, strict=True)
        )
        along_a = (a[:, None] + _CUT_SLOPES * b[:, None]).min(axis=0)  # the sides of the empty triangles
        along_b = along_a / _CUT_SLOPES
        best = int(np.argmax(np.minimum(along_a, 1.0) * np.minimum(along_b, 1.0)))
        if along_a[best] * widths[0] > least[first] and along_b[best] * widths[1] > least[second]:
            cut = [0.0] * 4
            cut[first] = float(f"{signs[0] / widths[0]:.5g}")
            cut[second] = float(f"{signs[1] * _CUT_SLOPES[best] / widths[1]:.5g}")
            # What was measured at 1 atm holds up to LOW_PRESSURE.
            slack = [LOW_PRESSURE if n == _P_AXIS and cut[n] > 0 else margins[n] for n in plane]
            limit = (cut[first] * axes[first] + cut[second] * axes[second]).max()
            cuts.append((*cut, limit + abs(cut[first]) * slack[0] + abs(cut[second]) * slack[1]))
    return cuts


def within_reach(correlation: Correlation, state: State, *, any_pressure: bool = False) -> Mask:
    """Where a set may serve as a part, since a mixture's own series makes up for its small errors.

    With `any_pressure`, a liquid that is known only at 1 atm serves under pressure too.
    """
    low, high, p_high = correlation.limits
    region, pure = correlation.region, len(state.x) == 1
    linear = pure and terms_in_T(correlation.stored.values) <= thresholds.LINEAR_TERMS
    reach = thresholds.LINEAR_REACH_K if linear else thresholds.CURVED_REACH_K
    low, high = min(low, region.measured_T[0] - reach), max(high, region.measured_T[1] + reach)
    inside: Mask = (low <= state.T) & (min(high, correlation.stored.si.get("Tc", np.inf)) >= state.T)
    if correlation.knows_pressure:
        inside &= state.p <= CEILING_FACTOR * p_high + CEILING_MARGIN_PA
    elif not any_pressure:
        inside &= state.p <= p_high + thresholds.UNCOMPRESSED_REACH_PA
    if not pure:
        share = thresholds.X_REACH_SHARE
        spans = [(a - share * (b - a), b + share * (b - a)) for a, b in region.x]
        inside &= np.any([(a <= state.x[0]) & (state.x[0] <= b) for a, b in spans], axis=0)
    return inside


def if_near_boiling(vapour: Correlation | None) -> Correlation | None:
    """A vapour pressure, if it comes close enough to 1 atm to be extrapolated there."""
    if vapour is None or vapour.stored.status == "suspect":
        return None
    highest = vapour.value_at(vapour.region.measured_T[1], ATMOSPHERE)
    return vapour if highest > thresholds.NEAR_BOILING_PA else None


def is_built_on_all(correlation: Correlation) -> bool:
    """Whether a mixture has a part for each of its pure liquids, or each of its pairs."""
    size = len(correlation.compounds)
    return size > 1 and sum(len(part.compounds) == size - 1 for part in correlation.parts) == size


def in_limits(correlation: Correlation, state: State) -> Any:
    low, high, p_high = correlation.limits
    return (low <= state.T) & (high >= state.T) & (state.p <= p_high)
