"""Text files and workbooks as the same rows of text."""

import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from thermodb.errors import ReadError
from thermodb.readers.cells import Rows, read_rows
from thermodb.readers.numbers import Stored

MAX_BYTES = 50_000_000
MAX_UNPACKED_BYTES = 200_000_000
MAX_CELLS = 5_000_000
MAX_COLUMNS = 1000

_ZIP, _XLS = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_ADDRESS = re.compile(rb"""\sr=["']([A-Za-z]*)([0-9]+)["']""")
_PERCENT_STYLE = re.compile(rb'<xf [^>]*numFmtId="(?:9|10)"|formatCode="[^"]*%|value-type="percentage"')


@dataclass
class Sheet:
    name: str  # the file, and the sheet of a workbook
    rows: Rows
    tab: str | None = None
    percent_styles: bool = False
    warnings: dict[str, list[int]] = field(default_factory=dict)  # with the rows that each is about

    def fault(self, message: str, row: int, column: int | None = None) -> ReadError:
        place = "" if column is None else f", column {column + 1}"
        return ReadError(f"{self.name}, row {row}{place}: {message}")

    @contextmanager
    def at(self, row: int, column: int | None = None) -> Iterator[None]:
        """Give a ValueError its place in the file."""
        try:
            yield
        except ValueError as error:
            raise self.fault(str(error), row, column) from None

    def warn(self, message: str, row: int) -> None:
        self.warnings.setdefault(message, []).append(row)


def unguard(cell: str) -> str:
    """Text without the apostrophe that keeps a spreadsheet from running it as a formula."""
    return re.sub(r"^'(?='*[-=+@\t\r])", "", cell)


def load_sheets(path: Path, encoding: str | None) -> list[Sheet]:
    """The sheets of a file, whose kind is told by its content."""
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise ReadError(f"Cannot read {path.name}: {error.strerror}.") from None
    if len(data) > MAX_BYTES:
        raise ReadError(f"{path.name} is larger than {MAX_BYTES // 10**6} MB. Split it.")
    if data.startswith((_ZIP, _XLS)):
        return _workbook(data, path.name)
    rows = read_rows(data, path.name, encoding)
    _check_size(len(rows), max(len(cells) for _, cells in rows), path.name)
    return [Sheet(path.name, rows)]


def _check_size(rows: int, columns: int, name: str) -> None:
    if rows * columns > MAX_CELLS or columns > MAX_COLUMNS:
        raise ReadError(
            f"{name} spans {rows} rows and {columns} columns; the limits are {MAX_CELLS} cells and "
            f"{MAX_COLUMNS} columns. Split it, or delete stray cells."
        )


def _workbook(data: bytes, name: str) -> list[Sheet]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum

    sheets = []
    try:
        percent_styles = _inspect(data, name) if data.startswith(_ZIP) else True
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        for tab in (entry.name for entry in book.sheets_metadata if entry.typ == SheetTypeEnum.WorkSheet):
            sheet = book.get_sheet_by_name(tab)
            if sheet.end is None:
                continue
            _check_size(sheet.end[0] + 1, sheet.end[1] + 1, name)
            grid = enumerate(([_text(cell) for cell in row] for row in sheet.to_python(False)), 1)
            sheets.append(Sheet(f"{name} [{tab}]", [row for row in grid if any(row[1])], tab, percent_styles))
    except (ReadError, KeyboardInterrupt):
        raise
    except BaseException as error:  # a panic in calamine is not an Exception
        raise ReadError(f"{name} is damaged, encrypted or not a workbook ({error}). Save it again.") from None
    return sheets


def _inspect(data: bytes, name: str) -> bool:
    """Whether any cell is styled as a percentage. Sizes are checked first: calamine fills whole grids."""
    percent_styles = False
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise ReadError(f"{name} unpacks to more than {MAX_UNPACKED_BYTES // 10**6} MB. Split it.")
        for member in archive.infolist():
            content = archive.read(member)
            percent_styles |= bool(_PERCENT_STYLE.search(content))
            if b"sheetData" in content:
                _check_size(*_extent(content), name)
    return percent_styles


def _extent(xml: bytes) -> tuple[int, int]:
    rows, letters = 0, b""
    for address in _ADDRESS.finditer(xml):
        # A cell that is only styled closes at once, and takes no room.
        if xml[xml.find(b">", address.end()) - 1] != ord("/"):
            rows = max(rows, int(address[2]))
            letters = max(letters, address[1].upper()[:6], key=lambda text: (len(text), text))
    return rows, sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters)))


def _text(cell: object) -> str:
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        return Stored(f"{cell:.15g}")
    return str(cell).strip()
