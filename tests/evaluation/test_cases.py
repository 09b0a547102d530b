"""Inputs that once gave a wrong number or none, each in a new database, without the library and with it.

A "reference" is the fluid's equation in CoolProp 8.1.
"""

from pathlib import Path

import numpy as np
import pytest

import thermodb
from tests.nist import nist_files
from thermodb import NoDataError, OutOfRangeError

CASES = Path(__file__).parent / "cases"
HE = "excess_molar_enthalpy"


@pytest.fixture(params=["alone", "with the library"])
def alone(request):
    if request.param == "alone":
        request.getfixturevalue("no_library")
    return request.param == "alone"


@pytest.fixture
def nist(alone, lab, tmp_path):
    def imported(*keys):
        assert not lab.import_files(nist_files(tmp_path, *keys)).failures
        return lab

    return imported


def refused_or_from_others(lab, alone, source, *arguments, **options):
    """The library may have sound papers on the same liquid. A prediction rests on none, and is not asked."""
    try:
        result = lab.calculate(*arguments, predict=False, **options)
    except (NoDataError, OutOfRangeError):
        return None
    assert not alone
    assert source not in result.sources
    return result


@pytest.mark.parametrize(("name", "key"), [("prediction", "simlab2026"), ("simulation", "modellab2026")])
def test_a_simulation_is_no_measurement(alone, lab, name, key):
    lab.import_files(CASES / f"{name}.xml")
    assert set(lab.points("density", "toluene")["origin"]) == {"predicted"}
    if result := refused_or_from_others(lab, alone, key, "density", "toluene", T="25 °C"):
        assert result.value.m == pytest.approx(862.2, abs=0.2)  # the reference


def test_a_ternarys_baseline_is_no_binary_value(alone, nist):
    lab, pair = nist("je200595b"), {"acetic acid": 0.5, "ethyl acetate": None}
    refused_or_from_others(lab, alone, "je200595b", HE, pair, T="25 °C")
    assert set(lab.points(HE, list(pair))["status"]) == {"suspect"}
    assert set(lab.points(HE, ["ethanol", "ethyl acetate"], source="je200595b")["status"]) == {"ok"}


def test_a_swapped_table_feeds_nothing_through_any_column(alone, lab):
    lab.import_files(CASES / "swapped-pure.csv")
    lab.import_files(CASES / "swapped.csv", components=["ethanol", "heptane"])
    points = lab.points(source="swapped")
    assert (len(points), set(points["status"])) == (22, {"suspect"})
    assert points["note"].str.contains("swapped_components", na=False).all()
    # The file's x1 is heptane's, so the true values are in its row 0.8.
    for name, true, within in (("excess_molar_volume", 0.381, 0.05), ("density", 687.0, 1.0)):
        mixture = {"ethanol": 0.2, "heptane": None}
        if result := refused_or_from_others(lab, alone, "swapped", name, mixture, T="25 °C"):
            assert result.value.m == pytest.approx(true, abs=within)


@pytest.mark.parametrize(
    ("key", "alcohol", "others", "T"),
    [
        ("je060026r", "2-butoxyethan-1-ol", ["cyclohexane", "benzene"], 313.15),
        ("j.jct.2006.08.001", "1-butanol", ["tributyl phosphate"], 298.15),
        ("je050052+", "methanol", ["dimethyl carbonate"], 313.15),
    ],
)
def test_mirrored_enthalpies_are_flagged_and_the_papers_other_tables_are_not(
    alone, nist, key, alcohol, others, T
):
    lab = nist(key)
    refused_or_from_others(lab, alone, key, HE, {alcohol: 0.2, others[0]: None}, T=T)
    mirrored = {table for other in others for table in lab.points(HE, [alcohol, other], source=key)["table"]}
    points = lab.points(source=key)
    assert (
        points["note"].str.contains("known_fault", na=False).tolist()
        == points["table"].isin(mirrored).tolist()
    )
    assert set(lab.audit(key).query("check == 'known_fault'")["table"]) == mirrored


def test_a_file_that_names_the_wrong_esters(nist):
    key = "j.jct.2006.10.008"
    lab = nist(key, "j.jct.2005.03.020", "j.fluid.2011.01.005")
    result = lab.calculate("density", {"ethyl methanoate": 0.9, "1,2-dichloroethane": None}, T="25 °C")
    assert result.value.m == pytest.approx(946.3, abs=0.5)  # j.jct.2005.03.020
    assert key not in result.sources
    # Its first ten tables have methyl methanoate, which is the same read either way.
    points = lab.points(source=key)
    assert (points["status"] == "suspect").tolist() == (points["table"].astype(int) > 10).tolist()
    assert set(lab.points(None, "ethyl methanoate", source="j.jct.2005.03.020")["status"]) == {"ok"}


