"""What a molecular formula tells."""

import re
from collections import Counter
from functools import lru_cache

MAX_LENGTH = 200

_TOKEN = re.compile(r"([A-Z][a-z]?|[()\[\]])([1-9][0-9]{0,5})?")
_ADDUCT = re.compile(r"([1-9][0-9]{0,2})?(.+)")
_DECIMAL_COUNT = re.compile(r"[0-9]\.[0-9]+(?![0-9]*H2O)")  # Fe1.5O2 is no adduct, CuSO4.5H2O is
_PLAIN = str.maketrans("₀₁₂₃₄₅₆₇₈₉·•*", "0123456789...", " ")
_HYDROGEN_ISOTOPES = {"D": 2.014102, "T": 3.016049}


def _molecule(text: str) -> Counter[str] | None:
    tokens = _TOKEN.findall(text)
    if "".join(symbol + count for symbol, count in tokens) != text:
        return None
    groups: list[Counter[str]] = [Counter()]
    for symbol, count in tokens:
        if symbol in "([" and not count:
            groups.append(Counter())
            continue
        inner = groups.pop() if symbol in ")]" and len(groups) > 1 else {symbol: 1}
        groups[-1].update({element: own * int(count or 1) for element, own in inner.items()})
    return groups[0] if len(groups) == 1 else None


def atoms(formula: str | None) -> Counter[str] | None:
    """Atoms by element in `C6H15N`, `(CH3)2CHOH` or `CuSO4·5H2O`; None for anything else.

    Abbreviations are not read: `Pr` is praseodymium, and `Et` is nothing.
    """
    if not formula or len(formula) > MAX_LENGTH or _DECIMAL_COUNT.search(formula):
        return None
    total: Counter[str] = Counter()
    for part in formula.translate(_PLAIN).split("."):
        match = _ADDUCT.fullmatch(part)
        molecule = _molecule(match[2]) if match else None
        if not match or not molecule or not all(map(_atomic_mass, molecule)):
            return None
        total.update({element: count * int(match[1] or 1) for element, count in molecule.items()})
    return total


@lru_cache(maxsize=256)
def _atomic_mass(symbol: str) -> float | None:
    from molmass import ELEMENTS

    if symbol in _HYDROGEN_ISOTOPES:
        return _HYDROGEN_ISOTOPES[symbol]
    return float(ELEMENTS[symbol].mass) if symbol in ELEMENTS else None


@lru_cache(maxsize=4096)
def molar_mass(formula: str | None) -> float | None:
    """The molar mass in g/mol, or None where the formula cannot be read."""
    counts = atoms(formula)
    if counts is None:
        return None
    return round(sum((_atomic_mass(element) or 0) * count for element, count in counts.items()), 4)


@lru_cache(maxsize=4096)
def carbon_number(formula: str | None) -> int | None:
    """The number of carbon atoms, or None where there are none or the formula cannot be read."""
    return (atoms(formula) or Counter())["C"] or None


def same_atoms(first: str | None, second: str | None) -> bool:
    """Whether two formulas say the same, as `ClNa` and `NaCl` do."""
    return first == second or (atoms(first) or first) == (atoms(second) or second)
