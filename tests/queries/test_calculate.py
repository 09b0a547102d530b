"""How `calculate` and `function` take their arguments, choose a model and keep to its range."""

import numpy as np
import pint
import pytest

import thermodb

PAIR = ["benzene", "cyclohexane"]
MIXTURE = {"benzene": 0.4, "cyclohexane": None}


def density(db, mixture=MIXTURE, T="40 °C", p="250 bar", **options):
    return db.calculate("density", mixture, T=T, p=p, **options)


def test_a_result_has_its_unit_uncertainty_and_citation(db):
    result = density(db)
    assert (result.model, result.sources) == ("tait", ("kashiwagi1980",))
    assert "Rev. Phys. Chem. Japan" in result.citations[0]
    assert 1e-4 < result.uncertainty / result.value < 1e-3
    assert result.value + pint.Quantity(1, "g/L") > result.value
    assert sum("Interpolated" in note for note in result.notes) == 2


def test_every_measured_density_comes_back(db):
    points = db.points("density", PAIR)
    p = pint.Quantity(points["p_MPa"].to_numpy(), "MPa")
    result = density(db, {"benzene": points["x_1"], "cyclohexane": None}, T=points["T_K"], p=p)
    deviations = np.sort(np.abs(result.value.m / points["value"] - 1))
    assert deviations[-1] < 0.00115  # the largest that Table 4 states is 0.11 %
    assert deviations.mean() < 0.0002


@pytest.mark.parametrize(
    ("T", "p"),
    [
        (313.15, "25 MPa"),
        ("40C", "25e6 Pa"),
        ("104 °F", "250bar"),
        (pint.UnitRegistry().Quantity(40, "degC"), pint.UnitRegistry().Quantity(25000, "kPa")),
    ],
)
def test_any_units(db, T, p):
    assert density(db, T=T, p=p, unit="g·cm-3").value.m == pytest.approx(density(db).value.m / 1000)


def test_mass_and_volume_fractions(db):
    masses = 0.4 * 78.112, 0.6 * 84.159
    pure = [density(db, name).value.m for name in PAIR]
    volumes = [mass / rho for mass, rho in zip(masses, pure, strict=True)]
    for basis, amounts in (("mass", masses), ("volume", volumes)):
        mixture = {"cyclohexane": None, "benzene": amounts[0] / sum(amounts)}
        assert density(db, mixture, basis=basis).value.m == pytest.approx(density(db).value.m, abs=2e-3)


def test_arrays_broadcast(db):
    x, T = np.linspace(0, 1, 5), np.array([[300.0], [340.0]])
    result = density(db, {"benzene": x, "cyclohexane": None}, T=T)
    assert result.value.shape == result.uncertainty.shape == (2, 5)
    assert result.value[1, 2].m == pytest.approx(
        density(db, {"benzene": 0.5, "cyclohexane": 0.5}, T=340).value.m
    )


def test_interpolation_has_no_kinks(db):
    T, x = np.linspace(298.15, 348.15, 101), np.linspace(0, 1, 101)
    for values in (density(db, T=T).value.m, density(db, {"benzene": x, "cyclohexane": None}).value.m):
        curvature = np.diff(values, 2)
        assert np.abs(np.diff(curvature)).max() < 0.05 * np.abs(curvature).max()


@pytest.mark.parametrize(
    ("mixture", "cause"),
    [
        ({"benzene": -0.1, "cyclohexane": None}, "negative"),
        ({"benzene": float("nan"), "cyclohexane": None}, "NaN"),
        ({"benzene": 0.4, "cyclohexane": 0.5}, "sum to 0.9"),
        ({"benzene": 0.4, "71-43-2": 0.6}, "named twice"),
        ({"benzene": None, "cyclohexane": None}, "remainder"),
        ({"benzene": "much", "cyclohexane": None}, "must be a number"),
        ({"benzene": [0.1, 0.2], "cyclohexane": [0.9, 0.8, 0.7]}, "lengths"),
        ({}, "1 to 12"),
    ],
)
def test_bad_fractions(db, mixture, cause):
    with pytest.raises(thermodb.InputError, match=cause):
        density(db, mixture)


@pytest.mark.parametrize("options", [{"p": 1e5}, {"T": "1 bar"}, {"p": "300 K"}, {"unit": "J/mol"}])
def test_wrong_dimensions(db, options):
    with pytest.raises(thermodb.UnitError):
        density(db, **options)


def test_outside_the_range_it_raises_unless_asked(papers_alone):
    with pytest.raises(thermodb.OutOfRangeError, match=r"298\.15 to 348\.15 K"):
        density(papers_alone, T=352, model="tait")
    assert density(papers_alone, T=352, model="tait", extrapolate=True).uncertainty is None
    # The evaluation holds for 5 K beyond its points and says so. Its uncertainty grows from there.
    assert any("beyond the measured states" in note for note in density(papers_alone, T=352).notes)
    with pytest.raises(thermodb.OutOfRangeError, match=r"298\.15 to 348\.15 K"):
        density(papers_alone, T=362)
    beyond = density(papers_alone, T=362, extrapolate=True)
    assert beyond.extrapolated
    assert beyond.uncertainty > density(papers_alone).uncertainty
    assert "Extrapolated" in beyond.notes[0]
    assert not density(papers_alone, extrapolate=True).extrapolated


