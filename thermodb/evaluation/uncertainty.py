"""How far a new sample in a new laboratory may lie from a set: its standard uncertainty.

Every kind of set fills in an `ErrorBudget`. This file fills in that of an evaluated one.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from thermodb.checks.observations import Observations
from thermodb.core.arrays import Array, Values
from thermodb.core.properties import Property
from thermodb.core.region import Span
from thermodb.core.state import State
from thermodb.core.thresholds import ROOM_K
from thermodb.evaluation import thresholds
from thermodb.evaluation.correlation import Correlation
from thermodb.evaluation.thresholds import EXCESS_CHANGE_PER_K, EXCESS_CHANGE_PER_PA, PRIOR_PAPERS
from thermodb.models.steps import run

# Steps of finite differences: in the parameters, as a share of their uncertainty, and in the state.
_PARAMETER_STEP, _STATE_STEPS = 1e-3, {"T": 0.05, "p": 2e4, "x": 1e-4}


@dataclass(frozen=True)
class ErrorBudget:
    """The independent parts of a set's uncertainty, each as a variance. NaN is one that nothing supports."""

    fit: Values = 0.0  # the parameters' covariance, or else the deviation from measurements, or a printed σ
    spread: Values = 0.0  # between laboratories, or what one of them states
    growth: Sequence[Values] = ()  # away from the measured states, a term for each cause
    parts: Values = 0.0  # of the smaller systems that a mixture is built on

    @property
    def total(self) -> Array:
        """The standard uncertainty."""
        return np.asarray(np.sqrt(sum(self.growth, self.fit + self.spread) + self.parts))


def error_growth(prop: Property, state: State, measured_T: Span) -> Array:
    """The factor by which laboratories' errors grow with pressure, and away from room temperature.

    For a liquid that was not measured there, the nearest measured temperature takes its place.
    """
    kelvins = state.T - min(max(ROOM_K, measured_T[0]), measured_T[1])
    pascals = state.p if prop.kind == "bulk" else 0.0
    variance = 1.0 + (kelvins / thresholds.ERROR_GROWTH_K) ** 4 + (pascals / thresholds.ERROR_GROWTH_PA) ** 2
    return np.asarray(np.sqrt(variance))


def mass_fractions(correlation: Correlation, state: State) -> Array:
    masses = np.array([x * mass for x, mass in zip(state.x, correlation.masses, strict=True)])
    fractions: Array = masses / masses.sum(axis=0)
    return fractions


def spread_scale(correlation: Correlation, state: State, values: Array) -> Array:
    """The factor from a set's spread to an uncertainty. It tapers to 0 where the parts give the value."""
    prop, roles = correlation.prop, correlation.roles
    if len(state.x) == 1:
        return (
            np.abs(values) * prop.widening(values) * error_growth(prop, state, correlation.region.measured_T)
        )
    w = mass_fractions(correlation, state)
    liquids = [n for n in range(len(w)) if f"pure_{n + 1}" in roles or prop.excess]
    if len(w) == 3 and sum(role.startswith("pair") for role in roles) == 3:  # 0 along the three edges
        taper = 27.0 * np.maximum(w.prod(axis=0), np.prod(state.x, axis=0))
    elif len(liquids) == len(w):  # 0 at each pure liquid
        taper = 2.0 * (1.0 - np.minimum((w**2).sum(axis=0), sum(x * x for x in state.x)))
    else:  # 0 at the solvent
        taper = 1.0 - w[liquids].max(axis=0, initial=0.0)
    return np.asarray(np.sqrt(np.clip(taper, 0.0, 1.0)) * (1.0 if prop.excess else np.abs(values)))


def of_parts(correlation: Correlation, state: State, values: Array) -> Array:
    """The uncertainty that a mixture inherits from its parts.

    The pure liquids' errors are independent. The pairs' errors include them, so they are not added twice.
    """
    w = mass_fractions(correlation, state)
    variance_of_liquids, of_pairs = np.zeros(len(values)), np.zeros(len(values))
    for role, part in correlation.roles.items():
        part_state, fractions = correlation.part_state(role, state), [w[int(n) - 1] for n in role[5:]]
        u, share = uncertainty(part, part_state), sum(fractions)
        if not correlation.prop.excess:  # the relative uncertainty carries over
            u = u * np.abs(values / part.continued(part_state))
        if len(fractions) == 1:
            variance_of_liquids += (share * u) ** 2
        else:
            of_pairs += share * u * np.prod(fractions, axis=0) * 4.0 / (share**2 + 1e-300)
    of_liquids = np.sqrt(variance_of_liquids)
    return np.asarray(
        np.maximum(of_liquids, np.minimum(of_pairs, np.hypot(of_liquids, of_pairs / np.sqrt(3))))
    )


def _fit_errors_and_excess(correlation: Correlation, state: State) -> tuple[Array, Array]:
    """The change of the value under each independent error of the fit, and the size of the set's series."""
    scope = correlation.scope(state)
    changed = {name: scope[name] + _PARAMETER_STEP * rows for name, rows in correlation.directions.items()}
    errors = (run(correlation.set_steps, scope | changed)["Y"] - scope["Y"]) / _PARAMETER_STEP
    excess = run(correlation.mixing.after(), scope | {"W": 0.0})["Y"] - scope["Y"] if "W" in scope else 0.0
    return np.atleast_2d(errors), np.abs(excess)


def of_fit(correlation: Correlation, state: State) -> Array:
    """The part of the uncertainty that comes from the covariance of the parameters."""
    with np.errstate(all="ignore"):
        errors, _ = _fit_errors_and_excess(correlation, state)
        return np.asarray(np.sqrt(np.nan_to_num(errors**2).sum(axis=0)))


