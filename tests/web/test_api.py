"""Each route gives what the library gives, on both engines."""

import csv
import io
import json
import math

import pytest
from lxml import etree

import thermodb
from thermodb.output.export import FORMATS

PAIR = ["benzene", "cyclohexane"]
WITH_COMMAS = ["2-propanol", "1,1,2,2-tetrachloroethane"]


def get(client, route, **parameters):
    response = client.get(route, params=parameters)
    assert response.status_code == 200, response.text
    return response.json(parse_constant=pytest.fail)


def every_item(client, route, limit=1000, **parameters):
    first = get(client, route, limit=limit, **parameters)
    later = [
        get(client, route, limit=limit, offset=n, **parameters) for n in range(limit, first["total"], limit)
    ]
    items = [item for page in (first, *later) for item in page["items"]]
    assert len(items) == first["total"]
    return items


def assert_same_table(items, frame):
    """Every column of the library's table is served, with null for what is missing."""
    expected = frame.astype(object).where(frame.notna(), None).to_dict("records")
    assert len(items) == len(expected) > 0
    for item, row in zip(items, expected, strict=True):
        assert {name: item[name] for name in row} == {
            name: pytest.approx(value, rel=1e-9) if isinstance(value, float) else value
            for name, value in row.items()
        }


@pytest.mark.parametrize(
    ("route", "arguments"),
    [
        ("sources", {}),
        ("systems", {}),
        ("systems", {"components": ["hexylamine"]}),
        ("samples", {"compound": "n-hexylamine", "source": "hevia2018"}),
        ("errata", {}),
        ("errata", {"source": "10.1016/j.fluid.2018.04.007"}),
        ("points", {"include_rejected": True}),
        ("points", {"components": WITH_COMMAS, "T": "25 °C"}),
        ("audit", {"source": "kashiwagi1980"}),
    ],
)
def test_tables_equal_the_librarys(any_api, db, route, arguments):
    assert_same_table(every_item(any_api, route, **arguments), getattr(db, route)(**arguments))


@pytest.mark.parametrize("components", [PAIR, PAIR[::-1], "benzene", "benzene + cyclohexane"])
def test_small_pages_of_points_join_up(any_api, db, components):
    arguments = {"components": components, "property": "density", "p": ("10 MPa", "60 MPa"), "unit": "g/cm3"}
    assert_same_table(every_item(any_api, "points", limit=7, **arguments), db.points(**arguments))


def test_a_page_past_the_end_is_empty(any_api, db):
    page = get(any_api, "points", offset=2**31 - 1)
    assert (page["total"], page["items"]) == (len(db.points()), [])


def test_an_empty_end_leaves_a_range_open(api):
    found = every_item(api, "points", components=PAIR, T=["50 °C", ""])
    assert {item["T_K"] for item in found} == {323.15, 348.15}


def test_compounds(any_api, db):
    compound = get(any_api, "compound", name="111-26-2")
    assert (compound["name"], compound["formula"]) == ("hexylamine", "C6H15N")
    listed = every_item(any_api, "compounds", limit=1000)
    assert compound in listed
    assert_same_table([item | {"synonyms": "; ".join(item["synonyms"])} for item in listed], db.compounds())


def test_parameters_follow_the_component_order(any_api, db):
    for components in (WITH_COMMAS, WITH_COMMAS[::-1]):
        expected = [found.to_dict() for found in db.parameters(components=components)]
        assert expected
        assert every_item(any_api, "parameters", components=components) == json.loads(json.dumps(expected))
    assert get(any_api, "parameters", limit=1000)["total"] == len(db.parameters())


def test_properties_count_the_pure_ends_of_mixtures(any_api, db):
    served = {item["property"]: item for item in every_item(any_api, "properties", components="benzene")}
    for name, points in db.points(components="benzene").groupby("property"):
        assert served[name]["points"] == len(points)
        assert served[name]["T_range"] == [points["T_K"].min(), points["T_K"].max()]
    assert served["density"]["points"] > 0 == served["viscosity"]["points"]


