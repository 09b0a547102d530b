"""A column of a data block."""

from dataclasses import dataclass, field
from typing import NamedTuple

from thermodb.readers.thermoml.document import Node
from thermodb.readers.thermoml.terms import Term


class Phase(NamedTuple):
    name: str
    compound: int | None = None  # the one that a pure phase, such as a crystal, consists of


@dataclass
class Series:
    """A variable, a constraint or a property, with one entry a row."""

    term: Term
    compound: int | None
    phase: Phase | None
    solvent: list[int]
    node: Node
    values: list[float | None] = field(default_factory=list)
    uncertainties: list[float | None] = field(default_factory=list)
    coverage: dict[tuple[str, str | None], float | None] = field(default_factory=dict)
    # Of properties only:
    suffix: str = ""
    unitless: bool = False
    limits: dict[int, tuple[str, float]] = field(default_factory=dict)
    notes: dict[int, str] = field(default_factory=dict)

    @property
    def unit(self) -> str:
        return "1" if self.unitless else self.term.unit

    @property
    def factor(self) -> float:
        return 1.0 if self.unitless else self.term.factor
