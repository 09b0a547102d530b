"""The range of an evaluated set: the region of T, p and x that its points cover."""

import json
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any

import numpy as np

from thermodb.core.state import State
from thermodb.core.thresholds import CEILING_FACTOR, CEILING_MARGIN_PA

Span = tuple[float, float]


@dataclass(frozen=True)
class Region:
    """In K, Pa and mole fractions. All but the `measured` spans include a margin around the points."""

    measured_T: Span
    measured_p: Span
    T: Span
    p: Span
    x: tuple[Span, ...] = ()  # the covered intervals of x1; a gap may be a liquid-liquid split
    # Planes that cut off corners without points: (a, b, c, d, e) keeps a T + b p + c x1 + d x2 <= e.
    cuts: tuple[tuple[float, ...], ...] = ()
    hottest_in_air: float = 0.0  # the highest T at which it was measured as a liquid at 1 atm
    # Pairs of T and a pure liquid's highest measured pressure there. It bounds data that are not convex.
    ceiling: tuple[Span, ...] = ()

    def highest_p(self, T: Any) -> Any:
        return np.interp(T, *self._ceiling) if self.ceiling else self.measured_p[1]

    @cached_property
    def _ceiling(self) -> Any:
        return np.array(self.ceiling).T

    @cached_property
    def _below_ceiling(self) -> float:
        """Up to this pressure, no state needs the look-up of its own ceiling."""
        return CEILING_FACTOR * min(p for _, p in self.ceiling) + CEILING_MARGIN_PA

    def has_composition(self, state: State) -> Any:
        inside: Any = not self.x
        for low, high in self.x:
            inside = inside | ((low <= state.x[0]) & (state.x[0] <= high))
        return inside

    def covers(self, state: State) -> Any:
        T, p, x = state.T, state.p, state.x
        inside = (self.T[0] <= T) & (self.T[1] >= T) & (self.p[0] <= p) & (p <= self.p[1])
        for a, b, c, d, limit in self.cuts:
            inside = inside & (a * T + b * p + c * x[0] + (d and d * x[1]) <= limit)
        if self.ceiling and (high := p > self._below_ceiling) is not False and np.any(high):
            inside = inside & (p <= CEILING_FACTOR * self.highest_p(T) + CEILING_MARGIN_PA)
        return inside & self.has_composition(state) if self.x else inside

    def to_text(self) -> str:
        return json.dumps(
            [getattr(self, part.name) for part in fields(self)][: None if self.ceiling else -1],
            separators=(",", ":"),
        )

    @classmethod
    def from_text(cls, text: str) -> "Region":
        def frozen(part: Any) -> Any:
            return tuple(map(frozen, part)) if isinstance(part, list) else float(part)

        return cls(*frozen(json.loads(text)))
