"""Which points are a liquid's plain property, and which of them count as independent measurements."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations

import numpy as np

from thermodb.checks.observations import Observations, runs_of
from thermodb.checks.thresholds import D_LINE_NM, NEAR_PRESSURE_PA, REPRINT_SHARE, REPRINT_VALUES, STATIC_MHZ
from thermodb.core.arrays import Mask
from thermodb.core.phases import Gas, Phases
from thermodb.core.properties import property_of
from thermodb.core.records import Source
from thermodb.core.state import ATMOSPHERE
from thermodb.core.text import name_key
from thermodb.core.thresholds import AIR_PRESSURES, T_TOLERANCE
from thermodb.store.stored import StoredDataset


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
    return bool(Phases.of(dataset).beside(Gas))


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
    """A table split by the compounds that are present: mixtures, edges and pure ends, sorted by id."""
    order = sorted(range(len(table.compounds)), key=lambda n: table.compounds[n].id)
    system = tuple(table.compounds[n] for n in order)
    if system != table.compounds:
        table = replace(table, compounds=system, x=table.x[:, order])
    # At infinite dilution, a component's own property still needs that component.
    if table.subject is not None or not (absent := table.x == 0).any():
        yield table
        return
    # One bit for each absent compound.
    patterns = np.where(np.isnan(table.x).any(axis=1), 0, absent @ (1 << np.arange(len(system))))
    for pattern in sorted(set(patterns.tolist())):
        kept = [n for n in range(len(system)) if not pattern >> n & 1]
        part = table.take(patterns == pattern)
        yield replace(part, compounds=tuple(system[n] for n in kept), x=part.x[:, kept])


def independent(points: Observations, *, any_edition: bool = False, quoted_too: bool = False) -> Mask:
    """Each measurement once. Unless `quoted_too`, quoted values count only outside the measured range."""

    def of_origin(*origins: str) -> Mask:
        chosen = [
            dataset.origin in origins and (any_edition or not dataset.source.edition_of)
            for dataset in points.datasets
        ]
        return np.array(chosen, dtype=bool)[points.owner]

    counted, quoted = of_origin("measured", "derived"), of_origin("quoted")
    if quoted.any() and counted.any():
        quoted &= ~np.isin(points.papers, points.papers[counted])
        if not quoted_too:
            state, inside = points.state, np.ones(len(points), dtype=bool)
            for axis, slack in ((state.T, T_TOLERANCE), (state.p, NEAR_PRESSURE_PA), (state.x[0], 0.0)):
                inside &= (axis >= axis[counted].min() - slack) & (axis <= axis[counted].max() + slack)
            quoted &= ~inside
    counted |= quoted
    counted[counted] = ~_reprinted(points.take(counted))
    return counted


def _reprinted(points: Observations) -> Mask:
    """Values that are repeated, digit for digit, in the same paper or in a later one by the same people."""
    state, papers = points.state, points.papers
    keys = [state.T.round(1), (state.p / 1e5).round(), *(x.round(5) for x in state.x[:-1]), points.values]
    order = np.lexsort(keys)
    labels = np.empty(len(points), dtype=np.intp)  # the same for equal states and values
    labels[order] = np.cumsum(np.diff(np.array(keys)[:, order], prepend=np.nan).any(axis=0))
    repeated = np.flatnonzero(np.bincount(labels)[labels] > 1)
    sources = {papers[n]: points.datasets[points.owner[n]].source for n in repeated}
    authors = {paper: _author_keys(source) for paper, source in sources.items()}
    reprinted, sizes = np.zeros(len(points), dtype=bool), Counter(papers.tolist())
    shared: dict[tuple[int, int], list[int]] = defaultdict(list)  # of two papers, the later one's points
    for equal in runs_of(labels[repeated]):
        first: dict[int, int] = {}  # each paper's first of these equal points
        for n in repeated[equal].tolist():
            if first.setdefault(papers[n], n) != n:
                reprinted[n] = True
                sizes[papers[n]] -= 1
        by_year = sorted(first, key=lambda paper: (sources[paper].year or 0, sources[paper].key))
        for earlier, later in combinations(by_year, 2):
            shared[earlier, later].append(first[later])
    for (earlier, later), indices in shared.items():
        # Unrelated authors agree to the last digit on a pure liquid, but not on most of a mixture's table.
        copied = len(state.x) > 1 and len(indices) >= max(REPRINT_VALUES, REPRINT_SHARE * sizes[later])
        if copied or authors[earlier] & authors[later]:
            reprinted[indices] = True
    return reprinted


def _author_keys(source: Source) -> set[str]:
    """Each author's family name and first initial."""
    names = (author.partition(",") for author in source.authors)
    return {name_key(family) + name_key(given)[:1] for family, _, given in names}
