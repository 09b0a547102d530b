"""Temperature, pressure and composition, in SI."""

from dataclasses import dataclass
from typing import Any

import numpy as np

ATMOSPHERE = 101325.0


@dataclass(slots=True)
class State:
    """One state as floats, or many as 1-D arrays of one length. `x` has a mole fraction per component.

    While a derivative is taken, `along` is "T", "p" or "x". A surface then covers only states where it
    varies that way, and its `uncertainty` is that of the slope. `anchor` is the state before the
    small step, so that a surface which chooses between sources does not switch in mid-step.
    """

    T: Any
    p: Any
    x: tuple[Any, ...]
    along: str | None = None
    anchor: "State | None" = None

    def take(self, which: Any) -> "State":
        anchor = self.anchor and self.anchor.take(which)
        return State(self.T[which], self.p[which], tuple(x[which] for x in self.x), self.along, anchor)

    def pure(self) -> "State":
        """The same T and p, for one of the components by itself."""
        along = None if self.along == "x" else self.along
        return State(self.T, self.p, (self.T * 0.0 + 1.0,), along, self.anchor and self.anchor.pure())

    def as_arrays(self) -> "State":
        T, p, *x = np.atleast_1d(self.T, self.p, *self.x)
        return State(T, p, tuple(x), self.along, self.anchor and self.anchor.as_arrays())
