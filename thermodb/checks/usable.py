"""Which points are a liquid's plain property, and which of them count as independent measurements."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations

import numpy as np

from thermodb.checks.observations import Observations, runs_of
from thermodb.core.arrays import Mask
from thermodb.core.properties import property_of
from thermodb.core.records import Source
from thermodb.core.state import AIR_PRESSURES, ATMOSPHERE, T_TOLERANCE
from thermodb.core.text import name_key
from thermodb.store.stored import StoredDataset

D_LINE_NM = (588.0, 590.5)
STATIC_MHZ = 20.0

# Strangers agree to the last digit by chance in a value or two, but not in most of a table.
_FEWEST_REPRINTED, _MOST_OF_A_PAPER = 6, 0.8


def comparable(dataset: StoredDataset) -> Mask:
    """The liquid's points at a known state, at the D line and at a frequency low enough to be static."""
    keep = np.isfinite(dataset.T_K + dataset.x[:, 0]) & dataset.liquid
    for condition in dataset.conditions:
        if condition.name == "wavelength":
            keep &= ~((condition.values < D_LINE_NM[0]) | (condition.values > D_LINE_NM[1]))
        elif condition.name == "frequency":
            keep &= ~(condition.values > STATIC_MHZ)
    return keep


def is_saturated(dataset: StoredDataset) -> bool:
    return "gas" in (dataset.other_phases or "")


def near_1_atm(points: Observations) -> Observations:
    """The points near 1 atm or on the saturation line, all put at 1 atm for an equation in T alone."""
    saturated = [
        is_saturated(dataset) or property_of(dataset.property).kind == "equilibrium"
        for dataset in points.datasets
    ]
    in_air = (AIR_PRESSURES[0] <= points.state.p) & (points.state.p <= AIR_PRESSURES[1])
    points = points.take(in_air | np.array(saturated, dtype=bool)[points.owner])
    return replace(points, state=replace(points.state, p=np.full(len(points), ATMOSPHERE)))


def parts_of(table: StoredDataset) -> Iterator[StoredDataset]:
    """The table's points by the system that each belongs to, with the compounds by rising id."""
    order = sorted(range(len(table.compounds)), key=lambda n: table.compounds[n].id)
    system = tuple(table.compounds[n] for n in order)
    if system != table.compounds:
        table = replace(table, compounds=system, x=table.x[:, order])
    # At infinite dilution, a component's own property still needs that component.
    if table.subject is not None or not (absent := table.x == 0).any():
        yield table
        return
    patterns = np.where(np.isnan(table.x).any(axis=1), 0, absent @ (1 << np.arange(len(system))))
    for pattern in sorted(set(patterns.tolist())):
        kept = [n for n in range(len(system)) if not pattern >> n & 1]
        part = table.take(patterns == pattern)
        yield replace(part, compounds=tuple(system[n] for n in kept), x=part.x[:, kept])


def independent(points: Observations, *, any_edition: bool = False, quoted_too: bool = False) -> Mask:
    """Each measurement once. Unless `quoted_too`, quoted values count only beyond what measurements span."""

    def where(*origins: str) -> Mask:
        each = [
            one.origin in origins and (any_edition or not one.source.edition_of) for one in points.datasets
        ]
        return np.array(each, dtype=bool)[points.owner]

    counted, quoted = where("measured", "derived"), where("quoted")
    if quoted.any() and counted.any():
        state, inside = points.state, np.full(len(points), not quoted_too)
        for axis, slack in ((state.T, T_TOLERANCE), (state.p, 2e4), (state.x[0], 0.0)):
            inside &= (axis >= axis[counted].min() - slack) & (axis <= axis[counted].max() + slack)
        quoted &= ~inside & ~np.isin(points.papers, points.papers[counted])
    counted |= quoted
    counted[counted] = ~_reprinted(points.take(counted))
    return counted


def _reprinted(points: Observations) -> Mask:
    """Values that stand again, digit for digit, in the same paper or in a later one by the same people."""
    again = np.zeros(len(points), dtype=bool)
    state = points.state
    keys = [state.T.round(1), (state.p / 1e5).round(), *(x.round(5) for x in state.x[:-1]), points.values]
    order = np.lexsort(keys)
    labels = np.empty(len(points), dtype=np.intp)
    labels[order] = np.cumsum(np.diff(np.array(keys)[:, order], prepend=np.nan).any(axis=0))
    repeated = np.flatnonzero(np.bincount(labels)[labels] > 1)
    papers = points.papers
    sources = {
        paper: points.datasets[n].source
        for paper, n in zip(papers[repeated], points.owner[repeated], strict=True)
    }
    families = {paper: _families(source) for paper, source in sources.items()}
    sizes: Counter[int] = Counter(papers.tolist())
    shared: dict[tuple[int, int], list[int]] = defaultdict(list)
    for places in runs_of(labels[repeated]):
        first: dict[int, int] = {}
        for n in repeated[places].tolist():
            again[n] = first.setdefault(papers[n], n) != n
            sizes[papers[n]] -= int(again[n])
        for pair in combinations(
            sorted(first, key=lambda one: (sources[one].year or 0, sources[one].key)), 2
        ):
            shared[pair].append(first[pair[1]])
    for (earlier, later), places_in_later in shared.items():
        most = len(places_in_later) >= max(_FEWEST_REPRINTED, _MOST_OF_A_PAPER * sizes[later])
        if families[earlier] & families[later] or (most and len(state.x) > 1):
            again[places_in_later] = True
    return again


def _families(source: Source) -> set[str]:
    """Each author's family name and first initial."""
    names = (author.partition(",") for author in source.authors)
    return {name_key(family) + name_key(given)[:1] for family, _, given in names}
