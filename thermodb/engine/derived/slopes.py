"""Properties that are derivatives of another in temperature, pressure or composition."""

from functools import partial

from thermodb.core.notes import NoteKind, Severity
from thermodb.core.records import molar_masses
from thermodb.engine.compose import Derived, Slope
from thermodb.engine.conversions import pure_inputs
from thermodb.engine.derived import dielectric
from thermodb.engine.engine import Engine
from thermodb.engine.providers.evaluated import Evaluated
from thermodb.engine.providers.predicted import predicted
from thermodb.engine.request import Request
from thermodb.engine.surface import Surface
from thermodb.models.model import Tier

# property: (what is differentiated, along what, sign)
_SLOPES = {
    "isothermal_compressibility": ("density", "p", 1.0),
    "thermal_expansion": ("density", "T", -1.0),
    "permittivity_temperature_derivative": ("relative_permittivity", "T", 1.0),
    "excess_permittivity_temperature_derivative": ("excess_relative_permittivity", "T", 1.0),
    "refractive_index_temperature_derivative": ("refractive_index", "T", 1.0),
    "excess_refractive_index_temperature_derivative": ("excess_refractive_index", "T", 1.0),
    "susceptibility_temperature_coefficient": ("molar_susceptibility", "T", -1.0),
}
_FROM_SLOPE = NoteKind("from_slope", Severity.INFO, "From the slope of the {of} in {along}.")


def derived(engine: Engine, request: Request) -> list[Surface]:
    if request.component:
        return _partial_volumes(engine, request)
    if request.property not in _SLOPES:
        return []
    name, along, sign = _SLOPES[request.property]
    given = request.of(name)
    # Theories are left out, since an equation of state gives its derivatives itself.
    predictions = predicted(engine, given) if engine.predicts else []
    measured = dielectric.with_lines(engine, given, Tier.DATA)
    notes = [_FROM_SLOPE(of=name.replace("_", " "), along="temperature" if along == "T" else "pressure")]

    def slope_of(option: Surface) -> Surface:
        if name == "density":
            return Derived(
                lambda state, slope, rho: sign * slope / rho, [Slope(option, along), option], notes=notes
            )
        return Derived(lambda state, slope: sign * slope, [Slope(option, along)], notes=notes)

    # Each option's slope is offered by itself, so that the slope too has no step where another takes over.
    options = [*dielectric.derived(engine, given), *measured, *predictions]
    return [engine.plain.remember((request, option), partial(slope_of, option)) for option in options]


def _partial_volumes(engine: Engine, request: Request) -> list[Surface]:
    """V_i^E = V^E + the slope of V^E towards pure i, for any number of components."""
    assert request.component is not None
    index, surfaces = request.compounds.index(request.component), []
    for excess in engine.from_sets(request.of("excess_molar_volume")):
        own: Surface = Derived(lambda state, slope, value: value + slope, [Slope(excess, "x", index), excess])
        if request.property == "partial_molar_volume":
            # An evaluated excess goes with the evaluated liquid, so that the parts add up to the whole.
            source = None if isinstance(excess, Evaluated) else excess.source
            density = pure_inputs(engine, "density", [request.component], source)
            mass = molar_masses([request.component])
            if not (density and mass):
                continue
            own = Derived(lambda state, part, rho, mass=mass[0]: part + mass / rho, [own, *density])
        surfaces.append(own)
    volume = engine.from_sets(request.of("molar_volume"), Tier.DATA)
    if volume and request.property == "partial_molar_volume":  # a solute has no pure liquid, and so no excess
        surfaces.append(
            Derived(lambda state, slope, value: value + slope, [Slope(volume, "x", index), volume])
        )
    return surfaces
