"""Which columns of a table belong together, and what its blank cells repeat."""

from dataclasses import dataclass, field, replace
from itertools import pairwise

from thermodb.readers.numbers import is_number
from thermodb.readers.spreadsheet.headers import Column
from thermodb.readers.spreadsheet.layout import Row, Table
from thermodb.readers.spreadsheet.sheets import Sheet
from thermodb.readers.spreadsheet.spelling import GAS_LABEL, LIQUID_LABEL
from thermodb.readers.spreadsheet.vocabulary import (
    COMPOSITIONS,
    CONDITIONS,
    FRACTIONS,
    STORED,
    UNITS,
    label,
)

_NAMING = ("compound", "system")
_FROM_TIE_LINES = {"activity_coefficient", "excess_molar_gibbs_energy", "vapor_pressure"}
_STATE = (*CONDITIONS, *COMPOSITIONS, *_NAMING)


@dataclass
class Group:
    """Columns that describe the same points. Journals set several groups side by side."""

    columns: dict[int, Column] = field(default_factory=dict)
    spreads: dict[int, int] = field(
        default_factory=dict
    )  # for each column of values, the column of its uncertainties
    start: int = 0  # columns before this one are shared with the first group

    def named(self, *names: str) -> dict[int, Column]:
        return {index: c for index, c in self.columns.items() if c.name in names and not c.spread}

    @property
    def values(self) -> dict[int, Column]:
        return self.named(*STORED, "value", "open") | self.of_tie_lines

    @property
    def of_tie_lines(self) -> dict[int, Column]:
        return {index: c for index, c in self.columns.items() if c.phase and not c.spread}


def identity(column: Column) -> tuple[object, ...]:
    return column.name, column.index, column.compound, column.state, column.phase, column.repeat


def find_groups(table: Table, sheet: Sheet) -> list[Group]:
    _check_unnamed(table, sheet)
    _settle_phases(table, sheet)
    _settle_repeats(table, sheet)
    _set_aside_spreads(table)
    everything = Group(table.columns)
    if not everything.values:
        message = "no column holds a property. Add one with a header such as 'density (kg/m3)'."
        if everything.named(*FRACTIONS):
            message += (
                " For tie lines, name the phases, as in 'x1, y1' or 'x1 (phase 1), x1 (phase 2)'; "
                "for bubble points, write 'boiling temperature/K' or 'bubble pressure/kPa'."
            )
        raise sheet.fault(message, table.header_row)
    groups = [Group()]
    last_value = max(everything.values)
    for index, column in sorted(table.columns.items()):
        own = {i: c for i, c in groups[-1].columns.items() if i >= groups[-1].start}
        twin = next((i for i, c in own.items() if identity(c) == identity(column) and not c.spread), None)
        leads = column.name in _STATE or (twin == min(own, default=0) and Group(own).named(*_STATE))
        if twin is not None and leads and not column.spread and Group(own).values and index <= last_value:
            shared = {i: c for i, c in groups[-1].named(*_STATE).items() if i < twin}
            groups.append(Group(shared, start=index))
        groups[-1].columns[index] = column
        if column.name == "ignored":
            sheet.warn(f"the column {table.headers[index]!r} is left out, as it asks", table.header_row)
        elif column.name == "aside":
            sheet.warn(
                f"the column {table.headers[index]!r} is kept in the points' notes only", table.header_row
            )
    for group in groups:
        _attach_spreads(group, table, sheet)
        _check_twins(group, table, sheet)
    _check_widths(table, groups, sheet)
    if not everything.named("value"):
        for group in groups:
            _fill_down(group, table, sheet)
    return groups


