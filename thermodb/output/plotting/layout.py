"""Which variable runs along the axis, which one is told by colour, and which by panels."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from matplotlib.ticker import MaxNLocator

from thermodb.output.plotting.points import Points
from thermodb.output.plotting.topic import Topic
from thermodb.output.plotting.variables import (
    ATMOSPHERE_MPA,
    AXES,
    fractions_of,
    level_label,
    levels,
    state_label,
    stated,
    variables_of,
)

MOST_LEVELS = 10  # in a legend; more get a colour bar
_MOST_PANELS = 6
_MOST_CURVES = 6  # beside a colour bar
_RANGE_PANELS = 4
_FEWEST_IN_PANEL = 5
_SMALLEST_PANEL = 0.15  # of the largest one's points, where panels must be chosen
_FEWEST_ON_LEVEL = 4
_COMPOSITION_BONUS = 1.5  # a mixture is usually shown against its composition
_TRIANGLE_SPAN = 0.2  # of every fraction; less would be a speck on the triangle


@dataclass(frozen=True)
class Panel:
    rows: pd.Index
    held: dict[str, float]  # NaN where the panel holds a range, so that no curve belongs to it
    title: str


@dataclass(frozen=True)
class Layout:
    levels: pd.DataFrame  # of each state
    constant: dict[str, float]
    coloured: str | None
    panels: list[Panel]


def _levels(topic: Topic, states: pd.DataFrame) -> pd.DataFrame:
    return pd.DataFrame(
        {name: levels(topic, name, states[name]) for name in variables_of(topic)}, states.index
    )


def constant_levels(topic: Topic, states: pd.DataFrame) -> dict[str, float]:
    """The variables that have one known value in all the states."""
    table = _levels(topic, states)
    return stated({str(n): table[n].iloc[0] for n in table if table[n].nunique(dropna=False) == 1})


def best_kind(points: Points) -> str:
    topic = points.topic
    if len(topic.compounds) == 3 and not topic.fractions:
        fractions = pd.DataFrame(fractions_of(topic, points.states).T)
        if (fractions.max() - fractions.min() >= _TRIANGLE_SPAN).all():
            return "ternary"
    filled = [name for name in _free_axes(topic) if points.states[name].notna().any()]
    axis = best_axis(topic, points.states) or next(iter(filled), "T")
    return next(kind for kind, variable in AXES.items() if variable == axis)


def _free_axes(topic: Topic) -> list[str]:
    return ["share", "T", "p"] if len(topic.compounds) > 1 and not topic.fractions else ["T", "p"]


def best_axis(topic: Topic, states: pd.DataFrame) -> str | None:
    """The variable along which the lines have the most points: the way that the experiments were run."""
    table, scores = _levels(topic, states), {}
    for axis in _free_axes(topic):
        if table[axis].nunique() > 1:
            others = [name for name in table if name != axis]
            lengths = table.groupby(others, dropna=False)[axis].transform("nunique")
            scores[axis] = lengths.mean() * (_COMPOSITION_BONUS if axis == "share" else 1.0)
    return max(scores, key=scores.__getitem__, default=None)


def arrange(topic: Topic, states: pd.DataFrame, axis: str) -> Layout:
    table = _levels(topic, states)
    sizes = table.drop(columns=axis).nunique(dropna=False).sort_values(kind="stable")
    constant = {str(name): float(table[name].iloc[0]) for name in table if sizes.get(name) == 1}
    varying = [str(name) for name in sizes.index[sizes > 1]]
    coloured = varying.pop() if varying else None
    panels = _panels(topic, table, varying, axis) if varying else [Panel(table.index, {}, "")]
    return Layout(table, constant, coloured, panels)


def _panels(topic: Topic, table: pd.DataFrame, names: list[str], axis: str) -> list[Panel]:
    groups = [group for _, group in table.groupby(names, dropna=False)]
    if len(groups) > _MOST_PANELS and max(map(len, groups)) < _FEWEST_IN_PANEL:
        return _range_panels(topic, table, names)
    # A panel with one place on the axis shows nothing beside those with lines.
    if any(group[axis].nunique() > 2 for group in groups):
        groups = [group for group in groups if group[axis].nunique() > 1]
    if len(groups) > _MOST_PANELS:
        groups = [group for group in groups if group[names].notna().all(axis=None)] or groups
    if len(groups) > _MOST_PANELS:
        groups = [groups[index] for index in _richest(np.array([len(group) for group in groups]))]
    states = [{name: float(group[name].iloc[0]) for name in names} for group in groups]
    return [Panel(g.index, held, state_label(topic, held)) for g, held in zip(groups, states, strict=True)]


def _range_panels(topic: Topic, table: pd.DataFrame, names: list[str]) -> list[Panel]:
    """For states that were not held at any level."""
    ordered, panels = table.sort_values(names), []
    for positions in np.array_split(np.arange(len(table)), _RANGE_PANELS):
        part = ordered.iloc[positions]
        title = ", ".join(level_label(topic, name, part[name].min(), part[name].max()) for name in names)
        panels.append(Panel(part.index, dict.fromkeys(names, np.nan), title))
    return panels


def _richest(sizes: np.ndarray) -> list[int]:
    """The positions of the large sizes that get a panel, spread over the whole list."""
    least = max(0.8 * np.sort(sizes)[-_MOST_PANELS], _SMALLEST_PANEL * sizes.max())
    large = np.flatnonzero(sizes >= least)
    parts = np.array_split(large, min(_MOST_PANELS, len(large)))
    chosen = [int(part[np.argmax(sizes[part])]) for part in parts]
    if sizes[parts[-1][-1]] == sizes[chosen[-1]]:
        chosen[-1] = int(parts[-1][-1])  # so that both ends of the range are seen
    return chosen


def curve_levels(variable: str, column: "pd.Series[float]") -> list[float]:
    """The levels of the coloured variable that get a curve: all of a few, or else a choice."""
    sizes = column.value_counts().sort_index()
    if column.nunique(dropna=False) <= MOST_LEVELS:
        return list(sizes.index)
    low, high = sizes.index[0], sizes.index[-1]
    held = sizes[sizes >= _FEWEST_ON_LEVEL]
    if held.sum() < 0.7 * sizes.sum():  # scattered states, which no level stands for
        ticks = np.asarray(MaxNLocator(_MOST_CURVES - 1).tick_values(low, high))
        ambient = [ATMOSPHERE_MPA] if variable == "p" and low == ATMOSPHERE_MPA else []
        return ambient + [float(tick) for tick in ticks.round(12) if low <= tick <= high]
    chosen: list[float] = []
    for level in held.sort_values(ascending=False, kind="stable").index:
        if all(abs(level - other) > (high - low) / (_MOST_CURVES + 1) for other in chosen):
            chosen.append(level)
    return sorted(chosen)
