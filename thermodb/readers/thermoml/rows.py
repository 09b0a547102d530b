"""The numbers of a data block, row by row."""

import re
from collections.abc import Sequence
from functools import lru_cache

from lxml import etree

from thermodb.readers.thermoml.columns import Series
from thermodb.readers.thermoml.document import (
    Element,
    Node,
    fault,
    local_name,
    number_of,
    text_of,
)
from thermodb.readers.thermoml.uncertainty import standard_uncertainty
from thermodb.units import tidy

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

_NUMBER = "([-.0-9]{1,24}(?:[eE][-+]?[0-4]?[0-9])?)"
_USUAL_VARIABLE = (
    f"<VariableValue><nVarNumber>#</nVarNumber><nVarValue>{_NUMBER}</nVarValue>"
    "<nVarDigits>[0-9]+</nVarDigits></VariableValue>"
)
_USUAL_PROPERTY = (
    f"<PropertyValue><nPropNumber>#</nPropNumber><nPropValue>{_NUMBER}</nPropValue>"
    "<nPropDigits>[0-9]+</nPropDigits>(?:<CombinedUncertainty><nCombUncertAssessNum>1</nCombUncertAssessNum>"
    f"<nCombExpandUncertValue>{_NUMBER}</nCombExpandUncertValue></CombinedUncertainty>)?</PropertyValue>"
)

Columns = dict[str, Series]


def read_rows(block: Element, rows: Sequence[Element], variables: Columns, properties: Columns) -> None:
    """Fill the columns, in the file's units."""
    if _read_usual_rows(block, len(rows), variables, properties):
        return
    for series in (*variables.values(), *properties.values()):
        series.values, series.uncertainties = [None] * len(rows), [None] * len(rows)
    for position, row in enumerate(rows):
        for element in row:
            _read_cell(Node(element), position, variables, properties)


@lru_cache(maxsize=128)
def _usual_row(variables: tuple[str, ...], properties: tuple[str, ...]) -> re.Pattern[bytes]:
    cells = [_USUAL_VARIABLE.replace("#", re.escape(number)) for number in variables]
    cells += [_USUAL_PROPERTY.replace("#", re.escape(number)) for number in properties]
    return re.compile(f"<NumValues>{''.join(cells)}</NumValues>".encode())


def _read_usual_rows(block: Element, length: int, variables: Columns, properties: Columns) -> bool:
    """Read a block whose rows all have the form that NIST writes; False for any other.

    Matching the parsed block's own serialisation is ten times as fast as visiting its elements.
    """
    text = etree.tostring(block, encoding="utf-8")
    rows = _usual_row(tuple(variables), tuple(properties)).findall(text)
    if not (properties and 0 < len(rows) == length == text.count(b"<NumValues")):
        return False
    columns = zip(*rows, strict=True)
    try:
        for series in variables.values():
            series.values, series.uncertainties = list(map(float, next(columns))), [None] * length
        for series in properties.values():
            series.values = list(map(float, next(columns)))
            k = series.heading.coverages.get(("CombinedUncertainty", "1"))
            series.uncertainties = [float(u) / k if u and k and float(u) > 0 else None for u in next(columns)]
    except ValueError:
        return False
    return True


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
