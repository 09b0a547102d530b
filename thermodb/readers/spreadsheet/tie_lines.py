"""Rows of coexisting phases as points, in the form that ThermoML files give them.

A row of T, p, x and y becomes a boiling temperature or a vapour pressure of the liquid, and a fraction in the
gas with the liquid's as its conditions. Two liquids become fractions in `liquid mixture 1` and `2`.
The points of one tie line share their table and row.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from thermodb.core.phases import GAS, LAYERS, LIQUID, Phase, Phases
from thermodb.core.records import ORIGINS
from thermodb.core.units import tidy
from thermodb.readers.numbers import is_missing
from thermodb.readers.spreadsheet import vocabulary
from thermodb.readers.spreadsheet.composition import Fractions
from thermodb.readers.spreadsheet.layout import Row
from thermodb.readers.spreadsheet.points import PointReader
from thermodb.readers.spreadsheet.records import ConditionKey, Point, Series
from thermodb.readers.spreadsheet.spelling import GAS_LABEL

OF_TIE_LINES = ("mole_fraction", "mass_fraction", "boiling_temperature", "vapor_pressure")


@dataclass(frozen=True)
class _End:
    """What a row says of one end of a tie line."""

    phase: Phase
    label: str | None  # as in the headers
    given: Fractions
    point: Point  # with the state, the phase and its mole fractions, and no value yet

    def conditions(self, *bases: str) -> dict[ConditionKey, float]:
        series = self.point.series
        return {
            (basis, "1", series.components[place], series.phase): value
            for basis in bases
            for place, value in self.given.get(basis, {}).items()
        }


class TieLineReader(PointReader):
    @cached_property
    def _phases(self) -> dict[str | None, Phase]:
        """Each phase by its label in the headers. The gas comes last."""
        labels = dict.fromkeys(column.phase for column in self.composition.fractions.values())
        liquids = [label for label in labels if label != GAS_LABEL]
        if len(liquids) < 2:
            return {None: LIQUID, GAS_LABEL: GAS}
        if set(liquids) == {"1", "2"}:
            liquids = ["1", "2"]
        boils = any(column.phase == GAS_LABEL for column in self.group.of_tie_lines.values())
        return dict(zip(liquids, LAYERS, strict=True)) | ({GAS_LABEL: GAS} if boils else {})

    @cached_property
    def _measured(self) -> str:
        """Which of T and p was measured while the other was held: the one named so, or that varies more."""
        if named := [column.name for column in self.conditions.values() if column.phase]:
            return named[0]
        distinct = {c.name: len({row[i] for row in self.table.rows}) for i, c in self.conditions.items()}
        return "T" if distinct.get("T", 0) > distinct.get("p", 0) else "p"

    def read(self) -> Iterator[Point]:
        for row in self.table.rows:
            if all(is_missing(row[index]) for index in self.group.columns if index >= self.group.start):
                continue
            measured = [index for index, column in self.conditions.items() if column.name == self._measured]
            if GAS_LABEL in self._phases and measured and all(is_missing(row[index]) for index in measured):
                self.sheet.warn(
                    f"a row without its {vocabulary.label(self._measured)} is left out", row.number
                )
                continue
            ends = self._ends(row)
            if not ends:
                self.sheet.warn("a row without a composition is left out", row.number)
                continue
            first, boils = ends[0], GAS_LABEL in self._phases
            if len(ends) < len({column.phase for column in self.composition.fractions.values()}):
                self.sheet.warn("the composition of one phase is missing", row.number)
            if boils:
                yield self._saturation(first, row)
            for end in ends:
                # In a VLE table, x is stored as the state of the bubble point, not as a value of its own.
                if not (boils and end is first and end.phase not in LAYERS):
                    yield from self._fractions(end, row, first if LIQUID in self._phases.values() else None)

    def _ends(self, row: Row) -> list[_End]:
        """Those whose composition the row gives."""
        at, column = min(self.group.of_tie_lines.items())
        facts = row.facts.get(at, {})
        system = self.composition.system(row, at, replace(column, compound=None), facts)
        ends = []
        for label, phase in self._phases.items():
            given, spread = self.composition.read(row, at, facts, system, label)
            columns = [
                index for index, fraction in self.composition.fractions.items() if fraction.phase == label
            ]
            with self.sheet.at(row.number, min(columns, default=at)):
                pure = len(system) == 1 and label is None
                if pure and len(self.composition.fractions) > len(columns):
                    raise ValueError("tie lines need a second compound. Name all components.")
                x = self.composition.mole_fractions(given, system) if given or pure else None
            if x:
                status = self._status(row)
                point = Point(
                    self._series(row, system, label), row.number, 0, None, status, self._note(row), x
                )
                self._read_state(point, row, at, facts)
                point.spreads |= {"x": spread} if spread else {}
                ends.append(_End(phase, label, given, point))
        if not ends and not self.composition.fractions:
            message = "the composition is missing. Give it in a column such as 'x1' or 'w1'."
            raise self.sheet.fault(message, row.number, at)
        return ends

    def _series(self, row: Row, system: tuple[int, ...], label: str | None) -> Series:
        phase, quoted_from = self._phases[label], self._text(row, "quoted_from")
        # Groups that stand side by side have the same row numbers, so each is a table of its own.
        beside = f", from column {self.group.start + 1}" if self.group.start else ""
        named = phase in LAYERS and len(label or "") > 2
        return Series(
            table=self.sheet.name + beside,
            property="mole_fraction",
            unit="1",
            components=system,
            subject=None,
            origin="quoted" if quoted_from else self._choice(row, "origin", ORIGINS),
            quoted_from=quoted_from,
            phase=phase.name,
            method=self._text(row, "method"),
            other_phases=Phases(
                phase, tuple(other for other in self._phases.values() if other != phase)
            ).others_text,
            reference_state=None,
            note=f"the {label} phase" if named else None,
        )

    def _saturation(self, end: _End, row: Row) -> Point:
        """The boiling temperature or the vapour pressure."""
        point = end.point
        if "p" not in point.state:
            message = (
                "a vapour-liquid equilibrium needs its pressure. Give it in a column such as 'p/kPa', "
                "in a line such as 'p = 101.325 kPa', or for the whole file."
            )
            raise self.sheet.fault(message, row.number)
        name, unit, factor = (
            ("boiling_temperature", "K", 1.0) if self._measured == "T" else ("vapor_pressure", "kPa", 1e3)
        )
        state, spreads = dict(point.state), dict(point.spreads)
        value, spread = state.pop(self._measured), spreads.pop(self._measured, None)
        return replace(
            point,
            series=replace(point.series, property=name, unit=unit),
            value=tidy(value * factor),
            uncertainty=spread and tidy(spread * factor),
            state=state,
            spreads=spreads,
            conditions=end.conditions("mass_fraction") if end.phase not in LAYERS else {},
        )

    def _fractions(self, end: _End, row: Row, liquid: _End | None) -> Iterator[Point]:
        """One point for each fraction that is printed; mole fractions where both kinds are."""
        basis = "mole_fraction" if "mole_fraction" in end.given else "mass_fraction"
        point, system = end.point, end.point.series.components
        uncertainties = {
            self.compounds.position(column, system): measure[1]
            for index, column in self.composition.fractions.items()
            if (column.name, column.phase) == (basis, end.label)
            and (measure := self.values.read(row, index, column, self.group, "1"))
            and (column.index or 0) < len(system)
        }
        conditions = liquid.conditions("mole_fraction", "mass_fraction") if liquid else {}
        for place, value in end.given[basis].items():
            yield replace(
                point,
                series=replace(point.series, property=basis, subject=system[place]),
                value=value,
                uncertainty=uncertainties.get(place),
                conditions=conditions,
                spreads={name: size for name, size in point.spreads.items() if name != "x"},
            )
