"""Type aliases shared by the equations."""

from collections.abc import Mapping
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
Values: TypeAlias = float | Array
Parameters: TypeAlias = Mapping[str, Values]
