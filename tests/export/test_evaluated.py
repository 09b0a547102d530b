"""Evaluated sets: listed, in any order of components, and exported to the numbers that `calculate` gives."""

import json
from itertools import permutations, product

import jsonschema
import numpy as np
import pytest

import thermodb
from tests.export.evaluator import evaluate
from tests.export.test_parameters import DIOXANE, IPA, SCHEMA, TCE, VE
from tests.literature.papers import PAPERS
from thermodb.core import nist
from thermodb.core.units import parse_unit

PAIR = ["benzene", "cyclohexane"]


@pytest.fixture(scope="module")
def papers(tmp_path_factory):
    """The bundled papers, without the library."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("THERMODB_LIBRARY", str(tmp_path_factory.mktemp("empty")))
        with thermodb.connect() as bundled:
            yield bundled


@pytest.fixture
def exported(papers, tmp_path):
    def read(database=papers, **selection):
        database.export(tmp_path / "sets.json", evaluated=True, include_suspect=True, **selection)
        return json.loads((tmp_path / "sets.json").read_text(encoding="utf-8"))

    return read


def states(entry, fractions=(0.02, 0.23, 0.45, 0.9)):
    """A grid over the set's range, as the inputs of its steps."""
    (T_low, T_high), (p_low, p_high) = entry["range"]["T_K"], entry["range"]["p_MPa"]
    temperatures = np.linspace(T_low, T_high, 5)[1:-1] if T_low else [298.15]
    pressures = np.linspace(max(p_low, 0.1), p_high, 3)[:-1] * 1e6 if p_high else [101325.0]
    stretches = (entry["region"] or {}).get("x1") or ()
    fractions = [*fractions, *((low + high) / 2 for low, high in stretches)]
    for T, p, *x in product(temperatures, pressures, *[fractions] * (len(entry["components"]) - 1)):
        if sum(x) < 1:
            x = {f"x{n}": share for n, share in enumerate([*x, 1 - sum(x)], start=1)} if x else {}
            yield {"T": float(T), "p": float(p), **x}


def in_region(entry, state):
    """As schema.json describes it."""
    if (region := entry["region"]) is None:
        return True
    stretches = region["x1"] is None or any(low <= state["x1"] <= high for low, high in region["x1"])
    return stretches and all(
        sum(cut[name] * state.get(name, 0.0) for name in ("T", "p", "x1", "x2")) <= cut["at_most"]
        for cut in region["cuts"]
    )


def is_frozen(names, state):
    """Kashiwagi's isotherms at 25 °C end where the liquids freeze. The melting line is taken as straight."""
    lines = {("benzene",): (278.7, 70.01e6), ("cyclohexane",): (279.7, 35.1e6)}
    melting, freezing_p = lines.get(tuple(names), (0.0, np.inf))
    return state["T"] < melting + (298.15 - melting) * state["p"] / freezing_p


def assert_as_calculated(db, entry):
    names, property = [one["name"] for one in entry["components"]], entry["property"]
    inside = [state for state in states(entry) if in_region(entry, state) and not is_frozen(names, state)]
    if inside:
        columns = {name: np.array([state[name] for state in inside]) for name in inside[0]}
        mixture = {name: columns.get(f"x{n}", 1.0) for n, name in enumerate(names, start=1)}
        options = {"T": columns["T"], "p": [f"{p!r} Pa" for p in columns["p"].tolist()], "model": "data_fit"}
        result = db.calculate(property, mixture, **options)
        theirs = [evaluate(entry, **state)[property] for state in inside]
        assert theirs == pytest.approx(result.value.m * parse_unit(result.unit).factor, rel=1e-9, abs=0), (
            names,
            property,
        )
    return len(inside)


def test_they_are_listed_only_on_request(papers):
    assert not any(one.evaluated for one in papers.parameters())
    assert {one.evaluated for one in papers.parameters(evaluated=True)} == {True}
    with pytest.raises(thermodb.InputError, match="evaluated=True"):
        papers.parameters("data_fit", "benzene")


def test_a_set_states_its_equation_range_deviation_and_papers(papers):
    (tait,) = papers.parameters("tait", "benzene", evaluated=True)
    measured = papers.points("density", "benzene")
    assert (tait.property, tait.status, tait.sources[0]) == ("density", "validated", "kashiwagi1980")
    assert "Y = A + B T" in tait.equation
    assert "log10((Bp + p)" in tait.equation
    assert tait.T_range == pytest.approx((measured.T_K.min(), measured.T_K.max()), abs=10)
    assert tait.p_range[1] == pytest.approx(measured.p_MPa.max(), rel=0.06)
    assert 0 < tait.reported["rms_deviation"] < 1e-3
    assert tait.covariance["B0", "B0"] == pytest.approx(tait.uncertainties["B0"].m ** 2)
    assert "@article{kashiwagi1980" in papers.bibtex(tait)
    (mixture,) = papers.parameters("data_fit", PAIR, property="density", evaluated=True)
    assert mixture.equation.startswith("M / Y = (the parts' molar volumes) + W; W = z1 z2")
    assert "benzene; cyclohexane" in mixture.conventions["parts"]


