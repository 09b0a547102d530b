"""A search in words, such as "ionic liquids with viscosity above 350 K", as the filters of /datasets."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from typing import Any

from thermodb.core.properties import PROPERTIES
from thermodb.core.text import name_key
from thermodb.store.catalog import Catalog

_DOI = re.compile(r"(?i)(?:https?://\S*?|doi: ?)?(10\.[0-9]{4,9}/\S+)")
_NUMBER = r"-?[0-9]+(?:\.[0-9]+)?"
_ABOVE, _BELOW = r"above|over|from|since|after|>=?|≥", r"below|under|up to|until|before|<=?|≤"
_RANGES = {
    "T": (_NUMBER, r" ?(?:K|°? ?C|°F)"),
    "p": (_NUMBER, r" ?(?:[kMG]?Pa|bar|atm)"),
    "year": (r"(?:19|20)[0-9]{2}", ""),
}
_FILLERS = {
    *("with", "of", "for", "and", "in", "by", "at", "the", "on"),
    *("data", "papers", "measured", "et", "al", "al."),
}
_MOST_WORDS = 6  # in one name


def _window(text: str, number: str, unit: str) -> tuple[list[str], str]:
    """One value, or the two ends of a range of which one may be empty; and the text without it."""
    pattern = (
        rf"(?<![\w,.(-])(?:(?:between|from) )?(?P<low>{number})(?P<own>{unit})?"
        rf"(?: ?(?:-|–|to|and) ?)(?P<high>{number})(?P<unit>{unit})(?![\w-])"
        rf"|(?:(?P<above>(?i:{_ABOVE})) ?|(?P<below>(?i:{_BELOW})) ?|(?<![\w,.(-]))"
        rf"(?P<only>{number}{unit})(?![\w-])"
    )
    if not (match := re.search(pattern, text)):
        return [], text
    only = match["only"]
    ends = [only, ""] if match["above"] else ["", only] if match["below"] else [only]
    if match["low"]:
        ends = [match["low"] + (match["own"] or match["unit"]), match["high"] + match["unit"]]
    return ends, f"{text[: match.start()]} {text[match.end() :]}"


def phrases(words: list[str], meaning_of: Callable[[str], Any]) -> Iterator[tuple[str, Any]]:
    """The words as the longest phrases that are known, each with what it is, or with None."""
    while words:
        candidates = (
            (n, meaning_of(" ".join(words[:n]))) for n in range(min(len(words), _MOST_WORDS), 0, -1)
        )
        count, meaning = next((candidate for candidate in candidates if candidate[1]), (1, None))
        yield " ".join(words[:count]), meaning
        words = words[count:]


def _keyed(names: Iterable[str]) -> dict[str, str]:
    return {name_key(name) + ending: name for name in names for ending in ("s", "")}


class Questions:
    def __init__(self, catalog: Catalog, is_compound: Callable[[str], bool]) -> None:
        self._catalog, self._is_compound = catalog, is_compound

    @cached_property
    def _words(self) -> dict[str, tuple[str, str]]:
        names = {*PROPERTIES, *self._catalog.property_units}
        properties = {
            name_key(word): prop.name
            for prop in PROPERTIES.values()
            for word in prop.spellings.split("|")
            if " " in word
        }
        properties |= _keyed(sorted(names)) | {"densities": "density", "viscosities": "viscosity"}
        properties |= {"heatcapacity": "molar_heat_capacity", "permittivity": "relative_permittivity"}
        families = _keyed(compound.family for compound in self._catalog.compounds if compound.family)
        return {key: ("family", name) for key, name in families.items()} | {
            key: ("property", name) for key, name in properties.items()
        }

    @cached_property
    def _authors(self) -> set[str]:
        sources = self._catalog.all_sources.values()
        return {name_key(author.partition(",")[0]) for source in sources for author in source.authors}

    def _meaning(self, phrase: str) -> tuple[str, str] | None:
        key = name_key(phrase)
        if phrase.lower() in _FILLERS or not key or phrase.split()[-1] in ("+", "and"):
            return None
        if self._is_compound(phrase):
            return "components", phrase
        return self._words.get(key) or (("author", phrase) if key in self._authors else None)

    def read(self, text: str) -> dict[str, Any]:
        """`unread` are the words that mean nothing here."""
        filters: dict[str, Any] = {"components": [], "unread": []}
        if match := _DOI.search(text):
            filters["doi"], text = match[1].rstrip(".,;"), text.replace(match[0], " ")
        if not self._is_compound(text):
            for name, pattern in _RANGES.items():
                filters[name], text = _window(text, *pattern)
        for phrase, meaning in phrases([word.rstrip(",;") for word in text.split()], self._meaning):
            if meaning and meaning[0] == "components":
                filters["components"].append(phrase)
            elif meaning and meaning[0] not in filters:
                filters[meaning[0]] = meaning[1]
            elif phrase.lower() not in _FILLERS and name_key(phrase).strip("+"):
                filters["unread"].append(phrase)
        return filters
