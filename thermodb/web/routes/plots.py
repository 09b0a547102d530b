"""The route that draws."""

from typing import Annotated, Any, Literal

from fastapi import APIRouter, Query, Response

from thermodb.output.plotting import KINDS, is_diagram
from thermodb.output.plotting.topic import family_in
from thermodb.query.points import select
from thermodb.web import arguments as arg
from thermodb.web import limits
from thermodb.web.arguments import assignments, given, window
from thermodb.web.guards import GuardedRoute
from thermodb.web.snapshot import Data

router = APIRouter(tags=["plots"], route_class=GuardedRoute)

_MEDIA_TYPES = {"svg": "image/svg+xml", "png": "image/png", "pdf": "application/pdf"}
# Matplotlib's SVG has inline styles. Opened alone, it may still run and load nothing.
_SVG_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'none'; sandbox"


@router.get(
    "/plot",
    response_class=Response,
    responses={200: {"content": {kind: {} for kind in _MEDIA_TYPES.values()}}},
)
def plot(
    data: Data,
    property: arg.Property,
    components: arg.Plotted,
    kind: Annotated[str | None, Query(description=", ".join(KINDS), max_length=100)] = None,
    T: arg.Temperatures = None,
    p: arg.Pressures = None,
    basis: arg.Basis = "mole",
    model: arg.Models = None,
    source: arg.Sources = None,
    unit: arg.Unit = None,
    component: arg.Component = None,
    format: Literal["svg", "png", "pdf"] = "svg",
) -> Response:
    """A figure. Without `kind`, the data choose it. The property `vle` gives a phase diagram."""
    mixture = assignments(data.catalog, components)
    fixed = any(share is not None for share in mixture.values())
    shown: Any = mixture if fixed else given(components)
    if is_diagram(property, kind):
        data.require_few(select(data.catalog, None, shown), limits.EXPORTED_POINTS, "plot")
    elif not family_in(data.catalog, shown):  # a trend has one point a compound
        selection = select(data.catalog, property, shown, T=window(T), p=window(p), source=source)
        data.require_few(selection, limits.ANALYSED_POINTS, "plot")
    image = data.figure(
        format,
        property,
        tuple(mixture.items()) if fixed else shown,
        kind=kind,
        T=window(T),
        p=window(p),
        basis=basis,
        model=given(model),
        source=given(source),
        unit=unit,
        component=component,
    )
    headers = {"Content-Security-Policy": _SVG_POLICY} if format == "svg" else None
    return Response(image, media_type=_MEDIA_TYPES[format], headers=headers)
