"""One activity model fitted to a pair's rows.

Each interaction is fitted as E = A T0/T + D (1 − T0/T) + C (T0/T − 1 + ln(T/T0)), whose terms are nearly
independent: A is its value at the middle temperature T0, D frees H^E from G^E, and C bends it. D, C and
the model's shape are kept only where the data support them.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations_with_replacement

import numpy as np

from thermodb.core.arrays import Array
from thermodb.core.region import Span
from thermodb.fitting.equilibria import ActivityCoefficients, Kind, Targets
from thermodb.fitting.fitter import Solution, fit
from thermodb.fitting.residuals import deviations
from thermodb.models.activity.liquid import ActivityModel, Liquid
from thermodb.store.stored import StoredSet

_PAIRS = ("12", "21")
# How far pairs differ in each term, in spans of the model's first guesses, and in a shape's logarithm.
_USUAL, _USUAL_SHAPE = {"A": 0.5, "D": 0.25, "C": 1.5}, 0.25
_SHOWS_A_SLOPE_K, _BENDS_OVER_K = 30.0, 40.0  # the spans of temperature that can show D, and C
_STEP = 1e-6
_MOST_ROWS, _ROWS_TO_START = 40, 60  # of one paper and kind, whose further points tell no more; and in all
_STARTS, _START_STEPS, _DISTINCT = 6, 8, 0.3
# The least slope of ln(a1/a2) in ln(x1/x2) for a liquid that is held together, and how firmly it is held.
_LEAST_SLOPE, _FIRMNESS = 0.02, 0.003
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
        return self.rows.thinned(_MOST_ROWS)

    @cached_property
    def _T0(self) -> float:
        return float(np.mean(self._span))

    @cached_property
    def _span(self) -> Span:
        if self.prior and self.prior.region:
            return self.prior.region.measured_T
        return float(self.rows.T.min()), float(self.rows.T.max())

    @cached_property
    def _sizes(self) -> dict[str, float]:
        """The terms that the rows could show, and what is usual for each."""
        span = float(np.ptp(self.model.starts))
        letters = "ADC" if self.bends else "AD"
        terms = {
            letter + ij: _USUAL[letter] * span
            for letter in letters
            for ij in _PAIRS
            if letter == "A" or not any(term + ij in self.constants for term in self.model.terms)
        }
        return terms | dict.fromkeys(self._shapes, _USUAL_SHAPE)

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
                yield from (replace(self, constants={**self.constants, name: one}) for one in tried[1:])
        if np.ptp(self._span) > _BENDS_OVER_K:
            yield replace(self, bends=True)

    def _stored(self, terms: Mapping[str, Array]) -> dict[str, Array]:
        """The model's own parameters, without those that are zero for lack of a term."""
        (a, b, c), T0, found = self.model.terms, self._T0, {}
        for ij in _PAIRS:
            if b + ij in self.constants:
                if a + ij not in self.constants:
                    found[a + ij] = terms["A" + ij] - self.constants[b + ij] / T0
                continue
            D, C = terms.get("D" + ij, self.constants.get(a + ij, 0.0)), terms.get("C" + ij, 0.0)
            if "D" + ij in terms:
                found[a + ij] = terms["D" + ij] - C * (1.0 + np.log(T0))
            found[b + ij] = T0 * (terms["A" + ij] - D + C)
            if "C" + ij in terms:
                found[c + ij] = terms["C" + ij]
        zero = 0.0 * terms["A12"]
        return found | {name: usual * np.exp(terms.get(name, zero)) for name, usual in self._shapes.items()}

    def _expected(self) -> tuple[dict[str, float], Array, int]:
        """Each term's expected value, the matrix that scales its deviation, and how many terms are needed."""
        if self.prior is None:
            return dict.fromkeys(self._sizes, 0.0), np.diag([1 / size for size in self._sizes.values()]), 2
        (a, b, c), values = self.model.terms, self.prior.si
        pairs = self.prior.covariance | {(j, i): one for (i, j), one in self.prior.covariance.items()}
        fitted = [name for name in values if (name, name) in pairs]
        terms: dict[str, float] = {}
        for ij in _PAIRS:
            C = values.get(c + ij, 0.0)
            D = values.get(a + ij, 0.0) + C * (1.0 + np.log(self._T0))
            each = {"A": (b, values[b + ij] / self._T0 + D - C), "D": (a, D), "C": (c, C)}
            terms |= {term + ij: value for term, (letter, value) in each.items() if letter + ij in fitted}
        terms |= {name: 0.0 for name in self._shapes if name in fitted}
        _, slopes = self._with_slopes(list(terms), np.array(list(terms.values())))
        inverse = np.linalg.inv([slopes[name] for name in fitted])
        variances, vectors = np.linalg.eigh(
            inverse @ [[pairs[i, j] for j in fitted] for i in fitted] @ inverse.T
        )
        # A term that the papers could have shown and did not stays out, or a few points could turn it on.
        new = [name for name in ("D12", "D21") if name not in terms and np.ptp(self._span) < _SHOWS_A_SLOPE_K]
        scales = np.diag(np.array([0.0] * len(terms) + [1 / self._sizes[name] for name in new]))
        scales[: len(terms), : len(terms)] = (vectors / np.sqrt(np.maximum(variances, 1e-12))).T
        return terms | dict.fromkeys(new, 0.0), scales, len(terms)

    def _with_slopes(self, names: Sequence[str], values: Array) -> tuple[dict[str, float], dict[str, Array]]:
        """The model's own parameters, and the slopes in the terms of those that depend on any."""
        moved = values + 1j * _STEP**2 * np.eye(len(names))
        stored = self._stored(dict(zip(names, moved.T, strict=True)))
        slopes = {name: column.imag / _STEP**2 for name, column in stored.items() if column.imag.any()}
        return {name: float(column[0].real) for name, column in stored.items()}, slopes

    def _liquids(self, names: list[str], values: Array) -> Liquid:
        """One for each row of `values`."""
        return self.model.binary(
            {**self._stored(dict(zip(names, values.T[:, :, None], strict=True))), **self.constants}
        )

    def starts(self) -> list[dict[str, float]]:
        """The minima in A12 and A21 that the model's first guesses lead to, the lowest first."""
        if self.prior:
            return [{}]
        rows = self.rows.thinned(max(_ROWS_TO_START // len(np.unique(self.rows.groups)), 3))
        # With one term each, the interactions cannot yet follow H^E.
        error = np.sqrt(rows.scatter**2 + (rows.shared**2).sum(axis=0)) * np.where(
            rows.kind == Kind.ENTHALPY, 10, 2
        )
        size, (low, high) = self._sizes["A12"], self.model.bounds

        def misses(values: Array) -> Array:
            scaled = deviations(rows, self._liquids(["A12", "A21"], values)) / error
            return np.where(np.isfinite(scaled), scaled, 1e6)

        def cost(found: Array, values: Array) -> Array:
            return np.asarray(2 * np.sqrt(1 + found**2).sum(axis=1) + ((values / size) ** 2).sum(axis=1))

        grid = np.array(self.model.starts)
        costs = cost(misses(grid), grid)
        best = grid[np.argsort(costs, kind="stable")[:_STARTS]]
        lowest, trial, reach = np.full(len(best), np.inf), best, np.full(len(best), size / 3)
        steps = np.zeros_like(best)
        for _ in range(_START_STEPS):  # all starts at once, each in its own trust region
            here, *moved = misses(np.vstack([trial, *(trial + _STEP * one for one in np.eye(2))])).reshape(
                3, len(best), -1
            )
            costs = cost(here, trial)
            better = costs < lowest
            slopes = np.stack([(here - one) / _STEP for one in moved], axis=2)
            weighted = (slopes / np.sqrt(1 + here**2)[:, :, None]).transpose(0, 2, 1)
            pull = weighted @ here[:, :, None] - trial[:, :, None] / size**2
            new = (np.linalg.pinv(weighted @ slopes + np.eye(2) / size**2, hermitian=True) @ pull)[:, :, 0]
            best, steps = np.where(better[:, None], trial, best), np.where(better[:, None], new, steps)
            lowest, lengths = np.minimum(lowest, costs), np.linalg.norm(steps, axis=1) + 1e-12
            reach = np.where(better, reach, np.minimum(reach, lengths) / 3)
            trial = np.clip(best + steps * np.minimum(reach / lengths, 1.0)[:, None], low, high)
        found: list[Array] = []
        for one in best[np.argsort(lowest, kind="stable")]:
            if all(np.abs(one - other).max() > _DISTINCT * size for other in found):
                found.append(one)
        return [{"A12": first, "A21": second} for first, second in found]

    def solve(self, start: Mapping[str, float], mixing_at: Array | None = None) -> Solution:
        """With `mixing_at`, the liquid is kept from splitting at these temperatures."""
        expected, scales, needed = self._expected()
        names, centres, points = list(expected), np.array(list(expected.values())), self._points
        rows = points if mixing_at is None else Targets.joined([points, _ratios(mixing_at)])
        moves = np.vstack([np.zeros(len(names)), _STEP * np.eye(len(names))])

        def linearise(values: Array) -> tuple[Array, Array]:
            found = rows.calculated(self._liquids(names, values + moves))
            misses = points.observed - found[:, : len(points)]
            if mixing_at is not None:
                ratios = found[:, len(points) :].reshape(len(moves), len(mixing_at), -1)
                short = _LEAST_SLOPE - 1.0 - (np.diff(ratios) / np.diff(_LOGITS)).reshape(len(moves), -1)
                misses = np.hstack([misses, short * (short[0] > 0) / _FIRMNESS])
            slopes = (misses[0] - misses[1:]).T / _STEP
            return np.append(misses[0], scales @ (centres - values)), np.vstack([slopes, scales])

        optional = {name: ["D" + name[1:]] if name[0] == "C" else [] for name in names[needed:]}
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
