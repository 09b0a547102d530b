"""The surface of an evaluated set."""

from collections.abc import Iterable, Sequence
from copy import copy
from functools import cached_property
from typing import Any

import numpy as np

from thermodb.core.arrays import Array, Values
from thermodb.core.notes import NoteKind, Severity, Wording
from thermodb.core.records import MAX_COMPONENTS, Compound
from thermodb.core.state import AIR_PRESSURES, T_TOLERANCE, State
from thermodb.core.text import span
from thermodb.engine.engine import Engine
from thermodb.engine.liquid import liquid_of
from thermodb.engine.request import Request
from thermodb.engine.sets import SUSPECT_SET
from thermodb.engine.surface import Provenance, Surface, remoteness
from thermodb.evaluation.correlation import Correlation
from thermodb.evaluation.reach import in_limits, is_built_on_all
from thermodb.evaluation.uncertainty import uncertainty
from thermodb.models.model import Tier
from thermodb.store.stored import MAIN_PAPERS

MODEL, LEARNT = "data_fit", "gaussian_process"  # what results call an evaluated set, and a predicted one
_OF_A_PART = 3  # papers cited for each pure liquid or pair that a mixture is built on
_IN_PRESSURE = {"tait": " with Tait's terms for pressure", "pressure_series": " with terms for pressure"}
_SLOPE_NEEDS = {"T": 4.0, "p": 1e6}  # the least span of the points, in K and Pa
PREDICTED = NoteKind("predicted", Severity.WARNING, "{text}")
REMARK = NoteKind("remark", Severity.INFO, "{text}")
_EVALUATED = NoteKind(
    "evaluated", Severity.INFO, "Evaluated: {model}{terms}, fitted to {points:,} points of {papers}."
)
_SINGLE_VALUE = NoteKind("single_value", Severity.INFO, "A single {prop} of {papers}, not a fit.")
_UNCHECKED = NoteKind("unchecked", Severity.WARNING, "The evaluation is unchecked. {reason}")
_BEYOND_MEASURED = NoteKind(
    "beyond_measured",
    Severity.INFO,
    "It lies beyond the measured states ({T}, up to {p_MPa:.3g} MPa), which the uncertainty allows for.",
)
_NO_BOILING_POINT = NoteKind(
    "no_boiling_point",
    Severity.WARNING,
    "No boiling point is stored, and the liquid was not seen in air above {T:g} K.",
)
_NO_MELTING_POINT = NoteKind(
    "no_melting_point",
    Severity.WARNING,
    "No melting point is stored, so it may be a solid at this temperature.",
)
_MORE_PAPERS = NoteKind(
    "more_papers", Severity.DETAIL, "Only the main papers are cited. {where}", general=True
)
_ALL_PAPERS = Wording(
    "`parameters(evaluated=True)` gives the sets with all their papers.",
    "`params --evaluated` shows the sets, and as JSON all their papers.",
    "The evaluated sets under Parameters have them all.",
)


def evaluated(engine: Engine, request: Request) -> list["Evaluated"]:
    if request.variant or request.component or len(request.compounds) > MAX_COMPONENTS:
        return []
    found = engine.evaluations.correlation(request.property, request.compounds, request.sources)
    if found is None or request.model not in (None, MODEL, found.stored.model):
        return []
    return [Evaluated(engine, found, request.compounds)]


