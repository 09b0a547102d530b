"""One set's share of a fit, as its model declares it: points, equation, first guesses and held values."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from thermodb.checks.observations import Observations
from thermodb.core.arrays import Parameters, Values
from thermodb.core.errors import FitError, InputError
from thermodb.core.state import T_TOLERANCE, X_TOLERANCE, State
from thermodb.core.text import choose
from thermodb.engine.engine import Engine
from thermodb.engine.equations import equation_of
from thermodb.engine.required import SetsOverTemperature, required_sets, values_at
from thermodb.engine.sets import T_range, in_range
from thermodb.evaluation.fits.task import FitTask
from thermodb.models.model import Fitting, System
from thermodb.models.registry import FORMS
from thermodb.query.fit.sets import without_values
from thermodb.store.stored import StoredSet

FEW_POINTS = 5  # too few to show an excess curve's shape
_FARTHEST_MOVE = 20.0  # K; the span of Funke's table, beyond which moving a set is untested


class Problem(NamedTuple):
    """`equations` has one entry for each of `points`, which gives their values from the parameters."""

    stored: StoredSet
    points: list[Observations]
    equations: list[Callable[[Parameters], Values]]
    guesses: dict[str, float]
    held: dict[str, float]


def problem_for(engine: Engine, task: FitTask, fitting: Fitting, group: Sequence[Observations]) -> Problem:
    """`group` has the points of each property, then any partial molar values of each component."""
    whole, partials = group[: len(task.properties)], group[len(task.properties) :]
    stored = without_values(task, group)
    stored, known = _arranged(engine, task, fitting, stored) if fitting.arrange else (stored, {})
    order = [task.compounds.index(compound) for compound in stored.compounds]
    used, measured = [], {}
    equations: list[Callable[[Parameters], Values]] = []
    # Partial values are computed from a fit, so they only stand in for points that are not printed.
    if len(whole[0]) <= FEW_POINTS and sum(map(len, partials)) > len(whole[0]):
        used = list(partials)
        equations = [
            partial(_partial_value, fitting, index, points.state) for index, points in enumerate(used)
        ]
    for name, points in zip(task.properties, () if used else whole, strict=False):
        equation = equation_of(engine, stored, name)
        for takes in filter(None, (fitting.takes, *(surface.covers for surface in equation.inputs))):
            points = points.take(takes(points.state)) if len(points) else points
        if len(points):
            state = State(points.state.T, points.state.p, tuple(points.state.x[index] for index in order))
            measured[name] = state, points.values
            used.append(points)
            equations.append(partial(_value_at, equation.value, state))
    if not used:
        raise FitError(f"What {task.model} needs beside the points is not stored for any of their states.")
    held = {
        name: _borrowed(engine, stored, used[0], name, *fitting.borrows[name])
        if isinstance(value, str)
        else value
        for name, value in task.hold.items()
    }
    start = fitting.start(System(stored.compounds, stored.variant, {}), measured, known | held)
    held = {**start.held, **held}
    if task.terms and task.terms > len(start.guesses):
        raise InputError(f"This {task.model} fit has at most {len(start.guesses)} terms, not {task.terms}.")
    terms = list(start.guesses)[: task.terms or fitting.most_terms]
    guesses = {name: float(start.guesses[name]) for name in terms if name not in held}
    if not guesses:
        raise InputError("Every parameter that these data determine is held, so nothing is left to fit.")
    stored = replace(without_values(task, used), compounds=stored.compounds, variant=stored.variant)
    return Problem(stored, used, equations, guesses, held)


def _value_at(equation: Callable[[Parameters, State], Values], state: State, values: Parameters) -> Values:
    return equation(values, state)


def _partial_value(fitting: Fitting, component: int, state: State, values: Parameters) -> Values:
    assert fitting.partials is not None
    return fitting.partials(values, state.x[0])[component]


def _arranged(
    engine: Engine, task: FitTask, fitting: Fitting, stored: StoredSet
) -> tuple[StoredSet, dict[str, float]]:
    """The set in the order and variant of the system's stored sets, and their values at its temperature."""
    assert fitting.arrange is not None
    model, T, sets = FORMS[task.model], T_range(stored)[0], engine.sets(task.model, task.compounds)
    required = required_sets(engine, model, task.compounds, stored)
    for one in required.values():
        beyond = max(one.temperatures[0] - T, T - one.temperatures[-1])
        if beyond > _FARTHEST_MOVE + T_TOLERANCE:
            whose = f"{model.name} sets of pure {one.sets[0].compounds[0]}"
            raise FitError(f"The {whose} are more than {_FARTHEST_MOVE:g} K from this temperature.")
    usual = fitting.arrange(System(task.compounds, None, values_at(required, T)))
    compounds, variant = (sets[0].compounds, sets[0].variant) if sets else usual
    variant = choose("variant", task.variant or variant, model.variants)
    alike = [other for other in sets if (other.compounds, other.variant) == (compounds, variant)]
    known = SetsOverTemperature(alike).at(T) if alike else {}
    return replace(stored, compounds=compounds, variant=variant), {name: float(known[name]) for name in known}


def _borrowed(
    engine: Engine, stored: StoredSet, points: Observations, name: str, model: str, theirs: str
) -> float:
    # At the end of a series, the set is that of the pure liquid.
    shares = {one: x[0] for one, x in zip(stored.compounds, points.state.x, strict=True) if x[0] > 0}
    for other in engine.sets(model, list(shares)):
        fractions = dict(zip(other.compounds, other.x or (1.0,), strict=True))
        same_x = all(abs(fractions[compound] - x) <= 2 * X_TOLERANCE for compound, x in shares.items())
        if same_x and in_range(replace(other, x=None), points.state).any():
            return other.si[theirs]
    raise FitError(f"No {model} set is stored for this isotherm, so {name} cannot be held at its {theirs}.")