def _check_unnamed(table: Table, sheet: Sheet) -> None:
    counter = [row[0] for row in table.rows]
    numbered = counter in ([str(n) for n in range(start, start + len(counter))] for start in (0, 1))
    beside = range(max(table.columns, default=0) + 1, len(table.headers))
    remarks = [index for index in beside if _holds_remarks(table, index)]
    headed = next(n for n in range(len(table.columns) + 1) if n not in table.columns)
    for row in (row for row in table.rows if len(row.cells) > headed):
        for index, cell in enumerate(row.cells):
            if not cell or index in table.columns or index in remarks or (index == 0 and numbered):
                continue
            message = f"{cell[:40]!r} has no header. Name its column, or check the row's separators."
            if row is table.rows[0] and not is_number(row[0]):
                message = (
                    f"{cell[:40]!r} has no header. If it is one itself, give its unit, as in '298.15 K'."
                )
            raise sheet.fault(message, row.number, index)
    table.columns.update(dict.fromkeys(remarks, Column("note")))


def _holds_remarks(table: Table, index: int) -> bool:
    """Whether an unnamed column has occasional words. Text in every row may be a state or a compound."""
    cells = [row[index] for row in table.rows if row[index]]
    return 0 < len(cells) < len(table.rows) and not any(map(str.isdigit, "".join(cells)))


def _settle_phases(table: Table, sheet: Sheet) -> None:
    """Tell a table of tie lines from others. In it, a further property could be that of either phase."""
    everything = Group(table.columns)
    fractions = everything.named(*FRACTIONS)
    phases = {column.phase for column in fractions.values()}
    liquids = phases - {GAS_LABEL}
    if len(liquids) > 2 or (len(liquids) == 2 and liquids & {None, LIQUID_LABEL}):
        message = (
            "the fractions do not belong to one liquid or two named ones. Name each one's phase, as in "
            "'x1 (phase 1)', 'x1 (phase 2)' and 'y1', or add '(ignore)' to leave it out."
        )
        raise sheet.fault(message, table.header_row, min(fractions))
    if len(liquids) == 1:
        for index, column in table.columns.items():
            table.columns[index] = replace(column, phase=None) if column.phase in liquids else column
    if not everything.of_tie_lines:
        return
    if volumes := everything.named(*COMPOSITIONS[2:]):
        message = "tie lines need mole or mass fractions. Add '(ignore)' to leave this column out."
        raise sheet.fault(message, table.header_row, min(volumes))
    if len(phases) < 2 and (others := everything.named(*STORED.keys() - _FROM_TIE_LINES, "value", "open")):
        message = "this property may not be measured at the bubble or dew point. Give it a table of its own."
        raise sheet.fault(message, table.header_row, min(others))
    as_pressure = not everything.named("p")
    for index, column in table.columns.items():
        if column.name == "vapor_pressure" and as_pressure:
            table.columns[index] = replace(column, name="p")
        elif column.name in (*STORED, "value", "open"):
            table.columns[index] = Column("aside")


def _settle_repeats(table: Table, sheet: Sheet) -> None:
    """A set point gives way to the measured state, and a mean to its repeats, or it would count twice."""
    plain = {index: column for index, column in table.columns.items() if not column.spread}
    for index, column in plain.items():
        kin = [other for at, other in plain.items() if at != index and other.name == column.name]
        if column.repeat < 0 and (
            Group(plain).named(*COMPOSITIONS) or not any(other.repeat for other in kin)
        ):
            message = (
                f"{table.headers[index]!r} could be a repeat or a pure component's value. Name a repeat "
                "as in 'density (run 1)', or add '(ignore)' to leave it out."
            )
            raise sheet.fault(message, table.header_row, index)
        if (column.nominal and any(not other.nominal for other in kin)) or (
            not column.repeat and any(other.repeat for other in kin)
        ):
            table.columns[index] = Column("aside")


def _set_aside_spreads(table: Table) -> None:
    """A bare `±` shares the fate of the column before it."""
    for (_, before), (index, column) in pairwise(sorted(table.columns.items())):
        if column.spread and not column.name and before.name in ("aside", "ignored"):
            table.columns[index] = before


