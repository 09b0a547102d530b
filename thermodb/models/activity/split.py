"""Whether and where a binary liquid splits in two."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from thermodb.core.arrays import Array, Mask, Values
from thermodb.models.activity.liquid import Gibbs, Liquid, ln_gamma
from thermodb.models.thresholds import LEAST_SPLIT_WIDTH

# A grid in ln(x1/x2): dense in the middle, where a split starts, and out to a solubility of 1e-11.
LOGITS = np.sinh(np.linspace(-1.0, 1.0, 161) * 3.2) * 2.05
_STEP, _TOLERANCE = 1e-5, 1e-10
_MOST_STEPS, _MOST_STEPS_FROM_GUESS = 60, 12


def fractions(logit: Any) -> list[Array]:
    """x1 and x2, each to full precision however small."""
    return [1.0 / (1.0 + np.exp(-logit)), 1.0 / (1.0 + np.exp(logit))]


def _ln_activities(gibbs: Gibbs, logit: Array) -> Array:
    x = fractions(logit)
    ln_gammas = ln_gamma(gibbs, x)
    return np.array([ln_gammas[0] + np.log(x[0]), ln_gammas[1] + np.log(x[1])])


def _scanned(gibbs: Gibbs) -> tuple[Array, Array]:
    """The Gibbs energy of mixing over RT and its slope in x1, with a first axis for the grid."""
    logits = LOGITS.reshape(-1, *[1] * np.ndim(gibbs([0.5, 0.5])))
    (first, second), x = _ln_activities(gibbs, logits), fractions(logits)
    return x[0] * first + x[1] * second, first - second


def gaps(liquid: Liquid, T: Values) -> Any:
    """How many stretches of composition are unstable at each T: 0 for a liquid that mixes throughout."""
    falling = np.diff(_scanned(liquid.at(T))[1], axis=0) < 0
    return falling[0] + (falling[1:] & ~falling[:-1]).sum(axis=0)


def splits(liquid: Liquid, T: Values) -> Mask:
    return np.asarray(gaps(liquid, T) > 0)


def _first_guess(gibbs: Gibbs) -> tuple[Array, Array, Any]:
    """The common tangent on the grid, by bisection of its slope between those at the two spinodal points."""
    g, slope = _scanned(gibbs)
    falling = np.diff(slope, axis=0) < 0
    place = np.arange(len(LOGITS)).reshape(-1, *[1] * (g.ndim - 1))
    first, last = falling.argmax(axis=0), len(falling) - falling[::-1].argmax(axis=0)
    x = fractions(LOGITS)[0][place]
    on_left, on_right = np.where(place <= first, g, np.inf), np.where(place >= last, g, np.inf)
    between = (place >= first) & (place <= last)
    low, high = np.where(between, slope, np.inf).min(axis=0), np.where(between, slope, -np.inf).max(axis=0)
    for _ in range(12):
        middle = (low + high) / 2
        left, right = on_left - middle * x, on_right - middle * x
        steep = right.min(axis=0) < left.min(axis=0)
        low, high = np.where(steep, low, middle), np.where(steep, middle, high)
    ends = np.minimum(left.argmin(axis=0), first - 1), np.maximum(right.argmin(axis=0), last + 1)
    return LOGITS.take(ends[0], mode="clip"), LOGITS.take(ends[1], mode="clip"), falling.any(axis=0)


def refined(
    gibbs: Gibbs, lean: Array, rich: Array, wanted: Any = True, most_steps: int = _MOST_STEPS
) -> tuple[Array, Array]:
    """ln(x1/x2) of two liquids with equal activities, by Newton's method. NaN where it finds none."""
    ends = np.array(np.broadcast_arrays(lean, rich, gibbs([0.5, 0.5]))[:2])
    with np.errstate(all="ignore"):
        for _ in range(most_steps):
            here = _ln_activities(gibbs, ends)
            moved = _ln_activities(gibbs, ends + _STEP)
            # By Gibbs-Duhem the slopes of ln a1 and ln a2 are x2 and -x1 times that of their difference.
            curvature = ((moved[0] - moved[1]) - (here[0] - here[1])) / _STEP
            (x1, x2), imbalance = fractions(ends), here[:, 0] - here[:, 1]
            step = (x1[::-1] * imbalance[0] + x2[::-1] * imbalance[1]) / ((x1[0] - x1[1]) * curvature)
            done = np.abs(imbalance).max(axis=0) < _TOLERANCE
            if (done | np.logical_not(wanted) | np.isnan(step[0])).all():
                break
            longest = np.minimum(2.0, (ends[1] - ends[0]) / 4)
            ends = ends + np.where(done, 0.0, np.clip(step, -longest, longest))
        solved = done & wanted & (ends[1] - ends[0] > LEAST_SPLIT_WIDTH) & (curvature > 0).all(axis=0)
    return np.where(solved, ends[0], np.nan), np.where(solved, ends[1], np.nan)


def coexisting(liquid: Liquid, T: Values, near: Sequence[Values] | None = None) -> tuple[Array, Array]:
    """ln(x1/x2) in the liquid that is lean in component 1, and in the one that is rich in it.

    Both are NaN where there is no split, or none was found: `splits` tells which. `near` are first
    guesses, such as measured ones, which save the scan over all compositions if they are good.
    """
    gibbs = liquid.at(T)
    if near is not None:
        ends = refined(gibbs, np.asarray(near[0]), np.asarray(near[1]), most_steps=_MOST_STEPS_FROM_GUESS)
        if not np.isnan(ends[0]).any():
            return ends
    return refined(gibbs, *_first_guess(gibbs))
