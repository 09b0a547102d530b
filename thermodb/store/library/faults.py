"""The faults that the evaluation found in NIST's files: one row a finding, under its paper's key."""

from collections.abc import Iterator
from itertools import groupby

import numpy as np

from thermodb.core.findings import Finding, flag
from thermodb.store.library.sources import current_table
from thermodb.store.library.table import Row
from thermodb.store.stored import StoredDataset

FILE = "faults.tsv"
COLUMNS = (
    "source",
    "doi",
    "compounds",
    "table",
    "property",
    "phase",
    "of",
    "rows",
    "check",
    "evidence",
    "system",
)


def _column(table: StoredDataset) -> list[str]:
    """What tells a dataset from the others of its file."""
    subject = table.subject and (table.subject.inchikey or table.subject.formula)
    return [table.table or "", table.property, table.phase or "", subject or ""]


def fault_row(table: StoredDataset, finding: Finding, system: str) -> list[object]:
    """`system` is the key of the one whose evaluation gave the finding."""
    rows = sorted(set(table.rows[np.isin(table.positions, finding.positions)].tolist()))
    runs = ([row for _, row in run] for _, run in groupby(enumerate(rows), lambda item: item[1] - item[0]))
    spans = " ".join("-".join(dict.fromkeys((str(run[0]), str(run[-1])))) for run in runs)
    compounds = " + ".join(compound.name for compound in table.compounds)
    paper = table.source.key, table.source.doi
    return [*paper, compounds, *_column(table), spans, finding.check, finding.evidence, system]


def library_faults(key: str) -> list[Row]:
    return current_table(FILE).find(key)


def library_findings(table: StoredDataset, system: str) -> Iterator[Finding]:
    """On a table of the very file that the library was built from."""
    for row in library_faults(table.source.key):
        if row["system"] == system and [row[name] for name in COLUMNS[3:7]] == _column(table):
            spans = [[int(end) for end in span.split("-")] for span in row["rows"].split()]
            flagged = np.any([(span[0] <= table.rows) & (table.rows <= span[-1]) for span in spans], axis=0)
            if flagged.any():
                positions = tuple(table.positions[flagged].tolist())
                yield flag(row["check"], table.dataset_id, positions, row["evidence"])
