"""A fit as a parameter set, with its deviation, its papers and its status."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import combinations_with_replacement
from typing import NamedTuple

import numpy as np

from thermodb.checks.observations import Observations, rms, runs_of
from thermodb.checks.thresholds import UNSTATED_SPREADS
from thermodb.core.arrays import Array
from thermodb.core.errors import FitError
from thermodb.core.properties import Property
from thermodb.core.records import Compound, Figure
from thermodb.core.region import Region
from thermodb.core.units import si_unit
from thermodb.evaluation import thresholds
from thermodb.evaluation.correlation import Correlation, role_of
from thermodb.evaluation.stand_ins import StandIn, is_stand_in, with_prior
from thermodb.evaluation.uncertainty import observed_spread, of_parts, spread_scale
from thermodb.fitting.fitter import Solution
from thermodb.models.registry import FORMS
from thermodb.store.stored import EVALUATION, StoredSet


class Fitted(NamedTuple):
    """`residuals` exclude each paper's random effects.

    They and `scatter` are relative, except for an excess property.
    """

    correlation: Correlation
    points: Observations
    residuals: Array
    scatter: Array
    misses_points: bool  # it is suspect for that reason alone


def supported_terms(axis: Array, needs: Sequence[tuple[float, int]], resolution: float = 1.0) -> int:
    """How many of the `needs`, each a span and a number of different levels, the points meet on this axis."""
    span, levels = np.ptp(axis), len(np.unique((axis / resolution).round()))
    return sum(bool(span >= least_span and levels >= least_levels) for least_span, least_levels in needs)


def paper_errors(points: Observations, prop: Property, spread: Array | float) -> Array:
    """The expected offset of each point's paper. Like `spread`, it is relative, except for an excess."""
    scale = 1.0 if prop.excess else points.values
    stated = points.uncertainties / scale
    stated = np.where(stated > 0, stated, UNSTATED_SPREADS * spread)
    errors: Array = np.hypot(thresholds.OFFSET_OF_SPREAD * spread, thresholds.OFFSET_OF_STATED * stated)
    if (stands_in := is_stand_in(points)).any():
        columns = [
            dataset.errors if isinstance(dataset, StandIn) else dataset.values for dataset in points.datasets
        ]
        of_library = np.maximum(points.per_point(columns) / scale, thresholds.STAND_IN_LEAST_ERROR * spread)
        return np.where(stands_in, of_library, errors)
    return errors


def paper_means(points: Observations, numbers: Array) -> Array:
    """For each point, the mean over its paper."""
    means: Array = np.bincount(points.papers, numbers) / np.maximum(np.bincount(points.papers), 1)
    return means[points.papers]


def draft(
    prop: Property,
    compounds: Sequence[Compound],
    model: str,
    variant: str | None,
    values: Mapping[str, float],
    region: Region,
    parts: Sequence[Correlation] = (),
) -> Correlation:
    """An equation with these values in SI, as yet without covariance, papers or status."""
    series_unit = {"molar_volume": "m3/mol", "logarithmic": "1"}.get(variant or "") or si_unit(prop.unit)
    declared = FORMS[model].parameters[len(compounds)] | {"T0": "K"}  # type: ignore[operator]
    roles = " ".join(role_of(part.compounds, compounds) for part in parts)
    stored = StoredSet(
        id=0,
        source=EVALUATION,
        compounds=tuple(compounds),
        components=tuple(range(len(compounds))),
        model=model,
        variant=variant,
        property=prop.name,
        values={
            name: Figure(value, declared.get(name, "1").format(F=series_unit))
            for name, value in values.items()
        },
        conventions={"requires": roles} if roles else {},
        region=region,
        T_min=region.T[0],
        T_max=region.T[1],
        p_min=region.p[0] / 1e6,
        p_max=region.p[1] / 1e6,
    )
    return Correlation(stored, parts)


