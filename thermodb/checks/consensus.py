"""What the other papers have measured at a point's state.

Papers seldom share a state. Their deviations from a common curve are small and smooth, so these are
interpolated, by inverse distance, and added to the curve.
"""

from typing import NamedTuple

import numpy as np

from thermodb.checks import thresholds
from thermodb.checks.observations import Observations, runs_of
from thermodb.checks.thresholds import CONSENSUS_PAPERS
from thermodb.core.arrays import Array, Indices, Mask
from thermodb.core.properties import Property
from thermodb.core.state import ATMOSPHERE, State
from thermodb.core.thresholds import AIR_PRESSURES

_CHUNK = 1_000_000  # points × points handled at once


class Papers(NamedTuple):
    """One column a state and one row a paper. A column's first `number` rows are filled, the rest is 0."""

    values: Array
    errors: Array
    number: Indices


class Consensus(NamedTuple):
    """NaN, and a count of 0, where no paper covers the state."""

    value: Array
    uncertainty: Array
    papers: Indices


def lab_errors(points: Observations, prop: Property, size: Array) -> Array:
    """The stated uncertainty with the usual spread between laboratories, which is a share of `size`."""
    compounds = points.datasets[0].compounds if points.datasets else ()
    spread = prop.spread_in(compounds) * size + prop.floor
    stated = np.where(
        np.isnan(points.uncertainties), thresholds.UNSTATED_SPREADS * spread, points.uncertainties
    )
    return np.hypot(stated, spread)


def _coordinates(state: State, prop: Property) -> Array:
    """In units that count as equally far along each axis."""
    at_1_atm = (state.p < AIR_PRESSURES[1]) | (prop.kind == "equilibrium")
    p = np.log(np.where(at_1_atm, ATMOSPHERE, state.p) + thresholds.PRESSURE_OFFSET_PA) / thresholds.UNIT_LN_P
    return np.array([state.T / thresholds.UNIT_K, p, *(x / thresholds.UNIT_X for x in state.x[:-1])])


def other_papers(points: Observations, curve: Array, counted: Mask, prop: Property) -> Papers:
    """At each point, the other papers' values from their `counted` points. `curve` is a fit to all papers."""
    if prop.excess:
        errors = lab_errors(points, prop, np.full(len(points), np.abs(curve).max()))
        deviations, errors, count = _interpolated(points, points.values - curve, errors, counted, prop)
        return Papers(np.where(errors > 0, curve + deviations, 0.0), errors, count)
    errors = lab_errors(points, prop, points.values) / points.values
    deviations, errors, count = _interpolated(points, np.log(points.values / curve), errors, counted, prop)
    values = np.where(errors > 0, curve * np.exp(deviations), 0.0)
    return Papers(values, errors * values, count)


def _interpolated(
    points: Observations, deviations: Array, errors: Array, counted: Mask, prop: Property
) -> Papers:
    """Each paper's deviations and errors at the other papers' points. The most precise papers come first."""
    coordinates = _coordinates(points.state, prop)
    margin = np.array(thresholds.REACH_BEYOND_POINTS)[: len(coordinates), None]
    table = np.zeros((2, CONSENSUS_PAPERS, len(points)))
    count, unfilled = np.zeros(len(points), dtype=np.intp), np.arange(len(points))
    indices = np.flatnonzero(counted)
    papers = [indices[run] for run in runs_of(points.papers[counted])] if points.papers.any() else []
    for number, paper in enumerate(sorted(papers, key=lambda paper: errors[paper[0]])):
        if number % CONSENSUS_PAPERS == 0:  # now and then, for speed, drop the points that have enough
            unfilled = unfilled[count[unfilled] < CONSENSUS_PAPERS]
            states = coordinates[:, unfilled]
        low = coordinates[:, paper].min(axis=1, keepdims=True) - margin
        high = coordinates[:, paper].max(axis=1, keepdims=True) + margin
        inside = unfilled[((states >= low) & (states <= high)).all(axis=0)]
        inside = inside[points.papers[inside] != points.papers[paper[0]]]
        inside = inside[count[inside] < CONSENSUS_PAPERS]
        for start in range(0, len(inside), step := max(_CHUNK // len(paper), 1)):
            chunk = inside[start : start + step]
            squares = np.asarray(sum((axis[chunk, None] - axis[paper]) ** 2 for axis in coordinates))
            near = squares.min(axis=1) <= thresholds.REACH_BETWEEN_POINTS**2
            chunk, weights = chunk[near], (squares[near] + 1e-4) ** -2
            columns = np.array([deviations[paper], errors[paper]])
            table[:, count[chunk], chunk] = columns @ weights.T / weights.sum(axis=1)
            count[chunk] += 1
    rows = max(count.max(initial=0), 1)
    return Papers(table[0, :rows], table[1, :rows], count)


def combined(papers: Papers) -> Consensus:
    """The mean weighted by precision. From three papers on, Cauchy weights damp those far from the others."""
    values, errors, count = papers
    present = np.arange(len(values))[:, None] < count
    ordered, columns = np.sort(np.where(present, values, np.inf), axis=0), np.arange(len(count))
    with np.errstate(invalid="ignore", divide="ignore", over="ignore"):
        centre = (ordered[(count - 1) // 2, columns] + ordered[count // 2, columns]) / 2  # the median
        assumed = thresholds.ASSUMED_ERROR * np.abs(values).max(axis=0) + 1e-30
        precisions = np.where(present, np.where(errors > 0, errors, assumed) ** -2.0, 0.0)
        for _ in range(3):
            damping = 1.0 + precisions * ((values - centre) / thresholds.CAUCHY_WIDTH) ** 2
            weights = np.where(count > 2, precisions / damping, precisions)
            weights /= weights.sum(axis=0)
            centre = (weights * values).sum(axis=0)
        # Papers share suppliers and calibrants, so the variance falls as 1/√n, and not as 1/n.
        within = ((weights * errors) ** 2).sum(axis=0) * np.sqrt(count)
        between = (weights * (values - centre) ** 2).sum(axis=0) * count / np.maximum(count - 1, 1)
    return Consensus(centre, np.sqrt(within + between), count)
