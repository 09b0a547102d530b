"""What one parameter set, by itself, says about each property."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial

import numpy as np

from thermodb.core.arrays import Values
from thermodb.core.state import ATMOSPHERE, State
from thermodb.engine.engine import Engine
from thermodb.engine.equations import equation_of
from thermodb.engine.providers.mixture_theories import for_property
from thermodb.engine.sets import T_range
from thermodb.models.model import IncompleteError
from thermodb.models.registry import FORMS
from thermodb.store.stored import StoredSet


def predictions(engine: Engine, stored: StoredSet) -> dict[str, Callable[[State], Values]]:
    """By property, for states in the set's own component order. Empty where something it needs is missing."""
    model, size = FORMS[stored.model], len(stored.compounds)
    found: dict[str, Callable[[State], Values]] = {}
    for name in model.gives.get(size, [stored.property or "density"]):
        with suppress(IncompleteError):
            if for_property(stored, name):
                predict = partial(equation_of(engine, stored, name).value, stored.si)
                if model.parts:  # only a trial shows whether it lacks a molar mass
                    with np.errstate(all="ignore"):
                        predict(State(T_range(stored)[0], ATMOSPHERE, (1.0 / size,) * size).as_arrays())
                found[name] = predict
    return found
