"""A theory's set, or one whose paper has no points for it, is held against any paper's measurements."""

from collections.abc import Iterator

import numpy as np

from thermodb.checks import thresholds
from thermodb.checks.flags import count_text
from thermodb.checks.observations import Observations, rms
from thermodb.checks.printed.scope import Scope, Status, report_set
from thermodb.checks.printed.trial import has_own_points
from thermodb.core.findings import AGAINST_MEASUREMENTS, Finding
from thermodb.core.properties import PROPERTIES, Property
from thermodb.core.quantities import percent
from thermodb.core.text import listing
from thermodb.store.stored import StoredDataset, StoredSet


def against_measurements(scope: Scope, stored: StoredSet) -> Iterator[Finding]:
    if has_own_points(scope, stored):
        return
    for name, equation in scope.calculator.equations(stored).items():
        prop, papers = PROPERTIES[name], _points_by_paper(scope, stored, name)
        if not papers or not (limit := _limit(stored, prop, list(papers.values()))):
            continue
        deviations = []
        for points in papers.values():
            with np.errstate(all="ignore"):
                misses = np.nan_to_num(points.values - equation(points.state), nan=points.values.max())
            deviations.append(rms(misses) / rms(points.values))
        deviation = float(np.median(deviations))  # one paper's gross errors must not condemn a set
        values = count_text(sum(map(len, papers.values())), "value")
        evidence = (
            f"Its {prop.label} deviates by {percent(deviation)} from {values} of {listing(papers, 4)} "
            f"(limit: {percent(limit)})."
        )
        status: Status = "validated" if deviation <= limit else "suspect"
        yield report_set(AGAINST_MEASUREMENTS, status, evidence, stored)


def _points_by_paper(scope: Scope, stored: StoredSet, prop: str) -> dict[str, Observations]:
    """Those within the set's range, by the key of the paper that measured them."""
    datasets: dict[str, list[StoredDataset]] = {}
    for dataset in scope.calculator.measurements(prop, stored.compounds):
        if dataset.source.edition_of is None or dataset.source == stored.source:
            datasets.setdefault((dataset.quoted_from or dataset.source).key, []).append(dataset)
    papers = {}
    for key, of_paper in datasets.items():
        points = Observations.of(of_paper, len(stored.compounds))
        if points := points.take(scope.calculator.in_range(stored, points.state) & (points.values != 0)):
            papers[key] = points
    return papers


def _limit(stored: StoredSet, prop: Property, papers: list[Observations]) -> float:
    """The relative deviation that passes. It is 0 for a refit if nothing says how its points may scatter."""
    limit = thresholds.DEVIATION_LIMITS.get(prop.name, thresholds.OTHER_DEVIATION_LIMIT)
    if prop.excess:
        limit = thresholds.EXCESS_DEVIATION_LIMIT
    if largest := stored.reported.get("max_deviation"):
        limit = max(limit, thresholds.ROUNDING_ALLOWANCE * largest.si)
    if stored.refit:
        errors = []
        for points in papers:
            stated = np.hypot(np.nan_to_num(rms(points.uncertainties)), prop.floor)
            errors.append(np.hypot(stated / rms(points.values), prop.spread))
        limit = min(limit, thresholds.REFIT_SIGMAS * float(np.median(errors)))
    return limit
