"""Who measured what, whether or not the values are stored."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import pandas as pd

from thermodb.core import nist
from thermodb.core.records import MAX_COMPONENTS, Compound, Source
from thermodb.core.text import choose, name_key
from thermodb.query.arguments import (
    Components,
    Sources,
    find_compounds,
    pressure_window,
    property_name,
    temperature_window,
)
from thermodb.query.bibliography import SourceFilter
from thermodb.query.calculate import system_name
from thermodb.store.catalog import Catalog
from thermodb.store.series import Range
from thermodb.store.summaries import extents

_COMPONENTS = tuple(f"component_{n}" for n in range(1, MAX_COMPONENTS + 1))
_RANGES = ("T_min_K", "T_max_K", "p_min_MPa", "p_max_MPa")
_COLUMNS = (
    *("property", "system", *_COMPONENTS, "phase", "points", *_RANGES),
    *("stored", "source", "year", "authors", "title", "doi"),
)


@dataclass(frozen=True)
class Filters:
    """The arguments of `Database.datasets` and `Database.sources`."""

    property: str | None = None
    components: Components | None = None
    mixtures: bool = False
    family: str | None = None
    author: str | None = None
    year: Any = None
    doi: Sources | None = None
    source: Sources | None = None
    T: Any = None
    p: Any = None

    def on_data(self) -> bool:
        return any(
            criterion is not None
            for criterion in (self.property, self.components, self.family, self.T, self.p)
        )

    def on_citations(self) -> bool:
        return any(criterion is not None for criterion in (self.author, self.year, self.doi, self.source))


class Listed(NamedTuple):
    """One property of one system in one paper."""

    source: Source
    compounds: tuple[Compound, ...]
    property: str
    points: int
    T_K: Range | None
    p_MPa: Range | None
    phase: str | None
    stored: bool


def _overlaps(span: Range | None, window: Range | None) -> bool:
    return window is None or (span is not None and span[0] <= window[1] and window[0] <= span[1])


def _members(catalog: Catalog, name: object) -> list[Compound]:
    """The compounds of a family, which is named in any case, or by its plural."""
    families = sorted({compound.family for compound in catalog.compounds if compound.family})
    plural = (family for family in families if name_key(str(name)) == f"{name_key(family)}s")
    family = next(plural, None) or choose("family", name, families)
    return [compound for compound in catalog.compounds if compound.family == family]


class Search:
    def __init__(self, catalog: Catalog, filters: Filters) -> None:
        self._catalog = catalog
        self._property = None if filters.property is None else property_name(catalog, filters.property)
        self.compounds = () if filters.components is None else find_compounds(catalog, filters.components)
        self._family = None if filters.family is None else _members(catalog, filters.family)
        # Beside a family, the compounds are what its members are mixed with.
        self._exactly = bool(self.compounds) and not filters.mixtures and self._family is None
        self._T, self._p = temperature_window(filters.T), pressure_window(filters.p)
        self.citations = SourceFilter(catalog, filters.source, filters.doi, filters.author, filters.year)

    @cached_property
    def stored_works(self) -> set[str]:
        """The papers of which some edition is stored."""
        return {source.work for source in self._catalog.sources.values() if source.kind != "cited"}

    @cached_property
    def sources(self) -> dict[int, Source]:
        return {
            i: source for i, source in self._catalog.all_sources.items() if self.citations.accepts(source)
        }

    @cached_property
    def matches(self) -> list[Listed]:
        """In every edition, the stored ones first."""
        catalog, ids = self._catalog, [compound.id for compound in self.compounds]
        source_ids = None if self.citations.is_open else self.sources.keys()
        family = self._family and {compound.id for compound in self._family}
        fitting = [
            extent
            for extent in catalog.read(extents, self._property, ids, self._exactly, source_ids)
            if _overlaps(extent.T_K, self._T) and _overlaps(extent.p_MPa, self._p)
            if not (family and family.isdisjoint(extent.compound_ids))
        ]
        sources = catalog.sources_by_id({extent.source_id for extent in fitting})
        compounds = catalog.compounds_by_id({i for extent in fitting for i in extent.compound_ids})
        return [
            Listed(sources[extent.source_id], tuple(compounds[i] for i in extent.compound_ids), *extent[2:-1])
            for extent in fitting
        ]

    def datasets(self) -> list[Listed]:
        """Of a dataset that several editions of a paper have, only the first, unless another is named."""
        seen: set[tuple[str, frozenset[int], str]] = set()
        firsts = []
        for listed in sorted(
            self.matches, key=lambda row: (not row.stored, row.source.edition_of is not None)
        ):
            mark = (
                listed.source.work,
                frozenset(compound.id for compound in listed.compounds),
                listed.property,
            )
            if mark not in seen or listed.source.key in self.citations.by_key:
                firsts.append(listed)
            seen.add(mark)
        return firsts


def datasets(catalog: Catalog, filters: Filters) -> pd.DataFrame:
    """By system and property, and then the newest first."""
    search = Search(catalog, filters)
    place = {compound.id: n for n, compound in enumerate(search.compounds)}
    rows = []
    for dataset in search.datasets():
        members = sorted(dataset.compounds, key=lambda c: (place.get(c.id, MAX_COMPONENTS), c.name))
        names = [*(member.name for member in members), *[None] * (MAX_COMPONENTS - len(members))]
        source, system = dataset.source, system_name(members)
        ranges = (end for span in (dataset.T_K, dataset.p_MPa) for end in span or (math.nan, math.nan))
        citation = (source.key, source.year, "; ".join(source.authors), source.title, source.doi)
        order = (len(members), system, dataset.property, -(source.year or 0), source.key)
        rows.append(
            (
                order,
                (
                    dataset.property,
                    system,
                    *names,
                    dataset.phase,
                    dataset.points,
                    *ranges,
                    dataset.stored,
                    *citation,
                ),
            )
        )
    rows.sort(key=lambda pair: pair[0])
    types = {"points": "int64", "stored": "bool", "year": "Int64"} | dict.fromkeys(_RANGES, "float64")
    return pd.DataFrame([row for _, row in rows], columns=_COLUMNS).astype(types)


def matching_sources(catalog: Catalog, filters: Filters) -> list[Source]:
    """A paper that is only listed is left out where a stored edition fits, unless it is named itself."""
    search = Search(catalog, filters)
    fitting = [listed.source for listed in search.matches] if filters.on_data() else search.sources.values()
    stored = {source.work for source in fitting if source.stored and source.kind != "cited"}
    return [
        source
        for source in {source.key: source for source in fitting}.values()
        if source.stored or source.work not in stored or source.key in search.citations.by_key
    ]


def where_values_are(
    catalog: Catalog,
    property: str | None,
    components: Components | None,
    source: Sources | None,
    T: Any,
    p: Any,
) -> str | None:
    """For a system or source whose points were looked for in vain: what the library knows of them."""
    if components is None and source is None:
        return None
    search = Search(catalog, Filters(property, components, source=source, T=T, p=p))
    named = search.citations.by_key
    # What a stored edition of a paper lacks may have been rejected, so NIST's copy is not advertised.
    listed = {match.source for match in search.matches if not match.stored}
    if not (papers := sum(paper.key in named or paper.work not in search.stored_works for paper in listed)):
        return None
    return (
        f"The library lists such measurements in {papers:,} {'papers' if papers > 1 else 'paper'} "
        f"(see `datasets`), but does not hold the values. {nist.HOW_TO_FETCH}"
    )
