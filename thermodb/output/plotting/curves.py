"""Model values at a figure's states, only where the models are in range."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from thermodb.core.arrays import Array
from thermodb.core.state import State
from thermodb.engine.request import Request
from thermodb.engine.surface import Provenance
from thermodb.output.plotting.topic import Topic, covered, values_in_range
from thermodb.query.calculate import surface_for


@dataclass(frozen=True)
class Piece:
    """What one model gives, in the topic's unit. It is NaN at the states that it does not serve."""

    values: Array
    provenance: Provenance


def pieces(topic: Topic, request: Request, state: State, *, along_line: bool = True) -> Iterator[Piece]:
    """Each state goes to the first option that covers it, as in `calculate`."""
    surface = surface_for(topic.engine, request) if request.model else topic.engine.surface(request)
    left = np.ones(len(state.T), dtype=bool)
    for option in surface.options:
        served = left & covered(option, state)
        if not served.any():
            continue
        values = np.full(len(left), np.nan)
        # Where the options meet without a step, the values are those of the whole surface.
        values[served] = values_in_range(surface if request.is_open else option, state.take(served))
        drawn = _in_runs(np.isfinite(values)) if along_line else np.isfinite(values)
        if drawn.any():
            with np.errstate(all="ignore"):
                provenance = option.explain(state.take(drawn))
            yield Piece(topic.unit.from_si(np.where(drawn, values, np.nan)), provenance)
        # A lone state makes no line, so it is left to a model that also covers its neighbours.
        left &= ~drawn
        if not left.any():
            return


def _in_runs(marked: np.ndarray) -> np.ndarray:
    """The marks that belong to three or more in a row."""
    middles = np.convolve(marked, np.ones(3), mode="same") == 3
    return np.convolve(middles, np.ones(3), mode="same") > 0
