"""Refits of the papers' points must give back the papers' parameters."""

import json

import numpy as np
import pytest

import thermodb

TCE = "1,1,2,2-tetrachloroethane"
VOLUME = "excess_molar_volume"
TERNARY = ["1,4-dioxane", "2-propanol", TCE]
PAIR = ["benzene", "cyclohexane"]


def test_redlich_kister_with_the_f_test(db):
    fit = db.fit("redlich_kister", VOLUME, ["2-propanol", TCE], T=298.15)
    printed = {"A0": -0.707, "A1": -1.790, "A2": -0.846, "A3": -1.149}
    assert list(fit.values) == list(fit.covariance) == list(printed)
    for name, value in printed.items():
        assert abs(fit.values[name].m - value) < fit.uncertainties[name].m
        assert fit.covariance[name][name] == pytest.approx(fit.uncertainties[name].m ** 2)
    assert round(fit.sigma.m_as("cm^3/mol"), 3) == 0.005
    assert np.sqrt((fit.residuals["residual"] ** 2).sum() / (13 - 4)) == pytest.approx(fit.sigma.m)
    assert fit.published["agrees"].all()
    assert json.loads(json.dumps(fit.to_dict(), allow_nan=False))["sources"] == ["benabida2019"]


@pytest.mark.parametrize("alkanol", ["methanol", "1-propanol", "1-butanol", "1-pentanol", "1-heptanol"])
def test_hevias_permittivity_fits_come_back(db, alkanol):
    arguments = ("redlich_kister", "excess_relative_permittivity", [alkanol, "hexylamine"])
    (printed,) = db.parameters(arguments[0], arguments[2], property=arguments[1], T=298.15)
    fit = db.fit(*arguments, T=298.15, terms=len(printed.values))
    assert fit.published["agrees"].all()
    assert len(fit.published) == len(printed.values)


def test_tait_with_one_c_for_all_isotherms(db):
    fit = db.fit("tait", "density", "benzene", shared=True)
    assert len({one.values["C"].m for one in fit.sets}) == 1
    for one, B in zip(fit.sets, (88.5, 72.7, 58.9), strict=True):
        assert abs(one.values["B"].m - B) < 2 * one.uncertainties["B"].m
    assert fit.values["C[298.15 K]"].m == pytest.approx(0.2000, abs=2 * fit.uncertainties["C[298.15 K]"].m)


def test_owen_brinkley_with_taits_b(db):
    fit = db.fit("owen_brinkley", "relative_permittivity", PAIR, x=0.5, T="50 °C", hold={"D": "tait"})
    assert fit.values["D"].m == 62.6
    assert abs(fit.values["A"].m - 0.1353) < 2 * fit.uncertainties["A"].m


def test_taits_b_is_found_for_the_pure_ends_of_a_series(db):
    fit = db.fit("owen_brinkley", "relative_permittivity", PAIR, x=1, T="25 °C", hold={"D": "tait"})
    assert fit.values["D"].m == 88.5
    assert abs(fit.values["A"].m - 0.1384) < fit.uncertainties["A"].m


def test_polynomial(db):
    fit = db.fit("pressure_polynomial", "relative_permittivity", PAIR, x=0.25, T="25 °C", terms=4)
    assert abs(fit.values["b"].m_as("1/MPa") - 1.4740e-3) < fit.uncertainties["b"].m


def test_chi12(db):
    fit = db.fit("pfp", VOLUME, ["1,4-dioxane", TCE])
    assert fit.values["chi12"].m_as("J/cm^3") == pytest.approx(-25.74, abs=0.05)
    assert sum("Not fitted" in note for note in fit.notes) == 3  # Table 8 is for 298.15 K only


def test_a_difference_from_the_published_values_is_reported(db):
    assert db.fit("cibulka", VOLUME, TERNARY, T=288.15).published["agrees"].all()
    fit = db.fit("cibulka", VOLUME, TERNARY, T=308.15)
    assert fit.sigma.m <= 0.02
    assert not fit.published["agrees"].all()
    assert any("differs from benabida2019 Table 7" in note for note in fit.notes)


def test_mlir_to_kashiwagis_cyclohexane(db):
    fit = db.fit("mlir", "density", "cyclohexane", source="kashiwagi1980")
    assert (fit.residuals["residual"] / fit.residuals["value"]).abs().max() < 0.002
    assert fit.sets[0].T_range == (298.15, 348.15)


