"""The audit across papers: each fault is planted, found, and left out of fits. Sound data stay clean."""

import gc
import os

import numpy as np
import pytest
from threadpoolctl import threadpool_info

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
from thermodb.checks.printed import printed_findings
from thermodb.query import audit

PURE = [pure_table(name, u=0.1) for name in (LIGHT, HEAVY, THIRD)]


def found(lab, *sources):
    return list(lab.audit(list(sources))[["source", "check", "rows"]].itertuples(index=False, name=None))


def densities(states, offset=0.0):
    return table("density", states, density(*states) + offset, u=0.1)


def ternary(order):
    x = np.random.default_rng(5).dirichlet([1, 1, 1], 12).round(4)
    x[:, 2] = 1 - x[:, 0] - x[:, 1]
    names = [LIGHT, HEAVY, THIRD]
    masses = x * [MASSES[name] for name in names]
    ideal = masses.sum(axis=1) / (masses / [pure_density(name, 298.15) for name in names]).sum(axis=1)
    return table("density", (*x.T[order][:2], np.full(12, 298.15), np.full(12, 0.1)), ideal + 2, of=names)


def test_sound_papers_on_different_grids_are_clean(store):
    rng, papers = np.random.default_rng(6), {}
    for key in "abcde":
        states = grid(np.r_[0, np.linspace(0.1, 0.9, 8) + rng.uniform(-0.04, 0.04, 8), 1], ROOM)
        papers[key] = [
            table(name, states, true(*states) * (1 + rng.normal(0, 2e-4) + rng.normal(0, 1e-4, 40)))
            for name, true in TRUE.items()
        ]
    assert found(store(**papers, three=ternary([0, 1, 2])), *papers, "three") == []


@pytest.mark.parametrize("property", ["density", "excess_molar_enthalpy", "thermal_conductivity"])
def test_a_copied_isotherm_is_told_from_its_original(store, property):
    x, T, _ = states = grid(TENTHS[1:-1], ROOM)
    lab = store(one=table(property, states, TRUE[property](x, np.where(T == 308.15, 298.15, T))))
    (finding,) = lab.audit("one").itertuples()
    assert (finding.check, finding.severity, finding.rows) == ("copied_isotherm", "error", "19-27")
    assert (finding.doi, finding.T_K) == ("10.0000/one", 308.15)
    assert "They belong to 298.15 K" in finding.message
    points = lab.points(source="one")
    assert (points["status"] == "suspect").tolist() == (points["T_K"] == 308.15).tolist()
    assert points["note"][points["T_K"] == 308.15].str.contains("They belong to 298.15 K", na=False).all()


def test_a_copied_isotherm_is_left_out_of_fits(store):
    x, T, _ = states = grid(T=ROOM)
    lab = store(one=table("density", states, density(x, np.where(T == 308.15, 298.15, T))))
    result = lab.calculate("density", mixture(np.array([0, 0.5, 1])), T=308.15)
    assert any("copied isotherm" in note for note in result.notes)
    lab.remove_source("one")
    lab = store(without=table("density", grid(T=[288.15, 298.15, 318.15])))
    assert result.value.m == pytest.approx(
        lab.calculate("density", mixture(np.array([0, 0.5, 1])), T=308.15).value.m
    )


def test_of_two_identical_isotherms_neither_is_used_until_the_pure_liquids_tell(store):
    x, _, _ = states = grid(T=[298.15, 318.15])
    lab = store(one=table("density", states, density(x, 318.15)))
    assert found(lab, "one") == [("one", "copied_isotherm", "1-11"), ("one", "copied_isotherm", "12-22")]
    with pytest.raises(thermodb.NoDataError):
        lab.calculate("density", mixture(0.5), T=298.15)
    assert found(store(pure=PURE), "one") == [("one", "copied_isotherm", "1-11")]


def test_coarse_values_that_barely_move_with_temperature_are_no_copy(store):
    x, T, _ = states = grid(T=ROOM)
    assert (
        found(store(one=table("thermal_conductivity", states, (0.1 + x / 10 - 3e-5 * T).round(3))), "one")
        == []
    )


