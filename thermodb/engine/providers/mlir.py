"""Equations of state: from a compound's own set, or the modified LIR from group contributions."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import Any

import numpy as np

from thermodb.core.arrays import Values
from thermodb.core.notes import NoteKind, Severity
from thermodb.core.records import Compound, molar_masses
from thermodb.core.state import ATMOSPHERE, State
from thermodb.engine.engine import Engine
from thermodb.engine.liquid import melting_point_at
from thermodb.engine.providers.correlations import families
from thermodb.engine.providers.theory import Theory
from thermodb.engine.request import Request
from thermodb.engine.sets import T_range, p_range, provenance_of, required_sets, values_at
from thermodb.engine.surface import UNCERTAINTY_BASIS, Provenance, Surface, slope_gain
from thermodb.engine.thresholds import TROUTON_SAFETY
from thermodb.evaluation.uncertainty import ErrorBudget
from thermodb.models.constants import trouton_pressure
from thermodb.models.kinds import EquationOfState
from thermodb.models.model import IncompleteError, System
from thermodb.models.predictive import mlir_accuracy, mlir_groups
from thermodb.models.registry import model_of, models_of
from thermodb.models.theory import mlir
from thermodb.store.predictors import MLIR_GROUPS
from thermodb.store.stored import StoredSet

_LIQUID_ONLY = NoteKind(
    "liquid_only",
    Severity.DETAIL,
    "The equation gives the liquid. Where that freezes under pressure is only estimated.",
)
_OWN_DEVIATION = UNCERTAINTY_BASIS(basis="this set's measured deviation from other papers' values")
_BY_GROUPS = NoteKind(
    "by_groups",
    Severity.WARNING,
    "Predicted from group contributions, which rest on the parameters of {compounds}.",
)
_BY_REFITTED_GROUPS = NoteKind(
    "by_refitted_groups",
    Severity.WARNING,
    "Predicted from group contributions, refitted to {liquids:.0f} liquids of the library.",
)
_FAMILY_DEVIATION = UNCERTAINTY_BASIS(
    basis="the method's measured deviation for these families and chain lengths"
)
_HELD_OUT_DEVIATION = UNCERTAINTY_BASIS(basis="the deviation of liquids that were left out of the fit")


def is_liquid(compounds: Sequence[Compound], state: State) -> Any:
    """Whether each state lies between the estimated melting and boiling lines of every component."""
    all_liquid: Any = True
    for compound, x in zip(compounds, state.x, strict=True):
        liquid = melting_point_at(compound, state.p) <= state.T
        if compound.boiling_point:
            boiling = trouton_pressure(compound.boiling_point, state.T)
            liquid = liquid & (state.p >= boiling * np.where(boiling > ATMOSPHERE, TROUTON_SAFETY, 1.0))
        all_liquid = all_liquid & (liquid | (x == 0))
    return all_liquid


@dataclass(eq=False)
class _Liquid(Theory):
    """An equation of state has a dense root for a solid or a gas too, so those states are ruled out."""

    def covers(self, state: State) -> Any:
        return super().covers(state) & is_liquid(self.compounds, state)

    def limits(self, state: State) -> list[str]:
        ends = [
            f"{compound.name} melts at about {T:.0f} K at this pressure"
            for compound in self.compounds
            if state.T[0] < (T := melting_point_at(compound, state.p[0]))
        ]
        ends += [
            f"{compound.name} boils at {compound.boiling_point:g} K"
            for compound in self.compounds
            if state.T[0] >= (compound.boiling_point or np.inf)
        ]
        reasons = f" ({'; '.join(ends)})" if ends else ""
        return [f"{limit}, for the liquid{reasons}" for limit in super().limits(state)]


@dataclass(eq=False)
class _Fitted(_Liquid):
    density: Theory | None = None  # for a derivative, whose uncertainty follows from the density's
    basic: bool = False  # the group contributions rest on this set, and so give the same values

    @cached_property
    def _as_basic(self) -> Values | None:
        """The relative uncertainty that was measured for the group method, if no stored point gives one."""
        if not self.basic or self.deviation.points:
            return None
        groups = [mlir_groups.BASIC_COMPOUNDS[self.compounds[0].name]]
        return mlir_accuracy.relative_uncertainty(self.property, groups, [1.0])

    def explain(self, state: State) -> Provenance:
        if self._as_basic is None:
            return super().explain(state)
        return Provenance.merged([self.provenance(state), Provenance(notes=[_OWN_DEVIATION])])

    def budget(self, state: State) -> ErrorBudget:
        if self._as_basic is not None and not state.along:
            return ErrorBudget(fit=(self._as_basic * self.value(state)) ** 2)
        if self.density is None or self.deviation.points:
            return super().budget(state)
        position, limits = (
            (state.T, self.T_range) if self.property == "thermal_expansion" else (state.p, self.p_range)
        )
        relative = self.density.uncertainty(state) / self.density.value(state)
        return ErrorBudget(fit=(relative * slope_gain(position, *limits, 2)) ** 2)


@dataclass(eq=False)
class _Predicted(_Liquid):
    groups: Sequence[mlir_accuracy.Groups] = field(default=())
    relative: float | None = None  # the uncertainty, in place of the printed groups'

    def budget(self, state: State) -> ErrorBudget:
        relative = self.relative or mlir_accuracy.relative_uncertainty(self.property, self.groups, state.x)
        share = np.nan if relative is None or state.along else relative
        return ErrorBudget(fit=(share * self.value(state)) ** 2)

    def explain(self, state: State) -> Provenance:
        return self.provenance(state)


def _surface(engine: Engine, property: str, stored: StoredSet) -> Theory | None:
    model = model_of(stored.model, EquationOfState)
    if not model.describes(stored.compounds[0]):
        return None

    def relatives() -> Iterator[Theory]:
        for other in engine.catalog.parameter_sets:
            if (other.model, other.source) == (stored.model, stored.source) and other.status != "rejected":
                yield from filter(None, [_surface(engine, property, other)])

    provenance = Provenance.merged([provenance_of(stored), Provenance(notes=[_LIQUID_ONLY()])])
    return _Fitted(
        *(engine, f"{model.name} ({stored.source.key})", property, stored.compounds),
        partial(model.parts, stored.si, System(stored.compounds, None, {}), property),
        *(T_range(stored), p_range(stored), lambda state: provenance),
        relatives if property == "density" else tuple,
        density=None if property == "density" else _surface(engine, "density", stored),
        basic=model is mlir.MODEL
        and stored.compounds[0].name in mlir_groups.BASIC_COMPOUNDS
        and stored.source.kind == "curated"
        and not stored.refit,
    )


def fitted(engine: Engine, request: Request) -> list[Surface]:
    sets = [
        stored
        for model in models_of(EquationOfState).values()
        if request.allows(model.name) and request.property in model.serves
        for family in families(request, engine.sets(model.name, request.compounds))
        for stored in family
    ]
    return [surface for stored in sets if (surface := _surface(engine, request.property, stored))]


def by_groups(engine: Engine, request: Request) -> list[Surface]:
    model, property, compounds = mlir_groups.MODEL, request.property, request.compounds
    if not request.allows(model.name) or property not in mlir_accuracy.PROPERTIES:
        return []
    refitted = engine.catalog.predictors.content(MLIR_GROUPS) if request.variant == "refit" else {}
    if request.variant and not refitted:
        return []
    try:
        required = required_sets(engine, model, compounds)
    except IncompleteError:
        return []
    groups = mlir_groups.groups_of_each(compounds)
    basics = {role.sets[0].compounds[0].name: role.sets[0] for role in required.values()}
    sources = [source for stored in basics.values() for source in provenance_of(stored).sources]
    if mlir_accuracy.problem(groups) or not molar_masses(compounds) or not request.allows_source(sources[0]):
        return []
    method = _BY_GROUPS(compounds=", ".join(basics))
    values, measured = values_at(required, 0.0), None
    if refitted:
        values = {role: refitted[name] for role, name in zip(required, basics, strict=True)}
        first = next(iter(refitted.values()))
        measured = first["uncertainty"] if property == "density" and len(compounds) == 1 else None
        method = _BY_REFITTED_GROUPS(liquids=first["liquids"])
    notes = [method, _HELD_OUT_DEVIATION if measured else _FAMILY_DEVIATION, _LIQUID_ONLY()]
    provenance = Provenance([model.name], list(dict.fromkeys(sources)), notes)
    own_limits = [p_range(basics[compound.name])[1] for compound in compounds if compound.name in basics]
    surface = _Predicted(
        *(engine, f"{model.name} ({sources[0].key})", property, compounds),
        partial(model.parts, {}, System(compounds, None, values), property),
        *(mlir_accuracy.T_RANGE, (1e5, min([mlir_accuracy.pressure_limit(groups), *own_limits]))),
        lambda state: provenance,
        groups=groups,
        relative=measured,
    )
    return [surface]
