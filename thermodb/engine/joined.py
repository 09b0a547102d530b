"""A prediction beside measurements."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from thermodb.core.arrays import Array, Values
from thermodb.core.notes import NoteKind, Severity, suspicions_among
from thermodb.core.state import State
from thermodb.engine.providers.evaluated import Evaluated
from thermodb.engine.surface import UNCERTAINTY_BASIS, Provenance, Surface
from thermodb.models.model import Tier

# The share by which a pure liquid's predicted slopes miss. By cross-validation.
_SLOPE_ERROR = 0.12
# From this far beyond the measurements, they no longer make the prediction surer.
_FORGOTTEN_K, _FORGOTTEN_PA, _FORGOTTEN_X = 40.0, 50e6, 0.2
_SHIFTED = NoteKind(
    "shifted_prediction",
    Severity.INFO,
    "The prediction is shifted to meet the measured values at the edge of their range.",
)
_TINY = 1e-300


@dataclass(eq=False)
class Joined(Surface):
    """Goes on from the edge of the measured range, so that only the prediction's slopes count."""

    predicted: Surface
    measured: Evaluated

    def _edge(self, state: State) -> State:
        correlation, x = self.measured.correlation, state.x
        low, high, p_high = correlation.limits
        if len(x) == 2:
            first = self.measured.own(state).x[0]
            each = np.array([np.clip(first, *stretch) for stretch in correlation.region.x])
            first = np.take_along_axis(each, np.abs(each - first).argmin(axis=0, keepdims=True), axis=0)[0]
            x = self.measured.own(State(state.T, state.p, (first, 1.0 - first))).x
        T, p = np.clip(state.T, low, high), np.minimum(state.p, p_high)
        return (
            State(float(T), float(p), tuple(map(float, x))) if isinstance(state.T, float) else State(T, p, x)
        )

    def inner(self) -> Iterable[Surface]:
        return self.predicted, self.measured

    def without_boiling(self) -> "Joined":
        assert isinstance(self.predicted, Evaluated)
        return Joined(self.predicted.without_boiling(), self.measured)

    def value(self, state: State) -> Values:
        edge = self._edge(state)
        # The shift fades towards a pure end that the measurements do not reach.
        share = np.prod(
            [np.minimum((a + _TINY) / (b + _TINY), 1.0) for a, b in zip(state.x, edge.x, strict=True)], axis=0
        )
        here, there, measured = (
            self.predicted.value(state),
            self.predicted.value(edge),
            self.measured.value(edge),
        )
        if self.measured.correlation.known.excess:
            return here + share * (measured - there)  # type: ignore[no-any-return]
        return here * (measured / there) ** share  # type: ignore[no-any-return]

    def covers(self, state: State) -> Any:
        return (
            self.predicted.covers(state) & self.predicted.covers(self._edge(state))
            if len(state.x) == 2
            else self.predicted.covers(state)
        )

    def remoteness(self, state: State) -> Array:
        return self.predicted.remoteness(state)

    def knows_beyond(self) -> bool:
        return True

    def uncertainty(self, state: State) -> Array:
        edge, own = self._edge(state), np.nan_to_num(self.predicted.uncertainty(state))
        if state.along:
            return np.asarray(np.hypot(own, self.measured.uncertainty(replace(edge, along=state.along))))
        value, measured = self.value(state), self.measured.value(edge)
        far = np.abs(state.T - edge.T) / _FORGOTTEN_K + (state.p - edge.p) / _FORGOTTEN_PA
        far += np.abs(state.x[0] - edge.x[0]) / _FORGOTTEN_X
        known = self.measured.correlation.known
        change = value - measured if not known.logarithmic else value * np.log(value / measured)
        at_edge = self.measured.uncertainty(edge) * (1.0 if known.excess else value / measured)
        variance = (
            at_edge**2
            + (own * np.minimum(far, 1.0)) ** 2
            + (_SLOPE_ERROR * change * (len(state.x) == 1)) ** 2
        )
        return np.asarray(np.sqrt(variance))

    def explain(self, state: State) -> Provenance:
        predicted, measured = self.predicted.explain(state), self.measured.explain(self._edge(state))
        # The uncertainty here is not the prediction's own.
        kept = [note for note in predicted.notes if note.kind != UNCERTAINTY_BASIS]
        notes = [_SHIFTED(), *kept, *suspicions_among(measured.notes)]
        sources = list(dict.fromkeys([*measured.sources, *predicted.sources]))
        suspect = measured.suspect or predicted.suspect
        return Provenance(predicted.models, sources, notes, suspect, tier=Tier.PREDICTION)

    def limits(self, state: State) -> list[str]:
        return self.predicted.limits(state)
