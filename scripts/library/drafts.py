"""Loads a partly written library, so that later build steps see it as thermodb will."""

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
    """Yields the catalog of the library in `folder`, and its compounds by library key."""
    with closing(create_empty()) as store:
        with store.write() as connection:
            load_library(connection, folder)
        catalog = Catalog(store)
        keys = dict(catalog.read(Sql.tuples, "SELECT id, library_key FROM compounds"))
        yield catalog, {keys[compound.id]: compound for compound in catalog.compounds}


def library_keys(db: Database, folder: Path) -> dict[int, str]:
    """Maps each compound id in `db` to its library key."""
    with loaded(folder) as (library, compounds):
        key_by_library_id, keys = {compound.id: key for key, compound in compounds.items()}, {}
        for compound in db._engine.catalog.compounds:
            if not (listed := library.read(in_library, compound)):
                raise ValueError(f"The library lacks {compound.name}.")
            keys[compound.id] = key_by_library_id[listed.id]
    return keys
