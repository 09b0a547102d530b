"""Between a mixture's property and its excess, and between density and molar volume."""

from collections.abc import Callable, Sequence

from thermodb.core.arrays import Values
from thermodb.core.notes import NoteKind, Severity
from thermodb.core.records import molar_masses
from thermodb.core.state import State
from thermodb.engine.compose import Constant, Derived, Pure
from thermodb.engine.direct import direct
from thermodb.engine.engine import Engine
from thermodb.engine.pure import pure_inputs, reciprocals
from thermodb.engine.request import Request
from thermodb.engine.surface import Provenance, Surface
from thermodb.models.model import Tier
from thermodb.models.theory.dielectric import (
    ideal_permittivity,
    ideal_refractive_index,
    volume_fractions,
    weighted_sum,
)

EXCESS_OF = {
    "density": "excess_molar_volume",
    "relative_permittivity": "excess_relative_permittivity",
    "refractive_index": "excess_refractive_index",
}
_TOTAL_OF = {excess: total for total, excess in EXCESS_OF.items()}
_IDEAL = {"relative_permittivity": ideal_permittivity, "refractive_index": ideal_refractive_index}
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


def ideal_value(total: str, x: Sequence[Values], masses: Sequence[float], pure: Sequence[Values]) -> Values:
    """The ideal molar volume, permittivity or index. `pure` has the densities, then the pure values."""
    volumes = [mass / density for mass, density in zip(masses, pure, strict=False)]
    if total == "density":
        return weighted_sum(x, volumes)
    return _IDEAL[total](volume_fractions(x, volumes), pure[len(masses) :])


def _excesses_given(engine: Engine, request: Request, tier: Tier) -> list[Surface]:
    """The stored excess, or ideal mixing where that is asked for."""
    if request.model == "ideal" and tier == Tier.CORRELATION:
        return [Constant(0.0, Provenance(["ideal"], notes=[_IDEAL_AS_ASKED()], tier=Tier.PREDICTION))]
    return direct(engine, request, tier)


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
            surfaces.append(Derived(formula, [excess, *(one for some in pure for one in some)], notes=notes))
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
    for given in direct(engine, request.of(total), tier):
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
        return reciprocals(request, [*direct(engine, density, tier), *from_excess])
    surfaces = _totals(engine, request, tier, masses) if name in EXCESS_OF and mixed else []
    if name == "density":
        surfaces += reciprocals(request, direct(engine, request.of("molar_volume"), tier))
    return surfaces
