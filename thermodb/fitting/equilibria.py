"""The kinds of data that an activity model is fitted to, one class for each.

A row is one measured value, in a form that needs no equilibrium to be solved. A new kind is a member of
`Kind`, a subclass of `Measurements` and its place in `KINDS`.
"""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from enum import IntEnum
from functools import cached_property
from typing import Any, ClassVar, NamedTuple, Self

import numpy as np

from thermodb.checks.observations import runs_of
from thermodb.checks.vle_consistency import Boiling
from thermodb.core.arrays import Array, Indices
from thermodb.fitting import thresholds
from thermodb.fitting.weights import Errors
from thermodb.models.activity.liquid import Liquid
from thermodb.models.constants import R

_STEP = 1e-30  # imaginary, so that a slope is exact


class Kind(IntEnum):
    PRESSURE = 0
    VAPOR = 1
    ENTHALPY = 2
    LN_GAMMA = 3
    SPLIT = 4


class TrialLiquid(NamedTuple):
    """A row for each trial of the parameters, and a column for each state.

    `slope` is the complex-step derivative of G^E/RT, in x1 or in T. The ln γ are valid only if it is in x1.
    """

    ln_gamma1: Array
    ln_gamma2: Array
    slope: Array

    def at(self, states: slice) -> "TrialLiquid":
        return TrialLiquid(self.ln_gamma1[:, states], self.ln_gamma2[:, states], self.slope[:, states])


@dataclass(frozen=True, eq=False)
class Targets:
    """Rows of any kinds, as `Residuals` of a liquid. The kind says what the two `factors` multiply."""

    kind: Indices
    T: Array
    x: Array
    other_x: Array  # the second liquid's
    factors: Array
    observed: Array
    scatter: Array
    shared: Array  # up to three random effects of the row's paper
    paper: Indices

    @staticmethod
    def joined(parts: Sequence["Targets"]) -> "Targets":
        columns = ([getattr(part, column.name) for part in parts] for column in fields(Targets))
        return Targets(*(np.concatenate(column, axis=-1) for column in columns))

    def __len__(self) -> int:
        return len(self.T)

    def _columns(self, rows: Any) -> list[Any]:
        return [getattr(self, column.name)[..., rows] for column in fields(self)]

    def take(self, rows: Any) -> Self:
        return type(self)(*self._columns(rows))

    @cached_property
    def groups(self) -> Indices:
        """A paper has its own scatter and shared errors in each kind."""
        return self.paper * len(Kind) + self.kind

    @property
    def errors(self) -> Errors:
        return Errors(self.scatter, self.groups, self.shared.T, least_share=thresholds.ACTIVITY_SCATTER_SHARE)

    def thinned(self, most: int) -> Self:
        """At most so many rows of each group, spread evenly over it."""
        picked = [
            run[np.linspace(0, len(run) - 1, min(most, len(run))).round().astype(np.intp)]
            for run in runs_of(self.groups)
        ]
        return self.take(np.concatenate(picked))

    @cached_property
    def _by_kind(self) -> tuple[list[tuple["Measurements", Indices, slice]], Array, Array]:
        """Each kind with its rows and its part of the states, and the T and x of all states."""
        kinds, T, x, start = [], [], [], 0
        for kind in np.unique(self.kind):
            rows = np.flatnonzero(self.kind == kind)
            measurements = KINDS[kind](*self._columns(rows))
            own_T, own_x = measurements.states()
            kinds.append((measurements, rows, slice(start, start + len(own_T))))
            T.append(own_T)
            x.append(own_x)
            start += len(own_T)
        return kinds, np.concatenate(T), np.concatenate(x)

    def calculated(self, liquid: Liquid, /) -> Array:
        """A row for each trial of the liquid's parameters. For speed, one call of G^E serves all kinds."""
        kinds, T, x = self._by_kind
        gibbs = liquid.at(T)([x, 1.0 - x])
        slope = gibbs.imag / _STEP
        trial = TrialLiquid(gibbs.real + (1.0 - x.real) * slope, gibbs.real - x.real * slope, slope)
        values = np.empty((len(gibbs), len(self)))
        for measurements, rows, states in kinds:
            values[:, rows] = measurements.from_liquid(trial.at(states))
        return values


