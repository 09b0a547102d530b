"""How much each point counts.

A paper's points share errors: its sample's purity, its calibration, its thermometer. These are random
effects that are integrated out, so a thousand points of one paper fix the shape of a curve
but have one vote on its level. Both kinds of error may have heavy tails.
"""

from dataclasses import dataclass, replace

import numpy as np

from thermodb.core.arrays import Array, Indices
from thermodb.fitting import thresholds

_MEAN_TO_RMS = np.sqrt(np.pi / 2)


@dataclass(frozen=True)
class Errors:
    """What is expected of each point, in the unit of the residuals.

    `scatter` is the point's own error. Each column of `shared` is how one error of its paper, of the
    usual size, moves it. Without `absolute`, only the ratios of `scatter` are known. A paper that scatters
    less than expected gains weight, down to `least_share` of the expected scatter.
    """

    scatter: Array
    paper: Indices
    shared: Array
    absolute: bool = True
    least_share: float = thresholds.LEAST_SCATTER_SHARE

    @classmethod
    def alike(cls, count: int) -> "Errors":
        """Points of one paper that states no uncertainties."""
        return cls(np.ones(count), np.zeros(count, dtype=np.intp), np.zeros((count, 0)), absolute=False)

    @classmethod
    def independent(cls, uncertainties: Array) -> "Errors":
        """Values with known uncertainties, which share no error."""
        count = len(uncertainties)
        return cls(uncertainties, np.arange(count), np.zeros((count, 0)))


class Weights:
    """Starts from the expected errors, and learns from residuals how large they really are."""

    def __init__(self, errors: Errors) -> None:
        self._expected = errors
        self._order = np.argsort(errors.paper, kind="stable")
        _, self._starts, self._paper, self._counts = np.unique(
            errors.paper[self._order], return_index=True, return_inverse=True, return_counts=True
        )
        self._scatter, self._shared = errors.scatter[self._order], errors.shared[self._order]
        self._crowding = np.sqrt(np.maximum(self._counts / thresholds.INDEPENDENT_POINTS, 1.0))
        if not errors.absolute and len(self._counts) == 1:  # there is no other paper to outvote
            self._crowding = np.ones(1)
        self._size = np.ones(len(self._counts))  # of each paper's scatter, over the expected one
        self._trust = np.ones(len(self._order))
        self._widening = np.ones((len(self._counts), self._shared.shape[1]))
        self._prepare()

    def _sums(self, rows: Array) -> Array:
        return np.add.reduceat(rows, self._starts, axis=0)

    def _prepare(self) -> None:
        self._root = np.sqrt(self._trust) / (self._scatter * (self._size * self._crowding)[self._paper])
        self._moves = self._shared * self._widening[self._paper] * self._root[:, None]
        gram = self._sums(self._moves[:, :, None] * self._moves[:, None, :])
        self._posterior = np.linalg.inv(gram + np.eye(gram.shape[1]))

    def _split(self, columns: Array) -> tuple[Array, Array]:
        """The weighted columns without each paper's shared errors, and those errors."""
        weighted = columns[self._order] * self._root[:, None]
        shared = self._posterior @ self._sums(self._moves[:, :, None] * weighted[:, None, :])
        return weighted - np.einsum("nk,nkm->nm", self._moves, shared[self._paper]), shared

    def whiten(self, columns: Array) -> Array:
        """Rows whose plain least squares is the weighted one. Rows beyond the points pass unchanged."""
        own, shared = self._split(columns)
        return np.concatenate([own, shared.reshape(-1, columns.shape[1]), columns[len(own) :]])

    def learn(self, residuals: Array, parameters: float) -> float:
        """Adapt to the residuals of a fit with so many parameters. Returns the largest relative change."""
        weighted, shared = self._split(residuals[:, None])
        own = np.abs(weighted[:, 0]) / (self._root * self._scatter)
        left = np.einsum("pkk->pk", self._posterior)
        fitted = (1.0 - left).sum(axis=1) + parameters * self._counts / len(own)
        freedom = np.maximum(self._counts - fitted, 1e-3)
        seen = self._sums(self._trust * own) / self._sums(self._trust) * _MEAN_TO_RMS
        seen *= np.sqrt(self._counts / np.maximum(freedom, 0.5))
        usual = 1.0 if self._expected.absolute else float(freedom @ seen / freedom.sum()) or 1.0
        prior, tails = thresholds.PRIOR_SCATTER_POINTS, thresholds.SHARED_ERROR_FREEDOM
        size = (prior * usual + freedom * seen) / (prior + freedom)
        size = np.maximum(size, self._expected.least_share * usual)
        trust = np.maximum(own / (thresholds.OUTLIER_DISTANCE * size[self._paper]), 1.0) ** -4 + 1e-30
        widening = np.sqrt((tails + self._widening**2 * (shared[:, :, 0] ** 2 + left)) / (tails + 1.0))
        changes = size / self._size - 1.0, widening / self._widening - 1.0, trust - self._trust
        self._size, self._trust, self._widening = size, trust, widening
        self._prepare()
        return max(float(np.abs(change).max(initial=0.0)) for change in changes)

    def _in_given_order(self, rows: Array) -> Array:
        restored = np.empty_like(rows)
        restored[self._order] = rows
        return restored

    def own_residuals(self, residuals: Array) -> Array:
        """What is left of each residual without its paper's shared errors."""
        return self._in_given_order(self._split(residuals[:, None])[0][:, 0] / self._root)

    def scatter(self) -> Array:
        """The scatter that each point's paper has shown."""
        return self._in_given_order(self._scatter * self._size[self._paper])

    def learnt(self) -> Errors:
        """The errors as they have turned out, by which other equations can be compared on equal terms."""
        return replace(
            self._expected,
            scatter=self.scatter() / self._in_given_order(np.sqrt(self._trust)),
            shared=self._in_given_order(self._shared * self._widening[self._paper]),
        )
