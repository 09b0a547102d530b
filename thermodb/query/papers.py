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
    surface = next(iter(evaluated(engine, Request(name, compounds))), None)
    if not surface or surface.correlation.stored.reported["papers"].value < 2:
        return
    datasets = engine.evaluations.datasets(Selection([name], compounds, liquid_only=True))
    measured = [dataset.take(comparable(dataset)) for dataset in datasets if dataset.origin == "measured"]
    points, prop = Observations.of(measured, len(compounds), doubted_too=True), property_of(name)
    if len(points):
        pure_end = (np.max(points.state.x, axis=0) >= 1) & (len(compounds) > 1)
        points = points.take(surface.covers(points.state) & ~pure_end)
    if not len(points):
        return
    curve = np.asarray(surface.value(points.state))
    deviations = (points.values - curve) / (points.datasets[0].to_si if prop.excess else curve / 100)
    uncertainty = np.hypot(surface.uncertainty(points.state), np.nan_to_num(points.uncertainties))
    within = np.abs(points.values - curve) <= 2 * uncertainty
    unit = prop.unit if prop.excess else "%"
    for rows in runs_of(points.papers):
        figures = {"deviation": np.median(deviations[rows]), "agreeing": within[rows].mean()}
        yield points.datasets[points.owner[rows[0]]].source.work, figures | {"deviation_unit": unit}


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
    described: list[dict[str, Any]] = []
    for work, datasets in by_work.items():
        source = datasets[0].source
        described.append(
            {
                "source": source.key,
                "authors": "; ".join(source.authors),
                **{name: getattr(source, name) for name in ("year", "title", "doi")},
                "properties": list(dict.fromkeys(dataset.property for dataset in datasets)),
                "points": sum(dataset.points for dataset in datasets),
                "T_range": _spanned(dataset.T_K for dataset in datasets),
                "p_range": _spanned(dataset.p_MPa for dataset in datasets),
                "stored": any(dataset.stored for dataset in datasets),
                "findings": ", ".join(sorted(flagged[work])).replace("_", " ") or None,
                **agreement.get(work, {}),
            }
        )
    return sorted(described, key=lambda paper: (-(paper["year"] or 0), paper["source"]))
