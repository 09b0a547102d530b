"""Phase equilibria on their way through a lookup and the ThermoML export."""

import numpy as np
import pytest
from lxml import etree

import thermodb
from tests.nist import nist_files
from tests.thermoml import builder as made
from thermodb.query.tie_lines import tie_lines

BOILING, BENZENE = "je5007373", "j.fluid.2004.02.021"


@pytest.fixture(scope="module")
def nist(tmp_path_factory):
    papers = nist_files(tmp_path_factory.mktemp("nist"), BOILING, BENZENE)
    with thermodb.create(tmp_path_factory.mktemp("lab") / "lab.sqlite") as database:
        database.import_files(papers)
        yield database


def properties_a_row(path):
    """For each block, the numbers of values that its rows have."""
    blocks = etree.parse(path).iterfind("{*}PureOrMixtureData")
    return [{len(row.findall("{*}PropertyValue")) for row in one.iterfind("{*}NumValues")} for one in blocks]


def test_a_temperature_filter_matches_boiling_temperatures(nist):
    found = nist.points("boiling_temperature", ["acetone", "methanol"], T=(328, 332))
    assert len(found) == 24
    assert found.value.between(328, 332).all()


def test_a_pressure_filter_matches_vapour_pressures(nist):
    found = nist.points("vapor_pressure", "benzene", p=("10 kPa", "20 kPa"))
    assert list(found.T_K) == [293.15, 298.15, 303.15, 308.15]


def test_no_other_value_is_taken_for_the_state(any_lab, tmp_path):
    T, pair = made.constraint("Temperature, K", 298.15), [made.ETHANOL, made.WATER]
    x = made.variable("Mole fraction", of=made.ETHANOL)
    labels = "Vapor or sublimation pressure, kPa", "Partial pressure, kPa", "Mass density, kg/m3"
    blocks = [made.block(pair, made.prop(label), T, x, made.row(0.5, 900.0)) for label in labels]
    (tmp_path / "in.xml").write_bytes(made.document(*blocks))
    any_lab.import_files(tmp_path / "in.xml")
    assert list(any_lab.points(source="test.1", p=("0.8 MPa", None)).property) == ["vapor_pressure"]
    assert any_lab.points(source="test.1", T=900).empty


def test_the_export_keeps_three_properties_in_a_row(nist, shared, tmp_path):
    nist.export(tmp_path / "out.xml", source=BOILING, include_suspect=True)
    assert properties_a_row(tmp_path / "out.xml").count({3}) == 3
    schema = etree.XMLSchema(etree.parse(shared / "thermoml" / "ThermoML.xsd"))
    schema.assertValid(etree.parse(tmp_path / "out.xml"))


@pytest.mark.parametrize(
    ("kind", "text", "widths"),
    [
        ("vle", "p/kPa,T/K,x2,y2\n101,352,0.1,0.09\n101,351,0.3,\n101,350,0.5,0.49\n", [{2}, {1}]),
        ("vle", "T/K,p/kPa,w1,w1 (vapor)\n313,25,0.1,0.13\n313,27,0.3,0.33\n", [{2}]),
        ("lle", "T/K,x1',x1''\n280,0.9,0.1\n290,0.8,0.2\n", [{2}]),
        ("lle", "T/K,w1 (top),w2 (bottom)\n280,0.9,0.95\n290,0.8,0.85\n", [{2}]),
    ],
)
def test_a_spreadsheets_tie_lines_come_back_whole(lab, tmp_path, kind, text, widths):
    pair = ["benzene", "cyclohexane"]
    (tmp_path / "run.csv").write_text(text)
    lab.import_files(tmp_path / "run.csv", components=pair)
    lab.export(tmp_path / "out.xml", source="run", include_suspect=True)
    assert properties_a_row(tmp_path / "out.xml") == widths
    with thermodb.create(tmp_path / "other.sqlite") as other:
        other.import_files(tmp_path / "out.xml")
        before, after = (
            tie_lines(one._engine, pair, kind=kind).sort_values("x_1")[["T_K", "p_MPa", "x_1", "y_1"]]
            for one in (lab, other)
        )
    assert len(before) == text.count("\n") - 1
    np.testing.assert_allclose(after, before, rtol=1e-4)  # molar masses come back from the formulas


@pytest.mark.parametrize(
    ("origin", "method"),
    [("predicted", ""), ("predicted", "PC-SAFT"), ("measured", "molecular dynamics"), ("derived", "fit")],
)
def test_an_origin_survives_the_export(lab, tmp_path, origin, method):
    (tmp_path / "run.csv").write_text(f"T/K,ρ/kg·m-3,origin,method\n298.15,873.6,{origin},{method}\n")
    lab.import_files(tmp_path / "run.csv", components=["benzene"])
    lab.export(tmp_path / "out.xml", source="run")
    lab.import_files(tmp_path / "out.xml")
    (back,) = lab.points(source=list(lab.sources().query("kind == 'thermoml'").key)).to_dict("records")
    assert back["origin"] == ("derived" if origin == "derived" else "predicted")
    assert back.get("method", "") == method
