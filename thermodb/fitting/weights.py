"""How much each point counts.

A paper's points share errors: its sample's purity, its calibration, its thermometer. These are random
effects that are integrated out, so a thousand points of one paper fix the shape of a curve
but count as one measurement of its level. Outlying points and outlying papers both lose weight.
"""

from dataclasses import dataclass, replace

import numpy as np

from thermodb.core.arrays import Array, Indices
from thermodb.fitting import thresholds

_MEAN_TO_RMS = np.sqrt(np.pi / 2)


@dataclass(frozen=True)
class Errors:
    """What is expected of each point, in the unit of the residuals.

    `scatter` is the point's random error. Each column of `shared` is one random effect of its paper, at
    one standard deviation. Without `absolute`, only the ratios of `scatter` are known. A paper that scatters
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
        # A long table's errors are correlated, so its scatter is inflated.
        self._inflation = np.sqrt(np.maximum(self._counts / thresholds.INDEPENDENT_POINTS, 1.0))
        if not errors.absolute and len(self._counts) == 1:  # there is no other paper to outvote
            self._inflation = np.ones(1)
        self._scatter_scale = np.ones(len(self._counts))  # of each paper's scatter, over the expected one
        self._outlier_weight = np.ones(len(self._order))
        self._effect_scale = np.ones((len(self._counts), self._shared.shape[1]))
        self._prepare()

    def _paper_sums(self, rows: Array) -> Array:
        return np.add.reduceat(rows, self._starts, axis=0)

    def _prepare(self) -> None:
        self._root_weight = np.sqrt(self._outlier_weight) / (
            self._scatter * (self._scatter_scale * self._inflation)[self._paper]
        )
        self._effects = self._shared * self._effect_scale[self._paper] * self._root_weight[:, None]
        gram = self._paper_sums(self._effects[:, :, None] * self._effects[:, None, :])
        self._posterior = np.linalg.inv(gram + np.eye(gram.shape[1]))

    def _split(self, columns: Array) -> tuple[Array, Array]:
        """The weighted columns without each paper's shared errors, and those errors."""
        weighted = columns[self._order] * self._root_weight[:, None]
        shared = self._posterior @ self._paper_sums(self._effects[:, :, None] * weighted[:, None, :])
        return weighted - np.einsum("nk,nkm->nm", self._effects, shared[self._paper]), shared

    def whiten(self, columns: Array) -> Array:
        """Turns the generalised least squares into an ordinary one. Rows of priors pass unchanged."""
        own, shared = self._split(columns)
        return np.concatenate([own, shared.reshape(-1, columns.shape[1]), columns[len(own) :]])

    def learn(self, residuals: Array, parameters: float) -> float:
        """One step of iterative reweighting, after a fit of so many (effective) parameters.

        It updates each paper's scatter, each point's outlier weight and the scale of each random effect,
        and returns the largest change.
        """
        weighted, shared = self._split(residuals[:, None])
        deviations = np.abs(weighted[:, 0]) / (self._root_weight * self._scatter)
        effect_variance = np.einsum("pkk->pk", self._posterior)
        fitted = (1.0 - effect_variance).sum(axis=1) + parameters * self._counts / len(deviations)
        freedom = np.maximum(self._counts - fitted, 1e-3)
        observed = (
            self._paper_sums(self._outlier_weight * deviations)
            / self._paper_sums(self._outlier_weight)
            * _MEAN_TO_RMS
        )
        observed *= np.sqrt(self._counts / np.maximum(freedom, 0.5))
        usual = 1.0 if self._expected.absolute else float(freedom @ observed / freedom.sum()) or 1.0
        prior, student_freedom = thresholds.PRIOR_SCATTER_POINTS, thresholds.SHARED_ERROR_FREEDOM
        scale = (prior * usual + freedom * observed) / (prior + freedom)
        scale = np.maximum(scale, self._expected.least_share * usual)
        outlier_weight = (
            np.maximum(deviations / (thresholds.OUTLIER_DISTANCE * scale[self._paper]), 1.0) ** -4 + 1e-30
        )
        effect_scale = np.sqrt(
            (student_freedom + self._effect_scale**2 * (shared[:, :, 0] ** 2 + effect_variance))
            / (student_freedom + 1.0)
        )
        changes = (
            scale / self._scatter_scale - 1.0,
            effect_scale / self._effect_scale - 1.0,
            outlier_weight - self._outlier_weight,
        )
        self._scatter_scale, self._outlier_weight, self._effect_scale = scale, outlier_weight, effect_scale
        self._prepare()
        return max(float(np.abs(change).max(initial=0.0)) for change in changes)

    def _in_given_order(self, rows: Array) -> Array:
        restored = np.empty_like(rows)
        restored[self._order] = rows
        return restored

    def own_residuals(self, residuals: Array) -> Array:
        """What is left of each residual without its paper's shared errors."""
        return self._in_given_order(self._split(residuals[:, None])[0][:, 0] / self._root_weight)

    def scatter(self) -> Array:
        """The scatter that each point's paper has shown."""
        return self._in_given_order(self._scatter * self._scatter_scale[self._paper])

    def learnt(self) -> Errors:
        """The errors as they have turned out, by which other equations can be compared on equal terms."""
        return replace(
            self._expected,
            scatter=self.scatter() / self._in_given_order(np.sqrt(self._outlier_weight)),
            shared=self._in_given_order(self._shared * self._effect_scale[self._paper]),
        )
