"""Physical constants, Trouton's rule, and the one way to a compound's own constants. All are in SI."""

from collections.abc import Callable
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from thermodb.core.arrays import Values
from thermodb.core.records import Compound
from thermodb.core.state import ATMOSPHERE
from thermodb.core.units import parse_unit

# CODATA 2018
AVOGADRO = 6.02214076e23
BOLTZMANN = 1.380649e-23
R = AVOGADRO * BOLTZMANN
VACUUM_PERMITTIVITY = 8.8541878128e-12
DEBYE = parse_unit("D").factor

# Trouton's rule: Δ_vap S / R at the normal boiling point is the same for liquids that do not associate.
_TROUTON = 10.6
# It is higher in liquids that associate, and below the boiling point. These are chosen by judgement.
TROUTON_OF_MEASURED_LIQUIDS = 11.5
VAPOR_PRESSURE_EXPONENT = 12.0  # d ln p / d ln T, which turns an error in T into one in p

ConstantName: TypeAlias = Literal[
    "normal_melting_temperature",
    "normal_boiling_temperature",
    "melting_slope",  # dT/dp of the melting line
    "critical_temperature",
    "critical_pressure",
    "acentric_factor",
    "dipole_moment",  # in the gas
    "uniquac_r",
    "uniquac_q",
]


def constant_of(
    compound: Compound, name: ConstantName, evaluated: Callable[[str, Compound], float | None] | None = None
) -> float | None:
    """The tabulated constant, or else the one that `evaluated` finds, or else None.

    Melting and boiling points are in `seeds/compounds.csv`, and the others in `seeds/constants.csv`.
    """
    if evaluated and name == "critical_temperature":
        # The one exception: evaluated sets hold Tc as a parameter, so it must rest on papers that they cite.
        return evaluated(name, compound)
    columns = {
        "normal_melting_temperature": compound.melting_point,
        "normal_boiling_temperature": compound.boiling_point,
    }
    tabulated = columns.get(name) or compound._constants.get(name)
    return evaluated(name, compound) if evaluated and tabulated is None else tabulated


class CriticalPoint(NamedTuple):
    T: float
    p: float
    acentric_factor: float


def critical_point(compound: Compound) -> CriticalPoint | None:
    """What corresponding states need, if all of it is tabulated."""
    T, p = constant_of(compound, "critical_temperature"), constant_of(compound, "critical_pressure")
    omega = constant_of(compound, "acentric_factor")
    return CriticalPoint(T, p, omega) if T and p and omega is not None else None


def trouton_pressure(boiling_point: float, T: Values) -> Values:
    """The vapour pressure by Trouton's rule and the Clausius-Clapeyron equation.

    >>> round(trouton_pressure(353.2, 323.15) / 1e3)  # benzene, measured as 36 kPa
    38
    """
    return ATMOSPHERE * np.exp(_TROUTON * (1.0 - boiling_point / T))
