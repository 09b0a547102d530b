"""Accuracy on papers that took no part in any fit, beside thermo 0.6.1.

Usage: python -m scripts.benchmarks.unseen_papers ALL.sqlite [--tune] [--work FOLDER]

ALL.sqlite has the archive imported. A seventh of the papers, by a hash of the DOI, is taken out of a copy.
The copy is evaluated without the library, and predictors are trained on it alone. With --tune a second
seventh is taken out and tested instead, so that rules can be chosen without seeing the first.
"""

import argparse
import json
import shutil
import sys
import tempfile
import warnings
from collections import defaultdict
from functools import cache, partial
from itertools import combinations
from pathlib import Path

import numpy as np

import thermodb
from scripts.benchmarks.unseen_states import (
    EXCESS,
    bubble_points,
    draw_bubble_points,
    draw_properties,
    put_library,
    without_papers,
)
from scripts.library.drafts import library_keys
from scripts.library.predictors import write_predictors
from scripts.library.tables import finish
from thermodb.checks.tie_lines import tie_lines_of
from thermodb.core.properties import PROPERTIES
from thermodb.core.resources import CONSTANTS, SHIPPED_LIBRARY
from thermodb.core.units import parse_unit
from thermodb.core.worker import in_parallel
from thermodb.evaluation.evaluations import members_in
from thermodb.store.library import read_table, version_in

# The minimum share answered, and the maximum ratio of our median error to thermo's (in % if thermo has none).
EVALUATED = {
    (1, "density"): (0.80, 0.2),
    (1, "viscosity"): (0.83, 0.6),
    (1, "vapor_pressure"): (0.77, 0.7),
    (1, "surface_tension"): (0.66, 0.7),
    (1, "molar_heat_capacity"): (0.42, 0.7),
    (1, "speed_of_sound"): (0.84, 0.08),
    (2, "bubble_pressure"): (0.0, 0.6),
}
MOST_PERCENT = {(2, "density"): 0.04, (2, "bubble_pressure"): 1.5}  # of the evaluated ones
WITH_PREDICTIONS = {
    (2, "density"): (0.75, 0.12),
    (2, "viscosity"): (0.65, 0.17),
    (2, "speed_of_sound"): (0.60, 0.4),
    (2, "excess_molar_enthalpy"): (0.90, 0.75),
    (2, "bubble_pressure"): (0.82, 0.75),
    (3, "density"): (0.50, 0.3),
}
COVERAGE = (0.90, 0.97)
_GAS_ABOVE_PA = 1e6
_FEWEST = 10  # states needed for a row of the table


def _is_measured(catalog, name, compounds):
    """Whether a training paper has points of the system; for bubble points, of each pair."""
    if name != "bubble_pressure":
        return any(
            holding.property == name and len(holding.compounds) == len(compounds)
            for holding in catalog.holdings(compounds)
        )
    pairs = list(combinations(compounds, 2))
    tables = catalog.tables([members_in(pair) for pair in pairs])
    tie_lines = (tie_lines_of(tables[members_in(pair)], pair, "vle") for pair in pairs)
    return all(any(len(bubble_points(series)) for series in of_pair) for of_pair in tie_lines)


def _answer(db, state):
    name, answer = state["property"], {"ours": np.nan, "our_u": np.nan, "evidence": None, "measured": False}
    try:
        compounds, p = [db.compound(key) for key in state["keys"]], state["p"] or 101325.0
        answer["measured"] = len(compounds) == 1 or _is_measured(db._engine.catalog, name, compounds)
        if (
            state.get("saturated")
            and not state["p"]
            and PROPERTIES[name].kind == "bulk"
            and len(compounds) == 1
        ):
            try:
                boiling = db.calculate(
                    "vapor_pressure", compounds[0], T=state["T"], extrapolate=True, predict=False
                )
                p = max(p, boiling.value.m_as("Pa"))
            except thermodb.ThermoDBError:
                pass
        mixture = dict(zip(compounds, state["x"], strict=True))
        result = db.calculate(name, mixture, T=state["T"], p=f"{p} Pa").to_dict()
    except thermodb.ThermoDBError as error:
        return answer | {"refusal": str(error)}
    factor = parse_unit(result["unit"]).factor
    numbers = {"ours": result["value"] * factor, "our_u": (result["uncertainty"] or np.nan) * factor}
    return answer | numbers | {"evidence": result["evidence"], "notes": result["notes"]}


def answers(path, states):
    warnings.simplefilter("ignore")
    with thermodb.connect(path, read_only=True) as db:
        return [state | _answer(db, state) for state in states]


def with_thermo(states):
    from scripts.benchmarks.unseen_thermo import by_thermo

    warnings.simplefilter("ignore")
    return [state | {"thermo": by_thermo(state)} for state in states]


def _shared(work, states):
    return [state for half in in_parallel(work, [states[n::2] for n in range(2)]) for state in half]


