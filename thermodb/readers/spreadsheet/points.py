"""Turning the rows of a table into points."""

import re
from collections.abc import Iterator
from dataclasses import replace

from thermodb.core.phases import GAS, LIQUID, phase_named
from thermodb.core.properties import PROPERTIES
from thermodb.core.records import ORIGINS, POINT_STATUSES, molar_masses
from thermodb.core.text import choose
from thermodb.core.units import tidy, unit_like
from thermodb.readers.numbers import is_missing
from thermodb.readers.spreadsheet.captions import Facts, header_or_none
from thermodb.readers.spreadsheet.composition import CompositionReader, Compounds
from thermodb.readers.spreadsheet.groups import Group
from thermodb.readers.spreadsheet.headers import Column
from thermodb.readers.spreadsheet.layout import OPEN, Row
from thermodb.readers.spreadsheet.plain_rows import FEWEST_ROWS, PlainRows
from thermodb.readers.spreadsheet.records import Point, Series
from thermodb.readers.spreadsheet.remarks import is_fault, is_sound, origin_by
from thermodb.readers.spreadsheet.sheets import Turned, unguard
from thermodb.readers.spreadsheet.values import Values
from thermodb.readers.spreadsheet.vocabulary import CONDITIONS, EXPORTED, STORED, UNITS, label

_MOST_TRIES = 20  # to find a row that the others are like


