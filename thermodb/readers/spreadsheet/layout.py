"""Finding the tables in a sheet: headers, unit rows, block lines, titles and footnotes."""

import re
from dataclasses import dataclass, field
from itertools import groupby, zip_longest

from thermodb.readers.cells import Rows
from thermodb.readers.numbers import PLAIN, is_error, is_missing, is_number
from thermodb.readers.spreadsheet.captions import (
    Context,
    Facts,
    Resolve,
    header_or_none,
    mentioned_property,
    read_label,
    read_prose,
)
from thermodb.readers.spreadsheet.headers import Column, parse_header, read_unit
from thermodb.readers.spreadsheet.remarks import is_summary, unmarked
from thermodb.readers.spreadsheet.reshape import STATE, filled, names_quantity, reshaped
from thermodb.readers.spreadsheet.sheets import Sheet, Turned
from thermodb.readers.spreadsheet.vocabulary import STORED

OPEN = Column("open")  # a column headed only by a state, such as `298.15 K`
_ENDS = 10  # rows at each end of a run of plain numbers; they are enough to find the layout
_CONTINUED = re.compile(r"(?i)(?:table \w+\W*)?\(?(?:continued|cont\.?|contd\.?)\)?")
_WHOSE = re.compile(r"(?i)(?:exp\w*|lit\w*|calc?\w*|obs\w*|meas\w*|this work)\.?")


