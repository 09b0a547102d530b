"""A prediction that is shifted to meet the same system's measurements."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from thermodb.core.arrays import Array, Values
from thermodb.core.notes import NoteKind, Severity, suspicions_among
from thermodb.core.region import Span
from thermodb.core.state import State
from thermodb.engine.providers.evaluated import Evaluated
from thermodb.engine.surface import UNCERTAINTY_BASIS, Provenance, Surface
from thermodb.engine.thresholds import MEASUREMENTS_HELP, PREDICTED_SLOPE_ERROR
from thermodb.models.model import Tier

_SHIFTED = NoteKind(
    "shifted_prediction",
    Severity.INFO,
    "The prediction is shifted to meet the measured values at the edge of their range.",
)


@dataclass(eq=False)
class Joined(Surface):
    """Goes on from the edge of the measured range, so that only the prediction's slopes count."""

    predicted: Surface
    measured: Evaluated
    reach: Span = (0.0, 1.0)  # the range of x1 in a predicted pair

    def _edge(self, state: State, x1: Any = None) -> State:
        """The nearest state within the measured limits; with `x1`, at that composition of a pair."""
        # Where the measurements show no slope their equation is flat, so a derivative holds the edge fixed.
        start = state if self.measured.shows_slope(state.along) else state.anchor or state
        inside = self.measured.edge(start)
        T, p, x = inside.T, inside.p, start.x
        if len(x) == 2:
            if x1 is None:
                nearest = np.array([np.clip(x[0], *stretch) for stretch in self.measured.stretches])
                x1 = np.take_along_axis(
                    nearest, np.abs(nearest - x[0]).argmin(axis=0, keepdims=True), axis=0
                )[0]
            x = (x1, 1.0 - x1)
        return (
            State(float(T), float(p), tuple(map(float, x))) if isinstance(state.T, float) else State(T, p, x)
        )

    def _miss(self, edge: State) -> Any:
        measured, predicted = self.measured.value(edge), self.predicted.value(edge)
        return measured - predicted if self.measured.correlation.prop.excess else np.log(measured / predicted)

    def _shift(self, state: State) -> Any:
        """Across a binary's unmeasured compositions it is linear, and zero at an unmeasured pure end."""
        if len(state.x) != 2:
            return self._miss(self._edge(state))
        x1, shift = state.x[0], state.T * 0.0
        below, above = np.full(np.shape(x1), -np.inf), np.full(np.shape(x1), np.inf)
        for low, high in self.measured.stretches:
            below = np.where(x1 >= low, np.minimum(x1, high), below)
            above = np.minimum(above, np.where(x1 <= high, np.maximum(x1, low), np.inf))
        start, stop = np.maximum(below, 0.0), np.minimum(above, 1.0)
        progress = np.divide(x1 - start, stop - start, out=np.zeros(np.shape(x1)), where=stop > start)
        for side, share in ((below, 1.0 - progress), (above, progress)):
            counts = (self.reach[0] <= side) & (side <= self.reach[1]) & (share > 0)
            if counts.any():
                miss = self._miss(self._edge(state, np.where(counts, side, x1)))
                shift = shift + np.where(counts, share * miss, 0.0)
        return shift

    def inner(self) -> Iterable[Surface]:
        return self.predicted, self.measured

    def without_boiling(self) -> "Joined":
        assert isinstance(self.predicted, Evaluated)
        return Joined(self.predicted.without_boiling(), self.measured)

    def value(self, state: State) -> Values:
        predicted, shift = self.predicted.value(state), self._shift(state)
        values: Values = (
            predicted + shift if self.measured.correlation.prop.excess else predicted * np.exp(shift)
        )
        return values

    def covers(self, state: State) -> Any:
        covered = self.predicted.covers(state)
        return covered & self.predicted.covers(self._edge(state)) if len(state.x) == 2 else covered

    def remoteness(self, state: State) -> Array:
        return self.predicted.remoteness(state)

    def edge(self, state: State) -> State:
        return self.predicted.edge(state)

    def continues(self, better: Surface) -> bool:
        same_set = isinstance(better, Evaluated) and better.correlation is self.measured.correlation
        return same_set and self.reach == (0.0, 1.0)

    def knows_beyond(self) -> bool:
        return True

    def uncertainty(self, state: State) -> Array:
        edge, of_prediction = self._edge(state), np.nan_to_num(self.predicted.uncertainty(state))
        if state.along and not self.measured.shows_slope(state.along):
            return of_prediction
        if state.along:
            return np.asarray(
                np.hypot(of_prediction, self.measured.uncertainty(replace(edge, along=state.along)))
            )
        value, measured = self.value(state), self.measured.value(edge)
        remoteness = (
            np.abs(state.T - edge.T) / MEASUREMENTS_HELP["T"] + (state.p - edge.p) / MEASUREMENTS_HELP["p"]
        )
        remoteness += np.abs(state.x[0] - edge.x[0]) / MEASUREMENTS_HELP["x"]
        prop = self.measured.correlation.prop
        change = value - measured if not prop.logarithmic else value * np.log(value / measured)
        at_edge = self.measured.uncertainty(edge) * (1.0 if prop.excess else value / measured)
        variance = at_edge**2 + (of_prediction * np.minimum(remoteness, 1.0)) ** 2
        if len(state.x) == 1:
            variance += (PREDICTED_SLOPE_ERROR * change) ** 2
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
