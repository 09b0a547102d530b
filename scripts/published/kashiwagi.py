"""Kashiwagi, Fukunaga, Tanaka, Kubota and Makita (1980)."""

from collections.abc import Iterator

import numpy as np
import pint

import thermodb
from scripts.published.check import Check, at_points, refit

KEY, PAIR, EPS = "kashiwagi1980", ["benzene", "cyclohexane"], "relative_permittivity"
LOST = "The likely cause is that the damaged Table 1 lacks some of the points that the authors fitted."
# The paper's four assumptions for the Owen-Brinkley equation, as options of `fit`.
ASSUMPTIONS = {
    "assumption 1": {},
    "assumption 2": {"shared": True},
    "assumption 3": {"hold": {"D": "tait"}},
    "assumption 4": {"shared": True, "hold": {"D": "tait"}},
}


def _points(db: thermodb.Database, property: str):
    return db.points(property, PAIR, source=KEY).query("status != 'suspect'")


def _isotherms(db: thermodb.Database, model: str, variant: str | None = None) -> list[thermodb.ParameterSet]:
    return [isotherm for isotherm in db.parameters(model, PAIR, source=KEY) if isotherm.variant == variant]


def deviations(db: thermodb.Database) -> Iterator[Check]:
    tables = [("Table 2", "pressure_polynomial", None), ("Table 4", "tait", None)]
    for table, model, variant in tables + [("Table 5", "owen_brinkley", name) for name in ASSUMPTIONS]:
        sets = _isotherms(db, model, variant)
        points = _points(db, sets[0].property)
        stated, ours = [isotherm.reported["mean_deviation"].m for isotherm in sets], []
        for isotherm in sets:
            rows = points[
                (points["T_K"] == isotherm.T_range[0]) & ((points["x_1"] - isotherm.x[0]).abs() < 1e-3)
            ]
            ours.append(
                100 * (rows["value"] / at_points(db, rows, model=model, variant=variant) - 1).abs().mean()
            )
        suffix = f", {variant}" if variant else ""
        what = f"{table}: mean deviation of each isotherm from `{model}`{suffix}, %"
        yield Check(what, stated, ours, 0.01, LOST if variant == "assumption 4" else None)


def compressibility(db: thermodb.Database) -> Iterator[Check]:
    """The paper prints none, so eq. 8 is differentiated by hand: C / (ln 10 (B + p0))."""
    printed, ours = [], []
    for isotherm in _isotherms(db, "tait"):
        B, C, p0 = (isotherm.values[name].m for name in ("B", "C", "p0"))
        printed.append(1e3 * C / np.log(10) / (B + p0))
        mixture = dict(zip(PAIR, isotherm.x, strict=True))
        state = {"T": isotherm.T_range[0], "p": pint.Quantity(p0, "MPa"), "unit": "1/GPa"}
        ours.append(db.calculate("isothermal_compressibility", mixture, **state).value.m)
    yield Check("Table 4: κ_T at 0.1 MPa from the printed B and C, 1/GPa", printed, ours, 0.001)


def _within_densities(db: thermodb.Database):
    """The permittivities at pressures that the densities reach too."""
    points, densities = _points(db, EPS), db.points("density", PAIR, source=KEY)
    highest = densities.groupby("T_K").apply(lambda rows: rows.groupby(rows["x_1"].round(2))["p_MPa"].max())
    reach = [
        min(highest.loc[T, max(x - 0.25, 0) : x + 0.25])
        for T, x in zip(points["T_K"], points["x_1"].round(2), strict=True)
    ]
    return points[points["p_MPa"] <= reach]


def against_density(db: thermodb.Database) -> Iterator[Check]:
    points = _within_densities(db)
    linear, reciprocal = (
        100 * (points["value"] / at_points(db, points, model=model) - 1).abs()
        for model in ("permittivity_density", "reciprocal_permittivity_density")
    )
    what = "Fig. 8: mean deviation of ε from a line in ρ, for each composition, %"
    yield Check(what, 0.06, linear.groupby(points["x_1"]).mean(), 0.005, at_most=True)
    what = "Eq. 10 fits slightly worse: the line's mean deviation over that of eq. 10"
    yield Check(what, 1.0, linear.mean() / reciprocal.mean(), 0.01, at_most=True)

    x = points["x_1"]
    volume = (78.112 * x + 84.159 * (1 - x)) / at_points(db, points, "density") * 1e3
    by_hand = (points["value"] - 1) / (points["value"] + 2) * volume
    ours = at_points(db, points, "molar_polarization")
    # The paper's 0.04 % in ε is 0.06 % in P_M.
    yield Check("Eq. 13: molar polarisation from Table 1's ε, cm³/mol", by_hand, ours, 6e-4 * by_hand)
    density = at_points(db, points, "density")
    slopes = [np.polyfit(density[rows.index], ours[rows.index], 1)[0] for _, rows in points.groupby("x_1")]
    yield Check(
        "Fig. 9: polarisation falls with density; its slope, cm⁶/(g mol)",
        0,
        1e3 * np.array(slopes),
        0.1,
        at_most=True,
    )


def refits(db: thermodb.Database) -> Iterator[Check]:
    fits = [
        db.fit(
            "pressure_polynomial",
            EPS,
            PAIR,
            x=isotherm.x[0],
            T=isotherm.T_range[0],
            terms=len(isotherm.values),
        )
        for isotherm in _isotherms(db, "pressure_polynomial")
    ]
    yield refit("Table 2: polynomial coefficients, refitted", fits, LOST)
    yield refit("Table 4: Tait's B and shared C, refitted", [db.fit("tait", "density", PAIR, shared=True)])
    for variant, options in ASSUMPTIONS.items():
        fit = db.fit("owen_brinkley", EPS, PAIR, **options)
        yield refit(
            f"Table 5: Owen-Brinkley, {variant}, refitted",
            [fit],
            LOST if variant == "assumption 3" else None,
            printed_in=variant,
        )


def checks(db: thermodb.Database) -> Iterator[Check]:
    for part in (deviations, compressibility, against_density, refits):
        yield from part(db)
