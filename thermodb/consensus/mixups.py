"""Faults of a whole table that the pure liquids reveal: swapped components and slips of unit."""

import math
from collections.abc import Iterator

import numpy as np

from thermodb.consensus.cloud import Cloud, P, T, X
from thermodb.consensus.faults import SWAPPED, UNIT_SLIP, Fault, amount, at_state, per_series
from thermodb.consensus.patch import mass_ratio_of
from thermodb.consensus.pure_values import PureLookup
from thermodb.consensus.region import skewed
from thermodb.consensus.traits import Traits
from thermodb.store.stored import Array, Series

_NEAR_K = 5.5
_NEAR_END = 0.25


def implausible(cloud: Cloud, traits: Traits) -> Iterator[Fault]:
    """Values that no liquid has."""
    low, high = traits.plausible
    for series, mine in per_series(cloud, (cloud.values < low) | (cloud.values > high)):
        index = cloud.index[mine]
        shown = amount(series, cloud.values[mine][0])
        yield Fault(UNIT_SLIP, series, index, f"No liquid has {shown} (at {at_state(series, index[0])}).")


def against_pure_liquids(cloud: Cloud, traits: Traits, pure: PureLookup) -> Iterator[Fault]:
    """Each table of a binary is judged by its fullest isotherm."""
    if traits.signed:
        return
    for series, mine in per_series(cloud, cloud.mixed & (cloud.values > 0)):
        states, values = cloud.states[:, mine], cloud.values[mine]
        labels = (states[T].round() + 1e4 * (states[P] / 1e6).round()).tolist()
        fullest = np.array(labels) == max(dict.fromkeys(labels), key=labels.count)
        at = states[:, fullest][:, 0]
        first, second = (pure(compound).near(at[T], at[P], _NEAR_K) for compound in series.compounds)
        if not (first > 0 and second > 0):
            continue
        x, y = states[X, fullest], values[fullest]
        if evidence := _off_scale(series, y, first, second):
            yield Fault(UNIT_SLIP, series, cloud.index[mine], f"At {at[T]:g} K {evidence}")
        elif evidence := _mirrored(series, x, y, first, second, traits):
            yield Fault(SWAPPED, series, cloud.index[mine], f"At {at[T]:g} K {evidence}")


def _off_scale(series: Series, y: Array, first: float, second: float) -> str | None:
    # Viscosities of mixtures do pass those of both liquids severalfold.
    factor = 30.0 if "viscosity" in series.property else 4.0
    if y.max() * factor < min(first, second) or y.min() > factor * max(first, second):
        mixtures = f"{amount(series, y.min())} to {amount(series, y.max())}"
        return f"the mixtures have {mixtures}, and the pure liquids {_both(series, first, second)}."
    return None


def _mirrored(series: Series, x: Array, y: Array, first: float, second: float, traits: Traits) -> str | None:
    x, picked = np.unique(x, return_index=True)
    gap = abs(math.log(first / second))
    if len(x) < 4 or gap < 15 * traits.spread or x[0] > _NEAR_END or x[-1] < 1 - _NEAR_END:
        return None
    # Straight on from the last two mixtures, as if the fraction were the other component's.
    z = skewed(x, mass_ratio_of(series.compounds) ** (-traits.by_mass / 2))
    logs = np.log(y[picked])
    at_0, at_1 = (
        logs[a] + (logs[b] - logs[a]) * (end - z[a]) / (z[b] - z[a])
        for end, a, b in ((0.0, 0, 1), (1.0, -1, -2))
    )
    as_printed = abs(at_1 - math.log(first)) + abs(at_0 - math.log(second))
    swapped = abs(at_0 - math.log(first)) + abs(at_1 - math.log(second))
    if as_printed < 3.0 * swapped or swapped > 0.6 * gap:
        return None
    return (
        f"the mixtures run towards {_both(series, math.exp(at_1), math.exp(at_0))}, but the pure liquids "
        f"have {_both(series, first, second)}: the fraction seems to be the other component's."
    )


def _both(series: Series, first: float, second: float) -> str:
    pairs = zip(series.compounds, (first, second), strict=True)
    return " and ".join(f"{amount(series, value)} ({compound.name})" for compound, value in pairs)
