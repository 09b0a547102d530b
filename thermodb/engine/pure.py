"""The pure liquids' properties that a mixture's are built on."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from thermodb.checks.observations import Observations, is_own, rms
from thermodb.core.properties import property_of
from thermodb.core.records import Compound, molar_masses
from thermodb.core.state import ATMOSPHERE, P_TOLERANCE
from thermodb.engine.compose import Choice, Derived, Pure
from thermodb.engine.direct import direct
from thermodb.engine.engine import Engine
from thermodb.engine.grid import ErrorBudget, Grid, Isotherm
from thermodb.engine.handover import taking_over
from thermodb.engine.providers.evaluated import evaluated
from thermodb.engine.request import Request
from thermodb.engine.surface import Provenance, Surface
from thermodb.models.model import Tier
from thermodb.models.theory.dielectric import weighted_sum


def _own_isobar(engine: Engine, property: str, compound: Compound, source: str) -> list[Surface]:
    """The values at 1 atm that a paper worked with."""
    found = [s for s in engine.series(property, [compound], source) if is_own(s)]
    points = Observations.of(found, 1)
    points = points.take(np.abs(points.state.p - ATMOSPHERE) <= P_TOLERANCE)
    if not len(points):
        return []
    temperatures = np.unique(points.state.T.round(2))
    values = [float(np.median(points.values[points.state.T.round(2) == T])) for T in temperatures]
    cited = [cited for series in found for cited in (series.source, series.quoted_from) if cited]
    provenance = Provenance(["data_fit"], cited)
    nodes = [
        Isotherm(float(T), None, (1e5, ATMOSPHERE), {"value": y}, provenance)
        for T, y in zip(temperatures, values, strict=True)
    ]
    errors = partial(_own_errors, engine, Request(property, (compound,)), points)
    return [Grid("data_fit", source, lambda node, p, x: node["value"] + 0.0 * p, nodes, errors)]


def _own_errors(engine: Engine, request: Request, points: Observations) -> ErrorBudget:
    """One paper's pure liquid is no surer than the evaluation of all, and less so where the two differ."""
    for measured in evaluated(engine, request):
        return ErrorBudget(
            rms(measured.uncertainty(points.state)), rms(points.values - measured.value(points.state))
        )
    # A stated uncertainty leaves out the sample's purity, which a mixture inherits from its liquids.
    spread = property_of(request.property).spread * rms(points.values)
    return ErrorBudget(float(np.hypot(rms(points.uncertainties), spread)))


def reciprocals(request: Request, surfaces: Sequence[Surface]) -> list[Surface]:
    """Densities from molar volumes, or the other way."""
    masses = molar_masses(request.compounds)
    return [
        Derived(lambda state, value: weighted_sum(state.x, masses) / value, [one])
        for one in surfaces
        if masses
    ]


def pure_options(engine: Engine, request: Request) -> Choice:
    def in_tier(tier: Tier) -> list[Surface]:
        volumes = direct(engine, request.of("molar_volume"), tier) if request.property == "density" else []
        return [*direct(engine, request, tier), *reciprocals(request, volumes)]

    printed = Choice(partial(in_tier, Tier.CORRELATION))
    measured = partial(taking_over, printed, partial(in_tier, Tier.DATA))
    return Choice(
        lambda: list(printed), measured, *(partial(in_tier, tier) for tier in Tier if tier > Tier.DATA)
    )


def pure_inputs(
    engine: Engine, property: str, compounds: Sequence[Compound], source: str | None = None
) -> list[Surface]:
    """One surface a component, or none if one is missing. An excess value goes with its own `source`'s."""
    surfaces: list[Surface] = []
    for compound in compounds:
        anywhere = pure_options(engine, Request(property, (compound,)))
        options = (
            Choice.of(*_own_isobar(engine, property, compound, source), anywhere) if source else anywhere
        )
        if not options:
            return []
        surfaces.append(Pure(options, compound.name))
    return surfaces
