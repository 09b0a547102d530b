"""Grading one isotherm or isobar, and flagging what cannot be right in it."""

from contextlib import suppress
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
from thermodb.core.arrays import Array, Mask
from thermodb.core.errors import FitError
from thermodb.core.findings import STRAY_POINT, Finding
from thermodb.fitting.fitter import fit
from thermodb.fitting.weights import Errors
from thermodb.store.stored import Grade

_FEWEST = 5  # different mixtures
_MOST_TERMS = 5  # of Legendre's series for G^E, as Fredenslund's form of the point test takes
_SCATTER, _END_OFFSET, _TERM = 0.005, 0.03, 2.0  # what is expected of ln p, of an end's ln p and of a term
_SLOPES = legendre.legder(np.eye(_MOST_TERMS))


class Screened(NamedTuple):
    grade: Grade | None
    findings: list[Finding]
    sound: Mask


def screen(series: TieLines, points: Boiling) -> Screened:
    """`points` are the tie lines of `series`, one for one."""
    sound, places = np.ones(len(points), dtype=bool), np.flatnonzero(np.isfinite(points.p))
    if (given := _reduced(points.take(places), series.constant)) is None:
        return Screened(None, [], sound)
    for reading in other_readings(given):
        other = _reduced(reading.points, series.constant)
        if other and (evidence := evidence_of_swap(given, reading, other)):
            findings = series.take(points.mixed).findings(reading.check, evidence)
            return Screened(Grade(*series.anchor, *grade(given, series.constant)), findings, ~sound)
    findings = []
    for n, evidence in dict(stray_tie_lines(given)).items():
        findings += series.take([places[n]]).findings(STRAY_POINT, evidence)
        sound[places[n]] = False
    if findings:
        given = _reduced(points.take(places[sound[places]]), series.constant) or given
    return Screened(Grade(*series.anchor, *grade(given, series.constant)), findings, sound)


def _reduced(points: Boiling, constant: str | None) -> Reduced | None:
    """Barker's method: a flexible G^E and the two ends are fitted to the pressures alone."""
    x = points.x
    mixtures = len(np.unique(x[points.mixed]))
    if mixtures < _FEWEST or constant is None:
        return None
    terms = min(_MOST_TERMS, mixtures // 2)
    series = legendre.legvander(2 * x - 1, terms - 1)
    slopes = 2 * legendre.legvander(2 * x - 1, _MOST_TERMS - 2) @ _SLOPES[:, :terms]
    x1, x2, ends = x[:, None], 1 - x[:, None], np.ones((len(x), 1))
    designs = np.array(
        [
            np.hstack([ends, 0 * ends, x2**2 * (series + x1 * slopes)]),
            np.hstack([0 * ends, ends, x1**2 * (series - x2 * slopes)]),
        ]
    )
    ideal, logs = np.array([x, 1 - x]) * points.saturation, np.log(points.p)
    prior = np.diag(1 / np.array([_END_OFFSET] * 2 + [_TERM / (1 + n) for n in range(terms)]))

    def linearise(values: Array) -> tuple[Array, Array]:
        partial = ideal * np.exp(designs @ values)
        p = partial.sum(axis=0)
        rows = ((partial / p)[:, :, None] * designs).sum(axis=0)
        return np.concatenate([logs - np.log(p), -prior @ values]), np.vstack([rows, prior])

    errors = Errors(np.full(len(x), _SCATTER), np.zeros(len(x), dtype=np.intp), np.zeros((len(x), 0)))
    with suppress(FitError):
        solution = fit(linearise, {str(n): 0.0 for n in range(terms + 2)}, errors)
        partial = ideal * np.exp(designs @ solution.values)
        return Reduced(
            points, solution.residuals, points.y - partial[0] / partial.sum(axis=0), solution.values[:2]
        )
    return None
