"""Points that are far from what other papers have measured, or off by a power of ten."""

from collections.abc import Iterator

import numpy as np

from thermodb.checks import thresholds
from thermodb.checks.consensus import Papers, combined, lab_errors
from thermodb.checks.flags import flag_points, worst_point_text
from thermodb.checks.observations import Observations
from thermodb.core.arrays import Array, Mask
from thermodb.core.findings import PAPER_OUTLIER, UNIT_SLIP, Finding
from thermodb.core.properties import Property


def check(
    points: Observations, papers: Papers, prop: Property, all_points: Observations | None = None
) -> Iterator[Finding]:
    """`papers` are the others at the `points`. Give `all_points` if those are only a part of their tables."""
    if not papers.number.any():
        return
    all_points = points if all_points is None else all_points
    others = combined(papers)
    judged = others.papers >= thresholds.OUTLIER_OTHER_PAPERS
    size = np.abs(others.value)
    if prop.excess:
        size = np.full(len(size), size[judged].max(initial=0.0))
    errors = np.hypot(
        lab_errors(points, prop, size), 0.0 if prop.spread else thresholds.DEFAULT_SPREAD * size
    )
    with np.errstate(divide="ignore", invalid="ignore"):
        sigmas = np.abs(points.values - others.value) / np.hypot(errors, others.uncertainty)
        powers = _powers_of_ten(points.values / others.value)
    far = judged & (sigmas > thresholds.PAPER_OUTLIER_SIGMAS) & _outnumbered(points, papers, others.value)
    for owner in np.unique(points.owner[far | (powers != 0)]):
        dataset, in_dataset = points.datasets[owner], points.owner == owner
        # A single other paper is enough to show a wrong unit, though not which of the two has it.
        slipped = in_dataset & (others.papers == 1)
        if dataset.source.kind == "curated" or not _share_a_power(powers[slipped]):
            slipped[:] = False
        outliers = np.flatnonzero((in_dataset & far) | slipped)
        if not len(outliers):
            continue
        fewest_papers, power = int(others.papers[outliers].min()), float(np.median(powers[outliers]))
        is_slip = power != 0 and power.is_integer()
        disputed = is_slip and fewest_papers == 1
        evidence = f"{worst_point_text(points, outliers, others.value, prop)} from "
        evidence += "one other paper, " if fewest_papers == 1 else f"{fewest_papers} or more other papers, "
        if is_slip:
            evidence += f"a factor of {10.0**power:g}." + (" Either may be at fault." if disputed else "")
        else:
            evidence += f"up to {sigmas[outliers].max():.0f} times the combined uncertainty."
        # Where most of what can be compared is off, the rest of the table cannot be trusted either.
        flagged, table = points.index[outliers], all_points.index[all_points.owner == owner]
        compared = (in_dataset & judged).sum() + slipped.sum()
        most_are_off = len(outliers) > thresholds.WHOLE_TABLE_SHARE * compared
        if most_are_off and len(table) > len(outliers) >= thresholds.WHOLE_TABLE_OUTLIERS:
            evidence += f" That is {len(outliers)} of the {compared} that can be compared."
            flagged = table
        yield flag_points(
            UNIT_SLIP if is_slip else PAPER_OUTLIER, dataset, flagged, evidence, disputed=disputed
        )


def _powers_of_ten(ratios: Array) -> Array:
    """The exponent where a ratio is close to a power of ten, and else 0."""
    logs = np.log10(ratios)
    return np.where(np.abs(logs - logs.round()) < thresholds.POWER_OF_TEN_TOLERANCE, logs.round(), 0.0)


def _share_a_power(powers: Array) -> bool:
    """Whether nearly all are off by the same power of ten."""
    power = np.median(powers) if len(powers) else 0.0
    return bool(power and np.mean(powers == power) > thresholds.SAME_POWER_SHARE)


def _outnumbered(points: Observations, papers: Papers, consensus: Array) -> Mask:
    """Whether the papers that contradict a point clearly outnumber its own and its supporters."""
    from_point, from_consensus = np.abs(papers.values - points.values), np.abs(papers.values - consensus)
    agrees = thresholds.BACKER_CLOSENESS * from_point < from_consensus
    backers = (agrees & (np.arange(len(agrees))[:, None] < papers.number)).sum(axis=0)
    return np.asarray(papers.number - backers >= thresholds.OUTNUMBERED_BY * (backers + 1))
