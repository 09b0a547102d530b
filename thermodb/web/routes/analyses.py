"""Routes that work through many points."""

from typing import Annotated, Any

from fastapi import APIRouter, Query

from thermodb.core.errors import InputError
from thermodb.query.points import select
from thermodb.web import arguments as arg
from thermodb.web import limits, shapes
from thermodb.web.arguments import assignments, given, window
from thermodb.web.guards import GuardedRoute
from thermodb.web.responses import DEFAULT_LIMIT, page_of_frame, plain, rows
from thermodb.web.snapshot import Data

router = APIRouter(tags=["analyses"], route_class=GuardedRoute)


def _counted(property: str) -> str | None:
    """Bubble points are joined from datasets of several properties, so all the system's points count."""
    return None if property in ("bubble_pressure", "bubble_temperature") else property


@router.get("/compare", response_model=shapes.Comparison)
def compare(
    data: Data,
    property: arg.Property,
    components: arg.Components,
    T: arg.Temperatures = None,
    p: arg.Pressures = None,
    source: arg.Sources = None,
    unit: arg.Unit = None,
    models: arg.Models = None,
    limit: arg.Limit = DEFAULT_LIMIT,
    offset: arg.Offset = 0,
) -> Any:
    """Each point beside the consensus of the other sources and beside `models`. Each page has the summary."""
    filters = {"T": window(T), "p": window(p), "source": given(source)}
    selection = select(data.catalog, _counted(property), given(components), **filters)
    data.require_few(selection, limits.ANALYSED_POINTS, "compare")
    comparison = data.compare(property, given(components), **filters, unit=unit, models=given(models))
    return page_of_frame(comparison, limit, offset) | {"summary": rows(comparison.summary)}


@router.get("/fit", response_model=shapes.Fit)
def fit(
    data: Data,
    model: arg.Model,
    property: arg.Properties,
    components: arg.Components,
    T: arg.Temperatures = None,
    p: arg.Pressures = None,
    x: arg.Fractions = None,
    source: arg.Sources = None,
    terms: Annotated[int | None, Query(description="The number of terms of a series.")] = None,
    shared: bool = False,
    hold: arg.Held = None,
    variant: arg.Variant = None,
) -> Any:
    """A model fitted to the stored points. Nothing is saved."""
    filters = {"T": window(T), "p": window(p), "source": given(source)}
    for name in set(property):
        selection = select(data.catalog, _counted(name), given(components), **filters)
        data.require_few(selection, limits.ANALYSED_POINTS, "fit")
    held = assignments(data.catalog, hold) if hold else None
    if held and None in held.values():
        raise InputError("Each of hold is a parameter with its value, such as D=88.5 MPa.")
    options = {"x": given(x), "terms": terms, "shared": shared, "hold": held, "variant": variant}
    return plain(data.db.fit(model, property, given(components), **filters, **options).to_dict())


@router.get("/audit", response_model=shapes.Page[shapes.Finding])
def audit(
    data: Data, source: arg.Sources = None, limit: arg.Limit = DEFAULT_LIMIT, offset: arg.Offset = 0
) -> Any:
    """What the checks find in these sources, or in all of a small database."""
    data.require_few(select(data.catalog, source=source), limits.ANALYSED_POINTS, "audit")
    return page_of_frame(data.audit(given(source)), limit, offset)
