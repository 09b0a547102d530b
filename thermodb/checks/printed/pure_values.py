"""A paper's values for a pure liquid must agree: the ends of its mixtures, and those that it quotes."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from thermodb.checks.flags import point_text, report_points, value_text
from thermodb.checks.observations import Observations, is_own, rms, state_of
from thermodb.checks.printed.scope import Scope
from thermodb.checks.thresholds import (
    FEWEST_QUOTES,
    QUOTE_QUANTILE,
    QUOTE_QUANTILE_SIGMAS,
    QUOTE_SIGMAS,
    TABLE_SIGMAS,
)
from thermodb.core.arrays import Array, Mask
from thermodb.core.findings import PURE_ENDS, QUOTED_VALUE, Finding
from thermodb.core.properties import PROPERTIES, Property
from thermodb.core.quantities import percent
from thermodb.core.state import State
from thermodb.core.thresholds import P_TOLERANCE, T_TOLERANCE
from thermodb.store.stored import StoredDataset


def _same_conditions(states: State, points: Observations) -> Mask:
    """One row a state: which points are at its temperature and pressure."""
    same_T = np.abs(states.T[:, None] - points.state.T) <= T_TOLERANCE
    return np.asarray(same_T & (np.abs(states.p[:, None] - points.state.p) <= P_TOLERANCE))


def medians_at(states: State, points: Observations) -> Array:
    """The median of the points at each state; NaN where there is none."""
    rows = _same_conditions(states, points)
    return np.array([np.median(points.values[row]) if row.any() else np.nan for row in rows])


def pure_ends(scope: Scope) -> Iterator[Finding]:
    """The pure ends of a paper's mixtures must agree with each other, and have no excess."""
    for source in scope.transcribed:
        ends = dict.fromkeys(
            (dataset.property, compound)
            for dataset in scope.datasets_of(source)
            for compound in dataset.compounds
            if len(dataset.compounds) > 1 and dataset.subject is None and dataset.property in PROPERTIES
        )
        for name, compound in ends:
            points = scope.own_points(source, name, [compound])
            yield from _disagreeing_ends(points, PROPERTIES[name], compound.name)


def _disagreeing_ends(points: Observations, prop: Property, liquid: str) -> Iterator[Finding]:
    repeats = _same_conditions(points.state, points) & ~np.eye(len(points), dtype=bool)
    u = np.where(np.isnan(points.uncertainties), prop.spread * np.abs(points.values), points.uncertainties)
    for index, value in enumerate(points.values):
        others = points.values[repeats[index] & points.sound]
        if prop.excess:
            if abs(value) > u[index]:
                point = points.point(index)
                yield report_points(PURE_ENDS, "error", f"Pure {liquid} has the {point_text(point)}.", point)
        elif (
            len(others) and u[index] and np.abs(others - value).min() > TABLE_SIGMAS * np.sqrt(2.0) * u[index]
        ):
            point = points.point(index)
            elsewhere = value_text(point, float(np.median(others)))
            evidence = f"Pure {liquid} has the {point_text(point)}, and {elsewhere} elsewhere in the paper."
            yield report_points(
                PURE_ENDS, "warning", evidence, point, points.take(repeats[index]).as_datasets()
            )


class _Quote(NamedTuple):
    point: StoredDataset
    deviation: float  # from the paper's own value, relative
    uncertainty: float  # of the paper's own value, relative

    @property
    def claim(self) -> tuple[object, ...]:
        """Who is said to have measured what."""
        return self.point.quoted_from, self.point.compounds, self.point.T_K[0], self.point.p_MPa.tobytes()


def quoted_values(scope: Scope) -> Iterator[Finding]:
    """A literature value that a paper quotes must agree with the paper about as well as its other quotes."""
    for source in scope.transcribed:
        by_property: dict[str, list[_Quote]] = {}
        for dataset in scope.datasets_of(source):
            if len(dataset.compounds) == 1 and not is_own(dataset):
                by_property.setdefault(dataset.property, []).extend(_quotes(scope, dataset))
        for quotes in by_property.values():
            if len(quotes) >= FEWEST_QUOTES:
                yield from _stray_quotes(quotes)


def _quotes(scope: Scope, dataset: StoredDataset) -> list[_Quote]:
    measured = scope.sound_pure_points(dataset.source, dataset.property, dataset.compounds[0])
    with np.errstate(all="ignore"):
        deviations = dataset.values * dataset.to_si / medians_at(state_of(dataset), measured) - 1.0
        u = float(np.nan_to_num(rms(measured.uncertainties / measured.values)))
    return [_Quote(dataset.take([n]), deviations[n], u) for n in np.flatnonzero(np.isfinite(deviations))]


def _stray_quotes(quotes: list[_Quote]) -> Iterator[Finding]:
    deviations = [abs(quote.deviation) for quote in quotes]
    scatter = float(np.quantile(deviations, QUOTE_QUANTILE)) / QUOTE_QUANTILE_SIGMAS
    for quote in quotes:
        limit = QUOTE_SIGMAS * max(scatter, quote.uncertainty)
        apart = max(abs(other.deviation - quote.deviation) for other in quotes if other.claim == quote.claim)
        if abs(quote.deviation) > limit:
            problem = f"{percent(abs(quote.deviation))} from the paper's own"
        elif apart > limit:
            problem = f"{percent(apart)} from another that is credited to the same work"
        else:
            continue
        evidence = (
            f"The quoted {point_text(quote.point)} is {problem}. "
            f"The paper's quoted values scatter by {percent(scatter)}."
        )
        yield report_points(QUOTED_VALUE, "warning", evidence, quote.point)
