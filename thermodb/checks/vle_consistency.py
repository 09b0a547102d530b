"""Thermodynamic consistency of a binary's vapour-liquid equilibria: its grade, strays and swapped columns.

The grade follows Kang et al., J. Chem. Eng. Data 55 (2010) 3631: the agreement of the ends with the pure
vapour pressures, Van Ness's point test, and the area test.
"""

from collections.abc import Iterator
from dataclasses import dataclass, fields, replace
from typing import Any, NamedTuple

import numpy as np
from numpy.polynomial import legendre

from thermodb.checks import thresholds
from thermodb.core.arrays import Array, Mask
from thermodb.core.findings import SWAPPED_COMPONENTS, SWAPPED_PHASES


@dataclass(frozen=True, eq=False)
class Boiling:
    """Tie lines beside the pure vapour pressures.

    `x` and `y` are the first component's fractions. `p` or `y` is NaN where it was not measured.

    `saturation` has a row for each component, in Pa and corrected for the real vapour, so that
    y p = x γ saturation. `doubt` is its relative uncertainty.
    """

    T: Array
    p: Array
    x: Array
    y: Array
    saturation: Array
    doubt: Array
    u_p: Array  # relative, with the temperature's part. Zero where none is stated

    def __len__(self) -> int:
        return len(self.T)

    def take(self, which: Any) -> "Boiling":
        return Boiling(*(getattr(self, column.name)[..., which] for column in fields(self)))

    @property
    def mixed(self) -> Mask:
        return (self.x > 0) & (self.x < 1)

    @property
    def both_volatile(self) -> bool:
        return bool((self.saturation > 0).all())

    @property
    def vapor(self) -> Array:
        """The measured `y`, or else that of Raoult's law."""
        first = self.x * self.saturation[0]
        return np.where(np.isnan(self.y), first / (first + (1 - self.x) * self.saturation[1]), self.y)


class Reduced(NamedTuple):
    """Measured minus calculated, with the G^E that a series' own T, p and x give by Barker's method."""

    points: Boiling
    in_p: Array  # of ln p
    in_y: Array
    at_ends: Array  # of ln p, extrapolated to each pure component


class Outcome(NamedTuple):
    """`factor` is 1 for a test that is passed, and falls to 0.1 at ten times the limit."""

    factor: float
    text: str


def _factor(*shares_of_limit: float) -> float:
    return float(1.0 / np.clip(shares_of_limit, 1.0, 10.0).mean())


def end_deviations(reduced: Reduced) -> Array:
    """Of ln p at each end: measured, or else extrapolated. NaN if the series does not approach that end."""
    points, deviations = reduced.points, np.full(2, np.nan)
    for n, other in enumerate((1.0 - points.x, points.x)):
        if (pure := other == 0).any():
            deviations[n] = np.mean(np.log(points.p[pure] / points.saturation[n, pure]))
        elif other.min() < thresholds.VLE_NEAR_END and points.saturation[n, 0] > 0:
            deviations[n] = reduced.at_ends[n]
    return deviations


def end_test(reduced: Reduced) -> Outcome:
    """The mean deviation of all points stands in for an end that is not reached."""
    ends = np.abs(end_deviations(reduced))
    shown = " and ".join(f"{100 * end:.1f} %" for end in ends[np.isfinite(ends)])
    ends[np.isnan(ends)] = np.abs(reduced.in_p).mean()
    return Outcome(
        _factor(*ends / thresholds.END_TEST_LIMIT), f"ends off by {shown}" if shown else "no end reached"
    )


def mean_deviations(reduced: Reduced) -> tuple[float, float]:
    """The means in ln p and in y. The second is NaN without a measured vapour."""
    mixed = reduced.points.mixed
    in_y = np.abs(reduced.in_y[mixed & np.isfinite(reduced.in_y)])
    return float(np.abs(reduced.in_p[mixed]).mean()), float(in_y.mean()) if len(in_y) else np.nan


def point_test(reduced: Reduced) -> Outcome | None:
    in_p, in_y = mean_deviations(reduced)
    if np.isnan(in_y) or not reduced.points.both_volatile:
        return None
    text = f"point test {100 * in_p:.1f} % in p and {in_y:.3f} in y"
    return Outcome(_factor(in_p / thresholds.POINT_TEST_LIMIT, in_y / thresholds.POINT_TEST_LIMIT), text)


