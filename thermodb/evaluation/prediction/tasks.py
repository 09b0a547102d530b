"""What is learnt: for each property, of pure liquids, of pairs of liquids and of solutes in a solvent.

An example's value has five columns: T in K, p in MPa, a fraction, a baseline and the target.
- A pure liquid's target is the logarithm of its property, and the baseline what its size alone gives.
- A pair's is its excess divided by z1 z2, with the fraction z1. The baseline is UNIFAC's, where that is used.
- A solute's is what it adds to the logarithm, divided by its mass fraction.
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from thermodb.core.arrays import Array
from thermodb.core.properties import PROPERTIES
from thermodb.core.records import Compound
from thermodb.core.state import ATMOSPHERE
from thermodb.models.excess.mixing import STIFFNESS

T0 = 298.15
GIBBS, ENTHALPY, VOLUME = "excess_molar_gibbs_energy", "excess_molar_enthalpy", "excess_molar_volume"


@dataclass(frozen=True)
class Task:
    """One property of one kind of system. "unifac" is a pair for which UNIFAC gives a baseline."""

    kind: Literal["pure", "pair", "unifac", "solution"]
    property: str
    largest_uncertainty: float  # of a target that is served; for a solute, of the target times its fraction
    size_power: float = 0.0  # a pair's z1 / z2 is x1 / x2 times the ratio of the volumes to this power

    def __str__(self) -> str:
        return f"{self.kind} {self.property}"

    def skew(self, volumes: list[float]) -> float:
        return round(self.size_power * float(np.log(volumes[0] / volumes[1])), 3) + 0.0

    def unit(self, volumes: list[float]) -> float:
        """The scale of a pair's target. A molar excess grows with the molar volumes, given in cm3/mol."""
        size = float(np.sqrt(np.prod(volumes)))
        return {VOLUME: 1e-6 * size, "molar_heat_capacity": size}.get(self.property, 1.0)

    def baseline(self, compound: Compound, volume: float) -> float:
        """The logarithm that a pure liquid's size alone gives."""
        sizes = {"density": 1e3 * (compound.molar_mass or volume) / volume, "molar_heat_capacity": volume}
        return float(np.log(sizes.get(self.property, 1.0)))

    def parity(self) -> Array | None:
        """The sign of each term of the basis when a pair's components are swapped."""
        if self.kind in ("pure", "solution"):
            return None
        return np.array([1.0, -1.0, 1.0, -1.0, 1.0, 1.0, 1.0][: 7 if self.kind == "unifac" else 6])

    def transformed(self, target: Array, scale: float) -> Array:
        """Excesses span decades with either sign, so their scale is logarithmic far from zero."""
        return target if self.kind == "pure" else np.arcsinh(target / scale)

    def basis(self, columns: Array, scale: float) -> Array:
        """The terms of the series whose coefficients are learnt, one column each."""
        T, p, fraction, baseline = columns.T[:4]
        t = (
            3.0 * (1.0 - T0 / T)
            if self.kind != "pure" or PROPERTIES[self.property].logarithmic
            else (T - T0) / 100.0
        )
        if self.kind == "pure":
            L = np.log((STIFFNESS + 1e6 * p) / (STIFFNESS + ATMOSPHERE))
            return np.column_stack([t**0, t, t * t, L, L * t, L * L])
        if self.kind == "solution":
            return np.column_stack([t**0, fraction, t])
        z = 2.0 * fraction - 1.0
        terms = [
            z**0,
            z,
            z * z - 1 / 3,
            z**3 - 0.6 * z,
            t,
            t * t,
        ]  # Legendre's polynomials in z, and powers of t
        if self.kind == "unifac":
            terms.append(self.transformed(baseline, scale))
        return np.column_stack(terms)

    def noise_basis(self, columns: Array) -> Array:
        """A constant variance, and one that grows with dilution, as the target's divisor shrinks."""
        fraction = columns[:, 2]
        share = {"pure": fraction**0, "solution": 10.0 * fraction}.get(
            self.kind, 4.0 * fraction * (1 - fraction)
        )
        return np.column_stack([share**0, 1.0 / (share + 0.01) ** 2])


# The powers of size were tuned by trial on held-out systems. Each largest uncertainty was chosen as about
# what a guess without any data misses by.
_ROWS = (
    Task("pure", "density", 0.03),
    Task("pure", "viscosity", 0.55),
    Task("pure", "speed_of_sound", 0.06),
    Task("pure", "surface_tension", 0.15),
    Task("pure", "refractive_index", 0.015),
    Task("pure", "molar_heat_capacity", 0.1),
    Task("pure", "thermal_conductivity", 0.15),
    Task("pure", "relative_permittivity", 0.3),
    Task("pure", "vapor_pressure", 0.4),
    Task("pair", VOLUME, 0.1, 0.5),
    Task("pair", "viscosity", 2.5, 0.5),
    Task("pair", "speed_of_sound", 0.3, 1.0),
    Task("pair", "surface_tension", 1.0, 0.5),
    Task("pair", "refractive_index", 0.04, 1.0),
    Task("pair", "molar_heat_capacity", 0.6, 0.5),
    Task("pair", "relative_permittivity", 1.0, 1.0),
    Task("pair", "thermal_conductivity", 0.5, 1.0),
    *(Task(kind, ENTHALPY, 2000.0, 0.5) for kind in ("pair", "unifac")),  # of H^E/R, in K
    *(Task(kind, GIBBS, 2.5, 0.5) for kind in ("pair", "unifac")),  # of G^E/RT
    Task("solution", "density", 0.012),
    Task("solution", "viscosity", 0.15),
    Task("solution", "speed_of_sound", 0.025),
    Task("solution", "refractive_index", 0.006),
)
TASKS = {(task.kind, task.property): task for task in _ROWS}
