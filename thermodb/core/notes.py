"""Notes on values. A note is a record, and becomes a sentence only when it is shown.

A module declares its kinds of note beside their use, and code tells notes apart by kind or severity.

>>> MELTS = NoteKind("supercooled", Severity.WARNING, "It melts at {T:g} K.")
>>> str(MELTS(T=278.7).of("benzene"))
'Pure benzene: It melts at 278.7 K.'
"""

from collections.abc import Hashable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, replace
from enum import IntEnum
from typing import Literal

Interface = Literal["python", "command_line", "web"]
_INTERFACE: ContextVar[Interface] = ContextVar("interface", default="python")


@contextmanager
def shown_in(interface: Interface) -> Iterator[None]:
    """Within this, notes and messages name options as that interface does."""
    token = _INTERFACE.set(interface)
    try:
        yield
    finally:
        _INTERFACE.reset(token)


@dataclass(frozen=True)
class Wording:
    """Words that differ between the interfaces. As text, they are those of the one that shows them."""

    python: str
    command_line: str
    web: str

    def __str__(self) -> str:
        return str(getattr(self, _INTERFACE.get()))


class NoteWarning(RuntimeWarning):
    """Tells of warnings where the answer is a bare number or a table, which has no place for them."""


class Severity(IntEnum):
    DETAIL = 0  # a convention or a step of the method, which a short answer leaves out
    INFO = 1  # what the value rests on
    WARNING = 2  # the value is not the checked measurement of a stable liquid that a user may take it for
    SUSPECT = 3  # there is evidence that the value is wrong


@dataclass(frozen=True)
class NoteKind:
    code: str
    severity: Severity
    template: str  # for `str.format`, with the note's fields
    general: bool = False  # it holds for the whole result, whichever part of a mixture gives it

    def __call__(self, **fields: Hashable) -> "Note":
        return Note(self, tuple(fields.items()))


@dataclass(frozen=True)
class Note:
    kind: NoteKind
    fields: tuple[tuple[str, Hashable], ...] = ()
    about: tuple[str, ...] = ()  # the pure liquid or the pair, where it concerns only that part of a mixture

    @property
    def code(self) -> str:
        return self.kind.code

    @property
    def severity(self) -> Severity:
        return self.kind.severity

    @property
    def is_warning(self) -> bool:
        return self.severity >= Severity.WARNING

    def of(self, *compounds: str) -> "Note":
        """The same note in the result of a mixture, of which these compounds are a part."""
        return self if self.about or self.kind.general else replace(self, about=compounds)

    def __str__(self) -> str:
        sentence = self.kind.template.format(**dict(self.fields)).strip()
        if len(self.about) == 1:
            return f"Pure {self.about[0]}: {sentence}"
        return f"{' + '.join(self.about)}: {sentence}" if self.about else sentence


def sentences(notes: Iterable[Note]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(map(str, notes)))


def warnings_among(notes: Iterable[Note]) -> list[Note]:
    """The gravest first."""
    return sorted((note for note in notes if note.is_warning), key=lambda note: -note.severity)


def suspicions_among(notes: Iterable[Note]) -> list[Note]:
    return [note for note in notes if note.severity == Severity.SUSPECT]


def outline(notes: Iterable[Note]) -> list[Note]:
    """What a short answer says beside its warnings: what the whole rests on, and not each part of it."""
    return [note for note in notes if note.severity == Severity.INFO and not note.about]
