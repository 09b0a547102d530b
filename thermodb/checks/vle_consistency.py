"""A binary's boiling liquids beside its pure vapour pressures: what the tests and the fits work on."""

from collections.abc import Iterator
from dataclasses import dataclass, fields, replace
from typing import Any, NamedTuple

import numpy as np
from numpy.polynomial import legendre

from thermodb.core.arrays import Array, Mask
from thermodb.core.findings import SWAPPED_COMPONENTS, SWAPPED_PHASES


@dataclass(frozen=True, eq=False)
class Boiling:
    """`x` and `y` are the first component's fractions. `p` or `y` is NaN where it was not measured.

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
        return Boiling(*(getattr(self, one.name)[..., which] for one in fields(self)))

    @property
    def mixed(self) -> Mask:
        return (self.x > 0) & (self.x < 1)

    @property
    def both_volatile(self) -> bool:
        return bool((self.saturation > 0).all())

    @property
    def vapor(self) -> Array:
        """The measured `y`, or else Raoult's."""
        first = self.x * self.saturation[0]
        return np.where(np.isnan(self.y), first / (first + (1 - self.x) * self.saturation[1]), self.y)


class Reduced(NamedTuple):
    """Measured minus calculated, with the G^E that a series' own T, p and x give by Barker's method."""

    points: Boiling
    in_p: Array  # of ln p
    in_y: Array
    at_ends: Array  # of each component's ln p, where the curve ends


class Outcome(NamedTuple):
    """`factor` is 1 for a test that is passed, and falls to 0.1 at ten times the limit."""

    factor: float
    text: str


def factor(*shares_of_limit: float) -> float:
    return float(1.0 / np.clip(shares_of_limit, 1.0, 10.0).mean())


_END_LIMIT = 0.01  # of ln p, as in Kang et al. (2010)
_NEAR = 0.2  # the mole fraction from which they extrapolate to an end


def end_deviations(reduced: Reduced) -> Array:
    """Of ln p at each end: measured, or else extrapolated. NaN for an end that the series stays away from."""
    points, found = reduced.points, np.full(2, np.nan)
    for n, other in enumerate((1.0 - points.x, points.x)):
        if (pure := other == 0).any():
            found[n] = np.mean(np.log(points.p[pure] / points.saturation[n, pure]))
        elif other.min() < _NEAR and points.saturation[n, 0] > 0:
            found[n] = reduced.at_ends[n]
    return found


def end_test(reduced: Reduced) -> Outcome:
    """The mean deviation of all points stands in for an end that is not reached."""
    ends = np.abs(end_deviations(reduced))
    shown = " and ".join(f"{100 * one:.1f} %" for one in ends[np.isfinite(ends)])
    ends[np.isnan(ends)] = np.abs(reduced.in_p).mean()
    return Outcome(factor(*ends / _END_LIMIT), f"ends off by {shown}" if shown else "no end reached")


_POINT_LIMIT = 0.01  # of the mean deviations in ln p and in y, as in Kang et al. (2010)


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
    return Outcome(factor(in_p / _POINT_LIMIT, in_y / _POINT_LIMIT), text)


# The net area in per cent of the whole. An isobar may exceed Herington's allowance for its heat of mixing.
_LIMIT = {"T": 5.0, "p": 10.0}
_HERINGTON = 150.0
_SMALL_AREA = 0.03  # a nearly ideal mixture has no area to compare with, and passes below this
_NEAR_END, _WIDEST_GAP, _FEWEST = 0.2, 0.3, 6  # the curve must be measured all the way
_GRID = np.linspace(-0.99, 0.99, 100)


