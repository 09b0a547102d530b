"""How far rounding for print may have moved a number."""

from decimal import Decimal

import numpy as np
from numpy.typing import ArrayLike


def half_digit(column: ArrayLike) -> float:
    """Half a unit in the last place of the column's longest number."""
    numbers = np.atleast_1d(np.asarray(column, dtype=float))
    exponents = [Decimal(f"{number:.10g}").as_tuple().exponent for number in numbers[np.isfinite(numbers)]]
    return 0.5 * 10.0 ** min(map(int, exponents), default=0)
