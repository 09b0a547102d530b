"""Every way to a value, best first.

A viscosity, for example, is served thus. `RankedEngine` takes the rows of `WAYS` in order, and each offers
what it has for the system: a paper's printed equation, the evaluation of all papers, a prediction. For each
state, `Choice` takes the first offer whose range covers it, and `SystemSurface` hands a state with a
vanishing component to the smaller system. The offer then gives the value, its uncertainty and its sources.
"""

from collections.abc import Callable, Sequence
from enum import Enum
from functools import partial
from typing import NamedTuple

from thermodb.core.notes import NoteKind, Severity
from thermodb.core.properties import PROPERTIES
from thermodb.core.records import MAX_COMPONENTS
from thermodb.engine.choice import Choice
from thermodb.engine.compose import Constant
from thermodb.engine.conversions import converted
from thermodb.engine.derived import combined, dielectric, permittivity_density, refitted, slopes
from thermodb.engine.derived.compressibility import COMPRESSIBILITIES, Compressibility, from_sound
from thermodb.engine.ends import SystemSurface
from thermodb.engine.engine import Engine
from thermodb.engine.providers import correlations, evaluated, mlir, predicted, theories
from thermodb.engine.request import OF_ACTIVITY_MODELS, SATURATION, Request
from thermodb.engine.surface import Provenance, Surface
from thermodb.models.model import Tier
from thermodb.models.registry import ACTIVITY_MODELS, FORMS
from thermodb.store.stored import ACTIVITY

MODELS = (*FORMS, evaluated.MODEL, evaluated.LEARNT, "clausius_mossotti", "lorentz_lorenz", "ideal")
_NO_EXCESS = NoteKind("no_excess", Severity.INFO, "A pure liquid has no excess.")

Offer = Callable[[Engine, Request], Sequence[Surface]]


class Kind(Enum):
    SET = "a parameter set of the property itself"
    CONVERSION = "a set of the same tier for its excess, its total or its reciprocal"
    FORMULA = "other properties, each by its own best way"


class Way(NamedTuple):
    name: str
    tier: Tier
    kind: Kind
    offer: Offer


def _conversion(name: str, tier: Tier) -> Way:
    return Way(f"{name}, converted", tier, Kind.CONVERSION, partial(converted, tier=tier))


# fmt: off
WAYS = (
    Way("printed correlation",            Tier.CORRELATION, Kind.SET,     correlations.printed),
    _conversion("printed correlation",    Tier.CORRELATION),
    Way("line in the density",            Tier.CORRELATION, Kind.FORMULA, permittivity_density.lines),
    Way("dielectric formula",             Tier.CORRELATION, Kind.FORMULA, dielectric.derived),
    Way("slope of another property",      Tier.CORRELATION, Kind.FORMULA, slopes.derived),
    Way("formula of other properties",    Tier.CORRELATION, Kind.FORMULA, combined.derived),
    Way("evaluation",                     Tier.DATA,        Kind.SET,     evaluated.curves),
    Way("saved fit",                      Tier.DATA,        Kind.SET,     correlations.saved),
    _conversion("evaluation",             Tier.DATA),
    Way("theory of a mixture",            Tier.THEORY,      Kind.SET,     theories.of_mixtures),
    Way("table of a theory",              Tier.THEORY,      Kind.SET,     theories.of_pure_liquids),
    Way("equation of state",              Tier.THEORY,      Kind.SET,     mlir.fitted),
    Way("single measured mixture",        Tier.THEORY,      Kind.SET,     evaluated.lone_values),
    _conversion("theory",                 Tier.THEORY),
    Way("evaluation, to a predicted end", Tier.PREDICTION,  Kind.SET,     predicted.to_predicted_ends),
    Way("similar systems, or pairs",      Tier.PREDICTION,  Kind.SET,     predicted.predicted),
    Way("group contributions",            Tier.PREDICTION,  Kind.SET,     predicted.by_groups),
    _conversion("prediction",             Tier.PREDICTION),
    Way("Flory's theory, refitted",       Tier.THEORY,      Kind.FORMULA, refitted.by_flory),
    Way("ERAS, refitted",                 Tier.THEORY,      Kind.FORMULA, refitted.by_eras),
    Way("compressibility from sound",     Tier.THEORY,      Kind.FORMULA, from_sound),
)
# fmt: on


def _offered(engine: Engine, request: Request, way: Way) -> Sequence[Surface]:
    if way.kind == Kind.SET:
        if way.tier == Tier.PREDICTION and not (engine.predicts or request.model):
            return []
        if way.tier < Tier.PREDICTION:
            if len(request.compounds) > MAX_COMPONENTS:
                return []
            engine = engine.plain
    return engine.remember((request, way.name), lambda: way.offer(engine, request))


def _offers(engine: Engine, request: Request, ways: Sequence[Way]) -> list[Callable[[], Sequence[Surface]]]:
    """The table is read twice: whatever needs a prediction comes after all that needs none."""
    if request.property == "molar_volume":  # conversions first: papers round it, but not the density
        ways = sorted(ways, key=lambda way: (way.tier, way.kind != Kind.CONVERSION))
    engines = dict.fromkeys((engine.plain, engine))
    return [partial(_offered, reader, request, way) for reader in engines for way in ways]


def _by_activity_models(engine: Engine, request: Request) -> list[Surface]:
    asked = request.property == "excess_molar_enthalpy" and request.model in ACTIVITY_MODELS
    if not (asked or request.property in OF_ACTIVITY_MODELS):
        return []
    from thermodb.engine.equilibrium.surfaces import surfaces

    return surfaces(engine, request)


def options_for(engine: Engine, request: Request, lowest: Tier = Tier.PREDICTION) -> Choice:
    """All options down to the tier `lowest`. An activity model comes last, if it gives the property."""

    def make() -> Choice:
        tabled = request.property not in (*SATURATION, ACTIVITY)
        offers = _offers(engine, request, [way for way in WAYS if tabled and way.tier <= lowest])
        return Choice(*offers, partial(_by_activity_models, engine, request), seamless=request.seamless)

    return engine.remember((request, lowest), make)


class RankedEngine(Engine):
    """The engine that reads `WAYS`."""

    def surface(self, request: Request) -> SystemSurface:
        pure = len(request.compounds) == 1
        if pure and request.property == "partial_molar_volume":
            return self.surface(request.of("molar_volume"))

        def make() -> SystemSurface:
            if pure and (PROPERTIES[request.property].excess or request.component):
                ideal = 1.0 if request.property == ACTIVITY else 0.0
                options = Choice.of(Constant(ideal, Provenance(["ideal"], notes=[_NO_EXCESS()]), 0.0))
            else:
                options = options_for(self, request)
            if request.property in COMPRESSIBILITIES and request.is_open:
                return Compressibility(self, request, options)
            return SystemSurface(self, request, options)

        return self.remember((request, "surface"), make)

    def sets_of_tier(self, request: Request, tier: Tier) -> list[Surface]:
        ways = (way for way in WAYS if (way.tier, way.kind) == (tier, Kind.SET))
        return [surface for way in ways for surface in _offered(self, request, way)]

    def from_sets(self, request: Request, lowest: Tier = Tier.PREDICTION) -> Choice:
        ways = [way for way in WAYS if way.tier <= lowest and way.kind != Kind.FORMULA]
        return self.remember(
            (request, lowest, "sets"),
            lambda: Choice(*_offers(self, request, ways), seamless=request.seamless),
        )
