"""A Chebyshev series in T, p and x through one paper's points.

No degree is chosen. Coefficients are expected to fall off geometrically, and the marginal likelihood
sets their size against the scatter (MacKay's evidence). A term that the points cannot determine keeps
its prior variance, which is the uncertainty of interpolating.
"""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

from thermodb.consensus.cloud import P, T, X
from thermodb.consensus.region import skewed, stiffened
from thermodb.store.stored import Array

_RIDGES = np.logspace(-15, 2, 35)[:, None]
_SMALLEST_TERM = 3e-5
_MOST_TERMS = 110
_HIGHEST_DEGREE = (8, 7, 11)
# Variation within these half-widths is jitter, not a range: in K, ln(Pa) and fraction.
_JITTER = (0.15, 1e-3, 1e-7)


@dataclass(frozen=True, eq=False)
class Basis:
    skew: float
    excess: bool
    centre: tuple[float, ...]
    inverse_width: tuple[float, ...]  # 0 where the points do not vary
    degrees: NDArray[np.intp]  # one row an axis, one column a term

    def __call__(self, states: Array) -> Array:
        """One row a term, one column a state."""
        coordinates = _coordinates(states, self.skew)
        terms = np.ones((1, states.shape[1]))
        for axis, highest in self.axes:
            z = (coordinates[axis] - self.centre[axis]) * self.inverse_width[axis]
            rows = np.empty((highest + 1, len(z)))
            rows[0], rows[1], twice = 1.0, z, 2.0 * z
            for k in range(2, highest + 1):
                rows[k] = twice * rows[k - 1] - rows[k - 2]
            terms = terms * rows[self.degrees[axis]]
        return terms * (4.0 * coordinates[X] * (1.0 - coordinates[X])) if self.excess else terms

    @cached_property
    def axes(self) -> list[tuple[int, int]]:
        """The axes that it varies along, each with its highest degree."""
        return [(axis, highest) for axis, highest in enumerate(self.degrees.max(axis=1).tolist()) if highest]


@dataclass(frozen=True, eq=False)
class Curve:
    basis: Basis
    coefficients: Array
    root: Array  # of the coefficients' covariance
    scatter: float
    residuals: Array
    leverages: Array
    misfit: float  # −2 ln(evidence)

    def __call__(self, states: Array) -> Array:
        return self.coefficients @ self.basis(states)

    def spread(self, terms: Array) -> Array:
        """The standard uncertainty of a combination of the coefficients."""
        spread: Array = np.sqrt(((self.root @ terms) ** 2).sum(axis=0))
        return spread

    def at(self, T: float, p: float, x: float) -> float:
        """One state, without NumPy's overhead."""
        basis = self.basis
        z = skewed(x, basis.skew)
        tables = [[1.0], [1.0], [1.0]]
        for axis, highest in basis.axes:
            position = (math.log(stiffened(p)) if axis == P else z) if axis else T
            current = (position - basis.centre[axis]) * basis.inverse_width[axis]
            before, twice, table = 1.0, 2.0 * current, tables[axis]
            for _ in range(highest):
                table.append(current)
                before, current = current, twice * current - before
        a, b, c = tables
        total = 0.0
        for coefficient, i, j, k in self._terms:
            total += coefficient * a[i] * b[j] * c[k]
        return total * 4.0 * z * (1.0 - z) if basis.excess else total

    @cached_property
    def _terms(self) -> list[tuple[float, int, int, int]]:
        return list(zip(self.coefficients.tolist(), *self.basis.degrees.tolist(), strict=True))


def _coordinates(states: Array, skew: float) -> tuple[Array, Array, Array]:
    return states[T], np.log(stiffened(states[P])), skewed(states[X], skew)


