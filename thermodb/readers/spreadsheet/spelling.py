"""The marks around a header's quantity: a program's or a journal's, and a phase's, as in `x1^II`."""

import re
from collections.abc import Iterator

from thermodb.core.text import plain

_GREEK = {
    **{"rho": "ρ", "eta": "η", "epsilon": "ε", "varepsilon": "ε", "kappa": "κ", "alpha": "α", "mu": "μ"},
    **{"nu": "ν", "sigma": "σ", "gamma": "γ", "phi": "φ", "varphi": "φ", "lambda": "λ", "Delta": "Δ"},
}
_LATEX = {**_GREEK, "cdot": "·", "times": "×", "circ": "°", "pm": "±"}
_FOOTNOTE = re.compile(r"[ᵃᵇᶜᵈ†‡§]|(?<!Δ[hv])\*+(?=$|/| [(\[])|\^[a-d](?![A-Za-z])")
_OWN_WORK = (
    r"(?:exp|expt|exptl|experimental|obs|observed|meas|measured|this work|mean(?![ _]ionic)|average|avg)\.?"
)
# (pattern, replacement), in order
_REWRITES = (
    (r"^(?:# |')|[: ]+$", ""),
    (r"\\\+\(([-0-9A-Z]+)\)", r"^\1"),  # Origin's superscripts
    (r"\\-\((\w+)\)", r"\1"),  # and its subscripts
    (r"(?<=\S) x ?(?=10)", " × "),
    (r"(?<=[(\[/])(?:0|\^0)C\b", "°C"),  # a raised zero for the degree sign
    (rf"(?i)^{_OWN_WORK} (?=[^\W\d])|^(?:cell|bath|sample|density|actual) (?=temp)", ""),
    (r"(?i),? ?\(?(?:at )?zero[ -]frequency\)?", " at 0 Hz"),
    (r"(?i)^static ((?:relative )?permittivity|dielectric constant)", r"\1 at 0 Hz"),
    (rf"(?i) ?\({_OWN_WORK}\)|(?:[ _^]|(?<=[ρηε])){_OWN_WORK}(?=$|[ /(\[_])", ""),
)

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


def plain_header(header: str) -> str:
    text = plain(_FOOTNOTE.sub("", header))
    if "$" in text:
        text = _without_latex(text)
    if re.fullmatch(r"[A-Za-z]\w*(?:\.+[A-Za-z]\w*)+\.?", text) and not text.lower().startswith("std"):
        text = re.sub(r"\.+", "_", text.rstrip("."))  # R writes `density (kg/m3)` as `density..kg.m3.`
    for pattern, replacement in _REWRITES:
        text = re.sub(pattern, replacement, text)
    return text


def _without_latex(text: str) -> str:
    text = re.sub(r"\\(?:mathrm|text|mathit|rm)\b ?", "", text.replace("\\,", " ").replace("~", " "))
    text = re.sub(r"\\([A-Za-z]+)", lambda command: _LATEX.get(command[1], command[0]), text)
    return re.sub(r"[${}]", "", text).replace("^°", "°")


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