@pytest.mark.parametrize("property", ["density", "relative_permittivity"])
def test_frozen_cyclohexane_is_out_of_range(db, property):
    with pytest.raises(thermodb.OutOfRangeError):
        db.calculate(property, "cyclohexane", T="25 °C", p="80 MPa")


def test_ideal_mixing_is_never_a_silent_fallback(papers_alone):
    mixture = {"benzene": 0.5, "1,4-dioxane": None}
    with pytest.raises(thermodb.NoDataError, match="ideal"):
        papers_alone.calculate("density", mixture, T=298.15)
    result = papers_alone.calculate("molar_volume", mixture, T=298.15, model="ideal")
    assert result.value.m == pytest.approx((78.112 / 0.87380 + 85.72) / 2, abs=0.02)
    assert result.uncertainty is None


def test_no_data_says_what_there_is(papers_alone):
    with pytest.raises(thermodb.NoDataError, match="relative_permittivity"):
        papers_alone.calculate("viscosity", MIXTURE, T=300)


def test_a_fit_comes_before_a_theory_and_that_before_a_prediction(papers_alone):
    mixture = {"1,4-dioxane": 0.5, "1,1,2,2-tetrachloroethane": None}
    assert papers_alone.calculate("excess_molar_volume", mixture, T=298.15).model == "redlich_kister"
    assert density(papers_alone, "hexylamine", T=298.15, p="1 atm").model == "data_fit"
    assert density(papers_alone, "hexylamine").model == "mlir"
    assert density(papers_alone, "2-aminobutane").model == "mlir_groups"  # its own set is rejected


def test_one_quoted_value_does_not_put_a_spike_in_a_theorys_curve(db):
    mixture = {"methanol": np.linspace(0, 1, 11), "diethylamine": None}
    assert db.calculate("excess_molar_enthalpy", mixture, T=298.15).model == "eras"


def test_rejected_parameters_are_never_chosen(db):
    with pytest.raises(thermodb.NoDataError, match="rejected"):
        density(db, "2-aminobutane", model="mlir")


def test_a_result_cites_every_paper_and_names_its_assumptions(papers_alone):
    result = papers_alone.calculate("kirkwood_factor", {"1-butanol": 0.5, "hexylamine": None}, T=298.15)
    assert "hevia2018" in result.sources
    assert any("V^E = 0" in note for note in result.notes)
    assert result.uncertainty is None


def test_function_agrees_with_calculate(db):
    f = db.function("density", PAIR)
    assert f(313.15, 25e6, 0.4) == pytest.approx(density(db).value.m_as("kg/m^3"), rel=1e-12)
    assert db.function("density", PAIR[::-1])(313.15, 25e6, 0.6) == pytest.approx(f(313.15, 25e6, 0.4))
    rng = np.random.default_rng(0)
    states = rng.uniform(298.15, 348.15, 50), rng.uniform(1e5, 3e7, 50), rng.uniform(0, 1, 50)
    np.testing.assert_allclose(f(*states), [f(*state) for state in zip(*states, strict=True)], rtol=1e-12)


@pytest.mark.parametrize(
    ("state", "error"),
    [
        ((600.0, 1e5, 0.4), thermodb.OutOfRangeError),
        ((300.0, 2e8, 0.4), thermodb.OutOfRangeError),
        ((300.0, 1e5, 1.2), thermodb.InputError),
        ((300.0, 1e5, float("nan")), thermodb.InputError),
        ((float("nan"), 1e5, 0.4), thermodb.InputError),
        ((300.0, float("nan"), 0.4), thermodb.InputError),
        ((300.0, 1e5), thermodb.InputError),
    ],
)
def test_function_keeps_to_the_range(db, state, error):
    with pytest.raises(error):
        db.function("density", PAIR)(*state)


def test_function_never_serves_a_boiling_mixture_in_silence(db, papers_alone):
    with pytest.raises(thermodb.OutOfRangeError):
        papers_alone.function("density", PAIR)(400.0, 1e5, 0.4)
    with pytest.warns(RuntimeWarning, match="may boil"):  # the library's prediction reaches that far
        db.function("density", PAIR)(400.0, 1e5, 0.4)


def test_function_warns_where_it_cannot_add_a_note(db):
    with pytest.warns(RuntimeWarning, match="extrapolated"):
        db.function("density", PAIR, extrapolate=True, model="tait")(352.0, 1e5, 0.4)
    with pytest.warns(RuntimeWarning, match="suspect"):
        db.function("excess_molar_gibbs_energy", ["methanol", "diethylamine"], model="eras")(298.15, 1e5, 0.5)
