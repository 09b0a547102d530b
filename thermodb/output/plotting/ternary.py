"""Contours on the triangle of a ternary's compositions."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import BoundaryNorm, ListedColormap
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator
from matplotlib.tri import Triangulation

from thermodb.core.arrays import Array
from thermodb.core.errors import InputError, NoDataError
from thermodb.core.thresholds import ROOM_K
from thermodb.output.plotting import labels
from thermodb.output.plotting.curves import at_states
from thermodb.output.plotting.marks import INK, Mark, draw_doubts, name_sources
from thermodb.output.plotting.points import Points
from thermodb.output.plotting.profile import value_label
from thermodb.output.plotting.sheet import NOTE_SIZE, SMALL_SIZE, TEXT_SIZE, Entries, Footnote, Sheet
from thermodb.output.plotting.topic import Topic
from thermodb.output.plotting.variables import (
    ATMOSPHERE_MPA,
    composition_columns,
    fractions_of,
    levels,
    state_label,
    state_of,
    stated,
)

# Component 1 is at the top, 2 at the lower left and 3 at the lower right.
CORNERS = np.array([[0.5, 0.0, 1.0], [np.sqrt(0.75), 0.0, 0.0]])
_STEPS = 60  # along each side
_SHADES = ListedColormap(colormaps["viridis"](np.linspace(0.15, 1, 256)))  # light enough for black marks

Field = tuple[Triangulation, Array, str]  # a mesh, the values at its nodes, and their legend entry


def draw(points: Points) -> Figure:
    topic, note = points.topic, points.note
    if len(topic.compounds) != 3 or topic.fractions:
        raise InputError("A ternary plot takes three compounds, without fractions.")
    if len(topic.subject.models()) > 1:
        raise InputError("A ternary plot shows one model at a time.")
    held, rows = _richest_state(points)
    field = _model_field(topic, held, note) or _point_field(topic, rows)
    values = np.concatenate([rows["value"].to_numpy(dtype=float), field[1] if field else []])
    if not len(values):
        raise NoDataError(f"No model gives the {topic.name} over a range of compositions at this state.")
    bounds = np.asarray(MaxNLocator(12).tick_values(np.nanmin(values), np.nanmax(values)))
    shades = ScalarMappable(BoundaryNorm(bounds, _SHADES.N, clip=True), _SHADES)

    note.explain_doubts(rows)
    sheet = Sheet(height=4.3)
    axes = sheet.panels[0]
    _draw_triangle(axes, topic)
    entries = _draw_points(axes, topic, rows, shades)
    if field:
        mesh, heights, label = field
        heights = np.nan_to_num(heights, nan=bounds[0])  # only masked triangles have such nodes
        axes.tricontourf(mesh, heights, bounds, cmap=_SHADES, norm=shades.norm, zorder=0).set_label(label)
        axes.tricontour(mesh, heights, bounds, colors=INK, linewidths=0.4, linestyles="solid", zorder=1)
        entries[label] = Line2D([], [], color=INK, linewidth=0.6)
    sheet.add_bar(shades, value_label(topic), shrink=0.8)
    if len(rows):
        note.sentences.append("Each mark has the colour of its own value.")
    return sheet.finish(
        labels.heading(topic.name, topic.compounds), state_label(topic, stated(held)), [entries], note
    )


def _richest_state(points: Points) -> tuple[dict[str, float], pd.DataFrame]:
    """The T and p with the most compositions, or of those the nearest to the room's, and its points."""
    states = points.states[points.states["share"].notna()]
    if not len(states):
        raise NoDataError(f"No point has known {points.topic.basis} fractions. Try another basis.")
    held = pd.DataFrame({name: levels(points.topic, name, states[name]) for name in ("T", "p")}, states.index)
    groups = [group for _, group in held.groupby(["T", "p"], dropna=False)]
    best = min(groups, key=lambda group: (-len(group), abs(group["T"].iloc[0] - ROOM_K)))
    rows = points.table.loc[best.index] if len(points.table) else points.table
    points.note.omit_points(len(points.table) - len(rows), "at other states")
    return {name: float(best[name].iloc[0]) for name in ("T", "p")}, rows


