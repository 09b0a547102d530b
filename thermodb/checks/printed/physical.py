"""A set must have a physical solution throughout its range."""

from collections.abc import Iterator
from itertools import product

import numpy as np

from thermodb.checks.printed.predictions import predictions
from thermodb.checks.printed.scope import Scope
from thermodb.checks.printed.verdict import Verdict
from thermodb.core.properties import PROPERTIES
from thermodb.core.state import State
from thermodb.engine.providers.mlir import is_liquid
from thermodb.engine.sets import T_range, p_range
from thermodb.models.registry import FORMS
from thermodb.store.stored import StoredSet

CHECK = "no_solution"
_STEPS = 4


def _states(stored: StoredSet) -> State:
    size = len(stored.compounds)
    mixtures = [stored.x] if stored.x else [*np.eye(size), np.full(size, 1.0 / size)]
    ranges = (np.linspace(*limits, _STEPS) for limits in (T_range(stored), p_range(stored)))
    T, p, *x = np.array([(T, p, *x) for x, T, p in product(mixtures, *ranges)]).T
    return State(T, p, tuple(x))


def check(scope: Scope, stored: StoredSet) -> Iterator[Verdict]:
    if not stored.values:  # it only records where a prediction was tested
        return
    state = _states(stored)
    for name, predict in predictions(scope.engine, stored).items():
        with np.errstate(all="ignore"):
            values = np.asarray(predict(state))
        possible = np.isfinite(values)
        if name == "density":  # positive, and never lower at a higher pressure
            rises = np.diff(np.nan_to_num(values).reshape(-1, _STEPS), axis=1, prepend=0.0)
            possible &= rises.ravel() >= 0
        if FORMS[stored.model].equation_of_state:  # its range may reach past the boiling point
            possible |= ~is_liquid(stored.compounds, state)
        if not possible.all():
            at = int(np.argmin(possible))
            message = (
                f"It gives no physical {PROPERTIES[name].label} at {state.T[at]:g} K and "
                f"{state.p[at] / 1e6:g} MPa, within its own range."
            )
            yield Verdict(CHECK, "rejected", message, (stored,))
            return
