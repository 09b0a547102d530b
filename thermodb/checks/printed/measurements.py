"""A theory's set, or one whose paper has no points for it, is held against any paper's measurements."""

from collections.abc import Iterator

import numpy as np

from thermodb.checks.observations import Observations, rms
from thermodb.checks.printed import wording
from thermodb.checks.printed.predictions import predictions
from thermodb.checks.printed.scope import Scope
from thermodb.checks.printed.trial import SLACK, trial_of
from thermodb.checks.printed.verdict import Verdict
from thermodb.core.properties import PROPERTIES
from thermodb.core.text import listing
from thermodb.engine.providers.theory import WORST_SOUND_DEVIATION
from thermodb.engine.sets import in_range
from thermodb.store.stored import StoredDataset, StoredSet

CHECK = "against_measurements"
# Relative deviations that pass, where the paper states none that is larger.
_LIMITS = {"density": 0.01, "refractive_index": 0.005}
_OTHER_LIMIT = 0.05
# A refit has seen the points, so it may miss them by only this many times their errors.
_REFIT_LIMIT = 3.0


def check(scope: Scope, stored: StoredSet) -> Iterator[Verdict]:
    trial = trial_of(scope, stored)
    if trial and trial.sound.any():
        return
    for name, predict in predictions(scope.engine, stored).items():
        by_work: dict[str, list[StoredDataset]] = {}
        for dataset in scope.engine.series(name, stored.compounds):
            if dataset.source.edition_of is None or dataset.source == stored.source:
                by_work.setdefault((dataset.quoted_from or dataset.source).key, []).append(dataset)
        shares, expected, count, known = {}, [], 0, PROPERTIES[name]
        for key, found in by_work.items():
            points = Observations.of(found, len(stored.compounds))
            points = points.take(in_range(stored, points.state) & (points.values != 0))
            if len(points):
                with np.errstate(all="ignore"):
                    errors = np.nan_to_num(points.values - predict(points.state), nan=points.values.max())
                shares[key] = rms(errors) / rms(points.values)
                stated = np.hypot(np.nan_to_num(rms(points.uncertainties)), known.floor)
                expected.append(np.hypot(stated / rms(points.values), known.spread))
                count += len(points)
        if not shares:
            continue
        # One paper's gross errors must not condemn a set.
        share = float(np.median(list(shares.values())))
        limit = WORST_SOUND_DEVIATION if known.excess else _LIMITS.get(name, _OTHER_LIMIT)
        if largest := stored.reported.get("max_deviation"):
            limit = max(limit, SLACK * largest.si)
        if stored.refit and not (limit := min(limit, _REFIT_LIMIT * float(np.median(expected)))):
            continue  # nothing says how far these points may scatter
        message = (
            f"Its {PROPERTIES[name].label} deviates by {wording.percent(share)} from "
            f"{wording.counted(count, 'value')} of {listing(shares, 4)} (limit: {wording.percent(limit)})."
        )
        yield Verdict(CHECK, "validated" if share <= limit else "suspect", message, (stored,))
