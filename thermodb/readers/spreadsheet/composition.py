"""Which compounds a row is about, and their fractions."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import cache

from thermodb.core.errors import AmbiguousCompoundError, UnknownCompoundError
from thermodb.core.properties import PROPERTIES
from thermodb.core.records import MAX_COMPONENTS, Compound
from thermodb.core.units import tidy
from thermodb.readers.numbers import is_missing
from thermodb.readers.spreadsheet.captions import WHOSE, Facts, Resolve, split_system
from thermodb.readers.spreadsheet.groups import Group
from thermodb.readers.spreadsheet.headers import Column
from thermodb.readers.spreadsheet.layout import Row
from thermodb.readers.spreadsheet.sheets import unguard
from thermodb.readers.spreadsheet.values import Values
from thermodb.readers.spreadsheet.vocabulary import COMPOSITIONS, FRACTIONS, UNITS, is_of_component, label
from thermodb.readers.thermoml.columns import Series
from thermodb.readers.thermoml.composition import mole_fractions

_PLAIN_WORDS = {"sample", "check", "test", "blank", "batch", "mixture", "solution", "standard"}
SUM_TOLERANCE = 0.002  # three fractions, each rounded to three decimals

Fractions = dict[str, dict[int, float]]  # by basis, and by place in the system


class Compounds:
    """The compounds that a file uses, numbered in the order in which they are met."""

    def __init__(self, resolve: Resolve) -> None:
        self.resolve = resolve
        self.names: list[str] = []
        self.records: list[Compound] = []
        self._numbers: dict[str, int] = {}
        self._in_name, self._is_known = cache(self._compounds_in), cache(self._knows)

    def number(self, name: str) -> int:
        if name not in self._numbers:
            try:
                compound = self.resolve(name)
            except (UnknownCompoundError, AmbiguousCompoundError) as error:
                raise ValueError(str(error)) from error
            if compound not in self.records:
                self.records.append(compound)
                self.names.append(name)
            self._numbers[name] = self.records.index(compound)
        return self._numbers[name]

    def system(self, names: Sequence[str]) -> tuple[int, ...]:
        system = tuple(map(self.number, names))
        if len(set(system)) < len(system) or len(system) > MAX_COMPONENTS:
            raise ValueError(f"{' + '.join(names)} is not a system of one to three different compounds.")
        return system

    def mentioned(self, text: str) -> list[Compound]:
        """The compounds that a sample's name is, or has among its words."""
        return self._in_name(re.sub(r"[-_ #]+[0-9]+$|(?<=[a-z]{3})[0-9]+$", "", text))  # without its number

    def _compounds_in(self, text: str) -> list[Compound]:
        for names in (split_system(text), re.findall(r"(?:[0-9,]+-)?[^\W\d_][\w-]{3,}", text)):
            if recognised := [
                name for name in names if re.search(r"[^\W\d_]{3}|H2O", name) and self._is_known(name)
            ]:
                return [self.resolve(name) for name in recognised]
        return []

    def _knows(self, name: str) -> bool:
        try:
            return name.lower() not in _PLAIN_WORDS and bool(self.resolve(name))
        except (UnknownCompoundError, AmbiguousCompoundError):
            return False

    def has(self, system: Sequence[int], compound: Compound) -> bool:
        return any(self.records[number] == compound for number in system)

    def solved(self, given: dict[str, dict[int, float]], system: tuple[int, ...]) -> tuple[float, ...] | None:
        """Mole fractions from any bases, as for ThermoML. None if that needs a density."""
        statements = [
            Series(None, basis, system[place], None, [], basis, [value])  # type: ignore[arg-type]
            for basis, shares in given.items()
            for place, value in shares.items()
        ]
        if len(system) == 1:
            raise ValueError(f"a {label(statements[0].name)} needs a solvent. Name all components.")
        return (
            mole_fractions(statements, system, [self.records[n].molar_mass for n in system], []) or [None]
        )[0]

    def spell(self, system: Sequence[int]) -> str:
        return " + ".join(self.names[number] for number in system)

    def position(self, column: Column, system: tuple[int, ...]) -> int:
        """The place in `system` of the component that a header refers to."""
        position = column.index or 0
        if column.compound:
            if (number := self.number(column.compound)) not in system:
                raise ValueError(
                    f"{column.compound} is not part of {self.spell(system)}. Correct the components."
                )
            position = system.index(number)
            if column.index not in (None, position):
                raise ValueError(
                    f"{column.compound} is component {position + 1} of {self.spell(system)}. Reorder them."
                )
        if position >= len(system):
            raise ValueError(
                f"there is no component {position + 1} in {self.spell(system)}. Name all components."
            )
        return position

    def mole_fractions(self, masses: Sequence[float], system: tuple[int, ...]) -> tuple[float, ...]:
        amounts = []
        for mass, number in zip(masses, system, strict=True):
            if not (molar_mass := self.records[number].molar_mass):
                raise ValueError(f"the molar mass of {self.names[number]} is not known. Give mole fractions.")
            amounts.append(mass / molar_mass)
        return tuple(tidy(amount / sum(amounts)) for amount in amounts)


