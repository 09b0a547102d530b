"""One activity model fitted to a pair's rows.

Each interaction is fitted as E = A T0/T + D (1 − T0/T) + C (T0/T − 1 + ln(T/T0)), whose terms are nearly
independent: A is its value at the middle temperature T0, D makes H^E independent of G^E, and C adds
curvature in T. D, C and the model's shape are kept only where the data support them. Measured H^E always
supports D.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations_with_replacement

import numpy as np

from thermodb.core.arrays import Array
from thermodb.core.region import Span
from thermodb.evaluation.activity import thresholds
from thermodb.fitting.equilibria import ActivityCoefficients, Kind, Targets
from thermodb.fitting.fitter import Solution, fit
from thermodb.fitting.residuals import deviations
from thermodb.models.activity.liquid import ActivityModel, Liquid
from thermodb.store.stored import StoredSet

_PAIRS = ("12", "21")
_STEP = 1e-6
# The search for starting values: how many rows, starts and steps it uses, and how far apart two distinct
# minima are, as a share of A's prior width.
_ROWS_TO_START, _STARTS, _START_STEPS, _DISTINCT = 60, 6, 8, 0.3
_LOGITS = np.linspace(-5.0, 5.0, 26)


@dataclass(frozen=True, eq=False)
class Regression:
    """`prior` is this model's set from papers that are not at hand. Its covariance is their weight.

    A shape, such as NRTL's alpha, is fitted about its usual value unless it is among the `constants`.
    Where an interaction's a or b is among them, A alone is fitted.
    """

    model: ActivityModel
    constants: Mapping[str, float]
    rows: Targets
    prior: StoredSet | None = None
    bends: bool = False  # whether C may be fitted

    @cached_property
    def _points(self) -> Targets:
        return self.rows.thinned(thresholds.MOST_ROWS_A_PAPER)

    @cached_property
    def _T0(self) -> float:
        return float(np.mean(self._span))

    @cached_property
    def _span(self) -> Span:
        if self.prior and self.prior.region:
            return self.prior.region.measured_T
        return float(self.rows.T.min()), float(self.rows.T.max())

    @cached_property
    def _prior_widths(self) -> dict[str, float]:
        """Of each term that may be fitted."""
        span = float(np.ptp(self.model.starts))
        letters = "ADC" if self.bends else "AD"
        terms = {
            letter + ij: thresholds.TERM_SIZES[letter] * span
            for letter in letters
            for ij in _PAIRS
            if letter == "A" or not any(term + ij in self.constants for term in self.model.terms)
        }
        return terms | dict.fromkeys(self._shapes, thresholds.SHAPE_SIZE)

    @cached_property
    def _shapes(self) -> dict[str, float]:
        usual = {name: tried[0] for name, tried in self.model.shapes.items() if name not in self.constants}
        return {name: self.prior.si[name] for name in usual} if self.prior else usual

    def alternatives(self) -> Iterator["Regression"]:
        """For a pair that the usual form fails: each other shape, and then C, which few simulators take."""
        if self.prior:
            return
        for name, tried in self.model.shapes.items():
            if name not in self.constants:
                yield from (replace(self, constants={**self.constants, name: value}) for value in tried[1:])
        if np.ptp(self._span) > thresholds.CURVATURE_NEEDS_K:
            yield replace(self, bends=True)

    def _model_parameters(self, terms: Mapping[str, Array]) -> dict[str, Array]:
        """The model's own parameters, without those that are zero for lack of a term."""
        (a, b, c), T0, values = self.model.terms, self._T0, {}
        for ij in _PAIRS:
            if b + ij in self.constants:
                if a + ij not in self.constants:
                    values[a + ij] = terms["A" + ij] - self.constants[b + ij] / T0
                continue
            D, C = terms.get("D" + ij, self.constants.get(a + ij, 0.0)), terms.get("C" + ij, 0.0)
            if "D" + ij in terms:
                values[a + ij] = terms["D" + ij] - C * (1.0 + np.log(T0))
            values[b + ij] = T0 * (terms["A" + ij] - D + C)
            if "C" + ij in terms:
                values[c + ij] = terms["C" + ij]
        zero = 0.0 * terms["A12"]
        return values | {name: usual * np.exp(terms.get(name, zero)) for name, usual in self._shapes.items()}

    def _prior_of_terms(self) -> tuple[dict[str, float], Array, int]:
        """The prior: each term's mean, the whitening matrix, and how many terms are not optional."""
        if self.prior is None:
            return (
                dict.fromkeys(self._prior_widths, 0.0),
                np.diag([1 / size for size in self._prior_widths.values()]),
                2,
            )
        (a, b, c), values = self.model.terms, self.prior.si
        covariance = self.prior.covariance | {
            (j, i): value for (i, j), value in self.prior.covariance.items()
        }
        fitted = [name for name in values if (name, name) in covariance]
        terms: dict[str, float] = {}
        for ij in _PAIRS:
            C = values.get(c + ij, 0.0)
            D = values.get(a + ij, 0.0) + C * (1.0 + np.log(self._T0))
            by_term = {"A": (b, values[b + ij] / self._T0 + D - C), "D": (a, D), "C": (c, C)}
            terms |= {term + ij: value for term, (letter, value) in by_term.items() if letter + ij in fitted}
        terms |= {name: 0.0 for name in self._shapes if name in fitted}
        _, slopes = self._with_slopes(list(terms), np.array(list(terms.values())))
        inverse = np.linalg.inv([slopes[name] for name in fitted])
        variances, vectors = np.linalg.eigh(
            inverse @ [[covariance[i, j] for j in fitted] for i in fitted] @ inverse.T
        )
        # Where the prior's papers span enough T and needed no D, a few new points may not add it.
        new = [
            name
            for name in ("D12", "D21")
            if name not in terms and np.ptp(self._span) < thresholds.SLOPE_NEEDS_K
        ]
        scales = np.diag(np.array([0.0] * len(terms) + [1 / self._prior_widths[name] for name in new]))
        scales[: len(terms), : len(terms)] = (vectors / np.sqrt(np.maximum(variances, 1e-12))).T
        return terms | dict.fromkeys(new, 0.0), scales, len(terms)

    def _with_slopes(self, names: Sequence[str], values: Array) -> tuple[dict[str, float], dict[str, Array]]:
        """The model's own parameters, and their derivatives by the fitted terms where those are not zero."""
        moved = values + 1j * _STEP**2 * np.eye(len(names))
        stored = self._model_parameters(dict(zip(names, moved.T, strict=True)))
        slopes = {name: column.imag / _STEP**2 for name, column in stored.items() if column.imag.any()}
        return {name: float(column[0].real) for name, column in stored.items()}, slopes

    def _liquids(self, names: list[str], values: Array) -> Liquid:
        """One for each row of `values`."""
        return self.model.binary(
            {**self._model_parameters(dict(zip(names, values.T[:, :, None], strict=True))), **self.constants}
        )

    def starts(self) -> list[dict[str, float]]:
        """The minima in A12 and A21 that the model's first guesses lead to, the lowest first."""
        if self.prior:
            return [{}]
        rows = self.rows.thinned(max(_ROWS_TO_START // len(np.unique(self.rows.groups)), 3))
        # With A alone, the interactions cannot follow H^E, so it gets less weight.
        error = np.sqrt(rows.scatter**2 + (rows.shared**2).sum(axis=0)) * np.where(
            rows.kind == Kind.ENTHALPY, 10, 2
        )
        size, (low, high) = self._prior_widths["A12"], self.model.bounds

        def misses(values: Array) -> Array:
            scaled = deviations(rows, self._liquids(["A12", "A21"], values)) / error
            return np.where(np.isfinite(scaled), scaled, 1e6)

        def cost(scaled: Array, values: Array) -> Array:
            return np.asarray(2 * np.sqrt(1 + scaled**2).sum(axis=1) + ((values / size) ** 2).sum(axis=1))

        grid = np.array(self.model.starts)
        costs = cost(misses(grid), grid)
        best = grid[np.argsort(costs, kind="stable")[:_STARTS]]
        lowest, trial, radius = np.full(len(best), np.inf), best, np.full(len(best), size / 3)
        steps = np.zeros_like(best)
        for _ in range(_START_STEPS):  # all starts at once, each in its own trust region
            here, *moved = misses(np.vstack([trial, *(trial + _STEP * unit for unit in np.eye(2))])).reshape(
                3, len(best), -1
            )
            costs = cost(here, trial)
            better = costs < lowest
            slopes = np.stack([(here - there) / _STEP for there in moved], axis=2)
            weighted = (slopes / np.sqrt(1 + here**2)[:, :, None]).transpose(0, 2, 1)
            descent = weighted @ here[:, :, None] - trial[:, :, None] / size**2
            new = (np.linalg.pinv(weighted @ slopes + np.eye(2) / size**2, hermitian=True) @ descent)[:, :, 0]
            best, steps = np.where(better[:, None], trial, best), np.where(better[:, None], new, steps)
            lowest, lengths = np.minimum(lowest, costs), np.linalg.norm(steps, axis=1) + 1e-12
            radius = np.where(better, radius, np.minimum(radius, lengths) / 3)
            trial = np.clip(best + steps * np.minimum(radius / lengths, 1.0)[:, None], low, high)
        minima: list[Array] = []
        for minimum in best[np.argsort(lowest, kind="stable")]:
            if all(np.abs(minimum - other).max() > _DISTINCT * size for other in minima):
                minima.append(minimum)
        return [{"A12": first, "A21": second} for first, second in minima]

    def solve(self, start: Mapping[str, float], miscible_at: Array | None = None) -> Solution:
        """With `miscible_at`, the liquid is kept from splitting at these temperatures."""
        expected, scales, needed = self._prior_of_terms()
        names, centres, points = list(expected), np.array(list(expected.values())), self._points
        rows = points if miscible_at is None else Targets.joined([points, _ratios(miscible_at)])
        moves = np.vstack([np.zeros(len(names)), _STEP * np.eye(len(names))])

        def linearise(values: Array) -> tuple[Array, Array]:
            calculated = rows.calculated(self._liquids(names, values + moves))
            misses = points.observed - calculated[:, : len(points)]
            if miscible_at is not None:
                ratios = calculated[:, len(points) :].reshape(len(moves), len(miscible_at), -1)
                shortfall = (
                    thresholds.MISCIBLE_SLOPE
                    - 1.0
                    - (np.diff(ratios) / np.diff(_LOGITS)).reshape(len(moves), -1)
                )
                misses = np.hstack(
                    [misses, np.where(shortfall[0] > 0, shortfall, 0.0) / thresholds.MISCIBLE_SLOPE_ERROR]
                )
            slopes = (misses[0] - misses[1:]).T / _STEP
            return np.append(misses[0], scales @ (centres - values)), np.vstack([slopes, scales])

        optional = {name: ["D" + name[1:]] if name[0] == "C" else [] for name in names[needed:]}
        if (points.kind == Kind.ENTHALPY).any():  # without D, H^E would be given the shape of G^E
            optional = {name: needs for name, needs in optional.items() if name[0] != "D"}
        return fit(linearise, expected | dict(start), points.errors, optional)

    def parameters(self, solution: Solution) -> tuple[dict[str, float], dict[tuple[str, str], float]]:
        """The set's values, and the covariance of those that were fitted."""
        values, slopes = self._with_slopes(solution.names, solution.values)
        pairs = combinations_with_replacement(slopes, 2)
        covariance = {(a, b): float(slopes[a] @ solution.covariance @ slopes[b]) for a, b in pairs}
        return values | dict(self.constants), covariance


def _ratios(T: Array) -> Targets:
    """Rows that give ln(γ1/γ2) across all compositions, at each T."""
    return ActivityCoefficients.ratios(
        np.repeat(T, len(_LOGITS)), np.tile(1 / (1 + np.exp(-_LOGITS)), len(T))
    )
