"""A folder's CSV files as rows of named cells, with the errata laid over them."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, fields
from pathlib import Path

from thermodb.core.errors import InputError, ReadError
from thermodb.core.records import ERRATUM_ACTIONS, Compound, Erratum
from thermodb.core.substances import describe_compound
from thermodb.core.text import DASHES, choose, listing
from thermodb.readers.cells import decode, encoding_warning, read_rows
from thermodb.readers.numbers import Habit, is_missing, read_number
from thermodb.readers.seeds.manifest import STATE_COLUMNS, TableSpec

MAX_FILE_BYTES = 50_000_000
_ERRATA_COLUMNS = ("file", "rows", "column", "printed", "action", "corrected", "evidence")
_TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx", ".xls", ".ods")

_NUMBERS = ("molar_mass", "carbon_number", "melting_point", "boiling_point")
_COLUMNS = [field.name for field in fields(Compound) if field.name != "id"]


class UnreadableCellError(InputError):
    """A cell that should be a number is not one."""


@dataclass
class Row:
    place: str
    cells: dict[str, str]
    errata: list[Erratum] = field(default_factory=list)
    decimal_mark: str = "."  # the file's, which settles `1,310` and `1.310`

    def text(self, column: str) -> str | None:
        cell = self.cells.get(column, "")
        return None if cell.translate(DASHES) in ("", "-") else cell

    def number(self, column: str) -> float | None:
        cell = self.cells.get(column, "")
        if is_missing(cell):
            return None
        try:
            return _number(cell, self.decimal_mark)
        except ValueError as error:
            raise UnreadableCellError(f"column {column}: {error}") from None


def _number(cell: str, decimal_mark: str) -> float:
    habit = Habit(frozenset(decimal_mark), largest=0)  # digits are as printed: thousands are never guessed
    reading = read_number(cell, habit, habit)
    if reading.unit or reading.uncertainty is not None:
        raise ValueError(
            f"{cell!r} is not a plain number. A unit goes in source.toml, an uncertainty in a column u(…)."
        )
    return reading.value


def _decimal_mark(cells: Iterable[str]) -> str:
    """That of most numbers, since a table as printed may have a stray one of the other kind."""
    marks = Counter(mark for cell in cells if "," in cell or "." in cell for mark in Habit.of([cell]).marks)
    return "," if marks[","] > marks["."] else "."


class Folder:
    def __init__(self, path: Path, apply_errata: bool = True) -> None:
        self.path = path
        self.apply_errata = apply_errata
        self.tables: dict[str, dict[int, Row]] = {}
        self.errata: list[Erratum] = []
        self.warnings: list[str] = []
        self._read: set[str] = set()

    def _listed(self) -> list[str]:
        with suppress(OSError):
            return sorted(path.name for path in self.path.iterdir())
        return []

    def find(self, name: str) -> str | None:
        """The file's own name. As on Windows and macOS, its case does not matter."""
        names = self._listed()
        return name if name in names else next((n for n in names if n.casefold() == name.casefold()), None)

    def report_unread(self) -> None:
        """A forgotten table is worth a warning. Without its errata, a paper would serve wrong numbers."""
        unread = [n for n in self._listed() if n not in self._read and not n.startswith((".", "~$"))]
        errata = [name for name in unread if re.fullmatch(r"(?i)errat(a|um)(\.\w+)*", name)]
        if errata and not self.find("errata.csv"):
            raise ReadError(f"{self.path.name}/{errata[0]} is not read. Save it as errata.csv.")
        if tables := [name for name in unread if name.lower().endswith(_TABLE_SUFFIXES)]:
            self.warnings.append(f"{self.path.name}: not read, as source.toml lacks them: {listing(tables)}.")

    def _bytes(self, name: str) -> bytes:
        if Path(name).name != name:
            raise ReadError(f"{self.path.name}: {name!r} must be the name of a file in the folder itself.")
        file, path = f"{self.path.name}/{name}", self.path / (self.find(name) or name)
        try:
            if path.stat().st_size > MAX_FILE_BYTES:
                raise ReadError(f"{file} is larger than {MAX_FILE_BYTES // 10**6} MB.")
            if not path.is_file():  # a pipe would never end
                raise ReadError(f"{file} is not a regular file.")
            data = path.read_bytes()
        except (OSError, ValueError) as error:
            raise ReadError(f"Cannot read {file}: {getattr(error, 'strerror', error)}.") from None
        self._read.add(path.name)
        if warning := encoding_warning(data, file):
            self.warnings.append(warning)
        return data

    def text(self, name: str) -> str:
        return decode(self._bytes(name), f"{self.path.name}/{name}").replace("\xa0", " ")

    def rows(self, name: str, columns: Collection[str]) -> list[Row]:
        """The rows under the header, which may name only `columns`."""
        file = f"{self.path.name}/{name}"
        lines = read_rows(self._bytes(name), file)
        while len(lines) > 1 and sum(map(bool, lines[0][1])) == 1 and lines[0][1][0] not in columns:
            del lines[0]  # a title
        if not lines:
            raise ReadError(f"{file} is empty.")
        try:
            header = [cell and _column_named(cell, columns) for cell in lines[0][1]]
        except InputError as error:
            raise ReadError(f"{file}, line {lines[0][0]}: {error}") from None
        if repeated := [cell for cell in header if cell not in ("", "note") and header.count(cell) > 1]:
            raise ReadError(f"{file}: the column {repeated[0]} stands twice.")
        if "note" in header and "note" not in columns:
            self.warnings.append(f"{file}: the column of notes is not stored.")
        rows = []
        decimal_mark = _decimal_mark(cell for _, cells in lines[1:] for cell in cells)
        for line, cells in lines[1:]:
            named = dict(zip(header, cells, strict=False))
            if any(cell for n, cell in enumerate(cells) if n >= len(header) or not header[n]):
                raise ReadError(f"{file}, line {line}: a cell has no column heading.")
            if set(header[len(cells) :]) - {"", "note"}:
                raise ReadError(f"{file}, line {line}: cells are missing. Add them, even if empty.")
            if header.count("note") > 1:
                named["note"] = "; ".join(c for h, c in zip(header, cells, strict=False) if c and h == "note")
            rows.append(Row(f"{file}, line {line}", named, decimal_mark=decimal_mark))
        return rows

    def load_tables(self, specs: Sequence[TableSpec]) -> None:
        for name in dict.fromkeys(spec.file for spec in specs):
            listed = [column for spec in specs if spec.file == name for column in spec.columns]
            table = self.tables[name] = {}
            rows = self.rows(name, [*listed, *(f"u({column})" for column in listed), *STATE_COLUMNS])
            for position, row in enumerate(rows, start=1):
                number = re.sub(r"[.,]0{1,2}$", "", row.text("row") or str(position))  # as pandas writes
                if not re.fullmatch(r"[0-9]{1,9}", number) or int(number) in table:
                    raise ReadError(f"{row.place}: row must be a whole number of its own, not {number!r}.")
                table[int(number)] = row
        if self.find("errata.csv"):
            labels = {spec.file: spec.label for spec in specs}
            for row in self.rows("errata.csv", _ERRATA_COLUMNS):
                try:
                    self._add_erratum(row, labels)
                except InputError as error:
                    raise ReadError(f"{row.place}: {error}") from None

    def _add_erratum(self, entry: Row, labels: dict[str, str]) -> None:
        file, rows, column, printed, action, corrected, evidence = (
            entry.cells.get(c) or None for c in _ERRATA_COLUMNS
        )
        action = choose("action", action, ERRATUM_ACTIONS)
        if not evidence:
            raise InputError("An erratum needs its evidence.")
        if action == "corrected" and not (column and corrected):
            raise InputError("A correction needs a column and the corrected text.")
        erratum = Erratum(action, evidence, labels.get(file or "", file), rows, column, printed, corrected)
        self.errata.append(erratum)
        if action == "note" and not (rows and file in self.tables):
            return
        for row in self._rows_named(file or "", rows or ""):
            column = erratum.column = column and choose("column", column, row.cells)
            if column and not _same_cell(row.cells.get(column), printed or ""):
                raise InputError(
                    f"{row.place} has {row.cells.get(column)!r} under {column}, not {printed!r}."
                )
            row.errata.append(erratum)
            if self.apply_errata and action == "corrected":
                row.cells[str(column)] = str(corrected)

    def _rows_named(self, file: str, rows: str) -> list[Row]:
        table = self.tables[choose("table file", file, self.tables)]
        span = re.fullmatch(r"([0-9]{1,9})(?:\s*-\s*([0-9]{1,9}))?", rows.translate(DASHES))
        first, last = (int(span[1]), int(span[2] or span[1])) if span else (1, 0)
        if first > last or first not in table or last not in table:
            raise InputError(f"{file} has no rows {rows!r}.")
        return [row for number, row in table.items() if first <= number <= last]


def _column_named(cell: str, columns: Collection[str]) -> str:
    if cell not in columns and re.fullmatch(r"(?i)notes?|remarks?|comments?", cell):
        return "note"
    return choose("column", cell, columns)


def _readings(cell: str) -> set[float]:
    readings = set()
    for decimal_mark in ".,":
        with suppress(ValueError):
            readings.add(_number(cell, decimal_mark))
    return readings


def _same_cell(cell: str | None, printed: str) -> bool:
    """A spreadsheet program may have dropped trailing zeros or changed the decimal mark."""
    return cell is not None and (cell == printed or bool(_readings(cell) & _readings(printed)))


def read_compounds(folder: Folder) -> list[Compound]:
    compounds = []
    for row in folder.rows("compounds.csv", _COLUMNS):
        try:
            details = {name: row.number(name) if name in _NUMBERS else row.text(name) for name in _COLUMNS}
            synonyms = [name.strip() for name in (row.text("synonyms") or "").split("|") if name.strip()]
            compounds.append(describe_compound(**details | {"synonyms": synonyms}))
        except InputError as error:
            raise ReadError(f"{row.place}: {error}") from None
    return compounds