def _model_field(topic: Topic, held: dict[str, float], note: Footnote) -> Field | None:
    steps = [(a, b, _STEPS - a - b) for a in range(_STEPS + 1) for b in range(_STEPS + 1 - a)]
    fractions = np.array(steps).T / _STEPS
    pressure = ATMOSPHERE_MPA if np.isnan(held["p"]) else held["p"]
    state = state_of(topic, {"T": held["T"], "p": pressure, **composition_columns(fractions)})
    for request in topic.requests():
        model = at_states(topic, request, state)
        mesh = Triangulation(*(CORNERS @ fractions))
        outside = np.isnan(model.values)[mesh.triangles].any(axis=1) | _slivers(mesh)
        if not outside.all():
            mesh.set_mask(outside)
            return mesh, model.values, labels.model_label(model.provenance)
        if request.model:
            note.omit_model(request.model)
    return None


def _slivers(mesh: Triangulation) -> Any:
    """Triangles without area, which rounding makes along a straight edge."""
    x, y = mesh.x[mesh.triangles].T, mesh.y[mesh.triangles].T
    return np.abs((x[1] - x[0]) * (y[2] - y[0]) - (x[2] - x[0]) * (y[1] - y[0])) < 1e-12


def _point_field(topic: Topic, rows: pd.DataFrame) -> Field | None:
    """Where no model serves: straight interpolation between sound points of one kind."""
    rows = rows[~(rows["suspect"].astype(bool) | rows["flagged"].astype(bool))]
    if topic.subject.model is not None or rows["remark"].nunique() != 1:
        return None
    x, y = (CORNERS @ fractions_of(topic, rows)).round(4)
    means = rows.groupby([x, y])["value"].mean()
    nodes = np.array(means.index.tolist())
    if len(nodes) < 6 or np.linalg.svd(nodes - nodes.mean(axis=0))[1][1] < 0.02 * np.sqrt(len(nodes)):
        return None  # too few, or along one line
    return Triangulation(*nodes.T), means.to_numpy(), "linear interpolation between the points"


def _draw_points(axes: Axes, topic: Topic, rows: pd.DataFrame, shades: ScalarMappable) -> Entries:
    names, marks = name_sources(rows)
    entries: Entries = {}
    for name, mark in marks.items():
        own = rows[names == name]
        colours = shades.to_rgba(own["value"].to_numpy(dtype=float))
        style: dict[str, Any] = {"marker": mark.shape, "linewidths": 0.6, "zorder": 3, "label": name}
        if mark.shape not in "+x1":
            style["edgecolors"] = "black"
        x, y = CORNERS @ fractions_of(topic, own)
        axes.scatter(x, y, s=20, facecolors=colours, **style)
        entries[name] = Mark(mark.shape, "black", filled=False).handle()
    x, y = CORNERS @ fractions_of(topic, rows)
    return entries | draw_doubts(axes, x, y, rows)


def _draw_triangle(axes: Axes, topic: Topic) -> None:
    axes.set(aspect="equal", xlim=(-0.1, 1.1), ylim=(-0.15, 0.94))
    axes.set_axis_off()
    axes.plot(*CORNERS[:, [0, 1, 2, 0]], color="black", linewidth=0.8, zorder=2)
    letter, centre = labels.FRACTION_SYMBOLS[topic.basis], CORNERS.mean(axis=1)
    centred: dict[str, Any] = {"ha": "center", "va": "center"}
    for index in range(3):
        # A component's scale runs along the side that ends in its corner.
        own, after, before = (CORNERS[:, (index + step) % 3] for step in range(3))
        outward = before - after
        for share in (0.2, 0.4, 0.6, 0.8):
            start, end = before + share * (own - before), after + share * (own - after)
            axes.plot(*np.array([start, end]).T, color="0.5", alpha=0.45, linewidth=0.4, zorder=1)
            axes.plot(*np.array([start, start + 0.018 * outward]).T, color="black", linewidth=0.7)
            x, y = start + 0.058 * outward
            axes.text(x, y, f"{share:g}", fontsize=NOTE_SIZE, **centred)
        x, y = (own + before) / 2 + 0.21 * (centre - after)
        axes.text(x, y, f"${letter}_{index + 1}$", fontsize=TEXT_SIZE, **centred)
        x, y = own + 0.09 * (own - centre)
        axes.text(x, y, f"({index + 1})", fontsize=SMALL_SIZE, **centred)
