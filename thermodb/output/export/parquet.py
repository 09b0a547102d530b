"""Points as Parquet, one row group at a time."""

from typing import IO

from thermodb.core.extras import require
from thermodb.output.export.frames import HEADER, frames
from thermodb.output.export.job import Job
from thermodb.query.points import NUMERIC_COLUMNS


def write(job: Job, file: IO[bytes]) -> int:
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
