"""Standard uncertainties of equilibria, to first order in each independent error.

The errors are those of the sets' parameters (their covariance), each set's spread between papers, what the
pairs miss of a ternary, and the vapour pressures'. Each perturbs the equilibrium equations, and their
Jacobian gives the change of the solution.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import combinations
from typing import Any

import numpy as np

from thermodb.core.arrays import Array, Indices
from thermodb.engine.equilibrium import thresholds
from thermodb.engine.equilibrium.numerics import chunks, jacobian, solve
from thermodb.engine.equilibrium.pairs import PairModel, region_of
from thermodb.engine.equilibrium.phases import (
    Equilibria,
    LiquidPhase,
    Phase,
    Term,
    difference,
    ln_K,
    log,
    normalized,
)
from thermodb.engine.equilibrium.system import System
from thermodb.evaluation.correlation import Correlation

_SMALL = 1e-4  # the step of a finite difference, in standard uncertainties
_ROUNDING = 1e-8  # relative


def _symmetric(size: Array, x: Sequence[Any]) -> Any:
    return size * x[0] * x[1]


def _skewed(size: Array, x: Sequence[Any]) -> Any:
    return size * x[0] * x[1] * (x[0] - x[1])


def _ternary(x: Sequence[Any]) -> Any:
    return thresholds.TERNARY_ERROR * (3 * x[0]) * (3 * x[1]) * (3 * x[2])


def _errors_of_pair(pair: PairModel, T: Any) -> Iterator[Term]:
    """During a hand-over, the variance is that of a mixture distribution of the two sets."""
    sets = pair.sets_at(T)
    for stored, weight in sets:
        if stored.covariance:
            moved = {
                name: stored.si[name] + _SMALL * rows for name, rows in Correlation(stored).directions.items()
            }
            changed, unchanged = pair.liquid(stored, stored.si | moved).at(T), pair.liquid(stored).at(T)
            yield Term(pair.places, 2, difference(changed, unchanged, np.sqrt(weight) / _SMALL))
        beyond = (T.real - np.clip(T.real, *region_of(stored).measured_T)) / thresholds.SPREAD_GROWS_OVER_K
        spread = np.sqrt(weight) * stored.reported["spread"].si * np.hypot(1.0, beyond)
        yield Term(pair.places, 2, partial(_symmetric, thresholds.SYMMETRIC_ERROR * spread))
        yield Term(pair.places, 3, partial(_skewed, thresholds.SKEW_ERROR * spread))
    if len(sets) == 2:
        measured, predicted = (pair.liquid(stored).at(T) for stored, _ in sets)
        yield Term(pair.places, 2, difference(measured, predicted, np.sqrt(sets[0].weight * sets[1].weight)))


def _errors_of_gibbs(system: System, T: Any) -> Iterator[Term]:
    """What each error adds to G^E/RT. A set's parameters give several, along a first axis."""
    for pair in system.pairs:
        yield from _errors_of_pair(pair, T)
    for places in combinations(range(len(system.compounds)), 3):
        yield Term(places, 3, _ternary)


def of_liquid(system: System, T: Any, change: Callable[[Term], Array]) -> Array:
    """For what follows from the liquid alone. `change` is what a term of G^E/RT adds to it."""
    changes = (np.reshape(change(term), (-1, len(T))) for term in _errors_of_gibbs(system, T))
    return np.asarray(np.sqrt(sum((rows**2).sum(axis=0) for rows in changes)))


