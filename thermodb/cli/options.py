"""Arguments that several commands share, and how their text is read."""

import re
from collections.abc import Sequence
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated, Any

import typer

from thermodb.core.errors import InputError

if TYPE_CHECKING:
    from thermodb.database import Database


class Style(StrEnum):
    TABLE = "table"
    CSV = "csv"
    JSON = "json"


def text_option(*flags: str, shown_as: str, help: str) -> Any:
    return typer.Option(*flags, metavar=shown_as, help=help, show_default=False)


Property = Annotated[str, typer.Argument(metavar="PROPERTY", help="Such as density.")]
AnyProperty = Annotated[str, typer.Argument(metavar="PROPERTY", help="Such as density, or all.")]
Components = Annotated[list[str], typer.Argument(metavar="COMPOUND", help="Names, CAS numbers or InChIKeys.")]
AnyComponents = Annotated[list[str] | None, typer.Argument(metavar="COMPOUND", help="By default, all.")]
Mixture = Annotated[
    list[str],
    typer.Argument(metavar="NAME[=FRACTION]", help="One may leave out its fraction, for the rest."),
]
Format = Annotated[
    Style, typer.Option("--format", "-f", help="A table for people; csv or json for programs.")
]
Temperatures = Annotated[
    list[str] | None,
    text_option("-T", "--temperature", shown_as="T", help="Such as 25C, or a range: 290:300."),
]
Pressures = Annotated[
    list[str] | None,
    text_option("-p", "--pressure", shown_as="P", help="Such as 1atm, or a range: 10:80MPa."),
]
Sources = Annotated[
    list[str] | None, text_option("--source", shown_as="KEY|DOI", help="Only this source. Repeatable.")
]
Unit = Annotated[str | None, text_option("--unit", "-u", shown_as="UNIT", help="The unit of the values.")]
Model = Annotated[str | None, text_option("--model", "-m", shown_as="MODEL", help="Only this model.")]
Models = Annotated[
    list[str] | None, text_option("--model", "-m", shown_as="MODEL", help="Show this model. Repeatable.")
]
Basis = Annotated[str, typer.Option(metavar="mole|mass|volume", help="What the fractions are.")]
Component = Annotated[
    str | None, text_option("--component", shown_as="NAME", help="Whose partial molar property or γ.")
]
Variant = Annotated[
    str | None, text_option("--variant", shown_as="NAME", help="A variant of the parameters.")
]
Predict = Annotated[bool, typer.Option("--predict/--no-predict", help="Predict what nobody has measured.")]
Extrapolate = Annotated[bool, typer.Option("--extrapolate", help="Go beyond the range.")]
Verbose = Annotated[bool, typer.Option("--verbose", "-v", help="Show every note and citation.")]
Evaluated = Annotated[
    bool, typer.Option("--evaluated", help="The evaluated sets, in place of those that papers print.")
]
Rejected = Annotated[bool, typer.Option("--include-rejected", help="Also what is rejected.")]

_RANGE = re.compile(r":|\.\.")
_UNIT_AFTER_NUMBER = re.compile(r"\s*[-+−]?[0-9.,]+(?:[eE][-+]?[0-9]+)?(.*)", re.DOTALL)


def database(context: typer.Context, *, writing: bool = False) -> "Database":
    from thermodb.database import connect

    return context.with_resource(connect(context.obj, read_only=not writing))


def range_parts(text: str) -> list[str]:
    """The parts of `10:80MPa`, where the second one's unit also serves a first without any."""
    parts = _RANGE.split(text)
    units = [_UNIT_AFTER_NUMBER.fullmatch(part) for part in parts[:2]]
    if len(units) == 2 and units[0] and units[1] and not units[0][1].strip():
        parts[0] += units[1][1]
    return parts


def window(given: Sequence[str] | None) -> str | tuple[str | None, ...] | None:
    """One value, or a range from `LOW:HIGH` or from two options. An empty end is open."""
    parts = [part for text in given or () for part in range_parts(text)]
    if len(parts) > 1:
        return tuple(part or None for part in parts)
    return parts[0] if parts else None


def pairs(arguments: Sequence[str]) -> dict[str, str | None]:
    """`NAME=VALUE` and bare `NAME` arguments as a mapping."""
    by_name: dict[str, str | None] = {}
    for argument in arguments:
        if argument == "+":  # as in `benzene=0.4 + cyclohexane`
            continue
        name, equals, value = argument.partition("=")
        if name in by_name:
            raise InputError(f"{name} is named twice.")
        by_name[name] = value if equals else None
    return by_name


def system(arguments: Sequence[str] | None) -> list[str] | None:
    """Compounds from separate arguments, or joined by a plus between spaces."""
    names = [name for argument in arguments or () for name in argument.split(" + ") if name != "+"]
    return names or None
