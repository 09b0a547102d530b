"""The quick way through a long table of plain numbers, such as an instrument's log.

One row is read the general way. A row that differs from it only in its numbers then has the same system,
units and warnings, so only those numbers are converted. Anything else goes the general way again.
"""

from collections.abc import Callable
from dataclasses import dataclass
from math import inf

from thermodb.core.units import parse_unit, tidy
from thermodb.readers.numbers import PLAIN
from thermodb.readers.spreadsheet.groups import Group
from thermodb.readers.spreadsheet.headers import Column
from thermodb.readers.spreadsheet.layout import Row
from thermodb.readers.spreadsheet.records import Point
from thermodb.readers.spreadsheet.values import Values
from thermodb.readers.spreadsheet.vocabulary import LIMITS, STORED, UNITS

FEWEST_ROWS = 200  # below this, setting up the quick way takes longer than it saves
# Beyond these, the general way warns or refuses.
_USUAL = LIMITS | {"T": (100.0, 470.0), "mole_fraction": (0.0, 1.0)}


def _converter(column: Column, target: str, *, difference: bool = False) -> Callable[[str], float]:
    unit, wanted, factor = column.unit or parse_unit("1"), parse_unit(target), column.factor
    if difference:
        return lambda cell: tidy(float(cell) / factor * unit.factor / wanted.factor)
    return lambda cell: tidy(wanted.from_si(unit.to_si(float(cell) / factor)))


@dataclass
class _Number:
    index: int
    name: str
    convert: Callable[[str], float]
    limits: tuple[float, float]
    spread: tuple[int, Callable[[str], float]] | None


class PlainRows:
    """Reads rows like `model`, whose points, one for each column of values, are known."""

    def __init__(self, numbers: list[_Number], model: Row, points: list[Point], same: list[int]) -> None:
        self._numbers, self._model, self._points, self._same = numbers, model, points, same
        self._cells = [n.index for n in numbers] + [n.spread[0] for n in numbers if n.spread]

    @classmethod
    def like(cls, values: Values, group: Group, model: Row, points: list[Point]) -> "PlainRows | None":
        numbers, same = [], []
        for index, column in group.columns.items():
            if column.spread:
                continue
            if column.name not in (*STORED, "T", "p", "mole_fraction"):
                same.append(index)
                continue
            spread, target = group.columns.get(group.spreads.get(index, -1)), UNITS[column.name]
            if spread and (
                spread.spread != "u"
                or spread.coverage
                or not spread.unit
                or "±" in "".join(values.table.headers)
            ):
                return None
            if (not column.unit and target != "1") or column.name == "amount_density":
                return None
            own = (group.spreads[index], _converter(spread, target, difference=True)) if spread else None
            numbers.append(
                _Number(
                    index, column.name, _converter(column, target), _USUAL.get(column.name, (-inf, inf)), own
                )
            )
        names = [number.name for number in numbers if number.name not in STORED]
        stated = any("r" in (statement.column.spread or "") for statement in values.stated)
        simple = all(
            not point.conditions and len(point.x or ()) == 1 + names.count("mole_fraction")
            for point in points
        )
        if stated or not simple or values.sheet.percent_styles or "," in values.habit.marks:
            return None
        fractions = list(group.named("mole_fraction").values())
        if [fraction.index for fraction in fractions] != list(range(len(fractions))) or any(
            fraction.compound for fraction in fractions
        ):
            return None
        repeated = len(set(names) - {"mole_fraction"}) + len(fractions) < len(names)
        if repeated or values.table.hints.keys() - {"system", "T", "p"}:
            return None
        if any(
            model.facts.get(number.index, {}).keys() & {*names} or group.columns[number.index].state
            for number in numbers
        ):
            return None
        reader = cls(numbers, model, points, same)
        # The quick way is used only if it reproduces the points of the model row.
        return reader if len(points) == len(numbers) - len(names) and reader.read(model) == points else None

    def read(self, row: Row) -> list[Point] | None:
        cells, model = row.cells, self._model
        if row.facts is not model.facts or len(cells) != len(model.cells):
            return None
        if not all(PLAIN.fullmatch(cells[n]) and type(cells[n]) is type(model[n]) for n in self._cells):
            return None
        if self._same and any(row[n] != model[n] for n in self._same):
            return None
        first = self._points[0]
        state, spreads, x, measured = dict(first.state), dict(first.spreads), [], []
        for number in self._numbers:
            value = number.convert(cells[number.index])
            u = number.spread[1](cells[number.spread[0]]) if number.spread else None
            if not number.limits[0] <= value <= number.limits[1] or (u is not None and u <= 0):
                return None
            if number.name in STORED:
                measured.append((value, u))
            elif number.name == "mole_fraction":
                x.append(round(value, 14) + 0.0)
                spreads |= {"x": u if len(x) == 1 else max(u, spreads.get("x", 0.0))} if u else {}
            else:
                state[number.name] = value
                spreads |= {number.name: u} if u else {}
        if sum(x) > 1:
            return None
        fractions = (*x, round(1 - sum(x), 14)) if x else first.x
        return [
            Point(
                p.series,
                row.number,
                value,
                u or p.uncertainty,
                p.status,
                p.note,
                fractions,
                state,
                {},
                spreads,
            )
            for p, (value, u) in zip(self._points, measured, strict=True)
        ]
