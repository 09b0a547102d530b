"""A model's values at the states of stored points."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from thermodb.checks.observations import state_of
from thermodb.core.arrays import Array
from thermodb.core.errors import OutOfRangeError
from thermodb.core.properties import PROPERTIES
from thermodb.engine.engine import Engine
from thermodb.engine.liquid import at_stated_pressure
from thermodb.engine.request import BUBBLE_POINTS
from thermodb.engine.surface import Provenance
from thermodb.query.arguments import make_request
from thermodb.query.calculate import evaluate, surface_for
from thermodb.store.stored import StoredDataset


class ModelValues(NamedTuple):
    """One value, in SI, and one note a point. The note says why a value is NaN."""

    name: str
    values: Array
    notes: list[str]
    provenance: Provenance
    limits: list[str]  # the ranges that the first uncovered point misses


def model_values(engine: Engine, model: str, shown: Sequence[StoredDataset]) -> ModelValues:
    parts = [_at(engine, model, series) for series in shown]
    return ModelValues(
        model,
        np.concatenate([part.values for part in parts]),
        [note for part in parts for note in part.notes],
        Provenance.merged(part.provenance for part in parts),
        next((part.limits for part in parts if part.limits), []),
    )


def _at(engine: Engine, model: str, series: StoredDataset) -> ModelValues:
    prop, state = series.property, state_of(series)
    if prop in BUBBLE_POINTS and len(series.compounds) > 1:
        prop = BUBBLE_POINTS[prop]
        if prop == "bubble_temperature":
            state = replace(state, T=series.values * series.to_si)
        given = series.p_MPa if prop == "bubble_temperature" else series.T_K
        known = np.isfinite(given + series.x[:, 0]) & series.liquid
    else:
        known = at_stated_pressure(engine, series)
    subject = series.subject if prop in PROPERTIES and PROPERTIES[prop].partial else None
    request = make_request(engine.catalog, prop, series.compounds, model, component=subject)
    surface = surface_for(engine, request)
    values, limits = np.full(len(series), np.nan), list[str]()
    notes = np.full(len(series), f"{model} is for the liquid at a known state only.", dtype=object)
    pending = [np.flatnonzero(known)] if known.any() else []
    while pending:  # one state without a solution must not cost the others their values
        rows = pending.pop()
        try:
            covered = np.broadcast_to(surface.covers(state.take(rows)), len(rows))
            if not covered.all():
                limits = limits or surface.limits(state.take(rows[~covered][:1]))
            if covered.any():
                values[rows[covered]] = evaluate(
                    surface, request, state.take(rows[covered]), extrapolate=False
                )[0]
            notes[rows] = np.where(covered, "", f"It is outside the range of {model}.")
        except OutOfRangeError:
            if len(rows) > 1:
                pending += np.array_split(rows, 2)
            else:
                notes[rows] = f"{model} has no physical solution here."
    served = np.isfinite(values)
    provenance = surface.explain(state.take(served)) if served.any() else Provenance()
    if provenance.suspect:
        notes[served] = f"{model} rests on a suspect parameter set."
    return ModelValues(model, values, notes.tolist(), provenance, limits)
