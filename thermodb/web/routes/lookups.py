"""Routes that return what is stored."""

from typing import Any

from fastapi import APIRouter

from thermodb import __version__
from thermodb.core.properties import PROPERTIES
from thermodb.engine.precedence import MODELS
from thermodb.output.export import FORMATS
from thermodb.output.plotting import KINDS
from thermodb.query.arguments import find_compounds
from thermodb.query.listings import all_compounds, all_errata
from thermodb.query.parameters import ParameterSet
from thermodb.query.points import select, to_frame
from thermodb.store import summaries
from thermodb.web import arguments as arg
from thermodb.web import shapes
from thermodb.web.arguments import given, window
from thermodb.web.guards import GuardedRoute
from thermodb.web.responses import DEFAULT_LIMIT, page, page_of_frame, page_of_list, rows
from thermodb.web.routes.exports import require_system
from thermodb.web.routes.literature import source_keys
from thermodb.web.shapes import Page
from thermodb.web.snapshot import Data, Snapshot

router = APIRouter(tags=["lookups"], route_class=GuardedRoute)


@router.get("/about", response_model=shapes.About)
def about(data: Data) -> Any:
    """The release, how much is stored, and the words that the other routes take."""
    return {
        "version": __version__,
        "compounds": len(data.catalog.compounds),
        "systems": len(data.index.sizes),
        "points": sum(data.index.sizes.values()),
        "parameter_sets": len(data.catalog.parameter_sets),
        **data.index.totals(),
        "models": MODELS,
        "formats": list(FORMATS),
        "kinds": list(KINDS),
    }


@router.get("/search", response_model=Page[shapes.Hit])
def search(
    data: Data,
    text: arg.SearchText = "",
    components: arg.AnyComponents = None,
    limit: arg.Limit = DEFAULT_LIMIT,
    offset: arg.Offset = 0,
) -> Any:
    """Compounds by part of a name, synonym, formula or identifier, and mixtures by parts joined with `+`.

    With `components`, the mixtures of those and further compounds. With neither, every system, largest first.
    """
    compounds = find_compounds(data.catalog, given(components)) if components else ()
    return page_of_list(data.index.search(text, compounds), data.index.describe, limit, offset)


@router.get("/compound", response_model=shapes.Compound)
def compound(data: Data, name: arg.Name) -> Any:
    """The one compound with this name or identifier."""
    return vars(data.db.compound(name))


@router.get("/compounds", response_model=Page[shapes.Compound])
def compounds(data: Data, limit: arg.Limit = DEFAULT_LIMIT, offset: arg.Offset = 0) -> Any:
    """Every compound."""
    return page_of_list(all_compounds(data.engine), vars, limit, offset)


@router.get("/properties", response_model=Page[shapes.Property])
def properties(
    data: Data, components: arg.AnyComponents = None, limit: arg.Limit = DEFAULT_LIMIT, offset: arg.Offset = 0
) -> Any:
    """Stored and calculable properties, with the points of `components` or of all systems."""
    stored = data.coverage(find_compounds(data.catalog, given(components)) if components else None)

    def describe(name: str) -> dict[str, Any]:
        prop = PROPERTIES.get(name)
        return {
            "property": name,
            "unit": prop.unit if prop else data.catalog.property_units[name],
            "calculable": prop is not None,
            "excess": prop is not None and prop.excess,
            "partial": prop is not None and prop.partial,
            **stored.get(name, summaries.Coverage())._asdict(),
        }

    return page_of_list([*PROPERTIES, *sorted(stored.keys() - PROPERTIES.keys())], describe, limit, offset)


@router.get("/systems", response_model=Page[shapes.System])
def systems(
    data: Data, components: arg.AnyComponents = None, limit: arg.Limit = DEFAULT_LIMIT, offset: arg.Offset = 0
) -> Any:
    """The systems that contain these compounds, with what is stored for each."""
    return page_of_frame(data.systems(given(components)), limit, offset)


@router.get("/samples", response_model=Page[shapes.Sample])
def samples(
    data: Data,
    compound: arg.AnyName = None,
    source: arg.Sources = None,
    limit: arg.Limit = DEFAULT_LIMIT,
    offset: arg.Offset = 0,
) -> Any:
    """The samples that were measured, with their purity in per cent."""
    return page_of_frame(data.samples(compound, source=given(source)), limit, offset)


def _errata_of(data: Snapshot, components: Any) -> list[bool]:
    """For each erratum, whether it touches the system, or one of its sources as a whole."""
    selection = select(data.catalog, None, components, include_rejected=True)
    touched = data.catalog.read(summaries.points_with_errata, selection)
    set_ids = {parameters._stored.id for parameters in data.db.parameters(None, components)}
    keys = source_keys(data, None, components)
    return [
        bool(touched.intersection(erratum.points) or set_ids.intersection(erratum.set_ids))
        if erratum.points or erratum.set_ids
        else erratum.source.key in keys
        for erratum in all_errata(data.catalog)
    ]


@router.get("/errata", response_model=Page[shapes.Erratum])
def errata(
    data: Data,
    source: arg.Sources = None,
    components: arg.AnyComponents = None,
    limit: arg.Limit = DEFAULT_LIMIT,
    offset: arg.Offset = 0,
) -> Any:
    """Known faults of the sources, with their evidence. The bundled ones are model-labelled."""
    frame = data.db.errata()
    if components:
        frame = frame.loc[_errata_of(data, given(components))]
    if source:
        frame = frame[frame["source"].isin(data.db.errata(source)["source"])]
    return page_of_frame(frame, limit, offset)


@router.get("/points", response_model=Page[shapes.Point])
def points(
    data: Data,
    property: arg.AnyProperty = None,
    components: arg.AnyComponents = None,
    T: arg.Temperatures = None,
    p: arg.Pressures = None,
    source: arg.Sources = None,
    unit: arg.Unit = None,
    include_rejected: bool = False,
    limit: arg.Limit = DEFAULT_LIMIT,
    offset: arg.Offset = 0,
) -> Any:
    """Stored values, one an item."""
    selection = select(
        data.catalog,
        property,
        given(components),
        T=window(T),
        p=window(p),
        source=source,
        include_rejected=include_rejected,
    )
    with data.catalog.store.read() as sql:
        total = summaries.count_points(sql, selection)
        datasets = summaries.read_page(sql, selection, offset, limit)
    datasets = list(data.engine.evaluations.marked(datasets, selection))
    return page(rows(to_frame(datasets, unit, all_columns=True)), total, limit, offset)


@router.get("/parameters", response_model=Page[shapes.ParameterSet])
def parameters(
    data: Data,
    model: arg.AnyModel = None,
    components: arg.AnyComponents = None,
    T: arg.Temperatures = None,
    property: arg.AnyProperty = None,
    source: arg.Sources = None,
    status: arg.Statuses = None,
    evaluated: bool = False,
    limit: arg.Limit = DEFAULT_LIMIT,
    offset: arg.Offset = 0,
) -> Any:
    """Parameter sets, right for the order of `components`: validated ones first, rejected ones last.

    With `evaluated`, the evaluated sets of `components` in place of those that papers print.
    """
    require_system(evaluated, components, "params")
    options: dict[str, Any] = {"T": window(T), "property": property, "source": source, "status": status}
    sets = data.db.parameters(model, given(components), evaluated=evaluated, **options)
    return page_of_list(sets, ParameterSet.to_dict, limit, offset)
