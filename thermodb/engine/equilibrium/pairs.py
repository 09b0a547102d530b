"""Which activity sets a system is calculated with: one for each pair, all of one model."""

from collections.abc import Iterable, Sequence
from itertools import combinations

from thermodb.core.errors import InputError, NoDataError
from thermodb.core.records import SET_STATUSES, Compound
from thermodb.core.text import listing
from thermodb.engine.engine import Engine
from thermodb.evaluation.evaluations import members_in
from thermodb.models.activity.liquid import Pair
from thermodb.models.activity.vapor import liquid_obstacle
from thermodb.models.registry import ACTIVITY_MODELS
from thermodb.store.stored import StoredSet


def names_of(compounds: Sequence[Compound]) -> str:
    return " + ".join(compound.name for compound in compounds)


def _usable(engine: Engine, pair: Sequence[Compound], model: str | None) -> dict[str, StoredSet]:
    """A saved fit knows only its own points, so it goes before the evaluation only if its model is named."""
    found = engine.evaluations.activity_sets(members_in(pair))
    evaluated = {stored.model: stored for stored in found if stored.status != "rejected"}
    saved = {name: sets[0] for name in ACTIVITY_MODELS if (sets := saved_sets(engine, name, pair))}
    return evaluated | saved if model else evaluated or saved


def saved_sets(engine: Engine, model: str, pair: Sequence[Compound]) -> list[StoredSet]:
    """The most trusted first, and among equals the latest."""
    return [stored for stored in engine.sets(model, pair) if stored.saved]


def predicted_set(engine: Engine, pair: Sequence[Compound], needs: str) -> StoredSet | None:
    """`needs` is "gibbs" or "enthalpy"."""
    stored = engine.predictions.activity(tuple(pair))
    return stored if stored and needs in stored.conventions["evidence"] else None


def placed(compounds: Sequence[Compound], sets: Iterable[StoredSet]) -> dict[Pair, StoredSet]:
    """By the places of each set's components 1 and 2 among the compounds."""
    ids = [compound.id for compound in compounds]
    return {(ids.index(one.compounds[0].id), ids.index(one.compounds[1].id)): one for one in sets}


def _demerit(sets: Sequence[StoredSet]) -> tuple[bool, list[int], float]:
    """One liquid where two are measured is worse than any other fault."""
    mixes = any("split_from" in one.reported and not ACTIVITY_MODELS[one.model].can_split for one in sets)
    statuses = sorted((SET_STATUSES.index(stored.status) for stored in sets), reverse=True)
    return mixes, statuses, sum(stored.reported["rank"].value for stored in sets if "rank" in stored.reported)


def _why_none(engine: Engine, pair: Sequence[Compound]) -> str:
    from thermodb.evaluation.activity.pair import why_no_set

    members = members_in(pair)
    if min(members) > 0 and (tables := engine.catalog.tables([members])[members]):
        return why_no_set(engine.evaluations.system_sets(members), tables)
    return "`datasets` lists what was measured of it."


def chosen_sets(engine: Engine, compounds: Sequence[Compound], model: str | None) -> dict[Pair, StoredSet]:
    """A pair that has no set of its own gets a predicted one, if the engine predicts."""
    if model not in (None, *ACTIVITY_MODELS):
        raise InputError(f"{model} gives no phase equilibria. Choose from {listing(ACTIVITY_MODELS)}.")
    if len(compounds) > 1 and (problem := liquid_obstacle(compounds)):
        raise NoDataError(f"No activity model describes {names_of(compounds)}: {problem}.")
    each = {pair: _usable(engine, pair, model) for pair in combinations(compounds, 2)}
    for pair, sets in each.items():
        if not sets and engine.predicts and (stored := predicted_set(engine, pair, "gibbs")):
            sets[stored.model] = stored
        if not sets:
            raise NoDataError(f"{names_of(pair)} has no activity model. {_why_none(engine, pair)}")
        if model and model not in sets:
            raise NoDataError(f"{names_of(pair)} has no {model} set. It has {listing(sets)}.")
    shared = [
        name for name in ACTIVITY_MODELS if model in (None, name) and all(name in s for s in each.values())
    ]
    if not shared:
        have = "; ".join(f"{names_of(pair)} has {listing(sets)}" for pair, sets in each.items())
        raise NoDataError(f"No one model has a set for every pair of {names_of(compounds)}: {have}.")
    return placed(compounds, min(([sets[name] for sets in each.values()] for name in shared), key=_demerit))
