"""What the text around a table says: conditions, the system, the property and uncertainties."""

import re
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Any

from thermodb.core.errors import AmbiguousCompoundError, UnknownCompoundError
from thermodb.core.records import Compound
from thermodb.core.text import parse_number, plain
from thermodb.readers.spreadsheet.headers import Column, parse_header, read_condition
from thermodb.readers.spreadsheet.vocabulary import CONDITIONS, FRACTIONS, STORED

Resolve = Callable[[str], Compound]
# Keys: a condition or a fraction's Column (for a number), `system` (names), `property` (a Column),
# and `(WHOSE, index)` for the name of the compound whose fraction a symbol is.
Facts = dict[Any, Any]

MAX_LENGTH = 600
WHOSE = "fraction of"
_DEFINED = re.compile(
    r"(?:\b[xwφ]_?([123])?,? ?(?:is|=|:|denotes|,)? (?:the )?(?:mole|mass|volume|molar) fraction"
    r"|(?i:(?:mole|mass|volume|molar) fraction),? [xwφ]_?([123])?,?) of ((?:\S+ ?){1,5})"
    r"|(?<![\w-])(?<!- )[xw]()(?: ?[·*] ?| )((?:[^\s+]+ ?){1,5})"
)
_NUMBER = r"[-+]?[0-9]+(?:[.,][0-9]+)?"
_QUANTITY = re.compile(
    rf"(?<![\w.,^])\(?({_NUMBER})(?: ?± ?{_NUMBER})?\)? ?((?:°|deg) ?[CF]|[A-Za-z]{{1,4}})\b(?!\^)"
)
_SETTING = re.compile(rf"(?:(.+?) ?[=:] ?)?\(?({_NUMBER})(?: ?± ?{_NUMBER})?\)? ?([^0-9=]{{0,8}})")
# `benzene (1)`, `x1 benzene` or `(1 - x) hexane`
_COMPONENT = re.compile(
    r"(?:(?:[xw]_?(?P<before>[123])?|\(1 ?- ?[xw]_?[12]?\)) )?(?P<name>.*?) ?(?:\((?P<after>[123])\))?"
)
# What else stands between the compounds of a system in a title.
_NUMBERED_JOIN = r"(?<=\([12]\)) ?(?:[-/,&]|and|with) ?"
_JOIN = r" - | ?/ ?| & |(?<=[a-z]{2}[elr])-(?=[A-Za-z]{2}|[0-9][-,])|(?<=[a-z]) (?:and|with) "
_PREPARATION = re.compile(r"(?i)calibrat|dried|stored|distill|clean|rins|wash|purchas|suppl|purit")
_OPENING = re.compile(r"^[({\[](?![0-9]\))")
_CLOSING = re.compile(r"(?<!\([0-9])[)}\]]?[.,:;]?$")
_SPREAD = r"[uU]_?[rc]?\([^()]{1,20}\)"
_STATED = re.compile(
    rf"\b((?:{_SPREAD} ?= ?){{0,5}}{_SPREAD}) ?= ?±? ?({_NUMBER}(?:[eE]-?[0-9]{{1,2}}"
    r"| ?[×x·*] ?10\^?-[0-9]{1,2})?)"
    r"(.*?)(?=[,;]|\.? and |\. |\.?$| \((?:k|0|[a-z]{4})| with | at )"
)


def header_or_none(text: str) -> Column | None:
    try:
        return parse_header(text)
    except ValueError:
        return None


def is_known(name: str, resolve: Resolve) -> bool:
    try:
        resolve(name)
    except UnknownCompoundError:
        return False
    except AmbiguousCompoundError:
        pass
    return True


def split_system(text: str) -> tuple[str, ...]:
    """The names in `benzene (1) + cyclohexane (2)`, in the order of their numbers."""
    numbered = []
    for place, part in enumerate(re.split(r"\+(?!\))", plain(text)), start=1):
        if match := _COMPONENT.fullmatch(part.strip()):
            numbered.append((int(match["after"] or match["before"] or place), match["name"]))
    return tuple(name for _, name in sorted(numbered, key=lambda entry: entry[0]))


