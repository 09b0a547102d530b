"""A task's trained process, and what it predicts of one system."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from thermodb.core.arrays import Array, Indices
from thermodb.core.state import ATMOSPHERE
from thermodb.evaluation.prediction.tasks import Task
from thermodb.models.predictive.process import Examples, Kernel, Posterior, Process
from thermodb.store.predictors import Predictors

_NAMED = 3  # nearest systems
# With more of its prior variance left than this, a system has no relatives among the examples.
_MOST_REMOTE = 0.85


def columns_of(
    T: Array, p: Array | float = ATMOSPHERE, fraction: Array | float = 1.0, baseline: Array | float = 0.0
) -> Array:
    """From K and Pa."""
    return np.column_stack(np.broadcast_arrays(T, np.divide(p, 1e6), fraction, baseline))


class Prediction(NamedTuple):
    task: Task
    scale: float
    posterior: Posterior
    nearest: list[list[str]]  # the keys of the most similar measured systems
    seen: Array  # the columns of those systems' values

    def at(self, columns: Array) -> tuple[Array, Array]:
        """The targets, and their independent errors of one standard uncertainty, a column each."""
        basis = self.task.basis(columns, self.scale)
        variances, vectors = np.linalg.eigh(self.posterior.covariance)
        y, errors = basis @ self.posterior.mean, basis @ (vectors * np.sqrt(np.maximum(variances, 0.0)))
        if self.task.kind == "pure":
            return y + columns[:, 3], errors
        # The slope is taken one uncertainty further out, since sinh is steeper there.
        slope = np.cosh(np.abs(y) + 0.5 * np.linalg.norm(errors, axis=1))
        return self.scale * np.sinh(y), self.scale * slope[:, None] * errors

    def is_sure(self, columns: Array) -> Array:
        u = np.linalg.norm(self.at(columns)[1], axis=1) * (
            columns[:, 2] if self.task.kind == "solution" else 1
        )
        return np.asarray((u <= self.task.most) & (self.posterior.remoteness <= _MOST_REMOTE))


def examples_of(task: Task, members: Indices, owner: Indices, columns: Array, scale: float) -> Examples:
    target = columns[:, 4] - columns[:, 3] * (task.kind == "pure")
    return Examples(
        members, owner, task.basis(columns, scale), task.loudness(columns), task.squeezed(target, scale)
    )


@dataclass(frozen=True, eq=False)
class Learnt:
    """`keys` are the compounds of the process's descriptors. `calibration` scales its uncertainties."""

    task: Task
    process: Process
    keys: list[str]
    columns: Array
    scale: float
    calibration: float

    def prediction(self, posterior: Posterior) -> Prediction:
        examples = self.process.examples
        nearest = [[self.keys[n] for n in row] for row in examples.members[posterior.nearest[: _NAMED + 1]]]
        calibrated = posterior._replace(covariance=posterior.covariance * self.calibration**2)
        seen = self.columns[np.isin(examples.owner, posterior.nearest[:20])]
        return Prediction(self.task, self.scale, calibrated, nearest, seen)

    def predict(self, keys: Sequence[str], describe: Callable[[list[str]], Array]) -> Prediction:
        """A pair's `keys` are sorted, and a solvent comes before its solute."""
        new = [key for key in keys if key not in self.keys]
        known, process = [*self.keys, *new], self.process
        if new:
            more = describe(new)[:, : process.descriptors.shape[1]]
            process = replace(process, descriptors=np.vstack([process.descriptors, more]))
        found = self.prediction(process.predict(np.array([known.index(key) for key in keys])))
        return found._replace(nearest=[one for one in found.nearest if one != list(keys)][:_NAMED])


def assembled(
    task: Task,
    found: tuple[list[list[str]], Indices, Array],
    describe: Callable[[list[str]], Array],
    numbers: Mapping[str, Array],
) -> Learnt:
    """From the examples as the library keeps them, and the numbers of a kernel."""
    (systems, owner, columns), scale = found, float(numbers["scale"][0])
    places = {key: n for n, key in enumerate(sorted({key for keys in systems for key in keys}))}
    members = np.array([[places[key] for key in keys] for keys in systems])
    kernel = Kernel(*(numbers[name] for name in Kernel._fields))
    # A pure liquid has its structure alone, and a pair the pure liquids' properties too.
    descriptors = describe(list(places))[:, : len(kernel.weights) // (1 if task.kind == "pure" else 3)]
    process = Process(descriptors, examples_of(task, members, owner, columns, scale), kernel, task.parity())
    return Learnt(task, process, list(places), columns, scale, float(numbers["calibration"][0]))


@lru_cache(maxsize=32)
def _learnt(predictors: Predictors, task: Task) -> Learnt | None:
    numbers = predictors.kernel(str(task))
    return (
        assembled(task, predictors.examples(str(task)), predictors.descriptors, numbers) if numbers else None
    )


@lru_cache(maxsize=512)
def predicted(predictors: Predictors, task: Task | None, keys: tuple[str, ...]) -> Prediction | None:
    learnt = task and _learnt(predictors, task)
    return learnt.predict(keys, predictors.descriptors) if learnt else None
