"""A task's trained Gaussian process, and what it predicts of one system."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from thermodb.core.arrays import Array, Indices
from thermodb.core.state import ATMOSPHERE
from thermodb.evaluation.prediction.tasks import Task
from thermodb.evaluation.prediction.thresholds import CAUTION_SIGMAS, LARGEST_REMOTENESS, RANGE_NEIGHBOURS
from thermodb.models.predictive.process import Examples, Kernel, Posterior, Process
from thermodb.store.predictors import Predictors

_NAMED = 3  # the nearest systems that a result names


def columns_of(
    T: Array, p: Array | float = ATMOSPHERE, fraction: Array | float = 1.0, baseline: Array | float = 0.0
) -> Array:
    """States as the examples have them (see `tasks`), from K and Pa."""
    return np.column_stack(np.broadcast_arrays(T, np.divide(p, 1e6), fraction, baseline))


class Prediction(NamedTuple):
    task: Task
    scale: float
    posterior: Posterior
    nearest: list[list[str]]  # the keys of the most similar measured systems
    neighbours: Array  # the columns of the values of the most similar systems

    def at(self, columns: Array) -> tuple[Array, Array]:
        """The targets, and their independent errors of one standard uncertainty, a column each."""
        basis = self.task.basis(columns, self.scale)
        variances, vectors = np.linalg.eigh(self.posterior.covariance)
        y, errors = basis @ self.posterior.mean, basis @ (vectors * np.sqrt(np.maximum(variances, 0.0)))
        if self.task.kind == "pure":
            return y + columns[:, 3], errors
        # Back from the arcsinh scale. To be cautious, errors use its slope a little further out.
        slope = np.cosh(np.abs(y) + CAUTION_SIGMAS * np.linalg.norm(errors, axis=1))
        return self.scale * np.sinh(y), self.scale * slope[:, None] * errors

    def is_reliable(self, columns: Array) -> Array:
        """Whether it is certain enough to be served at each state."""
        u = np.linalg.norm(self.at(columns)[1], axis=1)
        if self.task.kind == "solution":
            u = u * columns[:, 2]
        return np.asarray(
            (u <= self.task.largest_uncertainty) & (self.posterior.remoteness <= LARGEST_REMOTENESS)
        )


def examples_of(task: Task, members: Indices, owner: Indices, columns: Array, scale: float) -> Examples:
    target = columns[:, 4] - columns[:, 3] if task.kind == "pure" else columns[:, 4]
    return Examples(
        members, owner, task.basis(columns, scale), task.noise_basis(columns), task.transformed(target, scale)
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
        neighbours = self.columns[np.isin(examples.owner, posterior.nearest[:RANGE_NEIGHBOURS])]
        return Prediction(self.task, self.scale, calibrated, nearest, neighbours)

    def predict(self, keys: Sequence[str], describe: Callable[[list[str]], Array]) -> Prediction:
        """A pair's `keys` are sorted, and a solvent comes before its solute."""
        new = [key for key in keys if key not in self.keys]
        all_keys, process = [*self.keys, *new], self.process
        if new:
            more = describe(new)[:, : process.descriptors.shape[1]]
            process = replace(process, descriptors=np.vstack([process.descriptors, more]))
        prediction = self.prediction(process.predict(np.array([all_keys.index(key) for key in keys])))
        others = [system for system in prediction.nearest if system != list(keys)]
        return prediction._replace(nearest=others[:_NAMED])


def assembled(
    task: Task,
    examples: tuple[list[list[str]], Indices, Array],
    describe: Callable[[list[str]], Array],
    numbers: Mapping[str, Array],
) -> Learnt:
    """From the examples as the library keeps them, and the numbers of a kernel."""
    (systems, owner, columns), scale = examples, float(numbers["scale"][0])
    places = {key: n for n, key in enumerate(sorted({key for keys in systems for key in keys}))}
    members = np.array([[places[key] for key in keys] for keys in systems])
    kernel = Kernel(*(numbers[name] for name in Kernel._fields))
    # A pair's features are each compound's descriptors and their difference. A pure liquid uses only the
    # first descriptors, those of its structure.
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
