"""Series for one isotherm's excess values, as a paper fits them: all points weigh alike."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from thermodb.core.arrays import Array, Values
from thermodb.evaluation.fits.thresholds import MOST_REPORTED_TERMS
from thermodb.fitting.equation import fit_equation
from thermodb.fitting.fitter import Solution as Solution
from thermodb.fitting.residuals import PropertyValues
from thermodb.fitting.weights import Errors
from thermodb.models.excess import cibulka, redlich_kister


class RedlichKisterFit(NamedTuple):
    """The series is linear in its coefficients, so its derivative by each is that term by itself."""

    solution: Solution

    def at(self, x1: Values) -> Array:
        return np.asarray(redlich_kister.pair_term(self.solution.parameters, x1, 1.0 - x1))

    def uncertainty(self, x1: Array) -> Array:
        slopes = [redlich_kister.pair_term({name: 1.0}, x1, 1.0 - x1) for name in self.solution.names]
        return self._propagated(np.array(slopes))

    def partials(self, x1: Array) -> tuple[Array, Array]:
        """The excess partial molar values and their uncertainties, each with a row for each component."""
        slopes = np.array([redlich_kister.partials({name: 1.0}, x1) for name in self.solution.names])
        return np.tensordot(self.solution.values, slopes, 1), self._propagated(slopes)

    def _propagated(self, slopes: Array) -> Array:
        return np.asarray(np.sqrt(np.einsum("i...,ij,j...->...", slopes, self.solution.covariance, slopes)))


def fit_redlich_kister(x1: Array, values: Array) -> RedlichKisterFit:
    """With the terms that pass the F-test."""
    names = [f"A{k}" for k in range(min(MOST_REPORTED_TERMS, max(len(np.unique(x1)) - 2, 1)))]
    data = PropertyValues(lambda A: redlich_kister.pair_term(A, x1, 1.0 - x1), values, Errors.alike(len(x1)))
    return RedlichKisterFit(fit_equation(data, dict.fromkeys(names, 0.0), names[1:]))


def fit_cibulka(
    x: Sequence[Array], values: Array, pairs: Iterable[tuple[RedlichKisterFit, Sequence[int]]]
) -> Solution:
    """`x` has a row for each component. Each pair comes with the rows of its first and second component."""
    for pair, (first, second) in pairs:
        values = values - redlich_kister.pair_term(pair.solution.parameters, x[first], x[second])
    data = PropertyValues(lambda B: cibulka.ternary_term(B, x[0], x[1]), values, Errors.alike(len(values)))
    return fit_equation(data, dict.fromkeys(cibulka.MODEL.parameters[3], 0.0))
