"""A model's values at the states of stored points."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from thermodb.checks.observations import state_of
from thermodb.core.arrays import Array
from thermodb.core.errors import OutOfRangeError
from thermodb.core.properties import PROPERTIES
from thermodb.engine.engine import Engine
from thermodb.engine.equilibrium.answers import Question
from thermodb.engine.equilibrium.system import system_of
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
    boiling = shown[0].property in BUBBLE_POINTS and len(shown[0].compounds) > 1
    parts = [(_bubble_points if boiling else _at)(engine, model, series) for series in shown]
    return ModelValues(
        model,
        np.concatenate([part.values for part in parts]),
        [note for part in parts for note in part.notes],
        Provenance.merged(part.provenance for part in parts),
        next((part.limits for part in parts if part.limits), []),
    )


def _bubble_points(engine: Engine, model: str, series: StoredDataset) -> ModelValues:
    system = system_of(engine, series.compounds, None if model == "data_fit" else model)
    at_p = BUBBLE_POINTS[series.property] == "bubble_temperature"
    given = series.p_MPa * 1e6 if at_p else series.T_K
    rows = np.flatnonzero(np.isfinite(given + series.x[:, 0]) & series.liquid)
    values = np.full(len(series), np.nan)
    notes = np.full(len(series), f"{model} is for the liquid at a known state only.", dtype=object)
    T, p = (None, given[rows]) if at_p else (given[rows], None)
    partial = Question(system, T, p, series.x[rows].T).answer_where_possible(extrapolate=False)
    values[rows] = partial.spread_out(partial.answer.values)
    provenance = partial.answer.provenance if partial.served.any() else Provenance()
    notes[rows] = f"{model} has no physical solution here."
    notes[rows[partial.out_of_range]] = f"It is outside the range of {model}."
    notes[rows[partial.served]] = f"{model} rests on a suspect parameter set." if provenance.suspect else ""
    return ModelValues(model, values, notes.tolist(), provenance, partial.limits)


def _at(engine: Engine, model: str, series: StoredDataset) -> ModelValues:
    partial = series.property in PROPERTIES and PROPERTIES[series.property].partial
    subject = series.subject if partial else None
    request = make_request(engine.catalog, series.property, series.compounds, model, component=subject)
    surface, state = surface_for(engine, request), state_of(series)
    values = np.full(len(series), np.nan)
    notes = np.full(len(series), f"{model} is for the liquid at a known state only.", dtype=object)
    known = at_stated_pressure(engine, series)
    covered, limits = known.copy(), []
    if known.any():
        covered[known] = surface.covers(state.take(known))
    if (outside := known & ~covered).any():
        notes[outside] = f"It is outside the range of {model}."
        limits = surface.limits(state.take([int(outside.argmax())]))
    notes[covered] = ""
    pending = [np.flatnonzero(covered)] if covered.any() else []
    while pending:  # one state without a solution must not cost the others their values
        some = pending.pop()
        try:
            values[some] = evaluate(surface, request, state.take(some), extrapolate=False)[0]
        except OutOfRangeError:
            if len(some) > 1:
                pending += np.array_split(some, 2)
            else:
                notes[some] = f"{model} has no physical solution here."
    served = np.isfinite(values)
    provenance = surface.explain(state.take(served)) if served.any() else Provenance()
    if provenance.suspect:
        notes[served] = f"{model} rests on a suspect parameter set."
    return ModelValues(model, values, notes.tolist(), provenance, limits)
