"""Sizes and critical constants of molecules."""

from typing import NamedTuple

from thermodb.core.records import Compound
from thermodb.models.constants import DEBYE


class Molecule(NamedTuple):
    """UNIQUAC's volume and area, the critical point in K and Pa, the acentric factor, and the gas's dipole
    moment in D.
    """

    r: float | None = None
    q: float | None = None
    Tc: float | None = None
    pc: float | None = None
    omega: float | None = None
    dipole: float | None = None


def molecule_of(compound: Compound) -> Molecule:
    names = ("uniquac_r", "uniquac_q", "critical_temperature", "critical_pressure", "acentric_factor")
    dipole = compound._constants.get("dipole_moment")
    return Molecule(*map(compound._constants.get, names), dipole and dipole / DEBYE)  # type: ignore[call-arg]
