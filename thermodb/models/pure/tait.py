"""Tait's equation for a liquid under pressure: along an isotherm, and on top of an equation for 1 atm.

    (ρ − ρ0)/ρ = C log10((B + p)/(B + p0))

rho0 is the density (kg/m³) at p0 (Pa); B is in Pa; C has no unit.

Reference: Kashiwagi et al., Rev. Phys. Chem. Japan 49 (1980) 70–84, eq. 8.

Benzene at 25 °C and 70.01 MPa, measured as 920.3 kg/m³ (its Tables 3 and 4):

>>> benzene = {"rho0": 873.80, "B": 88.5e6, "C": 0.2000, "p0": 0.101e6}
>>> round(float(MODEL.evaluate(benzene, 70.01e6)), 1)
920.3
"""

from collections.abc import Callable, Collection, Mapping
from typing import NamedTuple

import numpy as np

from thermodb.core.state import ATMOSPHERE
from thermodb.core.thresholds import P_TOLERANCE
from thermodb.models.kinds import PressureEquation
from thermodb.models.model import Fitting, Measured, Start, System, any_size
from thermodb.models.steps import Steps, exponents_of, polynomial, with_result

_P0 = 0.101e6  # Kashiwagi's reference pressure
_USUAL_B, _USUAL_C = 80e6, 0.2  # of organic liquids


def contraction(C: str, B: str, p0: str) -> str:
    """V/V0, as an expression in these symbols."""
    return f"1 - {C}*log10({_pressure_ratio(B, p0)})"


def _pressure_ratio(B: str, p0: str) -> str:
    return f"({B} + p)/({B} + {p0})"


def fitting_of(reference: str, offset: str, factor: str) -> Fitting:
    """For any equation of Tait's form, with these names in place of rho0, B and C."""

    def start(system: System, measured: Measured, held: Mapping[str, float]) -> Start:
        ((state, values),) = measured.values()
        guesses = {reference: values[state.p.argmin()], offset: _USUAL_B, factor: _USUAL_C}
        # The equation passes through the value at the reference pressure by definition.
        ambient = values[np.abs(state.p - _P0) <= P_TOLERANCE]
        return Start(guesses, {"p0": _P0} | ({reference: float(ambient[0])} if len(ambient) == 1 else {}))

    return Fitting("xT", start, ("shared", "hold"), holdable=(reference,), shared=(factor,))


MODEL = PressureEquation(
    name="tait",
    equation="rho = rho0 / (1 - C log10((B + p) / (B + p0)))",
    parameters=any_size({"rho0": "kg/m3", "B": "Pa", "C": "1", "p0": "Pa"}),
    properties=("density",),
    steps_for=lambda names: (f"volume_ratio = {contraction('C', 'B', 'p0')}", "Y = rho0/volume_ratio"),
    further_steps=("isothermal_compressibility = C/(ln(10)*(B + p)*volume_ratio)",),
    conventions={"log_base": "10"},
    held=("p0",),
    fitting=fitting_of("rho0", "B", "C"),
)


class Compression(NamedTuple):
    """What pressure does to a pure liquid in an evaluation: a factor on its equation for 1 atm.

    B falls on heating, as it does in polymer melts. Above the boiling point, the value at 1 atm is that of a
    superheated liquid. Reference: Dymond and Malhotra, Int. J. Thermophys. 9 (1988) 941–951.
    """

    equation: str
    last_steps: Callable[[Collection[str]], Steps]

    def steps(self, at_1_atm: Steps, names: Collection[str]) -> Steps:
        return (
            *with_result(at_1_atm, "Y_1atm"),
            "t = (T - T0)/100",
            f"B_p = 1e6*exp({polynomial(exponents_of('B', names), 't')})",
            *self.last_steps(names),
        )


def _tait_factor(names: Collection[str]) -> Steps:
    return (
        f"C_tait = {polynomial(exponents_of('C', names), 't')}",
        f"Y = Y_1atm/({contraction('C_tait', 'B_p', f'{ATMOSPHERE:g}')})",
    )


def _series_factor(names: Collection[str]) -> Steps:
    series = polynomial(exponents_of("P", names), "L", "t")
    return f"L = ln({_pressure_ratio('B_p', f'{ATMOSPHERE:g}')})", f"Y = Y_1atm*exp({series})"


_RATIO = "(Bp + p) / (Bp + 1 atm)"
_B_OF_T = "ln(Bp / MPa) = sum_j Bj t^j; t = (T - T0) / 100 K"
# By the variant that an evaluated set names.
COMPRESSIONS: Mapping[str, Compression] = {
    "tait": Compression(f"Y(p) = Y / (1 - (C0 + C1 t) log10({_RATIO})); {_B_OF_T}", _tait_factor),
    "pressure_series": Compression(
        f"Y(p) = Y exp(sum_lj Plj L^l t^j); L = ln({_RATIO}); {_B_OF_T}", _series_factor
    ),
}
