"""Molar dielectric quantities, which combine a permittivity or an index with a volume."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain
from math import nan

from thermodb.core.arrays import Values
from thermodb.core.notes import NoteKind, Severity
from thermodb.core.records import Compound, molar_masses
from thermodb.core.state import State
from thermodb.engine.choice import Choice
from thermodb.engine.compose import Constant, Derived
from thermodb.engine.conversions import pure_inputs
from thermodb.engine.derived.permittivity_density import lines
from thermodb.engine.engine import Engine
from thermodb.engine.request import Request
from thermodb.engine.sets import provenance_of
from thermodb.engine.surface import Provenance, Surface
from thermodb.models.constants import DEBYE, constant_of
from thermodb.models.model import Tier
from thermodb.models.theory import dielectric
from thermodb.models.theory.dielectric import EXCESS_OF, ideal_value
from thermodb.models.theory.kirkwood_frohlich import kirkwood_factor, mixture_dipole_moment

_EPS, _N = "relative_permittivity", "refractive_index"
# property: (model, inputs beside the molar volume, equation). The Kirkwood factor also takes μ and T.
_MOLAR = {
    "molar_polarization": ("clausius_mossotti", (_EPS,), dielectric.molar_polarization),
    "molar_susceptibility": (None, (_EPS,), dielectric.molar_susceptibility),
    "molar_refraction": ("lorentz_lorenz", (_N,), dielectric.molar_refraction),
    "kirkwood_factor": ("kirkwood_frohlich", (_EPS, _N), kirkwood_factor),
}
_ZERO_EXCESS = NoteKind(
    "zero_excess",
    Severity.WARNING,
    "The excess volume is missing at this state, so V^E = 0 is assumed. The error is unknown.",
)
_NO_EXCESS_VOLUME = Provenance(["ideal"], notes=[_ZERO_EXCESS()], tier=Tier.PREDICTION)
_KIRKWOOD = NoteKind(
    "kirkwood",
    Severity.DETAIL,
    "The high-frequency permittivity is taken as 1.1 n_D², and the dipole moments as exact.",
)
_GAS_MOMENT = NoteKind(
    "gas_moment",
    Severity.INFO,
    "The dipole moment of {compound}, {debyes:g} D, is the gas's, from the `chemicals` package.",
)
_MEAN_MOMENT = NoteKind(
    "mean_moment", Severity.DETAIL, "A mixture's dipole moment is the root of the mole-fraction mean of μ²."
)


def _moment_of(engine: Engine, compound: Compound) -> tuple[float, Provenance] | None:
    """As a stored paper has it, or else as compiled."""
    if sets := engine.sets("kirkwood_frohlich", [compound]):
        return sets[0].si["mu"], provenance_of(sets[0])
    if (moment := constant_of(compound, "dipole_moment")) is None:
        return None
    note = _GAS_MOMENT(compound=compound.name, debyes=moment / DEBYE)
    return moment, Provenance(["kirkwood_frohlich"], notes=[note])


def _dipole_moment(engine: Engine, request: Request, *, exact: bool = False) -> Surface | None:
    # A free molecule's moment does not depend on the liquid's state.
    stored = filter(None, (_moment_of(engine, compound) for compound in request.compounds))
    moments = [Constant(*moment, 0.0 if exact else nan) for moment in stored]
    if len(moments) < len(request.compounds) or (exact and not any(moment.constant for moment in moments)):
        return None
    notes = [_MEAN_MOMENT()] if len(moments) > 1 else []
    if exact:
        notes.append(_KIRKWOOD())
    return Derived(lambda state, *mu: mixture_dipole_moment(state.x, mu), moments, notes=notes)


def with_lines(engine: Engine, request: Request, lowest: Tier) -> Choice:
    """The stored options, or the line in density that the request names."""
    named = lines(engine, request)
    return Choice.of(*named) if named else engine.from_sets(request, lowest)


def inputs_for(engine: Engine, request: Request, names: Sequence[str]) -> list[Choice]:
    """The options for each input of a formula.

    A requested model or source must give at least one input. The rest may come from anywhere.
    """
    as_requested = [with_lines(engine, request.of(name), Tier.PREDICTION) for name in names]
    if not any(as_requested):
        return []
    anywhere = (engine.from_sets(Request(name, request.compounds)) for name in names)
    return [options or fallback for options, fallback in zip(as_requested, anywhere, strict=True)]


def derived(engine: Engine, request: Request) -> list[Surface]:
    if request.property == "dipole_moment" and request.allows("kirkwood_frohlich") and not request.sources:
        return list(filter(None, [_dipole_moment(engine, request)]))
    name, masses = request.property.removeprefix("excess_"), molar_masses(request.compounds)
    if name not in _MOLAR or not masses:
        return []
    model, needed, equation = _MOLAR[name]
    if request.model == model:
        request = replace(request, model=None)
    extra: list[Surface] = []
    if name == "kirkwood_factor":
        mu = _dipole_moment(engine, request, exact=True)
        if mu is None:
            return []
        extra = [mu]

    def molar(state: State, values: Sequence[Values]) -> Values:
        return equation(*values, *([state.T] if extra else []))  # type: ignore[operator,no-any-return]

    if name == request.property:
        inputs = inputs_for(engine, request, [*needed, "molar_volume"])
        densities = pure_inputs(engine, "density", request.compounds) if inputs and len(masses) > 1 else []
        if densities:
            unmixed = Derived(
                lambda state, excess, *rho: excess + ideal_value("density", state.x, masses, rho),
                [Constant(0.0, _NO_EXCESS_VOLUME), *densities],
            )
            inputs[-1] = Choice.of(inputs[-1], unmixed, seamless=request.of("molar_volume").seamless)
        complete = inputs and all(inputs)
        return (
            [Derived(lambda state, *values: molar(state, values), [*inputs, *extra], model)]
            if complete
            else []
        )

    # The real and the ideal value share the pure liquids' errors, so both are built from the same inputs.
    totals, size = (*needed, "density"), len(masses)
    excesses = inputs_for(engine, request, [EXCESS_OF[total] for total in totals])
    if not excesses or not all(excesses[:-1]):
        return []
    excesses[-1] = Choice.of(
        excesses[-1], Constant(0.0, _NO_EXCESS_VOLUME), seamless=request.of("excess_molar_volume").seamless
    )
    pure = [pure_inputs(engine, total, request.compounds, next(iter(excesses[0])).source) for total in totals]
    if not all(pure):
        return []

    def excess(state: State, *values: Values) -> Values:
        differences, rest = values[: len(totals)], values[len(totals) :]
        ends = [rest[start : start + size] for start in range(0, size * len(totals), size)]
        ideal = [
            ideal_value(total, state.x, masses, [*ends[-1], *own])
            for total, own in zip(totals, ends, strict=True)
        ]
        real = [value + difference for value, difference in zip(ideal, differences, strict=True)]
        mu = rest[size * len(totals) :]
        return molar(state, [*real, *mu]) - molar(state, [*ideal, *mu])

    return [Derived(excess, [*excesses, *chain(*pure), *extra], model)]
