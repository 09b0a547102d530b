"""What to fit, and to which points."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from thermodb.checks.observations import Observations
from thermodb.core.arrays import Array, Mask
from thermodb.core.records import Compound, Source
from thermodb.store.stored import StoredSet

Window = tuple[float, float]


@dataclass(frozen=True)
class FitTask:
    """`T` is in K and `p` in MPa, and `x` has a window for each of the first components' mole fractions.

    `hold` has values in SI, or the name of a model to borrow one from.
    """

    model: str
    properties: tuple[str, ...]
    compounds: tuple[Compound, ...]
    T: Window | None = None
    p: Window | None = None
    x: tuple[Window, ...] = ()
    sources: frozenset[str] | None = None
    terms: int | None = None
    shared: bool = False
    hold: Mapping[str, Any] = field(default_factory=dict)
    variant: str | None = None

    def allows(self, source: Source) -> bool:
        """A paper's second edition counts only when it is named."""
        return source.edition_of is None if self.sources is None else source.key in self.sources

    def selects(self, T: Array, p: Array, x: Iterable[Any]) -> Mask:
        """Which of these states, in K, Pa and mole fractions, lie in the windows."""
        inside = np.ones(len(T), dtype=bool)
        for window, column in zip((self.T, self.p, *self.x), (T, p / 1e6, *x), strict=False):
            if window:
                inside &= (window[0] <= column) & (column <= window[1])
        return inside


class FittedSet(NamedTuple):
    """A set that is not stored, its points, and their residuals in SI."""

    stored: StoredSet
    points: Sequence[Observations]
    residuals: Array
