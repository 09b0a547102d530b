"""How far each point lies from the other sources, or from models."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from thermodb.core.errors import NoDataError
from thermodb.core.properties import property_of
from thermodb.core.text import counted
from thermodb.engine.request import Request
from thermodb.output.plotting import labels
from thermodb.output.plotting.curves import at_states
from thermodb.output.plotting.layout import best_axis, constant_levels
from thermodb.output.plotting.marks import (
    INK,
    draw_doubts,
    draw_points,
    marker_size,
    name_sources,
)
from thermodb.output.plotting.points import Points
from thermodb.output.plotting.sheet import SMALL_SIZE, Entries, Footnote, Sheet
from thermodb.output.plotting.topic import Topic
from thermodb.output.plotting.variables import ATMOSPHERE_MPA, axis_label, fractions_of, state_label, state_of
from thermodb.query.calculate import system_name

_FAR = 10  # times the deviation that nine points in ten stay within
_FEWEST_TO_CLIP = 20
_EDGE = 0.94  # of the limit: where the arrows stand

Reference = tuple[str, "pd.Series[float]"]  # what it is, and its value at each point


def draw(points: Points) -> Figure:
    topic, table, note = points.topic, points.table, points.note
    what = f"{topic.name} of {system_name(topic.compounds)}"
    if not len(table):
        raise NoDataError(f"Deviations need points, and no stored {what} fits what was asked for.")
    if property_of(topic.name).excess:  # a pure liquid's is zero by definition, and confirms nothing
        pure = fractions_of(topic, table).max(axis=0) == 1
        table = table.assign(consensus=table["consensus"].mask(pure))
    references = _references(topic, table, note)
    compared = pd.concat([values for _, values in references], axis=1).notna().any(axis=1)
    if not compared.any():
        others = "no model asked for" if topic.subject.model else "no other source and no model"
        raise NoDataError(f"There is nothing to set the {what} against: {others} covers its states.")
    axis = best_axis(topic, table[compared])
    placed = table[compared & table[axis].notna()] if axis else table[compared]
    note.omit_points(len(table) - len(placed), "with nothing to compare at the same state")
    names, marks = name_sources(placed)
    across = placed[axis] if axis else names.map({name: n for n, name in enumerate(marks)})
    relative = _is_relative(topic, references)

    sheet = Sheet(len(references))
    entries: Entries = {name: mark.handle() for name, mark in marks.items()}
    frames = [_deviations(placed, values, relative) for _, values in references]
    limit = _limit(pd.concat(frames, ignore_index=True))
    # A bar that passes both ends of the axis tells nothing, and hides the others.
    endless = [frame["uncertainty"] > limit + frame["value"].abs() for frame in frames]
    frames = [f.assign(uncertainty=f["uncertainty"].mask(e)) for f, e in zip(frames, endless, strict=True)]
    if number := int(sum(map(np.sum, endless))):
        note.omitted.append(f"{counted(number, 'error bar')} longer than the axis")
    for axes, (title, _), frame in zip(sheet.panels, references, frames, strict=True):
        axes.axhline(0, color=INK, linewidth=0.6, zorder=1)
        for name, mark in marks.items():
            if len(own := frame[names[frame.index] == name]):
                draw_points(axes, across[own.index], own, mark, name, marker_size(len(placed)))
        heights = frame["value"].mask(frame["value"].abs() > limit, np.sign(frame["value"]) * limit * _EDGE)
        entries |= draw_doubts(axes, across[frame.index], heights, frame)
        entries |= _draw_beyond(axes, across, frame, limit, " %" if relative else "")
        axes.set_ylim(-limit, limit)
        if len(references) > 1:
            axes.set_title(labels.wrapped(title, 38), fontsize=SMALL_SIZE)
        if not axis:
            axes.set_xticks([])
            axes.set_xticks([], minor=True)
    sheet.label_axes(axis_label(topic, axis) if axis else "source", _deviation_label(topic, relative))
    reference = references[0][0] if len(references) == 1 else "the model of each panel"
    note.sentences.insert(0, f"Reference: {reference}.")
    note.explain_error_bars(placed)
    note.explain_doubts(placed)
    state = state_label(topic, constant_levels(topic, placed))
    return sheet.finish(labels.heading(topic.name, topic.compounds), state, [entries], note)


def _references(topic: Topic, table: pd.DataFrame, note: Footnote) -> list[Reference]:
    """The models named; or else the other sources, and the best model where there are none."""
    if not topic.subject.model and table["consensus"].notna().any():
        return [("the consensus of the other sources", table["consensus"])]
    references = []
    for request in topic.requests():
        reference = _model_reference(topic, request, table)
        if reference[1].notna().any():
            references.append(reference)
        elif request.model:
            note.omit_model(request.model)
    if not topic.subject.model:
        note.sentences.append("No other source covers these states.")
    return references or [("", pd.Series(np.nan, table.index))]


def _model_reference(topic: Topic, request: Request, table: pd.DataFrame) -> Reference:
    plain = table[table["comparable"]]
    state = state_of(topic, plain.fillna({"p": ATMOSPHERE_MPA}))
    model = at_states(topic, request, state)
    at_points: pd.Series[float] = pd.Series(model.values, plain.index, dtype=float)
    return labels.model_label(model.provenance), at_points.reindex(table.index)


def _is_relative(topic: Topic, references: list[Reference]) -> bool:
    """A percentage means nothing for a quantity that may pass through zero."""
    traits = property_of(topic.name)
    positive = all((values.dropna() > 0).all() for _, values in references)
    return positive and not traits.excess and not topic.unit.offset and "excess" not in topic.name


def _deviations(table: pd.DataFrame, reference: "pd.Series[float]", relative: bool) -> pd.DataFrame:
    scale = 100 / reference if relative else 1.0
    deviations = table.assign(
        value=(table["value"] - reference) * scale, uncertainty=table["uncertainty"] * scale
    )
    return deviations[deviations["value"].notna()]


def _limit(deviations: pd.DataFrame) -> float:
    """Half the height of the axis. A few wild points must not flatten all the others."""
    sizes = deviations["value"].abs()
    if len(sizes) < _FEWEST_TO_CLIP:
        return 1.1 * float((sizes + deviations["uncertainty"].fillna(0.0)).max()) or 1.0
    if sizes.quantile(0.9) > 0:
        sizes = sizes[sizes <= _FAR * sizes.quantile(0.9)]
    return 1.25 * float(sizes.max() + deviations["uncertainty"].fillna(0.0).median()) or 1.0


def _draw_beyond(axes: Axes, across: Any, deviations: pd.DataFrame, limit: float, unit: str) -> Entries:
    """An arrow at the edge for each point beyond it."""
    entries: Entries = {}
    for sign, shape in ((1, r"$\uparrow$"), (-1, r"$\downarrow$")):
        if len(side := deviations[deviations["value"] * sign > limit]):
            furthest = f"{sign * side['value'].abs().max():+.3g}".replace("-", "−")
            sources = side["source"].unique()
            whose = sources[0] if len(sources) == 1 else f"{len(sources)} sources"
            label = f"{len(side)} off scale, to {furthest}{unit} ({whose})"
            heights = np.full(len(side), sign * limit * _EDGE)
            style: dict[str, Any] = {"color": INK, "linewidths": 0.3, "zorder": 4, "label": label}
            entries[label] = axes.scatter(across[side.index], heights, 45, marker=shape, **style)
    return entries


def _deviation_label(topic: Topic, relative: bool) -> str:
    symbol = labels.symbol_label(topic.name, topic.component_number)
    if not symbol.startswith("$"):
        return "deviation / %" if relative else labels.quantity_label("deviation", topic.unit)
    own = symbol.strip("$")
    reference = own + (r"{}_{\mathrm{,ref}}" if "_" in own else r"_{\mathrm{ref}}")
    if relative:
        return f"$100\\,({own} - {reference})\\,/\\,{reference}$"
    difference = f"{own} - {reference}"
    return labels.quantity_label(f"$({difference})$" if topic.unit.terms else f"${difference}$", topic.unit)
