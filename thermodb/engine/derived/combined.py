"""Properties that are a plain formula of others."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from thermodb.core.arrays import Array, Values
from thermodb.core.notes import NoteKind, Severity
from thermodb.core.records import molar_masses
from thermodb.core.state import ATMOSPHERE, State
from thermodb.core.thresholds import AIR_PRESSURES
from thermodb.engine.compose import Derived, Slope
from thermodb.engine.derived.dielectric import inputs_for
from thermodb.engine.engine import Engine
from thermodb.engine.request import Request
from thermodb.engine.surface import Provenance, Surface
from thermodb.engine.thresholds import Z_SHORTFALL, Z_SHORTFALL_POWER, Z_SHORTFALL_SPREAD
from thermodb.models.activity.vapor import associates
from thermodb.models.constants import R
from thermodb.models.theory.dielectric import weighted_sum

FORMULA = NoteKind("formula", Severity.INFO, "It is {words}.")
_CLAPEYRON = NoteKind(
    "clapeyron",
    Severity.INFO,
    "From the slope of the vapour pressure, with the usual correction for a vapour that is not ideal.",
)
_DIMERS = NoteKind(
    "dimers",
    Severity.SUSPECT,
    "The result is suspect: an acid's vapour has dimers, which the calculation leaves out.",
)


@dataclass(eq=False)
class _Vaporization(Slope):
    """Clausius and Clapeyron's equation, up to 1 atm, from the `surface` of the vapour pressure."""

    dimerises: bool = False  # as the molecules of a carboxylic acid do in the vapour

    def may_be_suspect(self) -> bool:
        return self.dimerises or super().may_be_suspect()

    def _ideal(self, state: State) -> tuple[Values, Values]:
        """R T² / p, and the vapour's non-ideality relative to that at the normal boiling point."""
        p = self.surface.value(state)
        return R * state.T**2 / p, (p / ATMOSPHERE) ** Z_SHORTFALL_POWER

    def value(self, state: State) -> Values:
        factor, non_ideality = self._ideal(state)
        return factor * super().value(state) * (1.0 - Z_SHORTFALL * non_ideality)

    def covers(self, state: State) -> Any:
        return super().covers(state) & (self.surface.value(state) <= AIR_PRESSURES[1])

    def edge(self, state: State) -> State:
        return self.surface.edge(state)

    def uncertainty(self, state: State) -> Array:
        factor, non_ideality = self._ideal(state)
        of_vapour = Z_SHORTFALL_SPREAD * non_ideality * self.value(state)
        return np.asarray(np.hypot(factor * super().uncertainty(state), of_vapour))

    def explain(self, state: State) -> Provenance:
        notes = [_CLAPEYRON(), _DIMERS()] if self.dimerises else [_CLAPEYRON()]
        own = Provenance(notes=notes, suspect=self.dimerises)
        return Provenance.merged([own, self.surface.explain(state)])

    def limits(self, state: State) -> list[str]:
        return [*super().limits(state), "it follows from the vapour pressure only up to 1 atm"]


def _formula(
    engine: Engine, request: Request, names: Sequence[str], formula: Any, words: str
) -> list[Surface]:
    inputs = inputs_for(engine, request, names)
    return [Derived(formula, inputs, notes=[FORMULA(words=words)])] if inputs and all(inputs) else []


def derived(engine: Engine, request: Request) -> list[Surface]:
    masses = molar_masses(request.compounds)
    match request.property:
        case "kinematic_viscosity":
            words = "the viscosity over the density"
            return _formula(
                engine, request, ("viscosity", "density"), lambda state, eta, rho: eta / rho, words
            )
        case "isentropic_compressibility":
            names, words = ("speed_of_sound", "density"), "1 / (ρ u²), by Newton and Laplace"
            return _formula(engine, request, names, lambda state, u, rho: 1.0 / (rho * u * u), words)
        case "specific_heat_capacity" if masses:
            return _formula(
                engine,
                request,
                ["molar_heat_capacity"],
                lambda state, Cp: Cp / weighted_sum(state.x, masses),
                "the molar heat capacity over the molar mass",
            )
        case "molar_enthalpy_of_vaporization" if len(request.compounds) == 1:
            inputs = inputs_for(engine, request, ["vapor_pressure"])
            return [_Vaporization(vapour, "T", dimerises=associates(*request.compounds)) for vapour in inputs]
    return []
