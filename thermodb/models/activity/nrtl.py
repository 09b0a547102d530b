"""The non-random two-liquid model.

    G^E/RT = Σ_i x_i (Σ_j x_j τ_ji G_ji) / (Σ_j x_j G_ji),   G_ij = exp(−α τ_ij)
    τ_ij = a_ij + b_ij / T + e_ij ln T, with T in K

Reference: Renon and Prausnitz, AIChE J. 14 (1968) 135–144; `thermo.nrtl.NRTL`.
"""

from collections.abc import Mapping, Sequence
from itertools import product
from typing import Any

from thermodb.models.activity.liquid import ActivityModel, Gibbs, Liquid, Pair, exp, weighted


def _gibbs(liquid: Liquid, tau: Mapping[Pair, Any]) -> Gibbs:
    G = {pair: exp(-liquid.shape("alpha", *pair) * value) for pair, value in tau.items()}
    tau_G = {pair: tau[pair] * G[pair] for pair in tau}

    def gibbs(x: Sequence[Any]) -> Any:
        components = range(len(x))
        return sum(
            x[i] * sum(x[j] * tau_G[j, i] for j in components if j != i) / weighted(x, G, i)
            for i in components
        )

    return gibbs


MODEL = ActivityModel(
    name="nrtl",
    equation="G^E/RT = x1 x2 (tau21 G21 / (x1 + x2 G21) + tau12 G12 / (x2 + x1 G12)); "
    "G_ij = exp(-alpha tau_ij); tau_ij = a_ij + b_ij / T + e_ij ln T",
    gibbs=_gibbs,
    terms=("a", "b", "e"),
    starts=tuple(product((-1.5, -0.5, 0.3, 1.2, 2.5, 5.0), repeat=2)),
    bounds=(-8.0, 20.0),
    shapes={"alpha": (0.3, 0.2, 0.47)},  # Renon and Prausnitz's values for their types of mixture
    binary_steps="""
    G12 = exp(-alpha*E12)
    S1 = x1 + x2*G21
    g = x1*x2*(E21*G21/S1 + E12*G12/S2)
    ln_gamma1 = x2**2*(E21*(G21/S1)**2 + E12*G12/S2**2)
    """,
)
