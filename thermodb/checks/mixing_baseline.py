"""A ternary's excess that is counted from a binary mixture, and not from the pure liquids."""

from collections.abc import Iterator

import numpy as np

from thermodb.checks.flags import flag_points, state_text
from thermodb.checks.thresholds import BASELINE_FRACTION
from thermodb.core.findings import MIXING_BASELINE, Finding
from thermodb.core.properties import property_of
from thermodb.store.stored import StoredDataset


def check(table: StoredDataset) -> Iterator[Finding]:
    if len(table.compounds) < 3 or not property_of(table.property).excess:
        return
    edge = ((table.x == 0).sum(axis=1) == 1) & ((table.x >= BASELINE_FRACTION).sum(axis=1) == 2)
    if edge.any() and not table.values[edge].any():
        evidence = (
            f"The binary that the third liquid is added to has exactly 0 "
            f"(at {state_text(table, int(edge.argmax()))})."
            " That marks the start of mixing, so the values leave out the binary's own excess."
        )
        yield flag_points(MIXING_BASELINE, table, np.arange(len(table)), evidence)
