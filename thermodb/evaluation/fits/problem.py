"""One set's part in a fit, as its model declares it: from its points to an equation, and back to a set."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import combinations_with_replacement
from typing import NamedTuple

import numpy as np

from thermodb.checks.observations import Observations
from thermodb.core.arrays import Parameters, Values
from thermodb.core.errors import FitError, InputError
from thermodb.core.properties import property_of
from thermodb.core.records import Figure
from thermodb.core.state import State
from thermodb.core.text import choose, listing
from thermodb.core.thresholds import AIR_PRESSURES, T_TOLERANCE, X_TOLERANCE
from thermodb.core.units import parse_unit
from thermodb.evaluation.fits.task import Equation, FitInputs, FitTask
from thermodb.evaluation.fits.thresholds import FARTHEST_MOVE, FEW_POINTS
from thermodb.fitting.fitter import Solution
from thermodb.models.kinds import TemperatureEquation
from thermodb.models.model import Fittable, Fitting, System
from thermodb.models.registry import FORMS, model_of
from thermodb.store.stored import StoredSet

_PRINTED_UNITS = {"Pa": "MPa", "m3/mol": "cm3/mol", "m6": "L2", "m12": "L4"}  # as papers give parameters
_OPTICAL_CONDITIONS = {"frequency": "MHz", "wavelength": "nm"}


class Problem(NamedTuple):
    """`stored` has no values yet. Each of `equations` gives those of its `points` from the parameters."""

    stored: StoredSet
    points: list[Observations]
    equations: list[Callable[[Parameters], Values]]
    guesses: dict[str, float]
    held: dict[str, float]

    def solved(self, solution: Solution, keys: Mapping[str, str]) -> StoredSet:
        """`keys` gives each parameter its name in the solution, which may hold other sets' too."""
        model = FORMS[self.stored.model]
        declared = model.parameters[len(self.stored.compounds)]
        units = {name: _printed_unit(unit, self.stored.property) for name, unit in declared.items()}
        factors = {name: parse_unit(unit).factor for name, unit in units.items()}
        places = {name: solution.names.index(key) for name, key in keys.items() if key in solution.names}
        values = self.held | {name: float(solution.values[i]) for name, i in places.items()}
        covariance = {
            (a, b): float(solution.covariance[i, j]) / (factors[a] * factors[b])
            for (a, i), (b, j) in combinations_with_replacement(places.items(), 2)
        }
        figures = {
            name: Figure(values[name] / factors[name], unit, covariance.get((name, name), 0.0) ** 0.5 or None)
            for name, unit in units.items()
            if name in values
        }
        held = [name for name in self.held if name not in model.held]
        note = f"Held: {listing(held)}." if held else None
        return replace(self.stored, values=figures, covariance=covariance, note=note)


def problem_for(inputs: FitInputs, task: FitTask, group: Sequence[Observations]) -> Problem:
    """`group` has the points of each property, then any partial molar values of each component."""
    fitting = model_of(task.model, Fittable).fitting
    totals, partials = group[: len(task.properties)], group[len(task.properties) :]
    stored, stored_values = _arranged(inputs, task, fitting, _unfitted(task, group))
    used, measured = [], {}
    equations: list[Callable[[Parameters], Values]] = []
    # Partial values are computed from a fit, so they only stand in for points that are not printed.
    if len(totals[0]) <= FEW_POINTS and sum(map(len, partials)) > len(totals[0]):
        used = list(partials)
        equations = [partial(_partial_value, fitting, n, points.state) for n, points in enumerate(used)]
    else:
        order = [task.compounds.index(compound) for compound in stored.compounds]
        for prop, points in zip(task.properties, totals, strict=True):
            equation, ranges = inputs.equation(stored, prop)
            for covers in filter(None, (fitting.takes, *ranges)):
                points = points.take(covers(points.state)) if len(points) else points
            if len(points):
                state = State(points.state.T, points.state.p, tuple(points.state.x[n] for n in order))
                measured[prop] = state, points.values
                used.append(points)
                equations.append(partial(_value_at, equation, state))
    if not used:
        raise FitError(f"What {task.model} needs beside the points is not stored for any of their states.")
    held = {
        name: _borrowed(inputs, stored, used[0], name, *fitting.borrows[name])
        if isinstance(value, str)
        else value
        for name, value in task.hold.items()
    }
    start = fitting.start(System(stored.compounds, stored.variant, {}), measured, stored_values | held)
    held = {**start.held, **held}
    if task.terms and task.terms > len(start.guesses):
        raise InputError(f"This {task.model} fit has at most {len(start.guesses)} terms, not {task.terms}.")
    terms = list(start.guesses)[: task.terms or fitting.most_terms]
    guesses = {name: float(start.guesses[name]) for name in terms if name not in held}
    if not guesses:
        raise InputError("Every parameter that these data determine is held, so nothing is left to fit.")
    stored = replace(_unfitted(task, used), compounds=stored.compounds, variant=stored.variant)
    return Problem(stored, used, equations, guesses, held)


