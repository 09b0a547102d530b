"""Stability by the tangent-plane test, and the two liquids that an unstable one splits into.

Reference: Michelsen, Fluid Phase Equilib. 9 (1982) 1–19 and 21–40.
"""

import numpy as np

from thermodb.core.arrays import Array, Indices, Mask
from thermodb.engine.equilibrium.numerics import Energy, chunks, minimum
from thermodb.engine.equilibrium.phases import TRACE, LiquidPhase, Phase, ln_K, log, normalized
from thermodb.engine.equilibrium.thresholds import SPLIT_SCAN_K
from thermodb.models.activity import split

_UNSTABLE_BELOW = -1e-8  # tangent-plane distance over RT
_NEARLY_PURE = 1e-3
_SUBSTITUTIONS = 30
_SAME_TRIAL, _SETTLED = 1e-2, 1e-3  # in the logarithms of amounts
_SCANNED_AT_ONCE = 512


def may_split(liquid: LiquidPhase, T: Array) -> bool:
    """False only if the liquid mixes in all proportions over these temperatures."""
    T = T[np.isfinite(T)]
    if not len(T) or not liquid.can_split(T):
        return False
    if liquid.size > 2:
        return True
    if len(T) == 1:
        below = T.item() - T.item() % SPLIT_SCAN_K
        return not below or liquid.splits_at(below) or liquid.splits_at(below + SPLIT_SCAN_K)
    count = int(np.ptp(T) / SPLIT_SCAN_K) + 2
    return bool(split.splits(liquid, T if len(T) <= count else np.linspace(T.min(), T.max(), count)).any())


def _substituted(energy: Energy, trials: Array) -> tuple[Array, Mask]:
    """Trial liquids after successive substitution, and a mask of those that are still distinct.

    `trials` has the axes component, trial and state. Most converge to the same liquid, and a substitution
    is far cheaper than a Newton step.
    """
    trials, proposed = trials.copy(), trials.copy()
    lowest = np.full(trials.shape[1:], np.inf)
    distinct, moving = np.ones((2, *lowest.shape), dtype=bool)
    for _ in range(_SUBSTITUTIONS):
        trial, state = np.nonzero(moving & distinct)
        if not len(state):
            break
        value, residual = energy(proposed[:, trial, state], state)
        downhill = value < lowest[trial, state]  # with strong attraction, substitution overshoots
        moving[trial, state] = downhill & (np.abs(residual).max(axis=0) > _SETTLED)
        trial, state = trial[downhill], state[downhill]
        trials[:, trial, state], lowest[trial, state] = proposed[:, trial, state], value[downhill]
        proposed[:, trial, state] -= residual[:, downhill]
        for n in range(1, len(distinct)):
            met = np.abs(trials[:, :n] - trials[:, n, None]).max(axis=0) < _SAME_TRIAL
            distinct[n] &= ~(met & distinct[:n]).any(axis=0)
    return trials, distinct


def first_drop(
    liquid: LiquidPhase, T: Array, ln_activities: Array, parent: Array | None = None
) -> tuple[Array, Array]:
    """The incipient liquid at these activities, and its tangent-plane distance over RT.

    `parent` is the composition of a liquid that has these activities, if one is known.
    """

    def energy(ln_amounts: Array, which: Indices) -> tuple[Array, Array]:
        amounts = np.exp(ln_amounts)
        residual = ln_amounts + liquid.ln_gamma(T[which], normalized(amounts)) - ln_activities[:, which]
        return (amounts * (residual - 1.0)).sum(axis=0), residual

    size, count = ln_activities.shape
    guesses = [] if parent is None else [parent]
    guesses.append(np.exp(ln_activities))
    if may_split(liquid, T):
        guesses += [np.tile(pure[:, None] + _NEARLY_PURE, count) for pure in np.eye(size)]
    # One substitution puts the absent components where they belong.
    ln_gammas = liquid.ln_gamma(np.tile(T, len(guesses)), normalized(np.hstack(guesses)))
    trials = ln_activities[:, None] - ln_gammas.reshape(size, len(guesses), count)
    trials, distinct = _substituted(energy, trials) if len(guesses) > 1 else (trials, np.ones((1, count)))
    trial, state = np.nonzero(distinct)
    amounts = np.zeros(trials.shape)
    amounts[:, trial, state] = np.exp(
        minimum(lambda ln_amounts, which: energy(ln_amounts, state[which]), trials[:, trial, state])
    )
    # A trial that failed may have led to the lowest, so its NaN is passed on.
    best = amounts[:, amounts.sum(axis=0).argmax(axis=0), np.arange(count)]
    return normalized(best), -np.log(best.sum(axis=0))


def _divided(feed: Array, ln_ratios: Array) -> tuple[Array, Array]:
    """The amounts in two phases, from the logarithm of each component's second amount over its first."""
    feed = np.maximum(feed, TRACE)
    return feed / (1.0 + np.exp(ln_ratios)), feed / (1.0 + np.exp(-ln_ratios))


