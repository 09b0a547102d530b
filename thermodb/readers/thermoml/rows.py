"""The numbers of a data block, row by row."""

from collections.abc import Sequence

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