def test_swapped_components_are_found_by_the_pure_liquids_and_left_out(store):
    x, _, _ = states = grid(TENTHS[1:-1])
    lab = store(swapped=table("density", states, density(1 - x, 298.15)), pure=PURE)
    assert found(lab, "swapped", "pure") == [("swapped", "swapped_components", "1-9")]
    with pytest.raises(thermodb.NoDataError):
        lab.calculate("density", mixture(0.3), T=298.15)
    result = store(sound=densities(grid())).calculate("density", mixture(0.3), T=298.15)
    assert result.value.m == pytest.approx(density(0.3, 298.15), abs=0.02)
    assert result.sources == ("sound", "pure")


def test_the_swapped_ends_of_a_table_do_not_spoil_the_pure_liquids(store):
    lab = store(swapped=table("density", grid(), density(1 - TENTHS, 298.15)), pure=PURE)
    assert found(lab, "swapped", "pure") == [("swapped", "swapped_components", "1-11")]
    assert lab.calculate("density", LIGHT, T=298.15).value.m == pytest.approx(800, abs=0.01)


def test_a_ternarys_fractions_in_the_wrong_order_are_found(store):
    assert found(store(one=ternary([1, 2, 0]), pure=PURE), "one") == [("one", "swapped_components", "1-12")]


def test_a_density_in_the_wrong_unit_needs_no_other_paper(store):
    lab = store(one=pure_table(LIGHT, factor=1e-3))
    assert found(lab, "one") == [("one", "unit_slip", "1-4")]
    with pytest.raises(thermodb.NoDataError):
        lab.calculate("density", LIGHT, T=298.15)


@pytest.mark.parametrize(
    ("property", "slip"), [("viscosity", 1e3), ("excess_molar_enthalpy", 1e-3), ("thermal_conductivity", 1e3)]
)
def test_a_factor_of_1000_is_found_against_other_papers(store, property, slip):
    states, true = grid(TENTHS[1:-1]), TRUE[property](*grid(TENTHS[1:-1]))
    factors = {"a": 1.0, "b": 1.01, "slipped": slip}
    lab = store(**{key: table(property, states, true * factor) for key, factor in factors.items()})
    assert found(lab, *factors) == [("slipped", "unit_slip", "1-9")]
    assert f"a factor of {slip:g}" in lab.audit("slipped")["message"].item()


def test_values_just_within_the_limit_go_with_their_impossible_neighbours(store):
    viscosities = TRUE["viscosity"](*grid()) / 1e3
    assert viscosities.min() < 1e-3 < viscosities.max()
    assert found(store(one=table("viscosity", grid(TENTHS[1:-1]), viscosities[1:-1])), "one") == [
        ("one", "unit_slip", "1-9")
    ]


def test_between_two_papers_a_slip_of_unit_is_laid_at_both_doors(store):
    true = TRUE["excess_molar_volume"](*grid())
    lab = store(a=table("excess_molar_volume", grid()), b=table("excess_molar_volume", grid(), true * 10))
    messages = lab.audit(["a", "b"]).set_index("source")["message"]
    assert [key for key, text in messages.items() if "Either may be at fault" in text] == ["a", "b"]


def test_enthalpies_for_a_mole_of_solute_are_not_served_as_excess_enthalpies(store):
    x, _, _ = states = grid([0.001, 0.002, 0.004])
    lab = store(solute=table("excess_molar_enthalpy", states, [-30e3, -29e3, -28e3]))
    assert found(lab, "solute") == [("solute", "unit_slip", "1-3")]
    lab = store(sound=table("excess_molar_enthalpy", states, x * [-30e3, -29e3, -28e3]))
    assert found(lab, "sound") == []
    result = lab.calculate("excess_molar_enthalpy", mixture(0.002), T=298.15)
    assert abs(result.value.m + 58) < 2 * result.uncertainty.m < 10


def test_a_paper_far_from_the_others_is_found_and_left_out(store):
    lab = store(
        a=densities(grid()),
        b=densities(grid(np.linspace(0, 1, 8)), 0.2),
        off=densities(grid(TENTHS[1:-1]), 15),
    )
    assert found(lab, "a", "b", "off") == [("off", "paper_outlier", "1-9")]
    result = lab.calculate("density", mixture(0.5), T=298.15)
    assert result.value.m == pytest.approx(density(0.5, 298.15) + 0.1, abs=0.1)
    assert set(result.sources) == {"a", "b"}
    assert any("paper outlier" in note and "off" in note for note in result.notes)


