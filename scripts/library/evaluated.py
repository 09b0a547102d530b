"""Writes the library's sets and its list of faults."""

from pathlib import Path

from thermodb import Database
from thermodb.store.library import faults
from thermodb.store.library.compounds import LibraryCompounds
from thermodb.store.library.sets import write_sets
from thermodb.store.library.table import write_table
from thermodb.store.series import Selection


def write_evaluation(db: Database, folder: Path) -> None:
    """`db` is evaluated, and `folder` already has the library's compounds."""
    catalog, library = db._engine.catalog, LibraryCompounds(folder)
    stored = (compound for compound in catalog.compounds if compound.id > 0)
    keys = {compound.id: key for compound in stored if (key := library.key_of(compound))}
    # A paper that lists one substance twice has it stored twice. The first entry gets the key.
    first = {key: i for i, key in sorted(keys.items(), reverse=True)}
    systems = [one for one in catalog.systems_with(Selection()) if all(first[keys[i]] == i for i in one)]
    write_sets(folder, catalog.evaluated_sets(systems), keys)
    tables = catalog.datasets(catalog.findings)
    rows = [
        faults.fault_row(tables[i], finding, "+".join(sorted(keys[n] for n in members)))
        for i, found in sorted(catalog.findings.items())
        for members, finding in found
    ]
    write_table(folder / faults.FILE, faults.COLUMNS, rows)
