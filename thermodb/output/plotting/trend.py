"""A property along a family of compounds."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from thermodb.core.errors import InputError
from thermodb.core.quantities import kelvin, magnitude, pascal
from thermodb.core.text import choose, listing
from thermodb.core.thresholds import ROOM_K
from thermodb.core.units import parse_unit
from thermodb.engine.engine import Engine
from thermodb.output.plotting import labels
from thermodb.output.plotting.marks import GREY, draw_doubts, draw_points, marker_size, name_sources
from thermodb.output.plotting.sheet import Footnote, Sheet
from thermodb.output.plotting.topic import BASES, Subject, family_in, names_in
from thermodb.output.plotting.variables import ATMOSPHERE_MPA, number_label
from thermodb.query.arguments import property_name
from thermodb.query.trend import trend


def draw(engine: Engine, subject: Subject) -> Figure:
    mixture = _mixture(subject.components)
    T = kelvin(ROOM_K if subject.T is None else subject.T)
    p = pascal(f"{ATMOSPHERE_MPA} MPa" if subject.p is None else subject.p)
    if T.ndim or p.ndim:
        raise InputError("A trend is taken at one state: give single values of T and p, not ranges.")
    basis = choose("basis", subject.basis, BASES)
    options = {"T": float(T), "p": f"{float(p)} Pa", "basis": basis, "source": subject.source}
    options |= {"unit": subject.unit, "component": subject.component}
    frames = [
        _members(engine, subject.property, mixture, options | {"model": m})
        for m in subject.models() or [None]
    ]
    table = pd.concat(frames, ignore_index=True).assign(remark="", flagged=False)
    table["source"] = _origins(table)

    sheet = Sheet()
    axes, places = sheet.panels[0], _places(table)
    across = table["compound"].map(places)
    names, marks = name_sources(table)
    for name, mark in marks.items():
        draw_points(axes, across[names == name], table[names == name], mark, name, marker_size(0) + 1)
    for frame in frames:
        axes.plot(frame["compound"].map(places), frame["value"], color=GREY, linewidth=0.7, linestyle=":")
    entries: dict[str, Any] = {name: mark.handle() for name, mark in marks.items()}
    entries |= draw_doubts(axes, across, table["value"], table)
    ticks = [labels.literal(name, 28) for name in places]
    axes.set_xticks(list(places.values()), ticks, rotation=35, ha="right", rotation_mode="anchor")
    axes.set_xticks([], minor=True)

    family = family_in(engine.catalog, mixture)
    shown = [name if name == family else engine.catalog.compound(name) for name in mixture]
    name = property_name(engine.catalog, subject.property)
    symbol = labels.symbol_label(name, _component_number(engine, subject, shown))
    sheet.label_axes(labels.literal(family), labels.quantity_label(symbol, parse_unit(table["unit"][0])))
    state = [f"$T$ = {number_label('T', float(T))} K", f"$p$ = {number_label('p', float(p) / 1e6)} MPa"]
    for number, share in enumerate(mixture.values(), 1):
        if share is not None and len(mixture) > 1:
            fraction = float(magnitude(share, "1", "fraction", "1"))
            state.append(f"${labels.FRACTION_SYMBOLS[basis]}_{number}$ = {fraction:g}")
    missing = [name for name in frames[0].attrs["missing"] if name not in places]
    note = Footnote([f"No value for {listing(map(labels.literal, missing), 6)}."] if missing else [])
    if len(places) > 1:
        note.sentences.append("The dotted line guides the eye.")
    note.explain_error_bars(table)
    return sheet.finish(labels.heading(name, shown), ", ".join(state), [entries], note)


def _mixture(components: Any) -> dict[Any, Any]:
    """Names without any fraction stand for equal parts, which the title states."""
    given = dict(components) if hasattr(components, "items") else dict.fromkeys(names_in(components))
    if len(given) > 1 and all(share is None for share in given.values()):
        return dict.fromkeys(given, 1 / len(given))
    return given


def _members(engine: Engine, property: str, mixture: dict[Any, Any], options: dict[str, Any]) -> pd.DataFrame:
    """The trend's rows, with whether each rests on a suspect set."""
    frame = trend(engine, property, mixture, **options)
    frame["suspect"] = frame["compound"].isin(frame.attrs["suspect"])
    return frame


def _component_number(engine: Engine, subject: Subject, shown: list[Any]) -> int | None:
    if subject.component is None:
        return None
    named = subject.component if subject.component in shown else engine.catalog.compound(subject.component)
    return shown.index(named) + 1 if named in shown else None


def _origins(table: pd.DataFrame) -> list[str]:
    """Each member's legend entry. Where a model rests on too many sources to name, its members share one."""
    cited = [[key for key in str(sources).split(", ") if key] for sources in table["sources"]]
    models = [model if isinstance(model, str) else "" for model in table["model"]]
    origins = []
    for model, own in zip(models, cited, strict=True):
        alike = [keys for other, keys in zip(models, cited, strict=True) if other == model]
        if max(map(len, alike)) > labels.MOST_NAMED_SOURCES:
            own = list({key for keys in alike for key in keys})
        origins.append(_origin(model, labels.credit(own, evaluated="data_fit" in model)))
    return origins


def _origin(model: str, credit: str) -> str:
    if not model:
        return credit
    return ", ".join(map(labels.model_name, model.split(", "))) + (f" ({credit})" if credit else "")


def _places(table: pd.DataFrame) -> dict[str, float]:
    """Members stand at their carbon numbers, or evenly spaced where those do not tell them apart."""
    members = table.drop_duplicates("compound").sort_values("carbon_number", kind="stable")
    numbers = members["carbon_number"].to_numpy(dtype=float)
    if not (np.isfinite(numbers).all() and (np.diff(numbers) > 0).all()):
        numbers = np.arange(len(members), dtype=float)
    return dict(zip(members["compound"], numbers.tolist(), strict=True))
