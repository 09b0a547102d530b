"""Fitting a mixture's series, which is its excess over its parts. It is linear in its coefficients.

The parts are the sets of its pure liquids and pairs. A coefficient such as A210 multiplies the term A2 in
the composition by t¹ L⁰, where t is the reduced temperature and L the logarithm of the pressure.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from thermodb.checks.observations import Observations
from thermodb.core.arrays import Array
from thermodb.core.properties import Property
from thermodb.core.region import Region
from thermodb.core.state import State
from thermodb.evaluation import thresholds
from thermodb.evaluation.correlation import Correlation, own_steps, state_symbols
from thermodb.evaluation.fitted import Fitted, draft, finished, paper_errors, paper_means, supported_terms
from thermodb.evaluation.shape import shape_fault
from thermodb.evaluation.thresholds import SCATTER
from thermodb.evaluation.uncertainty import mass_fractions, spread_scale
from thermodb.fitting.fitter import Solution, fit, linear
from thermodb.fitting.weights import Errors
from thermodb.models.steps import run

_VAGUE = 1e3  # widens the prior of a first term, so that the points alone decide it


@dataclass(frozen=True)
class Term:
    """A function of the composition, such as "A2"."""

    name: str
    order: int  # 0 for the first of its kind
    after: tuple[str, ...] = ()  # the terms without which it is not used
    needed: bool = False
    replaces_liquid: bool = False  # it stands in for a pure liquid, and varies with T and p as much as one
    under_pressure: bool = False  # it is zero at 1 atm


@dataclass
class Series:
    """`points` are the mixtures, and `ends` the same papers' pure liquids, which show each paper's offset."""

    prop: Property
    model: str
    rule: str  # the mixing rule, which says what the parts add up in
    parts: Sequence[Correlation]
    terms: Sequence[Term]
    points: Observations
    ends: Observations
    region: Region
    limits: Mapping[str, Any]  # the set's T_min, T_max and p_max, where they go beyond the region

    @cached_property
    def _with_ends(self) -> Observations:
        return self.points.joined(self.ends) if len(self.ends) else self.points

    def _correlation(self, values: Mapping[str, float]) -> Correlation:
        compounds = self.points.datasets[0].compounds
        stored = draft(self.prop, compounds, self.model, self.rule, values, self.region, self.parts).stored
        return Correlation(replace(stored, **self.limits), self.parts)

    @cached_property
    def _parts_only(self) -> Correlation:
        return self._correlation({})

    @cached_property
    def _part_values(self) -> dict[str, Any]:
        symbols = self._parts_only.symbols | state_symbols(self._with_ends.state)
        with np.errstate(all="ignore"):
            return run(self._parts_only.part_steps, symbols)

    @cached_property
    def _additive(self) -> tuple[Array, Array]:
        """The measured values in the rule's additive quantity, and the factor from a residual to that."""
        values, ones = self._with_ends.values, np.ones(len(self._with_ends))
        if self.rule == "molar_volume":
            volumes = np.array(self._parts_only.masses) @ self._with_ends.state.x / values
            return volumes, -volumes
        if self.rule == "logarithmic":
            return np.log(values), ones
        return values, ones if self.rule == "excess" else values

    @cached_property
    def _powers(self) -> list[tuple[int, int]]:
        """Those of t and of L that the points support."""
        state = self.points.state
        in_T = range(supported_terms(state.T, thresholds.MIXTURE_TERM_NEEDS_K) + 1)
        if self.prop.kind == "equilibrium":
            return [(j, 0) for j in in_T]
        p = np.maximum(state.p, thresholds.LOW_PRESSURE)
        in_p = range(supported_terms(p, thresholds.MIXTURE_TERM_NEEDS_PA, resolution=1e6) + 1)
        powers = [(j, k) for j in in_T for k in in_p]
        if len(in_p) == 1 and p.max() > thresholds.COMPRESSED_PA:  # a single high pressure supports one term
            powers.insert(1, (0, 1))
        return powers

    def _candidates(self, highest: int) -> Iterator[tuple[str, Term, int, int]]:
        """Each coefficient up to the `highest` order: its name, its term, and its powers of t and L."""
        for term in self.terms:
            for j, k in self._powers:
                if term.order + 2 * (j + k) <= highest and (k > 0 or not term.under_pressure):
                    yield f"{term.name}{j}{k}", term, j, k

    def _design(self, names: Sequence[str], held: Mapping[str, float]) -> tuple[Array, Array]:
        """The coefficients' columns, and the excess over the parts that they have to explain."""
        steps = own_steps(self.model, None, tuple(names)) + self._parts_only.mixing.after()[:1]
        unit_vectors = dict(zip(names, np.eye(len(names))[:, :, None], strict=True))
        scope = run(steps, self._part_values | dict(held) | unit_vectors)
        additive, scale = self._additive
        return (scope["W"] / scale).T, (additive - scope["parts"]) / scale

    def _taper(self, state: State) -> Array:
        """The root of a parabola: 1 where the excess is largest, and 0 where the parts give the value."""
        return spread_scale(self._parts_only, state, np.ones(len(state.T)))

    def _peak(self, excess: Array) -> float:
        """The excess at the curve's maximum, estimated by a median so that a gross error does not count."""
        excess = excess[: len(self.points)]
        if not (self.parts or self.prop.excess):
            excess = excess - np.median(excess)
        taper = self._taper(self._with_ends.state)[: len(self.points)]
        return float(np.median(np.abs(excess) / np.maximum(taper**2, 1e-3)))

    def _expected_spread(self, peak: float) -> float:
        prop = self.prop
        if prop.excess:  # dilute mixtures are off by a share of their own excess, not of the equimolar one
            return float(
                np.hypot(prop.spread * peak * float(self._taper(self.points.state).max()), prop.floor)
            )
        share = thresholds.MIXTURE_SPREAD_OF_SPREAD if self.parts else 1.0
        return float(np.hypot(thresholds.MIXTURE_SPREAD_OF_EXCESS * peak, prop.spread * share))

    def _errors(self, peak: float) -> Errors:
        """A paper's random effects: an offset for each pure liquid, one of the excess, and a slope in T."""
        points, state, prop = self._with_ends, self._with_ends.state, self.prop
        taper, spread = self._taper(state), self._expected_spread(peak)
        slope = (state.T - paper_means(points, state.T)) / thresholds.SLOPE_ERROR_K
        if prop.excess:
            errors = paper_errors(points, prop, spread * np.maximum(taper, thresholds.LEAST_TAPER))
            effects = [errors * taper, errors * taper * slope]
            return Errors(
                thresholds.EXCESS_SCATTER_FACTOR * SCATTER * errors, points.papers, np.column_stack(effects)
            )
        errors, of_excess = paper_errors(points, prop, prop.spread), spread * taper**2
        # A printed excess is relative to its paper's own pure liquids, so their offsets have cancelled.
        printed = np.array([str(dataset.converted_from).startswith("excess") for dataset in points.datasets])
        offset, mean_offset = np.where(printed[points.owner], 0.0, [errors, paper_means(points, errors)])
        of_liquids = mean_offset * mass_fractions(self._parts_only, state)
        effects = [*of_liquids, of_excess, np.hypot(offset, of_excess) * slope]
        return Errors(SCATTER * np.hypot(errors, of_excess), points.papers, np.column_stack(effects))

    def fit(
        self, held: Mapping[str, float], errors: Errors | None = None, highest: int = thresholds.HIGHEST_ORDER
    ) -> Solution:
        """A ridge regression: each coefficient has a prior around zero. Robust, unless `errors` are given."""
        candidates = list(self._candidates(highest))
        names = [name for name, *_ in candidates]
        design, excess = self._design(names, held)
        peak, trend = self._peak(excess), self.prop.trend
        scale = float(np.median(np.abs(self._additive[1])))
        largest = max(peak * float(self._taper(self.points.state).max()) ** 2, self._expected_spread(0.0))
        sigmas, optional = [], {}
        for name, term, j, k in candidates:
            is_first = (j, k) == ((0, 1) if term.under_pressure else (0, 0))
            sigma = 0.0
            if not term.under_pressure:  # the size at which the term alone would give the largest excess
                column = design[: len(self.points), names.index(f"{term.name}00")]
                sigma = largest / (float(np.abs(column).max()) or 1.0)
                if term.needed and is_first:
                    sigma *= _VAGUE
            if term.replaces_liquid and trend and j + k > 0:
                sigma += scale * thresholds.TREND_PRIOR_SPAN * (abs(trend.per_K) + abs(trend.per_MPa))
            sigmas.append(sigma * thresholds.TERM_DECAY ** (term.order + k))
            if not (term.needed and is_first):
                lower = [f"{other}{j}{k}" for other in term.after]
                lower += [f"{term.name}{j - 1}{k}", f"{term.name}{j}{k - 1}"]
                optional[name] = [other for other in lower if other in names]
        if not self.parts and not self.prop.excess:  # the first term is then the value itself
            sigmas[0] = _VAGUE * max(sigmas[0], float(np.abs(excess).max()))
        rows = np.vstack([design, np.diag(1.0 / np.array(sigmas))])
        regression, start = linear(rows, np.append(excess, np.zeros(len(names)))), dict.fromkeys(names, 0.0)
        solution = fit(regression, start, errors or self._errors(peak), optional, robust=not errors)
        return replace(solution, held=held)

    def finish(self, solution: Solution) -> Fitted:
        """If its shape is at fault, it is tried over the measured range alone, and then with fewer terms."""
        spread = self._expected_spread(self._peak(self._design([solution.names[0]], solution.held)[1]))
        correlation = self._correlation(solution.parameters)
        if not (fault := shape_fault(correlation, self.points.state)):
            return finished(correlation, solution, self.points, spread, None)
        narrow = replace(self, limits={})
        for highest in (None, *thresholds.FALLBACK_ORDERS):
            trial = solution if highest is None else narrow.fit(solution.held, highest=highest)
            if not shape_fault(correlation := narrow._correlation(trial.parameters), self.points.state):
                return finished(correlation, trial, self.points, spread, None)
        return finished(narrow._correlation(solution.parameters), solution, self.points, spread, fault)
