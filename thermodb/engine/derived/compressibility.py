"""The two compressibilities, which differ by T V α² / Cp. So κ_T is never below κ_S."""

from functools import cached_property, partial
from typing import Any

import numpy as np

from thermodb.core.arrays import Array, Indices, Mask, Values
from thermodb.core.notes import NoteKind, Severity
from thermodb.core.records import molar_masses
from thermodb.core.state import State
from thermodb.engine.choice import Choice
from thermodb.engine.compose import Derived
from thermodb.engine.derived import slopes
from thermodb.engine.derived.combined import FORMULA
from thermodb.engine.derived.dielectric import inputs_for
from thermodb.engine.ends import SystemSurface
from thermodb.engine.engine import Engine
from thermodb.engine.request import Request
from thermodb.engine.surface import Provenance, Surface
from thermodb.engine.thresholds import STIFFENING, STIFFEST_PREDICTED
from thermodb.models.model import Tier
from thermodb.models.theory.dielectric import weighted_sum

COMPRESSIBILITIES = ISOTHERMAL, ISENTROPIC = "isothermal_compressibility", "isentropic_compressibility"
_LEAST_RATIO = 1.0 + 1e-6  # of κ_T to κ_S, which keeps their order through rounding
_BOUNDED = NoteKind(
    "bounded_compressibility",
    Severity.WARNING,
    "The value is only a bound, the {other}: by itself it would break the law κ_T ≥ κ_S.",
)


def from_sound(engine: Engine, request: Request) -> list[Surface]:
    """The isothermal compressibility of a liquid whose density is known at 1 atm alone."""
    masses = molar_masses(request.compounds)
    if request.property != ISOTHERMAL or not masses or request.model:
        return []
    inputs = inputs_for(engine, request, ("speed_of_sound", "density", "molar_heat_capacity"))
    alpha = request.of("thermal_expansion")
    expansivity = Choice(partial(slopes.derived, engine, alpha), seamless=alpha.seamless)
    if not (inputs and all(inputs) and expansivity):
        return []

    def formula(state: State, u: Any, rho: Any, Cp: Any, alpha: Any) -> Any:
        return (1.0 / (u * u) + state.T * weighted_sum(state.x, masses) * alpha * alpha / Cp) / rho

    return [Derived(formula, [*inputs, expansivity], notes=[FORMULA(words="1 / (ρ u²) + T V α² / Cp")])]


def _is_implausibly_low(state: State, compressibility: Values) -> Any:
    return compressibility * (STIFFEST_PREDICTED + STIFFENING * state.p) < 1.0


class Compressibility(SystemSurface):
    """κ_T or κ_S. Where they would break κ_T ≥ κ_S, the less certain one is set to the other.

    On equal evidence κ_S is kept, since a speed of sound is far more accurate than a slope of densities.
    """

    @cached_property
    def _other(self) -> SystemSurface:
        request = self.request.of(ISENTROPIC if self.request.property == ISOTHERMAL else ISOTHERMAL)
        return SystemSurface(self._engine, request, self._engine.surface(request).options)

    def prepare(self) -> None:
        super().prepare()
        self._other.prepare()
        self._other.may_be_suspect()

    def _isothermal_is_better(self, state: State) -> Mask:
        """Whether κ_T is measured and κ_S is not, or else κ_T is in range and κ_S is not."""
        better, undecided = np.zeros(len(state.T), dtype=bool), np.ones(len(state.T), dtype=bool)
        for engine in dict.fromkeys((self._engine.plain, self._engine)):
            for name in (ISENTROPIC, ISOTHERMAL):
                if undecided.any():
                    covered = undecided & engine.surface(self.request.of(name)).options.covers(state)
                    better |= covered & (name == ISOTHERMAL)
                    undecided &= ~covered
        return better

    def _bounds(self, state: State, values: Array) -> tuple[Indices, Array]:
        """The states at which this compressibility is replaced by the other, and the new values."""
        isothermal = self.request.property == ISOTHERMAL
        where = np.flatnonzero(self._isothermal_is_better(state) != isothermal)
        if not (len(where) and self._other):
            return where[:0], values[:0]
        other = np.asarray(self._other.value(state.take(where)))
        bounds = other * _LEAST_RATIO if isothermal else other / _LEAST_RATIO
        broken = values[where] < bounds if isothermal else values[where] > bounds
        return where[broken], bounds[broken]

    def value_by(self, option: Surface, state: State) -> Values:
        value = np.nan if self.has_trace(state) else self.value(state)
        return np.nan if _is_implausibly_low(state, value) else value

    def is_possible(self, state: State, values: Array) -> Mask:
        """Also refuses a predicted compressibility that is as low as a molten metal's.

        Far from its training liquids, a predicted density hardly responds to pressure.
        """
        possible = super().is_possible(state, values)
        too_low = possible & _is_implausibly_low(state, values)
        if too_low.any() and self.explain(state.take(too_low)).tier == Tier.PREDICTION:
            return np.asarray(possible & ~too_low)
        return possible

    def _value(self, state: State, count: int | None = None) -> Array:
        values = super()._value(state, count)
        if count is None:
            where, bounds = self._bounds(state, values)
            values[where] = bounds
        return values

    def _uncertainty(self, state: State) -> Array:
        uncertainty, values = super()._uncertainty(state), super()._value(state)
        where, bounds = self._bounds(state, values)
        uncertainty[where] = np.hypot(uncertainty[where], bounds - values[where])
        return uncertainty

    def _explain(self, state: State) -> Provenance:
        own, (where, _) = super()._explain(state), self._bounds(state, super()._value(state))
        if not len(where):
            return own
        other = self._other.explain(state.take(where))
        note = _BOUNDED(other=self._other.request.property.replace("_", " "))
        return Provenance.merged([own, Provenance([], other.sources, [note], other.suspect, tier=other.tier)])
