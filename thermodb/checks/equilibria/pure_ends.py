"""A series must end at the vapour pressures of its pure liquids."""

import numpy as np

from thermodb.checks.equilibria.boiling import Outcome, Reduced, factor
from thermodb.core.arrays import Array

_LIMIT = 0.01  # of ln p, as in Kang et al. (2010)
_NEAR = 0.2  # the mole fraction from which they extrapolate to an end


def deviations(reduced: Reduced) -> Array:
    """Of ln p at each end: measured, or else extrapolated. NaN for an end that the series stays away from."""
    points, found = reduced.points, np.full(2, np.nan)
    for n, other in enumerate((1.0 - points.x, points.x)):
        if (pure := other == 0).any():
            found[n] = np.mean(np.log(points.p[pure] / points.saturation[n, pure]))
        elif other.min() < _NEAR and points.saturation[n, 0] > 0:
            found[n] = reduced.at_ends[n]
    return found


def check(reduced: Reduced) -> Outcome:
    """The mean deviation of all points stands in for an end that is not reached."""
    ends = np.abs(deviations(reduced))
    shown = " and ".join(f"{100 * one:.1f} %" for one in ends[np.isfinite(ends)])
    ends[np.isnan(ends)] = np.abs(reduced.in_p).mean()
    return Outcome(factor(*ends / _LIMIT), f"ends off by {shown}" if shown else "no end reached")
