"""Kalantar, Nikoofard and Javadi (2013). The measurements behind its tables are in NIST's archive."""

from collections.abc import Iterator

import numpy as np

import thermodb
from scripts.published.check import Check, at_points, refit

KEY, KAPPA = "kalantar2013", "isothermal_compressibility"
MEASURED_IN = dict.fromkeys(("pentylamine", "hexylamine", "heptylamine"), "j.jct.2008.01.006")
MEASURED_IN |= dict.fromkeys(("2-aminobutane", "2-aminooctane"), "je800786k")
SHORT = (
    "The groups put short chains too low: butylamine by 2 %, 1-propanol by 3 %, and ethanol, which is "
    "refused, by 17 %. The uncertainty of each result is the measured one."
)


OTHERWISE = (
    "The paper's equations are lost from the text, and our reading gives Table 3 only for hexylamine at "
    "303.15 K. It does better than stated for the secondary amines, and up to 0.35 % worse for the others."
)
SLOPES = (
    "The paper's reference values are not named; ours are slopes of the measured densities. The uncertainty "
    "of each result is the measured one."
)
WARMER = "The printed rows match fits to the paper's own 303 to 343 K better than fits to all the isotherms."
WEIGHTS = (
    "Each value is within three uncertainties. We weight the points by their stated uncertainties, 0.2 to "
    "0.8 kg/m³; the paper does not say which points it fitted, or with what weights."
)
REFIT_MISSES = {
    **dict.fromkeys(("pentylamine", "heptylamine"), WEIGHTS),
    "2-aminobutane": "The printed row has no liquid root, and is rejected.",
}
DENSITY_LIMIT = 0.24  # %, twice the uncertainty of Hevia's densities


def _percent(ours, measured):
    return 100 * np.abs(ours / measured - 1)


def _stated(db: thermodb.Database, table: str, components) -> list[thermodb.ParameterSet]:
    return [row for row in db.parameters("mlir_groups", components, source=KEY) if row.table == table]


def checks(db: thermodb.Database) -> Iterator[Check]:
    def off(mixture, reference: str, T: float = 298.15) -> float:
        densities = (
            db.calculate("density", mixture, T=T, model=model).value.m for model in ("mlir_groups", reference)
        )
        return _percent(*densities)

    (row,) = (stated for stated in _stated(db, "Table 3", "hexylamine") if stated.T_range[0] == 303.15)
    what = "Table 3: largest deviation of hexylamine at 303.15 K, against Hevia's density, %"
    yield Check(what, row.reported["max_deviation"].m, off("hexylamine", "data_fit", 303.15), DENSITY_LIMIT)
    (row,) = _stated(db, "Table 3", "butylamine")
    what = "Table 3: deviation of butylamine at 0.1 MPa, against Funke's volume, %"
    yield Check(
        what, row.reported["max_deviation"].m, off("butylamine", "eras"), DENSITY_LIMIT, SHORT, at_most=True
    )
    rows = _stated(db, "Table 4", ["1-propanol", "butylamine"])
    yield Check(
        "Table 4: deviation of 1-propanol + butylamine at 0.1 MPa, against the density by ERAS, %",
        [stated.reported["max_deviation"].m for stated in rows],
        [off(dict(zip(stated.components, stated.x, strict=True)), "eras") for stated in rows],
        DENSITY_LIMIT,
        SHORT,
        at_most=True,
    )


def _measured(lab: thermodb.Database, name: str, T: float | tuple[float, float]):
    return lab.points("density", name, source=MEASURED_IN[name], T=T)


def with_nist(lab: thermodb.Database) -> Iterator[Check]:
    for name in (name for name in MEASURED_IN if name != "2-aminobutane"):
        points = _measured(lab, name, (293, 354))
        off = _percent(at_points(lab, points, model="mlir"), points["value"])
        yield Check(f"Table 2: deviation of {name}'s own row from its densities to 353 K, %", 0, off, 0.5)
    for name in (name for name in MEASURED_IN if name != "pentylamine"):
        rows = _stated(lab, "Table 3", name)
        isotherms = [_measured(lab, name, row.T_range[0]) for row in rows]
        deviations = [
            _percent(at_points(lab, isotherm, model="mlir_groups"), isotherm["value"])
            for isotherm in isotherms
        ]
        for figure, label, ours in (("mean", "mean", np.mean), ("max", "largest", np.max)):
            stated = [row.reported[f"{figure}_deviation"].m for row in rows]
            what = f"Table 3: {label} deviation of {name} by groups, each isotherm, %"
            yield Check(what, stated, [ours(percents) for percents in deviations], 0.1, OTHERWISE)
    stated, ours = [], []
    for name in MEASURED_IN:
        for row in _stated(lab, "Table 5", name):
            points = _measured(lab, name, row.T_range[0])
            measured = at_points(lab, points, KAPPA, model="data_fit", source=MEASURED_IN[name])
            stated.append(row.reported["mean_deviation"].m)
            ours.append(_percent(at_points(lab, points, KAPPA, model="mlir_groups"), measured).mean())
    yield Check("Table 5: mean deviation of κ_T by groups, each isotherm, %", stated, ours, 0.5, SLOPES)
    for name, source in MEASURED_IN.items():
        fit = lab.fit("mlir", "density", name, source=source, T=(303, 344))
        yield refit(f"Table 2: {name}, refitted at 303 to 343 K", [fit], REFIT_MISSES.get(name))
    fits = [
        lab.fit("mlir", "density", name, source=MEASURED_IN[name])
        for name in MEASURED_IN
        if name != "2-aminobutane"
    ]
    yield refit("Table 2: the four sound rows, refitted to all isotherms", fits, WARMER)
