"""The compositions that boil without change, of one liquid or of two together."""

from collections.abc import Callable, Iterator

import numpy as np
from scipy import optimize

from thermodb.core.arrays import Array
from thermodb.engine.equilibrium.numerics import solve
from thermodb.engine.equilibrium.phases import Equilibria, log, normalized
from thermodb.models.activity.split import fractions

Bubble = Callable[[Array], Equilibria]

# ln(x1/x2) out to a fraction of 1e-5, in steps of 0.02 in the middle of the range.
_BINARY_LOGITS = np.sinh(np.linspace(-1.0, 1.0, 91) * 3.0) * 1.15
_STEPS_A_SIDE = 20  # of a ternary's grid
_EDGE = 1e-3  # the least fraction in it
_TRIANGLE_MARGIN = 0.3  # in side lengths: an interpolated zero so far outside still starts a search
_CLOSE = 1e-7  # in the logarithm of a relative volatility
_SAME = 1e-4  # in mole fraction
_DIFFERENCE, _FARTHEST = 1e-4, 9.0  # in ln(x_i/x_3)
_MOST_STEPS = 15
_PROBE_STEP = 0.02  # a step in mole fraction that tells a maximum from a minimum


class UnsolvedError(Exception):
    """An azeotrope lies between two compositions, and the search for it does not converge."""


def grid(size: int) -> Array:
    """The compositions of two or three components between which azeotropes are looked for."""
    if size == 2:
        return np.array(fractions(_BINARY_LOGITS))
    whole = [(i, j, _STEPS_A_SIDE - i - j) for i, j in _corners()]
    return normalized(np.maximum(np.array(whole).T / _STEPS_A_SIDE, _EDGE))


def _corners() -> list[tuple[int, int]]:
    return [(i, j) for i in range(_STEPS_A_SIDE + 1) for j in range(_STEPS_A_SIDE + 1 - i)]


def _volatilities(states: Equilibria) -> Array:
    """The logarithm of each component's volatility relative to the last."""
    ln_K = log(states.y) - log(states.x)
    return np.where(states.solved, ln_K[:-1] - ln_K[-1], np.nan)


def _composition(logs: Array) -> Array:
    return normalized(np.exp(np.clip(np.append(logs, 0.0), -50.0, 50.0))[:, None])


def _binary(bubble: Bubble, scanned: Equilibria) -> Iterator[Array]:
    (volatility,) = _volatilities(scanned)
    for n in np.flatnonzero((volatility[:-1] * volatility[1:] < 0) | (volatility[:-1] == 0)):
        try:
            logit = optimize.brentq(
                lambda at: _volatilities(bubble(_composition(at)))[0, 0], *_BINARY_LOGITS[n : n + 2]
            )
        except (ValueError, RuntimeError):
            raise UnsolvedError from None
        if not abs(_volatilities(bubble(_composition(logit)))[0, 0]) < _CLOSE:
            raise UnsolvedError
        yield _composition(logit)


def _ternary(bubble: Bubble, scanned: Equilibria) -> Iterator[Array]:
    """From each triangle of the grid in which the interpolated volatilities are all 1."""
    places = {corner: n for n, corner in enumerate(_corners())}
    around = (((i + k, j + k), (i + 1, j), (i, j + 1)) for i, j in places for k in (0, 1))
    triangles = np.array([[places[c] for c in three] for three in around if places.keys() >= set(three)])
    a, b = _volatilities(scanned)[:, triangles]
    weights = np.cross(a, b)
    weights /= weights.sum(axis=1, keepdims=True)
    near = weights.min(axis=1) > -_TRIANGLE_MARGIN
    starts = normalized((scanned.x[:, triangles[near]] * np.maximum(weights[near], 0.0)).sum(axis=2))
    ends, azeotropes = _newton(bubble, np.log(starts[:-1] / starts[-1])), list[Array]()
    for logs in ends.T[np.isfinite(ends[0])]:
        x = _composition(logs)
        if all(np.abs(x - other).max() > _SAME for other in azeotropes):
            azeotropes.append(x)
    # Beside an edge the zero may belong to a binary azeotrope, and lie outside the triangle of compositions.
    for start in starts.T[(weights[near].min(axis=1) > 0) & (starts.min(axis=0) > 1 / _STEPS_A_SIDE)]:
        if not any(np.abs(x[:, 0] - start).max() < 4 / _STEPS_A_SIDE for x in azeotropes):
            raise UnsolvedError
    yield from azeotropes


def _newton(bubble: Bubble, logs: Array) -> Array:
    """Newton's method from all the starts at once, since a call costs much the same for one state or many."""
    roots, which, last = np.full(logs.shape, np.nan), np.arange(logs.shape[1]), np.inf
    for _ in range(_MOST_STEPS):
        if not len(which):
            break
        around = np.hstack([logs, *(logs + step[:, None] for step in _DIFFERENCE * np.eye(2))])
        x = normalized(np.exp(np.vstack([around, 0.0 * around[0]])))
        residual, *moved = np.split(_volatilities(bubble(x)), 3, axis=1)
        size = np.abs(residual).max(axis=0)
        roots[:, which[size < _CLOSE]] = logs[:, size < _CLOSE]
        step = solve((np.array(moved) - residual).T / _DIFFERENCE, residual.T[:, :, None])[:, :, 0].T
        logs = logs - step * np.where(size < last, 1.0, 0.5) / np.maximum(np.abs(step).max(axis=0), 1.0)
        active = (size >= _CLOSE) & (np.abs(logs).max(axis=0) < _FARTHEST)
        logs, which, last = logs[:, active], which[active], size[active]
    return roots


def compositions(bubble: Bubble, scanned: Equilibria) -> list[Array]:
    """Those that hold all the components, each as a column. `scanned` are the bubble points of `grid`."""
    return list((_binary if len(scanned.x) == 2 else _ternary)(bubble, scanned))


def kind_of(bubble: Bubble, azeotrope: Equilibria) -> str:
    """Minimum-boiling, maximum-boiling or saddle, from the bubble points all around it."""
    if len(azeotrope.x) == 3:
        angles = np.linspace(0.0, 2 * np.pi, 24, endpoint=False)
        directions = np.array([np.cos(angles + 2 * np.pi * n / 3) for n in range(3)])
    else:
        directions = np.array([[1, -1], [-1, 1]])
    around = bubble(azeotrope.x + min(_PROBE_STEP, azeotrope.x.min() / 2) * directions)
    boils_lower = around.T / azeotrope.T - around.p / azeotrope.p < -1e-9
    return "maximum-boiling" if boils_lower.all() else "saddle" if boils_lower.any() else "minimum-boiling"
