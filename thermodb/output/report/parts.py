"""What a report is made of, whatever its format: numbers, tables, and figures for print."""

import io
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import cycle
from math import floor, isfinite, log10
from typing import NamedTuple

import numpy as np

from thermodb.core.arrays import Array, Mask
from thermodb.core.properties import property_of
from thermodb.core.resources import require
from thermodb.core.units import parse_unit

_MARKERS = "osD^v<>ph"
_COLOURS = ("#000000", "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9")  # Okabe and Ito's
_MOST_LABELS = 12
_MOST_VECTOR_POINTS = 2000


class Number(NamedTuple):
    """It is rounded to the second digit of its uncertainty, or else to `digits` significant ones."""

    value: float
    uncertainty: float = float("nan")
    digits: int = 6

    @property
    def decimals(self) -> int | None:
        if not (isfinite(self.uncertainty) and self.uncertainty > 0):
            return None
        return 1 - floor(log10(float(f"{self.uncertainty:.2g}")))

    def __str__(self) -> str:
        if not isfinite(self.value):
            return ""
        if (places := self.decimals) is None:
            return f"{self.value + 0.0:.{self.digits}g}"
        return " ± ".join(
            f"{round(part, places) + 0.0:.{max(places, 0)}f}" for part in (self.value, self.uncertainty)
        )


Cell = str | Number
Row = Sequence[Cell]


@dataclass
class Table:
    title: str
    columns: Sequence[str]
    rows: Sequence[Row]
    note: str = ""


@dataclass
class Figure:
    title: str
    svg: str


@dataclass
class Section:
    title: str
    parts: list[str | Table | Figure] = field(default_factory=list)


class Quantity(NamedTuple):
    """How a column shows values that are given in SI."""

    symbol: str
    unit: str

    @classmethod
    def of(cls, name: str) -> "Quantity":
        prop = property_of(name)
        return cls(prop.symbol or prop.label, prop.unit)

    def __str__(self) -> str:
        unit = self.unit if self.unit.isalpha() or self.unit == "%" else f"({self.unit})"
        return self.symbol if self.unit in ("1", "") else f"{self.symbol} / {unit}"

    @property
    def factor(self) -> float:
        return parse_unit(self.unit or "1").factor

    def __call__(self, value: float, uncertainty: float = float("nan"), digits: int = 6) -> Number:
        return Number(float(value) / self.factor, float(uncertainty) / self.factor, digits)


KELVIN, MEGAPASCAL = Quantity("T", "K"), Quantity("p", "MPa")


class Curve(NamedTuple):
    label: str
    x: Array
    y: Array
    u: Array | None = None
    sound: Mask | None = None
    line: tuple[Array, Array] | None = None


def _typeset(label: str) -> str:
    label = label.replace("$", r"\$").replace("m3", "m³").replace("mm2", "mm²")
    return re.sub(
        r"(?:[_^]\w+)+",
        lambda marks: "$" + re.sub(r"([_^])([^\W_]+)", r"\1\\mathregular{\2}", marks[0]) + "$",
        label,
    )


def drawn(curves: Sequence[Curve], x_label: str, y_label: str, *, zero: bool = True) -> str:
    """As SVG, with text as outlines and a marker for each curve. A doubted point is a cross."""
    matplotlib, figures = require("matplotlib", "plot"), require("matplotlib.figure", "plot")
    figure = figures.Figure(figsize=(5.6, 3.8), layout="constrained")
    axes = figure.subplots()
    dense = sum(len(curve.x) for curve in curves) > _MOST_VECTOR_POINTS
    for curve, marker, colour in zip(curves, cycle(_MARKERS), cycle(_COLOURS)):
        sound = np.ones(len(curve.x), dtype=bool) if curve.sound is None else curve.sound
        bars = None if curve.u is None or dense else np.nan_to_num(curve.u[sound])
        style = {"color": colour, "ms": 4.5, "mfc": "none", "mew": 0.9, "rasterized": dense}
        axes.errorbar(
            curve.x[sound], curve.y[sound], bars, fmt=marker, elinewidth=0.5, label=curve.label, **style
        )
        axes.plot(curve.x[~sound], curve.y[~sound], "x", **style)
        if curve.line:
            axes.plot(*curve.line, color=colour, lw=0.9)
    if zero:
        axes.axhline(0.0, color="0.6", lw=0.5, zorder=0)
    axes.set(xlabel=_typeset(x_label), ylabel=_typeset(y_label))
    axes.tick_params(direction="in", top=True, right=True)
    if len(curves) <= _MOST_LABELS:
        figure.legend(loc="outside right upper", frameon=False, fontsize=8)
    text = io.StringIO()
    with matplotlib.rc_context({"svg.hashsalt": "thermodb"}):
        figure.savefig(text, format="svg", dpi=300, metadata={"Date": None})
    return text.getvalue()
