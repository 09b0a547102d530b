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
from thermodb.models.model import System
from thermodb.models.theory import pfp

_REDUCTION = {"reduction_volume": "V_star", "reduction_pressure": "p_star", "reduction_temperature": "T_star"}
_INPUTS = {"V_m": "molar_volume", "alpha": "thermal_expansion", "kappa": "isothermal_compressibility"}
_VOLUME, _CHI = "excess_molar_volume", "pfp_interaction_parameter"
_CHI_FITTED = NoteKind(
    "chi_fitted",
    Severity.INFO,
    "chi12 is fitted to the evaluated excess volume, with reduction parameters from the evaluated liquids.",
)


def _inputs(engine: Engine, compound: Compound) -> list[Choice]:
    each = (Request(name, (compound,)) for name in _INPUTS.values())
    return [
        Choice.of(*slopes.derived(engine, r), ranked(engine, r), *combined.from_sound(engine, r))
        for r in each
    ]


def _pure(state: State, values: Sequence[Values]) -> dict[str, Values]:
    given = dict(zip(_INPUTS, values, strict=True))
    return given | pfp.reduction_parameters(given, state.T)


def _of_liquid(engine: Engine, request: Request) -> list[Surface]:
    symbol, inputs = _REDUCTION[request.property], _inputs(engine, request.compounds[0])
    needed = inputs if symbol == "p_star" else inputs[:2]

    def formula(state: State, *values: Values) -> Values:
        return _pure(state, [*values, 1.0][:3])[symbol]

    return [Derived(formula, needed, pfp.MODEL.name)] if all(needed) else []


class _Pair:
    def __init__(self, compounds: tuple[Compound, ...], measured: Surface, needs: Sequence[Surface]) -> None:
        self._compounds, self._measured, self._needs = compounds, measured, needs

    def _parts(self, state: State, chi12: Values) -> dict[str, Any]:
        values = [one.value(state) for one in self._needs]
        required = {"A": _pure(state, values[:3]), "B": _pure(state, values[3:])}
        return pfp.MODEL.parts({"chi12": chi12}, System(self._compounds, None, required), _VOLUME, state)

    def fitted(self, state: State) -> tuple[Any, Any]:
        """chi12 and its uncertainty, by least squares over the measured compositions: V^E is linear in it."""
        nodes = across(state)
        unit = self._parts(nodes, 1.0)
        inside = measured_among(self._measured, nodes)
        rest = self._measured.value(nodes) - unit["free_volume"] - unit["internal_pressure"]
        slope, rest, u = (
            np.reshape(one, inside.shape) * inside
            for one in (unit["interaction"], rest, self._measured.uncertainty(nodes))
        )
        chi12 = (slope * rest).sum(axis=1) / (slope**2).sum(axis=1)
        return chi12, np.sqrt(
            (u**2 + (rest - chi12[:, None] * slope) ** 2).sum(axis=1) / (slope**2).sum(axis=1)
        )

    def parts(self, state: State) -> dict[str, Any]:
        return self._parts(state, self.fitted(state)[0])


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
    inputs = [(one, compound.name) for compound in compounds for one in _inputs(engine, compound)]
    if not measured or not all(one for one, _ in inputs):
        return []
    needs = [Pure(*one) for one in inputs]
    pair = _Pair(compounds, measured[0], needs)
    behind = measured[0], needs, Provenance([pfp.MODEL.name], notes=[_CHI_FITTED()])
    if name == _CHI:
        return [
            _Chi(lambda state: dict(zip(("value", "uncertainty"), pair.fitted(state), strict=True)), *behind)
        ]
    return [Refitted(pair.parts, *behind)]
