"""What the activity models give, as properties for `calculate` and `function`."""

from abc import abstractmethod
from collections.abc import Iterable
from typing import Any

import numpy as np

from thermodb.core.arrays import Array, Mask, Values
from thermodb.core.errors import NoDataError
from thermodb.core.notes import NoteKind, Severity
from thermodb.core.state import State
from thermodb.engine.engine import Engine
from thermodb.engine.equilibrium.answers import Answer, Question
from thermodb.engine.equilibrium.stability import liquids_of
from thermodb.engine.equilibrium.system import Miss, System, region_of, system_of
from thermodb.engine.equilibrium.uncertainty import of_liquid
from thermodb.engine.request import SATURATION, Request
from thermodb.engine.surface import Provenance, Surface, mixing_taper
from thermodb.models.activity.liquid import Liquid
from thermodb.models.registry import ACTIVITY_MODELS

# Up to here an excess volume of 1 cm3/mol moves an activity coefficient by 0.2 %.
_HIGHEST_PA = 5e6
_HIGHEST_IF_PREDICTED_PA = 20e6  # and up to here it moves H^E by 20 J/mol, less than a prediction misses
_ENTHALPY = "excess_molar_enthalpy"
_UNSTABLE_LIQUID = NoteKind(
    "unstable_liquid",
    Severity.WARNING,
    "The value is that of one liquid, which is not stable here: it splits in two.",
)


def system_for(engine: Engine, request: Request) -> System:
    if request.sources is not None or request.variant:
        raise NoDataError(
            f"The {request.property} comes from activity models that are fitted to all papers together, "
            "so it takes no source and no variant."
        )
    system = system_of(engine, request.compounds, None if request.model == "data_fit" else request.model)
    needs = ["vle"] if request.property in SATURATION else ["enthalpy"] * (request.property == _ENTHALPY)
    if not (engine.predicts or request.model) and system.is_predicted(*needs):
        raise NoDataError(f"The {request.property} of {system.name} would be a prediction.")
    return system


def question_for(system: System, property: str, state: State) -> Question:
    free, dew = SATURATION[property]
    return Question(
        system, None if free == "T" else state.T, None if free == "p" else state.p, np.array(state.x), dew
    )


class _OfSystem(Surface):
    def __init__(self, system: System, request: Request) -> None:
        self.system, self.request = system, request

    @abstractmethod
    def _values(self, state: State) -> Array: ...

    @abstractmethod
    def _misses(self, state: State) -> Iterable[Miss]: ...

    def may_be_suspect(self) -> bool:
        return any(stored.status == "suspect" for stored in self.system.sets.values())

    def knows_beyond(self) -> bool:
        return True

    def value(self, state: State) -> Values:
        values = self._values(state.as_arrays())
        return float(values[0]) if isinstance(state.T, float) else values

    def covers(self, state: State) -> Any:
        inside: Mask = ~np.any([which for which, _ in self._misses(state.as_arrays())], axis=0)
        return bool(inside[0]) if isinstance(state.T, float) else inside

    def limits(self, state: State) -> list[str]:
        return [limit for which, limit in self._misses(state) if which[0]]


class OfLiquid(_OfSystem):
    """An activity coefficient, G^E or H^E."""

    @property
    def _is_enthalpy(self) -> bool:
        return self.request.property == _ENTHALPY

    def _of(self, liquid: Liquid, state: State) -> Array:
        if self.request.component:
            place = self.request.compounds.index(self.request.component)
            return np.asarray(np.exp(liquid.ln_gamma(state.T, state.x)[place]))
        wanted = liquid.enthalpy if self._is_enthalpy else liquid.gibbs
        return wanted(state.T, state.x)

    def _values(self, state: State) -> Array:
        return self._of(self.system.liquid, state)

    def _misses(self, state: State) -> Iterable[Miss]:
        yield from self.system.liquid_misses(state.T, np.array(state.x), diluted=bool(self.request.component))
        rough = self._is_enthalpy and all(stored.predicted for stored in self.system.sets.values())
        highest = _HIGHEST_IF_PREDICTED_PA if rough else _HIGHEST_PA
        yield state.p > highest, f"{self.system.model} covers up to {highest / 1e6:g} MPa"

    def remoteness(self, state: State) -> Array:
        each = [np.abs(state.T - np.clip(state.T, *region_of(one).T)) for one in self.system.sets.values()]
        return np.asarray(np.max(each, axis=0) + np.maximum(state.p - _HIGHEST_PA, 0.0) / 1e6)

    def uncertainty(self, state: State) -> Array:
        u = of_liquid(self.system, state.T, lambda liquid: self._of(liquid, state))
        if not self._is_enthalpy:
            return u
        # The sets' spread is that of G^E, and says nothing of its slope in T.
        missed = [one.reported.get("enthalpy_deviation") for one in self.system.sets.values()]
        largest = np.max([one.si if one else np.nan for one in missed])
        return np.asarray(np.hypot(u, largest * mixing_taper(state)))

    def explain(self, state: State) -> Provenance:
        x = np.array(state.x)
        found = self.system.of_liquid(state.T, x, *["enthalpy"] * self._is_enthalpy)
        if not np.isnan(liquids_of(self.system.liquid_phases, state.T, x)[0]).all():
            found.notes.append(_UNSTABLE_LIQUID())
        return found


class Saturated(_OfSystem):
    """A bubble or dew point's temperature or pressure, which takes no notice of the state's own."""

    def __init__(self, system: System, request: Request) -> None:
        super().__init__(system, request)
        self._pure = [one.stored for one in system.vapor_pressures if one]
        self._last: tuple[bytes, Answer] | None = None

    def _answer(self, state: State) -> Answer:
        """Range, value and provenance are asked for one after the other, and need one solution."""
        key, last = np.array([state.T, state.p, *state.x]).tobytes(), self._last
        if last is None or last[0] != key:
            question = question_for(self.system, self.request.property, state)
            last = self._last = key, Answer(self.system, question.solved(), question.free, [])
        return last[1]

    def may_be_suspect(self) -> bool:
        return super().may_be_suspect() or any(stored.status == "suspect" for stored in self._pure)

    def _values(self, state: State) -> Array:
        answer = self._answer(state)
        return np.array(getattr(answer.found, answer.free))

    def _misses(self, state: State) -> Iterable[Miss]:
        return self.system.misses(self._answer(state).found)

    def uncertainty(self, state: State) -> Array:
        answer = self._answer(state)
        return np.array(getattr(answer.errors, answer.free))

    def explain(self, state: State) -> Provenance:
        return self._answer(state).provenance


def surfaces(engine: Engine, request: Request) -> list[Surface]:
    """What no other option gives is refused here, with the reason."""
    if request.property in SATURATION:
        return [Saturated(system_for(engine, request), request)]
    if request.component or request.model in ACTIVITY_MODELS:
        return [OfLiquid(system_for(engine, request), request)]
    try:
        system = None if request.model else system_for(engine, request)
        if not system or (request.property == _ENTHALPY and system.is_predicted("enthalpy")):
            return []
        return [OfLiquid(system, request)]
    except NoDataError:
        return []
