"""Smooth interpolation along one coordinate."""

from bisect import bisect
from collections.abc import Iterable, Sequence
from itertools import pairwise
from math import prod
from typing import Any

import numpy as np

from thermodb.core.arrays import Array, Values, distinct_levels

_DEGREE = 4
_COUNTED_FROM = 1000  # from this many positions, counting the edges below each is quicker than bisection


class Axis:
    """The polynomial through up to five knots; for more, Floater and Hormann's blend of such polynomials.

    Floater and Hormann, Numer. Math. 107 (2007) 315–331. Positions within `tolerance` are one knot.
    """

    def __init__(self, positions: Iterable[float], tolerance: float) -> None:
        self.knots = distinct_levels(positions, tolerance)
        knots, size = self.knots, len(self.knots)
        self.degree = degree = min(size - 1, _DEGREE)
        self._span = knots[-1] - knots[0] or 1.0
        self._edges = [edge for knot in knots for edge in (knot - tolerance, knot + tolerance)]
        self._edge_array = np.array(self._edges)
        self._factors = [
            sum(
                (-1) ** first / prod(knots[k] - knots[j] for j in range(first, first + degree + 1) if j != k)
                for first in range(max(0, k - degree), min(k, size - 1 - degree) + 1)
            )
            for k in range(size)
        ]

    def index(self, position: float) -> int:
        """The knot that one of the given positions became."""
        return bisect(self.knots, position) - 1

    def weights(self, position: Values) -> Array:
        """The barycentric weight of each knot at the position: one row a knot."""
        # Products of all the other distances, so that nothing is divided by zero at a knot.
        distances = [position - knot for knot in self.knots]
        terms: list[Any] = []
        before: Values = 1.0 if len(distances) > 1 else position * 0.0 + 1.0
        for factor, distance in zip(self._factors, distances, strict=True):
            terms.append(factor * before)
            before = before * distance
        after = distances[-1]
        for k in range(len(terms) - 2, -1, -1):
            terms[k] = terms[k] * after
            after = after * distances[k]
        weights = np.array(terms)
        return weights if len(terms) <= _DEGREE + 1 else weights / weights.sum(axis=0)

    def slot(self, position: Values) -> Any:
        """0 below the knots, 1 at the first, 2 between it and the second, and so on."""
        if isinstance(position, float):
            return bisect(self._edges, position)
        if len(position) < _COUNTED_FROM:
            return self._edge_array.searchsorted(position, side="right")
        return (self._edge_array[:, None] <= position).sum(axis=0, dtype=np.int16).astype(np.intp)

    def samples(self) -> list[float]:
        """A position in each slot."""
        inside = [position for low, high in pairwise(self.knots) for position in (low, (low + high) / 2)]
        return [-np.inf, *inside, self.knots[-1], np.inf]

    def around(self, position: float) -> Sequence[int]:
        """The knot at a position, the two on either side of it, or none outside."""
        slot = self.slot(position)
        return range((slot - 1) // 2, slot // 2 + 1) if 0 < slot < len(self._edges) else ()

    def next_term(self, values: Array) -> float:
        """An estimate of the first divided difference that interpolating `values` (one row a knot) omits.

        The differences are assumed to keep falling by the ratio of the last two.
        """
        if not self.degree:
            return 0.0
        scaled = np.array(self.knots)[:, None] / self._span
        differences, sizes = values.reshape(len(scaled), -1), []
        for order in range(1, self.degree + 2):
            sizes.append(float(np.sqrt(np.mean(differences**2))))
            differences = np.diff(differences, axis=0) / (scaled[order:] - scaled[:-order])
        return sizes[-1] * min(1.0, sizes[-1] / sizes[-2]) if sizes[-2] else 0.0

    def remainder(self, position: Array) -> Array:
        """What `next_term` is multiplied by at a position: zero at the knots, and largest between them."""
        distances = np.abs(position - np.array(self.knots)[:, None]) / self._span
        if len(distances) > _DEGREE + 1:
            distances = np.sort(distances, axis=0)[: _DEGREE + 1]
        product: Array = distances.prod(axis=0)
        return product
