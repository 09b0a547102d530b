"""Prigogine-Flory-Patterson theory of the excess molar volume of a binary mixture.

Its equations are the steps below. Psi are contact energy fractions and theta_B is a surface fraction.

Reference: Benabida et al., J. Chem. Eng. Data 64 (2019) 5122–5131, eqs. 13–21; its eq. 13 is misprinted.

1,4-Dioxane + 1,1,2,2-tetrachloroethane at 298.15 K and x1 = 0.5, in cm³/mol (its Tables 8 and 9):

>>> dioxane = {"V_m": 85.72e-6, "V_star": 67.64e-6, "p_star": 708.79e6}
>>> tetrachloroethane = {"V_m": 105.75e-6, "V_star": 85.02e-6, "p_star": 686.52e6}
>>> round(contributions(dioxane, tetrachloroethane, -25.74e6, 0.5)["excess_molar_volume"] * 1e6, 2)
-0.26
"""

from collections.abc import Mapping, Sequence
from typing import Any

from thermodb.core.arrays import Parameters, Values
from thermodb.core.state import State
from thermodb.models.kinds import PairTheory
from thermodb.models.model import Fitting, Recipe, Required, SetView, Start, StatusReasons, System
from thermodb.models.steps import lines, run
from thermodb.models.theory import flory
from thermodb.models.thresholds import PFP_RELATIVE_TOLERANCE, PFP_TOLERANCE

_OWN_STEPS = """
    Psi_A = Phi_A*A.p_star/(Phi_A*A.p_star + Phi_B*B.p_star)
    Psi_B = 1 - Psi_A
    v = Psi_A*v_A + Psi_B*v_B
    Q = 4/3*v**(-1/3) - 1
    interaction = V_star*(v**(1/3) - 1)*v**(2/3)*Psi_A*theta_B*chi12/(Q*A.p_star)
    free_volume = V_star*(v_A - v_B)**2*(14/9*v**(-1/3) - 1)*Psi_A*Psi_B/(Q*v)
    internal_pressure = V_star*(v_A - v_B)*(A.p_star - B.p_star)*Psi_A*Psi_B
        / (A.p_star*Psi_B + B.p_star*Psi_A)
    excess_molar_volume = interaction - free_volume + internal_pressure
"""
_STEPS = ("x_A = x1", *flory.MIXTURE_STEPS, *lines(_OWN_STEPS))
# The steps by the headings of the paper's Table 9, which prints the free volume part with the steps' sign.
_PRINTED = {
    "interactional": "interaction",
    "free_volume": "free_volume",
    "p_star_effect": "internal_pressure",
    "VE_calculated": "excess_molar_volume",
}


def reduction_parameters(pure: Parameters, T: Values) -> dict[str, Values]:
    """V_star, p_star and T_star from V_m, alpha and kappa."""
    return flory.reduction_parameters(pure["V_m"], pure["alpha"], pure["kappa"], T)


def contributions(A: Parameters, B: Parameters, chi12: Values, x1: Values) -> dict[str, Any]:
    """Every symbol of the steps, in SI, at the temperature of the pure sets."""
    return run(_STEPS, {**flory.symbols_of(A, B), "chi12": chi12, "x1": x1})


class PrigogineFloryPatterson(PairTheory):
    def parts(self, values: Parameters, system: System, prop: str, state: State) -> dict[str, Values]:
        if not system.required:
            return flory.pure_density(values, system, state)
        symbols = contributions(system.required["A"], system.required["B"], values["chi12"], state.x[0])
        signs = {"interaction": 1.0, "free_volume": -1.0, "internal_pressure": 1.0}
        return {name: sign * symbols[name] for name, sign in signs.items()}

    def reduction(self, pure: Parameters, T: Values) -> Parameters:
        return reduction_parameters(pure, T)

    def swap_factors(self, required: Required) -> Mapping[str, Values]:
        return {"chi12": flory.surface_ratio(required["A"]["V_star"], required["B"]["V_star"])}

    def recipe(self, stored: SetView, required: Required) -> Recipe:
        return Recipe({"x1": "1"}, list(_STEPS)) if required else flory.PURE_RECIPE

    def check(self, stored: SetView, printed: Sequence[SetView], required: Required) -> StatusReasons:
        """The equimolar contributions that the paper prints must follow from its chi12."""
        if not required:
            return
        symbols = contributions(required["A"], required["B"], stored.si["chi12"], 0.5)
        for name, symbol in _PRINTED.items():
            theirs, ours = stored.reported.get(name), symbols[symbol]
            if theirs and abs(ours - theirs.si) > PFP_TOLERANCE + PFP_RELATIVE_TOLERANCE * abs(theirs.si):
                shown = f"{theirs.si * 1e6:g} cm3/mol, and comes out as {ours * 1e6:.3f}"
                yield "suspect", f"Its {name} is printed as {shown}."


MODEL = PrigogineFloryPatterson(
    name="pfp",
    equation="V^E = (x1 V1* + x2 V2*) (interaction - free volume + internal pressure)",
    parameters={1: flory.PURE_PARAMETERS, 2: {"chi12": "Pa"}},
    gives={1: ("density",), 2: ("excess_molar_volume",)},
    fitting=Fitting("Tp", lambda *_: Start({"chi12": 0.0}), binary=True),
)
