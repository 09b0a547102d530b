"""A named equation fitted to stored points: the points in groups, each group weighted and solved."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import reduce
from typing import Any

import numpy as np

from thermodb.checks.observations import Observations, rms
from thermodb.core.arrays import Array, Mask, Parameters
from thermodb.core.errors import FitError
from thermodb.core.properties import Property, property_of
from thermodb.core.records import Figure
from thermodb.core.thresholds import P_TOLERANCE
from thermodb.core.units import parse_unit
from thermodb.evaluation.fits.problem import Problem, problem_for
from thermodb.evaluation.fits.task import FitInputs, FitTask, FittedSet, described, grouped, points_for
from thermodb.evaluation.fits.thresholds import FEW_POINTS, SAME_PERCENTAGE, UNSTATED_SCATTER
from thermodb.evaluation.fitted import paper_errors
from thermodb.evaluation.thresholds import SCATTER
from thermodb.fitting.equation import fit_equation
from thermodb.fitting.fitter import Solution, require_points
from thermodb.fitting.residuals import PropertyValues
from thermodb.fitting.weights import Errors
from thermodb.models.kinds import TemperatureEquation
from thermodb.models.model import Fittable, IncompleteError
from thermodb.models.registry import model_of
from thermodb.store.stored import StoredSet


def fit_groups(inputs: FitInputs, task: FitTask) -> tuple[list[FittedSet], list[str]]:
    """A set for each group of points, and the reason for each group that cannot be fitted."""
    fitting = model_of(task.model, Fittable).fitting
    kinds = [points_for(inputs, task, prop) for prop in task.properties]
    partial_molar = task.properties[0].replace("excess_", "excess_partial_")
    if fitting.partials and property_of(partial_molar).partial:
        kinds += [points_for(inputs, task, partial_molar, compound) for compound in task.compounds]
    fitted, failures = [], []
    for group in grouped(kinds, "x" if task.shared else fitting.by):
        parts = _isotherms_under_pressure(group) if task.shared else [group]
        try:
            fitted += _solve(task, [problem_for(inputs, task, part) for part in parts])
        except IncompleteError as lack:
            failures.append(
                f"At {described(group)}: {task.model} cannot be fitted, since the database has {lack}."
            )
        except FitError as error:
            failures.append(f"At {described(group)}: {error}")
    if failures and not fitted:
        raise FitError(failures[0])
    return fitted, failures


def _isotherms_under_pressure(group: Sequence[Observations]) -> list[list[Observations]]:
    """The isotherms that span a range of pressure, or all of them if none does."""
    isotherms = grouped(group, "T")
    return [kinds for kinds in isotherms if np.ptp(kinds[0].state.p) > 4 * P_TOLERANCE] or isotherms


def with_borrowed_terms(
    inputs: FitInputs, task: FitTask, T: float, others: Mapping[float, StoredSet]
) -> list[StoredSet]:
    """A series in x for an isotherm of few points, whose higher terms are interpolated from the `others`.

    It is empty unless there are isotherms with more points on both sides.
    """
    well_measured = {
        other_T: stored for other_T, stored in others.items() if stored.reported["points"].value > FEW_POINTS
    }
    if T in well_measured or not (well_measured and min(well_measured) < T < max(well_measured)):
        return []
    free = len(points_for(inputs, task, task.properties[0])) - 1
    names = list(dict.fromkeys(name for stored in well_measured.values() for name in stored.values))[free:]
    hold = {
        name: float(
            np.interp(T, list(well_measured), [stored.si.get(name, 0.0) for stored in well_measured.values()])
        )
        for name in names
    }
    between = " and ".join(f"{other_T:g}" for other_T in well_measured)
    note = f"{', '.join(names)} are interpolated from {between} K." if names else None
    fitted, _ = fit_groups(inputs, replace(task, hold=hold, terms=free + len(hold)))
    return [replace(fit.stored, note=note) for fit in fitted]


def _solve(task: FitTask, problems: Sequence[Problem]) -> list[FittedSet]:
    """One fit of all the problems, which have only the model's shared parameters in common."""
    shared, alone = model_of(task.model, Fittable).fitting.shared, len(problems) == 1
    keyed = [
        (problem, {name: name if alone or name in shared else f"{name}[{n}]" for name in problem.guesses})
        for n, problem in enumerate(problems)
    ]
    if not alone:
        for problem in problems:
            require_points(len(problem.points[0]), [name for name in problem.guesses if name not in shared])
    start = {key: problem.guesses[name] for problem, keys in keyed for name, key in keys.items()}

    def calculate(trial: Parameters) -> Any:
        calculated = []
        for problem, keys in keyed:
            values = problem.held | {name: trial[key] for name, key in keys.items() if key in trial}
            calculated += [equation(values) for equation in problem.equations]
        return np.concatenate(calculated)

    points = reduce(Observations.joined, [points for problem in problems for points in problem.points])
    solution = _weighted_fit(task, points, calculate, start)
    residuals = points.values - calculate(solution.parameters)
    sigma = _sigma(points, residuals, len(solution.names))
    ends = np.cumsum([sum(map(len, problem.points)) for problem in problems])
    fitted = []
    for (problem, keys), own in zip(keyed, np.split(residuals, ends[:-1]), strict=True):
        reported = {"sigma": sigma, "points": Figure(float(len(own)), "1")}
        fitted.append(
            FittedSet(replace(problem.solved(solution, keys), reported=reported), problem.points, own)
        )
    return fitted


