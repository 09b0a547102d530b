"""An evaluation beside a printed correlation, without a step where the one takes over from the other."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numpy as np

from thermodb.core.arrays import Array, Indices, Values
from thermodb.core.notes import NoteKind, Severity
from thermodb.core.state import State
from thermodb.engine.compose import Choice
from thermodb.engine.surface import Provenance, Surface, distance

# In K or MPa. The two differ by what a liquid changes in a few tenths of a kelvin, so the slope barely moves.
_FADES_WITHIN = 10.0
_SHIFTED = NoteKind(
    "shifted_to_printed",
    Severity.DETAIL,
    "Beside the range of a printed correlation, the value is shifted to meet it without a step.",
)


def taking_over(printed: Choice, make: Callable[[], Sequence[Surface]]) -> Sequence[Surface]:
    """The surfaces that `make` gives. No value is moved towards a suspect set."""
    surfaces = make()
    sound = [one for one in printed if not one.may_be_suspect()] if surfaces else []
    return [_Handover(one, Choice.of(*sound)) for one in surfaces] if sound else surfaces


class _Handover(Surface):
    """Adds the difference at the edge of the printed range, less and less of it with the distance."""

    def __init__(self, measured: Surface, printed: Choice) -> None:
        self._measured, self._printed = measured, printed

    def _near(self, state: State) -> tuple[Indices, State, Array]:
        """The states that are shifted, their edges, and what share of the difference there they get."""
        edge = self._printed.edge(state)
        share = 1.0 - distance(state, edge) / _FADES_WITHIN
        # A slope is the evaluation's own.
        near = np.flatnonzero((share > 0) & self._printed.covers(edge) & (state.along is None))
        return near, edge.take(near), share[near]

    def _shift(self, state: State) -> Array:
        shift, (near, edge, share) = np.zeros(len(state.T)), self._near(state)
        if len(near):
            shift[near] = np.nan_to_num(share * (self._printed.value(edge) - self._measured.value(edge)))
        return shift

    def inner(self) -> Iterable[Surface]:
        return [self._measured]

    def value(self, state: State) -> Values:
        if isinstance(state.T, float):
            return self._measured.value(state) + float(self._shift(state.as_arrays())[0])
        return self._measured.value(state) + self._shift(state)

    def covers(self, state: State) -> Any:
        return self._measured.covers(state)

    def uncertainty(self, state: State) -> Array:
        return np.asarray(np.hypot(self._measured.uncertainty(state), self._shift(state)))

    def explain(self, state: State) -> Provenance:
        found, (near, edge, _) = self._measured.explain(state), self._near(state)
        if not len(near):
            return found
        return Provenance.merged([found, Provenance([], self._printed.explain(edge).sources, [_SHIFTED()])])

    def limits(self, state: State) -> list[str]:
        return self._measured.limits(state)
