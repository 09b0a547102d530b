"""ERAS with cross parameters that are refitted to a pair's evaluated H^E and V^E."""

from contextlib import suppress
from typing import Any

import numpy as np

from thermodb.core.errors import FitError
from thermodb.core.notes import NoteKind, Severity
from thermodb.core.records import Compound
from thermodb.core.state import ATMOSPHERE, State
from thermodb.engine.derived.refitted import Refitted, across
from thermodb.engine.engine import Engine
from thermodb.engine.providers.evaluated import Evaluated, evaluated
from thermodb.engine.request import Request
from thermodb.engine.required import SetsOverTemperature, required_sets, values_at
from thermodb.engine.surface import Provenance, Surface
from thermodb.evaluation.fits.theories import (
    ERAS_T,
    ExcessIsotherm,
    fit_eras,
    nearest_eras_sets,
    unfitted_eras,
)
from thermodb.models.model import IncompleteError, System
from thermodb.models.theory.eras import MODEL, arranged
from thermodb.store.stored import StoredSet

_EXCESSES = ("excess_molar_enthalpy", "excess_molar_volume")
_ERAS_FITTED = NoteKind("eras_fitted", Severity.INFO, "Parameters: {how}")


def _measured(engine: Engine, pair: tuple[Compound, ...]) -> dict[str, Evaluated]:
    surfaces = {prop: surface for prop in _EXCESSES for surface in evaluated(engine, Request(prop, pair))}
    return {prop: surface for prop, surface in surfaces.items() if not surface.may_be_suspect()}


def _fitted(engine: Engine, compounds: tuple[Compound, ...]) -> StoredSet:
    """Hands the fit each excess on the measured isotherm that is nearest to `ERAS_T`."""
    draft = unfitted_eras(compounds)
    liquids = values_at(required_sets(engine, MODEL, compounds, draft), ERAS_T)
    pair, variant = arranged(System(compounds, None, liquids))
    required, isotherms = required_sets(engine, MODEL, pair, draft), {}
    for prop, surface in _measured(engine, pair).items():
        T = np.clip([ERAS_T], *surface.correlation.region.measured_T)
        nodes = across(State(T, np.array([ATMOSPHERE]), ()))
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


def refit(engine: Engine, compounds: tuple[Compound, ...]) -> StoredSet | None:
    """None for a pair that lacks association constants or measurements."""

    def make() -> StoredSet | None:
        with suppress(IncompleteError, FitError), np.errstate(all="ignore"):
            return _fitted(engine, compounds)
        return None

    return engine.remember(("eras refit", compounds), make) if len(compounds) == 2 else None


def derived(engine: Engine, request: Request) -> list[Surface]:
    name, compounds = request.property, request.compounds
    asked = request.model == MODEL.name and request.variant in (None, "refit") and not request.sources
    if not (asked and (stored := refit(engine, compounds)) and name in stored.conventions["properties"]):
        return []
    own, required = SetsOverTemperature([stored]), required_sets(engine, MODEL, stored.compounds, stored)

    def contributions(state: State) -> dict[str, Any]:
        at = State(state.T, state.p, state.x[:: 1 if compounds == stored.compounds else -1])
        system = System(stored.compounds, stored.variant, values_at(required, state.T))
        return MODEL.parts(own.at(state.T), system, name, at)

    papers = [source for sets in required.values() for source in sets.provenance(ERAS_T).sources]
    provenance = Provenance([MODEL.name], papers, [_ERAS_FITTED(how=stored.note)])
    return [Refitted(contributions, _measured(engine, compounds)[name], (), provenance)]
