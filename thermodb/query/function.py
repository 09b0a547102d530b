"""A property as a plain function of SI numbers, for solver loops."""

import math
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np

from thermodb.core.errors import InputError, NoDataError
from thermodb.core.notes import sentences, suspicions_among
from thermodb.core.properties import PROPERTIES
from thermodb.core.quantities import as_numbers
from thermodb.core.state import State
from thermodb.engine.compose import Choice
from thermodb.engine.engine import Engine
from thermodb.engine.liquid import liquid_of, phase_notes
from thermodb.engine.request import Request
from thermodb.models.model import Tier
from thermodb.query.arguments import SUM_TOLERANCE
from thermodb.query.calculate import evaluate, flat_state, surface_for


def _measured(engine: Engine, request: Request) -> Choice:
    """The options that need no prediction, or that the caller has named."""
    try:
        return surface_for(engine.plain, request)
    except NoDataError:
        return Choice()


def make_function(engine: Engine, request: Request, extrapolate: bool) -> Callable[..., Any]:
    surface = surface_for(engine, request)
    free = len(request.compounds) - 1
    options = [(option, not option.may_be_suspect()) for option in surface]
    liquids = [liquid_of(engine, compound) for compound in request.compounds]
    saturated = PROPERTIES[request.property].kind != "bulk"
    frozen_K = liquids[0].freezes_below_K if len(liquids) == 1 else 0.0
    all_sound = all(sound for _, sound in options)
    measured = _measured(engine, request)
    # The fast path takes a prediction only once the caller has been told of one.
    fast = options[: len(list(measured))]

    def on_arrays(T: Any, p: Any, *x: Any) -> Any:
        if len(x) != free:
            raise InputError(
                f"This function takes (T, p{''.join(f', x{n + 1}' for n in range(free))}), in SI."
            )
        given, shape = flat_state(
            as_numbers(T, "T"), as_numbers(p, "p"), [as_numbers(share, "x") for share in x]
        )
        rest = 1.0 - sum(given.x, np.zeros_like(given.T))
        if not (given.T.min() > 0 and given.p.min() >= 0 and math.isfinite(given.T.max() + given.p.max())):
            raise InputError("T (K) must be finite and above 0, and p (Pa) finite and not negative.")
        if not (all(share.min() >= 0 for share in given.x) and rest.min() >= -SUM_TOLERANCE):
            raise InputError("Mole fractions must be numbers from 0 to 1, and add up to 1 at most.")
        state = State(given.T, given.p, (*given.x, np.maximum(rest, 0.0)))
        values, _, notes = evaluate(surface, request, state, extrapolate)
        if notes:
            warnings.warn(f"The {request.property} is extrapolated.", RuntimeWarning, stacklevel=3)
        if len(liquids) == 1 and PROPERTIES[request.property].kind != "constant":
            for note in phase_notes(liquids, state, saturated=saturated):
                warnings.warn(str(note), RuntimeWarning, stacklevel=3)
        if not all_sound and (found := surface.explain(state)).suspect:
            reasons = " ".join(sentences(suspicions_among(found.notes)))
            warnings.warn(f"The {request.property} is suspect. {reasons}", RuntimeWarning, stacklevel=3)
        untold = len(fast) < len(options) and not np.all(measured.covers(state))
        if untold and (found := surface.explain(state)).tier == Tier.PREDICTION:
            warnings.warn(
                " ".join([f"The {request.property} is predicted.", *sentences(found.notes)]),
                RuntimeWarning,
                stacklevel=3,
            )
            fast[:] = options
        return values.reshape(shape) if shape else float(values[0])

    def function(T: Any, p: Any, *x: Any) -> Any:
        if len(x) == free and all(isinstance(number, float | int) for number in (T, p, *x)):
            fractions = (*map(float, x), 1.0 - sum(x))
            state = State(float(T), float(p), fractions)
            if fractions[-1] >= 0 and min(fractions) >= 0 and frozen_K <= T:
                for option, sound in fast:
                    if option.covers(state):
                        if sound and math.isfinite(value := option.value(state)):
                            return float(value)
                        break
        return on_arrays(T, p, *x)  # anything unusual, or that needs a warning

    return function
