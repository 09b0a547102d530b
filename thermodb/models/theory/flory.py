"""Flory's equation of state at zero pressure, on which PFP and ERAS both rest.

    T/T* = (ṽ^(1/3) − 1)/ṽ^(4/3),   ṽ = V_m/V*

Reference: Flory, Orwoll and Vrij, J. Am. Chem. Soc. 86 (1964) 3507–3514.
"""

import numpy as np

from thermodb.core.arrays import Parameters, Values
from thermodb.core.state import State
from thermodb.models.model import Recipe, System, molar_mass
from thermodb.models.steps import flat, lines

HIGHEST_REDUCED_TEMPERATURE = 27 / 256

PURE_PARAMETERS = {"V_m": "m3/mol", "alpha": "1/K", "kappa": "1/Pa", "V_star": "m3/mol", "p_star": "Pa"}
TABULATED = {"molar_volume": "V_m", "thermal_expansion": "alpha", "isothermal_compressibility": "kappa"}
PURE_RECIPE = Recipe({}, [f"{prop} = {name}" for prop, name in TABULATED.items()])
# Core volume fractions, B's surface fraction, and the reduced volumes.
MIXTURE_STEPS = lines("""
    x_B = 1 - x_A
    V_star = x_A*A.V_star + x_B*B.V_star
    Phi_A = x_A*A.V_star/V_star
    Phi_B = x_B*B.V_star/V_star
    surface_ratio = (A.V_star/B.V_star)**(1/3)
    theta_B = Phi_B*surface_ratio/(Phi_A + Phi_B*surface_ratio)
    v_A = A.V_m/A.V_star
    v_B = B.V_m/B.V_star
""")


def volume_from_expansivity(alpha: Values, T: Values) -> Values:
    """Reduced volume of a liquid with expansivity `alpha` (1/K)."""
    return ((1.0 + 4.0 / 3.0 * alpha * T) / (1.0 + alpha * T)) ** 3


def reduced_temperature(reduced_volume: Values) -> Values:
    """T/T*."""
    root: Values = np.cbrt(reduced_volume)
    return (root - 1.0) / (root * reduced_volume)


def reduction_parameters(V_m: Values, alpha: Values, kappa: Values, T: Values) -> dict[str, Values]:
    """V_star, p_star and T_star of a liquid with this molar volume, expansivity and compressibility."""
    volume = volume_from_expansivity(alpha, T)
    return {
        "V_star": V_m / volume,
        "p_star": T * volume * volume * alpha / kappa,
        "T_star": T / reduced_temperature(volume),
    }


def volume_from_temperature(reduced_T: Values) -> Values:
    """The liquid's reduced volume at T/T*; NaN where there is no liquid."""
    t = np.where((reduced_T > 0) & (reduced_T < HIGHEST_REDUCED_TEMPERATURE), reduced_T, np.nan)
    # t w⁴ − w + 1 is convex, so Newton's steps rise to the lower root and never pass it.
    w = 1.0 + t + 4.0 * t * t
    for _ in range(60):
        cube = t * w * w * w
        step = (cube * w - w + 1.0) / (1.0 - 4.0 * cube)
        w = w + step
        if not np.any(step > 1e-10):
            break
    volume: Values = w * w * w
    return volume


def surface_ratio(V_star_1: Values, V_star_2: Values) -> Values:
    """s2/s1, the ratio of surface per core volume, for spherical molecules."""
    ratio: Values = np.cbrt(V_star_1 / V_star_2)
    return ratio


def symbols_of(A: Parameters, B: Parameters) -> dict[str, Values]:
    """The pure liquids' parameters, under the names that the steps have for them."""
    return {flat(f"{role}.{name}"): pure[name] for role, pure in (("A", A), ("B", B)) for name in pure}


def pure_density(values: Parameters, system: System, state: State) -> dict[str, Values]:
    return {"density": molar_mass(system.compounds[0]) / values["V_m"] + 0.0 * state.T}
