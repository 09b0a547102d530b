"""The numbers of a data block: row by row, or in one match where the rows have NIST's usual form.

Rows are most of a file. Matching their bytes is many times as fast as building and visiting their
elements, so they are lifted out before the XML is parsed. Every byte of them must match; if one does
not, the whole file is read the general way.
"""

import re
from collections.abc import Sequence
from functools import lru_cache

from thermodb.core.errors import ReadError
from thermodb.core.units import tidy
from thermodb.readers.thermoml.columns import Series, standard_uncertainty
from thermodb.readers.thermoml.document import Element, Node, fault, local_name, number_of, text_of

_LIMITS = {"nPropUpperLimitValue": "_upper_limit", "nPropLowerLimitValue": "_lower_limit"}
_VARIABLE_PARTS = frozenset(
    ("nVarNumber", "nVarValue", "nVarDigits", "VarUncertainty", "VarRepeatability", "nVarDeviceSpecValue")
)
_PROPERTY_PARTS = frozenset(
    (
        *("nPropNumber", "nPropValue", "nPropDigits", "PropLimit", "CombinedUncertainty"),
        *("PropUncertainty", "PropRepeatability", "nPropDeviceSpecValue", "CurveDev"),
    )
)

Columns = dict[str, Series]

# A space stands for any white space.
_NUMBER = "([-.0-9]{1,24}+(?:[eE][-+]?[0-4]?[0-9])?+)"
_VARIABLE = (
    f"<VariableValue> <nVarNumber>#</nVarNumber> <nVarValue>{_NUMBER}</nVarValue> "
    "<nVarDigits>[0-9]++</nVarDigits> </VariableValue> "
)
_PROPERTY = (
    f"<PropertyValue> <nPropNumber>#</nPropNumber> <nPropValue>{_NUMBER}</nPropValue> "
    "<nPropDigits>[0-9]++</nPropDigits> "
    "(?:<CombinedUncertainty> <nCombUncertAssessNum>1</nCombUncertAssessNum> "
    f"<nCombExpandUncertValue>{_NUMBER}</nCombExpandUncertValue> </CombinedUncertainty> )?</PropertyValue> "
)


def read_rows(rows: Sequence[Element], variables: Columns, properties: Columns) -> None:
    """Fill the columns, in the file's units."""
    for series in (*variables.values(), *properties.values()):
        series.values, series.uncertainties = [None] * len(rows), [None] * len(rows)
    for position, row in enumerate(rows):
        for element in row:
            _read_cell(Node(element), position, variables, properties)


def _read_cell(cell: Node, row: int, variables: Columns, properties: Columns) -> None:
    kind = local_name(cell.element.tag)
    if kind not in ("VariableValue", "PropertyValue"):
        raise fault(cell.element, f"<{kind[:60]}> does not belong in <NumValues>")
    prefix, columns = ("nVar", variables) if kind == "VariableValue" else ("nProp", properties)
    cell.allow(_VARIABLE_PARTS if kind == "VariableValue" else _PROPERTY_PARTS)
    number = text_of(cell.required(f"{prefix}Number"))
    series = columns.get(number)
    if series is None:
        raise fault(cell.element, f"<{prefix}Number> {number[:20]} is not declared in its block")
    if series.values[row] is not None or row in series.limits:
        raise fault(cell.element, f"a row has two values for <{prefix}Number> {number[:20]}")
    if "PropLimit" in cell:
        limit = cell.child("PropLimit")
        tag = "nPropUpperLimitValue" if "nPropUpperLimitValue" in limit else "nPropLowerLimitValue"
        series.limits[row] = _LIMITS[tag], tidy(number_of(limit.required(tag)) * series.heading.factor)
        return
    series.values[row] = number_of(cell.required(f"{prefix}Value"))
    series.uncertainties[row] = standard_uncertainty(cell, series.heading.coverages)
    if "PropRepeatability" in cell and (spread := cell.child("PropRepeatability").number("nPropRepeatValue")):
        series.notes[row] = (
            f"repeatability {spread * series.heading.factor:g} {series.heading.unit}".removesuffix(" 1")
        )


class UnusualRowsError(ReadError):
    """The file needs the general reader."""


def lift_rows(data: bytes) -> tuple[bytes, list[bytes]]:
    """The document with a numbered mark in place of each block's rows, and those rows."""
    kept: list[bytes] = []
    lifted: list[bytes] = []
    done = 0
    while (block := data.find(b"<PureOrMixtureData>", done)) >= 0:
        start = data.find(b"<NumValues>", block)
        end = data.find(b"</PureOrMixtureData>", max(start, block))
        if not 0 <= start < end:
            raise UnusualRowsError
        kept += [data[done:start], b'<NumValues lifted="%d"/>' % len(lifted)]
        lifted.append(data[start:end])
        done = end
    return b"".join([*kept, data[done:]]), lifted


def match_blocks(blocks: list[Node], lifted: list[bytes]) -> None:
    """Each block must hold its own mark. One that fell in a comment, say, was no markup."""
    marks = [[row.get("lifted") for row in block.elements("NumValues")] for block in blocks]
    if marks != [[str(number)] for number in range(len(lifted))]:
        raise UnusualRowsError


@lru_cache(maxsize=128)
def _pattern(variables: tuple[str, ...], properties: tuple[str, ...]) -> re.Pattern[bytes]:
    """One row, or in a last group whatever is left."""
    if not all(number.isascii() and number.isdigit() for number in (*variables, *properties)):
        raise UnusualRowsError
    cells = [_VARIABLE.replace("#", number) for number in variables]
    cells += [_PROPERTY.replace("#", number) for number in properties]
    row = f"<NumValues> {''.join(cells)}</NumValues> ".replace(" ", r"[ \n\r\t]*+")
    return re.compile(f"{row}|(.+)".encode(), re.DOTALL)


def read_usual_rows(text: bytes, variables: dict[str, Series], properties: dict[str, Series]) -> None:
    """Fill the columns, in the file's units."""
    rows = _pattern(tuple(variables), tuple(properties)).findall(text)
    if not properties or rows[-1][-1]:
        raise UnusualRowsError
    columns = zip(*rows, strict=True)
    try:
        for series in variables.values():
            series.values, series.uncertainties = list(map(float, next(columns))), [None] * len(rows)
        for series in properties.values():
            series.values = list(map(float, next(columns)))
            widths = next(columns)
            k = series.heading.coverages.get(("CombinedUncertainty", "1"))
            standard = {u: float(u) / k if u and float(u) > 0 and k else None for u in set(widths)}
            series.uncertainties = list(map(standard.__getitem__, widths))
    except ValueError:
        raise UnusualRowsError from None
