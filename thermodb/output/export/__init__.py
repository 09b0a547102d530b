"""Files for other tools. Each format's module is imported when first needed."""

import os
import warnings
from collections.abc import Callable
from dataclasses import dataclass, fields
from importlib import import_module

from thermodb.core.errors import InputError
from thermodb.core.text import choose, listing
from thermodb.engine.engine import Engine
from thermodb.output.export.job import Job, Wanted
from thermodb.output.export.output import STANDARD_OUTPUT, destination, file_name

__all__ = ["FORMATS", "Wanted", "export"]

_FILTERS = ("property", "components", "T", "p", "source", "include_rejected")


@dataclass(frozen=True)
class Format:
    """`media_type` is that of a file with `suffix`, which suits any selection."""

    suffix: str
    media_type: str
    module: str
    options: tuple[str, ...]  # beside the filters that all formats take
    other_suffixes: tuple[str, ...] = ()
    binary: bool = False
    function: str = "write"  # in the module: `(job, file) -> int`
    for_program: bool = False  # it holds evaluated sets, and its suffix is also another format's


def _for_program(suffix: str, media_type: str, module: str, *other_suffixes: str) -> Format:
    options = ("model", "include_suspect", "evaluated")
    return Format(suffix, media_type, module, options, other_suffixes, for_program=True)


FORMATS = {
    "csv": Format(".csv", "text/csv; charset=utf-8", "tables", ("unit",), function="write_csv"),
    "xlsx": Format(
        ".xlsx",
        "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
        "tables",
        ("unit",),
        binary=True,
        function="write_xlsx",
    ),
    "parquet": Format(
        ".parquet",
        "application/vnd.apache.parquet",
        "tables",
        ("unit",),
        binary=True,
        function="write_parquet",
    ),
    "thermoml": Format(
        ".zip", "application/zip", "thermoml", ("include_suspect",), (".xml", ".tgz", ".tar.gz")
    ),
    "json": Format(".json", "application/json", "parameters", ("model", "include_suspect", "evaluated")),
    "bibtex": Format(
        ".bib", "application/x-bibtex; charset=utf-8", "bibtex", ("model", "evaluated"), (".bibtex",)
    ),
    "aspen": _for_program(".csv", "text/csv; charset=utf-8", "simulators.aspen"),
    "clapeyron": _for_program(".zip", "application/zip", "simulators.clapeyron", ".csv"),
    "dwsim": _for_program(".csv", "text/csv; charset=utf-8", "simulators.dwsim"),
    "phasepy": _for_program(".json", "application/json", "simulators.phasepy"),
    "thermo": _for_program(".json", "application/json", "thermo.pure"),
}


def export(
    engine: Engine,
    path: str | os.PathLike[str],
    format: str | None,
    wanted: Wanted,
    report: Callable[[str], object] | None = None,
) -> int:
    """Write a selection, and return the number of points, parameter sets or citations.

    Each sentence on what the file leaves out goes to `report`, or else becomes a UserWarning.
    """
    name = file_name(path)
    format = _choose_format(name, format)
    _check_options(format, wanted)
    write = getattr(import_module(f"{__name__}.{FORMATS[format].module}"), FORMATS[format].function)
    job = Job(engine, wanted, name)
    with destination(name, engine.catalog.store.location.path) as file:
        count: int = write(job, file)
    for notice in job.notices:
        if report:
            report(notice)
        else:
            warnings.warn(notice, stacklevel=3)
    return count


def _choose_format(name: str, format: str | None) -> str:
    by_suffix = {
        suffix: key
        for key, entry in FORMATS.items()
        for suffix in (entry.suffix, *entry.other_suffixes)
        if not entry.for_program
    }
    suffix = next((suffix for suffix in by_suffix if name.lower().endswith(suffix)), None)
    if format is None:
        if suffix is None:
            raise InputError(
                f"Cannot tell the format from {name!r}. Name a format ({listing(FORMATS)}), "
                f"or end the file's name in one of {listing(by_suffix)}."
            )
        return by_suffix[suffix]
    format = choose("format", format, FORMATS)
    if suffix and suffix not in (FORMATS[format].suffix, *FORMATS[format].other_suffixes):
        raise InputError(
            f"The suffix {suffix} is that of {by_suffix[suffix]}, not of {format}. "
            f"End the file's name in {FORMATS[format].suffix}."
        )
    if name == STANDARD_OUTPUT and FORMATS[format].binary:
        raise InputError(f"{format} is not text, so it needs a file and cannot go to standard output.")
    return format


def _check_options(format: str, wanted: Wanted) -> None:
    if wanted.include_rejected and FORMATS[format].for_program:
        raise InputError(f"Rejected sets are not handed to {format}. The format json can hold them.")
    for option in fields(wanted):
        given = getattr(wanted, option.name) is not option.default
        if given and option.name not in (*_FILTERS, *FORMATS[format].options):
            others = listing(key for key, entry in FORMATS.items() if option.name in entry.options)
            always = f" {format} always has what is suspect." if option.name == "include_suspect" else ""
            raise InputError(f"The option {option.name} applies to {others}, not to {format}.{always}")
