"""Hevia, González, Cobos, García de la Fuente and Alonso-Tristán (2018)."""

from collections.abc import Iterator

import pandas as pd

import thermodb
from scripts.published.check import Check, against_points, refit
from thermodb.models.theory.dielectric import molar_refraction
from thermodb.models.theory.kirkwood_frohlich import kirkwood_factor

KEY, AMINE = "hevia2018", "hexylamine"
ALKANOLS = ["methanol", "1-propanol", "1-butanol", "1-pentanol", "1-heptanol"]
NO_VOLUME = (
    "The paper takes V^E from elsewhere. The bundled data lack it, so the result assumes 0 and says so."
)
MORE_TERMS = (
    "Ours are never fewer. We also try the term after one that fails, and in three sets of n_D^E the printed "
    "points support a fourth term at 99.5 % by themselves."
)
NO_INDEX = "The printed values leave out n_D^E: with the ideal refractive index they reproduce for 1-butanol."


def _printed(db: thermodb.Database, property: str, table: str, liquids: list[str] = ALKANOLS) -> pd.DataFrame:
    points = db.points(property, source=KEY)
    selected = points["component_1"].isin(liquids) & (points["component_2"].fillna(AMINE) == AMINE)
    return points[selected & (points["table"] == table) & (points["origin"] != "quoted")]


def _half_by_volume(db: thermodb.Database, points: pd.DataFrame) -> list[float]:
    return [
        db.calculate(row.property, {row.component_1: 0.5, AMINE: None}, T=row.T_K, basis="volume").value.m
        for row in points.itertuples()
    ]


def checks(db: thermodb.Database) -> Iterator[Check]:
    for table, name, symbol in (
        ("Table 3", "relative_permittivity", "ε_r"),
        ("Table 4", "refractive_index", "n_D"),
    ):
        points = _printed(db, name, table)
        yield against_points(db, f"{table}: {symbol}", points, 2 * points["uncertainty"], source=KEY)
    for name, label, limit in (
        ("molar_susceptibility", "χ_m, cm³/mol", 1.0),
        ("susceptibility_temperature_coefficient", "η, cm³/(mol K)", 0.1),
    ):
        yield against_points(
            db, f"Table 6: {label}", _printed(db, name, "Table 6", [*ALKANOLS, AMINE]), limit, source=KEY
        )
    points = _printed(db, "excess_relative_permittivity", "Section 4.1")
    yield Check("Section 4.1: ε_r^E at φ1 = 0.5", points["value"], _half_by_volume(db, points), 0.0015)
    name = "excess_permittivity_temperature_derivative"
    printed = db.parameters("redlich_kister", property=name, source=KEY)
    mixtures = [{row.components[0]: 0.5, AMINE: None} for row in printed]
    ends = [
        db.calculate("excess_relative_permittivity", mixture, T=[293.15, 303.15]).value.m
        for mixture in mixtures
    ]
    yield Check(
        "Table 5: ∂ε_r^E/∂T at x1 = 0.5, against the slope between the isotherms, 1/K",
        [row.values["A0"].m / 4 for row in printed],
        [(high - low) / 10 for low, high in ends],
        [2 * row.reported["sigma"].m for row in printed],
    )
    yield from _molar(db, ALKANOLS, "", NO_VOLUME)
    yield from _refits(db)


def _molar(db: thermodb.Database, alkanols: list[str], of: str, why: str | None) -> Iterator[Check]:
    both = " ".join(filter(None, (why, NO_INDEX)))
    for name, label, limit in (("molar_refraction", "R_m", 0.1), ("excess_molar_refraction", "R_m^E", 0.01)):
        points = _printed(db, name, "Section 4.3", alkanols)
        yield against_points(db, f"Section 4.3{of}: {label}, cm³/mol", points, limit, both)
    points = _printed(db, "excess_kirkwood_factor", "Section 4.4", alkanols)
    yield Check(
        f"Section 4.4{of}: g_K^E at φ1 = 0.5", points["value"], _half_by_volume(db, points), 0.002, both
    )


def _refits(db: thermodb.Database) -> Iterator[Check]:
    for name, symbol in (("excess_relative_permittivity", "ε_r^E"), ("excess_refractive_index", "n_D^E")):
        printed = db.parameters("redlich_kister", property=name, source=KEY)
        # Methanol's permittivities at 303.15 K are rejected, so that set has no points.
        printed = [row for row in printed if len(db.points(name, row.components, T=row.T_range[0]))]
        arguments = [(("redlich_kister", name, row.components), row.T_range[0]) for row in printed]
        terms = [len(row.values) for row in printed]
        fits = [db.fit(*names, T=T, terms=count) for (names, T), count in zip(arguments, terms, strict=True)]
        yield refit(f"Table 5: coefficients of {symbol}, refitted", fits)
        chosen = [len(db.fit(*names, T=T).values) for names, T in arguments]
        yield Check(f"Table 5: number of terms of {symbol}, by the F-test", terms, chosen, 0.5, MORE_TERMS)


def with_nist(lab: thermodb.Database) -> Iterator[Check]:
    yield from _molar(lab, ["1-butanol"], ", 1-butanol with the V^E of j.fluid.2010.07.011", None)

    def si(property: str, model: str | None = None, basis: str = "mole") -> float:
        mixture = {"1-butanol": 0.5, AMINE: None}
        return lab.calculate(property, mixture, T=298.15, model=model, basis=basis).value.to_base_units().m

    def kirkwood(model: str | None) -> float:
        eps, volume = si("relative_permittivity", None, "volume"), si("molar_volume", model, "volume")
        if model == "ideal":  # of the paper's own pure liquids, so that their errors cancel
            eps -= si("excess_relative_permittivity", None, "volume")
        n, mu = si("refractive_index", "ideal", "volume"), si("dipole_moment", None, "volume")
        return kirkwood_factor(eps, n, volume, mu, 298.15)

    real, ideal = (
        1e6 * molar_refraction(si("refractive_index", "ideal"), si("molar_volume", model))
        for model in (None, "ideal")
    )
    for table, name, label, ours, limit in (
        ("Section 4.3", "molar_refraction", "R_m, cm³/mol", real, 0.1),
        ("Section 4.3", "excess_molar_refraction", "R_m^E, cm³/mol", real - ideal, 0.01),
        ("Section 4.4", "excess_kirkwood_factor", "g_K^E", kirkwood(None) - kirkwood("ideal"), 0.002),
    ):
        printed = _printed(lab, name, table, ["1-butanol"])["value"]
        yield Check(f"{table}, the same with the ideal refractive index: {label}", printed, ours, limit)
