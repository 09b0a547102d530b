"""Quantities with units: as callers give them, and as papers and messages print them."""

import re
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from thermodb.core.arrays import Array
from thermodb.core.errors import InputError, UnitError
from thermodb.core.properties import PROPERTIES
from thermodb.core.text import NUMBER, plain
from thermodb.core.units import MAX_LENGTH, Unit, parse_unit, unit_like

_QUANTITY = re.compile(
    rf"({NUMBER})(?:\s*[×x*·]\s*10(?:\^|\*\*|(?=-))([-+]?[0-9]{{1,2}}))?\s*(.*)", re.DOTALL
)
_SPACED_GROUPS = re.compile(r"^[1-9][0-9]{0,2}(?: [0-9]{3})+(?![0-9])")
_THOUSANDS = re.compile(r"[-+]?[1-9][0-9]{0,2},[0-9]{3}")


@dataclass(frozen=True)
class InUnit:
    """Numbers with their unit, for callers inside the package that cannot wait for pint to load."""

    numbers: Array
    unit: str


def split_quantity(text: str) -> tuple[float, str]:
    """The number and the unit text of a string such as `250 bar`."""
    spelling = re.sub(r"^(?=10\^)", "1×", plain(text[:MAX_LENGTH]))
    spelling = _SPACED_GROUPS.sub(lambda groups: groups[0].replace(" ", ""), spelling)
    match = _QUANTITY.fullmatch(spelling) if len(text) <= MAX_LENGTH else None
    if not match or re.match(r"[0-9.,*^+-]", match[3]):
        raise UnitError(
            f"Cannot read {text[:MAX_LENGTH]!r} as a number with a unit, such as '25 °C' or '1 bar'."
        )
    if _THOUSANDS.fullmatch(match[1]):
        raise UnitError(f"The comma in {text!r} could mark decimals or thousands. Use a point, or no comma.")
    return float(match[1].replace(",", ".")) * 10.0 ** int(match[2] or 0), match[3]


def _bare(what: str, bare: str | None, target: str) -> str:
    if bare is None:
        raise UnitError(f"A {what} needs a unit, such as {'MPa, bar or atm' if target == 'Pa' else target}.")
    return bare


@lru_cache(maxsize=512)
def _from_string(text: str, target: str, what: str, bare: str | None) -> float:
    number, spelling = split_quantity(text)
    unit = unit_like(spelling or _bare(what, bare, target), target, what)
    if target == "K" and (len(unit.terms) > 1 or "delta_" in spelling):
        raise UnitError(f"{spelling!r} is a unit of a difference, not of a {what}.")
    return parse_unit(target).from_si(unit.to_si(number))


def as_numbers(value: object, what: str) -> Array:
    """`value` as an array of floats, refusing text, booleans and complex numbers."""
    try:
        array = np.asarray(value)
        if array.dtype.kind not in "iufO" or value is None:
            raise TypeError
        return array.astype(np.float64, copy=False)
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"The {what} must be a number or an array of numbers, not {value!r:.60}.") from None


def magnitude(value: Any, target: str, what: str, bare: str | None = None) -> Array:
    """`value` in `target`: a string, a pint quantity of any registry, or a sequence of them.

    A plain number is taken in `bare`, and refused without it.
    """
    if isinstance(value, str):
        return np.asarray(_from_string(value, target, what, bare))
    if isinstance(value, InUnit):
        return magnitude(value.numbers, target, what, value.unit)
    if hasattr(value, "units") and hasattr(value, "m_as"):
        if "delta_" in format(value.units, "D") and target == "K":
            raise UnitError(f"{value.units:D} is a difference, not a {what}.")
        try:
            return as_numbers(value.m_as(target), what)
        except TypeError:  # pint's DimensionalityError
            raise UnitError(f"{value.units:D} is not a unit of {what}: use one like {target}.") from None
    if not isinstance(value, int | float) and _holds_objects(value):
        return as_numbers([magnitude(item, target, what, bare) for item in value], what)
    numbers = as_numbers(value, what)
    unit = _bare(what, bare, target)
    return numbers if unit == target else parse_unit(target).from_si(parse_unit(unit).to_si(numbers))


def _holds_objects(value: Any) -> bool:
    if isinstance(value, list | tuple):
        return not all(isinstance(item, int | float) for item in value)
    return getattr(value, "ndim", 0) > 0 and value.dtype.kind in "OUT"


def kelvin(value: object) -> Array:
    """A temperature in K. A bare number is kelvin."""
    T = magnitude(value, "K", "temperature", bare="K")
    if T.size and not 0 < T.min() <= T.max() < np.inf:
        raise InputError("A temperature must be a finite number above 0 K.")
    return T


def pascal(value: object) -> Array:
    """A pressure in Pa. A bare number is refused."""
    p = magnitude(value, "Pa", "pressure")
    if p.size and not 0 <= p.min() <= p.max() < np.inf:
        raise InputError("A pressure must be a finite number, and not negative.")
    return p


def output_unit(unit: object, default: str, what: str) -> Unit:
    """The unit that a caller asks results in: a string, a pint unit, or None for `default`."""
    if unit is None:
        return parse_unit(default)
    if not isinstance(unit, str) and (hasattr(unit, "magnitude") or not hasattr(unit, "dimensionality")):
        raise UnitError(f"The unit must be a string or a pint unit, not {unit!r:.60}.")
    return unit_like(unit if isinstance(unit, str) else format(unit, "D"), default, what)


def half_digit(column: ArrayLike) -> float:
    """Half a unit in the last place of the column's longest number."""
    numbers = np.atleast_1d(np.asarray(column, dtype=float))
    exponents = [Decimal(f"{number:.10g}").as_tuple().exponent for number in numbers[np.isfinite(numbers)]]
    return 0.5 * 10.0 ** min(map(int, exponents), default=0)


def size(si: float, property: str) -> str:
    """A deviation, in the property's unit."""
    unit = PROPERTIES[property].unit
    return f"{si / parse_unit(unit).factor:.2g} {'' if unit == '1' else unit}".strip()


def percent(share: float) -> str:
    return f"{float(f'{100 * share:.2g}'):g} %"
