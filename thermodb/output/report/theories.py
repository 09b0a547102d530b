"""Tait's equation for runs under pressure, and the PFP and Kirkwood analyses."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from thermodb.core.errors import FitError, NoDataError, OutOfRangeError
from thermodb.core.records import Compound, molar_masses
from thermodb.core.state import State
from thermodb.core.text import listing
from thermodb.engine.conversions import ideal_value
from thermodb.evaluation.fits.task import FitTask
from thermodb.models.model import System
from thermodb.models.theory import dielectric, pfp
from thermodb.models.theory.kirkwood_frohlich import kirkwood_factor, mixture_dipole_moment
from thermodb.output.report.fits import Fitted
from thermodb.output.report.parts import KELVIN, Cell, Number, Quantity, Section, Table
from thermodb.output.report.study import Study
from thermodb.query.arguments import find_sources
from thermodb.query.calculate import calculate
from thermodb.query.fit.run import run

_UNDER_PRESSURE_PA = 2e6
_GRID = np.linspace(0.0, 1.0, 11)
_TAIT = {"rho0": Quantity("ρ_0", "kg/m3"), "B": Quantity("B", "MPa"), "C": Quantity("C", "1")}
_VOLUME, _EPS, _N = "excess_molar_volume", "excess_relative_permittivity", "excess_refractive_index"
_CM3, _MPA = Quantity("V", "cm3/mol"), Quantity("p", "MPa")


def _tait(study: Study) -> Iterator[Table]:
    for series in study.series:
        if series.property == "density" and np.ptp(series.points.state.p) > _UNDER_PRESSURE_PA:
            with suppress(FitError, NoDataError):
                fitted, notes = run(
                    study.engine,
                    FitTask("tait", ("density",), series.compounds, sources=frozenset([study.source.key])),
                )
                rows: list[Sequence[Cell]] = []
                for stored in (one.stored for one in fitted):
                    values = [(show, stored.values[name]) for name, show in _TAIT.items()]
                    cells = [
                        show(one.si, (one.uncertainty or np.nan) * one.si / one.value) for show, one in values
                    ]
                    state = [KELVIN(stored.T_min or np.nan), *map(Number, (stored.x or (1.0,))[:-1])]
                    rows.append(
                        [
                            *state,
                            *cells,
                            _TAIT["rho0"](stored.reported["sigma"].si, digits=2),
                            Number(stored.reported["points"].value),
                        ]
                    )
                columns = [
                    str(KELVIN),
                    *(f"x_{n}" for n in range(1, len(series.compounds))),
                    *map(str, _TAIT.values()),
                    "σ / (kg/m3)",
                    "Points",
                ]
                note = " ".join(
                    ["ρ = ρ_0 / (1 − C log_10((B + p) / (B + p_0))), with p_0 = 0.1 MPa.", *notes]
                )
                yield Table(f"Tait's equation for {series.name}", columns, rows, note)


def _looked_up(study: Study, name: str, compound: Compound, T: float) -> float:
    """In SI, from all that is stored, the source included. It raises if there is none."""
    result = calculate(study.engine, name, compound, T=T)
    study.cite(
        [
            one
            for key in result.sources[:1]
            for one in (find_sources(study.engine.catalog, key) or {}).values()
        ]
    )
    return float(result.to_dict()["value"] * Quantity.of(name).factor)


def _pfp_row(study: Study, fit: Fitted) -> list[Cell]:
    series, liquids = fit.excess.series, {}
    for role, compound in zip("AB", series.compounds, strict=True):
        names = {"V_m": "molar_volume", "alpha": "thermal_expansion", "kappa": "isothermal_compressibility"}
        given = {symbol: _looked_up(study, name, compound, series.T) for symbol, name in names.items()}
        liquids[role] = given | pfp.reduction_parameters(given, series.T)
    assert pfp.MODEL.parts is not None
    state, y = series.points.state.take(fit.excess.counted), fit.excess.values[fit.excess.counted]
    unit: dict[str, Any] = pfp.MODEL.parts(
        {"chi12": 1.0}, System(series.compounds, None, liquids), _VOLUME, state
    )
    slope, rest = unit["interaction"], y - unit["free_volume"] - unit["internal_pressure"]
    chi12 = float(slope @ rest / (slope @ slope))
    sigma = float(np.sqrt(((rest - chi12 * slope) ** 2).sum() / (len(y) - 1)))
    half = pfp.contributions(liquids["A"], liquids["B"], chi12, 0.5)
    cells: list[Cell] = [series.name, KELVIN(series.T)]
    cells += [
        show(float(liquids[role][name]), digits=4)
        for name, show in (("V_star", _CM3), ("p_star", _MPA))
        for role in "AB"
    ]
    cells.append(_MPA(chi12, sigma / float(np.sqrt(slope @ slope))))
    parts = [
        half["interaction"],
        -half["free_volume"],
        half["internal_pressure"],
        half[_VOLUME],
        fit.at(0.5),
        sigma,
    ]
    return cells + [Number(round(float(one) * 1e6, 3)) for one in parts]


def _pfp(study: Study, fits: Sequence[Fitted]) -> Iterator[Table | str]:
    rows: list[Sequence[Cell]] = []
    lacking = []
    for fit in (
        one
        for one in fits
        if one.excess.show == Quantity.of(_VOLUME) and one.excess.series.p < _UNDER_PRESSURE_PA
    ):
        try:
            rows.append(_pfp_row(study, fit))
        except (NoDataError, OutOfRangeError):
            lacking.append(f"{fit.excess.series.name} at {fit.excess.series.T:g} K")
    columns = [
        "System",
        str(KELVIN),
        "V_1*",
        "V_2*",
        "p_1*",
        "p_2*",
        "χ_12",
        "Interaction",
        "Free volume",
        "p* effect",
        "Sum",
        "Measured",
        "σ",
    ]
    note = (
        "Volumes are in cm3/mol, and pressures and χ_12 in MPa. χ_12 is fitted to all the points, and the "
        "three contributions are those at x_1 = 0.5. The pure liquids' expansivity and compressibility are "
        "looked up."
    )
    yield from [Table("Prigogine-Flory-Patterson theory of V^E", columns, rows, note)] * bool(rows)
    if lacking:
        yield f"No PFP analysis of {listing(lacking, 4)}: an expansivity or compressibility is unknown."


def _excess_volume(study: Study, fits: Sequence[Fitted], fit: Fitted) -> tuple[Any, str]:
    series = fit.excess.series
    if own := _beside(fit, fits, _VOLUME):
        return own.at(_GRID), "own"
    state = series.points.state.take(np.zeros(len(_GRID), dtype=int))
    state = State(state.T, state.p, (_GRID, 1.0 - _GRID))
    if (earlier := study.literature(_VOLUME, series.compounds)) and earlier.covers(state).all():
        return earlier.value(state), study.cite(earlier.correlation.stored.fitted_to)
    return 0.0, "taken as 0"


def _beside(fit: Fitted, fits: Sequence[Fitted], name: str) -> Fitted | None:
    series = fit.excess.series
    alike = (
        one
        for one in fits
        if (one.excess.show, one.excess.series.compounds) == (Quantity.of(name), series.compounds)
    )
    return next(
        (
            one
            for one in alike
            if abs(one.excess.series.T - series.T) < 0.06 and abs(one.excess.series.p - series.p) < 3e4
        ),
        None,
    )


def _kirkwood_rows(study: Study, fits: Sequence[Fitted], fit: Fitted, index: Fitted) -> Iterator[list[Cell]]:
    series, x = fit.excess.series, (_GRID, 1.0 - _GRID)
    masses, ends = (
        molar_masses(series.compounds),
        [[one.value for one in each.excess.ends] for each in (fit, index)],
    )
    volume, whose = _excess_volume(study, fits, fit)
    ideal = [
        ideal_value(name, x, masses, own)
        for name, own in zip(
            ("relative_permittivity", "refractive_index", "density"), [*ends, ends[0]], strict=True
        )
    ]
    eps, n, V = (a + b for a, b in zip(ideal, (fit.at(_GRID), index.at(_GRID), volume), strict=True))
    g = g_ideal = np.full(len(_GRID), np.nan)
    with suppress(NoDataError), np.errstate(all="ignore"):
        mu = mixture_dipole_moment(
            x, [_looked_up(study, "dipole_moment", one, series.T) for one in series.compounds]
        )
        g, g_ideal = (
            np.asarray(kirkwood_factor(eps, n, V, mu, series.T)),
            np.asarray(kirkwood_factor(ideal[0], ideal[1], ideal[2], mu, series.T)),
        )
    R, R_ideal = dielectric.molar_refraction(n, V), dielectric.molar_refraction(*ideal[1:])
    each = zip(
        _GRID,
        g,
        g - g_ideal,
        1e6 * np.asarray(R),
        1e6 * np.asarray(R - R_ideal),
        1e6 * np.asarray(dielectric.molar_susceptibility(eps, V)),
        strict=True,
    )
    for x1, *numbers in each:
        yield [
            series.name,
            KELVIN(series.T),
            Number(x1),
            *(Number(round(one, 3), digits=4) for one in numbers),
            whose,
        ]


def _kirkwood(study: Study, fits: Sequence[Fitted]) -> Iterator[Table]:
    pairs = [
        (one, _beside(one, fits, _N))
        for one in fits
        if one.excess.show == Quantity.of(_EPS) and one.excess.ends
    ]
    rows: list[Sequence[Cell]] = [
        row
        for fit, index in pairs
        if index and index.excess.ends
        for row in _kirkwood_rows(study, fits, fit, index)
    ]
    columns = ["System", str(KELVIN), "x_1", "g_K", "g_K^E", "R_m", "R_m^E", "χ_m", "V^E"]
    note = (
        "From the fits of ε_r^E and n_D^E, with ε_∞ = 1.1 n_D² and the gases' dipole moments. "
        "The molar refraction R_m and susceptibility χ_m are in cm3/mol. "
        "The last column says where the excess volume is from."
    )
    yield from [Table("Kirkwood factors and molar refraction", columns, rows, note)] * bool(rows)


def theories(study: Study, fits: Sequence[Fitted]) -> Section:
    return Section("Equations and theories", [*_tait(study), *_pfp(study, fits), *_kirkwood(study, fits)])
