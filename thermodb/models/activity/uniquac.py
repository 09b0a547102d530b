"""The universal quasi-chemical model, with a coordination number of 10.

    G^E/RT = Σ_i x_i [ln(φ_i/x_i) + 5 q_i ln(θ_i/φ_i) − q_i ln(Σ_j θ_j τ_ji)]
    φ_i = x_i r_i / Σ x_j r_j,   θ_i = x_i q_i / Σ x_j q_j
    ln τ_ij = a_ij + b_ij / T + c_ij ln T, with T in K

A set holds only with the r and q that it stores. They are sums over the groups of the original UNIFAC.
Reference: Abrams and Prausnitz, AIChE J. 21 (1975) 116–128; `thermo.uniquac.UNIQUAC`.
"""

from collections.abc import Mapping, Sequence
from itertools import product
from typing import Any

from thermodb.core.records import Compound
from thermodb.models.activity.liquid import ActivityModel, Gibbs, Liquid, Pair, exp, ln, weighted
from thermodb.models.constants import constant_of


def _gibbs(liquid: Liquid, interactions: Mapping[Pair, Any]) -> Gibbs:
    components = range(liquid.size)
    r, q = ([liquid.constant(letter, i) for i in components] for letter in "rq")
    tau = {pair: exp(value) for pair, value in interactions.items()}
    size_terms = [ln(r[i]) + 5.0 * q[i] * ln(q[i] / r[i]) for i in components]

    def gibbs(x: Sequence[Any]) -> Any:
        areas = [x[i] * q[i] for i in components]
        volume, area = sum(x[i] * r[i] for i in components), sum(areas)
        # The sums over i are taken first, so that a fraction may be zero.
        combinatorial = (
            sum(x[i] * size_terms[i] for i in components)
            + (5.0 * area - 1.0) * ln(volume)
            - 4.0 * area * ln(area)
        )
        return combinatorial - sum(areas[i] * ln(weighted(areas, tau, i)) for i in components)

    return gibbs


def _sizes(compounds: Sequence[Compound]) -> dict[str, float] | None:
    sizes: dict[str, float] = {}
    for n, compound in enumerate(compounds, 1):
        r, q = constant_of(compound, "uniquac_r"), constant_of(compound, "uniquac_q")
        if not (r and q):
            return None
        sizes |= {f"r{n}": r, f"q{n}": q}
    return sizes


MODEL = ActivityModel(
    name="uniquac",
    equation="G^E/RT = sum_i x_i (ln(phi_i / x_i) + 5 q_i ln(theta_i / phi_i) "
    "- q_i ln(sum_j theta_j tau_ji)); ln tau_ij = a_ij + b_ij / T + c_ij ln T",
    gibbs=_gibbs,
    terms=("a", "b", "c"),
    starts=tuple(product((-2.0, -0.8, -0.1, 0.4, 1.0), repeat=2)),
    bounds=(-10.0, 4.0),
    constants=_sizes,
    binary_steps="""
    tau12 = exp(E12)
    V1 = r1/(x1*r1 + x2*r2)
    F1 = q1/(x1*q1 + x2*q2)
    S1 = x1*F1 + x2*F2*tau21
    g = x1*(ln(V1) + 5*q1*ln(F1/V1) - q1*ln(S1)) + x2*(ln(V2) + 5*q2*ln(F2/V2) - q2*ln(S2))
    ln_gamma1 = ln(V1) + 1 - V1 - 5*q1*(ln(V1/F1) + 1 - V1/F1)
        + q1*(1 - ln(S1) - x1*F1/S1 - x2*F2*tau12/S2)
    """,
    held=("r1", "q1", "r2", "q2"),
)
