"""Excess properties and derivatives of the papers' models obey the laws of thermodynamics."""

import numpy as np
import pint
import pytest

TCE = "1,1,2,2-tetrachloroethane"
EXCESSES = [
    ("excess_molar_volume", "2-propanol", TCE, {"T": 303.0}),
    ("excess_molar_volume", "1,4-dioxane", TCE, {"T": 298.15, "model": "pfp"}),
    ("excess_molar_volume", "benzene", "cyclohexane", {"T": 310.0, "p": "20 MPa"}),
    ("excess_molar_volume", "ethanol", "diethylamine", {"T": 298.15, "model": "eras"}),
    ("excess_molar_enthalpy", "butylamine", "hexane", {"T": 298.15, "model": "eras"}),
    ("excess_molar_gibbs_energy", "1-propanol", "butylamine", {"T": 313.15, "model": "eras"}),
    ("excess_relative_permittivity", "methanol", "hexylamine", {"T": 300.0}),
    ("excess_relative_permittivity", "benzene", "cyclohexane", {"T": 330.0, "p": "20 MPa"}),
    ("excess_refractive_index", "1-butanol", "hexylamine", {"T": 295.0}),
    ("excess_kirkwood_factor", "1-pentanol", "hexylamine", {"T": 298.15}),
]
X = np.linspace(0, 1, 11)


@pytest.mark.parametrize(("property", "first", "second", "options"), EXCESSES)
def test_zero_at_the_ends_and_the_same_in_either_order(db, property, first, second, options):
    values = db.calculate(property, {first: X, second: None}, **options).value.m
    swapped = db.calculate(property, {second: 1 - X, first: None}, **options).value.m
    size = np.abs(values).max()
    assert size > 0
    assert np.abs(values[[0, -1]]).max() <= 1e-12 * size
    np.testing.assert_allclose(swapped, values, atol=1e-9 * size)


@pytest.mark.parametrize(("_", "first", "second", "options"), EXCESSES[:4])
def test_partial_volumes_add_up_and_obey_gibbs_duhem(db, _, first, second, options):
    def partials(x):
        mixture = {first: x, second: None}
        return [
            db.calculate("excess_partial_molar_volume", mixture, component=name, **options).value.m
            for name in (first, second)
        ]

    x, step = X[1:-1], 1e-3
    whole = db.calculate("excess_molar_volume", {first: x, second: None}, **options).value.m
    np.testing.assert_allclose(np.sum(np.array([x, 1 - x]) * partials(x), axis=0), whole, atol=1e-5)
    slopes = (np.array(partials(x + step)) - partials(x - step)) / (2 * step)
    assert np.abs(x * slopes[0] + (1 - x) * slopes[1]).max() < 1e-3 * np.abs(slopes).max()


def test_a_ternarys_partial_volumes_add_up(db):
    mixture = {"1,4-dioxane": 0.2, "2-propanol": 0.3, TCE: 0.5}
    parts = [
        x * db.calculate("partial_molar_volume", mixture, T=305, component=c).value
        for c, x in mixture.items()
    ]
    assert sum(parts).m == pytest.approx(db.calculate("molar_volume", mixture, T=305).value.m, abs=1e-5)


def test_a_ternary_meets_its_binaries(db):
    edge = db.calculate("excess_molar_volume", {"1,4-dioxane": 1e-9, "2-propanol": 0.3, TCE: None}, T=305)
    binary = db.calculate("excess_molar_volume", {"2-propanol": 0.3, TCE: None}, T=305)
    assert edge.model == "cibulka"
    assert edge.value.m == pytest.approx(binary.value.m, abs=1e-6)


@pytest.mark.parametrize(
    ("mixture", "model"),
    [
        ({"benzene": 0.4, "cyclohexane": None}, "tait"),
        ("hexylamine", "mlir"),
        ({"hexylamine": 0.5, "1-heptanol": None}, "mlir_groups"),
    ],
)
def test_compressibility_and_expansivity_are_the_densitys_slopes(db, mixture, model):
    def at(property, T=320.0, p=20.0):
        return db.calculate(property, mixture, T=T, p=pint.Quantity(p, "MPa"), model=model).value.m

    kappa = np.log(at("density", p=20.1) / at("density", p=19.9)) / 0.2
    alpha = -np.log(at("density", T=320.1) / at("density", T=319.9)) / 0.2
    assert at("isothermal_compressibility") == pytest.approx(kappa, rel=1e-4)
    assert at("thermal_expansion") == pytest.approx(alpha, rel=1e-4)


@pytest.mark.parametrize(
    ("slope", "property"),
    [
        ("permittivity_temperature_derivative", "relative_permittivity"),
        ("refractive_index_temperature_derivative", "refractive_index"),
        ("excess_refractive_index_temperature_derivative", "excess_refractive_index"),
    ],
)
def test_temperature_derivatives(db, slope, property):
    mixture = {"1-butanol": 0.6, "hexylamine": None}
    low, high = db.calculate(property, mixture, T=[296.9, 297.1]).value.m
    assert db.calculate(slope, mixture, T=297).value.m == pytest.approx((high - low) / 0.2, rel=1e-3)


def test_eras_converges_for_every_published_system_and_composition(db):
    x = np.concatenate([[0, 1e-12, 1e-6], np.linspace(0.001, 0.999, 200), [1 - 1e-6, 1 - 1e-12, 1]])
    cross = [one for one in db.parameters("eras") if len(one.components) == 2]
    assert len(cross) == 14
    for one in cross:
        names = ["enthalpy", "volume", *["gibbs_energy"] * ("Q_AB" in one.values)]
        for name in names:
            mixture = dict(zip(one.components, (x, None), strict=True))
            result = db.calculate(f"excess_molar_{name}", mixture, T=one.T_range[0], model="eras")
            values = result.value.m
            assert np.abs(np.diff(values)).max() < 0.1 * np.abs(values).max()
            np.testing.assert_allclose(sum(result.parts.values()).m, values)
