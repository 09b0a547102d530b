"""The ERAS excess enthalpy the usual way, with SciPy's root finders for one state at a time."""

from collections.abc import Mapping, Sequence
from math import exp, sqrt

from scipy.optimize import brentq, fsolve

Values = Mapping[str, float]


def _monomers(K: float, fraction: float = 1.0) -> float:
    return (1 + 2 * K * fraction - sqrt(1 + 4 * K * fraction)) / (2 * K * K * fraction)


def _reduced_temperature(volume: float) -> float:
    return (volume ** (1 / 3) - 1) / volume ** (4 / 3)


def excess_enthalpy(A: Values, B: Values, cross: Values, x: float) -> float:
    """Funke et al. 1989, eqs. 12-14 and 20-27, in SI."""
    core = x * A["V_star"] + (1 - x) * B["V_star"]
    phi_A = x * A["V_star"] / core
    phi_B = 1 - phi_A
    K_A, K_B, K_AB, r = A["K"], B["K"], cross["K_AB"], A["V_m"] / B["V_m"]

    def balances(logs: Sequence[float]) -> tuple[float, float]:
        a, b = exp(logs[0]), exp(logs[1])  # φ1/(1 − K φ1), kept positive
        return (
            a * (1 + K_A * a) * (1 + r * K_AB * b) / phi_A - 1,
            b * (1 + K_B * b) * (1 + K_AB * a) / phi_B - 1,
        )

    a, b = map(exp, fsolve(balances, (-6.0, -3.0)))
    n_A = x * K_A * (a / (1 + K_A * a) - _monomers(K_A))
    n_B = (1 - x) * K_B * (b / (1 + K_B * b) - _monomers(K_B))
    n_AB = x * r * K_AB * b * a / phi_A

    v_A, v_B = A["V_m"] / A["V_star"], B["V_m"] / B["V_star"]
    theta_B = phi_B / (phi_B + phi_A * (B["V_star"] / A["V_star"]) ** (1 / 3))
    p_A, p_B = phi_A * A["p_star"], phi_B * B["p_star"]
    p_star = p_A + p_B - phi_A * theta_B * cross["X_AB"]
    mixed = (p_A * _reduced_temperature(v_A) + p_B * _reduced_temperature(v_B)) / p_star
    v = brentq(lambda volume: _reduced_temperature(volume) - mixed, 1.0, 2.0)

    volume = n_A * A["delta_v"] + n_B * B["delta_v"] + n_AB * cross["delta_v_AB"]
    bonds = n_A * A["delta_h"] + n_B * B["delta_h"] + n_AB * cross["delta_h_AB"]
    return float(bonds - p_star * volume / v**2 + core * (p_A / v_A + p_B / v_B - p_star / v))
