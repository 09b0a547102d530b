"""What the lookups show of the evaluation: limits of the liquid, evaluated systems, faults and evidence."""

import pytest

import thermodb
from tests.literature.papers import PAPERS
from tests.thermoml import builder as b


@pytest.fixture
def with_water(no_library, lab, tmp_path):
    (tmp_path / "paper.xml").write_bytes(PAPERS["vle.3"])
    return lambda: lab.import_files(tmp_path / "paper.xml")


@pytest.mark.parametrize("in_passing", [300, 0])
def test_an_imported_melting_point_shows_whether_its_set_is_stored_or_not(
    with_water, lab, monkeypatch, in_passing
):
    monkeypatch.setattr("thermodb.importing.settling.MOST_IN_PASSING", in_passing)
    assert bool(with_water().outdated_systems) == (not in_passing)
    assert lab.compound("water").melting_point == 273.16
    assert lab.compounds().set_index("name").loc["water", "melting_point"] == 273.16
    assert "normal_melting_temperature" in lab.systems("water")["evaluated"][0]
    lab.remove_source("vle.3")
    assert "vapor_pressure" not in "".join(lab.systems("ethanol")["evaluated"])


def test_the_librarys_limits_and_systems(db):
    toluene, row = db.compound("toluene"), db.compounds().set_index("name").loc["toluene"]
    # The CRC Handbook has -95.0 and 110.6 °C.
    assert (toluene.melting_point, toluene.boiling_point) == pytest.approx((178.15, 383.75), abs=0.3)
    assert (row["melting_point"], row["boiling_point"]) == (toluene.melting_point, toluene.boiling_point)
    (listed,) = db.systems(["water", "ethanol"]).query("component_3.isna()")["evaluated"]
    sets = db.parameters(components=["water", "ethanol"], evaluated=True)
    assert set(listed.split(", ")) == {one.property for one in sets} >= {"density", "excess_molar_volume"}


def test_errata_list_the_known_faults_of_imported_files(no_library, lab, tmp_path):
    doi = "10.1021/je060026r"
    assert doi not in set(lab.errata()["doi"])
    density = b.block([b.WATER], b.prop(), b.constraint("Temperature, K", 298.15), b.row(997.05))
    (tmp_path / "paper.xml").write_bytes(b.document(density, doi=doi))
    lab.import_files(tmp_path / "paper.xml")
    (fault,) = lab.errata(doi).to_dict("records")
    assert (fault["action"], fault["labelled_by"]) == ("suspect", "model")
    assert "the other component's" in fault["evidence"]


def test_errata_list_those_of_the_librarys_papers(db):
    assert len(db.errata("10.1016/j.jct.2006.10.008")) == 4


@pytest.mark.parametrize(
    ("property", "mixture", "model", "evidence"),
    [
        ("density", "benzene", None, "measured"),
        ("density", "benzene", "data_fit", "measured"),
        ("excess_molar_enthalpy", {"methanol": 0.5, "diethylamine": None}, "eras", "theory"),
        ("density", "hexane", "mlir_groups", "predicted"),
        ("density", {"methanol": 0.5, "hexylamine": None}, "ideal", "predicted"),
    ],
)
def test_evidence(db, property, mixture, model, evidence):
    result = db.calculate(property, mixture, T=298.15, model=model)
    assert result.evidence == result.to_dict()["evidence"] == evidence


def test_a_ternary_from_its_pairs_alone_is_predicted(no_library, tmp_path):
    names = ["benzene", "cyclohexane", "hexane"]
    rows = "".join(f"{n / 10},{3000 * n / 10 * (1 - n / 10):.1f}\n" for n in range(1, 10))
    with thermodb.create(tmp_path / "lab.sqlite") as lab:
        for n in range(3):
            (tmp_path / "run.csv").write_text(f"x1,H^E (J/mol)\n{rows}")
            pair = [names[n - 1], names[n]]
            lab.import_files(tmp_path / "run.csv", components=pair, source=f"lab{n}", T=298.15, p="1 atm")
        result = lab.calculate("excess_molar_enthalpy", dict.fromkeys(names, 1 / 3), T=298.15)
        # Nothing is fitted to the ternary, so it has no set of its own.
        assert not lab.parameters(None, names, property="excess_molar_enthalpy", evaluated=True)
    assert result.value.m == pytest.approx(3 * 3000 / 9, rel=0.01)  # a regular solution
    assert result.evidence == "predicted"
