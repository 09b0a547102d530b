"""The command line: a thin shell over `Database`."""

import io
import os
import sys
import warnings
from collections.abc import Sequence

from thermodb.cli.app import make_app
from thermodb.cli.output import tell
from thermodb.core.errors import ThermoDBError
from thermodb.core.notes import shown_in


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
