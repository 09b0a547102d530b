"""Each stored point beside the other sources, and beside models, with a summary of the deviations."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from thermodb.checks.observations import measurer
from thermodb.checks.tie_lines import tie_lines_of
from thermodb.core.errors import NoDataError
from thermodb.core.notes import sentences
from thermodb.core.properties import property_of
from thermodb.core.quantities import output_unit
from thermodb.core.records import MAX_COMPONENTS, Compound
from thermodb.core.text import choose, listing, span
from thermodb.engine.engine import Engine
from thermodb.engine.precedence import MODELS
from thermodb.engine.request import BUBBLE_POINTS
from thermodb.query.arguments import Components, Sources
from thermodb.query.calculate import system_name
from thermodb.query.compare_models import ModelValues, model_values
from thermodb.query.others import consensus_at, stored_family
from thermodb.query.points import select, to_frame
from thermodb.query.tie_lines import as_dataset, tables_of
from thermodb.store.series import Selection
from thermodb.store.stored import StoredDataset

_UNNEEDED = ("method", "table_note")
_SUMMARY_COLUMNS = (
    *("source", "model", "origin", "points", "compared", "flagged", "bias", "aad", "max", "unit"),
    *("bias_percent", "aad_percent", "max_percent", "rms_z", "note"),
)
_SAME_POINT = ("T_K", "p_MPa", "x_1", "x_2", "value", "component", "conditions")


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
    if property_of(name).spread and any(dataset.liquid for dataset in shown):
        shown = [dataset for dataset in shown if dataset.liquid]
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
    frame["deviation_percent"] = _percent(frame["deviation"], frame["consensus"])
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
    comparison.summary = _summary(frame, shown, evaluated)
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
        ", ".join(
            dict.fromkeys(finding.check for finding in dataset.findings if position in finding.positions)
        )
        or None
        for dataset in shown
        for position in dataset.positions.tolist()
    ]


def _copies(shown: Sequence[StoredDataset], stored: Sequence[StoredDataset]) -> list[str]:
    """For each point, why it adds nothing to the consensus at other points."""
    originals = {
        measurer(dataset): dataset.source.key
        for dataset in stored
        if dataset.origin != "quoted" and dataset.source.edition_of is None
    }
    notes = []
    for dataset in shown:
        note = ""
        if dataset.source.edition_of:
            note = f"A second edition of {dataset.source.edition_of}, so it confirms nothing."
        elif dataset.origin == "quoted" and measurer(dataset) in originals:
            note = f"A copy from {originals[measurer(dataset)]}, which is stored and counts instead."
        elif dataset.origin == "extrapolated":
            note = "Extrapolated by the authors, so it confirms nothing."
        elif dataset.origin == "predicted":
            note = "Predicted, not measured, so it confirms nothing."
        notes += [note] * len(dataset)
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
        T, p = (np.concatenate([getattr(dataset, axis) for dataset in stored]) for axis in ("T_K", "p_MPa"))
        ranges = [
            span(np.nanmin(column), np.nanmax(column), unit)
            for column, unit in ((T, "K"), (p, "MPa"))
            if np.isfinite(column).any()
        ]
        where = f" at {' and '.join(ranges)}" if ranges else ""
        keys = listing(dataset.source.key for dataset in stored)
        return f"No stored {what} fits the T, p and source asked for. There are points{where}, in {keys}."
    if any(engine.catalog.series(replace(selection, include_rejected=True))):
        return f"Errata reject all stored values of the {what}."
    message = f"No points of the {what} are stored."
    holdings = engine.catalog.holdings(compounds)
    if here := [holding.property for holding in holdings if len(holding.compounds) == len(compounds)]:
        return f"{message} It has points of {listing(here)}."
    near = holdings or [holding for compound in compounds for holding in engine.catalog.holdings([compound])]
    systems = listing(system_name(holding.compounds) for holding in near)
    return f"{message} There are data for {systems}." if near else message


def _percent(deviation: "pd.Series[float]", reference: "pd.Series[float]") -> "pd.Series[float]":
    return 100.0 * deviation / reference.abs().where(reference != 0)


def _summary(
    frame: pd.DataFrame, shown: Sequence[StoredDataset], models: Sequence[ModelValues]
) -> pd.DataFrame:
    """Quoted values stand under the paper that measured them. A value printed twice counts once."""
    sizes = [len(dataset) for dataset in shown]
    points = frame.assign(
        author=np.repeat([(dataset.quoted_from or dataset.source).key for dataset in shown], sizes),
        work=np.repeat([measurer(dataset) for dataset in shown], sizes),
        later_edition=np.repeat([dataset.source.edition_of is not None for dataset in shown], sizes),
        quoted=frame["origin"] == "quoted",
    )
    state = [column for column in _SAME_POINT if column in points]
    pure = (points.filter(regex=r"^x_\d") == 1.0).any(axis=1)
    # Every source and every model has an excess of zero for a pure liquid.
    points["counts"] = ~(pure & property_of(shown[0].property).excess)
    # A pure liquid's value stands again at the end of each of its mixtures' tables.
    alike = points.fillna({"p_MPa": 0.1}).round({"T_K": 1, "p_MPa": 2})  # a copy may say 1 atm for 0.1 MPa
    again = alike.sort_values("quoted", kind="stable").duplicated(["author", *state]).sort_index()
    points = points[~(again & (points["quoted"] | pure))]
    rows = _source_rows(points)
    measured = points["work"][~points["quoted"] & ~points["later_edition"]]
    repeated = (points["quoted"] | points["later_edition"]) & points["work"].isin(measured)
    rows += [_model_row(model, points[~repeated]) for model in models]
    return pd.DataFrame(
        [row | {"unit": frame["unit"].iloc[0]} for row in rows], columns=list(_SUMMARY_COLUMNS)
    )


def _figures(deviation: "pd.Series[float]", reference: "pd.Series[float]", groups: Any) -> pd.DataFrame:
    """The bias, the mean size and the largest size of each group's deviations."""
    both = pd.DataFrame({"": deviation, "_percent": _percent(deviation, reference)})
    means, sizes = both.groupby(groups, sort=False).mean(), both.abs().groupby(groups, sort=False)
    return pd.concat(
        [means.add_prefix("bias"), sizes.mean().add_prefix("aad"), sizes.max().add_prefix("max")], axis=1
    )


