"""`compare`: sources beside each other, and models beside data."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import thermodb
from tests.evaluation.papers import (
    HEAVY,
    LIGHT,
    PAIR,
    ROOM,
    TENTHS,
    TRUE,
    density,
    document,
    grid,
    pure_table,
    table,
)


def densities(states, offset=0.0, u=0.1):
    return table("density", states, density(*states) + offset, u=u)


def of(comparison, source):
    return comparison[comparison["source"] == source]


def test_papers_are_compared_though_no_state_is_shared(store):
    other = grid(np.linspace(0.07, 0.93, 6), [293.15, 303.15])
    found = store(a=densities(grid(T=ROOM)), b=densities(other, 0.5)).compare("density", PAIR)
    b = of(found, "b")
    assert_allclose(b["consensus"], density(*other), atol=0.01)
    assert_allclose(b["deviation"], 0.5, atol=0.01)
    assert_allclose(b["deviation_percent"], 50 / density(*other), rtol=0.02)
    assert_allclose(b["z"], b["deviation"] / np.hypot(0.1, b["consensus_uncertainty"]), rtol=0.001)
    a = of(found, "a")
    inside = (a["T_K"] == 298.15) & a["x_1"].between(0.05, 0.95)
    assert_allclose(a["deviation"][inside], -0.5, atol=0.05)
    assert a["consensus"][~inside].isna().all(), "b is never extrapolated"
    assert set(a["note"][~inside]) == {"No other source covers this state."}
    summary = found.summary.set_index("source")
    assert summary.loc["a", ["points", "compared"]].tolist() == [44, 9]
    assert_allclose(summary["bias"], [-0.5, 0.5], atol=0.01)
    assert_allclose(summary[["aad", "max"]], 0.5, atol=0.05)
    assert summary.loc["b", "rms_z"] == pytest.approx(np.sqrt((b["z"] ** 2).mean()))


def test_the_consensus_leaves_out_the_source_itself_and_resists_a_poor_paper(store):
    offsets = {"a": 0.0, "b": 0.1, "c": -0.1, "d": 0.05, "poor": 2.4}
    lab = store(**{key: pure_table(LIGHT, factor=1 + off / 800, u=0.1) for key, off in offsets.items()})
    found = lab.compare("density", LIGHT, T=298.15).set_index("source")
    assert set(found["n_sources"]) == {4}
    assert found["flag"].isna().all(), "it is the weights that resist, not the audit"
    assert found.loc["a", "consensus"] == pytest.approx(800, abs=0.2)  # their mean is 800.61
    assert found.loc["poor", "consensus"] == pytest.approx(800.0125, abs=0.005)
    assert found.loc["poor", "z"] > 3 > found["z"].drop("poor").abs().max()


def test_the_same_deviation_weighs_less_with_a_wider_uncertainty(store):
    lab = store(
        a=pure_table(LIGHT, u=0.1),
        b=[pure_table(LIGHT, [T], factor=1.002, u=u) for T, u in ((298.15, 0.1), (299.15, 5))],
    )
    sure, unsure = of(lab.compare("density", LIGHT), "b")["z"]
    assert sure > 3
    assert unsure == pytest.approx(1.6 / 5, rel=0.02)


def test_filters_units_and_order_change_the_view_and_not_the_verdict(store):
    lab = store(a=densities(grid(T=ROOM)), b=densities(grid(TENTHS[1:-1], [303.15]), 0.5))
    plain = of(lab.compare("density", PAIR), "b")
    turned = lab.compare("density", [HEAVY, LIGHT], T="30 °C", source="b", unit="g/cm3")
    assert_allclose(turned["x_2"], plain["x_1"])
    assert_allclose(turned["deviation"], plain["deviation"] / 1e3, rtol=1e-4)
    assert_allclose(turned["z"], plain["z"], rtol=0.01)


def test_the_ends_of_a_table_meet_papers_on_the_pure_liquid(store):
    found = store(a=densities(grid()), pure=pure_table(LIGHT, factor=1.001)).compare("density", PAIR)
    assert found.dropna(subset="deviation")[["x_1", "deviation"]].to_numpy().tolist() == [
        [1, pytest.approx(-0.8, abs=0.01)]
    ]


def test_a_property_without_fits_is_matched_along_one_axis(store):
    name, line = "electrical_conductivity", TRUE["thermal_conductivity"]
    even, odd = grid([0.5], ROOM), grid([0.5], [293.15, 303.15, 330.0])
    lab = store(a=table(name, even, line(*even), u=0.001), b=table(name, odd, line(*odd) + 0.002))
    b = of(lab.compare(name, PAIR), "b")
    assert_allclose(b["deviation"], [0.002, 0.002, np.nan], atol=1e-6)
    assert_allclose(b["z"][:2], 2, rtol=0.02)


def test_a_gas_is_not_set_against_the_liquid(store):
    gas = table("density", grid([1.0], ROOM), [2.5, 2.4, 2.3, 2.2], of=[LIGHT], phase="Gas")
    found = store(liquid=pure_table(LIGHT), gas=gas).compare("density", LIGHT)
    assert (set(found["source"]), set(found["n_sources"])) == ({"liquid"}, {0})


def test_a_second_edition_confirms_nothing(store, tmp_path):
    lab = store(a=pure_table(LIGHT, u=0.1), b=pure_table(LIGHT, factor=1.001, u=0.1))
    before = lab.compare("density", LIGHT, T=298.15)
    (tmp_path / "again.xml").write_bytes(document("10.0000/a", [pure_table(LIGHT, factor=1.0001, u=0.2)]))
    lab.import_files([tmp_path / "again.xml"])
    after = lab.compare("density", LIGHT, T=298.15)
    assert after["n_sources"].tolist() == [1, 1, 1]
    assert_allclose(after["consensus"], [800.8, 800, 800.8], atol=0.005)
    assert_allclose(after["z"][:2], before["z"])
    assert "second edition of a" in after["note"].iloc[2]
    assert set(lab.calculate("density", LIGHT, T=298.15).sources) == {"a", "b"}


def quoting(lab, folder, key, origin):
    """A paper that measures 800.4 kg/m3, and quotes 800 from `origin`."""
    rows = f"298.15,800.4,measured,\n298.15,800.0,quoted,{origin}\n"
    (folder / f"{key}.csv").write_text("T/K,density (kg/m3),origin,quoted_from\n" + rows)
    lab.import_files([folder / f"{key}.csv"], components=[LIGHT], source=key, p="1 atm")


def test_a_quoted_copy_does_not_count_beside_its_original(store, tmp_path):
    lab = store(a=pure_table(LIGHT))
    quoting(lab, tmp_path, "b", "a")
    found = lab.compare("density", LIGHT, T=298.15)
    assert found["n_sources"].tolist() == [1, 1, 1]
    assert_allclose(found["consensus"], [800.4, 800, 800.4], atol=0.005)
    assert "A copy from a" in found["note"].iloc[2]
    assert found.summary.set_index("source")["points"].to_dict() == {"a": 1, "b": 1}


def test_a_value_quoted_in_two_papers_counts_once(store, tmp_path):
    lab = store(a=pure_table(HEAVY), z=pure_table(LIGHT, [350.0]))
    for key in "bc":
        quoting(lab, tmp_path, key, "a")
    found = lab.compare("density", LIGHT, T=298.15)
    assert found["n_sources"].tolist() == [2, 2, 2, 2]
    quoted = found.summary.set_index("source").loc["a"]
    assert (quoted["origin"], quoted["points"]) == ("quoted", 1)


def test_a_pure_value_counts_once_in_the_summary_however_many_tables_repeat_it(store):
    lab = store(a=pure_table(LIGHT), b=[pure_table(LIGHT, [298.15]), densities(grid())])
    found = lab.compare("density", LIGHT, T=298.15)
    assert (len(of(found, "b")), found.summary["points"].tolist()) == (2, [1, 1])


def test_pfp_beside_redlich_kister(db):
    system = ["1,4-dioxane", "1,1,2,2-tetrachloroethane"]
    found = db.compare("excess_molar_volume", system, T=298.15, models=["pfp", "redlich_kister"])
    own = found[found["origin"] != "quoted"].sort_values("x_1")
    # benabida2019 at x = 0.5: PFP in its Table 9, and A0/4 of its Table 3.
    for model, printed in (("pfp", -0.261), ("redlich_kister", -1.086 / 4)):
        curve = np.polynomial.Polynomial.fit(own["x_1"], own[model], 6)
        assert curve(0.5) == pytest.approx(printed, abs=0.002)
        assert_allclose(own[f"{model}_deviation"], own["value"] - own[model])
    aad = found.summary.dropna(subset="model").set_index("model")["aad"]
    assert aad["redlich_kister"] < aad["pfp"]


def test_the_lir_beside_tait(db):
    found = db.compare("density", "cyclohexane", source="kashiwagi1980", models=["tait", "mlir"])
    summary = found.summary.dropna(subset="model").set_index("model")
    assert summary.loc["tait", "max_percent"] < 0.1  # the uncertainty of kashiwagi1980's densities
    assert summary.loc["tait", "aad_percent"] < summary.loc["mlir", "aad_percent"] < 0.5
    beyond = (found["p_MPa"] > 35) | (found["T_K"] > 343.15)  # the range of kalantar2013's Table 1
    assert found["mlir"].isna().tolist() == beyond.tolist()
    assert found["note"][beyond].str.contains("outside the range of mlir", na=False).all()


@pytest.mark.parametrize(
    ("arguments", "options", "error", "words"),
    [
        (("density", "benzene"), {"T": 500}, thermodb.NoDataError, "There are points at 298.15 to 348.15 K"),
        (("viscosity", "hexylamine"), {}, thermodb.NoDataError, "It has points of .*density"),
        (("density", "benzene"), {"models": "tate"}, thermodb.ThermoDBError, "tait"),
        (("density", "benzene"), {"unit": "K"}, thermodb.UnitError, "K"),
        ((None, "benzene"), {}, thermodb.ThermoDBError, "property"),
        (("density", None), {}, thermodb.ThermoDBError, "compo"),
    ],
)
def test_bad_requests_name_their_cause(db, arguments, options, error, words):
    with pytest.raises(error, match=words):
        db.compare(*arguments, **options)


def test_a_prediction_is_set_beside_the_points_only_on_request(no_library, lab):
    plain = lab.compare("density", "hexylamine")
    assert plain.summary["model"].isna().all()
    assert set(plain["n_sources"]) <= set(range(len(plain.summary))), "the consensus is of papers alone"
    asked = lab.compare("density", "hexylamine", models="mlir_groups")
    assert_allclose(asked["consensus"], plain["consensus"])
    assert_allclose(asked["mlir_groups"], asked["value"], rtol=0.03)