def test_the_filters_apply(papers):
    def count(*arguments, **filters):
        return len(papers.parameters(*arguments, evaluated=True, **filters))

    assert count(None, "benzene", property="density", T="40 °C", source="kashiwagi1980") == 1
    assert count(None, "benzene", property="density", T=500) == 0
    assert count(None, "benzene", property="density", source="funke1989") == 0
    assert count(None, "benzene", property="density", status="suspect") == 0
    assert count("vogel", "benzene", property="density") == 0
    assert count("tait", source="kashiwagi1980") == 2


def test_every_set_gives_what_calculate_gives_in_its_region(papers, exported):
    # `calculate` takes these from the slopes of a density where it can.
    slopes = ("thermal_expansion", "isothermal_compressibility")
    sets = [entry for entry in exported()["sets"] if entry["property"] not in slopes]
    assert {len(entry["components"]) for entry in sets} == {1, 2, 3}
    assert all(assert_as_calculated(papers, entry) for entry in sets)


@pytest.mark.parametrize(("property", "system"), [("density", PAIR), (VE, [DIOXANE, IPA, TCE])])
def test_any_order_of_components_has_the_same_values_region_and_variance(papers, exported, property, system):
    (first,) = exported(property=property, components=system)["sets"]
    for order in permutations(range(len(system))):
        content = exported(property=property, components=[system[n] for n in order])
        jsonschema.validate(content, SCHEMA)
        (entry,) = content["sets"]
        assert assert_as_calculated(papers, entry)
        for state in states(first, fractions=np.linspace(0.001, 0.999, 9).tolist()):
            turned = state | {f"x{new + 1}": state[f"x{old + 1}"] for new, old in enumerate(order)}
            assert in_region(entry, turned) == in_region(first, state)
        assert variance(entry, turned) == pytest.approx(variance(first, state), rel=1e-3)


def variance(entry, state):
    def moved(name, step):
        values = entry["values"] | {name: {"si": entry["values"][name]["si"] + step}}
        return evaluate(entry | {"values": values}, **state)[entry["property"]]

    names, matrix = entry["covariance"]["names"], np.array(entry["covariance"]["si"])
    steps = zip(names, np.sqrt(np.diag(matrix)), strict=True)
    slopes = np.array([(moved(name, step) - moved(name, -step)) / (2 * step) for name, step in steps])
    return float(slopes @ matrix @ slopes) * 1e30


def test_a_write_never_leaves_an_old_set(no_library, lab, add_paper):
    before = lab.parameters("tait", "benzene", evaluated=True)[0]
    add_paper()
    assert "madeup" in lab.parameters("tait", "benzene", evaluated=True)[0].sources
    lab.remove_source("madeup")
    assert lab.parameters("tait", "benzene", evaluated=True)[0].sources == before.sources


def test_the_file_cites_every_paper_and_credits_nist(no_library, lab, exported, tmp_path):
    assert exported(lab, components="benzene")["credit"] is None
    (tmp_path / "paper.xml").write_bytes(PAPERS["vle.3"])
    lab.import_files(tmp_path / "paper.xml")
    content = exported(lab, property="vapor_pressure", components="ethanol")
    jsonschema.validate(content, SCHEMA)
    assert nist.ARCHIVE.doi in content["credit"]
    assert [content["papers"][key]["doi"] for key in content["sets"][0]["sources"]] == ["10.0000/vle.3"]
    lab.export(tmp_path / "sets.bib", property="vapor_pressure", components="ethanol", evaluated=True)
    assert all(
        doi in (tmp_path / "sets.bib").read_text("utf-8") for doi in ("10.0000/vle.3", nist.ARCHIVE.doi)
    )


def test_formats_of_points_refuse_the_option(papers, tmp_path):
    with pytest.raises(thermodb.InputError, match="evaluated applies to json"):
        papers.export(tmp_path / "points.csv", evaluated=True)


def test_chemicals_takes_an_evaluated_tait_set_at_one_temperature(papers):
    from chemicals import Tait

    (tait,) = papers.parameters("tait", "benzene", evaluated=True)
    compressed = Tait(70.01e6, **papers.to_chemicals(tait, T="25 °C"))
    # Kashiwagi's Table 3 has 920.3 kg/m3, within 0.06 %. That point is itself 0.44 above CoolProp's 919.86.
    assert compressed == pytest.approx(920.3, rel=5e-4)
    assert compressed == pytest.approx(919.86, abs=0.3)
    ours = papers.function("density", "benzene", model="data_fit")(331.0, 20e6)
    assert Tait(20e6, **papers.to_chemicals(tait, T=331)) == pytest.approx(ours, rel=1e-12)
    with pytest.raises(thermodb.InputError, match="Give one temperature as T"):
        papers.to_chemicals(tait)
    with pytest.raises(thermodb.OutOfRangeError, match="500 K is outside"):
        papers.to_chemicals(tait, T=500)
    with pytest.raises(thermodb.OutOfRangeError, match="310 K is outside"):
        papers.to_chemicals(papers.parameters("tait", "benzene", T=298.15)[0], T=310)
