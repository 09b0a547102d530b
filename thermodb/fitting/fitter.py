"""The one least squares: weighted, robust, and with as many terms as the data support."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

import numpy as np

from thermodb.core.arrays import Array
from thermodb.core.errors import FitError
from thermodb.fitting.terms import choose_terms
from thermodb.fitting.thresholds import GAIN_A_TERM
from thermodb.fitting.weights import Errors, Weights

# From the parameters to the residuals (observed minus calculated) and the model's Jacobian, one row a point.
# Further rows may follow for priors, each divided by its own uncertainty.
Linearise: TypeAlias = Callable[[Array], tuple[Array, Array]]

_MOST_STEPS, _MOST_HALVINGS = 25, 10
_SETTLED_WEIGHTS = 0.05
# A step that gains less than this in chi-square moves no parameter by a tenth of its uncertainty.
_SETTLED_GAIN = 0.01
_OVERSHOT = 1.2  # times the chi-square that a step would reach if the model were linear
# The least ratio of singular values, for columns of unit length: with known errors, and without.
_SINGULAR = {True: 1e-13, False: 1e-12}


@dataclass(frozen=True, eq=False)
class Solution:
    """Fitted parameters, and how well they fit. `held` has those of the set that were not adjusted.

    `residuals` are observed minus calculated, in the order of the points.
    """

    names: tuple[str, ...]
    values: Array
    covariance: Array
    residuals: Array
    sigma: float  # the plain standard deviation of the residuals
    score: float  # chi-square plus a penalty per parameter, as in AIC. Compare it only under equal errors
    weights: Weights
    held: Mapping[str, float] = field(default_factory=dict)

    @property
    def parameters(self) -> dict[str, float]:
        """The whole set, fitted and held, as the model's functions take it."""
        return {**self.held, **dict(zip(self.names, self.values.tolist(), strict=True))}

    @property
    def uncertainties(self) -> dict[str, float]:
        """Standard uncertainties of the fitted parameters."""
        return dict(zip(self.names, np.sqrt(np.diag(self.covariance)).tolist(), strict=True))


def linear(design: Array, observed: Array) -> Linearise:
    """For observed = design @ parameters."""
    return lambda values: (observed - design @ values, design)


def fit(
    linearise: Linearise,
    start: Mapping[str, float],
    errors: Errors,
    optional: Mapping[str, Sequence[str]] | None = None,
    *,
    robust: bool = True,
) -> Solution:
    """Gauss-Newton from `start`. `optional` maps each optional term to the terms that it needs.

    Without `robust`, the errors stay as they are given. With one paper, equal errors and no outlier,
    the result is that of ordinary least squares.
    """
    names = list(start)
    prerequisites = {
        names.index(term): [names.index(n) for n in needs] for term, needs in (optional or {}).items()
    }
    with np.errstate(all="ignore"):  # a trial step may leave the model's domain, and is then shortened
        search = _Search(linearise, np.array(list(start.values()), dtype=float), errors, names)
        if errors.absolute or not prerequisites:  # estimate the scatter with all terms in
            search.converge(robust)
        if prerequisites:
            search.select_terms(prerequisites)
            search.converge(robust)
        return search.solution()


