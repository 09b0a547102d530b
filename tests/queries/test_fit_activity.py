"""NRTL, UNIQUAC and Wilson fitted to a user's bubble points, and set beside them."""

import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import thermo

import thermodb
from tests.report.test_report import table
from thermodb import FitError, InputError, NoDataError
from thermodb.cli import main

PAIR = ["methanol", "water"]
ISOBAR = Path(__file__).with_name("txy-good.csv")
MEASURED = pd.read_csv(ISOBAR)
X = np.linspace(0.05, 0.95, 13)
# The isotherm is so cold that its vapour is ideal to 0.5 %.
T = 298.15
TRUE = {
    "nrtl": ({"b12": 60.0, "b21": 130.0}, {"alpha": 0.47}),
    "wilson": ({"b12": -180.0, "b21": -20.0}, {}),
    "uniquac": ({"b12": 130.0, "b21": -210.0}, {"r1": 1.43, "q1": 1.43, "r2": 0.92, "q2": 1.4}),
}


def gammas(model, values, T, x1):
    """By thermo's own code."""
    b = [[0, values["b12"]], [values["b21"], 0]]
    a = [[0, values.get("a12", 0)], [values.get("a21", 0), 0]]
    state = {"T": T, "xs": [x1, 1 - x1]}
    if model == "nrtl":
        alpha = [[0, values["alpha"]], [values["alpha"], 0]]
        return thermo.NRTL(**state, tau_as=a, tau_bs=b, alpha_cs=alpha).gammas()
    if model == "wilson":
        return thermo.Wilson(**state, lambda_as=a, lambda_bs=b).gammas()
    sizes = {f"{letter}s": [values[f"{letter}1"], values[f"{letter}2"]] for letter in "rq"}
    return thermo.UNIQUAC(**state, **sizes, tau_as=a, tau_bs=b).gammas()


def import_isotherm(lab, folder, model):
    pure = [lab.calculate("vapor_pressure", name, T=T).value.m_as("kPa") for name in PAIR]
    values = TRUE[model][0] | TRUE[model][1]
    partial = np.array([gammas(model, values, T, x) for x in X]) * np.column_stack([X, 1 - X]) * pure
    p = partial.sum(axis=1)
    columns = {"T/K": T, "p/kPa": p.round(4), "x1": X.round(3), "y1": (partial[:, 0] / p).round(4)}
    pd.DataFrame(columns).to_csv(folder / "isotherm.csv", index=False)
    lab.import_files(folder / "isotherm.csv", components=PAIR)


def plain(fit):
    return {name: value.m for name, value in fit.values.items()}


@pytest.fixture(scope="module")
def both(tmp_path_factory):
    """An isobar and an isotherm, from two sources."""
    folder = tmp_path_factory.mktemp("bubble")
    with thermodb.create(folder / "lab.sqlite") as lab:
        lab.import_files(ISOBAR, components=PAIR)
        import_isotherm(lab, folder, "nrtl")
        yield lab


@pytest.mark.parametrize("model", TRUE)
def test_the_parameters_that_made_an_isotherm_are_found(lab, tmp_path, model):
    import_isotherm(lab, tmp_path, model)
    interactions, held = TRUE[model]
    fit = lab.fit(model, "bubble_pressure", PAIR, hold=held)
    assert plain(fit).keys() == {*interactions, *held}
    assert {name: plain(fit)[name] for name in held} == held
    for name, value in interactions.items():
        assert abs(plain(fit)[name] - value) < min(2 * fit.uncertainties[name].m, 25.0)
    for x in (0.1, 0.5, 0.9):
        true = gammas(model, interactions | held, T, x)
        assert gammas(model, plain(fit), T, x) == pytest.approx(true, rel=0.01)
    assert fit.sets[0].status == "validated" and fit.sigma.m_as("kPa") < 0.02


def test_it_is_the_fit_of_the_report(both, tmp_path):
    fit = both.fit("nrtl", "bubble_pressure", PAIR, source="txy-good")
    both.report("txy-good", tmp_path / "report.html")
    reported = table(tmp_path / "report.html", "NRTL").dropna(subset="Value").set_index("Parameter")["Value"]
    assert reported.to_dict() == pytest.approx(plain(fit), rel=1e-6)


