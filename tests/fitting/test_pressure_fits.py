import numpy as np
import pytest
from numpy.testing import assert_allclose

from tests.fitting.on_arrays import fit_arrays
from tests.models.published import HEXYLAMINE
from thermodb.core.errors import FitError
from thermodb.core.records import Compound
from thermodb.models.model import System
from thermodb.models.pure import owen_brinkley, tait
from thermodb.models.theory import mlir


def isotherm(pressures, values):
    return np.array(pressures.split(), float) * 1e6, np.array(values.split(), float)


# Cyclohexane at 25, 50 and 75 °C: Kashiwagi's Tables 3 and 1.
DENSITIES = [
    isotherm("0.1 6.87 13.86 21.1 27.93 35.1", "773.78 779.4 784.8 790.1 794.7 799.3"),
    isotherm("0.1 14.21 27.96 42.01 56.27 70.32 84.03", "749.84 763.6 774.8 785.1 794.2 802.4 810"),
    isotherm("0.1 13.98 27.98 41.95 56.11 69.95 84.04 98.17", "724.84 740.9 754 765.3 775.3 784.5 793 800.7"),
]
PERMITTIVITIES = [
    isotherm("0.1 6.96 13.86 20.72 27.27 33.85", "2.0150 2.0241 2.0335 2.0419 2.0497 2.0570"),
    isotherm("0.1 14.27 28.06 42.06 62.26 69.36 82.81", "1.9757 1.9985 2.0168 2.0337 2.056 2.0629 2.0751"),
    isotherm(
        "0.1 14.62 27.86 41.71 55.43 76.19 96.6 110.11",
        "1.937 1.963 1.9838 2.0021 2.0195 2.042 2.0615 2.0731",
    ),
]
TAIT_B = [77.9e6, 61.5e6, 49.3e6]
AMINE = System((Compound("hexylamine", molar_mass=101.19, carbon_number=6),), None, {})


def assert_recovers(fit, **printed):
    for name, value in printed.items():
        assert abs(fit.parameters[name] - value) < 2 * fit.uncertainties[name], name


def assert_sets_recover(fit, **printed):
    for name, values in printed.items():
        for one, value in zip(fit.sets, values, strict=True):
            assert abs(one.values[name].m - value) < 2 * one.uncertainties[name].m, name


def test_tait_with_one_C_recovers_table_4(db):
    fit = db.fit("tait", "density", "cyclohexane", shared=True, source="kashiwagi1980")
    assert len({one.values["C"].m for one in fit.sets}) == 1
    assert_sets_recover(fit, B=[77.9, 61.5, 49.3], C=[0.1988] * 3)
    own, points = (
        {name: v.to_base_units().m for name, v in fit.sets[0].values.items()},
        fit.residuals.query("T_K < 300"),
    )
    assert_allclose(
        points["residual"], points["value"] - tait.MODEL.evaluate(own, points["p_MPa"] * 1e6), atol=1e-9
    )


def test_tait_covariance_is_honest():
    rng = np.random.default_rng(3)
    p = np.linspace(1e6, 100e6, 15)  # with no point at p0, rho0 is fitted too
    clean = tait.MODEL.evaluate({"rho0": 873.8, "B": 88.5e6, "C": 0.2, "p0": 0.101e6}, p)
    fits = [fit_arrays("tait", clean + rng.normal(0, 0.1, 15), p=p) for _ in range(100)]
    scatter = np.std([fit.values for fit in fits], axis=0)
    assert_allclose(np.sqrt(np.mean([np.diag(fit.covariance) for fit in fits], axis=0)), scatter, rtol=0.2)


def test_owen_brinkley_recovers_table_5_under_the_four_assumptions(db):
    def fit(**options):
        return db.fit(
            "owen_brinkley", "relative_permittivity", "cyclohexane", source="kashiwagi1980", **options
        )

    assert_sets_recover(fit(T=298.15), D=[105.8], A=[0.1703])
    assert_sets_recover(fit(shared=True), D=[92.9, 76.8, 64.4], A=[0.1517] * 3)
    assert_sets_recover(fit(T=298.15, hold={"D": "77.9 MPa"}), A=[0.1301])
    both = fit(shared=True, hold={"D": "tait"})
    assert list(both.sets[1].uncertainties) == ["A"]
    assert_sets_recover(both, A=[0.1275] * 3)


def test_polynomial_recovers_table_2():
    p, values = PERMITTIVITIES[0]
    assert_recovers(
        fit_arrays("pressure_polynomial", values, p=p, terms=3), a=2.01476, b=1.4075e-9, c=-4.683e-18
    )


def test_polynomial_takes_the_terms_that_the_points_have():
    p = np.linspace(1e5, 2e8, 20)
    fit = fit_arrays("pressure_polynomial", 2 + 1.7e-9 * p - 7e-18 * p**2 + 2e-26 * p**3, p=p)
    assert_allclose(fit.values, [2, 1.7e-9, -7e-18, 2e-26], rtol=1e-8)


def test_permittivity_is_linear_in_density_within_the_stated_deviation():
    sets = [
        {"rho0": rho[0], "B": B, "C": 0.1988, "p0": 0.101e6}
        for (_, rho), B in zip(DENSITIES, TAIT_B, strict=True)
    ]
    density = np.concatenate(
        [tait.MODEL.evaluate(s, p) for s, (p, _) in zip(sets, PERMITTIVITIES, strict=True)]
    )
    permittivity = np.concatenate([values for _, values in PERMITTIVITIES])
    fit = fit_arrays("permittivity_density", permittivity, density=density)
    assert np.mean(abs(fit.residuals / permittivity)) < 0.0006


def test_eq_10_fit_gives_the_line_that_both_equations_imply():
    p = np.linspace(1e5, 1e8, 8)
    volumetric = {"rho0": 773.78, "B": 77.9e6, "C": 0.1988, "p0": 0.101e6}
    dielectric = {"eps0": 2.015, "D": 77.9e6, "A": 0.1301, "p0": 0.101e6}
    values, density = owen_brinkley.MODEL.evaluate(dielectric, p), tait.MODEL.evaluate(volumetric, p)
    fit, ratio = fit_arrays("reciprocal_permittivity_density", values, density=density), 0.1301 / 0.1988
    assert fit.parameters == pytest.approx(
        {"intercept": (1 - ratio) / 2.015, "slope": ratio * 773.78 / 2.015}
    )


def test_mlir_recovers_its_parameters_from_noisy_densities():
    T, p = (
        grid.ravel() for grid in np.meshgrid([293.15, 313.15, 333.15, 353.15], np.linspace(1e5, 14e7, 15))
    )
    molar = mlir.state(HEXYLAMINE, 6, T, p).molar_density + np.random.default_rng(4).normal(0, 1, T.size)
    fit = fit_arrays("mlir", {"density": molar * 0.10119}, T=T, p=p, system=AMINE)
    assert_recovers(fit, **HEXYLAMINE)
    assert fit.sigma / 0.10119 == pytest.approx(1, rel=0.25)


@pytest.mark.parametrize(
    ("model", "p", "density", "message"),
    [
        ("tait", [1e6, 1e7, 2e7], [800, 808, 815], "Too few points"),
        ("tait", [1e5] * 5, [800, 801, 800, 799, 800], "do not determine"),
        ("mlir", np.arange(6) * 1e7, np.arange(6) + 700, "at least 1 K"),
    ],
)
def test_bad_points_are_named(model, p, density, message):
    with pytest.raises(FitError, match=message):
        fit_arrays(model, {"density": density}, p=p, system=AMINE)
