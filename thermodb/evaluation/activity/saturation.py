"""Tie lines beside the evaluated vapour pressures of their components."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from thermodb.checks.tie_lines import TieLines
from thermodb.checks.vle_consistency import Boiling
from thermodb.core.arrays import Array, Indices
from thermodb.evaluation.correlation import Correlation, at_1_atm
from thermodb.evaluation.gathering import SystemSets
from thermodb.evaluation.uncertainty import uncertainty
from thermodb.models.activity.vapor import Vapor, is_nonvolatile
from thermodb.models.constants import VAPOR_PRESSURE_EXPONENT

# Where the vapour pressures leave a bubble pressure more uncertain than this, it tells nothing of the liquid.
_MOST_DOUBT = 0.25


def vapor_pressures(known: SystemSets) -> list[Correlation | None] | None:
    """Each component's, or None for one that is not volatile. None in all if one is lacking."""
    found = [None if is_nonvolatile(one) else known.of("vapor_pressure", one) for one in known.compounds]
    pairs = zip(found, known.compounds, strict=True)
    usable = (is_nonvolatile(c) or (one and one.stored.status != "suspect") for one, c in pairs)
    return found if all(usable) else None


def _saturation(pure: Sequence[Correlation | None], T: Array) -> tuple[Array, Array]:
    pressures, doubts = np.zeros((2, 2, len(T)))
    levels, places = np.unique(T, return_inverse=True)
    for n, one in enumerate(pure):
        if one:
            values = one.continued(state := at_1_atm(levels))
            pressures[n], doubts[n] = values[places], (uncertainty(one, state) / values)[places]
    return pressures, doubts


def boiling_of(
    series: Sequence[TieLines], pure: Sequence[Correlation | None], vapor: Vapor
) -> list[tuple[Boiling, Indices]]:
    """Of each series, the sound tie lines that can be described, and their places in it."""
    T, p, x, y, u_T, u_p, sound = (
        np.concatenate([getattr(one, name) for one in series])
        for name in ("T", "p", "x", "y", "u_T", "u_p", "sound")
    )
    saturation, doubt = _saturation(pure, T)
    stated = np.hypot(np.nan_to_num(u_p / p), np.nan_to_num(VAPOR_PRESSURE_EXPONENT * u_T / T))
    measured = y[:, 0] if all(pure) else np.full(len(T), np.nan)
    ideal = Boiling(T, p, x[:, 0], measured, saturation, doubt, stated)
    shares = np.array([ideal.vapor, 1 - ideal.vapor])
    pressure = np.where(np.isnan(p), (x.T * saturation).sum(axis=0), p)
    real = saturation / vapor.correction(T, pressure, shares, saturation)
    points = Boiling(T, p, x[:, 0], measured, real, doubt, stated)
    keep = sound & vapor.describes(T, pressure) & (pressure > 0) & np.isfinite(x[:, 0] + real.sum(axis=0))
    keep &= (np.hypot(*(shares * doubt)) < _MOST_DOUBT) & (np.isfinite(p) | np.isfinite(measured))
    starts = np.cumsum([0, *map(len, series)])
    places = [np.flatnonzero(keep[a:b]) for a, b in pairwise(starts)]
    return [(points.take(start + own), own) for start, own in zip(starts, places, strict=False)]