@dataclass
class Row:
    number: int
    cells: list[str]
    facts: dict[int, Facts]  # by column: what the lines above have set

    def __getitem__(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


@dataclass
class Table:
    header_row: int
    headers: list[str]
    columns: dict[int, Column]
    rows: list[Row] = field(default_factory=list)
    hints: Facts = field(default_factory=dict)  # from prose, which anything explicit overrides


def _is_unit(cell: str) -> bool:
    try:
        read_unit(cell.removeprefix("/"))
    except ValueError:
        return names_quantity(cell) and "%" in cell
    return True


def _shortened(rows: Rows) -> tuple[Rows, dict[int, Rows]]:
    """Without the middle of each long run of plain numbers, which is given by the line that it follows."""
    kept: Rows = []
    following = {}
    for width, alike in groupby(rows, lambda row: len(row[1]) if all(map(PLAIN.fullmatch, row[1])) else 0):
        run = list(alike)
        if width > 1 and len(run) > 2 * _ENDS and set(run[_ENDS - 1][1]) != {"1"}:
            following[run[_ENDS - 1][0]], run = run[_ENDS:-_ENDS], run[:_ENDS] + run[-_ENDS:]
        kept += run
    return kept, following


class Layout:
    """Reads a sheet from the top, keeping track of what its lines of text have set."""

    def __init__(self, sheet: Sheet, resolve: Resolve) -> None:
        self.sheet, self.resolve = sheet, resolve
        self.tables: list[Table] = []
        self.prose: list[tuple[int, str]] = []
        rows, self._following = _shortened(sheet.rows)
        self.rows = reshaped(
            [(line, list(map(unmarked, cells))) for line, cells in self._without_failed(rows)]
        )
        self.context = Context(max((len(cells) for _, cells in self.rows), default=0))

    def _without_failed(self, rows: Rows) -> Rows:
        """Formulas that are filled down beyond the data leave rows of nothing but errors."""
        kept = []
        for line, cells in rows:
            if all(map(is_error, filled(cells).values())):
                self.sheet.warn("a row of nothing but failed formulas is left out", line)
            else:
                kept.append((line, cells))
        return kept

    def read(self) -> list[Table]:
        text: Rows = []
        for numeric, run in groupby(self.rows, lambda row: self._is_data(row[1])):
            for line, cells in run:
                if not numeric or not (self.tables or self._header_at(text) is not None):
                    text.append((line, cells))
                    continue
                if text:
                    self._read_text(text)
                    text = []
                if self.tables[-1].rows and is_summary(cells):
                    self.sheet.warn("a mean or another summary is no measurement, and is left out", line)
                else:
                    more = () if isinstance(line, Turned) else self._following.get(line, ())
                    self.tables[-1].rows += (
                        Row(n, own, self.context.facts) for n, own in ((line, cells), *more)
                    )
        if self.tables:
            self._read_footnotes(text)
        else:
            self._refuse_numbers(text)
        return self.tables

    def _is_data(self, cells: list[str]) -> bool:
        if cells[0].startswith("#") and not (is_error(cells[0]) or re.match(r"#[0-9A-Z/]+$", cells[0])):
            return False
        texts = [cell for cell in cells if cell]
        if len(texts) > 1 and all(cell == "1" or not is_number(cell) for cell in texts) and "1" in texts:
            return not all(map(_is_unit, texts))
        # A footnote that was split at its commas may leave a number in a cell.
        return any(map(is_number, texts)) and not (len(cells[0].split()) > 3 and "=" in cells[0])

    def _refuse_numbers(self, rows: Rows, *, titles: bool = False) -> None:
        for at, (line, cells) in enumerate(rows):
            texts = list(filter(None, cells))
            numbers = sum(map(is_number, texts))
            if numbers > 1 and titles and not is_number(texts[0]):
                self.sheet.warn("numbers above the header are kept as a note only", line)
            elif numbers > 1 or (numbers == len(texts) and len(cells) > 1):
                if at and len(rows[at - 1][1]) > 1:
                    self._start_table(*rows[at - 1], {})
                raise self.sheet.fault(
                    "these numbers have no header above them. Give each quantity a column, with a header "
                    "such as 'x1', 'T/K' or 'density (kg/m3)'.",
                    line,
                )

    def _header_at(self, rows: Rows) -> int | None:
        """Which of some lines of text heads the columns."""
        best, most = None, 0.0
        for at in range(max(0, len(rows) - 8), len(rows)):
            texts = list(filled(rows[at][1]).values())
            named = [cell for cell in texts if names_quantity(cell)]
            others = [cell for cell in named if (header_or_none(cell) or OPEN).name not in STORED]
            states = sum(bool(STATE.search(cell)) for cell in texts)
            # A row of properties alone may be a title over several columns, so it scores less.
            score = len(named) + (states + 0.5 if others else 0)
            alone = len(texts) == 1 and (self.tables or (at < len(rows) - 1 and not others))
            recognised = sum(cell in named or header_or_none(cell) is not None for cell in texts)
            likely = 2 * (recognised + states) >= len(texts) or at == len(rows) - 1
            units = best == at - 1 and len(filled(rows[at - 1][1])) > 1 and self._completes(rows[at][1])
            if named and likely and not (alone or units) and not any(map(is_number, texts)) and score >= most:
                best, most = at, score
        return best

    def _read_text(self, rows: Rows) -> None:
        at = self._header_at(rows)
        if at is not None and self.tables and self._spans_open_columns(rows[at][1]):
            at = None
        if at is None:
            for line, cells in rows:
                self._read_block_line(line, cells)
            return
        self._refuse_numbers(rows[:at], titles=True)
        hints = self._read_titles(rows[:at])
        (line, headers), below = rows[at], rows[at + 1 :]
        if below and self._completes(below[0][1]):
            headers, below = self._merge(headers, below[0][1]), below[1:]
        if below and all(map(_WHOSE.fullmatch, filled(below[0][1]).values())):
            headers, below = self._qualify(headers, below[0][1]), below[1:]
        self._start_table(line, headers, hints)
        for line, cells in below:
            self._read_block_line(line, cells)

    def _spans_open_columns(self, cells: list[str]) -> bool:
        labels = (self._label(0, index, cell) for index, cell in filled(cells).items())
        return OPEN in self.tables[-1].columns.values() and all(labels)

    def _completes(self, cells: list[str]) -> bool:
        """Whether a row holds the units of the headers above it."""
        units = [cell for cell in cells if not is_missing(cell)]
        return (
            bool(units)
            and 2 * sum(map(_is_unit, units)) >= len(units)
            and not any(re.match(r"[0-9.,]+ ?(K|°? ?C|.?Pa|bar|atm|.?Hz|nm)$", cell) for cell in units)
        )

    def _merge(self, headers: list[str], units: list[str]) -> list[str]:
        units = units + [""] * len(headers)
        return [
            header if is_missing(unit.strip("()[]")) or not header else f"{header}/{unit.removeprefix('/')}"
            for header, unit in zip(headers, units, strict=False)
        ]

    def _qualify(self, headers: list[str], words: list[str]) -> list[str]:
        """Spread a header over the `Exp. | Lit.` below it."""
        qualified, spanning = [], ""
        for header, word in zip_longest(headers, words, fillvalue=""):
            spanning = header or spanning
            qualified.append(f"{spanning} ({word})" if word else header)
        return qualified

    def _read_titles(self, rows: Rows) -> Facts:
        """Take in the lines above a header. A bare repeat of the header keeps what was set."""
        rows = [row for row in rows if not (self.tables and _CONTINUED.fullmatch(" ".join(row[1]).strip()))]
        labels = [self._labels(line, cells) for line, cells in rows]
        hints = dict(self.tables[-1].hints) if self.tables else {}
        self.context.forget(self.context.spanned)
        if not all(labels):
            hints.pop("T", None)
            self.context.forget({"T"})
        for (line, cells), facts in zip(rows, labels, strict=True):
            with self.sheet.at(line):
                self.context.apply(facts)
            if facts:
                continue
            mentioned = self._read_prose(line, cells)
            hints |= mentioned
            if self.tables:
                self.context.forget(mentioned)
            if "system" not in mentioned and re.search(r"[a-z)] ?\+ ?\w", self.prose[-1][1]):
                if self.tables:
                    raise self.sheet.fault("a compound of this system is not known. Correct or add it.", line)
                self.sheet.warn("the system in this line is not recognised", line)
            elif "system" not in mentioned and self.tables:
                self.sheet.warn("the compounds are taken to stay the same after this text", line)
        return hints

    def _read_prose(self, line: int, cells: list[str]) -> Facts:
        text = re.sub(r"(?<=[0-9]), (?=[0-9])", ",", ", ".join(filter(None, cells)))
        self.prose.append((line, text))
        with self.sheet.at(line):
            return read_prose(text, self.resolve)

    def _start_table(self, line: int, headers: list[str], hints: Facts) -> None:
        columns, states = {}, {}
        for index, header in filled(headers).items():
            try:
                columns[index] = parse_header(header)
            except ValueError as error:
                if not (state := self._label(line, index, header)):
                    raise self.sheet.fault(str(error), line, index) from None
                columns[index], states[index] = OPEN, state
        with self.sheet.at(line):
            self.context.apply(states)
        titled = [mentioned_property(text) for _, text in self.prose[-3:]] if states else []
        if named := [column for column in titled if column]:
            hints = hints | {"property": named[-1]}
        self.tables.append(Table(line, headers, columns, hints=hints))

    def _label(self, line: int, index: int, cell: str) -> Facts | None:
        with self.sheet.at(line, index):
            return read_label(cell, self.resolve)

    def _labels(self, line: int, cells: list[str]) -> dict[int, Facts]:
        """What each cell of a line sets, or nothing unless all are understood."""
        texts = filled(cells)
        # An unquoted line may have been split at the comma of `1,4-dioxane` or `298,15 K`.
        first, whole = min(texts), ",".join(texts.values())
        if re.match(r"[^,]*[0-9],[0-9]", whole) and (facts := self._label(line, first, whole)):
            return {first: facts}
        labels = {index: self._label(line, index, cell) for index, cell in texts.items()}
        return {index: facts for index, facts in labels.items() if facts} if all(labels.values()) else {}

    def _read_block_line(self, line: int, cells: list[str]) -> None:
        table = self.tables[-1]
        if labels := self._labels(line, cells):
            if not table.rows:
                self._widen(table, labels)
            with self.sheet.at(line):
                self.context.apply(labels)
        elif cells[0].startswith("#"):
            if self._read_prose(line, cells):
                raise self.sheet.fault(
                    "this comment may set a state or system. Give that a line of its own.", line
                )
            if re.search(r"[0-9]", self.prose[-1][1]):
                self.sheet.warn("a line that starts with # is kept as a note only", line)
        elif len(filled(cells)) > 1:
            table.rows.append(Row(line, cells, self.context.facts))
        elif not all(is_missing(cell) or set(cell) <= set("-=_") for cell in cells):
            index, cell = next(iter(filled(cells).items()))
            raise self.sheet.fault(
                f"{cell[:60]!r} is neither data, nor a line such as 'T = 298.15 K', nor a known compound or "
                "system. Correct it, or start it with # to make it a comment.",
                line,
                index,
            )

    def _widen(self, table: Table, labels: dict[int, Facts]) -> None:
        """A merged header covers the unnamed columns to its right that have a state below."""
        for index in labels:
            left = table.columns.get(index - 1)
            if len(labels) > 1 and index not in table.columns and left and left.name in STORED:
                table.columns[index] = left

    def _read_footnotes(self, rows: Rows) -> None:
        table = self.tables[-1]
        for line, cells in rows:
            short = [cell for cell in cells if cell and len(cell.split()) < 3 and "=" not in cell]
            if len(short) == len(filled(cells)) >= max(2, len(table.columns)) and cells != table.headers:
                table.rows.append(Row(line, cells, self.context.facts))  # a row whose numbers are all damaged
                continue
            mentioned = self._read_prose(line, cells)
            if len(self.tables) == 1:
                table.hints = mentioned | table.hints