def test_a_fit_is_whole(both):
    fit = both.fit("nrtl", "bubble_temperature", PAIR, source="txy-good")
    (fitted,) = fit.sets
    assert (fitted.refit, fitted.evaluated, fitted.source) == (True, False, "txy-good")
    assert fitted.T_range[0] < MEASURED["T/K"].min() and MEASURED["T/K"].max() < fitted.T_range[1]
    assert np.linalg.eigvalsh(fit.covariance).min() > 0
    rows = dict(list(fit.residuals.groupby("property")))
    assert rows["bubble_temperature"]["value"].tolist() == MEASURED["T/K"].tolist()
    assert rows["vapor_mole_fraction"]["value"].tolist() == MEASURED["y1"].tolist()
    assert rows["vapor_mole_fraction"]["residual"].abs().max() < 0.01
    squares = (rows["bubble_temperature"]["residual"] ** 2).sum()
    assert fit.sigma.m_as("K") == pytest.approx((squares / (8 - len(fit.uncertainties))) ** 0.5)
    assert fit.sigma.m_as("K") < 0.2
    assert fit.notes and not fit.warnings
    json.dumps(fit.to_dict(), allow_nan=False)


def test_neither_the_name_nor_the_order_changes_the_set(both):
    held = {"a12": 0.5, "b21": 100.0}
    values = plain(both.fit("nrtl", "bubble_pressure", PAIR, hold=held))
    assert {name: values[name] for name in held} == held and {"b12", "a21"} < values.keys()
    for name in ("bubble_temperature", "vapor_pressure", "boiling_temperature"):
        assert plain(both.fit("nrtl", name, PAIR, hold=held)) == values
    turned = both.fit("nrtl", "bubble_pressure", PAIR[::-1], hold={"a21": 0.5, "b12": 100.0})
    other = str.maketrans("12", "21")
    assert {name.translate(other): value for name, value in plain(turned).items()} == pytest.approx(values)
    assert turned.residuals.query("unit == '1'")["residual"].abs().max() < 0.02


@pytest.mark.parametrize(
    ("selection", "count", "sources"),
    [
        ({}, 21, {"txy-good", "isotherm"}),
        ({"T": "25 °C"}, 13, {"isotherm"}),
        ({"p": "1 atm"}, 8, {"txy-good"}),
        ({"T": (350, None)}, 4, {"txy-good"}),
        ({"x": (0, 0.45), "source": "txy-good"}, 5, {"txy-good"}),
    ],
)
def test_points_are_selected(both, selection, count, sources):
    fit = both.fit("wilson", "bubble_pressure", PAIR, **selection)
    assert set(fit.sources) == sources
    assert fit.sets[0].reported["points"].m == count == len(fit.residuals) / 2


def test_a_range_of_x_follows_the_order_of_the_components(both):
    fit = both.fit("nrtl", "bubble_pressure", PAIR[::-1], x=(0.55, 1), source="txy-good")
    assert fit.sets[0].x_ranges == (pytest.approx((0.45, 1.0)),)


@pytest.mark.parametrize(
    ("arguments", "options", "error", "message"),
    [
        (("nrtl", "density", PAIR), {}, InputError, "Ask for bubble_pressure"),
        (("nrtl", "bubble_pressure", "water"), {}, InputError, "name two compounds"),
        (("nrtl", "bubble_pressure", PAIR), {"terms": 2}, InputError, "does not take terms"),
        (("wilson", "bubble_pressure", PAIR), {"hold": {"alpha": 0.3}}, InputError, "cannot be held"),
        (("uniquac", "bubble_pressure", PAIR), {"hold": {"r1": 0}}, InputError, "above zero"),
        (("nrtl", "bubble_pressure", PAIR), {"hold": {"b12": 1e9}}, FitError, "with b12 held"),
        (("nrtl", "bubble_pressure", PAIR), {"x": 2}, InputError, "from 0 to 1"),
        (("nrtl", "bubble_pressure", PAIR), {"T": 400}, NoDataError, "some at 298.15.*txy-good"),
        (("nrtl", "bubble_pressure", ["ethanol", "water"]), {}, NoDataError, "no bubble points"),
    ],
)
def test_what_cannot_be_fitted(both, arguments, options, error, message):
    with pytest.raises(error, match=message):
        both.fit(*arguments, **options)


def test_a_vapour_that_associates_is_refused(lab, tmp_path):
    (tmp_path / "acid.csv").write_text("x1,y1,T/K,p/kPa\n0.2,0.14,374.2,101.3\n0.5,0.37,377.3,101.3\n")
    lab.import_files(tmp_path / "acid.csv", components=["acetic acid", "water"])
    with pytest.raises(FitError, match="associates in the vapour"):
        lab.fit("nrtl", "bubble_pressure", ["acetic acid", "water"])