def _rachford_rice(feed: Array, guessed_ln_K: Array) -> Array:
    """The `ln_ratios` that these distribution ratios give, by bisection."""
    K, low, high = np.exp(guessed_ln_K), np.full(feed.shape[1], -30.0), np.full(feed.shape[1], 30.0)
    for _ in range(40):
        middle = (low + high) / 2
        more = (feed * (K - 1.0) / (1.0 + K * np.exp(middle))).sum(axis=0) > 0
        low, high = np.where(more, middle, low), np.where(more, high, middle)
    return np.asarray(guessed_ln_K + low)


def two_phases(
    liquid: LiquidPhase, other: Phase, T: Array, p: Array, feed: Array, guesses: tuple[Array, Array]
) -> tuple[Array, Array]:
    """The amounts in the liquid and in the other phase, from guesses of their compositions."""

    def energy(ln_ratios: Array, which: Indices) -> tuple[Array, Array]:
        first, second = _divided(feed[:, which], ln_ratios)
        x, z = normalized(first), normalized(second)
        in_liquid = np.log(x) + liquid.ln_gamma(T[which], x)
        in_other = np.log(z) + other.ln_coefficients(T[which], p[which], z, np.exp(in_liquid))
        return (first * in_liquid + second * in_other).sum(axis=0), in_other - in_liquid

    return _divided(feed, minimum(energy, _rachford_rice(feed, ln_K(liquid, other, T, p, *guesses))))


def least_stable(liquid: LiquidPhase, T: Array) -> tuple[Indices, Array]:
    """Compositions of a binary that split if any do, and the place in `T` of each.

    Each temperature has its least stable one first, and then one in each further unstable stretch.
    """
    ln_gammas = liquid.ln_gamma(T, split.fractions(split.LOGITS[:, None]))
    slopes = 1.0 + np.gradient(ln_gammas[0] - ln_gammas[1], split.LOGITS, axis=0)  # of ln(a1/a2)
    chosen = np.zeros(slopes.shape, dtype=bool)
    chosen[1:-1] = slopes[1:-1] < np.minimum(np.minimum(slopes[:-2], slopes[2:]), 0.0)
    chosen[slopes.argmin(axis=0), np.arange(len(T))] = True
    nodes, places = np.nonzero(chosen)
    order = np.lexsort((slopes[nodes, places], places))
    return places[order], np.array(split.fractions(split.LOGITS[nodes[order]]))


def _by_common_tangent(liquid: LiquidPhase, T: Array, x: Array) -> tuple[Array, Mask]:
    """For a binary with at most one gap, which depends on the temperature alone."""
    isotherms, places = np.unique(T, return_inverse=True)
    parts = np.array_split(isotherms, 1 + len(isotherms) // _SCANNED_AT_ONCE)
    ends = np.hstack([split.coexisting(liquid, part) for part in parts])[:, places]
    gaps = np.hstack([split.gaps(liquid, part) for part in parts])[places]
    logit = log(x[0]) - log(x[1])
    inside = (ends[0] < logit) & (logit < ends[1])
    liquids = np.where(inside, np.swapaxes(split.fractions(ends), 0, 1), np.nan)
    return liquids, (gaps == 0) | ((gaps == 1) & np.isfinite(ends[0]))


def _by_tangent_plane(liquid: LiquidPhase, T: Array, x: Array) -> tuple[Array, Mask]:
    def drop_from(T: Array, x: Array) -> tuple[Array, Array]:
        return first_drop(liquid, T, log(x) + liquid.ln_gamma(T, x), x)

    liquids = np.full((2, *x.shape), np.nan)
    drop, distance = drop_from(T, x)
    settled, unstable = np.isfinite(distance), distance < _UNSTABLE_BELOW
    if unstable.any():
        T, x, drop = T[unstable], x[:, unstable], drop[:, unstable]
        first, second = map(normalized, two_phases(liquid, liquid, T, np.zeros(len(T)), x, (x, drop)))
        liquids[..., unstable] = np.where(first[0] < second[0], [first, second], [second, first])
        settled[unstable] = drop_from(T, first)[1] > _UNSTABLE_BELOW  # or there is a third liquid
    return liquids, settled


def liquids_of(liquid: LiquidPhase, T: Array, x: Array) -> tuple[Array, Mask]:
    """The two liquids that x splits into (NaN if it is stable), and where the test has converged.

    The first is the leaner in the first component.
    """
    liquids, settled = np.full((2, *x.shape), np.nan), np.zeros(len(T), dtype=bool)
    if not may_split(liquid, T):
        return liquids, ~settled
    if len(x) == 2:
        liquids, settled = _by_common_tangent(liquid, T, x)
    left = np.flatnonzero(~settled)
    for chunk in chunks(len(left), len(x)):
        some = left[chunk]
        liquids[..., some], settled[some] = _by_tangent_plane(liquid, T[some], x[:, some])
    return liquids, settled
