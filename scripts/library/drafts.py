"""The library as far as it is written, read back as the product will read it."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from thermodb import Database
from thermodb.core.records import Compound
from thermodb.store.catalog import Catalog
from thermodb.store.identity import in_library
from thermodb.store.library import load_library
from thermodb.store.migrate import create_empty
from thermodb.store.sql import Sql


@contextmanager
def loaded(folder: Path) -> Iterator[tuple[Catalog, dict[str, Compound]]]:
    """With its compounds by key."""
    with closing(create_empty()) as store:
        with store.write() as connection:
            load_library(connection, folder)
        catalog = Catalog(store)
        keys = dict(catalog.read(Sql.tuples, "SELECT id, library_key FROM compounds"))
        yield catalog, {keys[compound.id]: compound for compound in catalog.compounds}


def library_keys(db: Database, folder: Path) -> dict[int, str]:
    """For the compounds of the database that the library is made from, by their ids there."""
    with loaded(folder) as (library, compounds):
        key_by_library_id, keys = {compound.id: key for key, compound in compounds.items()}, {}
        for compound in db._engine.catalog.compounds:
            if not (listed := library.read(in_library, compound)):
                raise ValueError(f"The library lacks {compound.name}.")
            keys[compound.id] = key_by_library_id[listed.id]
    return keys
