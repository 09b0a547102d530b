"""Writes a text dump of the current format, with the user's data of `lab/` in it."""

import os
import sqlite3
import tempfile
from contextlib import closing
from pathlib import Path

import thermodb
from tests.library.subset import write_subset
from tests.thermoml import builder
from thermodb.store.connection import known_formats

HERE = Path(__file__).parent


def fill(lab, folder):
    for key in ("kashiwagi1980", "hevia2018", "benabida2019", "kalantar2013"):  # one paper keeps it short
        lab.remove_source(key)
    lab.add_compound("toluene", formula="C7H8", cas="108-88-3", synonyms=["Toluol"])
    (folder / "paper.xml").write_bytes(builder.isotherm())
    lab.import_files([folder / "paper.xml", HERE / "lab/paper"])
    lab.import_files([HERE / "lab/run.csv"], components=["benzene", "toluene"], source="mylab2026")
    lab.fit("redlich_kister", "excess_molar_volume", ["heptane", "benzene"], terms=2, save=True)


def main():
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch) / "lab.sqlite"
        library = write_subset(Path(scratch) / "library", ["anisole"], "0 dump", ["viscosity"])
        os.environ["THERMODB_LIBRARY"] = os.fspath(library)
        with thermodb.create(path) as lab:
            fill(lab, path.parent)
        with closing(sqlite3.connect(path)) as connection:
            # One compound's constants keep it short.
            connection.execute("DELETE FROM compound_constants WHERE inchikey NOT LIKE 'UHOVQNZJ%'")
            text = "\n".join(connection.iterdump()) + "\n"
    for folder in (scratch, HERE):
        text = text.replace(f"{folder}/", "")
    # A released dump is never written again.
    with (HERE / f"formats/{known_formats()[-1]}.sql").open("x", encoding="utf-8") as file:
        file.write(text)


if __name__ == "__main__":
    main()
