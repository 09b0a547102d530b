"""The surface of an evaluated set."""

from collections.abc import Iterable, Sequence
from copy import copy
from functools import cached_property
from typing import Any

import numpy as np

from thermodb.checks.observations import Observations, is_own
from thermodb.core.arrays import Array, Values
from thermodb.core.notes import NoteKind, Severity, Wording
from thermodb.core.records import MAX_COMPONENTS, Compound
from thermodb.core.region import Span
from thermodb.core.state import ATMOSPHERE, State
from thermodb.core.text import span
from thermodb.core.thresholds import AIR_PRESSURES, P_TOLERANCE, T_TOLERANCE
from thermodb.engine.compose import Derived
from thermodb.engine.ends import bridged
from thermodb.engine.engine import Engine
from thermodb.engine.liquid import liquid_of
from thermodb.engine.providers.theories import of_mixtures
from thermodb.engine.ranges import Ranged, clipped, composition_distance, distance, region_distance
from thermodb.engine.request import Request
from thermodb.engine.sets import SUSPECT_SET
from thermodb.engine.surface import Provenance, Surface
from thermodb.engine.thresholds import LONE_COMPOSITION
from thermodb.evaluation.correlation import Correlation
from thermodb.evaluation.regions import in_limits, is_built_on_all
from thermodb.evaluation.thresholds import P_MARGIN_SHARE
from thermodb.evaluation.uncertainty import ErrorBudget, budget_of, mass_fractions
from thermodb.models.model import Tier
from thermodb.store.stored import MAIN_PAPERS

MODEL, LEARNT = "data_fit", "gaussian_process"  # what results call an evaluated set, and a predicted one
_PAPERS_OF_A_PART = 3  # papers cited for each pure liquid or pair that a mixture is built on
_IN_PRESSURE = {"tait": " with Tait's terms for pressure", "pressure_series": " with terms for pressure"}
PREDICTED = NoteKind("predicted", Severity.WARNING, "{text}")
REMARK = NoteKind("remark", Severity.INFO, "{text}")
_EVALUATED = NoteKind(
    "evaluated", Severity.INFO, "Evaluated: {model}{terms}, fitted to {points:,} points of {papers}."
)
_SINGLE_VALUE = NoteKind("single_value", Severity.INFO, "A single {prop} of {papers}, not a fit.")
_THROUGH_POINTS = NoteKind(
    "through_points", Severity.DETAIL, "The fit is moved onto the values that {source} measured."
)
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
    """The system's evaluated set, if it has one that the request allows."""
    if request.variant or request.component or len(request.compounds) > MAX_COMPONENTS:
        return []
    correlation = engine.evaluations.correlation(request.property, request.compounds, request.sources)
    if correlation is None or request.model not in (None, MODEL, correlation.stored.model):
        return []
    return [Evaluated(engine, correlation, request.compounds)]


def _yields_to_theory(engine: Engine, request: Request, measured: "Evaluated") -> bool:
    """A lone value of a mixture would put a spike into the curve of a theory that covers it."""
    return measured.lone and bool(of_mixtures(engine, request))


def curves(engine: Engine, request: Request) -> list[Surface]:
    for measured in evaluated(engine, request):
        if _yields_to_theory(engine, request, measured):
            break
        if len(request.compounds) == 2 and request.is_open:
            return [
                bridged(
                    measured,
                    request,
                    measured.reach,
                    lambda end: engine.from_sets(Request(request.property, (end,))),
                )
            ]
        if (
            len(request.compounds) == 1
            and request.sources
            and len(request.sources) == 1
            and request.allows(MODEL)
        ):
            return [_through_points(engine, request, measured, *request.sources)]
        return [measured]
    return []


def lone_values(engine: Engine, request: Request) -> list[Surface]:
    return [
        measured for measured in evaluated(engine, request) if _yields_to_theory(engine, request, measured)
    ]


def medians_by_T(T: Array, values: Array) -> tuple[list[float], list[float]]:
    levels = T.round(2)
    temperatures = np.unique(levels).tolist()
    return temperatures, [float(np.median(values[levels == level])) for level in temperatures]


