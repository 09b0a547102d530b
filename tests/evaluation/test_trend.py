"""`trend`, against the series that hevia2018 gives in its text."""

import pytest
from numpy.testing import assert_allclose

import thermodb

EXCESS = "excess_relative_permittivity"


def alkanols(db, other, property=EXCESS, **options):
    return db.trend(property, {"1-alkanol": 0.5, other: None}, basis="volume", T=298.15, **options)


def test_the_excess_permittivities_of_section_4_1(db, papers_alone):
    found = alkanols(db, "hexylamine")
    assert found["carbon_number"].tolist() == [1, 3, 4, 5, 7]
    assert_allclose(found["value"], [1.480, -0.960, -1.424, -1.530, -1.295], atol=0.001)
    assert set(found["model"]) == {"redlich_kister"}, "calculated, not looked up"
    # The library adds its papers on the pure densities, which convert the volume fractions.
    assert {sources.split(", ")[0] for sources in found["sources"]} == {"hevia2018"}
    assert set(alkanols(papers_alone, "hexylamine")["sources"]) == {"hevia2018"}
    assert (found["uncertainty"] > 0).all()
    assert "ethanol + hexylamine" in found.attrs["missing"]["ethanol"]


def test_a_series_that_is_only_quoted_is_looked_up_and_says_so(db):
    found = alkanols(db, "heptane")
    assert found["value"].tolist() == [-1.075, -2.225, -2.525, -2.875, -1.775]
    assert found["notes"].str.startswith("As quoted", na=False).all()
    with pytest.raises(thermodb.NoDataError):
        db.trend(EXCESS, {"1-alkanol": 0.4, "heptane": None}, basis="volume", T=298.15)
    with pytest.raises(thermodb.NoDataError):
        db.trend(EXCESS, {"1-alkanol": 0.5, "heptane": None}, T=298.15)  # a mole fraction is another state


def test_the_family_may_stand_second_and_in_the_plural(db):
    found = db.trend(EXCESS, {"hexylamine": 0.5, "1-Alkanols": None}, basis="volume", T="25 °C")
    assert_allclose(found["value"], alkanols(db, "hexylamine")["value"])


def test_each_methylene_group_adds_the_same_volume_to_a_pure_alkanol(db):
    found = db.trend("molar_volume", "1-alkanol", T=298.15, unit="L/mol").query("carbon_number > 2")
    assert len(found) >= 6
    assert_allclose((found["value"].diff() / found["carbon_number"].diff())[1:], 0.0166, atol=0.0004)


@pytest.mark.parametrize(
    ("mixture", "options", "words"),
    [
        ("benzene", {}, "must be a family: 1-alkanol"),
        ({"1-alkanol": 0.5, "alkane": None}, {}, "Exactly one"),
        ({"1-alkanol": 0.5, "hexylamin": None}, {}, "hexylamine"),
        ({"1-alkanol": 1.5, "hexylamine": None}, {}, "fraction"),
        ("1-alkanol", {"T": [293.15, 298.15]}, "one state"),
        ("1-alkanol", {"T": 900}, "No 1-alkanol has"),
    ],
)
def test_bad_requests_name_their_cause(db, mixture, options, words):
    with pytest.raises(thermodb.ThermoDBError, match=words):
        db.trend("refractive_index", mixture, **{"T": 298.15} | options)


def test_a_trend_predicts_only_on_request(no_library, lab):
    plain, asked = (lab.trend("density", "1-alkanol", T=330, model=name) for name in (None, "mlir_groups"))
    assert "mlir_groups" not in set(plain["model"])
    assert set(asked["model"]) == {"mlir_groups"}
    (name, *_) = set(asked["compound"]) - set(plain["compound"])
    assert "outside the range" in plain.attrs["missing"][name]
    # No model has to be named for a prediction, so the message names none.
    assert name in set(lab.trend("density", "1-alkanol", T=330, predict=True)["compound"])
