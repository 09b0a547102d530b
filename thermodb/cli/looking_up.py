"""Commands that show what is stored, and find papers."""

from typing import TYPE_CHECKING, Annotated, Any

import typer

from thermodb.cli import options
from thermodb.cli.options import Style, database, system, text_option, window
from thermodb.cli.output import print_blocks, print_csv, print_json, records, show, tell
from thermodb.core import nist

if TYPE_CHECKING:
    from thermodb.query.parameters import ParameterSet

_ANY = ("all", "any")
_PAPERS_SHOWN = 6  # of an evaluated set. JSON has all


def compounds(
    context: typer.Context, names: options.AnyComponents = None, format: options.Format = Style.TABLE
) -> None:
    """List the compounds, or look some up."""
    from thermodb.query.listings import compound_table

    db = database(context)
    frame = compound_table(map(db.compound, names)) if names else db.compounds()
    brief = () if names else ("name", "formula", "molar_mass", "family", "cas", "inchikey")
    show(frame, format, brief, blocks=bool(names))


def systems(
    context: typer.Context, components: options.AnyComponents = None, format: options.Format = Style.TABLE
) -> None:
    """List the systems that contain some compounds, with their data and evaluations."""
    frame = database(context).systems(system(components))
    show(frame, format, ("system", "points", "sources", "models", "properties", "evaluated"))


def samples(
    context: typer.Context,
    compound: Annotated[str | None, typer.Argument(metavar="COMPOUND", help="By default, all.")] = None,
    source: options.Sources = None,
    format: options.Format = Style.TABLE,
) -> None:
    """List the measured samples and their purities."""
    show(database(context).samples(compound, source=source), format)


def errata(
    context: typer.Context, source: options.Sources = None, format: options.Format = Style.TABLE
) -> None:
    """List the known faults of the sources, with their evidence."""
    show(database(context).errata(source), format, blocks=True)


def points(
    context: typer.Context,
    property: options.AnyProperty = "all",
    components: options.AnyComponents = None,
    T: options.Temperatures = None,
    p: options.Pressures = None,
    source: options.Sources = None,
    unit: options.Unit = None,
    include_rejected: options.Rejected = False,
    format: options.Format = Style.TABLE,
) -> None:
    """Show stored values."""
    frame = database(context).points(
        None if property in _ANY else property,
        system(components),
        T=window(T),
        p=window(p),
        source=source,
        unit=unit,
        include_rejected=include_rejected,
    )
    show(frame, format, [name for name in frame.columns if name not in ("doi", "method")])


def flat_set(parameters: "ParameterSet") -> dict[str, Any]:
    """A set as labelled lines."""
    from thermodb.core.text import listing, span

    plain = parameters.to_dict()
    digits = 15 if parameters.evaluated else 7  # the terms of a long series nearly cancel

    def figures(kind: str) -> str:
        return "; ".join(
            f"{name} = {figure['value']:.{digits}g}"
            + (f" ± {figure['uncertainty']:.2g}" if figure["uncertainty"] else "")
            + (f" {figure['unit']}" if figure["unit"] != "1" else "")
            for name, figure in plain[kind].items()
        )

    ends = {"K": plain["T_range"], "MPa": plain["p_range"]}
    ranges = [span(low, high, unit) for unit, (low, high) in ends.items() if None not in (low, high)]
    if stretches := [span(round(low, 4), round(high, 4)) for low, high in parameters.x_ranges]:
        ranges.append(f"x1 = {' or '.join(stretches)}")
    ranges += [f"x{n} = {x:g}" for n, x in enumerate((parameters.x or ())[:-1], start=1)]
    # An erratum that gives the set its status is in the reason already.
    errata = [erratum for erratum in parameters._stored.errata if erratum.action != parameters.status]
    source = " ".join(filter(None, (parameters.source, "(refit)" if parameters.refit else parameters.table)))
    if parameters.evaluated:
        how = "predicted" if parameters.predicted else "evaluated"
        source = f"{how} from {listing(parameters.sources, _PAPERS_SHOWN) or 'its parts'}"
    return {
        "model": parameters.model + (f" ({parameters.variant})" if parameters.variant else ""),
        "system": " + ".join(parameters.components),
        "property": parameters.property,
        "range": ", ".join(ranges),
        "equation": parameters.equation,
        "values": figures("values"),
        "reported": figures("reported"),
        "conventions": "; ".join(f"{name}: {text}" for name, text in parameters.conventions.items()),
        "status": f"{parameters.status}. {parameters.status_reason or ''}",
        "source": source,
        "errata": " ".join(erratum.summary for erratum in errata),
        "note": parameters.note,
    }


_VALUE_COLUMNS = (
    *("set", "model", "system", "property", "variant", "x_1", "x_2", "T_min_K", "T_max_K", "p_min_MPa"),
    *("p_max_MPa", "parameter", "value", "uncertainty", "unit", "reported", "status", "refit"),
    *("source", "table"),
)


