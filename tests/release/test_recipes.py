"""Follows development.md's two recipes on a copy of the package, and uses what they add.

The points are invented. They follow the new models' equations, so those are the reference for every value.
"""

import json
import math
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.export.evaluator import evaluate

ROOT = Path(__file__).parent.parent.parent
# A and B of ln(η / Pa s) = A + B / T³
LAW = {"benzene": (-5.0, 3e7), "cyclohexane": (-5.5, 5e7)}
TEMPERATURES = range(285, 341, 5)
STRAY_K = 310
B12, B21 = 120.0, 190.0  # Margules's, in K

PRINTED_SET = """
[source]
key = "printed2026"

[[tables]]
file = "set.csv"
label = "Table 2"
model = "litovitz"
property = "bulk_viscosity"
units = { T = "K", p = "MPa" }
constants = { component_1 = "1-butanol", T_min = 285, T_max = 340, p = 0.1 }
columns = { A = { unit = "1" }, B = { unit = "K3" } }

[[tables]]
file = "points.csv"
label = "Table 1"
units = { T = "K", p = "MPa" }
constants = { component_1 = "1-butanol", p = 0.1 }
columns = { eta = { property = "bulk_viscosity", unit = "Pa s", relative_uncertainty = 0.01 } }
"""

FURTHER_ROWS = """
Property("molar_enthalpy_of_transition", "kJ/mol", "Δ_trs H", kind="constant", spread=0.01),
Property("excess_molar_internal_energy", "J/mol", "U^E", kind="excess", spread=0.03, floor=5.0),
"""

MARGULES = """
from itertools import product

from thermodb.models.activity.liquid import ActivityModel

MODEL = ActivityModel(
    name="margules",
    equation="G^E/RT = x1 x2 (x2 E12 + x1 E21)",
    gibbs=lambda liquid, E: lambda x: sum(x[i] * x[j] ** 2 * E[i, j] for i, j in E),
    terms=("a", "b", "c"),
    starts=tuple(product((-1.0, 0.3, 2.0), repeat=2)),
    bounds=(-8.0, 20.0),
    binary_steps='''
    g = x1*x2*(x2*E12 + x1*E21)
    ln_gamma1 = x2**2*(E12 + 2*(E21 - E12)*x1)
    ''',
)
"""

SESSION = """
import json, thermodb

pair, liquid = ["benzene", "cyclohexane"], {"benzene": 0.25, "cyclohexane": None}
with thermodb.create("lab.sqlite") as lab:
    for names in (["benzene"], ["cyclohexane"], pair):
        file = "-".join(names)
        assert not lab.import_files(f"{file}.csv", components=names, p="1 atm", source=file).failures
        assert not lab.import_files(f"{file}-p.csv", components=names, source=f"{file}-p").failures
    assert not lab.import_files("printed").failures
    assert not lab.import_files("excess.csv", components=pair, p="1 atm", source="excess").failures
    assert not lab.import_files("enthalpy.csv", components=["benzene"], source="enthalpy").failures

    def calculated(system, **options):
        result = lab.calculate("bulk_viscosity", system, T=312.5, unit="Pa s", **options)
        return [result.value.m, result.evidence, result.model]

    (evaluated,) = lab.parameters(components="benzene", property="bulk_viscosity", evaluated=True)
    fit = lab.fit("litovitz", "bulk_viscosity", "cyclohexane", save=True)
    lab.export("evaluated.json", property="bulk_viscosity", components=pair, evaluated=True)
    lab.export("sets.json", model="litovitz")
    lab.export("points.csv", property="bulk_viscosity", components="benzene")
    activity = lab.fit("margules", "bubble_pressure", pair)
    lab.export("activity.json", model="margules", components=pair, evaluated=True)
    lab.plot("bulk_viscosity", "benzene")
    points = lab.points("bulk_viscosity", "benzene")
    answers = {
        "package": thermodb.__file__,
        "flagged": points.loc[points["status"] != "ok", "T_K"].tolist(),
        "equation": evaluated.model,
        "pure": calculated("benzene"),
        "mixture": calculated({"benzene": 0.4, "cyclohexane": None}),
        "printed": calculated("1-butanol"),
        "saved": calculated("cyclohexane", model="litovitz"),
        "fit": [fit.values["A"].m, fit.values["B"].m_as("K**3")],
        "bubble": lab.calculate("bubble_pressure", liquid, T=320, model="margules").value.m_as("kPa"),
        "margules": [activity.values[name].m_as("K") for name in ("b12", "b21")],
        "excess": lab.calculate("excess_molar_internal_energy", liquid, T=300).value.m_as("J/mol"),
        "constant": lab.calculate("molar_enthalpy_of_transition", "benzene").value.m_as("J/mol"),
    }
print(json.dumps(answers))
"""


