"""A table whose fractions are another component's, which the pure liquids reveal."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import permutations

import numpy as np

from thermodb.checks.consensus import PureLiquids, usual_value
from thermodb.checks.flags import flag_points, value_text
from thermodb.checks.observations import state_of
from thermodb.core.arrays import Array, Mask
from thermodb.core.findings import SWAPPED_COMPONENTS, Finding
from thermodb.core.properties import Property, property_of
from thermodb.store.stored import StoredDataset

_NEAR_K = 5.5
_NEAR_END = 0.25
_DISTINCT = 15.0  # times the spread between laboratories: liquids closer than this cannot be told apart
_MISMATCH = 0.01  # in the logarithm of a density, what `_NEAR_K` or a usual excess may cause
_LARGEST_EXCESS = 0.06  # water with an amine or an amide reaches 0.04


def check(table: StoredDataset, usable: Mask, pure: PureLiquids) -> Iterator[Finding]:
    known = property_of(table.property)
    if len(table.compounds) == 1 or not known.mixing:
        return
    usable = usable & (table.values > 0)
    mixed = usable & (table.x > 0).all(axis=1)
    if found := fullest_isotherm(table, mixed, pure):
        isotherm, ends = found
        x, y = table.x[isotherm], table.values[isotherm] * table.to_si
        if evidence := (_mirrored if len(ends) == 2 else _permuted)(table, x, y, ends, known):
            yield flag_points(SWAPPED_COMPONENTS, table, mixed, f"At {table.T_K[isotherm][0]:g} K {evidence}")
    for place, compound in enumerate(table.compounds):
        if compound.id in pure and (evidence := _foreign_end(table, usable, place, pure)):
            yield flag_points(SWAPPED_COMPONENTS, table, usable & (table.x[:, place] == 1), evidence)


def fullest_isotherm(table: StoredDataset, mixed: Mask, pure: PureLiquids) -> tuple[Mask, list[float]] | None:
    """The mixtures that a table is judged by, and the pure liquids' values there, if all are known."""
    if not mixed.any() or not all(pure.get(compound.id) for compound in table.compounds):
        return None
    state = state_of(table)
    labels = state.T.round() + 1e4 * (state.p / 1e6).round()
    fullest = mixed & (labels == Counter(labels[mixed].tolist()).most_common(1)[0][0])
    T, p = state.T[fullest][0], state.p[fullest][0]
    ends = [usual_value(pure[compound.id], T, p, _NEAR_K, table) for compound in table.compounds]
    return (fullest, ends) if all(end > 0 for end in ends) else None


def _foreign_end(table: StoredDataset, usable: Mask, place: int, pure: PureLiquids) -> str | None:
    """Whether one pure liquid's usual value stands at another end of the table."""
    end, others = (
        usable & (table.x[:, place] == 1),
        usable & (table.x == 1).any(axis=1) & (table.x[:, place] == 0),
    )
    if not (end.any() and others.any()):
        return None
    compound, state, values, first = (
        table.compounds[place],
        state_of(table),
        table.values * table.to_si,
        end.argmax(),
    )
    usual = usual_value(pure[compound.id], state.T[first], state.p[first], _NEAR_K, table)
    distinct = max(_DISTINCT * property_of(table.property).spread, 2 * _MISMATCH)
    if not usual > 0 or (miss := abs(math.log(values[first] / usual))) < distinct:
        return None
    alike = others & (np.abs(state.T - state.T[first]) + np.abs(state.p - state.p[first]) / 1e6 < 1)
    for other in np.flatnonzero(alike):
        if abs(math.log(values[other] / usual)) < min(0.2 * miss, distinct / 2):
            return (
                f"At {state.T[first]:g} K pure {compound.name} is given {value_text(table, values[first])}, "
                f"against the usual {value_text(table, usual)}, "
                f"which the table gives {table.compounds[table.x[other].argmax()]}."
            )
    return None


def _mirrored(
    table: StoredDataset, fractions: Array, y: Array, ends: Sequence[float], known: Property
) -> str | None:
    x, picked = np.unique(fractions[:, 0], return_index=True)
    first, second = np.log(ends)
    gap = abs(first - second)
    if len(x) < 3 or gap < _DISTINCT * known.spread or x[0] > _NEAR_END + 0.01 or x[-1] < 0.99 - _NEAR_END:
        return None
    # Straight on from the last two mixtures, as if the fraction were the other component's.
    masses = [compound.molar_mass or np.nan for compound in table.compounds]
    ratio = np.nan_to_num(masses[1] / masses[0], nan=1.0) ** (0.25 if known.logarithmic else 0.5)
    z, logs = x * ratio / (x * ratio + 1.0 - x), np.log(y[picked])
    at_0, at_1 = (
        logs[a] + (logs[b] - logs[a]) * (end - z[a]) / (z[b] - z[a])
        for end, a, b in ((0.0, 0, 1), (1.0, -1, -2))
    )
    as_printed = abs(at_1 - first) + abs(at_0 - second)
    swapped = abs(at_0 - first) + abs(at_1 - second)
    if as_printed < 3.0 * swapped or swapped > 0.6 * gap:
        return None
    return (
        f"the mixtures run towards {each_value(table, np.exp([at_1, at_0]).tolist())}, but the pure liquids "
        f"have {each_value(table, ends)}: the fraction seems to be the other component's."
    )


def _permuted(table: StoredDataset, x: Array, y: Array, ends: Sequence[float], known: Property) -> str | None:
    """A ternary's density is within a few per cent of that of ideal mixing, in the right order."""
    masses = np.array([compound.molar_mass or np.nan for compound in table.compounds])
    if known.name != "density" or len(y) < 4 or np.isnan(masses).any():
        return None
    misses = {}
    for order in permutations(range(3)):
        shares = x[:, order] * masses
        ideal = shares.sum(axis=1) / (shares / ends).sum(axis=1)
        misses[order] = float(np.sqrt(np.mean(np.log(y / ideal) ** 2)))
    as_printed, best = misses[0, 1, 2], min(misses, key=misses.__getitem__)
    if misses[best] > _MISMATCH or as_printed < max(_LARGEST_EXCESS, 8.0 * misses[best]):
        return None
    names = [compound.name for compound in table.compounds]
    moves = ", ".join(f"x({names[old]}) as x({names[new]})" for new, old in enumerate(best) if old != new)
    return (
        f"the densities miss those of ideal mixing by {100 * as_printed:.1f} %, "
        f"but by {100 * misses[best]:.2f} % if one reads {moves}."
    )


def each_value(table: StoredDataset, values: Sequence[float]) -> str:
    pairs = zip(table.compounds, values, strict=True)
    return " and ".join(f"{value_text(table, value)} ({compound.name})" for compound, value in pairs)
