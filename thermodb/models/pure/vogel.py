"""Vogel's equation (also named after Fulcher and Tammann) for a viscosity in SI.

Reference: Vogel, Phys. Z. 22 (1921) 645–646.
"""

from collections.abc import Mapping

import numpy as np

from thermodb.core.arrays import Array
from thermodb.models.kinds import TemperatureEquation

_USUAL_C = 0.5  # of the lowest temperature


def _start(T: Array, values: Array, held: Mapping[str, float]) -> dict[str, float]:
    C = _USUAL_C * float(T.min())
    (A, B), *_ = np.linalg.lstsq(np.column_stack([np.ones_like(T), 1.0 / (T - C)]), np.log(values))
    return {"A": A, "B": B, "C": C}


MODEL = TemperatureEquation(
    name="vogel",
    equation="ln Y = A + B / (T - C)",
    parameters={1: {"A": "1", "B": "K", "C": "K"}},
    properties=("viscosity", "kinematic_viscosity"),
    conventions={"units": "Y in SI, T in K"},
    steps_for=lambda names: ("Y = exp(A + B/(T - C))",),
    start=_start,
)
