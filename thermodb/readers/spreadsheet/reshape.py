"""Rewriting the layouts that people use into one header cell above each column."""

import re
from itertools import groupby, zip_longest

from thermodb.readers.cells import Rows
from thermodb.readers.numbers import is_number
from thermodb.readers.spreadsheet.captions import header_or_none
from thermodb.readers.spreadsheet.headers import UnknownHeader, parse_header
from thermodb.readers.spreadsheet.sheets import Turned
from thermodb.readers.spreadsheet.spelling import label_of_phase
from thermodb.readers.spreadsheet.vocabulary import (
    CONDITIONS,
    EXPORTED,
    FRACTIONS,
    STORED,
    UNITS,
)

# A cell such as `298.15 K` or `x1 = 0.5`.
STATE = re.compile(r"[0-9] ?(K|°? ?C|.?Pa|bar)$|= ?[0-9]")

_DITTO = ('"', "''", "〃", "”", "″")
_RULE = re.compile(r":?[-=_]{3,}:?|:-+:?|-+:")


def filled(cells: list[str]) -> dict[int, str]:
    return {index: cell for index, cell in enumerate(cells) if cell}


def names_quantity(cell: str) -> bool:
    try:
        return parse_header(cell).name in (*UNITS, "value", "property", "compound", "system")
    except ValueError as error:
        return not isinstance(error, UnknownHeader) and "=" not in cell


def reshaped(rows: Rows) -> Rows:
    if rows and EXPORTED.issubset(rows[0][1]):
        return rows  # our own export, whose `mole_fraction` cells would pass for a transposed table
    rows = [row for row in rows if not all(map(_RULE.fullmatch, filled(row[1]).values()))]
    rows = _join_phases(_join_components(_repeat_dittos(rows)))
    rows = _join_spanned([(line, _split_corner(cells)) for line, cells in rows])
    return [(line, _join_settings(cells)) for line, cells in _turn_tables(rows)]


def _repeat_dittos(rows: Rows) -> Rows:
    result: Rows = []
    for line, cells in rows:
        above = filled(result[-1][1]) if result and any(cell in _DITTO for cell in cells) else {}
        repeated = [above.get(index, cell) if cell in _DITTO else cell for index, cell in enumerate(cells)]
        result.append((line, repeated))
    return result


def _component(cells: list[str]) -> str | None:
    """`benzene (1)` for the line `Component 1: | benzene`."""
    texts = list(filled(cells).values())
    match = re.fullmatch(r"(?i)(?:component|compound) ?\(?([123])\)? ?[:=]? (.+)", " ".join(texts))
    if not match or len(texts) > 2 or header_or_none(match[2]) or is_number(match[2]):
        return None
    return f"{match[2]} ({match[1]})"


def _join_components(rows: Rows) -> Rows:
    """Make one line `benzene (1) + hexane (2)` of lines that name a component each."""
    result: Rows = []
    for naming, run in groupby(rows, lambda row: _component(row[1]) is not None):
        lines = list(run)
        if naming and len(lines) > 1:
            lines = [(lines[0][0], [" + ".join(str(_component(cells)) for _, cells in lines)])]
        result += lines
    return result


def _join_phases(rows: Rows) -> Rows:
    """Make `x1 (organic phase)` of a line of phases above the headers of their fractions."""
    result: Rows = []
    for line, cells in rows:
        upper = filled(result[-1][1]) if result and not any(map(is_number, cells)) else {}
        phases = {index: cell for index, cell in upper.items() if label_of_phase(cell)}
        others = {index: cell for index, cell in upper.items() if index not in phases}
        own = filled(cells)
        if len(phases) > 1 and not others.keys() & own.keys() and (spans := _spans(phases, own)):
            own |= others | {index: f"{own[index]} ({phase})" for index, phase in spans.items()}
            result[-1] = line, [own.get(index, "") for index in range(max(own) + 1)]
        else:
            result.append((line, cells))
    return result


def _spans(phases: dict[int, str], headers: dict[int, str]) -> dict[int, str]:
    """The phase above each fraction. A name may stand over the first of its columns, or the middle one."""
    runs: list[dict[int, str]] = []
    for index, header in headers.items():
        if (column := header_or_none(header)) and column.name in FRACTIONS and not column.phase:
            if not runs or header in runs[-1].values():
                runs.append({})
            runs[-1][index] = header
    if len(runs) == len(phases) and all(at in run for at, run in zip(phases, runs, strict=True)):
        return {index: phase for phase, run in zip(phases.values(), runs, strict=True) for index in run}
    covered = (index for run in runs for index in run if index >= min(phases))
    return {index: phases[max(at for at in phases if at <= index)] for index in covered}


