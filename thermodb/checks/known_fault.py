"""Faults in other people's files that no check can detect, from `seeds/known_faults.csv`."""

import csv
from collections.abc import Iterator
from functools import cache

import numpy as np

from thermodb.checks.flags import flag_points
from thermodb.core.findings import KNOWN_FAULT, Finding
from thermodb.core.records import Source
from thermodb.core.resources import SEEDS
from thermodb.store.stored import StoredDataset, StoredErratum

FILE = SEEDS / "known_faults.csv"


@cache
def _listed() -> dict[str, list[dict[str, str]]]:
    by_doi: dict[str, list[dict[str, str]]] = {}
    with FILE.open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            by_doi.setdefault(row["doi"], []).append(row)
    return by_doi


def _rows(source: Source) -> list[dict[str, str]]:
    """The faults are those of the ThermoML file. A transcription of the printed paper need not have them."""
    return _listed().get(source.work, []) if source.kind == "thermoml" else []


def _erratum(source: Source, row: dict[str, str]) -> StoredErratum:
    return StoredErratum(
        source, "suspect", row["evidence"], row["tables"], None, None, None, None, row["labelled_by"], (), ()
    )


def errata_of(source: Source) -> list[StoredErratum]:
    return [_erratum(source, row) for row in _rows(source)]


def check(table: StoredDataset) -> Iterator[Finding]:
    for row in _rows(table.source):
        named = row["inchikey"] in (compound.inchikey for compound in table.compounds)
        if named and table.property in row["properties"].split():
            yield flag_points(KNOWN_FAULT, table, np.arange(len(table)), _erratum(table.source, row).summary)
