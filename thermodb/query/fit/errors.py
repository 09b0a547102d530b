"""How far a fit trusts each point and each paper."""

from typing import Any

import numpy as np

from thermodb.checks.observations import Observations, rms
from thermodb.core.arrays import Array
from thermodb.core.properties import Property, property_of
from thermodb.evaluation.fitted import SCATTER, paper_errors
from thermodb.fitting.weights import Errors

# Where no point states an uncertainty, this share of their size starts the search for their scatter.
_FIRST_SCATTER = 0.01
_SAME_SHARE = 0.01  # uncertainties that were computed as one share differ from it by rounding alone


def _scatter(points: Observations) -> Array:
    """The stated uncertainties. One that is stated as a share of an excess value is evened out, since it
    vanishes where the curve nears zero, and the errors do not.
    """
    scatter = points.uncertainties.copy()
    for dataset, places in points.by_dataset():
        places = places[points.values[places] != 0]
        shares = scatter[places] / np.abs(points.values[places])
        if property_of(dataset.property).excess and len(shares) and np.ptp(shares) <= _SAME_SHARE * shares[0]:
            scatter[places] = rms(scatter[places])
    return scatter


def stated_errors(points: Observations, properties: Any, logarithmic: bool) -> Errors:
    """Each paper has its own scatter in each property. Points without an uncertainty get the median."""
    scatter = _scatter(points) / (points.values if logarithmic else 1.0)
    for name in set(properties):
        own = properties == name
        stated, size = scatter[own & (scatter > 0)], 1.0 if logarithmic else rms(points.values[own]) or 1.0
        scatter[own & ~(scatter > 0)] = np.median(stated) if len(stated) else _FIRST_SCATTER * size
    _, papers = np.unique(
        [f"{one.property} {one.source.key}" for one in points.datasets], return_inverse=True
    )
    return Errors(scatter, papers[points.owner], np.zeros((len(points), 0)), absolute=False)


def pooled_errors(points: Observations, known: Property, logarithmic: bool) -> Errors:
    """A pure liquid's points from several papers, weighted as an evaluation weighs them.

    By stated uncertainties alone, the boldest paper would bend the curve, and Vogel's C run off without end.
    """
    spread = known.spread_in(points.datasets[0].compounds) * known.widening(points.values)
    usual = paper_errors(points, known, spread) * (1.0 if logarithmic else points.values)
    return Errors(SCATTER * usual, points.papers, usual[:, None])


def paper_offsets(papers: Any, properties: Any, calculated: Array) -> Array:
    """Where papers meet, each may be off by the property's spread and floor. The spread is a share of the
    calculated value: one of the measured value would let a paper's offset explain its whole curve away.
    """
    shared = np.zeros((len(papers), 2))
    for name in set(properties):
        own, known = properties == name, property_of(name)
        if len(set(papers[own])) > 1:
            shared[own] = np.column_stack(
                [known.spread * calculated[own], known.floor * (calculated[own] != 0)]
            )
    return shared[:, shared.any(axis=0)]