def finished(
    correlation: Correlation,
    solution: Solution,
    points: Observations,
    expected_spread: float,
    fault: str | None,
) -> Fitted:
    """The set with its covariance, papers and status.

    The solution's first rows are the `points`. `fault` is what `shape_fault` has found, if anything.
    """
    prop, measured = correlation.prop, np.flatnonzero(~is_stand_in(points))
    prior = next((dataset.prior for dataset in points.datasets if isinstance(dataset, StandIn)), None)
    if not len(measured):
        raise FitError("None of the points lies within the library's reach.")
    points, residuals = points.take(measured), solution.weights.own_residuals(solution.residuals)[measured]
    curve = correlation.values(points.state)
    scale = 1.0 if prop.excess else curve
    misses = np.abs(points.values - curve)
    # What the parts' uncertainty explains does not count towards the set's own spread.
    explained = thresholds.EXPLAINED_BY_PARTS * of_parts(correlation, points.state, curve)
    own_misses = np.sqrt(np.maximum(misses**2 - explained**2, 0.0))
    least_scale = thresholds.LEAST_SPREAD_SCALE * scale
    in_spreads = own_misses / np.maximum(spread_scale(correlation, points.state, curve), least_scale)
    spread = observed_spread(points, in_spreads, expected_spread)
    stored = _with_covariance(correlation.stored, solution)
    stored = _with_papers(stored, prop, points, misses / scale, spread, expected_spread)
    # A paper's random effects can absorb any offset, so the curve itself must also pass near the points.
    misses_points = False
    if prop.spread and not (fault or prop.excess or prior):
        miss = np.median(own_misses / curve / (prop.spread * prop.widening(curve)))
        if misses_points := bool(miss > thresholds.SUSPECT_MISS_SPREADS):
            fault = f"It misses its points by {100 * np.median(misses / scale):.2g} %."
    if prior:
        stored = with_prior(stored, prior)
    usual = expected_spread if prop.excess else prop.spread_in(stored.compounds) * prop.widening(curve)
    misfit = np.median(np.abs(residuals) / np.maximum(paper_errors(points, prop, usual), expected_spread))
    stored.status, stored.status_reason = _status(stored, len(solution.names), float(misfit), fault)
    if stored.reported["papers"].value > 1 and spread > thresholds.DISAGREEING_SPREADS * expected_spread:
        stored.note = (
            "The sources differ by far more than their uncertainties, and the result's allows for that."
        )
    scatter = solution.weights.scatter()[measured]
    return Fitted(Correlation(stored, correlation.parts), points, residuals, scatter, misses_points)


def _with_covariance(stored: StoredSet, solution: Solution) -> StoredSet:
    sigmas, pairs = solution.uncertainties, combinations_with_replacement(enumerate(solution.names), 2)
    values = {
        name: replace(figure, uncertainty=sigmas.get(name) or None) for name, figure in stored.values.items()
    }
    covariance = {(a, b): float(solution.covariance[i, j]) for (i, a), (j, b) in pairs}
    return replace(stored, values=values, covariance=covariance)


def _with_papers(
    stored: StoredSet, prop: Property, points: Observations, deviations: Array, spread: float, expected: float
) -> StoredSet:
    """With its statistics and its papers. A result cites the first: those with many points that lie close."""
    papers = runs_of(points.papers)
    papers.sort(key=lambda rows: (np.median(deviations[rows]) + expected) / min(len(rows), 50))
    largest_tables = [int(np.bincount(points.owner[rows]).argmax()) for rows in papers]
    datasets = [
        points.datasets[n] for n in dict.fromkeys([*largest_tables, *np.unique(points.owner).tolist()])
    ]
    unit = si_unit(prop.unit) if prop.excess else "1"
    sizes = {"median_deviation": np.median(deviations), "rms_deviation": rms(deviations), "spread": spread}
    sources = (source for dataset in datasets for source in (dataset.source, dataset.quoted_from) if source)
    return replace(
        stored,
        reported={"points": Figure(len(points), "1"), "papers": Figure(len(papers), "1")}
        | {name: Figure(float(f"{size:.3g}"), unit) for name, size in sizes.items()},
        dataset_ids=tuple(dict.fromkeys(dataset.dataset_id for dataset in datasets)),
        fitted_to=tuple(dict.fromkeys(sources)),
    )


def _status(stored: StoredSet, terms: int, misfit: float, fault: str | None) -> tuple[str, str]:
    if fault:
        return "suspect", fault
    if misfit > thresholds.SUSPECT_MISFIT:
        return "suspect", f"Its points miss it by {misfit:.0f} times their usual error."
    if stored.reported["points"].value <= terms and stored.reported["papers"].value == 1:
        return "unchecked", "It has too few points to test it."
    return "validated", "It fits its points and passes the checks of shape."
