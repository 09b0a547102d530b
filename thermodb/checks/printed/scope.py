"""What an audit looks at."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from thermodb.checks.observations import Observations, is_own, projected
from thermodb.checks.printed.finding import Finding
from thermodb.core.records import Compound, Source
from thermodb.engine.engine import Engine
from thermodb.store.series import Selection
from thermodb.store.stored import StoredDataset, StoredSet


@dataclass
class Scope:
    """The `sources` to audit, by id, or None for all. Other sources still serve as evidence."""

    engine: Engine
    sources: dict[int, Source] | None = None

    def includes(self, source: Source) -> bool:
        return self.sources is None or source in self.sources.values()

    @property
    def sets(self) -> list[StoredSet]:
        """The parameter sets to audit, rejected ones included."""
        return [stored for stored in self.engine.catalog.parameter_sets if self.includes(stored.source)]

    @property
    def transcribed(self) -> list[Source]:
        """The sources that keep their tables' rows and derived columns, which ThermoML does not."""
        sources = self.engine.catalog.sources if self.sources is None else self.sources
        return [source for source in sources.values() if source.kind in ("curated", "user")]

    def series_of(self, source: Source) -> list[StoredDataset]:
        """All the liquid's points that a source prints, rejected ones included."""

        def read() -> list[StoredDataset]:
            catalog = self.engine.catalog
            ids = list(catalog.find_sources(source.key))
            found = catalog.series(Selection(source_ids=ids, liquid_only=True, include_rejected=True))
            return [dataset for dataset in found if dataset.source.key == source.key]

        return self.engine.remember(("printed", source.key), read)

    def own_points(self, source: Source, property: str, compounds: Sequence[Compound]) -> Observations:
        """The points that a source worked with: not those that it only quotes for comparison."""

        def gather() -> Observations:
            found = [
                projected(dataset, compounds)
                for dataset in self.series_of(source)
                if dataset.property == property
                and is_own(dataset)
                and set(compounds) & set(dataset.compounds)
            ]
            return Observations.of(found, len(compounds), doubted_too=True)

        return self.engine.remember(("own", source.key, property, tuple(compounds)), gather)


Check: TypeAlias = Callable[[Scope], Iterable[Finding]]