def _beyond_measured(correlation: Correlation, state: State) -> tuple[Array, Array]:
    """The distance from the measured states, in K and in Pa."""
    low, high = correlation.region.measured_T
    kelvins = np.maximum(np.maximum(low - state.T, state.T - high), 0.0)
    if correlation.prop.kind == "equilibrium":
        return kelvins, np.zeros_like(kelvins)
    return kelvins, np.maximum(state.p - correlation.region.highest_p(state.T), 0.0)


def uncertainty(correlation: Correlation, state: State) -> Array:
    return budget_of(correlation, state).total


def budget_of(correlation: Correlation, state: State) -> ErrorBudget:
    """Of the value, or with `state.along` of its slope."""
    with np.errstate(all="ignore"):
        return (_of_slope if state.along else _of_value)(correlation, state)


def _of_value(correlation: Correlation, state: State) -> ErrorBudget:
    values, (errors, excess) = correlation.continued(state), _fit_errors_and_excess(correlation, state)
    spread = correlation.stored.reported["spread"].si * spread_scale(correlation, state, values)
    (kelvins, pascals), trend = _beyond_measured(correlation, state), correlation.prop.trend
    mixed, growth = len(state.x) > 1, []
    if mixed:
        change = kelvins * EXCESS_CHANGE_PER_K + pascals * EXCESS_CHANGE_PER_PA
        growth.append(((excess + spread) * change) ** 2)
    if trend and not correlation.parts:  # no part follows the liquid beyond the measured states
        share = thresholds.ASSUMED_COMPRESSION_ERROR
        if correlation.knows_pressure:
            share = thresholds.FITTED_COMPRESSION_ERROR
        of_curvature, of_pressure = trend.bend * kelvins**2 / 2, share * trend.per_MPa * pascals / 1e6
        growth.append(values**2 * (of_curvature**2 + of_pressure**2))
        if (
            mixed and np.ptp(correlation.region.measured_T) < thresholds.ONE_ISOTHERM_K
        ):  # one isotherm shows no slope
            growth.append((values * trend.per_K * kelvins) ** 2)
    return ErrorBudget(
        fit=np.nan_to_num(errors**2).sum(axis=0),
        spread=spread**2 * (1.0 + (kelvins / thresholds.EXTRAPOLATION_SPREAD_K) ** 2),
        growth=growth,
        parts=of_parts(correlation, state, values) ** 2 if mixed else 0.0,
    )


def _stepped(state: State, along: str) -> State:
    step = _STATE_STEPS[along]
    if along == "T":
        return State(state.T + step, state.p, state.x)
    if along == "p":
        return State(state.T, state.p + step, state.x)
    inwards = np.where(state.x[0] > 0.5, -step, step)  # so that the fractions stay between 0 and 1
    return State(state.T, state.p, (state.x[0] + inwards, *(x - inwards for x in state.x[1:2]), *state.x[2:]))


def _of_slope(correlation: Correlation, state: State) -> ErrorBudget:
    """An offset cancels in a slope, so only the errors that change along it count."""
    along, here = str(state.along), replace(state, along=None, anchor=None)
    step, there, prop = _STATE_STEPS[along], _stepped(state, along), correlation.prop
    values, (errors, excess) = correlation.continued(here), _fit_errors_and_excess(correlation, here)
    of_parameters = (_fit_errors_and_excess(correlation, there)[0] - errors) / step
    of_calibration = thresholds.SLOPE_ERRORS[along] * (correlation.continued(there) - values) / step
    budget = ErrorBudget(fit=(of_parameters**2).sum(axis=0), spread=of_calibration**2)
    spread = correlation.stored.reported["spread"].si
    if along == "x":  # the steepest slope of 4 x1 x2 times the spread
        steepest = 4.0 * spread * (1.0 if prop.excess else np.abs(values))
        return replace(budget, spread=budget.spread + steepest**2)
    if len(state.x) > 1:
        size = excess + spread * spread_scale(correlation, here, values)
        rate = EXCESS_CHANGE_PER_K if along == "T" else EXCESS_CHANGE_PER_PA
        change = thresholds.EXCESS_SLOPE_ERROR * size * rate
        return replace(budget, growth=[change**2], parts=of_parts(correlation, state, values) ** 2)
    if along == "T" and prop.trend:
        # Curvature that the fit lacks counts from the middle of a linear fit, else from the last point.
        if len(correlation.directions) < 3:
            kelvins = np.abs(state.T - np.mean(correlation.region.measured_T))
        else:
            kelvins, _ = _beyond_measured(correlation, state)
        return replace(budget, growth=[(values * prop.trend.bend * kelvins) ** 2])
    return budget


def observed_spread(points: Observations, misses: Array, expected: float) -> float:
    """A set's spread, from a quantile of its points' misses in which every paper has the same weight."""
    counts = np.bincount(points.papers)
    order, papers = np.argsort(misses), np.count_nonzero(counts)
    shares = np.cumsum(1.0 / counts[points.papers[order]]) / papers
    quantile = misses[order][min(int(np.searchsorted(shares, thresholds.COVERED_SHARE)), len(order) - 1)]
    observed = quantile / thresholds.COVERED_SPREADS
    # Pooled with the expected spread. The fit's level takes one degree of freedom.
    return float(np.sqrt((PRIOR_PAPERS * expected**2 + papers * observed**2) / (PRIOR_PAPERS + papers - 1)))
