"""Numbers in cells: decimal marks, digit groups, powers of ten and attached uncertainties."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass

from thermodb.core.text import plain

UNCALCULATED = "#UNCALCULATED!"  # stands for a workbook's formula that has no saved value

_MISSING = {
    "",
    "-",
    "--",
    "---",
    "...",
    "?",
    "na",
    "n/a",
    "n.a.",
    "#n/a",
    "nan",
    "nd",
    "n.d.",
    "null",
    "none",
}
PLAIN = re.compile(r"-?[0-9]{1,20}(?:\.[0-9]{1,20})?")  # nearly every cell; these take the fast path
_COMMA = frozenset(",")
_ERROR = re.compile(r"#[¡¿]?[^\W\d_]{3,}(?:/0)?[!?]|#{3,}|Err:[0-9]{3}")
_DIGITS = r"[.,]?[0-9](?:[0-9.,]|(?<=[0-9])[ '’](?=[0-9]))*"
# Fortran's D always has a sign; without one, it is more likely a misread 0.
_POWER = r"(?:[eE][-+]?|[dD][-+])[0-9]{1,3}| ?[×x*·] ?10(?:\^[-+]?|-)[0-9]{1,2}"
_CELL = re.compile(
    rf"(?P<open>\()?(?P<sign>[-+]?) ?(?P<digits>{_DIGITS})(?P<power>{_POWER})?"
    rf"(?: ?\((?P<last>{_DIGITS})\)| ?(?:±|\+/?-) ?(?P<spread>{_DIGITS})(?P<own>{_POWER})?)?"
    rf"(?(open)\))(?P<shared>{_POWER})? ?(?P<unit>(?:%|°|[^\W\d_]).{{0,30}})?"
)


def _form(mark: str, group_marks: str) -> re.Pattern[str]:
    # One number has one kind of group mark, so the comma of `1 011,725` is its decimal mark.
    grouped = "|".join(rf"[1-9][0-9]{{0,2}}(?:[{sign}][0-9]{{3}})+" for sign in group_marks)
    return re.compile(rf"([0-9]*|{grouped})(?:[{mark}]([0-9]*|(?:[0-9]{{3}} )+[0-9]{{1,4}}))?")


_FORMS = {".": _form(".", ", '’"), ",": _form(",", ". '’")}
_MONTH = r"(?:jan|feb|m[aä]r|apr|ma[yi]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-z]*"
_DATE = re.compile(
    rf"[0-9]+([-/.])[0-9]+\1[0-9]+(?:[ T][0-9:.]+)?|[0-9]+:[0-9:]+|[0-9]+[-. ]+{_MONTH}|{_MONTH}[-. ]+[0-9]+",
    re.IGNORECASE,
)


class Stored(str):
    """A number that a workbook holds as a number, so that its decimal mark is not in doubt."""


@dataclass(frozen=True)
class Reading:
    value: float
    uncertainty: float | None = None
    unit: str | None = None
    beside: str | None = None  # another value in brackets, such as the literature's


def is_missing(cell: str) -> bool:
    return not cell[-1:].isdigit() and plain(cell).casefold() in _MISSING


def is_error(cell: str) -> bool:
    """Whether the cell is what a spreadsheet program shows for a failed formula, in any language."""
    return bool(_ERROR.fullmatch(cell))


def _match(cell: str) -> re.Match[str] | None:
    # Excel guards text with a leading apostrophe or as ="…".
    return (
        _CELL.fullmatch(re.sub(r"""^'|^="?(?=[-0-9])|(?<=[0-9])"$""", "", plain(cell)))
        if len(cell) < 80
        else None
    )


def is_number(cell: str) -> bool:
    """Whether the cell is meant as a number. `25 °C` and `1 bar` are not: they may head a column."""
    if PLAIN.fullmatch(cell):
        return True
    match = _match(cell)
    return match is not None and (
        not match["unit"] or bool(re.fullmatch(r"%|[a-z]+/[a-z]+\^?3?", match["unit"]))
    )


def _readings(digits: str) -> dict[str, tuple[str, str]]:
    """The whole and the decimal digits, for each decimal mark that makes sense of them."""
    matches = {mark: form.fullmatch(digits) for mark, form in _FORMS.items()}
    return {
        mark: (re.sub(r"\D", "", m[1]), re.sub(r"\D", "", m[2] or "")) for mark, m in matches.items() if m
    }


