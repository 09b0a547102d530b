import json
from importlib.resources import files

import jsonschema
import numpy as np
import pytest

import thermodb
from tests.export.evaluator import evaluate
from thermodb.models.model import Model
from thermodb.models.registry import FORMS
from thermodb.output.export import Wanted, export

pytestmark = pytest.mark.filterwarnings("ignore:Left out", "ignore:Wrote .* with no evaluation")

SCHEMA = json.loads(files("thermodb.output.export.parameters").joinpath("schema.json").read_text())
DIOXANE, IPA, TCE = "1,4-dioxane", "2-propanol", "1,1,2,2-tetrachloroethane"
VE = "excess_molar_volume"


@pytest.fixture
def exported(db, tmp_path):
    def read(database=db, **selection):
        count = database.export(tmp_path / "sets.json", **selection)
        content = json.loads((tmp_path / "sets.json").read_text(encoding="utf-8"))
        jsonschema.validate(content, SCHEMA)
        assert count == len(content["sets"])
        return content["sets"]

    return read


def names(entry):
    return [component["name"] for component in entry["components"]]


def test_the_schema_is_valid_and_refuses_a_set_without_its_citation_or_units(db, tmp_path):
    jsonschema.Draft202012Validator.check_schema(SCHEMA)
    db.export(tmp_path / "sets.json", model="cibulka", T=288.15)
    for damage in (
        lambda entry: entry.pop("source"),
        lambda entry: entry.pop("evaluation"),
        lambda entry: entry["values"]["B0"].pop("unit"),
        lambda entry: entry["evaluation"]["requires"]["binary_12"].pop("status"),
    ):
        content = json.loads((tmp_path / "sets.json").read_text(encoding="utf-8"))
        damage(content["sets"][0])
        with pytest.raises(jsonschema.ValidationError):
            jsonschema.validate(content, SCHEMA)


def test_every_model_has_steps():
    assert [name for name, model in FORMS.items() if type(model).recipe is Model.recipe] == []


def test_every_bundled_set_evaluates_to_finite_numbers(db, exported):
    sets = exported(include_suspect=True, include_rejected=True)
    assert len(sets) == len(db.parameters())
    for entry in sets:
        # The one LIR set that has no liquid root is rejected for that.
        if not entry["evaluation"] or (entry["model"], entry["status"]) == ("mlir", "rejected"):
            continue
        state = {"T": entry["range"]["T_K"][1], "p": entry["range"]["p_MPa"][1] * 1e6, "x2": 0.0}
        state |= {"eps": 17.5, "n_D": 1.4, "V_m": 9e-5}
        for x1 in (0.0, 0.3, 1.0):
            inputs = {name: (state | {"x1": x1})[name] for name in entry["evaluation"]["inputs"]}
            found = evaluate(entry, **inputs)
            assert all(np.isfinite(found[name]) for name in entry["evaluation"]["results"])


def test_only_group_predictions_that_calculate_refuses_have_no_steps(db, exported):
    bare = [entry for entry in exported(include_suspect=True) if not entry["evaluation"]]
    assert ["ethanol", "butylamine"] in map(names, bare)  # the groups put ethanol 17 % too low
    for entry in bare:
        with pytest.raises(thermodb.NoDataError, match="group contribution method holds for"):
            db.function("density", names(entry), model=entry["model"])


def test_tait_gives_the_measured_density_of_benzene(exported):
    (entry,) = exported(model="tait", components="benzene", T="25 °C")
    assert evaluate(entry, p=70.01e6)["density"] == pytest.approx(920.3, abs=0.05)  # Kashiwagi, Table 3
    assert entry["log_base"] == 10
    assert entry["values"]["B"] == {
        "value": 88.5,
        "unit": "MPa",
        "uncertainty": None,
        "si": 88.5e6,
        "si_unit": "Pa",
    }
    assert entry["evaluation"]["results"]["density"] == {"si_unit": "kg/m3"}
    assert entry["source"]["key"] == "kashiwagi1980"
    assert "mean_deviation" in entry["reported"]


