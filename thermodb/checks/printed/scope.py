"""What the checks of printed sets and tables look at, and what they need calculated."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, Protocol, TypeAlias, TypeVar

from thermodb.checks.observations import Observations, is_own, projected
from thermodb.core.arrays import Array, Mask, Parameters, Values
from thermodb.core.findings import Finding, Severity
from thermodb.core.records import Compound, Source
from thermodb.core.region import Span
from thermodb.core.state import State
from thermodb.store.catalog import Catalog
from thermodb.store.series import Selection
from thermodb.store.stored import StoredDataset, StoredSet

Made = TypeVar("Made")
Status: TypeAlias = Literal["validated", "unchecked", "suspect", "rejected"]
SEVERITY_OF_STATUS: Mapping[Status, Severity] = {
    "validated": "passed",
    "unchecked": "remark",
    "suspect": "warning",
    "rejected": "error",
}


class Calculator(Protocol):
    """The engine lies above the checks, so it is passed in. States are in the set's order of components."""

    def equations(self, stored: StoredSet) -> dict[str, Callable[[State], Values]]:
        """What the set by itself gives, by property. Empty where something that it needs is missing."""

    def required_values(self, stored: StoredSet) -> Mapping[str, Parameters]:
        """The values of the other sets that it needs, by role. Empty if one is missing."""

    def limits(self, stored: StoredSet) -> tuple[Span, Span]:
        """Its temperatures and its pressures."""

    def in_range(self, stored: StoredSet, state: State) -> Mask: ...

    def is_liquid(self, compounds: Sequence[Compound], state: State) -> Mask: ...

    def recalculated(self, points: Observations) -> tuple[Array, Array]:
        """One dataset's values and uncertainties from its paper's other data; NaN where those give none."""

    def measurements(self, prop: str, compounds: Sequence[Compound]) -> list[StoredDataset]:
        """All papers' points, with the flagged ones marked."""

    def remember(self, key: Hashable, make: Callable[[], Made]) -> Made:
        """`make()`, computed once for this revision of the database."""


@dataclass
class Scope:
    """The `sources` to audit, by id, or None for all. Other sources still serve as evidence."""

    catalog: Catalog
    calculator: Calculator
    sources: dict[int, Source] | None = None

    def includes(self, source: Source) -> bool:
        return self.sources is None or source in self.sources.values()

    @property
    def sets(self) -> list[StoredSet]:
        """The parameter sets to audit, rejected ones included."""
        return [stored for stored in self.catalog.parameter_sets if self.includes(stored.source)]

    @property
    def transcribed(self) -> list[Source]:
        """The sources that keep their tables' rows and derived columns, which ThermoML does not."""
        sources = self.catalog.sources if self.sources is None else self.sources
        return [source for source in sources.values() if source.kind in ("curated", "user")]

    def datasets_of(self, source: Source) -> list[StoredDataset]:
        """All the liquid's points that a source prints, rejected ones included."""

        def read() -> list[StoredDataset]:
            ids = list(self.catalog.find_sources(source.key))
            datasets = self.catalog.series(Selection(source_ids=ids, liquid_only=True, include_rejected=True))
            return [dataset for dataset in datasets if dataset.source.key == source.key]

        return self.calculator.remember(("printed", source.key), read)

    def own_points(self, source: Source, prop: str, compounds: Sequence[Compound]) -> Observations:
        """The points that a source worked with: not those that it only quotes for comparison."""

        def gather() -> Observations:
            datasets = [
                projected(dataset, compounds)
                for dataset in self.datasets_of(source)
                if dataset.property == prop and is_own(dataset) and set(compounds) & set(dataset.compounds)
            ]
            return Observations.of(datasets, len(compounds), doubted_too=True)

        return self.calculator.remember(("own", source.key, prop, tuple(compounds)), gather)

    def sound_pure_points(self, source: Source, prop: str, compound: Compound) -> Observations:
        points = self.own_points(source, prop, [compound])
        return points.take(points.sound)


def report_set(check: str, status: Status, evidence: str, stored: StoredSet) -> Finding:
    """The finding of a check that would give the set this status."""
    return Finding(check, SEVERITY_OF_STATUS[status], evidence, set_id=stored.id)
