"""The command that sets papers beside each other."""

from typing import TYPE_CHECKING, Annotated

import typer

from thermodb.cli import options
from thermodb.cli.options import Style, database, system, window
from thermodb.cli.output import print_table, records, rounded, show, tell

if TYPE_CHECKING:
    from pandas import DataFrame

    from thermodb.database import Database

_MOST_POINTS = 100


def compare(
    context: typer.Context,
    property: options.Property,
    components: options.Components,
    T: options.Temperatures = None,
    p: options.Pressures = None,
    source: options.Sources = None,
    unit: options.Unit = None,
    model: options.Models = None,
    summary: Annotated[bool, typer.Option("--summary", help="Only one row a source and model.")] = False,
    points: Annotated[bool, typer.Option("--points", help="List every value, however many.")] = False,
    format: options.Format = Style.TABLE,
) -> None:
    """Set each source beside the others, and beside models."""
    from thermodb.core.properties import property_of
    from thermodb.query.arguments import property_name

    db = database(context)
    comparison = db.compare(
        property, system(components) or [], T=window(T), p=window(p), source=source, unit=unit, models=model
    )
    if format != Style.TABLE:
        show(comparison.summary if summary else comparison, format)
        return
    _print_summary(
        db, comparison.summary, relative=not property_of(property_name(db._engine.catalog, property)).excess
    )
    if not summary and (points or len(comparison) <= _MOST_POINTS):
        print()
        unseen = ("doi", "table", "origin", "phase", "deviation", "consensus_uncertainty", "conditions")
        of_models = comparison[comparison.summary["model"].dropna()].map(lambda value: float(f"{value:.6g}"))
        table = rounded(comparison).assign(**of_models)
        show(table, format, [name for name in comparison.columns if name not in unseen])
    elif not summary:
        tell(f"--points also lists the {len(comparison):,} values, and so does --format csv.")


def _print_summary(db: "Database", summary: "DataFrame", *, relative: bool) -> None:
    """The closest to the others first. Percentages of a value that passes through zero say little."""
    papers = {source.key: source.short for source in db._engine.catalog.sources.values()}
    figures = [f"{name}_percent" if relative else name for name in ("bias", "aad", "max")]
    ranked = summary.assign(paper=summary["source"].map(papers), is_model=summary["model"].notna())
    ranked = ranked.sort_values(["is_model", figures[1]], kind="stable")
    columns = ["paper", "source", "model", "points", "compared", "flagged", *figures]
    columns += ["rms_z", "note"] if relative else ["unit", "rms_z", "note"]
    print_table(columns, records(rounded(ranked)), hoist=False)