def test_sources_of_a_system_include_quoted_works(any_api):
    found = every_item(any_api, "sources", components=PAIR, property="density")
    assert [source["key"] for source in found] == ["kashiwagi1980", "wood1945"]
    assert [source["key"] for source in every_item(any_api, "sources", text="FUNKE eras")] == ["funke1989"]
    assert every_item(any_api, "sources", source="funke1989", components=PAIR, text="x") == []


def test_errata_of_a_system_leave_out_those_of_other_systems(any_api, db):
    assert len(every_item(any_api, "errata", components=PAIR)) == len(db.errata("kashiwagi1980"))
    assert 0 < len(every_item(any_api, "errata", components="benzene")) < len(db.errata("kashiwagi1980"))


def test_calculate_gives_a_printed_density(any_api):
    result = get(any_api, "calculate", property="density", mixture="cyclohexane", T="25 C", unit="g/cm3")
    assert result["value"] == pytest.approx(0.77378, abs=1e-4)  # Kashiwagi et al. 1980, Table 3
    assert "kashiwagi1980" in result["sources"]


def test_results_carry_their_warnings(api):
    result = get(api, "calculate", property="density", mixture="water", T="-5 C")
    assert "supercooled" in result["warnings"][0]
    assert get(api, "liquid-split", components=["hexylamine", "toluene"], T="300")["warnings"]


def test_calculate_takes_fractions_by_name(any_api, db):
    state = {"T": "40 °C", "p": "250 bar", "basis": "mass"}
    expected = db.calculate("density", {"benzene": 0.4, "cyclohexane": None}, **state).to_dict()
    for first in ("benzene=0.4", "benzene = 40 %", "InChIKey=UHOVQNZJYSORNB-UHFFFAOYSA-N=0.4"):
        assert (
            get(any_api, "calculate", property="density", mixture=[first, "cyclohexane"], **state) == expected
        )


def test_calculate_arrays_have_null_for_an_unknown_uncertainty(any_api, db):
    arguments = {
        "property": "density",
        "mixture": {"benzene": [0.2, 0.4], "cyclohexane": None},
        "T": [300, "100 °C"],
        "p": ["1 atm", "10 MPa"],
        "extrapolate": True,
        "model": "tait",
    }
    result = any_api.post("calculate", json=arguments).json(parse_constant=pytest.fail)
    assert result == db.calculate(**arguments).to_dict()
    assert result["extrapolated"]
    assert result["uncertainty"][0] > 0
    assert result["uncertainty"][1] is None


def test_compare(any_api, db):
    arguments = {"property": "density", "components": "benzene", "models": ["tait"], "unit": "g/cm3"}
    expected = db.compare(**arguments)
    assert_same_table(every_item(any_api, "compare", limit=20, **arguments), expected)
    assert_same_table(get(any_api, "compare", **arguments)["summary"], expected.summary)


def test_trend(any_api, db):
    arguments = {"property": "excess_relative_permittivity", "basis": "volume", "T": 298.15}
    expected = db.trend(mixture={"1-alkanol": 0.5, "hexylamine": None}, **arguments)
    found = get(any_api, "trend", mixture=["1-alkanol=0.5", "hexylamine"], **arguments)
    assert_same_table(found["items"], expected)
    assert found["missing"] == expected.attrs["missing"]


def test_fit_is_never_saved(any_api, db):
    arguments = {"model": "redlich_kister", "property": "excess_molar_volume", "components": WITH_COMMAS}
    before = get(any_api, "parameters")["total"]
    expected = db.fit(**arguments, T=298.15, terms=3).to_dict()
    assert get(any_api, "fit", **arguments, T=298.15, terms=3) == json.loads(json.dumps(expected))
    assert any_api.get("fit", params=arguments | {"save": True}).status_code == 422
    assert get(any_api, "parameters")["total"] == before


