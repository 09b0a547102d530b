"""The area test: by the Gibbs-Duhem relation, ln(γ1/γ2) integrates to zero over an isotherm."""

import numpy as np
from numpy.polynomial import legendre

from thermodb.checks.equilibria.boiling import Boiling, Outcome, factor

# The net area in per cent of the whole. An isobar may exceed Herington's allowance for its heat of mixing.
_LIMIT = {"T": 5.0, "p": 10.0}
_HERINGTON = 150.0
_SMALL_AREA = 0.03  # a nearly ideal mixture has no area to compare with, and passes below this
_NEAR_END, _WIDEST_GAP, _FEWEST = 0.2, 0.3, 6  # the curve must be measured all the way
_GRID = np.linspace(-0.99, 0.99, 100)


def check(points: Boiling, constant: str | None) -> Outcome | None:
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
