"""What a column's header says: its quantity, unit, factor and compound."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache

from thermodb.core.errors import UnitError
from thermodb.core.text import parse_number, suggestions
from thermodb.core.units import Unit, convert, parse_unit
from thermodb.readers.spreadsheet.spelling import FEED_LABEL, GAS_LABEL, plain_header, without_phase
from thermodb.readers.spreadsheet.vocabulary import (
    ASIDE,
    BUBBLE_POINT,
    COMPOSITIONS,
    CONDITIONS,
    DATA_IF_READABLE,
    FIELDS,
    FRACTIONS,
    MEANINGS,
    STORED,
    UNITS,
    is_of_component,
    key,
    label,
)

MAX_LENGTH = 120
IGNORE = re.compile(r"[(\[]\s*ignored?\s*[)\]]", re.IGNORECASE)

# `103` is 10³ whose superscript was lost.
_FACTOR = r"10\^\(?[-+]?[0-9]{1,2}\)?|10-[0-9]{1,2}|1[eE][-+]?[0-9]{1,2}|10{1,9}(?![0-9])|10(?:1[0-5]|[1-9])"
_LEADING = re.compile(rf"({_FACTOR})(?![0-9.,]) ?(?:[×*·] ?|x (?=[^0-9(]))?(.+)")
_TRAILING = re.compile(rf"(.+?) ?(?:[×*·.]|(?<=[ \w)])x) ?({_FACTOR})")
_UNCERTAINTY = re.compile(r"(u|U|s|σ|SD|sd)_?(c?,?r|rel|c|95)? ?(?:\((.+)\)|_(.+))")
_SPREAD = (
    r"(?:(expanded|relative|standard)[ _])?"
    r"(?:uncertainty|unc\.?|std?\.?[ _]?dev\.?|std\.?|standard deviation|s\.?d\.?|error|±|\+/-)"
)
_WORDED = re.compile(rf"{_SPREAD}(?:(?: of | in |[ _])(.+))?|(.+)[ _]{_SPREAD}", re.IGNORECASE)
_BASES = {
    "mole_fraction": r"mole?\.?[ -]?%|% ?mol|mol/mol|mol[·* ]mol\^?-1|mole? fraction",
    "mass_fraction": r"(?:wt|mass|weight|w/w)\.?[ -]?%|% ?\(?(?:w/w|m/m|wt|mass)\)?|g/g|kg/kg|w/w"
    r"|mass fraction",
    "volume_fraction": r"(?:vol|volume|v/v)\.?[ -]?%|% ?\(?(?:v/v|vol)\)?|v/v|volume fraction",
}
_QUANTITY = r"([-+]?[0-9]+(?:[.,][0-9]+)?) ?(°? ?[A-Za-z]{1,5})"
_AT = re.compile(
    rf"(?:[(\[] ?(?:at |[TtPp] ?= ?)?|,? (?:at |[TtPp] ?= ?)?|[_@] ?){_QUANTITY}\b ?(?:[)\]]|(?=$|[ ,/]))"
)
_COMPOUND = re.compile(r"(?=.{3})(?:[^()\[\]/=]|\([^()]*\)|\[[^\[\]]*\])+")
_PLUS_MINUS = re.compile(r" ?(\()? ?± ?([0-9]+(?:[.,][0-9]+)?)(?(1) ?\)|(?= ?[(\[/]|$))")
_NUMBERED = re.compile(r"([^0-9(\[/,]+?)[ _#]*([1-9])( ?[(\[/,].*)?")
_WORDED_REPEAT = re.compile(
    r"(?i)(.+?)[ ,_]*\(?(?:run|rep(?:eat|licate)?|trial|reading)[ _#.]*([1-9][0-9]?)\)?(.*)"
)
_SET_POINT = re.compile(
    r"(?i)(?:set(?:[ -]?point)?|target|nominal)[ _](.+)|(.+?)[ _]?set(?:[ -]?point)?(?![a-z])(.*)"
)
_COVERAGE = re.compile(r",? ?[(\[]? ?\bk ?= ?([1-9](?:[.,][0-9]+)?) ?[)\]]?")
_SODIUM_LINE = re.compile(r"(n_?D)[ ^_]?([1-4][05])|n\^?([1-4][05])[/_]?D")


class UnknownHeader(ValueError):
    """The text names no quantity."""


@dataclass(frozen=True)
class Column:
    """`name` is a key of UNITS, a kind of text, or empty for the uncertainty of the column before."""

    name: str
    unit: Unit | None = None
    factor: float = 1.0  # the cells hold the quantity times this
    index: int | None = None  # of a component, from 0
    compound: str | None = None
    state: tuple[tuple[str, float], ...] = ()
    spread: str | None = None  # for an uncertainty: `u` or `U`, and `r` after it if relative
    coverage: float | None = None
    plus_minus: float | None = None  # an uncertainty for all cells, as in `T/K (±0.01)`
    synonyms: tuple[str, ...] = ()  # all that the symbol can mean, until a unit decides
    phase: str | None = None  # of a fraction in a tie line. For T or p, `gas` marks a bubble point
    # Which replicate it is. Negative for a bare number, as in `density 2`, which may mean a component.
    repeat: int = 0
    nominal: bool = False  # what an instrument was set to


def read_condition(number: str, unit_text: str) -> tuple[str, float] | None:
    """The condition that a quantity such as 25 °C sets, and its value."""
    value = parse_number(number)
    if value is None or not re.fullmatch(
        r"°? ?[CF]|deg ?[CF]|oC|K|(?i:[khmg]?pa|m?bar|atm|psi|torr|mmhg|[kmg]?hz)|nm", unit_text
    ):
        return None
    unit = read_unit(unit_text)
    name = next(name for name, own in CONDITIONS.items() if parse_unit(own).dimension == unit.dimension)
    if name != "T" and re.fullmatch(r"[1-9][0-9]{0,2},[0-9]{3}", number):
        raise ValueError(f"the comma in {number!r} could mark decimals or thousands. Use a point, or none.")
    return name, convert(value, unit, parse_unit(CONDITIONS[name]))


def read_unit(text: str) -> Unit:
    text = text.strip()
    if re.fullmatch(r"\((?:[^()]|\([^()]*\))*\)|\[.*\]", text):
        text = text[1:-1].strip()
    if re.match(r"[×x*·] ?10", text):
        raise UnitError(
            f"{text!r} could multiply the quantity or its unit. Write the factor before the one that it "
            "multiplies, as in '10^-3 ρ/kg·m-3' or 'ρ/(10^3 kg·m-3)'."
        )
    unit = parse_unit(re.sub(r"^10(1[0-5]|[1-9])(?![0-9.,])", r"10^\1", text))
    if not f"{unit.scale:e}".startswith("1.000000"):
        raise UnitError(f"the factor in {text!r} is not a power of ten.")
    return unit


def _factor(text: str) -> float:
    if re.fullmatch(r"10+|1[eE].*", text):
        return float(text)
    return 10.0 ** int(text[2:].strip("^()"))


def _splits(text: str) -> Iterator[tuple[str, str | None]]:
    """Each way to cut a header into a label and a unit."""
    for cut in re.finditer(r" in |[/,_ ]|(?=[(\[%°])", text):
        name, unit = text[: cut.start()].strip(), text[cut.end() :].strip()
        numbered = unit in ("1", "(1)") and cut[0] != "/" and not name[-1:].isdigit()
        if cut[0] == " " and re.match(r"1\s+[(\[]", unit):
            continue  # in `density 1 (g/mL)` the 1 is no factor of the unit
        if name and unit and name.count("(") == name.count(")") and not (numbered and _is_fraction(name)):
            yield name, unit
            if "_" in unit:
                yield from ((name, unit.replace("_per_", "/").replace("_", mark)) for mark in "/ ")
    yield text, None


def _is_fraction(text: str) -> bool:
    return any(column.name in COMPOSITIONS for column in _labels(text))


def _labels(text: str) -> Iterator[Column]:
    """Each meaning of a header without its unit."""
    factor = 1.0
    if text[0] + text[-1] in ("()", "[]") and len(text) > 2:
        text = text[1:-1]
    if match := _LEADING.fullmatch(text):
        factor, text = _factor(match[1]), match[2]
    elif match := _TRAILING.fullmatch(text):
        factor, text = _factor(match[2]), match[1]
    for column in (*_uncertainties(text), *_quantities(text)):
        yield replace(column, factor=column.factor * factor)


def _uncertainties(text: str) -> Iterator[Column]:
    if match := _UNCERTAINTY.fullmatch(text):
        spread = ("U" if match[1] == "U" else "u") + ("r" if "r" in (match[2] or "") else "")
        inner = match[3] or match[4]
    elif match := _WORDED.fullmatch(text):
        spread = {"expanded": "U", "relative": "ur"}.get((match[1] or match[4] or "").lower(), "u")
        inner = match[2] or match[3]
    else:
        return
    if not inner:
        yield Column("", spread=spread)
    elif not (_UNCERTAINTY.fullmatch(inner) or _WORDED.fullmatch(inner)):
        yield from (replace(column, spread=spread) for column in _labels(inner))


def _quantities(text: str) -> Iterator[Column]:
    if match := _SODIUM_LINE.fullmatch(text):
        yield Column("refractive_index", state=(("T", round(int(match[2] or match[3]) + 273.15, 2)),))
    if text not in ("N", "D", "R") and key(text) in MEANINGS:
        yield from (Column(name, synonyms=tuple(MEANINGS[key(text)])) for name in MEANINGS[key(text)])
        return
    if match := re.fullmatch(r"(.*?[^0-9])\(?([123])\)?(\^?E)?(?: ?\((.+)\))?", text):
        for name in MEANINGS.get(key(match[1] + (match[3] or "")), ()):
            if name in COMPOSITIONS or is_of_component(name):
                yield Column(name, index=int(match[2]) - 1, compound=match[4])
    if match := re.fullmatch(r"([xXw])_?([ABC])", text):
        yield Column(MEANINGS[key(match[1])][0], index="ABC".index(match[2]))
    if match := re.fullmatch(r"x(?!yl|e|an)([A-Za-z]{4,})", text):  # a lost subscript, and not xylene
        yield Column("mole_fraction", compound=match[1])
    for cut in reversed(list(re.finditer(r" of |[ _(\[]", text))):
        before, after = text[: cut.start()], text[cut.end() :].strip()
        bracket = cut[0] in "(["
        compound = after[:-1].strip() if bracket else after
        if (bracket and after[-1:] not in ")]") or not _COMPOUND.fullmatch(compound):
            continue
        for name in MEANINGS.get(key(before), ()):
            if name in COMPOSITIONS or (name in STORED and (bracket or cut[0] == " of ")):
                yield Column(name, compound=compound)
    if (match := re.fullmatch(r"(.{3,}) ((?:mole|mass|volume) fraction)", text)) is not None:
        yield Column(MEANINGS[key(match[2])][0], compound=match[1])


def _fitting_unit(text: str, reference: str | None, what: str) -> Unit:
    unit = read_unit(text)
    if reference and unit.dimension != parse_unit(reference).dimension:
        example = "It is a plain number." if reference == "1" else f"Use one like {reference}."
        raise UnitError(f"{text!r} is not a unit of {what}. {example}")
    if {"MPa": "mPa", "mPa s": "MPa"}.get(reference or "") in dict(unit.terms):
        raise UnitError(f"{text!r} is 10^9 away from a usual unit of {what}.")
    return unit


def _recased(text: str, name: str) -> str:
    """A unit typed in the wrong case, such as `KG/M3`, in the case that suits the quantity."""
    spellings = {word.lower(): word for word in ("J", "kJ", "K", "mN", "N", "kPa", "Pa", "cSt", "MHz", "kHz")}
    spellings["mpa"] = "mPa" if name == "viscosity" else "MPa"
    return re.sub(r"[a-z]+", lambda word: spellings.get(word[0], word[0]), text.lower())


def _with_unit(column: Column, text: str | None) -> Column:
    if text is None:
        return column
    if column.spread and "%" in text and column.name not in FRACTIONS:
        column = replace(column, spread=column.spread[0] + "r")
    reference = "1" if "r" in (column.spread or "") else UNITS.get(column.name)
    try:
        unit = _fitting_unit(text, reference, label(column.name))
    except UnitError as error:
        try:
            unit = _fitting_unit(_recased(text, column.name), reference, label(column.name))
        except UnitError:
            raise error from None
    return replace(column, unit=unit)


def _composition(text: str) -> Column | None:
    """Headers whose unit gives the basis: `wt% ethanol`, `ethanol (mol%)`, `x1/mol%`."""
    for name, pattern in _BASES.items():
        match = re.fullmatch(
            rf"(.*?)[ ,/_]*([(\[] ?)?(?<![a-z])({pattern})(?(2) ?[)\]])(?:[ _](?:of )?(.+)|(\(.+\)))?",
            text,
            re.I,
        )
        if not match or (match[1] and match[4]) or match[3].lower().endswith("fraction") > bool(match[2]):
            continue
        rest = match[1] or match[4] or match[5] or ""
        rest = rest[1:-1] if rest[:1] + rest[-1:] == "()" else rest
        named = [column for column in _labels(rest) if column.name in FRACTIONS] if rest else [Column(name)]
        if rest in ("1", "2", "3"):
            named = [Column(name, index=int(rest) - 1)]
        if named and named[0].name != name:
            raise ValueError(f"{text!r} names both a {label(named[0].name)} and a {label(name)}. Keep one.")
        column = named[0] if named else Column(name, compound=rest)
        percent = "%" in match[3] and column.factor != 100
        return replace(column, unit=parse_unit("%" if percent else "1"))
    return None


def _field(text: str) -> Column | None:
    if key(text) in FIELDS:
        return Column(FIELDS[key(text)])
    match = re.fullmatch(r"(.+?)\(?([123])\)?", text)
    if match and FIELDS.get(key(match[1])) == "compound":
        return Column("compound", index=int(match[2]) - 1)
    return None


@lru_cache(maxsize=4096)
def parse_header(header: str) -> Column:
    """Read a header such as `10^3 ρ/g·cm-3`, or raise a ValueError that says how to mend it."""
    if IGNORE.search(header):
        return Column("ignored")
    text = plain_header(header[:MAX_LENGTH])
    if text and len(header) <= MAX_LENGTH and (column := _read(text)):
        return column
    hint = suggestions(re.split(r"[/(\[]", text)[0].strip().lower(), [*STORED, "temperature", "pressure"])
    if text.startswith("?"):
        hint = " Its symbol was lost when the file was saved in a legacy code page."
    raise UnknownHeader(
        f"{header[:60]!r} is not a known column.{hint} Name it as in 'x1', 'T/K' or 'density (kg/m3)', "
        "or add '(ignore)' to leave it out."
    )


def _read(text: str) -> Column | None:
    if column := _field(text):
        return column
    if ASIDE.search(text):
        return Column("aside")
    if DATA_IF_READABLE.search(text):
        with suppress(ValueError):
            if (column := _measure(text)) and column.name in STORED and column.unit:
                return column
        return Column("aside")
    if match := _PLUS_MINUS.search(text):
        column = _read(text[: match.start()] + text[match.end() :])
        measured = column and column.name in UNITS and not column.spread
        return replace(column, plus_minus=parse_number(match[2])) if column and measured else None
    if column := _of_equilibrium(text):
        return column
    try:
        return (
            _set_point(text)
            or _composition(text)
            or _name_with_symbol(text)
            or _measure(text)
            or _repeat(text)
        )
    except ValueError:
        if column := _repeat(text):
            return column
        raise


def _of_equilibrium(text: str) -> Column | None:
    """A fraction in a named phase, or the temperature or pressure of a bubble point."""
    readings: list[tuple[str, str, tuple[str, ...]]] = [
        (*reading, FRACTIONS) for reading in without_phase(text)
    ]
    for name, pattern in BUBBLE_POINT.items():
        readings += [(pattern.sub(name, text), GAS_LABEL, (name,))] if pattern.search(text) else []
    for plain, phase, names in readings:
        with suppress(ValueError):
            column = plain and (_composition(plain) or _name_with_symbol(plain) or _measure(plain))
            if column and column.name in names:
                return Column("aside") if phase == FEED_LABEL else replace(column, phase=phase)
    return None


def _repeat(text: str) -> Column | None:
    """`ρ2/g·cm-3` or `density (run 2)`. The first could also be a pure component's value."""
    match = _WORDED_REPEAT.fullmatch(text) or _NUMBERED.fullmatch(text)
    with suppress(ValueError):
        column = match and _measure(match[1] + (match[3] or ""))
        if match and column and column.name in STORED and not (is_of_component(column.name) or column.spread):
            return replace(column, repeat=int(match[2]) * (1 if match.re is _WORDED_REPEAT else -1))
    return None


