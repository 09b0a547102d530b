"""Gathering the points of all sheets into one paper."""

import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path

from thermodb.core.errors import InputError, ReadError
from thermodb.core.phases import LAYERS, LIQUID, Phases
from thermodb.core.quantities import kelvin, pascal
from thermodb.core.records import MAX_COMPONENTS, Condition, Dataset, Paper, Source
from thermodb.core.text import listing
from thermodb.core.units import tidy
from thermodb.readers.cells import encoding_warning, read_rows
from thermodb.readers.spreadsheet.captions import Facts, Resolve, read_label
from thermodb.readers.spreadsheet.composition import Compounds
from thermodb.readers.spreadsheet.groups import find_groups
from thermodb.readers.spreadsheet.headers import IGNORE, Column
from thermodb.readers.spreadsheet.layout import Layout
from thermodb.readers.spreadsheet.points import PointReader
from thermodb.readers.spreadsheet.records import Point, Series
from thermodb.readers.spreadsheet.sheets import MAX_CELLS, XLS, ZIP, Sheet, check_size, read_workbook
from thermodb.readers.spreadsheet.tie_lines import OF_TIE_LINES, TieLineReader
from thermodb.readers.spreadsheet.values import Values
from thermodb.readers.spreadsheet.vocabulary import UNITS, label

MAX_BYTES = 50_000_000

_OTHERS = {
    "aside": "kept in the notes only",
    "label": "kept in the notes only",
    "sample": "a sample's name, which must agree with the compounds",
    "verdict": "an instrument's verdict, which may make a row suspect",
    "ignored": "left out",
    "open": "the property that is named above the table",
}


def read_spreadsheet(
    path: Path,
    *,
    resolve: Resolve,
    components: Sequence[str] | None = None,
    source: str | None = None,
    T: object = None,
    p: object = None,
    encoding: str | None = None,
    columns: list[str] | None = None,
) -> Paper:
    """Read a CSV, TSV, xlsx, xls or ods file. `components`, `T` and `p` supply what it does not say.

    `columns` gets a line for each header, which says how it was understood.
    """
    compounds = Compounds(cache(resolve))
    given = _given(components, T, p, resolve)
    points: list[Point] = []
    prose, described = [], [] if columns is None else columns
    sheets, warnings = _load(path, encoding)
    for sheet in sheets:
        layout = Layout(sheet, compounds.resolve)
        own_points = [] if IGNORE.search(sheet.tab or "") else list(_read_sheet(layout, compounds, given))
        points += own_points
        for table in layout.tables:
            named = [(n, column) for n, column in sorted(table.columns.items()) if n < len(table.headers)]
            described += [f"{sheet.name}, header in row {table.header_row}:"]
            described += [
                f"  column {n + 1}, {table.headers[n]!r}: {meaning_of(column)}" for n, column in named
            ]
        prose += [text for _, text in layout.prose]
        warnings += (
            sheet.warnings() if own_points else [f"{sheet.name} is left out: no data are read from it."]
        )
    if not points:
        raise ReadError(
            f"{path.name} holds no data. It needs a header such as 'x1, T/K, ρ/kg·m-3' above rows of numbers."
        )
    by_series: dict[Series, list[Point]] = {}
    for point in points:
        by_series.setdefault(point.series, []).append(point)
    key = source or path.stem
    return Paper(
        source=Source(key, "user", note="\n".join(prose) or None),
        digest=_digest(key, points, compounds),
        compounds=list(compounds.names),
        references=[
            Source(name) for name in dict.fromkeys(series.quoted_from for series in by_series) if name
        ],
        datasets=[_dataset(series, members) for series, members in by_series.items()],
        file=path.name,
        warnings=warnings,
    )


def _load(path: Path, encoding: str | None) -> tuple[list[Sheet], list[str]]:
    """The sheets of a file, whose kind is told by its content, and any warning about its encoding."""
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise ReadError(f"Cannot read {path.name}: {error.strerror}.") from None
    if len(data) > MAX_BYTES:
        raise ReadError(f"{path.name} is larger than {MAX_BYTES // 10**6} MB. Split it.")
    if data.startswith((ZIP, XLS)):
        return read_workbook(data, path.name), []
    rows = read_rows(data, path.name, encoding, MAX_CELLS)
    check_size(len(rows), max(len(cells) for _, cells in rows), path.name)
    warning = None if encoding else encoding_warning(data, path.name)
    return [Sheet(path.name, rows)], [warning] if warning else []


