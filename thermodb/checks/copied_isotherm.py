"""An isotherm that is printed again under another temperature."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations
from statistics import median

import numpy as np

from thermodb.checks.consensus import PureLiquids, usual_value
from thermodb.checks.flags import flag_points
from thermodb.core.findings import COPIED_ISOTHERM, Finding
from thermodb.core.properties import is_composition
from thermodb.core.state import ATMOSPHERE
from thermodb.store.stored import StoredDataset

Key = tuple[float, ...]  # a state but for its temperature: p, the fractions and the other conditions
Line = dict[float, float]  # its values by temperature
Twins = dict[Key, tuple[float, Line]]  # the value that two isotherms share at each, and its line

_FEWEST_COPIED = 4
_CLOSEST_K = 2.0
_MOST_ALIKE = 20  # temperatures with one value that are paired
_LEAST_MOVE = 1.5  # in units of the last digit


def check(found: Iterable[StoredDataset], pure: PureLiquids) -> Iterator[Finding]:
    """`found` has one property. Isotherms are compared within a source, across its tables too."""
    groups = defaultdict(list)
    for dataset in found:
        if dataset.origin != "quoted":
            names = tuple(condition.name for condition in dataset.conditions)
            compounds = tuple(compound.id for compound in dataset.compounds)
            groups[dataset.source.key, compounds, dataset.subject, dataset.phase, names].append(dataset)
    for group in groups.values():
        if _repeats(group) >= _FEWEST_COPIED:
            yield from _copies(group, pure)


def _repeats(group: Sequence[StoredDataset]) -> int:
    """How often a value stands again at another temperature."""
    values = [value for dataset in group for value in dataset.values.tolist()]
    if (distinct := len(set(values))) == len(values):
        return 0
    temperatures = [T for dataset in group for T in dataset.T_K.tolist()]
    return len(set(zip(values, temperatures, strict=True))) - distinct


def _points(dataset: StoredDataset) -> Iterator[tuple[Key, float, float]]:
    # A volume fraction follows from the state, and a solubility is itself a part of the fractions.
    columns = [dataset.p_MPa] if is_composition(dataset.property) else [dataset.p_MPa, dataset.x]
    composed = np.isfinite(dataset.x).all()
    columns += [one.values for one in dataset.conditions if one.name != "volume_fraction" or not composed]
    keys = map(tuple, np.nan_to_num(np.column_stack(columns), nan=-1.0).tolist())
    return zip(keys, dataset.T_K.tolist(), dataset.values.tolist(), strict=True)


def _copies(group: Sequence[StoredDataset], pure: PureLiquids) -> Iterator[Finding]:
    lines: dict[Key, Line] = defaultdict(dict)
    printed_at: dict[tuple[Key, float], set[float]] = defaultdict(set)
    for dataset in group:
        for key, T, value in _points(dataset):
            if value and T == T:
                lines[key][T] = value
                printed_at[key, value].add(T)
    sizes = Counter(T for line in lines.values() for T in line)
    pairs: dict[tuple[float, float], Twins] = defaultdict(dict)
    for (key, value), temperatures in printed_at.items():
        for pair in combinations(sorted(temperatures)[:_MOST_ALIKE], 2):
            pairs[pair][key] = value, lines[key]
    for (low, high), twins in pairs.items():
        if _beyond_chance(twins, low, high, min(sizes[low], sizes[high]), group[0].property):
            original = _not_rejected(group, low, high) or _by_trend(twins, low, high)
            original = original or _by_pure_liquids(twins, low, high, group[0], pure)
            for T, twin in ((low, high), (high, low)):
                if original != T:
                    yield from _findings(group, twins, T, twin, certain=original is not None)


def _not_rejected(group: Sequence[StoredDataset], low: float, high: float) -> float | None:
    """An erratum may have told which is the copy."""
    left = {T for one in group for T in one.T_K[one.statuses != "rejected"].tolist()} & {low, high}
    return left.pop() if len(left) == 1 else None


def _witnesses(line: Line, low: float, high: float) -> list[float]:
    """Up to two other temperatures, the nearest first, that are apart from both and from each other."""
    found: list[float] = []
    for T in sorted(line, key=lambda T: abs(2 * T - low - high)):
        if len(found) < 2 and all(abs(T - other) >= _CLOSEST_K for other in (low, high, *found)):
            found.append(T)
    return found


def _beyond_chance(twins: Twins, low: float, high: float, size: int, property: str) -> bool:
    values = {value for value, _ in twins.values()}
    if high - low < _CLOSEST_K or len(values) < _FEWEST_COPIED:
        return False
    if len(twins) < 0.75 * size and (len(values) < 2 * _FEWEST_COPIED or len(twins) < 0.3 * size):
        return False
    slopes = []
    for value, line in twins.values():
        match _witnesses(line, low, high):
            case [a, b]:
                slopes.append(abs((line[a] - line[b]) / (a - b)))
            case [a]:
                slopes.append(abs(line[a] - value) / max(abs(a - low), abs(a - high)))
    if not slopes:  # a composition or a pressure may have been set to the same values on purpose
        return not (is_composition(property) or "pressure" in property)
    # Coarse values that barely move with temperature agree by chance.
    digits = max(len(np.format_float_positional(value, 12).partition(".")[2]) for value in values)
    return bool(median(slopes) * (high - low) >= _LEAST_MOVE * 10.0**-digits)


def _by_trend(twins: Twins, low: float, high: float) -> float | None:
    """The temperature at which the other isotherms put these values."""
    votes = []
    for value, line in twins.values():
        if len(others := _witnesses(line, low, high)) == 2:
            a, b = others
            slope = (line[b] - line[a]) / (b - a)
            misses = {T: abs(line[a] + slope * (T - a) - value) for T in (low, high)}
            votes.append(min(misses, key=misses.__getitem__))
    return Counter(votes).most_common(1)[0][0] if votes else None


def _by_pure_liquids(
    twins: Twins, low: float, high: float, dataset: StoredDataset, pure: PureLiquids
) -> float | None:
    """The temperature at which the pure liquids have the values at the isotherm's ends."""
    if len(dataset.compounds) == 1 or is_composition(dataset.property):
        return None
    far_apart = high - low > 50
    misses = {low: 0.0, high: 0.0}
    for key, (value, _) in twins.items():
        for compound, x in zip(dataset.compounds, key[1:], strict=False):
            if compound.id in pure and (x == 1.0 or (x > 0.99 and far_apart)):
                p = key[0] * 1e6 if key[0] > 0 else ATMOSPHERE
                for T in misses:
                    miss = abs(
                        usual_value(pure.get(compound.id), T, p, 1.0, dataset) / (value * dataset.to_si) - 1.0
                    )
                    # No liquid known there, against a match at the other temperature, tells only if far off.
                    misses[T] += 0.05 if np.isnan(miss) and far_apart else miss
    best, other = sorted(misses, key=misses.__getitem__)
    return best if 2.0 * misses[best] < misses[other] else None


def _findings(
    group: Sequence[StoredDataset], twins: Twins, T: float, twin: float, certain: bool
) -> Iterator[Finding]:
    ruling = f"They belong to {twin:g} K." if certain else "The values do not tell which is the copy."
    for dataset in group:
        index = np.flatnonzero(
            [at == T and key in twins and twins[key][0] == y for key, at, y in _points(dataset)]
        )
        if len(index):
            evidence = f"{len(index)} values at {T:g} K repeat those at {twin:g} K digit for digit. {ruling}"
            yield flag_points(COPIED_ISOTHERM, dataset, index, evidence)