def _whose_fraction(text: str, resolve: Resolve) -> Facts:
    """From `(1 - x) benzene + x hexane`, or `x1 is the mole fraction of hexane`."""
    facts: Facts = {}
    for match in _DEFINED.finditer(text):
        words = (match[3] or match[5]).split()
        names = (_CLOSING.sub("", " ".join(words[:n])) for n in range(len(words), 0, -1))
        if name := next((name for name in names if is_known(name, resolve)), None):
            number = match[1] or match[2] or match[4]
            facts[WHOSE, int(number) - 1 if number else None] = name
    return facts


def _setting(text: str) -> Facts | None:
    match = _SETTING.fullmatch(text)
    if not match:
        return None
    column = header_or_none(match[1]) if match[1] else None
    unit = match[3].strip() or (column.unit.text if column and column.unit else "")
    if match[1] and (not column or column.spread):
        return None
    if column and column.name in FRACTIONS and column.phase:
        return None  # such as an azeotrope's `y1 = 0.55`, which sets nothing for the rows below
    if column and column.name in FRACTIONS and unit in ("", "%", "1"):
        return {column: float(match[2].replace(",", ".")) / column.factor / (100 if unit == "%" else 1)}
    condition = read_condition(match[2], unit)
    if column and column.name in CONDITIONS and (not condition or condition[0] != column.name):
        raise ValueError(f"{text!r} needs a fitting unit, as in 'T = 298.15 K' or 'p = 0.1 MPa'.")
    if not condition or (column and column.name != condition[0]):
        return None
    return {condition[0]: condition[1] / (column.factor if column else 1)}


def read_label(cell: str, resolve: Resolve) -> Facts | None:
    """What a cell such as `T = 298.15 K, p = 1 bar` sets, if all of it is understood."""
    facts: Facts = {}
    if len(cell) > MAX_LENGTH:
        return None
    column = header_or_none(cell)
    if column and column.name in STORED and column.unit and not column.spread:
        return {"property": column}
    text = re.sub(r"^(?:#|at\b) ?", "", plain(cell), flags=re.IGNORECASE).rstrip(":.")
    for part in re.split(r"[,;] |;| and | at |(?<=[KCa]),? ?(?=[pP] ?=)", text):
        names = split_system(
            re.sub(r"(?i)^(?:system|mixture|compound|liquid|substance|sample) ?[:=] ?", "", part)
        )
        setting = _setting(part)
        if not setting and all(name and is_known(name, resolve) for name in names):
            setting = {"system": names}
        if not setting or setting.keys() & facts.keys():
            return None
        facts |= setting
    return facts | _whose_fraction(text, resolve) if "system" in facts else facts


def read_prose(line: str, resolve: Resolve) -> Facts:
    """The single conditions and the system that a title or footnote mentions."""
    text = _STATED.sub("", plain(line[:MAX_LENGTH]))
    mentions: dict[str, list[float | None]] = {}
    for match in _QUANTITY.finditer(text):
        if condition := read_condition(match[1], match[2]):
            before, after = text[: match.start()], text[match.end() :]
            alone = re.search(
                r"(?:\b[Aa]t|\b[TtPp] ?=|(?i:temperature|pressure)(?: of| ?[:=])?|[KC] and) ?$", before
            )
            other = re.match(r" ?(?:to |-|intervals)", after) or _PREPARATION.search(before)
            mentions.setdefault(condition[0], []).append(condition[1] if alone and not other else None)
    facts: Facts = {name: values[0] for name, values in mentions.items() if len(values) == 1 and values[0]}
    facts |= _whose_fraction(text, resolve)
    if "p" not in mentions and re.search(r"(?i)\b(?:at|and|under) (?:atmospheric|ambient) pressure", text):
        facts["p"] = 0.101325
    for spelling in _spellings(text):
        if system := _mentioned_system(spelling, resolve):
            return facts | {"system": system}
    pure = re.findall(r"\b(?:of|for) (?:pure |liquid )?((?:\S+ )??\S+?)(?= at | from |[.,]?$)", text)
    if "+" not in text and len(pure) == 1 and is_known(pure[0], resolve):
        facts["system"] = (pure[0],)
    return facts


