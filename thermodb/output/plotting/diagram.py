"""A binary's vapour-liquid diagram: T-x-y, p-x-y or x-y, with measured tie lines and the models' curves."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from thermodb.core.errors import InputError, NoDataError, OutOfRangeError
from thermodb.core.quantities import output_unit
from thermodb.core.records import Compound, molar_masses
from thermodb.core.state import ATMOSPHERE
from thermodb.core.text import choose, counted, listing
from thermodb.core.thresholds import ROOM_K
from thermodb.core.units import Unit, parse_unit
from thermodb.engine.engine import Engine
from thermodb.engine.sets import T_range
from thermodb.evaluation.evaluations import members_in
from thermodb.output.plotting import labels
from thermodb.output.plotting.curves import is_single
from thermodb.output.plotting.marks import (
    DASHES,
    GREY,
    INK,
    Mark,
    draw_doubts,
    marker_size,
    name_sources,
    ramp_colours,
)
from thermodb.output.plotting.sheet import Entries, Footnote, Sheet
from thermodb.output.plotting.topic import Subject
from thermodb.query.arguments import find_compounds, pressure_window, temperature_window
from thermodb.query.phase_tables import diagram
from thermodb.query.tie_lines import tie_lines

_MOST_LEVELS = 5
_FEWEST_ON_LEVEL = 3


@dataclass(frozen=True)
class _Variable:
    symbol: str
    noun: str
    column: str
    stored: str  # the column's unit
    usual: str
    # Tie lines this close share a diagram: either shifts a boiling point by about 0.2 K.
    slack: float
    relative_slack: float

    def near(self, values: "pd.Series[float]", level: float) -> "pd.Series[bool]":
        return (values - level).abs() <= self.slack + self.relative_slack * level

    def shown(self, values: Any, unit: Unit) -> Any:
        return unit.from_si(parse_unit(self.stored).to_si(values))

    def text(self, level: float) -> str:
        return f"{self.shown(level, parse_unit(self.usual)):.6g} {self.usual}"


_T = _Variable("T", "temperature", "T_K", "K", "K", 0.2, 0.0)
_P = _Variable("p", "pressure", "p_MPa", "MPa", "kPa", 0.0, 0.007)


def draw(engine: Engine, subject: Subject, kind: str | None) -> Figure:
    compounds = _compounds(engine, subject)
    held = _held(subject, kind)
    free = None if kind == "xy" else _P if held is _T else _T
    if subject.unit is not None and not free:
        raise InputError("An x-y diagram has only fractions, so it takes no unit.")
    note = Footnote()
    stored = tie_lines(engine, compounds, source=subject.source)
    levels = _levels(engine, subject, compounds, held, stored)
    table = _points(engine, stored, held, free, levels, note)
    sheet = Sheet(height=4.6 if kind == "xy" else 3.7)
    canvas = _Canvas(sheet.panels[0], compounds, subject, free, note)
    colours = dict(zip(levels, ramp_colours(levels) if len(levels) > 1 else [INK], strict=True))
    curves = canvas.draw_curves(engine, held, colours, required=table.empty)
    entries = canvas.draw_points(table, colours) | curves
    sheet.label_axes(*canvas.axis_labels())
    named = {f"${held.symbol}$ = {held.text(level)}": colour for level, colour in colours.items()}
    by_level: Entries = {text: Line2D([], [], color=colour, linewidth=3) for text, colour in named.items()}
    state, by_level = (next(iter(named)), {}) if len(levels) == 1 else ("", by_level)
    heading = f"Vapour–liquid equilibrium of {labels.system_label(compounds)}"
    return sheet.finish(heading, state, [by_level, entries], note)


def _compounds(engine: Engine, subject: Subject) -> tuple[Compound, ...]:
    compounds = find_compounds(engine.catalog, subject.components)
    fixed = isinstance(subject.components, dict) and any(v is not None for v in subject.components.values())
    if len(compounds) != 2 or fixed or subject.component is not None:
        raise InputError("A phase diagram takes two compounds, without fractions and without `component`.")
    return compounds


def _held(subject: Subject, kind: str | None) -> _Variable:
    if subject.T is not None and subject.p is not None:
        raise InputError("A phase diagram is drawn at a temperature or at a pressure, not at both.")
    given = _T if subject.T is not None else _P if subject.p is not None else None
    held = {"txy": _P, "pxy": _T}.get(kind or "") or given or _P
    if given and given is not held:
        raise InputError(f"A {given.symbol}-x-y diagram is drawn at a {held.noun}: give {held.symbol}.")
    return held


def _levels(
    engine: Engine, subject: Subject, compounds: tuple[Compound, ...], held: _Variable, stored: pd.DataFrame
) -> list[float]:
    """The one asked for. For a range, or without one, those with the most tie lines."""
    given = subject.T if held is _T else subject.p
    window = temperature_window(given) if held is _T else pressure_window(given)
    if window and not isinstance(given, tuple | list) and is_single(held.symbol, window):
        return [round(sum(window) / 2, 12)]
    # Near an azeotrope an isobar has many points at one temperature, and is still no isotherm.
    others = stored.groupby(["source", held.column])[(_P if held is _T else _T).column]
    values = stored.loc[others.transform("nunique") >= _FEWEST_ON_LEVEL, held.column]
    values = values[values.between(*window)] if window else values
    levels: list[float] = []
    while len(values) and len(levels) < (_MOST_LEVELS if window else 1):
        level = max(
            values.value_counts().index[:50], key=lambda candidate: held.near(values, candidate).sum()
        )
        levels.append(float(level))
        values = values[~held.near(values, level)]
    if levels:
        return sorted(levels)
    if window:
        ends = [end for end in given if end is not None] if isinstance(given, tuple | list) else [given]
        read = temperature_window if held is _T else pressure_window
        return sorted({round(float(np.mean(read(end) or ())), 12) for end in ends})
    if held is _P:
        return [ATMOSPHERE / 1e6]
    sets = engine.evaluations.activity_sets(members_in(compounds))
    return [round(float(np.mean(T_range(sets[0]))) / 5) * 5.0 if sets else ROOM_K]


def _points(
    engine: Engine,
    stored: pd.DataFrame,
    held: _Variable,
    free: _Variable | None,
    levels: list[float],
    note: Footnote,
) -> pd.DataFrame:
    table = stored.assign(level=np.nan, remark="", flagged=False, suspect=stored["status"] == "suspect")
    for level in levels:
        table.loc[held.near(table[held.column], level), "level"] = level
    elsewhere = table[table["level"].isna()]
    if len(elsewhere):
        counts = elsewhere[held.column].value_counts()
        usual = [held.text(level) for level in counts[counts >= _FEWEST_ON_LEVEL].index[:3]]
        such_as = f", such as {listing(usual)}" if usual else ""
        note.omitted.append(f"{counted(len(elsewhere), 'tie line')} at other {held.noun}s{such_as}")
    table = table[table["level"].notna()]
    needed = [free.column] if free else ["x_1", "y_1"]
    if lacking := int(table[needed].isna().any(axis=1).sum()):
        what = free.noun if free else "two compositions"
        note.omitted.append(f"{counted(lacking, 'tie line')} without the {what}")
    table = table.dropna(subset=needed)
    sources = {key: next(iter(engine.catalog.find_sources(key).values())) for key in set(table["source"])}
    names = table["source"].map(lambda key: labels.source_label(sources[key])).astype(object)
    return table.assign(source=names, reason=table["note"])


class _Canvas:
    def __init__(
        self,
        axes: Axes,
        compounds: tuple[Compound, ...],
        subject: Subject,
        free: _Variable | None,
        note: Footnote,
    ) -> None:
        self._axes, self._compounds, self._subject = axes, compounds, subject
        self._free, self._note = free, note
        self._unit = output_unit(subject.unit, free.usual, free.noun) if free else parse_unit("1")
        self._basis = choose("basis of a phase diagram", subject.basis, ("mole", "mass"))
        self._sizes = molar_masses(compounds) if self._basis == "mass" else [1.0, 1.0]
        if not self._sizes:
            raise NoDataError("Mass fractions need both molar masses, and one is not stored.")
        axes.set_xlim(-0.025, 1.025)
        if not free:
            axes.set_ylim(-0.025, 1.025)
            axes.set_box_aspect(1)
            axes.axline((0, 0), (1, 1), color="0.8", linewidth=0.6, zorder=0)

    def axis_labels(self) -> tuple[str, str]:
        x, y = ("$x_1$", "$y_1$") if self._basis == "mole" else ("$w_1$ (liquid)", "$w_1$ (vapour)")
        if not self._free:
            return x, y
        return f"{x}, {y}", labels.quantity_label(f"${self._free.symbol}$", self._unit)

    def _branches(self, rows: pd.DataFrame) -> dict[str, tuple[Any, Any]]:
        """Where each phase of these rows is drawn."""
        first, second = self._sizes
        x, y = (
            rows[n].to_numpy() * first / (rows[n].to_numpy() * (first - second) + second)
            for n in ("x_1", "y_1")
        )
        if not self._free:
            return {"liquid": (x, y)}
        up = self._free.shown(rows[self._free.column].to_numpy(), self._unit)
        return {"liquid": (x, up), "vapour": (y, up)}

    def draw_points(self, table: pd.DataFrame, colours: dict[float, Any]) -> Entries:
        if table.empty:
            return {}
        names, marks = name_sources(table)
        entries: Entries = {}
        for name, mark in marks.items():
            mark = Mark("o", GREY) if mark.colour == GREY else mark
            rows = table[names == name]
            colour = [colours[level] for level in rows["level"]] if len(colours) > 1 else [mark.colour]
            for phase, at in self._branches(rows).items():
                style: dict[str, Any] = {"facecolors": colour if phase == "liquid" else "none"}
                style |= {
                    "edgecolors": colour,
                    "linewidths": 0.7,
                    "zorder": 1.5 if mark.colour == GREY else 3,
                }
                size = marker_size(2 * len(table)) ** 2
                self._axes.scatter(*at, size, marker=mark.shape, label=f"{name}, {phase}", **style)
            entries[name] = Mark(mark.shape, INK if len(colours) > 1 else mark.colour).handle()
        for at in self._branches(table).values():
            entries |= draw_doubts(self._axes, *at, table)
        if self._free:
            self._note.sentences.append("Filled marks are the liquid, and open ones the vapour.")
        self._note.explain_doubts(table)
        return entries

    def draw_curves(
        self, engine: Engine, held: _Variable, colours: dict[float, Any], *, required: bool
    ) -> Entries:
        """A curve that cannot be had is told in the footnote, or is the error if there is nothing else."""
        entries: Entries = {}
        failures: list[NoDataError | OutOfRangeError] = []
        remarks: dict[str, None] = {}
        for number, model in enumerate(self._subject.models()):
            style: dict[str, Any] = {"linestyle": DASHES[number % len(DASHES)], "linewidth": 1}
            for level, colour in colours.items():
                state: dict[str, Any] = {held.symbol: f"{level!r} {held.stored}"}
                try:
                    curve = diagram(engine.predicting(), self._compounds, model=model, **state)
                except (NoDataError, OutOfRangeError) as error:
                    failures.append(error)
                    continue
                label = _curve_label(curve.attrs)
                for phase, at in self._branches(curve).items():
                    self._axes.plot(*at, color=colour, label=f"{label}, {phase}", **style)
                entries[label] = Line2D([], [], color=INK, **style)
                remarks |= dict.fromkeys(_remarks(curve))
        if required and not entries:
            reason = " ".join(filter(None, (str(failures[0]) if failures else "", str(self._note))))
            error_type = type(failures[0]) if failures else NoDataError
            raise error_type(reason or "There are no tie lines to draw, and no model is asked for.")
        self._note.sentences += [*remarks, *(f"No curve: {labels.literal(e, 240)}" for e in failures[:1])]
        return entries


def _curve_label(attrs: Any) -> str:
    names = labels.model_name(attrs["model"].partition(", ")[0])
    flags = (", predicted" if attrs["evidence"] == "predicted" else "") + (
        ", suspect" if attrs["suspect"] else ""
    )
    return f"{names} ({labels.credit(list(attrs['citations']), evaluated=True)}){flags}"


def _remarks(curve: pd.DataFrame) -> Iterator[str]:
    if curve["y_1"].isna().any():
        yield "Curves stop where the model's range ends."
    if curve["split"].any():
        yield "Along the level line, two liquids boil together."
