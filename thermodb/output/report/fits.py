"""The tables of excess properties, their Redlich-Kister and Cibulka fits, and partial molar volumes."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import combinations, pairwise
from typing import Any, NamedTuple

import numpy as np

from thermodb.core.arrays import Array
from thermodb.core.errors import FitError
from thermodb.core.properties import PROPERTIES
from thermodb.core.records import molar_masses
from thermodb.fitting.equation import fit_equation
from thermodb.fitting.fitter import Solution
from thermodb.fitting.residuals import PropertyValues
from thermodb.fitting.weights import Errors
from thermodb.models.excess import cibulka, redlich_kister
from thermodb.output.report.excess import Excess
from thermodb.output.report.figures import Curve, drawn
from thermodb.output.report.parts import KELVIN, MEGAPASCAL, Cell, Figure, Number, Quantity, Section, Table
from thermodb.output.report.study import Series

_MOST_TERMS = 6
_GRID, _FINE = np.linspace(0.0, 1.0, 11), np.linspace(0.0, 1.0, 201)
_VOLUME = Quantity.of("excess_molar_volume")


class Fitted(NamedTuple):
    excess: Excess
    solution: Solution

    def at(self, x1: Any) -> Array:
        return _series(self.solution.parameters, x1)

    def errors(self, x1: Array) -> Array:
        slopes = np.array([_series({name: 1.0}, x1) for name in self.solution.names])
        return np.asarray(np.sqrt(np.einsum("in,ij,jn->n", slopes, self.solution.covariance, slopes)))


def _series(values: Any, x1: Any) -> Array:
    return np.asarray(
        x1 * (1.0 - x1) * sum(A * (2.0 * x1 - 1.0) ** int(name[1:]) for name, A in values.items())
    )


def redlich_kister_fit(excess: Excess) -> Fitted | None:
    """All points weigh alike, as in most papers."""
    x, y = excess.series.points.state.x[0][excess.counted], excess.values[excess.counted]
    names = [f"A{k}" for k in range(min(_MOST_TERMS, max(len(np.unique(x)) - 2, 1)))]
    with suppress(FitError):
        return Fitted(
            excess,
            fit_equation(
                PropertyValues(lambda A: _series(A, x), y, Errors.alike(len(x))),
                dict.fromkeys(names, 0.0),
                names[1:],
            ),
        )
    return None


def _state(series: Series) -> list[Cell]:
    return [KELVIN(series.T), MEGAPASCAL(series.p, digits=4)]


def _points(group: Sequence[Excess]) -> Table:
    first = group[0]
    name, size = first.series.property, len(first.series.compounds)
    total = None if PROPERTIES[name].excess else Quantity.of(name)
    columns = ["Row", str(KELVIN), str(MEGAPASCAL), *(f"x_{n}" for n in range(1, size))]
    columns += ["φ_1"] * (first.phi is not None) + [str(total)] * bool(total) + [str(first.show), "Status"]
    rows: list[Sequence[Cell]] = []
    for one in group:
        points = one.series.points
        for n in np.lexsort(points.state.x[::-1]):
            row: list[Cell] = [
                str(one.series.rows[n] or ""),
                KELVIN(points.state.T[n]),
                MEGAPASCAL(points.state.p[n], digits=4),
            ]
            row += [Number(x[n]) for x in points.state.x[:-1]]
            row += [] if one.phi is None else [Number(round(one.phi[n], 4))]
            row += [total(points.values[n], points.uncertainties[n], 8)] if total else []
            rows.append(
                [*row, one.show(one.values[n], one.uncertainties[n], 3), "" if points.sound[n] else "suspect"]
            )
    note = first.definition + " Uncertainties are standard ones, propagated as if independent." * bool(total)
    note += " A pure liquid's value is the literature's where the source has none." * any(
        not end.own for one in group for end in one.ends
    )
    return Table(f"{first.show.symbol} of {first.series.name}", columns, rows, note)


def _coefficients(title: str, fits: Sequence[tuple[Excess, Solution]], note: str) -> Table:
    names, show = max((solution.names for _, solution in fits), key=len), fits[0][0].show
    rows: list[Sequence[Cell]] = []
    for excess, solution in fits:
        values, errors = solution.parameters, solution.uncertainties
        cells: list[Cell] = [show(values[name], errors[name]) if name in values else "" for name in names]
        rows.append(
            [*_state(excess.series), *cells, show(solution.sigma, digits=2), Number(len(solution.residuals))]
        )
    unit = f" The unit is {show.unit}." * (show.unit != "1")
    columns = [str(KELVIN), str(MEGAPASCAL), *(f"{name[0]}_{name[1:]}" for name in names), "σ", "Points"]
    return Table(f"{title} of {show.symbol} of {fits[0][0].series.name}", columns, rows, note + unit)


def _partial_volumes(fits: Sequence[Fitted]) -> Table:
    rows = []
    for excess, solution in fits:
        series = excess.series
        x = np.unique([0.0, *series.points.state.x[0], 1.0])
        each = np.array(
            [
                redlich_kister.partials(dict.fromkeys(solution.names, 0.0) | {name: 1.0}, x)
                for name in solution.names
            ]
        )
        values, u = (
            np.tensordot(solution.values, each, 1),
            np.sqrt(np.einsum("icn,ij,jcn->cn", each, solution.covariance, each)),
        )
        pure = [
            (mass / end.value, mass / end.value**2 * np.nan_to_num(end.uncertainty))
            for mass, end in zip(molar_masses(series.compounds), excess.ends, strict=False)
        ]
        for n, x1 in enumerate(x):
            cells: list[Cell] = [_VOLUME(values[c, n], u[c, n]) for c in (0, 1)]
            cells += [
                _VOLUME(values[c, n] + V, np.hypot(u[c, n], error)) for c, (V, error) in enumerate(pure)
            ] or ["", ""]
            rows.append([*_state(series), Number(x1), *cells])
    columns = [str(KELVIN), str(MEGAPASCAL), "x_1", "V_1^E", "V_2^E", "V_1", "V_2"]
    note = "In cm3/mol, from the Redlich-Kister fit. Each isotherm starts and ends at infinite dilution."
    return Table(f"Partial molar volumes of {fits[0].excess.series.name}", columns, rows, note)


def _slopes(fits: Sequence[Fitted]) -> Iterator[Table]:
    """Between the isotherms on either side."""
    T, first = np.array([one.excess.series.T for one in fits]), fits[0].excess
    if (
        len(fits) > 2
        and all(b > a for a, b in pairwise(T))
        and np.ptp([one.excess.series.p for one in fits]) < 3e4
    ):
        show, x, rows = Quantity(f"∂{first.show.symbol}/∂T", first.show.unit), _GRID[1:-1], []
        for n in range(1, len(fits) - 1):
            below, above, step = fits[n - 1], fits[n + 1], T[n + 1] - T[n - 1]
            slopes = zip(
                x, above.at(x) - below.at(x), np.hypot(above.errors(x), below.errors(x)), strict=True
            )
            rows += [[KELVIN(T[n]), Number(x1), show(slope / step, u / step)] for x1, slope, u in slopes]
        unit = "1/K" if show.unit == "1" else f"{show.unit}/K"
        yield Table(
            f"{show.symbol} of {first.series.name}",
            [str(KELVIN), "x_1", f"{show.symbol} / ({unit})"],
            rows,
            "From the fits of the neighbouring isotherms.",
        )


def _figure(group: Sequence[Excess], fits: Sequence[Fitted]) -> Figure:
    lines, show, curves = {id(one.excess): one.at(_FINE) for one in fits}, group[0].show, []
    pressed = np.ptp([one.series.p for one in group]) > 3e4
    for one in group:
        label, points = (
            f"{one.series.T:g} K" + f", {one.series.p / 1e6:.3g} MPa" * bool(pressed),
            one.series.points,
        )
        line = (_FINE, lines[id(one)] / show.factor) if id(one) in lines else None
        curves.append(
            Curve(
                label,
                points.state.x[0],
                one.values / show.factor,
                one.uncertainties / show.factor,
                points.sound,
                line,
            )
        )
    title = (
        f"{show.symbol} of {group[0].series.name}. Lines are Redlich-Kister fits. A cross is a suspect point."
    )
    return Figure(title, drawn(curves, "x_1", str(show)))


def _cibulka(excess: Excess, binaries: Sequence[Fitted]) -> Solution | None:
    series, x = excess.series, np.array(excess.series.points.state.x)[:, excess.counted]
    rest = excess.values[excess.counted]
    for pair in map(set, combinations(series.compounds, 2)):
        alike = (
            one
            for one in binaries
            if set(one.excess.series.compounds) == pair and one.excess.show == excess.show
        )
        if not (fit := next((one for one in alike if abs(one.excess.series.T - series.T) < 0.06), None)):
            return None
        a, b = (x[series.compounds.index(one)] for one in fit.excess.series.compounds)
        rest = rest - a * b * sum(A * (a - b) ** int(name[1:]) for name, A in fit.solution.parameters.items())
    with suppress(FitError):
        start = dict.fromkeys(("B0", "B1", "B2"), 0.0)
        return fit_equation(
            PropertyValues(lambda B: cibulka.ternary_term(B, x[0], x[1]), rest, Errors.alike(len(rest))),
            start,
        )
    return None


def excess_properties(found: Sequence[Excess], lacking: Sequence[Series]) -> tuple[Section, list[Fitted]]:
    groups, section = defaultdict(list), Section("Excess and deviation properties")
    for one in sorted(found, key=lambda one: len(one.series.compounds)):
        groups[one.series.compounds, one.series.property].append(one)
    binaries: list[Fitted] = []
    for (compounds, _), group in groups.items():
        section.parts.append(_points(group))
        if len(compounds) == 3:
            if terms := [(one, solution) for one in group if (solution := _cibulka(one, binaries))]:
                note = "The pairs' series plus x_1 x_2 x_3 (B_0 + B_1 x_1 + B_2 x_2)."
                section.parts.append(_coefficients("Cibulka coefficients", terms, note))
            continue
        binaries += (fits := [fit for one in group if (fit := redlich_kister_fit(one))])
        section.parts.append(_figure(group, fits))
        if fits:
            note = "The series is x_1 x_2 Σ A_k (x_1 − x_2)^k, with the terms that pass the F-test at 99.5 %."
            section.parts += [_coefficients("Redlich-Kister coefficients", fits, note), *_slopes(fits)]
            section.parts += [_partial_volumes(fits)] if group[0].show == _VOLUME else []
    for left in lacking:
        section.parts.append(
            f"The {PROPERTIES[left.property].label} of {left.name} at {left.T:g} K has no excess here: "
            "neither the source nor the literature has all that is needed of its pure liquids."
        )
    return section, binaries
