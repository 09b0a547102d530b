"""Benabida, Coquelet and Belaribi (2019)."""

from collections.abc import Iterator

import numpy as np

import thermodb
from scripts.published.check import Check, against_points, at_points, in_si, refit
from thermodb.models.theory import pfp

KEY, VOLUME = "benabida2019", "excess_molar_volume"
TCE = "1,1,2,2-tetrachloroethane"
TERNARY = ["1,4-dioxane", "2-propanol", TCE]
U = 0.004  # cm3/mol, the paper's uncertainty of V^E


def partial_volumes(db: thermodb.Database) -> Iterator[Check]:
    for name, symbol, limit in (("excess_partial", "V_i^E", U), ("partial", "V_i", 0.01 + U)):
        for (table, refitted), rows in (points := db.points(f"{name}_molar_volume", source=KEY)).groupby(
            ["table", points["component_2"] == "2-propanol"]
        ):
            systems = (
                "dioxane + 2-propanol (by our refit to Table 4)" if refitted else "both binaries with TCE"
            )
            dilute = " at infinite dilution" if table == "Table 5" else ""
            yield against_points(
                db, f"{table}: {symbol}{dilute}, {systems}, cm³/mol", rows, limit, source=KEY
            )


def ternary(db: thermodb.Database) -> Iterator[Check]:
    points = db.points(VOLUME, TERNARY, source=KEY).query("table == 'Table 6'")
    residuals = points["value"] - at_points(db, points)
    for printed in db.parameters("cibulka", TERNARY, source=KEY):
        if not printed.refit:
            T, rejected = printed.T_range[0], printed.status == "rejected"
            isotherm = residuals[points["T_K"] == T]
            yield Check(
                f"Table 7: Cibulka's σ at {T:g} K, {'refitted' if rejected else 'as printed'}, cm³/mol",
                printed.reported["sigma"].m,
                np.sqrt((isotherm**2).sum() / (len(isotherm) - 3)),
                U,
                "No coefficients reach the stated σ: this is the least-squares fit." if T > 300 else None,
            )
    densities = db.points("density", TERNARY, source=KEY).query("table == 'Table 6'")
    # The fractions are rounded, and the paper gives them an uncertainty of 0.001.
    by_x = at_points(db, densities.assign(x_1=densities["x_1"] * 0.999)) - at_points(db, densities)
    limit = 2 * np.hypot(densities["uncertainty"], (by_x / densities["x_1"]).fillna(0))
    yield against_points(db, "Table 6: ternary density at four temperatures, kg/m³", densities, limit)


def flory(db: thermodb.Database) -> Iterator[Check]:
    sets = db.parameters("pfp", source=KEY)
    pure = [in_si(parameter_set) for parameter_set in sets if len(parameter_set.components) == 1]
    ours = [pfp.reduction_parameters(values, 298.15) for values in pure]
    for name, label, factor, limit in (
        ("V_star", "V*, cm³/mol", 1e6, 0.01),
        ("p_star", "p*, MPa", 1e-6, 0.5),
    ):
        columns = ([factor * values[name] for values in column] for column in (pure, ours))
        yield Check(f"Table 8: {label}", *columns, limit)
    for cross in (parameter_set for parameter_set in sets if len(parameter_set.components) == 2):
        name, printed = cross.components[0], {key: value.m for key, value in cross.reported.items()}
        result = db.calculate(VOLUME, {name: 0.5, TCE: None}, T=298.15, model="pfp")
        interaction, free_volume, pressure = (part.m for part in result.parts.values())
        yield Check(
            f"Table 9: PFP's three contributions and V^E, {name} + TCE, cm³/mol",
            [printed[key] for key in ("interactional", "free_volume", "p_star_effect", "VE_calculated")],
            [interaction, -free_volume, pressure, result.value.m],
            0.0015,
        )
        points = db.points(VOLUME, [name, TCE], T=298.15, source=KEY).query("table == 'Table 2'")
        why = "PFP cannot follow this S-shaped curve, as the authors say too. Its results are marked suspect."
        if name != "2-propanol":
            why = "One parameter gives the curve's size, but not its skew. The uncertainty is this deviation."
        what = f"Table 2 by PFP: V^E of {name} + TCE, cm³/mol"
        yield against_points(db, what, points, 2 * U, why, model="pfp")


def refits(db: thermodb.Database) -> Iterator[Check]:
    printed = [row for row in db.parameters("redlich_kister", source=KEY) if not row.refit]
    fits = [
        db.fit("redlich_kister", VOLUME, row.components, T=row.T_range[0], terms=len(row.values))
        for row in printed
    ]
    yield refit("Table 3: Redlich-Kister coefficients, refitted", fits)
    yield refit("Table 7: Cibulka at 288.15 K, refitted", [db.fit("cibulka", VOLUME, TERNARY, T=288.15)])
    yield refit(
        "Table 7: Cibulka at 298.15 to 318.15 K, refitted",
        [db.fit("cibulka", VOLUME, TERNARY, T=(298, 319))],
        "The printed rows miss Table 6 with σ = 0.08 cm³/mol. They are rejected, and the refits are served.",
    )
    yield refit("Table 9: χ12, refitted", [db.fit("pfp", VOLUME, [name, TCE]) for name in TERNARY[:2]])


def checks(db: thermodb.Database) -> Iterator[Check]:
    for part in (partial_volumes, ternary, flory, refits):
        yield from part(db)
