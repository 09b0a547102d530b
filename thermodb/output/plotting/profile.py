"""Points and model curves against composition, pressure or temperature."""

from collections import defaultdict
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from thermodb.core.arrays import Array
from thermodb.core.errors import InputError, NoDataError
from thermodb.core.properties import PROPERTIES
from thermodb.engine.surface import Provenance
from thermodb.output.plotting import labels
from thermodb.output.plotting.colouring import Colouring
from thermodb.output.plotting.curves import is_single, model_states, pieces
from thermodb.output.plotting.layout import Layout, Panel, arrange
from thermodb.output.plotting.marks import DASHES, INK, draw_doubts
from thermodb.output.plotting.points import Points
from thermodb.output.plotting.sheet import SMALL_SIZE, Entries, Sheet
from thermodb.output.plotting.topic import Topic
from thermodb.output.plotting.variables import (
    ATMOSPHERE_MPA,
    AXES,
    NOUNS,
    axis_label,
    state_label,
    state_of,
    stated,
)
from thermodb.query.calculate import system_name

_NODES = 201
_NARROW = 0.3  # a range of fractions that is shown by itself, not from 0 to 1
_LOGARITHMIC = 100  # the ratio of the largest value to the smallest


def draw(points: Points, kind: str) -> Figure:
    topic, note, axis = points.topic, points.note, AXES[kind]
    _check(topic, axis)
    states = _placed(points, axis)
    layout = arrange(topic, states, axis)
    shown = states.loc[np.concatenate([panel.rows for panel in layout.panels])]
    table = shown if len(points.table) else points.table
    if len(points.table):
        others = " and ".join(dict.fromkeys(f"{NOUNS[name]}s" for name in layout.panels[0].held))
        note.omit_points(len(states) - len(shown), f"at other {others}")

    sheet = Sheet(len(layout.panels))
    colouring = Colouring(topic, layout.coloured, layout.levels.loc[shown.index], table)
    curves = _Curves(topic, layout, axis, _grid(topic, axis, shown), colouring)
    doubts: Entries = {}
    for axes, panel in zip(sheet.panels, layout.panels, strict=True):
        axes.set_title(panel.title, fontsize=SMALL_SIZE)
        curves.draw(axes, panel)
        if len(table):
            rows = table.loc[panel.rows]
            colouring.draw(axes, rows[axis], rows)
            doubts |= draw_doubts(axes, rows[axis], rows["value"], rows)
    if not (len(table) or curves.lines):
        raise NoDataError(f"{_what(topic)} has no points, and no model gives it over a range of {kind}.")
    for model in curves.unseen:
        note.omit_model(model)
    note.explain_error_bars(table)
    note.explain_doubts(table)

    _scale(sheet, topic, axis, curves.grid, table)
    sheet.label_axes(axis_label(topic, axis), value_label(topic))
    colouring.add_bar(sheet)
    legends = [
        colouring.level_entries(curves.levels_drawn),
        colouring.source_entries() | curves.entries() | doubts,
    ]
    return sheet.finish(
        labels.heading(topic.name, topic.compounds),
        state_label(topic, stated(layout.constant)),
        legends,
        note,
    )


def value_label(topic: Topic) -> str:
    return labels.quantity_label(labels.symbol_label(topic.name, topic.component_number), topic.unit)


def _what(topic: Topic) -> str:
    return f"The {topic.name} of {system_name(topic.compounds)}"


def _check(topic: Topic, axis: str) -> None:
    if axis == "share" and len(topic.compounds) == 1:
        raise InputError("A plot against composition needs two or three compounds.")
    if axis == "share" and topic.fractions:
        raise InputError("A plot against composition takes the compounds without fractions.")
    window = {"T": topic.T_K, "p": topic.p_MPa}.get(axis)
    if window and is_single(axis, window):
        raise InputError(f"A plot against {NOUNS[axis]} takes a range of {axis} or none, not one value.")


