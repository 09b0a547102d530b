"""A pair's excess properties from any theory that declares its parts."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from thermodb.core.arrays import Values
from thermodb.core.records import Compound
from thermodb.core.state import State
from thermodb.engine.engine import Engine
from thermodb.engine.providers.correlations import families
from thermodb.engine.providers.theory import Theory
from thermodb.engine.request import Request
from thermodb.engine.required import SetsOverTemperature, required_sets, values_at
from thermodb.engine.sets import T_range, p_range
from thermodb.engine.surface import Provenance, Surface
from thermodb.models.kinds import MovableTheory, TheoryModel
from thermodb.models.model import IncompleteError, System
from thermodb.models.registry import FORMS, model_of, models_of
from thermodb.store.stored import StoredSet


def for_property(stored: StoredSet, property: str) -> StoredSet | None:
    """The set without parameters that enter another property alone, and so without any doubt about those.

    None if it lacks one that this property needs: that was not fitted, which is not zero.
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
    usable = [one for stored in family if (one := for_property(stored, property))]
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
        return Provenance.merged(one.provenance(state.T) for one in (own, *required.values()))

    needs = "".join(
        f", where {name} was fitted," for name, only in model.only_for.items() if only == property
    )
    label = f"{model.name} ({first.source.key}){needs}"
    return Theory(
        engine, label, property, compounds, parts, T_range(*sets), p_range(*sets), provenance, relatives
    )


def mixture_theories(engine: Engine, request: Request) -> list[Surface]:
    size = len(request.compounds)
    return [
        surface
        for model in models_of(TheoryModel).values()
        if size > 1 and request.allows(model.name) and request.property in model.gives.get(size, ())
        for family in families(request, engine.sets(model.name, request.compounds))
        for surface in _surfaces(engine, request.property, request.compounds, family)
    ]
