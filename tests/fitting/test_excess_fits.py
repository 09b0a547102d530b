import numpy as np
import pytest
from numpy.testing import assert_allclose

from tests.fitting.on_arrays import fit_arrays
from tests.models import published as paper
from thermodb.core.errors import FitError
from thermodb.fitting.equation import fit_equation
from thermodb.fitting.residuals import PropertyValues
from thermodb.fitting.weights import Errors
from thermodb.models.excess import redlich_kister
from thermodb.models.model import System
from thermodb.models.theory import eras

X, VE = paper.DIOXANE_TCE_X, paper.DIOXANE_TCE_VE
GRID = np.linspace(0.05, 0.95, 19)
KINDS = {
    "enthalpy": "excess_molar_enthalpy",
    "volume": "excess_molar_volume",
    "gibbs_energy": "excess_molar_gibbs_energy",
}


def fit_series(x1, values, terms=None):
    return fit_arrays("redlich_kister", values, x=[x1], terms=terms)


def test_redlich_kister_recovers_benabida_table_3():
    fit = fit_series(X, VE)
    assert fit.names == ("A0", "A1", "A2", "A3")
    stated = np.array([0.009, 0.038, 0.042, 0.093])
    assert (abs(fit.values * 1e6 - [-1.086, 0.750, 0.226, -0.412]) < stated).all()
    assert_allclose(np.array(list(fit.uncertainties.values())) * 1e6, stated, rtol=0.25)
    assert fit.sigma * 1e6 == pytest.approx(0.004, abs=0.0006)
    assert_allclose(fit.residuals, VE - redlich_kister.excess(fit.values, X), atol=1e-18)


def test_f_test_recovers_hevia_table_5():
    x = np.array([534, 1220, 1906, 3081, 3950, 4982, 6035, 7016, 8002, 8485, 8984, 9496, 9834]) / 1e4
    excess = np.array([-100, -208, -272, -267, -107, 250, 843, 1301, 1602, 1597, 1352, 847, 322]) / 1e3
    fit = fit_series(x, excess)
    assert_allclose(fit.values, [1.12, 9.1, 8.4, 2.2], atol=0.06)


def test_partial_molar_values_give_the_coefficients_back():
    # Benabida's Table 4 at 288.15 K, against its Table 3.
    x = np.array([0, 0.15, 0.35, 0.5, 0.75, 1])
    printed = np.array([-0.923, -0.842, -0.283, -0.013, 0.039, 0, 0, -0.017, -0.207, -0.401, -0.441, -0.234])
    names, partials = [f"A{k}" for k in range(8)], redlich_kister.MODEL.fitting.partials
    fit = fit_equation(
        PropertyValues(lambda A: np.concatenate(partials(A, x)), printed, Errors.alike(12)),
        dict.fromkeys(names, 0.0),
        names[1:],
    )
    assert_allclose(fit.values, [-0.830, 0.776, 0.251, -0.432], atol=0.002)


@pytest.mark.parametrize("coefficients", [[2.0], [1.0, 0.0, 0.8]])
def test_term_count_of_exact_and_symmetric_curves(coefficients):
    fit = fit_series(GRID, redlich_kister.excess(coefficients, GRID))
    assert_allclose(fit.values, coefficients, atol=1e-12)


def test_noise_seldom_adds_a_term_and_the_covariance_is_honest():
    rng = np.random.default_rng(1)
    clean = redlich_kister.excess([1.0, 0.5], GRID)
    fits = [fit_series(GRID, clean + rng.normal(0, 0.003, 19)) for _ in range(400)]
    assert np.mean([len(fit.names) != 2 for fit in fits]) < 0.025
    scores = [(fit.parameters["A1"] - 0.5) / fit.uncertainties["A1"] for fit in fits]
    assert np.std(scores) == pytest.approx(np.sqrt(17 / 15), rel=0.12)


def test_cibulka_recovers_its_parameters():
    x1, x2, _ = np.random.default_rng(2).dirichlet([2, 2, 2], 20).T
    B = {"B0": -7.162, "B1": 7.633, "B2": 1.984}
    fit = fit_arrays("cibulka", x1 * x2 * (1 - x1 - x2) * (-7.162 + 7.633 * x1 + 1.984 * x2), x=[x1, x2])
    assert fit.parameters == pytest.approx(B)


def test_pfp_recovers_benabida_table_9():
    fit = fit_arrays("pfp", VE, x=[X], system=System((), None, {"A": paper.DIOXANE, "B": paper.TCE}))
    assert abs(fit.parameters["chi12"] + 25.74e6) < fit.uncertainties["chi12"]


def fit_eras(system, form, *kinds, known=None):
    """A fit to the curves of one row of Funke's Table 2, and that row."""
    A, B, cross, T = paper.ERAS_SYSTEMS[system]
    result = eras.excess(A, B, cross, GRID, T, form)
    values = {KINDS[kind]: getattr(result, kind).total for kind in kinds}
    inputs = System((), form, {"A": A, "B": B})
    return fit_arrays("eras", values, x=[GRID], T=T, system=inputs, hold=known and cross | known), cross


@pytest.mark.parametrize("system", list(paper.ERAS_SYSTEMS)[2:7])
def test_eras_finds_all_cross_parameters_from_a_cold_start(system):
    fit, cross = fit_eras(system, "cross_association", *KINDS)
    assert fit.parameters == pytest.approx(cross, rel=1e-5)


def test_eras_holds_what_the_data_leave_open():
    fit, cross = fit_eras("propanol+butylamine", "cross_association", "volume", known={"delta_v_AB": -5e-6})
    assert fit.parameters == pytest.approx({"delta_v_AB": cross["delta_v_AB"]})
    with pytest.raises(FitError, match="do not determine K_AB, X_AB"):
        fit_eras("propanol+butylamine", "cross_association", "volume")


def test_eras_self_association_fits_X_and_leaves_Q_absent():
    fit, cross = fit_eras("butylamine+hexane", "self_association", "enthalpy")
    assert fit.parameters == pytest.approx({"X_AB": cross["X_AB"]})


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([0, 0.5, 1], [0, 1, 0]), "Too few points"),
        (([0.2, 0.5, 0.7], [1, 2, 1], 3), "Too few points"),
        (([0.3] * 5, [1, 2, 1, 2, 1], 2), "do not determine A0, A1"),
    ],
)
def test_bad_points_are_named(arguments, message):
    with pytest.raises(FitError, match=message):
        fit_series(*arguments)


def test_cibulka_refuses_a_single_dilution_line():
    with pytest.raises(FitError, match="do not determine B1, B2"):
        fit_arrays("cibulka", GRID, x=[GRID / 2, GRID / 2])
