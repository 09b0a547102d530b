"""Reads a paper's folder in the format of docs/reference/seeds.md."""

import hashlib
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from thermodb.core.errors import InputError, ReadError
from thermodb.core.records import Compound, Paper, Sample
from thermodb.core.text import name_key
from thermodb.readers.seeds.files import Folder, read_compounds
from thermodb.readers.seeds.manifest import read_manifest
from thermodb.readers.seeds.tables import TableReader

__all__ = ["Folder", "read_compounds", "read_seed_folder"]


def read_seed_folder(
    path: Path, *, resolve: Callable[[str], Compound] | None = None, apply_errata: bool = True
) -> Paper:
    """The paper in a folder. `resolve` finds stored compounds, whose molar masses convert mass fractions.

    Without `apply_errata`, every cell is as printed and every point is `ok`; the errata still say
    which points they touch, and a cell that is no number is left out with a warning.
    """
    folder = Folder(path, apply_errata)
    try:
        manifest = read_manifest(folder.text("source.toml"))
        paper = Paper(
            manifest.source, "", references=manifest.references, refits=manifest.refits, file=path.name
        )
        if folder.find("compounds.csv"):
            paper.compounds += read_compounds(folder)
        for name, details in manifest.samples:
            paper.compounds.append(name)
            paper.samples.append(Sample(len(paper.compounds) - 1, **details))
    except InputError as error:
        raise ReadError(f"{path.name}/source.toml: {error}") from None

    def molar_mass(name: str) -> float:
        own = (c for c in paper.compounds if isinstance(c, Compound))
        compound = next((c for c in own if name_key(name) in map(name_key, (c.name, *c.synonyms))), None)
        compound = compound or (resolve(name) if resolve else None)
        if compound is None or compound.molar_mass is None:
            raise InputError(f"Mass fractions need the molar mass of {name}.")
        return compound.molar_mass

    folder.load_tables(manifest.tables)
    for erratum in folder.errata:
        erratum.labelled_by = manifest.errata_labelled_by
    for table in manifest.tables:
        TableReader(paper, folder, table, molar_mass).read()
    paper.errata = folder.errata
    digest = hashlib.sha256(repr(replace(paper, file=None)).encode()).hexdigest()
    folder.report_unread()
    return replace(paper, digest=digest, warnings=[*folder.warnings, *paper.warnings])
