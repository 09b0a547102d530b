"""Points as a table: CSV in UTF-8, Parquet, or an Excel workbook of one sheet."""

import csv
import io
import re
import tempfile
from collections.abc import Iterator
from dataclasses import replace
from typing import IO, Any

import pandas as pd

from thermodb.core.errors import InputError
from thermodb.core.resources import require
from thermodb.output.export.job import Job
from thermodb.query.points import COLUMNS, NUMERIC_COLUMNS, OPTIONAL_COLUMNS, to_frame
from thermodb.store.stored import StoredDataset

HEADER = (*COLUMNS, *OPTIONAL_COLUMNS)
BATCH_ROWS = 30_000

# Text that already has apostrophes there gets one more, so that the import can take exactly one off.
_FORMULA = re.compile(r"'*[-=+@\t\r]|\s+[-=+@]")

MAX_ROWS = 1_048_575  # Excel's limit, less the header
MAX_CHARACTERS = 32_767  # of one cell

_WIDE_COLUMNS = ("property", "component_1", "component_2", "component_3", "source", "doi", "note")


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


def as_text(text: str) -> str:
    """`text`, behind an apostrophe if a spreadsheet would take it for a formula."""
    return f"'{text}" if _FORMULA.match(text) else text


def write_csv(job: Job, file: IO[bytes]) -> int:
    count = 0
    for frame in frames(job):
        columns = [cells(frame[name]) for name in HEADER]
        for name, column in zip(HEADER, columns, strict=True):
            if name not in NUMERIC_COLUMNS:
                guarded = {text: text and as_text(text) for text in set(column)}
                column[:] = [guarded[text] for text in column]
        lines = io.StringIO()
        writer = csv.writer(lines)
        if not count:
            writer.writerow(HEADER)
        writer.writerows(zip(*columns, strict=True))
        file.write(lines.getvalue().encode())
        count += len(frame)
    return count


def write_parquet(job: Job, file: IO[bytes]) -> int:
    arrow, parquet = require("pyarrow", "parquet"), require("pyarrow.parquet", "parquet")
    # Declared, since a batch whose column is empty says nothing of its type.
    schema = arrow.schema(
        [(name, arrow.float64() if name in NUMERIC_COLUMNS else arrow.string()) for name in HEADER]
    )
    count = 0
    with parquet.ParquetWriter(file, schema, compression="zstd") as writer:
        for frame in frames(job):
            columns = [arrow.array(frame[field.name], field.type, from_pandas=True) for field in schema]
            writer.write_table(arrow.table(columns, schema=schema))
            count += len(frame)
    return count


def write_xlsx(job: Job, file: IO[bytes]) -> int:
    import xlsxwriter
    from xlsxwriter.exceptions import FileCreateError

    # Counting takes seconds, where writing a million rows to find the limit would take minutes.
    selected = sum(len(series) for series in job.engine.catalog.series(job.selection))
    _check_size(selected)
    # The rows wait in scratch files. Only their compressed form, about 100 bytes a row, is held in memory.
    packed = io.BytesIO()
    with tempfile.TemporaryDirectory(prefix="thermodb-", ignore_cleanup_errors=True) as scratch:
        book = xlsxwriter.Workbook(packed, {"constant_memory": True, "tmpdir": scratch, "use_zip64": True})
        sheet = book.add_worksheet("points")
        try:
            _write_header(sheet, book.add_format({"bold": True}))
            count = _write_rows(job, sheet)
            sheet.autofilter(0, 0, count, len(HEADER) - 1)
            book.close()
        except FileCreateError as error:
            raise error.args[0] from None  # the OSError that it wraps
        finally:
            sheet.row_data_fh.close()
    file.write(packed.getbuffer())
    return count


def _check_size(rows: int) -> None:
    if rows > MAX_ROWS:
        raise InputError(
            f"The selection has {rows:,} points, and a sheet holds {MAX_ROWS:,}. "
            "Select fewer, or export to parquet or csv."
        )


def _write_header(sheet: Any, bold: Any) -> None:
    sheet.freeze_panes(1, 0)
    for column, name in enumerate(HEADER):
        sheet.set_column(column, column, 26 if name in _WIDE_COLUMNS else max(len(name) + 4, 11))
        sheet.write_string(0, column, name, bold)


def _write_rows(job: Job, sheet: Any) -> int:
    row = shortened = 0
    for frame in frames(job):
        _check_size(row + len(frame))  # an import may have ended since the count
        for values in zip(*(cells(frame[name]) for name in HEADER), strict=True):
            row += 1
            for column, value in enumerate(values):
                if isinstance(value, str):
                    shortened += len(value) > MAX_CHARACTERS
                    write_text(sheet, row, column, value[:MAX_CHARACTERS])
                elif value is not None:
                    sheet.write_number(row, column, value)
    if shortened:
        job.notices.append(f"{shortened} texts were cut to the {MAX_CHARACTERS:,} characters of a cell.")
    return row


def write_text(sheet: Any, row: int, column: int, text: str) -> None:
    """A string cell, which is never a formula or a link."""
    if text.startswith("<r>") and text.endswith("</r>"):
        # XlsxWriter would take this for its own markup, and copy it into the sheet unescaped.
        sheet.write_rich_string(row, column, text[:1], text[1:2], text[2:])
    else:
        sheet.write_string(row, column, text)
