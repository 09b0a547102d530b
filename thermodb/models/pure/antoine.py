"""Antoine's equation for the vapour pressure, in Pa and K.

Reference: Antoine, C. R. Acad. Sci. 107 (1888) 681–684; `chemicals.vapor_pressure.Antoine`.
"""

from collections.abc import Mapping

import numpy as np

from thermodb.core.arrays import Array
from thermodb.models.kinds import TemperatureEquation

_USUAL_C = -0.18  # of the lowest temperature


def _start(T: Array, values: Array, held: Mapping[str, float]) -> dict[str, float]:
    C = _USUAL_C * float(T.min())
    (A, B), *_ = np.linalg.lstsq(np.column_stack([np.ones_like(T), -1.0 / (T + C)]), np.log10(values))
    return {"A": A, "B": B, "C": C}


MODEL = TemperatureEquation(
    name="antoine",
    equation="log10(p / Pa) = A - B / (T + C)",
    parameters={1: {"A": "1", "B": "K", "C": "K"}},
    properties=("vapor_pressure",),
    conventions={"log_base": "10"},
    steps_for=lambda names: ("Y = 10**(A - B/(T + C))",),
    start=_start,
)
