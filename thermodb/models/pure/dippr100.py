"""DIPPR equation 100: a polynomial in temperature, in SI.

Reference: Design Institute for Physical Properties, Project 801; `chemicals.dippr.EQ100`.
"""

from collections.abc import Collection, Mapping

import numpy as np

from thermodb.core.arrays import Array
from thermodb.models.kinds import TemperatureEquation
from thermodb.models.steps import Steps, polynomial

_NAMES = "ABCDEFG"
_UNITS = {name: f"{{F}}/K{k}" if k else "{F}" for k, name in enumerate(_NAMES)}


def _steps(names: Collection[str]) -> Steps:
    return (f"Y = {polynomial({(k,): name for k, name in enumerate(_NAMES) if name in names}, 'T')}",)


def _start(T: Array, values: Array, held: Mapping[str, float]) -> dict[str, float]:
    return dict.fromkeys(_NAMES, 0.0) | {"A": float(np.median(values))}


MODEL = TemperatureEquation(
    name="dippr100",
    equation="Y = A + B T + C T^2 + D T^3 + E T^4 + F T^5 + G T^6",
    parameters={1: _UNITS},
    optional=frozenset(_NAMES[2:]),
    steps_for=_steps,
    start=_start,
)
