"""Names, points and parameter sets. Expected numbers are the papers' own."""

import pickle

import numpy as np
import pandas as pd
import pint
import pytest

import thermodb

TCE = "1,1,2,2-tetrachloroethane"


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("111-26-2", "hexylamine"),
        ("n-Hexylamine", "hexylamine"),
        ("hexan-1-amine", "hexylamine"),
        (" Propan-2-ol ", "2-propanol"),
        ("isopropanol", "2-propanol"),
        ("UHOVQNZJYSORNB-UHFFFAOYSA-N", "benzene"),
        ("cyclo hexane", "cyclohexane"),
    ],
)
def test_usual_names(db, name, expected):
    assert db.compound(name).name == expected


@pytest.mark.parametrize("name", ["propanol", "C3H8O"])
def test_an_ambiguous_name_lists_the_candidates(db, name):
    with pytest.raises(thermodb.AmbiguousCompoundError, match=r"1-propanol.*2-propanol"):
        db.compound(name)


def test_a_misspelt_name_gets_a_suggestion(db):
    with pytest.raises(thermodb.UnknownCompoundError, match="benzene"):
        db.compound("benzen")


@pytest.mark.parametrize("name", ["'; DROP TABLE compounds; --", "%", "", "a\0b", "\ud800", None, 7])
def test_odd_names_are_just_unknown(any_lab, name):
    with pytest.raises(thermodb.ThermoDBError):
        any_lab.compound(name)
    with pytest.raises(thermodb.ThermoDBError):
        any_lab.points(source=name or "none")
    assert any_lab.compound("benzene").cas == "71-43-2"


def test_points_in_a_window_and_in_the_callers_order(db):
    window = {"T": "50 °C", "p": ("10 MPa", "80 MPa")}
    found = db.points("density", ["benzene", "cyclohexane"], **window)
    mirrored = db.points("density", ["cyclohexane", "benzene"], **window)
    assert set(found["T_K"]) == {323.15}
    assert found["p_MPa"].between(10, 80).all()
    assert sorted(set(found["x_1"])) == [0, 0.2504, 0.4997, 0.7497, 1]
    assert set(mirrored["component_1"]) == {"cyclohexane"}
    np.testing.assert_array_equal(found[["x_1", "value"]], mirrored[["x_2", "value"]])


@pytest.mark.parametrize(("T", "p"), [(298.1, "1 atm"), ("25C", "0.1 MPa"), ("77 degF", "1 bar")])
def test_a_single_state_matches_within_a_tolerance(db, T, p):
    (row,) = db.points("density", "benzene", T=T, p=p, unit="g/cm3").itertuples()
    assert (row.value, row.origin, row.quoted_from, row.table) == (0.8738, "quoted", "wood1945", "Table 3")


def test_one_compound_includes_the_ends_of_mixture_series(db):
    found = db.points("relative_permittivity", "methanol", T=298.15)
    assert {"Table 2", "Table 3"} <= set(found["table"])
    assert set(found["x_1"]) == {1}


def test_a_source_by_key_or_doi(db):
    by_doi = db.points(source="https://doi.org/10.1016/J.FLUID.2018.04.007")
    pd.testing.assert_frame_equal(by_doi, db.points(source="hevia2018"))


def test_rejected_points_only_on_request(db):
    query = ("relative_permittivity", ["methanol", "hexylamine"])
    assert db.points(*query, T=303.15).empty
    copied = db.points(*query, T=303.15, include_rejected=True)
    assert list(copied["status"]) == ["rejected"] * 15
    assert "model-labelled" in copied["note"][0]


def test_a_corrected_point_shows_what_was_printed(db):
    found = db.points("density", ["benzene", "cyclohexane"], T=298.15, p="91.55 MPa")
    (row,) = found.query("0.49 < x_1 < 0.51").itertuples()
    assert row.status == "corrected"
    assert "21.55" in row.note


def test_every_point_is_traceable(db):
    points = db.points(include_rejected=True)
    assert points[["source", "table", "unit", "origin", "status"]].notna().all().all()
    assert points.query("origin == 'quoted'")["quoted_from"].notna().all()
    assert (points["uncertainty"].dropna() > 0).all()


def test_listings(db):
    sources = db.sources().query("kind == 'curated'")
    assert set(sources["key"]) == {"funke1989", "kashiwagi1980", "kalantar2013", "hevia2018", "benabida2019"}
    assert "hexylamine + 1-butanol" in set(db.systems("hexylamine")["system"])
    assert list(db.samples(TCE)["purity"]) == [97.0]
    assert set(db.errata()["labelled_by"]) == {"model"}


def test_parameters_are_quantities_of_the_application_registry(db):
    (found,) = db.parameters("eras", ["methanol", "diethylamine"], T=298.15)
    assert found.values["delta_h_AB"] + pint.Quantity(44600, "J/mol") == 0
    assert (found.values["K_AB"], found.source, found.table) == (3663, "funke1989", "Table 2")
    assert pickle.loads(pickle.dumps(found)).values == found.values


def test_a_dash_is_not_zero(db):
    assert "Q_AB" not in db.parameters("eras", ["butylamine", "hexane"])[0].values


def test_redlich_kister_in_the_other_order_changes_odd_signs(db):
    (found,) = db.parameters("redlich_kister", [TCE, "1,4-dioxane"], T=288.15)
    assert [value.m_as("cm^3/mol") for value in found.values.values()] == [-0.83, -0.776, 0.251, 0.432]


def test_cibulka_in_another_order_is_the_same_function(db):
    def term(components, x):
        B = [value.m for value in db.parameters("cibulka", components, T=288.15)[0].values.values()]
        return B[0] + B[1] * x[0] + B[2] * x[1]

    assert term([TCE, "1,4-dioxane", "2-propanol"], [0.5, 0.2]) == pytest.approx(
        -7.162 + 7.633 * 0.2 + 1.984 * 0.3
    )


def test_both_engines_give_the_same_answers(db, any_lab):
    for query in ("compounds", "sources", "systems", "samples", "errata", "points", "audit"):
        pd.testing.assert_frame_equal(getattr(any_lab, query)(), getattr(db, query)())
    assert [one.to_dict() for one in any_lab.parameters()] == [one.to_dict() for one in db.parameters()]
    state = ("kirkwood_factor", {"1-butanol": 0.3, "hexylamine": None})
    assert any_lab.calculate(*state, T=300).to_dict() == db.calculate(*state, T=300).to_dict()
