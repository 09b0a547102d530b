"""Stored points as a table."""

from collections.abc import Callable, Sequence
from math import isnan
from typing import Any

import numpy as np
import pandas as pd

from thermodb.core.arrays import Array
from thermodb.core.errors import UnitError
from thermodb.core.quantities import output_unit
from thermodb.core.records import MAX_COMPONENTS
from thermodb.core.units import parse_unit, tidy
from thermodb.query.arguments import (
    Components,
    Sources,
    find_compounds,
    find_sources,
    pressure_window,
    property_name,
    temperature_window,
)
from thermodb.store.catalog import Catalog
from thermodb.store.series import Selection
from thermodb.store.stored import StoredDataset

_POSITIONS = range(1, MAX_COMPONENTS + 1)
COLUMNS = (
    *("property", *(f"component_{n}" for n in _POSITIONS), *(f"x_{n}" for n in _POSITIONS), "T_K", "p_MPa"),
    *("value", "uncertainty", "unit", "source", "doi", "table", "origin", "status", "note"),
    *("quoted_from", "phase"),
)
OPTIONAL_COLUMNS = (
    *("component", "frequency_MHz", "wavelength_nm", "conditions", "other_phases", "reference_state"),
    *("method", "edition_of", "table_note"),
)
NUMERIC_COLUMNS = (
    *("x_1", "x_2", "x_3", "T_K", "p_MPa"),
    *("value", "uncertainty", "frequency_MHz", "wavelength_nm"),
)


def _conditions(series: StoredDataset) -> Any:
    """Further conditions as text, such as "mass_fraction[benzene] = 0.25; molality[urea] = 1 mol/kg"."""
    columns = []
    for condition in series.conditions:
        if condition.name not in ("frequency", "wavelength"):
            owner = ", ".join(str(part) for part in (condition.compound, condition.phase) if part)
            name = condition.name + (f"[{owner}]" if owner else "")
            unit = "" if condition.unit == "1" else f" {condition.unit}"
            values = condition.values.tolist()
            columns.append(["" if isnan(value) else f"{name} = {value:.12g}{unit}" for value in values])
    return ["; ".join(filter(None, row)) or None for row in zip(*columns, strict=True)] if columns else None


_PER_SERIES: dict[str, Callable[[StoredDataset], object]] = {
    "property": lambda s: s.property,
    **{
        f"component_{n}": lambda s, n=n: s.compounds[n - 1].name if n <= len(s.compounds) else None
        for n in _POSITIONS
    },
    "source": lambda s: s.source.key,
    "doi": lambda s: s.source.doi,
    "table": lambda s: s.table,
    "origin": lambda s: s.origin,
    "quoted_from": lambda s: s.quoted_from and s.quoted_from.key,
    "phase": lambda s: s.phase,
    "component": lambda s: s.subject and s.subject.name,
    "other_phases": lambda s: s.other_phases,
    "reference_state": lambda s: s.reference_state,
    "method": lambda s: s.method,
    "edition_of": lambda s: s.source.edition_of,
    "table_note": lambda s: s.note,
    "unit": lambda s: s.unit,
}
_PER_POINT: dict[str, Callable[[StoredDataset], Any]] = {
    **{f"x_{n}": lambda s, n=n: s.x[:, n - 1] if n <= len(s.compounds) else np.nan for n in _POSITIONS},
    "T_K": lambda s: s.T_K,
    "p_MPa": lambda s: s.p_MPa,
    "value": lambda s: s.values,
    "uncertainty": lambda s: s.uncertainties,
    "status": lambda s: s.statuses,
    "note": lambda s: s.notes,
    "frequency_MHz": lambda s: s.condition("frequency"),
    "wavelength_nm": lambda s: s.condition("wavelength"),
    "conditions": _conditions,
}


def select(
    catalog: Catalog,
    property: str | None = None,
    components: Components | None = None,
    *,
    T: Any = None,
    p: Any = None,
    source: Sources | None = None,
    include_rejected: bool = False,
) -> Selection:
    sources = find_sources(catalog, source)
    return Selection(
        None if property is None else [property_name(catalog, property)],
        None if components is None else find_compounds(catalog, components),
        None if sources is None else list(sources),
        temperature_window(T),
        pressure_window(p),
        include_rejected=include_rejected,
    )


def to_frame(
    datasets: Sequence[StoredDataset], unit: Any = None, *, all_columns: bool = False
) -> pd.DataFrame:
    """One row a point. Optional columns stand only where a row has them, unless `all_columns`."""
    sizes = [len(series) for series in datasets]
    ends = np.cumsum(sizes).tolist()
    columns: dict[str, Any] = {}
    for name in (*COLUMNS, *OPTIONAL_COLUMNS):
        if name in _PER_SERIES:
            column = np.repeat(
                np.array([_PER_SERIES[name](series) for series in datasets], dtype=object), sizes
            )
        else:
            column = np.empty(sum(sizes), dtype=float if name in NUMERIC_COLUMNS else object)
            for series, size, end in zip(datasets, sizes, ends, strict=True):
                column[end - size : end] = _PER_POINT[name](series)
        if all_columns or name in COLUMNS or not pd.isna(column).all():
            columns[name] = column
    if unit is not None:
        _convert(columns, datasets, unit)
    return pd.DataFrame(columns, copy=False)


def _convert(columns: dict[str, Any], datasets: Sequence[StoredDataset], unit: Any) -> None:
    for stored_text, name in {series.unit: series.property for series in datasets}.items():
        try:
            wanted, stored = output_unit(unit, stored_text, name), parse_unit(stored_text)
        except UnitError as error:
            mixed = len({series.property for series in datasets}) > 1
            hint = " Name one property to choose its unit." if mixed else ""
            raise UnitError(f"{error}{hint}") from None
        rows = columns["unit"] == stored_text
        columns["value"][rows] = _tidy(wanted.from_si(stored.to_si(columns["value"][rows])))
        columns["uncertainty"][rows] = _tidy(columns["uncertainty"][rows] * stored.factor / wanted.factor)
    if datasets:
        columns["unit"][:] = wanted.text


def _tidy(values: Array) -> list[float]:
    return [tidy(value) for value in values.tolist()]
