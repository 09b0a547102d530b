"""Modified linear isotherm regularity (LIR): an equation of state for dense chain molecules.

    p = y R T (1 + A y² + B y⁴),   y = n ρ,   A = a1_R/T + a2,   B = b1_R/T + b2

ρ is the molar density (mol/m³) and n the number of carbon groups. a1_R is in m⁶ K/mol², a2 in
m⁶/mol², b1_R in m¹² K/mol⁴ and b2 in m¹²/mol⁴. The liquid is the largest root, where that lies on
the dense side of the isotherm's loop; elsewhere every result is NaN.

Reference: Kalantar, Nikoofard and Javadi, ISRN Phys. Chem. 2013, 804576, eqs. 3–5.

Hexylamine at 303.15 K from its Table 2, measured as 0.756 g/cm³ by Hevia et al. (2018):

>>> hexylamine = {"a1_R": -1.350e-6, "a2": 10.334e-10, "b1_R": 4.307e-16, "b2": 0.237e-19}
>>> round(float(state(hexylamine, 6, 303.15, 1e5).molar_density) * 101.19e-6, 2)
0.76
"""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from thermodb.core.arrays import Parameters, Values
from thermodb.core.errors import FitError
from thermodb.core.records import Compound, Figure
from thermodb.core.state import State
from thermodb.models.constants import R
from thermodb.models.kinds import EquationOfState
from thermodb.models.model import (
    GAS_CONSTANT,
    Fitting,
    IncompleteError,
    Measured,
    Recipe,
    Required,
    SetView,
    Start,
    System,
    molar_mass,
)
from thermodb.models.steps import lines, run
from thermodb.models.thresholds import MLIR_LEAST_SPAN_K, MLIR_LEAST_SPAN_PA

_UNITS = {"a1_R": "m6 K/mol2", "a2": "m6/mol2", "b1_R": "m12 K/mol4", "b2": "m12/mol4"}
COEFFICIENT_STEPS = ("A = a1_R/T + a2", "B = b1_R/T + b2")
_COEFFICIENTS = (*COEFFICIENT_STEPS, "dA_dT = -a1_R/T**2", "dB_dT = -b1_R/T**2")
# For the export; `liquid` finds the same root by Newton's method. The liquid lies beyond the isotherm's
# minimum, and the upper end is far above any pressure in range.
_ROOT = lines("""
    excess_pressure(y) = y*R*T*(1 + A*y**2 + B*y**4) - p
    y_spinodal = sqrt((sqrt(9*A**2 - 20*B) - 3*A)/(10*B))
    y = root(excess_pressure, y_spinodal, 3*y_spinodal)
""")
_COMPRESSIBILITY = lines("""
    y2 = y*y
    isothermal_compressibility = 1/(y*R*T*(1 + y2*(3*A + 5*B*y2)))
""")
_EXPANSIVITY = "thermal_expansion = isothermal_compressibility*(p/T + y*R*T*y2*(dA_dT + dB_dT*y2))"
LIQUID_STEPS = (*_ROOT, "density = M*y/n", *_COMPRESSIBILITY)  # from A, B, n and M


class Isotherm(NamedTuple):
    """A and B at one temperature, with their temperature derivatives."""

    A: Values
    B: Values
    dA_dT: Values
    dB_dT: Values


class Liquid(NamedTuple):
    """Molar density (mol/m³), isothermal compressibility (1/Pa) and isobaric expansivity (1/K)."""

    molar_density: Values
    compressibility: Values
    expansivity: Values

    def part(self, prop: str, mass: Values) -> dict[str, Values]:
        """One property, for a molar mass in kg/mol."""
        slope = self.expansivity if prop == "thermal_expansion" else self.compressibility
        return {prop: self.molar_density * mass if prop == "density" else slope}


def isotherm(parameters: Parameters, T: Values) -> Isotherm:
    """A parameter set's coefficients at T."""
    scope = run(_COEFFICIENTS, {**parameters, "T": T})
    return Isotherm(*(scope[name] for name in Isotherm._fields))


