"""Theories such as ERAS and PFP: a pair's excess properties, and the pure liquids in their tables."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace

import numpy as np

from thermodb.core.arrays import Array, Values
from thermodb.core.notes import NoteKind, Severity
from thermodb.core.properties import property_of
from thermodb.core.records import Compound
from thermodb.core.state import State
from thermodb.engine.engine import Engine
from thermodb.engine.providers.correlations import families
from thermodb.engine.providers.theory import Theory
from thermodb.engine.request import Request
from thermodb.engine.sets import SetsOverTemperature, T_range, p_range, required_sets, values_at
from thermodb.engine.surface import Provenance, Surface
from thermodb.engine.thresholds import QUOTED_VALUE_SPREADS
from thermodb.evaluation.uncertainty import ErrorBudget
from thermodb.models.kinds import MovableTheory, TheoryModel
from thermodb.models.model import IncompleteError, System
from thermodb.models.registry import FORMS, model_of, models_of
from thermodb.store.stored import StoredSet

_TABULATED = NoteKind(
    "tabulated", Severity.INFO, "A literature value from the ERAS table, which states no uncertainty for it."
)
_CONTRADICTORY_TABLE = NoteKind(
    "contradictory_table",
    Severity.WARNING,
    "The table's volumes and expansivities contradict each other by {percent:.1g} %.",
)


def for_property(stored: StoredSet, property: str) -> StoredSet | None:
    """The set without the parameters that only other properties use. Errata on those no longer count.

    None if a parameter that this property needs was not fitted, since it cannot be taken as zero.
    """
    model = FORMS[stored.model]
    only_for = model.only_for if isinstance(model, TheoryModel) else {}
    if any(own == property and name not in stored.values for name, own in only_for.items()):
        return None
    unused = {name for name, own in only_for.items() if own != property}
    doubted = {erratum.column for erratum in stored.errata if erratum.action == "suspect"}
    values = {name: figure for name, figure in stored.values.items() if name not in unused}
    return replace(
        stored, values=values, status="validated" if doubted and doubted <= unused else stored.status
    )


def _surfaces(
    engine: Engine, property: str, compounds: Sequence[Compound], family: Sequence[StoredSet]
) -> Iterator[Theory]:
    """One for all of a paper's sets if they can be moved in T, and otherwise one a set."""
    first, movable = family[0], isinstance(FORMS[family[0].model], MovableTheory)
    usable = list(filter(None, (for_property(stored, property) for stored in family)))
    together = [[stored for stored in usable if stored.compounds == first.compounds]]
    for sets in filter(None, together if movable else ([stored] for stored in usable)):
        with suppress(IncompleteError):
            yield _surface(engine, property, compounds, sets)


def _surface(
    engine: Engine, property: str, compounds: Sequence[Compound], sets: Sequence[StoredSet]
) -> Theory:
    first, model = sets[0], model_of(sets[0].model, TheoryModel)
    own, required = SetsOverTemperature(sets), required_sets(engine, model, first.compounds, first)
    # The equations need not be symmetric, so they get the set's own order.
    order = [compounds.index(compound) for compound in first.compounds]

    def parts(state: State) -> dict[str, Values]:
        system = System(first.compounds, first.variant, values_at(required, state.T))
        ordered = State(state.T, state.p, tuple(state.x[index] for index in order))
        return model.parts(own.at(state.T), system, property, ordered)

    def relatives() -> Iterator[Theory]:
        others: dict[tuple[Compound, ...], list[StoredSet]] = {}
        for stored in engine.catalog.parameter_sets:
            alike = (stored.model, stored.source, stored.variant) == (model.name, first.source, first.variant)
            if alike and len(stored.compounds) == len(order) and stored.status != "rejected":
                others.setdefault(stored.compounds, []).append(stored)
        for system, family in others.items():
            yield from _surfaces(engine, property, system, family)

    def provenance(state: State) -> Provenance:
        return Provenance.merged(sets.provenance(state.T) for sets in (own, *required.values()))

    needs = "".join(
        f", where {name} was fitted," for name, only in model.only_for.items() if only == property
    )
    label = f"{model.name} ({first.source.key}){needs}"
    return Theory(
        engine, label, property, compounds, parts, T_range(*sets), p_range(*sets), provenance, relatives
    )


def of_mixtures(engine: Engine, request: Request) -> list[Surface]:
    size = len(request.compounds)
    return [
        surface
        for model in models_of(TheoryModel).values()
        if size > 1 and request.allows(model.name) and request.property in model.gives.get(size, ())
        for family in families(request, engine.sets(model.name, request.compounds))
        for surface in _surfaces(engine, request.property, request.compounds, family)
    ]


def _volume_misses(table: SetsOverTemperature) -> list[float]:
    """For each row, the least relative difference between its volume and another's, moved to its T by α."""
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
        return np.asarray(misses) if self.property == "molar_volume" else np.zeros(len(state.T))

    def budget(self, state: State) -> ErrorBudget:
        if state.along or self.deviation.points:
            return super().budget(state)
        value, usual = self.value(state), QUOTED_VALUE_SPREADS * property_of(self.property).spread
        return ErrorBudget(fit=(self._miss(state) * value) ** 2, spread=(usual * value) ** 2)

    def explain(self, state: State) -> Provenance:
        notes = [_TABULATED()]
        if (miss := self._miss(state).max()) > QUOTED_VALUE_SPREADS * property_of(self.property).spread:
            notes.append(_CONTRADICTORY_TABLE(percent=100 * miss))
        return Provenance.merged([super().explain(state), Provenance(notes=notes)])


def _tabulated(engine: Engine, request: Request, model: MovableTheory, sets: Sequence[StoredSet]) -> Theory:
    table, name = SetsOverTemperature(sets), model.tabulated[request.property]
    return _Tabulated(
        *(engine, f"{sets[0].model} ({sets[0].source.key})", request.property, request.compounds),
        lambda state: {name: table.at(state.T)[name] + 0.0 * state.T},
        *(T_range(*sets), p_range(*sets), lambda state: table.provenance(state.T)),
        table=table,
    )


def of_pure_liquids(engine: Engine, request: Request) -> list[Surface]:
    return [
        _tabulated(engine, request, model, sets)
        for model in models_of(MovableTheory).values()
        if len(request.compounds) == 1 and request.allows(model.name) and request.property in model.tabulated
        for sets in families(request, engine.sets(model.name, request.compounds))
    ]
