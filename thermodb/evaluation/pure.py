"""A pure liquid's property: which equation, with how many terms, over which range."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from thermodb.checks.observations import Observations
from thermodb.core.arrays import Array
from thermodb.core.errors import FitError
from thermodb.core.properties import Property
from thermodb.core.region import Region
from thermodb.core.state import ATMOSPHERE
from thermodb.core.thresholds import T_TOLERANCE
from thermodb.evaluation import thresholds
from thermodb.evaluation.correlation import Correlation, own_steps
from thermodb.evaluation.fitted import Fitted, draft, finished, paper_errors, paper_means, supported_terms
from thermodb.evaluation.gathering import SystemSets
from thermodb.evaluation.regions import ceiling, margin_K, region_around, terms_in_T
from thermodb.evaluation.shape import shape_fault
from thermodb.evaluation.thresholds import LOW_PRESSURE, PURE_TERM_NEEDS
from thermodb.evaluation.uncertainty import error_growth
from thermodb.fitting.fitter import Solution, fit
from thermodb.fitting.weights import Errors
from thermodb.models.constants import TROUTON_OF_MEASURED_LIQUIDS, constant_of
from thermodb.models.excess.mixing import STIFFNESS
from thermodb.models.kinds import TemperatureEquation
from thermodb.models.registry import FORMS, model_of
from thermodb.models.steps import with_slopes

Priors = dict[str, tuple[float, float]]  # each parameter's mean and standard deviation over liquids


@dataclass(frozen=True)
class _Equation:
    model: str
    held: Mapping[str, float]
    most_terms: int


def evaluate_pure(prop: Property, points: Observations, system: SystemSets) -> Fitted | None:
    (compound,) = system.compounds
    critical = constant_of(compound, "critical_temperature", system.constant)
    if prop.kind == "equilibrium":
        if critical and points.state.T.max() > thresholds.WRONG_CRITICAL_RATIO * critical:
            critical = None  # it must be wrong, since the liquid was measured above it
        hottest = critical or np.inf
    else:
        boiling = constant_of(compound, "normal_boiling_temperature", system.constant)
        hottest = thresholds.HIGHEST_REDUCED_T * (critical or thresholds.GULDBERG_RATIO * (boiling or np.inf))
    fitted = None
    for _ in range(thresholds.HOT_END_TRIMS + 1):
        points = points.take(hottest > points.state.T)
        fitted = _PureFit(prop, points, system, critical).best() if len(points) else None
        if fitted is None or (limit := _start_of_missed_hot_end(fitted)) is None:
            break
        hottest = limit
    return fitted


def _start_of_missed_hot_end(fitted: Fitted) -> float | None:
    """The T above which to drop points, if the fit misses the hottest ones and all are under pressure.

    That is the sign of a nearby critical point that is not stored.
    """
    points, prop = fitted.points, fitted.correlation.prop
    T = points.state.T
    limit = T.max() - thresholds.HOT_END_SHARE * np.ptp(T)
    hot = limit < T
    too_few = hot.sum() < thresholds.HOT_END_POINTS or (~hot).sum() < thresholds.HOT_END_OTHER_POINTS
    if too_few or points.state.p[hot].min() <= LOW_PRESSURE:
        return None
    spreads = prop.spread_in(fitted.correlation.compounds) * prop.widening(points.values)
    misses = np.abs(fitted.residuals) / spreads
    usual_miss = max(1.0, float(np.quantile(misses[~hot], 0.5)))
    hot_miss = np.quantile(misses[hot], thresholds.HOT_END_QUANTILE)
    return float(limit) if hot_miss > thresholds.HOT_END_MISS * usual_miss else None


class _PureFit:
    """Fits the logarithm of the values, so residuals and errors are relative."""

    def __init__(
        self, prop: Property, points: Observations, system: SystemSets, critical: float | None
    ) -> None:
        assert prop.trend is not None
        self._prop, self._trend, self._points = prop, prop.trend, points
        self._system, self._critical = system, critical
        state = points.state
        self._span, self._logs = float(np.ptp(state.T)), np.log(points.values)
        self._compressed = state.p > LOW_PRESSURE
        self._variant = None  # how the equation depends on pressure
        if self._compressed.any() and prop.kind != "equilibrium" and self._trend.per_MPa:
            self._variant = "tait" if prop.name == "density" else "pressure_series"
        self._spread = prop.spread_in(system.compounds)
        growth = error_growth(prop, state, (state.T.min(), state.T.max()))
        self._point_spreads = self._spread * prop.widening(points.values) * growth

    def best(self) -> Fitted | None:
        """The best-fitting equation that has a liquid's shape. If none has, the best, as a suspect set."""
        result = None
        for correlation, solution in self._candidates():
            state = self._points.state
            fault = shape_fault(correlation, state.take(correlation.region.covers(state)))
            if result is None or not fault:
                result = correlation, solution, fault
            if not fault:
                break
        if result is None:
            return None
        correlation, solution, fault = result
        values = self._points.values
        stated = self._points.uncertainties / values / self._prop.widening(values)
        expected_spread = np.hypot(
            thresholds.LIQUID_SPREADS * self._spread,
            thresholds.LIQUID_SPREAD_OF_STATED * np.median(np.nan_to_num(stated, nan=self._spread)),
        )
        return finished(correlation, solution, self._points, float(expected_spread), fault)

    def _candidates(self) -> Iterator[tuple[Correlation, Solution]]:
        """The equations by their score, each followed by its forms with fewer terms."""
        # The first fit is robust. The others take over its weights, so that the scores can be compared.
        errors = self._errors()
        scored: list[tuple[float, int, _Equation, Solution]] = []
        for equation in self._equations():
            with suppress(FitError):
                solution = self._fit(equation, errors, robust=not scored)
                if not scored:
                    errors = solution.weights.learnt()
                scored.append((solution.score, len(scored), equation, solution))
        for _, number, equation, solution in sorted(scored):
            model = FORMS[equation.model]
            with suppress(FitError):
                if number > 0:
                    solution = self._fit(equation, self._errors())
                yield self._correlation(equation, solution), solution
                while model.optional.intersection(solution.names):
                    terms = sum(name in model.parameters[1] for name in solution.names)
                    equation = replace(equation, most_terms=terms - 1)
                    solution = self._fit(equation, self._errors())
                    yield self._correlation(equation, solution), solution

    def _equations(self) -> Iterator[_Equation]:
        T = self._points.state.T
        needs = [(span, isotherms) for span, isotherms in PURE_TERM_NEEDS if len(T) > isotherms]
        most = 2 + supported_terms(T, needs)
        near_critical = self._critical and T.max() > thresholds.NEAR_CRITICAL_REDUCED_T * self._critical
        for number, name in enumerate(self._prop.equations):
            if "Tc" in FORMS[name].held:
                if self._critical and near_critical and most > 2:
                    yield _Equation(name, {"Tc": self._critical}, most)
            elif "E" in FORMS[name].held:
                exponents = thresholds.DIPPR_101_EXPONENTS
                for E in exponents if most > thresholds.EXPONENT_SEARCH_ABOVE else exponents[:1]:
                    yield _Equation(name, {"E": E}, most)
            elif number == 0 or most > 2:
                yield _Equation(name, {}, most)

    def _errors(self) -> Errors:
        """Each paper has an offset, a slope in T and a slope in p, as random effects."""
        points, state = self._points, self._points.state
        errors = paper_errors(points, self._prop, self._point_spreads)
        # The offset is two independent effects: a constant, and the rest, which varies with the errors.
        # As one effect it would have a known shape, from which the fit would wrongly infer its size.
        constant = 1.0 / paper_means(points, 1.0 / errors)
        in_T = errors * np.tanh((state.T - paper_means(points, state.T)) / thresholds.SLOPE_ERROR_K)
        effects = [constant, errors - constant, in_T]
        if self._variant:
            log_p = np.log((state.p + STIFFNESS) / (ATMOSPHERE + STIFFNESS))
            effects.append(thresholds.COMPRESSION_ERROR * (self._trend.per_MPa / 1e6 * STIFFNESS * log_p))
        return Errors(thresholds.SCATTER * errors, points.papers, np.column_stack(effects))

    def _pressure_terms(self) -> tuple[Priors, dict[str, list[str]]]:
        """The terms that the isotherms under pressure support, and those that each optional one needs."""
        if not self._variant:
            return {}, {}
        in_T = supported_terms(self._points.state.T[self._compressed], PURE_TERM_NEEDS[:3])
        B_MPa = thresholds.LOGARITHMIC_B_MPA if self._prop.logarithmic else thresholds.USUAL_B_MPA
        priors = {"B0": (np.log(B_MPa), thresholds.LN_B_SIGMA)}
        priors |= dict(list(thresholds.TAIT_B_PRIORS.items())[: 1 + in_T])
        optional = {b: [a] for a, b in pairwise(list(priors)[1:])}
        if self._variant == "tait":
            return priors | thresholds.TAIT_C_PRIORS, optional | {"C1": []}
        size = self._trend.per_MPa * B_MPa
        sigma = abs(size) + thresholds.PRESSURE_TERM_SIGMA
        priors["P10"] = (size, sigma)
        for p_power, T_power in ((1, 1), (2, 0), (1, 2), (2, 1), (3, 0)):
            name, lower = f"P{p_power}{T_power}", (f"P{p_power - 1}{T_power}", f"P{p_power}{T_power - 1}")
            priors[name] = (0.0, sigma * thresholds.PRESSURE_TERM_DECAY ** (p_power + T_power - 1))
            optional[name] = [term for term in lower if term in priors]
        return priors, optional

    def _held(self, equation: _Equation) -> dict[str, float]:
        T0 = {"T0": round(float(self._points.state.T[self._compressed].mean()))} if self._variant else {}
        return {**equation.held, **T0}

    def _fit(self, equation: _Equation, errors: Errors, *, robust: bool = True) -> Solution:
        """The rows are the points, the priors of the slope and curvature, and those of the pressure terms."""
        model = model_of(equation.model, TemperatureEquation)
        state, held = self._points.state, self._held(equation)
        start = dict(model.start(state.T, self._points.values, held))
        needed = [name for name in start if name not in model.optional]
        start = dict(list(start.items())[: max(equation.most_terms, len(needed))])
        priors, optional = self._pressure_terms()
        optional |= {b: [a] for a, b in pairwise(start) if b in model.optional}
        is_polynomial = not held.keys() & {"E", "Tc"}
        if is_polynomial and len(needed) < 3 <= len(start) and self._span >= PURE_TERM_NEEDS[1][0]:
            del optional[list(start)[2]]  # every liquid's curve bends over such a span
        names, count = [*start, *priors], len(state.T)
        steps = own_steps(model.name, self._variant, tuple(names))
        # Three further states give the slope and the curvature by central differences.
        middle, step = (state.T.min() + state.T.max()) / 2, max(self._span / 2, 0.5)
        if "Tc" in held:
            step = min(step, (held["Tc"] - middle) / 2)
        T = np.append(state.T, middle + step * np.array([-1, 0, 1]))
        symbols = {**held, "T": T, "p": np.append(state.p, [ATMOSPHERE] * 3)}
        differences, usual_trend = self._trend_priors(middle, step)
        means, sigmas = np.array(list(priors.values())).reshape(-1, 2).T
        prior_rows = np.eye(len(names))[len(start) :] / sigmas[:, None]

        def linearise(values: Array) -> tuple[Array, Array]:
            y, slopes = with_slopes(steps, "Y", dict(zip(names, values.tolist(), strict=True)), symbols)
            logs, slopes = np.log(y), slopes / y[:, None]
            of_trend, of_priors = (
                usual_trend - differences @ logs[count:],
                (means - values[len(start) :]) / sigmas,
            )
            residuals = np.concatenate([self._logs - logs[:count], of_trend, of_priors])
            return residuals, np.vstack([slopes[:count], differences @ slopes[count:], prior_rows])

        initial = start | {name: mean for name, (mean, _) in priors.items()}
        return fit(linearise, initial, errors, optional, robust=robust)

    def _trend_priors(self, T: float, step: float) -> tuple[Array, Array]:
        """Weighted rows that give the slope and the curvature from three logarithms, and their usual values.

        The weights are zero where the points span enough to decide for themselves.
        """
        slope, slope_sigma = self._trend.per_K, self._trend.per_K_spread
        if self._prop.name == "vapor_pressure":
            slope = (TROUTON_OF_MEASURED_LIQUIDS - float(np.median(self._logs)) + np.log(ATMOSPHERE)) / T
            slope_sigma = thresholds.TROUTON_SLOPE_ERROR * abs(slope)
        curvature = -2.0 * slope / T if self._prop.logarithmic else 0.0  # that of a straight line in 1/T
        weights = np.zeros(2)
        if self._span < thresholds.SLOPE_PRIOR_BELOW_K:
            weights[0] = 1.0 / slope_sigma
        if self._span < thresholds.CURVATURE_PRIOR_BELOW_K:
            weights[1] = 1.0 / (thresholds.CURVATURE_PRIOR_BENDS * self._trend.bend)
        rows = np.array([[-0.5 / step, 0.0, 0.5 / step], [step**-2, -2.0 * step**-2, step**-2]])
        return rows * weights[:, None], np.array([slope, curvature]) * weights

    def _correlation(self, equation: _Equation, solution: Solution) -> Correlation:
        values = solution.parameters | self._held(equation)
        if "E" in equation.held and "D" not in solution.names:  # E is the exponent of D's term
            del values["E"]
        region = self._region(solution)
        return draft(self._prop, self._system.compounds, equation.model, self._variant, values, region)

    def _region(self, solution: Solution) -> Region:
        """That of the points which the fit follows."""
        misses = np.abs(solution.residuals[: len(self._points)]) / self._point_spreads
        followed = misses <= thresholds.OUT_OF_RANGE_MISSES * max(1.0, float(np.median(misses)))
        points, (compound,) = self._points.take(followed), self._system.compounds
        margin = margin_K(points)
        if terms_in_T(solution.names) > thresholds.FULL_MARGIN_TERMS:
            margin = min(margin, thresholds.MANY_PAPERS_MARGIN_K[0])
        region = region_around(
            points.state,
            margin,
            boiling_known=bool(compound.boiling_point or self._system.vapor_pressure(compound)),
            any_pressure=self._prop.kind == "equilibrium",
        )
        # The margin does not reach into the solid, nor to the critical point.
        melting = constant_of(compound, "normal_melting_temperature", self._system.constant)
        low = max(region.T[0], min(melting or 0.0, region.measured_T[0] - T_TOLERANCE))
        high = min(region.T[1], ((self._critical or np.inf) + region.measured_T[1]) / 2)
        highest_p = ceiling(points.state, margin_K(points)) if self._variant else ()
        return replace(region, T=(round(low, 3), round(high, 3)), ceiling=highest_p)