class _Equations:
    """The equilibrium conditions of states that have the same phases. Each variable is a row.

    `feed` is split by the ratios `K` into a vapour and a liquid, and that by `ratio` into two liquids.
    """

    def __init__(self, states: Equilibria, free: str, azeotrope: bool) -> None:
        self.boils, self.splits = not np.isnan(states.y[0, 0]), bool(states.split[0])
        self.equal_fractions = len(states.x) - 1 if azeotrope else 0  # the conditions y_i = x_i
        y = states.y if self.boils else states.x
        first, second = states.liquids if self.splits else (states.x, states.x)
        tie_line = second - first
        lever = ((states.x - first) * tie_line).sum(axis=0) / ((tie_line**2).sum(axis=0) + 1e-300)
        blocks = {
            "T": np.log(states.T)[None],
            "p": log(states.p)[None],
            "vapor_fraction": states.vapor_fraction[None],
            "feed": log(states.x + states.vapor_fraction * (y - states.x)),
            "K": log(y) - log(states.x),
            "ratio": log(second) - log(first),
            "second_fraction": lever[None],
        }
        ends = np.cumsum([len(block) for block in blocks.values()])
        self.rows = {
            name: np.arange(end - len(blocks[name]), end) for name, end in zip(blocks, ends, strict=True)
        }
        self.variables = np.vstack(list(blocks.values()))
        unknown = [free, "K"] if self.boils else []
        if self.splits:
            unknown += ["ratio", "second_fraction"]
        self.free: Indices = np.concatenate(
            [*(self.rows[name] for name in unknown), self.rows["feed"][: self.equal_fractions]]
        )

    def state(self, unknown: Array) -> Equilibria:
        variables = self.variables.copy()
        variables[self.free] = unknown
        T, p, vapor, feed, K, ratio, second = (variables[rows] for rows in self.rows.values())
        x = normalized(np.exp(feed)) / (1.0 - vapor + vapor * np.exp(K))
        first = x / (1.0 - second + second * np.exp(ratio))
        liquids = np.array([first, first * np.exp(ratio)])
        return Equilibria(np.exp(T[0]), np.exp(p[0]), vapor[0], x, x * np.exp(K), liquids)

    def results(self, unknown: Array) -> Array:
        """All that is served, a row each. A step keeps the sums of fractions at 1 only to first order."""
        at = self.state(unknown)
        arrays = replace(at, x=normalized(at.x), y=normalized(at.y)).arrays()
        return np.vstack([array.reshape(-1, len(at.T)) for array in arrays])

    def residuals(self, liquid: LiquidPhase, vapor: Phase | None, at: Equilibria) -> Array:
        def fugacity_residuals(other: Phase, z: Array) -> Array:
            ln_ratios: Array = np.log(z / first)
            return ln_ratios - ln_K(liquid, other, at.T, at.p, normalized(first), normalized(z))

        (first, second), rows = at.liquids, []
        if vapor:
            rows += [fugacity_residuals(vapor, at.y), (at.y - at.x).sum(axis=0)]
        if self.splits:
            rows += [fugacity_residuals(liquid, second), (second - first).sum(axis=0)]
        return np.vstack([*rows, *np.log(at.y / at.x)[: self.equal_fractions]])

    def added_residuals(self, term: Term, at: Equilibria, vapor_slopes: Array | None) -> Array:
        """What a term of G^E/RT adds to `residuals`, with the axes equation, error and state.

        `vapor_slopes` are those of the vapour's coefficients in ln a, one matrix a state.
        """
        size, count = at.x.shape
        first = term.ln_gamma(at.liquids[0]).reshape(size, -1, count)
        balance = np.zeros((1, *first.shape[1:]))
        in_vapor = 0.0 if vapor_slopes is None else np.einsum("nij,jen->ien", vapor_slopes, first)
        rows = [in_vapor - first, balance] if self.boils else []
        if self.splits:
            rows += [term.ln_gamma(at.liquids[1]).reshape(first.shape) - first, balance]
        return np.concatenate(rows + [balance] * self.equal_fractions)


def _changes_of_residuals(system: System, equations: _Equations, at: Equilibria) -> Iterator[Array]:
    """Of each independent error, with the axes equation, error and state."""
    vapor_slopes = None
    # They matter only beside a split, where the γ of a dilute component is far less sure than its activity.
    if equations.boils and equations.splits:
        ln_activities = log(at.liquids[0]) + system.liquid.ln_gamma(at.T, at.liquids[0])
        vapor_slopes = jacobian(
            lambda ln_a: system.vapor.ln_coefficients(at.T, at.p, at.y, np.exp(ln_a)), ln_activities
        )
    for term in _errors_of_gibbs(system, at.T):
        yield equations.added_residuals(term, at, vapor_slopes)
    if equations.boils:
        saturation, unchanged = (
            system.vapor.saturation(at.T),
            equations.residuals(system.liquid, system.vapor, at),
        )
        for n, pure in enumerate(system.vapor_pressures):
            if pure:
                moved = saturation.copy()
                moved[n] += _SMALL * pure.uncertainty(at.T)
                vapor = replace(system.vapor, saturation=partial(_fixed, moved))
                yield (equations.residuals(system.liquid, vapor, at) - unchanged)[:, None] / _SMALL


def _fixed(saturation: Array, T: Array) -> Array:
    return saturation


def _with_same_phases(system: System, states: Equilibria, free: str, azeotrope: bool) -> Equilibria:
    equations = _Equations(states, free, azeotrope)
    vapor = system.vapor if equations.boils else None
    solution = equations.variables[equations.free]
    at = equations.state(solution)
    # Twelve components have some 700 errors, so only their sum is kept.
    covariance = sum(
        np.einsum("ien,jen->ijn", changes, changes)
        for changes in _changes_of_residuals(system, equations, at)
    )
    slopes = jacobian(
        lambda unknown: equations.residuals(system.liquid, vapor, equations.state(unknown)), solution
    )
    sensitivities = solve(slopes.swapaxes(1, 2), jacobian(equations.results, solution).swapaxes(1, 2))
    variances = (sensitivities * (np.transpose(covariance) @ sensitivities)).sum(axis=1).T
    ends = np.cumsum([array.size // len(at.T) for array in at.arrays()])
    errors = np.split(np.sqrt(np.maximum(variances, 0.0)), ends[:-1])
    return Equilibria(*(u.reshape(array.shape) for u, array in zip(errors, at.arrays(), strict=True)))


def of_equilibria(system: System, states: Equilibria, free: str, *, azeotrope: bool = False) -> Equilibria:
    """`free` is the one of "T", "p" and "vapor_fraction" that was solved for."""
    errors = Equilibria(*(np.zeros(array.shape) for array in states.arrays()))
    boils = ~np.isnan(states.x[0] + states.y[0])
    with np.errstate(all="ignore"):
        for kind in (boils & ~states.split, boils & states.split, ~boils & states.split):
            alike = np.flatnonzero(kind)
            for chunk in chunks(len(alike), len(states.x)):
                some = alike[chunk]
                errors.put(some, _with_same_phases(system, states.take(some), free, azeotrope))
    for u, value in zip(errors.arrays(), states.arrays(), strict=True):
        u[(u < _ROUNDING * value) | (value == 0)] = 0.0  # what was given is exact, whatever rounding leaves
        u[np.isnan(value)] = np.nan
    return errors
