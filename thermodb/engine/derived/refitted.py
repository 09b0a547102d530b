"""Flory's theory and ERAS where no paper has fitted them: `evaluation.fits` fits them to evaluated sets."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from thermodb.core.arrays import Array, Mask, Values
from thermodb.core.errors import FitError
from thermodb.core.notes import NoteKind, Severity, warnings_among
from thermodb.core.records import Compound
from thermodb.core.state import ATMOSPHERE, State
from thermodb.engine.choice import Choice
from thermodb.engine.compose import Derived, Pure
from thermodb.engine.derived import slopes
from thermodb.engine.derived.compressibility import from_sound
from thermodb.engine.engine import Engine
from thermodb.engine.providers.evaluated import Evaluated, evaluated
from thermodb.engine.request import Request
from thermodb.engine.sets import SetsOverTemperature, required_sets, values_at
from thermodb.engine.surface import Provenance, Surface, mixing_taper
from thermodb.evaluation.fits.theories import (
    ERAS_T,
    FLORY_INPUTS,
    ExcessIsotherm,
    fit_chi12,
    fit_eras,
    flory_liquid,
    nearest_eras_sets,
    unfitted_eras,
)
from thermodb.models.model import IncompleteError, System, Tier
from thermodb.models.theory import eras, pfp
from thermodb.store.stored import StoredSet

_FRACTIONS = np.linspace(0.1, 0.9, 9)
_REDUCTION = {"reduction_volume": "V_star", "reduction_pressure": "p_star", "reduction_temperature": "T_star"}
_VOLUME, _CHI = "excess_molar_volume", "pfp_interaction_parameter"
_CHI_FITTED = NoteKind(
    "chi_fitted",
    Severity.INFO,
    "chi12 is fitted to the evaluated excess volume, with reduction parameters from the evaluated liquids.",
)
_EXCESSES = ("excess_molar_enthalpy", "excess_molar_volume")
_ERAS_FITTED = NoteKind("eras_fitted", Severity.INFO, "Parameters: {how}")


def _across_compositions(state: State) -> State:
    """Each state's T and p at all the `_FRACTIONS`, the fractions running fastest."""
    x = np.tile(_FRACTIONS, len(state.T))
    return State(np.repeat(state.T, len(_FRACTIONS)), np.repeat(state.p, len(_FRACTIONS)), (x, 1.0 - x))


def _measured_among(surface: Surface, nodes: State) -> Mask:
    """Which of the `_FRACTIONS` are in range: a row for each state, all true if none is."""
    inside = np.reshape(surface.covers(nodes), (-1, len(_FRACTIONS)))
    return np.asarray(inside | ~inside.any(axis=1, keepdims=True))


@dataclass(eq=False)
class _Refitted(Surface):
    """A refitted theory. Its uncertainty combines that of the `measured` surface and its misfit to it."""

    contributions: Callable[[State], dict[str, Any]]
    measured: Surface
    needs: Sequence[Surface]
    provenance: Provenance

    def inner(self) -> Iterable[Surface]:
        return self.measured, *self.needs

    def parts(self, state: State) -> dict[str, Array]:
        return self.contributions(state)

    def value(self, state: State) -> Values:
        values = self._values(state.as_arrays())
        return float(values[0]) if isinstance(state.T, float) else values

    def _values(self, state: State) -> Array:
        return np.asarray(sum(self.contributions(state).values()))

    def covers(self, state: State) -> Any:
        half = state.T * 0.0 + 0.5
        inside: Any = state.along is None
        for surface in self.inner():
            inside = inside & surface.covers(State(state.T, state.p, (half, half)))
        return inside

    def uncertainty(self, state: State) -> Array:
        nodes = _across_compositions(state)
        misses = np.hypot(self.value(nodes) - self.measured.value(nodes), self.measured.uncertainty(nodes))
        counted = _measured_among(self.measured, nodes)
        squares = ((misses / mixing_taper(nodes)) ** 2).reshape(counted.shape)
        return np.asarray(np.sqrt(np.mean(squares, axis=1, where=counted)) * mixing_taper(state))

    def explain(self, state: State) -> Provenance:
        merged = Provenance.merged([self.provenance, *(part.explain(state) for part in self.inner())])
        notes = list(dict.fromkeys([*self.provenance.notes, *warnings_among(merged.notes)]))
        tier = max(merged.tier, Tier.THEORY)
        return Provenance(self.provenance.models, merged.sources, notes, merged.suspect, True, tier)

    def limits(self, state: State) -> list[str]:
        middle = State(state.T, state.p, (np.array([0.5]),) * 2)
        return [
            limit for part in self.inner() if not np.all(part.covers(middle)) for limit in part.limits(middle)
        ]


def _flory_inputs(engine: Engine, compound: Compound) -> list[Choice]:
    requests = (Request(prop, (compound,)) for prop in FLORY_INPUTS.values())
    return [
        Choice.of(
            *slopes.derived(engine, request),
            engine.from_sets(request),
            *from_sound(engine, request),
            seamless=request.seamless,
        )
        for request in requests
    ]


def _reduction_parameter(engine: Engine, request: Request) -> list[Surface]:
    symbol, inputs = _REDUCTION[request.property], _flory_inputs(engine, request.compounds[0])
    needed = inputs if symbol == "p_star" else inputs[:2]

    def formula(state: State, *values: Values) -> Values:
        return flory_liquid([*values, 1.0][:3], state.T)[symbol]  # only p* needs the compressibility

    return [Derived(formula, needed, pfp.MODEL.name)] if all(needed) else []