def viscosity(T, **x):
    """In Pa s. A mixture is Arrhenius's, with Grunberg and Nissan's term."""
    ideal = sum(share * (LAW[name][0] + LAW[name][1] / T**3) for name, share in x.items())
    return math.exp(ideal - 0.4 * x.get("benzene", 0) * x.get("cyclohexane", 0))


def ln_gamma1(x1, T, b12=B12, b21=B21):
    return (1 - x1) ** 2 * (b12 + 2 * (b21 - b12) * x1) / T


def bubble_pressure(x1, T):
    """In kPa, by Raoult's law with Margules's activity coefficients."""
    pure = [101.325 * math.exp(10.8 * (1 - boiling / T)) for boiling in (353.2, 353.9)]
    return (
        x1 * math.exp(ln_gamma1(x1, T)) * pure[0]
        + (1 - x1) * math.exp(ln_gamma1(1 - x1, T, B21, B12)) * pure[1]
    )


def insert(file, before, text):
    source = file.read_text("utf-8")
    assert source.count(before) == 1
    file.write_text(source.replace(before, text + before), "utf-8")


def follow_the_recipes(folder):
    page = (ROOT / "docs/reference/development.md").read_text("utf-8")
    row, model = re.findall(r"```python\n(.*?)```", page[page.index("## Adding a property") :], re.DOTALL)
    row = row[row.index("Property(") : row.rindex("),") + 2] + FURTHER_ROWS
    package = shutil.copytree(ROOT / "thermodb", folder / "thermodb")
    for data in ("seeds", "migrations"):
        shutil.copytree(ROOT / data, folder / data, ignore=shutil.ignore_patterns("library"))
    insert(package / "core/properties.py", ")\n# fmt: on", row)
    (package / "models/pure/litovitz.py").write_text(model, "utf-8")
    (package / "models/activity/margules.py").write_text(MARGULES, "utf-8")
    insert(package / "models/registry.py", ")\n\nFORMS", '    "pure.litovitz",\n    "activity.margules",\n')


def write_tables(folder):
    def write(name, header, rows):
        (folder / name).write_text("\n".join([header, *(",".join(map(str, row)) for row in rows)]), "utf-8")

    for name in LAW:
        stray = {STRAY_K: 1.5} if name == "benzene" else {}
        rows = [(T, round(1e3 * viscosity(T, **{name: 1}) * stray.get(T, 1), 3)) for T in TEMPERATURES]
        write(f"{name}.csv", "T/K,volume viscosity (mPa s)", rows)
        rows = [(T, round(bubble_pressure(float(name == "benzene"), T), 3)) for T in TEMPERATURES]
        write(f"{name}-p.csv", "T/K,vapor pressure (kPa)", rows)
    rows = [(320, n / 10, round(bubble_pressure(n / 10, 320), 3)) for n in range(1, 10)]
    write("benzene-cyclohexane-p.csv", "T/K,x1,vapor pressure (kPa)", rows)
    states = [(T, n / 10) for T in (300, 312.5, 325) for n in (1, 3, 5, 7, 9)]
    rows = [(T, x, round(1e3 * viscosity(T, benzene=x, cyclohexane=1 - x), 3)) for T, x in states]
    write("benzene-cyclohexane.csv", "T/K,x1,bulk viscosity (cP)", rows)
    write("excess.csv", "T/K,x1,U^E (J/mol)", [(300, n / 10, 30 * n * (10 - n)) for n in range(1, 10)])
    write("enthalpy.csv", "T/K,p/kPa,molar enthalpy of transition (kJ/mol)", [(278.7, 101.3, 9.87)])
    (folder / "printed").mkdir()
    (folder / "printed/source.toml").write_text(PRINTED_SET, "utf-8")
    write("printed/set.csv", "A,B", [LAW["benzene"]])
    write("printed/points.csv", "T,eta", [(T, round(viscosity(T, benzene=1), 6)) for T in TEMPERATURES])


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("recipes")


