"""The evaluations as they would be if one paper had never been written."""

from collections.abc import Iterator

from thermodb.checks.observations import measurer
from thermodb.core.records import Source
from thermodb.evaluation.evaluations import Evaluations, members_in, subsystems
from thermodb.evaluation.library import Library
from thermodb.evaluation.system import Evaluation
from thermodb.store.catalog import Catalog
from thermodb.store.library.sets import LibrarySet
from thermodb.store.series import Selection
from thermodb.store.stored import Members, StoredDataset


def _work(source: Source) -> str:
    return source.work or source.key


class _LibraryWithout(Library):
    def __init__(self, catalog: Catalog, work: str) -> None:
        super().__init__(catalog)
        self._work = work

    def _sets(self, members: Members) -> list[LibrarySet]:
        """A set cannot be parted from one of its papers, so it goes as a whole."""
        return [one for one in super()._sets(members) if self._work not in map(_work, one.papers(None))]


class Without(Evaluations):
    """Without the paper's other editions too, and without what others quote from it."""

    def __init__(self, catalog: Catalog, source: Source) -> None:
        super().__init__(catalog)
        self._work, self._library = _work(source), _LibraryWithout(catalog, _work(source))
        ids = [i for i, one in catalog.sources.items() if _work(one) == self._work]
        own = (members_in(one.compounds) for one in catalog.series(Selection(source_ids=ids)))
        self._touched = {part for members in own for part in subsystems(members)}

    def _is_other(self, dataset: StoredDataset) -> bool:
        return self._work not in (measurer(dataset), _work(dataset.source))

    def is_current(self, members: Members) -> bool:
        return super().is_current(members) and self._touched.isdisjoint(subsystems(members))

    def _made_now(self, members: Members) -> Evaluation:
        return self.evaluate(members, list(filter(self._is_other, self._catalog.tables([members])[members])))

    def datasets(self, selection: Selection) -> Iterator[StoredDataset]:
        return filter(self._is_other, super().datasets(selection))
