import numpy as np
import pytest
from numpy.testing import assert_allclose

from tests.models.published import BASICS, HEXYLAMINE, mlir_set
from thermodb.models.constants import R
from thermodb.models.predictive import mlir_accuracy, mlir_groups
from thermodb.models.predictive.mlir_groups import groups_of
from thermodb.models.theory import mlir

P = np.array([1e5, 2e7, 14e7])
PAIR = [groups_of("CCCCO"), groups_of("CCCCCCN")]


def fitted(T, p):
    return mlir.state(HEXYLAMINE, 6, T, p)


def predicted(T, p):
    return mlir_groups.liquid(BASICS, PAIR, [0.3, 0.7], T, p)


@pytest.mark.parametrize("p", P)
def test_density_is_the_largest_root(p):
    A, B, _, _ = mlir.isotherm(HEXYLAMINE, 303.15)
    roots = np.roots([B, 0, A, 0, 1, -p / (R * 303.15)])
    density = fitted(303.15, p).molar_density
    assert 6 * density == pytest.approx(roots[roots.imag == 0].real.max(), rel=1e-10)


def test_the_printed_2_aminobutane_row_has_no_liquid_at_one_bar():
    density = mlir.state(mlir_set(6.072, 1.951, -1.253, 16.042), 4, 323.15, P[[0, 2]]).molar_density
    assert np.isnan(density).tolist() == [True, False]


@pytest.mark.parametrize("state", [fitted, predicted])
def test_derivatives_match_finite_differences(state):
    def change(dT, dp):
        return np.log(state(310 + dT, P + dp).molar_density / state(310 - dT, P - dp).molar_density)

    assert_allclose(state(310, P).compressibility, change(0, 1e3) / 2e3, rtol=1e-6)
    assert_allclose(state(310, P).expansivity, -change(0.01, 0) / 0.02, rtol=1e-6)


@pytest.mark.parametrize("name", BASICS)
def test_groups_give_each_basic_compound_back_from_its_own_set(name):
    groups = mlir_groups.BASIC_COMPOUNDS[name]
    by_groups = mlir_groups.liquid({name: BASICS[name]}, [groups], [1.0], 300.0, 2e7)
    assert_allclose(by_groups, mlir.state(BASICS[name], sum(groups.values()), 300.0, 2e7))


def test_a_mixture_pools_its_groups():
    mixture = mlir_groups.liquid(BASICS, [groups_of("C" * 6), groups_of("C" * 8)], [0.5, 0.5], 300.0, P)
    assert_allclose(mixture, mlir_groups.liquid(BASICS, [groups_of("C" * 7)], [1.0], 300.0, P))


def test_hexylamine_deviates_as_table_3_says():
    # Its largest deviation at 303.15 K is 1.05 %, at 0.1 MPa. The density is from Hevia's Table 2.
    density = mlir_groups.liquid(BASICS, [PAIR[1]], [1.0], 303.15, 1e5).molar_density * 0.101193
    assert 100 * (density / 755.90 - 1) == pytest.approx(1.05, abs=0.15)


@pytest.mark.parametrize(
    ("name", "smiles", "inchi"),
    [
        ("propane", "CCC", "C3H8/c1-3-2/h3H2,1-2H3"),
        ("butane", "C(C)CC", "C4H10/c1-3-4-2/h3-4H2,1-2H3"),
        ("cyclohexane", "C1CCCCC1", "C6H12/c1-2-4-6-5-3-1/h1-6H2"),
        ("1-pentanol", "OCCCCC", "C5H12O/c1-2-3-4-5-6/h6H,2-5H2,1H3"),
        ("2-pentanol", "CCC[C@@H](C)O", "C5H12O/c1-3-4-5(2)6/h5-6H,3-4H2,1-2H3/t5-/m1/s1"),
        ("tert-butanol", "CC(C)(C)O", "C4H10O/c1-4(2,3)5/h5H,1-3H3"),
        ("2-pentanone", "CCCC(=O)C", "C5H10O/c1-3-4-5(2)6/h3-4H2,1-2H3"),
        ("pentanoic acid", "CCCCC(=O)O", "C5H10O2/c1-2-3-4-5(6)7/h2-4H2,1H3,(H,6,7)"),
        ("pentylamine", "CCCCCN", "C5H13N/c1-2-3-4-5-6/h2-6H2,1H3"),
        ("2-aminopentane", "CCCC(C)N", "C5H13N/c1-3-4-5(2)6/h5H,3-4,6H2,1-2H3"),
    ],
)
def test_groups_from_either_notation(name, smiles, inchi):
    assert groups_of(smiles) == groups_of(f"InChI=1S/{inchi}") == mlir_groups.BASIC_COMPOUNDS[name]


@pytest.mark.parametrize(
    "structure",
    [
        *[
            "",
            "C",
            "O",
            "CO",
            "CCOCC",
            "CCNCC",
            "CC(C)C",
            "CC(C)CO",
            "C=CCC",
            "CCC=O",
            "CCC#N",
            "OCCO",
            "CCCCl",
        ],
        *[
            "CC(=O)OC",
            "CC(N)=O",
            "c1ccccc1",
            "C1CCCC1",
            "OC1CCCCC1",
            "CC.CC",
            "CC(C",
            "CC)C",
            "C1CC",
            "InChI=",
        ],
        "InChI=1S/C6H6/c1-2-4-6-5-3-1/h1-6H",
        "InChI=1S/C3H6O/c1-3(2)4/h1-2H3/i1D3,2D3",
        "InChI=1S/C2H4O2.Na/c1-2(3)4;/h1H3,(H,3,4);/q;+1/p-1",
    ],
)
def test_what_the_method_does_not_cover(structure):
    assert groups_of(structure) is None


@pytest.mark.parametrize(
    ("smiles", "molar_mass", "density"),
    [
        ("CCCO", 60.096, 799.68),
        ("CCCCO", 74.123, 806.06),
        ("CCCCCCCO", 116.204, 818.90),
        ("CCCCCCN", 101.193, 760.19),
    ],
)
def test_uncertainty_covers_hevia_table_2_without_being_inflated(smiles, molar_mass, density):
    groups = [groups_of(smiles)]
    deviation = (
        mlir_groups.liquid(BASICS, groups, [1.0], 298.15, 1e5).molar_density * molar_mass / 1e3 / density - 1
    )
    assert mlir_accuracy.problem(groups, 298.15, 1e5) is None
    assert 1 < abs(deviation) / mlir_accuracy.relative_uncertainty("density", groups, [1.0]) < 2.3


@pytest.mark.parametrize(
    ("smiles", "T", "p", "reason"),
    [
        ("CCO", 298.15, 1e5, "3 to 12 carbons in the primary alcohol family, not 2"),
        ("C" * 20, 330.0, 1e5, "alkane family, not 20"),
        ("CCCCO", np.array([300, 400]), 1e5, "283 to 353 K"),
        ("CCC(C)=O", 298.15, 5e7, "up to 0.2 MPa"),
    ],
)
def test_validity_names_its_reason(smiles, T, p, reason):
    assert reason in mlir_accuracy.problem([PAIR[1], groups_of(smiles)], T, p)


def test_no_uncertainty_without_measurements():
    assert (
        mlir_accuracy.relative_uncertainty("isothermal_compressibility", [groups_of("CC(C)=O")], [1.0])
        is None
    )
