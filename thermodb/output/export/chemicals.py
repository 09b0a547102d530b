"""Tait sets for the package chemicals, which is not needed to make them."""

import math
from typing import Any

from thermodb.core.errors import InputError, OutOfRangeError
from thermodb.core.quantities import kelvin
from thermodb.core.state import ATMOSPHERE, State
from thermodb.core.text import span
from thermodb.core.thresholds import T_TOLERANCE
from thermodb.engine.sets import T_range
from thermodb.evaluation.correlation import Correlation
from thermodb.output.export.job import trusted
from thermodb.query.parameters import ParameterSet
from thermodb.store.stored import StoredSet


def tait_arguments(
    parameters: ParameterSet, *, T: Any = None, include_suspect: bool = False
) -> dict[str, float]:
    """The arguments of `chemicals.Tait` beside P: in Pa and kg/m3, and for the natural logarithm."""
    if not isinstance(parameters, ParameterSet) or "tait" not in (parameters.model, parameters.variant):
        given = f"a {parameters.model} set" if isinstance(parameters, ParameterSet) else f"{parameters!r:.60}"
        raise InputError(f'chemicals.Tait takes one of the sets from parameters("tait", …), not {given}.')
    stored = trusted(parameters, include_suspect, "chemicals.Tait takes a parameter set")
    if stored.region:
        return _isotherm(stored, _temperature(stored, T))
    if T is not None:
        _temperature(stored, T)
    return _arguments(**stored.si)


def _temperature(stored: StoredSet, T: Any) -> float:
    low, high = T_range(stored)
    if T is None or (given := kelvin(T)).ndim:
        raise InputError(
            f"chemicals.Tait describes one isotherm, and {stored.label} covers {span(low, high, 'K')}. "
            "Give one temperature as T."
        )
    if not low - T_TOLERANCE <= given <= high + T_TOLERANCE:
        raise OutOfRangeError(f"{given:g} K is outside the range of {stored.label}: {span(low, high, 'K')}.")
    return float(given)


def _isotherm(stored: StoredSet, T: float) -> dict[str, float]:
    """At one temperature an evaluated density is exactly Tait's equation."""
    scope = Correlation(stored).scope(State(T, ATMOSPHERE, (1.0,)))
    return _arguments(ATMOSPHERE, scope["Y_1atm"], scope["B_p"], scope["C_tait"])


def _arguments(p0: float, rho0: float, B: float, C: float) -> dict[str, float]:
    return {"P_ref": p0, "rho_ref": float(rho0), "B": float(B), "C": float(C) / math.log(10)}
