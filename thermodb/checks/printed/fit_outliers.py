"""Points that lie far from their own paper's fit."""

from collections.abc import Iterator

import numpy as np

from thermodb.checks.printed import wording
from thermodb.checks.printed.finding import Finding
from thermodb.checks.printed.scope import Scope
from thermodb.checks.printed.trial import trial_of

CHECK = "fit_outlier"
_GROSS = 2.0  # times the limit


def check(scope: Scope) -> Iterator[Finding]:
    trials = filter(None, (trial_of(scope, stored) for stored in scope.sets))
    seen = set()
    for trial in trials:
        for index in np.flatnonzero(trial.outliers):
            (dataset,) = trial.points.take(np.arange(len(trial.points)) == index).as_datasets()
            if (identity := (dataset.dataset_id, int(dataset.positions[0]))) in seen:
                continue
            seen.add(identity)
            residual = trial.residuals[index]
            message = (
                f"The {wording.point(dataset)} is {trial.shown(abs(residual))} "
                f"{'above' if residual > 0 else 'below'} the {trial.stored.model} set of "
                f"{wording.place(trial.stored)} ({trial.expected.stated})."
            )
            gross = abs(residual) > _GROSS * trial.expected.single
            yield Finding(CHECK, "error" if gross else "warning", message, dataset, (trial.stored,))
