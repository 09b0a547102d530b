"""A figure with its title, panels, legends and footnote, made without pyplot."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import accumulate
from typing import Any

import pandas as pd
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.cm import ScalarMappable
from matplotlib.figure import Figure
from matplotlib.legend import Legend
from matplotlib.text import Text
from matplotlib.transforms import Bbox

from thermodb.core.text import counted
from thermodb.output.plotting.labels import literal, model_name, wrapped
from thermodb.output.plotting.output import TYPESETTING, render

_MOST_REASONS, _REASON_LENGTH = 3, 150

Entries = dict[str, Artist]

TEXT_SIZE, SMALL_SIZE, NOTE_SIZE = 10, 8.5, 7.5
_SCREEN_DPI = 130
_WIDTHS = {1: 5.2, 2: 7.2, 3: 7.6}  # inches, by the number of columns
_WIDE = 6.4  # for one panel above a long legend, which then fits in two columns
_SHORT_LEGEND = 6
_MARGIN = 0.08


@dataclass
class Footnote:
    """Nothing is left out of a figure in silence: it is counted here."""

    sentences: list[str] = field(default_factory=list)
    omitted: list[str] = field(default_factory=list)

    def omit_points(self, number: int, which: str) -> None:
        if number:
            self.omitted.append(f"{counted(number, 'point')} {which}")

    def omit_model(self, model: str) -> None:
        self.omitted.append(f"{model_name(model)}, which is out of range")

    def explain_error_bars(self, table: pd.DataFrame) -> None:
        if table["uncertainty"].notna().any():
            self.sentences.append("Error bars are standard uncertainties; a mark may hide its bar.")

    def explain_doubts(self, table: pd.DataFrame) -> None:
        """Why the marked points are suspect: for each source, the note that most of them have."""
        doubted = table[table["suspect"].astype(bool)].dropna(subset="reason") if len(table) else table
        sources = doubted["source"].value_counts().index
        for source in sources[:_MOST_REASONS]:
            reason = doubted.loc[doubted["source"] == source, "reason"].value_counts().index[0]
            self.sentences.append(f"Suspect in {source}: {literal(reason, _REASON_LENGTH)}")
        if len(sources) > _MOST_REASONS:
            self.sentences.append("The table's notes give the other reasons.")

    def __str__(self) -> str:
        omissions = [f"Not drawn: {'; '.join(self.omitted)}."] if self.omitted else []
        return " ".join([*self.sentences, *omissions])


class Plot(Figure):
    """A figure that threads may draw, and that Jupyter shows without pyplot."""

    def savefig(self, *args: Any, **kwargs: Any) -> None:
        with TYPESETTING:
            super().savefig(*args, **kwargs)

    def _repr_png_(self) -> bytes:
        return render(self, "png", _SCREEN_DPI)


class Sheet:
    def __init__(self, panels: int = 1, *, height: float = 3.7) -> None:
        self._columns = 2 if panels == 4 else min(panels, 3)
        rows = math.ceil(panels / self._columns)
        self._size = _WIDTHS[self._columns], height if panels == 1 else 0.6 + 2.6 * rows
        self.figure = Plot(figsize=self._size, dpi=100, layout="constrained")
        self._ruler = RendererAgg(1, 1, self.figure.dpi)  # type: ignore[no-untyped-call]
        self.panels: list[Axes] = []
        for number in range(1, panels + 1):
            first = self.panels[0] if self.panels else None
            axes = self.figure.add_subplot(rows, self._columns, number, sharex=first, sharey=first)
            axes.minorticks_on()
            axes.tick_params(which="both", direction="in", top=True, right=True, pad=5, labelsize=SMALL_SIZE)
            axes.ticklabel_format(useOffset=False, useMathText=True, scilimits=(-4, 6))
            axes.yaxis.get_offset_text().set_fontsize(SMALL_SIZE)
            self.panels.append(axes)

    def label_axes(self, across: str, up: str) -> None:
        """Label the outer panels."""
        for index, axes in enumerate(self.panels):
            leftmost, lowest = index % self._columns == 0, index + self._columns >= len(self.panels)
            axes.set_xlabel(across if lowest else "", fontsize=TEXT_SIZE)
            axes.set_ylabel(up if leftmost else "", fontsize=TEXT_SIZE)
            axes.tick_params(which="both", labelleft=leftmost, labelbottom=lowest)

    def add_bar(self, colours: ScalarMappable, label: str, shrink: float = 1.0) -> None:
        bar = self.figure.colorbar(colours, ax=self.panels, shrink=shrink, aspect=28, pad=0.02)
        bar.set_label(label, fontsize=TEXT_SIZE)
        bar.ax.tick_params(labelsize=SMALL_SIZE)

    def finish(self, heading: str, state: str, legends: Sequence[Entries], note: Footnote) -> Figure:
        """Add the title above, and lengthen the figure by what its legends and notes need below."""
        if len(self.panels) == 1 and max(map(len, legends)) > _SHORT_LEGEND:
            self._size = _WIDE, self._size[1] * _WIDE / self._size[0]
        figure, (width, height) = self.figure, self._size
        title = "\n".join(filter(None, [wrapped(heading, int(width * 12)), state]))
        figure.suptitle(title, fontsize=TEXT_SIZE)
        height += 0.17 * title.count("\n")
        with TYPESETTING:
            below = self._small_print(note) + [
                self._legend(entries) for entries in reversed(legends) if entries
            ]
            heights = [self._inches(artist).height + _MARGIN * 0.75 for artist in below]
        *bottoms, top = accumulate(heights, initial=_MARGIN)
        height += top
        for artist, bottom in zip(below, bottoms, strict=True):
            if isinstance(artist, Legend):
                artist.set_bbox_to_anchor((0.5, bottom / height))
            else:
                artist.set_y(bottom / height)
        figure.legends.reverse()
        figure.set_size_inches(width, height)
        figure.set_layout_engine("constrained", rect=(0, top / height, 0.99, 1 - top / height - 0.005))
        return figure

    def _inches(self, artist: Legend | Text) -> Bbox:
        return artist.get_window_extent(self._ruler).transformed(self.figure.dpi_scale_trans.inverted())

    def _small_print(self, note: Footnote) -> list[Legend | Text]:
        text = wrapped(str(note), int(self._size[0] * 16.5))
        style: dict[str, Any] = {"fontsize": NOTE_SIZE, "color": "0.3", "ha": "center", "va": "bottom"}
        return [self.figure.text(0.5, 0, text, **style)] if text else []

    def _legend(self, entries: Entries) -> Legend:
        """The legend with the fewest rows that fits the width."""
        figure, width = self.figure, self._size[0]
        tried = sorted({math.ceil(len(entries) / rows) for rows in range(1, len(entries) + 1)}, reverse=True)
        widths = sorted(len(label.replace("$", "")) for label in entries)
        for columns in (n for n in tried if n == 1 or sum(widths[:n]) < width * 18):
            legend = figure.legend(
                list(entries.values()),
                [" "] * len(entries),
                loc="lower center",
                ncols=columns,
                frameon=False,
                fontsize=SMALL_SIZE,
                borderaxespad=0,
                borderpad=0.1,
                columnspacing=1.2,
                handletextpad=0.5,
                labelspacing=0.35,
            )
            # Set afterwards, since a legend may skip a label that starts with an underscore.
            for text, label in zip(legend.get_texts(), entries, strict=True):
                text.set_text(label)
            excess = self._inches(legend).width / (width - 2 * _MARGIN)
            if excess <= 1 or columns == 1:
                break
            legend.remove()
        for text in legend.get_texts():
            text.set_fontsize(SMALL_SIZE / max(excess, 1.0))
        return legend
