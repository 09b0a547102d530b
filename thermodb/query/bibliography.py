"""Choosing sources, stored or only listed, by key, DOI, author and year."""

import math
import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from numbers import Integral
from typing import Any

from thermodb.core.errors import InputError
from thermodb.core.records import Source
from thermodb.query.arguments import Sources
from thermodb.store.catalog import Catalog
from thermodb.store.sources import doi_key

# Letters whose accent Unicode does not take off, and apostrophes, which are often left out.
_PLAIN_LETTERS = str.maketrans(
    {"ł": "l", "ø": "o", "đ": "d", "ı": "i", "æ": "ae", "œ": "oe", "'": "", "’": ""}
)


def _words(text: str) -> list[str]:
    letters = unicodedata.normalize("NFKD", text.casefold()).translate(_PLAIN_LETTERS)
    return re.findall(r"[^\W_]+", "".join(c for c in letters if not unicodedata.combining(c)))


@lru_cache(maxsize=50_000)
def _name_parts(author: str) -> tuple[list[str], list[str]]:
    family, _, given = author.partition(",")
    return _words(family), _words(given)


def _is_author(asked: list[str], author: str) -> bool:
    """Whole words of the family name, so that Li is not Liu. A given name and its initial fit each other."""
    family, given = _name_parts(author)
    rest = [word for word in asked if word not in family]
    return len(rest) < len(asked) and all(
        any(word in (name, name[0]) or word[0] == name for name in given) for word in rest
    )


def _author(author: Any) -> list[str]:
    if not isinstance(author, str) or not (words := _words(author)):
        raise InputError(f'An author is one name, such as "Marsh" or "Marsh, K.", not {author!r:.60}.')
    return words


def _years(year: Any) -> tuple[float, float] | None:
    ends = list(year) if isinstance(year, tuple | list) else [year, year]
    if len(ends) != 2 or not all(
        end is None or (isinstance(end, Integral | str) and re.fullmatch(r"\s*[0-9]{4}\s*", str(end)))
        for end in ends
    ):
        raise InputError(f"A year has four digits, and a range is a pair of them, unlike {year!r:.60}.")
    first, last = (
        (-math.inf if ends[0] is None else int(ends[0])),
        (math.inf if ends[1] is None else int(ends[1])),
    )
    return None if ends == [None, None] else (min(first, last), max(first, last))


def _listed(names: Any) -> Iterable[Any]:
    return names if isinstance(names, list | tuple | set) else [names]


def _doi(doi: Any) -> str:
    if not isinstance(doi, str) or not re.fullmatch(r"10\.[0-9]+/\S+", doi_key(doi)):
        raise InputError(f"A DOI looks like 10.1021/je100990n, unlike {doi!r:.120}.")
    return doi_key(doi)


class SourceFilter:
    """What is asked of a citation."""

    def __init__(
        self, catalog: Catalog, source: Sources | None, doi: Sources | None, author: Any, year: Any
    ) -> None:
        self.is_open = all(value is None for value in (source, doi, author, year))
        self._dois = None if doi is None else set(map(_doi, _listed(doi)))
        self._author = None if author is None else _author(author)
        self._years = _years(year)
        self._keys: set[str] | None = None
        self.by_key: set[str] = set()  # editions that were asked for themselves, and not by their DOI
        if source is not None:
            self._keys = {e.key for name in _listed(source) for e in catalog.sources_named(name).values()}
            typed = {name.strip().lower() for name in _listed(source)}
            self.by_key = {key for key in self._keys if key.lower() in typed}

    def accepts(self, source: Source) -> bool:
        years, author = self._years, self._author
        return (
            (self._keys is None or source.key in self._keys)
            and (self._dois is None or doi_key(source.doi or "") in self._dois)
            and (years is None or (source.year is not None and years[0] <= source.year <= years[1]))
            and (author is None or any(_is_author(author, name) for name in source.authors))
        )
