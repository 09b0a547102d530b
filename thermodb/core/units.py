"""Units as chemists write them.

The grammar is parsed here rather than by pint, which evaluates arithmetic (`9**9**9 K`), reads `C`
as coulomb and takes half a second to start. Symbols missing from the table are looked up in pint.
"""

import math
import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, TypeVar

from thermodb.core.errors import UnitError
from thermodb.core.text import NUMBER, plain

Value = TypeVar("Value")
Dimension = tuple[int, ...]

MAX_LENGTH = 120
_MAX_POWER = 30  # of all symbols together
_MAX_RARE_POWER = 6  # of those that only pint knows, whose conversions overflow sooner
_SI_UNITS = (
    *("1", "K", "1/K", "Pa", "1/Pa", "J/mol", "m3/mol", "kg/m3", "m3/kg", "Pa/K", "m/s", "Pa s"),
    *("J/(mol K)", "N/m", "W/(m K)", "m2/s"),
)
_BASES = ("[mass]", "[length]", "[time]", "[temperature]", "[substance]", "[current]")


@dataclass(frozen=True)
class Unit:
    """A unit, as SI = number × factor + offset."""

    text: str
    factor: float
    dimension: Dimension
    offset: float = 0.0
    terms: tuple[tuple[str, int], ...] = ()
    scale: float = 1.0  # a leading number, as in `1e-5 /K`; it is part of `factor`

    @property
    def unscaled(self) -> str:
        """The unit without its leading number."""
        if self.scale == 1:
            return self.text
        above = " ".join(f"{name}{power if power > 1 else ''}" for name, power in self.terms if power > 0)
        below = "".join(f"/{name}{-power if power < -1 else ''}" for name, power in self.terms if power < 0)
        return (above or "1") + below

    def to_si(self, value: Value) -> Value:
        return value * self.factor + self.offset  # type: ignore[operator,return-value]

    def from_si(self, value: Value) -> Value:
        return (value - self.offset) / self.factor  # type: ignore[operator,return-value]

    def quantity(self, value: Any, *, difference: bool = False) -> Any:
        """`value` in this unit, as a quantity of pint's application registry."""
        import pint

        step = "delta_" if difference or not self.offset else ""
        spelling = " * ".join(
            f"{step if _look_up(name)[2] else ''}{name} ** {power}" for name, power in self.terms
        )
        magnitude = value if self.scale == 1 else value * self.scale
        registry = pint.get_application_registry().get()  # type: ignore[no-untyped-call]
        return registry.Quantity(magnitude, _parsed_by(registry, spelling))


@lru_cache(maxsize=256)
def _parsed_by(registry: Any, spelling: str) -> Any:
    """Pint would parse the unit again for each quantity, which takes as long as a calculation."""
    return registry.parse_units(spelling)


def _dimension(kg: int = 0, m: int = 0, s: int = 0, K: int = 0, mol: int = 0, A: int = 0) -> Dimension:
    return (kg, m, s, K, mol, A)


