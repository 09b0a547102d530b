"""The methods that write to a database."""

from collections.abc import Sequence
from contextlib import closing
from typing import TYPE_CHECKING, Any

from thermodb.bundled import cache_folder, open_bundled
from thermodb.core.records import Compound
from thermodb.database.opened import Opened, Target
from thermodb.engine.liquid import with_limits
from thermodb.query.arguments import Components
from thermodb.store.connection import Store
from thermodb.store.location import Location

if TYPE_CHECKING:
    from thermodb.evaluation.run import EvaluationReport
    from thermodb.importing import ImportReport


def new_store(target: Target) -> Store:
    """A writable copy of the bundled data."""
    from thermodb.store.creating import create_copy

    location = Location.parse(target)
    with closing(open_bundled()) as bundled:
        create_copy(location, bundled)
    return Store.created(location)


class Managing(Opened):
    def add_compound(
        self,
        name: str,
        *,
        formula: str | None = None,
        molar_mass: Any = None,
        cas: str | None = None,
        inchikey: str | None = None,
        smiles: str | None = None,
        family: str | None = None,
        synonyms: Sequence[str] = (),
    ) -> Compound:
        """Add a compound, or add identifiers to one that is known.

        Args:
            name: the name to show.
            formula: such as "C7H8".
            molar_mass: a bare number is in g/mol. By default, it follows from the formula.
            cas: the CAS number.
            inchikey: with it, later imports are matched to the compound.
            smiles: its structure, which allows predictions by groups.
            family: such as "1-alkanol", for `trend`.
            synonyms: other names.

        Example:
            >>> round(lab.add_compound("toluene", formula="C7H8", cas="108-88-3").molar_mass, 1)
            92.1
        """
        from thermodb.core.quantities import magnitude
        from thermodb.core.substances import describe_compound
        from thermodb.store.writer import Writer

        mass = None if molar_mass is None else float(magnitude(molar_mass, "g/mol", "molar mass", "g/mol"))
        identifiers = {"formula": formula, "cas": cas, "inchikey": inchikey, "smiles": smiles}
        compound = describe_compound(
            name=name, molar_mass=mass, family=family, synonyms=synonyms, **identifiers
        )
        with Writer.open(self._store) as writer:
            compound_id = writer.add_compound(compound)
        engine = self._engine
        return with_limits(engine, engine.catalog.compounds_by_id([compound_id])[compound_id])

    def import_files(
        self,
        paths: Target | Sequence[Target],
        *,
        components: Sequence[str] | None = None,
        source: str | None = None,
        T: Any = None,
        p: Any = None,
        encoding: str | None = None,
        progress: bool = False,
        dry_run: bool = False,
    ) -> "ImportReport":
        """Import ThermoML, archives, spreadsheets and seed folders. A small import is evaluated at once.

        Args:
            paths: a file or folder, or a list of them.
            components: a spreadsheet's compounds, in the order of its fractions.
            source: the key to store a spreadsheet under.
            T: the temperature of a spreadsheet that has none. A bare number is in K.
            p: the pressure of a spreadsheet that has none, with its unit.
            encoding: a text file's, such as "cp1252". By default, it is detected.
            progress: show progress bars on standard error.
            dry_run: store nothing, and list in the report how each column and row was understood.

        Returns:
            A report, which lists the files that failed. Each paper is stored whole or not at all.

        Example:
            >>> with open("run.csv", "w") as file:
            ...     print("T/K,density (g/cm3)", "298.15,0.8736", sep="\\n", file=file)
            >>> print(lab.import_files("run.csv", components=["benzene"], p="1 atm", source="mylab2026"))
            Imported 1 paper with 1 value.
        """
        from thermodb.importing import import_files

        options = {"components": components, "source": source, "T": T, "p": p, "encoding": encoding}
        return import_files(self._store, paths, progress=progress, dry_run=dry_run, **options)

    def fetch(
        self,
        archive: str,
        *,
        url: str | None = None,
        sha256: str | None = None,
        folder: Target | None = None,
        progress: bool = False,
    ) -> "ImportReport":
        """Download NIST's ThermoML archive (189 MB), check, import and evaluate it. Call it again to resume.

        Args:
            archive: "nist", the only one.
            url: another http or https address of the archive, such as a mirror.
            sha256: the checksum of another edition, as 64 hexadecimal digits.
            folder: where the download is kept. By default, the user's cache folder.
            progress: show progress bars on standard error.

        Example:
            >>> print(lab.fetch("nist", progress=True))  # doctest: +SKIP
        """
        from thermodb.importing.fetch import fetch

        folder = cache_folder() if folder is None else folder
        return fetch(self._store, archive, url, sha256, folder, progress)

    def remove_source(self, source: str) -> None:
        """Delete a source with its points, parameter sets and errata, and the saved fits that rest on it.

        Args:
            source: its key or DOI.

        Example:
            >>> lab.remove_source("funke1989")
            >>> lab.parameters("eras")
            []
        """
        from thermodb.importing.settling import outdated_stamps, settle_write
        from thermodb.store.removal import remove_source

        before = outdated_stamps(self._store)
        remove_source(self._store, source)
        settle_write(self._store, before)

    def evaluate(
        self, components: Components | None = None, *, property: str | None = None, progress: bool = False
    ) -> "EvaluationReport":
        """Screen and fit all that is out of date, and store the sets and findings. It resumes if stopped.

        Args:
            components: only this system, and the smaller ones that it is built on.
            property: only the systems that have points of this property.
            progress: show a progress bar on standard error.

        Example:
            >>> lab.evaluate().systems
            0
        """
        from thermodb.importing.settling import evaluate

        return evaluate(self._store, components, property, progress)
