"""What words beside the numbers say of a row: footnotes, an instrument's verdict, and summaries."""

import re
from typing import Self

from thermodb.readers.numbers import is_number

_MARKS = r"\*{1,3}|[†‡§ᵃᵇᶜᵈᵉᶠ]|\^[a-f]"
_MARKED = re.compile(rf"(.*[0-9)]) ?((?:(?:{_MARKS}),?)+)")
_FOOTNOTE = re.compile(rf"(?:({_MARKS}) ?|([a-f])[).:]? )[:,]? ?(.+)")
_LETTERS = str.maketrans("ᵃᵇᶜᵈᵉᶠ", "abcdef", "^")
_ORIGINS = {
    "quoted": r"literature|(?:taken|quoted) from|from ref",
    "extrapolated": "extrapolated",
    "predicted": "estimated|predicted|simulated",
}
_SUMMARY = re.compile(
    r"(?i)(?:mean|average|avg|median|min|minimum|max|maximum|range|sum|total|count|n|variance|cv|%? ?rsd"
    r"|s\.? ?d|st(?:an)?d(?:ard)?\.? ?(?:dev(?:iation)?|err(?:or)?)?|sem|σ"
    r"|mittelwert|moyenne|media|écart-type)"
    r"(?: value)?\.?(?: ?\(.{1,12}\)| ?%)?:?"
)
_SOUND = re.compile(
    r"(?i)valid|ok(?:ay)?|good|pass(?:ed)?|stable|done|finished|complete|no (?:error|warning)s?|0"
)
_FAULT = re.compile(
    r"(?i)error|warn|invalid|not valid|fail|bubble|unstable|not stable|time.?out|abort|cancel|out of|bad"
)
_REMARKED_FAULT = re.compile(r"(?i)(?:error|warning|invalid|failed)(?:$|[:!])")


class Marked(str):
    """A number without its footnote marks."""

    marks: list[str]

    def __new__(cls, number: str, marks: str) -> Self:
        marked = super().__new__(cls, number)
        marked.marks = [mark.translate(_LETTERS) for mark in re.findall(_MARKS, marks)]
        return marked


def unmarked(cell: str) -> str:
    match = None if cell[-1:].isdigit() and cell.isascii() else _MARKED.fullmatch(cell)
    return Marked(match[1], match[2]) if match and is_number(match[1]) else cell


def footnotes(lines: list[str]) -> dict[str, str]:
    """By their marks."""
    matches = filter(None, map(_FOOTNOTE.fullmatch, lines))
    return {(match[1] or match[2]).translate(_LETTERS): match[3] for match in matches}


def origin_by(footnote: str) -> str | None:
    return next(
        (origin for origin, words in _ORIGINS.items() if re.search(words, footnote, re.IGNORECASE)), None
    )


def is_summary(cells: list[str]) -> bool:
    """Whether a row holds a statistic of the rows above it, by its first words."""
    first = next((cell for cell in cells if cell and not is_number(cell)), "")
    return bool(_SUMMARY.fullmatch(first)) and any(map(is_number, cells[cells.index(first) :]))


def is_sound(verdict: str) -> bool:
    return bool(_SOUND.fullmatch(verdict))


def is_fault(cell: str, *, verdict: bool) -> bool:
    """In a column of remarks, only a message that starts like an instrument's counts."""
    return not is_sound(cell) and bool(_FAULT.search(cell) if verdict else _REMARKED_FAULT.match(cell))