@pytest.mark.parametrize("model", ["pressure_polynomial", "owen_brinkley"])
def test_permittivity_equations_give_the_measured_value_of_cyclohexane(exported, model):
    entries = exported(model=model, components="cyclohexane", T=298.15)
    assert entries
    for entry in entries:
        found = evaluate(entry, p=6.96e6)["relative_permittivity"]
        assert found == pytest.approx(2.0241, abs=1e-3)  # Kashiwagi, Table 1; it is 2.0150 at 0.1 MPa


@pytest.mark.parametrize(("components", "x1"), [([DIOXANE, TCE], 0.25), ([TCE, DIOXANE], 0.75)])
def test_redlich_kister_in_either_order_gives_the_measured_volume(exported, components, x1):
    (entry,) = exported(model="redlich_kister", components=components, T=288.15)
    assert names(entry) == components
    assert evaluate(entry, x1=x1)[VE] == pytest.approx(-0.208e-6, abs=0.005e-6)  # Benabida, Table 2


@pytest.mark.parametrize("order", [[DIOXANE, IPA, TCE], [TCE, DIOXANE, IPA], [IPA, DIOXANE, TCE]])
def test_cibulka_brings_its_binaries_and_gives_the_measured_volume(exported, order):
    (entry,) = exported(model="cibulka", components=order, T=288.15)
    x = {DIOXANE: 0.167, IPA: 0.500, TCE: 0.333}
    found = evaluate(entry, x1=x[order[0]], x2=x[order[1]])[VE]
    assert found == pytest.approx(-0.334e-6, abs=2 * 0.017e-6)  # Benabida, Table 6, with Table 7's sigma
    assert names(entry["evaluation"]["requires"]["binary_23"]) == order[1:]


@pytest.mark.parametrize("components", [[DIOXANE, TCE], [TCE, DIOXANE]])
def test_pfp_gives_the_contributions_of_table_9(exported, components):
    (entry,) = exported(model="pfp", components=components)
    found = evaluate(entry, x1=0.5)
    parts = [found[name] * 1e6 for name in (VE, "interaction", "free_volume", "internal_pressure")]
    assert parts == pytest.approx([-0.261, -0.260, 0.016, 0.014], abs=0.003)


@pytest.mark.parametrize(
    ("components", "measured"), [(["methanol", "diethylamine"], -4581), (["butylamine", "1-propanol"], -2870)]
)
def test_eras_is_near_the_measured_equimolar_enthalpy(exported, components, measured):
    (entry,) = exported(model="eras", components=components, T=298.15, include_suspect=True)
    assert evaluate(entry, x1=0.5)["excess_molar_enthalpy"] == pytest.approx(measured, rel=0.04)


@pytest.mark.parametrize("model", ["mlir", "mlir_groups"])
def test_the_lir_gives_the_measured_density_of_hexylamine(exported, model):
    entry = exported(model=model, components="hexylamine", property="density", T=303.15)[0]
    # From 10.1016/j.jct.2008.01.006, against which Kalantar's largest deviation is 1.05 %.
    assert evaluate(entry, T=303.15, p=1e5)["density"] == pytest.approx(756.2, rel=0.0105)
    assert entry["evaluation"]["constants"]["n"]["si"] == 6


def test_kirkwood_frohlich_gives_the_papers_excess_factor(exported):
    # 1-Butanol + hexylamine at φ1 = 0.5, from Hevia's Tables 2 and 6, without its small excess volume.
    alcohol, amine = (
        exported(model="kirkwood_frohlich", components=c)[0] for c in ("1-butanol", "hexylamine")
    )
    squares = [entry["values"]["mu"]["si"] ** 2 for entry in (alcohol, amine)]
    alcohol["values"]["mu"]["si"] = (0.5914 * squares[0] + 0.4086 * squares[1]) ** 0.5
    ideal, real = (
        evaluate(alcohol, T=298.15, eps=eps, n_D=n, V_m=108.77e-6)["kirkwood_factor"]
        for eps, n in ((10.7245, 1.40651), (10.7245 - 1.424, 1.40651 + 0.0043))
    )
    assert real - ideal == pytest.approx(-0.421, abs=0.02)


