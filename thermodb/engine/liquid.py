"""Between which temperatures a compound is a liquid."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from thermodb.checks.usable import comparable, is_saturated
from thermodb.core.arrays import Array, Mask, Values
from thermodb.core.notes import Note, NoteKind, Severity
from thermodb.core.properties import property_of
from thermodb.core.records import Compound
from thermodb.core.state import ATMOSPHERE, State
from thermodb.core.thresholds import AIR_PRESSURES, T_TOLERANCE
from thermodb.engine.engine import Engine
from thermodb.engine.thresholds import BOILS_ABOVE, PRESSURE_MOVES_MELTING, RICH, USUAL_MELTING_SLOPE
from thermodb.evaluation.correlation import Correlation, at_1_atm
from thermodb.evaluation.evaluations import members_in
from thermodb.evaluation.regions import if_near_boiling
from thermodb.models.constants import constant_of, trouton_pressure
from thermodb.store.stored import StoredDataset

_SUPERCOOLED = NoteKind(
    "supercooled", Severity.WARNING, "The liquid is supercooled: {compound} melts at {T:g} K."
)
_MAY_FREEZE = NoteKind(
    "may_freeze", Severity.WARNING, "The mixture may be supercooled: {compound} melts at {T:g} K."
)
_SUPERHEATED = NoteKind(
    "superheated", Severity.WARNING, "The liquid is superheated: it boils at this pressure."
)
_MAY_BOIL = NoteKind(
    "may_boil",
    Severity.WARNING,
    "The mixture may boil: by Raoult's law its vapour pressure is above this pressure.",
)


def melting_point_at(compound: Compound, p: Values) -> Values:
    """An estimate, or zero where no melting point is stored."""
    slope = constant_of(compound, "melting_slope") or USUAL_MELTING_SLOPE
    return compound.melting_point + slope * (p - ATMOSPHERE) if compound.melting_point else 0.0


def with_limits(engine: Engine, compound: Compound) -> Compound:
    """The compound with its evaluated melting and boiling points, where none are curated."""
    melting = constant_of(compound, "normal_melting_temperature", engine.evaluations.constant)
    boiling = constant_of(compound, "normal_boiling_temperature", engine.evaluations.constant)
    return replace(
        compound, melting_point=melting and round(melting, 2), boiling_point=boiling and round(boiling, 2)
    )


@dataclass(eq=False)
class Liquid:
    compound: Compound
    vapour: Correlation | None

    @property
    def knows_boiling(self) -> bool:
        return bool(self.vapour or self.compound.boiling_point)

    def vapor_pressure(self, T: Array) -> Array:
        """As evaluated, or by Trouton's rule from the boiling point, or else zero."""
        if self.vapour:
            return self.vapour.continued(at_1_atm(T))
        boiling = self.compound.boiling_point
        return np.asarray(trouton_pressure(boiling, T)) if boiling else np.zeros(len(T))

    @cached_property
    def _liquid_in_air_to_K(self) -> float:
        """Up to here it does not boil at any air pressure, which spares most states the vapour pressure."""
        T = np.arange(20.0, 1500.0, 2.0)
        return float(T[np.argmax(np.append(self.vapor_pressure(T[1:]) > AIR_PRESSURES[0], True))])

    def boils(self, T: Any, p: Any) -> Any:
        if isinstance(T, float):
            surely_liquid = self._liquid_in_air_to_K >= T and p >= AIR_PRESSURES[0]
            return not surely_liquid and bool(self.vapor_pressure(np.array([T]))[0] > BOILS_ABOVE * p)
        boiling = (self._liquid_in_air_to_K < T) | (p < AIR_PRESSURES[0])
        if boiling.any():
            boiling[boiling] = self.vapor_pressure(T[boiling]) > BOILS_ABOVE * p[boiling]
        return boiling

    @cached_property
    def freezes_below_K(self) -> float:
        return (self.compound.melting_point or 0.0) - T_TOLERANCE

    @cached_property
    def knows_melting_line(self) -> bool:
        return constant_of(self.compound, "melting_slope") is not None

    def is_frozen_by(self, T: Any, p: Any) -> Any:
        return (p > PRESSURE_MOVES_MELTING) & (melting_point_at(self.compound, p) > T)

    def ends(self, state: State) -> list[str]:
        """Why one state is not the liquid's, for messages."""
        name, T = self.compound.name, state.T[0]
        reasons = [f"{name} melts at {self.compound.melting_point:g} K"] if self.freezes_below_K > T else []
        if not reasons and self.is_frozen_by(T, state.p[0]):
            melting = melting_point_at(self.compound, state.p[0])
            reasons = [f"{name} melts at about {melting:.0f} K at this pressure"]
        if self.boils(state.T, state.p)[0]:
            boiling, p = self.compound.boiling_point, self.vapor_pressure(state.T)[0] / 1e6
            reasons.append(f"{name} boils at {boiling:g} K" if boiling else f"{name} boils")
            reasons[-1] += f", and at {T:g} K it needs about {p:.2g} MPa to stay a liquid"
        return reasons


def liquid_of(engine: Engine, compound: Compound) -> Liquid:
    def make() -> Liquid:
        vapour = engine.evaluations.correlation("vapor_pressure", [compound])
        return Liquid(with_limits(engine, compound), if_near_boiling(vapour))

    return engine.remember(("liquid", compound), make)


def at_stated_pressure(engine: Engine, dataset: StoredDataset) -> Mask:
    """The comparable points, without those of a saturated liquid that may be far above 1 atm."""
    if not is_saturated(dataset) or property_of(dataset.property).kind == "equilibrium":
        return comparable(dataset)
    system = engine.evaluations.system_sets(members_in(dataset.compounds), with_own=True)
    return comparable(dataset) & (
        np.isfinite(dataset.p_MPa) | (min(map(system.boils_above, system.compounds)) >= dataset.T_K)
    )


def phase_notes(liquids: Sequence[Liquid], state: State, *, saturated: bool) -> list[Note]:
    """What a result must say where the liquid is not the stable phase, or may not be."""
    notes, pure = [], len(liquids) == 1
    for liquid, x in zip(liquids, state.x, strict=True):
        if ((liquid.freezes_below_K > state.T) & (x >= RICH)).any():
            kind = _SUPERCOOLED if pure else _MAY_FREEZE
            notes.append(kind(compound=liquid.compound.name, T=liquid.compound.melting_point))
    if not saturated and np.any(
        hot := np.any([liquid.boils(state.T, state.p) for liquid in liquids], axis=0)
    ):
        some = state.take(hot)
        raoult = sum(x * liquid.vapor_pressure(some.T) for liquid, x in zip(liquids, some.x, strict=True))
        if np.any(raoult > BOILS_ABOVE * some.p):
            notes.append(_SUPERHEATED() if pure else _MAY_BOIL())
    return notes