def test_a_paper_that_states_a_wide_uncertainty_is_no_outlier(store):
    lab = store(a=PURE, b=pure_table(LIGHT, factor=1.0002), rough=pure_table(LIGHT, factor=1.015, u=8.0))
    assert found(lab, "a", "b", "rough") == []


def test_neither_of_two_equal_camps_is_blamed(store):
    factors = {"a": 1.0, "b": 1.0001, "c": 1.02, "d": 1.0201}
    lab = store(**{key: pure_table(LIGHT, factor=factor, u=0.1) for key, factor in factors.items()})
    assert found(lab, *factors) == []
    lab = store(e=pure_table(LIGHT, factor=0.9999, u=0.1), f=pure_table(LIGHT, factor=1.0002, u=0.1))
    assert [source for source, _, _ in found(lab, *factors, "e", "f")] == ["c", "d"]


def test_a_wrong_pure_value_is_one_finding_however_many_tables_repeat_it(store):
    ends = [table("density", grid([1.0]), [830.0], of=[LIGHT, other]) for other in (HEAVY, THIRD)]
    lab = store(a=PURE, b=pure_table(LIGHT, factor=1.0002), off=ends)
    assert lab.audit("off")["message"].item().endswith("The same stands in table 2.")


def test_a_slipped_digit_is_found_within_its_own_series_and_left_out(store):
    states = grid(T=ROOM)
    lab = store(one=densities(states, 10.0 * (np.arange(44) == 16)))
    assert found(lab, "one") == [("one", "stray_point", "17")]
    assert lab.calculate("density", mixture(0.5), T=298.15).value.m == pytest.approx(
        density(0.5, 298.15), abs=0.02
    )
    assert list(lab.compare("density", PAIR)["flag"].dropna().index) == [16]


def test_a_sharp_but_smooth_maximum_is_no_stray(store):
    x, _, _ = states = grid(np.linspace(0, 1, 15))
    assert (
        found(store(one=table("viscosity", states, 1 + 6 * np.exp(-(((x - 0.3) / 0.15) ** 2)))), "one") == []
    )


def test_auditing_one_source_gives_its_share_of_the_whole_audit(store):
    lab = store(a=PURE, b=pure_table(LIGHT, factor=1.0002), off=pure_table(LIGHT, factor=1.03))
    whole = lab.audit()
    assert whole[whole["doi"].fillna("").str.startswith("10.0000")]["message"].tolist() == [
        lab.audit("off")["message"].item()
    ]


def test_a_slip_in_a_ternarys_table_is_flagged_in_its_edge_and_end_too(store):
    x1, x2 = np.array([[0.3, 0.27, 0.2, 0.1, 0.0], [0.7, 0.63, 0.5, 0.3, 0.0]])
    pure = [
        table("viscosity", grid([1.0]), [0.8 + n / 10], of=[name]) for n, name in enumerate((*PAIR, THIRD))
    ]
    states = x1, x2, np.full(5, 298.15), np.full(5, 0.1)
    lab = store(one=[*pure, table("viscosity", states, [90, 92, 95, 98, 100], of=(*PAIR, THIRD))])
    assert lab.points(source="one")["status"].tolist() == ["ok"] * 3 + ["suspect"] * 5
    assert lab.calculate("viscosity", THIRD, T=298.15).value.m == pytest.approx(1.0)


def test_the_audit_leaves_the_callers_garbage_collection_and_threads_alone(store, monkeypatch):
    lab = store(one=pure_table(LIGHT, factor=1e-3))

    def settings():
        threads = {name: value for name, value in os.environ.items() if name.endswith("_NUM_THREADS")}
        pools = {pool["filepath"]: pool["num_threads"] for pool in threadpool_info()}
        return gc.isenabled(), gc.get_threshold(), gc.get_freeze_count(), threads, pools

    def watched(scope):
        during.append(settings())
        return printed_findings(scope)

    lab.audit("one")  # so that all libraries are loaded
    before, during = settings(), []
    monkeypatch.setattr(audit, "printed_findings", watched)
    assert len(lab.audit("one")) == 1
    assert [*during, settings()] == [before] * 2
