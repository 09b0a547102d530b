"""What an audit looks at."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import TypeAlias

from thermodb.audit.finding import Finding
from thermodb.engine.engine import Engine
from thermodb.records import Source


@dataclass
class Scope:
    """The `sources` to audit, by id, or None for all. Other sources still serve as evidence."""

    engine: Engine
    sources: dict[int, Source] | None = None

    def includes(self, source: Source) -> bool:
        return self.sources is None or source in self.sources.values()


Check: TypeAlias = Callable[[Scope], Iterable[Finding]]
