"""Building a database from the seeds."""

from pathlib import Path

from thermodb.core.resources import SEEDS, library_folder
from thermodb.evaluation.run import evaluate
from thermodb.importing.refits import add_refits, judge
from thermodb.readers.seeds import Folder, read_compounds, read_seed_folder
from thermodb.store.catalog import Catalog
from thermodb.store.connection import Store
from thermodb.store.library import load_library
from thermodb.store.migrate import create_empty
from thermodb.store.writer import Writer


def with_compounds(path: Path | None) -> Store:
    """A new SQLite database with the curated compounds alone, in a file or else in memory."""
    store = create_empty(path)
    with Writer.open(store) as writer:
        for compound in read_compounds(Folder(SEEDS)):
            writer.add_compound(compound, "curated")
    return store


def with_library(path: Path | None, library: Path) -> Store:
    store = with_compounds(path)
    with store.write() as connection:
        load_library(connection, library)
    return store


def build_database(path: Path, *, apply_errata: bool = True) -> Store:
    """With the library and every paper of the seeds."""
    return add_papers(with_library(path, library_folder()), apply_errata=apply_errata)


def add_papers(store: Store, *, apply_errata: bool = True) -> Store:
    resolve = Catalog(store).compound
    folders = sorted(manifest.parent for manifest in SEEDS.glob("*/source.toml"))
    papers = [read_seed_folder(folder, resolve=resolve, apply_errata=apply_errata) for folder in folders]
    with Writer.open(store) as writer:
        for paper in papers:
            writer.add(paper)
        for paper in papers:
            add_refits(writer, paper.source.key, paper.refits)
    evaluate(store)
    with Writer.open(store) as writer:
        judge(writer, [paper.source.key for paper in papers])
    return store
