"""Quantities and units typeset as in a journal, and names kept as plain text."""

import re
import textwrap
from collections.abc import Sequence

from thermodb.core.properties import PROPERTIES
from thermodb.core.records import Compound, Source
from thermodb.core.text import name_key
from thermodb.core.units import Unit
from thermodb.engine.providers.evaluated import MODEL
from thermodb.engine.surface import Provenance
from thermodb.models.registry import ACTIVITY_MODELS
from thermodb.store.stored import MAIN_PAPERS

FRACTION_SYMBOLS = {"mole": "x", "mass": "w", "volume": "φ"}
_UNIT_SYMBOLS = {"degC": "°C", "degF": "°F", "debye": "D", "percent": "%"}
_MODEL_NAMES = {
    "redlich_kister": "Redlich–Kister",
    "cibulka": "Cibulka",
    "tait": "Tait",
    "owen_brinkley": "Owen–Brinkley",
    "kirkwood_frohlich": "Kirkwood–Fröhlich",
    "clausius_mossotti": "Clausius–Mossotti",
    "lorentz_lorenz": "Lorentz–Lorenz",
    "pfp": "PFP",
    "eras": "ERAS",
    "nrtl": "NRTL",
    "uniquac": "UNIQUAC",
    "wilson": "Wilson",
    "mlir": "MLIR",
    "mlir_groups": "MLIR group prediction",
    "ideal": "ideal mixing",
}
_VARIABLE_SUBSCRIPTS = {"T", "p", "i"}  # italic, as they stand for quantities or running numbers
_EVALUATED = {MODEL, *ACTIVITY_MODELS}
MOST_NAMED_SOURCES = 2


def literal(text: object, most: int = 60) -> str:
    """Text that Matplotlib prints as it is, on one line."""
    line = " ".join("".join(c if c.isprintable() else " " for c in str(text)).split())
    return (line if len(line) <= most else line[: most - 1] + "…").replace("$", r"\$")


def wrapped(text: str, width: int) -> str:
    """`text`, which holds no mathematics, broken into lines at spaces."""
    lines = textwrap.wrap(text, width, break_on_hyphens=False, break_long_words=False)
    return "\n".join(lines).replace("\N{NO-BREAK SPACE}", " ")


def system_label(compounds: Sequence[Compound | str]) -> str:
    """For `wrapped`, which then keeps each name and its number on one line."""
    names = (
        literal(compound) + (f" ({n})" if len(compounds) > 1 else "")
        for n, compound in enumerate(compounds, 1)
    )
    return " + ".join(name.replace(" ", "\N{NO-BREAK SPACE}") for name in names)


def source_label(source: Source) -> str:
    """The key, after the first author and year unless it already tells them."""
    surname = source.authors[0].partition(",")[0] if source.authors else ""
    if source.kind != "thermoml" or not surname or name_key(surname) in name_key(source.key):
        return literal(source.key, 40)
    return f"{literal(surname, 20)} {source.year or ''}".strip() + f" [{literal(source.key, 40)}]"


def model_name(model: str) -> str:
    return _MODEL_NAMES.get(model, model.replace("_", " "))


def credit(keys: Sequence[str], *, evaluated: bool = False) -> str:
    """An evaluated set cites only its main papers."""
    if len(keys) > MOST_NAMED_SOURCES:
        return f"{len(keys)}{' or more' if evaluated and len(keys) >= MAIN_PAPERS else ''} sources"
    return ", ".join(literal(key, 40) for key in keys)


def model_label(provenance: Provenance) -> str:
    sources = credit(
        [source.key for source in provenance.sources], evaluated=not _EVALUATED.isdisjoint(provenance.models)
    )
    name = ", ".join(map(model_name, provenance.models))
    # The paper must not be credited with parameters that it did not print.
    flags = (", with refit" if provenance.refit else "") + (", suspect" if provenance.suspect else "")
    return name + (f" ({sources})" if sources else "") + flags


def unit_label(unit: Unit) -> str:
    """Such as "kg m⁻³"; empty for a plain number."""
    factors = []
    if unit.scale != 1:
        mantissa, exponent = f"{unit.scale:e}".split("e")
        factors.append(
            (f"{float(mantissa):g} × " if float(mantissa) != 1 else "") + f"$10^{{{int(exponent)}}}$"
        )
    for name, power in unit.terms:
        symbol = _UNIT_SYMBOLS.get(name) or re.sub("^u(?=(g|m|s|mol|L|Pa|S)$)", "µ", name)
        factors.append(symbol if power == 1 else f"{symbol}$^{{{power}}}$")
    return " ".join(factors)


def symbol_label(name: str, component: int | None = None) -> str:
    """A property's symbol, or its name where it has none. `component` is numbered from 1."""
    if name not in PROPERTIES:
        return literal(name.replace("_", " ")) + (f" of ({component})" if component else "")

    def script(match: re.Match[str]) -> str:
        text = str(component) if match[2] == "i" and component else match[2]
        as_it_is = text in _VARIABLE_SUBSCRIPTS or text.isdigit()
        return f"{match[1]}{{{text}}}" if as_it_is else rf"{match[1]}{{\mathrm{{{text}}}}}"

    symbol = re.sub(r"([_^])([A-Za-z]+)", script, PROPERTIES[name].symbol)
    return f"${symbol.replace('*', '^*')}$"


def quantity_label(symbol: str, unit: Unit) -> str:
    """The quantity divided by its unit, as IUPAC writes it."""
    text = unit_label(unit)
    if not text:
        return symbol
    return f"{symbol} / ({text})" if " " in text else f"{symbol} / {text}"


def heading(name: str, compounds: Sequence[Compound | str]) -> str:
    words = literal(name.replace("_", " ").replace("gibbs", "Gibbs"))
    return f"{words[0].upper()}{words[1:]} of {system_label(compounds)}"