def test_fit_holds_a_parameter(api):
    isotherm = {"property": "density", "components": PAIR, "x": 0.25, "T": 323.15}
    found = get(api, "fit", model="tait", **isotherm, hold="rho0=0.767 g/cm3")
    (only,) = found["sets"]
    assert math.isclose(only["values"]["rho0"]["value"], 767)
    assert only["x"][0] == pytest.approx(0.25, abs=1e-3)


@pytest.mark.parametrize("components", [PAIR, ["benzene=0.25", "cyclohexane"]])
def test_plot_as_svg(any_api, components):
    response = any_api.get("plot", params={"property": "density", "components": components, "T": "50 C"})
    assert response.headers["content-type"] == "image/svg+xml"
    assert etree.fromstring(response.content).tag.endswith("svg")
    assert "sandbox" in response.headers["content-security-policy"]


def test_plot_of_a_family_as_png(api):
    mixture = ["1-alkanol=0.5", "hexylamine"]
    arguments = {"property": "excess_relative_permittivity", "components": mixture, "T": 298.15}
    assert api.get("plot", params=arguments | {"format": "png"}).content.startswith(b"\x89PNG")


def test_exported_csv_has_the_selected_points(any_api, db):
    arguments = {"property": "density", "components": PAIR, "T": "50 C", "unit": "g/cm3"}
    response = any_api.get("export", params=arguments | {"format": "csv"})
    rows = csv.DictReader(io.StringIO(response.content.decode("utf-8-sig")))
    assert [float(row["value"]) for row in rows] == db.points(**arguments)["value"].tolist()


@pytest.mark.parametrize("format", FORMATS)
def test_every_format_downloads(api, format):
    response = api.get("export", params={"format": format, "components": PAIR})
    assert response.headers["content-type"] == FORMATS[format].media_type
    assert (
        response.headers["content-disposition"] == f'attachment; filename="thermodb{FORMATS[format].suffix}"'
    )
    assert len(response.content) > 100


def test_an_export_says_what_it_leaves_out(api):
    response = api.get("export", params={"format": "json", "source": "benabida2019"})
    assert "rejected" in " ".join(json.loads(response.headers["thermodb-notices"]))


def test_bibtex(any_api, db):
    assert any_api.get("bibtex", params={"cited": ["hevia2018", "funke1989"]}).text == db.bibtex(
        ["hevia2018", "funke1989"]
    )


def test_a_name_may_have_an_equals_sign(lab, served):
    name = "made-up glycol n=4"
    lab.add_compound(name, formula="C8H18O5")
    with served(lab) as client:
        for mixture in ([f"{name}=0.4", "benzene"], [name, "benzene=0.6"]):
            response = client.get("calculate", params={"property": "density", "mixture": mixture, "T": 300})
            assert response.json()["error"] == "NoDataError"
            assert f"{name} + benzene" in response.json()["message"]


def test_an_import_shows_at_once(any_lab, any_target, served, tmp_path):
    name = "(+)-made-up-1,2-diol"
    file = tmp_path / "run.csv"
    file.write_text("x1,T/K,p/MPa,density (kg/m3)\n0.5,300,0.1,900\n")
    with thermodb.connect(any_target, read_only=True) as reader, served(reader) as client:
        before = get(client, "systems")["total"]
        assert get(client, "search", text=name)["total"] == 0
        any_lab.add_compound(name, formula="C4H10O2")
        any_lab.import_files([file], components=[name, "benzene"], source="lab")
        assert get(client, "systems")["total"] == before + 1
        for text in (f"{name}+benzene", f"{name} + benzene", f"{name} +"):
            assert get(client, "search", text=text)["items"][0]["components"] == [name, "benzene"]
        assert get(client, "search", text=name)["items"][0]["components"] == [name]
        (point,) = get(client, "points", components=[name, "benzene"])["items"]
        assert (point["value"], point["uncertainty"]) == (900, None)