def _given(components: Sequence[str] | None, T: object, p: object, resolve: Resolve) -> Facts:
    names = (components,) if isinstance(components, str) else tuple(components or ())
    if len({resolve(name) for name in names}) < len(names) or len(names) > MAX_COMPONENTS:
        raise InputError(f"The components must be one to three different compounds, not {listing(names)}.")
    given: Facts = {"system": names}
    for name, value in (
        ("T", None if T is None else kelvin(T)),
        ("p", None if p is None else pascal(p) / 1e6),
    ):
        if value is not None and value.size != 1:
            raise InputError(f"Give one {name} for a file, or a column in it.")
        given[name] = None if value is None else tidy(value.item())
    return given


def _read_sheet(layout: Layout, compounds: Compounds, given: Facts) -> Iterator[Point]:
    sheet = layout.sheet
    for table in layout.read():
        table.hints = _tab_facts(sheet, compounds.resolve) | table.hints
        values = Values(sheet, table, layout.prose)
        for group in find_groups(table, sheet):
            reader = TieLineReader if group.of_tie_lines else PointReader
            yield from reader(values, group, compounds, given).read()


def _tab_facts(sheet: Sheet, resolve: Resolve) -> Facts:
    """What a sheet's name says, as in `298.15 K` or `benzene + hexane`."""
    try:
        return read_label(sheet.tab or "", resolve) or {}
    except ValueError:
        return {}


def _dataset(series: Series, points: list[Point]) -> Dataset:
    def largest(name: str) -> float | None:
        return max((point.spreads[name] for point in points if name in point.spreads), default=None)

    keys = dict.fromkeys(key for point in points for key in point.conditions)
    phases = Phases.of(series)
    return Dataset(
        **vars(series),
        # A value measured across two liquid layers is no property of a homogeneous liquid.
        liquid=(phases.own == LIQUID and LIQUID not in phases.others)
        or (phases.own in LAYERS and series.property in OF_TIE_LINES),
        values=[point.value for point in points],
        uncertainties=[point.uncertainty for point in points],
        T=[point.state.get("T") for point in points],
        p=[point.state.get("p") for point in points],
        x=[
            [point.x[place] if point.x else None for point in points]
            for place in range(len(series.components))
        ],
        u_T=largest("T"),
        u_p=largest("p"),
        u_x=largest("x"),
        conditions=[
            Condition(key[0], key[1], [point.conditions.get(key) for point in points], *key[2:])
            for key in keys
        ],
        rows=[int(point.row) for point in points],
        statuses=[point.status for point in points],
        notes=[point.note for point in points],
    )


def _digest(key: str, points: list[Point], compounds: Compounds) -> str:
    """The same for the same data, whatever the file's name, format, units and order of rows."""

    def name(number: int | None) -> str:
        return "" if number is None else compounds.records[number].name

    def rounded(number: float | None) -> str:
        return "" if number is None else f"{number + 0.0:.11g}"

    @cache
    def of_series(series: Series) -> str:
        names = [name(number) for number in (*series.components, series.subject)]
        return f"{replace(series, table='', components=(), subject=None)!r}, {names!r}"

    def of_point(point: Point) -> str:
        numbers = [rounded(number) for number in (point.value, point.uncertainty, *(point.x or ()))]
        state = sorted([(kind, rounded(value)) for kind, value in point.state.items()])
        conditions = sorted([(kind, name(n), rounded(y)) for (kind, _, n, _), y in point.conditions.items()])
        return f"({of_series(point.series)}, {numbers!r}, {state!r}, {conditions!r}, {point.status!r})"

    lines = sorted(map(of_point, points))
    return hashlib.sha256("\n".join((repr(key), *lines)).encode()).hexdigest()


def meaning_of(column: Column) -> str:
    if column.name in _OTHERS:
        return _OTHERS[column.name]
    text = label(column.name) or "the column before"
    if column.compound or column.index is not None:
        text += f" of {column.compound or f'component {(column.index or 0) + 1}'}"
    if column.repeat:
        text += f", repeat {abs(column.repeat)}"
    if column.phase:
        text += f" in the {column.phase} phase"
    if column.spread:
        kind = ("relative " if "r" in column.spread else "") + (
            "expanded" if "U" in column.spread else "standard"
        )
        text = f"{kind} uncertainty of {text}"
    text += f" in {column.unit.text}" if column.unit and column.unit.text != "1" else ""
    if column.factor != 1:
        text += f", times {column.factor:g}"
    return text + "".join(f", at {value:g} {UNITS[name]}" for name, value in column.state)
