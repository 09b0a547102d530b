from itertools import combinations, permutations

import numpy as np
import pytest
from numpy.testing import assert_allclose

from tests.models.published import DIOXANE, IPA, TCE
from thermodb.models.constants import AVOGADRO, BOLTZMANN, DEBYE, VACUUM_PERMITTIVITY
from thermodb.models.excess import cibulka, redlich_kister
from thermodb.models.pure import owen_brinkley, pressure_polynomial, reciprocal_permittivity_density, tait
from thermodb.models.theory import dielectric, kirkwood_frohlich, pfp

X = np.linspace(0, 1, 21)
A = [-0.879, -1.863, -1.043, -0.987, 0.511]
B = {"B0": -7.162, "B1": 7.633, "B2": 1.984}
BENZENE = {"rho0": 873.80, "B": 88.5e6, "C": 0.2, "p0": 0.101e6}
P = np.linspace(1e5, 1e8, 5)


def derivative(function, at, step):
    return (function(at + step) - function(at - step)) / (2 * step)


def test_partials_match_benabida_table_4():
    first, second = redlich_kister.excess_partials(A, np.array([0.15, 0.5, 0.85]))
    # Five coefficients and the printed result are each rounded to 0.0005.
    assert_allclose(first, [-0.283, -0.685, -0.222], atol=0.002)
    assert_allclose(second, [0.106, 0.246, -1.218], atol=0.002)


def test_partials_sum_to_the_excess_and_obey_gibbs_duhem():
    first, second = redlich_kister.excess_partials(A, X)
    assert_allclose(X * first + (1 - X) * second, redlich_kister.excess(A, X), atol=1e-14)
    slopes = derivative(lambda x: np.array(redlich_kister.excess_partials(A, x)), X, 1e-6)
    assert_allclose(X * slopes[0] + (1 - X) * slopes[1], 0, atol=1e-8)
    assert first[-1] == second[0] == redlich_kister.excess(A, 0.0) == redlich_kister.excess(A, 1.0) == 0


def test_swapped_series_is_the_same_curve():
    model, values = redlich_kister.MODEL, {f"A{k}": value for k, value in enumerate(A)}
    assert_allclose(model.evaluate(model.reorder(values, [1, 0]), 1e5, [1 - X]), redlich_kister.excess(A, X))


def test_coefficients_keep_their_order_across_a_gap():
    assert redlich_kister.coefficients_of({"A2": 3.0, "sigma": 9.0, "A0": 1.0}) == [1.0, 0.0, 3.0]


def test_cibulka_falls_to_each_binary_at_the_edges(db):
    names = ["1,4-dioxane", "2-propanol", "1,1,2,2-tetrachloroethane"]
    for pair in combinations(names, 2):
        edge = dict(zip(pair, (X, 1 - X), strict=True))
        ternary, binary = (
            db.calculate("excess_molar_volume", mixture, T=288.15).value.m
            for mixture in (dict.fromkeys(names, 0.0) | edge, edge)
        )
        assert_allclose(ternary, binary, atol=1e-12)


@pytest.mark.parametrize("order", list(permutations(range(3))))
def test_cibulka_in_any_order(order):
    x = (0.2, 0.3, 0.5)
    reordered = cibulka.ternary_term(cibulka.permuted(B, order), x[order[0]], x[order[1]])
    assert reordered == pytest.approx(cibulka.ternary_term(B, 0.2, 0.3))


def test_eq_10_is_owen_brinkley_with_the_pressure_eliminated():
    parameters = {"eps0": 2.274, "A": 0.1384, "D": BENZENE["B"], "p0": 0.101e6}
    ratio = parameters["A"] / BENZENE["C"]
    line = {"intercept": (1 - ratio) / 2.274, "slope": ratio * BENZENE["rho0"] / 2.274}
    from_density = reciprocal_permittivity_density.MODEL.of_density(line, tait.MODEL.evaluate(BENZENE, P))
    assert_allclose(from_density, owen_brinkley.MODEL.evaluate(parameters, P), rtol=1e-13)


def test_polynomial_matches_kashiwagi_table_1():
    benzene = {"a": 2.17446, "b": 2.0446e-9, "c": -0.9722e-17, "d": 4.0477e-26, "e": -0.7374e-34}
    assert pressure_polynomial.MODEL.evaluate(benzene, 96.66e6) == pytest.approx(2.3112, rel=4e-4)


def test_ideal_mixing_matches_hevia_table_3():
    phi = dielectric.volume_fractions([0.4982, 0.5018], [32.042 / 0.79163, 101.193 / 0.76443])
    assert phi[0] == pytest.approx(0.2329, abs=1e-4)
    assert 11.109 - dielectric.ideal_permittivity(phi, [33.569, 3.964]) == pytest.approx(0.250, abs=0.002)
    assert dielectric.ideal_refractive_index(phi, [1.3, 1.4]) ** 2 == pytest.approx(1.96 - 0.27 * phi[0])


def test_molar_refraction_of_methanol_is_the_handbook_value():
    assert dielectric.molar_refraction(1.32654, 32.042 / 0.78695) == pytest.approx(8.22, abs=0.02)


def test_kirkwood_factor_is_one_for_an_onsager_liquid():
    n, volume, mu, T = 1.36, 74e-6, 2.9 * DEBYE, 298.15
    high = 1.1 * n * n
    strength = AVOGADRO * (mu * (high + 2) / 3) ** 2 / (BOLTZMANN * T * volume * VACUUM_PERMITTIVITY)
    permittivity = np.roots([2, -high - strength, -high * high]).max()
    assert kirkwood_frohlich.kirkwood_factor(permittivity, n, volume, mu, T) == pytest.approx(1)


@pytest.mark.parametrize("pure", [DIOXANE, IPA, TCE])
def test_pfp_reduction_matches_table_8(pure):
    reduced = pfp.reduction_parameters(pure, 298.15)
    assert reduced["V_star"] == pytest.approx(pure["V_star"], rel=2e-4)
    assert reduced["p_star"] == pytest.approx(pure["p_star"], rel=1e-3)


@pytest.mark.parametrize(
    ("first", "chi12", "printed"),
    [(DIOXANE, -25.74e6, [-0.260, 0.016, 0.014, -0.261]), (IPA, -3.34e6, [-0.036, 0.014, -0.170, -0.220])],
)
def test_pfp_matches_table_9_in_either_order(first, chi12, printed):
    found = pfp.contributions(first, TCE, chi12, 0.5)
    parts = [
        found[name] for name in ("interaction", "free_volume", "internal_pressure", "excess_molar_volume")
    ]
    # To one unit of the last printed digit: 2-propanol's pressure part comes out -0.169, not -0.170.
    assert_allclose(np.round(np.array(parts) * 1e9), np.round(np.array(printed) * 1e3), atol=1)
    curve = pfp.contributions(first, TCE, chi12, X)["excess_molar_volume"]
    assert curve[0] == curve[-1] == 0
    chi21 = chi12 * pfp.MODEL.swap_factors({"A": first, "B": TCE})["chi12"]
    assert_allclose(pfp.contributions(TCE, first, chi21, 1 - X)["excess_molar_volume"], curve)
