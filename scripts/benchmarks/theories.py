"""The five papers' theories on the library's data: ERAS refits beside Funke's, and the modified LIR's groups.

Usage: python -m scripts.benchmarks.theories
"""

from itertools import combinations

import numpy as np

import thermodb
from scripts.library.mlir_refit import left_out, liquids_of, misses, printed_sets
from thermodb.core.units import parse_unit
from thermodb.engine.derived.refitted import eras_refit
from thermodb.engine.sets import SetsOverTemperature
from thermodb.models.predictive.mlir_accuracy import family

_UNITS = {"K_AB": "1", "delta_h_AB": "kJ/mol", "delta_v_AB": "cm3/mol", "X_AB": "MPa"}


def eras(db):
    engine = db._engine
    liquids = dict.fromkeys(
        candidate.compounds[0]
        for candidate in engine.catalog.parameter_sets
        if candidate.model == "eras" and len(candidate.compounds) == 1
    )
    print(
        "| Pair | Fitted to | Parameter | Refit | Funke's Table 2 | Uncertainty at x = 0.5 |\n"
        + "|---" * 6
        + "|"
    )
    for stored in filter(
        None,
        (
            eras_refit(engine, pair)
            for pair in combinations(liquids, 2)
            if any("amine" in compound.name for compound in pair)
        ),
    ):
        printed = [candidate for candidate in engine.sets("eras", stored.compounds) if not candidate.refit]
        theirs, names = (
            SetsOverTemperature(printed).at(298.15) if printed else {},
            stored.conventions["properties"].split(),
        )
        results = (
            db.calculate(
                n,
                dict.fromkeys(stored.compounds, 0.5),
                T=298.15,
                model="eras",
                variant="refit",
                extrapolate=True,
            )
            for n in names
        )
        uncertainties = ", ".join(
            f"{result.to_dict()['uncertainty']:.2g} {result.unit}" for result in results
        )
        for name in stored.conventions["fitted"].split():
            factor = parse_unit(_UNITS[name]).factor
            numbers = [f"{values[name] / factor:.3g}" if values else "" for values in (stored.si, theirs)]
            cells = [
                " + ".join(map(str, stored.compounds)),
                ", ".join(n[13].upper() + "^E" for n in names).replace("E^E", "H^E"),
            ]
            print("|", " | ".join([*cells, f"{name} / ({_UNITS[name]})", *numbers, uncertainties]), "|")


def mlir(db):
    liquids, printed = liquids_of(db), printed_sets()
    errors = [
        100 * np.abs(deviations) for deviations in (misses(printed, liquids), left_out(printed, liquids))
    ]
    families = np.array([family(liquid.groups) for liquid in liquids])
    print("\n| Family | Liquids | Printed groups | Refitted without the liquid |\n|---|---|---|---|")
    for name, rows in {name: families == name for name in sorted(set(families))}.items():
        print(
            f"| {name} | {rows.sum()} |",
            " | ".join(f"{np.median(percents[rows]):.2f} %" for percents in errors),
            "|",
        )
    print(f"| all | {len(liquids)} |", " | ".join(f"{np.median(percents):.2f} %" for percents in errors), "|")


if __name__ == "__main__":
    with thermodb.connect() as database:
        eras(database)
        mlir(database)
