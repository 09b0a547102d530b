"""Checks of a parameter set that need no points: it must have a solution, and not contradict its paper."""

from collections.abc import Iterator
from itertools import product

import numpy as np

from thermodb.checks.printed.scope import Scope, report_set
from thermodb.checks.thresholds import REDUCTION_LIMITS
from thermodb.core.findings import CONTRADICTION, NO_SOLUTION, REDUCTION_PARAMETERS, Finding
from thermodb.core.properties import PROPERTIES
from thermodb.core.quantities import percent
from thermodb.core.state import State
from thermodb.models.kinds import EquationOfState, PairTheory
from thermodb.models.registry import FORMS
from thermodb.store.stored import StoredSet

_STEPS = 4  # in T and in p


def no_solution(scope: Scope, stored: StoredSet) -> Iterator[Finding]:
    """A set must give a physical value throughout its range."""
    if not stored.values:  # it only records where a prediction was tested
        return
    state = _grid(scope, stored)
    for prop, equation in scope.calculator.equations(stored).items():
        with np.errstate(all="ignore"):
            values = np.asarray(equation(state))
        physical = np.isfinite(values)
        if prop == "density":  # positive, and never lower at a higher pressure
            rises = np.diff(np.nan_to_num(values).reshape(-1, _STEPS), axis=1, prepend=0.0)
            physical &= rises.ravel() >= 0
        if isinstance(FORMS[stored.model], EquationOfState):  # its range may reach past the boiling point
            physical |= ~scope.calculator.is_liquid(stored.compounds, state)
        if not physical.all():
            first = int(np.argmin(physical))
            evidence = (
                f"It gives no physical {PROPERTIES[prop].label} at {state.T[first]:g} K and "
                f"{state.p[first] / 1e6:g} MPa, within its own range."
            )
            yield report_set(NO_SOLUTION, "rejected", evidence, stored)
            return


def _grid(scope: Scope, stored: StoredSet) -> State:
    """Over the set's range, for each pure liquid and the equimolar mixture. The pressure changes fastest."""
    size = len(stored.compounds)
    mixtures = [stored.x] if stored.x else [*np.eye(size), np.full(size, 1.0 / size)]
    ranges = (np.linspace(*span, _STEPS) for span in scope.calculator.limits(stored))
    T, p, *x = np.array([(T, p, *x) for x, T, p in product(mixtures, *ranges)]).T
    return State(T, p, tuple(x))


def reduction_parameters(scope: Scope, stored: StoredSet) -> Iterator[Finding]:
    """A pure liquid's V* and p* must follow from its volume, expansivity and compressibility."""
    model = FORMS[stored.model]
    if not isinstance(model, PairTheory) or len(stored.compounds) > 1:
        return
    with np.errstate(all="ignore"):
        printed = {name: np.float64(value) for name, value in stored.si.items()}
        calculated = model.reduction(printed, np.float64(stored.T_min or np.nan))
        off = {name: float(abs(calculated[name] / printed[name] - 1.0)) for name in REDUCTION_LIMITS}
    agree = all(off[name] <= limit for name, limit in REDUCTION_LIMITS.items())
    evidence = (
        f"V* and p* from its own V, α and κ differ from the printed ones by {percent(off['V_star'])} "
        f"and {percent(off['p_star'])} (limits: {' and '.join(map(percent, REDUCTION_LIMITS.values()))})."
    )
    yield report_set(REDUCTION_PARAMETERS, "validated" if agree else "suspect", evidence, stored)


def contradictions(scope: Scope, stored: StoredSet) -> Iterator[Finding]:
    """The figures of a printed row must agree with each other, and with the paper's other rows."""
    mean, largest = stored.reported.get("mean_deviation"), stored.reported.get("max_deviation")
    if mean and largest and mean.si > largest.si:
        evidence = (
            f"Its stated mean deviation, {percent(mean.si)}, exceeds its stated largest one, "
            f"{percent(largest.si)}."
        )
        yield report_set(CONTRADICTION, "unchecked", evidence, stored)
    if stored.refit:
        return
    printed = [
        stored if other.id == stored.id else other
        for other in scope.catalog.parameter_sets
        if other.model == stored.model and other.source.key == stored.source.key and not other.refit
    ]
    required = scope.calculator.required_values(stored)
    for status, evidence in FORMS[stored.model].check(stored, printed, required):
        yield report_set(CONTRADICTION, status, evidence, stored)
