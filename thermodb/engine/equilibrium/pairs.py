"""Which activity sets a pair is calculated with. The choice never depends on the other components."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np

from thermodb.core.arrays import Array, Mask, Parameters, Values
from thermodb.core.errors import InputError, NoDataError
from thermodb.core.records import SET_STATUSES, Compound
from thermodb.core.region import Region, Span
from thermodb.core.text import listing
from thermodb.core.thresholds import T_TOLERANCE
from thermodb.engine.engine import Engine
from thermodb.engine.equilibrium.thresholds import HANDOVER_K, OWN_SET_REACH_K
from thermodb.evaluation.evaluations import members_in
from thermodb.models.activity import nrtl
from thermodb.models.activity.liquid import Gibbs, Liquid, Pair
from thermodb.models.activity.vapor import VIRIAL, liquid_obstacle
from thermodb.models.registry import ACTIVITY_MODELS
from thermodb.store.stored import StoredSet

NRTL = nrtl.MODEL.name
_IDEAL_NRTL = {"alpha": nrtl.MODEL.shapes["alpha"][0]}


def names_of(compounds: Sequence[Compound]) -> str:
    return " + ".join(compound.name for compound in compounds)


def region_of(stored: StoredSet) -> Region:
    assert stored.region is not None
    return stored.region


def outside(T: Array, limits: Span) -> Mask:
    return np.asarray((limits[0] - T_TOLERANCE > T) | (limits[1] + T_TOLERANCE < T))


def handover(kelvins: Array) -> Array:
    """A prediction's weight, so far beyond a set's reach. It rises from 0 to 1 without a kink."""
    progress = np.clip(np.nan_to_num(kelvins) / HANDOVER_K, 0.0, 1.0)
    return np.asarray(progress**2 * (3.0 - 2.0 * progress))


def saved_sets(engine: Engine, model: str, pair: Sequence[Compound]) -> list[StoredSet]:
    """The most trusted first, and among equals the latest."""
    return [stored for stored in engine.sets(model, pair) if stored.saved]


def predicted_set(engine: Engine, pair: Sequence[Compound], needs: str) -> StoredSet | None:
    """`needs` is "gibbs" or "enthalpy"."""
    stored = engine.predictions.activity(tuple(pair))
    return stored if stored and needs in stored.kinds_of_data else None


def _own_sets(engine: Engine, pair: Sequence[Compound], model: str | None) -> dict[str, StoredSet]:
    """A saved fit knows only its own points, so it goes before the evaluation only if its model is named."""
    every = engine.evaluations.activity_sets(members_in(pair))
    evaluated = {stored.model: stored for stored in every if stored.status != "rejected"}
    saved = {name: sets[0] for name in ACTIVITY_MODELS if (sets := saved_sets(engine, name, pair))}
    return evaluated | saved if model else evaluated or saved


def _preference(stored: StoredSet) -> tuple[bool, int, float]:
    """The lowest is the best. One liquid where two are measured is worse than any status."""
    misses_split = "split_from" in stored.reported and not ACTIVITY_MODELS[stored.model].can_split
    rank = stored.reported["rank"].value if "rank" in stored.reported else 0
    return misses_split, SET_STATUSES.index(stored.status), rank


def _why_none(engine: Engine, pair: Sequence[Compound]) -> str:
    from thermodb.evaluation.activity.pair import why_no_set

    members = members_in(pair)
    if tables := engine.catalog.tables([members])[members]:
        return why_no_set(engine.evaluations.system_sets(members), tables)
    return "`datasets` lists what was measured of it."


def _best_set(engine: Engine, pair: Sequence[Compound], model: str | None) -> StoredSet:
    sets = _own_sets(engine, pair, model)
    if not sets and engine.predicts and (stored := predicted_set(engine, pair, "gibbs")):
        sets = {stored.model: stored}
    if not sets:
        raise NoDataError(f"{names_of(pair)} has no activity model. {_why_none(engine, pair)}")
    if model and model not in sets:
        raise NoDataError(f"{names_of(pair)} has no {model} set. It has {listing(sets)}.")
    return (
        sets[model]
        if model
        else min((sets[name] for name in ACTIVITY_MODELS if name in sets), key=_preference)
    )


def placed(compounds: Sequence[Compound], sets: Iterable[StoredSet]) -> dict[Pair, StoredSet]:
    """By the places of each set's components 1 and 2 among the compounds."""
    place = {compound.id: n for n, compound in enumerate(compounds)}
    return {(place[stored.compounds[0].id], place[stored.compounds[1].id]): stored for stored in sets}


