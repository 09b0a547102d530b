"""Bubble points, dew points and the isothermal flash. A state that does not converge comes back as NaN."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from thermodb.core.arrays import Array, Indices
from thermodb.engine.equilibrium.numerics import root
from thermodb.engine.equilibrium.phases import Equilibria, LiquidPhase, VaporPhase, log, normalized
from thermodb.engine.equilibrium.stability import first_drop, liquids_of, may_split, two_phases

# A temperature is searched for as -350 K / T, in which ln p is nearly straight.
_START_K = 350.0
_SLOPE = 12.0  # of ln p, for an enthalpy of vaporisation of 35 kJ/mol
_LONGEST_STEP = 0.2
_SEARCHED_K = (20.0, 2000.0)
_ON_THE_CURVE = 1e-8  # a pressure so near to a bubble or dew point is at it


def _or_start(T: Array) -> Array:
    return np.where(T > 0, T, _START_K)


def _temperature(pressure: Callable[[Array, Indices], Array], p: Array, start: Array | None = None) -> Array:
    """Where the pressure is p."""

    def residual(reciprocal: Array, which: Indices) -> Array:
        T = np.clip(-_START_K / reciprocal, *_SEARCHED_K)
        ln_ratio = np.log(pressure(T, which) / p[which])
        return np.where((_SEARCHED_K[0] < T) & (_SEARCHED_K[1] > T), ln_ratio, np.nan)

    first = np.full(len(p), -1.0) if start is None else -_START_K / _or_start(start)
    return -_START_K / root(residual, first, _SLOPE, _LONGEST_STEP)


def _from_ideal_vapor(
    vapor: VaporPhase, pressure: Callable[[VaporPhase, Array, Indices], Array], p: Array
) -> Array:
    """The T at which the pressure is p. An ideal vapour gives the start: a virial one fails far from it."""
    T = _temperature(partial(pressure, vapor.as_ideal()), p)
    return T if vapor.is_ideal(T) else _temperature(partial(pressure, vapor), p, T)


def _over(liquid: LiquidPhase, vapor: VaporPhase, T: Array, x: Array) -> tuple[Array, Array]:
    """The pressure and the vapour over one liquid, stable or not."""
    return vapor.over(T, x * np.exp(liquid.ln_gamma(T, x)))


def bubble_at_T(liquid: LiquidPhase, vapor: VaporPhase, T: Array, x: Array) -> Equilibria:
    liquids, settled = liquids_of(liquid, T, x)
    p, y = _over(liquid, vapor, T, np.where(np.isnan(liquids[0]), x, np.where(x > 0, liquids[0], 0.0)))
    return Equilibria(T.copy(), np.where(settled, p, np.nan), np.zeros(len(T)), x.copy(), y, liquids)


def bubble_at_p(liquid: LiquidPhase, vapor: VaporPhase, p: Array, x: Array) -> Equilibria:
    """As one liquid first, since the test for a split is the costly part."""
    T = _from_ideal_vapor(vapor, lambda vapor, T, which: _over(liquid, vapor, T, x[:, which])[0], p)
    states = bubble_at_T(liquid, vapor, _or_start(T), x)
    if (again := states.split | np.isnan(T)).any():
        feed = x[:, again]
        T[again] = _temperature(
            lambda T, which: bubble_at_T(liquid, vapor, T, feed[:, which]).p, p[again], T[again]
        )
        states.put(again, bubble_at_T(liquid, vapor, _or_start(T[again]), feed))
    return replace(states, T=T, p=np.where(states.solved, p, np.nan))


def _condensing(liquid: LiquidPhase, vapor: VaporPhase, T: Array, y: Array, p: Array) -> tuple[Array, Array]:
    """A vapour's dew pressure and first liquid, with its Φ evaluated at the pressure p."""
    per_Pa = vapor.activities_per_Pa(T, p, y)
    x, distance = first_drop(liquid, T, log(normalized(per_Pa)))
    return np.exp(distance) / per_Pa.sum(axis=0), np.where(y == 0, 0.0 * x, x)


