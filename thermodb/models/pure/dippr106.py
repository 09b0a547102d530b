"""DIPPR equation 106, for a property that vanishes at the critical point, such as the surface tension.

Reference: Design Institute for Physical Properties, Project 801; `chemicals.dippr.EQ106`.
"""

from collections.abc import Collection, Mapping

import numpy as np

from thermodb.core.arrays import Array
from thermodb.models.kinds import TemperatureEquation
from thermodb.models.steps import Steps, polynomial

_GUGGENHEIM = 11 / 9


def _steps(names: Collection[str]) -> Steps:
    exponent = polynomial({(k,): name for k, name in enumerate("BCD") if name in names}, "Tr")
    return "Tr = T/Tc", f"Y = A*(1 - Tr)**({exponent})"


def _start(T: Array, values: Array, held: Mapping[str, float]) -> dict[str, float]:
    A = np.median(values / (1.0 - T / held["Tc"]) ** _GUGGENHEIM)
    return {"A": float(A), "B": _GUGGENHEIM, "C": 0.0, "D": 0.0}


MODEL = TemperatureEquation(
    name="dippr106",
    equation="Y = A (1 - Tr)^(B + C Tr + D Tr^2); Tr = T / Tc",
    parameters={1: {"A": "{F}", "B": "1", "C": "1", "D": "1", "Tc": "K"}},
    optional=frozenset("CD"),
    steps_for=_steps,
    start=_start,
    held=("Tc",),
)
