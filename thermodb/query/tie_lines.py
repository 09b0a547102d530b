"""Measured tie lines as a table."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from thermodb.checks.tie_lines import KINDS, TieLines, tie_lines_of
from thermodb.core.errors import InputError
from thermodb.core.phases import GAS, LIQUID
from thermodb.core.records import Compound
from thermodb.core.text import choose
from thermodb.engine.engine import Engine
from thermodb.evaluation.evaluations import members_in
from thermodb.query.arguments import (
    Components,
    Sources,
    find_compounds,
    find_sources,
    pressure_window,
    temperature_window,
)
from thermodb.store.evaluations import read_grades
from thermodb.store.series import Selection
from thermodb.store.stored import Grade, Members, StoredDataset

VAPOR_FRACTION = "vapor_mole_fraction"  # the first component's


def tables_of(engine: Engine, compounds: tuple[Compound, ...]) -> list[StoredDataset]:
    """The whole of every dataset that has points of the system, with the screening's findings."""
    members = members_in(compounds)
    return list(
        engine.evaluations.marked(engine.catalog.tables([members])[members], Selection(None, compounds))
    )


def as_dataset(series: TieLines, name: str) -> StoredDataset:
    """The tie lines as points of bubble_pressure, bubble_temperature or `VAPOR_FRACTION` at the liquid's x.

    An isobar has a bubble pressure at each of its temperatures, just as an isotherm has.
    """
    unit, values, uncertainties, given = {
        "bubble_pressure": ("kPa", series.p / 1e3, series.u_p / 1e3, series.T),
        "bubble_temperature": ("K", series.T, series.u_T, series.p),
        VAPOR_FRACTION: ("1", series.y[:, 0], series.u_y, series.T),
    }[name]
    table: StoredDataset = series.points[0][0][0].take([row[0][1] for row in series.points])
    return replace(
        table,
        property=name,
        unit=unit,
        compounds=series.compounds,
        subject=None,
        phase=LIQUID.name,
        other_phases=GAS.name,
        liquid=True,
        conditions=(),
        T_K=series.T,
        p_MPa=series.p / 1e6,
        x=series.x,
        values=values,
        uncertainties=uncertainties,
        statuses=np.array(series.statuses, dtype=object),
        notes=np.array(series.notes, dtype=object),
    ).take(np.isfinite(values + given + series.x[:, 0]))


def tie_lines(
    engine: Engine,
    components: Components,
    *,
    kind: str = "vle",
    T: Any = None,
    p: Any = None,
    source: Sources | None = None,
) -> pd.DataFrame:
    """One row a tie line. `x_1`… is the liquid, and `y_1`… the vapour or, for "lle", the second liquid."""
    kind, compounds = choose("kind", kind, KINDS), find_compounds(engine.catalog, components)
    if len(compounds) < 2:
        raise InputError(
            f"Tie lines need two or three compounds. For {compounds[0]} alone, look up its vapor_pressure."
        )
    sources, windows = find_sources(engine.catalog, source), (temperature_window(T), pressure_window(p))
    members = members_in(compounds)
    tables = tables_of(engine, compounds)
    if sources is not None:
        keys = {edition.key for edition in sources.values()}
        tables = [
            table
            for table in tables
            if keys & {table.source.key, table.quoted_from and table.quoted_from.key}
        ]
    fractions = [f"{phase}_{n}" for phase in "xy" for n in range(1, len(compounds) + 1)]
    numbers = ["T_K", "p_MPa", *fractions]
    grades = (
        {(grade.dataset_id, grade.position): grade for grade in _grades(engine, members)} if tables else {}
    )
    rows = []
    for series in tie_lines_of(tables, compounds, kind):
        keep = np.array(series.statuses) != "rejected"
        for values, window in zip((series.T, series.p / 1e6), windows, strict=True):
            if window:
                keep &= (window[0] <= values) & (values <= window[1])
        rows += _rows(series.take(keep), grades.get(series.anchor))
    frame = pd.DataFrame(rows, columns=[*numbers, "source", "status", "grade", "note"], dtype=object)
    return frame.astype(dict.fromkeys([*numbers, "grade"], float))


def _grades(engine: Engine, members: Members) -> list[Grade]:
    if len(members) > 2:
        return []
    if engine.evaluations.is_current(members):
        return engine.catalog.read(read_grades, members)
    return engine.evaluations.made_now(members).grades


def _rows(series: TieLines, grade: Grade | None) -> list[list[Any]]:
    value, tests = (grade.value, f"Grade: {grade.evidence}.") if grade else (np.nan, None)
    numbers = np.column_stack([series.T, series.p / 1e6, series.x, series.y]).tolist()
    return [
        [*row, points[0][0].source.key, status, value, " ".join(filter(None, (note, tests))) or None]
        for row, points, status, note in zip(
            numbers, series.points, series.statuses, series.notes, strict=True
        )
    ]