def _is_variable(cell: str) -> bool:
    """Whether a header names a fraction, or a condition with its unit."""
    column = header_or_none(cell)
    if column is None or column.spread:
        return False
    return column.name in FRACTIONS or (column.name in CONDITIONS and column.unit is not None)


def _split_corner(cells: list[str]) -> list[str]:
    r"""Make `x1 | T/K = 298.15 | T/K = 308.15` of `x1 \ T/K | 298.15 | 308.15`."""
    down, slash, across = (part.strip() for part in cells[0].partition("\\"))
    if not (slash and _is_variable(down) and _is_variable(across)):
        return cells
    return [down, *(f"{across} = {cell}" if is_number(cell) else cell for cell in cells[1:])]


def _join_spanned(rows: Rows) -> Rows:
    """Make `T/K = 298.15 | T/K = 308.15` of a lone `T/K` that spans a row of numbers."""
    rows = list(rows)
    for at in range(len(rows) - 1):
        (line, upper), (next_line, lower) = rows[at : at + 2]
        start = max(filled(upper), default=0)
        if not start or is_number(lower[0]) or is_number(upper[start]) or not _is_variable(upper[start]):
            continue
        below = list(filled(lower[start:]).values())
        headed = all(not cell or names_quantity(cell) for cell in lower[:start])
        if len(below) > 1 and headed and all(map(is_number, below)):
            left = [own or above for own, above in zip(lower[:start], upper, strict=False)]
            rows[at] = line, []
            rows[at + 1] = next_line, left + [cell and f"{upper[start]} = {cell}" for cell in lower[start:]]
    return [row for row in rows if row[1]]


def _runs_across(cells: list[str]) -> bool:
    """Whether a row is a heading followed by its numbers."""
    heading, *rest = filled(cells).values()
    return not is_number(heading) and sum(map(is_number, rest)) > 1


def _turn_tables(rows: Rows) -> Rows:
    """Transpose each table that has one row a quantity."""
    result: Rows = []
    for across, run in groupby(rows, lambda row: _runs_across(row[1])):
        block = list(run)
        if across and result and (top := _top_row(result[-1][1], block)):
            block.insert(0, (result.pop()[0], top))
        elif not (across and len(block) > 1 and _is_variable(_heading(block[0][1]))):
            result += block
            continue
        lines = tuple(line for line, _ in block)
        columns = enumerate(zip_longest(*(cells for _, cells in block), fillvalue=""), start=1)
        result += [(Turned(number, lines), list(cells)) for number, cells in columns if any(cells)]
    return result


def _heading(cells: list[str]) -> str:
    return next(filter(None, cells))


def _top_row(cells: list[str], block: Rows) -> list[str] | None:
    """The row `Property | 25 °C | 35 °C` above rows of properties, with a heading for what it holds."""
    corner, *rest = cells
    texts = list(filter(None, rest))
    if corner.lower() not in ("", "property", "quantity") or not texts or any(map(names_quantity, texts)):
        return None
    columns = [header_or_none(row[0]) for _, row in block]
    if not any(column and column.name in STORED for column in columns):
        return None
    if all(re.fullmatch(r"[-0-9.,]+ ?(K|°? ?C)", text) for text in texts):
        return ["T", *rest]
    return None if any(STATE.search(text) or is_number(text) for text in texts) else ["compound", *rest]


def _join_settings(cells: list[str]) -> list[str]:
    """Make one cell of `T/K | 298.15` or `Pressure: | 1 | bar`, and complete `T/K = 298 | 308`."""
    name, *rest = filled(cells).values()
    column = header_or_none(name.rstrip("=: ")) if 1 <= len(rest) <= 2 else None
    if column and not column.spread:
        with_unit = all(text.lstrip("°").isalpha() for text in rest[1:])
        condition = column.name in CONDITIONS and re.match(r"[-0-9]", rest[0]) and with_unit
        if condition or (column.name in ("compound", "system") and name.endswith(":")):
            return [f"{name.rstrip('=: ')} = {' '.join(rest)}"]
    joined, prefix = [], ""
    for cell in cells:
        if match := re.fullmatch(r"([TtPp] ?/ ?°?\w+ ?= ?|[xw]_?[123] ?= ?)[-0-9.,]+", cell):
            prefix = match[1]
        joined.append(prefix + cell if prefix and is_number(cell) else cell)
    return joined
