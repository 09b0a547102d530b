"""Routes that find papers."""

from functools import lru_cache
from typing import Any

from fastapi import APIRouter
from pandas import DataFrame

from thermodb.core.text import name_key
from thermodb.query import listings, literature
from thermodb.query.arguments import find_sources
from thermodb.query.literature import Filters
from thermodb.query.points import select
from thermodb.store import summaries
from thermodb.web import arguments as arg
from thermodb.web import shapes
from thermodb.web.arguments import given, window
from thermodb.web.guards import GuardedRoute
from thermodb.web.responses import DEFAULT_LIMIT, page_of_frame
from thermodb.web.shapes import Page
from thermodb.web.snapshot import Data, Snapshot

router = APIRouter(tags=["lookups"], route_class=GuardedRoute)


@router.get("/datasets", response_model=Page[shapes.Dataset])
def datasets(
    data: Data,
    property: arg.AnyProperty = None,
    components: arg.AnyComponents = None,
    mixtures: arg.Mixtures = False,
    family: arg.Family = None,
    author: arg.Author = None,
    year: arg.Years = None,
    doi: arg.Dois = None,
    source: arg.Sources = None,
    T: arg.Temperatures = None,
    p: arg.Pressures = None,
    limit: arg.Limit = DEFAULT_LIMIT,
    offset: arg.Offset = 0,
) -> Any:
    """Who measured what: one item a property of a system in a paper, stored or in the library."""
    papers = author, window(year), given(doi), given(source)
    filters = Filters(property, given(components), mixtures, family, *papers, window(T), window(p))
    return page_of_frame(_datasets(data, filters), limit, offset)


@lru_cache(maxsize=2)
def _datasets(data: Snapshot, filters: Filters) -> DataFrame:
    """Kept for the next page, since a wide search takes seconds."""
    return literature.datasets(data.catalog, filters)


def source_keys(data: Snapshot, property: str | None, components: Any) -> set[str]:
    """The sources of the points and parameter sets of a property, of a system, or of both."""
    keys = data.catalog.read(summaries.source_keys, select(data.catalog, property, components))
    return keys | {
        parameters.source for parameters in data.db.parameters(None, components, property=property)
    }


@router.get("/sources", response_model=Page[shapes.Source])
def sources(
    data: Data,
    property: arg.AnyProperty = None,
    components: arg.AnyComponents = None,
    mixtures: arg.Mixtures = False,
    family: arg.Family = None,
    author: arg.Author = None,
    year: arg.Years = None,
    doi: arg.Dois = None,
    source: arg.Sources = None,
    T: arg.Temperatures = None,
    p: arg.Pressures = None,
    text: arg.SearchText = "",
    limit: arg.Limit = DEFAULT_LIMIT,
    offset: arg.Offset = 0,
) -> Any:
    """Sources, and then the works that values are only quoted from. `text` looks in keys and citations.

    `property` and `components` alone give the sources of what is stored. The other filters are those of
    /datasets, and also find the library's papers.
    """
    papers = author, window(year), given(doi), given(source)
    filters = Filters(property, given(components), mixtures, family, *papers, window(T), window(p))
    on_system = Filters(property, filters.components, source=filters.source)
    if filters != on_system or (source and not filters.on_data()):
        frame = listings.sources(data.catalog, filters)
    else:
        frame = data.sources.assign(stored=data.sources["kind"] != "cited")
        if filters.on_data():
            frame = frame[frame["key"].isin(source_keys(data, property, filters.components))]
        if named := find_sources(data.catalog, filters.source):
            frame = frame[frame["key"].isin([paper.key for paper in named.values()])]
    if words := [name_key(word) for word in text.split()]:
        entries = (
            name_key(f"{key} {cited}") for key, cited in zip(frame["key"], frame["citation"], strict=True)
        )
        frame = frame.loc[[all(word in entry for word in words) for entry in entries]]
    return page_of_frame(frame, limit, offset)
