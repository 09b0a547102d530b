"""Printed and saved sets of a pure liquid's equations in temperature."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from thermodb.checks.observations import Observations
from thermodb.checks.usable import near_1_atm
from thermodb.core.arrays import Array
from thermodb.core.notes import NoteKind, Severity
from thermodb.core.properties import property_of
from thermodb.core.state import State
from thermodb.engine.engine import Engine
from thermodb.engine.providers.correlations import families
from thermodb.engine.providers.theory import Theory
from thermodb.engine.request import Request
from thermodb.engine.sets import T_range, p_range, provenance_of
from thermodb.engine.surface import Provenance, Surface
from thermodb.models.kinds import TemperatureEquation
from thermodb.models.registry import models_of
from thermodb.store.stored import StoredSet

_NO_PRESSURE = NoteKind(
    "no_pressure",
    Severity.INFO,
    "The equation has no pressure. Above the boiling point it gives the saturated liquid.",
)


@dataclass(eq=False)
class _PureEquation(Theory):
    sigma: float = np.nan  # as the set states it

    @cached_property
    def _stated(self) -> float:
        """The usual relative uncertainty of the points in range; zero if they state none."""
        points = near_1_atm(Observations.of(self.engine.series(self.property, self.compounds), 1))
        points = points.take(self.covers(points.state) & (points.uncertainties > 0) & (points.values != 0))
        return float(np.median(points.uncertainties / np.abs(points.values))) if len(points) else 0.0

    def uncertainty(self, state: State) -> Array:
        value = np.abs(self.value(state)) * (np.nan if state.along else 1.0)
        scatter = self.deviation[0] * value if self.deviation[2] else self.sigma
        return np.asarray(
            np.hypot(scatter, np.hypot(self._stated, property_of(self.property).spread) * value)
        )

    def covers(self, state: State) -> Any:
        return super().covers(state) & (state.along != "p")

    def explain(self, state: State) -> Provenance:
        return self.provenance(state)


def _surface(engine: Engine, model: TemperatureEquation, stored: StoredSet) -> Surface:
    name, sigma = str(stored.property), stored.reported.get("sigma")
    saturated = property_of(name).kind == "equilibrium"  # the pressure is then no variable
    provenance = Provenance.merged(
        [provenance_of(stored), Provenance(notes=[] if saturated else [_NO_PRESSURE()])]
    )
    surface = _PureEquation(
        *(engine, f"{model.name} ({stored.source.key})", name, stored.compounds),
        lambda state: {name: model.at_temperature(stored.si, state.T)},
        *(T_range(stored), (0.0, np.inf) if saturated else p_range(stored), lambda state: provenance),
        sigma=sigma.si if sigma else np.nan,
    )
    surface.source = stored.source.key
    return surface


def pure_equations(engine: Engine, request: Request) -> list[Surface]:
    return [
        _surface(engine, model, stored)
        for model in models_of(TemperatureEquation).values()
        if len(request.compounds) == 1 and request.allows(model.name)
        for family in families(request, engine.sets(model.name, request.compounds))
        for stored in family
        if stored.property == request.property
    ]
