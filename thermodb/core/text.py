"""Numbers and names as people write them, and the wording of messages about them."""

import difflib
import math
import re
import unicodedata
from collections.abc import Collection, Iterable

from thermodb.core.errors import InputError

DASHES = dict.fromkeys(map(ord, "‐‑‒–—−﹣－"), "-")
NUMBER = r"[-+]?(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)(?:[eE][-+]?[0-9]{1,3})?"

_NUMBER = re.compile(NUMBER)
_SUPERSCRIPTS = re.compile("[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_LOOKALIKES = str.maketrans("º˚⋅∙•∆ɛ⁄∕", "°°···Δε//")
_SEPARATORS = re.compile(r"[\s_-]+")
_LOCANTS = re.compile(r"^(?:n|sec|tert|t)[- ]|[0-9,']")


def parse_number(text: str) -> float | None:
    """The finite number in `text`, with a decimal point or comma; None if it is anything else."""
    plain = text.strip().translate(DASHES)
    if not _NUMBER.fullmatch(plain):
        return None
    number = float(plain.replace(",", "."))
    return number if math.isfinite(number) else None


def plain(text: str) -> str:
    """`text` with plain dashes and spaces, and `^` before what were superscript digits."""
    if not text.isascii():
        text = _SUPERSCRIPTS.sub(lambda match: "^" + match[0], text.translate(_LOOKALIKES))
        text = unicodedata.normalize("NFKC", text).translate(DASHES)
    return " ".join(text.split())


def _fold(name: str) -> str:
    return unicodedata.normalize("NFKC", name).translate(DASHES).casefold().strip()


def name_key(name: str) -> str:
    """What is left of a name without case, spacing and hyphens."""
    return _SEPARATORS.sub("", _fold(name))


def name_stem(name: str) -> str:
    """A name without its locants, which isomers share: `propanol` for `propan-2-ol`."""
    return _SEPARATORS.sub("", _LOCANTS.sub("", _fold(name)))


def suggestions(word: str, choices: Iterable[str]) -> str:
    """A sentence with the choices that are close to `word`, or nothing."""
    close = difflib.get_close_matches(word[:100], list(choices), n=3, cutoff=0.7)
    return f" Did you mean {' or '.join(close)}?" if close else ""


def listing(items: Iterable[str], most: int = 12) -> str:
    """Distinct items for a message, cut short where there are many."""
    distinct = list(dict.fromkeys(items))
    rest = f" and {len(distinct) - most} more" if len(distinct) > most else ""
    return ", ".join(distinct[:most]) + rest


def counted(number: int, noun: str) -> str:
    """Such as "1 point" or "1,200 points"."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def choose(kind: str, word: object, choices: Collection[str]) -> str:
    """The one of `choices` that `word` spells, whatever its case and separators."""
    if isinstance(word, str):
        if word in choices:
            return word
        for choice in choices:
            if name_key(choice) == name_key(word):
                return choice
    hint = suggestions(str(word), choices) or f" Choose from {listing(choices, 40)}."
    raise InputError(f"Unknown {kind} {word!r}.{hint}")


def span(low: float, high: float, unit: str = "") -> str:
    """A range for messages."""
    return f"{low:g}{'' if f'{low:g}' == f'{high:g}' else f' to {high:g}'} {unit}".strip()
