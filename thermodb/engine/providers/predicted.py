"""The surfaces of what the library has learnt: pure liquids, pairs, and mixtures built from pairs."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any

import numpy as np

from thermodb.core.arrays import Array, Values
from thermodb.core.errors import NoDataError
from thermodb.core.properties import PROPERTIES
from thermodb.core.records import Compound, molar_masses
from thermodb.core.state import State
from thermodb.core.text import span
from thermodb.engine.compose import Choice, Derived, Pure
from thermodb.engine.engine import Engine
from thermodb.engine.from_pairs import from_pairs
from thermodb.engine.joined import Joined
from thermodb.engine.providers.evaluated import LEARNT, PREDICTED, Evaluated, evaluated
from thermodb.engine.request import Request
from thermodb.engine.surface import Provenance, Surface, mixing_taper
from thermodb.evaluation.correlation import Correlation
from thermodb.evaluation.uncertainty import of_fit
from thermodb.models.model import Tier
from thermodb.store.stored import StoredSet

# How fast an excess may change, as for an evaluated one.
_SLOPES = {"T": 1 / 60, "p": 1 / 100e6, "x": 4.0}


@dataclass(eq=False)
class _Series(Surface):
    """The excess term W of a predicted set, for states in the order of `compounds`."""

    engine: Engine
    stored: StoredSet
    compounds: tuple[Compound, ...]
    size: float = 1.0  # what a relative spread of 1 amounts to in W

    @cached_property
    def _alone(self) -> Correlation:
        return Correlation(replace(self.stored, variant="excess"))

    def _own(self, state: State) -> State:
        return state if self.compounds == self.stored.compounds else State(state.T, state.p, state.x[::-1])

    def knows_beyond(self) -> bool:
        return True

    def value(self, state: State) -> Values:
        own = self._own(state)
        return (
            self._alone.value_at(own.T, own.p, *own.x)
            if isinstance(own.T, float)
            else self._alone.values(own)
        )

    def covers(self, state: State) -> Any:
        return self._alone.region.covers(self._own(state))

    def uncertainty(self, state: State) -> Array:
        if state.along == "x" and self.stored.model != "solution":
            state = replace(state, x=(state.T * 0.0 + 0.5,) * 2)
        own, sizes = of_fit(self._alone, self._own(state)), np.abs(self.value(state))
        if state.along:
            return np.asarray(np.hypot(own, sizes * (state.along != "x")) * _SLOPES[state.along])
        spread = self.stored.reported["spread"].si * self.size * mixing_taper(state)
        return np.asarray(np.sqrt(own**2 + spread**2 + ((sizes + own) * state.p * _SLOPES["p"]) ** 2))

    def explain(self, state: State) -> Provenance:
        notes = [PREDICTED(text=self.stored.note)]
        if self.stored.model != "solution":
            notes += filter(
                None, [self.engine.predictions.why_unmixed(self.compounds, float(state.T.mean()))]
            )
        return Provenance([LEARNT], list(self.stored.fitted_to), notes, tier=Tier.PREDICTION)

    def limits(self, state: State) -> list[str]:
        region, first = self._alone.region, self.stored.compounds[0].name
        text = f"the prediction covers {span(*region.T, 'K')} and up to {region.p[1] / 1e6:g} MPa"
        return [text + f", at x({first}) = {span(*region.x[0])}" * (region.x[0][0] > 0)]


def _mixed(stored: StoredSet, compounds: tuple[Compound, ...]) -> Callable[..., Values]:
    """The set's own rule, from W and the pure liquids in the order of `compounds`."""
    masses = molar_masses(compounds)
    weight = float(np.exp(stored.si["skew"] * (1 if compounds == stored.compounds else -1)))

    def formula(state: State, W: Any, first: Any, second: Any = None) -> Any:
        x1, x2 = state.x
        if second is None:
            return first * np.exp(W)
        if stored.variant == "molar_volume":
            return (x1 * masses[0] + x2 * masses[1]) / (x1 * masses[0] / first + x2 * masses[1] / second + W)
        if stored.variant == "molar":
            return x1 * first + x2 * second + W
        z = x1 * weight / (x1 * weight + x2)
        return first**z * second ** (1.0 - z) * np.exp(W)

    return formula


def _options(engine: Engine, request: Request, *compounds: Compound) -> Choice:
    """Of a smaller system: its evaluation, and then what is predicted."""
    part = Request(request.property, compounds)
    return engine.remember(
        (part, "part"), lambda: Choice(partial(evaluated, engine, part), partial(predicted, engine, part))
    )


def _liquid(engine: Engine, request: Request, compound: Compound) -> Choice:
    """A mixture may be a liquid where one of its components alone would boil."""

    def unboiled() -> list[Surface]:
        return [one.without_boiling() for one in _options(engine, request, compound)]  # type: ignore[attr-defined]

    return Choice(unboiled)


def _of_enthalpy(engine: Engine, request: Request) -> list[Surface]:
    from thermodb.engine.equilibrium.surfaces import OfLiquid
    from thermodb.engine.equilibrium.system import predicted_system

    try:
        return [OfLiquid(predicted_system(engine, request.compounds), request)]
    except NoDataError:
        return []


def _of_pair(engine: Engine, request: Request) -> list[Surface]:
    name, pair, predictions = request.property, request.compounds, engine.predictions
    if name == "excess_molar_enthalpy":
        return _of_enthalpy(engine, request)
    if PROPERTIES[name].excess:
        return [_Series(engine, stored, pair)] if (stored := predictions.pair(name, pair)) else []
    liquids = {one: Pure(found, one.name) for one in pair if (found := _liquid(engine, request, one))}
    if len(liquids) == 2 and (stored := predictions.pair(name, pair)):
        ends = [np.asarray(one.value(State(298.15, 101325.0, (1.0,)))) for one in liquids.values()]
        sizes = {"molar_volume": np.divide(molar_masses(pair), ends), "molar": ends}.get(
            str(stored.variant), 1.0
        )
        series = _Series(engine, stored, pair, float(np.mean(sizes)))
        return [Derived(_mixed(stored, pair), [series, *liquids.values()])]
    solutions = ((one, predictions.solution(name, one, pair[pair[0] == one])) for one in liquids)
    return [
        Derived(_mixed(stored, pair), [_Series(engine, stored, pair), liquids[solvent]])
        for solvent, stored in solutions
        if stored
    ]


def predicted(engine: Engine, request: Request) -> Sequence[Surface]:
    """Each goes on from the edge of the system's own evaluation, where it has one."""
    name, compounds, known = request.property, request.compounds, PROPERTIES[request.property]
    if request.sources or request.variant or request.component or not request.allows(LEARNT):
        return []
    found: Sequence[Surface] = []
    if len(compounds) == 1 and (correlation := engine.predictions.pure(name, compounds[0])):
        found = [Evaluated(engine, correlation, compounds)]
    elif len(compounds) == 2 and (known.mixing or known.excess):
        found = _of_pair(engine, request)
    elif len(compounds) > 2 and (known.mixing or known.excess):
        found = from_pairs(request, partial(_liquid, engine, request), partial(_options, engine, request))
    measured = evaluated(engine, Request(name, compounds)) if found and len(compounds) < 3 else []
    return [Joined(one, measured[0]) for one in found] if measured else found