def _weighted_fit(
    task: FitTask, points: Observations, calculate: Callable[[Parameters], Any], start: Mapping[str, float]
) -> Solution:
    model, prop = model_of(task.model, Fittable), property_of(task.properties[0])
    in_T, positive = isinstance(model, TemperatureEquation), points.values.min() > 0
    logarithmic = in_T and prop.logarithmic
    if logarithmic and not positive:
        raise FitError(f"Every {prop.name} must be positive, but one is {points.values.min():g}.")
    chooses_terms = "terms" in model.fitting.options and task.terms is None
    series = [name for name in list(start)[1:] if chooses_terms and name in model.optional]

    def solve(errors: Errors) -> Solution:
        data = PropertyValues(calculate, points.values, errors, logarithmic)
        return _longest_series(data, start, series, model.fitting.iterative)

    if in_T and positive and prop.spread and np.ptp(points.papers):
        return solve(_evaluation_errors(points, prop, logarithmic))
    errors = _stated_errors(points, logarithmic)
    solution = solve(errors)
    offsets = _paper_offsets(
        points, errors, np.ones(len(points)) if logarithmic else calculate(solution.parameters)
    )
    return solve(replace(errors, shared=offsets)) if offsets.size else solution


def _longest_series(
    data: PropertyValues, start: Mapping[str, float], series: Sequence[str], iterative: bool
) -> Solution:
    """Drops the last term until the fit converges. Far from Tc, the F-test may add one that diverges."""
    try:
        return fit_equation(data, start, series, iterative=iterative)
    except FitError:
        if not series:
            raise
    fewer = {name: value for name, value in start.items() if name != series[-1]}
    return _longest_series(data, fewer, series[:-1], iterative)


def _by_property(points: Observations) -> dict[str, Mask]:
    names = np.array([dataset.property for dataset in points.datasets])[points.owner]
    return {name: names == name for name in set(names)}


def _sigma(points: Observations, residuals: Array, parameters: int) -> Figure:
    """Several properties have no common unit, so each residual is then relative to its property's size."""
    properties, unit = _by_property(points), points.datasets[points.owner[0]].unit
    scale = np.full(len(points), parse_unit(unit).factor)
    if len(properties) > 1:
        unit = "1"
        for rows in properties.values():
            scale[rows] = rms(points.values[rows]) or 1.0
    scaled = residuals / scale
    return Figure(float(np.sqrt(scaled @ scaled / (len(scaled) - parameters))), unit)


def _stated_errors(points: Observations, logarithmic: bool) -> Errors:
    """Each paper has its own scatter in each property. Points without an uncertainty get the median."""
    scatter = points.uncertainties.copy()
    # A percentage of an excess value vanishes where the curve nears zero, and the errors do not.
    for dataset, places in points.by_dataset():
        places = places[points.values[places] != 0]
        if property_of(dataset.property).excess and len(places):
            shares = scatter[places] / np.abs(points.values[places])
            if np.ptp(shares) <= SAME_PERCENTAGE * shares[0]:
                scatter[places] = rms(scatter[places])
    if logarithmic:
        scatter /= points.values
    for rows in _by_property(points).values():
        stated, size = scatter[rows & (scatter > 0)], 1.0 if logarithmic else rms(points.values[rows]) or 1.0
        scatter[rows & ~(scatter > 0)] = np.median(stated) if len(stated) else UNSTATED_SCATTER * size
    labels = [f"{dataset.property} {dataset.source.key}" for dataset in points.datasets]
    papers = np.unique(labels, return_inverse=True)[1]
    return Errors(scatter, papers[points.owner], np.zeros((len(points), 0)), absolute=False)


def _paper_offsets(points: Observations, errors: Errors, calculated: Array) -> Array:
    """Where there are several papers, each gets random offsets of the property's spread and floor.

    The spread scales with the calculated value. With the measured one, an offset could absorb a whole curve.
    """
    shared = np.zeros((len(points), 2))
    for name, rows in _by_property(points).items():
        if np.ptp(errors.paper[rows]):
            prop, values = property_of(name), calculated[rows]
            shared[rows] = np.column_stack([prop.spread * values, np.where(values != 0, prop.floor, 0.0)])
    return shared[:, shared.any(axis=0)]


def _evaluation_errors(points: Observations, prop: Property, logarithmic: bool) -> Errors:
    """A pure liquid's points from several papers, weighted as an evaluation weighs them.

    By stated uncertainties alone, the paper that claims the smallest would bend the curve.
    """
    spread = prop.spread_in(points.datasets[0].compounds) * prop.widening(points.values)
    usual = paper_errors(points, prop, spread) * (1.0 if logarithmic else points.values)
    return Errors(SCATTER * usual, points.papers, usual[:, None])
