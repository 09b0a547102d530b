"""Every evaluated and derived property of one liquid, against CoolProp 8.1's equations for toluene.

The two tables beside this file were calculated with those, and so were the values at the states between.
"""

import os
from contextlib import ExitStack
from pathlib import Path

import numpy as np
import pytest

import thermodb
from tests.evaluation.papers import HEAVY, LIGHT, MASSES, PAIR, ROOM, density, grid, mixture, table

HERE = Path(__file__).parent
# In SI, at 320 K and 15 MPa, and the relative error that the evaluation may add.
PRESSED = {
    "density": (854.340, 1e-4),
    "viscosity": (4.89022e-4, 3e-3),
    "speed_of_sound": (1291.38, 5e-4),
    "molar_heat_capacity": (161.884, 2e-3),
    "thermal_conductivity": (0.129626, 3e-3),
    "specific_heat_capacity": (1756.96, 2e-3),
    "kinematic_viscosity": (5.72398e-7, 3e-3),
    "isothermal_compressibility": (9.23927e-10, 0.01),
    "thermal_expansion": (1.020573e-3, 0.01),
    "isentropic_compressibility": (7.01880e-10, 1e-3),
}
SATURATED = [
    ("vapor_pressure", 300, 4177.45, 2e-3),
    ("vapor_pressure", 380, 90988.0, 2e-3),
    ("molar_enthalpy_of_vaporization", 300, 37938.9, 0.01),
    ("molar_enthalpy_of_vaporization", 380, 33459.9, 0.01),
]


@pytest.fixture(scope="module")
def toluene(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch, ExitStack() as stack:
        patch.setenv("THERMODB_LIBRARY", os.fspath(tmp_path_factory.mktemp("empty")))
        lab = stack.enter_context(thermodb.create(tmp_path_factory.mktemp("lab") / "lab.sqlite"))
        lab.add_compound("toluene", formula="C7H8")
        for name in ("toluene.csv", "toluene_saturated.csv"):
            assert not lab.import_files(HERE / name, components=["toluene"]).failures
        yield lab


def check(result, reference, within):
    value, u = (one.to_base_units().m for one in (result.value, result.uncertainty))
    assert value == pytest.approx(reference, rel=within)
    assert abs(value - reference) < 2 * u < 0.15 * reference
    assert not (result.suspect or result.extrapolated)


@pytest.mark.parametrize("name", PRESSED)
def test_under_pressure(toluene, name):
    check(toluene.calculate(name, "toluene", T=320, p="15 MPa"), *PRESSED[name])


@pytest.mark.parametrize(("name", "T", "reference", "within"), SATURATED)
def test_under_its_own_vapour(toluene, name, T, reference, within):
    check(toluene.calculate(name, "toluene", T=T), reference, within)


def test_its_surface_tension(no_library, lab, tmp_path):
    """The bar of 0.3 % needs the critical point, where the true curve ends. Without it a parabola is fitted,
    since a finer shape may be the error of the one source: laboratories differ by 1.5 %.
    """
    lab.add_compound("toluene", formula="C7H8")
    lab.import_files(HERE / "toluene_saturated.csv", components=["toluene"])
    check(lab.calculate("surface_tension", "toluene", T=300), 0.0276795, 5e-3)
    (tmp_path / "critical.csv").write_text("critical temperature (K)\n591.75\n")
    lab.import_files(tmp_path / "critical.csv", components=["toluene"])
    lab.evaluate()
    check(lab.calculate("surface_tension", "toluene", T=300), 0.0276795, 3e-3)


def test_the_boiling_point_follows_from_the_vapour_pressure(toluene):
    (boiling,) = toluene.parameters(
        components="toluene", property="normal_boiling_temperature", evaluated=True
    )
    assert boiling.values["A"].m_as("K") == pytest.approx(383.746, abs=0.05)
    with pytest.raises(thermodb.OutOfRangeError, match=r"toluene boils at 383\.7"):
        toluene.calculate("viscosity", "toluene", T=390)


def test_no_enthalpy_of_vaporisation_is_given_where_the_vapour_is_dense(toluene):
    with pytest.raises(thermodb.OutOfRangeError, match="only up to 1 atm"):
        toluene.calculate("molar_enthalpy_of_vaporization", "toluene", T=415)


def test_partial_molar_volumes_add_up_and_obey_gibbs_and_duhem(store):
    lab, x = store(one=table("density", grid(T=ROOM))), np.linspace(0.2, 0.8, 61)
    light, heavy = (
        lab.calculate("partial_molar_volume", mixture(x), T=303.15, component=name).value.m for name in PAIR
    )
    whole = lab.calculate("molar_volume", mixture(x), T=303.15).value.m
    assert x * light + (1 - x) * heavy == pytest.approx(whole, abs=1e-5)
    assert (x * np.gradient(light, x) + (1 - x) * np.gradient(heavy, x))[1:-1] == pytest.approx(0, abs=1e-3)

    def volume(moles):  # in cm3, of so much lightol with the rest of a mole of heavyol
        mass = moles * MASSES[LIGHT] + (1 - x) * MASSES[HEAVY]
        return 1e3 * mass / density(moles / (moles + 1 - x), 303.15)

    assert light == pytest.approx((volume(x + 1e-4) - volume(x - 1e-4)) / 2e-4, abs=0.02)
