"""What the audit doubts, and the source beside earlier work."""

from collections.abc import Iterator, Sequence

import numpy as np

from thermodb.checks.observations import rms
from thermodb.core.properties import PROPERTIES
from thermodb.core.text import span
from thermodb.output.report.parts import (
    KELVIN,
    MEGAPASCAL,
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
from thermodb.output.report.study import Series, Study
from thermodb.output.report.thresholds import MOST_PURE_STATES, PRESSURE_SPAN
from thermodb.query.audit import audit
from thermodb.query.calculate import system_name
from thermodb.query.thresholds import AGREES_WITHIN


def _doubted_rows(study: Study) -> list[Row]:
    """The audit's findings, and then the marked points of tables that it does not name."""
    columns = ["table", "rows", "system", "property", "severity", "message", "erratum"]
    rows: list[Row] = []
    for finding in audit(study.engine, study.source.key)[columns].itertuples(index=False):
        table, numbers, system, prop, severity, *why = (
            cell if isinstance(cell, str) else "" for cell in finding
        )
        rows.append([table, numbers, system, prop.replace("_", " "), severity, " ".join(filter(None, why))])
    audited = {(row[0], row[3]) for row in rows}
    for dataset in study.datasets:
        prop, system = dataset.property.replace("_", " "), system_name(dataset.compounds)
        if (dataset.table, prop) not in audited:
            rows += [
                [
                    dataset.table or "",
                    str(dataset.rows[n]),
                    system,
                    prop,
                    dataset.statuses[n],
                    dataset.notes[n] or "",
                ]
                for n in np.flatnonzero(~dataset.sound)
            ]
    return rows


def doubts(study: Study, warnings: Sequence[str]) -> Section:
    """`warnings` are those of reading the source's file."""
    section = Section("What to check first")
    if study.source.kind != "user" and study.source.in_library:
        section.parts.append(
            "This source is part of the library, whose sets cannot be parted from it. Earlier work on its "
            "systems is therefore taken from the stored papers alone: `fetch nist` stores them all."
        )
    if rows := _doubted_rows(study):
        columns = ("Table", "Rows", "System", "Property", "Severity", "Finding")
        section.parts.append(
            Table("Doubted points and parameters", columns, rows, "Suspect points enter no fit.")
        )
    else:
        section.parts.append(
            "The audit doubts nothing. It cannot find an error that is smooth and common to all points."
        )
    if warnings:
        section.parts.append(
            Table("Assumptions in reading the file", ("Warning",), [[warning] for warning in warnings])
        )
    return section


def _pure_rows(study: Study, series: Series) -> Iterator[Row]:
    quantity, points, state = Quantity.of(series.property), series.points, series.points.state
    earlier = study.literature(series.property, series.compounds)
    for n in np.unique([state.T, state.p, points.values], axis=1, return_index=True)[1]:
        row: list[Cell] = [series.name, str(quantity), KELVIN(state.T[n]), MEGAPASCAL(state.p[n], digits=4)]
        row.append(quantity(points.values[n], points.uncertainties[n], 8))
        at = state.take([n])
        if not (earlier and earlier.covers(at).all()):
            yield [*row, "", "", "", "none at this state"]
            continue
        value, u = float(np.asarray(earlier.value(at))[0]), float(earlier.uncertainty(at)[0])
        deviation = points.values[n] - value
        agrees = abs(deviation) <= AGREES_WITHIN * np.hypot(u, np.nan_to_num(points.uncertainties[n]))
        row += [quantity(value, u), Number(100 * deviation / value, digits=2), "yes" if agrees else "NO"]
        yield [*row, study.cite(earlier.correlation.stored.fitted_to)]


def _is_few_pure_states(series: Series) -> bool:
    states = np.unique([series.points.state.T, series.points.state.p], axis=1)
    return len(series.compounds) == 1 and states.shape[1] <= MOST_PURE_STATES


def pure_liquids(study: Study) -> Section:
    liquids = sorted(filter(_is_few_pure_states, study.series), key=lambda series: series.name)
    rows = [row for series in liquids for row in _pure_rows(study, series)]
    columns = ["Liquid", "Property", str(KELVIN), str(MEGAPASCAL)]
    columns += ["This work", "Literature", "Deviation / %", "Agrees", "From"]
    note = (
        "The literature is the evaluation of all other papers. Values agree if they differ by at most twice "
        "their combined standard uncertainty."
    )
    return Section(
        "Pure liquids", [Table("Pure liquids beside the literature", columns, rows, note)] if rows else []
    )


def _compared(study: Study, series: Series) -> tuple[list[Row], Figure | None]:
    """A row for each isotherm, or for a pure liquid's whole isobar, and the figure of their deviations."""
    prop, is_mixture = PROPERTIES[series.property], len(series.compounds) > 1
    earlier = study.literature(series.property, series.compounds)
    quantity = Quantity.of(prop.name) if prop.excess else Quantity("deviation", "%")
    against_p = np.ptp(series.points.state.p) > PRESSURE_SPAN
    rows: list[Row] = []
    curves = []
    for part in series.split("T") if is_mixture or against_p else [series]:
        points = part.points.take(part.mixed) if is_mixture else part.points
        temperatures = span(part.points.state.T.min(), part.points.state.T.max())
        row: list[Cell] = [series.name, prop.label, temperatures, Number(len(points))]
        if not (earlier and len(points) and len(points := points.take(earlier.covers(points.state)))):
            rows.append([*row, Number(0), "", "", "", "", "no earlier work at these states"])
            continue
        state, value = points.state, np.asarray(earlier.value(points.state))
        deviation, scale = points.values - value, 1.0 if prop.excess else value
        u = np.hypot(earlier.uncertainty(state), np.nan_to_num(points.uncertainties))
        row += [Number(len(points)), Number(int((np.abs(deviation) <= AGREES_WITHIN * u).sum()))]
        deviation, u = deviation / scale, u / scale
        row += [
            quantity(float(np.mean(deviation)), digits=2),
            quantity(rms(deviation), digits=2),
            quantity.unit,
        ]
        rows.append([*row, study.cite(earlier.correlation.stored.fitted_to)])
        along = state.p / 1e6 if against_p else state.x[0] if is_mixture else state.T
        curves.append(
            Curve(f"{temperatures} K", along, deviation / quantity.factor, u / quantity.factor, points.sound)
        )
    if not curves:
        return rows, None
    axis = str(MEGAPASCAL) if against_p else "x_1" if is_mixture else str(KELVIN)
    title = f"The {prop.label} of {series.name}, less the literature's. Bars are standard uncertainties."
    return rows, Figure(title, drawn(curves, axis, f"this work − literature / ({quantity.unit})"))


def deviations(study: Study) -> Section:
    compared = [_compared(study, series) for series in study.series if not _is_few_pure_states(series)]
    rows = [row for of_series, _ in compared for row in of_series]
    columns = [
        "System",
        "Property",
        str(KELVIN),
        "Points",
        "Compared",
        "Agree",
        "Mean",
        "RMS",
        "Unit",
        "From",
    ]
    note = "The source is no part of what it is compared with."
    table = Table("Each series' deviation from earlier work", columns, rows, note)
    return Section("Earlier work", [table, *(figure for _, figure in compared if figure)] if rows else [])
