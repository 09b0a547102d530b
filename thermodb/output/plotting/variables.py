"""The variables of a figure, and the levels at which they were held.

`T` is in K and `p` in MPa. `share` is the first component's fraction in the chosen basis, and
`ratio` is the second one's part of the rest, in a ternary.
"""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from thermodb.core.arrays import Array
from thermodb.core.properties import is_composition
from thermodb.core.state import ATMOSPHERE, State
from thermodb.core.thresholds import AIR_PRESSURES
from thermodb.output.plotting.labels import FRACTION_SYMBOLS
from thermodb.output.plotting.topic import Topic
from thermodb.store.stored import StoredDataset

ATMOSPHERE_MPA = ATMOSPHERE / 1e6
AXES = {"composition": "share", "pressure": "p", "temperature": "T"}
NOUNS = {"share": "composition", "ratio": "composition", "p": "pressure", "T": "temperature"}
SAME_FRACTION = 0.002
_UNITS = {"T": "K", "p": "MPa"}


def variables_of(topic: Topic) -> list[str]:
    return ["T", "p", "share", "ratio"][: len(topic.compounds) + 1]


def composition_columns(fractions: Array) -> dict[str, Array]:
    """`share` and `ratio` from fractions with one row a compound."""
    ratio = np.ones(fractions.shape[1])
    if len(fractions) == 3:
        rest = fractions[1] + fractions[2]
        ratio = np.divide(fractions[1], rest, out=ratio, where=rest != 0)
    return {"share": fractions[0], "ratio": ratio}


def fractions_of(topic: Topic, states: Any) -> Array:
    share, ratio = (np.asarray(states[name], dtype=float) for name in ("share", "ratio"))
    return np.array([share, (1 - share) * ratio, (1 - share) * (1 - ratio)])[: len(topic.compounds)]


def state_of(topic: Topic, states: Any) -> State:
    """What the models take, from a table or a mapping of variables, which may be single numbers."""
    given = [np.asarray(states.get(name, 1.0), dtype=float) for name in ("T", "p", "share", "ratio")]
    T, p, share, ratio = (np.array(column) for column in np.broadcast_arrays(*given))
    return topic.state(fractions_of(topic, {"share": share, "ratio": ratio}), T, p)


def series_states(topic: Topic, datasets: Sequence[StoredDataset]) -> pd.DataFrame:
    """The variables of every point. A fraction that the paper gives in the basis is taken as printed."""
    T, p = np.concatenate([s.T_K for s in datasets]), np.concatenate([s.p_MPa for s in datasets])
    printed = np.hstack([_printed_fractions(topic, series) for series in datasets])
    missing = np.isnan(printed).any(axis=0)
    if missing.any() and not is_composition(topic.name):
        x = np.vstack([series.x for series in datasets]).T
        at = T[missing], np.nan_to_num(p[missing], nan=ATMOSPHERE_MPA)
        printed[:, missing] = topic.to_basis(x[:, missing], *at)
    return pd.DataFrame({"T": T, "p": p, **composition_columns(printed)})


def _printed_fractions(topic: Topic, series: StoredDataset) -> Array:
    """Where the value is itself a composition, such as a vapour's, they are those of the phase beside it."""
    given = {
        condition.compound: condition.values
        for condition in series.conditions
        if condition.name == f"{topic.basis}_fraction"
        and (condition.phase in (None, series.phase)) != is_composition(series.property)
    }
    fractions = np.array([given.get(c, np.full(len(series), np.nan)) for c in topic.compounds])
    remainder = np.isnan(fractions) & (np.isnan(fractions).sum(axis=0) == 1)
    return np.where(remainder, 1 - np.nansum(fractions, axis=0), fractions)


def within_composition(topic: Topic, states: pd.DataFrame) -> Any:
    """Which states have the composition that the caller fixed."""
    if topic.fractions is None:
        return np.ones(len(states), dtype=bool)
    distances = np.abs(fractions_of(topic, states) - np.array(topic.fractions)[:, None])
    return (distances <= SAME_FRACTION).all(axis=0)


def _reach(variable: str, value: float) -> float:
    """How far above `value` a state still counts as the same."""
    if variable == "T":
        return 0.4
    if variable == "p":
        return 0.01 * abs(value)
    return 0.01 if variable == "ratio" else min(2 * SAME_FRACTION, 0.02 * min(value, 1 - value) + 1e-9)


def levels(topic: Topic, variable: str, column: Any) -> Array:
    """Each value replaced by the middle one of those that count as the same. NaN stays."""
    values = np.array(column, dtype=float)
    if variable == "p" and topic.ignores_air_pressure:
        values[(values * 1e6 >= AIR_PRESSURES[0]) & (values * 1e6 <= AIR_PRESSURES[1])] = ATMOSPHERE_MPA
    order = np.argsort(values)[: np.isfinite(values).sum()]
    ranked, start = values[order], 0
    while start < len(ranked):
        limit = ranked[start] + abs(_reach(variable, ranked[start]))
        end = int(np.searchsorted(ranked, limit, side="right"))
        values[order[start:end]] = ranked[(start + end) // 2]
        start = end
    return values


def symbol(topic: Topic, variable: str) -> str:
    letter = FRACTION_SYMBOLS[topic.basis]
    compositions = {"share": f"{letter}_1", "ratio": f"{letter}_2/({letter}_2+{letter}_3)"}
    return f"${compositions.get(variable, variable)}$"


def axis_label(topic: Topic, variable: str) -> str:
    if variable in _UNITS:
        return f"{symbol(topic, variable)} / {_UNITS[variable]}"
    return (
        f"{topic.basis} fraction {symbol(topic, variable)}"
        if variable == "share"
        else symbol(topic, variable)
    )


def number_label(variable: str, value: float) -> str:
    if variable == "p" and value == ATMOSPHERE_MPA:
        return "0.1"
    if variable in _UNITS:
        return f"{value:.5g}"
    return f"{value:.4g}" if value < 0.99 else f"{value:.6g}"


def level_label(topic: Topic, variable: str, *ends: float) -> str:
    """Such as "T = 298.15 K", for one value or the two ends of a range."""
    if np.isnan(ends[0]):
        return ("saturated, or " if variable == "p" else "") + f"{symbol(topic, variable)} not stated"
    numbers = " to ".join(dict.fromkeys(number_label(variable, end) for end in ends))
    return f"{symbol(topic, variable)} = {numbers} {_UNITS.get(variable, '')}".strip()


def stated(held: Mapping[str, float]) -> dict[str, float]:
    return {name: value for name, value in held.items() if np.isfinite(value)}


def state_label(topic: Topic, held: Mapping[str, float]) -> str:
    labels = {name: level_label(topic, name, value) for name, value in held.items()}
    if np.isfinite(held.get("share", np.nan) + held.get("ratio", np.nan)):
        second = (1 - held["share"]) * held["ratio"]
        labels["ratio"] = f"${FRACTION_SYMBOLS[topic.basis]}_2$ = {number_label('share', second)}"
    return ", ".join(labels.values())
