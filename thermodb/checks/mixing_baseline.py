"""A ternary's table that starts from a mixture, and counts its excess from there."""

from collections.abc import Iterator

import numpy as np

from thermodb.checks.flags import flag_points, state_text
from thermodb.core.findings import MIXING_BASELINE, Finding
from thermodb.core.properties import property_of
from thermodb.store.stored import StoredDataset

# An excess that passes through zero is small beside it too, and rounds to zero only near a pure liquid.
_LEAST_FRACTION = 0.05


def check(table: StoredDataset) -> Iterator[Finding]:
    if len(table.compounds) < 3 or not property_of(table.property).excess:
        return
    edge = ((table.x == 0).sum(axis=1) == 1) & ((table.x >= _LEAST_FRACTION).sum(axis=1) == 2)
    if edge.any() and not table.values[edge].any():
        evidence = (
            f"The binary that the third liquid is added to has exactly 0 "
            f"(at {state_text(table, int(edge.argmax()))})."
            " That marks the start of mixing, so the values leave out the binary's own excess."
        )
        yield flag_points(MIXING_BASELINE, table, np.arange(len(table)), evidence)
