"""Predicted mixtures obey the laws that measured ones do, and say what they are."""

import json

import numpy as np
import pytest
from thermo.unifac import DOUFIP2016, DOUFSG, UNIFAC

import thermodb
from tests.export.evaluator import evaluate

PAIR = ["hexylamine", "toluene"]  # no paper of the archive has it
BULK = ["density", "viscosity", "speed_of_sound", "surface_tension", "refractive_index"]
EXCESS = ["excess_molar_volume", "excess_molar_enthalpy", "excess_molar_gibbs_energy"]


def at(db, name, x, pair=PAIR, T=298.15, **options):
    return db.calculate(name, {pair[0]: x, pair[1]: None}, T=T, **options)


@pytest.mark.parametrize("name", BULK + EXCESS)
def test_it_says_that_it_is_one_and_can_be_refused(db, name):
    result = at(db, name, 0.3)
    assert result.evidence == "predicted" and result.uncertainty.m > 0
    assert any("nearest measured systems" in note for note in result.notes)
    with pytest.raises(thermodb.NoDataError):
        at(db, name, 0.3, predict=False)
    with pytest.raises(thermodb.NoDataError):
        db.function(name, PAIR, predict=False)


@pytest.mark.parametrize("name", BULK + EXCESS)
def test_it_is_symmetric_and_ends_at_the_pure_liquids(db, name):
    assert at(db, name, 0.3).value.m == pytest.approx(at(db, name, 0.7, PAIR[::-1]).value.m, rel=1e-6)
    ends = at(db, name, np.array([1 - 1e-9, 1e-9])).value.m
    pure = [db.calculate(name, one, T=298.15).value.m if name in BULK else 0.0 for one in PAIR]
    assert ends == pytest.approx(pure, rel=1e-3, abs=1e-4)


def test_gibbs_helmholtz(db):
    T = np.array([309.9, 310.1])
    slope = np.diff(at(db, "excess_molar_gibbs_energy", 0.4, T=T).value.m / T)[0] / 0.2
    assert at(db, "excess_molar_enthalpy", 0.4, T=310).value.m == pytest.approx(-(310**2) * slope, rel=1e-4)


def test_function_gives_the_same_and_warns(db):
    with pytest.warns(RuntimeWarning, match="predict"):
        value = db.function("viscosity", PAIR)(298.15, 101325.0, 0.3)
    assert value == pytest.approx(at(db, "viscosity", 0.3).value.m_as("Pa s"), rel=1e-9)


def test_an_exported_prediction_gives_the_same_without_thermodb(db, tmp_path):
    assert db.export(tmp_path / "set.json", property="viscosity", components=PAIR, predict=True) == 1
    (entry,) = json.loads((tmp_path / "set.json").read_text(encoding="utf-8"))["sets"]
    first = entry["components"][0]["name"]
    assert (first, entry["predicted"]) == (PAIR[0], True)
    found = evaluate(entry, T=298.15, p=101325.0, x1=0.3, x2=0.7)["viscosity"]
    assert found == pytest.approx(at(db, "viscosity", 0.3).value.m_as("Pa s"), rel=1e-6)


def test_a_measurement_comes_first(db):
    assert at(db, "density", 0.3, ["ethanol", "water"]).evidence == "measured"


def test_five_hydrocarbons_mix_almost_ideally(db):
    # Handbook molar masses, and molar volumes in cm3/mol at 25 °C.
    liquids = {
        "hexane": (86.18, 131.6),
        "heptane": (100.20, 147.5),
        "octane": (114.23, 163.5),
        "decane": (142.28, 195.9),
        "toluene": (92.14, 106.9),
    }
    mass, volume = np.sum(list(liquids.values()), axis=0)
    result = db.calculate("density", dict.fromkeys(liquids, 0.2), T=298.15)
    assert result.value.m == pytest.approx(1e3 * mass / volume, rel=0.003)
    assert result.evidence == "predicted" and result.uncertainty.m < 3


def test_four_components_boil_near_raoults_law(db):
    names = ["hexane", "heptane", "octane", "toluene"]
    raoult = np.mean([db.calculate("vapor_pressure", one, T=340).value.m for one in names])
    found = db.equilibrium(dict.fromkeys(names, 0.25), T=340)
    assert 0.97 < found.p.m / raoult < 1.15
    assert found.y.sum() == pytest.approx(1)


def test_liquids_that_do_not_mix_get_a_warning(db):
    assert any("may not mix" in note for note in at(db, "density", 0.5, ["water", "butyl acetate"]).notes)
    with pytest.raises(thermodb.OutOfRangeError):  # so unlike that only the dilute ends are predicted
        at(db, "density", 0.5, ["water", "hexadecane"])


def test_far_from_all_that_was_learnt_it_refuses(db):
    with pytest.raises(thermodb.NoDataError, match="nothing similar"):
        at(db, "viscosity", 0.5, ["mercury", "hexane"])


def test_an_ionic_liquid_lies_between_its_measured_relatives(db):
    shorter, own, longer = (
        db.calculate("molar_heat_capacity", f"[C{n}mim][NTf2]", T=310) for n in (8, 9, 10)
    )
    assert [one.evidence for one in (shorter, own, longer)] == ["measured", "predicted", "measured"]
    assert abs(own.value - (shorter.value + longer.value) / 2) < 2 * own.uncertainty < 0.2 * own.value


@pytest.mark.parametrize("name", ["density", "viscosity"])
def test_a_prediction_joins_the_measured_range_without_a_step(db, name):
    (stored,) = db.parameters(components="hexylamine", property=name, evaluated=True)
    T = stored.T_range[0] + np.array([-1e-3, 1e-3, -5.0])
    beyond, within, further = (db.calculate(name, "hexylamine", T=one, model=None) for one in T)
    assert (beyond.evidence, within.evidence) == ("predicted", "measured")
    assert beyond.value.m == pytest.approx(within.value.m, rel=1e-4)
    assert further.uncertainty > beyond.uncertainty


def test_our_unifac_is_thermos(db):
    ours = db._engine.catalog.predictors.unifac(
        [db.compound(one).inchikey[:8] for one in ("ethanol", "hexane")]
    )
    theirs = UNIFAC.from_subgroups(
        330.0, [0.3, 0.7], [{1: 1, 2: 1, 14: 1}, {1: 2, 2: 4}], DOUFSG, DOUFIP2016, version=1
    )
    T, x, R = np.array([330.0]), np.array([[0.3, 0.7]]), 8.314462618
    assert R * 330 * ours.gibbs(T, x)[0] == pytest.approx(theirs.GE(), rel=1e-4)
    assert R * ours.enthalpy(T, x)[0] == pytest.approx(theirs.HE(), rel=1e-4)
