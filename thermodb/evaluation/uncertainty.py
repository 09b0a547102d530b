"""How far a new sample in a new laboratory may lie from a correlation: its standard uncertainty.

It is made of the spread between papers, the covariance of the fit, the uncertainty of the parts that a
mixture is built on, and a term that grows with the distance from the measured states.
"""

from dataclasses import replace

import numpy as np

from thermodb.checks.observations import Observations
from thermodb.core.arrays import Array
from thermodb.core.properties import Property
from thermodb.core.region import Span
from thermodb.core.state import State
from thermodb.evaluation.correlation import Correlation
from thermodb.models.steps import run

# The constants down to `_COVERED` come from cross-validation over the papers.
_DOUBLES_AFTER_K = 10.0  # beyond the measured temperatures, the distance that adds one more spread
_ROOM_K, _HARSH_K, _HARSH_PA = 298.15, 100.0, 60e6
_EXCESS_PER_K, _EXCESS_PER_PA = 1 / 60, 1 / 100e6  # how fast an excess may change where it was not measured
_SHARE_OF_COMPRESSION = {True: 0.02, False: 0.6}  # of pressure's usual effect, with and without its own terms
_USUAL_PAPERS = 2.0  # the usual spread counts as this many papers beside a system's own
_COVERED, _COVERED_WITHIN = 0.9, 1.45  # this share of the points lies within so many spreads
# A paper's calibration and sample leave a slope uncertain by this share, even where its points are smooth.
_SHARE_OF_SLOPE = {"T": 0.01, "p": 0.02, "x": 0.0}
_SMALL = 1e-3  # of a change of one uncertainty, so that the equation is linear over it
_STEPS = {"T": 0.05, "p": 2e4, "x": 1e-4}


def harshness(prop: Property, state: State, measured_T: Span) -> Array:
    """How many times its usual error a laboratory makes far from the room's temperature and pressure."""
    kelvins = state.T - min(max(_ROOM_K, measured_T[0]), measured_T[1])
    pascals = state.p * (prop.kind == "bulk")
    return np.asarray(np.sqrt(1.0 + (kelvins / _HARSH_K) ** 4 + (pascals / _HARSH_PA) ** 2))


def mass_fractions(correlation: Correlation, state: State) -> Array:
    masses = np.array([x * mass for x, mass in zip(state.x, correlation.masses, strict=True)])
    fractions: Array = masses / masses.sum(axis=0)
    return fractions


def unit_of_spread(correlation: Correlation, state: State, values: Array) -> Array:
    """What a spread of 1 amounts to. It falls to zero where the parts alone give the value."""
    prop, roles = correlation.prop, correlation.roles
    if len(state.x) == 1:
        return np.abs(values) * prop.widening(values) * harshness(prop, state, correlation.region.measured_T)
    w = mass_fractions(correlation, state)
    liquids = [n for n in range(len(w)) if f"pure_{n + 1}" in roles or prop.excess]
    if len(w) == 3 and sum(role.startswith("pair") for role in roles) == 3:
        taper = 27.0 * np.maximum(w.prod(axis=0), np.prod(state.x, axis=0))
    elif len(liquids) == len(w):
        taper = 2.0 * (1.0 - np.minimum((w**2).sum(axis=0), sum(x * x for x in state.x)))
    else:
        taper = 1.0 - w[liquids].max(axis=0, initial=0.0)
    return np.asarray(np.sqrt(np.clip(taper, 0.0, 1.0)) * (1.0 if prop.excess else np.abs(values)))


def of_parts(correlation: Correlation, state: State, values: Array) -> Array:
    """The pure liquids are independent, but pairs share them."""
    w, pure, pairs = mass_fractions(correlation, state), np.zeros(len(values)), np.zeros(len(values))
    for role, part in correlation.roles.items():
        at, share = correlation.part_state(role, state), sum(w[int(n) - 1] for n in role.partition("_")[2])
        u = uncertainty(part, at) * (1.0 if correlation.prop.excess else np.abs(values / part.continued(at)))
        if role.startswith("pure"):
            pure += (share * u) ** 2
        else:
            pairs += (
                share * u * np.prod([w[int(n) - 1] for n in role[-2:]], axis=0) * 4.0 / (share**2 + 1e-300)
            )
    return np.asarray(
        np.maximum(np.sqrt(pure), np.minimum(pairs, np.hypot(np.sqrt(pure), pairs / np.sqrt(3))))
    )


def _deviations(correlation: Correlation, state: State) -> tuple[Array, Array]:
    """The fit's errors, one row each, and the share of the value that the set's own series gives."""
    scope = correlation.scope(state)
    changed = {name: scope[name] + _SMALL * rows for name, rows in correlation.directions.items()}
    rows = (run(correlation.set_steps, scope | changed)["Y"] - scope["Y"]) / _SMALL
    series = run(correlation.mixing.after(), scope | {"W": 0.0})["Y"] - scope["Y"] if "W" in scope else 0.0
    return np.atleast_2d(rows), np.abs(series)