def _through_points(engine: Engine, request: Request, fit: "Evaluated", source: str) -> Surface:
    """One paper's pure liquid: the fit, rescaled to pass through that paper's own values at 1 atm."""
    prop, datasets = fit.correlation.prop, engine.series(request.property, request.compounds, source)
    points = Observations.of([dataset for dataset in datasets if is_own(dataset)], 1)
    if prop.kind != "equilibrium":
        points = points.take(np.abs(points.state.p - ATMOSPHERE) <= P_TOLERANCE)
    points = points.take(fit.covers(points.state))
    if prop.kind == "constant" or not len(points):
        return fit
    temperatures, factors = medians_by_T(points.state.T, points.values / fit.value(points.state))

    def formula(state: State, smooth: Values) -> Any:
        # A slope stays that of the fit: between neighbouring points it would be mostly noise.
        return smooth * np.interp((state.anchor or state).T, temperatures, factors)

    surface = Derived(formula, [fit], notes=[_THROUGH_POINTS(source=source)])
    surface.source = source
    return surface


class Evaluated(Ranged):
    """An evaluated set, or a predicted one of a pure liquid. States are in the order of `compounds`."""

    def __init__(self, engine: Engine, correlation: Correlation, compounds: Sequence[Compound]) -> None:
        self.correlation, self.region, prop = correlation, correlation.region, correlation.prop
        self.label = "the prediction" if correlation.stored.predicted else MODEL
        ids = [compound.id for compound in compounds]
        self._order = [ids.index(compound.id) for compound in correlation.compounds]
        self._reordered = self._order != sorted(self._order)
        self._parts = {
            role: Evaluated(engine, part, part.compounds) for role, part in correlation.roles.items()
        }
        # A mixture that is built on all its next smaller systems holds beyond its points, where those do.
        supported = is_built_on_all(correlation) and not (prop.excess and len(ids) < 3)
        smaller = [role for role, part in correlation.roles.items() if len(part.compounds) == len(ids) - 1]
        self._supports = smaller if supported else []
        self._liquid = (
            liquid_of(engine, correlation.compounds[0]) if len(ids) == 1 and prop.kind == "bulk" else None
        )
        self._any_pressure = prop.name == "vapor_pressure" or prop.kind == "constant"
        papers = {source.key for source in correlation.stored.fitted_to if source.kind != "cited"}
        self.source = papers.pop() if len(papers) == 1 and not correlation.stored.predicted else None

    @property
    def lone(self) -> bool:
        """Whether it rests on a single composition, and so is no curve."""
        return len(self._order) == 2 and all(high - low < LONE_COMPOSITION for low, high in self.region.x)

    @property
    def stretches(self) -> Sequence[Span]:
        """A pair's compositions in range, as fractions of the first of `compounds`, in rising order."""
        own = self.region.x
        return [(1.0 - high, 1.0 - low) for low, high in reversed(own)] if self._reordered else own

    @property
    def reach(self) -> Span:
        return self.stretches[0][0], self.stretches[-1][1]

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
            return self._continued(own)
        if in_limits(self.correlation, own):
            return self.correlation.value_at(own.T, own.p, *own.x)
        return float(self._continued(own.as_arrays())[0])

    def _continued(self, own: State) -> Array:
        """Beyond its limits a mixture follows its tangent, plus the curvature of its pure liquids."""
        correlation = self.correlation
        values = correlation.continued(own)
        liquids = {
            int(role[-1]) - 1: part for role, part in correlation.roles.items() if role.startswith("pure")
        }
        if not liquids or in_limits(correlation, own).all():
            return values
        edge, shares = self.edge(own), mass_fractions(correlation, own)
        solvent = shares[list(liquids)].sum(axis=0)
        for place, liquid in liquids.items():
            end = tuple(np.full(len(own.T), float(n == place)) for n in range(len(own.x)))
            here, at_edge = (
                liquid.continued(State(at.T, at.p, end[place : place + 1]))
                / correlation.continued(State(at.T, at.p, end))
                for at in (own, edge)
            )
            share = np.divide(
                shares[place], solvent, out=np.full(len(own.T), 1 / len(liquids)), where=solvent > 0
            )
            values = values * (here / at_edge) ** share
        return values

    def _in_region(self, own: State) -> State:
        return State(own.T, own.T * 0.0, own.x) if self._any_pressure else own

    def covers(self, state: State) -> Any:
        own = self.own(state)
        inside = self.region.covers(self._in_region(own)) & self._own_points_show(own.along)
        if self._liquid:
            no_liquid = self._liquid.boils(own.T, own.p)
            # An estimated melting line must not refuse measured states: ice melts under pressure.
            if self._liquid.knows_melting_line or self.correlation.stored.predicted:
                no_liquid = no_liquid | self._liquid.is_frozen_by(own.T, own.p)
            return inside and not no_liquid if isinstance(own.T, float) else inside & ~no_liquid
        if not self._supports or inside is True or np.all(inside):
            return inside
        by_parts = in_limits(self.correlation, own) & (len(own.x) > 2 or self.region.has_composition(own))
        for role in self._supports:
            by_parts = by_parts & self._parts[role].covers(self.correlation.part_state(role, own))
        return inside | (by_parts & self.shows_slope(own.along))

    def _own_points_show(self, along: str | None) -> bool:
        return not self.lone if along == "x" else super().shows_slope(along)

    def shows_slope(self, along: str | None) -> bool:
        if self._own_points_show(along):
            return True
        parts = [self._parts[role] for role in self._supports]
        return along != "x" and bool(parts) and all(part.shows_slope(along) for part in parts)

    def edge(self, state: State) -> State:
        low, high, p_high = self.correlation.limits
        return clipped(state, (low, high), (0.0, p_high))

    def _distance(self, own: State) -> Array:
        kelvins = region_distance(self.region, self._in_region(own))
        if not self._supports:
            return kelvins
        by_parts = distance(own, self.edge(own))
        if len(own.x) == 2:
            by_parts = by_parts + composition_distance(self.region.x, own.x[0])
        for role in self._supports:
            by_parts = np.maximum(
                by_parts, self._parts[role].remoteness(self.correlation.part_state(role, own))
            )
        return np.minimum(kelvins, by_parts) if self._own_points_show(own.along) else by_parts

    def budget(self, state: State) -> ErrorBudget:
        return budget_of(self.correlation, self.own(state))

    @cached_property
    def _provenance(self) -> Provenance:
        stored = self.correlation.stored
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
                notes.insert(0, _SINGLE_VALUE(prop=self.correlation.prop.label, papers=whose))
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

        return papers(self) <= MAIN_PAPERS and all(
            papers(part) <= _PAPERS_OF_A_PART for part in self._parts.values()
        )

    def explain(self, state: State) -> Provenance:
        own, region, notes = self.own(state.anchor or state), self.region, []
        low, high = region.measured_T
        p_high = max((1 + P_MARGIN_SHARE) * region.measured_p[1], AIR_PRESSURES[1])
        above_measured_p = self.correlation.prop.kind in ("bulk", "excess") and (own.p > p_high).any()
        if above_measured_p or (low - T_TOLERANCE > own.T).any() or (high + T_TOLERANCE < own.T).any():
            notes.append(_BEYOND_MEASURED(T=span(low, high, "K"), p_MPa=region.measured_p[1] / 1e6))
        hot = (region.hottest_in_air + T_TOLERANCE < own.T) & (own.p <= AIR_PRESSURES[1])
        if self._liquid and not self._liquid.knows_boiling and hot.any():
            notes.append(_NO_BOILING_POINT(T=region.hottest_in_air))
        if self._liquid and self.correlation.stored.predicted and not self._liquid.compound.melting_point:
            notes.append(_NO_MELTING_POINT())
        provenances = [self._provenance, Provenance(notes=notes)]
        for role, part in self._parts.items():
            if role.startswith("pair") or len(own.x) == 2 or not self._supports:
                theirs = part._provenance
                names = [compound.name for compound in part.correlation.compounds]
                named = [note.of(*names) for note in (theirs.notes if theirs.suspect else theirs.notes[:1])]
                provenances.append(Provenance([], theirs.sources[:_PAPERS_OF_A_PART], named, theirs.suspect))
        if not self._cites_all:
            provenances.append(Provenance(notes=[_MORE_PAPERS(where=_ALL_PAPERS)]))
        return Provenance.merged(provenances)

    def limits(self, state: State) -> list[str]:
        region, compounds = self.region, self.correlation.compounds
        low, high, p_high = self.correlation.limits
        text = f"{self.label} covers {span(low, high, 'K')}"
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
