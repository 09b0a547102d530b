"""Conversions: between a mixture's property and its excess, and between density and molar volume."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import chain

import numpy as np

from thermodb.checks.observations import Observations, is_own, rms
from thermodb.core.arrays import Values
from thermodb.core.notes import NoteKind, Severity
from thermodb.core.properties import property_of
from thermodb.core.records import Compound, molar_masses
from thermodb.core.state import ATMOSPHERE, State
from thermodb.core.thresholds import P_TOLERANCE
from thermodb.engine.choice import Choice
from thermodb.engine.compose import Constant, Derived, Pure
from thermodb.engine.engine import Engine
from thermodb.engine.grid import Grid, Isotherm
from thermodb.engine.providers.evaluated import MODEL, evaluated, medians_by_T
from thermodb.engine.request import Request
from thermodb.engine.surface import Provenance, Surface
from thermodb.models.model import Tier
from thermodb.models.theory.dielectric import (
    EXCESS_OF,
    ideal_value,
    weighted_sum,
)

_TOTAL_OF = {excess: total for total, excess in EXCESS_OF.items()}
_IDEAL_AS_ASKED = NoteKind(
    "ideal_as_asked", Severity.WARNING, "Ideal mixing is assumed, as asked: the excess is zero."
)
_PLUS_EXCESS_VOLUME = NoteKind(
    "plus_excess_volume", Severity.DETAIL, "The volume is that of the pure liquids plus the excess volume."
)
_FROM_TOTAL = NoteKind("from_total", Severity.INFO, "From the {total} and its own pure ends.")
_IDEAL_RULE = NoteKind("ideal_rule", Severity.DETAIL, "The ideal {quantity} is {rule}.")
_IDEAL_NOTES = {
    "relative_permittivity": [_IDEAL_RULE(quantity="permittivity", rule="the volume-fraction mean")],
    "refractive_index": [
        _IDEAL_RULE(quantity="refractive index", rule="the root of the volume-fraction mean of its square")
    ],
}


def _own_isobar(engine: Engine, property: str, compound: Compound, source: str) -> list[Surface]:
    """A paper's own values of a pure liquid at 1 atm, interpolated in T."""
    datasets = [dataset for dataset in engine.series(property, [compound], source) if is_own(dataset)]
    points = Observations.of(datasets, 1)
    points = points.take(np.abs(points.state.p - ATMOSPHERE) <= P_TOLERANCE)
    if not len(points):
        return []
    cited = [paper for dataset in datasets for paper in (dataset.source, dataset.quoted_from) if paper]
    provenance = Provenance([MODEL], cited)
    nodes = [
        Isotherm(T, None, (1e5, ATMOSPHERE), {"value": y}, provenance)
        for T, y in zip(*medians_by_T(points.state.T, points.values), strict=True)
    ]
    errors = partial(_own_errors, engine, Request(property, (compound,)), points)
    return [Grid(MODEL, source, lambda node, p, x: node["value"] + 0.0 * p, nodes, errors)]


def _own_errors(engine: Engine, request: Request, points: Observations) -> tuple[float, float]:
    """One paper's pure liquid is no surer than the evaluation of all, and less so where the two differ."""
    for measured in evaluated(engine, request):
        return rms(points.values - measured.value(points.state)), rms(measured.uncertainty(points.state))
    # A stated uncertainty leaves out the sample's purity, which a mixture inherits from its liquids.
    spread = property_of(request.property).spread * rms(points.values)
    return np.nan, float(np.hypot(rms(points.uncertainties), spread))


def _reciprocals(request: Request, surfaces: Sequence[Surface]) -> list[Surface]:
    """Densities from molar volumes, or the other way."""
    masses = molar_masses(request.compounds)
    return [
        Derived(lambda state, value: weighted_sum(state.x, masses) / value, [surface])
        for surface in surfaces
        if masses
    ]


