"""The command line: a thin shell over `Database`."""

import io
import os
import sys
import warnings
from collections.abc import Callable, Sequence
from typing import Annotated

import typer

from thermodb import __version__
from thermodb.cli import calculating, comparing, equilibria, handing_on, looking_up, managing
from thermodb.cli.output import tell
from thermodb.core.errors import ThermoDBError
from thermodb.core.notes import shown_in


def _show_version(asked: bool) -> None:
    if asked:
        print(f"thermodb {__version__}")
        raise typer.Exit


def _program(
    context: typer.Context,
    db: Annotated[
        str | None,
        typer.Option(
            envvar="THERMODB_URL",
            metavar="PATH|URL",
            help="A SQLite file or a postgresql:// URL. By default, the bundled data.",
        ),
    ] = None,
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    context.obj = db


_COMMANDS: dict[str, Callable[..., None]] = {
    "compounds": looking_up.compounds,
    "datasets": looking_up.datasets,
    "sources": looking_up.sources,
    "systems": looking_up.systems,
    "samples": looking_up.samples,
    "errata": looking_up.errata,
    "points": looking_up.points,
    "tie-lines": equilibria.tie_lines,
    "params": looking_up.params,
    "calc": calculating.calc,
    "equilibrium": equilibria.equilibrium,
    "azeotropes": equilibria.azeotropes,
    "liquid-split": equilibria.liquid_split,
    "compare": comparing.compare,
    "trend": calculating.trend,
    "fit": calculating.fit,
    "audit": calculating.audit,
    "plot": handing_on.plot,
    "report": handing_on.report,
    "export": handing_on.export,
    "serve": handing_on.serve,
    "import": managing.import_files,
    "evaluate": managing.evaluate,
    "fetch": managing.fetch,
    "add-compound": managing.add_compound,
    "remove-source": managing.remove_source,
}


def make_app(command: str | None = None) -> typer.Typer:
    """The program. Building a command takes time, so one that is known to be wanted is built alone."""
    app = typer.Typer(
        help="Liquid and liquid-mixture properties, each with its source, unit, uncertainty and range.",
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    app.callback()(_program)
    if command in _COMMANDS:
        app.command(command)(_COMMANDS[command])
        return app
    for name, function in _COMMANDS.items():
        app.command(name)(function)
    db = typer.Typer(help="Create or upgrade a database.", no_args_is_help=True, rich_markup_mode=None)
    db.command()(managing.create)
    db.command()(managing.upgrade)
    app.add_typer(db, name="db")
    return app


def _database_first(arguments: Sequence[str]) -> list[str]:
    """`--db` is an option of the program, but people also write it after the command."""
    for index, argument in enumerate(arguments):
        size = 1 if argument.startswith("--db=") else 2
        if (argument == "--db" or size == 1) and index + size <= len(arguments):
            return [*arguments[index : index + size], *arguments[:index], *arguments[index + size :]]
    return list(arguments)


def main(arguments: Sequence[str] | None = None) -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        # Other programs expect UTF-8, and a terminal that lacks a character must not end the run.
        sys.stdout.reconfigure(encoding=None if sys.stdout.isatty() else "utf-8", errors="backslashreplace")
    try:
        with warnings.catch_warnings(), shown_in("command_line"):
            warnings.showwarning = lambda message, *_, **__: tell(f"Warning: {message}")
            try:
                words = _database_first(sys.argv[1:] if arguments is None else arguments)
                make_app(words[0] if words else None)(words, prog_name="thermodb")
            finally:
                sys.stdout.flush()
    except (ThermoDBError, OSError) as error:
        if isinstance(error, OSError):  # such as a closed pipe or a full disk; Python would flush again
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if not isinstance(error, BrokenPipeError):
            tell(f"Error: {error}")
        sys.exit(1)
