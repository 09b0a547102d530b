"""Each stored point beside the other sources, and beside models."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from thermodb.checks.observations import measurer
from thermodb.checks.tie_lines import tie_lines_of
from thermodb.core.errors import NoDataError
from thermodb.core.properties import property_of
from thermodb.core.quantities import output_unit
from thermodb.core.records import MAX_COMPONENTS, Compound
from thermodb.core.text import choose, listing, span
from thermodb.engine.engine import Engine
from thermodb.engine.precedence import MODELS
from thermodb.engine.request import BUBBLE_POINTS
from thermodb.query.arguments import Components, Sources
from thermodb.query.calculate import system_name
from thermodb.query.compare_models import model_values
from thermodb.query.compare_summary import percent, summarise
from thermodb.query.others import consensus_at, stored_family
from thermodb.query.points import select, to_frame
from thermodb.query.tie_lines import as_dataset, tables_of
from thermodb.store.series import Selection
from thermodb.store.stored import StoredDataset

_UNNEEDED = ("method", "table_note")


class Comparison(pd.DataFrame):
    """One row a point. `summary` has one row a source, and then one a model.

    A deviation is always the point's value minus what it is compared with.
    """

    _metadata = ["summary"]  # noqa: RUF012
    summary: pd.DataFrame


def compare(
    engine: Engine,
    property: str,
    components: Components,
    *,
    T: Any = None,
    p: Any = None,
    source: Sources | None = None,
    unit: Any = None,
    models: str | Sequence[str] | None = None,
) -> Comparison:
    # `select` takes None for "any", which would compare unlike things.
    selection = select(engine.catalog, property or "", components or (), T=T, p=p, source=source)
    (name,), compounds = selection.properties or (), tuple(selection.compounds or ())
    names = _model_names(models)
    if len(compounds) > 1 and BUBBLE_POINTS.get(name) == name:
        family = stored = _bubble_points(engine, name, compounds)
        shown = _selected(engine, stored, selection)
    else:
        family = stored_family(engine, name, compounds)
        stored = [dataset for dataset in family if dataset.property == name]
        whole = selection == Selection([name], compounds)
        shown = stored if whole else list(engine.evaluations.datasets(selection))
    if property_of(name).spread and any(series.liquid for series in shown):
        shown = [series for series in shown if series.liquid]
    if not shown:
        raise NoDataError(_what_there_is(engine, selection, stored))
    wanted = output_unit(unit, shown[0].unit, name)
    frame = to_frame(shown, unit)
    absent = [f"{part}_{n + 1}" for part in ("component", "x") for n in range(len(compounds), MAX_COMPONENTS)]
    frame = frame.drop(columns=[*absent, *_UNNEEDED], errors="ignore")

    value, uncertainty, papers = consensus_at(engine, shown, family)
    frame["consensus"] = wanted.from_si(value)
    frame["consensus_uncertainty"] = np.where(uncertainty > 0, uncertainty / wanted.factor, np.nan)
    frame["n_sources"] = papers
    frame["deviation"] = frame["value"] - frame["consensus"]
    frame["deviation_percent"] = percent(frame["deviation"], frame["consensus"])
    combined = np.hypot(frame["uncertainty"].fillna(0.0), frame["consensus_uncertainty"].fillna(0.0))
    frame["z"] = frame["deviation"] / np.where(combined > 0, combined, np.nan)
    frame["flag"] = _flags(shown)
    notes = [frame["note"].fillna("").tolist(), _copies(shown, stored), _gaps(frame)]

    evaluated = [model_values(engine, model, shown) for model in names]
    for model in evaluated:
        frame[model.name] = wanted.from_si(model.values)
        frame[f"{model.name}_deviation"] = frame["value"] - frame[model.name]
        notes.append(model.notes)
    del frame["note"]
    frame["note"] = [" ".join(filter(None, parts)) or None for parts in zip(*notes, strict=True)]
    comparison = Comparison(frame)
    comparison.summary = summarise(frame, shown, evaluated)
    return comparison


def _bubble_points(engine: Engine, name: str, compounds: tuple[Compound, ...]) -> list[StoredDataset]:
    """Of isotherms and isobars alike, whichever of T and p their papers give as the property."""
    series = tie_lines_of(tables_of(engine, compounds), compounds, "vle")
    datasets = (as_dataset(lines.take(lines.mixed), name) for lines in series if lines.mixed.any())
    return [kept for dataset in datasets if len(kept := dataset.take(dataset.statuses != "rejected"))]


def _selected(engine: Engine, datasets: Sequence[StoredDataset], selection: Selection) -> list[StoredDataset]:
    ids, selected = selection.source_ids, []
    papers = None if ids is None else [engine.catalog.sources.get(i) for i in ids]
    for dataset in datasets:
        wanted = np.full(len(dataset), papers is None or dataset.source in papers)
        for window, column in ((selection.T_K, dataset.T_K), (selection.p_MPa, dataset.p_MPa)):
            if window:
                wanted &= (window[0] <= column) & (column <= window[1])
        if wanted.any():
            selected.append(dataset.take(wanted))
    return selected


def _model_names(models: object) -> list[str]:
    if models is None:
        return []
    given = models if isinstance(models, Iterable) and not isinstance(models, str) else [models]
    return list(dict.fromkeys(choose("model", model, MODELS) for model in given))


def _flags(shown: Sequence[StoredDataset]) -> list[str | None]:
    """For each point, the checks that it fails. Their evidence is in its note."""
    return [
        ", ".join(dict.fromkeys(one.check for one in dataset.findings if position in one.positions)) or None
        for dataset in shown
        for position in dataset.positions.tolist()
    ]


def _copies(shown: Sequence[StoredDataset], stored: Sequence[StoredDataset]) -> list[str]:
    """For each point, why it adds nothing to the consensus at other points."""
    originals = {
        measurer(series): series.source.key
        for series in stored
        if series.origin != "quoted" and series.source.edition_of is None
    }
    notes = []
    for series in shown:
        note = ""
        if series.source.edition_of:
            note = f"A second edition of {series.source.edition_of}, so it confirms nothing."
        elif series.origin == "quoted" and measurer(series) in originals:
            note = f"A copy from {originals[measurer(series)]}, which is stored and counts instead."
        elif series.origin == "extrapolated":
            note = "Extrapolated by the authors, so it confirms nothing."
        elif series.origin == "predicted":
            note = "Predicted, not measured, so it confirms nothing."
        notes += [note] * len(series)
    return notes


def _gaps(frame: pd.DataFrame) -> list[str]:
    """For each point, why a figure is missing."""
    reasons = {
        "No other source covers this state.": frame["n_sources"] == 0,
        "There is no z: neither side has an uncertainty.": frame["z"].isna(),
        "There is no percentage of a consensus of zero.": frame["deviation_percent"].isna(),
        "It states no uncertainty, so z rests on that of the consensus.": frame["uncertainty"].isna(),
        "The others state no uncertainty, so z rests on its own.": frame["consensus_uncertainty"].isna(),
    }
    return [str(reason) for reason in np.select(list(reasons.values()), list(reasons), "")]


def _what_there_is(engine: Engine, selection: Selection, stored: Sequence[StoredDataset]) -> str:
    (name,), compounds = selection.properties or (), selection.compounds or ()
    what = f"{name} of {system_name(compounds)}"
    if stored:
        T, p = (np.concatenate([getattr(one, axis) for one in stored]) for axis in ("T_K", "p_MPa"))
        ranges = [span(np.nanmin(v), np.nanmax(v), u) for v, u in ((T, "K"), (p, "MPa")) if any(v == v)]
        where = f" at {' and '.join(ranges)}" * bool(ranges)
        keys = listing(series.source.key for series in stored)
        return f"No stored {what} fits the T, p and source asked for. There are points{where}, in {keys}."
    if any(engine.catalog.series(replace(selection, include_rejected=True))):
        return f"Errata reject all stored values of the {what}."
    message = f"No points of the {what} are stored."
    holdings = engine.catalog.holdings(compounds)
    if here := [holding.property for holding in holdings if len(holding.compounds) == len(compounds)]:
        return f"{message} It has points of {listing(here)}."
    near = holdings or [holding for one in compounds for holding in engine.catalog.holdings([one])]
    return message + f" There are data for {listing(system_name(h.compounds) for h in near)}." * bool(near)
