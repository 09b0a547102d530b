"""Finding compounds and mixtures from part of a name, a synonym, a formula or an identifier."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from difflib import get_close_matches
from enum import IntEnum
from itertools import permutations, takewhile
from typing import Any, NamedTuple

from thermodb.core.records import MAX_COMPONENTS, Compound
from thermodb.core.text import name_key, name_stem
from thermodb.query.calculate import system_name
from thermodb.store.catalog import Catalog
from thermodb.store.compounds import salts
from thermodb.store.summaries import system_sizes
from thermodb.web.question import phrases

# A plus sign inside brackets belongs to a name: (+)-catechin, (.+-.)-serine, copper(1+) bromide.
_SEPARATOR = re.compile(r"\s\+\s|\+(?![^()]*\))|;|\s(?:and|with)\s", re.IGNORECASE)
_SUGGESTIONS = 5


class Likeness(IntEnum):
    NAME = 0
    SYNONYM = 1
    ISOMER = 2  # the formula, or the name without its locants
    START = 3
    PART = 4
    MISSPELT = 5


class Match(NamedTuple):
    likeness: Likeness
    spelling: str


class Hit(NamedTuple):
    """A system, with its compounds in the order in which they were asked for."""

    ids: tuple[int, ...]
    matches: tuple[Match, ...]
    points: int


class _Term(NamedTuple):
    key: str
    compound_id: int
    spelling: str
    likeness: Likeness  # when the whole key is typed
    partial: bool  # whether any part of it finds it, rather than only its start


def _terms(compound: Compound) -> Iterator[_Term]:
    for name in (compound.name, *compound.synonyms):
        likeness = Likeness.NAME if name == compound.name else Likeness.SYNONYM
        yield _Term(name_key(name), compound.id, name, likeness, True)
        if name_stem(name) != name_key(name):
            yield _Term(name_stem(name), compound.id, name, Likeness.ISOMER, False)
    codes = {compound.cas: Likeness.NAME, compound.inchikey: Likeness.NAME, compound.formula: Likeness.ISOMER}
    for code, likeness in codes.items():
        if code:
            yield _Term(name_key(code), compound.id, code, likeness, False)


class SearchIndex:
    def __init__(self, catalog: Catalog) -> None:
        sizes = catalog.read(system_sizes, stored=True)
        self._catalog = catalog
        self._compounds = {compound.id: compound for compound in catalog.compounds}
        self._terms = [term for compound in catalog.compounds for term in _terms(compound)]
        self._sets = Counter(
            tuple(sorted(c.id for c in stored.compounds)) for stored in catalog.parameter_sets
        )
        # An import may have added systems since the compounds were read.
        self.sizes = dict.fromkeys(self._sets, 0) | {
            ids: size for ids, size in sizes.items() if self._compounds.keys() >= set(ids)
        }
        self._listed = catalog.read(system_sizes, stored=False)
        self._largest = self._listed | {
            ids: max(size, self._listed.get(ids, 0)) for ids, size in self.sizes.items()
        }
        self._names = {term.key for term in self._terms if term.likeness <= Likeness.SYNONYM}
        self._mixtures_of: dict[int, list[tuple[int, ...]]] = defaultdict(list)
        self._points_with: Counter[int] = Counter()
        for ids, size in self._largest.items():
            for compound_id in ids:
                self._points_with[compound_id] += size
                if len(ids) > 1:
                    self._mixtures_of[compound_id].append(ids)

    def totals(self) -> dict[str, int]:
        return {"library_systems": len(self._listed), "library_points": sum(self._listed.values())}

    def is_name(self, text: str) -> bool:
        """Whether it is all of a name, a synonym or an identifier."""
        return name_key(text) in self._names or bool(self._catalog.read(salts, name_key(text)))

    def _parts(self, text: str) -> list[str]:
        """Names need no `+` between them, as in `ethanol water`. The last one may be unfinished."""
        if len(parts := _SEPARATOR.split(text)) > 1:
            return parts
        named = list(takewhile(lambda phrase: phrase[1], phrases(text.split(), self.is_name)))
        rest = text.split()[sum(len(phrase.split()) for phrase, _ in named) :]
        return [*(phrase for phrase, _ in named), *([" ".join(rest)] if rest else [])] or parts

    def search(self, text: str, given: Sequence[Compound] = ()) -> list[Hit]:
        """Systems that fit `text`, best first. With `given`, the mixtures of those and further compounds."""
        wanted = [{compound.id: Match(Likeness.NAME, compound.name)} for compound in given]
        whole = self._matches(text, suggest=False)
        parts = [text] if whole and "+" not in text[-2:] else self._parts(text)
        if len(wanted) + len(parts) > MAX_COMPONENTS:
            return []
        if len(parts) == 1 and whole:
            wanted.append(whole)
        else:
            *finished, last = parts
            wanted += [
                _named_or_all(self._matches(part, suggest=True)) for part in finished if name_key(part)
            ]
            wanted += [self._matches(last, suggest=True)] if name_key(last) else []
        fewest = len(given) + len(parts)
        if not wanted:
            hits = [Hit(ids, (), size) for ids, size in self._largest.items()]
        elif fewest == 1:
            hits = [Hit((i,), (match,), self._points_with[i]) for i, match in wanted[0].items()]
        else:
            hits = self._mixtures(wanted, fewest)
        return sorted(hits, key=lambda hit: _rank(hit, fewest))

    def describe(self, hit: Hit) -> dict[str, Any]:
        compounds = [self._compounds[i] for i in hit.ids]
        key = tuple(sorted(hit.ids))
        names = [compound.name for compound in compounds]
        return {
            "system": system_name(compounds),
            "components": names,
            "formulas": [compound.formula for compound in compounds],
            "matched": [match.spelling for match in hit.matches if match.spelling not in names],
            "suggestion": any(match.likeness == Likeness.MISSPELT for match in hit.matches),
            "points": self.sizes.get(key, 0),
            "library_points": self._listed.get(key, 0),
            "parameter_sets": self._sets[key],
            "mixtures": len(self._mixtures_of.get(key[0], ())) if len(key) == 1 else None,
        }

    def _matches(self, text: str, *, suggest: bool) -> dict[int, Match]:
        """Each compound's best match."""
        key = name_key(text)
        matches: dict[int, Match] = {}
        if not key:
            return matches
        for term in self._terms:
            if key not in term.key or not (term.partial or term.key.startswith(key)):
                continue
            if key == term.key:
                likeness = term.likeness
            else:
                likeness = Likeness.START if term.key.startswith(key) else Likeness.PART
            if term.compound_id not in matches or likeness < matches[term.compound_id].likeness:
                matches[term.compound_id] = Match(likeness, term.spelling)
        if not any(match.likeness <= Likeness.SYNONYM for match in matches.values()):
            for salt_id in sorted(self._catalog.read(salts, key) & self._compounds.keys()):
                matches[salt_id] = Match(Likeness.SYNONYM, text.strip())
        if suggest and not matches:
            names = {term.key: term for term in self._terms if term.partial}
            for close in get_close_matches(key[:40], names, _SUGGESTIONS, cutoff=0.75):
                matches.setdefault(names[close].compound_id, Match(Likeness.MISSPELT, names[close].spelling))
        return matches

    def _mixtures(self, wanted: Sequence[dict[int, Match]], fewest: int) -> list[Hit]:
        """Stored mixtures with a different compound for each of `wanted`."""
        candidates = {ids for i in min(wanted, key=len) for ids in self._mixtures_of.get(i, ())}
        hits = []
        for ids in (ids for ids in candidates if len(ids) >= fewest):
            fitting = [
                Hit(order, tuple(part[i] for i, part in zip(order, wanted, strict=False)), self._largest[ids])
                for order in permutations(ids)
                if all(i in part for i, part in zip(order, wanted, strict=False))
            ]
            if fitting:
                hits.append(min(fitting, key=lambda hit: _rank(hit, fewest)))
        # A mixture that is named in full is offered even without data, since a model may predict it.
        named = [min(part.items(), key=lambda item: item[1]) for part in wanted if part]
        ids = tuple(i for i, match in named if match.likeness <= Likeness.SYNONYM)
        if len(set(ids)) == fewest and tuple(sorted(ids)) not in self._largest:
            hits.append(Hit(ids, tuple(match for _, match in named), 0))
        return hits


def _named_or_all(matches: dict[int, Match]) -> dict[int, Match]:
    """A whole name before a `+` means that compound: `ethanol +` is not after methanol's mixtures."""
    return {i: match for i, match in matches.items() if match.likeness <= Likeness.SYNONYM} or matches


def _rank(hit: Hit, fewest: int) -> tuple[Any, ...]:
    has_others = bool(hit.matches) and len(hit.ids) > fewest
    likeness = sum(match.likeness for match in hit.matches)
    return likeness, has_others, -hit.points, [len(match.spelling) for match in hit.matches], hit.ids
