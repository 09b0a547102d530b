from dataclasses import replace

import numpy as np
import pytest

from tests.evaluation.papers import HEAVY, LIGHT, PAIR
from tests.tie_lines import papers
from tests.tie_lines.papers import SPLITTING, X, branch, bubble, isobar, isotherm, pure, served, sets_of
from thermodb import NoDataError
from thermodb.evaluation.activity import evidence, reasons
from thermodb.evaluation.evaluations import members_in
from thermodb.evaluation.system import evaluate_system
from thermodb.models.activity.split import coexisting, fractions
from thermodb.models.registry import ACTIVITY_MODELS


def stored_sets(db):
    members = members_in(map(db.compound, PAIR))
    return {one.model: one for one in db._engine.evaluations.activity_sets(members)}


def liquid_of(stored):
    assert stored.compounds[0].name == LIGHT
    return ACTIVITY_MODELS[stored.model].binary(stored.si)


def all_evidence(store):
    return store(
        pure=pure(), a=isotherm(), b=isobar(), c=papers.enthalpies(), d=papers.dilution([305, 320, 335])
    )


def test_all_evidence_together_gives_back_the_true_liquid(store):
    lab = all_evidence(store)
    sets = stored_sets(lab)
    assert {one.status for one in sets.values()} == {"validated"} and set(sets) == {"nrtl", "wilson"}
    assert sets["nrtl"].conventions == {"vapor": "ideal", "evidence": "vle enthalpy dilution"}
    assert {one.key for one in sets["nrtl"].fitted_to} == set("abcd")
    fitted = liquid_of(sets["nrtl"])
    for T, x in ((300, 0.1), (300, 0.9), (345, 0.5), (370, 0.9)):
        true = papers.liquid(T, x)
        assert np.exp(fitted.ln_gamma(T, [x, 1 - x])) == pytest.approx(true.gammas(), rel=0.01)
        assert fitted.enthalpy(T, [x, 1 - x]) == pytest.approx(true.HE(), rel=0.08)
        assert served(lab, T, x, model="wilson") == pytest.approx(bubble(T, x)[0], rel=0.01)


def test_one_isotherm_gets_two_parameters_and_the_same_each_time(store):
    lab = store(pure=pure(), a=isotherm())
    first = stored_sets(lab)["nrtl"]
    assert {name for name, _ in first.covariance} == {"b12", "b21"}
    members = members_in(first.compounds)
    again = lab._engine.evaluations.evaluate(members, lab._engine.catalog.tables([members])[members][::-1])
    assert next(one.si for one in again.activity if one.model == "nrtl") == first.si


def test_the_pure_ends_of_a_table_give_the_vapour_pressures(store):
    lab = store(a=isotherm(x=np.linspace(0, 1, 11)))
    assert served(lab, 330, 0.45) == pytest.approx(bubble(330, 0.45)[0], rel=2e-3)


def test_a_long_faulty_table_has_one_vote(store):
    def too_high(x, p, y):
        return x, p * (1 + 0.3 * x * (1 - x)), None

    lab = store(
        pure=pure(),
        a=isotherm(329),
        b=isotherm(331),
        long=isotherm(x=np.linspace(0.01, 0.99, 300), spoil=too_high),
    )
    assert served(lab, 330, 0.5) == pytest.approx(bubble(330, 0.5)[0], rel=0.005)


def test_branches_of_two_papers_give_the_split_and_wilson_misses_it(store):
    lab = store(
        pure=pure(),
        lean=branch(0, np.arange(300, 341, 5)),
        rich=branch(1, np.arange(298, 343, 4), "Liquid mixture 1"),
        boiling=isotherm(x=np.array([0.005, 0.01, 0.02, 0.97, 0.98, 0.99]), true=SPLITTING),
    )
    sets = stored_sets(lab)
    assert sets["nrtl"].status == "validated"
    assert (sets["wilson"].status, sets["wilson"].status_reason) == ("suspect", reasons.MISSED_SPLIT)
    for T in (305.0, 335.0):
        lean, rich = (fractions(end)[0] for end in coexisting(liquid_of(sets["nrtl"]), T))
        true = papers.split(T)
        assert (lean, 1 - rich) == pytest.approx((true[0], 1 - true[1]), rel=0.03)