class Measurements(Targets):
    """Rows of one kind. A subclass states their expected errors, and how they follow from a liquid."""

    KIND: ClassVar[Kind]
    EVIDENCE: ClassVar[str]  # its word in a set's `evidence`
    DEVIATION: ClassVar[tuple[str, str]]  # the name and unit under which a set reports its deviation

    def states(self) -> tuple[Any, Any]:
        """The T and x1 at which the liquid is needed, with an imaginary step in one of them."""
        return self.T, self.x + 1j * _STEP

    def from_liquid(self, liquid: TrialLiquid) -> Array:
        raise NotImplementedError

    def _sum_of_ln_gammas(self, liquid: TrialLiquid) -> Array:
        return np.asarray(self.factors[0] * liquid.ln_gamma1 + self.factors[1] * liquid.ln_gamma2)

    @classmethod
    def _of(
        cls,
        T: Array,
        x: Any,
        observed: Array,
        scatter: Any,
        shared: Sequence[Any],
        paper: Any,
        factors: Sequence[Any] = (0.0, 0.0),
        other_x: Any = np.nan,
    ) -> Self:
        """The rows that have a value. A single number stands for all rows."""

        def column(values: Any, dtype: type = float) -> Any:
            return np.full(len(T), values, dtype)

        rows = cls(
            kind=column(cls.KIND, np.intp),
            T=T,
            x=column(x),
            other_x=column(other_x),
            factors=np.array([column(factor) for factor in factors]),
            observed=observed,
            scatter=column(scatter),
            shared=np.array([column(error) for error in (*shared, 0.0, 0.0, 0.0)[:3]]),
            paper=column(paper, np.intp),
        )
        return rows.take(np.isfinite(observed))


class _BubblePoints(Measurements):
    """`factors` are the partial pressures by Raoult's law. A series' weight is its consistency grade."""

    EVIDENCE = "vle"

    @staticmethod
    def _raoult(points: Boiling) -> list[Array]:
        return list(np.array([points.x, 1 - points.x]) * points.saturation)

    def _partial_pressures(self, liquid: TrialLiquid) -> tuple[Array, Array]:
        return self.factors[0] * np.exp(liquid.ln_gamma1), self.factors[1] * np.exp(liquid.ln_gamma2)


class BubblePressures(_BubblePoints):
    """ln p"""

    KIND, DEVIATION = Kind.PRESSURE, ("median_deviation", "1")

    @classmethod
    def of(cls, points: Boiling, grade: float, paper: int) -> Self:
        x, y, grade_factor = points.x, points.vapor, grade**-0.5
        parabola, vapor = 4 * x * (1 - x), np.array([y, 1 - y])
        # An error in x counts for more where the pressure is steep in it.
        from_x = 4 * thresholds.X_SCATTER * np.abs(y - x) / np.sqrt(np.maximum(parabola, 0.01))
        of_pure = vapor * points.doubt
        scatter = np.sqrt(
            thresholds.P_SCATTER**2
            + (points.u_p / 2) ** 2
            + from_x**2
            + ((thresholds.SATURATION_SCATTER * of_pure) ** 2).sum(axis=0)
        )
        of_ends = np.hypot(thresholds.P_SHARED_AT_ENDS * vapor, thresholds.SATURATION_SHARED * of_pure)
        shared = [*(grade_factor * of_ends), grade_factor * thresholds.P_SHARED * parabola]
        return cls._of(
            points.T, x, np.log(points.p), grade_factor * scatter, shared, paper, cls._raoult(points)
        )

    def from_liquid(self, liquid: TrialLiquid) -> Array:
        first, second = self._partial_pressures(liquid)
        return np.log(first + second)


