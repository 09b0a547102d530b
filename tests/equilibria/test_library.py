"""The library's equilibria against handbooks and measurements."""

import doctest

import numpy as np
import pytest
from thermo import VaporPressure

import thermodb
from thermodb.readers.archives import members
from thermodb.readers.thermoml import MAX_BYTES

# At 1 atm: °C and the mass per cent of the first compound. From Lange's Handbook (10th ed.) and the CRC
# Handbook (44th ed.), as Wikipedia's "Azeotrope tables" quote them. Handbooks differ by up to 0.5 K.
HANDBOOK = [
    ("1-propanol", "water", 87.7, 71.7, False),
    ("2-propanol", "water", 80.4, 87.7, False),
    ("1-butanol", "water", 92.4, 55.5, True),
    ("acetone", "methanol", 55.7, 87.9, False),
    ("ethyl acetate", "ethanol", 71.8, 69.2, False),
]


def test_ethanol_and_water(db):
    (row,) = db.azeotropes(["ethanol", "water"], p="1 atm").itertuples()
    assert row.x_1 == pytest.approx(0.89, abs=0.02)
    assert abs(row.T_K - 351.3) < 0.3
    assert (row.kind, row.evidence, row.suspect) == ("minimum-boiling", "measured", False)


@pytest.mark.parametrize(("first", "second", "celsius", "percent", "heterogeneous"), HANDBOOK)
def test_handbook_azeotropes(db, first, second, celsius, percent, heterogeneous):
    (row,) = db.azeotropes([first, second], p="1 atm").itertuples()
    one, other = percent / db.compound(first).molar_mass, (100 - percent) / db.compound(second).molar_mass
    assert row.x_1 == pytest.approx(one / (one + other), abs=0.03)
    assert abs(row.T_K - 273.15 - celsius) < 1.0
    assert row.heterogeneous == heterogeneous and not row.suspect


def test_a_maximum_boiling_azeotrope(db):
    # As Hao, Zhang and Yao state it (doi:10.1021/je201349k). The set is fitted to their tie lines.
    (row,) = db.azeotropes(["methanol", "tert-butylamine"], p="101.3 kPa").itertuples()
    assert row.kind == "maximum-boiling"
    assert row.x_1 == pytest.approx(0.763, abs=0.03)
    assert abs(row.T_K - 340.28) < 1.0


def test_methanol_and_water_have_none(db):
    assert db.azeotropes(["methanol", "water"], p="1 atm").empty


def test_butanol_and_water_split(db):
    # The handbooks' layers of the condensed azeotrope hold 7.7 and 79.9 % of butanol by mass.
    (row,) = db.liquid_split(["1-butanol", "water"], T="20 °C").itertuples()
    assert (row.x_1, row.y_1) == pytest.approx((0.0199, 0.491), rel=0.1)


def test_a_ternary_is_predicted_from_its_pairs(db, lab, shared, tmp_path):
    # Psutka and Wichterle (doi:10.1021/je050062a). No fit takes ternary tie lines.
    names, path = ["2-methylpentane", "3-methyl-2-butanone", "3-methyl-2-butanol"], tmp_path / "je050062a.xml"
    with (shared / "thermoml" / "archive-rest.tar.xz").open("rb") as file:
        path.write_bytes(next(one.read() for one in members(file, MAX_BYTES) if one.name.endswith(path.name)))
    lab.import_files([path])
    measured = lab.tie_lines(names).dropna(subset=["p_MPa", "y_1"])
    x, y = (measured[[f"{phase}_{n}" for n in (1, 2, 3)]].to_numpy().T for phase in "xy")
    e = db.equilibrium(dict(zip(names, x, strict=True)), T=measured["T_K"].to_numpy())
    misses = np.abs(e.p.m_as("MPa") - measured["p_MPa"])
    assert len(measured) > 30 and e.evidence == "predicted"
    assert np.median(misses / measured["p_MPa"]) < 0.015 and np.median(np.abs(e.y - y)) < 0.01
    assert np.mean(misses < 2 * e.uncertainty["p"].m_as("MPa")) > 0.9


@pytest.mark.parametrize("trace", [0.0, 1e-9])
def test_a_trace_leaves_a_pair_its_own_model(db, trace):
    # The pair's best set is Wilson's, which toluene + ammonia lacks.
    pair = db.equilibrium({"methanol": 0.7, "ammonia": None}, T=363.83)
    e = db.equilibrium({"methanol": 0.7, "toluene": trace, "ammonia": None}, T=363.83)
    assert (e.p.m, e.uncertainty["p"].m) == pytest.approx((pair.p.m, pair.uncertainty["p"].m))
    assert (e.model, e.vapor) == (pair.model, pair.vapor)


def test_a_distant_set_gives_way_to_the_prediction(db):
    mixture = {"2-propanol": 0.5, "heptane": None}
    e = db.equilibrium(mixture, p="1 atm")
    # An alcohol and an alkane repel each other, so the mixture boils some kelvins below 2-propanol's 355.4 K.
    assert 345 < e.T.m < 354
    assert e.evidence == "predicted" and not e.extrapolated
    assert any("was measured only at" in warning for warning in e.warnings)
    assert db.calculate("activity_coefficient", mixture, T=350, component="heptane").value.m > 1
    with pytest.raises(thermodb.OutOfRangeError, match="covers"):
        db.equilibrium(mixture, p="1 atm", predict=False)


@pytest.mark.parametrize("liquid", ["1,2-dibromoethane", "nitrobenzene", "2-butoxyethanol"])
def test_far_below_a_short_vapour_pressure_curve_a_prediction_takes_over(db, liquid):
    """Each was measured only near its boiling point. The curve's tangent is over 20 times too high here."""
    boiling = db.equilibrium({liquid: 1}, T=298.15, extrapolate=True)
    assert boiling.evidence == "predicted"
    assert boiling.p.m == pytest.approx(db.calculate("vapor_pressure", liquid, T=298.15).value.m_as("kPa"))
    peer = VaporPressure(CASRN=db.compound(liquid).cas)
    assert boiling.p.m_as("Pa") == pytest.approx(peer(298.15), rel=0.6)
    rising = db.equilibrium({liquid: 1}, T=np.arange(298.0, 420.0, 0.5), extrapolate=True).p.m
    assert (np.diff(np.log(rising)) > 0).all() and np.diff(np.log(rising)).max() < 0.05


def test_the_five_papers_keep_their_theory(db):
    mixture = {"methanol": 0.5, "diethylamine": None}
    assert db.calculate("excess_molar_gibbs_energy", mixture, T=298.15).model == "eras"


def test_the_examples_of_the_result_run(db):
    example = {"db": db, "e": db.equilibrium({"ethanol": 0.3, "water": None}, p="1 atm")}
    runner = doctest.DocTestRunner()
    for one in doctest.DocTestFinder().find(thermodb.Equilibrium, globs=example):
        runner.run(one)
    assert runner.tries > 5 and not runner.failures