def test_a_liquid_above_its_boiling_point_is_refused(nist):
    with pytest.raises(OutOfRangeError, match=r"pentane boils at 309\.\d+ K"):
        nist("j.fluid.2013.11.026").calculate("density", "pentane", T=353)


def test_a_liquid_below_its_melting_point_is_refused_or_called_supercooled(nist):
    try:
        said = " ".join(nist("acs.jced.6b00355").calculate("density", "hexadecane", T=285).notes)
    except OutOfRangeError as error:
        said = str(error)
    assert "hexadecane melts at 291" in said.replace("about ", "")


def test_a_prediction_does_not_take_over_beside_a_measurement(nist):
    lab = nist("acs.jced.7b00995")
    T = np.arange(313.15, 320, 0.05)
    values = lab.calculate("density", "pentadecane", T=T).value.m
    assert np.diff(values) / 0.05 == pytest.approx(-0.7, abs=0.35)  # its neighbours' slope
    result = lab.calculate("density", "pentadecane", T=314)
    assert abs(result.value.m - 751.7) < min(2 * result.uncertainty.m, 3.0)
    assert lab.trend("density", "alkane", T=314).query("carbon_number > 9")["value"].is_monotonic_increasing


def test_extrapolation_starts_without_a_step(nist):
    lab = nist("je400679k", "j.jct.2018.01.018")
    edge, beyond = lab.calculate("density", "water", T=[363.15, 363.4], extrapolate=True).value.m
    assert beyond - edge == pytest.approx(-0.17, abs=0.01)
    assert beyond == pytest.approx(965.14, abs=0.15)  # the reference
    steps = np.diff(lab.calculate("density", "water", T=np.arange(360, 380, 0.25), extrapolate=True).value.m)
    assert steps == pytest.approx(-0.175, abs=0.02)


def test_water_at_95_degrees(nist):
    result = nist("je400679k", "j.jct.2018.01.018", "je500314x").calculate("density", "water", T="95 °C")
    assert (result.value.m, result.extrapolated) == (pytest.approx(961.9, abs=0.1), False)  # the reference


def test_kinematic_viscosity_is_derived(alone, nist):
    result = nist("je3007474").calculate("kinematic_viscosity", "dimethyl sulfoxide", T="35 °C")
    # The file's 1.690 mPa s over its 1085.71 kg/m3.
    assert result.value.m_as("mm^2/s") == pytest.approx(
        1.557, abs=0.003 if alone else 2 * result.uncertainty.m
    )


def test_a_coolants_heat_capacity_by_mass(alone, nist):
    lab, coolant = nist("je020140j"), {"ethylene glycol": 0.4, "water": None}
    by_unit = lab.calculate("molar_heat_capacity", coolant, basis="mass", T="35 °C", unit="J/(kg K)")
    by_name = lab.calculate("specific_heat_capacity", coolant, basis="mass", T="35 °C")
    # The file has 89.67 and 90.47 J/(mol K) at 30 and 40 °C, and a mole weighs 25.16 g. The bar is its
    # standard uncertainty, 1.1 J/(mol K). No curve follows it closer: from x = 0.03 to 0.16 it has 87.9,
    # 87.8, 87.0 and 89.7. CoolProp's MEG-40% gives 3579 J/(kg K).
    assert by_unit.value.m == pytest.approx(90.07 / 0.02516, abs=1.1 / 0.02516)
    assert by_name.value.m_as("J/kg/K") == pytest.approx(by_unit.value.m)


def test_vapour_pressure_is_interpolated(nist):
    result = nist("j.fluid.2004.02.021").calculate("vapor_pressure", "benzene", T=300)
    assert result.value.m_as("kPa") == pytest.approx(13.82, abs=0.03)  # the reference


def test_a_viscosity_90_times_too_high_is_suspect_with_its_reason(nist):
    key = "j.fluid.2006.02.023"
    lab = nist(key)
    (point,) = lab.points("viscosity", ["ethanol", "water"], source=key).query("0 < x_1 < 1").itertuples()
    assert (point.value, point.status) == (162.59, "suspect")
    assert "unit_slip" in point.note and "162.59 mPa s" in point.note
    points = lab.points("viscosity", source=key)
    slipped = points["value"] > 50
    assert set(points["status"][slipped]) == {"suspect"}
    assert lab.calculate("viscosity", "1,3-dioxolane", T=303.15).value.m == pytest.approx(0.5487, rel=0.05)
    with thermodb.connect(lab._store.location.path) as again:
        assert again.points("viscosity", source=key).equals(points)
