"""One set's equation with all that it requires, for any values of its parameters."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from thermodb.core.arrays import Parameters, Values
from thermodb.core.state import State
from thermodb.engine.engine import Engine
from thermodb.engine.precedence import options_for
from thermodb.engine.providers.correlations import pair_terms
from thermodb.engine.request import Request
from thermodb.engine.sets import T_range, required_sets, values_at
from thermodb.engine.surface import Surface
from thermodb.models.kinds import (
    DensityEquation,
    IsothermEquation,
    MovableTheory,
    TemperatureEquation,
    TheoryModel,
)
from thermodb.models.model import IncompleteError, System, Tier
from thermodb.models.registry import FORMS
from thermodb.store.stored import StoredSet


class Equation(NamedTuple):
    """`value` takes states in the set's own component order. It holds where all its `inputs` do."""

    value: Callable[[Parameters, State], Values]
    inputs: Sequence[Surface] = ()


def equation_of(engine: Engine, stored: StoredSet, property: str) -> Equation:
    """Raises IncompleteError where something that it needs is not stored."""
    model, compounds = FORMS[stored.model], stored.compounds
    if isinstance(model, TemperatureEquation):
        return Equation(lambda values, at: model.at_temperature(values, at.T))
    if isinstance(model, IsothermEquation):
        pairs = pair_terms(engine, stored, compounds)
        return Equation(
            lambda values, at: model.evaluate(values, at.p, at.x) + sum(pair.value(at) for pair in pairs),
            pairs,
        )
    if isinstance(model, DensityEquation):
        if not (density := options_for(engine, Request("density", compounds), Tier.DATA)):
            raise IncompleteError("no density of this system")
        return Equation(lambda values, at: model.of_density(values, density.value(at)), [density])
    if not isinstance(model, TheoryModel):
        raise IncompleteError(f"no equation of {model.name} by itself")
    required = required_sets(engine, model, compounds, stored)

    def value(values: Parameters, at: State) -> Values:
        if isinstance(model, MovableTheory) and required:
            values = model.move(values, T_range(stored)[0], at.T)
        system = System(compounds, stored.variant, values_at(required, at.T))
        return sum(model.parts(values, system, property, at).values())

    return Equation(value)