def _spellings(text: str) -> Iterator[str]:
    """The line, or else the line with a `+` in each place where another sign may join two compounds."""
    if "+" in text or _PREPARATION.search(text):
        yield text
        return
    yield re.sub(_NUMBERED_JOIN, " + ", text)
    yield re.sub(_JOIN, " + ", text)
    for join in islice(re.finditer(_JOIN, text), 8):
        yield f"{text[: join.start()]} + {text[join.end() :]}"


def _mentioned_system(text: str, resolve: Resolve) -> tuple[str, ...] | None:
    """The system in a line whose every `+` stands between two known compounds."""
    if "+" not in text:
        return None
    first, *middle, last = text.split("+")
    before, after = first.split()[-5:], last.split()[:7]
    starts = [_OPENING.sub("", " ".join(before[n:])) for n in range(len(before))]
    ends = [_CLOSING.sub("", " ".join(after[:n])) for n in range(len(after), 0, -1)]
    start, end = _first_known(starts, resolve), _first_known(ends, resolve)
    if not start or not end:
        return None
    names = split_system("+".join((start, *middle, end)))
    return names if all(is_known(name, resolve) for name in names) else None


def _first_known(phrases: list[str], resolve: Resolve) -> str | None:
    return next((phrase for phrase in phrases if is_known(split_system(phrase)[0], resolve)), None)


def mentioned_property(line: str) -> Column | None:
    """The one property, with its unit, that a title names."""
    words = plain(line[:MAX_LENGTH]).split()
    phrases = (" ".join(words[i : i + n]).rstrip(".,:") for n in range(6, 0, -1) for i in range(len(words)))
    columns = [c for c in map(header_or_none, phrases) if c and c.name in STORED and c.unit and not c.spread]
    return columns[0] if len({column.name for column in columns}) == 1 else None


class Context:
    """What the lines above have set for each column. `facts` is replaced, so that rows keep their own."""

    def __init__(self, width: int) -> None:
        self.facts: dict[int, Facts] = {index: {} for index in range(width)}
        self.spanned: set[object] = set()  # the kinds that differ between columns

    def forget(self, kinds: Collection[object]) -> None:
        self.facts = {i: {k: v for k, v in own.items() if k not in kinds} for i, own in self.facts.items()}
        self.spanned = self.spanned - set(kinds)

    def apply(self, labels: dict[int, Facts]) -> None:
        """A fact given once holds for all columns; given several times, each holds up to the next."""
        for kind in {kind for facts in labels.values() for kind in facts}:
            starts = {index: facts[kind] for index, facts in labels.items() if kind in facts}
            if len(starts) == 1 and kind in self.spanned:
                raise ValueError("this line could apply to some columns or all. Repeat it for each.")
            self.forget({kind})
            self.spanned |= {kind} if len(starts) > 1 else set()
            value = next(iter(starts.values())) if len(starts) == 1 else None
            for index, own in self.facts.items():
                value = starts.get(index, value)
                own |= {} if value is None else {kind: value}


@dataclass(frozen=True)
class Stated:
    """An uncertainty given once for a whole sheet, as in `u(T) = 0.01 K`."""

    column: Column
    value: float
    row: int


def stated_uncertainties(line: str, row: int) -> tuple[list[Stated], list[str]]:
    """Those that a footnote gives, and the text of any that cannot be read."""
    stated, unread = [], []
    for match in _STATED.finditer(plain(line[: 3 * MAX_LENGTH])):
        value, unit = parse_number(re.sub(r" ?[×x·*] ?10\^?", "e", match[2])), match[3].strip()
        for name in re.split(" ?= ?", match[1]):  # `u(x) = u(y) = 0.001`
            column = header_or_none(f"{name}/{unit}" if unit else name)
            if column and column.spread and value is not None and value >= 0:
                stated.append(Stated(column, value, row))
            else:
                unread.append(match[0])
    return stated, unread
