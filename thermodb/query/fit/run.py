"""Running a fit: the points in groups, each group weighted and solved."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial, reduce
from typing import Any

import numpy as np

from thermodb.checks.observations import Observations, rms
from thermodb.core.arrays import Array
from thermodb.core.errors import FitError, NoDataError
from thermodb.core.properties import property_of
from thermodb.core.records import Figure
from thermodb.core.state import P_TOLERANCE
from thermodb.core.text import listing
from thermodb.core.units import parse_unit
from thermodb.engine.engine import Engine
from thermodb.evaluation.fits.task import FitTask, FittedSet
from thermodb.fitting.equation import fit_equation
from thermodb.fitting.fitter import Solution, require_points
from thermodb.fitting.residuals import PropertyValues
from thermodb.fitting.weights import Errors
from thermodb.models.model import Fitting, IncompleteError
from thermodb.models.registry import FORMS
from thermodb.query.calculate import system_name
from thermodb.query.fit.errors import paper_offsets, pooled_errors, stated_errors
from thermodb.query.fit.problem import Problem, problem_for
from thermodb.query.fit.sets import with_values
from thermodb.query.fit.task import described, points_for, split
from thermodb.query.literature import where_values_are


def run(engine: Engine, task: FitTask) -> tuple[list[FittedSet], list[str]]:
    """A set for each group of points, and a note on each group that cannot be fitted."""
    fitting = FORMS[task.model].fitting
    assert fitting is not None
    kinds = [points_for(engine, task, name) for name in task.properties]
    of_one = task.properties[0].replace("excess_", "excess_partial_")
    if fitting.partials and property_of(of_one).partial:
        kinds += [points_for(engine, task, of_one, compound) for compound in task.compounds]
    fitted, failures = [], []
    for group in split(kinds, "x" if task.shared else fitting.by):
        isotherms = split(group, "T") if task.shared else [group]
        compressed = [one for one in isotherms if task.shared and np.ptp(one[0].state.p) > 4 * P_TOLERANCE]
        try:
            fitted += _solve(
                task, fitting, [problem_for(engine, task, fitting, one) for one in compressed or isotherms]
            )
        except IncompleteError as lack:
            failures.append(
                f"At {described(group)}: {task.model} cannot be fitted, since the database has {lack}."
            )
        except FitError as error:
            failures.append(f"At {described(group)}: {error}")
    if failures and not fitted:
        raise FitError(failures[0])
    if not fitted:
        raise NoDataError(_what_there_is(engine, task))
    return fitted, [f"Not fitted. {failure}" for failure in failures]


def _solve(task: FitTask, fitting: Fitting, problems: Sequence[Problem]) -> list[FittedSet]:
    """One fit of all the problems, which have only the model's shared parameters in common."""
    model, alone = FORMS[task.model], len(problems) == 1
    names = [
        {name: name if alone or name in fitting.shared else f"{name}[{index}]" for name in problem.guesses}
        for index, problem in enumerate(problems)
    ]
    pairs = list(zip(problems, names, strict=True))
    for problem in () if alone else problems:
        require_points(
            len(problem.points[0]), [name for name in problem.guesses if name not in fitting.shared]
        )
    start = {key: problem.guesses[name] for problem, keys in pairs for name, key in keys.items()}

    def calculate(trial: Mapping[str, Any]) -> Any:
        calculated = []
        for problem, keys in pairs:
            values = problem.held | {name: trial[key] for name, key in keys.items() if key in trial}
            calculated += [equation(values) for equation in problem.equations]
        return np.concatenate(calculated)

    points = reduce(Observations.joined, [one for problem in problems for one in problem.points])
    properties = np.array([dataset.property for dataset in points.datasets])[points.owner]
    logarithmic = model.steps is not None and property_of(task.properties[0]).logarithmic
    if logarithmic and points.values.min() <= 0:
        raise FitError(f"Every {task.properties[0]} must be positive, but one is {points.values.min():g}.")
    scaled: Callable[[Any], Any] = np.log if logarithmic else np.asarray
    chosen = "terms" in fitting.options and task.terms is None
    series = [name for name in list(start)[1:] if chosen and name in model.optional]
    solve = partial(_longest_series, lambda trial: scaled(calculate(trial)), scaled(points.values), start)
    known = property_of(task.properties[0])
    pooled = model.steps and known.spread and np.ptp(points.papers) and points.values.min() > 0
    errors = (
        pooled_errors(points, known, logarithmic)
        if pooled
        else stated_errors(points, properties, logarithmic)
    )
    solution = solve(errors, series, iterative=fitting.iterative)
    first = np.ones(len(points)) if logarithmic else calculate(solution.parameters)
    if not pooled and (offsets := paper_offsets(errors.paper, properties, first)).size:
        solution = solve(replace(errors, shared=offsets), series, iterative=fitting.iterative)
    residuals = points.values - calculate(solution.parameters)
    # Several properties have no common unit, so each residual is then a share of its property's size.
    sizes = {name: rms(points.values[properties == name]) or 1.0 for name in set(properties)}
    unit = points.datasets[points.owner[0]].unit if len(sizes) == 1 else "1"
    shown = residuals / (parse_unit(unit).factor if len(sizes) == 1 else [sizes[name] for name in properties])
    sigma = Figure(float(np.sqrt(shown @ shown / (len(shown) - len(solution.names)))), unit)
    ends = np.cumsum([sum(map(len, problem.points)) for problem in problems])
    fitted = []
    for (problem, keys), own in zip(pairs, np.split(residuals, ends[:-1]), strict=True):
        stored = replace(problem.stored, reported={"sigma": sigma, "points": Figure(float(len(own)), "1")})
        fitted.append(FittedSet(with_values(stored, solution, keys, problem.held), problem.points, own))
    return fitted


