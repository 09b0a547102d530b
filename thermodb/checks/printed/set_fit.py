"""A correlation must fit its paper's points as well as the paper says, and no point may lie far from it."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from thermodb.checks.flags import count_text, point_text, report_points
from thermodb.checks.printed.scope import Scope, Status, report_set
from thermodb.checks.printed.trial import Trial, fitted_points, is_correlation, trial_of
from thermodb.checks.thresholds import GROSS_OUTLIER, REJECTED_MISFIT
from thermodb.core.arrays import Mask
from thermodb.core.findings import FIT_OUTLIER, SET_FIT, Finding
from thermodb.core.state import State
from thermodb.store.stored import StoredSet


def set_fit(scope: Scope, stored: StoredSet) -> Iterator[Finding]:
    trial = trial_of(scope, stored)
    if trial is None:
        points = fitted_points(scope, stored) if is_correlation(stored) else None
        if points and not scope.calculator.in_range(stored, points.state).any():
            evidence = "The paper has points of this system, but none at this set's state."
            yield report_set(SET_FIT, "unchecked", evidence, stored)
        return
    counted, allowed = trial.sound & ~trial.outliers, trial.allowed
    if not counted.any():
        return
    typical, largest = trial.typical(trial.residuals[counted]), np.abs(trial.residuals[counted]).max()
    misfit = max(typical / allowed.typical, largest / allowed.single)
    status: Status = "validated" if misfit <= 1 else "suspect" if misfit <= REJECTED_MISFIT else "rejected"
    evidence = (
        f"It {'fits' if misfit <= 1 else 'misses'} {count_text(counted.sum(), 'point')} of its source: "
        f"{'mean' if allowed.relative else 'rms'} deviation {trial.text(typical)}, "
        f"at most {trial.text(largest)} ({allowed.origin})."
    )
    if left_out := int((trial.sound & trial.outliers).sum()):
        evidence += f" That leaves out {count_text(left_out, 'outlier')}."
    if misfit > 1 and _fits_swapped(trial, counted):
        evidence += " It fits with the components swapped."
    yield report_set(SET_FIT, status, evidence, stored)


def _fits_swapped(trial: Trial, counted: Mask) -> bool:
    state = trial.points.state
    if len(state.x) != 2:
        return False
    swapped = replace(trial, points=replace(trial.points, state=State(state.T, state.p, state.x[::-1])))
    return trial.typical(swapped.residuals[counted]) <= trial.allowed.typical


def fit_outliers(scope: Scope) -> Iterator[Finding]:
    """Each point once, beside the first set that it is far from."""
    reported = set()
    for trial in filter(None, (trial_of(scope, stored) for stored in scope.sets)):
        stored = trial.stored
        place = stored.label.removeprefix(stored.source.key).strip() or "the set"
        for index in np.flatnonzero(trial.outliers):
            point, residual = trial.points.point(index), trial.residuals[index]
            evidence = (
                f"The {point_text(point)} is {trial.text(abs(residual))} "
                f"{'above' if residual > 0 else 'below'} the {stored.model} set of {place} "
                f"({trial.allowed.origin})."
            )
            gross = abs(residual) > GROSS_OUTLIER * trial.allowed.single
            finding = report_points(
                FIT_OUTLIER, "error" if gross else "warning", evidence, point, (), stored.id
            )
            if finding.points not in reported:
                reported.add(finding.points)
                yield finding