def of_fit(correlation: Correlation, state: State) -> Array:
    """The part of the uncertainty that comes from the covariance of the parameters."""
    with np.errstate(all="ignore"):
        return np.asarray(np.sqrt(np.nan_to_num(_deviations(correlation, state)[0] ** 2).sum(axis=0)))


def _beyond(correlation: Correlation, state: State) -> tuple[Array, Array]:
    (low, high), p_high = correlation.region.measured_T, correlation.region.highest_p(state.T)
    pressed = np.maximum(state.p - p_high, 0.0) * (correlation.prop.kind != "equilibrium")
    return np.maximum(np.maximum(low - state.T, state.T - high), 0.0), pressed


def uncertainty(correlation: Correlation, state: State) -> Array:
    """Of the value, or with `state.along` of its slope."""
    if state.along:
        return _of_slope(correlation, state)
    with np.errstate(all="ignore"):
        values, (rows, series) = correlation.continued(state), _deviations(correlation, state)
        spread = correlation.stored.reported["spread"].si * unit_of_spread(correlation, state, values)
        (kelvins, pascals), trend = _beyond(correlation, state), correlation.prop.trend
        variance = np.nan_to_num(rows**2).sum(axis=0) + spread**2 * (1.0 + (kelvins / _DOUBLES_AFTER_K) ** 2)
        if len(state.x) > 1:
            variance += ((series + spread) * (kelvins * _EXCESS_PER_K + pascals * _EXCESS_PER_PA)) ** 2
            variance += of_parts(correlation, state, values) ** 2
        if trend and not correlation.parts:
            own = correlation.knows_pressure
            pressure = _SHARE_OF_COMPRESSION[own] * trend.per_MPa * (pascals * (1 + 4 * own)) / 1e6
            variance += values**2 * ((trend.bend * kelvins**2 / 2) ** 2 + pressure**2)
            if len(state.x) > 1 and np.ptp(correlation.region.measured_T) < 1:
                variance += (values * trend.per_K * kelvins) ** 2
        return np.asarray(np.sqrt(variance))


def _of_slope(correlation: Correlation, state: State) -> Array:
    """An offset cancels in a slope, so only the errors that change along the way count."""
    along, plain = str(state.along), replace(state, along=None, anchor=None)
    step, x = _STEPS[along], state.x
    if along == "x":  # towards the middle, so as to stay among the fractions
        x = tuple(
            share + step * np.where(x[0] > 0.5, -1, 1) * ((n == 0) - (n == 1)) for n, share in enumerate(x)
        )
    moved = State(state.T + step * (along == "T"), state.p + step * (along == "p"), x)
    with np.errstate(all="ignore"):
        rows = (_deviations(correlation, moved)[0] - _deviations(correlation, plain)[0]) / step
        values = correlation.continued(plain)
        variance = (rows**2).sum(axis=0) + (
            _SHARE_OF_SLOPE[along] * (correlation.continued(moved) - values) / step
        ) ** 2
        spread, trend = correlation.stored.reported["spread"].si, correlation.prop.trend
        size = spread * (1.0 if correlation.prop.excess else np.abs(values))
        if along == "x":
            return np.asarray(np.sqrt(variance + (4.0 * size) ** 2))
        if len(x) > 1:
            own = _deviations(correlation, plain)[1] + spread * unit_of_spread(correlation, plain, values)
            variance += (0.3 * own * (_EXCESS_PER_K if along == "T" else _EXCESS_PER_PA)) ** 2
            return np.asarray(np.sqrt(variance + of_parts(correlation, state, values) ** 2))
        if along == "T" and trend:  # a bend that the points do not show, or that goes on beyond them
            straight = len(correlation.directions) < 3
            far = (
                np.abs(state.T - np.mean(correlation.region.measured_T))
                if straight
                else _beyond(correlation, state)[0]
            )
            variance += (values * trend.bend * far) ** 2
        return np.asarray(np.sqrt(variance))


def spread_shown(points: Observations, misses: Array, usual: float) -> float:
    """From how far each point is off, in units of the spread. Every paper has one vote."""
    counts = np.bincount(points.papers)
    order, papers = np.argsort(misses), np.count_nonzero(counts)
    votes = np.cumsum(1.0 / counts[points.papers[order]]) / papers
    shown = misses[order][min(int(np.searchsorted(votes, _COVERED)), len(order) - 1)] / _COVERED_WITHIN
    # The fit goes through the middle of the papers, so they seem closer than they are.
    return float(np.sqrt((_USUAL_PAPERS * usual**2 + papers * shown**2) / (_USUAL_PAPERS + papers - 1)))
