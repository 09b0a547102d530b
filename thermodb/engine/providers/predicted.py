"""The surfaces of predictions from the library: pure liquids, pairs, and mixtures built from pairs."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any

import numpy as np

from thermodb.core.arrays import Values
from thermodb.core.errors import NoDataError
from thermodb.core.properties import PROPERTIES
from thermodb.core.records import Compound, molar_masses
from thermodb.core.region import Span
from thermodb.core.state import ATMOSPHERE, State
from thermodb.core.text import span
from thermodb.core.thresholds import ROOM_K
from thermodb.engine.choice import Choice
from thermodb.engine.compose import Derived, Pure
from thermodb.engine.ends import Bridged, bridged
from thermodb.engine.engine import Engine
from thermodb.engine.from_pairs import from_pairs
from thermodb.engine.joined import Joined
from thermodb.engine.liquid import liquid_of
from thermodb.engine.providers import mlir
from thermodb.engine.providers.evaluated import LEARNT, PREDICTED, Evaluated, evaluated
from thermodb.engine.ranges import Ranged
from thermodb.engine.request import Request
from thermodb.engine.surface import Provenance, Surface, mixing_taper
from thermodb.engine.thresholds import EXCESS_CHANGES
from thermodb.evaluation.correlation import Correlation
from thermodb.evaluation.uncertainty import ErrorBudget, of_fit
from thermodb.models.model import Tier
from thermodb.store.stored import StoredSet


@dataclass(eq=False)
class _Series(Ranged):
    """The excess term W of a predicted set, for states in the order of `compounds`."""

    engine: Engine
    stored: StoredSet
    compounds: tuple[Compound, ...]
    size: float = 1.0  # what a relative spread of 1 amounts to in W

    @cached_property
    def _excess_only(self) -> Correlation:
        return Correlation(replace(self.stored, variant="excess"))

    def __post_init__(self) -> None:
        self.region = self._excess_only.region

    def own(self, state: State) -> State:
        return state if self.compounds == self.stored.compounds else State(state.T, state.p, state.x[::-1])

    def shows_slope(self, along: str | None) -> bool:
        return True  # a mixture's slopes are mostly those of its liquids

    @property
    def reach(self) -> Span:
        low, high = self.region.x[0]
        return (low, high) if self.compounds == self.stored.compounds else (1.0 - high, 1.0 - low)

    def knows_beyond(self) -> bool:
        return True

    def value(self, state: State) -> Values:
        own = self.own(state)
        return (
            self._excess_only.value_at(own.T, own.p, *own.x)
            if isinstance(own.T, float)
            else self._excess_only.values(own)
        )

    def budget(self, state: State) -> ErrorBudget:
        if state.along == "x" and self.stored.model != "solution":
            state = replace(state, x=(state.T * 0.0 + 0.5,) * 2)
        own, sizes = of_fit(self._excess_only, self.own(state)), np.abs(self.value(state))
        if state.along:
            size = own if state.along == "x" else np.hypot(own, sizes)
            return ErrorBudget(growth=[(size * EXCESS_CHANGES[state.along]) ** 2])
        spread = self.stored.reported["spread"].si * self.size * mixing_taper(state)
        return ErrorBudget(own**2, spread**2, growth=[((sizes + own) * state.p * EXCESS_CHANGES["p"]) ** 2])

    def explain(self, state: State) -> Provenance:
        notes = [PREDICTED(text=self.stored.note)]
        if self.stored.model != "solution":
            notes += filter(
                None, [self.engine.predictions.why_unmixed(self.compounds, float(state.T.mean()))]
            )
        return Provenance([LEARNT], list(self.stored.fitted_to), notes, tier=Tier.PREDICTION)

    def limits(self, state: State) -> list[str]:
        region, first = self.region, self.stored.compounds[0].name
        text = f"the prediction covers {span(*region.T, 'K')} and up to {region.p[1] / 1e6:g} MPa"
        return [f"{text}, at x({first}) = {span(*region.x[0])}" if region.x[0][0] > 0 else text]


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


def _liquid(engine: Engine, request: Request, compound: Compound) -> Choice:
    """A mixture may be a liquid where one of its components alone would boil."""
    part = Request(request.property, (compound,))

    def without_boiling_limit(offer: Callable[[Engine, Request], Sequence[Any]]) -> list[Surface]:
        return [option.without_boiling() for option in offer(engine, part)]

    offers = (partial(without_boiling_limit, offer) for offer in (evaluated, predicted))
    return engine.remember((part, "liquid"), lambda: Choice(*offers, seamless=part.seamless))


def _pair(engine: Engine, request: Request, *pair: Compound) -> Choice:
    part = Request(request.property, pair)
    offers = (partial(offer, engine, part) for offer in (_measured_pair, predicted))
    return engine.remember((part, "pair"), lambda: Choice(*offers, seamless=part.seamless))


def _measured_pair(engine: Engine, request: Request) -> list[Surface]:
    liquid = partial(_liquid, engine, request)
    return [bridged(measured, request, measured.reach, liquid) for measured in evaluated(engine, request)]


def to_predicted_ends(engine: Engine, request: Request) -> list[Surface]:
    """A measured pair whose range stops short of a liquid, which may then be a predicted one."""
    pairs = _measured_pair(engine, request) if len(request.compounds) == 2 and request.is_open else []
    return [pair for pair in pairs if isinstance(pair, Bridged)]


def _of_enthalpy(engine: Engine, request: Request) -> list[Surface]:
    from thermodb.engine.equilibrium.surfaces import OfLiquid
    from thermodb.engine.equilibrium.system import predicted_system

    try:
        return [OfLiquid(predicted_system(engine, request.compounds), request)]
    except NoDataError:
        return []


def _joined(engine: Engine, request: Request, prediction: Surface, reach: Span = (0.0, 1.0)) -> Surface:
    """It goes on from the edge of the system's own evaluation, where there is one."""
    measured = evaluated(engine, Request(request.property, request.compounds))
    return Joined(prediction, measured[0], reach) if measured else prediction