@dataclass(frozen=True)
class Habit:
    """What the unambiguous numbers among some cells show."""

    marks: frozenset[str]
    largest: float | None

    @classmethod
    def of(cls, cells: Iterable[str]) -> "Habit":
        marks: set[str] = set()
        sizes = []
        for cell in {(type(cell), cell): cell for cell in cells}.values():
            if isinstance(cell, Stored):
                sizes.append(abs(float(cell)))
            elif PLAIN.fullmatch(cell) and cell[-4:-3] != ".":  # three decimals could be thousands
                marks.update("." if "." in cell else "")
                sizes.append(abs(float(cell)))
            elif match := _match(cell):
                readings = _readings(match["digits"])
                marks.update(readings if len(readings) == 1 else ())
                if len(set(readings.values())) == 1:
                    sizes.append(float("0" + ".".join(next(iter(readings.values())))))
        return cls(frozenset(marks), max(sizes, default=None))


def _settle(digits: str, column: Habit, sheet: Habit) -> tuple[str, str]:
    readings = _readings(digits)
    if not readings:
        raise ValueError(f"{digits!r} is not a number. Write one number, such as 1234.5.")
    if len(set(readings.values())) == 1:
        return next(iter(readings.values()))
    mark, other = (".", ",") if "." in digits else (",", ".")
    marks = column.marks or sheet.marks
    if marks == {mark} or (not marks and mark == "."):
        return readings[mark]
    # A mark is read as a thousands separator only if the value then suits the rest of its column.
    if marks == {other} and (mark == "," if column.largest is None else column.largest >= 100):
        return readings[other]
    raise ValueError(
        f"the {mark!r} in {digits!r} could mark decimals or thousands. "
        f"Write {digits.replace(mark, '')} or {digits}0."
    )


def _exponent(power: str | None) -> int:
    return int(re.sub(r"^[eEdD]|^.*?10\^?", "", power)) if power else 0


def _is_another_value(cell: str, value: float, bracketed: float, as_uncertainty: float) -> bool:
    """`0.8736 (0.8735)` and `873.61 (874)` have one, but `12.3(12)` and `0.002(3)` have an uncertainty."""
    alike = 0.5 * abs(value) < bracketed < 2.0 * abs(value)
    return alike and (as_uncertainty > 0.5 * abs(value) or " (" in cell)


def read_number(cell: str, column: Habit, sheet: Habit) -> Reading:
    """The number in a cell, or a ValueError that says how to mend it."""
    if isinstance(cell, Stored) and math.isfinite(float(cell)):
        return Reading(float(cell))
    if (
        PLAIN.fullmatch(cell)
        and (column.marks or sheet.marks) != _COMMA
        and len(column.marks or sheet.marks) < 2
    ):
        return Reading(float(cell))
    if cell == UNCALCULATED:
        raise ValueError(
            "this formula has no saved value. Open the workbook in a spreadsheet program and save it."
        )
    if is_error(cell):
        raise ValueError(f"{cell!r} is a spreadsheet's error, not a number. Mend the cell, or empty it.")
    if _DATE.fullmatch(cell) and not _readings(cell):
        raise ValueError(f"{cell!r} is a date or time. Format the cell as a number and type it again.")
    match = _match(cell)
    if not match or (match["power"] and match["shared"]):
        raise ValueError(f"{cell[:40]!r} is not a number. Correct it, or leave the cell empty.")
    if match["open"] and not match["spread"]:
        raise ValueError(f"the brackets in {cell!r} could mean a minus or an estimate. Remove them.")
    if match["own"] and not match["power"] and match["own"][0] not in "eE":
        raise ValueError(f"the power of ten in {cell!r} could apply to both numbers. Add brackets.")
    whole, decimals = _settle(match["digits"], column, sheet)
    power = _exponent(match["power"] or match["shared"])
    value = float(f"{match['sign']}0{whole}.{decimals}e{power}")
    uncertainty = None
    if match["last"] and match["last"].isdigit():
        uncertainty = float(f"{match['last']}e{power - len(decimals)}")
    elif spread := match["last"] or match["spread"]:
        power = power if match["last"] else _exponent(match["own"] or match["shared"])
        uncertainty = float("0{}.{}e{}".format(*_settle(spread, column, sheet), power))
    if match["last"] and _is_another_value(
        cell,
        value,
        float("0{}.{}e{}".format(*_settle(match["last"], column, sheet), power)),
        uncertainty or 0,
    ):
        return Reading(value, None, match["unit"], match["last"])
    if max(abs(value), uncertainty or 0) > 1e100:
        raise ValueError(f"{cell!r} is too large to be a measurement. Correct it.")
    return Reading(value, uncertainty, match["unit"])