@pytest.mark.filterwarnings("ignore:The excess_molar_[a-z_]+ is suspect")
@pytest.mark.parametrize("model", ["eras", "pfp", "cibulka", "redlich_kister"])
def test_the_steps_of_a_mixture_agree_with_calculate_in_reversed_order(db, exported, model):
    systems = {one.components[::-1] for one in db.parameters(model) if len(one.components) > 1}
    assert systems
    for components in systems:
        for entry in exported(model=model, components=components, include_suspect=True):
            x = {"x1": 0.3, "x2": 0.2} if model == "cibulka" else {"x1": 0.3}
            found, T = evaluate(entry, **x), entry["range"]["T_K"][0]
            for name in entry["evaluation"]["results"]:
                ours = db.function(name, components, model=model)(T, 101325.0, *x.values())
                assert found[name] == pytest.approx(ours, rel=1e-8, abs=0), (components, name, T)


@pytest.mark.filterwarnings("ignore:The [a-z_]+ is extrapolated")
@pytest.mark.parametrize("model", ["tait", "mlir", "mlir_groups"])
def test_the_steps_of_a_density_agree_with_calculate(db, exported, model):
    compared = 0
    for entry in filter(lambda entry: entry["evaluation"], exported(model=model)):
        present = {c: x for c, x in zip(names(entry), entry["range"]["x"] or [1], strict=True) if x}
        state = {"T": entry["range"]["T_K"][0], "p": 2e7}
        found = evaluate(entry, **{name: state[name] for name in entry["evaluation"]["inputs"]})
        for name in entry["evaluation"]["results"]:
            ours = db.function(name, list(present), model=model, extrapolate=True)
            x = list(present.values())[:-1]
            assert found[name] == pytest.approx(ours(*state.values(), *x), rel=1e-5, abs=0), (present, name)
            compared += 1
    assert compared > 20


def test_suspect_and_rejected_sets_are_left_out_and_reported_unless_asked_for(db, exported, tmp_path):
    def statuses(sets):
        evaluations = [entry["evaluation"] for entry in sets if entry["evaluation"]]
        required = [other for evaluation in evaluations for other in evaluation["requires"].values()]
        return {entry["status"] for entry in sets + required}

    assert statuses(exported()) == {"validated", "unchecked"}
    assert statuses(exported(include_suspect=True)) == {"validated", "unchecked", "suspect"}
    assert statuses(exported(include_rejected=True)) == {"validated", "unchecked", "rejected"}
    notices = []
    export(db._engine, tmp_path / "c.json", None, Wanted(model="cibulka"), notices.append)
    assert notices == json.loads((tmp_path / "c.json").read_text(encoding="utf-8"))["notices"]
    assert "3 parameter sets with the status rejected" in notices[0]
    with pytest.raises(thermodb.NoDataError, match="include_rejected"):
        db.export(tmp_path / "none.json", model="mlir", components="2-aminobutane")


def test_pressure_selects_the_sets_whose_range_has_it(exported):
    sets = exported(model="tait", p="1000 bar")
    assert 0 < len(sets) < 15
    assert all(entry["range"]["p_MPa"][1] >= 100 for entry in sets)


@pytest.mark.parametrize(("T", "fitted"), [(288.15, ["A0", "A1", "A2", "A3"]), (298.15, ["A0", "A1"])])
def test_the_covariance_of_a_refit_gives_one_variance_in_either_order(exported, T, fitted):
    variances = []
    for components, x1 in (([DIOXANE, IPA], 0.2), ([IPA, DIOXANE], 0.8)):
        (entry,) = exported(model="redlich_kister", components=components, T=T)
        order, matrix = entry["covariance"]["names"], np.array(entry["covariance"]["si"])
        stated = [entry["values"][name]["uncertainty"] * 1e-6 for name in order]
        assert np.sqrt(np.diag(matrix)) == pytest.approx(stated, rel=1e-9, abs=0)
        assert order == fitted  # at 298.15 K, A2 and A3 are held
        slopes = np.array([x1 * (1 - x1) * (2 * x1 - 1) ** int(name[1:]) for name in order])
        variances.append(slopes @ matrix @ slopes)
    assert variances[0] == pytest.approx(variances[1], rel=1e-9, abs=0)


