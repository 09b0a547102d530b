"""How far each source, and each model, lies from what it is compared with."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from thermodb.checks.observations import measurer
from thermodb.core.notes import sentences
from thermodb.core.properties import property_of
from thermodb.query.compare_models import ModelValues
from thermodb.store.stored import StoredDataset

_COLUMNS = (
    *("source", "model", "origin", "points", "compared", "flagged", "bias", "aad", "max", "unit"),
    *("bias_percent", "aad_percent", "max_percent", "rms_z", "note"),
)
_STATE = ("T_K", "p_MPa", "x_1", "x_2", "value", "component", "conditions")


def percent(deviation: "pd.Series[float]", reference: "pd.Series[float]") -> "pd.Series[float]":
    return 100.0 * deviation / reference.abs().where(reference != 0)


def summarise(
    frame: pd.DataFrame, shown: Sequence[StoredDataset], models: Sequence[ModelValues]
) -> pd.DataFrame:
    """Quoted values stand under who measured them, and a value that is printed twice counts once."""
    sizes = [len(dataset) for dataset in shown]
    points = frame.assign(
        author=np.repeat([(dataset.quoted_from or dataset.source).key for dataset in shown], sizes),
        work=np.repeat([measurer(dataset) for dataset in shown], sizes),
        later_edition=np.repeat([dataset.source.edition_of is not None for dataset in shown], sizes),
        quoted=frame["origin"] == "quoted",
    )
    state = [column for column in _STATE if column in points]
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
    return pd.DataFrame([row | {"unit": frame["unit"].iloc[0]} for row in rows], columns=list(_COLUMNS))


def _figures(deviation: "pd.Series[float]", reference: "pd.Series[float]", groups: Any) -> pd.DataFrame:
    """The bias, the mean size and the largest size of each group's deviations."""
    both = pd.DataFrame({"": deviation, "_percent": percent(deviation, reference)})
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
