"""An isotherm that is printed again under another temperature."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations
from statistics import median

import numpy as np

from thermodb.checks import thresholds
from thermodb.checks.flags import flag_points
from thermodb.checks.pure_liquids import PureLiquids, usual_value
from thermodb.checks.thresholds import COPIED_VALUES, COPY_EXPECTED_CHANGE, DISTINCT_ISOTHERMS_K
from thermodb.core.findings import COPIED_ISOTHERM, Finding
from thermodb.core.properties import is_composition
from thermodb.core.state import ATMOSPHERE
from thermodb.store.stored import StoredDataset

Key = tuple[float, ...]  # a state without its temperature: p, the fractions and the other conditions
Line = dict[float, float]  # the values at one key, by temperature
Shared = dict[Key, tuple[float, Line]]  # where two isotherms have the same value: that value, and its line

_MOST_PAIRED = 20  # temperatures with the same value, which bounds the number of pairs


def check(datasets: Iterable[StoredDataset], pure: PureLiquids) -> Iterator[Finding]:
    """The datasets have one property. Isotherms are compared within a source, across its tables too."""
    groups = defaultdict(list)
    for dataset in datasets:
        if dataset.origin != "quoted":
            names = tuple(condition.name for condition in dataset.conditions)
            compounds = tuple(compound.id for compound in dataset.compounds)
            groups[dataset.source.key, compounds, dataset.subject, dataset.phase, names].append(dataset)
    for group in groups.values():
        if _repeats(group) >= COPIED_VALUES:
            yield from _copies(group, pure)


def _repeats(group: Sequence[StoredDataset]) -> int:
    """How often a value is repeated at another temperature."""
    values = [value for dataset in group for value in dataset.values.tolist()]
    if (distinct := len(set(values))) == len(values):
        return 0
    temperatures = [T for dataset in group for T in dataset.T_K.tolist()]
    return len(set(zip(values, temperatures, strict=True))) - distinct


def _points(dataset: StoredDataset) -> Iterator[tuple[Key, float, float]]:
    # A volume fraction follows from the state, and a solubility is itself a part of the fractions.
    columns = [dataset.p_MPa] if is_composition(dataset.property) else [dataset.p_MPa, dataset.x]
    has_x = np.isfinite(dataset.x).all()
    columns += [c.values for c in dataset.conditions if not (has_x and c.name == "volume_fraction")]
    keys = map(tuple, np.nan_to_num(np.column_stack(columns), nan=-1.0).tolist())
    return zip(keys, dataset.T_K.tolist(), dataset.values.tolist(), strict=True)


def _copies(group: Sequence[StoredDataset], pure: PureLiquids) -> Iterator[Finding]:
    lines: dict[Key, Line] = defaultdict(dict)
    printed_at: dict[tuple[Key, float], set[float]] = defaultdict(set)
    for dataset in group:
        for key, T, value in _points(dataset):
            if value and not math.isnan(T):
                lines[key][T] = value
                printed_at[key, value].add(T)
    sizes = Counter(T for line in lines.values() for T in line)
    pairs: dict[tuple[float, float], Shared] = defaultdict(dict)
    for (key, value), temperatures in printed_at.items():
        for pair in combinations(sorted(temperatures)[:_MOST_PAIRED], 2):
            pairs[pair][key] = value, lines[key]
    for (low, high), shared in pairs.items():
        if _beyond_chance(shared, low, high, min(sizes[low], sizes[high]), group[0].property):
            original = _not_rejected(group, low, high) or _by_trend(shared, low, high)
            original = original or _by_pure_liquids(shared, low, high, group[0], pure)
            for T, other in ((low, high), (high, low)):
                if original != T:
                    yield from _findings(group, shared, T, other, certain=original is not None)


def _not_rejected(group: Sequence[StoredDataset], low: float, high: float) -> float | None:
    """The original, if an erratum has rejected the other isotherm."""
    left = {T for dataset in group for T in dataset.T_K[dataset.statuses != "rejected"].tolist()} & {
        low,
        high,
    }
    return left.pop() if len(left) == 1 else None


def _other_isotherms(line: Line, low: float, high: float) -> list[float]:
    """Up to two other temperatures, the nearest first, that are apart from both and from each other."""
    chosen: list[float] = []
    for T in sorted(line, key=lambda T: abs(2 * T - low - high)):
        if len(chosen) < 2 and all(abs(T - other) >= DISTINCT_ISOTHERMS_K for other in (low, high, *chosen)):
            chosen.append(T)
    return chosen


def _beyond_chance(shared: Shared, low: float, high: float, size: int, property: str) -> bool:
    """Whether so many equal values cannot be a coincidence. `size` is that of the smaller isotherm."""
    values = {value for value, _ in shared.values()}
    if high - low < DISTINCT_ISOTHERMS_K or len(values) < COPIED_VALUES:
        return False
    most_repeats = len(shared) >= thresholds.COPIED_SHARE * size
    part_repeats = len(shared) >= thresholds.PARTLY_COPIED_SHARE * size
    if not (most_repeats or (part_repeats and len(values) >= thresholds.PARTLY_COPIED_VALUES)):
        return False
    slopes = []
    for value, line in shared.values():
        match _other_isotherms(line, low, high):
            case [a, b]:
                slopes.append(abs((line[a] - line[b]) / (a - b)))
            case [a]:
                slopes.append(abs(line[a] - value) / max(abs(a - low), abs(a - high)))
    if not slopes:  # a composition or a pressure may have been set to the same values on purpose
        return not (is_composition(property) or "pressure" in property)
    # Coarse values that barely move with temperature agree by chance.
    digits = max(len(np.format_float_positional(value, 12).partition(".")[2]) for value in values)
    return bool(median(slopes) * (high - low) >= COPY_EXPECTED_CHANGE * 10.0**-digits)


def _by_trend(shared: Shared, low: float, high: float) -> float | None:
    """The original, as the temperature to which the other isotherms extrapolate these values."""
    votes = []
    for value, line in shared.values():
        if len(others := _other_isotherms(line, low, high)) == 2:
            a, b = others
            slope = (line[b] - line[a]) / (b - a)
            misses = {T: abs(line[a] + slope * (T - a) - value) for T in (low, high)}
            votes.append(min(misses, key=misses.__getitem__))
    return Counter(votes).most_common(1)[0][0] if votes else None


def _by_pure_liquids(
    shared: Shared, low: float, high: float, dataset: StoredDataset, pure: PureLiquids
) -> float | None:
    """The original, as the temperature at which the pure liquids match the isotherm's ends."""
    if len(dataset.compounds) == 1 or is_composition(dataset.property):
        return None
    far_apart = high - low > thresholds.FAR_ISOTHERMS_K
    misses = {low: 0.0, high: 0.0}
    for key, (value, _) in shared.items():
        for compound, x in zip(dataset.compounds, key[1:], strict=False):
            if compound.id in pure and (x == 1.0 or (x > thresholds.NEARLY_PURE and far_apart)):
                p = key[0] * 1e6 if key[0] > 0 else ATMOSPHERE
                for T in misses:
                    usual = usual_value(pure[compound.id], T, p, thresholds.CLOSE_PURE_STATE_K, dataset)
                    miss = abs(usual / (value * dataset.to_si) - 1.0)
                    # So far apart the value must change, so a missing one counts as a miss.
                    misses[T] += thresholds.UNKNOWN_END_MISS if np.isnan(miss) and far_apart else miss
    best, other = sorted(misses, key=misses.__getitem__)
    return best if thresholds.ORIGINAL_IMPROVEMENT * misses[best] < misses[other] else None


def _findings(
    group: Sequence[StoredDataset], shared: Shared, T: float, other: float, certain: bool
) -> Iterator[Finding]:
    conclusion = f"They belong to {other:g} K." if certain else "The values do not tell which is the copy."
    for dataset in group:
        index = np.flatnonzero(
            [at == T and key in shared and shared[key][0] == y for key, at, y in _points(dataset)]
        )
        if len(index):
            evidence = (
                f"{len(index)} values at {T:g} K repeat those at {other:g} K digit for digit. {conclusion}"
            )
            yield flag_points(COPIED_ISOTHERM, dataset, index, evidence)
