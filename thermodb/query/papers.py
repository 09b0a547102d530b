"""A system's papers: what each measured, and what the screening found in it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from thermodb.checks.observations import Observations, runs_of
from thermodb.checks.usable import comparable
from thermodb.core.properties import property_of
from thermodb.core.records import Compound
from thermodb.engine.engine import Engine
from thermodb.engine.providers.evaluated import evaluated
from thermodb.engine.request import Request
from thermodb.query.literature import Filters, Search
from thermodb.store.evaluations import listed_findings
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


def papers(engine: Engine, filters: Filters, compared: str | None) -> list[dict[str, Any]]:
    """The newest first. Two editions of a paper are one. Agreement is given for `compared`."""
    catalog, search, by_work = engine.catalog, Search(engine.catalog, filters), defaultdict(list)
    for listed in search.datasets():
        by_work[listed.source.work].append(listed)
    agreement = dict(_agreement(engine, compared, search.compounds)) if compared else {}
    members, flagged = tuple(sorted(compound.id for compound in search.compounds)), defaultdict(set)
    findings = [finding for own in catalog.findings.values() for system, finding in own if system == members]
    tables = catalog.datasets({finding.dataset_id for finding in findings})
    for finding in findings:
        table = tables[finding.dataset_id]
        if filters.property in (None, table.property):
            flagged[table.source.work].add(finding.check)
    unstored = {rows[0].source.key: work for work, rows in by_work.items() if not rows[0].stored}
    for row in catalog.read(listed_findings, members):
        if row.source in unstored and filters.property in (None, row.property):
            flagged[unstored[row.source]].add(row.check_name)
    found = [
        {"source": rows[0].source.key, "authors": "; ".join(rows[0].source.authors)}
        | {name: getattr(rows[0].source, name) for name in ("year", "title", "doi")}
        | {
            "properties": list(dict.fromkeys(one.property for one in rows)),
            "points": sum(one.points for one in rows),
        }
        | {"T_range": _spanned(one.T_K for one in rows), "p_range": _spanned(one.p_MPa for one in rows)}
        | {
            "stored": any(one.stored for one in rows),
            "findings": ", ".join(sorted(flagged[work])).replace("_", " ") or None,
        }
        | agreement.get(work, {})
        for work, rows in by_work.items()
    ]
    return sorted(found, key=lambda row: (-(row["year"] or 0), row["source"]))
