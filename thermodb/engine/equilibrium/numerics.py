"""Solvers for many small problems at once, one a column. Where one fails, its answer is NaN.

SciPy's solvers take one problem a call, which is a hundred times slower here.
"""

from collections.abc import Callable

import numpy as np

from thermodb.core.arrays import Array, Indices

# From the variables and the problems that they belong to, a Gibbs energy over RT and the differences of
# chemical potential over RT, which vanish at its minimum.
Energy = Callable[[Array, Indices], tuple[Array, Array]]

MOST_STEPS = 80
_CLOSE = 1e-10  # in the logarithm of a pressure or a fugacity
_NEAR = 0.02  # likewise: from here, Newton's method converges by itself
_DIFFERENCE = 1e-5
_LONGEST_STEP = 3.0  # in the logarithm of an amount
_ROUNDING = 1e-13
_MOST_COLUMNS = 8192  # of one call of an energy, which needs some kB for each


def chunks(count: int, components: int) -> list[slice]:
    """The states to work on at a time. The work arrays grow with the square of the number of components."""
    size = max(16384 // max(components, 2) ** 2, 512)
    return [slice(start, start + size) for start in range(0, count, size)]


def root(residual: Callable[[Array, Indices], Array], start: Array, slope: float, longest: float) -> Array:
    """The root of a rising function, by secant steps that stay within the bracket found so far.

    `residual` takes values and the columns that they belong to. `slope` is a typical derivative, for the
    first step, and `longest` limits each step.
    """
    roots, at = np.full(len(start), np.nan), start
    which: Indices = np.arange(len(start))
    low, high, last, last_residual = at - np.inf, at + np.inf, at * np.nan, at * np.nan
    for _ in range(MOST_STEPS):
        here = residual(at, which)
        done = np.abs(here) < _CLOSE
        roots[which[done]] = at[done]
        active = ~done & np.isfinite(here)
        if not active.any():
            break
        secant = (here - last_residual) / (at - last)
        low, high = np.where(here < 0, at, low), np.where(here > 0, at, high)
        new = at - np.clip(here / np.where(secant > 0, secant, slope), -longest, longest)
        new = np.where((low < new) & (new < high), new, (low + high) / 2)
        which = which[active]
        at, low, high, last, last_residual = (array[active] for array in (new, low, high, at, here))
    return roots


def jacobian(function: Callable[[Array], Array], at: Array) -> Array:
    """By central differences: one matrix a column of `at`."""
    steps = _DIFFERENCE * np.eye(len(at))[:, :, None]
    return np.array([function(at + step) - function(at - step) for step in steps]).T / (2 * _DIFFERENCE)


def solve(matrices: Array, right: Array) -> Array:
    """Linear systems, with NaN for a singular one. `right` has one matrix of right-hand sides each."""
    regular = np.abs(np.linalg.det(np.nan_to_num(matrices))) > 0
    safe = np.where(regular[:, None, None], matrices, np.eye(matrices.shape[1]))
    return np.where(regular[:, None, None], np.linalg.solve(safe, right), np.nan)


def _slopes(energy: Energy, at: Array, which: Indices) -> Array:
    """The Jacobian of the potentials, in few calls, since the cost of a small one is mostly overhead."""
    size = len(at)
    steps = _DIFFERENCE * np.vstack([np.eye(size), -np.eye(size)])
    calls = min(1 + len(steps) * len(which) // _MOST_COLUMNS, len(steps))
    moved = [
        energy(np.hstack([at + step[:, None] for step in some]), np.tile(which, len(some)))[1]
        for some in np.array_split(steps, calls)
    ]
    up, down = np.hstack(moved).reshape(size, 2, size, -1).transpose(1, 3, 0, 2)
    return np.asarray(np.nan_to_num(up - down) / (2 * _DIFFERENCE))


def minimum(energy: Energy, start: Array) -> Array:
    """A local minimum of a Gibbs energy in the logarithms of amounts, by Newton's method with damping."""
    minima, at = np.full(start.shape, np.nan), start
    which: Indices = np.arange(start.shape[1])
    damping: Array = np.ones(len(which))
    value, residual = energy(at, which)
    for _ in range(MOST_STEPS):
        done = np.abs(residual).max(axis=0) < _CLOSE
        minima[:, which[done]] = at[:, done]
        active = ~done & np.isfinite(residual).all(axis=0)
        if not active.any():
            break
        which = which[active]
        at, value, residual, damping = (array[..., active] for array in (at, value, residual, damping))
        slopes = _slopes(energy, at, which)
        # The Hessian is made positive definite, or Newton's step could lead to a saddle.
        diagonal_shift = np.maximum(-2.0 * np.linalg.eigvals(slopes).real.min(axis=1), 0.0) + _ROUNDING
        step = -solve(slopes + diagonal_shift[:, None, None] * np.eye(len(at)), residual.T[:, :, None])[
            :, :, 0
        ].T
        new = at + step * damping * np.minimum(1.0, _LONGEST_STEP / np.abs(step).max(axis=0))
        new_value, new_residual = energy(new, which)
        downhill = new_value <= value + _ROUNDING * (1.0 + np.abs(value))
        # A vapour that is virial for only some pairs puts the solution slightly beside the energy's minimum.
        converging = np.abs(new_residual).max(axis=0) < np.minimum(np.abs(residual).max(axis=0), _NEAR) / 2
        better = downhill | converging
        at, value, residual = (
            np.where(better, *pair) for pair in ((new, at), (new_value, value), (new_residual, residual))
        )
        damping = np.where(better, np.minimum(2.0 * damping, 1.0), damping / 4)
    return minima
