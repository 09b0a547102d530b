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
    sizes = [len(series) for series in shown]
    points = frame.assign(
        by=np.repeat([(series.quoted_from or series.source).key for series in shown], sizes),
        work=np.repeat([measurer(series) for series in shown], sizes),
        second=np.repeat([series.source.edition_of is not None for series in shown], sizes),
        quoted=frame["origin"] == "quoted",
    )
    state = [column for column in _STATE if column in points]
    pure = (points.filter(regex=r"^x_\d") == 1.0).any(axis=1)
    # Every source and every model has an excess of zero for a pure liquid.
    points["counts"] = ~(pure & property_of(shown[0].property).excess)
    # A pure liquid's value stands again at the end of each of its mixtures' tables.
    alike = points.fillna({"p_MPa": 0.1}).round({"T_K": 1, "p_MPa": 2})  # a copy may say 1 atm for 0.1 MPa
    again = alike.sort_values("quoted", kind="stable").duplicated(["by", *state]).sort_index()
    points = points[~(again & (points["quoted"] | pure))]
    rows = _source_rows(points)
    measured = points["work"][~points["quoted"] & ~points["second"]]
    repeated = (points["quoted"] | points["second"]) & points["work"].isin(measured)
    rows += [_model_row(model, points[~repeated]) for model in models]
    return pd.DataFrame([row | {"unit": frame["unit"].iloc[0]} for row in rows], columns=list(_COLUMNS))


def _source_rows(points: pd.DataFrame) -> list[dict[str, Any]]:
    """Water has hundreds of sources, so the figures are taken for all at once."""
    compared = points["counts"] & points["deviation"].notna()
    deviation = points["deviation"].where(compared)
    shares = percent(deviation, points["consensus"])
    means = {"bias": deviation, "bias_percent": shares, "rms_z": points["z"].where(compared) ** 2}
    sizes = pd.DataFrame({"": deviation.abs(), "_percent": shares.abs()}).groupby(points["by"], sort=False)
    counts = {"points": 1, "compared": compared, "flagged": points["flag"].notna()}
    figures = pd.concat(
        [
            pd.DataFrame(counts).groupby(points["by"], sort=False).sum(),
            pd.DataFrame(means).groupby(points["by"], sort=False).mean(),
            sizes.mean().add_prefix("aad"),
            sizes.max().add_prefix("max"),
        ],
        axis=1,
    )
    figures["rms_z"] **= 0.5
    kinds: dict[str, list[Any]] = {}
    described = points.reindex(columns=["by", "source", "origin", "quoted", "second", "edition_of"])
    for kind in described.drop_duplicates().itertuples():
        kinds.setdefault(str(kind.by), []).append(kind)
    return [
        {str(name): one for name, one in row.items()} | _description(key, kinds[key], row["compared"])
        for key, row in zip(figures.index, figures.to_dict("records"), strict=True)
    ]


def _description(key: str, kinds: Sequence[Any], compared: int) -> dict[Any, Any]:
    quoting = dict.fromkeys(kind.source for kind in kinds if kind.quoted and kind.source != key)
    notes = [f"Quoted in {', '.join(quoting)}."] if quoting else []
    if all(kind.second and not kind.quoted for kind in kinds):
        notes.append(f"A second edition of {kinds[0].edition_of}.")
    if not compared:
        notes.append("No other source covers its states.")
    origins = ", ".join(dict.fromkeys(kind.origin for kind in kinds))
    return {"source": key, "origin": origins, "note": " ".join(notes) or None}


def _model_row(model: ModelValues, points: pd.DataFrame) -> dict[str, Any]:
    doubted = points["flag"].notna() | (points["status"] == "suspect")
    compared = points[points["counts"] & ~doubted & points[model.name].notna()]
    notes = list(sentences(model.provenance.notes))
    if doubted.any():
        notes.append("Flagged and suspect points are left out of its figures.")
    if model.limits:
        notes.append(f"Some points are out of range: {'; '.join(model.limits[:2])}.")
    elif compared.empty:
        notes.append("No point tests it.")
    return {
        "source": ", ".join(source.key for source in model.provenance.sources) or None,
        "model": model.name,
        "origin": "model",
        "points": len(points),
        "compared": len(compared),
        "flagged": int(points["flag"].notna().sum()),
        **_statistics(compared[f"{model.name}_deviation"], compared[model.name]),
        "note": " ".join(notes) or None,
    }


def _statistics(deviation: "pd.Series[float]", reference: "pd.Series[float]") -> dict[str, float]:
    found = {}
    for suffix, values in (("", deviation), ("_percent", percent(deviation, reference))):
        found[f"bias{suffix}"] = values.mean()
        found[f"aad{suffix}"] = values.abs().mean()
        found[f"max{suffix}"] = values.abs().max()
    return found
