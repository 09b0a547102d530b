"""Wagner's equation for the vapour pressure up to the critical point, in its 2.5, 5 form.

Reference: Wagner, Cryogenics 13 (1973) 470–482; `chemicals.vapor_pressure.Wagner`.
"""

from collections.abc import Collection, Mapping

import numpy as np

from thermodb.core.arrays import Array
from thermodb.models.kinds import TemperatureEquation
from thermodb.models.steps import Steps, total

_TERMS = {"a": "a*tau", "b": "b*tau**1.5", "c": "c*tau**2.5", "d": "d*tau**5"}
_USUAL_PC = 3e6


def _steps(names: Collection[str]) -> Steps:
    series = total(term for name, term in _TERMS.items() if name in names)
    return "tau = 1 - T/Tc", f"Y = Pc*exp(({series})*Tc/T)"


def _start(T: Array, values: Array, held: Mapping[str, float]) -> dict[str, float]:
    distance = held["Tc"] / T - 1.0
    a = distance @ np.log(values / _USUAL_PC) / (distance @ distance)
    return {"Pc": _USUAL_PC, **dict.fromkeys(_TERMS, 0.0), "a": float(a)}


MODEL = TemperatureEquation(
    name="wagner",
    equation="ln(p / Pc) = (a tau + b tau^1.5 + c tau^2.5 + d tau^5) Tc / T; tau = 1 - T / Tc",
    parameters={1: {"Pc": "Pa", **dict.fromkeys(_TERMS, "1"), "Tc": "K"}},
    optional=frozenset("bcd"),
    properties=("vapor_pressure",),
    steps_for=_steps,
    start=_start,
    held=("Tc",),
)