@pytest.fixture(scope="module")
def answers(folder, module_without_library):
    follow_the_recipes(folder)
    write_tables(folder)
    environment = os.environ | {"THERMODB_CACHE_DIR": os.fspath(folder / "cache")}
    done = subprocess.run(
        [sys.executable, "-c", SESSION], cwd=folder, env=environment, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    answers = json.loads(done.stdout)
    assert Path(answers["package"]).is_relative_to(folder)
    return answers


def exported(folder, name):
    return json.loads((folder / name).read_text("utf-8"))["sets"]


def test_a_new_property_is_imported_and_screened(answers, folder):
    assert answers["flagged"] == [STRAY_K]
    assert (folder / "points.csv").read_text("utf-8").count("bulk_viscosity") == len(TEMPERATURES)


def test_a_new_property_is_evaluated_with_a_new_model_and_calculated(answers):
    assert answers["equation"] == "litovitz"
    assert answers["pure"][:2] == [pytest.approx(viscosity(312.5, benzene=1), rel=1e-3), "measured"]
    mixture = viscosity(312.5, benzene=0.4, cyclohexane=0.6)
    assert answers["mixture"][:2] == [pytest.approx(mixture, rel=2e-3), "measured"]


def test_a_new_excess_property_and_a_new_constant_are_evaluated_and_calculated(answers):
    assert answers["excess"] == pytest.approx(3000 * 0.25 * 0.75, rel=1e-3)
    assert answers["constant"] == pytest.approx(9870)


def test_a_new_model_is_fitted_and_its_sets_are_served(answers):
    assert answers["fit"] == pytest.approx(LAW["cyclohexane"], rel=1e-3)
    assert answers["saved"][::2] == [pytest.approx(viscosity(312.5, cyclohexane=1), rel=1e-3), "litovitz"]
    assert answers["printed"][::2] == [pytest.approx(viscosity(312.5, benzene=1), rel=1e-12), "litovitz"]


def test_the_exported_steps_give_the_new_property(answers, folder):
    sets = {entry["components"][0]["name"]: entry for entry in exported(folder, "sets.json")}
    assert sets["1-butanol"]["status"] == "validated"  # by the audit, against its paper's points
    for name, answer in (("1-butanol", "printed"), ("cyclohexane", "saved")):
        assert evaluate(sets[name], T=312.5)["bulk_viscosity"] == pytest.approx(answers[answer][0])
    (pair,) = exported(folder, "evaluated.json")
    steps = evaluate(pair, T=312.5, p=101325.0, x1=0.4, x2=0.6)
    assert steps["bulk_viscosity"] == pytest.approx(answers["mixture"][0])


def test_a_new_activity_model_is_evaluated_fitted_and_exported(answers, folder):
    assert answers["bubble"] == pytest.approx(bubble_pressure(0.25, 320), rel=1e-3)
    assert answers["margules"] == pytest.approx([B12, B21], rel=0.01)
    (entry,) = exported(folder, "activity.json")
    assert evaluate(entry, T=320.0, x1=0.25)["ln_gamma1"] == pytest.approx(ln_gamma1(0.25, 320), rel=0.01)