def complete(given: dict[int, float], size: int, basis: str) -> tuple[float, ...]:
    """All fractions of a mixture, where one may be left as the remainder."""
    total = sum(given.values())
    if size == 1 and abs(total - 1) > SUM_TOLERANCE:
        raise ValueError(f"a {label(basis)} of {total:g} needs a second compound. Name all components.")
    if len(given) < size - 1 and total != 1:
        raise ValueError(f"{size} components need {size - 1} {label(basis)}s. Add the missing one.")
    if total > 1 + SUM_TOLERANCE or (len(given) == size and total < 1 - SUM_TOLERANCE):
        raise ValueError(f"the {label(basis)}s sum to {total:g}, not 1. Correct them.")
    if len(given) == size or total > 1:
        return tuple(tidy(given.get(position, 0) / total) for position in range(size))
    return tuple(given.get(position, round(1 - total, 14)) for position in range(size))


class CompositionReader:
    def __init__(self, values: Values, group: Group, compounds: Compounds, given: Facts) -> None:
        self.values, self.group, self.compounds, self.given = values, group, compounds, given
        self.sheet, self.table = values.sheet, values.table
        self.fractions, self.naming = group.named(*COMPOSITIONS), group.named("compound", "system")
        self._samples = group.named("sample")

    def _named_in_row(self, row: Row) -> list[str]:
        names: dict[int, str] = {}
        for index, column in self.naming.items():
            if is_missing(row[index]) or (column.index is None and self._subject_column() == index):
                continue
            cell = unguard(row[index])
            for place, name in enumerate(
                split_system(cell) if " + " in cell or column.name == "system" else [cell]
            ):
                with self.sheet.at(row.number, index):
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

    def system(self, row: Row, index: int, column: Column, facts: Facts) -> tuple[int, ...]:
        """A sample's name stands in for the compounds, and may not contradict them."""
        named = (
            self.naming or column.compound or any(fraction.compound for fraction in self.fractions.values())
        )
        stated = named or any(origin.get("system") for origin in (self.given, facts, self.table.hints))
        for at in () if stated else self._samples:
            with self.sheet.at(row.number, at):
                if self.compounds.mentioned(row[at]):
                    return self.compounds.system(split_system(row[at]))
        system = self._stated_system(row, index, column, facts)
        for at in self._samples:
            if others := [
                c.name for c in self.compounds.mentioned(row[at]) if not self.compounds.has(system, c)
            ]:
                message = (
                    f"the sample {row[at]!r} seems to be {others[0]}, and the components are "
                    f"{self.compounds.spell(system)}. Give no components, or add '(ignore)' to this header."
                )
                raise self.sheet.fault(message, row.number, at)
        return system

    def _stated_system(self, row: Row, index: int, column: Column, facts: Facts) -> tuple[int, ...]:
        partial = is_of_component(column.name)
        names: list[str] = self._named_in_row(row)
        with self.sheet.at(row.number, index):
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
                raise self.sheet.fault("the compound is missing. Name it.", row.number, min(self.naming))
            hint = self.table.hints.get("system", ())
            # A mixture's title or sheet is often named after one of its compounds.
            partly = len(hint) == 1 and self.fractions and self.compounds.number(hint[0]) in given
            if stated := facts.get("system") or (() if partly else hint):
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
            with self.sheet.at(self.table.header_row, index):
                numbers += [self.compounds.number(column.compound)] if column.compound else []
        if len(system := tuple(dict.fromkeys(numbers))) not in (2, 3):
            message = "the compounds are not all named. Give the components, or add a line 'A + B' above."
            raise self.sheet.fault(message, self.table.header_row, min(self.fractions, default=None))
        return system

    def subject(self, row: Row, column: Column, system: tuple[int, ...]) -> int | None:
        at = self._subject_column()
        if at is not None and not is_missing(row[at]):
            column = (
                Column("", index=int(row[at]) - 1)
                if row[at] in ("1", "2", "3")
                else Column("", compound=row[at])
            )
        elif not is_of_component(column.name):
            return None
        elif column.index is None and not column.compound:
            if column.name not in PROPERTIES:
                return None
            raise ValueError(f"say whose {label(column.name)} this is, as in 'V1' or 'V2^E'.")
        return system[self.compounds.position(column, system)]

    def read(
        self, row: Row, at: int, facts: Facts, system: tuple[int, ...], phase: str | None = None
    ) -> tuple[Fractions, float]:
        """The fractions that a row gives a phase, and the uncertainty of its mole fractions, or 0."""
        spread = 0.0
        own = facts if self.fractions or any(isinstance(kind, Column) for kind in facts) else self.table.hints
        entries = [(at, kind, value) for kind, value in own.items() if isinstance(kind, Column)]
        entries = [entry for entry in entries if entry[1].phase == phase]
        for index, column in self.fractions.items():
            if column.phase == phase and (
                measure := self.values.read(row, index, column, self.group, UNITS[column.name])
            ):
                entries.append((index, column, round(measure[0], 14) + 0.0))  # formulas leave -1e-16
                spread = max(spread, measure[1] or 0) if column.name == "mole_fraction" else spread
        given: Fractions = {}
        for index, column, value in entries:
            self.values.check_limits(column.name, value, row, index)
            if value == 0 and (column.index or 0) >= len(system) and self.naming:
                continue
            with self.sheet.at(row.number, index):
                column = self._with_owner(column, facts, system)
                position = self.compounds.position(column, system)
                if given.setdefault(column.name, {}).setdefault(position, value) != value:
                    raise ValueError(f"this {label(column.name)} is given twice, and differs. Keep one.")
            if column.index is None and not column.compound and len(system) > 1:
                self.sheet.warn(
                    f"the {label(column.name)} is taken as that of {self.compounds.names[system[0]]}",
                    self.table.header_row,
                )
        return given, spread

    def _with_owner(self, column: Column, facts: Facts, system: tuple[int, ...]) -> Column:
        """The text around a table may say whose fraction a symbol is. A molality is not the water's."""
        if column.compound:
            return column
        if name := facts.get((WHOSE, column.index)) or self.table.hints.get((WHOSE, column.index)):
            return replace(column, compound=name)
        in_water = len(system) == 2 and self.compounds.records[system[0]].name == "water"
        return (
            replace(column, index=1)
            if in_water and column.index is None and column.name not in FRACTIONS
            else column
        )

    def mole_fractions(self, given: Fractions, system: tuple[int, ...]) -> tuple[float, ...] | None:
        if given.keys() - set(FRACTIONS):
            if len(given.get("mole_fraction", ())) < len(system) - 1:
                return self.compounds.solved(given, system)
            given = {basis: shares for basis, shares in given.items() if basis in FRACTIONS}
        fractions = {basis: complete(shares, len(system), basis) for basis, shares in given.items()}
        if len(system) == 1 or "mole_fraction" in fractions:
            return fractions.get("mole_fraction", (1.0,))
        if "mass_fraction" in fractions:
            return self.compounds.mole_fractions(fractions["mass_fraction"], system)
        return None
