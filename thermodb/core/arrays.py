"""Type aliases for arrays, and the distinct levels in one."""

from collections.abc import Iterable, Mapping
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
Mask: TypeAlias = NDArray[np.bool_]
Indices: TypeAlias = NDArray[np.intp]
Values: TypeAlias = float | Array
Parameters: TypeAlias = Mapping[str, Values]


def distinct_levels(numbers: Iterable[float], tolerance: float) -> list[float]:
    """The lowest of each cluster, in rising order. A cluster is at most twice the tolerance wide."""
    levels: list[float] = []
    for number in sorted(numbers):
        if not levels or number - levels[-1] > 2 * tolerance:
            levels.append(number)
    return levels
