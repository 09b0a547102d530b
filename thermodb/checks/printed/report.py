"""Findings as a table, each with the erratum that explains it."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any

import numpy as np
import pandas as pd

from thermodb.checks.known_fault import errata_of
from thermodb.checks.printed import findings
from thermodb.checks.printed.finding import Finding
from thermodb.checks.printed.scope import Scope
from thermodb.core.findings import KNOWN_FAULT, screening_severity
from thermodb.engine.engine import Engine
from thermodb.query.arguments import Sources, find_sources
from thermodb.query.calculate import system_name
from thermodb.store.library.faults import library_faults
from thermodb.store.stored import StoredDataset, StoredErratum

COLUMNS = (
    *("source", "doi", "check", "severity", "message", "explained", "erratum"),
    *("system", "property", "table", "rows", "T_K"),
)


def identities(*found: StoredDataset) -> set[tuple[int, int]]:
    return {(series.dataset_id, position) for series in found for position in series.positions.tolist()}


def explanation(finding: Finding, errata: Sequence[StoredErratum]) -> StoredErratum | None:
    """A corrected value is checked again, so a correction is no explanation of a finding."""
    if finding.check == KNOWN_FAULT:
        return next(
            erratum for erratum in errata_of(finding.source) if finding.message.startswith(erratum.summary)
        )
    known = [erratum for erratum in errata if erratum.action != "corrected"]
    on_sets = [erratum for erratum in known if any(stored.id in erratum.set_ids for stored in finding.sets)]
    if finding.series is None:
        return next(iter(on_sets), None)
    doubted = {point for erratum in known for point in erratum.points}
    for series in (finding.series, *finding.related):
        if (points := identities(series)) <= doubted:
            return next(erratum for erratum in known if points.intersection(erratum.points))
    # A point just off a set that is known to be imperfect.
    return next(iter(on_sets), None) if finding.severity == "warning" else None


def _ranges(rows: Sequence[int]) -> str:
    """Row numbers as `3, 7-9`."""
    runs = [
        [row for _, row in run] for _, run in groupby(enumerate(sorted(set(rows))), lambda n: n[1] - n[0])
    ]
    return ", ".join(f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)


def _place(finding: Finding) -> dict[str, Any]:
    if finding.series is None:
        stored = finding.sets[0]
        place = (system_name(stored.compounds), stored.property, "refit" if stored.refit else stored.table)
        rows, temperatures = [one.row for one in finding.sets if one.row], [stored.T_min, stored.T_max]
    else:
        series = finding.series
        place = (system_name(series.compounds), series.property, series.table)
        rows, temperatures = series.rows.tolist(), series.T_K.tolist()
    T = temperatures[0] if len(set(temperatures)) == 1 else np.nan
    return dict(zip(COLUMNS[-5:], (*place, _ranges(rows) or None, T), strict=True))


def _from_library(key: str) -> Iterator[dict[str, Any]]:
    """What was found in a paper whose points are not stored."""
    for fault in library_faults(key):
        known = fault["check"] == KNOWN_FAULT
        yield (
            {name: fault[name] for name in ("source", "doi", "check", "property", "table")}
            | {"severity": screening_severity(fault["check"]), "message": fault["evidence"]}
            | {"explained": known, "erratum": fault["evidence"] if known else None}
            | {"system": fault["compounds"], "rows": fault["rows"].replace(" ", ", "), "T_K": np.nan}
        )


def audit(engine: Engine, source: Sources | None) -> pd.DataFrame:
    errata: dict[str, list[StoredErratum]] = {}
    for one in engine.catalog.errata:
        errata.setdefault(one.source.key, []).append(one)
    sources = find_sources(engine.catalog, source)
    rows = [row for n, one in (sources or {}).items() if n < 0 for row in _from_library(one.key)]
    for finding in findings(Scope(engine, sources)):
        erratum = explanation(finding, errata.get(finding.source.key, ()))
        rows.append(
            {"source": finding.source.key, "doi": finding.source.doi, "check": finding.check}
            | {"severity": finding.severity, "message": finding.message}
            | {"explained": erratum is not None, "erratum": erratum and erratum.summary}
            | _place(finding)
        )
    rows.sort(key=lambda row: (row["explained"], row["source"]))
    return pd.DataFrame(rows, columns=list(COLUMNS)).astype({"explained": bool, "T_K": float})
