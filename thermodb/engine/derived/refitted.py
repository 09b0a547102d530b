"""The surface of a theory that is fitted to a pair's evaluated excess, where no paper has done so."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from thermodb.core.arrays import Array, Mask, Values
from thermodb.core.notes import warnings_among
from thermodb.core.state import State
from thermodb.engine.surface import Provenance, Surface, mixing_taper
from thermodb.models.model import Tier

FRACTIONS = np.linspace(0.1, 0.9, 9)


def across(state: State) -> State:
    """Each state's T and p at all the `FRACTIONS`, the fractions running fastest."""
    x = np.tile(FRACTIONS, len(state.T))
    return State(np.repeat(state.T, len(FRACTIONS)), np.repeat(state.p, len(FRACTIONS)), (x, 1.0 - x))


def measured_among(surface: Surface, nodes: State) -> Mask:
    """A row for each state. Where none of its nodes is in range, they all count."""
    inside = np.reshape(surface.covers(nodes), (-1, len(FRACTIONS)))
    return np.asarray(inside | ~inside.any(axis=1, keepdims=True))


@dataclass(eq=False)
class Refitted(Surface):
    """Its uncertainty is that of the `measured` surface, and how far the theory misses that."""

    contributions: Callable[[State], dict[str, Any]]
    measured: Surface
    needs: Sequence[Surface]
    provenance: Provenance

    def inner(self) -> Iterable[Surface]:
        return self.measured, *self.needs

    def parts(self, state: State) -> dict[str, Array]:
        return self.contributions(state)

    def value(self, state: State) -> Values:
        values = sum(self.contributions(state.as_arrays()).values())
        return float(values[0]) if isinstance(state.T, float) else values  # type: ignore[index]

    def covers(self, state: State) -> Any:
        half = state.T * 0.0 + 0.5
        inside: Any = state.along is None
        for surface in self.inner():
            inside = inside & surface.covers(State(state.T, state.p, (half, half)))
        return inside

    def uncertainty(self, state: State) -> Array:
        nodes = across(state)
        misses = np.hypot(self.value(nodes) - self.measured.value(nodes), self.measured.uncertainty(nodes))
        counted = measured_among(self.measured, nodes)
        squares = ((misses / mixing_taper(nodes)) ** 2).reshape(counted.shape)
        return np.asarray(np.sqrt(np.mean(squares, axis=1, where=counted)) * mixing_taper(state))

    def explain(self, state: State) -> Provenance:
        merged = Provenance.merged([self.provenance, *(part.explain(state) for part in self.inner())])
        notes = list(dict.fromkeys([*self.provenance.notes, *warnings_among(merged.notes)]))
        tier = max(merged.tier, Tier.THEORY)
        return Provenance(self.provenance.models, merged.sources, notes, merged.suspect, True, tier)

    def limits(self, state: State) -> list[str]:
        middle = State(state.T, state.p, (np.array([0.5]),) * 2)
        return [
            limit for part in self.inner() if not np.all(part.covers(middle)) for limit in part.limits(middle)
        ]
