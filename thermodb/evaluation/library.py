"""What the library adds to the evaluation of a system whose papers are not all stored."""

from collections.abc import Sequence

from thermodb.core.findings import COPIED_ISOTHERM, KNOWN_FAULT, MIXING_BASELINE, Finding
from thermodb.evaluation.gathering import family_of
from thermodb.evaluation.stand_ins import LIBRARY_PAPERS
from thermodb.store.catalog import Catalog
from thermodb.store.evaluations import listed_findings, listed_works
from thermodb.store.sets import works_behind
from thermodb.store.stored import Members, StoredDataset, StoredSet

# These checks need no other paper, so any database repeats them itself.
_NEED_NO_OTHER_PAPER = (MIXING_BASELINE, COPIED_ISOTHERM, KNOWN_FAULT)


def priors(catalog: Catalog, sets: Sequence[StoredSet], tables: Sequence[StoredDataset]) -> list[StoredSet]:
    """Those of the library's `sets` of a system that rest on a paper which is not among its `tables`.

    Any edition of a paper counts as that paper.
    """
    if not sets:
        return []
    works, behind = {table.source.work for table in tables}, catalog.read(works_behind, [s.id for s in sets])
    return [stored for stored in sets if not behind[stored.id] <= works]


def findings(
    catalog: Catalog, members: Members, tables: Sequence[StoredDataset], *, has_priors: bool
) -> list[Finding]:
    """The library's findings on imported files, where the database lacks the other papers behind them."""
    archived = [table for table in tables if table.source.collection]
    listed = catalog.read(listed_findings, members) if archived else []
    flags = (
        row.on(table) for table in archived for row in listed if row.check_name not in _NEED_NO_OTHER_PAPER
    )
    if not (flagged := [finding for finding in flags if finding]):
        return []
    works = {table.source.work for table in tables}
    return flagged if has_priors or not catalog.read(listed_works, members) <= works else []


def rests_on_library(stored: StoredSet) -> bool:
    return stored.in_library or LIBRARY_PAPERS in stored.reported


def prior_of(stored: StoredSet, sets: Sequence[StoredSet]) -> StoredSet | None:
    """Which of a system's `sets` in the library a refit rests on.

    An excess volume may be part of a density, and a refit may have chosen another equation.
    """
    related = [prior for prior in sets if prior.property == stored.property]
    related = related or [prior for prior in sets if stored.property in family_of(str(prior.property))]
    related.sort(key=lambda prior: prior.model != stored.model or prior.property != stored.property)
    return related[0] if related and rests_on_library(stored) else None
