"""The library as one database sees it: with that database's compounds, and beside its papers."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from thermodb.core import nist
from thermodb.core.findings import COPIED_ISOTHERM, KNOWN_FAULT, MIXING_BASELINE, Finding
from thermodb.store.catalog import Catalog
from thermodb.store.library.datasets import library_datasets
from thermodb.store.library.faults import library_findings
from thermodb.store.library.sets import LibrarySet, library_index, library_sets
from thermodb.store.library.sources import library_source
from thermodb.store.set_index import Listed
from thermodb.store.stored import Members, StoredDataset

# These checks need no other paper, so any database finds them.
_FOUND_ALONE = (MIXING_BASELINE, COPIED_ISOTHERM, KNOWN_FAULT)


class Library:
    def __init__(self, catalog: Catalog) -> None:
        self._catalog = catalog
        self.sets = lru_cache(4000)(self._sets)

    def _keys(self, members: Members) -> list[str]:
        """None at all if the library lacks one of the compounds."""
        compounds = self._catalog.compounds_by_id(members).values()
        keys = [key for key in map(self._catalog.library_key, compounds) if key]
        return keys if len(set(keys)) == len(members) else []

    def _sets(self, members: Members) -> list[LibrarySet]:
        compounds = self._catalog.compounds_by_id(members).values()
        keys = self._keys(members)
        return library_sets(dict(zip(keys, compounds, strict=True))) if keys else []

    def index(self) -> Iterator[tuple[Members, Listed]]:
        ids = {self._catalog.library_key(one): one.id for one in self._catalog.compounds[::-1]}
        return ((tuple(sorted(ids[key] for key in keys)), one) for keys, one in library_index())

    def beyond(self, members: Members, tables: Sequence[StoredDataset]) -> list[LibrarySet]:
        """The sets that rest on a paper which is not among the system's `tables`."""
        return [one for one in self.sets(members) if _lacks(tables, one.paper_keys)]

    def findings(self, members: Members, tables: Sequence[StoredDataset]) -> list[Finding]:
        """Those on NIST's files that the database cannot reach by itself, for want of the other papers."""
        system = "+".join(sorted(self._keys(members)))
        archived = (table for table in tables if system and nist.is_from_archive(table.source))
        found = [one for table in archived for one in library_findings(table, system)]
        found = [one for one in found if one.check not in _FOUND_ALONE]
        needed = found and (
            self.beyond(members, tables) or _lacks(tables, [one.source for one in library_datasets(system)])
        )
        return found if needed else []


def _lacks(tables: Sequence[StoredDataset], keys: Sequence[str]) -> bool:
    """Another edition of a paper stands for it."""
    own, works = {table.source.key for table in tables}, {table.source.work for table in tables}
    return any((paper := library_source(key)) and paper.work not in works for key in keys if key not in own)
