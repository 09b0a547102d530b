"""Turning the rows of a table into points."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

from thermodb.properties import PROPERTIES
from thermodb.readers.spreadsheet.captions import Facts, header_or_none, split_system
from thermodb.readers.spreadsheet.groups import Group
from thermodb.readers.spreadsheet.headers import Column
from thermodb.readers.spreadsheet.layout import OPEN, Row
from thermodb.readers.spreadsheet.mixtures import Compounds, complete
from thermodb.readers.spreadsheet.numbers import is_missing
from thermodb.readers.spreadsheet.values import Values
from thermodb.readers.spreadsheet.vocabulary import CONDITIONS, FRACTIONS, LIMITS, UNITS, label
from thermodb.records import ORIGINS, POINT_STATUSES
from thermodb.text import choose
from thermodb.units import unit_like

# A condition's name, unit and compound, as in records.Condition.
ConditionKey = tuple[str, str, int | None]


@dataclass(frozen=True)
class Series:
    """What the points of one dataset share."""

    table: str
    property: str
    unit: str
    components: tuple[int, ...]
    subject: int | None
    origin: str
    quoted_from: str | None
    phase: str
    method: str | None


@dataclass
class Point:
    series: Series
    row: int
    value: float
    uncertainty: float | None
    status: str
    note: str | None
    x: tuple[float, ...] | None = None
    state: dict[str, float] = field(default_factory=dict)  # T and p
    conditions: dict[ConditionKey, float] = field(default_factory=dict)
    spreads: dict[str, float] = field(default_factory=dict)  # the uncertainties of the state


class PointReader:
    """Reads one group of columns. `given` holds the caller's `system`, `T` and `p`."""

    def __init__(self, values: Values, group: Group, compounds: Compounds, given: Facts) -> None:
        self.values, self.group, self.compounds, self.given = values, group, compounds, given
        self.sheet, self.table = values.sheet, values.table
        self.fields = {column.name: index for index, column in group.columns.items()}
        self.exported = {"value", "origin", "status"} <= self.fields.keys()
        self.conditions, self.fractions = group.named(*CONDITIONS), group.named(*FRACTIONS)
        self.naming, self.remarks = group.named("compound", "system"), group.named("label", "note")

    def read(self) -> Iterator[Point]:
        measured = self.group.values
        for row in self.table.rows:
            if all(is_missing(row[index]) for index in self.group.columns if index >= self.group.start):
                continue
            for index, column in measured.items():
                if is_missing(row[index]):
                    self.sheet.warn(f"column {index + 1} has no value", row.number)
                else:
                    yield self._point(row, index, column)

    @contextmanager
    def _at(self, row: int, index: int | None) -> Iterator[None]:
        try:
            yield
        except ValueError as error:
            raise self.sheet.fault(str(error), row, index) from None

    def _text(self, row: Row, name: str) -> str | None:
        cell = row[self.fields[name]] if name in self.fields else ""
        return None if is_missing(cell) else _unguard(cell)

    def _choice(self, row: Row, name: str, choices: tuple[str, ...]) -> str:
        with self._at(row.number, self.fields.get(name)):
            return choose(name, self._text(row, name) or choices[0], choices)

    def _point(self, row: Row, index: int, column: Column) -> Point:
        facts = row.facts.get(index, {})
        with self._at(row.number, index):
            column, unit = self._property(row, column, facts)
        value, uncertainty = self.values.read(
            row, index, column, self.group, UNITS.get(column.name, "1")
        ) or (0.0, None)
        system = self._system(row, index, column, facts)
        quoted_from = self._text(row, "quoted_from")
        origin = "quoted" if quoted_from else self._choice(row, "origin", ORIGINS)
        phase = (self._text(row, "phase") or "liquid").lower()
        with self._at(row.number, index):
            subject = self._subject(row, column, system)
        series = Series(
            self.sheet.name,
            column.name,
            unit,
            system,
            subject,
            origin,
            quoted_from,
            phase,
            self._text(row, "method"),
        )
        status = self._choice(row, "status", POINT_STATUSES)
        if phase == "liquid" and status in ("ok", "corrected") and not self.exported:
            self._check_limits(column.name, value, row, index)
        point = Point(series, row.number, value, uncertainty, status, self._note(row))
        self._read_state(point, row, index, facts | dict(column.state))
        self._read_composition(point, row, index, facts)
        return point

    def _note(self, row: Row) -> str | None:
        parts = [
            _unguard(row[index])
            if column.name == "note"
            else f"{self.table.headers[index]}: {_unguard(row[index])}"
            for index, column in self.remarks.items()
            if row[index]
        ]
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
            name = named.name if named and named.name in PROPERTIES else choose("property", name, PROPERTIES)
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

    def _check_limits(self, name: str, value: float, row: Row, index: int | None) -> None:
        low, high = (0, 1) if name in FRACTIONS else LIMITS.get(name, (value, value))
        if not low <= value <= high:
            unit = "" if UNITS[name] == "1" else f" {UNITS[name]}"
            fix = (
                "For per cent, write 'mol%' or '100 w1'."
                if name in FRACTIONS
                else "Check the number and the header's unit."
            )
            message = f"a {label(name)} of {value:g}{unit} is outside {low:g} to {high:g}{unit}. {fix}"
            raise self.sheet.fault(message, row.number, index)

    def _named_in_row(self, row: Row) -> list[str]:
        names: dict[int, str] = {}
        for index, column in self.naming.items():
            if is_missing(row[index]) or (column.index is None and self._subject_column() == index):
                continue
            cell = _unguard(row[index])
            for place, name in enumerate(
                split_system(cell) if " + " in cell or column.name == "system" else [cell]
            ):
                with self._at(row.number, index):
                    self.compounds.number(name)
                    if names.setdefault((column.index or 0) + place, name) != name:
                        raise ValueError("two columns name this component. Number them, as in 'component 1'.")
        if sorted(names) != list(range(len(names))):
            raise self.sheet.fault(
                "a component is missing. Name each, from the first.", row.number, min(self.naming)
            )
        return [names[place] for place in sorted(names)]

    def _subject_column(self) -> int | None:
        """Beside `component_1`, a plain `component` says whose partial property a value is."""
        plain = [index for index, c in self.naming.items() if c.name == "compound" and c.index is None]
        return plain[0] if plain and any(column.index == 0 for column in self.naming.values()) else None

    def _system(self, row: Row, index: int, column: Column, facts: Facts) -> tuple[int, ...]:
        partial = column.name in PROPERTIES and PROPERTIES[column.name].partial
        names: list[str] = self._named_in_row(row)
        with self._at(row.number, index):
            if column.compound and not partial:
                if self.fractions or names:
                    raise ValueError(
                        f"{column.compound!r} in the header is neither a unit nor this row's system."
                    )
                return self.compounds.system([column.compound])
            given = self.compounds.system(self.given.get("system", ()))
            if names:
                system = self.compounds.system(names)
                if not set(system) <= set(given or system):
                    self.sheet.warn("the row's own compounds are used, not the given components", row.number)
                return system
            if self.naming:
                raise ValueError("the compound is missing. Name it in this row.")
            if stated := facts.get("system") or self.table.hints.get("system"):
                system = self.compounds.system(stated)
                if (
                    given
                    and system != given
                    and not (len(system) == 1 and system[0] in given and not self.fractions)
                ):
                    raise ValueError(
                        f"the file says {self.compounds.spell(system)}, and the given components are "
                        f"{self.compounds.spell(given)}. Give the same, or none."
                    )
                return system
        return given or self._system_of_headers()

    def _system_of_headers(self) -> tuple[int, ...]:
        numbers = []
        for index, column in sorted(self.fractions.items(), key=lambda entry: entry[1].index or 0):
            with self._at(self.table.header_row, index):
                numbers += [self.compounds.number(column.compound)] if column.compound else []
        if len(system := tuple(dict.fromkeys(numbers))) not in (2, 3):
            message = "the compounds are not all named. Give the components, or add a line such as 'benzene + cyclohexane'."
            raise self.sheet.fault(message, self.table.header_row, min(self.fractions, default=None))
        return system

    def _subject(self, row: Row, column: Column, system: tuple[int, ...]) -> int | None:
        at = self._subject_column()
        if at is not None and not is_missing(row[at]):
            column = (
                Column("", index=int(row[at]) - 1)
                if row[at] in ("1", "2", "3")
                else Column("", compound=row[at])
            )
        elif column.name not in PROPERTIES or not PROPERTIES[column.name].partial:
            return None
        elif column.index is None and not column.compound:
            raise ValueError(f"say whose {label(column.name)} this is, as in 'V1' or 'V2^E'.")
        return system[self.compounds.position(column, system)]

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
                self._check_limits(column.name, value, row, index)
                state[column.name] = value
                point.spreads |= {column.name: measure[1]} if measure[1] else {}
        for name in CONDITIONS:
            self._complete_state(name, state, row)
            if name in state:
                self._check_limits(name, state[name], row, at)
                if name not in point.spreads and (
                    spread := self.values.stated_for(Column(name), state[name], UNITS[name])
                ):
                    point.spreads[name] = spread
        if "T" not in state and not self.exported and UNITS[point.series.property] != "K":
            message = "the temperature is missing. Give it in a column such as 'T/K', or for the whole file."
            raise self.sheet.fault(message, row.number, self.fields.get("T", at))
        if "p" not in state:
            self.sheet.warn("no pressure is given, so it is stored as unknown", row.number)
        if state.get("T", 300) < 100 and not self.exported:
            self.sheet.warn("the temperature is below 100 K: check that it is not in °C", row.number)
        point.state = {name: state.pop(name) for name in ("T", "p") if name in state}
        point.conditions |= {(name, UNITS[name], None): value for name, value in state.items()}

    def _complete_state(self, name: str, state: dict[str, float], row: Row) -> None:
        """The caller's value, and then a title's, stands in for a column that the table lacks."""
        given, hint = self.given.get(name), self.table.hints.get(name)
        if name not in state and name not in self.fields:
            if given is not None:
                state[name] = given
                if hint is not None and abs(hint - given) > 1e-6 * given:
                    message = f"the text says {hint:g} {UNITS[name]}, and {given:g} {UNITS[name]} was given. Keep one."
                    raise self.sheet.fault(message, self.table.header_row)
            elif hint is not None:
                state[name] = hint
                self.sheet.warn(f"{hint:g} {UNITS[name]} is taken from the text around the table", row.number)
        elif given is not None and state.get(name, given) != given:
            self.sheet.warn(f"the file's own {label(name)} is used, not the given one", row.number)

    def _read_composition(self, point: Point, row: Row, at: int, facts: Facts) -> None:
        system = point.series.components
        entries = [(at, kind, value) for kind, value in facts.items() if isinstance(kind, Column)]
        for index, column in self.fractions.items():
            if measure := self.values.read(row, index, column, self.group, "1"):
                entries.append((index, column, measure[0]))
                point.spreads |= {column.name: measure[1]} if measure[1] else {}
        given: dict[str, dict[int, float]] = {}
        for index, column, value in entries:
            self._check_limits(column.name, value, row, index)
            if value == 0 and (column.index or 0) >= len(system) and self.naming:
                continue
            with self._at(row.number, index):
                position = self.compounds.position(column, system)
                if given.setdefault(column.name, {}).setdefault(position, value) != value:
                    raise ValueError(f"this {label(column.name)} is given twice, and differs. Keep one.")
            if column.index is None and not column.compound and len(system) > 1:
                self.sheet.warn(
                    f"the {label(column.name)} is taken as that of {self.compounds.names[system[0]]}",
                    self.table.header_row,
                )
        with self._at(row.number, min(self.fractions, default=at)):
            fractions = {basis: complete(known, len(system), basis) for basis, known in given.items()}
            point.x = self._mole_fractions(fractions, system, row)
        for basis in given.keys() - {"mole_fraction"}:
            point.conditions |= {(basis, "1", system[place]): value for place, value in given[basis].items()}

    def _mole_fractions(
        self, fractions: dict[str, tuple[float, ...]], system: tuple[int, ...], row: Row
    ) -> tuple[float, ...] | None:
        if len(system) == 1 or "mole_fraction" in fractions:
            return fractions.get("mole_fraction", (1.0,))
        if "mass_fraction" in fractions:
            return self.compounds.mole_fractions(fractions["mass_fraction"], system)
        if not fractions and not self.exported:
            raise ValueError("the composition is missing. Give it in a column such as 'x1' or 'w1'.")
        kept = "volume fractions are kept as given, and " if fractions else ""
        self.sheet.warn(f"{kept}the mole fractions are unknown", row.number)
        return None


def _unguard(cell: str) -> str:
    """Text without the apostrophe that keeps a spreadsheet from running it as a formula."""
    return re.sub(r"^'(?='*[-=+@\t\r])", "", cell)
