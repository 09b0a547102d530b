"""Wilson's model. It cannot describe a liquid that splits.

    G^E/RT = −Σ_i x_i ln(Σ_j x_j Λ_ij),   ln Λ_ij = a_ij + b_ij / T + c_ij ln T, with T in K

The ratio of molar volumes in the original form is part of a_ij.
Reference: Wilson, J. Am. Chem. Soc. 86 (1964) 127–130; `thermo.wilson.Wilson`.
"""

from collections.abc import Mapping
from itertools import product
from typing import Any

from thermodb.models.activity.liquid import ActivityModel, Gibbs, Liquid, Pair, exp, ln, weighted


def _gibbs(liquid: Liquid, interactions: Mapping[Pair, Any]) -> Gibbs:
    transposed = {(j, i): exp(value) for (i, j), value in interactions.items()}
    return lambda x: -sum(x[i] * ln(weighted(x, transposed, i)) for i in range(len(x)))


MODEL = ActivityModel(
    name="wilson",
    equation="G^E/RT = -x1 ln(x1 + x2 Lambda12) - x2 ln(x2 + x1 Lambda21); "
    "ln Lambda_ij = a_ij + b_ij / T + c_ij ln T",
    gibbs=_gibbs,
    terms=("a", "b", "c"),
    starts=tuple(product((-3.0, -1.2, -0.2, 0.6, 1.5), repeat=2)),
    bounds=(-15.0, 5.0),
    can_split=False,
    binary_steps="""
    Lambda12 = exp(E12)
    S1 = x1 + x2*Lambda12
    g = -x1*ln(S1) - x2*ln(S2)
    ln_gamma1 = -ln(S1) + x2*(Lambda12/S1 - Lambda21/S2)
    """,
)
