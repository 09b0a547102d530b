"""A pure liquid's stored values without any fit: enough to tell a gross fault in a mixture's."""

from collections import defaultdict
from collections.abc import Mapping
from statistics import median
from typing import TypeAlias

import numpy as np

from thermodb.checks.observations import Observations
from thermodb.store.stored import StoredDataset

# The sound points of one property, by the compound's id.
PureLiquids: TypeAlias = Mapping[int, Observations]

_AS_CLOSE_K = 0.3  # covers 298 beside 298.15 K


def usual_value(
    pure: Observations | None,
    T: float,
    p: float,
    within: float,
    judged: StoredDataset,
    *,
    own_table: bool = False,
) -> float:
    """The papers' median at the closest state, or NaN if that is more than `within` K away.

    A table that is `judged` is no evidence for itself. Curated tables were checked, so one faulty import
    must not turn the verdict against them. With `own_table`, only that paper's pure-liquid table counts.
    """
    if not pure:
        return np.nan
    distance = np.abs(pure.state.T - T) + np.abs(pure.state.p - p) / 1e6  # 1 MPa does about as much as 1 K
    near, closest = np.flatnonzero(distance <= within + _AS_CLOSE_K), within
    by_paper: dict[str, dict[bool, list[float]]] = defaultdict(lambda: defaultdict(list))
    for n in near[np.argsort(distance[near])].tolist():
        if distance[n] > closest + _AS_CLOSE_K * bool(by_paper):
            break
        one = pure.datasets[pure.owner[n]]
        alone = len(one.system) == 1
        if one.dataset_id == judged.dataset_id or judged.source.kind == "curated" != one.source.kind:
            continue
        if not own_table or (alone and one.source.key == judged.source.key):
            closest = min(closest, distance[n])
            by_paper[(one.quoted_from or one.source).key][alone].append(pure.values[n])
    # The ends of a paper's mixtures may all repeat one fault, so its table of the pure liquid goes first.
    votes = [median(own[True] or own[False]) for own in by_paper.values()]
    return float(median(votes)) if votes else np.nan
