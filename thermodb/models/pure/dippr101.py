"""DIPPR equation 101, for a viscosity or a vapour pressure in SI.

With two terms it is Andrade's equation, or that of Clausius and Clapeyron.
Reference: Design Institute for Physical Properties, Project 801; `chemicals.dippr.EQ101`.
"""

from collections.abc import Collection, Mapping

import numpy as np

from thermodb.core.arrays import Array
from thermodb.models.kinds import TemperatureEquation
from thermodb.models.steps import Steps, total

_TERMS = {"A": "A", "B": "B/T", "C": "C*ln(T)", "D": "D*T**E"}


def _steps(names: Collection[str]) -> Steps:
    return (f"Y = exp({total(term for name, term in _TERMS.items() if name in names)})",)


def _start(T: Array, values: Array, held: Mapping[str, float]) -> dict[str, float]:
    return dict.fromkeys(_TERMS, 0.0) | {"A": float(np.log(np.median(values)))}


MODEL = TemperatureEquation(
    name="dippr101",
    equation="ln Y = A + B / T + C ln T + D T^E",
    parameters={1: {"A": "1", "B": "K", "C": "1", "D": "1", "E": "1"}},
    optional=frozenset("CDE"),
    conventions={"units": "Y in SI, T in K"},
    steps_for=_steps,
    start=_start,
    held=("E",),
)
