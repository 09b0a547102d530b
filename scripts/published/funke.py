"""Funke, Wetzel and Heintz (1989). The paper has figures but no points, so other papers' values test it."""

from collections.abc import Iterator
from itertools import groupby, pairwise

import numpy as np

import thermodb
from scripts.published.check import Check, against_points, in_si
from thermodb.models.theory import eras

KEY = "funke1989"


def _reduction(pure: list[thermodb.ParameterSet]) -> Iterator[Check]:
    inconsistent = {("heptane", 303.15), ("decane", 298.15)}
    why = "These two rows contradict themselves, and are suspect: see the errata."
    for label, is_inconsistent, reason in (
        ("26 rows", False, None),
        ("heptane at 303.15 K and decane", True, why),
    ):
        rows = [
            row for row in pure if ((row.components[0], row.T_range[0]) in inconsistent) == is_inconsistent
        ]
        ours = [eras.reduction_parameters(in_si(row), row.T_range[0]) for row in rows]
        # The limits allow for α and κ being printed to three digits.
        for name, symbol, factor, share in (
            ("V_star", "V*, cm³/mol", 1e6, 0.003),
            ("p_star", "p*, MPa", 1e-6, 0.01),
        ):
            if not is_inconsistent or name == "p_star":
                printed = np.array([row.values[name].m for row in rows])
                calculated = [factor * values[name] for values in ours]
                yield Check(f"Table 1, {label}: {symbol}", printed, calculated, share * printed, reason)


def _constants(
    sets: list[thermodb.ParameterSet], K: str, enthalpy: str
) -> Iterator[tuple[str, float, float]]:
    """Each association constant, as printed and as extrapolated from the next higher temperature."""
    ordered = sorted((row for row in sets if row.values[K].m), key=lambda row: (row.components, row.T_range))
    for _, rows in groupby(ordered, lambda row: row.components):
        for cold, warm in pairwise(rows):
            values, T = in_si(warm), cold.T_range[0]
            moved = eras.association_constant(values[K], values[enthalpy], warm.T_range[0], T)
            yield f"{cold.components[0]} at {T:g} K", cold.values[K].m, moved


def checks(db: thermodb.Database) -> Iterator[Check]:
    sets = db.parameters("eras", source=KEY)
    pure, cross = ([row for row in sets if len(row.components) == size] for size in (1, 2))
    yield from _reduction(pure)
    constants, suspect = list(_constants(pure, "K", "delta_h")), "1-propanol at 293.15 K"
    for what, rows, why in (
        ("Table 1: K(T) by eq. 2", [row for row in constants if row[0] != suspect], None),
        (
            f"Table 1: K of {suspect}",
            [row for row in constants if row[0] == suspect],
            "The row is suspect: see the errata.",
        ),
        ("Table 2: K_AB(T)", list(_constants(cross, "K_AB", "delta_h_AB")), None),
    ):
        printed, ours = np.array([row[1:] for row in rows]).T
        yield Check(what, printed, ours, 0.02 * printed, why)
    why = (
        "With the printed Q_AB, G^E is far too low; without its term it is about -740 J/mol. "
        "G^E from ERAS is marked suspect for every alkanol + amine."
    )
    for name, symbol, pair, reason in (
        ("enthalpy", "H^E", ["methanol", "diethylamine"], None),
        ("enthalpy", "H^E", ["1-propanol", "butylamine"], None),
        ("gibbs_energy", "G^E", ["methanol", "diethylamine"], why),
    ):
        points = db.points(f"excess_molar_{name}", pair)
        what = f"Equimolar {symbol} of {' + '.join(pair)}, as {points['source'].iloc[0]} quotes it, J/mol"
        yield against_points(db, what, points, 0.05 * points["value"].abs(), reason, model="eras")
