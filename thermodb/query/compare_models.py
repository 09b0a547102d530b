"""A model's values at the states of stored points."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from thermodb.checks.observations import state_of
from thermodb.core.arrays import Array, Mask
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
    of_bubble_points = shown[0].property in BUBBLE_POINTS and len(shown[0].compounds) > 1
    values_of = _bubble_points if of_bubble_points else _property_values
    parts = [values_of(engine, model, dataset) for dataset in shown]
    return ModelValues(
        model,
        np.concatenate([part.values for part in parts]),
        [note for part in parts for note in part.notes],
        Provenance.merged(part.provenance for part in parts),
        next((part.limits for part in parts if part.limits), []),
    )


def _notes(model: str, values: Array, asked: Mask, outside: Mask, provenance: Provenance) -> list[str]:
    """`asked` are the points that the model applies to, and `outside` those of them beyond its range."""
    reasons = {
        f"{model} is for the liquid at a known state only.": ~asked,
        f"It is outside the range of {model}.": outside,
        f"{model} has no physical solution here.": ~np.isfinite(values),
    }
    otherwise = f"{model} rests on a suspect parameter set." if provenance.suspect else ""
    return [str(note) for note in np.select(list(reasons.values()), list(reasons), otherwise)]


def _bubble_points(engine: Engine, model: str, dataset: StoredDataset) -> ModelValues:
    system = system_of(engine, dataset.compounds, None if model == "data_fit" else model)
    at_p = BUBBLE_POINTS[dataset.property] == "bubble_temperature"
    given = dataset.p_MPa * 1e6 if at_p else dataset.T_K
    asked = np.isfinite(given + dataset.x[:, 0]) & dataset.liquid
    T, p = (None, given[asked]) if at_p else (given[asked], None)
    partial = Question(system, T, p, dataset.x[asked].T).answer_where_possible(extrapolate=False)
    values, outside = np.full(len(dataset), np.nan), np.zeros(len(dataset), dtype=bool)
    values[asked] = partial.spread_out(partial.answer.values)
    outside[np.flatnonzero(asked)[partial.out_of_range]] = True
    provenance = partial.answer.provenance if partial.served.any() else Provenance()
    return ModelValues(
        model, values, _notes(model, values, asked, outside, provenance), provenance, partial.limits
    )


def _property_values(engine: Engine, model: str, dataset: StoredDataset) -> ModelValues:
    is_partial = dataset.property in PROPERTIES and PROPERTIES[dataset.property].partial
    subject = dataset.subject if is_partial else None
    request = make_request(engine.catalog, dataset.property, dataset.compounds, model, component=subject)
    surface, state = surface_for(engine, request), state_of(dataset)
    asked = at_stated_pressure(engine, dataset)
    covered = asked.copy()
    if asked.any():
        covered[asked] = surface.covers(state.take(asked))
    outside = asked & ~covered
    limits = surface.limits(state.take([int(outside.argmax())])) if outside.any() else []
    values = np.full(len(dataset), np.nan)
    pending = [np.flatnonzero(covered)] if covered.any() else []
    while pending:  # by bisection, so that one state without a solution does not cost the others their values
        rows = pending.pop()
        try:
            values[rows] = evaluate(surface, request, state.take(rows), extrapolate=False)[0]
        except OutOfRangeError:
            if len(rows) > 1:
                pending += np.array_split(rows, 2)
    served = np.isfinite(values)
    provenance = surface.explain(state.take(served)) if served.any() else Provenance()
    return ModelValues(model, values, _notes(model, values, asked, outside, provenance), provenance, limits)