def _check_widths(table: Table, groups: list[Group], sheet: Sheet) -> None:
    """A short row has lost a cell, and which one is not known. Notes and whole groups may be left off."""
    ends = [max(i for i, c in g.columns.items() if c.name not in ("note", "ignored")) + 1 for g in groups]
    for row in sorted({len(r.cells): r for r in reversed(table.rows)}.values(), key=lambda r: r.number):
        width = len(row.cells)
        if any(group.start < width < end for group, end in zip(groups, ends, strict=True)):
            message = (
                f"the row has {width} cells and the header {ends[-1]}. Add the missing ones, even if empty."
            )
            raise sheet.fault(message, row.number, width)


def _attach_spreads(group: Group, table: Table, sheet: Sheet) -> None:
    for index, spread in group.columns.items():
        if not spread.spread:
            continue
        fitting = [
            i
            for i, c in group.named(*UNITS, "value", "open").items()
            if (not spread.name and i < index) or describes(spread, c)
        ]
        target = max((i for i in fitting if i < index), default=min(fitting, default=None))
        if target is None or target in group.spreads:
            message = (
                f"{table.headers[index]!r} is not the one uncertainty of a column. Name it as in 'u(ρ)'."
            )
            raise sheet.fault(message, table.header_row, index)
        # One column of uncertainties after a run of isotherms serves them all.
        for served in fitting if spread.name else [target]:
            if served == target or (served < index and served not in group.spreads):
                group.spreads[served] = index


def describes(spread: Column, column: Column) -> bool:
    """Whether `spread` names the uncertainty of `column`. Without a unit, `u(η)` fits either η."""
    if column.name in CONDITIONS or (spread.phase is None and column.phase != GAS_LABEL):
        spread = replace(spread, phase=column.phase)  # `u(x)` is that of both liquids, and not of `y`
    loose = replace(column, index=None, compound=None, state=(), repeat=0)
    names = {spread.name, *(() if spread.unit else spread.synonyms)}
    return column.name in names and identity(replace(spread, name=column.name)) in (
        identity(column),
        identity(loose),
        identity(replace(column, state=())),
        identity(replace(column, compound=None)),
    )


def _check_twins(group: Group, table: Table, sheet: Sheet) -> None:
    seen = set()
    for index, column in group.columns.items():
        if column.spread or column.name in (
            *CONDITIONS,
            "note",
            "label",
            "sample",
            "verdict",
            "aside",
            "ignored",
        ):
            continue
        facts = table.rows[0].facts.get(index, {}) if index in group.values else {}
        if (mark := (identity(column), frozenset(facts.items()))) in seen:
            message = f"this is a second column of {label(column.name)}. Give repeats their own rows."
            raise sheet.fault(message, table.header_row, index)
        seen.add(mark)


def _fill_down(group: Group, table: Table, sheet: Sheet) -> None:
    """Repeat a state that is printed once for several rows. A stray gap in a full column stays a gap."""
    values, naming = group.values, list(group.named(*_NAMING))
    if all(all(row.cells) and len(row.cells) > max(group.columns) for row in table.rows):
        return
    rows = [row for row in table.rows if any(row[index] for index in values)]
    sets = [[index] for index in group.named(*CONDITIONS)] + [list(group.named(*COMPOSITIONS)), naming]
    for indexes in filter(None, sets):
        texts = [[row[index] for index in indexes] for row in rows]
        blanks = sum(not any(text) for text in texts)
        if 3 * blanks < len(texts) or any(any(a) and a == b for a, b in pairwise(texts)):
            continue
        for above, row in pairwise(rows):
            if (
                not any(row[i] for i in indexes)
                and any(above[i] for i in indexes)
                and _continues(group, above, row, indexes)
            ):
                row.cells = [
                    above[i] if i in indexes else row[i] for i in range(max(len(row.cells), max(indexes) + 1))
                ]
                sheet.warn(
                    f"a blank {label(group.columns[indexes[0]].name)} repeats the one above", row.number
                )


def _continues(group: Group, above: Row, row: Row, indexes: list[int]) -> bool:
    if group.columns[indexes[0]].name in COMPOSITIONS and any(row[i] for i in group.named(*_NAMING)):
        return False
    return row.facts is above.facts and any(row[i] for i in group.named(*_STATE))
