"""A table whose fractions are another component's, which the pure liquids reveal."""

import math
from collections.abc import Iterator, Sequence
from itertools import permutations

import numpy as np

from thermodb.checks import thresholds
from thermodb.checks.flags import flag_points, value_text
from thermodb.checks.observations import state_of
from thermodb.checks.pure_liquids import PureLiquids, fullest_isotherm, pure_values_text, usual_value
from thermodb.checks.thresholds import DISTINCT_LIQUIDS_SPREADS, IDEAL_DENSITY_MISS, SWAP_NEAR_END
from thermodb.core.arrays import Array, Mask
from thermodb.core.findings import SWAPPED_COMPONENTS, Finding
from thermodb.core.properties import Property, property_of
from thermodb.store.stored import StoredDataset


def check(table: StoredDataset, usable: Mask, pure: PureLiquids) -> Iterator[Finding]:
    prop = property_of(table.property)
    if len(table.compounds) == 1 or not prop.mixing:
        return
    usable = usable & (table.values > 0)
    mixed = usable & (table.x > 0).all(axis=1)
    if fullest := fullest_isotherm(table, mixed, pure):
        isotherm, ends = fullest
        x, y = table.x[isotherm], table.values[isotherm] * table.to_si
        if evidence := (_mirrored if len(ends) == 2 else _permuted)(table, x, y, ends, prop):
            yield flag_points(SWAPPED_COMPONENTS, table, mixed, f"At {table.T_K[isotherm][0]:g} K {evidence}")
    for component, compound in enumerate(table.compounds):
        if compound.id in pure and (evidence := _exchanged_end(table, usable, component, pure)):
            yield flag_points(SWAPPED_COMPONENTS, table, usable & (table.x[:, component] == 1), evidence)


def _exchanged_end(table: StoredDataset, usable: Mask, component: int, pure: PureLiquids) -> str | None:
    """The evidence, if a pure liquid misses its usual value and another end of the table has that value."""
    end = usable & (table.x[:, component] == 1)
    other_ends = usable & (table.x == 1).any(axis=1) & (table.x[:, component] == 0)
    if not (end.any() and other_ends.any()):
        return None
    compound, state, first = table.compounds[component], state_of(table), end.argmax()
    T, p, values = state.T[first], state.p[first], table.values * table.to_si
    usual = usual_value(pure[compound.id], T, p, thresholds.NEAR_PURE_STATE_K, table)
    distinct = max(DISTINCT_LIQUIDS_SPREADS * property_of(table.property).spread, 2 * IDEAL_DENSITY_MISS)
    if not usual > 0 or (miss := abs(math.log(values[first] / usual))) < distinct:
        return None
    same_state = np.abs(state.T - T) + np.abs(state.p - p) / 1e6 < thresholds.SAME_END_STATE
    for other in np.flatnonzero(other_ends & same_state):
        if abs(math.log(values[other] / usual)) < min(thresholds.EXCHANGED_END_MISS * miss, distinct / 2):
            return (
                f"At {T:g} K pure {compound.name} is given {value_text(table, values[first])}, "
                f"against the usual {value_text(table, usual)}, "
                f"which the table gives {table.compounds[table.x[other].argmax()]}."
            )
    return None


def _mirrored(
    table: StoredDataset, fractions: Array, y: Array, ends: Sequence[float], prop: Property
) -> str | None:
    """The evidence, if a binary's mixtures extrapolate to the wrong pure liquid at both ends."""
    x, picked = np.unique(fractions[:, 0], return_index=True)
    first, second = np.log(ends)
    gap = abs(first - second)
    if len(x) < thresholds.SWAP_FEWEST_BINARY or gap < DISTINCT_LIQUIDS_SPREADS * prop.spread:
        return None
    near_end = SWAP_NEAR_END + thresholds.SWAP_END_SLACK
    if x[0] > near_end or x[-1] < 1.0 - near_end:
        return None
    # ln y is most nearly straight in a fraction between those by mole and by mass. It is taken as if the
    # components were swapped, and each end is extrapolated from its two nearest mixtures.
    masses = [compound.molar_mass or np.nan for compound in table.compounds]
    power = thresholds.SWAP_LOGARITHMIC_MASS_POWER if prop.logarithmic else thresholds.SWAP_MASS_POWER
    ratio = np.nan_to_num(masses[1] / masses[0], nan=1.0) ** power
    z, logs = x * ratio / (x * ratio + 1.0 - x), np.log(y[picked])
    at_0, at_1 = (
        logs[a] + (logs[b] - logs[a]) * (end - z[a]) / (z[b] - z[a])
        for end, a, b in ((0.0, 0, 1), (1.0, -1, -2))
    )
    miss_as_printed = abs(at_1 - first) + abs(at_0 - second)
    miss_if_swapped = abs(at_0 - first) + abs(at_1 - second)
    little_better = miss_as_printed < thresholds.MIRRORED_IMPROVEMENT * miss_if_swapped
    if little_better or miss_if_swapped > thresholds.MIRRORED_MISS * gap:
        return None
    return (
        f"the mixtures run towards {pure_values_text(table, np.exp([at_1, at_0]).tolist())}, but the pure "
        f"liquids have {pure_values_text(table, ends)}: the fraction seems to be the other component's."
    )


def _permuted(table: StoredDataset, x: Array, y: Array, ends: Sequence[float], prop: Property) -> str | None:
    """The evidence, if a ternary's densities are near those of ideal mixing only in another order."""
    masses = np.array([compound.molar_mass or np.nan for compound in table.compounds])
    if prop.name != "density" or len(y) < thresholds.SWAP_FEWEST_TERNARY or np.isnan(masses).any():
        return None
    misses = {}
    for order in permutations(range(3)):
        shares = x[:, order] * masses
        ideal = shares.sum(axis=1) / (shares / ends).sum(axis=1)
        misses[order] = float(np.sqrt(np.mean(np.log(y / ideal) ** 2)))
    as_printed, best = misses[0, 1, 2], min(misses, key=misses.__getitem__)
    allowed = max(thresholds.LARGEST_DENSITY_EXCESS, thresholds.PERMUTED_IMPROVEMENT * misses[best])
    if misses[best] > IDEAL_DENSITY_MISS or as_printed < allowed:
        return None
    names = [compound.name for compound in table.compounds]
    moves = ", ".join(f"x({names[old]}) as x({names[new]})" for new, old in enumerate(best) if old != new)
    return (
        f"the densities miss those of ideal mixing by {100 * as_printed:.1f} %, "
        f"but by {100 * misses[best]:.2f} % if one reads {moves}."
    )
