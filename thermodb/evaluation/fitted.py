"""A fit as a parameter set, with its deviation, its papers and its status."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import combinations_with_replacement
from typing import NamedTuple

import numpy as np

from thermodb.checks.observations import Observations, rms, runs_of
from thermodb.core.arrays import Array
from thermodb.core.errors import FitError
from thermodb.core.properties import Property
from thermodb.core.records import Compound, Figure
from thermodb.core.region import Region
from thermodb.core.units import si_unit
from thermodb.evaluation.correlation import Correlation, role_of
from thermodb.evaluation.stand_ins import StandIn, is_stand_in, with_prior
from thermodb.evaluation.uncertainty import of_parts, spread_shown, unit_of_spread
from thermodb.fitting.fitter import Solution
from thermodb.models.registry import FORMS
from thermodb.store.stored import EVALUATION, StoredSet

# A paper's sample and calibration are off by this share of the usual spread and of what it states, and its
# points scatter by a share of that. By cross-validation.
_OF_SPREAD, _OF_STATED, _UNSTATED = 0.4, 0.2, 2.0
SCATTER = 0.25
# Points that miss their own fit by this many times what is expected of them are not described by it.
_HOPELESS = 5.0
# A paper's shared errors may absorb any offset, so the curve itself is also held to this many usual spreads.
# That is 1 % of a density, which no sample explains.
_ADRIFT = 20.0
ADRIFT = "It misses its points by"
_BEST_KNOWN = 0.02  # of the usual spread: the least error of a point that stands in for the library
_DISAGREEING = 4.0  # times the usual spread


class Fitted(NamedTuple):
    """`residuals`, without each paper's shared errors, and `scatter` are relative unless for an excess."""

    correlation: Correlation
    points: Observations
    residuals: Array
    scatter: Array


def paper_errors(points: Observations, prop: Property, spread: Array | float) -> Array:
    """The usual error of each point's paper, in the unit of `spread`: relative, unless for an excess."""
    stated = points.uncertainties / (1.0 if prop.excess else points.values)
    usual: Array = np.hypot(
        _OF_SPREAD * spread, _OF_STATED * np.where(stated > 0, stated, _UNSTATED * spread)
    )
    if (standing := is_stand_in(points)).any():
        errors = points.per_point(
            [one.errors if isinstance(one, StandIn) else one.values for one in points.datasets]
        )
        errors = np.maximum(errors / (1.0 if prop.excess else points.values), _BEST_KNOWN * spread)
        return np.where(standing, errors, usual)
    return usual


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
    """An equation with these values in SI, and nothing said yet of how good it is."""
    whole = {"molar_volume": "m3/mol", "logarithmic": "1"}.get(variant or "") or si_unit(prop.unit)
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
            name: Figure(value, declared.get(name, "1").format(F=whole)) for name, value in values.items()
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
    correlation: Correlation, solution: Solution, points: Observations, usual: float, fault: str | None
) -> Fitted:
    """The solution's first rows are the `points`. `usual` is the spread that they are expected to show."""
    stored, prop, real = correlation.stored, correlation.prop, np.flatnonzero(~is_stand_in(points))
    prior = next((one.prior for one in points.datasets if isinstance(one, StandIn)), None)
    if not len(real):
        raise FitError("None of the points lies within the library's reach.")
    points, count = points.take(real), len(real)
    own = solution.weights.own_residuals(solution.residuals)[real]
    curve = correlation.values(points.state)
    misses, unit = np.abs(points.values - curve), unit_of_spread(correlation, points.state, curve)
    beyond_parts = np.sqrt(
        np.maximum(misses**2 - (1.7 * of_parts(correlation, points.state, curve)) ** 2, 0.0)
    )
    spread = spread_shown(
        points, beyond_parts / np.maximum(unit, 0.05 * (1.0 if prop.excess else curve)), usual
    )
    deviations = misses if prop.excess else misses / curve
    papers = sorted(
        runs_of(points.papers), key=lambda rows: (np.median(deviations[rows]) + usual) / min(len(rows), 50)
    )
    first = [int(np.bincount(points.owner[rows]).argmax()) for rows in papers]
    datasets = [points.datasets[n] for n in dict.fromkeys([*first, *np.unique(points.owner).tolist()])]
    unit_text = si_unit(prop.unit) if prop.excess else "1"
    sizes = solution.uncertainties
    stored = replace(
        stored,
        values={
            name: replace(one, uncertainty=sizes.get(name) or None) for name, one in stored.values.items()
        },
        covariance={
            (a, b): float(solution.covariance[i, j])
            for (i, a), (j, b) in combinations_with_replacement(enumerate(solution.names), 2)
        },
        reported={
            "points": Figure(count, "1"),
            "papers": Figure(len(papers), "1"),
            "median_deviation": Figure(_short(float(np.median(deviations))), unit_text),
            "rms_deviation": Figure(_short(rms(deviations)), unit_text),
            "spread": Figure(_short(spread), unit_text),
        },
        dataset_ids=tuple(dict.fromkeys(one.dataset_id for one in datasets)),
        fitted_to=tuple(dict.fromkeys(s for one in datasets for s in (one.source, one.quoted_from) if s)),
    )
    expected = paper_errors(
        points, prop, usual if prop.excess else prop.spread_in(stored.compounds) * prop.widening(curve)
    )
    misfit = float(np.median(np.abs(own) / np.maximum(expected, usual)))
    if prop.spread and not (prop.excess or prior):
        off = beyond_parts / curve / (prop.spread * prop.widening(curve))
        if np.median(off) > _ADRIFT:
            fault = fault or f"{ADRIFT} {100 * np.median(deviations):.2g} %."
    stored = with_prior(stored, prior) if prior else stored
    stored.status, stored.status_reason = _status(stored, len(solution.names), misfit, fault)
    if stored.reported["papers"].value > 1 and spread > _DISAGREEING * usual:
        stored.note = (
            "The sources differ by far more than their uncertainties, and the result's allows for that."
        )
    return Fitted(Correlation(stored, correlation.parts), points, own, solution.weights.scatter()[real])


def _short(number: float) -> float:
    return float(f"{number:.3g}")


def _status(stored: StoredSet, terms: int, misfit: float, fault: str | None) -> tuple[str, str]:
    if fault:
        return "suspect", fault
    if misfit > _HOPELESS:
        return "suspect", f"Its points miss it by {misfit:.0f} times their usual error."
    if stored.reported["points"].value <= terms and stored.reported["papers"].value == 1:
        return "unchecked", "It has too few points to test it."
    return "validated", "It fits its points and passes the checks of shape."
