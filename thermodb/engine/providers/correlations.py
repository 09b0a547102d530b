"""Printed and saved correlations: isotherms of an `IsothermEquation`, and a pure liquid's equations in T."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from thermodb.checks.observations import Observations, rms
from thermodb.checks.thresholds import RMS_OVER_MEAN
from thermodb.checks.usable import near_1_atm
from thermodb.core.arrays import Array, Values
from thermodb.core.notes import NoteKind, Severity
from thermodb.core.properties import property_of
from thermodb.core.records import Compound
from thermodb.core.state import State
from thermodb.engine.compose import Derived, Part
from thermodb.engine.engine import Engine
from thermodb.engine.grid import Grid, Isotherm
from thermodb.engine.providers.theory import Theory
from thermodb.engine.request import Request
from thermodb.engine.sets import T_range, in_range, p_range, provenance_of
from thermodb.engine.surface import Provenance, Surface
from thermodb.evaluation.uncertainty import ErrorBudget
from thermodb.models.kinds import ExcessEquation, IsothermEquation, TemperatureEquation
from thermodb.models.model import IncompleteError, Reorderable
from thermodb.models.registry import FORMS, models_of
from thermodb.store.stored import StoredSet

_NO_PRESSURE = NoteKind(
    "no_pressure",
    Severity.INFO,
    "The equation has no pressure. Above the boiling point it gives the saturated liquid.",
)


def families(request: Request, sets: Sequence[StoredSet]) -> list[list[StoredSet]]:
    """The sets that the request allows, in groups that may be interpolated together.

    A refit fills the place of a printed set only where that is missing or less trusted.
    """
    groups: dict[object, list[StoredSet]] = {}
    for stored in sets:
        named = (None, stored.variant, "refit" if stored.refit else None)
        if request.allows_source(stored.source) and request.variant in named:
            ternary = stored.x if len(request.compounds) > 2 else None
            conditions = stored.conventions.get("frequency"), stored.conventions.get("wavelength")
            isobar = (
                round(p_range(stored)[0], -5) if isinstance(FORMS[stored.model], ExcessEquation) else None
            )
            key = (stored.source.key, stored.variant, ternary, conditions, isobar)
            groups.setdefault(key, []).append(stored)
    return list(groups.values())


def values_for(stored: StoredSet, compounds: Sequence[Compound]) -> dict[str, float]:
    """A set's SI values for another order of its components."""
    model = FORMS[stored.model]
    if not isinstance(model, Reorderable) or tuple(compounds) == stored.compounds:
        return stored.si
    return dict(model.reorder(stored.si, [stored.compounds.index(compound) for compound in compounds]))


def isotherms_of(stored: StoredSet, compounds: Sequence[Compound]) -> list[Isotherm]:
    x = None
    if stored.x or len(compounds) == 1:
        shares = dict(zip(stored.compounds, stored.x or (1.0,), strict=True))
        x = tuple(shares.get(compound, 0.0) for compound in compounds)
    values, provenance = values_for(stored, compounds), provenance_of(stored)
    return [Isotherm(T, x, p_range(stored), values, provenance) for T in set(T_range(stored))]


@dataclass(eq=False)
class _PairTerm(Part):
    """xi xj Σ A_k (xi − xj)^k in the ternary's own fractions, from the binary's surface."""

    i: int
    j: int

    def _at(self, state: State) -> State:
        """The binary with the same xi − xj has the same series; only the factor before it differs."""
        x = (1.0 + state.x[self.i] - state.x[self.j]) / 2.0
        return State(state.T, state.p, (x, 1.0 - x), state.along)

    def value(self, state: State) -> Values:
        binary = self._at(state)
        factor: Values = state.x[self.i] * state.x[self.j] / (binary.x[0] * binary.x[1] + 1e-300)
        return factor * self.surface.value(binary)

    def uncertainty(self, state: State) -> Array:
        return np.zeros(len(state.T))  # the scatter of the ternary's points includes this term's


def pair_terms(engine: Engine, stored: StoredSet, compounds: tuple[Compound, ...]) -> list[Surface]:
    """What the pairs that a set requires add to it, from the same paper where that has them."""
    terms: list[Surface] = []
    for model, pair, _ in FORMS[stored.model].requires(compounds).values():
        request = Request(str(stored.property), pair, model)
        same_paper = _isotherms(engine, replace(request, sources=frozenset([stored.source.key])))
        if not (binaries := same_paper or _isotherms(engine, request)):
            raise IncompleteError(f"no {model} set of {pair[0]} + {pair[1]}")
        terms.append(_PairTerm(binaries[0], *map(compounds.index, pair)))
    return terms


