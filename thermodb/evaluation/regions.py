"""The region that some points surround."""

from itertools import combinations, pairwise, product
from typing import Any

import numpy as np

from thermodb.core.arrays import Array, Mask
from thermodb.core.region import Region, Span
from thermodb.core.state import AIR_PRESSURES, ATMOSPHERE, P_TOLERANCE, X_TOLERANCE, State
from thermodb.evaluation.correlation import Correlation

# Up to here, pressure changes a liquid by less than laboratories differ.
LOW_PRESSURE = 0.6e6
_PRESSURE_MARGIN = 0.05  # as a share
_WIDEST_X_GAP = 0.3
# A narrower gap is a hole too when it dwarfs all others: that is how a miscibility gap shows.
_ODD_X_GAP, _ODD_RATIO = 0.15, 2.5
X_MARGIN = 0.03  # of a stretch, or of a ternary's fractions
_TILTS = 2.0 ** np.arange(-10.0, 10.5, 0.5)
_DIGITS, _CEILING_STEPS = 5, 13


def stretches(x: Array, mass_ratio: float) -> tuple[Span, ...]:
    """The runs of a binary's first fraction without a gap that is wide by mole and by mass alike."""
    levels = np.unique(x)
    gaps = np.minimum(np.diff(levels), np.diff(levels * mass_ratio / (levels * mass_ratio + 1.0 - levels)))
    runner_up = np.sort(gaps)[-2] if len(gaps) > 1 else 0.0
    holes = np.flatnonzero(gaps > min(_WIDEST_X_GAP, max(_ODD_X_GAP, _ODD_RATIO * runner_up)) + 1e-9) + 1
    runs = [(levels[start], levels[stop - 1]) for start, stop in pairwise([0, *holes, len(levels)])]
    margins = [X_MARGIN * (b - a) or min(X_TOLERANCE, 0.02 * min(a, 1.0 - a)) for a, b in runs]
    return tuple(
        _span(max(a - by, 0.0), min(b + by, 1.0), 9) for (a, b), by in zip(runs, margins, strict=True)
    )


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
    """With `boiling_known`, the vapour pressure limits the liquid, and not the points' pressures."""
    p = np.where((state.p >= AIR_PRESSURES[0]) & (state.p <= AIR_PRESSURES[1]), ATMOSPHERE, state.p)
    p_low = (
        0.0 if boiling_known or any_pressure else min(p.min() * (1 - _PRESSURE_MARGIN), p.min() - P_TOLERANCE)
    )
    if p.min() <= ATMOSPHERE:
        p_low = min(p_low, AIR_PRESSURES[0])
    axes = [state.T, p, *state.x[:-1]]
    margins = [margin_K, P_TOLERANCE, *(X_MARGIN * np.ptp(one) + 1e-6 for one in axes[2:])]
    cuts = []
    for first, second in combinations(range(len(axes)), 2):
        if not (any_pressure and 1 in (first, second)):
            cuts += _corners(axes, margins, first, second, floor_too=not boiling_known)
    if len(axes) == 4:
        x = (_span(state.x[0].min() - margins[2], state.x[0].max() + margins[2], 9),)
        cuts += [(0, 0, 0, 1, axes[3].max() + margins[3]), (0, 0, 0, -1, margins[3] - axes[3].min())]
    return Region(
        _span(state.T.min(), state.T.max()),
        _span(p.min(), p.max()),
        _span(state.T.min() - margin_K, state.T.max() + margin_K),
        _span(max(p_low, 0.0), max(p.max() * (1 + _PRESSURE_MARGIN), LOW_PRESSURE)),
        x,
        tuple(tuple(float(f"{number:.9g}") for number in cut) for cut in cuts),
        float(state.T[p <= ATMOSPHERE].max(initial=0.0)),
    )


def ceiling(state: State, margin_K: float) -> tuple[Span, ...]:
    """The highest pressure along T. It rises and then falls, so a gap between isotherms is bridged."""
    T = np.linspace(state.T.min(), state.T.max(), _CEILING_STEPS)
    reach = max(margin_K, (T[1] - T[0]) / 2)
    colder, hotter = (
        np.where(side, state.p, 0.0).max(axis=1)
        for side in (T[:, None] + reach >= state.T, T[:, None] - reach <= state.T)
    )
    p = np.array([float(f"{one:.3g}") for one in np.minimum(colder, hotter)])
    bends = np.diff(p, prepend=p[0]) != np.diff(p, append=p[-1])
    return tuple(zip(T[bends].round(1).tolist(), p[bends].tolist(), strict=True))


