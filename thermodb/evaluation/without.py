"""The evaluations as they would be if one paper had never been written."""

from collections.abc import Iterator

from thermodb.checks.observations import measurer
from thermodb.core.records import Source
from thermodb.evaluation.evaluations import Evaluations, members_in, subsystems
from thermodb.evaluation.system import Evaluation
from thermodb.store.catalog import Catalog
from thermodb.store.series import Selection
from thermodb.store.sets import works_behind
from thermodb.store.stored import Members, StoredDataset, StoredSet


def _work(source: Source) -> str:
    return source.work or source.key


class Without(Evaluations):
    """Without the paper's other editions too, and without what others quote from it."""

    def __init__(self, catalog: Catalog, source: Source) -> None:
        super().__init__(catalog)
        self._work = _work(source)
        ids = [i for i, edition in catalog.sources.items() if _work(edition) == self._work]
        own = (members_in(dataset.compounds) for dataset in catalog.series(Selection(source_ids=ids)))
        self._touched = {part for members in own for part in subsystems(members)}

    def _library_sets(self, members: Members) -> list[StoredSet]:
        """A set cannot be parted from one of its papers, so it goes as a whole."""
        sets = super()._library_sets(members)
        behind = self._catalog.read(works_behind, [stored.id for stored in sets])
        return [stored for stored in sets if self._work not in behind[stored.id]]

    def _is_other(self, dataset: StoredDataset) -> bool:
        return self._work not in (measurer(dataset), _work(dataset.source))

    def is_current(self, members: Members) -> bool:
        return super().is_current(members) and self._touched.isdisjoint(subsystems(members))

    def _made_now(self, members: Members) -> Evaluation:
        return self.evaluate(members, list(filter(self._is_other, self._catalog.tables([members])[members])))

    def datasets(self, selection: Selection) -> Iterator[StoredDataset]:
        return filter(self._is_other, super().datasets(selection))
