"""Evaluated sets as callers ask for them: with all their papers, and in the caller's order of components."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from thermodb.core.properties import PROPERTIES
from thermodb.core.records import SET_STATUSES, Compound
from thermodb.engine.derived.refitted import eras_refit
from thermodb.engine.engine import Engine
from thermodb.engine.equilibrium.pairs import predicted_set
from thermodb.engine.providers.evaluated import MODEL
from thermodb.evaluation.correlation import Correlation, role_of
from thermodb.evaluation.evaluations import members_in
from thermodb.models.activity.vapor import liquid_obstacle
from thermodb.models.theory.eras import MODEL as ERAS
from thermodb.query.parameters import SetFilters, in_order
from thermodb.store.sets import Listed
from thermodb.store.stored import ACTIVITY, Members, StoredSet


class EvaluatedSet(NamedTuple):
    """`parts` are the correlations of the smaller systems that a mixture's set is built on."""

    stored: StoredSet
    parts: Sequence[Correlation] = ()


def find_evaluated(engine: Engine, filters: SetFilters) -> list[EvaluatedSet]:
    """The matching sets, the most trusted first. `fitted_to` has all their papers."""
    evaluations, compounds = engine.evaluations, filters.compounds
    sets = []
    if filters.model == ERAS.name and compounds:
        return [
            EvaluatedSet(stored)
            for stored in [eras_refit(engine, compounds)]
            if stored and filters.take(stored)
        ]
    for members in _systems(engine, filters):
        for stored, parts in _of_system(engine, members, compounds):
            if _is_model(stored, filters.model) and filters.take(stored):
                whole = replace(stored, fitted_to=tuple(evaluations.papers(stored)))
                if filters.take_any(whole.fitted_to):
                    sets.append(_in_order(engine, whole, parts, compounds or stored.compounds))
    return sorted(sets, key=lambda candidate: SET_STATUSES.index(candidate.stored.status))


def _systems(engine: Engine, filters: SetFilters) -> list[Members]:
    """Without components, all that may have a set of the property."""
    if filters.compounds:
        return [members_in(filters.compounds)]
    index = engine.evaluations.index()
    systems = (
        members
        for members, sets in index.items()
        if filters.property in (None, *properties_of(members, sets))
    )
    return sorted(systems, key=lambda members: (len(members), members))


def properties_of(members: Members, sets: Mapping[str, Listed]) -> set[str]:
    """The fit of a mixture's density has its excess volume in it."""
    with_excess = len(members) > 1 and "density" in sets and sets["density"].variant == "molar_volume"
    return {*sets, "excess_molar_volume"} if with_excess else set(sets)


def _of_system(
    engine: Engine, members: Members, compounds: Sequence[Compound] | None
) -> Iterator[EvaluatedSet]:
    """An engine that predicts adds, for a named system, the sets that it lacks."""
    own, predicting = engine.evaluations.of(members), compounds if engine.predicts else None
    for name in PROPERTIES:
        if correlation := own.get(name) or (predicting and engine.predictions.correlation(name, predicting)):
            yield EvaluatedSet(correlation.stored, correlation.parts)
    if len(members) == 2:
        sets = engine.evaluations.activity_sets(members)
        if predicting and not sets and not liquid_obstacle(predicting):
            sets = list(filter(None, [predicted_set(engine, predicting, "gibbs")]))
        yield from map(EvaluatedSet, sets)


def _is_model(stored: StoredSet, model: str | None) -> bool:
    """A density's terms for pressure are its variant, which is named after Tait's model."""
    return model in (None, stored.model, stored.variant) or (model == MODEL and stored.property != ACTIVITY)


def _in_order(
    engine: Engine, stored: StoredSet, parts: Sequence[Correlation], compounds: Sequence[Compound]
) -> EvaluatedSet:
    ids = [compound.id for compound in stored.compounds]
    order = [ids.index(compound.id) for compound in compounds]
    if order == sorted(order):
        return EvaluatedSet(stored, parts)
    turned = in_order(engine, stored, [stored.compounds[old] for old in order])
    roles = {"requires": " ".join(role_of(part.compounds, compounds) for part in parts)} if parts else {}
    return EvaluatedSet(replace(turned, conventions=turned.conventions | roles), parts)
