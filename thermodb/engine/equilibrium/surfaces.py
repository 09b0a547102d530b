"""What the activity models give, as properties for `calculate` and `function`."""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from thermodb.core.arrays import Array, Values
from thermodb.core.errors import NoDataError
from thermodb.core.notes import NoteKind, Severity
from thermodb.core.state import State
from thermodb.engine.engine import Engine
from thermodb.engine.equilibrium import thresholds
from thermodb.engine.equilibrium.answers import Answer, equilibrium_of, system_to_boil
from thermodb.engine.equilibrium.numerics import chunks
from thermodb.engine.equilibrium.pairs import region_of
from thermodb.engine.equilibrium.phases import Term
from thermodb.engine.equilibrium.stability import liquids_of
from thermodb.engine.equilibrium.system import Miss, System, any_of, system_of
from thermodb.engine.equilibrium.uncertainty import of_liquid
from thermodb.engine.request import SATURATION, Request
from thermodb.engine.surface import Provenance, Surface, mixing_taper
from thermodb.models.constants import R
from thermodb.models.registry import ACTIVITY_MODELS

_ENTHALPY = "excess_molar_enthalpy"
_STEP = 1e-30  # imaginary, so that a slope is exact
_UNSTABLE_LIQUID = NoteKind(
    "unstable_liquid",
    Severity.WARNING,
    "The value is that of one liquid, which is not stable here: it splits in two.",
)


def _model_of(request: Request) -> str | None:
    if request.sources is not None or request.variant:
        raise NoDataError(
            f"The {request.property} comes from activity models that are fitted to all papers together, "
            "so it takes no source and no variant."
        )
    return None if request.model == "data_fit" else request.model


def _liquid_system(engine: Engine, request: Request) -> System:
    system = system_of(engine, request.compounds, _model_of(request))
    needs = ["enthalpy"] if request.property == _ENTHALPY else []
    if not (engine.predicts or request.model) and system.is_predicted(*needs):
        raise NoDataError(f"The {request.property} of {system.name} would be a prediction.")
    # H^E is the slope of G^E in T, which the change from one set to another would falsify.
    return replace(system, hands_over=False) if request.property == _ENTHALPY else system


def prepare_saturation(engine: Engine, request: Request) -> None:
    """Refuses a system that has no bubble or dew point at any state, and loads what its states need."""
    system = system_to_boil(engine, request.compounds, _model_of(request))
    system.load()
    for pure in filter(None, system.vapor_pressures):
        pure.load()


def saturation_of(engine: Engine, request: Request, state: State, extrapolate: bool) -> Answer:
    """A bubble or dew point. The state's T or p, whichever is asked for, is ignored."""
    free, dew = SATURATION[request.property]
    T, p = (None, state.p) if free == "T" else (state.T, None)
    model, z = _model_of(request), np.array(state.x)
    return equilibrium_of(
        engine, request.compounds, z, T=T, p=p, dew=dew, model=model, extrapolate=extrapolate
    )


class OfLiquid(Surface):
    """An activity coefficient, G^E or H^E."""

    def __init__(self, system: System, request: Request) -> None:
        self.system = system
        self._is_enthalpy = request.property == _ENTHALPY
        self._solute = request.compounds.index(request.component) if request.component else None
        self._highest_p = thresholds.HIGHEST_PRESSURE_PA
        if self._is_enthalpy and all(stored.predicted for stored in system.sets.values()):
            self._highest_p = thresholds.HIGHEST_PRESSURE_OF_PREDICTED_ENTHALPY_PA

    def may_be_suspect(self) -> bool:
        self.system.load()
        return any(stored.status == "suspect" for stored in self.system.sets.values())

    def knows_beyond(self) -> bool:
        return True

    def _values(self, state: State) -> Array:
        liquid = self.system.liquid
        if self._solute is not None:
            return np.asarray(np.exp(liquid.ln_gamma(state.T, state.x)[self._solute]))
        return (liquid.enthalpy if self._is_enthalpy else liquid.gibbs)(state.T, state.x)

    def value(self, state: State) -> Values:
        values = self._values(state.as_arrays())
        return float(values[0]) if isinstance(state.T, float) else values

    def _misses(self, state: State) -> Iterable[Miss]:
        yield from self.system.liquid_misses(state.T, np.array(state.x), diluted=self._solute is not None)
        yield state.p > self._highest_p, f"the activity models cover up to {self._highest_p / 1e6:g} MPa"

    def covers(self, state: State) -> Any:
        inside = ~any_of(self._misses(state.as_arrays()), np.size(state.T))
        return bool(inside[0]) if isinstance(state.T, float) else inside

    def limits(self, state: State) -> list[str]:
        return [limit for which, limit in self._misses(state) if which[0]]

    def remoteness(self, state: State) -> Array:
        ranges = [region_of(stored).T for stored in self.system.sets.values()]
        kelvins = np.max([np.abs(state.T - np.clip(state.T, *limits)) for limits in ranges], axis=0)
        return np.asarray(kelvins + np.maximum(state.p - self._highest_p, 0.0) / 1e6)

    def _change(self, state: State, term: Term) -> Array:
        """What a term of G^E/RT adds to ln γ, or to G^E or H^E."""
        if self._solute is not None:
            return np.asarray(term.ln_gamma(np.array(state.x))[self._solute])
        if self._is_enthalpy:
            return np.asarray(R * state.T**2 * np.imag(term.value(state.x)) / _STEP)
        return np.asarray(R * state.T * term.value(state.x))

    def uncertainty(self, state: State) -> Array:
        T = state.T + 1j * _STEP if self._is_enthalpy else state.T
        u = of_liquid(self.system, T, partial(self._change, state))
        if self._solute is not None:
            return u * self._values(state)
        if not self._is_enthalpy:
            return u
        # The sets' spread is that of G^E, and says nothing of its slope in T.
        deviations = [stored.reported.get("enthalpy_deviation") for stored in self.system.sets.values()]
        largest = np.max([deviation.si if deviation else np.nan for deviation in deviations])
        return np.asarray(np.hypot(u, largest * mixing_taper(state)))

    def explain(self, state: State) -> Provenance:
        T, x = state.T, np.array(state.x)
        provenance = self.system.of_liquid(T, x, *(["enthalpy"] if self._is_enthalpy else []))
        splits = (liquids_of(self.system.liquid, T[some], x[:, some])[0] for some in chunks(len(T), len(x)))
        if any(np.isfinite(liquids).any() for liquids in splits):
            provenance.notes.append(_UNSTABLE_LIQUID())
        return provenance


def surfaces(engine: Engine, request: Request) -> list[Surface]:
    """What no other option gives is refused here, with the reason.

    A bubble or dew point is no surface over given states: see `saturation_of`.
    """
    if request.property in SATURATION:
        return []
    if request.component or request.model in ACTIVITY_MODELS:
        return [OfLiquid(_liquid_system(engine, request), request)]
    try:
        system = None if request.model else _liquid_system(engine, request)
        if not system or (request.property == _ENTHALPY and system.is_predicted("enthalpy")):
            return []
        return [OfLiquid(system, request)]
    except NoDataError:
        return []
