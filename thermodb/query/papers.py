"""A system's papers: what each measured, and what the screening found in it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np

from thermodb.checks.observations import Observations, runs_of
from thermodb.checks.usable import comparable
from thermodb.core.properties import property_of
from thermodb.core.records import Compound
from thermodb.engine.engine import Engine
from thermodb.engine.providers.evaluated import evaluated
from thermodb.engine.request import Request
from thermodb.query.literature import Filters, Listed, Search
from thermodb.store.library.faults import library_faults
from thermodb.store.series import Range, Selection


def _spanned(spans: Iterable[Range | None]) -> list[float | None]:
    ends = [end for span in spans if span for end in span]
    return [min(ends, default=None), max(ends, default=None)]


def _agreement(
    engine: Engine, name: str, compounds: tuple[Compound, ...]
) -> Iterator[tuple[str, dict[str, Any]]]:
    """By work, the stored points beside the evaluation of all. One paper alone has nothing to agree with."""
    found = evaluated(engine, Request(name, compounds))
    if not found or found[0].correlation.stored.reported["papers"].value < 2:
        return
    datasets = engine.evaluations.datasets(Selection([name], compounds, liquid_only=True))
    own = [one.take(comparable(one)) for one in datasets if one.origin == "measured"]
    points, known = Observations.of(own, len(compounds), doubted_too=True), property_of(name)
    points = (
        points.take(
            found[0].covers(points.state) & ((np.max(points.state.x, axis=0) < 1) | (len(compounds) == 1))
        )
        if len(points)
        else points
    )
    if len(points):
        curve = np.asarray(found[0].value(points.state))
        misses = (points.values - curve) / (points.datasets[0].to_si if known.excess else curve / 100)
        within = np.abs(points.values - curve) <= 2 * np.hypot(
            found[0].uncertainty(points.state), np.nan_to_num(points.uncertainties)
        )
        for rows in runs_of(points.papers):
            figures = {"deviation": np.median(misses[rows]), "agreeing": within[rows].mean()}
            yield (
                points.datasets[points.owner[rows[0]]].source.work,
                figures | {"deviation_unit": known.unit if known.excess else "%"},
            )


def _findings(engine: Engine, rows: Sequence[Listed], stored: dict[str, set[str]]) -> str | None:
    source, names = rows[0].source, {one.property for one in rows}
    system = "+".join(sorted(engine.catalog.library_key(one) or "" for one in rows[0].compounds))
    listed = [] if rows[0].stored else library_faults(source.key)
    checks = {row["check"] for row in listed if row["system"] == system and row["property"] in names}
    return ", ".join(sorted(checks | stored.get(source.work, set()))).replace("_", " ") or None


def papers(engine: Engine, filters: Filters, compared: str | None) -> list[dict[str, Any]]:
    """The newest first. Two editions of a paper are one. Agreement is given for `compared`."""
    search, by_work = Search(engine.catalog, filters), defaultdict(list)
    for one in search.datasets():
        by_work[next(iter(search.editions.of(one.source)), one.source).work].append(one)
    agreement = dict(_agreement(engine, compared, search.compounds)) if compared else {}
    members, flagged = tuple(sorted(one.id for one in search.compounds)), defaultdict(set)
    findings = [one for own in engine.catalog.findings.values() for system, one in own if system == members]
    tables = engine.catalog.datasets({one.dataset_id for one in findings})
    for finding in findings:
        table = tables[finding.dataset_id]
        if filters.property in (None, table.property):
            flagged[table.source.work].add(finding.check)
    found = [
        {"source": rows[0].source.key, "authors": "; ".join(rows[0].source.authors)}
        | {name: getattr(rows[0].source, name) for name in ("year", "title", "doi")}
        | {
            "properties": list(dict.fromkeys(one.property for one in rows)),
            "points": sum(one.points for one in rows),
        }
        | {"T_range": _spanned(one.T_K for one in rows), "p_range": _spanned(one.p_MPa for one in rows)}
        | {"stored": any(one.stored for one in rows), "findings": _findings(engine, rows, flagged)}
        | agreement.get(work, {})
        for work, rows in by_work.items()
    ]
    return sorted(found, key=lambda row: (-(row["year"] or 0), row["source"]))
