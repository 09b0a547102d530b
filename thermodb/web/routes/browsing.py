"""Routes that the page searches and draws with."""

from typing import Annotated, Any, Literal

from fastapi import APIRouter, Query
from pydantic import BaseModel, Field

from thermodb.query import chart as charts
from thermodb.query import papers as listing
from thermodb.query.arguments import find_compounds, make_request, property_name, source_keys
from thermodb.query.literature import Filters
from thermodb.web import arguments as arg
from thermodb.web.arguments import given, window
from thermodb.web.guards import GuardedRoute
from thermodb.web.responses import DEFAULT_LIMIT, page_of_list, plain
from thermodb.web.shapes import Page
from thermodb.web.snapshot import Data

router = APIRouter(tags=["lookups"], route_class=GuardedRoute)

Span = tuple[float | None, float | None]


class Question(BaseModel):
    components: list[str]
    property: str | None = None
    family: str | None = None
    author: str | None = None
    doi: str | None = None
    year: list[str] = []
    T: list[str] = []
    p: list[str] = []
    unread: list[str] = Field(description="The words that were not understood.")


class Paper(BaseModel):
    source: str
    authors: str
    year: int | None
    title: str | None
    doi: str | None
    properties: list[str]
    points: int
    T_range: Span
    p_range: Span
    stored: bool
    findings: str | None = Field(description="The checks that flag some of its points.")
    deviation: float | None = Field(None, description="Its median, from the evaluation of all papers.")
    deviation_unit: str | None = None
    agreeing: float | None = Field(None, description="The share within twice the combined uncertainty.")


class Curve(BaseModel):
    label: str
    x: list[float]
    y: list[float | None]
    low: list[float | None] = Field(description="Twice the standard uncertainty below y.")
    high: list[float | None]


class Mark(BaseModel):
    x: float
    y: float
    T_K: float
    p_MPa: float
    source: str
    paper: str
    doubt: str | None


class Chart(BaseModel):
    against: str
    unit: str
    logarithmic: bool
    limits: list[float] | None = Field(description="Of the values, without outliers.")
    curves: list[Curve]
    selected: int = Field(description="The points that fit the filters. Not all may be shown.")
    points: list[Mark]


@router.get("/question", response_model=Question)
def question(data: Data, text: arg.SearchText = "") -> Any:
    """A search in words, as the parameters of /datasets."""
    return data.questions.read(text)


@router.get("/papers", response_model=Page[Paper])
def papers(
    data: Data,
    components: arg.Components,
    property: arg.AnyProperty = None,
    compared: Annotated[
        str | None, Query(description="The property whose agreement is given.", max_length=100)
    ] = None,
    author: arg.Author = None,
    year: arg.Years = None,
    T: arg.Temperatures = None,
    p: arg.Pressures = None,
    limit: arg.Limit = DEFAULT_LIMIT,
    offset: arg.Offset = 0,
) -> Any:
    """A system's papers, stored or in the library, the newest first. Editions of a paper are one item."""
    name, other = (name and property_name(data.catalog, name) for name in (property, compared or property))
    filters = Filters(name, given(components), author=author, year=window(year), T=window(T), p=window(p))
    return page_of_list(listing.papers(data.engine, filters, other), dict, limit, offset)


@router.get("/chart", response_model=Chart)
def chart(
    data: Data,
    property: arg.Property,
    components: arg.Components,
    against: Literal["T", "p", "x"] | None = None,
    deviations: bool = False,
    T: arg.Temperatures = None,
    p: arg.Pressures = None,
    source: arg.Sources = None,
    unit: arg.Unit = None,
) -> Any:
    """The points of a pure liquid or a pair, and the evaluated curves with their bands."""
    request = make_request(data.catalog, property, find_compounds(data.catalog, given(components)))
    options = charts.Options(
        against, window(T), window(p), source_keys(data.catalog, given(source)), unit, deviations
    )
    return plain(charts.chart(data.engine, request, options))
