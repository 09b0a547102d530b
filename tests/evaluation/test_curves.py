"""The shape of evaluated curves: no steps, honest extrapolation, and mixtures built on their parts."""

from itertools import combinations

import numpy as np
import pint
import pytest
from numpy.testing import assert_allclose

import thermodb
from tests.evaluation.papers import (
    HEAVY,
    LIGHT,
    MASSES,
    PAIR,
    ROOM,
    TENTHS,
    THIRD,
    TRUE,
    density,
    grid,
    mixture,
    pure_density,
    pure_table,
    table,
)

THREE = (LIGHT, HEAVY, THIRD)


def largest_step(values):
    """Beyond the change from one state to the next that the curve usually has."""
    return np.abs(np.diff(values, 2)).max()


def test_the_curve_has_no_step_where_a_paper_ends(store):
    lab = store(
        cold=pure_table(LIGHT, np.arange(280.0, 311, 5), factor=1.0005, u=0.1),
        hot=pure_table(LIGHT, np.arange(305.0, 341, 5), factor=0.9995, u=0.1),
    )
    T = np.arange(260, 380, 0.05)
    assert (
        largest_step(lab.calculate("density", LIGHT, T=T, extrapolate=True).value.m) < 1e-4
    )  # they differ by 0.8


def test_an_evaluation_takes_over_from_a_printed_correlation_without_a_step(no_library, lab, tmp_path):
    """Another laboratory is 0.1 % above Kashiwagi's Tait equations, and goes further in T and in p."""

    def benzene(T, p, **options):
        return lab.calculate("density", "benzene", T=T, p=pint.Quantity(p, "MPa"), **options)

    _, T, p = grid([1.0], np.arange(308.15, 369, 10), [1, 20, 40, 60, 100, 130])
    rows = np.c_[T, p, 1.001 * benzene(T, p, model="tait", extrapolate=True).value.m]
    np.savetxt(tmp_path / "wide.csv", rows, "%.7g", ",", header="T/K,p/MPa,density (kg/m3)", comments="")
    lab.import_files(tmp_path / "wide.csv", components=["benzene"])
    assert abs(benzene(348.15, 20).value - benzene(348.15, 20, model="data_fit").value).m > 0.05
    steps = np.arange(0, 20, 0.02)
    for result in (benzene(344 + steps, 20), benzene(338.15, 100 + steps)):
        assert result.model == "tait, data_fit"
        assert largest_step(result.value.m) < 0.002
    beside = benzene(349, 20)
    assert any("shifted to meet it" in note for note in beside.notes)
    assert lab.function("density", "benzene")(349.0, 2e7) == pytest.approx(beside.value.m, rel=1e-12)
    assert benzene(365, 20).value == benzene(365, 20, model="data_fit").value


def test_the_nearest_option_extrapolates(no_library, lab, tmp_path):
    rows = "T/K,p/MPa,density (kg/m3)\n358.15,5,815\n368.15,5,804\n378.15,5,793\n"
    (tmp_path / "hot.csv").write_text(rows)
    lab.import_files(tmp_path / "hot.csv", components=["benzene"])
    assert lab.calculate("density", "benzene", T=400, p="5 MPa", extrapolate=True).model == "data_fit"


@pytest.mark.parametrize("name", ["density", "viscosity", "excess_molar_enthalpy"])
def test_extrapolation_goes_on_from_the_edge_with_growing_uncertainty(store, name):
    lab, T = store(one=table(name, grid(T=ROOM))), np.arange(318.15, 390, 0.1)
    result = lab.calculate(name, mixture(0.4), T=T, extrapolate=True)
    values, u = result.value.m, result.uncertainty.m
    assert result.extrapolated
    assert largest_step(values) < 0.01 * np.abs(np.diff(values)).max()
    assert (np.diff(u / np.abs(values) ** (name == "viscosity")) > 0).all()
    assert (np.abs(values - TRUE[name](0.4, T)) < 2 * u).all()


def test_a_viscosity_that_rises_on_heating_is_suspect(store):
    states = grid([1.0], np.arange(288.15, 339, 10))
    lab = store(one=table("viscosity", states, TRUE["viscosity"](*states)[::-1], of=[LIGHT]))
    result = lab.calculate("viscosity", LIGHT, T=300)
    assert result.suspect
    assert any("rises on heating" in note for note in result.notes)
    (one,) = lab.parameters(components=LIGHT, property="viscosity", evaluated=True)
    assert one.status == "suspect"


