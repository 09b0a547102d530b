"""The permittivity as a function of the density alone: a straight line, or 1/ε against 1/ρ.

No paper prints these lines, so they are fitted to the stored points when asked for.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from thermodb.checks.observations import Observations, rms
from thermodb.core.arrays import Array, Parameters, Values
from thermodb.core.notes import NoteKind, Severity
from thermodb.core.state import State
from thermodb.core.text import span
from thermodb.core.thresholds import X_TOLERANCE
from thermodb.engine.axis import Axis
from thermodb.engine.engine import Engine
from thermodb.engine.ranges import Ranged, printed_region
from thermodb.engine.request import Request
from thermodb.engine.surface import Provenance, Surface
from thermodb.evaluation.fits.theories import fit_density_line
from thermodb.evaluation.fits.thresholds import FEWEST_POINTS_OF_A_LINE
from thermodb.evaluation.uncertainty import ErrorBudget
from thermodb.models.kinds import DensityEquation
from thermodb.models.model import Tier
from thermodb.models.registry import FORMS
from thermodb.store.stored import StoredDataset

_LINE_FITTED = NoteKind(
    "line_fitted",
    Severity.INFO,
    "The line is fitted here to {points} points, for each composition, with calculated densities.",
)


@dataclass(eq=False)
class _Lines(Ranged):
    label: str
    equation: Callable[[Parameters, Values], Values]
    density: Surface
    axis: Axis
    lines: Array  # intercepts and slopes, one column a composition
    fitted: State
    provenance: Provenance
    errors: ErrorBudget = field(init=False)  # of the value, the same at all states

    def inner(self) -> Sequence[Surface]:
        return [self.density]

    def value(self, state: State) -> Values:
        intercept, slope = self.lines @ self.axis.weights(state.x[0])
        return self.equation({"intercept": intercept, "slope": slope}, self.density.value(state))

    def __post_init__(self) -> None:
        T, p, self._x = (
            (column.min(), column.max()) for column in (self.fitted.T, self.fitted.p, self.fitted.x[0])
        )
        self.region = replace(printed_region(T, p), x=((self._x[0] - X_TOLERANCE, self._x[1] + X_TOLERANCE),))

    def covers(self, state: State) -> Any:
        return super().covers(state) & self.density.covers(state)

    def budget(self, state: State) -> ErrorBudget:
        return replace(self.errors, fit=np.full(len(state.T), np.nan if state.along else self.errors.fit))

    def explain(self, state: State) -> Provenance:
        merged = Provenance.merged([self.provenance, self.density.explain(state)])
        return replace(merged, models=[self.label])

    def limits(self, state: State) -> list[str]:
        (own,) = super().limits(state)
        return [f"{own}, at x1 = {span(*self._x)}", *self.density.limits(state)]


def _of_source(model: DensityEquation, datasets: Sequence[StoredDataset], density: Surface) -> list[Surface]:
    points = Observations.of(datasets, len(datasets[0].compounds))
    points = points.take(density.covers(points.state))
    compositions, counts = np.unique(points.state.x[0].round(3), return_counts=True)
    points = points.take(np.isin(points.state.x[0].round(3), compositions[counts >= FEWEST_POINTS_OF_A_LINE]))
    if not len(points):
        return []
    axis, rho = Axis(points.state.x[0].tolist(), X_TOLERANCE), np.asarray(density.value(points.state))
    knots = np.array([axis.index(x) for x in points.state.x[0]])
    rows = (knots == knot for knot in range(len(axis.knots)))
    lines = np.array(
        [fit_density_line(model, points.state.take(r), points.values[r], rho[r]) for r in rows]
    ).T
    provenance = Provenance([model.name], [datasets[0].source], [_LINE_FITTED(points=len(points))])
    surface = _Lines(model.name, model.of_density, density, axis, lines, points.state, provenance)
    misses, stated = points.values - surface.value(points.state), np.nan_to_num(rms(points.uncertainties))
    surface.errors = ErrorBudget(fit=rms(misses) ** 2, spread=stated**2)
    return [surface]


def lines(engine: Engine, request: Request) -> list[Surface]:
    model = FORMS.get(request.model or "")
    if (
        not isinstance(model, DensityEquation)
        or request.property not in model.properties
        or len(request.compounds) > 2
    ):
        return []
    density = engine.from_sets(Request("density", request.compounds), Tier.DATA)
    by_source: dict[str, list[StoredDataset]] = {}
    for dataset in engine.series(request.property, request.compounds) if density else ():
        if request.allows_source(dataset.source):
            by_source.setdefault(dataset.source.key, []).append(dataset)
    return [surface for datasets in by_source.values() for surface in _of_source(model, datasets, density)]
