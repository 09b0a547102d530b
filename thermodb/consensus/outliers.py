"""Points that are far from the rest of their own series, or from other papers."""

import math
from collections.abc import Iterator

import numpy as np

from thermodb.consensus.blend import Estimate
from thermodb.consensus.cloud import Cloud
from thermodb.consensus.faults import OUTLIER, STRAY, UNIT_SLIP, Fault, amount, at_state, per_series
from thermodb.consensus.patch import Patch
from thermodb.consensus.traits import Traits
from thermodb.store.stored import Array, Mask

_FEWEST_IN_SERIES = 7
_GROSS = 4.0  # times the spread between laboratories
_SCATTERS = 8.0
_ROUNDS = 3
FEWEST_OTHERS = 2
_UNCERTAINTIES = 5.0


def strays(patch: Patch) -> tuple[Mask, Patch]:
    """The points that a fit to the others misses grossly, and that fit."""
    cloud, traits = patch.cloud, patch.traits
    out = np.zeros(len(cloud), dtype=bool)
    if len(cloud) < _FEWEST_IN_SERIES or not traits.spread:
        return out, patch
    gross = _GROSS * (traits.spread + traits.floor / patch.size)
    best = trial = patch
    doubted = out
    for _ in range(_ROUNDS):
        worst = _worst(trial, gross)
        if not worst.any() or doubted.sum() + worst.sum() > max(1, len(cloud) // 4):
            break
        doubted = doubted.copy()
        doubted[~doubted] = worst
        trial = Patch(cloud.take(~doubted), traits, patch.mass_ratio)
        curve = trial.curve
        terms = curve.basis(cloud.states)
        miss = np.abs(trial.reduced(cloud.values) - curve.coefficients @ terms)
        expected = np.hypot(curve.scatter, curve.spread(terms))
        confirmed = doubted & (miss > gross) & (miss > _SCATTERS * expected)
        if confirmed.sum() > out.sum():
            out = confirmed
            best = trial if (out == doubted).all() else Patch(cloud.take(~out), traits, patch.mass_ratio)
    return out, best


def _worst(patch: Patch, gross: float) -> Mask:
    """The points whose residuals stand out, if any could be gross."""
    curve = patch.curve
    freedom = np.maximum(1.0 - curve.leverages, 1e-3)
    scaled = np.abs(curve.residuals) / np.sqrt(freedom) * (np.abs(curve.residuals) / freedom > gross)
    if len(scaled) < _FEWEST_IN_SERIES - 1 or not scaled.any():
        return np.zeros(len(patch.cloud), dtype=bool)
    # Among few points, one outlier drags its neighbours' residuals along.
    worst: Mask = (scaled >= (0.7 if len(scaled) > 30 else 1.0) * scaled.max())[patch.twin]
    return worst


def stray_faults(cloud: Cloud, out: Mask, fit: Patch) -> Iterator[Fault]:
    for series, mine in per_series(cloud, out):
        example = _example(cloud, mine, fit.values(cloud.states))
        yield Fault(STRAY, series, cloud.index[mine], f"{example} from the paper's other points.")


def against_others(cloud: Cloud, others: Estimate, traits: Traits) -> Iterator[Fault]:
    """`others` is the consensus of the other papers at the cloud's states."""
    judged = others.papers >= FEWEST_OTHERS
    size = np.nanmax(np.abs(others.value[judged]), initial=0.0) if traits.signed else others.value
    own = np.hypot(np.nan_to_num(cloud.uncertainties), traits.spread * size + traits.floor)
    scaled = np.abs(cloud.values - others.value) / np.hypot(own, others.uncertainty)
    far = judged & (scaled > _UNCERTAINTIES)
    for series, mine in per_series(cloud, far):
        whole = cloud.owner == cloud.owner[mine][0]
        evidence = (
            f"{_example(cloud, mine, others.value)} from {others.papers[mine].min()} or more other papers, "
            f"up to {scaled[mine].max():.0f} times the combined uncertainty."
        )
        power = _power_of_ten(cloud.values[mine] / others.value[mine])
        if power:
            evidence += f" That is a factor of {10.0**power:g}."
        # Where most of what can be compared is off, the rest cannot be trusted either.
        if mine.sum() >= 3 and mine.sum() > 0.6 * (whole & judged).sum() and whole.sum() > mine.sum():
            evidence += f" That is {mine.sum()} of the {(whole & judged).sum()} that can be compared."
            mine = whole
        yield Fault(UNIT_SLIP if power else OUTLIER, series, cloud.index[mine], evidence)


def _power_of_ten(ratios: Array) -> int:
    ratio = float(np.median(ratios))
    power = math.log10(ratio) if ratio > 0 else 0.0
    return round(power) if abs(power - round(power)) < 0.04 else 0


def _example(cloud: Cloud, which: Mask, expected: Array) -> str:
    worst = int(np.argmax(np.where(which, np.abs(cloud.values - expected), -1.0)))
    series = cloud.series[cloud.owner[worst]]
    lead = f"{which.sum()} values are off. The worst is " if which.sum() > 1 else "The value is "
    return (
        f"{lead}{amount(series, cloud.values[worst])} at {at_state(series, cloud.index[worst])}, "
        f"against {amount(series, expected[worst])}"
    )
