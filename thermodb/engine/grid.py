"""Isotherms at stored temperatures and compositions, joined into one smooth surface."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from thermodb.core.arrays import Array, Parameters, Values
from thermodb.core.notes import NoteKind, Severity
from thermodb.core.state import State
from thermodb.core.text import span
from thermodb.core.thresholds import P_TOLERANCE, T_TOLERANCE, X_TOLERANCE
from thermodb.engine.axis import Axis
from thermodb.engine.ranges import Ranged, distance, printed_region
from thermodb.engine.surface import Provenance, mixing_taper, slope_gain
from thermodb.engine.thresholds import (
    FRACTION_PER_K,
    LEAST_RANDOM_SHARE,
    SLOPE_NEEDS,
    TYPICAL_TAIT_B,
    UNMEASURED_COMPOSITION_K,
    WIDEST_X_GAP,
)
from thermodb.evaluation.uncertainty import ErrorBudget

Equation = Callable[[Parameters, Values, Sequence[Values]], Values]

_BETWEEN_ISOTHERMS = NoteKind(
    "between_isotherms", Severity.INFO, "Interpolated between the isotherms at {T} K."
)
_BETWEEN_COMPOSITIONS = NoteKind(
    "between_compositions", Severity.INFO, "Interpolated between the compositions x1 = {x}."
)


@dataclass(frozen=True)
class Isotherm:
    """One isotherm. `x` is None where the equation itself holds for all compositions."""

    T: float
    x: tuple[float, ...] | None
    p_range: tuple[float, float]
    values: Mapping[str, float]
    provenance: Provenance


class Grid(Ranged):
    """Interpolates the isotherms' parameters in T and x1, or their values where the equation cannot be
    extrapolated. A state is in range only if all the isotherms around it reach its pressure.

    `errors` gives the standard deviations of the budget's `fit` and `spread`, with NaN for an unknown one.
    """

    def __init__(
        self,
        model: str,
        source: str,
        equation: Equation,
        isotherms: Sequence[Isotherm],
        errors: Callable[[], tuple[float, float]],
        *,
        excess: bool = False,
        extrapolates: bool = True,
    ) -> None:
        self.label, self.source = f"{model} ({source})", source
        self.equation, self.excess, self._extrapolates = equation, excess, extrapolates
        self._find_errors = errors
        self._x_fixed = isotherms[0].x
        self.T_axis = Axis([isotherm.T for isotherm in isotherms], T_TOLERANCE)
        self.x_axis = Axis([isotherm.x[0] if isotherm.x else 0.0 for isotherm in isotherms], X_TOLERANCE)
        lows, highs = zip(*(isotherm.p_range for isotherm in isotherms), strict=True)
        self.region = printed_region((self.T_axis.knots[0], self.T_axis.knots[-1]), (min(lows), max(highs)))
        self._names = list(dict.fromkeys(name for isotherm in isotherms for name in isotherm.values))
        # For each composition, its own temperatures and their isotherms; the first at a place wins.
        self._columns: list[tuple[Axis, list[Isotherm]]] = []
        for index in range(len(self.x_axis.knots)):
            own = [
                isotherm
                for isotherm in isotherms
                if not isotherm.x or self.x_axis.index(isotherm.x[0]) == index
            ]
            axis = Axis([isotherm.T for isotherm in own], T_TOLERANCE)
            by_knot = {axis.index(isotherm.T): isotherm for isotherm in reversed(own)}
            self._columns.append((axis, [by_knot[k] for k in sorted(by_knot)]))
        self._isotherms = [isotherm for _, own in self._columns for isotherm in own]
        filled = [
            np.array([[isotherm.values.get(name, 0.0) for isotherm in own] for name in self._names])
            @ axis.weights(np.array(self.T_axis.knots))
            for axis, own in self._columns
        ]
        self._parameters = np.stack(filled, axis=-1)  # name, temperature, composition
        self._rows = self._parameters.reshape(-1, len(filled))
        self._around = [
            [self._isotherms_around(T, x) for x in self.x_axis.samples()] for T in self.T_axis.samples()
        ]
        lowest = [[max((n.p_range[0] for n in cell), default=np.inf) for cell in row] for row in self._around]
        highest = [
            [min((n.p_range[1] for n in cell), default=-np.inf) for cell in row] for row in self._around
        ]
        self._p_low, self._p_high = np.array(lowest).ravel(), np.array(highest).ravel()
        self._p_bounds = np.array([self._p_low - P_TOLERANCE, self._p_high + P_TOLERANCE])
        self._p_bounds_as_floats = self._p_bounds.T.tolist()

    def _isotherms_around(self, T: float, x: float) -> list[Isotherm]:
        indices = self.x_axis.around(x)
        if not indices or self.x_axis.knots[indices[-1]] - self.x_axis.knots[indices[0]] > WIDEST_X_GAP:
            return []
        columns = [[own[k] for k in axis.around(T)] for axis, own in (self._columns[i] for i in indices)]
        return [isotherm for column in columns for isotherm in column] if all(columns) else []

    def may_be_suspect(self) -> bool:
        return any(isotherm.provenance.suspect for isotherm in self._isotherms)

    def _cell(self, state: State) -> Any:
        x_slot = self.x_axis.slot(state.x[0]) if self._x_fixed else 1
        return self.T_axis.slot(state.T) * len(self._around[0]) + x_slot

    def value(self, state: State) -> Values:
        if not self._extrapolates:
            columns = [
                (axis.weights(state.T) * [self._continued(isotherm, state) for isotherm in own]).sum(axis=0)
                for axis, own in self._columns
            ]
            total: Values = (self.x_axis.weights(state.x[0]) * columns).sum(axis=0)
            return total
        along_T = self.T_axis.weights(state.T)
        if len(self._columns) == 1:
            parameters = self._parameters[..., 0].dot(along_T)
        else:
            by_T = self._rows.dot(self.x_axis.weights(state.x[0])).reshape(-1, *along_T.shape)
            parameters = by_T.dot(along_T) if along_T.ndim == 1 else np.einsum("kin,in->kn", by_T, along_T)
        listed = parameters.tolist() if along_T.ndim == 1 else parameters
        return self.equation(dict(zip(self._names, listed, strict=False)), state.p, state.x)

    def _continued(self, isotherm: Isotherm, state: State) -> Values:
        """An isotherm's value, which goes on logarithmically past its highest pressure."""
        low, high = isotherm.p_range
        inside = self.equation(isotherm.values, np.minimum(state.p, high), state.x)
        if high <= low:
            return inside
        rise = self.equation(isotherm.values, high, state.x) - self.equation(isotherm.values, low, state.x)
        low, high, p = (TYPICAL_TAIT_B + pressure for pressure in (low, high, np.maximum(state.p, high)))
        result: Values = inside + rise * np.log(p / high) / np.log(high / low)
        return result

    def covers(self, state: State) -> Any:
        cell = self._cell(state)
        low, high = self._p_bounds_as_floats[cell] if isinstance(cell, int) else self._p_bounds.take(cell, 1)
        covered = (low <= state.p) & (state.p <= high)
        if self._x_fixed and len(state.x) > 2:
            covered = covered & (abs(state.x[1] - self._x_fixed[1]) <= X_TOLERANCE)
        if state.along == "p":
            return covered & (high - low >= SLOPE_NEEDS["p"])
        return covered & self.shows_slope(state.along) if state.along else covered

    def shows_slope(self, along: str | None) -> bool:
        if along == "x":
            return not self._x_fixed or self.x_axis.degree > 0
        return super().shows_slope(along)

    def edge(self, state: State) -> State:
        T = np.clip(state.T, self.region.T[0], np.nextafter(self.region.T[1], 0.0))
        low, high = self._p_bounds[:, self._cell(State(T, state.p, state.x))]
        return State(T, np.where(low <= high, np.clip(state.p, low, high), state.p), state.x)

    def _distance(self, own: State) -> Array:
        edge, off = self.edge(own), np.zeros(len(own.T))
        if self._x_fixed:
            off = np.abs(own.x[0] - np.array(self.x_axis.knots)[:, None]).min(axis=0)
            if len(own.x) > 2:
                off = np.maximum(off, np.abs(own.x[1] - self._x_fixed[1]))
        in_x = np.where(off > X_TOLERANCE, (off - X_TOLERANCE) / FRACTION_PER_K, UNMEASURED_COMPOSITION_K)
        return distance(own, edge) + np.where(self.covers(edge), 0.0, in_x)

    @cached_property
    def _errors(self) -> Array:
        """Either stands alone if the other is unknown."""
        errors = np.nan_to_num(self._find_errors())
        return np.asarray(errors if errors.any() else errors + np.nan)

    @cached_property
    def _next_terms(self) -> tuple[float, float]:
        """The interpolation errors' sizes along T and x1, at pressures that every isotherm reaches."""
        lows, highs = zip(*(isotherm.p_range for isotherm in self._isotherms), strict=True)
        p = np.linspace(max(lows), min(highs), 3)
        x = np.array([0.25, 0.5, 0.75])
        at_knots = dict(zip(self._names, self._parameters[..., None], strict=True))
        values = np.asarray(self.equation(at_knots, p, (x, (1 - x) / 2, (1 - x) / 2)))
        return self.T_axis.next_term(values), self.x_axis.next_term(values.swapaxes(0, 1))

    def budget(self, state: State) -> ErrorBudget:
        taper = mixing_taper(state) if self.excess and state.along != "x" else 1.0
        fit, spread = (error * taper for error in self._errors)
        if state.along:  # a laboratory's offset cancels
            random = np.maximum(fit, LEAST_RANDOM_SHARE * spread)
            return ErrorBudget(fit=(random * self._slope_gain(state)) ** 2)
        along_T, along_x = self._next_terms
        between = along_T * self.T_axis.remainder(state.T), along_x * self.x_axis.remainder(state.x[0])
        return ErrorBudget(fit**2, spread**2, growth=[(error * taper) ** 2 for error in between])

    def _slope_gain(self, state: State) -> Array:
        if state.along == "p":
            cell = self._cell(state)
            return slope_gain(state.p, self._p_low[cell], self._p_high[cell], 2)
        if state.along == "x" and not self._x_fixed:
            return slope_gain(state.x[0], 0.0, 1.0, len(self._names) + 1)
        axis, position = (self.T_axis, state.T) if state.along == "T" else (self.x_axis, state.x[0])
        return slope_gain(position, axis.knots[0], axis.knots[-1], max(axis.degree, 2))

    def explain(self, state: State) -> Provenance:
        width = len(self._around[0])
        cells = [divmod(cell, width) for cell in np.flatnonzero(np.bincount(self._cell(state))).tolist()]
        used = [
            isotherm
            for T_slot, x_slot in cells
            for isotherm in self._around[T_slot][x_slot] or self._isotherms
        ]
        notes = []
        if any(T_slot % 2 == 0 and self._around[T_slot][x_slot] for T_slot, x_slot in cells):
            notes.append(_BETWEEN_ISOTHERMS(T=_listed(self.T_axis.knots)))
        if any(x_slot % 2 == 0 and self._around[T_slot][x_slot] for T_slot, x_slot in cells):
            notes.append(_BETWEEN_COMPOSITIONS(x=_listed(self.x_axis.knots)))
        return Provenance.merged([*(isotherm.provenance for isotherm in used), Provenance(notes=notes)])

    def limits(self, state: State) -> list[str]:
        text = f"{self.label} covers {span(self.T_axis.knots[0], self.T_axis.knots[-1], 'K')}"
        if self._x_fixed and len(state.x) > 1:
            text += f", x1 = {_listed(self.x_axis.knots)}" + (
                f", x2 = {self._x_fixed[1]:g}" if len(state.x) > 2 else ""
            )
        cell = self._cell(state)[0]
        low, high = self._p_low[cell], self._p_high[cell]
        if low <= high:
            return [f"{text} and, at this temperature and composition, {span(low / 1e6, high / 1e6, 'MPa')}"]
        return [f"{text} and {span(self._p_low.min() / 1e6, self._p_high.max() / 1e6, 'MPa')}"]


def _listed(knots: Sequence[float]) -> str:
    return ", ".join(f"{round(knot, 6):g}" for knot in knots)
