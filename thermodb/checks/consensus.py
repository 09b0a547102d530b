"""What the other papers have measured at a point's state.

Each paper's deviations from a common curve are small and smooth, so they can be read off between its
points where its values could not.
"""

from collections import defaultdict
from collections.abc import Mapping
from statistics import median
from typing import NamedTuple, TypeAlias

import numpy as np

from thermodb.checks.observations import Observations, runs_of
from thermodb.core.arrays import Array, Indices, Mask
from thermodb.core.properties import Property
from thermodb.core.state import AIR_PRESSURES, ATMOSPHERE, State
from thermodb.store.stored import StoredDataset

_MOST_PAPERS = 12  # more add little to a consensus
_CAUCHY = 2.385  # the width of Cauchy weights that keeps 95 % efficiency for normal errors
# In the units of `_coordinates`: how far a paper reaches beyond its points, and between them.
_BEYOND, _BETWEEN = np.array([0.15, 0.02, 0.005, 0.005]), 2.6
_ASSUMED = 0.01  # the relative error by which a value without an uncertainty is weighed
_CELLS = 1_000_000  # points × points handled at once


class Papers(NamedTuple):
    """One column a state. Its `number` of papers fill the first rows, and the rest is 0."""

    values: Array
    errors: Array
    number: Indices


class Consensus(NamedTuple):
    """NaN, and a count of 0, where no paper covers the state."""

    value: Array
    uncertainty: Array
    papers: Indices


def lab_errors(points: Observations, known: Property, size: Array) -> Array:
    """The stated uncertainty with the usual spread between laboratories, which is a share of `size`."""
    compounds = points.datasets[0].compounds if points.datasets else ()
    spread = known.spread_in(compounds) * size + known.floor
    return np.hypot(np.where(np.isnan(points.uncertainties), 2.0 * spread, points.uncertainties), spread)


def _coordinates(state: State, known: Property) -> Array:
    """One unit is 10 K, about 10 MPa, or 0.1 in a fraction."""
    in_air = (state.p < AIR_PRESSURES[1]) | (known.kind == "equilibrium")
    p = np.log(np.where(in_air, ATMOSPHERE, state.p) + 50e6) / 0.15
    return np.array([state.T / 10.0, p, *(x / 0.1 for x in state.x[:-1])])


def other_papers(points: Observations, curve: Array, counted: Mask, known: Property) -> Papers:
    """At each point, the `counted` ones of the other papers. `curve` has a common fit's values at all."""
    at, size = _coordinates(points.state, known), np.abs(curve)
    residuals = points.values - curve if known.excess else np.log(points.values / curve)
    errors = lab_errors(points, known, np.full(len(size), size.max()) if known.excess else points.values)
    errors = errors if known.excess else errors / points.values
    found = np.zeros((2, _MOST_PAPERS, len(points)))
    count, open_places = np.zeros(len(points), dtype=np.intp), np.arange(len(points))
    own_places = np.flatnonzero(counted)
    papers = [own_places[places] for places in runs_of(points.papers[counted])]
    for number, own in enumerate(
        sorted(papers, key=lambda own: errors[own[0]]) if points.papers.any() else ()
    ):
        if number % _MOST_PAPERS == 0:
            open_places = open_places[count[open_places] < _MOST_PAPERS]
            open_at = at[:, open_places]
        theirs, margin = at[:, own], _BEYOND[: len(at), None]
        low, high = theirs.min(axis=1, keepdims=True) - margin, theirs.max(axis=1, keepdims=True) + margin
        inside = open_places[((open_at >= low) & (open_at <= high)).all(axis=0)]
        inside = inside[(points.papers[inside] != points.papers[own[0]]) & (count[inside] < _MOST_PAPERS)]
        for start in range(0, len(inside), step := max(_CELLS // len(own), 1)):
            some = inside[start : start + step]
            squares = sum((axis[some, None] - axis[own]) ** 2 for axis in at)
            near = np.min(squares, axis=1) <= _BETWEEN**2
            some, weights = some[near], (np.asarray(squares)[near] + 1e-4) ** -2
            found[:, count[some], some] = (
                np.array([residuals[own], errors[own]]) @ weights.T / weights.sum(axis=1)
            )
            count[some] += 1
    values, errors = found[:, : max(count.max(initial=0), 1)]
    if known.excess:
        return Papers((curve + values) * (errors > 0), errors, count)
    values = curve * np.exp(values) * (errors > 0)
    return Papers(values, errors * values, count)


def combined(papers: Papers) -> Consensus:
    """The weighted mean, which is robust from three papers on."""
    values, errors, count = papers
    present = np.arange(len(values))[:, None] < count
    ordered, columns = np.sort(np.where(present, values, np.inf), axis=0), np.arange(len(count))
    with np.errstate(invalid="ignore", divide="ignore", over="ignore"):
        centre = (ordered[(count - 1) // 2, columns] + ordered[count // 2, columns]) / 2
        typical = np.where(errors > 0, errors, _ASSUMED * np.abs(values).max(axis=0) + 1e-30)
        precisions = np.where(present, typical**-2.0, 0.0)
        for _ in range(3):
            weights = precisions / (1.0 + (count > 2) * precisions * ((values - centre) / _CAUCHY) ** 2)
            weights /= weights.sum(axis=0)
            centre = (weights * values).sum(axis=0)
        # Papers share suppliers and calibrants, so their errors average out only by half.
        own = ((weights * errors) ** 2).sum(axis=0) * np.sqrt(count)
        between = (weights * (values - centre) ** 2).sum(axis=0) * count / np.maximum(count - 1, 1)
    return Consensus(centre, np.sqrt(own + between), count)


# The sound points of one property, by the compound's id.
PureLiquids: TypeAlias = Mapping[int, Observations]

_AS_CLOSE_K = 0.3  # covers 298 beside 298.15 K


def usual_value(
    pure: Observations | None,
    T: float,
    p: float,
    within: float,
    judged: StoredDataset,
    *,
    own_table: bool = False,
) -> float:
    """The papers' median at the closest state, or NaN if that is more than `within` K away.

    A table that is `judged` is no evidence for itself. Curated tables were checked, so one faulty import
    must not turn the finding against them. With `own_table`, only that paper's pure-liquid table counts.
    """
    if not pure:
        return np.nan
    distance = np.abs(pure.state.T - T) + np.abs(pure.state.p - p) / 1e6  # 1 MPa does about as much as 1 K
    near, closest = np.flatnonzero(distance <= within + _AS_CLOSE_K), within
    by_paper: dict[str, dict[bool, list[float]]] = defaultdict(lambda: defaultdict(list))
    for n in near[np.argsort(distance[near])].tolist():
        if distance[n] > closest + _AS_CLOSE_K * bool(by_paper):
            break
        one = pure.datasets[pure.owner[n]]
        alone = len(one.system) == 1
        if one.dataset_id == judged.dataset_id or judged.source.kind == "curated" != one.source.kind:
            continue
        if not own_table or (alone and one.source.key == judged.source.key):
            closest = min(closest, distance[n])
            by_paper[(one.quoted_from or one.source).key][alone].append(pure.values[n])
    # The ends of a paper's mixtures may all repeat one fault, so its table of the pure liquid goes first.
    votes = [median(own[True] or own[False]) for own in by_paper.values()]
    return float(median(votes)) if votes else np.nan
