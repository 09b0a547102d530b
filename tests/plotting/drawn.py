"""What a figure shows, read back from its artists; and the papers' tables, read without thermodb."""

from pathlib import Path

import numpy as np
import pandas as pd
from matplotlib.collections import LineCollection, PathCollection

SEEDS = Path(__file__).parents[2] / "seeds"
TCE = "1,1,2,2-tetrachloroethane"
BENZENE_CYCLOHEXANE = ["benzene", "cyclohexane"]
DOUBTS = ("suspect", "flagged by the audit")


def printed(paper, table, query):
    return pd.read_csv(SEEDS / paper / f"{table}.csv").query(query)


def in_order(*columns):
    rows = np.column_stack(columns).astype(float)
    return rows[np.lexsort(rows.round(6).T[::-1])]


def markers(axes, label=None):
    """The collections with this label, or else all that are data points."""
    found = [one for one in axes.collections if isinstance(one, PathCollection)]
    if label:
        return [one for one in found if one.get_label() == label]
    return [one for one in found if one.get_label() not in DOUBTS and "off scale" not in one.get_label()]


def points(axes, label=None):
    return in_order(np.vstack([np.empty((0, 2)), *(one.get_offsets() for one in markers(axes, label))]))


def bar_halves(axes):
    bars = [one for one in axes.collections if isinstance(one, LineCollection)]
    return np.array([(top[1] - bottom[1]) / 2 for one in bars for bottom, top in one.get_segments()])


def curves(axes, label=""):
    """The drawn nodes of each model curve whose label starts so."""
    lines = [line for line in axes.lines if line.get_label().startswith(label) and len(line.get_xdata()) > 50]
    return [line.get_xydata()[np.isfinite(line.get_ydata())] for line in lines]


def panels(figure):
    return [axes for axes in figure.axes if axes.get_label() != "<colorbar>"]


def legend(figure):
    return [text.get_text() for one in figure.legends for text in one.get_texts()]


def title(figure):
    return figure.get_suptitle().replace("\n", " ")


def footnote(figure):
    return " ".join(t.get_text() for t in figure.texts if t.get_text() != figure.get_suptitle()).replace(
        "\n", " "
    )