def area_test(points: Boiling, constant: str | None) -> Outcome | None:
    """`constant` is "T" for an isotherm and "p" for an isobar."""
    points = points.take(points.mixed & (points.y > 0) & (points.y < 1))
    x, y = points.x, points.y
    if constant is None or len(np.unique(x)) < _FEWEST or not points.both_volatile:
        return None
    if max(x.min(), 1 - x.max()) > _NEAR_END or np.diff(np.sort(x)).max() > _WIDEST_GAP:
        return None
    ratio = np.log(y * (1 - x) * points.saturation[1] / ((1 - y) * x * points.saturation[0]))
    weights = np.sqrt(np.minimum(x * (1 - x), y * (1 - y)))  # a trace is hard to analyse
    terms = np.linalg.lstsq(legendre.legvander(2 * x - 1, 3) * weights[:, None], ratio * weights)[0]
    if abs(terms[0]) < _SMALL_AREA:
        return Outcome(1.0, "area test passed")
    share = 100 * abs(terms[0]) / np.abs(legendre.legval(_GRID, terms)).mean()
    excess = share - (_HERINGTON * np.ptp(points.T) / points.T.min() if constant == "p" else 0.0)
    passed = excess <= _LIMIT[constant]
    return Outcome(
        factor(excess / _LIMIT[constant]), f"area test {'passed' if passed else f'off by {share:.0f} %'}"
    )


UNTESTED = 0.5  # what a test that does not apply counts for


def grade(reduced: Reduced, constant: str | None) -> tuple[float, str]:
    """From 0.01 to 1, and what the tests found."""
    ends = end_test(reduced)
    tests = point_test(reduced), area_test(reduced.points, constant)
    value = ends.factor * sum(one.factor if one else UNTESTED for one in tests) / len(tests)
    texts = [one.text for one in (ends, *tests) if one]
    if missing := [name for name, one in zip(("point", "area"), tests, strict=True) if one is None]:
        texts.append(f"no {' or '.join(missing)} test")
    return round(value, 2), "; ".join(texts)


_STRAY = 0.05  # in ln p or in y: five times the limit of the point test
_TIMES_USUAL, _TIMES_NEIGHBOURS = 10.0, 4.0
_FEWEST = 8
_DILUTE = 0.03  # nearer to an end the curve may be steep, and a rounded x moves a point far


def stray_tie_lines(reduced: Reduced) -> Iterator[tuple[int, str]]:
    """Each one's index, and the evidence."""
    x = reduced.points.x
    for misses, what in ((reduced.in_p, "pressure is {:.0%}"), (reduced.in_y, "vapour fraction is {:.2f}")):
        order = np.array([n for n in np.argsort(x) if np.isfinite(misses[n])], dtype=np.intp)
        if len(order) < _FEWEST:
            continue
        sizes = np.abs(misses[order])
        limit = max(_STRAY, _TIMES_USUAL * float(np.median(sizes)))
        alone = sizes[1:-1] > np.maximum(limit, _TIMES_NEIGHBOURS * np.maximum(sizes[:-2], sizes[2:]))
        for n in order[1:-1][alone].tolist():
            if _DILUTE < x[n] < 1 - _DILUTE:
                yield (
                    n,
                    f"Its {what.format(abs(misses[n]))} off the curve of the series' other tie lines.",
                )


# Sums of the deviations in ln p, in y and at the ends. Sound series have about 0.02.
_GROSS, _CONSISTENT, _TIMES_BETTER = 0.1, 0.06, 5.0


class Reading(NamedTuple):
    check: str
    how: str
    points: Boiling


def inconsistency(reduced: Reduced) -> float:
    return float(np.nansum([*mean_deviations(reduced), *np.abs(end_deviations(reduced))]))


def other_readings(given: Reduced) -> Iterator[Reading]:
    """None for a series that is not grossly off as it stands."""
    points = given.points
    if inconsistency(given) < _GROSS or not points.both_volatile:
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
    # Without a vapour, only the two ends can tell.
    told = np.isfinite(other.in_y).any() or np.isfinite(end_deviations(other)).all()
    if not (told and after < min(_CONSISTENT, before / _TIMES_BETTER)):
        return None
    return (
        f"The tie lines miss the pure vapour pressures and the Gibbs-Duhem relation by {100 * before:.0f} % "
        f"in all, and by {100 * after:.1f} % with {reading.how}."
    )