class _Search:
    def __init__(self, linearise: Linearise, values: Array, errors: Errors, names: list[str]) -> None:
        self._linearise, self._errors, self._names = linearise, errors, names
        self._weights, self._count = Weights(errors), len(errors.scatter)
        self._free = list(range(len(names)))
        self._go_to(values)

    def _go_to(self, values: Array) -> None:
        self._values = values
        self._residuals, self._slopes = self._linearise(values)
        if not np.isfinite(self._residuals.sum() + self._slopes.sum()):
            raise FitError(f"The model has no solution at these points while fitting {self._listed()}.")

    def _listed(self) -> str:
        return ", ".join(self._names[n] for n in self._free)

    def _whitened(self) -> Array:
        """The weighted Jacobian of the free parameters, with the weighted residuals as the last column."""
        return self._weights.whiten(np.column_stack([self._slopes[:, self._free], self._residuals]))

    def _decomposed(self, system: Array) -> tuple[Array, Array, Array]:
        """By SVD: an orthonormal basis, the map from its coefficients to parameters, and the null space."""
        lengths = np.linalg.norm(system[:, :-1], axis=0)
        lengths[lengths == 0] = 1.0
        left, singular, right = np.linalg.svd(system[:, :-1] / lengths, full_matrices=False)
        kept = singular > _SINGULAR[self._errors.absolute] * singular[0]
        return left[:, kept], right[kept].T / singular[kept] / lengths[:, None], right[~kept]

    def converge(self, robust: bool) -> None:
        for _ in range(_MOST_STEPS):
            system = self._whitened()
            basis, to_parameters, _ = self._decomposed(system)
            projection, chi_square = basis.T @ system[:, -1], float(system[:, -1] @ system[:, -1])
            if (new_chi_square := self._step(to_parameters @ projection, chi_square)) is None:
                return
            # Weights learnt from a step that overshot would settle on whichever paper happens to be near.
            if new_chi_square > _OVERSHOT * (chi_square - projection @ projection) + 1.0:
                continue
            leverage = float((basis[: self._count] ** 2).sum())
            change = self._weights.learn(self._residuals, leverage) if robust else 0.0
            tolerance = _SETTLED_GAIN if self._errors.absolute else 1e-12 * chi_square
            if projection @ projection <= tolerance and change < _SETTLED_WEIGHTS:
                return

    def _step(self, step: Array, chi_square: float) -> float | None:
        """Returns the new chi-square, if any part of the step lowers it."""
        for halvings in range(_MOST_HALVINGS):
            trial = self._values.copy()
            trial[self._free] += step / 2**halvings
            residuals, slopes = self._linearise(trial)
            new_chi_square = float((self._weights.whiten(residuals[:, None]) ** 2).sum())
            if new_chi_square <= chi_square * (1.0 + 1e-9) and np.isfinite(slopes.sum()):
                self._values, self._residuals, self._slopes = trial, residuals, slopes
                return new_chi_square
        return None

    def _informative_points(self) -> int:
        """A point that no parameter can move, such as a pure end, does not help to determine them."""
        return int(self._slopes[: self._count].any(axis=1).sum())

    def select_terms(self, prerequisites: Mapping[int, Sequence[int]]) -> None:
        """Drop the optional terms that the data do not support."""
        system = self._whitened()
        system[:, -1] += system[:, :-1] @ self._values
        if self._errors.absolute:
            self._free = choose_terms(system, prerequisites, None)
        else:
            self._free = choose_terms(system, prerequisites, self._count)
            del self._free[max(self._informative_points() - 1, len(self._names) - len(prerequisites)) :]
        basis, to_parameters, _ = self._decomposed(system[:, [*self._free, -1]])
        values = np.zeros(len(self._names))
        values[self._free] = to_parameters @ (basis.T @ system[:, -1])
        self._go_to(values)

    def solution(self) -> Solution:
        names, system = [self._names[n] for n in self._free], self._whitened()
        if not self._errors.absolute:
            require_points(self._informative_points(), names)
        _, to_parameters, null_space = self._decomposed(system)
        if len(null_space):
            undetermined = [
                name for name, share in zip(names, null_space[-1], strict=True) if abs(share) > 0.01
            ]
            raise FitError(
                f"The points do not determine {', '.join(undetermined)}: they need more distinct states, "
                "or the fit fewer parameters."
            )
        residuals, freedom = self._residuals[: self._count], max(self._count - len(names), 1)
        chi_square = float(system[:, -1] @ system[:, -1])
        # Shared errors have a known size, which a small scatter must not shrink.
        has_known_scale = self._errors.absolute or self._errors.shared.size
        variance = max(chi_square / freedom, 1.0) if has_known_scale else chi_square / freedom
        return Solution(
            tuple(names),
            self._values[self._free],
            variance * to_parameters @ to_parameters.T,
            residuals,
            float(np.sqrt(residuals @ residuals / freedom)),
            chi_square + GAIN_A_TERM * len(names),
            self._weights,
        )


def require_points(count: int, names: Sequence[str]) -> None:
    """A fit needs one point more than it has parameters, or its scatter is unknown."""
    if count <= len(names):
        raise FitError(
            f"Too few points: fitting {', '.join(names)} needs at least {len(names) + 1} "
            f"that depend on the parameters, and there are {count}."
        )
