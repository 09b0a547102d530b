"""What the audit doubts, and the source beside earlier work."""

from collections.abc import Iterator, Sequence

import numpy as np

from thermodb.checks.observations import rms
from thermodb.core.properties import PROPERTIES
from thermodb.core.text import span
from thermodb.output.report.figures import Curve, drawn
from thermodb.output.report.parts import KELVIN, MEGAPASCAL, Cell, Figure, Number, Quantity, Section, Table
from thermodb.output.report.study import Series, Study
from thermodb.query.audit import audit

_MOST_PURE_ROWS = 12  # of one liquid's property. A longer run is a series
_AGREES_WITHIN = 2.0  # combined standard uncertainties


def doubts(study: Study, warnings: Sequence[str]) -> Section:
    """`warnings` are those of reading the source's file."""
    found = audit(study.engine, study.source.key).to_dict("records")
    rows: list[Sequence[Cell]] = [
        [str(one[name] or "") for name in ("table", "rows", "system")]
        + [
            str(one["property"] or "").replace("_", " "),
            str(one["severity"]),
            " ".join(filter(None, (one["message"], one["erratum"]))),
        ]
        for one in (
            {name: cell if isinstance(cell, str) else None for name, cell in row.items()} for row in found
        )
    ]
    named = {(row[0], row[3]) for row in rows}
    for one in study.datasets:
        marked = (
            np.flatnonzero(~one.sound) if (one.table, one.property.replace("_", " ")) not in named else ()
        )
        system = " + ".join(compound.name for compound in one.compounds)
        rows += [
            [
                one.table or "",
                str(one.rows[n]),
                system,
                one.property.replace("_", " "),
                one.statuses[n],
                one.notes[n] or "",
            ]
            for n in marked
        ]
    section = Section("What to check first")
    if study.source.kind != "user" and study.source.in_library:
        section.parts.append(
            "This source is part of the library, whose sets cannot be parted from it. Earlier work on its "
            "systems is therefore taken from the stored papers alone: `fetch nist` stores them all."
        )
    if rows:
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
            Table("Assumptions in reading the file", ("Warning",), [[one] for one in warnings])
        )
    return section


def _pure_rows(study: Study, series: Series) -> Iterator[Sequence[Cell]]:
    show, points, earlier = (
        Quantity.of(series.property),
        series.points,
        study.literature(series.property, series.compounds),
    )
    state = points.state
    for n in np.unique([state.T, state.p, points.values], axis=1, return_index=True)[1]:
        row: list[Cell] = [series.name, str(show), KELVIN(state.T[n]), MEGAPASCAL(state.p[n], digits=4)]
        row.append(show(points.values[n], points.uncertainties[n], 8))
        at = state.take([n])
        if not (earlier and earlier.covers(at).all()):
            yield [*row, "", "", "", "none at this state"]
            continue
        value, u = float(np.asarray(earlier.value(at))[0]), float(earlier.uncertainty(at)[0])
        miss, allowed = (
            points.values[n] - value,
            _AGREES_WITHIN * np.hypot(u, np.nan_to_num(points.uncertainties[n])),
        )
        verdict = "yes" if abs(miss) <= allowed else "NO"
        yield [
            *row,
            show(value, u),
            Number(100 * miss / value, digits=2),
            verdict,
            study.cite(earlier.correlation.stored.fitted_to),
        ]


def _is_short(series: Series) -> bool:
    return (
        len(series.compounds) == 1
        and len(np.unique([series.points.state.T, series.points.state.p], axis=1).T) <= _MOST_PURE_ROWS
    )


def pure_liquids(study: Study) -> Section:
    rows = [
        row
        for series in sorted(filter(_is_short, study.series), key=lambda one: one.name)
        for row in _pure_rows(study, series)
    ]
    columns = (
        "Liquid",
        "Property",
        str(KELVIN),
        str(MEGAPASCAL),
        "This work",
        "Literature",
        "Deviation / %",
        "Agrees",
        "From",
    )
    note = (
        "The literature is the evaluation of all other papers. Values agree if they differ by at most twice "
        "their combined standard uncertainty."
    )
    return Section(
        "Pure liquids", [Table("Pure liquids beside the literature", columns, rows, note)] * bool(rows)
    )


def _compared(study: Study, series: Series) -> tuple[list[Sequence[Cell]], Figure | None]:
    known, earlier, size = (
        PROPERTIES[series.property],
        study.literature(series.property, series.compounds),
        len(series.compounds),
    )
    show = Quantity.of(series.property) if known.excess else Quantity("deviation", "%")
    rows: list[Sequence[Cell]] = []
    curves = []
    pressed = np.ptp(series.points.state.p) > 1e6
    for part in series.split("T") if size > 1 or pressed else [series]:
        points = part.points.take((np.max(part.points.state.x, axis=0) < 1) | (size == 1))
        row: list[Cell] = [
            series.name,
            known.label,
            span(part.points.state.T.min(), part.points.state.T.max()),
            Number(len(points)),
        ]
        if not (earlier and len(points) and len(points := points.take(earlier.covers(points.state)))):
            rows.append([*row, Number(0), "", "", "", "", "no earlier work at these states"])
            continue
        state = points.state
        value, u = (
            np.asarray(earlier.value(state)),
            np.hypot(earlier.uncertainty(state), np.nan_to_num(points.uncertainties)),
        )
        misses, scale = points.values - value, 1.0 if known.excess else value
        figures = [show(one, digits=2) for one in (np.mean(misses / scale), rms(misses / scale))]
        agreeing = Number(int((np.abs(misses) <= _AGREES_WITHIN * u).sum()))
        rows.append(
            [
                *row,
                Number(len(points)),
                agreeing,
                *figures,
                show.unit,
                study.cite(earlier.correlation.stored.fitted_to),
            ]
        )
        along = state.p / 1e6 if pressed else state.x[0] if size > 1 else state.T
        curves.append(
            Curve(f"{row[2]} K", along, misses / scale / show.factor, u / scale / show.factor, points.sound)
        )
    axis = str(MEGAPASCAL) if pressed else "x_1" if size > 1 else str(KELVIN)
    title = f"The {known.label} of {series.name}, less the literature's. Bars are standard uncertainties."
    return rows, Figure(
        title, drawn(curves, axis, f"this work − literature / ({show.unit})")
    ) if curves else None


def deviations(study: Study) -> Section:
    each = [_compared(study, series) for series in study.series if not _is_short(series)]
    columns = (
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
    )
    rows = [row for some, _ in each for row in some]
    table = Table(
        "Each series' deviation from earlier work",
        columns,
        rows,
        "The source is no part of what it is compared with.",
    )
    return Section("Earlier work", [table, *(figure for _, figure in each if figure)] if rows else [])