def _corners(
    axes: list[Array], margins: list[float], first: int, second: int, *, floor_too: bool
) -> list[tuple[float, ...]]:
    """In one plane, the straight cut that takes the most from each empty corner of the points' box."""
    least = [max(3 * margins[0], 3.0), LOW_PRESSURE - ATMOSPHERE, 3 * margins[-2], 3 * margins[-1]]
    least[2] = 3 * margins[2] if len(axes) > 2 else 0.0
    widths = np.ptp(axes[first]), np.ptp(axes[second])
    if widths[0] <= least[first] or widths[1] <= least[second]:
        return []
    cuts = []
    for signs in product((1, -1), repeat=2):
        sign_of = dict(zip((first, second), signs, strict=True))
        if sign_of.get(1) == -1 and not floor_too:
            continue
        a, b = (
            ((sign * axes[n]).max() - sign * axes[n]) / width
            for (n, sign), width in zip(sign_of.items(), widths, strict=True)
        )
        depths = (a[:, None] + _TILTS * b[:, None]).min(axis=0)
        best = int(np.argmax(np.minimum(depths, 1.0) * np.minimum(depths / _TILTS, 1.0)))
        if (
            depths[best] * widths[0] > least[first]
            and depths[best] / _TILTS[best] * widths[1] > least[second]
        ):
            cut = [0.0] * 4
            cut[first] = float(f"{signs[0] / widths[0]:.{_DIGITS}g}")
            cut[second] = float(f"{signs[1] * _TILTS[best] / widths[1]:.{_DIGITS}g}")
            # Any liquid that was measured in air also stands a low pressure.
            slack = [LOW_PRESSURE if n == 1 and cut[n] > 0 else margins[n] for n in (first, second)]
            limit = (cut[first] * axes[first] + cut[second] * axes[second]).max()
            cuts.append((*cut, limit + abs(cut[first]) * slack[0] + abs(cut[second]) * slack[1]))
    return cuts


# A mixture's own series makes up for small errors of a part, but not for an equation that swings.
_STRAIGHT_K, _CURVED_K, _MOST_STRAIGHT_TERMS = 30.0, 10.0, 3
_PRESSURE_FACTOR, _PRESSURE_BEYOND = 1.5, 20e6
_NEAR_BOILING_PA = 5e3  # from here, a straight line in 1/T finds the boiling point within about 5 K
_FRACTION_BEYOND = 0.25  # of a measured stretch


def within_reach(correlation: Correlation, state: State, *, any_pressure: bool = False) -> Mask:
    """With `any_pressure`, a liquid that is known only at 1 atm counts too."""
    low, high, p_high = correlation.limits
    region, pure = correlation.region, len(state.x) == 1
    curved = pure and sum(name in correlation.stored.values for name in "ABCDEFG") > _MOST_STRAIGHT_TERMS
    beyond = _CURVED_K if curved or not pure else _STRAIGHT_K
    low, high = min(low, region.measured_T[0] - beyond), max(high, region.measured_T[1] + beyond)
    inside: Mask = (low <= state.T) & (min(high, correlation.stored.si.get("Tc", np.inf)) >= state.T)
    if correlation.knows_pressure:
        inside &= state.p <= _PRESSURE_FACTOR * p_high + _PRESSURE_BEYOND
    elif not any_pressure:
        inside &= state.p <= p_high + 1e6
    if not pure:
        slack = [(a - _FRACTION_BEYOND * (b - a), b + _FRACTION_BEYOND * (b - a)) for a, b in region.x]
        inside &= np.any([(a <= state.x[0]) & (state.x[0] <= b) for a, b in slack], axis=0)
    return inside


def if_near_boiling(vapour: Correlation | None) -> Correlation | None:
    """A vapour pressure, if it comes close enough to 1 atm to be continued there."""
    if vapour is None or vapour.stored.status == "suspect":
        return None
    return vapour if vapour.value_at(vapour.region.measured_T[1], ATMOSPHERE) > _NEAR_BOILING_PA else None


def is_built_on_all(correlation: Correlation) -> bool:
    """Whether a mixture has a part for each of its pure liquids, or each of its pairs."""
    size = len(correlation.compounds)
    return size > 1 and sum(len(part.compounds) == size - 1 for part in correlation.parts) == size


def in_limits(correlation: Correlation, state: State) -> Any:
    low, high, p_high = correlation.limits
    return (low <= state.T) & (high >= state.T) & (state.p <= p_high)
