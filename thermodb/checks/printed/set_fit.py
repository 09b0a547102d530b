"""A correlation must fit its paper's points as well as the paper says."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from thermodb.checks.printed import wording
from thermodb.checks.printed.scope import Scope
from thermodb.checks.printed.trial import Trial, is_correlation, own_points, trial_of
from thermodb.checks.printed.verdict import Status, Verdict
from thermodb.core.arrays import Mask
from thermodb.core.state import State
from thermodb.engine.sets import in_range
from thermodb.store.stored import StoredSet

CHECK = "set_fit"
_HOPELESS = 3.0  # times the limit


def check(scope: Scope, stored: StoredSet) -> Iterator[Verdict]:
    trial = trial_of(scope, stored)
    if trial is None:
        points = own_points(scope, stored) if is_correlation(stored) else None
        if points and not in_range(stored, points.state).any():
            message = "The paper has points of this system, but none at this set's state."
            yield Verdict(CHECK, "unchecked", message, (stored,))
        return
    counted = trial.sound & ~trial.outliers
    if not counted.any():
        return
    typical, largest = trial.typical(trial.residuals[counted]), np.abs(trial.residuals[counted]).max()
    misfit = max(typical / trial.expected.typical, largest / trial.expected.single)
    status: Status = "validated" if misfit <= 1 else "suspect" if misfit <= _HOPELESS else "rejected"
    message = (
        f"It {'fits' if misfit <= 1 else 'misses'} {wording.counted(counted.sum(), 'point')} of its source: "
        f"{'mean' if trial.expected.relative else 'rms'} deviation {trial.shown(typical)}, "
        f"at most {trial.shown(largest)} ({trial.expected.stated})."
    )
    if left_out := int((trial.sound & trial.outliers).sum()):
        message += f" That leaves out {wording.counted(left_out, 'outlier')}."
    if misfit > 1 and _fits_swapped(trial, counted):
        message += " It fits with the components swapped."
    yield Verdict(CHECK, status, message, (stored,))


def _fits_swapped(trial: Trial, counted: Mask) -> bool:
    state = trial.points.state
    if len(state.x) != 2:
        return False
    mirrored = replace(trial, points=replace(trial.points, state=State(state.T, state.p, state.x[::-1])))
    return trial.typical(mirrored.residuals[counted]) <= trial.expected.typical
