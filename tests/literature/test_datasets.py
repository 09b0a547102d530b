"""`datasets`, `sources` and `points` with the library of `papers.py`."""

import json
import warnings

import pytest

import thermodb
from tests.faults.children import command
from tests.literature.papers import NIST_COMMENT, PAPERS

PAIR = ["water", "ethanol"]
RANGES = ["T_min_K", "T_max_K", "p_min_MPa", "p_max_MPa"]


def test_one_row_a_papers_dataset_and_the_newest_first(fresh):
    new, old = fresh.datasets("viscosity", PAIR).to_dict("records")
    assert (new["source"], new["doi"], new["system"]) == ("new.2", "10.0000/New.2", "water + ethanol")
    assert [new[name] for name in RANGES] == [353.15, 353.15, 0.101, 0.101]
    assert (old["authors"], old["year"], old["points"], old["stored"]) == ("Domańska, U.", 2005, 4, False)
    assert [old[name] for name in RANGES] == [293, 314, 0.1, 26]
    assert set(fresh.datasets("viscosity", PAIR[::-1]).component_1) == {"ethanol"}


FILTERS = [
    ({"components": "water"}, {"new.2", "vle.3"}),
    ({"property": "viscosity", "components": "water"}, set()),
    ({"property": "viscosity", "components": "water", "mixtures": True}, {"old.1", "new.2"}),
    ({"property": "boiling temperature"}, {"vle.3"}),
    ({"property": "vapor_pressure", "family": "1-Alkanols"}, {"vle.3"}),
    ({"components": "water", "family": "1-alkanol", "year": (None, 2010)}, {"old.1", "vle.3"}),
    ({"author": "DOMANSKA", "year": 2005}, {"old.1"}),
    ({"author": "Urszula Domańska", "components": PAIR}, {"old.1"}),
    ({"author": "Domanska, K.", "components": PAIR}, set()),
    ({"author": "li", "components": PAIR}, {"vle.3"}),
    ({"author": "L. Li", "components": PAIR}, {"vle.3"}),
    ({"author": "Liu K", "components": PAIR}, {"new.2"}),
    ({"author": "Kai"}, set()),
    ({"doi": "https://doi.org/10.0000/NEW.2"}, {"new.2"}),
    ({"doi": "10.9999/new.2"}, set()),
    ({"source": ["OLD.1", "10.0000/vle.3", "hevia2018"]}, {"old.1", "vle.3", "hevia2018"}),
    ({"components": PAIR, "T": (350, None)}, {"new.2", "vle.3"}),
    ({"components": PAIR, "T": "30 °C"}, {"old.1"}),
    ({"components": PAIR, "p": ("10 MPa", None)}, {"old.1"}),
    ({"property": "vapor_pressure", "p": "20 kPa"}, {"vle.3"}),
]


@pytest.mark.parametrize("imported", [False, True])
def test_filters(library, any_lab, archive, imported):
    if imported:
        any_lab.import_files(archive)
    for filters, keys in FILTERS:
        found, sources = any_lab.datasets(**filters), any_lab.sources(**filters)
        assert (set(found.source), sorted(sources.key)) == (keys, sorted(keys)), filters
        assert list(found.stored) == [imported or key == "hevia2018" for key in found.source]
        assert list(sources.stored) == [imported or key == "hevia2018" for key in sources.key]


@pytest.mark.parametrize(
    ("filters", "message"),
    [
        ({"family": "alkanoll"}, "Did you mean"),
        ({"year": 2010.5}, "four digits"),
        ({"year": (2001, 2002, 2003)}, "four digits"),
        ({"author": " ,"}, "one name"),
        ({"doi": "new.2"}, "A DOI looks like"),
        ({"source": "10.9999/new.2"}, "Unknown source"),
        ({"p": 5}, "unit"),
    ],
)
def test_bad_filters(fresh, filters, message):
    with pytest.raises(thermodb.ThermoDBError, match=message):
        fresh.datasets(**filters)


@pytest.mark.parametrize("edition", ["the archive's", "the user's", "no DOI", "two"])
def test_a_paper_that_is_also_imported_is_listed_once(library, lab, tmp_path, edition):
    own = PAPERS["old.1"].replace(NIST_COMMENT, b"")
    without_doi = own.replace(b"<sDOI>10.0000/old.1</sDOI>", b"")
    files = {"the archive's": [PAPERS["old.1"]], "the user's": [own], "no DOI": [without_doi]}
    for n, content in enumerate(files.get(edition, [own, PAPERS["old.1"]])):
        (tmp_path / f"{n}.xml").write_bytes(content)
    lab.import_files(tmp_path)
    found = lab.datasets("viscosity", PAIR)
    assert list(zip(found.year, found.stored, strict=True)) == [(2015, False), (2005, True)]
    assert found[RANGES].iloc[1].tolist() == [293.15, 313.15, 0.101, 25.4]
    with warnings.catch_warnings():
        warnings.simplefilter("error", UserWarning)
        assert lab.points("viscosity", PAIR, T=300).empty


