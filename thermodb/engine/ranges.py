"""What every set has, printed or evaluated: a Region, a distance beyond it, and an ErrorBudget."""

from abc import abstractmethod
from collections.abc import Sequence
from typing import Any

import numpy as np

from thermodb.core.arrays import Array
from thermodb.core.region import Region, Span
from thermodb.core.state import State
from thermodb.core.text import span
from thermodb.core.thresholds import P_TOLERANCE, T_TOLERANCE
from thermodb.engine.surface import Surface
from thermodb.engine.thresholds import FRACTION_PER_K, PA_PER_K, SLOPE_NEEDS, STRETCH_WIDTH_K
from thermodb.evaluation.uncertainty import ErrorBudget

NO_SLOPE_K = 1e4  # the remoteness of a slope that a set does not show: further than any extrapolation


def printed_region(T: Span, p: Span) -> Region:
    """A range as a paper states it, in K and Pa. Its only margin is for rounding."""
    return Region(T, p, (T[0] - T_TOLERANCE, T[1] + T_TOLERANCE), (p[0] - P_TOLERANCE, p[1] + P_TOLERANCE))


def clipped(state: State, T: Span, p: Span) -> State:
    return State(np.clip(state.T, *T), np.clip(state.p, *p), state.x)


def distance(state: State, other: State) -> Array:
    """In kelvins, between two states of one composition."""
    return np.asarray(np.abs(state.T - other.T) + np.abs(state.p - other.p) / PA_PER_K)


def composition_distance(stretches: Sequence[Span], x: Array) -> Array:
    """In kelvins, from the nearest stretch of x1. Beyond a narrow stretch, a series diverges sooner."""
    if not stretches:
        return np.zeros(len(x))
    beyond = np.min([np.abs(x - np.clip(x, *stretch)) for stretch in stretches], axis=0)
    width = stretches[-1][1] - stretches[0][0]
    return np.asarray(beyond / np.clip(width / STRETCH_WIDTH_K, 1e-9, FRACTION_PER_K))


def region_distance(region: Region, state: State) -> Array:
    """In kelvins. It rises from zero without a step, also in the corners that the region cuts off."""
    T, p, x = state.T, state.p, state.x
    inside = clipped(state, region.T, region.p)
    corners = []
    for a, b, c, d, limit in region.cuts:
        per_K = np.linalg.norm([a, b * PA_PER_K, c * FRACTION_PER_K, d * FRACTION_PER_K])
        corners.append((a * T + b * p + c * x[0] + (d and d * x[1]) - limit) / per_K)
    beyond = distance(state, inside) + composition_distance(region.x, x[0])
    return np.asarray(np.max([beyond, *corners], axis=0))


class Ranged(Surface):
    """A surface that holds in the `region` of its set."""

    region: Region
    label: str  # what a message calls it

    @abstractmethod
    def budget(self, state: State) -> ErrorBudget:
        """Of the value, or with `state.along` of its slope."""

    def uncertainty(self, state: State) -> Array:
        return self.budget(state).total

    def own(self, state: State) -> State:
        """The state with its fractions in the order of the set's components."""
        return state

    def shows_slope(self, along: str | None) -> bool:
        if along not in SLOPE_NEEDS:
            return True
        low, high = self.region.measured_T if along == "T" else self.region.measured_p
        return high - low >= SLOPE_NEEDS[along]

    def covers(self, state: State) -> Any:
        return self.region.covers(self.own(state)) & self.shows_slope(state.along)

    def edge(self, state: State) -> State:
        return clipped(state, self.region.T, self.region.p)

    def remoteness(self, state: State) -> Array:
        kelvins = self._distance(self.own(state))
        return kelvins if self.shows_slope(state.along) else kelvins + NO_SLOPE_K

    def _distance(self, own: State) -> Array:
        return region_distance(self.region, own)

    def limits(self, state: State) -> list[str]:
        low, high = self.region.measured_p
        pressures = span(low / 1e6, high / 1e6, "MPa")
        return [f"{self.label} covers {span(*self.region.measured_T, 'K')} and {pressures}"]
