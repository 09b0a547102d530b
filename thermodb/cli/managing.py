"""Commands that make and change databases."""

import sys
from dataclasses import asdict
from typing import Annotated, Any

import typer

import thermodb
from thermodb.cli.options import AnyComponents, database, system
from thermodb.cli.output import print_json, tell
from thermodb.core.errors import InputError
from thermodb.store.location import Location

Target = Annotated[str | None, typer.Argument(metavar="PATH|URL", help="By default, that of --db.")]
Json = Annotated[bool, typer.Option("--json", help="Print the report as JSON.")]


def _optional(flag: str, help: str, *flags: str) -> Any:
    return typer.Option(*flags, f"--{flag}", metavar=flag.upper().replace("-", "_"), help=help)


def _target(context: typer.Context, target: str | None) -> str:
    named: str | None = context.obj if target is None else target
    if named is None:
        raise InputError("Name the database: a path such as lab.sqlite, or a postgresql:// URL.")
    return named


def create(context: typer.Context, target: Target = None) -> None:
    """Make a writable database that starts with the bundled data."""
    with thermodb.create(_target(context, target)) as db:
        tell(f"Created {db._store.location}.")


def upgrade(context: typer.Context, target: Target = None) -> None:
    """Bring a database to this release's format and library."""
    from thermodb.store import migrate

    before, after, library = migrate.upgrade(Location.parse(_target(context, target)))
    tell(
        f"It already has format {after}." if before == after else f"Upgraded from format {before} to {after}."
    )
    if library:
        tell(
            f"Loaded edition {library} of the library. Your points are now evaluated anew for each query, "
            "until you run `thermodb evaluate`."
        )


def import_files(
    context: typer.Context,
    paths: Annotated[list[str], typer.Argument(metavar="PATH", help="Files, folders and archives.")],
    components: Annotated[
        list[str] | None,
        typer.Option(
            "--component",
            "--components",
            "-c",
            metavar="NAME",
            help="A spreadsheet's compounds, in order. Repeatable.",
        ),
    ] = None,
    source: Annotated[str | None, _optional("source", "The key to store a spreadsheet under.")] = None,
    T: Annotated[str | None, _optional("temperature", "For a spreadsheet that has none.", "-T")] = None,
    p: Annotated[str | None, _optional("pressure", "For a spreadsheet that has none.", "-p")] = None,
    encoding: Annotated[str | None, _optional("encoding", "A text file's, such as cp1252.")] = None,
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Show how each column and row is understood, and store nothing.")
    ] = False,
    json: Json = False,
) -> None:
    """Import ThermoML, spreadsheets or seed folders."""
    report = database(context, writing=not dry_run).import_files(
        paths,
        components=system(components),
        source=source,
        T=T,
        p=p,
        encoding=encoding,
        dry_run=dry_run,
        progress=sys.stderr.isatty(),
    )
    _finish(report, json)


def fetch(
    context: typer.Context,
    archive: Annotated[str, typer.Argument(metavar="ARCHIVE", help="nist, for NIST's ThermoML archive.")],
    url: Annotated[str | None, _optional("url", "Another address of it, such as a mirror.")] = None,
    sha256: Annotated[str | None, _optional("sha256", "The checksum of another edition.")] = None,
    folder: Annotated[str | None, _optional("folder", "Where to keep it. By default, the cache.")] = None,
    json: Json = False,
) -> None:
    """Download NIST's archive, import it and evaluate it. Run it again to resume."""
    db = database(context, writing=True)
    _finish(db.fetch(archive, url=url, sha256=sha256, folder=folder, progress=sys.stderr.isatty()), json)


def _finish(report: "thermodb.ImportReport", json: bool) -> None:
    if json:
        print_json(asdict(report))
    else:
        print(report)
    if report.failures:
        raise typer.Exit(1)


def evaluate(
    context: typer.Context,
    components: AnyComponents = None,
    property: Annotated[
        str | None, _optional("property", "Only the systems that have this property.")
    ] = None,
) -> None:
    """Screen and fit all that is out of date. It resumes where it was stopped."""
    db = database(context, writing=True)
    print(db.evaluate(system(components), property=property, progress=sys.stderr.isatty()))


def add_compound(
    context: typer.Context,
    name: Annotated[str, typer.Argument(metavar="NAME", help="The name to show.")],
    formula: Annotated[str | None, _optional("formula", "Such as C6H6.")] = None,
    molar_mass: Annotated[str | None, _optional("molar-mass", "In g/mol. By default, the formula's.")] = None,
    cas: Annotated[str | None, _optional("cas", "The CAS number.")] = None,
    inchikey: Annotated[str | None, _optional("inchikey", "Matches it to imported compounds.")] = None,
    smiles: Annotated[str | None, _optional("smiles", "Allows predictions by groups.")] = None,
    family: Annotated[str | None, _optional("family", "Such as 1-alkanol.")] = None,
    synonym: Annotated[list[str] | None, _optional("synonym", "Another name. Repeatable.")] = None,
) -> None:
    """Add a compound."""
    compound = database(context, writing=True).add_compound(
        name,
        formula=formula,
        molar_mass=molar_mass,
        cas=cas,
        inchikey=inchikey,
        smiles=smiles,
        family=family,
        synonyms=synonym or (),
    )
    tell(f"Added {compound.name}.")


def remove_source(
    context: typer.Context, source: Annotated[str, typer.Argument(metavar="KEY|DOI", help="The source.")]
) -> None:
    """Delete a source with its points, parameters and errata."""
    database(context, writing=True).remove_source(source)
    tell(f"Removed {source}.")