def test_sources_with_no_filter_are_the_stored_ones(fresh):
    stored = fresh.sources()
    assert set(stored.kind) == {"curated", "cited"} and "stored" not in stored
    assert set(fresh.sources(year=(None, None)).key) == {*stored.key, *PAPERS}


def test_an_empty_library(no_library):
    with thermodb.connect() as db:
        found = db.datasets("density", ["benzene", "cyclohexane"], p=("50 MPa", None))
        assert (list(found.source), list(found.stored)) == (["kashiwagi1980"], [True])
        assert list(db.datasets(author="Nobody").columns) == list(found.columns)
        assert db.sources(year=(None, None))["stored"].tolist().count(True) == 5


def test_the_librarys_source_is_the_imported_one(library, lab, archive):
    listed = [lab._engine.catalog.sources_named(key) for key in PAPERS]
    lab.import_files(archive)
    assert [lab._engine.catalog.find_sources(key) for key in PAPERS] == listed
    for key in PAPERS:
        lab.remove_source(key)
    assert [lab._engine.catalog.sources_named(key) for key in PAPERS] == listed
    assert not lab.datasets(source=list(PAPERS))["stored"].any()


def test_the_index_holds_no_measured_value(fresh, library):
    found = fresh.datasets(source="vle.3").set_index("property")[RANGES].fillna(0)
    assert found.loc["normal_melting_temperature"].tolist() == [270, 280, 0, 0]
    assert found.loc["vapor_pressure"].tolist() == [298, 324, 0.001, 0.1]
    assert found.loc[["boiling_temperature", "mole_fraction"], "T_min_K"].tolist() == [350, 350]
    text = (library / "datasets.csv").read_text()
    assert [value for value in ("997", "273", "354", "787", "295", "0.58") if value in text] == []


def test_the_order_of_the_import_changes_no_byte(build, archive, small_library):
    again = build(sorted(archive.iterdir(), reverse=True))
    for name in ("sources.csv", "datasets.csv", "properties.csv"):
        assert (again / name).read_bytes() == (small_library / name).read_bytes()


@pytest.mark.parametrize(
    ("arguments", "papers"),
    [
        ({"property": "viscosity", "components": PAIR}, "2 papers"),
        ({"property": "boiling_temperature", "components": PAIR}, "1 paper "),
        ({"source": "10.0000/old.1"}, "1 paper "),
    ],
)
def test_points_say_where_the_values_are(fresh, tmp_path, arguments, papers):
    with pytest.warns(UserWarning, match=f"{papers}.*fetch nist"):
        found = fresh.points(**arguments)
    assert found.empty and "value" in found
    with pytest.raises(thermodb.NoDataError, match="fetch nist"):
        fresh.export(tmp_path / "points.csv", **arguments)


def test_points_promise_nothing_that_fetching_would_not_bring(library, lab, archive):
    with warnings.catch_warnings():
        warnings.simplefilter("error", UserWarning)
        assert lab.points("density", PAIR).empty
        assert lab.points("viscosity", PAIR, T=400).empty
        lab.import_files(archive)
        assert lab.points("viscosity", PAIR, T=300).empty


def test_a_source_of_the_library_in_other_queries(library, lab):
    assert lab.samples(source="old.1").empty and lab.errata("old.1").empty
    assert lab.parameters(source=["old.1", "new.2"]) == []
    with pytest.raises(thermodb.NoDataError, match=r"Only the library has old\.1"):
        lab.remove_source("10.0000/old.1")


def test_the_command_line(library):
    done = command("datasets", "viscosity", *PAIR)
    assert "Domańska" in done.output and "293 to 314" in done.output and "fetch nist" in done.messages
    done = command("datasets", "all", "water", "--mixtures", "--year", "2011:", "-T", "350:", "-f", "json")
    assert [(row["source"], row["property"]) for row in json.loads(done.output)] == [("new.2", "viscosity")]
    assert "10.0000/old.1" in command("sources", "--author", "domanska").output
    assert "old.1" not in command("sources").output
    done = command("points", "viscosity", *PAIR)
    assert (done.code, done.output) == (0, "") and "fetch nist" in done.messages
