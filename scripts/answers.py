"""Records a few thousand varied answers, to show which of them a change of the code alters.

    python scripts/answers.py record before.jsonl     # on the old code
    python scripts/answers.py compare before.jsonl    # on the new code

It uses the public interface alone, so it also runs on an earlier release.
"""

import argparse
import json
import math
import random
import warnings
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pandas as pd

import thermodb

Question = tuple[str, str, list[Any], dict[str, Any]]  # its group, the method, and the arguments

SOLVENTS = (
    "water|methanol|ethanol|1-propanol|2-propanol|1-butanol|acetone|toluene|benzene|cyclohexane|heptane|"
    "ethyl acetate|acetonitrile|1,4-dioxane|chlorobenzene|ethylene glycol|dimethyl sulfoxide|hexylamine|"
    "diethylamine|tetrahydrofuran|acetic acid|decane|N-methylformamide|[bmim][BF4]"
)
FITTED = (
    "density viscosity vapor_pressure speed_of_sound refractive_index surface_tension molar_heat_capacity "
    "thermal_conductivity relative_permittivity excess_molar_enthalpy"
)
DERIVED = (
    "molar_volume isothermal_compressibility isentropic_compressibility thermal_expansion molar_refraction "
    "kinematic_viscosity specific_heat_capacity molar_enthalpy_of_vaporization kirkwood_factor "
    "molar_susceptibility dipole_moment normal_boiling_temperature critical_temperature reduction_volume"
)
OF_MIXTURES = (
    "excess_molar_volume excess_molar_gibbs_energy bubble_pressure dew_temperature excess_refractive_index "
    "partial_molar_volume activity_coefficient pfp_interaction_parameter"
)
NUMBERS = ("value", "uncertainty")
RELATIVE_TOLERANCE = {"uncertainty": 1e-4}  # it uses finite differences; all else must agree to 1e-7


def _mixture(names: list[str], draw: random.Random) -> Any:
    amounts = [draw.uniform(0.05, 1.0) for _ in names]
    fractions = [round(amount / sum(amounts), 4) for amount in amounts[:-1]]
    return dict(zip(names, [*fractions, None], strict=True)) if fractions else names[0]


def _components(row: Any) -> list[str]:
    return [name for name in (row.component_1, row.component_2, row.component_3) if isinstance(name, str)]


def _measured(db: thermodb.Database, draw: random.Random) -> Iterator[Question]:
    """States in and around the ranges of the library's datasets."""
    for prop in FITTED.split():
        datasets = db.datasets(prop).dropna(subset="T_min_K")
        for row in datasets.sample(110, random_state=1).itertuples():
            state = {"T": round(draw.uniform(row.T_min_K - 10, row.T_max_K + 10), 2)}
            if row.p_max_MPa > 1:
                state["p"] = f"{draw.uniform(row.p_min_MPa, row.p_max_MPa):.3f} MPa"
            options = {"extrapolate": draw.random() < 0.3, "predict": draw.random() < 0.6}
            yield "library", "calculate", [prop, _mixture(_components(row), draw)], state | options


def _everyday(draw: random.Random) -> Iterator[Question]:
    solvents, properties = SOLVENTS.split("|"), [*FITTED.split(), *DERIVED.split()]
    for size, count in ((1, 600), (2, 600), (3, 120), (5, 20)):
        for _ in range(count):
            names = draw.sample(solvents[: 24 if size < 3 else 12], size)
            prop = draw.choice(properties + OF_MIXTURES.split() if size > 1 else properties)
            options: dict[str, Any] = {"T": draw.choice([298.15, round(draw.uniform(270, 400), 2)])}
            if draw.random() < 0.25:
                options["p"] = f"{draw.uniform(1, 80):.1f} MPa"
            if prop in ("partial_molar_volume", "activity_coefficient"):
                options["component"] = names[0]
            options["extrapolate"] = draw.random() < 0.3
            yield "everyday", "calculate", [prop, _mixture(names, draw)], options


def _papers(db: thermodb.Database, draw: random.Random) -> Iterator[Question]:
    """States from the five curated papers, asked by default, by source or by model."""
    models = db.systems().set_index("system")["models"].dropna().to_dict()
    for row in db.points().dropna(subset="T_K").sample(400, random_state=1).itertuples():
        names = _components(row)
        fractions = [row.x_1, row.x_2, row.x_3][: len(names) - 1]
        if not all(map(math.isfinite, fractions)):
            continue
        options = {"T": row.T_K + draw.choice([0, 0, 2.5]), "p": f"{row.p_MPa if row.p_MPa > 0 else 0.1} MPa"}
        if isinstance(row.component, str):
            options["component"] = row.component
        named = [{"model": model} for model in models.get(" + ".join(names), "").split(", ") if model]
        options |= draw.choice([{}, {"source": row.source}, *named])
        yield (
            "papers",
            "calculate",
            [row.property, dict(zip(names, [*fractions, None], strict=True))],
            options,
        )
    for model, prop, names in (
        ("tait", "density", ["benzene"]),
        ("owen_brinkley", "relative_permittivity", ["cyclohexane"]),
        ("redlich_kister", "excess_molar_volume", ["1,4-dioxane", "2-propanol"]),
        ("pfp", "excess_molar_volume", ["1,4-dioxane", "2-propanol"]),
        ("mlir", "density", ["hexylamine"]),
    ):
        yield "fits", "fit", [model, prop, names], {}


