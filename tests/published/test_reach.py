"""Every model of the papers, through `calculate` and the command line, with its limits."""

import json

import pytest

import thermodb
from thermodb.cli import main

TCE = "1,1,2,2-tetrachloroethane"
AMINE, PAIR = {"1-butanol": 0.4, "hexylamine": None}, {"benzene": 0.4, "cyclohexane": None}
REACHED = [
    (
        "eras",
        {"methanol": 0.4, "diethylamine": None},
        "excess_molar_enthalpy excess_molar_volume excess_molar_gibbs_energy density",
    ),
    ("pfp", {"1,4-dioxane": 0.4, TCE: None}, "excess_molar_volume"),
    ("redlich_kister", {"2-propanol": 0.0, TCE: None}, "partial_molar_volume excess_partial_molar_volume"),
    ("cibulka", {"1,4-dioxane": 0.2, "2-propanol": 0.3, TCE: None}, "density excess_molar_volume"),
    ("tait", PAIR, "density isothermal_compressibility thermal_expansion"),
    ("pressure_polynomial", PAIR, "relative_permittivity"),
    ("owen_brinkley", PAIR, "relative_permittivity"),
    ("permittivity_density", PAIR, "relative_permittivity"),
    ("reciprocal_permittivity_density", PAIR, "relative_permittivity"),
    ("clausius_mossotti", PAIR, "molar_polarization"),
    ("ideal", AMINE, "relative_permittivity refractive_index"),
    (
        "redlich_kister",
        AMINE,
        "excess_relative_permittivity excess_refractive_index molar_susceptibility "
        "permittivity_temperature_derivative excess_permittivity_temperature_derivative "
        "refractive_index_temperature_derivative excess_refractive_index_temperature_derivative "
        "susceptibility_temperature_coefficient",
    ),
    ("lorentz_lorenz", AMINE, "molar_refraction excess_molar_refraction"),
    ("kirkwood_frohlich", AMINE, "dipole_moment kirkwood_factor excess_kirkwood_factor"),
    ("mlir", {"hexylamine": None}, "density isothermal_compressibility thermal_expansion"),
    ("mlir_groups", AMINE, "density isothermal_compressibility thermal_expansion"),
    ("mlir_groups", {"heptane": 0.2, "2-pentanone": 0.3, "pentanoic acid": None}, "density"),
]


@pytest.mark.parametrize(
    ("model", "mixture", "property"),
    [(model, mixture, name) for model, mixture, names in REACHED for name in names.split()],
)
def test_the_command_line_gives_what_calculate_does(db, capsys, model, mixture, property):
    component = next(iter(mixture)) if "partial" in property else None
    result = db.calculate(property, mixture, T=298.15, model=model, component=component)
    words = [name if x is None else f"{name}={x}" for name, x in mixture.items()]
    words += ["--component", component] * bool(component)
    with pytest.raises(SystemExit):
        main(["calc", property, *words, "-T", "25C", "--model", model, "--format", "json"])
    printed = json.loads(capsys.readouterr().out)
    assert (printed["model"], printed["value"]) == (model, pytest.approx(result.value.m))
    assert printed["value"] != 0
    assert printed["sources"]


@pytest.mark.parametrize(
    ("name", "T", "p"),
    [("cyclohexane", 284, "20 MPa"), ("cyclohexane", 293.15, "34 MPa"), ("tert-butanol", 303, "100 MPa")],
)
def test_a_liquid_that_pressure_freezes_is_out_of_range(db, name, T, p):
    with pytest.raises(thermodb.OutOfRangeError, match=f"{name} melts at about"):
        db.calculate("density", name, T=T, p=p)


def test_cyclohexane_is_liquid_as_far_as_kashiwagi_measured_it(db):
    assert db.calculate(
        "density", "cyclohexane", T=298.15, p="35 MPa", model="mlir"
    ).value.m == pytest.approx(799.3, rel=0.003)


def test_a_contradicted_volume_of_the_eras_table_says_so(db):
    """Hevia's densities of 1-butanol fall by 3.84 kg/m3 in 5 K, from 802.22 at 303.15 K."""
    result = db.calculate("density", "1-butanol", T=313.15, model="eras")
    assert 0.5 < abs(result.value.m - (802.22 - 2 * 3.84)) / result.uncertainty.m < 2
    assert any("contradict" in note for note in result.notes)
    assert not any("contradict" in note for note in db.calculate("density", "ethanol", T=300).notes)


@pytest.mark.parametrize("property", ["refractive_index", "relative_permittivity"])
def test_a_trace_of_another_liquid_does_not_make_a_value_surer(db, property):
    pure, mixed = (
        db.calculate(property, one, T=298.15)
        for one in ("hexylamine", {"methanol": 1e-6, "hexylamine": None})
    )
    assert mixed.uncertainty.m == pytest.approx(pure.uncertainty.m, rel=0.1)


def test_one_equation_has_one_uncertainty(db):
    own, by_groups = (
        db.calculate("density", "2-pentanol", T=300, model=name) for name in ("mlir", "mlir_groups")
    )
    assert (own.value.m, own.uncertainty.m) == pytest.approx((by_groups.value.m, by_groups.uncertainty.m))


def test_one_lucky_value_does_not_make_a_theory_look_better_than_it_is(db):
    """ERAS misses this system's one stored value by 1 %, and that of methanol + diethylamine by 3.4 %."""
    result = db.calculate("excess_molar_enthalpy", {"1-propanol": 0.5, "butylamine": None}, T=298.15)
    assert 0.02 < result.uncertainty / abs(result.value) < 0.034