def liquid(coefficients: Isotherm, n: Values, T: Values, p: Values) -> Liquid:
    """The liquid's state, from coefficients that are fitted or come from groups."""
    y = _liquid_root(coefficients.A, coefficients.B, p / (R * T))
    symbols = {**coefficients._asdict(), "y": y, "R": R, "T": T, "p": p}
    scope = run((*_COMPRESSIBILITY, _EXPANSIVITY), symbols)
    return Liquid(y / n, scope["isothermal_compressibility"], scope["thermal_expansion"])


def state(parameters: Parameters, n: Values, T: Values, p: Values) -> Liquid:
    """The liquid's molar density, compressibility and expansivity."""
    return liquid(isotherm(parameters, T), n, T, p)


def _liquid_root(A: Values, B: Values, target: Values) -> Values:
    """The root of y + A y³ + B y⁵ = target beyond the liquid spinodal."""
    B = np.where((A < 0) & (B > 0) & (9.0 * A * A > 20.0 * B), B, np.nan)
    spinodal2 = (np.sqrt(9.0 * A * A - 20.0 * B) - 3.0 * A) / (10.0 * B)
    lowest = np.sqrt(spinodal2) * (1.0 + spinodal2 * (A + B * spinodal2))
    # The isotherm rises and is convex beyond the spinodal, so Newton's method cannot leave that branch.
    y: Values = np.where(target > lowest, np.sqrt(-A / B), np.nan)
    for _ in range(100):
        y2 = y * y
        step = (y * (1.0 + y2 * (A + B * y2)) - target) / (1.0 + y2 * (3.0 * A + 5.0 * B * y2))
        y = y - step
        if not np.any(np.abs(step) > 1e-10 * y):
            break
    return y


def _carbons(compound: Compound) -> int:
    if not compound.carbon_number:
        raise IncompleteError(f"no carbon number of {compound}")
    return compound.carbon_number


def _start(system: System, measured: Measured, held: Mapping[str, float]) -> Start:
    """From the paper's straight lines, (Z/n − 1)/y² against y²."""
    (at, density), (compound,) = measured["density"], system.compounds
    if np.ptp(at.T) < MLIR_LEAST_SPAN_K or np.ptp(at.p) < MLIR_LEAST_SPAN_PA:
        span = f"{MLIR_LEAST_SPAN_K:g} K and {MLIR_LEAST_SPAN_PA / 1e6:g} MPa"
        raise FitError(f"The modified LIR needs densities that span at least {span}.")
    y = _carbons(compound) * density / molar_mass(compound)
    design = np.column_stack([1.0 / at.T, np.ones_like(y), y * y / at.T, y * y])
    lengths = np.linalg.norm(design, axis=0)
    values = np.linalg.lstsq(design / lengths, (at.p / (y * R * at.T) - 1.0) / (y * y))[0] / lengths
    return Start(dict(zip(_UNITS, values.tolist(), strict=True)))


class ModifiedLir(EquationOfState):
    def describes(self, compound: Compound) -> bool:
        return bool(compound.molar_mass and compound.carbon_number)

    def parts(self, values: Parameters, system: System, prop: str, state: State) -> dict[str, Values]:
        (compound,) = system.compounds
        coefficients = isotherm(values, state.T)
        return liquid(coefficients, _carbons(compound), state.T, state.p).part(prop, molar_mass(compound))

    def recipe(self, stored: SetView, required: Required) -> Recipe:
        (compound,) = stored.compounds
        constants = {"n": Figure(_carbons(compound), "1"), "M": Figure(molar_mass(compound), "kg/mol")}
        steps = [*_COEFFICIENTS, *LIQUID_STEPS, _EXPANSIVITY]
        return Recipe({"T": "K", "p": "Pa"}, steps, constants | {"R": GAS_CONSTANT})


MODEL = ModifiedLir(
    name="mlir",
    equation="p = y R T (1 + (a1_R / T + a2) y^2 + (b1_R / T + b2) y^4); y = n rho_molar, n carbon atoms",
    parameters={1: _UNITS},
    gives={1: ("density",)},
    fitting=Fitting("x", _start, iterative=True),
)
