"""Prigogine-Flory-Patterson theory for any liquid and any pair, from their evaluated properties."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from thermodb.core.arrays import Values
from thermodb.core.notes import NoteKind, Severity
from thermodb.core.records import Compound
from thermodb.core.state import State
from thermodb.engine.compose import Choice, Derived, Pure
from thermodb.engine.derived import combined, slopes
from thermodb.engine.derived.refitted import Refitted, across, measured_among
from thermodb.engine.engine import Engine
from thermodb.engine.providers.evaluated import evaluated
from thermodb.engine.ranking import ranked
from thermodb.engine.request import Request
from thermodb.engine.surface import Provenance, Surface
from thermodb.evaluation.fits.theories import FLORY_INPUTS, fit_chi12, flory_liquid
from thermodb.models.model import System
from thermodb.models.theory import pfp

_REDUCTION = {"reduction_volume": "V_star", "reduction_pressure": "p_star", "reduction_temperature": "T_star"}
_VOLUME, _CHI = "excess_molar_volume", "pfp_interaction_parameter"
_CHI_FITTED = NoteKind(
    "chi_fitted",
    Severity.INFO,
    "chi12 is fitted to the evaluated excess volume, with reduction parameters from the evaluated liquids.",
)


def _inputs(engine: Engine, compound: Compound) -> list[Choice]:
    requests = (Request(prop, (compound,)) for prop in FLORY_INPUTS.values())
    return [
        Choice.of(*slopes.derived(engine, r), ranked(engine, r), *combined.from_sound(engine, r))
        for r in requests
    ]


def _of_liquid(engine: Engine, request: Request) -> list[Surface]:
    symbol, inputs = _REDUCTION[request.property], _inputs(engine, request.compounds[0])
    needed = inputs if symbol == "p_star" else inputs[:2]

    def formula(state: State, *values: Values) -> Values:
        return flory_liquid([*values, 1.0][:3], state.T)[symbol]  # only p* needs the compressibility

    return [Derived(formula, needed, pfp.MODEL.name)] if all(needed) else []


class _Pair:
    def __init__(self, compounds: tuple[Compound, ...], measured: Surface, needs: Sequence[Surface]) -> None:
        self._compounds, self._measured, self._needs = compounds, measured, needs

    def _system(self, state: State) -> System:
        values = [surface.value(state) for surface in self._needs]
        liquids = {"A": flory_liquid(values[:3], state.T), "B": flory_liquid(values[3:], state.T)}
        return System(self._compounds, None, liquids)

    def chi12(self, state: State) -> dict[str, Any]:
        """Its value and uncertainty, from the measured compositions at each state's T and p."""
        nodes = across(state)
        counted = measured_among(self._measured, nodes)
        fit = fit_chi12(self._system(nodes), nodes, self._measured.value(nodes), counted)
        variance = np.sum(
            self._measured.uncertainty(nodes).reshape(counted.shape) ** 2, axis=1, where=counted
        )
        return {"value": fit.value, "uncertainty": fit.uncertainty(variance + fit.residual_squares)}

    def parts(self, state: State) -> dict[str, Any]:
        return pfp.MODEL.parts({"chi12": self.chi12(state)["value"]}, self._system(state), _VOLUME, state)


class _Chi(Refitted):
    """Its `contributions` are the value and the uncertainty."""

    def parts(self, state: State) -> dict[str, Any]:
        return {}

    def value(self, state: State) -> Values:
        values = self.contributions(state.as_arrays())["value"]
        return float(values[0]) if isinstance(state.T, float) else values

    def uncertainty(self, state: State) -> Any:
        return self.contributions(state)["uncertainty"]


def derived(engine: Engine, request: Request) -> list[Surface]:
    name, compounds = request.property, request.compounds
    if not request.allows(pfp.MODEL.name) or request.variant:
        return []
    if name in _REDUCTION and len(compounds) == 1:
        return _of_liquid(engine, request)
    if len(compounds) != 2 or not (name == _CHI or (name == _VOLUME and request.model)):
        return []
    measured = evaluated(engine, replace(request, property=_VOLUME, model=None))
    inputs = [(choice, compound.name) for compound in compounds for choice in _inputs(engine, compound)]
    if not measured or not all(choice for choice, _ in inputs):
        return []
    needs = [Pure(choice, liquid) for choice, liquid in inputs]
    pair = _Pair(compounds, measured[0], needs)
    basis = measured[0], needs, Provenance([pfp.MODEL.name], notes=[_CHI_FITTED()])
    return [_Chi(pair.chi12, *basis) if name == _CHI else Refitted(pair.parts, *basis)]