def area_test(points: Boiling, constant: str | None) -> Outcome | None:
    """Whether ln(γ1/γ2) integrates to zero. `constant` is "T" for an isotherm and "p" for an isobar."""
    points = points.take(points.mixed & (points.y > 0) & (points.y < 1))
    x, y = points.x, points.y
    if constant is None or len(np.unique(x)) < thresholds.AREA_TEST_FEWEST_POINTS or not points.both_volatile:
        return None
    if max(x.min(), 1 - x.max()) > thresholds.VLE_NEAR_END:
        return None
    if np.diff(np.sort(x)).max() > thresholds.AREA_TEST_WIDEST_GAP:
        return None
    ratio = np.log(y * (1 - x) * points.saturation[1] / ((1 - y) * x * points.saturation[0]))
    weights = np.sqrt(np.minimum(x * (1 - x), y * (1 - y)))  # a trace is hard to analyse
    terms = np.linalg.lstsq(legendre.legvander(2 * x - 1, 3) * weights[:, None], ratio * weights)[0]
    if abs(terms[0]) < thresholds.NEARLY_IDEAL_AREA:
        return Outcome(1.0, "area test passed")
    share = 100 * abs(terms[0]) / np.abs(legendre.legval(np.linspace(-0.99, 0.99, 100), terms)).mean()
    allowance = thresholds.HERINGTON_FACTOR * np.ptp(points.T) / points.T.min() if constant == "p" else 0.0
    excess, limit = share - allowance, thresholds.AREA_TEST_LIMITS[constant]
    text = "area test passed" if excess <= limit else f"area test off by {share:.0f} %"
    return Outcome(_factor(excess / limit), text)


def grade(reduced: Reduced, constant: str | None) -> tuple[float, str]:
    """From 0.01 to 1, and what the tests found."""
    ends = end_test(reduced)
    tests = point_test(reduced), area_test(reduced.points, constant)
    value = (
        ends.factor * sum(test.factor if test else thresholds.UNTESTED_FACTOR for test in tests) / len(tests)
    )
    texts = [test.text for test in (ends, *tests) if test]
    if missing := [name for name, test in zip(("point", "area"), tests, strict=True) if test is None]:
        texts.append(f"no {' or '.join(missing)} test")
    return round(value, 2), "; ".join(texts)


def stray_tie_lines(reduced: Reduced) -> Iterator[tuple[int, str]]:
    """The index and the evidence of each tie line that misses the curve while its neighbours do not."""
    x = reduced.points.x
    for misses, what in ((reduced.in_p, "pressure is {:.0%}"), (reduced.in_y, "vapour fraction is {:.2f}")):
        order = np.array([n for n in np.argsort(x) if np.isfinite(misses[n])], dtype=np.intp)
        if len(order) < thresholds.STRAY_TIE_LINE_FEWEST:
            continue
        sizes = np.abs(misses[order])
        limit = max(
            thresholds.STRAY_TIE_LINE_MISS, thresholds.STRAY_TIE_LINE_MEDIANS * float(np.median(sizes))
        )
        neighbours = np.maximum(sizes[:-2], sizes[2:])
        stray = sizes[1:-1] > np.maximum(limit, thresholds.STRAY_TIE_LINE_NEIGHBOURS * neighbours)
        for n in order[1:-1][stray].tolist():
            if thresholds.STRAY_TIE_LINE_DILUTE < x[n] < 1 - thresholds.STRAY_TIE_LINE_DILUTE:
                yield n, f"Its {what.format(abs(misses[n]))} off the curve of the series' other tie lines."


class Reading(NamedTuple):
    """A series with some of its columns exchanged."""

    check: str
    how: str
    points: Boiling


def inconsistency(reduced: Reduced) -> float:
    return float(np.nansum([*mean_deviations(reduced), *np.abs(end_deviations(reduced))]))


def other_readings(given: Reduced) -> Iterator[Reading]:
    """The ways in which columns may have been exchanged, if the series is grossly inconsistent."""
    points = given.points
    # Barker's curve keeps near the pure liquids, so a wrong end may show only in the outermost points.
    outermost = np.abs(given.in_p[[points.x.argmin(), points.x.argmax()]])
    if max(inconsistency(given), *outermost) < thresholds.INCONSISTENT_SERIES or not points.both_volatile:
        return
    x, y = points.x, points.y
    yield Reading(SWAPPED_COMPONENTS, "the components exchanged", replace(points, x=1 - x, y=1 - y))
    if np.isfinite(y).all():
        yield Reading(SWAPPED_PHASES, "liquid and vapour exchanged", replace(points, x=y, y=x))
        yield Reading(SWAPPED_COMPONENTS, "the components exchanged in the vapour", replace(points, y=1 - y))
        yield Reading(SWAPPED_COMPONENTS, "the components exchanged in the liquid", replace(points, x=1 - x))


def evidence_of_swap(given: Reduced, reading: Reading, other: Reduced) -> str | None:
    """The evidence, if the other reading is the right one."""
    before, after = inconsistency(given), inconsistency(other)
    # Without a vapour, it takes both ends to decide.
    decisive = np.isfinite(other.in_y).any() or np.isfinite(end_deviations(other)).all()
    if not (decisive and after < min(thresholds.CONSISTENT_SERIES, before / thresholds.SWAP_IMPROVEMENT)):
        return None
    return (
        f"The tie lines miss the pure vapour pressures and the Gibbs-Duhem relation by {100 * before:.0f} % "
        f"in all, and by {100 * after:.1f} % with {reading.how}."
    )