class PointReader:
    """Reads one group of columns. `given` holds the caller's `system`, `T` and `p`."""

    def __init__(self, values: Values, group: Group, compounds: Compounds, given: Facts) -> None:
        self.values, self.group, self.compounds, self.given = values, group, compounds, given
        self.sheet, self.table = values.sheet, values.table
        self.fields = {column.name: index for index, column in group.columns.items()}
        self._values = group.values
        self.exported = EXPORTED.issubset(self.fields)
        self.conditions, self.remarks = (
            group.named(*CONDITIONS),
            group.named("label", "sample", "verdict", "note", "aside"),
        )
        self.composition = CompositionReader(values, group, compounds, given)

    def read(self) -> Iterator[Point]:
        quick, warnings, tries = None, [], _MOST_TRIES if len(self.table.rows) >= FEWEST_ROWS else 0
        for row in self.table.rows:
            if quick and (points := quick.read(row)):
                for message in warnings:
                    self.sheet.warn(message, row.number)
                yield from points
                continue
            points = list(self._of_row(row))
            yield from points
            if tries and points and not self.exported and not self.values.remarks_on(row, self.group.columns):
                overruled = any(self.given.get(name) is not None for name in self.fields)
                if reader := None if overruled else PlainRows.like(self.values, self.group, row, points):
                    quick, warnings = reader, self.sheet.warnings_on(row.number)
                tries -= 1

    def _of_row(self, row: Row) -> Iterator[Point]:
        if all(is_missing(row[index]) for index in self.group.columns if index >= self.group.start):
            return
        for index, column in self._values.items():
            if is_missing(row[index]):
                self.sheet.warn(f"{self._name(index)} has no value", row.number)
            else:
                yield self._point(row, index, column)

    def _name(self, index: int) -> str:
        row = self.table.header_row
        return f"row {row.lines[index]}" if isinstance(row, Turned) else f"column {index + 1}"

    def _text(self, row: Row, name: str) -> str | None:
        cell = row[self.fields[name]] if name in self.fields else ""
        return None if is_missing(cell) else unguard(cell)

    def _choice(self, row: Row, name: str, choices: tuple[str, ...]) -> str:
        with self.sheet.at(row.number, self.fields.get(name)):
            return choose(name, self._text(row, name) or choices[0], choices)

    def _point(self, row: Row, index: int, column: Column) -> Point:
        facts = row.facts.get(index, {})
        with self.sheet.at(row.number, index):
            column, unit = self._property(row, column, facts)
        system = self.composition.system(row, index, column, facts)
        value, uncertainty = self.values.read(
            row, index, column, self.group, UNITS.get(column.name, "1")
        ) or (0.0, None)
        quoted_from = self._text(row, "quoted_from")
        origin = "quoted" if quoted_from else self._choice(row, "origin", ORIGINS)
        if footnoted := next(filter(None, map(origin_by, self.values.footnotes_of(row, index))), None):
            origin = footnoted
            self.sheet.warn(f"its footnote makes a value {origin}, and no measurement", row.number)
        phase = phase_named((self._text(row, "phase") or LIQUID.name).lower())
        with self.sheet.at(row.number, index):
            subject = self.composition.subject(row, column, system)
        series = Series(
            self.sheet.name,
            column.name,
            unit,
            system,
            subject,
            origin,
            quoted_from,
            phase.name,
            *(self._text(row, name) for name in ("method", "other_phases", "reference_state", "table_note")),
        )
        if column.name == "vapor_pressure" and not (series.other_phases or self.exported):
            series = replace(series, other_phases=GAS.name)
        status = self._status(row)
        if phase == LIQUID and status in ("ok", "corrected") and not self.exported:
            self.values.check_limits(column.name, value, row, index)
        point = Point(series, row.number, value, uncertainty, status, self._note(row, index))
        self._read_state(point, row, index, facts | dict(column.state))
        self._read_composition(point, row, index, facts)
        if column.repeat < 0 and len(system) > 1:
            message = (
                "this could be a repeat or a pure component's value. Name a repeat as in 'density (run 1)'."
            )
            raise self.sheet.fault(message, self.table.header_row, index)
        return self._by_mass(point) if column.name == "amount_density" and not self.exported else point

    def _by_mass(self, point: Point) -> Point:
        """A density is stored by mass wherever the molar mass is known, so that it meets the others."""
        masses = molar_masses([self.compounds.records[number] for number in point.series.components])
        if not (masses and point.x):
            return point
        mass = sum(x * mass for x, mass in zip(point.x, masses, strict=True))
        return replace(
            point,
            series=replace(point.series, property="density", unit=UNITS["density"]),
            value=tidy(point.value * mass),
            uncertainty=point.uncertainty and tidy(point.uncertainty * mass),
            note="; ".join(filter(None, (point.note, f"given as {point.value:g} {point.series.unit}"))),
        )

    def _status(self, row: Row) -> str:
        """An instrument's error message makes a row suspect."""
        stated = self._text(row, "status") or "ok"
        said = [(row[at], column.name == "verdict") for at, column in self.remarks.items() if row[at]]
        if stated.lower() not in POINT_STATUSES and (is_sound(stated) or is_fault(stated, verdict=True)):
            said, stated = [*said, (stated, True)], "ok"
        elif stated != "ok":
            return self._choice(row, "status", POINT_STATUSES)
        if self.exported or not any(is_fault(cell, verdict=verdict) for cell, verdict in said):
            return stated
        self.sheet.warn("the row reports a fault, so it is stored as suspect", row.number)
        return "suspect"

    def _note(self, row: Row, at: int | None = None) -> str | None:
        parts = [
            unguard(row[index])
            if column.name == "note"
            else f"{self.table.headers[index]}: {unguard(row[index])}"
            for index, column in self.remarks.items()
            if row[index]
        ]
        parts += self.values.remarks_on(row, [at, *self.conditions, *self.composition.fractions])
        return "; ".join(filter(None, (*parts, self._text(row, "conditions")))) or None

    def _property(self, row: Row, column: Column, facts: Facts) -> tuple[Column, str]:
        """The meaning of a value, and the unit that it is stored in."""
        if column == OPEN:
            if not (column := facts.get("property") or self.table.hints.get("property") or OPEN).unit:
                raise ValueError(
                    "the property is not named. Add a line above the header, such as 'ρ/kg·m-3'."
                )
        elif column.name == "value":
            name, unit = self._text(row, "property") or "", self._text(row, "unit")
            if self.exported and name not in PROPERTIES and re.fullmatch(r"[a-z][a-z0-9_]*", name):
                return Column(name), unit or "1"
            named = header_or_none(name)
            name = named.name if named and named.name in STORED else choose("property", name, STORED)
            column = named if named and named.name == name else Column(name)
            if unit:
                column = replace(column, unit=unit_like(unit, UNITS[name], label(name)))
            elif UNITS[name] != "1" and not column.unit:
                raise ValueError(f"this {label(name)} has no unit. Give it in a column headed 'unit'.")
        elif facts.get("property", column).name != column.name:
            raise ValueError(
                "the header and a line above name different properties. Repeat the header instead."
            )
        return column, UNITS[column.name]

    def _read_state(self, point: Point, row: Row, at: int, facts: Facts) -> None:
        state = {name: facts[name] for name in CONDITIONS if name in facts}
        for index, column in self.conditions.items():
            if measure := self.values.read(row, index, column, self.group, UNITS[column.name]):
                value, other = measure[0], state.get(column.name, measure[0])
                if abs(value - other) > (0.5 if column.name == "T" else 0.02 * abs(value)):
                    message = (
                        f"the {label(column.name)} is also given as {other:g} {UNITS[column.name]}. Keep one."
                    )
                    raise self.sheet.fault(message, row.number, index)
                self.values.check_limits(column.name, value, row, index)
                state[column.name] = value
                point.spreads |= {column.name: measure[1]} if measure[1] else {}
        for name in CONDITIONS:
            self._complete_state(name, state, row)
            if name in state:
                self.values.check_limits(name, state[name], row, at)
                if name not in point.spreads and (
                    spread := self.values.stated_for(Column(name), state[name], UNITS[name])
                ):
                    point.spreads[name] = spread
        if "T" not in state and not self.exported and UNITS[point.series.property] != "K":
            message = "the temperature is missing. Give it in a column such as 'T/K', or for the whole file."
            raise self.sheet.fault(message, row.number, self.fields.get("T", at))
        if "p" not in state and point.series.property != "vapor_pressure":
            self.sheet.warn("no pressure is given, so it is stored as unknown", row.number)
        if state.get("T", 300) < 100 and not self.exported:
            self.sheet.warn("the temperature is below 100 K: check that it is not in °C", row.number)
        point.state = {name: state.pop(name) for name in ("T", "p") if name in state}
        point.conditions |= {(name, UNITS[name], None, None): value for name, value in state.items()}

    def _complete_state(self, name: str, state: dict[str, float], row: Row) -> None:
        """The caller's value, and then a title's, stands in for a column that the table lacks."""
        given, hint = self.given.get(name), self.table.hints.get(name)
        if name not in state and name not in self.fields:
            if given is not None:
                state[name] = given
                if hint is not None and abs(hint - given) > (0.02 if name == "p" else 1e-6) * given:
                    message = f"the text says {hint:g} {UNITS[name]}, and {given:g} was given. Keep one."
                    raise self.sheet.fault(message, self.table.header_row)
            elif hint is not None:
                state[name] = hint
                self.sheet.warn(f"{hint:g} {UNITS[name]} is taken from the text around the table", row.number)
        elif given is not None and state.get(name, given) != given:
            self.sheet.warn(f"the file's own {label(name)} is used, not the given one", row.number)

    def _read_composition(self, point: Point, row: Row, at: int, facts: Facts) -> None:
        system = point.series.components
        given, spread = self.composition.read(row, at, facts, system)
        with self.sheet.at(row.number, min(self.composition.fractions, default=at)):
            point.x = self.composition.mole_fractions(given, system)
            if not (point.x or given or self.exported):
                raise ValueError("the composition is missing. Give it in a column such as 'x1' or 'w1'.")
        if not point.x:
            kept = f"the {label(next(iter(given)))} is kept as given, and " if given else ""
            self.sheet.warn(f"{kept}the mole fractions are unknown", row.number)
        point.spreads |= {"x": spread} if spread else {}
        for basis in given.keys() - {"mole_fraction"}:
            point.conditions |= {
                (basis, UNITS[basis], system[at], None): value for at, value in given[basis].items()
            }
