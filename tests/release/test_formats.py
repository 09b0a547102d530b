"""Data stored with a release open, whole, in every later one. The expected values are those of `lab/`."""

import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from alembic import command
from alembic.config import Config
from sqlalchemy import MetaData, create_engine

import thermodb
from tests.library.subset import write_subset
from tests.thermoml import builder
from thermodb.core.resources import MIGRATIONS
from thermodb.store.connection import known_formats
from thermodb.store.engines import engine_for
from thermodb.store.location import Location

HERE = Path(__file__).parent


def copy_to_postgresql(path, version, url):
    """Makes the tables of that format there, and fills them from the file."""
    location, config, tables = Location.parse(url), Config(), MetaData()
    server = engine_for(Location(url=location.url.set(database="postgres")))
    with server.connect().execution_options(isolation_level="AUTOCOMMIT") as connection:
        connection.exec_driver_sql(f"CREATE DATABASE {location.url.database}")
    file, target = create_engine(f"sqlite:///{path}"), engine_for(location)
    tables.reflect(file)
    with file.connect() as original, target.begin() as copy:
        config.attributes["connection"] = copy
        config.set_main_option("script_location", str(MIGRATIONS))
        command.upgrade(config, version)
        for table in tables.sorted_tables:
            copy.execute(table.delete())
            if rows := original.execute(table.select()).mappings().all():
                copy.execute(table.insert(), rows)
    for engine in (server, file, target):
        engine.dispose()


def restore(version, target, folder):
    on_server = "://" in target
    path = folder / "dump.sqlite" if on_server else target
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript((HERE / f"formats/{version}.sql").read_text(encoding="utf-8"))
    if on_server:
        copy_to_postgresql(path, version, target)


@pytest.fixture(scope="module")
def small_library(tmp_path_factory):
    """It has the dumps' compounds, and loads much faster than the whole."""
    names = ["benzene", "toluene", "heptane", "ethanol"]
    return write_subset(tmp_path_factory.mktemp("library"), names, "1 small", ["density", "viscosity"])


@pytest.fixture(params=known_formats())
def old(request, any_target, tmp_path, small_library, monkeypatch):
    restore(request.param, any_target, tmp_path)
    monkeypatch.setenv("THERMODB_LIBRARY", str(small_library))
    assert thermodb.upgrade(any_target) == (request.param, known_formats()[-1])
    with thermodb.connect(any_target) as database:
        yield database


def test_an_upgrade_brings_in_the_whole_library(sqlite_path, tmp_path, db):
    restore("0002", sqlite_path, tmp_path)
    thermodb.upgrade(sqlite_path)
    with thermodb.connect(sqlite_path) as upgraded:
        assert len(upgraded.compounds()) == len(db.compounds())
        for name, mixture in (("viscosity", "toluene"), ("density", {"hexylamine": 0.5, "anisole": None})):
            ours, fresh = (database.calculate(name, mixture, T=300) for database in (upgraded, db))
            assert ours.value.m == pytest.approx(fresh.value.m, abs=fresh.uncertainty.m / 10)
            assert ours.evidence == fresh.evidence


def test_a_database_with_an_older_library_answers_without_an_upgrade(any_target, tmp_path):
    restore(known_formats()[-1], any_target, tmp_path)
    with thermodb.connect(any_target) as database:
        viscosity = database.calculate("viscosity", "anisole", T=298.15)
        assert viscosity.value.m_as("mPa s") == pytest.approx(1.056, rel=0.1)  # CRC
        assert viscosity.sources


def test_a_spreadsheet_and_its_compound(old):
    assert old.compound("Toluol").cas == "108-88-3"
    found = old.points("density", ["benzene", "toluene"], source="mylab2026")
    assert list(found["value"]) == pytest.approx([865.1, 870.7])
    assert list(found["uncertainty"]) == pytest.approx([0.1, 0.2])
    assert list(found["x_1"]) == pytest.approx([0.2822, 0.7797], abs=1e-4)
    assert (set(found["T_K"]), set(found["p_MPa"])) == ({298.15}, {0.1})
    assert "mass_fraction[benzene] = 0.25" in found["conditions"][0]
    assert "=it's text" in found["note"][1]


def test_a_thermoml_paper(old, tmp_path):
    found = old.points("density", ["ethanol", "benzene"], source="10.0000/test.1")
    assert list(found["value"]) == [873.601, 857.901, 785.101]
    assert list(found["x_1"]) == [0, 0.25, 1]
    assert set(found["uncertainty"]) == {0.1}
    (tmp_path / "again.xml").write_bytes(builder.isotherm())
    assert old.import_files([tmp_path / "again.xml"]).already_stored == 1


def test_a_paper_with_its_samples_quotes_and_errata(old):
    assert "Müller, Anna. Made-up excess volumes" in " ".join(old.sources()["citation"])
    assert list(old.samples("heptane", source="madeup2026")["purity"]) == [99.5]
    assert list(old.errata("madeup2026")["printed"]) == ["0.845", "24"]
    found = old.points("excess_molar_volume", ["heptane", "benzene"]).set_index("value")
    assert len(found) == 10
    assert found.loc[0.545, "status"] == "corrected"
    assert found.loc[0.6, "quoted_from"] == "madeup1999"


def test_printed_and_fitted_parameters(old):
    printed, refit = old.parameters("redlich_kister", ["heptane", "benzene"])
    assert [value.m_as("cm^3/mol") for value in printed.values.values()] == [2.4, 0.6]
    assert (printed.status, printed.conventions["series"]) == ("validated", "in x1 - x2")
    assert "decimal point" in printed.errata[0]
    assert refit.refit
    assert refit.values["A0"].m_as("cm^3/mol") == pytest.approx(2.4, abs=0.01)
    assert refit.covariance["A0", "A0"] > 0
    result = old.calculate("excess_molar_volume", {"heptane": 0.5, "benzene": None}, T=298.15)
    assert result.value.m_as("cm^3/mol") == pytest.approx(2.4 / 4)


def test_the_bundled_paper(old):
    assert len(old.parameters("eras", source="funke1989")) == 42
    assert old.parameters("eras", "methanol", T=298.15)[0].values["K"].magnitude == 986
