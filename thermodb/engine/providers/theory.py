"""A theory's surface, whose uncertainty is its deviation from stored measurements."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from thermodb.checks.observations import Observations, rms
from thermodb.core.arrays import Array, Values
from thermodb.core.notes import NoteKind, Severity
from thermodb.core.properties import PROPERTIES
from thermodb.core.records import Compound
from thermodb.core.state import State
from thermodb.core.text import listing
from thermodb.engine.engine import Engine
from thermodb.engine.ranges import Ranged, printed_region
from thermodb.engine.surface import Provenance, mixing_taper
from thermodb.engine.thresholds import FEWEST_TO_TEST_THEORY, WORST_SOUND_DEVIATION
from thermodb.evaluation.uncertainty import ErrorBudget

_DEVIATES = "The theory deviates by {percent:.2g} % from {values} of {system} ({papers}){effect}."
_DEVIATION = NoteKind("theory_deviation", Severity.INFO, _DEVIATES)
_POOR_THEORY = NoteKind("poor_theory", Severity.SUSPECT, f"{_DEVIATES} The result is suspect.")


class Deviation(NamedTuple):
    """How far an equation is from stored measurements."""

    shaped: float = np.nan  # in units of `Theory._error_scale`
    share: float = np.nan  # of the measured values
    points: int = 0
    papers: Sequence[str] = ()


def _rms_share(deviations: Sequence[Deviation]) -> float:
    return rms(np.array([deviation.share for deviation in deviations]))


@dataclass(eq=False)
class Theory(Ranged):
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

    def __post_init__(self) -> None:
        self.region = printed_region(self.T_range, self.p_range)

    def value(self, state: State) -> Values:
        return sum(self.contributions(state).values())

    def parts(self, state: State) -> dict[str, Array]:
        parts = self.contributions(state)
        return {name: np.asarray(part) for name, part in parts.items()} if len(parts) > 1 else {}

    def may_be_suspect(self) -> bool:
        T = np.linspace(*self.T_range, 50)
        return self.explain(
            State(T, T * 0 + self.p_range[0], (T * 0 + 1 / len(self.compounds),) * len(self.compounds))
        ).suspect

    def _error_scale(self, state: State) -> Values:
        """How the deviation is taken to vary from state to state."""
        return mixing_taper(state) if PROPERTIES[self.property].excess else np.abs(self.value(state))

    @cached_property
    def deviation(self) -> Deviation:
        """From this system's measurements."""
        shaped, shares, count, papers = [], [], 0, []
        for dataset in self.engine.series(self.property, self.compounds):
            points = Observations.of([dataset], len(self.compounds))
            points = points.take(self.covers(points.state) & (points.values != 0))
            if len(points) and dataset.source.edition_of is None:
                error = rms(points.values - self.value(points.state))
                shaped.append(error / rms(np.asarray(self._error_scale(points.state))))
                shares.append(error / rms(points.values))
                count += len(points)
                papers.append((dataset.quoted_from or dataset.source).key)
        # The median over the datasets, so that one with gross errors does not set the figure.
        return (
            Deviation(float(np.median(shaped)), float(np.median(shares)), count, papers)
            if count
            else Deviation()
        )

    @cached_property
    def _of_relatives(self) -> list[Deviation]:
        return [relative.deviation for relative in self.relatives() if relative.deviation.points]

    @cached_property
    def _widening(self) -> float:
        """Brings the deviation from very few values up to that of the other systems, where that is larger."""
        if not (0 < self.deviation.points < FEWEST_TO_TEST_THEORY and self.deviation.share):
            return 1.0
        return float(np.fmax(1.0, _rms_share(self._of_relatives) / self.deviation.share))

    def budget(self, state: State) -> ErrorBudget:
        if state.along:
            return ErrorBudget(fit=np.full(len(state.T), np.nan))
        if self.deviation.points:
            return ErrorBudget(fit=(self._widening * self.deviation.shaped * self._error_scale(state)) ** 2)
        return ErrorBudget(fit=(_rms_share(self._of_relatives) * self.value(state)) ** 2)

    def explain(self, state: State) -> Provenance:
        deviations = [self.deviation] if self.deviation.points else self._of_relatives
        if not deviations:
            return self.provenance(state)
        share, count = _rms_share(deviations), sum(deviation.points for deviation in deviations)
        suspect, widened = share > WORST_SOUND_DEVIATION, self._widening > 1
        note = (_POOR_THEORY if suspect else _DEVIATION)(
            percent=100 * share,
            values=f"{count} stored values" if count > 1 else "1 stored value",
            system="this system" if self.deviation.points else "its other systems",
            papers=listing((key for deviation in deviations for key in deviation.papers), 4),
            effect="; its other systems set the uncertainty" if widened else ", which sets the uncertainty",
        )
        return Provenance.merged([self.provenance(state), Provenance(notes=[note], suspect=suspect)])
