"""The selected points as a stream of tables with the same columns, for the tabular formats."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import pandas as pd

from thermodb.output.export.job import Job
from thermodb.query.points import COLUMNS, OPTIONAL_COLUMNS, to_frame
from thermodb.store.stored import StoredDataset

HEADER = (*COLUMNS, *OPTIONAL_COLUMNS)
BATCH_ROWS = 30_000


def frames(job: Job) -> Iterator[pd.DataFrame]:
    """Tables of about BATCH_ROWS rows, so that memory does not grow with the selection."""
    batch: list[StoredDataset] = []
    rows = 0
    for series in job.engine.evaluations.datasets(job.selection):
        if rows >= BATCH_ROWS:
            yield to_frame(batch, job.wanted.unit, all_columns=True)
            batch, rows = [], 0
        batch.append(_credited(series))
        rows += len(series)
    if not batch:
        raise job.nothing("points")
    yield to_frame(batch, job.wanted.unit, all_columns=True)


def _credited(series: StoredDataset) -> StoredDataset:
    """The credit is in every row, since a table has no other place that survives sorting and filtering."""
    if not series.source.collection:
        return series
    return replace(series, note=" ".join(filter(None, (series.note, series.source.collection.credit))))


def cells(column: "pd.Series[Any]") -> list[Any]:
    """A column as floats or strings, with None for what is unknown."""
    values: list[Any] = column.to_numpy(dtype=object, na_value=None).tolist()  # type: ignore[call-overload]
    return values
