"""How points and curves look. No meaning rests on hue alone: shapes, dashes or lightness carry it too."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.lines import Line2D

from thermodb.core.text import counted
from thermodb.output.plotting.sheet import Entries

# Okabe and Ito's colours, without yellow, and with vermilion kept for doubts.
COLOURS = ("#0072B2", "#E69F00", "#009E73", "#CC79A7", "#000000", "#56B4E9")
SHAPES = ("o", "s", "^", "D", "v", "P", "<", "X", ">", "p")
DASHES: tuple[Any, ...] = ("-", "--", "-.", ":", (0, (6, 1.5, 1, 1.5, 1, 1.5)), (0, (9, 3)))
# Viridis, which rises steadily in lightness, without its palest end.
RAMP = ListedColormap(colormaps["viridis"](np.linspace(0, 0.82, 256)))
INK, GREY, DOUBT = "0.15", "0.6", "#D55E00"
_DOUBTS = {"suspect": ("o", "suspect"), "flagged": ("s", "flagged by the audit")}
_MOST_SOURCES = 10
_CROWD = 150  # points in a figure, above which they are drawn smaller


@dataclass(frozen=True)
class Mark:
    shape: str = "o"
    colour: Any = INK
    filled: bool = True

    def handle(self, **more: Any) -> Line2D:
        """The mark as a legend shows it."""
        face = self.colour if self.filled else "none"
        style: dict[str, Any] = {"linestyle": "none", "markersize": 5, "markeredgewidth": 0.8} | more
        return Line2D([], [], marker=self.shape, color=self.colour, markerfacecolor=face, **style)


def marker_size(points: int) -> float:
    return 4.8 if points <= _CROWD else 3.4


def name_sources(table: pd.DataFrame) -> tuple["pd.Series[str]", dict[str, Mark]]:
    """Each point's legend entry, and the entries' marks. Of many sources, the smallest share one entry."""
    remarks = table["remark"].where(table["remark"] == "", ", " + table["remark"])
    names = table["source"] + remarks
    ranked = names.value_counts(sort=False).sort_values(ascending=False, kind="stable").index.tolist()
    own = ranked if len(ranked) <= _MOST_SOURCES else ranked[: _MOST_SOURCES - 1]
    marks = {
        name: Mark(SHAPES[index], COLOURS[index % len(COLOURS)], filled=index % 2 == 0)
        for index, name in enumerate(own)
    }
    rest = ~names.isin(own)
    for number, (remark, group) in enumerate(table[rest].groupby(remarks[rest])):
        name = counted(group["source"].nunique(), "other source") + str(remark)
        names.loc[group.index] = name
        marks[name] = Mark(".+x1"[number], GREY)
    return names, marks


def draw_points(
    axes: Axes, across: Any, rows: pd.DataFrame, mark: Mark, label: str, size: float, colours: Any = None
) -> None:
    """Points with their error bars; `colours` may give each its own."""
    across, up, u = (np.asarray(c, dtype=float) for c in (across, rows["value"], rows["uncertainty"]))
    colours = [mark.colour] if colours is None else colours
    layer = 1.5 if mark.colour == GREY else 3
    if (has_bar := np.isfinite(u)).any():
        bar_colours = colours if len(colours) == 1 else np.asarray(colours)[has_bar]
        ends = (up - u)[has_bar], (up + u)[has_bar]
        # In a crowd, the bars must not hide the points.
        alpha = 1.0 if size >= marker_size(0) else 0.4
        axes.vlines(across[has_bar], *ends, colors=bar_colours, lw=0.6, alpha=alpha, zorder=1.4, label=label)
    style: dict[str, Any] = {"facecolors": colours if mark.filled else "none"}
    if mark.shape not in "+x1":
        style["edgecolors"] = colours
    axes.scatter(across, up, size**2, marker=mark.shape, linewidths=0.7, zorder=layer, label=label, **style)


def draw_doubts(axes: Axes, across: Any, up: Any, rows: pd.DataFrame) -> Entries:
    """A box round each point that the audit flags, and a ring round each other suspect one."""
    entries: Entries = {}
    rows = rows.assign(suspect=rows["suspect"].astype(bool) & ~rows["flagged"].astype(bool))
    for column, (shape, label) in _DOUBTS.items():
        if (doubted := rows[column].to_numpy(dtype=bool)).any():
            at = np.asarray(across)[doubted], np.asarray(up)[doubted]
            style: dict[str, Any] = {"facecolors": "none", "edgecolors": DOUBT, "linewidths": 0.9}
            axes.scatter(*at, s=85, marker=shape, zorder=4, label=label, **style)
            entries[label] = Mark(shape, DOUBT, filled=False).handle(markersize=9)
    return entries


def ramp_colours(levels: Sequence[float]) -> list[Any]:
    """Evenly spaced shades for levels in rising order, and grey for one that is not stated."""
    steps = max(int(np.isfinite(levels).sum()) - 1, 1)
    return [RAMP(n / steps) if np.isfinite(level) else GREY for n, level in enumerate(levels)]
