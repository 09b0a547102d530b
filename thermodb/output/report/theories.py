"""Tait's equation for runs under pressure, and the PFP and Kirkwood analyses."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import numpy as np

from thermodb.core.arrays import Values
from thermodb.core.errors import FitError, NoDataError, OutOfRangeError
from thermodb.core.notes import sentences
from thermodb.core.records import Compound, molar_masses
from thermodb.core.state import State
from thermodb.core.text import listing
from thermodb.evaluation.fits.task import FitTask
from thermodb.evaluation.fits.theories import FLORY_INPUTS, fit_chi12, flory_liquid
from thermodb.models.model import System
from thermodb.models.theory import dielectric, pfp
from thermodb.models.theory.dielectric import ideal_value
from thermodb.models.theory.kirkwood_frohlich import kirkwood_factor, mixture_dipole_moment
from thermodb.output.report.excess import Excess
from thermodb.output.report.excess_tables import Fits
from thermodb.output.report.parts import KELVIN, MEGAPASCAL, Cell, Number, Quantity, Row, Section, Table
from thermodb.output.report.study import Series, Study
from thermodb.output.report.thresholds import HIGH_PRESSURE, SAME_PRESSURE
from thermodb.query.arguments import find_sources
from thermodb.query.calculate import calculate
from thermodb.query.fit.run import fit_sets
from thermodb.store.stored import StoredSet

_GRID = np.linspace(0.0, 1.0, 11)
_TAIT = {"rho0": Quantity("ρ_0", "kg/m3"), "B": Quantity("B", "MPa"), "C": Quantity("C", "1")}
_VOLUME, _PERMITTIVITY, _INDEX = (
    "excess_molar_volume",
    "excess_relative_permittivity",
    "excess_refractive_index",
)
_CM3 = Quantity("V", "cm3/mol")


def _tait_row(stored: StoredSet) -> Row:
    row: list[Cell] = [KELVIN(stored.T_min or np.nan), *map(Number, (stored.x or ())[:-1])]
    for name, quantity in _TAIT.items():
        figure = stored.values[name]
        row.append(quantity(figure.si, (figure.uncertainty or np.nan) * figure.si / figure.value))
    return [
        *row,
        _TAIT["rho0"](stored.reported["sigma"].si, digits=2),
        Number(stored.reported["points"].value),
    ]


def _tait(study: Study) -> Iterator[Table]:
    for series in study.series:
        if series.property != "density" or np.ptp(series.points.state.p) <= HIGH_PRESSURE:
            continue
        task = FitTask("tait", ("density",), series.compounds, sources=frozenset([study.source.key]))
        try:
            fitted, notes = fit_sets(study.engine, task)
        except (FitError, NoDataError):
            continue
        fractions = [f"x_{n}" for n in range(1, len(series.compounds))]
        columns = [str(KELVIN), *fractions, *map(str, _TAIT.values()), "σ / (kg/m3)", "Points"]
        note = " ".join(
            ["ρ = ρ_0 / (1 − C log_10((B + p) / (B + p_0))), with p_0 = 0.1 MPa.", *sentences(notes)]
        )
        yield Table(
            f"Tait's equation for {series.name}", columns, [_tait_row(fit.stored) for fit in fitted], note
        )


def _looked_up(study: Study, prop: str, compound: Compound, T: float) -> float:
    """In SI, from all that is stored, the source included. It raises if there is none."""
    result = calculate(study.engine, prop, compound, T=T)
    if result.sources:
        study.cite(list((find_sources(study.engine.catalog, result.sources[0]) or {}).values()))
    return float(result.to_dict()["value"] * Quantity.of(prop).factor)


def _pfp_row(study: Study, excess: Excess, equimolar: Values) -> Row:
    series, volumes = excess.series, excess.values[excess.counted]
    A, B = (
        flory_liquid(
            [_looked_up(study, prop, compound, series.T) for prop in FLORY_INPUTS.values()], series.T
        )
        for compound in series.compounds
    )
    system = System(series.compounds, None, {"A": A, "B": B})
    fit = fit_chi12(system, excess.mixtures, volumes, np.ones((1, len(volumes)), dtype=bool))
    chi12, variance = fit.value.item(), fit.residual_squares.item() / (len(volumes) - 1)
    half = pfp.contributions(A, B, chi12, 0.5)
    parts = half["interaction"], -half["free_volume"], half["internal_pressure"], half[_VOLUME]
    return [
        series.name,
        KELVIN(series.T),
        *(_CM3(float(liquid["V_star"]), digits=4) for liquid in (A, B)),
        *(MEGAPASCAL(float(liquid["p_star"]), digits=4) for liquid in (A, B)),
        MEGAPASCAL(chi12, fit.uncertainty(variance).item()),
        *(Number(round(float(volume) * 1e6, 3)) for volume in (*parts, equimolar, variance**0.5)),
    ]


def _pfp(study: Study, fits: Fits) -> Iterator[Table | str]:
    rows, lacking = [], []
    for excess, fit in fits.items():
        if excess.quantity == Quantity.of(_VOLUME) and excess.series.p < HIGH_PRESSURE:
            try:
                rows.append(_pfp_row(study, excess, fit.at(0.5)))
            except (NoDataError, OutOfRangeError):
                lacking.append(f"{excess.series.name} at {excess.series.T:g} K")
    if rows:
        columns = ["System", str(KELVIN), "V_1*", "V_2*", "p_1*", "p_2*", "χ_12"]
        columns += ["Interaction", "Free volume", "p* effect", "Sum", "Measured", "σ"]
        note = (
            "Volumes are in cm3/mol, and pressures and χ_12 in MPa. χ_12 is fitted to all the points, and "
            "the three contributions are those at x_1 = 0.5. The pure liquids' expansivity and "
            "compressibility are looked up."
        )
        yield Table("Prigogine-Flory-Patterson theory of V^E", columns, rows, note)
    if lacking:
        yield f"No PFP analysis of {listing(lacking, 4)}: an expansivity or compressibility is unknown."


def _same_isotherm(series: Series, fits: Fits, prop: str) -> Excess | None:
    """Another excess property of the same pair at the same state, if one is fitted."""
    for excess in fits:
        other = excess.series
        alike = (excess.quantity, other.compounds) == (Quantity.of(prop), series.compounds)
        if alike and other.same_T(series) and abs(other.p - series.p) < SAME_PRESSURE:
            return excess
    return None


def _excess_volume(study: Study, fits: Fits, series: Series) -> tuple[Any, str]:
    """At the `_GRID`, and where it is from."""
    if own := _same_isotherm(series, fits, _VOLUME):
        return fits[own].at(_GRID), "own"
    first = series.points.state.take(np.zeros(len(_GRID), dtype=int))
    state = State(first.T, first.p, (_GRID, 1.0 - _GRID))
    if (earlier := study.literature(_VOLUME, series.compounds)) and earlier.covers(state).all():
        return earlier.value(state), study.cite(earlier.correlation.stored.fitted_to)
    return 0.0, "taken as 0"


def _kirkwood_rows(study: Study, fits: Fits, permittivity: Excess, index: Excess) -> Iterator[Row]:
    series, x = permittivity.series, (_GRID, 1.0 - _GRID)

    def ideal(prop: str, excess: Excess) -> Any:
        return ideal_value(prop, x, molar_masses(series.compounds), [end.value for end in excess.ends])

    eps_ideal, n_ideal = ideal("relative_permittivity", permittivity), ideal("refractive_index", index)
    V_ideal = ideal("density", permittivity)  # its first ends are the densities, which give the molar volume
    V_excess, origin = _excess_volume(study, fits, series)
    eps, n, V = eps_ideal + fits[permittivity].at(_GRID), n_ideal + fits[index].at(_GRID), V_ideal + V_excess
    g = g_ideal = np.full(len(_GRID), np.nan)
    with suppress(NoDataError), np.errstate(all="ignore"):
        moments = [_looked_up(study, "dipole_moment", compound, series.T) for compound in series.compounds]
        mu = mixture_dipole_moment(x, moments)
        g = np.asarray(kirkwood_factor(eps, n, V, mu, series.T))
        g_ideal = np.asarray(kirkwood_factor(eps_ideal, n_ideal, V_ideal, mu, series.T))
    R, R_ideal = dielectric.molar_refraction(n, V), dielectric.molar_refraction(n_ideal, V_ideal)
    in_cm3 = 1e6 * np.array([R, R - R_ideal, dielectric.molar_susceptibility(eps, V)])
    for x1, *numbers in zip(_GRID, g, g - g_ideal, *in_cm3, strict=True):
        cells = (Number(round(number, 3), digits=4) for number in numbers)
        yield [series.name, KELVIN(series.T), Number(x1), *cells, origin]


def _kirkwood(study: Study, fits: Fits) -> Iterator[Table]:
    rows: list[Row] = []
    for excess in fits:
        if excess.quantity == Quantity.of(_PERMITTIVITY) and excess.ends:
            index = _same_isotherm(excess.series, fits, _INDEX)
            if index and index.ends:
                rows += _kirkwood_rows(study, fits, excess, index)
    if rows:
        columns = ["System", str(KELVIN), "x_1", "g_K", "g_K^E", "R_m", "R_m^E", "χ_m", "V^E"]
        note = (
            "From the fits of ε_r^E and n_D^E, with ε_∞ = 1.1 n_D² and the gases' dipole moments. "
            "The molar refraction R_m and susceptibility χ_m are in cm3/mol. "
            "The last column says where the excess volume is from."
        )
        yield Table("Kirkwood factors and molar refraction", columns, rows, note)


def theories(study: Study, fits: Fits) -> Section:
    return Section("Equations and theories", [*_tait(study), *_pfp(study, fits), *_kirkwood(study, fits)])