def _longest_series(
    calculate: Callable[[Any], Any],
    observed: Array,
    start: Mapping[str, float],
    errors: Errors,
    series: Sequence[str],
    *,
    iterative: bool,
) -> Solution:
    """Far from the critical point, a last term that the F-test favours may have no finite best value."""
    try:
        return fit_equation(PropertyValues(calculate, observed, errors), start, series, iterative=iterative)
    except FitError:
        if not series:
            raise
    fewer = {name: value for name, value in start.items() if name != series[-1]}
    return _longest_series(calculate, observed, fewer, errors, series[:-1], iterative=iterative)


def _what_there_is(engine: Engine, task: FitTask) -> str:
    message = f"There are no points of {listing(task.properties)} of {system_name(task.compounds)} to fit"
    flagged = [
        (dataset.source.key, finding.check.replace("_", " "))
        for name in task.properties
        for dataset in engine.series(name, task.compounds)
        for finding in dataset.findings
        if task.sources is None or dataset.source.key in task.sources
    ]
    if flagged:
        papers, checks = (listing(column, 4) for column in zip(*flagged, strict=True))
        message = f"Points of {papers} are flagged ({checks}) and left out: see `points`. {message}"
    anywhere = replace(task, T=None, p=None, x=(), sources=None)
    kinds = [points_for(engine, anywhere, name) for name in task.properties]
    if groups := split(kinds, "T"):
        sources = listing(dataset.source.key for points in kinds for dataset in points.as_datasets())
        return (
            f"{message} in this selection. There are some at {listing(map(described, groups))} ({sources})."
        )
    held = [
        h.property for h in engine.catalog.holdings(task.compounds) if len(h.compounds) == len(task.compounds)
    ]
    hint = where_values_are(engine.catalog, task.properties[0], task.compounds, None, None, None)
    return (
        f"{message}."
        + f" It has points of {listing(held)}." * bool(held and not flagged)
        + f" {hint}" * bool(hint)
    )