def _of_pair(engine: Engine, request: Request) -> list[Surface]:
    name, pair, predictions = request.property, request.compounds, engine.predictions
    if name == "excess_molar_enthalpy":
        return [_joined(engine, request, surface) for surface in _of_enthalpy(engine, request)]
    if PROPERTIES[name].excess:
        stored = predictions.pair(name, pair)
        return [_joined(engine, request, _Series(engine, stored, pair))] if stored else []
    liquid = partial(_liquid, engine, request)
    liquids = {compound: Pure(liquid(compound), compound.name) for compound in pair if liquid(compound)}
    if len(liquids) == 2 and (stored := predictions.pair(name, pair)):
        ends = [np.asarray(pure.value(State(ROOM_K, ATMOSPHERE, (1.0,)))) for pure in liquids.values()]
        sizes = {"molar_volume": np.divide(molar_masses(pair), ends), "molar": ends}
        series = _Series(engine, stored, pair, float(np.mean(sizes.get(str(stored.variant), 1.0))))
        return [_joined(engine, request, Derived(_mixed(stored, pair), [series, *liquids.values()]))]
    solutions = []
    for solvent in sorted(liquids, key=lambda compound: compound.name):  # the same for either order
        (solute,) = set(pair) - {solvent}
        if stored := predictions.solution(name, solvent, solute):
            series = _Series(engine, stored, pair)
            solution = _joined(
                engine, request, Derived(_mixed(stored, pair), [series, liquids[solvent]]), series.reach
            )
            solutions.append(bridged(solution, request, series.reach, liquid))
    return solutions


def predicted(engine: Engine, request: Request) -> Sequence[Surface]:
    compounds, prop = request.compounds, PROPERTIES[request.property]
    if request.sources or request.variant or request.component or not request.allows(LEARNT):
        return []
    if len(compounds) == 1:
        correlation = engine.predictions.pure(prop.name, compounds[0])
        return [_joined(engine, request, Evaluated(engine, correlation, compounds))] if correlation else []
    if not (prop.mixing or prop.excess):
        return []
    if len(compounds) == 2:
        return _of_pair(engine, request)
    return from_pairs(engine, request, partial(_liquid, engine, request), partial(_pair, engine, request))


def by_groups(engine: Engine, request: Request) -> list[Surface]:
    """The modified LIR, for liquids between their evaluated melting and boiling points."""
    liquids = tuple(liquid_of(engine, compound).compound for compound in request.compounds)
    surfaces = mlir.by_groups(engine, replace(request, compounds=liquids))
    measured = evaluated(engine, request) if surfaces and request.property == "density" else []
    return [Joined(surface, measured[0]) if measured else surface for surface in surfaces]