class _FloryPair:
    def __init__(self, compounds: tuple[Compound, ...], measured: Surface, needs: Sequence[Surface]) -> None:
        self._compounds, self._measured, self._needs = compounds, measured, needs

    def _system(self, state: State) -> System:
        values = [surface.value(state) for surface in self._needs]
        liquids = {"A": flory_liquid(values[:3], state.T), "B": flory_liquid(values[3:], state.T)}
        return System(self._compounds, None, liquids)

    def chi12(self, state: State) -> dict[str, Any]:
        """Its value and uncertainty, from the measured compositions at each state's T and p."""
        nodes = _across_compositions(state)
        counted = _measured_among(self._measured, nodes)
        fit = fit_chi12(self._system(nodes), nodes, self._measured.value(nodes), counted)
        variance = np.sum(
            self._measured.uncertainty(nodes).reshape(counted.shape) ** 2, axis=1, where=counted
        )
        return {"value": fit.value, "uncertainty": fit.uncertainty(variance + fit.residual_squares)}

    def parts(self, state: State) -> dict[str, Any]:
        return pfp.MODEL.parts({"chi12": self.chi12(state)["value"]}, self._system(state), _VOLUME, state)


class _Chi(_Refitted):
    """Its `contributions` are the value and the uncertainty."""

    def parts(self, state: State) -> dict[str, Any]:
        return {}

    def _values(self, state: State) -> Any:
        return self.contributions(state)["value"]

    def uncertainty(self, state: State) -> Any:
        return self.contributions(state)["uncertainty"]


def by_flory(engine: Engine, request: Request) -> list[Surface]:
    name, compounds = request.property, request.compounds
    if not request.allows(pfp.MODEL.name) or request.variant:
        return []
    if name in _REDUCTION and len(compounds) == 1:
        return _reduction_parameter(engine, request)
    if len(compounds) != 2 or not (name == _CHI or (name == _VOLUME and request.model)):
        return []
    measured = evaluated(engine, replace(request, property=_VOLUME, model=None))
    inputs = [(choice, compound.name) for compound in compounds for choice in _flory_inputs(engine, compound)]
    if not measured or not all(choice for choice, _ in inputs):
        return []
    needs = [Pure(choice, liquid) for choice, liquid in inputs]
    pair = _FloryPair(compounds, measured[0], needs)
    basis = measured[0], needs, Provenance([pfp.MODEL.name], notes=[_CHI_FITTED()])
    return [_Chi(pair.chi12, *basis) if name == _CHI else _Refitted(pair.parts, *basis)]


def _measured_excesses(engine: Engine, pair: tuple[Compound, ...]) -> dict[str, Evaluated]:
    surfaces = {prop: surface for prop in _EXCESSES for surface in evaluated(engine, Request(prop, pair))}
    return {prop: surface for prop, surface in surfaces.items() if not surface.may_be_suspect()}


def _fitted_eras(engine: Engine, compounds: tuple[Compound, ...]) -> StoredSet:
    """Hands the fit each excess on the measured isotherm that is nearest to `ERAS_T`."""
    draft = unfitted_eras(compounds)
    liquids = values_at(required_sets(engine, eras.MODEL, compounds, draft), ERAS_T)
    pair, variant = eras.arranged(System(compounds, None, liquids))
    required, isotherms = required_sets(engine, eras.MODEL, pair, draft), {}
    for prop, surface in _measured_excesses(engine, pair).items():
        T = np.clip([ERAS_T], *surface.correlation.region.measured_T)
        nodes = _across_compositions(State(T, np.array([ATMOSPHERE]), ()))
        if len((nodes := nodes.take(surface.covers(nodes))).T):
            isotherms[prop] = ExcessIsotherm(
                nodes,
                np.asarray(surface.value(nodes)),
                surface.uncertainty(nodes),
                values_at(required, nodes.T),
                surface.correlation.stored.fitted_to,
                surface.lone,
            )
    if not isotherms or not any(liquid["K"] for liquid in liquids.values()):
        raise IncompleteError("no excess to fit, or no association")
    if printed := nearest_eras_sets(engine.catalog.parameter_sets, pair, variant):
        return fit_eras(
            pair, variant, isotherms, SetsOverTemperature(printed).at(ERAS_T), printed[0].compounds
        )
    return fit_eras(pair, variant, isotherms, {}, ())


def eras_refit(engine: Engine, compounds: tuple[Compound, ...]) -> StoredSet | None:
    """None for a pair that lacks association constants or measurements."""

    def make() -> StoredSet | None:
        with suppress(IncompleteError, FitError), np.errstate(all="ignore"):
            return _fitted_eras(engine, compounds)
        return None

    return engine.remember(("eras refit", compounds), make) if len(compounds) == 2 else None


def by_eras(engine: Engine, request: Request) -> list[Surface]:
    name, compounds = request.property, request.compounds
    asked = request.model == eras.MODEL.name and request.variant in (None, "refit") and not request.sources
    if not (asked and (stored := eras_refit(engine, compounds)) and name in stored.conventions["properties"]):
        return []
    own, required = SetsOverTemperature([stored]), required_sets(engine, eras.MODEL, stored.compounds, stored)

    def contributions(state: State) -> dict[str, Any]:
        at = State(state.T, state.p, state.x[:: 1 if compounds == stored.compounds else -1])
        system = System(stored.compounds, stored.variant, values_at(required, state.T))
        return eras.MODEL.parts(own.at(state.T), system, name, at)

    papers = [source for sets in required.values() for source in sets.provenance(ERAS_T).sources]
    provenance = Provenance([eras.MODEL.name], papers, [_ERAS_FITTED(how=stored.note)])
    return [_Refitted(contributions, _measured_excesses(engine, compounds)[name], (), provenance)]
