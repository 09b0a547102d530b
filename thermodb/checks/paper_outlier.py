"""Points that are far from what other papers have measured, or off by a power of ten."""

from collections.abc import Iterator

import numpy as np

from thermodb.checks.consensus import Papers, combined, lab_errors
from thermodb.checks.flags import flag_points, state_text, value_text
from thermodb.checks.observations import Observations
from thermodb.core.arrays import Array, Indices
from thermodb.core.findings import PAPER_OUTLIER, UNIT_SLIP, Finding
from thermodb.core.properties import Property

_FEWEST_OTHERS = 2
_UNCERTAINTIES = 5.0
_UNKNOWN_SPREAD = 0.03  # for a property whose spread between laboratories is not in the table
_MOST_OF_A_TABLE = 0.6


def check(
    points: Observations, papers: Papers, known: Property, among: Observations | None = None
) -> Iterator[Finding]:
    """`among` are all the points, if `points` are only those within the fit's range."""
    if not papers.number.any():
        return
    others = combined(papers)
    judged = others.papers >= _FEWEST_OTHERS
    size = np.abs(others.value)
    if known.excess:
        size = np.full(len(size), size[judged].max(initial=0.0))
    own = np.hypot(lab_errors(points, known, size), 0.0 if known.spread else _UNKNOWN_SPREAD * size)
    with np.errstate(divide="ignore", invalid="ignore"):
        scaled = np.abs(points.values - others.value) / np.hypot(own, others.uncertainty)
        powers = np.log10(points.values / others.value)
        powers = np.where(np.abs(powers - powers.round()) < 0.04, powers.round(), 0.0)
    # Where the papers fall into two camps, only one that is outnumbered two to one is blamed.
    closer = 2.0 * np.abs(papers.values - points.values) < np.abs(papers.values - others.value)
    backers = (closer & (np.arange(len(closer))[:, None] < papers.number)).sum(axis=0)
    far = judged & (scaled > _UNCERTAINTIES) & (others.papers - backers >= 2 * (backers + 1))
    for owner in np.unique(points.owner[far | (powers != 0)]):
        dataset, whole = points.datasets[owner], np.flatnonzero(points.owner == owner)
        # One other paper is enough to show a slip of unit, though not whose it is.
        lone = whole[(others.papers[whole] == 1) & (dataset.source.kind != "curated")]
        slipped = len(lone) and (power := np.median(powers[lone])) and np.mean(powers[lone] == power) > 0.8
        mine = np.union1d(whole[far[whole]], lone if slipped else lone[:0])
        if not len(mine):
            continue
        fewest, compared = others.papers[mine].min(), judged[whole].sum() + len(lone) * bool(slipped)
        evidence = f"{example(points, mine, others.value, known)} from "
        evidence += "one other paper, " if fewest == 1 else f"{fewest} or more other papers, "
        power = float(np.median(powers[mine]))
        if is_slip := bool(power) and power.is_integer():
            evidence += f"a factor of {10.0**power:g}." + " Either may be at fault." * int(fewest == 1)
        else:
            evidence += f"up to {scaled[mine].max():.0f} times the combined uncertainty."
        # Where most of what can be compared is off, the rest cannot be trusted either.
        every, flagged = points if among is None else among, points.index[mine]
        table = every.index[every.owner == owner]
        if len(table) > len(mine) >= 3 and len(mine) > _MOST_OF_A_TABLE * compared:
            evidence += f" That is {len(mine)} of the {compared} that can be compared."
            flagged = table
        yield flag_points(
            UNIT_SLIP if is_slip else PAPER_OUTLIER,
            dataset,
            flagged,
            evidence,
            disputed=is_slip and bool(fewest == 1),
        )


def example(points: Observations, which: Indices, expected: Array, known: Property) -> str:
    """The worst of some points of one dataset, which may have been converted from a related property."""
    worst = which[np.argmax(np.abs(points.values - expected)[which])]
    dataset = points.datasets[points.owner[worst]]
    lead = f"{len(which)} values are off. The worst is " if len(which) > 1 else "The value is "
    lead += f"a {known.label} of " if dataset.converted_from else ""
    return (
        f"{lead}{value_text(dataset, points.values[worst])} at {state_text(dataset, points.index[worst])}, "
        f"against {value_text(dataset, expected[worst])}"
    )