def test_one_tie_line_is_too_few(lab, tmp_path):
    (tmp_path / "one.csv").write_text("x1,y1,T/K,p/kPa\n0.3,0.665,351.3,101.3\n")
    lab.import_files(tmp_path / "one.csv", components=PAIR)
    with pytest.raises(FitError, match="Too few points"):
        lab.fit("nrtl", "bubble_pressure", PAIR)


def test_a_set_that_misses_its_points_warns(both):
    fit = both.fit("nrtl", "bubble_pressure", PAIR, hold={"alpha": 50})
    assert fit.sets[0].status == "suspect" and "suspect" in fit.to_dict()["warnings"][0]


def test_a_saved_set_is_listed_served_and_exported(any_lab, tmp_path):
    lab, liquid = any_lab, {"methanol": 0.3, "water": None}
    lab.import_files(ISOBAR, components=PAIR)
    evaluated = lab.equilibrium(liquid, p="1 atm").T
    for _ in range(2):
        fit = lab.fit("nrtl", "bubble_temperature", PAIR, hold={"alpha": 0.4}, save=True)
    (saved,) = lab.parameters("nrtl", PAIR)
    assert saved.to_dict()["values"] == fit.sets[0].to_dict()["values"]
    assert saved.covariance == pytest.approx(fit.sets[0].covariance)
    assert (saved.status, saved.T_range) == (fit.sets[0].status, fit.sets[0].T_range)

    gamma = lab.calculate("activity_coefficient", liquid, T=350, component="water", model="nrtl")
    assert gamma.value.m == pytest.approx(gammas("nrtl", plain(fit), 350, 0.3)[1], rel=1e-9)
    at_third = fit.residuals.query("x_1 == 0.3 and unit == 'K'")["calculated"].item()
    assert lab.equilibrium(liquid, p="101.3 kPa", model="nrtl").T.m == pytest.approx(at_third, abs=1e-6)
    assert evaluated == lab.equilibrium(liquid, p="1 atm").T

    lab.export(tmp_path / "sets.json", model="nrtl")
    (exported,) = json.loads((tmp_path / "sets.json").read_text())["sets"]
    assert exported["values"]["alpha"]["value"] == 0.4 and exported["evaluation"]["steps"]
    with pytest.warns(UserWarning, match="your saved fit to txy-good"):
        model = lab.to_thermo_model(saved, T=350, x=[0.3, 0.7])
    assert model.gammas()[1] == pytest.approx(gamma.value.m)
    with pytest.warns(UserWarning, match="your saved fit to txy-good"):
        lab.export(tmp_path / "aspen.csv", format="aspen", components=PAIR, model="nrtl")
    assert "your saved fit to txy-good" in (tmp_path / "aspen.csv").read_text()

    lab.remove_source("txy-good")
    assert not lab.parameters("nrtl", PAIR)


@pytest.mark.parametrize(
    ("name", "count"),
    [("bubble_pressure", 21), ("vapor_pressure", 13), ("bubble_temperature", 21), ("boiling_temperature", 8)],
)
def test_compare_sets_models_beside_bubble_points(both, name, count):
    compared = both.compare(name, PAIR, models=["nrtl", "wilson"])
    assert len(compared) == count == compared.summary.set_index("model").loc["nrtl", "compared"]
    for row in (compared.iloc[0], compared.iloc[-1]):
        given = {"T": row["T_K"]} if name.endswith("pressure") else {"p": f"{row['p_MPa']} MPa"}
        for model in ("nrtl", "wilson"):
            solved = both.equilibrium({"methanol": row["x_1"], "water": None}, **given, model=model)
            assert row[model] == pytest.approx((solved.p if "T" in given else solved.T).m)


def test_compare_selects_bubble_points(both):
    compared = both.compare("bubble_pressure", PAIR[::-1], T=(350, None), source="txy-good", unit="bar")
    assert compared["x_1"].tolist() == pytest.approx([0.95, 0.9, 0.8, 0.7])
    assert compared["value"].tolist() == pytest.approx([1.013] * 4)


def test_the_command(tmp_path, capsys):
    path = str(tmp_path / "lab.sqlite")
    with thermodb.create(path) as lab:
        lab.import_files(ISOBAR, components=PAIR)
    with pytest.raises(SystemExit) as stop:
        main(["--db", path, "fit", "nrtl", "bubble_pressure", *PAIR, "--hold", "alpha=0.47", "--save"])
    assert not stop.value.code
    assert "b12" in capsys.readouterr().out
    with thermodb.connect(path) as lab:
        assert lab.parameters("nrtl", PAIR)[0].values["alpha"].m == 0.47
