"""What every kind of data offers to a fit, and the simplest kind: values of a property.

The kinds that an activity model is fitted to are in `equilibria.py`.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Protocol, TypeVar

import numpy as np

from thermodb.core.arrays import Array, Parameters
from thermodb.fitting.weights import Errors

Trial = TypeVar("Trial", contravariant=True)


class Residuals(Protocol[Trial]):
    """Measurements in the terms in which they are fitted, such as ln p, and a trial model's counterpart."""

    @property
    def observed(self) -> Array: ...

    @property
    def errors(self) -> Errors:
        """What is expected of each residual."""

    def calculated(self, trial: Trial, /) -> Array: ...


def deviations(data: Residuals[Trial], trial: Trial) -> Array:
    """Observed minus calculated."""
    return data.observed - data.calculated(trial)


@dataclass(frozen=True, eq=False)
class PropertyValues:
    """Measured `values`, and the `equation` that gives them from a set's parameters.

    If they are `logarithmic`, the residuals and `errors` are those of their logarithms.
    """

    equation: Callable[[Parameters], Any]
    values: Array
    errors: Errors
    logarithmic: bool = False

    @cached_property
    def observed(self) -> Array:
        return np.log(self.values) if self.logarithmic else self.values

    def calculated(self, trial: Parameters, /) -> Array:
        values = self.equation(trial)
        return np.asarray(np.log(values) if self.logarithmic else values)
