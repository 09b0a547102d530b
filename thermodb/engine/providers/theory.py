"""A theory's surface, whose uncertainty is its deviation from stored measurements."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from thermodb.checks.observations import Observations, rms
from thermodb.core.arrays import Array, Values
from thermodb.core.notes import NoteKind, Severity
from thermodb.core.properties import PROPERTIES
from thermodb.core.records import Compound
from thermodb.core.state import P_TOLERANCE, T_TOLERANCE, State
from thermodb.core.text import listing, span
from thermodb.engine.engine import Engine
from thermodb.engine.surface import Provenance, Surface, clipped, distance, mixing_taper

# A theory that misses measurements by more than this share of their size is called suspect.
WORST_SOUND_DEVIATION = 0.25
_ENOUGH_VALUES = 3  # fewer may agree with a theory by chance
_DEVIATES = "The theory deviates by {percent:.2g} % from {values} of {system} ({papers}){effect}."
_DEVIATION = NoteKind("theory_deviation", Severity.INFO, _DEVIATES)
_POOR_THEORY = NoteKind("poor_theory", Severity.SUSPECT, f"{_DEVIATES} The result is suspect.")


@dataclass(eq=False)
class Theory(Surface):
    """`contributions` gives the property's parts by name; they add up to it.

    `relatives` gives the same theory for the paper's other systems, whose deviations stand in where
    this system has no measurements.
    """

    engine: Engine
    label: str
    property: str
    compounds: Sequence[Compound]
    contributions: Callable[[State], dict[str, Values]]
    T_range: tuple[float, float]
    p_range: tuple[float, float]
    provenance: Callable[[State], Provenance]
    relatives: Callable[[], Iterable["Theory"]] = field(default=tuple)

    def value(self, state: State) -> Values:
        return sum(self.contributions(state).values())

    def parts(self, state: State) -> dict[str, Array]:
        parts = self.contributions(state)
        return {name: np.asarray(part) for name, part in parts.items()} if len(parts) > 1 else {}

    def covers(self, state: State) -> Any:
        (T_low, T_high), (p_low, p_high) = self.T_range, self.p_range
        inside = (T_low - T_TOLERANCE <= state.T) & (T_high + T_TOLERANCE >= state.T)
        inside = inside & (p_low - P_TOLERANCE <= state.p) & (p_high + P_TOLERANCE >= state.p)
        return inside & {"T": T_high > T_low, "p": p_high - p_low > 4 * P_TOLERANCE}.get(
            state.along or "", True
        )

    def edge(self, state: State) -> State:
        return clipped(state, self.T_range, self.p_range)

    def remoteness(self, state: State) -> Array:
        return distance(state, self.edge(state))

    def may_be_suspect(self) -> bool:
        T = np.linspace(*self.T_range, 50)
        return self.explain(
            State(T, T * 0 + self.p_range[0], (T * 0 + 1 / len(self.compounds),) * len(self.compounds))
        ).suspect

    def limits(self, state: State) -> list[str]:
        pressures = span(self.p_range[0] / 1e6, self.p_range[1] / 1e6, "MPa")
        return [f"{self.label} covers {span(*self.T_range, 'K')} and {pressures}"]

    def _shape(self, state: State) -> Values:
        """How the deviation is taken to vary from state to state."""
        return mixing_taper(state) if PROPERTIES[self.property].excess else np.abs(self.value(state))

    @cached_property
    def deviation(self) -> tuple[float, float, int, list[str]]:
        """Against this system's measurements: in units of `_shape`, as a share, their number and sources."""
        found = [d for d in self.engine.series(self.property, self.compounds) if d.source.edition_of is None]
        each = [(dataset, Observations.of([dataset], len(self.compounds))) for dataset in found]
        each = [(dataset, p.take(self.covers(p.state) & (p.values != 0))) for dataset, p in each]
        each = [(dataset, points) for dataset, points in each if len(points)]
        if not each:
            return np.nan, np.nan, 0, []
        # A paper with gross errors must not set the figure, so it is the median over the series.
        errors = [rms(points.values - self.value(points.state)) for _, points in each]
        shaped = [
            error / rms(np.asarray(self._shape(p.state))) for error, (_, p) in zip(errors, each, strict=True)
        ]
        shares = [error / rms(points.values) for error, (_, points) in zip(errors, each, strict=True)]
        sources = [(dataset.quoted_from or dataset.source).key for dataset, _ in each]
        return float(np.median(shaped)), float(np.median(shares)), sum(len(p) for _, p in each), sources

    @cached_property
    def _others(self) -> list[tuple[float, float, int, list[str]]]:
        return [relative.deviation for relative in self.relatives() if relative.deviation[2]]

    @cached_property
    def _widening(self) -> float:
        """Brings the deviation from very few values up to that of the other systems, where that is larger."""
        _, share, count, _ = self.deviation
        if not (0 < count < _ENOUGH_VALUES and share):
            return 1.0
        return float(np.fmax(1.0, rms(np.array([other[1] for other in self._others])) / share))

    def uncertainty(self, state: State) -> Array:
        if state.along:
            return np.full(len(state.T), np.nan)
        if self.deviation[2]:
            return np.asarray(self._widening * self.deviation[0] * self._shape(state))
        return rms(np.array([other[1] for other in self._others])) * np.abs(self.value(state))

    def explain(self, state: State) -> Provenance:
        checks = [self.deviation] if self.deviation[2] else self._others
        if not checks:
            return self.provenance(state)
        share, count = rms(np.array([check[1] for check in checks])), sum(check[2] for check in checks)
        suspect, widened = share > WORST_SOUND_DEVIATION, self._widening > 1
        note = (_POOR_THEORY if suspect else _DEVIATION)(
            percent=100 * share,
            values=f"{count} stored values" if count > 1 else "1 stored value",
            system="this system" if self.deviation[2] else "its other systems",
            papers=listing((key for check in checks for key in check[3]), 4),
            effect="; its other systems set the uncertainty" if widened else ", which sets the uncertainty",
        )
        verdict = Provenance(notes=[note], suspect=suspect)
        return Provenance.merged([self.provenance(state), verdict])
