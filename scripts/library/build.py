"""Rebuilds the library from NIST's archive. On one machine, the same archive gives the same bytes."""

import argparse
import shutil
import tempfile
from collections.abc import Sequence
from pathlib import Path

import thermodb
from scripts.library.compounds import write_compounds
from scripts.library.drafts import library_keys
from scripts.library.evaluated import write_evaluation
from scripts.library.literature import write_literature
from scripts.library.mlir_refit import write_mlir_groups
from scripts.library.predictors import write_predictors
from scripts.library.tables import digest_of, finish
from thermodb.core.resources import SHIPPED_LIBRARY
from thermodb.importing.seeding import with_compounds
from thermodb.store.library import edition, version_in

MOST_BYTES = 60_000_000


def build(archives: Sequence[Path], work: Path, progress: bool = False) -> Path:
    """Builds the library under `work` and returns its folder. An interrupted build resumes its import.

    The five curated papers are left out: they are loaded on top of the library, as a user's papers are.
    """
    path, folder = work / "archive.sqlite", work / "library"
    if not path.exists():
        with_compounds(path).close()
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    with thermodb.connect(path) as db:
        db.import_files(sorted(archives), progress=progress)
        db.evaluate(progress=progress)
        write_compounds(db, folder)
        keys = library_keys(db, folder)
        write_predictors(db, folder, keys)
        write_mlir_groups(db, folder)
        write_literature(db, folder, keys)
        write_evaluation(db, folder, keys)
    finish(folder, 1)
    return folder


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("archives", nargs="+", type=Path, help="NIST's archive, or its parts")
    parser.add_argument("--work", type=Path, help="keep the evaluated database in this folder")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        (work := options.work or Path(scratch)).mkdir(parents=True, exist_ok=True)
        folder = build(options.archives, work, progress=True)
        last = edition(version_in(SHIPPED_LIBRARY))
        finish(folder, last if digest_of(folder) == digest_of(SHIPPED_LIBRARY) else last + 1)
        size = sum(path.stat().st_size for path in folder.iterdir())
        if size > MOST_BYTES:
            raise SystemExit(f"The library would take {size:,} bytes, and may take {MOST_BYTES:,}.")
        shutil.rmtree(SHIPPED_LIBRARY, ignore_errors=True)
        shutil.copytree(folder, SHIPPED_LIBRARY)
    print(f"Wrote {size:,} bytes to {SHIPPED_LIBRARY}.")


if __name__ == "__main__":
    main()