def pure_inputs(
    engine: Engine, property: str, compounds: Sequence[Compound], source: str | None = None
) -> list[Surface]:
    """One surface for each pure component, or none at all if one is missing.

    With `source`, that paper's own pure liquids come first, since its excess values refer to them.
    """
    surfaces: list[Surface] = []
    for compound in compounds:
        request = Request(property, (compound,))
        options = engine.from_sets(request)
        if source and (isobar := _own_isobar(engine, property, compound, source)):
            options = Choice.of(*isobar, options, seamless=request.seamless)
        if not options:
            return []
        surfaces.append(Pure(options, compound.name))
    return surfaces


def _excesses_given(engine: Engine, request: Request, tier: Tier) -> list[Surface]:
    """The stored excess, or ideal mixing where that is asked for."""
    if request.model == "ideal" and tier == Tier.CORRELATION:
        return [Constant(0.0, Provenance(["ideal"], notes=[_IDEAL_AS_ASKED()], tier=Tier.PREDICTION))]
    return engine.sets_of_tier(request, tier)


def _with_ideal(
    total: str, masses: Sequence[float], combine: Callable[[Values, Values, Values], Values]
) -> Callable[..., Values]:
    def formula(state: State, given: Values, *pure: Values) -> Values:
        return combine(given, ideal_value(total, state.x, masses, pure), weighted_sum(state.x, masses))

    return formula


def _totals(engine: Engine, request: Request, tier: Tier, masses: Sequence[float]) -> list[Surface]:
    total = request.property
    formula = _with_ideal(
        total,
        masses,
        lambda excess, ideal, mass: mass / (ideal + excess) if total == "density" else ideal + excess,
    )
    surfaces: list[Surface] = []
    for excess in _excesses_given(engine, request.of(EXCESS_OF[total]), tier):
        wanted = dict.fromkeys(("density", total))
        pure = [pure_inputs(engine, name, request.compounds, excess.source) for name in wanted]
        if all(pure):
            notes = _IDEAL_NOTES.get(total, [_PLUS_EXCESS_VOLUME()])
            surfaces.append(Derived(formula, [excess, *chain(*pure)], notes=notes))
    return surfaces


def _excesses(engine: Engine, request: Request, tier: Tier, masses: Sequence[float]) -> list[Surface]:
    total = _TOTAL_OF[request.property]
    # An excess is a small difference, which only a fit to data resolves. An evaluation has its own V^E.
    if tier > (Tier.CORRELATION if total == "density" else Tier.DATA):
        return []
    formula = _with_ideal(
        total, masses, lambda given, ideal, mass: (mass / given if total == "density" else given) - ideal
    )
    surfaces: list[Surface] = []
    for given in engine.sets_of_tier(request.of(total), tier):
        densities = [] if total == "density" else pure_inputs(engine, "density", request.compounds)
        ends = [Pure(given, compound.name, index) for index, compound in enumerate(request.compounds)]
        if densities or total == "density":
            notes = [_FROM_TOTAL(total=total.replace("_", " ")), *_IDEAL_NOTES.get(total, [])]
            surfaces.append(Derived(formula, [given, *densities, *ends], notes=notes, excess=True))
    return surfaces


def converted(engine: Engine, request: Request, tier: Tier) -> list[Surface]:
    """The property, from another that this tier gives directly."""
    name, masses, mixed = request.property, molar_masses(request.compounds), len(request.compounds) > 1
    if name in _TOTAL_OF and request.model == "ideal":
        return _excesses_given(engine, request, tier)
    if not masses:
        return []
    if name in _TOTAL_OF:
        return _excesses(engine, request, tier, masses) if mixed else []

    if name == "molar_volume":
        density = request.of("density")
        from_excess = _totals(engine, density, tier, masses) if mixed else []
        return _reciprocals(request, [*engine.sets_of_tier(density, tier), *from_excess])
    surfaces = _totals(engine, request, tier, masses) if name in EXCESS_OF and mixed else []
    if name == "density":
        surfaces += _reciprocals(request, engine.sets_of_tier(request.of("molar_volume"), tier))
    return surfaces
