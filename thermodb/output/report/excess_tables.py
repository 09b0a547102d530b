"""The tables of excess properties, their Redlich-Kister and Cibulka fits, and partial molar volumes."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import combinations, pairwise

import numpy as np

from thermodb.core.errors import FitError
from thermodb.core.properties import PROPERTIES
from thermodb.core.records import molar_masses
from thermodb.evaluation.fits.excess import RedlichKisterFit, Solution, fit_cibulka, fit_redlich_kister
from thermodb.output.report.excess import Excess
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
from thermodb.output.report.study import Series
from thermodb.output.report.thresholds import SAME_PRESSURE

Fits = dict[Excess, RedlichKisterFit]

_GRID, _FINE = np.linspace(0.0, 1.0, 11), np.linspace(0.0, 1.0, 201)
_VOLUME = Quantity.of("excess_molar_volume")


def _state(series: Series) -> list[Cell]:
    return [KELVIN(series.T), MEGAPASCAL(series.p, digits=4)]


def _points(isotherms: Sequence[Excess]) -> Table:
    first = isotherms[0]
    prop, size = first.series.property, len(first.series.compounds)
    total = None if PROPERTIES[prop].excess else Quantity.of(prop)
    columns = ["Row", str(KELVIN), str(MEGAPASCAL), *(f"x_{n}" for n in range(1, size))]
    note = first.definition
    if first.phi is not None:
        columns.append("φ_1")
    if total:
        columns.append(str(total))
        note += " Uncertainties are standard ones, propagated as if independent."
    if any(not end.own for excess in isotherms for end in excess.ends):
        note += " A pure liquid's value is the literature's where the source has none."
    rows: list[Row] = []
    for excess in isotherms:
        points, state = excess.series.points, excess.series.points.state
        for n in np.lexsort(state.x[::-1]):
            row: list[Cell] = [
                str(excess.series.rows[n] or ""),
                KELVIN(state.T[n]),
                MEGAPASCAL(state.p[n], digits=4),
            ]
            row += [Number(x[n]) for x in state.x[:-1]]
            if excess.phi is not None:
                row.append(Number(round(excess.phi[n], 4)))
            if total:
                row.append(total(points.values[n], points.uncertainties[n], 8))
            row.append(excess.quantity(excess.values[n], excess.uncertainties[n], 3))
            rows.append([*row, "" if points.sound[n] else "suspect"])
    return Table(
        f"{first.quantity.symbol} of {first.series.name}",
        [*columns, str(first.quantity), "Status"],
        rows,
        note,
    )


def _coefficients(title: str, solutions: dict[Excess, Solution], note: str) -> Table:
    first, names = next(iter(solutions)), max((solution.names for solution in solutions.values()), key=len)
    quantity = first.quantity
    rows: list[Row] = []
    for excess, solution in solutions.items():
        values, errors = solution.parameters, solution.uncertainties
        cells: list[Cell] = [quantity(values[name], errors[name]) if name in values else "" for name in names]
        cells += [quantity(solution.sigma, digits=2), Number(len(solution.residuals))]
        rows.append([*_state(excess.series), *cells])
    if quantity.unit != "1":
        note += f" The unit is {quantity.unit}."
    columns = [str(KELVIN), str(MEGAPASCAL), *(f"{name[0]}_{name[1:]}" for name in names), "σ", "Points"]
    return Table(f"{title} of {quantity.symbol} of {first.series.name}", columns, rows, note)


def _partial_volumes(fits: Fits) -> Table:
    rows = []
    for excess, fit in fits.items():
        series = excess.series
        x = np.unique([0.0, *series.points.state.x[0], 1.0])
        values, u = fit.partials(x)
        pure_volumes = [
            (mass / density.value, mass / density.value**2 * np.nan_to_num(density.uncertainty))
            for mass, density in zip(molar_masses(series.compounds), excess.ends, strict=False)
        ]
        for n, x1 in enumerate(x):
            excesses = [_VOLUME(values[i, n], u[i, n]) for i in (0, 1)]
            totals: list[Cell] = [
                _VOLUME(values[i, n] + V, np.hypot(u[i, n], u_V)) for i, (V, u_V) in enumerate(pure_volumes)
            ]
            rows.append([*_state(series), Number(x1), *excesses, *(totals or ["", ""])])
    columns = [str(KELVIN), str(MEGAPASCAL), "x_1", "V_1^E", "V_2^E", "V_1", "V_2"]
    note = "In cm3/mol, from the Redlich-Kister fit. Each isotherm starts and ends at infinite dilution."
    return Table(f"Partial molar volumes of {next(iter(fits)).series.name}", columns, rows, note)


def _slopes_in_T(fits: Fits) -> Iterator[Table]:
    """By central differences, where there are three isotherms or more at one pressure."""
    first, curves, T = next(iter(fits)), list(fits.values()), [excess.series.T for excess in fits]
    one_pressure = np.ptp([excess.series.p for excess in fits]) < SAME_PRESSURE
    if len(fits) < 3 or not one_pressure or any(b <= a for a, b in pairwise(T)):
        return
    slope, x, rows = Quantity(f"∂{first.quantity.symbol}/∂T", first.quantity.unit), _GRID[1:-1], []
    for n in range(1, len(fits) - 1):
        below, above, step = curves[n - 1], curves[n + 1], T[n + 1] - T[n - 1]
        changes = zip(
            x, above.at(x) - below.at(x), np.hypot(above.uncertainty(x), below.uncertainty(x)), strict=True
        )
        rows += [[KELVIN(T[n]), Number(x1), slope(change / step, u / step)] for x1, change, u in changes]
    columns = [str(KELVIN), "x_1", f"{slope.symbol} / ({slope.unit}/K)"]
    yield Table(
        f"{slope.symbol} of {first.series.name}",
        columns,
        rows,
        "From the fits of the neighbouring isotherms.",
    )


def _figure(isotherms: Sequence[Excess], fits: Fits) -> Figure:
    quantity, curves = isotherms[0].quantity, []
    several_pressures = np.ptp([excess.series.p for excess in isotherms]) > SAME_PRESSURE
    for excess in isotherms:
        series = excess.series
        label = f"{series.T:g} K, {series.p / 1e6:.3g} MPa" if several_pressures else f"{series.T:g} K"
        line = (_FINE, fits[excess].at(_FINE) / quantity.factor) if excess in fits else None
        values, u = excess.values / quantity.factor, excess.uncertainties / quantity.factor
        curves.append(Curve(label, series.points.state.x[0], values, u, series.points.sound, line))
    title = f"{quantity.symbol} of {isotherms[0].series.name}. Lines are Redlich-Kister fits."
    return Figure(f"{title} A cross is a suspect point.", drawn(curves, "x_1", str(quantity)))


def _binary_fits(isotherms: Sequence[Excess]) -> Fits:
    fits = {}
    for excess in isotherms:
        with suppress(FitError):
            fits[excess] = fit_redlich_kister(excess.mixtures.x[0], excess.values[excess.counted])
    return fits


def _ternary_fits(isotherms: Sequence[Excess], binaries: Fits) -> dict[Excess, Solution]:
    """Of the isotherms whose three pairs are fitted at the same temperature."""
    solutions = {}
    for excess in isotherms:
        compounds = excess.series.compounds
        by_pair = {
            frozenset(binary.series.compounds): binary
            for binary in reversed(binaries)
            if binary.quantity == excess.quantity and binary.series.same_T(excess.series)
        }
        pairs = [
            (binaries[binary], [compounds.index(compound) for compound in binary.series.compounds])
            for pair in combinations(compounds, 2)
            if (binary := by_pair.get(frozenset(pair)))
        ]
        if len(pairs) == 3:
            with suppress(FitError):
                solutions[excess] = fit_cibulka(excess.mixtures.x, excess.values[excess.counted], pairs)
    return solutions


def excess_properties(excesses: Sequence[Excess], lacking: Sequence[Series]) -> tuple[Section, Fits]:
    """The section, and the pairs' fits. `lacking` are the isotherms without their pure liquids' values."""
    groups, section = defaultdict(list), Section("Excess and deviation properties")
    for excess in sorted(excesses, key=lambda excess: len(excess.series.compounds)):
        groups[excess.series.compounds, excess.series.property].append(excess)
    binaries: Fits = {}
    for (compounds, _), isotherms in groups.items():
        section.parts.append(_points(isotherms))
        if len(compounds) == 3:
            if solutions := _ternary_fits(isotherms, binaries):
                note = "The pairs' series plus x_1 x_2 x_3 (B_0 + B_1 x_1 + B_2 x_2)."
                section.parts.append(_coefficients("Cibulka coefficients", solutions, note))
            continue
        binaries |= (fits := _binary_fits(isotherms))
        section.parts.append(_figure(isotherms, fits))
        if fits:
            note = "The series is x_1 x_2 Σ A_k (x_1 − x_2)^k, with the terms that pass the F-test at 99.5 %."
            solutions = {excess: fit.solution for excess, fit in fits.items()}
            section.parts += [
                _coefficients("Redlich-Kister coefficients", solutions, note),
                *_slopes_in_T(fits),
            ]
            if isotherms[0].quantity == _VOLUME:
                section.parts.append(_partial_volumes(fits))
    for series in lacking:
        section.parts.append(
            f"The {PROPERTIES[series.property].label} of {series.name} at {series.T:g} K has no excess here: "
            "neither the source nor the literature has all that is needed of its pure liquids."
        )
    return section, binaries
