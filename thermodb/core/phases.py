"""Phases as types. Files and the store name them in ThermoML's words, which only this module reads.

>>> phases = Phases.parse("liquid", "crystal 2 (water), gas")
>>> phases.own == LIQUID, phases.beside(Gas) == (GAS,)
(True, True)
>>> phases.beside(Crystal)
(Crystal(name='crystal 2', compound='water'),)
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Protocol, TypeVar


@dataclass(frozen=True)
class Phase:
    """A phase that has no type of its own, such as a liquid crystal or a supercritical fluid."""

    name: str  # as it is stored
    compound: str | None = None  # the name of the one that a pure phase consists of

    @property
    def number(self) -> int:
        """Which of several liquids or polymorphs it is; 1 if it is not numbered."""
        last = self.name.rpartition(" ")[2]
        return int(last) if last.isdecimal() else 1

    @property
    def short_name(self) -> str:
        """`liquid mixture 2` is a liquid, and `crystal of intercomponent compound 1` a crystal."""
        return re.sub(r"( mixture)? [0-9]+$| of .*| \(.*", "", self.name)

    def __str__(self) -> str:
        return self.name if self.compound is None else f"{self.name} ({self.compound})"


class Liquid(Phase):
    """An isotropic liquid, pure or a solution."""


class LiquidLayer(Liquid):
    """One of the liquids that a mixture splits into. Sources number them in any order."""


class Gas(Phase):
    """A gas or a vapour."""


class IdealGas(Gas):
    """The state that an enthalpy of vaporisation may refer to."""


class Air(Phase):
    """The atmosphere over an open vessel, which takes no part in an equilibrium."""


class Crystal(Phase):
    """A stable crystal: that of `compound`, where the source names it."""


class MetastableSolid(Phase):
    """A glass or a metastable crystal."""


_TYPES: dict[str, type[Phase]] = {
    r"liquid mixture( [0-9])?": LiquidLayer,
    r"(liquid|solution)( [0-9])?": Liquid,
    r"gas|vapou?r": Gas,
    r"ideal gas": IdealGas,
    r"air at 1 atmosphere": Air,
    r"crystal.*": Crystal,
    r"glass|metastable crystal": MetastableSolid,
}
_LISTED = re.compile(r"([^,(]+?)(?: \((.*?)\))?(?:, *|$)")  # a compound's name may hold commas and brackets


@lru_cache(maxsize=4096)
def phase_named(name: str, compound: str | None = None) -> Phase:
    """The phase of a name such as `liquid mixture 2`."""
    kinds = (kind for pattern, kind in _TYPES.items() if re.fullmatch(pattern, name, re.IGNORECASE))
    return next(kinds, Phase)(name, compound)


LIQUID, GAS, UNKNOWN = phase_named("liquid"), phase_named("gas"), phase_named("unknown")
LAYERS = (phase_named("liquid mixture 1"), phase_named("liquid mixture 2"))

Kind = TypeVar("Kind", bound=Phase)


class _Described(Protocol):
    @property
    def phase(self) -> str | None: ...
    @property
    def other_phases(self) -> str | None: ...


@dataclass(frozen=True)
class Phases:
    """The phase that a dataset's values belong to, and those in equilibrium with it."""

    own: Phase
    others: tuple[Phase, ...] = ()

    @staticmethod
    @lru_cache(maxsize=4096)
    def parse(own: str | None, others: str | None) -> "Phases":
        listed = (phase_named(name, compound or None) for name, compound in _LISTED.findall(others or ""))
        return Phases(phase_named(own) if own else UNKNOWN, tuple(listed))

    @staticmethod
    def of(dataset: _Described) -> "Phases":
        return Phases.parse(dataset.phase, dataset.other_phases)

    def __iter__(self) -> Iterator[Phase]:
        return iter((self.own, *self.others))

    def beside(self, kind: type[Kind]) -> tuple[Kind, ...]:
        """The other phases of this type."""
        return tuple(phase for phase in self.others if isinstance(phase, kind))

    def includes(self, kind: type[Phase]) -> bool:
        return any(isinstance(phase, kind) for phase in self)

    @property
    def others_text(self) -> str | None:
        """As `other_phases` stores them."""
        return ", ".join(map(str, self.others)) or None


_SOLVENT = "solvent: "


def solvent_note(names: Iterable[str]) -> str | None:
    """The store has no column for a solution's solvent, so a dataset's note holds it in this form."""
    joined = " + ".join(names)
    return _SOLVENT + joined if joined else None


def solvent_names(note: str | None) -> list[str]:
    """The names that `solvent_note` was given; none for any other note."""
    return note.removeprefix(_SOLVENT).split(" + ") if note and note.startswith(_SOLVENT) else []
