"""A binary's boiling liquids beside its pure vapour pressures: what the tests and the fits work on."""

from dataclasses import dataclass, fields
from typing import Any, NamedTuple

import numpy as np

from thermodb.core.arrays import Array, Mask


@dataclass(frozen=True, eq=False)
class Boiling:
    """`x` and `y` are the first component's fractions. `p` or `y` is NaN where it was not measured.

    `saturation` has a row for each component, in Pa and corrected for the real vapour, so that
    y p = x γ saturation. `doubt` is its relative uncertainty.
    """

    T: Array
    p: Array
    x: Array
    y: Array
    saturation: Array
    doubt: Array
    u_p: Array  # relative, with the temperature's part. Zero where none is stated

    def __len__(self) -> int:
        return len(self.T)

    def take(self, which: Any) -> "Boiling":
        return Boiling(*(getattr(self, one.name)[..., which] for one in fields(self)))

    @property
    def mixed(self) -> Mask:
        return (self.x > 0) & (self.x < 1)

    @property
    def both_volatile(self) -> bool:
        return bool((self.saturation > 0).all())

    @property
    def vapor(self) -> Array:
        """The measured `y`, or else Raoult's."""
        first = self.x * self.saturation[0]
        return np.where(np.isnan(self.y), first / (first + (1 - self.x) * self.saturation[1]), self.y)


class Reduced(NamedTuple):
    """Measured minus calculated, with the G^E that a series' own T, p and x give by Barker's method."""

    points: Boiling
    in_p: Array  # of ln p
    in_y: Array
    at_ends: Array  # of each component's ln p, where the curve ends


class Outcome(NamedTuple):
    """`factor` is 1 for a test that is passed, and falls to 0.1 at ten times the limit."""

    factor: float
    text: str


def factor(*shares_of_limit: float) -> float:
    return float(1.0 / np.clip(shares_of_limit, 1.0, 10.0).mean())
