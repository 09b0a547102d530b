"""Tables and lists as pages of plain JSON values."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

DEFAULT_LIMIT = 100


def plain(value: Any) -> Any:
    """`value` with Python's own types throughout, and None for NaN and infinity, which JSON lacks."""
    if isinstance(value, np.generic | np.ndarray):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    if value is pd.NA or (isinstance(value, float) and not math.isfinite(value)):
        return None
    return value


def rows(frame: pd.DataFrame) -> list[dict[str, Any]]:
    return [plain(row) for row in frame.to_dict("records")]


def page(items: list[Any], total: int, limit: int, offset: int) -> dict[str, Any]:
    return {"total": total, "limit": limit, "offset": offset, "items": items}


def page_of_frame(frame: pd.DataFrame, limit: int, offset: int) -> dict[str, Any]:
    return page(rows(frame.iloc[offset : offset + limit]), len(frame), limit, offset)


def page_of_list(
    entries: Sequence[Any], describe: Callable[[Any], Any], limit: int, offset: int
) -> dict[str, Any]:
    items = [plain(describe(item)) for item in entries[offset : offset + limit]]
    return page(items, len(entries), limit, offset)
