"""Every kind of measurement as rows that an activity model can calculate without iterating."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from enum import IntEnum
from functools import cached_property
from typing import Any

import numpy as np

from thermodb.checks.observations import runs_of
from thermodb.checks.vle_consistency import Boiling
from thermodb.core.arrays import Array, Indices
from thermodb.fitting.weights import Errors
from thermodb.models.activity.liquid import Liquid
from thermodb.models.constants import R

# What is expected of a point by itself, and of its paper as a whole. By cross-validation over the papers.
# The shared parts are small: what a model cannot follow would otherwise pass for the error of a paper.
_P_SCATTER, _P_OF_ENDS, _P_OF_MIXTURES, _X_SCATTER = 0.003, 0.001, 0.0015, 0.002
_DOUBT_SCATTER, _DOUBT_SHARED = 0.2, 0.06  # as shares of the vapour pressures' uncertainty
_Y_SCATTER, _Y_FLOOR, _Y_SHARED = 0.2, 0.008, 0.03  # the first and the last in ln(y1/y2)
_H_SHARE, _H_FLOOR, _H_SHARED = 0.08, 25.0, 0.3  # of a table's largest H^E, in J/mol, and of these two
_DILUTE_SCATTER, _DILUTE_SHARED = 0.08, 0.05  # in ln γ
_SPLIT_SCATTER, _SPLIT_SHARED = 0.04, 0.015  # in the logarithm of an activity
_LEAST_SHARE = 1.0  # smooth points gain no weight, since these models are no better than is expected here
_STEP = 1e-30  # imaginary, so that a slope is exact


class Kind(IntEnum):
    PRESSURE = 0  # ln p
    VAPOR = 1  # y1
    ENTHALPY = 2  # H^E in J/mol
    LN_GAMMA = 3  # the sum of each ln γ times its factor
    SPLIT = 4  # the same, less that of a second liquid


@dataclass(frozen=True, eq=False)
class Targets:
    """One row a measured value. For p and y, `factors` are each component's x times its vapour pressure."""

    kind: Indices
    T: Array
    x: Array
    other_x: Array  # the second liquid's
    factors: Array
    observed: Array
    scatter: Array
    shared: Array  # three rows
    paper: Indices

    @classmethod
    def of(
        cls,
        kind: Kind,
        T: Array,
        x: Any,
        observed: Array,
        scatter: Any,
        shared: Sequence[Any],
        paper: Any,
        factors: Sequence[Any] = (0.0, 0.0),
        other_x: Any = np.nan,
    ) -> "Targets":
        """The rows with a known value."""
        zero = np.zeros(len(T))
        rows = (np.array([one + zero for one in several]) for several in (factors, (*shared, 0.0, 0.0)[:3]))
        whole = np.zeros(len(T), dtype=np.intp)
        found = cls(
            whole + kind,
            T,
            x + zero,
            other_x + zero,
            next(rows),
            observed,
            scatter + zero,
            next(rows),
            whole + paper,
        )
        return found.take(np.isfinite(observed))

    @classmethod
    def joined(cls, parts: Sequence["Targets"]) -> "Targets":
        return cls(
            *(np.concatenate([getattr(part, one.name) for part in parts], axis=-1) for one in fields(cls))
        )

    def __len__(self) -> int:
        return len(self.T)

    def take(self, which: Any) -> "Targets":
        return Targets(*(getattr(self, one.name)[..., which] for one in fields(self)))

    @cached_property
    def groups(self) -> Indices:
        """A paper has one vote on each kind, and its own scatter in each."""
        return self.paper * len(Kind) + self.kind

    @property
    def errors(self) -> Errors:
        return Errors(self.scatter, self.groups, self.shared.T, least_share=_LEAST_SHARE)

    def thinned(self, most: int) -> "Targets":
        """At most so many rows of each group, spread evenly over it."""
        runs = runs_of(self.groups)
        picked = [
            run[np.linspace(0, len(run) - 1, min(most, len(run))).round().astype(np.intp)] for run in runs
        ]
        return self.take(np.concatenate(picked))

    @cached_property
    def _rows(self) -> list[Indices]:
        return [np.flatnonzero(self.kind == kind) for kind in Kind]

    @cached_property
    def _states(self) -> tuple[Any, Any, Any]:
        """The second liquids follow the rows. A step in T gives H^E, and one in x gives ln γ."""
        split = self._rows[Kind.SPLIT]
        T, x = np.append(self.T, self.T[split]), np.append(self.x, self.other_x[split])
        in_T = np.append(self.kind, self.kind[split]) == Kind.ENTHALPY
        moved = x + 1j * _STEP * ~in_T
        return (T + 1j * _STEP * in_T if in_T.any() else T), moved, 1.0 - moved

    def calculated(self, liquid: Liquid) -> Array:
        """One row for each row of the liquid's parameters."""
        T, x1, x2 = self._states
        gibbs = liquid.at(T)([x1, x2])
        slope, count = gibbs.imag / _STEP, len(self)
        first, second = gibbs.real + x2.real * slope, gibbs.real - x1.real * slope
        pressure, vapor, enthalpy, _, split = self._rows
        found = self.factors[0] * first[:, :count] + self.factors[1] * second[:, :count]
        for rows in (pressure, vapor):
            if len(rows):
                a, b = (
                    self.factors[0, rows] * np.exp(first[:, rows]),
                    self.factors[1, rows] * np.exp(second[:, rows]),
                )
                found[:, rows] = np.log(a + b) if rows is pressure else a / (a + b)
        if len(enthalpy):
            found[:, enthalpy] = -R * self.T[enthalpy] ** 2 * slope[:, enthalpy]
        if len(split):
            found[:, split] -= (
                self.factors[0, split] * first[:, count:] + self.factors[1, split] * second[:, count:]
            )
        return np.asarray(found)


