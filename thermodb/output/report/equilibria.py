"""A source's tie lines: their tests of consistency, and NRTL fitted to them alone."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress

import numpy as np

from thermodb.checks.tie_lines import TieLines, tie_lines_of
from thermodb.core.errors import FitError, ThermoDBError
from thermodb.core.records import Compound
from thermodb.engine.equilibrium.answers import Question
from thermodb.engine.equilibrium.pairs import placed
from thermodb.engine.equilibrium.system import System
from thermodb.evaluation.fits.activity import evidence_in, fit_activity, selected_tables
from thermodb.evaluation.fits.task import FitTask
from thermodb.models.activity.nrtl import MODEL
from thermodb.output.report.parts import (
    KELVIN,
    Cell,
    Curve,
    Figure,
    Number,
    Quantity,
    Row,
    Section,
    Table,
    drawn,
)
from thermodb.output.report.study import Study
from thermodb.query.calculate import system_name
from thermodb.query.parameters import in_order
from thermodb.query.tie_lines import tables_of
from thermodb.store.stored import StoredDataset, StoredSet

_KILOPASCAL = Quantity("p", "kPa")
_FINE = np.linspace(0.0, 1.0, 101)
_DEVIATIONS = {"median_deviation": "ln p", "y_deviation": "y", "split_deviation": "ln(activity) at a split"}


def _label(series: TieLines) -> str:
    if series.constant == "T":
        return f"{np.median(series.T):g} K"
    return f"{np.median(series.p) / 1e3:g} kPa" if series.constant == "p" else "various states"


def _table(of_kind: Sequence[TieLines]) -> Table:
    first, rows = of_kind[0], []
    for series in of_kind:
        for n in range(len(series)):
            dataset, index = series.points[n][0]
            cells: list[Cell] = [str(dataset.rows[index] or "")]
            cells += [KELVIN(series.T[n], series.u_T[n]), _KILOPASCAL(series.p[n], series.u_p[n])]
            cells += [Number(fraction) for fraction in (*series.x[n, :-1], *series.y[n, :-1])]
            rows.append([*cells, "" if series.sound[n] else series.statuses[n]])
    fractions = [f"{letter}_{n}" for letter in "xy" for n in range(1, len(first.compounds))]
    other = "vapour" if first.kind == "vle" else "second liquid"
    columns = ["Row", str(KELVIN), str(_KILOPASCAL), *fractions, "Status"]
    return Table(
        f"Tie lines of {system_name(first.compounds)}", columns, rows, f"x is the liquid, and y the {other}."
    )


def _parameters(stored: StoredSet) -> Table:
    rows: list[Row] = [
        [name, Number(figure.value, figure.uncertainty or np.nan), figure.unit.removeprefix("1")]
        for name, figure in stored.values.items()
    ]
    missed = ", ".join(
        f"{stored.reported[name].value:g} in {what}"
        for name, what in _DEVIATIONS.items()
        if name in stored.reported
    )
    names = " + ".join(f"{compound.name} ({n})" for n, compound in enumerate(stored.compounds, 1))
    note = (
        f"{MODEL.equation}. The vapour is {stored.conventions['vapor']}. Median deviations: {missed}. "
        f"The set is {stored.status}. {stored.status_reason}"
    )
    return Table(f"NRTL for {names}, from this source alone", ("Parameter", "Value", "Unit"), rows, note)


def _diagram(study: Study, series: TieLines, stored: StoredSet | None) -> Figure:
    isobar = series.constant == "p"
    free, scale = ("T", 1.0) if isobar else ("p", 1e-3)
    values = getattr(series, free) * scale
    liquid = Curve("liquid", series.x[:, 0], values, sound=series.sound)
    vapor = Curve("vapour", series.y[:, 0], values, sound=series.sound)
    title = f"{system_name(series.compounds)} at {_label(series)}."
    if stored:
        system = System(study.engine, series.compounds, placed(series.compounds, [stored]))
        constant = np.full(len(_FINE), np.median(series.p if isobar else series.T))
        T, p = (None, constant) if isobar else (constant, None)
        with suppress(ThermoDBError):
            solved = Question(system, T, p, np.array([_FINE, 1.0 - _FINE])).attempt()
            line = getattr(solved, free) * scale
            liquid, vapor = (
                liquid._replace(line=(solved.x[0], line)),
                vapor._replace(line=(solved.y[0], line)),
            )
            title += " The lines are the NRTL fit."
    return Figure(
        title, drawn([liquid, vapor], "x_1, y_1", str(KELVIN if isobar else _KILOPASCAL), zero=False)
    )


def _of_system(
    study: Study, compounds: tuple[Compound, ...], tables: list[StoredDataset]
) -> Iterator[str | Table | Figure]:
    boiling, splitting = (
        [series for series in tie_lines_of(tables, compounds, kind) if series.mixed.any()]
        for kind in ("vle", "lle")
    )
    yield from map(_table, filter(None, (boiling, splitting)))
    if len(compounds) != 2 or not (boiling or splitting):
        return
    task = FitTask(MODEL.name, ("bubble_pressure",), compounds, sources=frozenset([study.source.key]))
    selected = selected_tables(task, tables_of(study.engine, compounds))
    evidence = evidence_in(study.engine.evaluations, task, selected)
    grades = {(grade.dataset_id, grade.position): grade for grade in evidence.grades}
    rows: list[Row] = [
        [_label(series), Number(len(series)), Number(grade.value, digits=2), grade.evidence]
        for series in boiling
        if (grade := grades.get(series.anchor))
    ]
    if rows:
        note = "The grade runs from 0 to 1. The vapour pressures are the evaluated ones."
        yield Table(
            f"Consistency of {system_name(compounds)}", ("Series", "Points", "Grade", "Tests"), rows, note
        )
    stored = None
    try:
        stored = in_order(study.engine, fit_activity(task, evidence), compounds)
        yield _parameters(stored)
    except FitError as error:
        yield f"NRTL cannot be fitted to {system_name(compounds)}. {error}"
    yield from (_diagram(study, series, stored) for series in boiling if series.constant)


def equilibria(study: Study) -> Section:
    systems = defaultdict(list)
    for dataset in study.datasets:
        systems[frozenset(dataset.compounds)].append(dataset)
    mixtures = (tables for members, tables in systems.items() if len(members) > 1)
    return Section(
        "Phase equilibria",
        [part for tables in mixtures for part in _of_system(study, tables[0].compounds, tables)],
    )