def test_a_mixture_ends_at_the_pure_liquids_and_gains_their_pressure(store):
    states = grid([1.0], ROOM, [0.1, 10, 20, 40])
    pure = [table("density", states, pure_density(name, *states[1:]), of=[name]) for name in PAIR]
    lab = store(pure=pure, mixed=table("density", grid(TENTHS[1:-1], ROOM)))
    at = {"T": 300.0, "p": "20 MPa"}
    ends = [lab.calculate("density", name, **at).value.m for name in PAIR]
    found = lab.calculate("density", mixture(np.array([1.0, 0.0, 0.5])), **at).value.m
    assert_allclose(found[:2], ends, rtol=1e-12)
    assert found[2] == pytest.approx(density(0.5, 300.0, 20), abs=0.05)
    (one,) = lab.parameters(components=LIGHT, property="density", evaluated=True)
    assert one.variant == "tait"


def test_a_salts_solution_is_its_solvent_plus_a_term_in_concentration(store):
    def water(T):
        return 997.05 - 0.257 * (T - 298.15) - 0.0048 * (T - 298.15) ** 2

    def brine(molality, T):
        """From an apparent molar volume with the square root of Debye and Hückel."""
        volume = 16.6e-6 + 1.87e-6 * np.sqrt(molality) + 0.07e-6 * (T - 298.15)
        return (1 + 0.05844 * molality) / (1 / water(T) + molality * volume)

    def fraction(molality):
        return molality / (molality + 55.508)

    m, T, p = grid([0.05, 0.1, 0.25, 0.5, 1, 1.5, 2, 3, 4], ROOM)
    lab = store(
        salt=table("density", (fraction(m), T, p), brine(m, T), of=["sodium chloride", "water"], u=0.05),
        water=table("density", grid([1.0], ROOM), water(np.array(ROOM)), of=["water"], u=0.02),
    )
    m = np.array([0.0, 0.01, 0.7, 2.5])
    found = lab.calculate("density", {"sodium chloride": fraction(m), "water": None}, T=303.15).value.m
    assert found[0] == pytest.approx(lab.calculate("density", "water", T=303.15).value.m, rel=1e-12)
    assert_allclose(found, brine(m, 303.15), atol=0.15)
    with pytest.raises(thermodb.OutOfRangeError):
        lab.calculate("density", {"sodium chloride": 0.3, "water": None}, T=303.15)


def ternary_density(x, cibulka):
    """Regular pairs, which every rule carries into the ternary alike, plus Cibulka's term."""
    excess = sum(
        A * x[i] * x[j] for A, (i, j) in zip((-2.0, 1.2, 0.8), combinations(range(3), 2), strict=True)
    )
    excess += cibulka * x[0] * x[1] * x[2] * (1 + 0.5 * x[0])
    masses = [share * MASSES[name] for share, name in zip(x, THREE, strict=True)]
    ideal = sum(mass / pure_density(name, 298.15) for mass, name in zip(masses, THREE, strict=True))
    return sum(masses) / (ideal + excess / 1e3)


def test_a_ternary_is_its_pairs_plus_a_cibulka_term_where_measured(store):
    pairs = []
    for i, j in combinations(range(3), 2):
        x = np.zeros((3, 11))
        x[i], x[j] = TENTHS, 1 - TENTHS
        pairs.append(table("density", grid(), ternary_density(x, 0.0), of=[THREE[i], THREE[j]]))
    state, x = dict(zip(THREE, (0.3, 0.3, None), strict=True)), (0.3, 0.3, 0.4)
    from_pairs = store(pairs=pairs).calculate("density", state, T=298.15)
    assert from_pairs.value.m == pytest.approx(ternary_density(x, 0.0), abs=0.03)
    assert any("built from its pairs alone" in note for note in from_pairs.notes)

    inner = np.random.default_rng(2).dirichlet([2, 2, 2], 25).round(4).T
    inner[2] = 1 - inner[0] - inner[1]
    states = *inner[:2], np.full(25, 298.15), np.full(25, 0.1)
    lab = store(three=table("density", states, ternary_density(inner, 6.0), of=THREE))
    measured = lab.calculate("density", state, T=298.15)
    assert ternary_density(x, 0.0) - ternary_density(x, 6.0) > 1
    assert measured.value.m == pytest.approx(ternary_density(x, 6.0), abs=0.05)
    edge = lab.calculate("density", dict(zip(THREE, (0.4, 0.6, 0.0), strict=True)), T=298.15)
    assert edge.value.m == pytest.approx(lab.calculate("density", mixture(0.4), T=298.15).value.m, rel=1e-9)
