"""How a header says which phase a fraction belongs to: `y1`, `x1^II`, `w2 (aqueous phase)`."""

import re
from collections.abc import Iterator

GAS_LABEL, LIQUID_LABEL, FEED_LABEL = "gas", "liquid", "feed"

# Any other name is that of one of two liquids.
_SAME = {
    **dict.fromkeys(("vapor", "vapour", "vap", "v", "g"), GAS_LABEL),
    **dict.fromkeys(("liq", "l"), LIQUID_LABEL),
    **dict.fromkeys(("overall", "global", "initial"), FEED_LABEL),
    **{"org": "organic", "aq": "aqueous", "e": "extract", "r": "raffinate", "alpha": "α", "beta": "β"},
    **{"i": "1", "l1": "1", "ii": "2", "l2": "2", '"': "''"},
}
_NAME = (
    r"(?:(?:liquid )?(?:phase|layer)|liquid)[ _]?(?P<number>ii?|[12αβ])"
    r"|(?P<word>vapou?r|vap|gas|liquid|liq|organic|org|aqueous|aq|top|bottom|upper|lower|light|heavy"
    r"|extract|raffinate|alpha|beta|feed|overall|global|initial|RICH[- ]rich)\.?(?:[- _](?:phase|layer))?"
)
_ALONE = re.compile(_NAME.replace("RICH", ".{1,60}?"), re.IGNORECASE)
_WORDED = re.compile(
    rf"(?:(?P<open>[(\[])|^|[ ,_^]+(?:in (?:the )?)?|(?<=[xw][123]))(?:{_NAME.replace('RICH', '[^ ()_^]+')})"
    r"(?(open)[)\]]|(?=$|[ ,_/)]))",
    re.IGNORECASE,
)
# Short marks count only straight after the symbol, so that `x(iron(II) chloride)` keeps its name.
_MARKED = re.compile(
    r"(?<![A-Za-z])(?P<symbol>[xXwW](?:_?[123]|\(.{3,}\))?)[ ,_^]*(?P<open>\()?"
    r"(?P<mark>II?|L[12](?![0-9])|[LVGERαβ]|''?|\")(?(open)\))(?=$|[ /)]|_?[123]$|\()"
)
_VAPOR_SYMBOL = re.compile(r"(?<![A-Za-z])[yY](?![A-Za-z-])")


def _phase(name: str) -> str:
    return _SAME.get(name.lower(), name.lower().replace(" rich", "-rich"))


def label_of_phase(text: str) -> str | None:
    """The phase of a cell that holds nothing else, such as `Organic phase`."""
    match = _ALONE.fullmatch(text)
    return match and _phase(match["number"] or match["word"])


def without_phase(header: str) -> Iterator[tuple[str, str]]:
    """Each way to read a header as a plain one and a phase."""
    text = header.replace("′", "'").replace("’", "'").replace("”", '"')
    as_x = _VAPOR_SYMBOL.sub("x", text)
    for match in _WORDED.finditer(as_x):
        phase = _phase(match["number"] or match["word"])
        if as_x == text or phase == GAS_LABEL:
            yield (as_x[: match.start()].rstrip() + as_x[match.end() :]).strip(" ,_"), phase
    if as_x != text:
        yield as_x, GAS_LABEL
    elif marked := _MARKED.search(text):
        yield text[: marked.end("symbol")] + text[marked.end() :], _phase(marked["mark"])