def _errors(
    engine: Engine,
    request: Request,
    model: IsothermEquation,
    sets: Sequence[StoredSet],
    pairs: Sequence[Surface],
) -> tuple[float, float]:
    """The scatter of the paper's points about its sets, or the printed one, and their stated uncertainty."""
    excess = isinstance(model, ExcessEquation)
    residuals, stated = [], []
    for stored in sets:
        order = request.compounds if pairs else stored.compounds
        points = Observations.of(engine.series(request.property, order, stored.source.key), len(order))
        points = points.take(in_range(stored, points.state))
        if excess:  # every set is exact at the pure ends
            points = points.take(points.values != 0)
        stated.append(points.uncertainties)
        if len(points):
            calculated = model.evaluate(values_for(stored, order), points.state.p, points.state.x)
            residuals.append(points.values - calculated - sum(pair.value(points.state) for pair in pairs))
        elif "sigma" in stored.reported:
            residuals.append(np.array([stored.reported["sigma"].si]))
        elif "mean_deviation" in stored.reported and not excess:
            typical = model.evaluate(stored.si, p_range(stored)[0], ())
            residuals.append(np.array([RMS_OVER_MEAN * stored.reported["mean_deviation"].si * typical]))
    return rms(np.concatenate([[], *residuals])), rms(np.concatenate(stated))


def _grid(engine: Engine, request: Request, model: IsothermEquation, sets: Sequence[StoredSet]) -> Surface:
    source, pairs = sets[0].source.key, pair_terms(engine, sets[0], request.compounds)
    isotherms = [isotherm for stored in sets for isotherm in isotherms_of(stored, request.compounds)]
    errors = partial(_errors, engine, request, model, sets, pairs)
    grid = Grid(
        model.name,
        source,
        model.evaluate,
        isotherms,
        errors,
        excess=isinstance(model, ExcessEquation),
        extrapolates=model.extrapolates,
    )
    whole = Derived(lambda state, *terms: sum(terms), [grid, *pairs]) if pairs else grid
    whole.source = source
    return whole


def _isotherms(engine: Engine, request: Request) -> list[Surface]:
    surfaces: list[Surface] = []
    for model in models_of(IsothermEquation).values():
        if request.allows(model.name):
            sets = engine.sets(model.name, request.compounds)
            if sets and model.fixed_composition and len(request.compounds) == 2:
                ends = [
                    stored for compound in request.compounds for stored in engine.sets(model.name, [compound])
                ]
                sets += [stored for stored in ends if set(stored.compounds) <= set(request.compounds)]
            sets = [stored for stored in sets if stored.property == request.property]
            for family in families(request, sets):
                if any(len(stored.present) == len(request.compounds) for stored in family):
                    with suppress(IncompleteError):
                        surfaces.append(_grid(engine, request, model, family))
    return surfaces


@dataclass(eq=False)
class _PureEquation(Theory):
    sigma: float = np.nan  # as the set states it

    @cached_property
    def _stated(self) -> float:
        """The usual relative uncertainty of the points in range; zero if they state none."""
        points = near_1_atm(Observations.of(self.engine.series(self.property, self.compounds), 1))
        points = points.take(self.covers(points.state) & (points.uncertainties > 0) & (points.values != 0))
        return float(np.median(points.uncertainties / np.abs(points.values))) if len(points) else 0.0

    def budget(self, state: State) -> ErrorBudget:
        value = np.abs(self.value(state)) * (np.nan if state.along else 1.0)
        scatter = self.deviation.shaped * value if self.deviation.points else self.sigma
        spread = np.hypot(self._stated, property_of(self.property).spread) * value
        return ErrorBudget(fit=scatter**2, spread=spread**2)

    def shows_slope(self, along: str | None) -> bool:
        return along != "p" and super().shows_slope(along)

    def explain(self, state: State) -> Provenance:
        return self.provenance(state)


def _pure_equation(engine: Engine, model: TemperatureEquation, stored: StoredSet) -> Surface:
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


def _pure_equations(engine: Engine, request: Request) -> list[Surface]:
    return [
        _pure_equation(engine, model, stored)
        for model in models_of(TemperatureEquation).values()
        if len(request.compounds) == 1 and request.allows(model.name)
        for family in families(request, engine.sets(model.name, request.compounds))
        for stored in family
        if stored.property == request.property
    ]


def _correlations(engine: Engine, request: Request) -> list[Surface]:
    return [*_isotherms(engine, request), *_pure_equations(engine, request)]


def _saved_fits_come_later(engine: Engine, request: Request) -> bool:
    """A saved fit rests on its own points only, so it ranks below the evaluation unless it is named."""
    return request.model is None and request.variant is None and engine.has_saved_fits


def printed(engine: Engine, request: Request) -> list[Surface]:
    return _correlations(
        engine.without_saved_fits if _saved_fits_come_later(engine, request) else engine, request
    )


def saved(engine: Engine, request: Request) -> list[Surface]:
    return _correlations(engine, request) if _saved_fits_come_later(engine, request) else []
