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
from thermodb.evaluation.correlation import Correlation, own_steps
from thermodb.evaluation.fitted import SCATTER, Fitted, draft, finished, paper_errors, paper_means
from thermodb.evaluation.gathering import SystemSets
from thermodb.evaluation.regions import LOW_PRESSURE, ceiling, region_around
from thermodb.evaluation.shape import shape_fault
from thermodb.evaluation.uncertainty import harshness
from thermodb.fitting.fitter import Solution, fit
from thermodb.fitting.weights import Errors
from thermodb.models.excess.variables import STIFFNESS
from thermodb.models.kinds import TemperatureEquation
from thermodb.models.registry import FORMS, model_of
from thermodb.models.steps import with_slopes

# Closer to the critical point, Tait's B falls to zero and no equation here follows the liquid.
_HIGHEST_REDUCED_T = 0.9
_NEAR_CRITICAL = 0.7  # from where equations that know the critical point are worth trying
# The span in K and the number of isotherms that a third, a fourth, … term needs.
_NEEDS = ((9, 3), (25, 6), (50, 8), (90, 10), (140, 12))
_SHOWS_A_SLOPE_K = 15.0
_POWERS = (2.0, 6.0, -6.0)  # DIPPR 101's E. The last follows a liquid that thickens towards its glass
# A paper's thermometer and gauge tilt its values by its usual error over this span, and by this share
# of what pressure does. By cross-validation.
_TILT_K, _TILT_IN_P = 60.0, 0.01
# Liquids that few have measured come less pure than those that give the usual spread.
_OF_RARE, _OF_STATED = 2.0, 0.7
# Beyond the points of one paper and of several: the least and the most. It grows by a share of their span.
_MARGINS_K, _MARGIN_SHARE = ((1.0, 5.1), (5.1, 12.0)), 1 / 6
_MOST_STEADY_TERMS = 5  # a longer polynomial swings soon after its last point, and gets the least margin
_IGNORED_BEYOND = 8.0  # times the usual miss
_GULDBERG = 1.5  # the usual critical temperature, over the normal boiling point
_MOST_TRIMS, _TRIMMED_SHARE, _FOLLOWED_WITHIN = 4, 0.1, 3.0
# Tait's C is near 0.2 for all liquids, and B falls by half in 100 K (Dymond and Malhotra).
_STIFFNESS_PRIORS = {"B1": (-0.7, 0.5), "B2": (0.0, 0.3), "B3": (0.0, 0.15), "B4": (0.0, 0.05)}
_TAIT_PRIORS = {"C0": (0.2, 0.04), "C1": (0.0, 0.02)}

Priors = dict[str, tuple[float, float]]  # each parameter's usual value, and how far liquids differ from it


@dataclass(frozen=True)
class _Equation:
    model: str
    held: Mapping[str, float]
    most_terms: int


def evaluate_pure(prop: Property, points: Observations, system: SystemSets) -> Fitted | None:
    (compound,) = system.compounds
    critical = system.constant("critical_temperature", compound)
    if critical and prop.kind == "equilibrium" and points.state.T.max() > 1.01 * critical:
        critical = None  # the liquid was seen beyond it
    if prop.kind == "equilibrium":
        hottest = critical or np.inf
    else:
        boiling = compound.boiling_point or system.constant("normal_boiling_temperature", compound)
        hottest = _HIGHEST_REDUCED_T * (critical or _GULDBERG * (boiling or np.inf))
    points = points.take(hottest > points.state.T)
    for trim in range(_MOST_TRIMS + 1):
        if not len(points):
            return None
        found = _Liquid(prop, points, system, critical).best()
        if found is None or trim == _MOST_TRIMS or (limit := _followed_up_to(found)) is None:
            return found
        points = points.take(limit > points.state.T)
    return None


def _followed_up_to(found: Fitted) -> float | None:
    """An unknown critical point shows in the hottest points: the equation misses them."""
    T, prop = found.points.state.T, found.correlation.prop
    limit = T.max() - _TRIMMED_SHARE * np.ptp(T)
    misses = np.abs(found.residuals) / (
        prop.spread_in(found.correlation.compounds) * prop.widening(found.points.values)
    )
    hot = limit < T
    if hot.sum() < 3 or (~hot).sum() < 10 or found.points.state.p[hot].min() <= LOW_PRESSURE:
        return None
    missed = np.quantile(misses[hot], 0.8) > _FOLLOWED_WITHIN * max(
        1.0, float(np.quantile(misses[~hot], 0.5))
    )
    return float(limit) if missed else None