def of_boiling(points: Boiling, grade: float, paper: int) -> list[Targets]:
    """A series' weight is its grade."""
    T, x, y, wider = points.T, points.x, points.vapor, grade**-0.5
    middle, shares = 4 * x * (1 - x), np.array([y, 1 - y])
    factors = list(np.array([x, 1 - x]) * points.saturation)
    # An error in x counts for more where the pressure is steep in it.
    of_x = 4 * _X_SCATTER * np.abs(y - x) / np.sqrt(np.maximum(middle, 0.01))
    doubt = shares * points.doubt
    scatter = np.sqrt(
        _P_SCATTER**2 + (points.u_p / 2) ** 2 + of_x**2 + ((_DOUBT_SCATTER * doubt) ** 2).sum(axis=0)
    )
    shared = [
        *(wider * np.hypot(_P_OF_ENDS * shares, _DOUBT_SHARED * doubt)),
        wider * _P_OF_MIXTURES * middle,
    ]
    slope = y * (1 - y)
    in_y = _Y_SHARED * slope * wider
    return [
        Targets.of(Kind.PRESSURE, T, x, np.log(points.p), wider * scatter, shared, paper, factors),
        Targets.of(
            Kind.VAPOR,
            T,
            x,
            points.y,
            wider * np.hypot(_Y_FLOOR, _Y_SCATTER * slope),
            [in_y, in_y * (2 * x - 1)],
            paper,
            factors,
        ),
    ]


def of_enthalpies(T: Array, x: Array, values: Array, paper: int) -> Targets:
    size = np.hypot(_H_FLOOR, _H_SHARE * np.abs(values).max())
    shape = _H_SHARED * size * 4 * x * (1 - x)
    return Targets.of(Kind.ENTHALPY, T, x, values, size, [shape, shape * (2 * x - 1)], paper)


def of_dilution(T: Array, solute: int, values: Array, paper: int) -> Targets:
    """Activity coefficients of component number `solute` at infinite dilution. Large ones are less sure."""
    logs = np.log(values)
    wider = np.maximum(np.abs(logs) / 2, 1.0)
    shared = [_DILUTE_SHARED * wider * (n == solute) for n in (0, 1)]
    return Targets.of(
        Kind.LN_GAMMA, T, solute, logs, _DILUTE_SCATTER * wider, shared, paper, (1 - solute, solute)
    )


def of_splits(T: Array, lean: Array, rich: Array, paper: Indices) -> list[Targets]:
    """Each component has the same activity in both liquids, which are given as ln(x1/x2)."""
    size = np.tanh((rich - lean) / 4)  # what a unit of Margules's constant does to the difference
    a, b = (np.array([1 / (1 + np.exp(-z)), 1 / (1 + np.exp(z))]) for z in (lean, rich))
    return [
        Targets.of(
            Kind.SPLIT,
            T,
            a[0],
            np.log(b[n] / a[n]),
            _SPLIT_SCATTER * size,
            [_SPLIT_SHARED * size * (k == n) for k in (0, 1)],
            paper,
            (1 - n, n),
            b[0],
        )
        for n in (0, 1)
    ]