def _source_rows(points: pd.DataFrame) -> list[dict[str, Any]]:
    compared, authors = points["counts"] & points["deviation"].notna(), points["author"]
    counts = pd.DataFrame({"points": 1, "compared": compared, "flagged": points["flag"].notna()})
    figures = _figures(points["deviation"].where(compared), points["consensus"], authors)
    figures = figures.join(counts.groupby(authors).sum())
    figures["rms_z"] = (points["z"].where(compared) ** 2).groupby(authors).mean() ** 0.5
    kinds: dict[str, list[Any]] = {}
    described = points.reindex(
        columns=["author", "source", "origin", "quoted", "later_edition", "edition_of"]
    )
    for kind in described.drop_duplicates().itertuples():
        kinds.setdefault(str(kind.author), []).append(kind)
    return [
        {str(name): figure for name, figure in row.items()} | _description(key, kinds[key], row["compared"])
        for key, row in zip(figures.index, figures.to_dict("records"), strict=True)
    ]


def _description(key: str, kinds: Sequence[Any], compared: int) -> dict[Any, Any]:
    quoting = dict.fromkeys(kind.source for kind in kinds if kind.quoted and kind.source != key)
    notes = [f"Quoted in {', '.join(quoting)}."] if quoting else []
    if all(kind.later_edition and not kind.quoted for kind in kinds):
        notes.append(f"A second edition of {kinds[0].edition_of}.")
    if not compared:
        notes.append("No other source covers its states.")
    origins = ", ".join(dict.fromkeys(kind.origin for kind in kinds))
    return {"source": key, "origin": origins, "note": " ".join(notes) or None}


def _model_row(model: ModelValues, points: pd.DataFrame) -> dict[str, Any]:
    doubted = points["flag"].notna() | (points["status"] == "suspect")
    compared = points["counts"] & ~doubted & points[model.name].notna()
    deviation = points[f"{model.name}_deviation"].where(compared)
    figures = _figures(deviation, points[model.name], np.zeros(len(points))).iloc[0]
    notes = list(sentences(model.provenance.notes))
    if doubted.any():
        notes.append("Flagged and suspect points are left out of its figures.")
    if model.limits:
        notes.append(f"Some points are out of range: {'; '.join(model.limits[:2])}.")
    elif not compared.any():
        notes.append("No point tests it.")
    return {
        "source": ", ".join(source.key for source in model.provenance.sources) or None,
        "model": model.name,
        "origin": "model",
        "points": len(points),
        "compared": int(compared.sum()),
        "flagged": int(points["flag"].notna().sum()),
        **{str(name): figure for name, figure in figures.items()},
        "note": " ".join(notes) or None,
    }