def chosen_sets(engine: Engine, compounds: Sequence[Compound], model: str | None) -> dict[Pair, StoredSet]:
    """A pair that has no set of its own gets a predicted one, if the engine predicts."""
    if model not in (None, *ACTIVITY_MODELS):
        raise InputError(f"{model} gives no phase equilibria. Choose from {listing(ACTIVITY_MODELS)}.")
    if len(compounds) > 1 and (problem := liquid_obstacle(compounds)):
        raise NoDataError(f"No activity model describes {names_of(compounds)}: {problem}.")
    return placed(compounds, [_best_set(engine, pair, model) for pair in combinations(compounds, 2)])


class Weighted(NamedTuple):
    stored: StoredSet
    weight: Values  # in the pair's G^E, at each temperature


@dataclass(eq=False)
class PairModel:
    """A pair's G^E at any temperature: its chosen set, and far from that set's range the predicted one.

    The pair's components are in the order of `stored`, and stand at `places` in the system.
    """

    engine: Engine
    places: Pair
    stored: StoredSet
    hands_over: bool

    @cached_property
    def _reach(self) -> Span:
        """The temperatures at which the chosen set serves alone."""
        low, high = region_of(self.stored).T
        beyond = OWN_SET_REACH_K if self.engine.predicts and not self.stored.predicted else 0.0
        return low - beyond, high + beyond

    @cached_property
    def prediction(self) -> StoredSet | None:
        if self.stored.predicted or not self.hands_over:
            return None
        return predicted_set(self.engine, self.stored.compounds, "gibbs")

    @cached_property
    def nrtl_set(self) -> StoredSet | None:
        """What stands for the chosen set where NRTL joins three or more components."""
        if self.stored.model == NRTL:
            return self.stored
        stored = _own_sets(self.engine, self.stored.compounds, None).get(NRTL)
        return stored if stored and stored.status != "suspect" else None

    def beyond_reach(self, T: Array) -> Mask:
        beyond = outside(T, self._reach)
        if beyond.any() and self.prediction:
            return beyond & outside(T, region_of(self.prediction).T)
        return beyond

    def sets_at(self, T: Any) -> list[Weighted]:
        """Those that count at any of these temperatures. The weights add up to 1, and are smooth in T."""
        low, high = self._reach
        if not np.count_nonzero((low > T.real) | (high < T.real)) or not self.prediction:
            return [Weighted(self.stored, 1.0)]
        coldest, hottest = region_of(self.prediction).T
        kelvins = np.maximum(low - T.real if coldest < low else 0.0, T.real - high if hottest > high else 0.0)
        predicted = handover(kelvins)
        sets = Weighted(self.stored, 1.0 - predicted), Weighted(self.prediction, predicted)
        return [weighted for weighted in sets if np.any(weighted.weight)]

    def _is_reversed(self, stored: StoredSet) -> bool:
        return stored.compounds[0].id != self.stored.compounds[0].id

    def liquid(self, stored: StoredSet, values: Parameters | None = None) -> Liquid:
        """By one of the pair's sets alone, or by other values of its parameters."""
        places = (1, 0) if self._is_reversed(stored) else (0, 1)
        return Liquid(ACTIVITY_MODELS[stored.model], {places: values or stored.si}, 2)

    def gibbs(self, T: Any) -> Gibbs:
        parts = [(self.liquid(stored).at(T), weight) for stored, weight in self.sets_at(T)]
        if len(parts) == 1:
            return parts[0][0]
        # A set may overflow where it no longer counts.
        return lambda x: sum(np.where(weight > 0, weight * gibbs(x), 0.0) for gibbs, weight in parts)

    def nrtl_parameters(self, T: Any) -> Parameters:
        """Those that come near to `gibbs`, without a step in T."""
        parameters: dict[str, Values] = {}
        for stored, weight in self.sets_at(T):
            nearest = self.nrtl_set if stored is self.stored else stored
            values = nearest.si if nearest else _IDEAL_NRTL
            if nearest and self._is_reversed(nearest):
                values = dict(nrtl.MODEL.reorder(values, (1, 0)))
            for name, value in values.items():
                parameters[name] = parameters.get(name, 0.0) + weight * value
        return parameters

    def virial_weight(self, T: Any) -> Values:
        """The share of its G^E that was fitted with a virial vapour."""
        return sum(weight for stored, weight in self.sets_at(T) if stored.conventions.get("vapor") == VIRIAL)