def _placed(points: Points, axis: str) -> pd.DataFrame:
    """The states that have a place on the axis."""
    topic, states = points.topic, points.states
    placed = states[states[axis].notna()]
    lacking = f"{topic.basis} fraction" if axis == "share" else NOUNS[axis]
    if not len(placed):
        hint = " Try another basis." if axis == "share" else ""
        raise NoDataError(f"{_what(topic)} has no point with a known {lacking}.{hint}")
    points.note.omit_points(len(states) - len(placed), f"of unknown {lacking}")
    return placed


def _grid(topic: Topic, axis: str, states: pd.DataFrame) -> Array:
    """Where along the axis the models are tried."""
    along = states[axis]
    if axis == "share":
        narrow = along.nunique() > 2 and along.max() - along.min() < _NARROW
        return np.linspace(along.min(), along.max(), _NODES) if narrow else np.linspace(0, 1, _NODES)
    if along.max() - along.min() < 1:
        along = pd.concat([along, model_states(topic)[axis]])
    asked = (topic.T_K if axis == "T" else topic.p_MPa) or (np.inf, np.inf)
    low, high = np.where(np.isfinite(asked), asked, (along.min(), along.max()))
    return np.linspace(low, high, _NODES) if high - low > 0.005 * high else np.empty(0)


def _scale(sheet: Sheet, topic: Topic, axis: str, grid: Array, table: pd.DataFrame) -> None:
    first, values = sheet.panels[0], table["value"]
    if axis == "share" and (grid[0], grid[-1]) == (0, 1):
        first.set_xlim(-0.025, 1.025)
    excess = topic.name in PROPERTIES and PROPERTIES[topic.name].excess
    signed = excess or topic.component or topic.unit.offset
    if not signed and len(values) and 0 < values.min() * _LOGARITHMIC < values.max():
        first.set_yscale("log")
        first.set_ylim(values.min() / 1.6, values.max() * 1.6)
    if excess:
        for axes in sheet.panels:
            axes.axhline(0, color="0.8", linewidth=0.6, zorder=0)


class _Curves:
    """Draws the models, each in its own dashes, and remembers what they rest on."""

    def __init__(self, topic: Topic, layout: Layout, axis: str, grid: Array, colouring: Colouring) -> None:
        self._topic, self._layout, self._axis, self._colouring = topic, layout, axis, colouring
        self._requests = topic.requests()
        self.unseen = [request.model for request in self._requests if request.model]
        self.grid = grid
        self.lines: dict[Any, list[tuple[Line2D, Provenance]]] = defaultdict(list)
        self.levels_drawn: set[float] = set()

    def draw(self, axes: Axes, panel: Panel) -> None:
        held = self._layout.constant | panel.held
        if np.isnan(self._layout.constant.get("p", 0.0)):
            held["p"] = ATMOSPHERE_MPA  # as the fits take points without a pressure
        for level, colour in self._colouring.curves(panel.rows) if len(self.grid) else ():
            state = state_of(self._topic, held | level | {self._axis: self.grid})
            for request in self._requests:
                for piece in pieces(self._topic, request, state):
                    provenance = piece.provenance
                    alike = self.lines[tuple(provenance.models), provenance.suspect]
                    dashes = DASHES[
                        list(self.lines).index((tuple(provenance.models), provenance.suspect)) % len(DASHES)
                    ]
                    (line,) = axes.plot(self.grid, piece.values, color=colour, linestyle=dashes, linewidth=1)
                    alike.append((line, provenance))
                    self.levels_drawn.update(level.values())
                    self.unseen = [model for model in self.unseen if model != request.model]

    def entries(self) -> Entries:
        entries: Entries = {}
        for index, alike in enumerate(self.lines.values()):
            label = labels.model_label(Provenance.merged(provenance for _, provenance in alike))
            for line, _ in alike:
                line.set_label(label)
            entries[label] = Line2D([], [], color=INK, linestyle=DASHES[index % len(DASHES)], linewidth=1)
        return entries
