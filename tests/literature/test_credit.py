"""Exports credit NIST for what came from its archive, and for nothing else."""

import sqlite3
from contextlib import closing
from functools import partial

import bibtexparser
import pandas as pd
import pytest

import thermodb
from tests.literature.papers import NIST_COMMENT, PAPERS, as_nists
from tests.nist import nist_files
from tests.thermoml import builder

ARCHIVE_DOI = "10.18434/mds2-2422"
READERS = {"csv": pd.read_csv, "xlsx": partial(pd.read_excel, engine="openpyxl"), "parquet": pd.read_parquet}


def add(lab, path, content):
    path.write_bytes(content)
    assert lab.import_files(path).papers == 1


def test_a_real_file_of_the_archive(lab, tmp_path):
    key = "j.jct.2006.08.001"
    assert lab.import_files(nist_files(tmp_path, key)).papers == 1
    for name in ("out.bib", "out.csv", "out.xml"):
        lab.export(tmp_path / name, source=key)
        text = (tmp_path / name).read_text(encoding="utf-8")
        assert all(words in text for words in (ARCHIVE_DOI, "NIST", "uncertainties", "thermodb converted"))
    assert ARCHIVE_DOI in lab.bibtex(key)


@pytest.mark.parametrize("format", READERS)
def test_only_the_archives_rows_have_the_credit(lab, tmp_path, format):
    add(lab, tmp_path / "nist.xml", as_nists(builder.isotherm(1)))
    add(lab, tmp_path / "own.xml", builder.isotherm(2))
    lab.export(tmp_path / f"out.{format}", property="density", components="benzene")
    table = READERS[format](tmp_path / f"out.{format}")
    assert {"test.2", "kashiwagi1980"} < set(table.source)
    assert list(table.table_note.fillna("").str.contains(ARCHIVE_DOI)) == list(table.source == "test.1")


@pytest.mark.parametrize(
    "own",
    [builder.isotherm(), as_nists(builder.isotherm(doi=None)), PAPERS["old.1"].replace(NIST_COMMENT, b"")],
    ids=["plain", "from a template", "with a DOI that the library has"],
)
def test_a_users_own_file_gets_none(library, lab, tmp_path, own):
    add(lab, tmp_path / "own.xml", own)
    (key,) = lab.sources().query("kind == 'thermoml'").key
    for name in ("out.bib", "out.csv", "out.xml"):
        lab.export(tmp_path / name, source=key)
        assert "NIST" not in (tmp_path / name).read_text(encoding="utf-8")


def test_the_credit_survives_an_export_and_an_import(lab, tmp_path):
    add(lab, tmp_path / "nist.xml", as_nists(builder.isotherm()))
    lab.export(tmp_path / "out.xml", source="test.1")
    lab.remove_source("test.1")
    lab.import_files(tmp_path / "out.xml")
    assert ARCHIVE_DOI in lab.bibtex("test.1")


def test_a_paper_that_the_first_release_imported(library, lab, archive):
    lab.import_files(archive)
    path = lab._store.location.path
    with closing(sqlite3.connect(path)) as raw, raw:
        raw.execute("UPDATE sources SET note = NULL WHERE kind = 'thermoml'")
    with thermodb.connect(path) as earlier:
        assert ARCHIVE_DOI in earlier.bibtex("new.2")


def test_bibtex_of_papers_that_only_the_library_has(fresh, tmp_path):
    parsed = bibtexparser.parse_string(fresh.bibtex(fresh.datasets("viscosity", ["water", "ethanol"])))
    assert not parsed.failed_blocks
    assert [entry["doi"] for entry in parsed.entries] == ["10.0000/New.2", "10.0000/old.1", ARCHIVE_DOI]
    assert parsed.entries[-1]["author"] == "{National Institute of Standards and Technology}"
    assert fresh.export(tmp_path / "out.bib", source="10.0000/OLD.1") == 1
    assert "Domańska" in (tmp_path / "out.bib").read_text(encoding="utf-8")
    assert "NIST" not in fresh.bibtex("kashiwagi1980") + fresh.bibtex()
