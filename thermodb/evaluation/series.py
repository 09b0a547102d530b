"""Fitting the series that a mixture has beyond its parts. It is linear in its coefficients."""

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
from thermodb.evaluation.correlation import Correlation, own_steps, state_symbols
from thermodb.evaluation.fitted import SCATTER, Fitted, draft, finished, paper_errors, paper_means
from thermodb.evaluation.regions import LOW_PRESSURE
from thermodb.evaluation.shape import shape_fault
from thermodb.evaluation.uncertainty import mass_fractions, unit_of_spread
from thermodb.fitting.fitter import Solution, fit
from thermodb.fitting.weights import Errors
from thermodb.models.steps import run

# Between papers, an excess differs by this share of itself and of the property's spread. By cross-validation.
_OF_EXCESS, _OF_SPREAD = 0.025, 0.6
_DECAY = 0.7  # the usual size of a term, over that of the one before it
_UNBOUNDED = 1e3  # times the excess: the prior of a first term, which the points alone decide
_TILT_K = 60.0
# The span and the number of levels that a first, second and third power of t or of L needs.
_NEEDS_K, _NEEDS_PA = ((4, 2), (20, 4), (70, 6)), ((1e6, 2), (15e6, 4), (60e6, 7))
_HIGHEST_ORDER = 8  # of a term, with t and L counted twice


@dataclass(frozen=True)
class Term:
    """A function of the composition, such as "A2", which the series multiplies by powers of t and L."""

    name: str
    order: int  # 0 for the first of its kind
    after: tuple[str, ...] = ()
    needed: bool = False
    whole: bool = False  # it stands in for a pure liquid, and so moves with T and p as much as one does
    under_pressure: bool = False  # it is zero at 1 atm


