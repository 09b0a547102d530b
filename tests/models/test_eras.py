import numpy as np
import pytest
from numpy.testing import assert_allclose

from tests.models import published as paper
from thermodb.core.errors import InputError
from thermodb.models.theory import eras, flory

T0 = 298.15
X = np.concatenate([[0, 1e-12, 1e-9], np.linspace(0.001, 0.999, 999), [1 - 1e-12, 1]])
PURE = ["METHANOL", "ETHANOL", "PROPANOL", "DIETHYLAMINE", "TRIETHYLAMINE", "BUTYLAMINE", "HEXANE", "HEPTANE"]
ETHANOL_303 = paper.eras_pure(267, 403.9, 58.99, 47.1, 11.2, 11.95, -25.1, -5.6)
DIETHYLAMINE_303 = paper.eras_pure(0.79, 503.8, 105.37, 79.0, 15.4, 15.49, -8.5, -4.7)


def calculate(system, x, **changes):
    A, B, cross, T = paper.ERAS_SYSTEMS[system]
    form = eras.CROSS_ASSOCIATION if cross["K_AB"] else eras.SELF_ASSOCIATION
    return eras.excess(eras.pure_at(A, T0, T), eras.pure_at(B, T0, T), cross | changes, x, T, form)


@pytest.mark.parametrize("name", PURE)
def test_reduction_parameters_match_table_1(name):
    pure = getattr(paper, name)
    reduced = eras.reduction_parameters(pure, T0)
    assert reduced["V_star"] == pytest.approx(pure["V_star"], abs=0.1e-6)
    assert reduced["p_star"] == pytest.approx(pure["p_star"], rel=0.006)


@pytest.mark.parametrize(
    ("pure", "row"), [(paper.ETHANOL, ETHANOL_303), (paper.DIETHYLAMINE, DIETHYLAMINE_303)]
)
def test_a_moved_set_meets_the_next_row_of_table_1(pure, row):
    moved = eras.pure_at(pure, T0, 303.15)
    assert moved["V_m"] == pytest.approx(row["V_m"], rel=2e-4)
    assert moved["K"] == pytest.approx(row["K"], rel=0.01)
    assert moved["kappa"] == pytest.approx(row["kappa"], rel=0.025)


def test_a_moved_cross_set_meets_the_next_row_of_table_2():
    moved = eras.cross_at(paper.ERAS_SYSTEMS["propanol+butylamine"][2], T0, 313.15)
    assert moved["K_AB"] == pytest.approx(552, abs=1)


@pytest.mark.parametrize(
    ("system", "measured"), [("methanol+diethylamine", -4581), ("propanol+butylamine", -2870)]
)
def test_equimolar_enthalpy_is_near_the_measured_one(system, measured):
    assert calculate(system, 0.5).enthalpy.total == pytest.approx(measured, rel=0.04)


def test_printed_Q_does_not_give_the_measured_gibbs_energy():
    # Measured: -823 J/mol. The figures are from a separate solution of the printed equations.
    assert calculate("methanol+diethylamine", 0.5).gibbs_energy.total == pytest.approx(-1420, abs=5)
    assert calculate("methanol+diethylamine", 0.5, Q_AB=0).gibbs_energy.total == pytest.approx(-740, abs=5)


def test_no_gibbs_energy_without_Q():
    assert calculate("propanol+butylamine", 0.5).gibbs_energy is None


@pytest.mark.parametrize("system", paper.ERAS_SYSTEMS)
def test_converges_everywhere_and_vanishes_at_the_ends(system):
    for parts in calculate(system, X, Q_AB=1e4):
        assert np.isfinite(parts).all()
        ends = np.array(parts)[:, [0, 1, -2, -1]]
        assert abs(ends).max() < 1e-9 * abs(parts.total).max()


def test_monomers_satisfy_eqs_20_and_21_far_beyond_table_2():
    rng = np.random.default_rng(0)
    K_A, K_B, K_AB = 10 ** rng.uniform(-3, [[4], [3], [6]], (3, 50_000))
    r, phi_A = rng.uniform(0.1, 5, 50_000), 1 / (1 + 10 ** rng.normal(0, 3, 50_000).clip(-12, 12))
    s_A, s_B = eras.solve_association(K_A, K_B, K_AB, r, phi_A, 1 - phi_A)
    a, b = s_A * phi_A, s_B * (1 - phi_A)
    A1, B1 = a / (1 + K_A * a), b / (1 + K_B * b)
    assert_allclose(A1 / (1 - K_A * A1) ** 2 * (1 + r * K_AB * B1 / (1 - K_B * B1)), phi_A, rtol=1e-10)
    assert_allclose(B1 / (1 - K_B * B1) ** 2 * (1 + K_AB * A1 / (1 - K_A * A1)), 1 - phi_A, rtol=1e-10)


def test_self_association_follows_eqs_11_and_15():
    A, B, cross, T = paper.ERAS_SYSTEMS["butylamine+hexane"]
    x, K = 0.3, A["K"]
    core = x * A["V_star"] + (1 - x) * B["V_star"]
    phi = np.array([x * A["V_star"] / core, 1])
    monomers, pure = (2 * K * phi + 1 - np.sqrt(4 * K * phi + 1)) / (2 * K * K * phi)
    volume = eras.excess(A, B, cross, x, T, "self_association").volume
    reduced_volume = (volume.physical + x * A["V_m"] + (1 - x) * B["V_m"]) / core
    assert volume.chemical / (x * reduced_volume * A["delta_v"] * K) == pytest.approx(monomers - pure)


def test_chemical_parts_obey_gibbs_helmholtz():
    A, B, cross, _ = paper.ERAS_SYSTEMS["diethylamine+heptane"]

    def at(T):
        K = eras.association_constant(A["K"], A["delta_h"], T0, T)
        return eras.excess(A | {"K": K, "delta_v": 0.0}, B, cross, 0.4, T, "self_association")

    slope = (
        at(T0 + 0.01).gibbs_energy.chemical / (T0 + 0.01) - at(T0 - 0.01).gibbs_energy.chemical / (T0 - 0.01)
    ) / 0.02
    assert -T0 * T0 * slope == pytest.approx(at(T0).enthalpy.chemical, rel=1e-6)


def test_temperature_may_vary_by_state():
    A, B, cross, _ = paper.ERAS_SYSTEMS["methanol+diethylamine"]

    def enthalpy(x, T):
        sets = eras.pure_at(A, T0, T), eras.pure_at(B, T0, T), eras.cross_at(cross, T0, T)
        return eras.excess(*sets, x, T).enthalpy.total

    grid = enthalpy(np.array([0.2, 0.7]), np.array([[293.15], [303.15]]))
    assert grid[1, 0] == pytest.approx(enthalpy(0.2, 303.15), rel=1e-12)


def test_flory_volume_inverts_its_temperature_and_is_nan_without_a_liquid():
    volume = np.linspace(1.01, 2.3, 30)
    assert_allclose(flory.volume_from_temperature(flory.reduced_temperature(volume)), volume, rtol=1e-12)
    assert np.isnan(flory.volume_from_temperature(0.11))


def test_unknown_form_is_refused():
    A, B, cross, T = paper.ERAS_SYSTEMS["butylamine+hexane"]
    with pytest.raises(InputError, match="not 'self'"):
        eras.excess(A, B, cross, 0.5, T, "self")
