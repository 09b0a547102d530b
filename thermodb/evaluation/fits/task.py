"""What to fit, and the stored points that it is fitted to."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Protocol

import numpy as np

from thermodb.checks.observations import Observations, is_own
from thermodb.checks.usable import independent, near_1_atm
from thermodb.core.arrays import Array, Mask, Parameters, Values, distinct_levels
from thermodb.core.properties import property_of
from thermodb.core.records import Compound, Source
from thermodb.core.state import ATMOSPHERE, State
from thermodb.core.text import span
from thermodb.core.thresholds import P_TOLERANCE, T_TOLERANCE, X_TOLERANCE
from thermodb.core.units import si_unit
from thermodb.evaluation.fits.thresholds import NEAR_ATMOSPHERE
from thermodb.models.kinds import TemperatureEquation
from thermodb.models.registry import FORMS
from thermodb.store.stored import StoredDataset, StoredSet

Window = tuple[float, float]
Equation = Callable[[Parameters, State], Values]


@dataclass(frozen=True)
class FitTask:
    """`T` is in K and `p` in MPa, and `x` has a window for each of the first components' mole fractions.

    `hold` has values in SI, or the name of a model to borrow one from.
    """

    model: str
    properties: tuple[str, ...]
    compounds: tuple[Compound, ...]
    T: Window | None = None
    p: Window | None = None
    x: tuple[Window, ...] = ()
    sources: frozenset[str] | None = None
    terms: int | None = None
    shared: bool = False
    hold: Mapping[str, Any] = field(default_factory=dict)
    variant: str | None = None

    def allows(self, source: Source) -> bool:
        """A paper's second edition counts only when it is named."""
        return source.edition_of is None if self.sources is None else source.key in self.sources

    def selects(self, T: Array, p: Array, x: Iterable[Any]) -> Mask:
        """Which of these states, in K, Pa and mole fractions, lie in the windows."""
        inside = np.ones(len(T), dtype=bool)
        for window, column in zip((self.T, self.p, *self.x), (T, p / 1e6, *x), strict=False):
            if window:
                inside &= (window[0] <= column) & (column <= window[1])
        return inside


class FittedSet(NamedTuple):
    """A set that is not stored, its points, and their residuals in SI."""

    stored: StoredSet
    points: Sequence[Observations]
    residuals: Array


class FitInputs(Protocol):
    """What a fit needs of the engine. `required` and `equation` raise IncompleteError if a set is lacking."""

    def datasets(self, prop: str, compounds: Sequence[Compound]) -> list[StoredDataset]:
        """The liquid's measurements, at states whose pressure is known."""

    def sets(self, model: str, compounds: Sequence[Compound]) -> list[StoredSet]:
        """The most trusted first."""

    def required(self, stored: StoredSet) -> Mapping[str, Sequence[StoredSet]]:
        """The sets that this one builds on, by role."""

    def interpolated(self, sets: Sequence[StoredSet], T: float) -> Parameters:
        """The parameters at T, from one system's sets."""

    def in_range(self, stored: StoredSet, state: State) -> Mask: ...

    def equation(self, stored: StoredSet, prop: str) -> tuple[Equation, Sequence[Callable[[State], Mask]]]:
        """The set's equation for any values of its parameters, and where each of its inputs is known."""


def points_for(inputs: FitInputs, task: FitTask, prop: str, subject: Compound | None = None) -> Observations:
    """The sound points in the task's windows. Values quoted for comparison are a last resort."""
    datasets = [
        dataset
        for dataset in inputs.datasets(prop, task.compounds)
        if dataset.subject == subject and task.allows(dataset.source)
    ]
    is_pressure = si_unit(property_of(prop).unit) == "Pa"
    for candidates in (filter(is_own, datasets), datasets):
        points = Observations.of(candidates, len(task.compounds))
        state = points.state
        points = points.take(task.selects(state.T, points.values if is_pressure else state.p, state.x))
        if _may_have_reprints(points):
            points = points.take(independent(points, any_edition=True))
        if isinstance(FORMS[task.model], TemperatureEquation):
            points = near_1_atm(points)
        if len(points):
            break
    return points


def _may_have_reprints(points: Observations) -> bool:
    printed_in = {points.datasets[n].source.key for n in np.unique(points.owner)}
    return len(printed_in) > 1 and all(map(is_own, points.datasets))


def grouped(kinds: Sequence[Observations], by: str) -> list[list[Observations]]:
    """Each kind of points, in groups that share those of T, p and x that are in `by`."""
    states = [points.state for points in kinds]
    p = np.concatenate([state.p for state in states])
    if not len(p):
        return []
    columns = {
        "T": [(np.concatenate([state.T for state in states]), T_TOLERANCE)],
        "p": [(np.where(np.abs(p - ATMOSPHERE) < NEAR_ATMOSPHERE, ATMOSPHERE, p), 5 * P_TOLERANCE)],
        "x": [(np.concatenate(x), X_TOLERANCE) for x in zip(*(state.x for state in states), strict=True)],
    }
    levels = [
        np.searchsorted(distinct_levels(column.tolist(), tolerance), column, side="right")
        for name in by
        for column, tolerance in columns[name]
    ]
    groups = np.unique(np.transpose(levels), axis=0, return_inverse=True)[1].ravel()
    of_kind = np.split(groups, np.cumsum([len(points) for points in kinds])[:-1])
    return [
        [points.take(own == group) for points, own in zip(kinds, of_kind, strict=True)]
        for group in range(groups.max() + 1)
    ]


def described(group: Sequence[Observations]) -> str:
    """Its temperatures, and its composition if it has but one."""
    T = np.concatenate([points.state.T for points in group])
    x = np.concatenate([points.state.x[0] for points in group])
    temperatures = span(T.min(), T.max(), "K")
    if len(group[0].state.x) > 1 and np.ptp(x) <= 2 * X_TOLERANCE:
        return f"{temperatures}, x1 = {x[0]:g}"
    return temperatures