def print_sets_csv(sets: "list[ParameterSet]") -> None:
    """One row a parameter or reported figure."""
    rows = []
    for number, parameters in enumerate(sets, start=1):
        plain = parameters.to_dict()
        state = (*(parameters.x or (None, None))[:2], *parameters.T_range, *parameters.p_range)
        shared = plain | dict(zip(_VALUE_COLUMNS[5:11], state, strict=True))
        shared |= {"set": number, "system": " + ".join(parameters.components)}
        for kind in ("values", "reported"):
            rows += [
                shared | figure | {"parameter": name, "reported": kind == "reported"}
                for name, figure in plain[kind].items()
            ]
    print_csv(_VALUE_COLUMNS, rows)


def params(
    context: typer.Context,
    model: Annotated[str, typer.Argument(metavar="MODEL", help="Such as tait, or all.")] = "all",
    components: options.AnyComponents = None,
    T: options.Temperatures = None,
    property: Annotated[str | None, typer.Option(metavar="NAME", help="Only sets for this property.")] = None,
    source: options.Sources = None,
    status: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Such as validated. Repeatable.")
    ] = None,
    evaluated: options.Evaluated = False,
    predict: options.Predict = False,
    format: options.Format = Style.TABLE,
) -> None:
    """Show parameter sets, with their status."""
    sets = database(context).parameters(
        None if model in _ANY else model,
        system(components),
        T=window(T),
        property=property,
        source=source,
        status=status,
        evaluated=evaluated,
        predict=predict,
    )
    if format == Style.JSON:
        print_json([parameters.to_dict() for parameters in sets])
    elif format == Style.CSV:
        print_sets_csv(sets)
    elif sets:
        rows = [flat_set(parameters) for parameters in sets]
        print_blocks(list(rows[0]), rows)
    else:
        tell(
            "Nothing matches."
            + (" The sets that `calc` uses most are shown by --evaluated." if not evaluated else "")
        )


Mixtures = Annotated[bool, typer.Option("--mixtures", help="Also systems with further compounds.")]
Family = Annotated[
    str | None, text_option("--family", shown_as="NAME", help="With a compound of this family.")
]
Author = Annotated[
    str | None, text_option("--author", shown_as="NAME", help="A family name, with or without initials.")
]
Years = Annotated[
    list[str] | None,
    text_option("--year", shown_as="YEAR", help="Such as 2015, or a range: 2010:2015, 2010:."),
]
Dois = Annotated[list[str] | None, text_option("--doi", shown_as="DOI", help="Only this paper. Repeatable.")]


def _filters(context: typer.Context) -> dict[str, Any]:
    """The command's arguments as those of `Database.datasets` and `Database.sources`."""
    given = context.params
    return {
        "property": None if given["property"] in _ANY else given["property"],
        "components": system(given["components"]),
        **{name: given[name] for name in ("mixtures", "family", "author")},
        **{name: given[name] or None for name in ("doi", "source")},
        **{name: window(given[name]) for name in ("year", "T", "p")},
    }


def _span(low: float | None, high: float | None) -> str:
    return "" if low is None else f"{low:g}" if low == high else f"{low:g} to {high:g}"


def datasets(
    context: typer.Context,
    property: options.AnyProperty = "all",
    components: options.AnyComponents = None,
    mixtures: Mixtures = False,
    family: Family = None,
    author: Author = None,
    year: Years = None,
    doi: Dois = None,
    source: options.Sources = None,
    T: options.Temperatures = None,
    p: options.Pressures = None,
    format: options.Format = Style.TABLE,
) -> None:
    """List who measured what, stored or in the library."""
    frame = database(context).datasets(**_filters(context))
    if format != Style.TABLE:
        show(frame, format)
        return
    rows = records(frame)
    brief = frame.assign(
        T_K=[_span(row["T_min_K"], row["T_max_K"]) for row in rows],
        p_MPa=[_span(row["p_min_MPa"], row["p_max_MPa"]) for row in rows],
        stored=["yes" if row["stored"] else "no" for row in rows],
        author=[row["authors"].partition(";")[0].partition(",")[0] for row in rows],
    )
    columns = ("author", "year", "source", "stored", "points", "T_K", "p_MPa", "phase", "property", "system")
    show(brief, format, columns)
    if not frame["stored"].all():
        tell(f"Values that are not stored are in NIST's ThermoML Archive. {nist.HOW_TO_FETCH}")


def sources(
    context: typer.Context,
    property: options.AnyProperty = "all",
    components: options.AnyComponents = None,
    mixtures: Mixtures = False,
    family: Family = None,
    author: Author = None,
    year: Years = None,
    doi: Dois = None,
    source: options.Sources = None,
    T: options.Temperatures = None,
    p: options.Pressures = None,
    format: options.Format = Style.TABLE,
) -> None:
    """List the stored sources. With a filter, also the library's."""
    frame = database(context).sources(**_filters(context))
    show(frame, format, ("key", "kind", "stored", "points", "parameter_sets", "citation"))
