"""The pure liquids' usual values, against which several checks hold a mixture's table."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from statistics import median
from typing import TypeAlias

import numpy as np

from thermodb.checks.flags import value_text
from thermodb.checks.observations import Observations, state_of
from thermodb.checks.thresholds import NEAR_PURE_STATE_K, SAME_PURE_STATE_K
from thermodb.core.arrays import Mask
from thermodb.store.stored import StoredDataset

# The sound points of one property, by the compound's id.
PureLiquids: TypeAlias = Mapping[int, Observations]


def usual_value(
    pure: Observations | None,
    T: float,
    p: float,
    within_K: float,
    judged: StoredDataset,
    *,
    own_table: bool = False,
) -> float:
    """The median over papers at the closest state, or NaN if there is none `within_K`.

    The table that is being `judged` does not count. A curated table is held only against other curated
    ones, so that a faulty import cannot discredit it. With `own_table`, only the judged paper's table of
    the pure liquid counts.
    """
    if not pure:
        return np.nan
    distance = np.abs(pure.state.T - T) + np.abs(pure.state.p - p) / 1e6  # 1 MPa does about as much as 1 K
    near, closest = np.flatnonzero(distance <= within_K + SAME_PURE_STATE_K), within_K
    pure_tables: dict[str, list[float]] = defaultdict(list)
    mixture_ends: dict[str, list[float]] = defaultdict(list)
    for n in near[np.argsort(distance[near])].tolist():
        if distance[n] > closest + (SAME_PURE_STATE_K if pure_tables or mixture_ends else 0.0):
            break
        dataset = pure.datasets[pure.owner[n]]
        is_pure_table = len(dataset.system) == 1
        if dataset.dataset_id == judged.dataset_id:
            continue
        if judged.source.kind == "curated" and dataset.source.kind != "curated":
            continue
        if own_table and not (is_pure_table and dataset.source.key == judged.source.key):
            continue
        closest, paper = min(closest, distance[n]), (dataset.quoted_from or dataset.source).key
        (pure_tables if is_pure_table else mixture_ends)[paper].append(pure.values[n])
    # The ends of a paper's mixtures may all repeat one fault, so its table of the pure liquid is preferred.
    medians = [median(values) for values in (mixture_ends | pure_tables).values()]
    return float(median(medians)) if medians else np.nan


def fullest_isotherm(table: StoredDataset, mixed: Mask, pure: PureLiquids) -> tuple[Mask, list[float]] | None:
    """The `mixed` points at the table's most frequent T and p, and the pure liquids' values there.

    None unless all the pure liquids are known.
    """
    if not mixed.any() or not all(pure.get(compound.id) for compound in table.compounds):
        return None
    state = state_of(table)
    labels = state.T.round() + 1e4 * (state.p / 1e6).round()
    isotherm = mixed & (labels == Counter(labels[mixed].tolist()).most_common(1)[0][0])
    T, p = state.T[isotherm][0], state.p[isotherm][0]
    ends = [usual_value(pure[compound.id], T, p, NEAR_PURE_STATE_K, table) for compound in table.compounds]
    return (isotherm, ends) if all(end > 0 for end in ends) else None


def pure_values_text(table: StoredDataset, values: Sequence[float]) -> str:
    pairs = zip(table.compounds, values, strict=True)
    return " and ".join(f"{value_text(table, value)} ({compound.name})" for compound, value in pairs)