class _Liquid:
    def __init__(
        self, prop: Property, points: Observations, system: SystemSets, critical: float | None
    ) -> None:
        assert prop.trend is not None
        self._prop, self._trend, self._points, self._system, self._critical = (
            prop,
            prop.trend,
            points,
            system,
            critical,
        )
        state = points.state
        self._span, self._isotherms = float(np.ptp(state.T)), len(np.unique(state.T.round()))
        self._pressed = (state.p > LOW_PRESSURE) & (prop.kind != "equilibrium") & bool(self._trend.per_MPa)
        self._variant = (
            None if not self._pressed.any() else "tait" if prop.name == "density" else "pressure_series"
        )
        self._spread = prop.spread_in(system.compounds)
        self._logs = np.log(points.values)
        harsh = harshness(prop, state, (state.T.min(), state.T.max()))
        self._expected = self._spread * prop.widening(points.values) * harsh

    def best(self) -> Fitted | None:
        """The equation that fits best, with fewer terms if it must lose some to keep its shape."""
        errors = self._errors()
        found: list[tuple[float, int, _Equation, Solution]] = []
        for equation in self._equations():
            with suppress(FitError):
                solution = self._fit(equation, errors, robust=not found)
                errors = errors if found else solution.weights.learnt()
                found.append((solution.score, len(found), equation, solution))
        result = None
        for _, order, equation, solution in sorted(found):
            with suppress(FitError):
                solution = self._fit(equation, self._errors()) if order else solution
                while True:
                    correlation = self._correlation(equation, solution)
                    fault = shape_fault(
                        correlation, self._points.state.take(correlation.region.covers(self._points.state))
                    )
                    if result is None or not fault:
                        result = correlation, solution, fault
                    terms = sum(name in FORMS[equation.model].parameters[1] for name in solution.names)
                    if not fault or not FORMS[equation.model].optional.intersection(solution.names):
                        break
                    solution = self._fit(equation := replace(equation, most_terms=terms - 1), self._errors())
            if result and not result[2]:
                break
        if result is None:
            return None
        values = self._points.values
        stated = np.nan_to_num(
            self._points.uncertainties / values / self._prop.widening(values), nan=self._spread
        )
        usual = np.hypot(_OF_RARE * self._spread, _OF_STATED * np.median(stated))
        return finished(result[0], result[1], self._points, float(usual), result[2])

    def _equations(self) -> Iterator[_Equation]:
        count, T = len(self._points), self._points.state.T
        most = 2 + sum(
            self._span >= span and self._isotherms >= least and count > least for span, least in _NEEDS
        )
        for number, name in enumerate(self._prop.equations):
            model = FORMS[name]
            if "Tc" in model.held:
                if self._critical and T.max() > _NEAR_CRITICAL * self._critical and most > 2:
                    yield _Equation(name, {"Tc": self._critical}, most)
            elif "E" in model.held:
                yield from (_Equation(name, {"E": E}, most) for E in _POWERS[: None if most > 4 else 1])
            elif number == 0 or most > 2:
                yield _Equation(name, {}, most)

    def _errors(self) -> Errors:
        points, state = self._points, self._points.state
        usual = paper_errors(points, self._prop, self._expected)
        # Were a paper's offset uneven, the shape of its smooth points would seem to tell the true level.
        level = 1.0 / paper_means(points, 1.0 / usual)
        shared = [level, usual - level, usual * np.tanh((state.T - paper_means(points, state.T)) / _TILT_K)]
        if self._variant:
            effect = (
                self._trend.per_MPa
                / 1e6
                * STIFFNESS
                * np.log((state.p + STIFFNESS) / (ATMOSPHERE + STIFFNESS))
            )
            shared.append(_TILT_IN_P * effect)
        return Errors(SCATTER * usual, points.papers, np.column_stack(shared))

    def _pressure_terms(self) -> tuple[Priors, dict[str, list[str]]]:
        """The terms that the isotherms under pressure can show, and which of them are optional."""
        if not self._variant:
            return {}, {}
        state = self._points.state.take(self._pressed)
        in_T = sum(
            np.ptp(state.T) >= span and len(np.unique(state.T.round())) >= least for span, least in _NEEDS[:3]
        )
        stiffness = 300.0 if self._prop.logarithmic else 100.0  # in MPa
        priors = {"B0": (np.log(stiffness), 1.0), **dict(list(_STIFFNESS_PRIORS.items())[: 1 + in_T])}
        optional = {b: [a] for a, b in pairwise(list(priors)[1:])}
        if self._variant == "tait":
            return priors | _TAIT_PRIORS, optional | {"C1": []}
        size = self._trend.per_MPa * stiffness
        priors["P10"] = (size, abs(size) + 0.05)
        for power, degree in ((1, 1), (2, 0), (1, 2), (2, 1), (3, 0)):
            name = f"P{power}{degree}"
            priors[name] = (0.0, (abs(size) + 0.05) * 0.5 ** (power + degree - 1))
            optional[name] = [
                one for one in (f"P{power - 1}{degree}", f"P{power}{degree - 1}") if one in priors
            ]
        return priors, optional

    def _held(self, equation: _Equation) -> dict[str, float]:
        T0 = {"T0": round(float(self._points.state.T[self._pressed].mean()))} if self._variant else {}
        return {**equation.held, **T0}

    def _fit(self, equation: _Equation, errors: Errors, *, robust: bool = True) -> Solution:
        model = model_of(equation.model, TemperatureEquation)
        state, held = self._points.state, self._held(equation)
        start = dict(model.start(state.T, self._points.values, held))
        needed = [name for name in start if name not in model.optional]
        start = dict(list(start.items())[: max(equation.most_terms, len(needed))])
        priors, optional = self._pressure_terms()
        optional |= {b: [a] for a, b in pairwise(start) if b in model.optional}
        if len(needed) < 3 <= len(start) and not held.keys() & {"E", "Tc"} and self._span >= _NEEDS[1][0]:
            del optional[list(start)[2]]  # every liquid bends over such a span
        names, count = [*start, *priors], len(state.T)
        steps = own_steps(model.name, self._variant, tuple(names))
        middle, reach = (state.T.min() + state.T.max()) / 2, max(self._span / 2, 0.5)
        if "Tc" in held:
            reach = min(reach, (held["Tc"] - middle) / 2)
        T = np.append(state.T, middle + reach * np.array([-1, 0, 1]))
        symbols = {**held, "T": T, "p": np.append(state.p, [ATMOSPHERE] * 3)}
        trend, usual = self._usual_trend(middle, reach)
        centres, sizes = np.array(list(priors.values())).reshape(-1, 2).T
        prior_rows = np.eye(len(names))[len(start) :] / sizes[:, None]

        def linearise(values: Array) -> tuple[Array, Array]:
            y, slopes = with_slopes(steps, "Y", dict(zip(names, values.tolist(), strict=True)), symbols)
            logs, slopes = np.log(y), slopes / y[:, None]
            residuals = (
                self._logs - logs[:count],
                usual - trend @ logs[count:],
                (centres - values[len(start) :]) / sizes,
            )
            return np.concatenate(residuals), np.vstack([slopes[:count], trend @ slopes[count:], prior_rows])

        return fit(
            linearise,
            start | {name: centre for name, (centre, _) in priors.items()},
            errors,
            optional,
            robust=robust,
        )

    def _usual_trend(self, T: float, step: float) -> tuple[Array, Array]:
        """For a narrow range, other liquids' slope and bend: rows on three logarithms, and targets."""
        slope, spread = self._trend.per_K, self._trend.per_K_spread
        if self._prop.name == "vapor_pressure":  # Trouton's rule
            slope = (11.5 - float(np.median(self._logs)) + np.log(ATMOSPHERE)) / T
            spread = 0.2 * abs(slope)
        bend, narrow = -2.0 * slope / T * self._prop.logarithmic, self._span < _SHOWS_A_SLOPE_K
        scales = np.array([narrow / spread, (self._span < 3 * _SHOWS_A_SLOPE_K) / (5.0 * self._trend.bend)])
        rows = np.array([[-0.5 / step, 0.0, 0.5 / step], [step**-2, -2.0 * step**-2, step**-2]])
        return rows * scales[:, None], np.array([slope, bend]) * scales

    def _correlation(self, equation: _Equation, solution: Solution) -> Correlation:
        held = {
            name: value
            for name, value in self._held(equation).items()
            if name != "E" or "D" in solution.names
        }
        values = solution.parameters | held
        return draft(
            self._prop, self._system.compounds, equation.model, self._variant, values, self._region(solution)
        )

    def _region(self, solution: Solution) -> Region:
        """A paper that the fit does not follow vouches for no range."""
        misses = np.abs(solution.residuals[: len(self._points)]) / self._expected
        points = self._points.take(misses <= _IGNORED_BEYOND * max(1.0, float(np.median(misses))))
        (compound,), state, prop = self._system.compounds, points.state, self._prop
        swings = sum(name in solution.names for name in "ABCDEFG") > _MOST_STEADY_TERMS
        region = region_around(
            state,
            min(margin_K(points), _MARGINS_K[1][0]) if swings else margin_K(points),
            boiling_known=bool(compound.boiling_point or self._system.vapor_pressure(compound)),
            any_pressure=prop.kind == "equilibrium",
        )
        # The margin does not reach into the solid, nor to the critical point.
        melting = (
            compound.melting_point or self._system.constant("normal_melting_temperature", compound) or 0.0
        )
        low = max(region.T[0], min(melting, region.measured_T[0] - 0.06))
        high = min(region.T[1], ((self._critical or np.inf) + region.measured_T[1]) / 2)
        steps = ceiling(state, margin_K(points)) if self._variant else ()
        return replace(region, T=(round(low, 3), round(high, 3)), ceiling=steps)


def margin_K(points: Observations) -> float:
    """How far beyond its points a correlation still counts as in range. One paper vouches for little more."""
    papers = len(np.unique(points.papers[[points.datasets[n].origin != "quoted" for n in points.owner]]))
    least, most = _MARGINS_K[papers > 1]
    return float(min(least + _MARGIN_SHARE * np.ptp(points.state.T), most))
