"""The numbers of a table in thermodb's units, with their standard uncertainties."""

import re
from collections.abc import Iterable
from dataclasses import replace

from thermodb.core.units import Unit, convert, parse_unit, tidy
from thermodb.readers.numbers import Habit, Reading, Stored, is_missing, read_number
from thermodb.readers.spreadsheet.captions import Stated, stated_uncertainties
from thermodb.readers.spreadsheet.groups import Group, describes
from thermodb.readers.spreadsheet.headers import Column, read_unit
from thermodb.readers.spreadsheet.layout import Row, Table
from thermodb.readers.spreadsheet.remarks import Marked, footnotes
from thermodb.readers.spreadsheet.sheets import Sheet
from thermodb.readers.spreadsheet.vocabulary import FRACTIONS, LIMITS, UNITS, label

Measure = tuple[float, float | None]
_EXPANDED = re.compile(
    r"(?i)expanded|\bk ?[=≈] ?(?:[2-9]|1[.,][1-9])|(?:95 ?%|0[.,]95).{0,20}confidence|confidence.{0,20}95"
)


def _ends_like_kelvin(number: float) -> bool:
    return round(number % 1, 6) == 0.15


class Values:
    def __init__(self, sheet: Sheet, table: Table, prose: list[tuple[int, str]]) -> None:
        self.sheet, self.table = sheet, table
        numeric = [i for i, column in table.columns.items() if column.name in (*UNITS, "value", "open", "")]
        self.habits = {index: Habit.of(row[index] for row in table.rows) for index in numeric}
        self.habit = Habit(frozenset().union(*(habit.marks for habit in self.habits.values())), None)
        self.stated: list[Stated] = []
        self._kelvin: dict[int, bool] = {}
        for line, text in prose:
            stated, unread = stated_uncertainties(text, line)
            self.stated += stated
            for phrase in unread:
                sheet.warn(f"{phrase!r} is not understood, and is kept as a note only", line)
        factors = {k for _, text in prose for k in re.findall(r"\bk ?[=≈] ?([1-9](?:[.,][0-9]+)?)\b", text)}
        self.coverage = float(factors.pop().replace(",", ".")) if len(factors) == 1 else None
        self._footnotes = footnotes([text for _, text in prose])
        # A line that speaks of `U(ρ) = …` alone says nothing of the ± in the cells.
        general = (
            text
            for line, text in prose
            if "±" in text or all(statement.row != line for statement in self.stated)
        )
        self._plus_minus = "U" if any(map(_EXPANDED.search, general)) else "u"
        self._aside: dict[tuple[int, int], str] = {}

    def footnotes_of(self, row: Row, index: int) -> list[str]:
        cell = row[index]
        return (
            [self._footnotes.get(mark, f"marked {mark}") for mark in cell.marks]
            if isinstance(cell, Marked)
            else []
        )

    def remarks_on(self, row: Row, indexes: Iterable[int | None]) -> list[str]:
        """What the cells that have been read say beside their numbers."""
        remarks: list[str] = []
        for index in indexes:
            if index is not None and (self._aside or isinstance(row[index], Marked)):
                remarks += filter(
                    None, (*self.footnotes_of(row, index), self._aside.get((row.number, index)))
                )
        return remarks

    def read(self, row: Row, index: int, column: Column, group: Group, target: str) -> Measure | None:
        """The value of a cell in `target` and its uncertainty, or None if it is marked as missing."""
        if is_missing(row[index]):
            return None
        reading = self._number(row, index)
        unit = self._unit(row, index, column, reading, target)
        if self.sheet.percent_styles:
            self._check_percent_style(row, index, replace(column, unit=unit))
        value = convert(reading.value / column.factor, unit, parse_unit(target))
        if column.name == "T" and unit.offset and reading.value > 200 and _ends_like_kelvin(reading.value):
            self.sheet.warn(f"a temperature in {unit.text} looks like one in K: check its unit", row.number)
        if column.unit is not unit:
            column = replace(column, unit=unit)
        if reading.beside:
            self._aside[row.number, index] = f"in brackets: {reading.beside}"
            self.sheet.warn(
                "a number in brackets is too large for an uncertainty, and is kept as a note", row.number
            )
        if index in group.spreads and not is_missing(row[at := group.spreads[index]]):
            own = self._number(row, at)
            spread = group.columns[at]
            if "±" in self.table.headers[at] and spread.spread == "u":
                spread = replace(spread, spread=self._plus_minus)
            self._check_percent_style(row, at, spread)
            if own.unit:
                relative = "r" if own.unit == "%" and column.name not in FRACTIONS else ""
                spread = replace(spread, spread=f"{spread.spread}{relative}")
                spread = replace(spread, unit=self._unit(row, at, spread, own, "1" if relative else target))
            return value, self._standard(own.value, spread, column, value, target, (row.number, at))
        size = column.plus_minus if reading.uncertainty is None else reading.uncertainty
        if size is not None:
            spread = replace(column, spread=self._plus_minus)
            return value, self._standard(size, spread, column, value, target, (row.number, index))
        return value, self.stated_for(column, value, target)

    def stated_for(self, column: Column, value: float, target: str) -> float | None:
        """The uncertainty that the sheet's text gives for a quantity."""
        if not self.stated:
            return None
        fitting = {(s.column, s.value): s for s in self.stated if describes(s.column, column)}
        if len(fitting) > 1:
            self.sheet.warn(
                f"several uncertainties of {label(column.name)} are stated; none is used",
                self.table.header_row,
            )
        if len(fitting) != 1:
            return None
        [stated] = fitting.values()
        spread = (
            stated.column
            if stated.column.unit or target != "1"
            else replace(stated.column, unit=parse_unit("1"))
        )
        return self._standard(stated.value, spread, column, value, target, (stated.row, None))

    def check_limits(self, name: str, value: float, row: Row, index: int | None) -> None:
        low, high = (0, 1) if name in FRACTIONS else LIMITS.get(name, (value, value))
        if not low <= value <= high:
            unit = "" if UNITS[name] == "1" else f" {UNITS[name]}"
            fix = (
                "For per cent, write 'mol%' or '100 w1'."
                if name in FRACTIONS
                else "Check the number and the header's unit."
            )
            message = f"the {label(name)} {value:g}{unit} is outside {low:g} to {high:g}{unit}. {fix}"
            raise self.sheet.fault(message, row.number, index)

    def _check_percent_style(self, row: Row, index: int, column: Column) -> None:
        percent = column.factor == 100 or (column.unit and "%" in column.unit.text)
        small = isinstance(row[index], Stored) and (self.habits[index].largest or 0) <= 1
        if percent and small and self.sheet.percent_styles:
            message = "a cell styled as 25% holds 0.25, so this column is ambiguous. Give plain fractions."
            raise self.sheet.fault(message, row.number, index)

    def _number(self, row: Row, index: int) -> Reading:
        with self.sheet.at(row.number, index):
            return read_number(row[index], self.habits[index], self.habit)

    def _unit(self, row: Row, index: int, column: Column, reading: Reading, target: str) -> Unit:
        unit = column.unit
        if reading.unit:
            try:
                unit = read_unit(reading.unit)
                same = not column.unit or (unit.factor, unit.offset) == (
                    column.unit.factor,
                    column.unit.offset,
                )
            except ValueError:
                same = False
            if not same or not unit or unit.dimension != parse_unit(target).dimension or column.factor != 1:
                message = (
                    f"{reading.unit!r} in {row[index]!r} is not this column's unit. Keep only the number."
                )
                raise self.sheet.fault(message, row.number, index)
        if unit is None and target != "1":
            header = self.table.headers[index] if index < len(self.table.headers) else ""
            if column.name == "T" and self._is_in_kelvin(index, header):
                self.sheet.warn(f"{header!r} has no unit, and is taken to be in K", self.table.header_row)
                return parse_unit("K")
            message = f"{header!r} has no unit. Add it, as in '{header} ({target})'."
            raise self.sheet.fault(message, self.table.header_row, index)
        return unit or parse_unit("1")

    def _is_in_kelvin(self, index: int, header: str) -> bool:
        """Whether all of a column's numbers are usual in kelvin, and unusual in degrees Celsius."""
        if index not in self._kelvin:
            numbers = [
                self._number(row, index).value for row in self.table.rows if not is_missing(row[index])
            ]
            usual = (273 <= T <= 374 or (T > 150 and _ends_like_kelvin(T)) for T in numbers)
            self._kelvin[index] = header not in ("t", "θ") and all(usual)  # t and θ stand for °C
        return self._kelvin[index]

    def _standard(
        self,
        size: float,
        spread: Column,
        column: Column,
        value: float,
        target: str,
        place: tuple[int, int | None],
    ) -> float | None:
        kind = spread.spread or "u"
        if size < 0:
            raise self.sheet.fault("an uncertainty cannot be negative. Correct it.", *place)
        if "U" in kind or spread.coverage:
            size /= spread.coverage or self.coverage or 2
            if not (spread.coverage or self.coverage):
                self.sheet.warn("an expanded uncertainty U is taken to have k = 2", self.table.header_row)
        if "r" in kind:
            return (
                tidy(abs(value) * size / spread.factor * (spread.unit.factor if spread.unit else 1)) or None
            )
        unit, factor = spread.unit or column.unit or parse_unit(target), spread.factor
        if not spread.unit and not spread.name:
            factor = column.factor
        elif not spread.unit and (unit.scale != 1 or (column.factor != 1 and factor == 1)):
            message = (
                "the uncertainty may or may not share its quantity's factor. Give its own unit or factor."
            )
            raise self.sheet.fault(message, *place)
        if unit.dimension != parse_unit(target).dimension:
            raise self.sheet.fault(
                f"{unit.text!r} is not a unit of {label(column.name)}. Correct it.", *place
            )
        return convert(size / factor, unit, parse_unit(target), difference=True) or None