_PRESSURE = _dimension(kg=1, m=-1, s=-2)
_ENERGY = _dimension(kg=1, m=2, s=-2)
_PREFIXES = {
    "": 1.0,
    "G": 1e9,
    "M": 1e6,
    "k": 1e3,
    "h": 1e2,
    "d": 0.1,
    "c": 0.01,
    "m": 1e-3,
    "u": 1e-6,
    "n": 1e-9,
}
_PREFIXED = {
    "g": (1e-3, _dimension(kg=1)),
    "m": (1.0, _dimension(m=1)),
    "s": (1.0, _dimension(s=1)),
    "mol": (1.0, _dimension(mol=1)),
    "L": (1e-3, _dimension(m=3)),
    "Pa": (1.0, _PRESSURE),
    "bar": (1e5, _PRESSURE),
    "J": (1.0, _ENERGY),
    "N": (1.0, _dimension(kg=1, m=1, s=-2)),
    "W": (1.0, _dimension(kg=1, m=2, s=-3)),
    "Hz": (1.0, _dimension(s=-1)),
    "S": (1.0, _dimension(kg=-1, m=-2, s=3, A=2)),
}
# symbol: (factor, dimension, offset). Every symbol is one that pint knows, and a test holds them to it.
SYMBOLS: dict[str, tuple[float, Dimension, float]] = {
    **{
        prefix + symbol: (multiple * factor, dimension, 0.0)
        for prefix, multiple in _PREFIXES.items()
        for symbol, (factor, dimension) in _PREFIXED.items()
        if prefix + symbol != "hbar"  # ħ to pint
    },
    "K": (1.0, _dimension(K=1), 0.0),
    "degC": (1.0, _dimension(K=1), 273.15),
    "degF": (5 / 9, _dimension(K=1), 459.67 * 5 / 9),
    "atm": (101325.0, _PRESSURE, 0.0),
    "cal": (4.184, _ENERGY, 0.0),
    "kcal": (4184.0, _ENERGY, 0.0),
    "cP": (1e-3, _dimension(kg=1, m=-1, s=-1), 0.0),
    "debye": (1e-21 / 299792458, _dimension(m=1, s=1, A=1), 0.0),
    "percent": (0.01, _dimension(), 0.0),
}
_ALIASES = {
    **dict.fromkeys(("C", "c", "°C", "oC", "degree_Celsius"), "degC"),
    **dict.fromkeys(("F", "°F", "degree_Fahrenheit"), "degF"),
    **dict.fromkeys(("k", "°K"), "K"),
    **dict.fromkeys(("Mpa", "MPA", "mpa"), "MPa"),
    **dict.fromkeys(("gr", "gm"), "g"),  # pint's `gr` is the grain
    **{"pa": "Pa", "j": "J", "l": "L", "ml": "mL", "cp": "cP", "D": "debye", "%": "percent"},
}
# Words that mean one unit in whatever case they are typed.
_CASELESS = {
    **{word.lower(): word for word in ("kPa", "hPa", "GPa", "bar", "kbar", "atm", "torr", "psi", "mmHg")},
    **{word.lower(): word for word in ("kg", "kJ", "kcal", "mol", "debye")},
    **{"celsius": "degC", "centigrade": "degC", "fahrenheit": "degF", "kelvin": "K"},
    **{"bara": "bar", "psia": "psi", "mole": "mol", "cc": "mL", "ccm": "mL", "cps": "cP"},
}
_RUN_TOGETHER = {
    **{"mPas": "(mPa s)", "Pas": "(Pa s)", "molK": "(mol K)", "kgK": "(kg K)", "gK": "(g K)"},
    **{"gcm": "g cm", "gmL": "g mL", "gml": "g mL", "kgm": "kg m", "Jmol": "J mol", "kJmol": "kJ mol"},
}
# Spellings that only their neighbours explain: `ms-1` is a speed, not a rate.
_IDIOMS = {
    r"\bmm Hg\b": "mmHg",
    r"\bms(?=\^?-1)": "m s",
    r"W/mK\b": "W/(m K)",
    r"Nm(?=\^?-1)": "N m",
    r"\bmpa(?=[ *]+s\b)": "mPa",
}

_SCALE = re.compile(rf"(?:({NUMBER})\s*[*x]\s*)?10\^\(?([-+]?[0-9]{{1,2}})\)?|10(-[0-9]{{1,2}})|({NUMBER})")
_DEGREE = re.compile(
    r"(?:°|\bdeg(?:rees?)?\*?)\s*([CFK])(?:elsius|entigrade|ahrenheit|elvin)?\b", re.IGNORECASE
)
_TOKEN = re.compile(
    r"\s*(?:([A-Za-z_°]+|%|\))(?:\s*\^\s*\(([-+]?[0-9]+)\)|(?:\s*\^\s*)?([-+]?[0-9]+))?|([*/(]))"
)


def _normalise(text: str) -> str:
    text = plain(text).replace("μ", "u").replace("**", "^").replace("-^", "^-").replace("^^", "^")
    text = re.sub(r"[·×]|\.(?=\s*[A-Za-z°])", "*", text)
    text = re.sub(r"(?<=[A-Za-z])\.$", "", text)
    text = _DEGREE.sub(lambda match: "°" + match[1].upper(), text)
    for idiom, meaning in _IDIOMS.items():
        text = re.sub(idiom, meaning, text)
    text = re.sub(r"[A-Za-z]+", lambda match: _RUN_TOGETHER.get(match[0], match[0]), text)
    return re.sub(r"\bper\b", "/", text).translate(str.maketrans("{[]}", "(())")).strip()


def _read_scale(text: str) -> tuple[float, str]:
    match = _SCALE.match(text)
    if not match:
        return 1.0, text
    if re.fullmatch(r"10(?:[1-9]|1[0-5])", match[0]):
        raise ValueError(
            f"{match[0]} looks like a power of ten that lost its superscript. Write 1e{match[0][2:]}"
        )
    mantissa = float((match[1] or match[4] or "1").replace(",", "."))
    return mantissa * 10.0 ** int(match[2] or match[3] or 0), text[match.end() :]


def _symbol(word: str) -> str:
    if word in SYMBOLS:
        return word
    return _ALIASES.get(word) or _CASELESS.get(word.lower(), word)


