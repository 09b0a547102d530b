"""The method that turns measurements into a paper's tables."""

import os
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from thermodb.core.errors import InputError, ReadError
from thermodb.database.managing import Managing, new_store
from thermodb.database.opened import Target

_FILES = (".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods", ".xml")


class Reporting(Managing):
    def report(
        self,
        source: Target,
        path: Target,
        *,
        components: Sequence[str] | None = None,
        T: Any = None,
        p: Any = None,
        encoding: str | None = None,
    ) -> list[Path]:
        """Write one HTML page on a source: its doubts, the literature, excess properties, fits and figures.

        The tables are also written beside it as .tex and .xlsx, and the references as .bib.

        Args:
            source: a stored source's key or DOI, or the path of a spreadsheet. A spreadsheet is not stored,
                and is compared with the bundled data and the library.
            path: the page to write, such as "report.html".
            components: a spreadsheet's compounds, in the order of its fractions.
            T: the temperature of a spreadsheet that has none. A bare number is in K.
            p: the pressure of a spreadsheet that has none, with its unit.
            encoding: a text file's, such as "cp1252". By default, it is detected.

        Returns:
            The four files.

        Example:
            >>> [file.name for file in db.report("kashiwagi1980", "report.html")]
            ['report.html', 'report.tex', 'report.xlsx', 'report.bib']
        """
        from thermodb.output.report import checked_path, write_report

        page, options = checked_path(path), {"components": components, "T": T, "p": p, "encoding": encoding}
        if not isinstance(source, str | os.PathLike):
            raise InputError(f"A report is on a source's key or on a file, not on {source!r:.60}.")
        if isinstance(source, str) and not (os.path.isfile(source) or source.lower().endswith(_FILES)):  # noqa: PTH113
            if given := [name for name, value in options.items() if value is not None]:
                raise InputError(f"Only a spreadsheet takes {', '.join(given)}, and {source!r} is no file.")
            engine = self._engine
            paper = min(
                engine.catalog.find_sources(source).values(), key=lambda edition: bool(edition.edition_of)
            )
            return write_report(engine, paper, page, self._store.location.path)
        if Path(source).resolve() in {
            page.with_suffix(suffix).resolve() for suffix in (".tex", ".xlsx", ".bib")
        }:
            raise InputError(f"The report's tables would replace {source}. Give the page another name.")
        with (
            tempfile.TemporaryDirectory() as folder,
            type(self)(new_store(Path(folder) / "report.sqlite")) as own,
        ):
            before = {stored.key for stored in own._engine.catalog.sources.values()}
            read = own.import_files(source, **options)
            new = [
                stored
                for stored in own._engine.catalog.sources.values()
                if stored.key not in before and stored.kind != "cited"
            ]
            if len(new) != 1:
                cause = read.failures[0][1] if read.failures else f"it holds {len(new)} new sources, not one."
                raise ReadError(f"{source}: {cause}")
            return write_report(own._engine, new[0], page, self._store.location.path, read.warnings)
