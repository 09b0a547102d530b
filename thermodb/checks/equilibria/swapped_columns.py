"""A table that is consistent only when it is read with its components or its phases exchanged."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from thermodb.checks.equilibria import point_test, pure_ends
from thermodb.checks.equilibria.boiling import Boiling, Reduced
from thermodb.checks.verdicts import SWAPPED

SWAPPED_PHASES = "swapped_phases"
# Sums of the deviations in ln p, in y and at the ends. Sound series have about 0.02.
_GROSS, _CONSISTENT, _TIMES_BETTER = 0.1, 0.06, 5.0


class Reading(NamedTuple):
    check: str
    how: str
    points: Boiling


def inconsistency(reduced: Reduced) -> float:
    return float(np.nansum([*point_test.deviations(reduced), *np.abs(pure_ends.deviations(reduced))]))


def other_readings(given: Reduced) -> Iterator[Reading]:
    """None for a series that is not grossly off as it stands."""
    points = given.points
    if inconsistency(given) < _GROSS or not points.both_volatile:
        return
    x, y = points.x, points.y
    yield Reading(SWAPPED, "the components exchanged", replace(points, x=1 - x, y=1 - y))
    if np.isfinite(y).all():
        yield Reading(SWAPPED_PHASES, "liquid and vapour exchanged", replace(points, x=y, y=x))
        yield Reading(SWAPPED, "the components exchanged in the vapour", replace(points, y=1 - y))
        yield Reading(SWAPPED, "the components exchanged in the liquid", replace(points, x=1 - x))


def check(given: Reduced, reading: Reading, other: Reduced) -> str | None:
    """The evidence, if the other reading is the right one."""
    before, after = inconsistency(given), inconsistency(other)
    # Without a vapour, only the two ends can tell.
    told = np.isfinite(other.in_y).any() or np.isfinite(pure_ends.deviations(other)).all()
    if not (told and after < min(_CONSISTENT, before / _TIMES_BETTER)):
        return None
    return (
        f"The tie lines miss the pure vapour pressures and the Gibbs-Duhem relation by {100 * before:.0f} % "
        f"in all, and by {100 * after:.1f} % with {reading.how}."
    )
