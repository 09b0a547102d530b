"""A property as a plain function of SI numbers, for solver loops."""

import math
import warnings
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from thermodb.core.errors import InputError
from thermodb.core.notes import Note, NoteWarning, sentences, warnings_among
from thermodb.core.properties import PROPERTIES
from thermodb.core.quantities import as_numbers
from thermodb.core.state import State
from thermodb.engine.ends import SystemSurface
from thermodb.engine.engine import Engine
from thermodb.engine.liquid import liquid_of, phase_notes
from thermodb.engine.request import SATURATION, Request
from thermodb.engine.surface import Provenance, Surface, possible_values
from thermodb.models.model import Tier
from thermodb.query.arguments import SUM_TOLERANCE
from thermodb.query.calculate import evaluate, flat_state, surface_for


def _warn(request: Request, notes: list[Note], behind: Provenance, extrapolated: bool, depth: int) -> None:
    """The warnings among the notes, as one of Python's. `depth` counts the frames above, up to the user's."""
    flags = {
        "extrapolated": extrapolated,
        "suspect": behind.suspect,
        "predicted": behind.tier == Tier.PREDICTION,
    }
    words = list(sentences(warnings_among(notes)))
    if raised := [flag for flag, is_raised in flags.items() if is_raised]:
        words.insert(0, f"The {request.property} is {' and '.join(raised)}.")
    if words:
        warnings.warn(" ".join(words), NoteWarning, stacklevel=depth + 1)


class _Warner:
    """Turns the warnings among a function's notes into Python's.

    Explaining a value takes far longer than calculating it. So what holds throughout an option's range, such
    as that it is a prediction, is told when the option first serves; all else is told at each call.
    """

    def __init__(self, engine: Engine, request: Request, surface: SystemSurface) -> None:
        self._request, self._property, self._surface = request, PROPERTIES[request.property], surface
        self.liquids = [liquid_of(engine, compound) for compound in request.compounds]
        self._sound = [option for option in surface.options if not option.may_be_suspect()]
        self.quiet: list[Surface] = []  # the options with nothing more to tell within their range
        self._told_range = False

    def _has_news(self, state: State) -> bool:
        """Whether an option that is not yet quiet serves one of the states."""
        news, unserved = False, np.ones(len(state.T), dtype=bool)
        for option in self._surface.options:
            served = unserved & option.covers(state)
            if served.any() and option not in self.quiet:
                news = True
                if option in self._sound:
                    self.quiet.append(option)
            unserved &= ~served
            if not unserved.any():
                break
        return news or bool(np.any(self._surface.has_trace(state)))

    def warn(self, state: State, extrapolated: list[Note]) -> None:
        behind = self._surface.explain(state) if self._has_news(state) or extrapolated else Provenance()
        # Python shows each text once, so a loop would get a warning for each state that a text names.
        notes = [*([] if self._told_range else extrapolated), *behind.notes]
        self._told_range |= bool(extrapolated)
        if self._property.kind != "constant":
            notes += phase_notes(self.liquids, state, saturated=self._property.kind == "equilibrium")
        _warn(self._request, notes, behind, bool(extrapolated), depth=4)


def _checked_state(free: int, T: Any, p: Any, x: Sequence[Any]) -> tuple[State, tuple[int, ...]]:
    """The flattened state with the last fraction added, and the shape of the arguments."""
    if len(x) != free:
        raise InputError(f"This function takes (T, p{''.join(f', x{n + 1}' for n in range(free))}), in SI.")
    given, shape = flat_state(as_numbers(T, "T"), as_numbers(p, "p"), [as_numbers(share, "x") for share in x])
    rest = 1.0 - sum(given.x, np.zeros_like(given.T))
    if not (given.T.min() > 0 and given.p.min() >= 0 and math.isfinite(given.T.max() + given.p.max())):
        raise InputError("T (K) must be finite and above 0, and p (Pa) finite and not negative.")
    if not (all(share.min() >= 0 for share in given.x) and rest.min() >= -SUM_TOLERANCE):
        raise InputError("Mole fractions must be numbers from 0 to 1, and add up to 1 at most.")
    return State(given.T, given.p, (*given.x, np.maximum(rest, 0.0))), shape


def _saturation_function(engine: Engine, request: Request, extrapolate: bool) -> Callable[..., Any]:
    """Solving takes longer than explaining, so every call is explained."""
    from thermodb.engine.equilibrium.surfaces import prepare_saturation, saturation_of

    prepare_saturation(engine, request)
    told_range = False

    def function(T: Any, p: Any, *x: Any) -> Any:
        nonlocal told_range
        state, shape = _checked_state(len(request.compounds) - 1, T, p, x)
        answer = saturation_of(engine, request, state, extrapolate)
        notes = [note for note in answer.provenance.notes if not (told_range and note in answer.extrapolated)]
        told_range |= bool(answer.extrapolated)
        _warn(request, notes, answer.provenance, bool(answer.extrapolated), depth=2)
        return answer.values.reshape(shape) if shape else float(answer.values[0])

    return function


def make_function(engine: Engine, request: Request, extrapolate: bool) -> Callable[..., Any]:
    if request.property in SATURATION:
        return _saturation_function(engine, request, extrapolate)
    surface = surface_for(engine, request)
    surface.prepare()
    free = len(request.compounds) - 1
    options, warner = list(surface.options), _Warner(engine, request, surface)
    frozen_K = warner.liquids[0].freezes_below_K if not free else 0.0
    low, high = possible_values(PROPERTIES[request.property])

    def on_arrays(T: Any, p: Any, *x: Any) -> Any:
        state, shape = _checked_state(free, T, p, x)
        values, _, extrapolated = evaluate(surface, request, state, extrapolate)
        warner.warn(state, extrapolated)
        return values.reshape(shape) if shape else float(values[0])

    def function(T: Any, p: Any, *x: Any) -> Any:
        if len(x) == free and all(isinstance(number, float | int) for number in (T, p, *x)):
            fractions = (*map(float, x), 1.0 - sum(x))
            state = State(float(T), float(p), fractions)
            if min(fractions) >= 0 and frozen_K <= T:
                for option in options:
                    if option.covers(state):
                        if option in warner.quiet and low < (value := surface.value_by(option, state)) < high:
                            return float(value)
                        break
        return on_arrays(T, p, *x)  # anything unusual, or that needs a warning

    return function