@dataclass
class Series:
    """`points` are the mixtures, and `ends` the same papers' pure liquids, which show each paper's offset."""

    prop: Property
    model: str
    rule: str
    parts: Sequence[Correlation]
    terms: Sequence[Term]
    points: Observations
    ends: Observations
    region: Region
    limits: Mapping[str, float]  # of the set, where they go beyond the region

    @cached_property
    def _all(self) -> Observations:
        return self.points.joined(self.ends) if len(self.ends) else self.points

    def correlation(self, values: Mapping[str, float]) -> Correlation:
        compounds = self.points.datasets[0].compounds
        found = draft(self.prop, compounds, self.model, self.rule, values, self.region, self.parts)
        return Correlation(replace(found.stored, **self.limits), self.parts)  # type: ignore[arg-type]

    @cached_property
    def _bare(self) -> Correlation:
        return self.correlation({})

    @cached_property
    def _scope(self) -> dict[str, Any]:
        with np.errstate(all="ignore"):
            return run(self._bare.part_steps, self._bare.symbols | state_symbols(self._all.state))

    @cached_property
    def _additive(self) -> tuple[Array, Array]:
        """The measured values as the rule adds them, and what a residual of 1 amounts to in that."""
        values = self._all.values
        if self.rule == "molar_volume":
            values = np.array(self._bare.masses) @ self._all.state.x / values
        if self.rule == "logarithmic":
            return np.log(values), np.ones(len(values))
        return values, np.ones(len(values)) if self.rule == "excess" else values * (
            -1 if "volume" in self.rule else 1
        )

    @cached_property
    def _powers(self) -> list[tuple[int, int]]:
        state = self.points.state
        p = np.maximum(state.p, LOW_PRESSURE) * (self.prop.kind != "equilibrium")
        in_T = sum(np.ptp(state.T) >= span and len(np.unique(state.T.round())) >= n for span, n in _NEEDS_K)
        in_p = sum(np.ptp(p) >= span and len(np.unique((p / 1e6).round())) >= n for span, n in _NEEDS_PA)
        return [
            (j, k)
            for j in range(in_T + 1)
            for k in range(max(in_p, p.max() > 2e6) + 1)
            if in_p or not k or j == 0
        ]

    def _candidates(self, highest: int) -> Iterator[tuple[str, Term, int, int]]:
        for term in self.terms:
            for j, k in self._powers:
                if (
                    term.order + 2 * (j + k) <= max(highest, 2 * term.under_pressure)
                    and k >= term.under_pressure
                ):
                    yield f"{term.name}{j}{k}", term, j, k

    def _design(self, names: Sequence[str], held: Mapping[str, float]) -> tuple[Array, Array]:
        """The columns of the terms, and what the parts leave for them to explain."""
        steps = own_steps(self.model, None, tuple(names)) + self._bare.mixing.after()[:1]
        scope = run(
            steps, self._scope | dict(held) | dict(zip(names, np.eye(len(names))[:, :, None], strict=True))
        )
        additive, scale = self._additive
        return (scope["W"] / scale).T, (additive - scope["parts"]) / scale

    def _shape(self, state: State) -> Array:
        return unit_of_spread(self._bare, state, np.ones(len(state.T)))

    def _size(self, excess: Array) -> float:
        """Of the excess where it is largest, by a median so that a gross error does not count."""
        excess, count = excess[: len(self.points)], len(self.points)
        excess = excess if self.parts or self.prop.excess else excess - np.median(excess)
        return float(np.median(np.abs(excess) / np.maximum(self._shape(self._all.state)[:count] ** 2, 1e-3)))

    def usual_spread(self, size: float) -> float:
        prop = self.prop
        if prop.excess:  # dilute mixtures are off by a share of their own excess, not of the equimolar one
            reached = float(self._shape(self.points.state).max())
            return float(np.hypot(prop.spread * size * reached, prop.floor))
        return float(np.hypot(_OF_EXCESS * size, prop.spread * (_OF_SPREAD if self.parts else 1.0)))

    def _errors(self, size: float) -> Errors:
        points, state, prop = self._all, self._all.state, self.prop
        shape = self._shape(state)
        excess = self.usual_spread(size) * shape**2
        usual = paper_errors(
            points, prop, self.usual_spread(size) * np.maximum(shape, 0.2) if prop.excess else prop.spread
        )
        tilt = (state.T - paper_means(points, state.T)) / _TILT_K
        if prop.excess:
            return Errors(
                2.0 * SCATTER * usual, points.papers, np.column_stack([usual * shape, usual * shape * tilt])
            )
        # A printed excess is already relative to its paper's own pure liquids.
        printed = [str(one.converted_from).startswith("excess") for one in points.datasets]
        absolute = ~np.array(printed)[points.owner]
        offsets = paper_means(points, usual) * absolute * mass_fractions(self._bare, state)
        shared = np.column_stack([*offsets, excess, np.hypot(usual * absolute, excess) * tilt])
        return Errors(SCATTER * np.hypot(usual, excess), points.papers, shared)

    def fit(
        self, held: Mapping[str, float], errors: Errors | None = None, highest: int = _HIGHEST_ORDER
    ) -> Solution:
        """Robustly, unless the `errors` are given."""
        candidates = list(self._candidates(highest))
        names = [name for name, *_ in candidates]
        design, excess = self._design(names, held)
        size, trend = self._size(excess), self.prop.trend
        scale, count = float(np.median(np.abs(self._additive[1]))), len(self.points)
        largest = max(size * float(self._shape(self.points.state).max()) ** 2, self.usual_spread(0.0))
        sizes, optional = [], {}
        for name, term, j, k in candidates:
            if term.under_pressure:
                usual = 0.0
            else:
                peak = float(np.abs(design[:count, names.index(f"{term.name}00")]).max()) or 1.0
                usual = largest / peak * (_UNBOUNDED if term.needed and not j + k else 1.0)
            if term.whole and trend and j + k:
                usual += scale * 100.0 * (abs(trend.per_K) + abs(trend.per_MPa))
            sizes.append(usual * _DECAY ** (term.order + k))
            if not term.needed or j + k > term.under_pressure:
                before = [f"{other}{j}{k}" for other in term.after] + [
                    f"{term.name}{j - 1}{k}",
                    f"{term.name}{j}{k - 1}",
                ]
                optional[name] = [other for other in before if other in names]
        if not self.parts and not self.prop.excess:  # the first term is then the value itself
            sizes[0] = _UNBOUNDED * max(sizes[0], float(np.abs(excess).max()))
        rows = np.vstack([design, np.diag(1.0 / np.array(sizes))])
        observed = np.append(excess, np.zeros(len(names)))
        start = dict.fromkeys(names, 0.0)
        solution = fit(
            lambda values: (observed - rows @ values, rows),
            start,
            errors or self._errors(size),
            optional,
            robust=not errors,
        )
        return replace(solution, held=held)

    def finish(self, solution: Solution) -> Fitted:
        """With fewer terms, or over the measured range alone, if that is needed to keep the shape."""
        usual = self.usual_spread(self._size(self._design([solution.names[0]], solution.held)[1]))
        first = solution, shape_fault(self.correlation(solution.parameters), self.points.state)
        if not first[1]:
            return finished(self.correlation(solution.parameters), solution, self.points, usual, None)
        narrow = replace(self, limits={})
        for highest in (None, 5, 3):
            trial = solution if highest is None else narrow.fit(solution.held, highest=highest)
            if not shape_fault(correlation := narrow.correlation(trial.parameters), self.points.state):
                return finished(correlation, trial, self.points, usual, None)
        return finished(narrow.correlation(solution.parameters), solution, self.points, usual, first[1])
