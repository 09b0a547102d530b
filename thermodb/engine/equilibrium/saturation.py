"""A component's vapour pressure in a phase equilibrium.

The activity sets were fitted with the evaluated curve, continued along its tangent, and have absorbed its
error. So that curve serves as far as it can be trusted. Then the value that `calculate` gives takes over.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from thermodb.core.arrays import Array, Mask
from thermodb.core.errors import NoDataError
from thermodb.core.notes import NoteKind, Severity
from thermodb.core.records import Compound
from thermodb.core.region import Span
from thermodb.core.text import span
from thermodb.engine.engine import Engine
from thermodb.engine.equilibrium import thresholds
from thermodb.engine.equilibrium.pairs import handover, outside
from thermodb.engine.request import Request
from thermodb.engine.sets import SUSPECT_SET
from thermodb.engine.surface import Provenance, Surface
from thermodb.evaluation.activity.thresholds import USELESS_SATURATION_ERROR
from thermodb.evaluation.correlation import Correlation, at_1_atm
from thermodb.evaluation.uncertainty import uncertainty
from thermodb.models.model import Tier

_CITED_PAPERS = 2
_SCAN_K = np.arange(0.0, 300.0, 2.0)  # beyond the range, for the temperature at which trust ends

_CONTINUED = NoteKind(
    "continued_vapor_pressure", Severity.WARNING, "The vapour pressure of {compound} is continued beyond {T}."
)
_HANDED_OVER = NoteKind(
    "handed_over_vapor_pressure",
    Severity.WARNING,
    "The vapour pressure of {compound} is known only at {T}. Far from there, a prediction takes its place.",
)
_PREDICTED = NoteKind(
    "predicted_vapor_pressure", Severity.WARNING, "The vapour pressure of {compound}: {how}"
)


@dataclass(eq=False)
class VaporPressure:
    engine: Engine
    correlation: Correlation

    @classmethod
    def of(cls, engine: Engine, compound: Compound) -> "VaporPressure":
        def make() -> VaporPressure:
            correlation = engine.evaluations.correlation("vapor_pressure", [compound])
            if not correlation and engine.predicts:
                correlation = engine.predictions.pure("vapor_pressure", compound)
            if not correlation:
                raise NoDataError(f"Nothing stored gives the vapor_pressure of {compound.name}.")
            return cls(engine, correlation)

        return engine.remember(("vapor pressure", compound), make)

    @cached_property
    def _pure(self) -> Surface:
        return self.engine.surface(Request("vapor_pressure", self.correlation.compounds))

    @cached_property
    def _is_replaceable(self) -> bool:
        correlation, engine = self.correlation, self.engine
        if correlation.stored.predicted or not engine.predicts:
            return False
        return bool(engine.predictions.pure("vapor_pressure", correlation.compounds[0]))

    def load(self) -> None:
        """Reads every set that a state could need."""
        if self._is_replaceable:
            self._pure.may_be_suspect()

    def _trusted_to(self, T: Array) -> float:
        """The first of these temperatures at which the continued curve is too uncertain."""
        relative_error = uncertainty(self.correlation, at_1_atm(T)) / self.correlation.continued(at_1_atm(T))
        return float(T[np.argmin(np.append(relative_error[:-1] < USELESS_SATURATION_ERROR, False))])

    @cached_property
    def _trusted(self) -> Span:
        low, high = self.correlation.region.T
        with np.errstate(all="ignore"):
            return self._trusted_to(low - _SCAN_K[low > _SCAN_K]), self._trusted_to(high + _SCAN_K)

    def _far(self, T: Array) -> Mask:
        """Where the prediction has taken over."""
        if (far := outside(T, self.correlation.region.T)).any():
            far = (self._trusted[0] > T) | (self._trusted[1] < T)
        return far if far.any() and self._is_replaceable else np.zeros(len(T), dtype=bool)

    @cached_property
    def _end_shifts(self) -> Array:
        """The logarithm of the continued curve over the prediction, at both ends of its trusted span."""
        ends = at_1_atm(np.array(self._trusted))
        return np.asarray(np.log(self.correlation.continued(ends) / self._pure.value(ends)))

    def _shift(self, T: Array) -> Array:
        """Of the prediction's logarithm, so that it meets the continued curve. It fades with the distance."""
        edge = np.clip(T, *self._trusted)
        return np.asarray(np.where(edge > T, *self._end_shifts) * (1.0 - handover(np.abs(T - edge))))

    def value(self, T: Array) -> Array:
        values = self.correlation.continued(at_1_atm(T))
        if (far := self._far(T)).any():
            values[far] = self._pure.value(at_1_atm(T[far])) * np.exp(self._shift(T[far]))
        return values

    def uncertainty(self, T: Array) -> Array:
        errors = uncertainty(self.correlation, at_1_atm(T))
        if (far := self._far(T)).any():
            state, shift = at_1_atm(T[far]), self._shift(T[far])
            errors[far] = np.exp(shift) * np.hypot(
                self._pure.uncertainty(state), shift * self._pure.value(state)
            )
        return errors

    def explain(self, T: Array, y: Array) -> Provenance:
        """`y` is the compound's fraction of the vapour."""
        stored, covered = self.correlation.stored, self.correlation.region.T
        name, tier = stored.compounds[0].name, Tier.PREDICTION if stored.predicted else Tier.CORRELATION
        own = Provenance(sources=list(stored.fitted_to[:_CITED_PAPERS]), tier=tier)
        if (far := self._far(T)).any():
            own.notes.append(_HANDED_OVER(compound=name, T=span(*covered, "K")))
        elif outside(T, covered).any():
            own.notes.append(_CONTINUED(compound=name, T=span(*covered, "K")))
        if stored.predicted:
            own.notes.append(_PREDICTED(compound=name, how=stored.note))
        if stored.status == "suspect":
            own.suspect = True
            own.notes.append(SUSPECT_SET(label=stored.label, reason=stored.status_reason))
        if not (matters := far & (y >= thresholds.PREDICTED_FROM_VAPOR)).any():
            return own
        of_prediction = self._pure.explain(at_1_atm(T[matters]))
        return Provenance.merged([own, Provenance(sources=of_prediction.sources, tier=of_prediction.tier)])


def saturation(components: Sequence[VaporPressure | None], T: Array) -> Array:
    """A row for each component, with zeros for one that does not evaporate."""
    return np.array([pure.value(T) if pure else np.zeros(len(T)) for pure in components])
