"""A model fitted to arrays in SI, from its declaration alone."""

import numpy as np

from thermodb.core.state import State
from thermodb.fitting.equation import fit_equation
from thermodb.fitting.residuals import PropertyValues
from thermodb.fitting.weights import Errors
from thermodb.models.kinds import DensityEquation, IsothermEquation, PairTheory
from thermodb.models.model import System
from thermodb.models.registry import FORMS

ALONE = System((), None, {})


def fit_arrays(name, values, *, x=(1.0,), p=1e5, T=298.15, density=None, system=ALONE, hold=None, terms=None):
    """`values` is an array, or one for each property."""
    model, hold = FORMS[name], hold or {}
    values = values if isinstance(values, dict) else {"relative_permittivity": values}
    observed = np.concatenate(list(values.values()), dtype=float)
    T, p, *x, _ = np.broadcast_arrays(T, p, *x, next(iter(values.values())))
    state = State(T, p, tuple(x))
    start = model.fitting.start(system, {one: (state, np.asarray(v)) for one, v in values.items()}, hold)
    held = {**start.held, **({} if isinstance(model, PairTheory) and model.roles else hold)}
    names = [one for one in list(start.guesses)[: terms or model.fitting.most_terms] if one not in held]

    def calculate(trial):
        if isinstance(model, DensityEquation):
            return model.of_density(trial, density)
        if isinstance(model, IsothermEquation):
            return model.evaluate(held | trial, p, x)
        return np.concatenate([sum(model.parts(held | trial, system, one, state).values()) for one in values])

    sizes = np.concatenate([np.full(len(v), np.abs(v).max()) for v in values.values()])
    errors = Errors(sizes, np.zeros(len(sizes), dtype=int), np.zeros((len(sizes), 0)), absolute=False)
    series = [
        one for one in names if one in model.optional and "terms" in model.fitting.options and not terms
    ]
    guesses = {one: start.guesses[one] for one in names}
    return fit_equation(
        PropertyValues(calculate, observed, errors), guesses, series, iterative=model.fitting.iterative
    )
