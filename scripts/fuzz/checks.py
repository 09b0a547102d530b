"""Invariants that every reader's datasets must satisfy."""

import math

from thermodb.core.records import Dataset


def check_numbers(dataset: Dataset) -> None:
    assert all(map(math.isfinite, dataset.values))
    assert all(u is None or 0 < u < math.inf for u in dataset.uncertainties)
    assert all(T is None or T > 0 for T in dataset.T)
    for x in zip(*dataset.x, strict=True):
        assert set(x) == {None} or (0 <= min(x) <= max(x) <= 1 and math.isclose(sum(x), 1)), x
