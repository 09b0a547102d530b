"""Routes that calculate a property or a phase equilibrium."""

from typing import Annotated, Any

from fastapi import APIRouter, Query
from pandas import DataFrame

from thermodb.query.points import select
from thermodb.web import arguments as arg
from thermodb.web import limits, shapes
from thermodb.web.arguments import assignments, given, window
from thermodb.web.guards import GuardedRoute
from thermodb.web.responses import DEFAULT_LIMIT, page_of_frame, plain, rows
from thermodb.web.snapshot import Data

router = APIRouter(tags=["calculations"], route_class=GuardedRoute)


@router.get("/calculate", response_model=shapes.Result)
def calculate(
    data: Data,
    property: arg.Property,
    mixture: arg.Mixture,
    T: arg.AnyTemperature = None,
    p: arg.Pressure = "1 atm",
    basis: arg.Basis = "mole",
    model: arg.AnyModel = None,
    source: arg.Sources = None,
    unit: arg.Unit = None,
    extrapolate: bool = False,
    predict: bool = True,
    component: arg.Component = None,
    variant: arg.Variant = None,
) -> Any:
    """A property at one state."""
    result = data.db.calculate(
        property,
        assignments(data.catalog, mixture),
        T=T,
        p=p,
        basis=basis,
        model=model,
        source=source,
        unit=unit,
        extrapolate=extrapolate,
        predict=predict,
        component=component,
        variant=variant,
    )
    return plain(result.to_dict())


@router.post("/calculate", response_model=shapes.Results)
def calculate_arrays(data: Data, body: arg.Calculation) -> Any:
    """A property at many states. Lists in give lists out."""
    return plain(data.db.calculate(**dict(body)).to_dict())


@router.get("/trend", response_model=shapes.Trend)
def trend(
    data: Data,
    property: arg.Property,
    mixture: arg.Mixture,
    T: arg.Temperature,
    p: arg.Pressure = "1 atm",
    basis: arg.Basis = "mole",
    model: arg.AnyModel = None,
    source: arg.Sources = None,
    unit: arg.Unit = None,
    component: arg.Component = None,
    limit: arg.Limit = DEFAULT_LIMIT,
    offset: arg.Offset = 0,
) -> Any:
    """A property for each member of the family that stands in `mixture` for a compound."""
    frame = data.db.trend(
        property,
        assignments(data.catalog, mixture),
        T=T,
        p=p,
        basis=basis,
        model=model,
        source=source,
        unit=unit,
        component=component,
    )
    return page_of_frame(frame, limit, offset) | {"missing": frame.attrs["missing"]}


@router.get("/equilibrium", response_model=shapes.Equilibrium)
def equilibrium(
    data: Data,
    mixture: arg.Mixture,
    T: arg.AnyTemperature = None,
    p: arg.AnyPressure = None,
    given: Annotated[
        str | None, Query(description="liquid, or vapor for a dew point.", max_length=100)
    ] = None,
    basis: arg.Basis = "mole",
    model: arg.AnyModel = None,
    extrapolate: bool = False,
    predict: bool = True,
) -> Any:
    """A bubble or dew point at T or p. With both, a flash."""
    result = data.db.equilibrium(
        assignments(data.catalog, mixture),
        T=T,
        p=p,
        given=given,
        basis=basis,
        model=model,
        extrapolate=extrapolate,
        predict=predict,
    )
    return plain(result.to_dict())


def _with_provenance(frame: DataFrame) -> dict[str, Any]:
    """An empty table is an answer too, and has its sources."""
    citations = frame.attrs["citations"]
    cited = {"sources": list(citations), "citations": list(citations.values())}
    return {**plain(frame.attrs), **cited, "items": rows(frame)}


@router.get(
    "/azeotropes", response_model=shapes.Calculated[shapes.Azeotrope], response_model_exclude_unset=True
)
def azeotropes(
    data: Data,
    components: arg.Components,
    T: arg.AnyTemperature = None,
    p: arg.AnyPressure = None,
    model: arg.AnyModel = None,
    extrapolate: bool = False,
    predict: bool = True,
) -> Any:
    """The azeotropes of two or three compounds at T or p."""
    return _with_provenance(
        data.db.azeotropes(given(components), T=T, p=p, model=model, extrapolate=extrapolate, predict=predict)
    )


@router.get("/liquid-split", response_model=shapes.Calculated[shapes.Split])
def liquid_split(
    data: Data,
    components: arg.Components,
    T: arg.Temperature,
    model: arg.AnyModel = None,
    extrapolate: bool = False,
    predict: bool = True,
) -> Any:
    """The two liquids that a binary splits into at T; no item if it does not."""
    return _with_provenance(
        data.db.liquid_split(given(components), T=T, model=model, extrapolate=extrapolate, predict=predict)
    )


@router.get("/tie-lines", response_model=shapes.Page[shapes.TieLine], response_model_exclude_unset=True)
def tie_lines(
    data: Data,
    components: arg.Components,
    kind: Annotated[str, Query(description="vle or lle.", max_length=100)] = "vle",
    T: arg.Temperatures = None,
    p: arg.Pressures = None,
    source: arg.Sources = None,
    limit: arg.Limit = DEFAULT_LIMIT,
    offset: arg.Offset = 0,
) -> Any:
    """Measured tie lines: x is the liquid, and y the vapour or the second liquid."""
    data.require_few(select(data.catalog, None, given(components)), limits.EXPORTED_POINTS, "tie-lines")
    frame = data.tie_lines(given(components), kind=kind, T=window(T), p=window(p), source=given(source))
    return page_of_frame(frame, limit, offset)