class Evaluated(Surface):
    def __init__(self, engine: Engine, correlation: Correlation, compounds: Sequence[Compound]) -> None:
        self.correlation, self._region = correlation, correlation.region
        ids = [compound.id for compound in compounds]
        self._order = [ids.index(compound.id) for compound in correlation.compounds]
        self._reordered = self._order != sorted(self._order)
        self._parts = {role: Evaluated(engine, one, one.compounds) for role, one in correlation.roles.items()}
        # Where these hold, so does a mixture somewhat beyond its own points.
        below = [role for role, part in correlation.roles.items() if len(part.compounds) == len(ids) - 1]
        self._beneath = (
            below if is_built_on_all(correlation) and not (correlation.known.excess and len(ids) < 3) else []
        )
        bulk = len(ids) == 1 and correlation.known.kind == "bulk"
        self._liquid = liquid_of(engine, correlation.compounds[0]) if bulk else None
        self._any_pressure = (
            correlation.known.name == "vapor_pressure" or correlation.known.kind == "constant"
        )
        papers = {source.key for source in correlation.stored.fitted_to if source.kind != "cited"}
        self.source = papers.pop() if len(papers) == 1 and not correlation.stored.predicted else None

    @property
    def lone(self) -> bool:
        """Whether it rests on a single composition, and so is no curve."""
        return len(self._order) == 2 and all(high - low < 0.01 for low, high in self._region.x)

    def own(self, state: State) -> State:
        """The state with its fractions in the set's order."""
        if not self._reordered:
            return state
        return State(state.T, state.p, tuple(state.x[n] for n in self._order), state.along)

    def without_boiling(self) -> "Evaluated":
        """The same, for a component of a mixture, which may stay liquid where the pure one boils."""
        other = copy(self)
        other._liquid = None
        return other

    def inner(self) -> Iterable[Surface]:
        return self._parts.values()

    def may_be_suspect(self) -> bool:
        return self.correlation.stored.status == "suspect" or super().may_be_suspect()

    def knows_beyond(self) -> bool:
        return True

    def value(self, state: State) -> Values:
        own = self.own(state)
        if not isinstance(own.T, float):
            return self.correlation.continued(own)
        if in_limits(self.correlation, own):
            return self.correlation.value_at(own.T, own.p, *own.x)
        return float(self.correlation.continued(own.as_arrays())[0])

    def covers(self, state: State) -> Any:
        own, region = self.own(state), self._region
        inside = region.covers(State(own.T, own.T * 0.0, own.x) if self._any_pressure else own)
        if own.along:
            inside = inside & self._shows_slope(own.along)
        if self._liquid:
            # Elsewhere the measured states say more than the estimate: ice melts under pressure.
            if self._liquid.knows_melting_line or self.correlation.stored.predicted:
                inside = inside & (self._liquid.is_frozen_by(own.T, own.p) ^ True)
            return inside & (self._liquid.boils(own.T, own.p) ^ True)
        if not self._beneath or inside is True or np.all(inside):
            return inside
        further = in_limits(self.correlation, own) & (len(own.x) > 2 or region.has_composition(own))
        for role in self._beneath:
            further = further & self._parts[role].covers(self.correlation.part_state(role, own))
        return inside | (further & (own.along != "x" or self._shows_slope("x")))

    def _shows_slope(self, along: str) -> bool:
        if along == "x":
            return len(self._order) > 2 or not self.lone
        measured = self._region.measured_T if along == "T" else self._region.measured_p
        return measured[1] - measured[0] >= _SLOPE_NEEDS[along]

    def remoteness(self, state: State) -> Array:
        low, high, p_high = self.correlation.limits
        kelvins: Array = remoteness(state, (low, high), (0.0, p_high)) + 30.0 * ~np.asarray(
            self._region.has_composition(self.own(state))
        )
        return kelvins

    def uncertainty(self, state: State) -> Array:
        return uncertainty(self.correlation, self.own(state))

    @cached_property
    def _provenance(self) -> Provenance:
        stored, known = self.correlation.stored, self.correlation.known
        kind = PREDICTED if stored.predicted else REMARK
        notes = [kind(text=stored.note)] if stored.note else []
        if stored.predicted:
            return Provenance([LEARNT], list(stored.fitted_to), notes, tier=Tier.PREDICTION)
        if stored.fitted_to:
            count, papers = (int(stored.reported[name].value) for name in ("points", "papers"))
            whose = f"{papers} papers" if papers > 1 else stored.fitted_to[-1].key
            in_p = _IN_PRESSURE.get(str(stored.variant), "")
            if count > 1:
                notes.insert(0, _EVALUATED(model=stored.model, terms=in_p, points=count, papers=whose))
            else:
                notes.insert(0, _SINGLE_VALUE(prop=known.label, papers=whose))
        if stored.status == "unchecked":
            notes.append(_UNCHECKED(reason=stored.status_reason or ""))
        if suspect := stored.status == "suspect":
            notes.append(SUSPECT_SET(label=stored.label, reason=stored.status_reason))
        return Provenance([MODEL], list(stored.fitted_to), notes, suspect, tier=Tier.DATA)

    @cached_property
    def _cites_all(self) -> bool:
        def papers(surface: Evaluated) -> float:
            stated = surface.correlation.stored.reported.get("papers")
            return stated.value if stated else 0

        return papers(self) <= MAIN_PAPERS and all(papers(one) <= _OF_A_PART for one in self._parts.values())

    def explain(self, state: State) -> Provenance:
        own, region, notes = self.own(state.anchor or state), self._region, []
        (low, high), p_high = region.measured_T, max(1.05 * region.measured_p[1], AIR_PRESSURES[1])
        pressed = self.correlation.known.kind in ("bulk", "excess") and (own.p > p_high).any()
        if pressed or (low - T_TOLERANCE > own.T).any() or (high + T_TOLERANCE < own.T).any():
            notes.append(_BEYOND_MEASURED(T=span(low, high, "K"), p_MPa=region.measured_p[1] / 1e6))
        hot = (region.hottest_in_air + T_TOLERANCE < own.T) & (own.p <= AIR_PRESSURES[1])
        if self._liquid and not self._liquid.knows_boiling and hot.any():
            notes.append(_NO_BOILING_POINT(T=region.hottest_in_air))
        if self._liquid and self.correlation.stored.predicted and not self._liquid.compound.melting_point:
            notes.append(_NO_MELTING_POINT())
        found = [self._provenance, Provenance(notes=notes)]
        for role, part in self._parts.items():
            if role.startswith("pair") or len(own.x) == 2 or not self._beneath:
                theirs = part._provenance
                names = [compound.name for compound in part.correlation.compounds]
                named = [note.of(*names) for note in (theirs.notes if theirs.suspect else theirs.notes[:1])]
                found.append(Provenance([], theirs.sources[:_OF_A_PART], named, theirs.suspect))
        if not self._cites_all:
            found.append(Provenance(notes=[_MORE_PAPERS(where=_ALL_PAPERS)]))
        return Provenance.merged(found)

    def limits(self, state: State) -> list[str]:
        region, (low, high, p_high), compounds = (
            self._region,
            self.correlation.limits,
            self.correlation.compounds,
        )
        what = "the prediction" if self.correlation.stored.predicted else MODEL
        text = f"{what} covers {span(low, high, 'K')}"
        if not self._any_pressure:
            text += f" and {span(float(f'{region.p[0] / 1e6:.2g}'), float(f'{p_high / 1e6:.3g}'), 'MPa')}"
        if region.x and region.x[0][0] <= 1:
            stretches = (span(float(f"{a:.3g}"), float(f"{b:.3g}")) for a, b in region.x)
            text += f", at x({compounds[0].name}) = {' or '.join(stretches)}"
        own = self.own(state)
        ends = self._liquid.ends(own) if self._liquid else []
        if ends:
            text += f", for the liquid ({'; '.join(ends)})"
        elif in_limits(self.correlation, own)[0] and np.all(region.has_composition(own)) and not state.along:
            text += ", but this corner of that range was not measured"
        return [text]
