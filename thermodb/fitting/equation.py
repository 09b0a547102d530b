"""Fitting an equation that is given as a function of its named parameters."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from thermodb.core.arrays import Array, Parameters
from thermodb.core.errors import FitError
from thermodb.fitting.fitter import Linearise, Solution, fit, linear, require_points
from thermodb.fitting.residuals import PropertyValues, Residuals

_IMAGINARY_STEP = 1e-60
_RELATIVE_STEP = 1e-5  # the cube root of a double's precision, which is best for central differences
_TOLERANCE = 1e-10
# An outlier hides terms from the F-test, so it is repeated with the weights that the last fit has learnt.
_ROUNDS = 3


def linearised(
    data: Residuals[Parameters], start: Mapping[str, float], *, iterative: bool = False
) -> Linearise:
    """Slopes are exact, by the complex step, or else differences for an `iterative` equation."""

    def at(values: Any) -> Any:
        return data.calculated(dict(zip(start, values.tolist(), strict=True)))

    def linearise(values: Array) -> tuple[Array, Array]:
        if iterative:
            steps = np.diag(_RELATIVE_STEP * np.maximum(np.abs(values), np.abs(list(start.values()))))
            slopes = [(at(values + step) - at(values - step)) / (2.0 * step.sum()) for step in steps]
        else:
            steps = _IMAGINARY_STEP * np.eye(len(start))
            slopes = [at(values + 1j * step).imag / _IMAGINARY_STEP for step in steps]
        return data.observed - at(values), np.column_stack(slopes)

    return linearise


def _refined(linearise: Linearise, start: Mapping[str, float], scatter: Array) -> dict[str, float]:
    """A start near the minimum, by a trust region: Gauss-Newton alone is lost in a curved valley."""
    from scipy.optimize import least_squares

    first = np.array(list(start.values()), dtype=float)
    residuals, slopes = linearise(first)
    if not np.isfinite(residuals.sum() + slopes.sum()):
        raise FitError(f"The model has no solution at these points while fitting {', '.join(start)}.")
    scatter = scatter * (np.linalg.norm(residuals / scatter) or 1.0)
    lengths = np.linalg.norm(slopes / scatter[:, None], axis=0)
    lengths[lengths == 0] = 1.0
    minimum = least_squares(
        lambda moved: -linearise(first + moved / lengths)[0] / scatter,
        np.zeros(len(first)),
        lambda moved: np.nan_to_num(linearise(first + moved / lengths)[1]) / scatter[:, None] / lengths,
        **dict.fromkeys(("xtol", "ftol", "gtol"), _TOLERANCE),
    )
    if not minimum.success:
        raise FitError(f"The fit of {', '.join(start)} does not converge on these points.")
    return dict(zip(start, (first + minimum.x / lengths).tolist(), strict=True))


def _prefactors(data: Residuals[Parameters], start: Mapping[str, float]) -> list[str]:
    """The parameters, such as Wagner's Pc in ln p, that enter as a logarithm, and so are fitted as one."""
    first = np.array(list(start.values()), dtype=float)
    with np.errstate(all="ignore"):
        slopes = linearised(data, start)(first)[1]
    are_factors = np.isclose(slopes * first, 1.0, rtol=1e-12, atol=0.0).all(axis=0) & (first > 1.0)
    return [name for name, is_factor in zip(start, are_factors, strict=True) if is_factor]


def fit_equation(
    data: Residuals[Parameters],
    start: Mapping[str, float],
    series: Sequence[str] = (),
    *,
    iterative: bool = False,
) -> Solution:
    """Robustly, from the first guesses in `start`. The F-test adds the terms in `series`, in order."""
    factors, errors = [] if iterative else _prefactors(data, start), data.errors

    def from_logarithms(trial: Parameters) -> Array:
        return data.calculated({**trial, **{name: np.exp(trial[name]) for name in factors}})

    transformed = PropertyValues(from_logarithms, data.observed, errors)
    linearise = partial(linearised, transformed, iterative=iterative)
    values = {name: np.log(v) if name in factors else v for name, v in start.items() if name not in series}
    require_points(len(data.observed), list(values))
    prerequisites, learnt = {name: series[:k] for k, name in enumerate(series)}, errors
    with np.errstate(all="ignore"):  # a trial step may leave the model's domain, and is then shortened
        values = _refined(linearise(values), values, errors.scatter)
        for _ in range(_ROUNDS if series else 1):
            if series:  # terms are chosen on the linearised model, which is defined for any values
                all_terms = dict.fromkeys(start, 0.0) | values
                residuals, slopes = linearise(all_terms)(at := np.array(list(all_terms.values())))
                names = fit(
                    linear(slopes, residuals + slopes @ at), all_terms, learnt, prerequisites, robust=False
                ).names
                values = {name: all_terms[name] for name in names}
                values = _refined(linearise(values), values, learnt.scatter)
            solution = fit(linearise(values), values, errors)
            values, learnt = solution.parameters, solution.weights.learnt()
    is_logarithm = np.isin(solution.names, factors)
    slopes = np.exp(solution.values * is_logarithm)
    covariance = solution.covariance * np.outer(slopes, slopes)
    return replace(solution, values=np.where(is_logarithm, slopes, solution.values), covariance=covariance)