def table(title, states, accepts, bars=(), most_percent=()):
    """Prints the table of the answers for which `accepts` is true, and returns the bars that are missed."""
    groups, missed, within = defaultdict(list), [], []
    for state in states:
        groups[len(state["keys"]), state["property"]].append(state)
    print(f"\n{title}\n")
    print(
        "| System | Property | States | Answered | By thermo | Median error "
        "| Where both answer | Ratio | Within 2 u |"
    )
    print("|---|---|---|---|---|---|---|---|---|")
    for (size, name), group in sorted(groups.items(), key=lambda item: (item[0][0], -len(item[1]))):
        y, ours, u, theirs = (
            np.array([state[key] for state in group], float) for key in ("value", "ours", "our_u", "thermo")
        )
        answered = np.isfinite(ours) & [accepts(state) for state in group]
        within += list((np.abs(ours - y) <= 2 * u)[answered])
        if answered.sum() < _FEWEST:
            continue
        unit = PROPERTIES[name].unit if name in EXCESS else "%"
        scale = parse_unit(unit).factor if name in EXCESS else y / 100
        errors, their_errors, both = (
            np.abs((ours - y) / scale),
            np.abs((theirs - y) / scale),
            answered & np.isfinite(theirs),
        )
        median, cells = np.median(errors[answered]), ["", ""]
        judged = median
        if both.sum() >= _FEWEST:
            judged = np.median(errors[both]) / np.median(their_errors[both])
            cells = [
                f"{np.median(errors[both]):.3g} beside {np.median(their_errors[both]):.3g} {unit}",
                f"{judged:.2f}",
            ]
        system = ("pure", "binary", "ternary")[size - 1]
        shares = [
            f"{100 * share.mean():.0f} %"
            for share in (answered, np.isfinite(theirs), np.array(within[-answered.sum() :]))
        ]
        row = [
            system,
            PROPERTIES[name].label,
            len(group),
            *shares[:2],
            f"{median:.3g} {unit}",
            *cells,
            shares[2],
        ]
        print("|", " | ".join(map(str, row)), "|")
        least, most = dict(bars).get((size, name), (0.0, np.inf))
        if answered.mean() < least:
            missed.append(f"{system} {name}: answered")
        if judged > most or median > dict(most_percent).get((size, name), np.inf):
            missed.append(f"{system} {name}: error")
    print(f"\nWithin twice the uncertainty: {100 * np.mean(within):.1f} % of {len(within):,} answers.")
    if not COVERAGE[0] <= np.mean(within) <= COVERAGE[1]:
        missed.append(f"{title} coverage")
    return missed


@cache
def _critical_temperatures():
    rows = (row for row in read_table(CONSTANTS) if row["constant"] == "critical_temperature")
    return {row["inchikey"]: float(row["value"]) for row in rows}


def _has_gas(state):
    critical = [_critical_temperatures().get(key, np.inf) for key in state["keys"]]
    return min(critical) < state["T"] or state["value"] > _GAS_ABOVE_PA


def report(states):
    def is_predicted(state):
        return state["evidence"] == "predicted"

    # Gas solubilities are stored as bubble points, but activity models are not meant for them.
    gases = [state for state in states if state["property"] == "bubble_pressure" and _has_gas(state)]
    liquids = [state for state in states if state not in gases]
    measured = [state for state in liquids if state["measured"]]
    missed = table("Every drawn state, with predictions", states, bool)
    missed += table(
        f"Without the {len(gases)} bubble points that have a gas", liquids, bool, WITH_PREDICTIONS
    )
    title = "Of those, pure liquids, and mixtures that another paper measured, without predictions"
    missed += table(title, measured, lambda state: not is_predicted(state), EVALUATED, MOST_PERCENT)
    return missed + table("Predictions alone", liquids, is_predicted)


def _train(path, library):
    """Evaluates the training papers, trains predictors on them alone, and loads those into the database."""
    library.mkdir(exist_ok=True)
    for table in ("compounds", "synonyms", "spellings", "ions"):  # names and structures, and no property
        shutil.copy(SHIPPED_LIBRARY / f"{table}.csv", library)
    with thermodb.connect(path) as db:
        db.evaluate(progress=sys.stderr.isatty())
        write_predictors(db, library, library_keys(db, library))
        finish(library, 1)
        put_library(path, library)
        with db._store.write() as connection:  # this library has no sets, so no evaluation is outdated
            connection.exec_driver_sql("DELETE FROM outdated_systems")


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("database", type=Path)
    parser.add_argument("--tune", action="store_true")
    parser.add_argument("--work", type=Path, help="keep the states, the copy and the predictors here")
    options = parser.parse_args()
    warnings.simplefilter("ignore")
    with tempfile.TemporaryDirectory() as scratch:
        work, tested = options.work or Path(scratch), int(options.tune)
        drawn, path, library = (
            work / f"{name}-{tested}{end}"
            for name, end in (("states", ".json"), ("seen", ".sqlite"), ("library", ""))
        )
        if not drawn.exists():
            with thermodb.connect(options.database, read_only=True) as db:
                states = [
                    state
                    for draw in (draw_properties, draw_bubble_points)
                    for state in draw(db, tested, 4 if tested else 2)
                ]
            drawn.write_text(json.dumps(_shared(with_thermo, states)))
        if not path.exists():
            without_papers(options.database, path, {0, tested})
        if not version_in(library):
            _train(path, library)
        states = _shared(partial(answers, path), json.loads(drawn.read_text()))
        (work / f"answers-{tested}.json").write_text(json.dumps(states))
    if missed := report(states):
        sys.exit(f"Missed: {', '.join(missed)}.")


if __name__ == "__main__":
    from scripts.benchmarks import unseen_papers  # other processes find its functions by this name

    unseen_papers.main()