def _value_at(equation: Equation, state: State, values: Parameters) -> Values:
    return equation(values, state)


def _partial_value(fitting: Fitting, component: int, state: State, values: Parameters) -> Values:
    assert fitting.partials is not None
    return fitting.partials(values, state.x[0])[component]


def _printed_unit(declared: str, prop: str | None) -> str:
    for si, printed in _PRINTED_UNITS.items():
        declared = declared.replace(si, printed)
    return declared.format(F=property_of(prop or "").unit)


def _unfitted(task: FitTask, group: Sequence[Observations]) -> StoredSet:
    """A set with the range of these points, of the source that gave most of them."""
    model = model_of(task.model, Fittable)
    datasets = [dataset for points in group for dataset in points.as_datasets()]
    counts = Counter(dataset.source for dataset in datasets for _ in range(len(dataset)))
    papers = [source for source, _ in counts.most_common()]
    T, p = (np.concatenate([getattr(points.state, axis) for points in group]) for axis in "Tp")
    T = np.array([np.median(T)]) if "T" in model.fitting.by else T
    p = np.array(AIR_PRESSURES) if isinstance(model, TemperatureEquation) else p
    x = [float(np.median(column)) for column in group[0].state.x] if model.fixed_composition else []
    conventions = {**model.conventions, "fitted_to": ", ".join(paper.key for paper in papers)}
    for name, unit in _OPTICAL_CONDITIONS.items():
        levels = np.unique(np.concatenate([dataset.condition(name) for dataset in datasets]))
        if len(levels) == 1 and np.isfinite(levels[0]):
            conventions[name] = f"{levels[0]:g} {unit}"
    return StoredSet(
        id=0,
        source=papers[0],
        compounds=task.compounds,
        components=tuple(range(len(task.compounds))),
        model=task.model,
        property=None if model.fitting.joint else task.properties[0],
        values={},
        x=tuple(x) if len(x) > 1 else None,
        T_min=float(T.min()),
        T_max=float(T.max()),
        p_min=round(float(p.min()) / 1e6, 9),
        p_max=round(float(p.max()) / 1e6, 9),
        conventions=conventions,
        refit=True,
        dataset_ids=tuple(sorted({dataset.dataset_id for dataset in datasets})),
    )


def _arranged(
    inputs: FitInputs, task: FitTask, fitting: Fitting, stored: StoredSet
) -> tuple[StoredSet, dict[str, float]]:
    """Where components have roles: in the order and variant of the system's sets, with their values at T."""
    if fitting.arrange is None:
        return stored, {}
    T, sets, liquids = stored.T_min or 0.0, inputs.sets(task.model, task.compounds), {}
    for role, pure in inputs.required(stored).items():
        printed_T = [isotherm.T_min or 0.0 for isotherm in pure]
        if max(min(printed_T) - T, T - max(printed_T)) > FARTHEST_MOVE + T_TOLERANCE:
            whose = f"{task.model} sets of pure {pure[0].compounds[0]}"
            raise FitError(f"The {whose} are more than {FARTHEST_MOVE:g} K from this temperature.")
        liquids[role] = inputs.interpolated(pure, T)
    usual = fitting.arrange(System(task.compounds, None, liquids))
    compounds, variant = (sets[0].compounds, sets[0].variant) if sets else usual
    variant = choose("variant", task.variant or variant, FORMS[task.model].variants)
    alike = [other for other in sets if (other.compounds, other.variant) == (compounds, variant)]
    values = inputs.interpolated(alike, T) if alike else {}
    return replace(stored, compounds=compounds, variant=variant), {
        name: float(values[name]) for name in values
    }


def _borrowed(
    inputs: FitInputs, stored: StoredSet, points: Observations, name: str, model: str, their_name: str
) -> float:
    """A parameter of another model's set for the same isotherm. At x = 0 or 1, that is a pure liquid's."""
    present = {
        compound: x[0] for compound, x in zip(stored.compounds, points.state.x, strict=True) if x[0] > 0
    }
    for other in inputs.sets(model, list(present)):
        fractions = dict(zip(other.compounds, other.x or (1.0,), strict=True))
        same_x = all(abs(fractions[compound] - x) <= 2 * X_TOLERANCE for compound, x in present.items())
        if same_x and inputs.in_range(replace(other, x=None), points.state).any():
            return other.si[their_name]
    raise FitError(
        f"No {model} set is stored for this isotherm, so {name} cannot be held at its {their_name}."
    )
