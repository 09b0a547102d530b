"""A newer library comes into a database whole or not at all, and the user's data stay as they are."""

import shutil

import pytest

import thermodb
from tests.faults.children import command
from tests.faults.papers import content
from tests.library.subset import write_rows, write_subset
from thermodb.store.library import read_table

RUN = "x1,T/K,p/MPa,excess molar volume (cm3/mol)\n" + "".join(
    f"{x},298.15,0.1,{0.56 * x * (1 - x):.4f}\n" for x in (0.1, 0.3, 0.5, 0.7, 0.9)
)
PAIR = ["toluene", "heptane"]


def change(path, edit):
    write_rows(path, [row for row in map(edit, read_table(path)) if row])


@pytest.fixture(scope="module")
def libraries(tmp_path_factory):
    """In the older one toluene is e times as viscous, and anisole stands in the place of acetone."""
    folder, properties = tmp_path_factory.mktemp("libraries"), ["viscosity", "density"]
    newer = write_subset(folder / "newer", ["toluene", "heptane", "acetone"], "2 b", properties)
    older = write_subset(folder / "older", ["toluene", "heptane", "anisole"], "1 a", properties)
    (number,) = (
        row["set"]
        for row in read_table(older / "sets.csv")
        if (row["compound_1"], row["compound_2"], row["property"]) == ("YXFVVABE", "", "viscosity")
    )
    change(
        older / "set_parameters.csv",
        lambda row: row | {"value": float(row["value"]) + ((row["set"], row["parameter"]) == (number, "A"))},
    )
    return older, newer


@pytest.fixture
def old(libraries, any_target, create, monkeypatch, tmp_path):
    """With a user's compounds, points and saved fit. This release then has the newer library."""
    monkeypatch.setenv("THERMODB_LIBRARY", str(libraries[0]))
    (tmp_path / "run.csv").write_text(RUN)
    with create(any_target) as lab:
        lab.add_compound("bottle 7", formula="C3H6O", cas="67-64-1", family="mine")
        lab.add_compound("madeupol", formula="C9H18O")
        lab.import_files(tmp_path / "run.csv", components=PAIR, source="mylab")
        lab.fit("redlich_kister", "excess_molar_volume", PAIR, terms=1, save=True)
        monkeypatch.setenv("THERMODB_LIBRARY", str(libraries[1]))
        yield lab


def viscosity(lab, name="toluene"):
    return lab.calculate("viscosity", name, T=298.15).value.m_as("mPa s")


def test_a_newer_library_replaces_the_older(old, any_target):
    reference = 0.555  # IUPAC's standard for toluene at 298.15 K
    with thermodb.connect(any_target) as reopened:
        assert viscosity(reopened) == pytest.approx(2.71828 * reference, rel=0.01)
    points, (saved,) = old.points(source="mylab"), old.parameters("redlich_kister", PAIR)

    assert "Loaded edition 2" in command("db", "upgrade", any_target).messages
    assert viscosity(old) == pytest.approx(reference, rel=0.01)
    assert old.points(source="mylab").equals(points)
    assert old.parameters("redlich_kister", PAIR)[0].to_dict() == saved.to_dict()
    assert old.compound("madeupol").formula == "C9H18O"
    assert (old.compound("acetone").name, old.compound("acetone").family) == ("bottle 7", "mine")
    assert viscosity(old, "bottle 7") == pytest.approx(0.306, rel=0.03)  # CRC, for acetone
    with pytest.raises(thermodb.UnknownCompoundError):
        old.compound("anisole")
    assert old.evaluate().systems > 0

    before = content(any_target)
    assert command("db", "upgrade", any_target).messages == "It already has format 0003.\n"
    assert content(any_target) == before


def test_a_later_library_is_kept(old, any_target, libraries, monkeypatch):
    thermodb.upgrade(any_target)
    before = content(any_target)
    monkeypatch.setenv("THERMODB_LIBRARY", str(libraries[0]))
    thermodb.upgrade(any_target)
    assert content(any_target) == before


def test_a_damaged_library_changes_nothing(old, any_target, libraries, monkeypatch, tmp_path):
    damaged = shutil.copytree(libraries[1], tmp_path / "damaged")
    change(damaged / "set_sources.csv", lambda row: row | {"source": "lost"})
    monkeypatch.setenv("THERMODB_LIBRARY", str(damaged))
    before = content(any_target)
    with pytest.raises(thermodb.ReadError, match=r"is damaged.*lost"):
        thermodb.upgrade(any_target)
    assert content(any_target) == before