def smooth(states: Array, values: Array, *, skew: float, excess: bool, precision: float) -> Curve:
    """`precision` is the scatter to expect; it matters only where the points are few."""
    coordinates = np.array(_coordinates(states, skew))
    low, high = coordinates.min(axis=1).tolist(), coordinates.max(axis=1).tolist()
    if excess and low[X] < high[X]:
        low[X], high[X] = 0.0, 1.0
    centre = tuple((a + b) / 2 for a, b in zip(low, high, strict=True))
    half = [
        (b - a) / 2 if b - a > 2 * jitter else 0.0 for a, b, jitter in zip(low, high, _JITTER, strict=True)
    ]
    inverse = tuple(1 / width if width else 0.0 for width in half)
    decay = (min(half[T] / 300.0, 0.5), min(half[P] / 4.0, 0.5), 0.55 * math.sqrt(half[X]))

    def fitted(power: float) -> Curve:
        degrees, prior = _prior(tuple(float(f"{rate**power:.1e}") for rate in decay))
        return _solve(Basis(skew, excess, centre, inverse, degrees), prior, states, values, precision)

    curve = fitted(1.0)
    if len(values) > 7 and curve.scatter > precision:  # near a critical point, or a sharp extremum in x
        return min(curve, fitted(0.5), key=lambda one: one.misfit)
    return curve


@lru_cache(maxsize=2048)
def _prior(decay: tuple[float, ...]) -> tuple[NDArray[np.intp], Array]:
    """The terms worth keeping, the constant first, and the expected size of each."""
    counts = [highest + 1 if rate else 1 for rate, highest in zip(decay, _HIGHEST_DEGREE, strict=True)]
    degrees = np.indices(counts).reshape(3, -1)
    sizes = (np.array(decay)[:, None] ** degrees).prod(axis=0)
    order = np.argsort(-sizes, kind="stable")[:_MOST_TERMS]
    order = order[(sizes[order] >= _SMALLEST_TERM * max(decay)) | (degrees[:, order].sum(axis=0) <= 1)]
    return degrees[:, order], sizes[order]


def _solve(basis: Basis, prior: Array, states: Array, values: Array, precision: float) -> Curve:
    count = len(values)
    design = basis(states).T * prior
    # The level of a plain property is free, so it is taken out before the rest is shrunk.
    free = 0 if basis.excess else 1
    means, level = free * design.sum(axis=0) / count, free * values.sum() / count
    left, singular, right = np.linalg.svd(design - means, full_matrices=count < len(prior))
    projected = (values - level) @ left
    squares = singular**2
    rest = ((values - level - left @ projected) ** 2).sum()
    freedom = max(count - free, 1)
    variances = ((projected**2 * _RIDGES / (squares + _RIDGES)).sum(axis=1) + rest) / freedom + 1e-30
    misfits = freedom * np.log(variances) + np.log1p(squares / _RIDGES).sum(axis=1)
    misfits += (np.log(variances / precision**2) / 4.0) ** 2
    best = 0 if _passes_through(count, free, squares) else int(misfits.argmin())
    ridge, variance = float(_RIDGES[best, 0]), float(variances[best])
    coefficients = (projected * singular / (squares + ridge)) @ right[: len(singular)]
    residuals = values - level - (design - means) @ coefficients
    all_squares = np.concatenate([squares, np.zeros(len(right) - len(squares))])
    root = right * np.sqrt(variance / (all_squares + ridge))[:, None]
    if free:
        coefficients[0] = level - means[1:] @ coefficients[1:]
        root[:, 0] = -root[:, 1:] @ means[1:]
    leverages = left**2 @ (squares / (squares + ridge)) + free / count
    return Curve(
        basis, coefficients * prior, root * prior, variance**0.5, residuals, leverages, misfits[best]
    )


def _passes_through(count: int, free: int, squares: Array) -> bool:
    """Three well-spaced points say nothing of their scatter, so each keeps its measured value."""
    needed = count - free
    return count <= 3 and 0 < needed <= len(squares) and bool(squares[needed - 1] > 2e-5 * squares[0] > 0)
