"""One revision of a database as calculations see it, with a cache of the surfaces built from it."""

import threading
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeVar

from thermodb.core.records import Compound
from thermodb.engine.request import Request
from thermodb.evaluation.evaluations import Evaluations
from thermodb.models.model import Tier
from thermodb.store.catalog import Catalog
from thermodb.store.series import Selection
from thermodb.store.stored import StoredDataset, StoredSet

if TYPE_CHECKING:
    from thermodb.engine.choice import Choice
    from thermodb.engine.ends import SystemSurface
    from thermodb.engine.surface import Surface
    from thermodb.evaluation.prediction.predictions import Predictions

Made = TypeVar("Made")

_MOST_REMEMBERED = 4096
_STATUS_ORDER = {"validated": 0, "unchecked": 1, "suspect": 2}


class Engine(ABC):
    """Predicts only with a model that is asked for by name. `predicting()` gives a twin that always may."""

    def __init__(self, catalog: Catalog) -> None:
        self.catalog, self.evaluations = catalog, Evaluations(catalog)
        self.plain, self.predicts = self, False
        self._with_saved_fits = True
        self._memory: dict[Hashable, Any] = {}
        self._lock = threading.Lock()

    @cached_property
    def predictions(self) -> "Predictions":
        from thermodb.evaluation.prediction.predictions import Predictions

        return Predictions(self.catalog, self.evaluations)

    @cached_property
    def _predicting(self) -> "Engine":
        other = type(self)(self.catalog)
        other.evaluations, other.plain, other.predicts = self.evaluations, self, True
        return other

    def predicting(self, wanted: bool = True) -> "Engine":
        return self.plain._predicting if wanted else self.plain

    @cached_property
    def has_saved_fits(self) -> bool:
        return any(stored.saved for stored in self.catalog.parameter_sets)

    @cached_property
    def without_saved_fits(self) -> "Engine":
        other = type(self)(self.catalog)
        other.evaluations, other._with_saved_fits = self.evaluations, False
        return other

    def remember(self, key: Hashable, make: Callable[[], Made]) -> Made:
        """`make()`, computed once. Two threads may both compute it, to the same result."""
        try:
            made: Made = self._memory[key]
        except KeyError:
            made = make()
            with self._lock:
                if len(self._memory) >= _MOST_REMEMBERED:
                    del self._memory[next(iter(self._memory))]
                self._memory[key] = made
        return made

    # The ways to a value need other values in turn. `precedence.RankedEngine` finds them in its table.

    @abstractmethod
    def surface(self, request: Request) -> "SystemSurface":
        """What `calculate` and `function` evaluate. It is empty if nothing serves the whole system."""

    @abstractmethod
    def from_sets(self, request: Request, lowest: Tier = Tier.PREDICTION) -> "Choice":
        """The options that need no formula, down to the tier `lowest`. They are the formulas' inputs."""

    @abstractmethod
    def sets_of_tier(self, request: Request, tier: Tier) -> list["Surface"]:
        """What one tier's sets give without any conversion."""

    def series(
        self, property: str, compounds: Sequence[Compound], source: str | None = None
    ) -> list[StoredDataset]:
        """The liquid's points that are neither rejected nor predicted; with `source`, only that paper's."""

        def read() -> list[StoredDataset]:
            ids = (
                None
                if source is None
                else [n for n, paper in self.catalog.sources.items() if paper.key == source]
            )
            if ids == []:  # no points of that paper are stored
                return []
            datasets = self.evaluations.datasets(Selection([property], compounds, ids, liquid_only=True))
            return [
                dataset
                for dataset in datasets
                if source in (None, dataset.source.key) and dataset.origin != "predicted"
            ]

        return self.remember(("series", property, tuple(compounds), source), read)

    def sets(self, model: str, compounds: Sequence[Compound]) -> list[StoredSet]:
        """A system's sets that are not rejected, in any component order, the most trusted first."""
        wanted = {compound.id for compound in compounds}
        sets = [
            stored
            for stored in self.catalog.parameter_sets
            if stored.model == model
            and stored.status != "rejected"
            and stored.present == wanted
            and (self._with_saved_fits or not stored.saved)
        ]
        # Printed sets come before refits, and a later refit before an earlier one.
        return sorted(
            sets,
            key=lambda stored: (
                _STATUS_ORDER[stored.status],
                stored.refit,
                -stored.id if stored.refit else 0,
            ),
        )
