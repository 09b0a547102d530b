"""What a report is made of, whatever its format."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from math import floor, isfinite, log10
from typing import NamedTuple

from thermodb.core.properties import property_of
from thermodb.core.units import parse_unit


class Number(NamedTuple):
    """It is rounded to the second digit of its uncertainty, or else to `digits` significant ones."""

    value: float
    uncertainty: float = float("nan")
    digits: int = 6

    @property
    def decimals(self) -> int | None:
        if not (isfinite(self.uncertainty) and self.uncertainty > 0):
            return None
        return 1 - floor(log10(float(f"{self.uncertainty:.2g}")))

    def __str__(self) -> str:
        if not isfinite(self.value):
            return ""
        if (places := self.decimals) is None:
            return f"{self.value + 0.0:.{self.digits}g}"
        return " ± ".join(
            f"{round(part, places) + 0.0:.{max(places, 0)}f}" for part in (self.value, self.uncertainty)
        )


Cell = str | Number
Row = Sequence[Cell]


@dataclass
class Table:
    title: str
    columns: Sequence[str]
    rows: Sequence[Row]
    note: str = ""


@dataclass
class Figure:
    title: str
    svg: str


@dataclass
class Section:
    title: str
    parts: list[str | Table | Figure] = field(default_factory=list)


class Quantity(NamedTuple):
    """How a column shows values that are given in SI."""

    symbol: str
    unit: str

    @classmethod
    def of(cls, name: str) -> "Quantity":
        prop = property_of(name)
        return cls(prop.symbol or prop.label, prop.unit)

    def __str__(self) -> str:
        unit = self.unit if self.unit.isalpha() or self.unit == "%" else f"({self.unit})"
        return self.symbol if self.unit in ("1", "") else f"{self.symbol} / {unit}"

    @property
    def factor(self) -> float:
        return parse_unit(self.unit or "1").factor

    def __call__(self, value: float, uncertainty: float = float("nan"), digits: int = 6) -> Number:
        return Number(float(value) / self.factor, float(uncertainty) / self.factor, digits)


KELVIN, MEGAPASCAL = Quantity("T", "K"), Quantity("p", "MPa")