class VaporFractions(_BubblePoints):
    """y1"""

    KIND, DEVIATION = Kind.VAPOR, ("y_deviation", "1")

    @classmethod
    def of(cls, points: Boiling, grade: float, paper: int) -> Self:
        slope, grade_factor = points.vapor * (1 - points.vapor), grade**-0.5  # slope = dy1 / d ln(y1/y2)
        scatter = grade_factor * np.hypot(thresholds.Y_FLOOR, thresholds.Y_SCATTER * slope)
        offset = thresholds.Y_SHARED * slope * grade_factor
        shared = [offset, offset * (2 * points.x - 1)]
        return cls._of(points.T, points.x, points.y, scatter, shared, paper, cls._raoult(points))

    def from_liquid(self, liquid: TrialLiquid) -> Array:
        first, second = self._partial_pressures(liquid)
        return first / (first + second)


class ExcessEnthalpies(Measurements):
    """H^E in J/mol"""

    KIND, EVIDENCE, DEVIATION = Kind.ENTHALPY, "enthalpy", ("enthalpy_deviation", "J/mol")

    @classmethod
    def of(cls, T: Array, x: Array, values: Array, paper: int) -> Self:
        scatter = np.hypot(thresholds.H_FLOOR, thresholds.H_SCATTER * np.abs(values).max())
        offset = thresholds.H_SHARED * scatter * 4 * x * (1 - x)
        return cls._of(T, x, values, scatter, [offset, offset * (2 * x - 1)], paper)

    def states(self) -> tuple[Any, Any]:
        return self.T + 1j * _STEP, self.x + 0j

    def from_liquid(self, liquid: TrialLiquid) -> Array:
        return -R * self.T**2 * liquid.slope


class ActivityCoefficients(Measurements):
    """The sum of each ln γ times its factor."""

    KIND, EVIDENCE, DEVIATION = Kind.LN_GAMMA, "dilution", ("dilution_deviation", "1")

    @classmethod
    def at_infinite_dilution(cls, T: Array, solute: int, values: Array, paper: int) -> Self:
        """Of component number `solute`. Large coefficients are less certain."""
        logs = np.log(values)
        widening = np.maximum(np.abs(logs) / 2, 1.0)
        shared: list[Any] = [0.0, 0.0]
        shared[solute] = thresholds.DILUTION_SHARED * widening
        scatter = thresholds.DILUTION_SCATTER * widening
        return cls._of(T, solute, logs, scatter, shared, paper, (1 - solute, solute))

    @classmethod
    def ratios(cls, T: Array, x: Array) -> Self:
        """Rows that only calculate ln(γ1/γ2)."""
        return cls._of(T, x, np.zeros(len(x)), 1.0, [], 0, (1.0, -1.0))

    def from_liquid(self, liquid: TrialLiquid) -> Array:
        return self._sum_of_ln_gammas(liquid)


class Splits(Measurements):
    """A component has the same activity in two liquids, so ln γ′ − ln γ″ = ln(x″/x′)."""

    KIND, EVIDENCE, DEVIATION = Kind.SPLIT, "lle", ("split_deviation", "1")

    @classmethod
    def of(cls, T: Array, lean: Array, rich: Array, paper: Indices, component: int) -> Self:
        """Each liquid is given as ln(x1/x2)."""
        size = np.tanh((rich - lean) / 4)  # how much the residual changes with the Margules constant
        first, second = (np.array([1 / (1 + np.exp(-z)), 1 / (1 + np.exp(z))]) for z in (lean, rich))
        shared: list[Any] = [0.0, 0.0]
        shared[component] = thresholds.SPLIT_SHARED * size
        observed, scatter = np.log(second[component] / first[component]), thresholds.SPLIT_SCATTER * size
        return cls._of(T, first[0], observed, scatter, shared, paper, (1 - component, component), second[0])

    def states(self) -> tuple[Any, Any]:
        return np.tile(self.T, 2), np.append(self.x, self.other_x) + 1j * _STEP

    def from_liquid(self, liquid: TrialLiquid) -> Array:
        first, second = liquid.at(slice(len(self))), liquid.at(slice(len(self), None))
        return self._sum_of_ln_gammas(first) - self._sum_of_ln_gammas(second)


# In the order in which a set names its evidence.
KINDS: dict[Kind, type[Measurements]] = {
    kind.KIND: kind
    for kind in (BubblePressures, VaporFractions, Splits, ExcessEnthalpies, ActivityCoefficients)
}
