"""ERAS cross parameters, fitted to a pair's evaluated H^E and V^E."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from thermodb.core.errors import FitError
from thermodb.core.notes import NoteKind, Severity
from thermodb.core.records import Compound, Figure
from thermodb.core.state import ATMOSPHERE, State
from thermodb.core.text import listing
from thermodb.engine.derived.refitted import FRACTIONS, Refitted
from thermodb.engine.engine import Engine
from thermodb.engine.providers.evaluated import Evaluated, evaluated
from thermodb.engine.request import Request
from thermodb.engine.required import SetsOverTemperature, required_sets, values_at
from thermodb.engine.surface import Provenance, Surface
from thermodb.fitting.equation import fit_equation
from thermodb.fitting.weights import Errors
from thermodb.models.model import IncompleteError, System
from thermodb.models.theory.eras import MODEL, arranged
from thermodb.store.stored import EVALUATION, StoredSet

_ENTHALPY, _VOLUME = "excess_molar_enthalpy", "excess_molar_volume"
_T = 298.15  # at which the pure liquids' constants are printed
_ERAS_FITTED = NoteKind("eras_fitted", Severity.INFO, "Parameters: {how}")


def _measured(engine: Engine, pair: tuple[Compound, ...]) -> dict[str, Evaluated]:
    found = {name: one for name in (_ENTHALPY, _VOLUME) for one in evaluated(engine, Request(name, pair))}
    return {name: one for name, one in found.items() if not one.may_be_suspect()}


def _nearest_printed(engine: Engine, pair: tuple[Compound, ...], variant: str) -> list[StoredSet]:
    """The pair's own printed sets, or those of the same amine with the nearest alcohol."""
    alike = [
        one
        for one in engine.catalog.parameter_sets
        if (one.model, one.variant) == (MODEL.name, variant) and not one.refit and one.status != "rejected"
        if one.compounds[1:] == pair[1:] or (one.compounds[0] == pair[0] and variant != "cross_association")
    ]
    length = pair[0].carbon_number or 0
    best = min(
        alike,
        key=lambda one: (one.compounds != pair, abs((one.compounds[0].carbon_number or 0) - length)),
        default=None,
    )
    return [one for one in alike if best and one.compounds == best.compounds]


def _fitted(engine: Engine, compounds: tuple[Compound, ...]) -> StoredSet:
    draft = StoredSet(
        id=0, source=EVALUATION, compounds=compounds, components=(0, 1), model=MODEL.name, values={}, T_min=_T
    )
    liquids = values_at(required_sets(engine, MODEL, compounds, draft), _T)
    pair, variant = arranged(System(compounds, None, liquids))
    required, points = required_sets(engine, MODEL, pair, draft), {}
    for name, one in (surfaces := _measured(engine, pair)).items():
        T = float(np.clip(_T, *one.correlation.region.measured_T))
        nodes = State(
            np.full(len(FRACTIONS), T), np.full(len(FRACTIONS), ATMOSPHERE), (FRACTIONS, 1.0 - FRACTIONS)
        )
        if len((nodes := nodes.take(one.covers(nodes))).T):
            points[name] = nodes, np.asarray(one.value(nodes))
    if not points or not any(one["K"] for one in liquids.values()):
        raise IncompleteError("no excess to fit, or no association")
    printed = _nearest_printed(engine, pair, variant)
    known = (
        {name: float(y) for name, y in SetsOverTemperature(printed).at(_T).items() if name != "Q_AB"}
        if printed
        else {}
    )
    guesses, held = (dict(one) for one in MODEL.fitting.start(System(pair, variant, {}), points, known))
    if "K_AB" in guesses and surfaces[_ENTHALPY].lone:  # one value determines one parameter
        held["K_AB"] = guesses.pop("K_AB")

    def calculated(trial: Mapping[str, Any]) -> Any:
        each = (
            MODEL.parts(
                MODEL.move(held | dict(trial), _T, at.T[0]),
                System(pair, variant, values_at(required, at.T)),
                name,
                at,
            )
            for name, (at, _) in points.items()
        )
        return np.tile(np.concatenate([sum(one.values()) for one in each]), 2)

    # Each value counts twice, since the fitter asks for more points than parameters.
    observed = np.tile(np.concatenate([values for _, values in points.values()]), 2)
    u = np.tile(np.concatenate([surfaces[name].uncertainty(at) for name, (at, _) in points.items()]), 2)
    errors = Errors(u, np.arange(len(u)), np.zeros((len(u), 0)))
    values = held | fit_equation(calculated, observed, guesses, errors, [], iterative=True).parameters
    note = f"{listing(guesses)} fitted to the evaluated {' and '.join(points).replace('_', ' ')}."
    if borrowed := [name for name in held if held[name]]:
        note += f" {listing(borrowed)} as printed for {' + '.join(map(str, printed[0].compounds))}."
    return replace(
        draft,
        compounds=pair,
        variant=variant,
        values={
            name: Figure(values[name], unit) for name, unit in MODEL.parameters[2].items() if name in values
        },
        T_max=_T,
        refit=True,
        fitted_to=tuple(
            dict.fromkeys(s for name in points for s in surfaces[name].correlation.stored.fitted_to)
        ),
        conventions={"fitted": " ".join(guesses), "properties": " ".join(points)},
        status="unchecked",
        status_reason="It is fitted to few measurements.",
        note=note,
    )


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

    papers = [source for one in required.values() for source in one.provenance(_T).sources]
    provenance = Provenance([MODEL.name], papers, [_ERAS_FITTED(how=stored.note)])
    return [Refitted(contributions, _measured(engine, compounds)[name], (), provenance)]
