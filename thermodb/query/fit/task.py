"""What to fit, and the stored points that it is fitted to."""

from collections.abc import Sequence

import numpy as np

from thermodb.checks.observations import Observations, is_own
from thermodb.checks.usable import independent, near_1_atm
from thermodb.core.arrays import Array, Mask
from thermodb.core.properties import property_of
from thermodb.core.records import Compound
from thermodb.core.state import ATMOSPHERE, P_TOLERANCE, T_TOLERANCE, X_TOLERANCE
from thermodb.core.text import span
from thermodb.core.units import si_unit
from thermodb.engine.axis import Axis
from thermodb.engine.engine import Engine
from thermodb.engine.liquid import at_stated_pressure
from thermodb.evaluation.fits.task import FitTask
from thermodb.models.registry import FORMS


def points_for(engine: Engine, task: FitTask, property: str, subject: Compound | None = None) -> Observations:
    """The sound points in the task's windows. Values quoted for comparison are a last resort."""
    in_T_alone = FORMS[task.model].steps is not None
    found = [
        dataset.take(at_stated_pressure(engine, dataset))
        for dataset in engine.series(property, task.compounds)
        if dataset.subject == subject and task.allows(dataset.source)
    ]
    for candidates in ([dataset for dataset in found if is_own(dataset)], found):
        points = Observations.of(candidates, len(task.compounds))
        points = points.take(_wanted(task, property, points))
        points = points.take(independent(points, any_edition=True)) if _pooled(points) else points
        points = near_1_atm(points) if in_T_alone else points
        if len(points):
            break
    return points


def _pooled(points: Observations) -> bool:
    """Only among several papers can a value be a reprint."""
    printed_in = {points.datasets[n].source.key for n in np.unique(points.owner)}
    return len(printed_in) > 1 and all(map(is_own, points.datasets))


def _wanted(task: FitTask, property: str, points: Observations) -> Mask:
    p = points.values if si_unit(property_of(property).unit) == "Pa" else points.state.p
    return task.selects(points.state.T, p, points.state.x)


def _levels(column: Array, tolerance: float) -> list[int]:
    axis = Axis(column.tolist(), tolerance)
    return [axis.index(number) for number in column.tolist()]


def split(kinds: Sequence[Observations], by: str) -> list[list[Observations]]:
    """Each kind of points, in groups that share those of T, p and x that are in `by`."""
    states = [points.state for points in kinds]
    p = np.concatenate([state.p for state in states])
    columns = {
        "T": [(np.concatenate([state.T for state in states]), T_TOLERANCE)],
        "p": [(np.where(np.abs(p - ATMOSPHERE) < 2e4, ATMOSPHERE, p), 5 * P_TOLERANCE)],
        "x": [(np.concatenate(x), X_TOLERANCE) for x in zip(*(state.x for state in states), strict=True)],
    }
    if not len(p):
        return []
    keys = np.array([_levels(*column) for name in by for column in columns[name]]).T
    groups = np.unique(keys, axis=0, return_inverse=True)[1].ravel()
    of_kind = np.split(groups, np.cumsum([len(points) for points in kinds])[:-1])
    return [
        [points.take(own == group) for points, own in zip(kinds, of_kind, strict=True)]
        for group in range(groups.max() + 1)
    ]


def described(kinds: Sequence[Observations]) -> str:
    """A group's state, for messages and labels."""
    T, x = (
        np.concatenate(column) for column in zip(*((p.state.T, p.state.x[0]) for p in kinds), strict=True)
    )
    fixed = len(kinds[0].state.x) > 1 and np.ptp(x) <= 2 * X_TOLERANCE
    return span(T.min(), T.max(), "K") + f", x1 = {x[0]:g}" * bool(fixed)