def _equilibria(draw: random.Random) -> Iterator[Question]:
    solvents = SOLVENTS.split("|")[:15]
    for _ in range(150):
        mixture = _mixture(draw.sample(solvents, draw.choice([2, 2, 2, 3])), draw)
        state = draw.choice([{"T": 330.0}, {"p": "1 atm"}, {"p": "40 kPa", "given": "vapor"}])
        yield "equilibria", "equilibrium", [mixture], state
    for _ in range(15):
        yield "equilibria", "azeotropes", [draw.sample(solvents, 2)], {"p": "1 atm"}
        yield "equilibria", "liquid_split", [["water", draw.choice(solvents[1:])]], {"T": 300.0}


def _lookups(draw: random.Random) -> Iterator[Question]:
    spellings = [
        "CO",
        "H2O",
        "108-88-3",
        "THF",
        "DME",
        "propanol",
        "tolune",
        "[emim][NTf2]",
        "C6H12",
        "PEG 400",
    ]
    for name in [*SOLVENTS.split("|"), *spellings]:
        yield "lookups", "compound", [name], {}
    for _ in range(25):
        names = draw.sample(SOLVENTS.split("|"), draw.choice([1, 2]))
        yield "lookups", "parameters", [None, names], {"evaluated": True}
        yield "lookups", "datasets", ["viscosity", names], {}
    for method in ("sources", "errata", "samples", "audit"):
        yield "lookups", method, [], {}
    yield "lookups", "systems", [["hexylamine"]], {}
    yield "lookups", "sources", [], {"author": "Coquelet"}
    yield "lookups", "errata", ["j.fluid.2006.02.023"], {}
    yield "lookups", "compare", ["density", "hexylamine"], {}


def questions(db: thermodb.Database) -> list[Question]:
    draw = random.Random(1)
    return [*_measured(db, draw), *_everyday(draw), *_papers(db, draw), *_equilibria(draw), *_lookups(draw)]


def _plain(answer: Any) -> Any:
    if isinstance(answer, pd.DataFrame):
        return json.loads(answer.to_json(orient="records", double_precision=15))
    if isinstance(answer, list):
        return [_plain(part) for part in answer]
    if isinstance(answer, thermodb.Compound):
        return {name: value for name, value in vars(answer).items() if name != "id"}
    return answer.to_dict()


def answer_to(db: thermodb.Database, question: Question) -> Any:
    _, method, arguments, options = question
    try:
        return json.loads(json.dumps(_plain(getattr(db, method)(*arguments, **options)), default=str))
    except thermodb.ThermoDBError as error:
        return {"error": type(error).__name__, "message": str(error)}


def differences(old: Any, new: Any, path: tuple[str, ...] = ()) -> Iterator[tuple[tuple[str, ...], Any, Any]]:
    """Where two answers differ. A key that the old one lacks is an addition, and no difference."""
    if path and path[-1] in ("notes", "message"):
        if old != new:
            yield path, old, new
    elif isinstance(old, dict) and isinstance(new, dict) and ("error" in old) == ("error" in new):
        for key in old:
            yield from differences(old[key], new.get(key), (*path, key))
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for place, pair in enumerate(zip(old, new, strict=True)):
            yield from differences(*pair, (*path, str(place)))
    elif isinstance(old, float) and isinstance(new, float):
        tolerance = max(RELATIVE_TOLERANCE.get(key, 1e-7) for key in ("", *path))
        both_missing = math.isnan(old) and math.isnan(new)
        if not (both_missing or math.isclose(old, new, rel_tol=tolerance, abs_tol=1e-13)):
            yield path, old, new
    elif old != new:
        yield path, old, new


def _brief(answer: Any) -> str:
    if isinstance(answer, dict) and ("value" in answer or "error" in answer):
        answer = {key: answer[key] for key in (*NUMBERS, "evidence", "message") if key in answer}
    return f"{answer!s:.300}"


def compare(db: thermodb.Database, lines: list[str], wording: bool) -> int:
    """Prints each answer that has changed, and returns their number."""
    changed: Counter[str] = Counter()
    for question, old in map(json.loads, lines):
        all_differences = list(differences(old, answer_to(db, question)))
        shown = [
            item for item in all_differences if wording or item[0][-1:] not in (("notes",), ("message",))
        ]
        changed[
            "in wording alone" if all_differences and not shown else "changed" if shown else "the same"
        ] += 1
        for path, before, after in shown[:2]:
            print(*question, f"\n    {'.'.join(path)}: {_brief(before)} -> {_brief(after)}")
    print(", ".join(f"{count:,} {kind}" for kind, count in changed.items()))
    return changed["changed"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("action", choices=("record", "compare"))
    parser.add_argument("file", type=Path)
    parser.add_argument(
        "--only", default="", help="compare the questions that hold this text, such as a group"
    )
    parser.add_argument("--every", type=int, default=1, metavar="N", help="compare every Nth question")
    parser.add_argument("--wording", action="store_true", help="also show changed notes and messages")
    options = parser.parse_args()
    warnings.simplefilter("ignore")
    db = thermodb.connect()
    if options.action == "record":
        with options.file.open("w", encoding="utf-8") as file:
            for question in questions(db):
                print(json.dumps([question, answer_to(db, question)]), file=file)
        return
    lines = options.file.read_text(encoding="utf-8").splitlines()
    chosen = [line for line in lines if options.only in json.dumps(json.loads(line)[0])][:: options.every]
    raise SystemExit(1 if compare(db, chosen, options.wording) else 0)


if __name__ == "__main__":
    main()
