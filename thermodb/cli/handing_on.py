"""Commands that hand results to people and to other tools."""

from typing import Annotated

import typer

from thermodb.cli import options
from thermodb.cli.options import database, pairs, system, window
from thermodb.cli.output import tell


def plot(
    context: typer.Context,
    property: options.Property,
    mixture: Annotated[
        list[str], typer.Argument(metavar="NAME[=FRACTION]", help="Fractions fix the composition.")
    ],
    output: Annotated[str, typer.Option("--output", "-o", metavar="FILE", help="A .png, .svg or .pdf file.")],
    kind: Annotated[
        str | None,
        typer.Option(
            "--kind",
            metavar="KIND",
            help="composition, pressure, temperature, deviations, trend or ternary. "
            "For the property vle: txy, pxy or xy.",
        ),
    ] = None,
    T: options.Temperatures = None,
    p: options.Pressures = None,
    basis: options.Basis = "mole",
    model: options.Models = None,
    source: options.Sources = None,
    unit: options.Unit = None,
    component: options.Component = None,
) -> None:
    """Draw points and model curves."""
    fixed = any("=" in argument for argument in mixture)
    database(context).plot(
        property,
        pairs(mixture) if fixed else system(mixture) or [],
        kind=kind,
        T=window(T),
        p=window(p),
        basis=basis,
        model=model,
        source=source,
        unit=unit,
        component=component,
        path=output,
    )
    tell(f"Wrote {output}.")


def export(
    context: typer.Context,
    path: Annotated[str, typer.Argument(metavar="FILE", help="The file to write, or - for standard output.")],
    property: options.AnyProperty = "all",
    components: options.AnyComponents = None,
    format: Annotated[
        str | None,
        typer.Option(
            "--format",
            "-f",
            metavar="FORMAT",
            help="csv, xlsx, parquet, thermoml, json or bibtex; by default, the suffix decides. "
            "Parameters for a program: aspen, clapeyron, dwsim, phasepy or thermo.",
        ),
    ] = None,
    T: options.Temperatures = None,
    p: options.Pressures = None,
    source: options.Sources = None,
    unit: options.Unit = None,
    model: options.Model = None,
    include_suspect: Annotated[bool, typer.Option("--include-suspect", help="Also what is suspect.")] = False,
    include_rejected: options.Rejected = False,
    evaluated: options.Evaluated = False,
    predict: options.Predict = False,
) -> None:
    """Write points, parameter sets or citations to a file."""
    count = database(context).export(
        path,
        format=format,
        property=None if property == "all" else property,
        components=system(components),
        T=window(T),
        p=window(p),
        source=source,
        unit=unit,
        model=model,
        include_suspect=include_suspect,
        include_rejected=include_rejected,
        evaluated=evaluated,
        predict=predict,
    )
    tell(f"Records written: {count:,}.")


def serve(
    context: typer.Context,
    host: Annotated[str, typer.Option(metavar="ADDRESS", help="The address to listen on.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535, metavar="N", help="0 takes a free one.")] = 8000,
) -> None:
    """Serve the web page and the JSON API, read-only."""
    from thermodb import web

    web.serve(database(context), host=host, port=port)


def report(
    context: typer.Context,
    source: Annotated[
        str, typer.Argument(metavar="SOURCE", help="A stored source's key or DOI, or a spreadsheet.")
    ],
    path: Annotated[str, typer.Argument(metavar="PAGE", help="The HTML page to write.")] = "report.html",
    components: Annotated[
        list[str] | None,
        typer.Option(
            "--component", "-c", metavar="NAME", help="A spreadsheet's compounds, in order. Repeatable."
        ),
    ] = None,
    T: Annotated[
        str | None, typer.Option("-T", "--temperature", help="For a spreadsheet that has none.")
    ] = None,
    p: Annotated[
        str | None, typer.Option("-p", "--pressure", help="For a spreadsheet that has none.")
    ] = None,
    encoding: Annotated[str | None, typer.Option(help="A text file's, such as cp1252.")] = None,
) -> None:
    """Write a paper's tables and figures from one source's measurements."""
    files = database(context).report(source, path, components=system(components), T=T, p=p, encoding=encoding)
    tell(f"Wrote {', '.join(map(str, files))}.")
