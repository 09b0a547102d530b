"""Cibulka's equation for an excess property of a ternary mixture.

    F^E = F12 + F13 + F23 + x1 x2 x3 (B0 + B1 x1 + B2 x2),   Fij = xi xj Σ A_k (xi − xj)^k

The mole fractions are the ternary's own, not renormalised; B0..B2 have the unit of F^E.

Reference: Cibulka, Collect. Czech. Chem. Commun. 47 (1982) 1414–1419.

The ternary term of 1,4-dioxane + 2-propanol + 1,1,2,2-tetrachloroethane at 288.15 K, in cm³/mol,
from Table 7 of Benabida et al. (2019):

>>> round(float(ternary_term({"B0": -7.162, "B1": 7.633, "B2": 1.984}, 0.25, 0.25)), 3)
-0.149
"""

from collections.abc import Mapping, Sequence

import numpy as np

from thermodb.core.arrays import Parameters, Values
from thermodb.core.records import Compound
from thermodb.models.excess import redlich_kister
from thermodb.models.kinds import ExcessEquation
from thermodb.models.model import Fitting, Recipe, Required, Requirement, SetView, Start

_NAMES = ("B0", "B1", "B2")
_PAIRS = {"binary_12": (1, 2), "binary_13": (1, 3), "binary_23": (2, 3)}
_TERNARY_TERM = "x1*x2*x3*(B0 + B1*x1 + B2*x2)"


def ternary_term(parameters: Parameters, x1: Values, x2: Values) -> Values:
    """The part of the excess property that the binaries do not give."""
    return MODEL.evaluate(parameters, 0.0, (x1, x2))


def permuted(parameters: Mapping[str, float], order: Sequence[int]) -> dict[str, float]:
    """B0..B2 for another component order: new component i is old component order[i], from 0."""
    B0 = parameters["B0"]
    at_corners = (B0 + parameters["B1"], B0 + parameters["B2"], B0)
    first, second, third = (at_corners[index] for index in order)
    return {"B0": third, "B1": first - third, "B2": second - third}


class Cibulka(ExcessEquation):
    def requires(self, compounds: Sequence[Compound]) -> dict[str, Requirement]:
        return {
            role: Requirement(redlich_kister.MODEL.name, (compounds[i - 1], compounds[j - 1]))
            for role, (i, j) in _PAIRS.items()
        }

    def recipe(self, stored: SetView, required: Required) -> Recipe:
        steps = ["x3 = 1 - x1 - x2"]
        for role, (i, j) in _PAIRS.items():
            steps += redlich_kister.steps_of_pair(required[role], f"F{i}{j}", i, j, role)
        steps.append(f"{stored.property} = F12 + F13 + F23 + {_TERNARY_TERM}")
        return Recipe({"x1": "1", "x2": "1"}, steps)


MODEL = Cibulka(
    name="cibulka",
    equation="F^E = F12 + F13 + F23 + x1 x2 x3 (B0 + B1 x1 + B2 x2); Fij = xi xj sum_k A_k (xi - xj)^k",
    parameters={3: dict.fromkeys(_NAMES, "{F}")},
    steps_for=lambda names: (f"Y = {_TERNARY_TERM}",),
    reorder=permuted,
    fitting=Fitting(
        "Tp",
        lambda *_: Start(dict.fromkeys(_NAMES, 0.0)),
        takes=lambda state: np.asarray(state.x).max(axis=0) < 1,
    ),
)