def _dew(liquid: LiquidPhase, vapor: VaporPhase, T: Array, p: Array, y: Array) -> Equilibria:
    x = _condensing(liquid, vapor, T, y, p)[1]
    vapor_fraction = np.where(np.isnan(x[0]), np.nan, 1.0)
    return Equilibria(T.copy(), p.copy(), vapor_fraction, x, y.copy(), np.full((2, *y.shape), np.nan))


def dew_at_T(liquid: LiquidPhase, vapor: VaporPhase, T: Array, y: Array) -> Equilibria:
    def residual(ln_p: Array, which: Indices) -> Array:
        return ln_p - np.log(_condensing(liquid, vapor, T[which], y[:, which], np.exp(ln_p))[0])

    p = _condensing(liquid, vapor.as_ideal(), T, y, np.zeros(len(T)))[0]
    if not vapor.is_ideal(T):
        p = np.exp(root(residual, np.log(p), slope=1.0, longest=0.5))
    return _dew(liquid, vapor, T, p, y)


def dew_at_p(liquid: LiquidPhase, vapor: VaporPhase, p: Array, y: Array) -> Equilibria:
    def pressure(vapor: VaporPhase, T: Array, which: Indices) -> Array:
        return _condensing(liquid, vapor, T, y[:, which], p[which])[0]

    return _dew(liquid, vapor, _from_ideal_vapor(vapor, pressure, p), p, y)


def _boiling(
    liquid: LiquidPhase, vapor: VaporPhase, T: Array, p: Array, feed: Array, guesses: tuple[Array, Array]
) -> Equilibria:
    """One stable liquid and a vapour."""
    in_liquid, in_vapor = two_phases(liquid, vapor, T, p, feed, guesses)
    x, y = normalized(in_liquid), normalized(in_vapor)
    x[feed == 0], y[(feed == 0) | (vapor.saturation(T) == 0)] = 0.0, 0.0
    liquids, settled = liquids_of(liquid, T, x)
    one_liquid = settled & np.isnan(liquids[0, 0])
    return Equilibria(T, p, np.where(one_liquid, in_vapor.sum(axis=0), np.nan), x, y, liquids)


def flash(liquid: LiquidPhase, vapor: VaporPhase, T: Array, p: Array, feed: Array) -> Equilibria:
    """One or two liquids, a vapour, or a liquid and a vapour. Three phases are not solved for."""
    states = Equilibria.unknown(*feed.shape)
    states.T[:], states.p[:] = T, p
    bubble, dew = bubble_at_T(liquid, vapor, T, feed), dew_at_T(liquid, vapor, T, feed)
    no_vapor = p >= bubble.p * (1.0 - _ON_THE_CURVE)
    no_liquid = (p <= dew.p * (1.0 + _ON_THE_CURVE)) & ~no_vapor & np.isfinite(bubble.p)
    states.vapor_fraction[no_vapor], states.vapor_fraction[no_liquid] = 0.0, 1.0
    states.x[:, no_vapor], states.y[:, no_liquid] = feed[:, no_vapor], feed[:, no_liquid]
    states.liquids[..., no_vapor] = bubble.liquids[..., no_vapor]
    # The liquid is guessed by interpolating in p between those of the bubble point and the dew point.
    has_nonvolatile = ((feed > 0) & (vapor.saturation(T) == 0)).any(axis=0)
    dew_p, dew_x = np.where(has_nonvolatile, 0.0, dew.p), np.where(has_nonvolatile, feed, dew.x)
    progress = np.clip((bubble.p - p) / (bubble.p - dew_p), 0.0, 1.0)
    guesses = [feed + progress * (dew_x - feed)]
    if may_split(liquid, T):
        sides = np.where(bubble.split, bubble.liquids, feed)
        guesses += [side + progress * (dew_x - side) for side in sides] + [dew_x]
    for x in guesses:
        if (unsolved := ~states.solved & np.isfinite(bubble.p)).any():
            guess = x[:, unsolved], bubble.y[:, unsolved]
            states.put(unsolved, _boiling(liquid, vapor, T[unsolved], p[unsolved], feed[:, unsolved], guess))
    return states