def test_eras_cross_parameters_from_a_users_points(lab, tmp_path):
    """Points on the published curve, with noise, must lead back to Table 2."""
    x, pair = np.linspace(0.05, 0.95, 19), ["1-propanol", "butylamine"]
    curve = lab.calculate(
        "excess_molar_enthalpy", {pair[0]: x, pair[1]: None}, T=298.15, model="eras"
    ).value.m
    noisy = curve + np.random.default_rng(1).normal(0, 10, len(x))
    rows = "".join(f"{a:.2f},{b:.0f}\n" for a, b in zip(x, noisy, strict=True))
    (tmp_path / "run.csv").write_text(f"x1,H^E (J/mol)\n{rows}")
    lab.import_files([tmp_path / "run.csv"], components=pair, source="mylab", T=298.15, p="1 atm")
    fit = lab.fit("eras", "excess_molar_enthalpy", pair[::-1], source="mylab", save=True)
    assert fit.sets[0].components == tuple(pair)
    assert abs(fit.values["K_AB"].m - 1162) < 3 * fit.uncertainties["K_AB"].m
    assert fit.values["delta_h_AB"].m_as("kJ/mol") == pytest.approx(-38.5, abs=0.5)
    assert fit.sigma.m == pytest.approx(10, rel=0.5)
    result = lab.calculate(
        "excess_molar_enthalpy", {pair[0]: 0.5, pair[1]: None}, T=298.15, variant="refit", model="eras"
    )
    assert "mylab" in result.sources


def test_too_few_points(db):
    with pytest.raises(thermodb.FitError, match="Too few points"):
        db.fit("redlich_kister", VOLUME, ["1,4-dioxane", "2-propanol"], T=298.15, terms=4)
    with pytest.raises(thermodb.FitError, match="Too few points"):
        db.fit("tait", "density", "hexylamine", T=298.15, source="hevia2018")
    with pytest.raises(thermodb.NoDataError, match=r"288\.15 K"):
        db.fit("redlich_kister", VOLUME, ["2-propanol", TCE], T=400)


@pytest.mark.parametrize(
    ("arguments", "options", "cause"),
    [
        (("tait", VOLUME, PAIR), {}, "describes density"),
        (("redlich_kister", VOLUME, "benzene"), {}, "2 components"),
        (("tait", "density", PAIR), {"terms": 3}, "does not take terms"),
        (("redlich_kister", VOLUME, PAIR), {"terms": 0}, "whole number"),
        (("tait", "density", PAIR), {"hold": {"B": "1 MPa"}}, "cannot be held"),
        (("owen_brinkley", "relative_permittivity", PAIR), {"hold": {"D": 80}}, "needs a unit"),
    ],
)
def test_bad_arguments(db, arguments, options, cause):
    with pytest.raises(thermodb.InputError, match=cause):
        db.fit(*arguments, **options)


def test_a_saved_fit_is_marked_and_leaves_the_printed_set_first(db, any_lab):
    arguments, pair = ("redlich_kister", VOLUME, ["2-propanol", TCE]), {"2-propanol": 0.3, TCE: None}
    for _ in range(2):
        fit = any_lab.fit(*arguments, T=298.15, save=True)
    printed, refit = any_lab.parameters("redlich_kister", ["2-propanol", TCE], T=298.15)
    assert (printed.refit, refit.refit, refit.status) == (False, True, "validated")
    assert (refit.values, refit.covariance) == (fit.values, fit.sets[0].covariance)
    assert any_lab.calculate(VOLUME, pair, T=298.15).value == db.calculate(VOLUME, pair, T=298.15).value
    assert "refitted" in any_lab.calculate(VOLUME, pair, T=298.15, variant="refit").notes[0]
    with pytest.raises(thermodb.DatabaseError, match="read-only"):
        db.fit(*arguments, T=298.15, save=True)


def test_the_bundled_refits_give_the_ternary_at_all_four_temperatures(db):
    points = db.points(VOLUME, TERNARY)
    mixture = dict(zip(TERNARY, (points["x_1"], points["x_2"], None), strict=True))
    result = db.calculate(VOLUME, mixture, T=points["T_K"])
    squares = ((result.value.m - points["value"]) ** 2).groupby(points["T_K"]).mean()
    assert len(squares) == 4
    assert (np.sqrt(squares) <= 0.02).all()
    statuses = [(one.refit, one.status) for one in db.parameters("cibulka", TERNARY, T=308.15)]
    assert statuses == [(True, "validated"), (False, "rejected")]
