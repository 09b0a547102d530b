"""A tie line far off the curve that its neighbours follow."""

from collections.abc import Iterator

import numpy as np

from thermodb.checks.equilibria.boiling import Reduced

_GROSS = 0.05  # in ln p or in y: five times the limit of the point test
_TIMES_USUAL, _TIMES_NEIGHBOURS = 10.0, 4.0
_FEWEST = 8
_DILUTE = 0.03  # nearer to an end the curve may be steep, and a rounded x moves a point far


def check(reduced: Reduced) -> Iterator[tuple[int, str]]:
    """Each one's index, and the evidence."""
    x = reduced.points.x
    for misses, what in ((reduced.in_p, "pressure is {:.0%}"), (reduced.in_y, "vapour fraction is {:.2f}")):
        order = np.array([n for n in np.argsort(x) if np.isfinite(misses[n])], dtype=np.intp)
        if len(order) < _FEWEST:
            continue
        sizes = np.abs(misses[order])
        limit = max(_GROSS, _TIMES_USUAL * float(np.median(sizes)))
        alone = sizes[1:-1] > np.maximum(limit, _TIMES_NEIGHBOURS * np.maximum(sizes[:-2], sizes[2:]))
        for n in order[1:-1][alone].tolist():
            if _DILUTE < x[n] < 1 - _DILUTE:
                yield (
                    n,
                    f"Its {what.format(abs(misses[n]))} off the curve of the series' other tie lines.",
                )
