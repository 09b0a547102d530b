"""Surfaces made of other surfaces."""

from abc import abstractmethod
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from thermodb.core.arrays import Array, Values
from thermodb.core.notes import Note
from thermodb.core.state import State
from thermodb.engine.surface import Provenance, Surface, mixing_taper


@dataclass(eq=False)
class Derived(Surface):
    """`formula(state, *values of the inputs)`, with the inputs' uncertainties taken as independent."""

    formula: Callable[..., Values]
    inputs: Sequence[Surface]
    model: str | None = None  # by default that of the first input
    notes: Sequence[Note] = ()
    excess: bool = False  # exact at the pure ends, whatever the inputs' errors

    def inner(self) -> Iterable[Surface]:
        return self.inputs

    def value(self, state: State) -> Values:
        return self.formula(state, *[surface.value(state) for surface in self.inputs])

    def covers(self, state: State) -> Any:
        covered: Any = True
        for surface in self.inputs:
            covered = covered & surface.covers(state)
        return covered

    def uncertainty(self, state: State) -> Array:
        values = [surface.value(state) for surface in self.inputs]
        centre, variance = self.formula(state, *values), np.zeros(len(state.T))
        for index, surface in enumerate(self.inputs):
            u = surface.uncertainty(state)
            step = np.where(u > 0, 1e-3 * u, 1e-6 * np.abs(values[index]) + 1e-12)
            moved = self.formula(state, *values[:index], values[index] + step, *values[index + 1 :])
            variance += np.where(moved == centre, 0.0, ((moved - centre) / step * u) ** 2)
        taper = mixing_taper(state) if self.excess and state.along != "x" else 1.0
        return np.sqrt(variance) * taper

    def explain(self, state: State) -> Provenance:
        parts = [surface.explain(state) for surface in self.inputs]
        merged = Provenance.merged([Provenance(notes=list(self.notes)), *parts])
        return replace(merged, models=[self.model] if self.model else parts[0].models)

    def limits(self, state: State) -> list[str]:
        return next(
            (surface.limits(state) for surface in self.inputs if not np.all(surface.covers(state))), []
        )


@dataclass(eq=False)
class Part(Surface):
    """Another surface, such as a smaller system's, at the states that `_at` makes of the given ones."""

    surface: Surface

    @abstractmethod
    def _at(self, state: State) -> State:
        """The states for `surface`."""

    def inner(self) -> Iterable[Surface]:
        return [self.surface]

    def value(self, state: State) -> Values:
        return self.surface.value(self._at(state))

    def covers(self, state: State) -> Any:
        return self.surface.covers(self._at(state))

    def remoteness(self, state: State) -> Array:
        return self.surface.remoteness(self._at(state))

    def edge(self, state: State) -> State:
        inside = self.surface.edge(self._at(state))
        return State(inside.T, inside.p, state.x)

    def uncertainty(self, state: State) -> Array:
        return self.surface.uncertainty(self._at(state))

    def explain(self, state: State) -> Provenance:
        return self.surface.explain(self._at(state))

    def limits(self, state: State) -> list[str]:
        return self.surface.limits(self._at(state))


@dataclass(eq=False)
class Pure(Part):
    """A pure liquid's property, as an input to a mixture's.

    With `end`, the surface is the mixture's own, taken where that component is pure.
    """

    name: str
    end: int | None = None

    def _at(self, state: State) -> State:
        pure = state.pure()
        if self.end is None:
            return pure
        x = tuple(pure.x[0] * (index == self.end) for index in range(len(state.x)))
        return State(pure.T, pure.p, x, pure.along, state.anchor and self._at(state.anchor))

    def uncertainty(self, state: State) -> Array:
        return np.zeros(len(state.T)) if state.along == "x" else super().uncertainty(state)

    def explain(self, state: State) -> Provenance:
        provenance = super().explain(state)
        if self.end is not None:
            return provenance
        return replace(provenance, notes=[note.of(self.name) for note in provenance.notes])

    def limits(self, state: State) -> list[str]:
        return [f"for pure {self.name}, {limit}" for limit in super().limits(state)]


@dataclass(eq=False)
class Slope(Part):
    """The derivative along "T" or "p", or along "x" on the straight line to pure component `towards`."""

    along: str
    towards: int = 0

    def _at(self, state: State) -> State:
        return State(state.T, state.p, state.x, self.along)

    def value(self, state: State) -> Values:
        def at(step: float) -> Values:
            T, p, x = state.T, state.p, state.x
            if self.along == "x":
                x = tuple(share + step * ((index == self.towards) - share) for index, share in enumerate(x))
            moved = (T + step * (self.along == "T"), p + step * (self.along == "p"), x)
            return self.surface.value(State(*moved, self.along, self._at(state)))

        # A second-order forward difference, so that mole fractions stay between 0 and 1.
        step = {"T": 1e-2, "p": 5e3, "x": 1e-5}[self.along]
        return (4.0 * at(step) - at(2.0 * step) - 3.0 * at(0.0)) / (2.0 * step)

    def uncertainty(self, state: State) -> Array:
        return super().uncertainty(state) * (1.0 - state.x[self.towards] if self.along == "x" else 1.0)

    def limits(self, state: State) -> list[str]:
        needed = {"T": "temperature", "p": "pressure", "x": "composition"}[self.along]
        return [f"{limit} (a slope needs a range of {needed})" for limit in super().limits(state)]


@dataclass(eq=False)
class Constant(Surface):
    """One value for every state, such as an assumed excess of zero."""

    constant: float
    provenance: Provenance = field(default_factory=Provenance)
    u: float = np.nan

    def value(self, state: State) -> Values:
        result: Values = state.T * 0.0 + self.constant
        return result

    def covers(self, state: State) -> Any:
        return state.T > 0

    def uncertainty(self, state: State) -> Array:
        return np.full(len(state.T), self.u)

    def explain(self, state: State) -> Provenance:
        return self.provenance

    def limits(self, state: State) -> list[str]:
        return []