def _set_point(text: str) -> Column | None:
    match = _SET_POINT.fullmatch(text)
    column = match and _measure("".join(filter(None, match.groups())))
    return replace(column, nominal=True) if column and column.name in CONDITIONS else None


def _name_with_symbol(text: str) -> Column | None:
    """Headers such as `Temperature (T/K)` and `Refractive index (nD)`."""
    match = re.fullmatch(r"([^()]{6,}?) ?\(([^()]+)\)(.*)", text)
    if not match or key(match[1]) not in MEANINGS:
        return None
    try:
        column = _measure(match[2] + match[3])
    except ValueError:
        return None
    return column if column and column.name in MEANINGS[key(match[1])] else None


def _measure(text: str) -> Column | None:
    if match := _COVERAGE.search(text):
        column = _measure(text[: match.start()] + text[match.end() :])
        return replace(column, coverage=parse_number(match[1])) if column and column.spread else None
    state = {}
    for match in reversed(list(_AT.finditer(text))):
        if condition := read_condition(match[1], match[2]):
            state[condition[0]] = condition[1]
            text = text[: match.start()].rstrip() + text[match.end() :]
    failure, unitless = None, None
    for name, unit in _splits(text.strip() or "?"):
        if name.lower() in ("m", "b", "m1", "m2", "m3", "c1", "c2", "c3") and unit is None:
            continue
        for column in sorted(
            _labels(name), key=lambda column: _is_partial(column) != (column.index is not None)
        ):
            if state and column.name not in STORED:
                continue
            column = replace(column, state=tuple(sorted({**dict(column.state), **state}.items())))
            if unit is None:
                unitless = unitless or column
                continue
            try:
                return _with_unit(column, unit)
            except UnitError as error:
                failure = failure or error
    # In `ρ (kg/m2)` the bracket holds a wrong unit, and in `x (benzene)` a compound.
    if unitless and not (
        failure and unitless.compound and re.search(r"[/^×]|^x ?10|[a-z]-[0-9]$", unitless.compound)
    ):
        return unitless
    if failure:
        raise ValueError(f"in {text!r}, {str(failure).replace('Cannot', 'cannot', 1)}")
    return None


def _is_partial(column: Column) -> bool:
    return is_of_component(column.name)
