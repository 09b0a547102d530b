"""Van Ness's point test: the vapour that follows from T, p and x must be the measured one."""

import numpy as np

from thermodb.checks.equilibria.boiling import Outcome, Reduced, factor

_LIMIT = 0.01  # of the mean deviations in ln p and in y, as in Kang et al. (2010)


def deviations(reduced: Reduced) -> tuple[float, float]:
    """The means in ln p and in y. The second is NaN without a measured vapour."""
    mixed = reduced.points.mixed
    in_y = np.abs(reduced.in_y[mixed & np.isfinite(reduced.in_y)])
    return float(np.abs(reduced.in_p[mixed]).mean()), float(in_y.mean()) if len(in_y) else np.nan


def check(reduced: Reduced) -> Outcome | None:
    in_p, in_y = deviations(reduced)
    if np.isnan(in_y) or not reduced.points.both_volatile:
        return None
    text = f"point test {100 * in_p:.1f} % in p and {in_y:.3f} in y"
    return Outcome(factor(in_p / _LIMIT, in_y / _LIMIT), text)
