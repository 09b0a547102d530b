"""An isotherm that is printed again under another temperature."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations
from statistics import median

import numpy as np

from thermodb.consensus.cloud import ATMOSPHERE
from thermodb.consensus.faults import COPIED, Fault
from thermodb.consensus.pure_values import PureLookup
from thermodb.store.stored import Series

# For one state but for T, as p, fractions and other conditions: its values by temperature.
Lines = dict[tuple[float, ...], dict[float, float]]

_FEWEST = 4
_CLOSEST_K = 2.0
# These are states, or are the same at every temperature by their nature.
_NOT_CHECKED = ("fraction", "molality", "molarity", "ratio", "concentration", "_temperature")
# Nor are these conditions part of the state: they follow from it.
_DERIVED_CONDITIONS = ("volume_fraction",)


def copied_isotherms(found: Iterable[Series], pure: PureLookup) -> Iterator[Fault]:
    """`found` has one property. Isotherms are compared within a source, across its tables too."""
    groups = defaultdict(list)
    for series in found:
        if series.origin != "quoted" and not series.property.endswith(_NOT_CHECKED):
            names = tuple(condition.name for condition in series.conditions)
            compounds = tuple(compound.id for compound in series.compounds)
            groups[series.source.key, compounds, series.subject, series.phase, names].append(series)
    for group in groups.values():
        values = [value for series in group for value in series.values.tolist()]
        if len(values) - len(set(values)) >= _FEWEST:
            yield from _copies(group, pure)


def _keys(series: Series) -> list[tuple[float, ...]]:
    others = [one.values for one in series.conditions if one.name not in _DERIVED_CONDITIONS]
    table = np.nan_to_num(np.column_stack([series.p_MPa, series.x, *others]), nan=-1.0)
    return list(map(tuple, table.tolist()))


def _copies(group: Sequence[Series], pure: PureLookup) -> Iterator[Fault]:
    lines: Lines = defaultdict(dict)
    for series in group:
        for key, T, value in zip(_keys(series), series.T_K.tolist(), series.values.tolist(), strict=True):
            if value and T == T:
                lines[key][T] = value
    sizes = Counter(T for line in lines.values() for T in line)
    twins: dict[tuple[float, float], Lines] = defaultdict(dict)
    for key, line in lines.items():
        if len(set(line.values())) < len(line):
            by_value = defaultdict(list)
            for T in sorted(line):
                by_value[line[T]].append(T)
            for pair in (pair for same in by_value.values() for pair in combinations(same[:20], 2)):
                twins[pair][key] = line
    for (low, high), shared in twins.items():
        if _beyond_chance(shared, low, high, min(sizes[low], sizes[high])):
            original = _by_trend(shared, low, high) or _by_pure_liquids(shared, low, high, group[0], pure)
            for T, twin in ((low, high), (high, low)):
                if original != T:
                    yield from _faults(group, shared, T, twin, certain=original is not None)


def _beyond_chance(shared: Lines, low: float, high: float, size: int) -> bool:
    distinct = len({line[low] for line in shared.values()})
    if high - low < _CLOSEST_K or distinct < _FEWEST:
        return False
    # Coarse values that barely move with temperature agree by chance, but not in most rows.
    slopes = [
        abs(value - line[low]) / max(abs(T - low), abs(T - high))
        for line in shared.values()
        for T, value in line.items()
        if T not in (low, high)
    ]
    digits = max(len(np.format_float_positional(line[low], 9).partition(".")[2]) for line in shared.values())
    if slopes and median(slopes) * (high - low) < 2.0 * 10.0**-digits:
        return False
    return len(shared) >= 0.75 * size or (distinct >= 2 * _FEWEST and len(shared) >= 0.3 * size)


def _by_trend(shared: Lines, low: float, high: float) -> float | None:
    """The temperature at which the other isotherms put these values."""
    votes = []
    for line in shared.values():
        others = sorted(set(line) - {low, high}, key=lambda T: abs(2 * T - low - high))[:2]
        if len(others) == 2:
            a, b = others
            slope = (line[b] - line[a]) / (b - a)
            misses = {T: abs(line[a] + slope * (T - a) - line[low]) for T in (low, high)}
            votes.append(min(misses, key=misses.__getitem__))
    return Counter(votes).most_common(1)[0][0] if votes else None


def _by_pure_liquids(
    shared: Lines, low: float, high: float, series: Series, pure: PureLookup
) -> float | None:
    """The temperature at which the pure liquids have the values at the isotherm's ends."""
    misses = {low: 0.0, high: 0.0}
    for key, line in shared.items() if len(series.compounds) > 1 else ():
        for compound, x in zip(series.compounds, key[1:], strict=False):
            if x == 1.0 or (x > 0.99 and high - low > 50):
                p = key[0] * 1e6 if key[0] > 0 else ATMOSPHERE
                for T in misses:
                    miss = abs(pure(compound).near(T, p, 1.0) / (line[low] * series.to_si) - 1.0)
                    # No liquid known there, against a match at the other temperature, tells only if far off.
                    misses[T] += 0.05 if np.isnan(miss) and high - low > 50 else miss
    best, other = sorted(misses, key=misses.__getitem__)
    return best if 2.0 * misses[best] < misses[other] else None


def _faults(group: Sequence[Series], shared: Lines, T: float, twin: float, certain: bool) -> Iterator[Fault]:
    verdict = f"They belong to {twin:g} K." if certain else "Nothing stored tells which is the copy."
    for series in group:
        rows = zip(_keys(series), series.T_K.tolist(), series.values.tolist(), strict=True)
        index = np.flatnonzero([at == T and key in shared and shared[key][T] == y for key, at, y in rows])
        if len(index):
            evidence = f"{len(index)} values at {T:g} K repeat those at {twin:g} K digit for digit. {verdict}"
            yield Fault(COPIED, series, index, evidence)
