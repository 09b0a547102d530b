"""A paper's own values for a pure liquid, wherever it prints them."""

import numpy as np

from thermodb.checks.observations import Observations
from thermodb.checks.printed.scope import Scope
from thermodb.core.arrays import Array, Mask
from thermodb.core.records import Compound, Source
from thermodb.core.state import P_TOLERANCE, T_TOLERANCE, State


def same_conditions(states: State, points: Observations) -> Mask:
    """One row a state: which points are at its temperature and pressure."""
    same_T = np.abs(states.T[:, None] - points.state.T) <= T_TOLERANCE
    return np.asarray(same_T & (np.abs(states.p[:, None] - points.state.p) <= P_TOLERANCE))


def medians(states: State, points: Observations) -> Array:
    """The median of the points at each state; NaN where there is none."""
    rows = same_conditions(states, points)
    return np.array([np.median(points.values[row]) if row.any() else np.nan for row in rows])


def sound_pure_points(scope: Scope, source: Source, property: str, compound: Compound) -> Observations:
    points = scope.own_points(source, property, [compound])
    return points.take(points.sound)
