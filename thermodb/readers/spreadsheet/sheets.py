"""Sheets as rows of text, also from workbooks, and the places that their faults and warnings name."""

import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Self

from thermodb.core.errors import ReadError
from thermodb.core.text import listing
from thermodb.readers.cells import Rows
from thermodb.readers.numbers import UNCALCULATED, Stored

MAX_CELLS = 5_000_000
MAX_COLUMNS = 1000

MAX_UNPACKED_BYTES = 200_000_000
ZIP, XLS = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"

_ADDRESS = re.compile(rb"""\sr=["']([A-Za-z]*)([0-9]+)["']""")
_PERCENT_STYLE = re.compile(rb'<xf [^>]*numFmtId="(?:9|10)"|formatCode="[^"]*%|value-type="percentage"')
# calamine gives an error, and a formula that was never calculated, as an empty cell. These make them text.
_MADE_VISIBLE = (
    (re.compile(rb'(<(?:\w+:)?c [^<>]*\bt=)"e"'), rb'\1"str"'),
    (
        re.compile(
            rb'<c (r="\w+"(?: s="\d+")?)(?: t="n")?><f\b[^<>]*(?:/>|>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>'
        ),
        rb'<c \1 t="str"><v>' + UNCALCULATED.encode() + b"</v></c>",
    ),
    (re.compile(rb'office:string-value="" calcext:value-type="error"'), b""),
)


class Turned(int):
    """The number of a row that is a column in the file. `lines` are the file's rows that it crosses."""

    lines: tuple[int, ...]

    def __new__(cls, column: int, lines: tuple[int, ...]) -> Self:
        turned = super().__new__(cls, column)
        turned.lines = lines
        return turned


@dataclass
class Sheet:
    name: str  # the file, and the sheet of a workbook
    rows: Rows
    tab: str | None = None
    percent_styles: bool = False
    _warnings: dict[str, list[int]] = field(default_factory=dict)  # with the rows that each is about

    def fault(self, message: str, row: int, column: int | None = None) -> ReadError:
        if isinstance(row, Turned):
            place = f"row {row.lines[column or 0]}, column {int(row)}"
        else:
            place = f"row {row}" if column is None else f"row {row}, column {column + 1}"
        return ReadError(f"{self.name}, {place}: {message}")

    @contextmanager
    def at(self, row: int, column: int | None = None) -> Iterator[None]:
        """Give a ValueError its place in the file."""
        try:
            yield
        except ValueError as error:
            raise self.fault(str(error), row, column) from None

    def warn(self, message: str, row: int) -> None:
        self._warnings.setdefault(message, []).append(row)

    def warnings_on(self, row: int) -> list[str]:
        """Those of the row that was read last."""
        return [message for message, rows in self._warnings.items() if rows[-1] == row]

    def warnings(self) -> list[str]:
        sentences = []
        for message, rows in self._warnings.items():
            noun = "column" if isinstance(rows[0], Turned) else "row"
            plural = "s" if len(set(rows)) > 1 else ""
            sentences.append(f"{self.name}, {noun}{plural} {listing(map(str, sorted(rows)), 5)}: {message}.")
        return sentences


def unguard(cell: str) -> str:
    """Text without the apostrophe that keeps a spreadsheet from running it as a formula."""
    return re.sub(r"^'(?='*[-=+@\t\r])", "", cell)


def check_size(rows: int, columns: int, name: str) -> None:
    if rows * columns > MAX_CELLS or columns > MAX_COLUMNS:
        raise ReadError(
            f"{name} spans {rows} rows and {columns} columns; the limits are {MAX_CELLS} cells and "
            f"{MAX_COLUMNS} columns. Split it, or delete stray cells."
        )


def read_workbook(data: bytes, name: str) -> list[Sheet]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum

    sheets = []
    try:
        # An xls file's styles cannot be seen, so any cell may be styled as a percentage.
        data, percent_styles = _prepared(data, name) if data.startswith(ZIP) else (data, True)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        for tab in (entry.name for entry in book.sheets_metadata if entry.typ == SheetTypeEnum.WorkSheet):
            sheet = book.get_sheet_by_name(tab)
            if sheet.end is None:
                continue
            check_size(sheet.end[0] + 1, sheet.end[1] + 1, name)
            grid = [[_text(cell) for cell in row] for row in sheet.to_python(skip_empty_area=False)]
            rows = [(line, cells) for line, cells in enumerate(grid, start=1) if any(cells)]
            sheets.append(Sheet(f"{name} [{tab}]", rows, tab, percent_styles))
    except (ReadError, KeyboardInterrupt):
        raise
    except BaseException as error:  # a panic in calamine is not an Exception
        raise ReadError(f"{name} is damaged, encrypted or not a workbook ({error}). Save it again.") from None
    return sheets


def _prepared(data: bytes, name: str) -> tuple[bytes, bool]:
    """The workbook for calamine, and whether any cell is styled as a percentage."""
    percent_styles, copy = False, io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as archive, zipfile.ZipFile(copy, "w") as prepared:
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise ReadError(f"{name} unpacks to more than {MAX_UNPACKED_BYTES // 10**6} MB. Split it.")
        for member in {member.filename: member for member in archive.infolist()}.values():
            content = archive.read(member)
            percent_styles |= bool(_PERCENT_STYLE.search(content))
            if b"sheetData" in content:
                check_size(*_extent(content), name)  # first, since calamine fills whole grids
            for pattern, replacement in _MADE_VISIBLE:
                content = pattern.sub(replacement, content)
            prepared.writestr(member.filename, content)
    return copy.getvalue(), percent_styles


def _extent(xml: bytes) -> tuple[int, int]:
    """The numbers of the last row and the last column that hold something."""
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
