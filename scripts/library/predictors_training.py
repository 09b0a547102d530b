"""Training a task's kernel by its marginal likelihood, and calibrating it on papers that are left out."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from thermodb.core.arrays import Array, Indices
from thermodb.evaluation.prediction.learnt import Learnt, assembled
from thermodb.evaluation.prediction.tasks import Task
from thermodb.models.predictive.process import Kernel, Process

STEPS, TRIALS = 250, 250
_RATE, _BLOCK, _DRAWN_FROM, _PULL = 0.15, 120, 500, 0.2  # chosen by cross-validation
_LEARNT = ("weights", "identity", "shared", "own", "noise")
_COVERED = 0.94  # the share of held-out values that should lie within twice the uncertainty

# Each example's compound keys, the example that each row belongs to, and the rows.
TrainingSet = tuple[list[list[str]], Indices, Array]


def gradient(process: Process) -> dict[str, Array]:
    """The gradient of the negative log marginal likelihood with respect to the log hyperparameters."""
    kernel, examples = process.kernel, process.examples
    members, owner, basis, starts = examples.members, examples.owner, examples.basis, examples.starts
    inverse = np.linalg.inv(process.shared_covariance() + process.own_covariance())
    alpha = inverse @ process.residuals
    slopes = (inverse - np.outer(alpha, alpha)) / 2
    gradients = {name: np.zeros_like(getattr(kernel, name)) for name in _LEARNT}
    gradients["own"] = kernel.own * ((slopes * (owner[:, None] == owner)) @ basis * basis).sum(axis=0)
    gradients["noise"] = kernel.noise * (np.diag(slopes) @ examples.noise_basis)
    for order, variances in process.orders(members):
        r, overlap = process.distance(order, members), process.overlap(order, members)
        similarity = (1.0 + r) * np.exp(-r) * overlap
        gradients["shared"] += variances * ((slopes * similarity[owner][:, owner]) @ basis * basis).sum(
            axis=0
        )
        by_value = slopes * ((basis * variances) @ basis.T)
        by_example = np.add.reduceat(np.add.reduceat(by_value, starts, axis=0), starts, axis=1)
        same = (order[:, None, :] == members[None, :, :]).sum(axis=2)
        gradients["identity"] += (
            (by_example * similarity * same).sum() * kernel.identity / (1 + kernel.identity)
        )
        by_squared_distance, a, b = (
            -0.5 * by_example * np.exp(-r) * overlap,
            process.features(order),
            process.features(members),
        )
        squares = (
            by_squared_distance.sum(axis=1) @ a**2
            + by_squared_distance.sum(axis=0) @ b**2
            - 2.0 * (a * (by_squared_distance @ b)).sum(axis=0)
        )
        gradients["weights"] += kernel.weights * squares
    if process.parity is not None:  # both components share their length scales
        first, second, apart = np.split(gradients["weights"], 3)
        gradients["weights"] = np.concatenate([first + second, first + second, apart])
    return gradients


def _first_guess(task: Task, training_set: TrainingSet, describe: Callable[[list[str]], Array]) -> Learnt:
    systems, _, columns = training_set
    spreads = describe(sorted({key for keys in systems for key in keys})).std(axis=0)
    weights = np.tile(0.01 / np.maximum(spreads, 0.1) ** 2, 1 if task.kind == "pure" else 3)
    scale = float(f"{np.median(np.abs(columns[:, 4])):.2g}")
    ones = np.ones(task.basis(columns, scale).shape[1])
    numbers = Kernel(weights, np.array([0.01]), ones, ones, np.ones(2), ones)._asdict()
    learnt = assembled(
        task, training_set, describe, numbers | {"scale": np.array([scale]), "calibration": ones}
    )
    examples, parity = learnt.process.examples, task.parity()
    even = examples.basis * (ones if parity is None else parity > 0)
    mean = np.linalg.solve(even.T @ even + np.diag(ones), even.T @ examples.y)
    variance = np.var(examples.y - even @ mean)
    shared = variance * np.append(1.0, 0.1 * ones[1:])
    kernel = learnt.process.kernel._replace(
        shared=shared, own=0.01 * shared, noise=variance * np.array([1e-3, 1e-5]), mean=mean
    )
    return replace(learnt, process=replace(learnt.process, kernel=kernel))


def trained(
    task: Task, training_set: TrainingSet, describe: Callable[[list[str]], Array], steps: int = STEPS
) -> Learnt:
    """Fits the hyperparameters by Adam. Each batch is a set of similar examples, as a prediction uses."""
    learnt, rng = _first_guess(task, training_set, describe), np.random.default_rng(0)
    process, start = learnt.process, learnt.process.kernel
    cuts = np.cumsum([len(getattr(start, name)) for name in _LEARNT])[:-1]
    initial_logs = np.log(np.concatenate([getattr(start, name) for name in _LEARNT]))
    logs, momentum, mean_square = initial_logs.copy(), 0.0 * initial_logs, 0.0 * initial_logs
    for step in range(1, steps + 1):
        near = process.nearest(rng.choice(process.examples.members), count=_DRAWN_FROM)
        block = np.append(near[: _BLOCK // 3], rng.permutation(near[_BLOCK // 3 :]))[:_BLOCK]
        slopes = np.concatenate(list(gradient(process.around(block)).values()))
        # A prior at the first guess keeps the length scales of rare features sensible.
        slopes += _PULL * (logs - initial_logs)
        momentum, mean_square = 0.9 * momentum + 0.1 * slopes, 0.98 * mean_square + 0.02 * slopes**2
        rate = _RATE * min(1.0, 2.0 * (1.0 - step / (steps + 1)))
        logs -= rate * momentum / (1 - 0.9**step) / (np.sqrt(mean_square / (1 - 0.98**step)) + 1e-3)
        numbers = dict(zip(_LEARNT, np.split(np.exp(logs), cuts), strict=True))
        process = replace(process, kernel=start._replace(**numbers))
    rounded = Kernel(*(np.array([float(f"{number:.3g}") for number in array]) for array in process.kernel))
    return replace(learnt, process=replace(process, kernel=rounded))


def left_out(
    learnt: Learnt, papers: Sequence[frozenset[str]], trials: int = TRIALS
) -> Iterator[tuple[int, Array, Array, Array]]:
    """Predicts sampled examples, each without the examples that share a paper with it.

    Yields the example's index, columns, errors and uncertainties (NaN where the prediction is unreliable).
    """
    examples = learnt.process.examples
    for n in np.random.default_rng(1).permutation(len(papers))[:trials]:
        allowed = np.array([papers[n].isdisjoint(other) for other in papers])
        if allowed.any():
            prediction = learnt.prediction(learnt.process.predict(examples.members[n], allowed))
            columns = learnt.columns[examples.owner == n]
            (target, errors), reliable = prediction.at(columns), prediction.is_reliable(columns)
            yield (
                n,
                columns,
                target - columns[:, 4],
                np.where(reliable, np.linalg.norm(errors, axis=1), np.nan),
            )


def calibrated(learnt: Learnt, papers: Sequence[frozenset[str]], trials: int = TRIALS) -> Learnt:
    scaled = np.concatenate([np.abs(errors) / u for _, _, errors, u in left_out(learnt, papers, trials)])
    if np.isnan(scaled).all():
        return learnt
    return replace(learnt, calibration=round(float(np.nanquantile(scaled, _COVERED)) / 2, 2))
