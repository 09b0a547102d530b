"""What a check reports."""

from dataclasses import dataclass
from typing import Literal

from thermodb.core.records import Source
from thermodb.store.stored import StoredDataset, StoredSet


@dataclass(frozen=True)
class Finding:
    """An `error` cannot be right as it stands. A `warning` disagrees with something that may be wrong itself.

    It is about `series`, which holds only the points in question, or about parameter `sets`. The fault
    may lie in the `related` points instead.
    """

    check: str
    severity: Literal["error", "warning"]
    message: str
    series: StoredDataset | None = None
    sets: tuple[StoredSet, ...] = ()
    related: tuple[StoredDataset, ...] = ()

    @property
    def source(self) -> Source:
        return self.series.source if self.series is not None else self.sets[0].source