def one_set(model, constants, columns, property=None):
    """The arguments of `add_paper` for a paper with one parameter set."""
    head = f'model = "{model}"\n' + (f'property = "{property}"\n' if property else "")
    units = "".join(f'{name} = {{ unit = "{unit}" }}\n' for name, (_, unit) in columns.items())
    tables = (
        f'[[tables]]\nfile = "set.csv"\nlabel = "Table 1"\n{head}units = {{ T = "K", p = "MPa" }}\n'
        f"constants = {{ p = 0.1, {constants} }}\n[tables.columns]\n{units}"
    )
    row = ",".join(str(value) for value, _ in columns.values())
    return {"tables": tables, "files": {"set.csv": f"{','.join(columns)}\n{row}\n"}}


def test_a_set_whose_companions_are_missing_is_written_without_steps_and_reported(lab, add_paper, exported):
    system = 'T = 298.15, component_1 = "benzene", component_2 = "hexane"'
    add_paper(**one_set("pfp", system, {"chi12": (30, "MPa")}))
    with pytest.warns(UserWarning, match="no evaluation: madeup Table 1 row 1 .no pfp sets of its pure"):
        (entry,) = exported(lab, source="madeup")
    assert entry["evaluation"] is None


def test_eras_pure_sets_of_another_temperature_are_moved_and_say_so(lab, add_paper, exported):
    system = 'T = 300.0, component_1 = "ethanol", component_2 = "hexane", variant = "self_association"'
    zero = {"K_AB": (0, "1"), "delta_h_AB": (0, "J/mol"), "delta_v_AB": (0, "cm3/mol")}
    add_paper(**one_set("eras", system, zero | {"X_AB": (7, "MPa")}))
    (entry,) = exported(lab, source="madeup", include_suspect=True)
    ethanol = entry["evaluation"]["requires"]["A"]
    assert 267 < ethanol["values"]["K"]["value"] < 317  # Funke, Table 1, at 303.15 and 298.15 K
    assert "Not as printed" in ethanol["status_reason"]
    ours = lab.calculate(VE, {"ethanol": 0.3, "hexane": None}, T=300, source="madeup", unit="m3/mol")
    assert evaluate(entry, x1=0.3)[VE] == pytest.approx(ours.value.m, rel=1e-8, abs=0)


@pytest.mark.parametrize(
    ("model", "intercept", "slope", "expected"),
    [
        ("permittivity_density", 0.5, (2, "cm3/g"), 2.1),
        ("reciprocal_permittivity_density", 0.1, (0.32, "g/cm3"), 2.0),
    ],
)
def test_lines_against_density(lab, add_paper, exported, model, intercept, slope, expected):
    columns = {"intercept": (intercept, "1"), "slope": slope}
    add_paper(**one_set(model, 'T = 298.15, component_1 = "hexane"', columns, "relative_permittivity"))
    (entry,) = exported(lab, source="madeup", include_suspect=True)
    assert evaluate(entry, rho=800.0)["relative_permittivity"] == pytest.approx(expected)


def test_a_printed_antoine_set_is_served_and_exported(lab, add_paper, exported):
    # Hexane's row of chemicals' Psat_data_AntoinePoling; it boils at 341.9 K.
    columns = {"A": (9.00139, "1"), "B": (1170.875, "K"), "C": (-48.833, "K")}
    add_paper(
        **one_set("antoine", 'T_min = 254, T_max = 365, component_1 = "hexane"', columns, "vapor_pressure")
    )
    (entry,) = exported(lab, source="madeup")
    served = lab.calculate("vapor_pressure", "hexane", T=341.9, source="madeup", unit="Pa").value.m
    assert [served, evaluate(entry, T=341.9)["vapor_pressure"]] == pytest.approx([101325] * 2, rel=2e-3)


@pytest.mark.parametrize(
    ("model", "columns", "cause"),
    [
        ("constant", {"A": (1, "mPa s")}, "belongs to evaluations"),
        ("dippr101", {"A": (1, "1"), "B": (1, "K"), "D": (1, "1")}, "needs a value for E"),
    ],
)
def test_a_seed_folder_with_an_unusable_set_is_refused(add_paper, model, columns, cause):
    with pytest.raises(thermodb.ThermoDBError, match=cause):
        add_paper(**one_set(model, 'T = 298.15, component_1 = "hexane"', columns, "viscosity"))
