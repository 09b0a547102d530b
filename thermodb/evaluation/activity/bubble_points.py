"""Bubble points beside the evaluated vapour pressures: a grade for each series, and its faults."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre

from thermodb.checks.tie_lines import TieLines
from thermodb.checks.vle_consistency import (
    Boiling,
    Reduced,
    evidence_of_swap,
    grade,
    other_readings,
    stray_tie_lines,
)
from thermodb.core.arrays import Array, Indices, Mask
from thermodb.core.errors import FitError
from thermodb.core.findings import STRAY_POINT, Finding
from thermodb.evaluation.activity import thresholds
from thermodb.evaluation.correlation import Correlation, at_1_atm
from thermodb.evaluation.gathering import SystemSets
from thermodb.evaluation.uncertainty import uncertainty
from thermodb.fitting.fitter import fit
from thermodb.fitting.weights import Errors
from thermodb.models.activity.vapor import Vapor, is_nonvolatile
from thermodb.models.constants import VAPOR_PRESSURE_EXPONENT
from thermodb.store.stored import Grade

_LEGENDRE_SLOPES = legendre.legder(np.eye(thresholds.BARKER_MOST_TERMS))


def vapor_pressures(system: SystemSets) -> list[Correlation | None] | None:
    """One a component, with None for a non-volatile one. No list if a volatile one has no sound set."""
    correlations: list[Correlation | None] = []
    for compound in system.compounds:
        if is_nonvolatile(compound):
            correlations.append(None)
        elif (pure := system.of("vapor_pressure", compound)) and pure.stored.status != "suspect":
            correlations.append(pure)
        else:
            return None
    return correlations


def _saturation(pure: Sequence[Correlation | None], T: Array) -> tuple[Array, Array]:
    """The vapour pressures and their relative uncertainties."""
    pressures, errors = np.zeros((2, 2, len(T)))
    isotherms, places = np.unique(T, return_inverse=True)
    for n, correlation in enumerate(pure):
        if correlation:
            values = correlation.continued(state := at_1_atm(isotherms))
            pressures[n], errors[n] = values[places], (uncertainty(correlation, state) / values)[places]
    return pressures, errors


def boiling_of(
    series: Sequence[TieLines], pure: Sequence[Correlation | None], vapor: Vapor
) -> list[tuple[Boiling, Indices]]:
    """Of each series, the sound tie lines that can be described, and their places in it."""
    T, p, x, y, u_T, u_p, sound = (
        np.concatenate([getattr(lines, name) for lines in series])
        for name in ("T", "p", "x", "y", "u_T", "u_p", "sound")
    )
    saturation, errors = _saturation(pure, T)
    u_stated = np.hypot(np.nan_to_num(u_p / p), np.nan_to_num(VAPOR_PRESSURE_EXPONENT * u_T / T))
    measured_y = y[:, 0] if all(pure) else np.full(len(T), np.nan)
    ideal = Boiling(T, p, x[:, 0], measured_y, saturation, errors, u_stated)
    y_both = np.array([ideal.vapor, 1 - ideal.vapor])
    pressure = np.where(np.isnan(p), (x.T * saturation).sum(axis=0), p)
    real = saturation / vapor.correction(T, pressure, y_both, saturation)
    points = Boiling(T, p, x[:, 0], measured_y, real, errors, u_stated)
    keep = sound & vapor.describes(T, pressure) & (pressure > 0) & np.isfinite(x[:, 0] + real.sum(axis=0))
    keep &= np.hypot(*(y_both * errors)) < thresholds.USELESS_SATURATION_ERROR
    keep &= np.isfinite(p) | np.isfinite(measured_y)
    starts = np.cumsum([0, *map(len, series)])
    places = [np.flatnonzero(keep[a:b]) for a, b in pairwise(starts)]
    return [(points.take(start + kept), kept) for start, kept in zip(starts, places, strict=False)]


class Screened(NamedTuple):
    grade: Grade | None
    findings: list[Finding]
    sound: Mask


def screen(series: TieLines, points: Boiling) -> Screened:
    """`points` are the tie lines of `series`, in the same order."""
    sound, places = np.ones(len(points), dtype=bool), np.flatnonzero(np.isfinite(points.p))
    if (given := _by_barker(points.take(places), series.constant)) is None:
        return Screened(None, [], sound)
    for reading in other_readings(given):
        other = _by_barker(reading.points, series.constant)
        if other and (evidence := evidence_of_swap(given, reading, other)):
            findings = series.take(points.mixed).findings(reading.check, evidence)
            return Screened(Grade(*series.anchor, *grade(given, series.constant)), findings, ~sound)
    findings = []
    for n, evidence in dict(stray_tie_lines(given)).items():
        findings += series.take([places[n]]).findings(STRAY_POINT, evidence)
        sound[places[n]] = False
    if findings:
        given = _by_barker(points.take(places[sound[places]]), series.constant) or given
    return Screened(Grade(*series.anchor, *grade(given, series.constant)), findings, sound)


def _by_barker(points: Boiling, constant: str | None) -> Reduced | None:
    """Barker's method: a flexible G^E and the two ends are fitted to the pressures alone."""
    x = points.x
    mixtures = len(np.unique(x[points.mixed]))
    if mixtures < thresholds.BARKER_FEWEST_MIXTURES or constant is None:
        return None
    terms = min(thresholds.BARKER_MOST_TERMS, mixtures // 2)
    polynomials = legendre.legvander(2 * x - 1, terms - 1)
    slopes = 2 * legendre.legvander(2 * x - 1, thresholds.BARKER_MOST_TERMS - 2) @ _LEGENDRE_SLOPES[:, :terms]
    x1, x2, ends = x[:, None], 1 - x[:, None], np.ones((len(x), 1))
    designs = np.array(
        [
            np.hstack([ends, 0 * ends, x2**2 * (polynomials + x1 * slopes)]),
            np.hstack([0 * ends, ends, x1**2 * (polynomials - x2 * slopes)]),
        ]
    )
    ideal, ln_p = np.array([x, 1 - x]) * points.saturation, np.log(points.p)
    term_sizes = [thresholds.BARKER_TERM_SIZE / (1 + n) for n in range(terms)]
    prior = np.diag(1 / np.array([thresholds.BARKER_END_OFFSET] * 2 + term_sizes))

    def linearise(values: Array) -> tuple[Array, Array]:
        partial = ideal * np.exp(designs @ values)
        p = partial.sum(axis=0)
        rows = ((partial / p)[:, :, None] * designs).sum(axis=0)
        return np.concatenate([ln_p - np.log(p), -prior @ values]), np.vstack([rows, prior])

    errors = Errors(
        np.full(len(x), thresholds.BARKER_SCATTER), np.zeros(len(x), dtype=np.intp), np.zeros((len(x), 0))
    )
    with suppress(FitError):
        solution = fit(linearise, {str(n): 0.0 for n in range(terms + 2)}, errors)
        partial = ideal * np.exp(designs @ solution.values)
        return Reduced(
            points, solution.residuals, points.y - partial[0] / partial.sum(axis=0), solution.values[:2]
        )
    return None