def _read_terms(text: str) -> list[tuple[str, int]]:
    """Symbols with their powers. All that follows a slash divides, as in `J/mol K`."""
    groups: list[list[tuple[str, int]]] = [[]]
    signs = [1]
    position, wanted = 0, False
    while position < len(text):
        token = _TOKEN.match(text, position)
        if not token or (wanted and (token[4] or token[1]) in "*/)"):
            raise ValueError(f"unexpected {text[position:].strip()!r}")
        position, wanted = token.end(), token[4] is not None
        power = int(token[2] or token[3] or 1)
        if token[4] == "(":
            groups.append([])
            signs.append(1)
        elif token[4] == "/":
            signs[-1] = -1
        elif token[1]:
            if token[1] == ")" and len(groups) == 1:
                raise ValueError("a bracket is not opened")
            if token[1] == ")":
                signs.pop()
            inner = groups.pop() if token[1] == ")" else [(_symbol(token[1]), 1)]
            groups[-1] += [(symbol, signs[-1] * power * own) for symbol, own in inner]
    if wanted or len(groups) > 1:
        raise ValueError("it is incomplete")
    powers = [abs(power) for _, power in groups[0]]
    if 0 in powers or sum(powers) > _MAX_POWER:
        raise ValueError(f"a power is zero, or the powers add up to more than {_MAX_POWER}")
    if sum(abs(power) for symbol, power in groups[0] if symbol not in SYMBOLS) > _MAX_RARE_POWER:
        raise ValueError("it has too many unusual or unknown symbols")
    return groups[0]


def _look_up(symbol: str) -> tuple[float, Dimension, float]:
    if symbol in SYMBOLS:
        return SYMBOLS[symbol]
    import pint

    registry: Any = pint.get_application_registry()  # type: ignore[no-untyped-call]
    try:
        unit = registry.Unit(registry.get_name(symbol))
        zero, one, two = (registry.Quantity(n, unit).to_root_units() for n in (0.0, 1.0, 2.0))
    except Exception as error:  # pint raises many unrelated types
        raise ValueError(f"{symbol!r} is not a known unit") from error
    powers = dict(one.dimensionality)
    linear = math.isclose(two.m - one.m, one.m - zero.m)
    if not linear or set(powers) - set(_BASES) or any(power % 1 for power in powers.values()):
        raise ValueError(f"{symbol!r} is not a unit that thermodb can convert")
    dimension = tuple(int(powers.get(base, 0)) for base in _BASES)
    return (one.m - zero.m) * 1e-3 ** dimension[0], dimension, zero.m  # pint's root unit is the gram


@lru_cache(maxsize=1024)
def parse_unit(text: str) -> Unit:
    """Read a unit such as `g/cm3`, `g·cm-3`, `°C`, `10^-4 /MPa` or `1`."""
    if len(text) > MAX_LENGTH:
        raise UnitError(f"A unit may have {MAX_LENGTH} characters at most: {text[:30]!r}…")
    try:
        spelling = _normalise(text)
        scale, rest = _read_scale("" if spelling in ("-", "dimensionless") else spelling)
        terms = _read_terms(rest)
        meanings = [_look_up(symbol) for symbol, _ in terms]
        factor = scale * math.prod(m[0] ** power for m, (_, power) in zip(meanings, terms, strict=True))
        if not 1e-200 < factor < 1e200:
            raise ValueError("its size is out of range")
    except (ValueError, OverflowError) as error:
        raise UnitError(f"Cannot read the unit {text!r}: {error}.") from None
    dimension = tuple(
        sum(m[1][base] * power for m, (_, power) in zip(meanings, terms, strict=True))
        for base in range(len(_BASES))
    )
    # Inside a compound unit, as in 1/°C, a degree is a difference.
    offset = meanings[0][2] if len(terms) == 1 and terms[0][1] == 1 else 0.0
    return Unit(text.strip(), factor, dimension, offset, tuple(terms), scale)


def unit_like(text: str, reference: str, what: str) -> Unit:
    """Read a unit that must have the dimension of `reference`."""
    unit = parse_unit(text)
    if unit.dimension != parse_unit(reference).dimension:
        example = "it is a plain number" if reference == "1" else f"use one like {reference}"
        raise UnitError(f"{text!r} is not a unit of {what}: {example}.")
    return unit


def si_unit(unit: str) -> str:
    """The coherent SI unit of the same dimension, by its usual name where it has one."""
    dimension = parse_unit(unit).dimension
    powers = zip(("kg", "m", "s", "K", "mol", "A"), dimension, strict=True)
    spelt = " ".join(base if power == 1 else f"{base}{power}" for base, power in powers if power)
    return next((name for name in _SI_UNITS if parse_unit(name).dimension == dimension), spelt)


def tidy(number: float) -> float:
    """Drop the binary noise of a conversion, so that 0.77378 g/cm3 is exactly 773.78 kg/m3."""
    return float(f"{number:.14g}")


def convert(number: float, unit: Unit, target: Unit, *, difference: bool = False) -> float:
    """`number` in `target`. A `difference`, such as an uncertainty, ignores the zero of the scale."""
    return tidy(number * unit.factor / target.factor if difference else target.from_si(unit.to_si(number)))