def test_a_split_that_nobody_measured_is_not_validated(store):
    """The activity coefficients at infinite dilution are near 100, which no NRTL liquid holds together."""
    immiscible = {"a12": 0.0, "a21": 0.0, "b12": 1150.0, "b21": 1150.0}
    dilute = np.array([0.0005, 0.001, 0.002, 0.004, 0.008, 0.992, 0.996, 0.998, 0.999])
    found = stored_sets(store(pure=pure(), a=isotherm(x=dilute, true=immiscible)))["nrtl"]
    assert (found.status, found.status_reason) == ("suspect", reasons.FALSE_SPLIT)


def test_points_that_cannot_show_a_mild_split_give_an_uncertainty_that_covers_it(store):
    """The true liquid splits from x = 0.12 to 0.82, but one that mixes follows these points within 1 %."""
    dilute = np.array([0.002, 0.005, 0.01, 0.015, 0.02, 0.975, 0.98, 0.99, 0.995])
    lab = store(pure=pure(), a=isotherm(x=dilute, true=SPLITTING))
    assert stored_sets(lab)["nrtl"].status_reason == reasons.VALIDATED
    assert served(lab, 330, dilute) == pytest.approx([bubble(330, x, SPLITTING)[0] for x in dilute], rel=0.01)
    three_phase = bubble(330, papers.split(330)[0], SPLITTING)[0]
    result = lab.calculate("bubble_pressure", {LIGHT: 0.5, HEAVY: None}, T=330, unit="kPa")
    assert abs(result.value.m - three_phase) < 2 * result.uncertainty.m


def test_solubilities_alone_give_an_unchecked_set(store):
    (found,) = stored_sets(store(a=[branch(0, [300, 320, 340]), branch(1, [300, 320, 340])])).values()
    assert (found.model, found.status_reason) == ("nrtl", reasons.NO_BUBBLE_POINTS)


def test_a_pair_without_a_set_says_why(store):
    lab = store(pure=pure()[0], a=papers.enthalpies())
    assert not sets_of(lab)
    with pytest.raises(NoDataError, match="No bubble point is stored"):
        served(lab, 330, 0.5)
    with pytest.raises(NoDataError, match="no evaluated vapour pressure"):
        served(store(b=isotherm()), 330, 0.5)


@pytest.mark.parametrize("turned", [False, True])
def test_five_points_do_not_displace_the_librarys_papers(store, turned):
    lab = store(
        pure=pure(), **{key: isotherm(T) for key, T in zip("abcd", (310, 325, 340, 355), strict=True)}
    )
    shipped = [evidence._swapped(one) if turned else one for one in stored_sets(lab).values()]
    assert shipped[0].compounds[0].name == (HEAVY if turned else LIGHT)
    for key in "abcd":
        lab.remove_source(key)
    store(mine=isotherm(330, X[2:12:2], spoil=lambda x, p, y: (x, p * (1 + 0.24 * x * (1 - x)), None)))
    assert served(lab, 330, 0.5) > 1.04 * bubble(330, 0.5)[0]

    members = members_in(shipped[0].compounds)
    tables = lab._engine.catalog.tables([members])[members]
    tables = [replace(one, source=replace(one.source, kind="user")) for one in tables]
    known = replace(lab._engine.evaluations.system_sets(members), prior=shipped)
    found = next(one for one in evaluate_system(known, tables, {}).activity if one.model == "nrtl")
    p = (0.5 * np.exp(liquid_of(found).ln_gamma(330.0, [0.5, 0.5])) * papers.saturation(330)).sum()
    assert 1.0 < p / bubble(330, 0.5)[0] < 1.01
    assert (found.status, found.reported["papers"].value, found.region.measured_T) == (
        "validated",
        5,
        (310, 355),
    )
    assert "outweigh" in found.note


def test_a_refitted_set_keeps_the_units_of_its_deviations(store):
    lab = all_evidence(store)
    members = members_in(map(lab.compound, PAIR))
    tables = [
        replace(table, source=replace(table.source, kind="user"))
        for table in lab._engine.catalog.tables([members])[members]
    ]
    system = replace(lab._engine.evaluations.system_sets(members), prior=list(stored_sets(lab).values()))
    for refitted in evaluate_system(system, tables, {}).activity:
        assert refitted.reported["papers"].value == 8
        assert refitted.reported["enthalpy_deviation"].unit == "J/mol"
