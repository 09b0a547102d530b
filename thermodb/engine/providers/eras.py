"""The pure liquids' volumes, expansivities and compressibilities in the tables of a theory such as ERAS."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from thermodb.core.arrays import Array
from thermodb.core.notes import NoteKind, Severity
from thermodb.core.properties import property_of
from thermodb.core.state import State
from thermodb.engine.engine import Engine
from thermodb.engine.providers.correlations import families
from thermodb.engine.providers.theory import Theory
from thermodb.engine.request import Request
from thermodb.engine.required import SetsOverTemperature
from thermodb.engine.sets import T_range, p_range
from thermodb.engine.surface import Provenance, Surface
from thermodb.models.kinds import MovableTheory
from thermodb.models.registry import model_of, models_of
from thermodb.store.stored import StoredSet

_UNSTATED = 5**0.5  # times the spread between laboratories, for a value that is quoted without an uncertainty
_TABULATED = NoteKind(
    "tabulated", Severity.INFO, "A literature value from the ERAS table, which states no uncertainty for it."
)
_CONTRADICTORY_TABLE = NoteKind(
    "contradictory_table",
    Severity.WARNING,
    "The table's volumes and expansivities contradict each other by {percent:.1g} %.",
)


def _volume_misses(table: SetsOverTemperature) -> list[float]:
    """For each row, the share by which its volume misses the nearest that another row and its α give."""
    model = model_of(table.sets[0].model, MovableTheory)
    rows = list(zip(table.sets, table.temperatures, strict=True))
    return [
        min(
            (
                abs(float(model.move(other.si, T0, T)["V_m"]) / stored.si["V_m"] - 1.0)
                for other, T0 in rows
                if other is not stored and other.status != "suspect"
            ),
            default=0.0,
        )
        for stored, T in rows
    ]


@dataclass(eq=False)
class _Tabulated(Theory):
    """The theory's inputs: literature values, with the uncertainty of any that is quoted without one."""

    table: SetsOverTemperature = field(kw_only=True)

    def _miss(self, state: State) -> Array:
        misses = np.interp(state.T, self.table.temperatures, _volume_misses(self.table))
        return np.asarray(misses * (self.property == "molar_volume"))

    def uncertainty(self, state: State) -> Array:
        if state.along or self.deviation[2]:
            return super().uncertainty(state)
        usual = _UNSTATED * property_of(self.property).spread
        return np.asarray(np.abs(self.value(state)) * np.hypot(usual, self._miss(state)))

    def explain(self, state: State) -> Provenance:
        notes = [_TABULATED()]
        if (miss := self._miss(state).max()) > _UNSTATED * property_of(self.property).spread:
            notes.append(_CONTRADICTORY_TABLE(percent=100 * miss))
        return Provenance.merged([super().explain(state), Provenance(notes=notes)])


def _surface(engine: Engine, request: Request, model: MovableTheory, sets: Sequence[StoredSet]) -> Theory:
    table, name = SetsOverTemperature(sets), model.tabulated[request.property]
    return _Tabulated(
        *(engine, f"{sets[0].model} ({sets[0].source.key})", request.property, request.compounds),
        lambda state: {name: table.at(state.T)[name] + 0.0 * state.T},
        *(T_range(*sets), p_range(*sets), lambda state: table.provenance(state.T)),
        table=table,
    )


def pure_liquids(engine: Engine, request: Request) -> list[Surface]:
    return [
        _surface(engine, request, model, sets)
        for model in models_of(MovableTheory).values()
        if len(request.compounds) == 1 and request.allows(model.name) and request.property in model.tabulated
        for sets in families(request, engine.sets(model.name, request.compounds))
    ]
