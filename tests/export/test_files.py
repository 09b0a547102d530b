"""Formats, options and destinations."""

import io
import os
import subprocess
import sys
from contextlib import redirect_stdout

import pytest

import thermodb
from thermodb.output.export import FORMATS, tables

pytestmark = pytest.mark.filterwarnings("ignore:Left out")


@pytest.mark.parametrize(
    ("name", "start"),
    [
        ("a.CSV", b"property,"),
        ("a.xlsx", b"PK"),
        ("a.parquet", b"PAR1"),
        ("a.xml", b"<?xml"),
        ("a.zip", b"PK"),
        ("a.tar.gz", b"\x1f\x8b"),
        ("a.json", b"{"),
        ("a.bib", b"@article"),
    ],
)
def test_the_suffix_decides(db, tmp_path, name, start):
    assert db.export(tmp_path / name, source="kashiwagi1980", T=298.15) > 0
    assert (tmp_path / name).read_bytes().startswith(start)
    assert [path.name for path in tmp_path.iterdir()] == [name]


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("a.dat", {}, "Cannot tell the format"),
        ("a", {"format": "parqet"}, "Did you mean parquet"),
        ("a.xlsx", {"format": "csv"}, "that of xlsx"),
        ("a.csv", {"model": "tait"}, "model applies to json, bibtex"),
        ("a.csv", {"include_suspect": True}, "always has what is suspect"),
        ("a.xml", {"unit": "g/cm3"}, "unit applies to csv"),
        ("a.json", {"unit": "g/cm3"}, "unit applies to csv"),
        ("a.csv", {"unit": "g/cm3"}, "Name one property"),
        ("missing/a.csv", {}, "does not exist"),
        ("a\0.csv", {}, "needs a path"),
        ("a" * 300 + ".csv", {}, "too long"),
        (".", {"format": "csv"}, "is a folder"),
    ],
)
def test_a_mistake_is_named_and_writes_nothing(db, tmp_path, name, options, message):
    with pytest.raises(thermodb.ThermoDBError, match=message):
        db.export(tmp_path / name, **options)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("format", FORMATS)
def test_an_empty_selection_is_an_error_and_keeps_the_old_file(db, tmp_path, format):
    path = tmp_path / f"old{FORMATS[format].suffix}"
    path.write_text("old")
    with pytest.raises(thermodb.NoDataError, match="T=999"):
        db.export(path, components="benzene", T=999)
    assert [one.read_text() for one in tmp_path.iterdir()] == ["old"]


def test_a_database_is_never_overwritten(db, tmp_path):
    with thermodb.create(tmp_path / "lab.sqlite") as lab:
        (tmp_path / "link").symlink_to(tmp_path / "lab.sqlite")
        for name in ("lab.sqlite", "lab.sqlite-wal", "link"):
            with pytest.raises(thermodb.InputError, match="the open database"):
                lab.export(tmp_path / name, format="csv")
    with pytest.raises(thermodb.InputError, match="is a database"):
        db.export(tmp_path / "lab.sqlite", format="csv")
    with thermodb.connect(tmp_path / "lab.sqlite") as lab:
        assert len(lab.points()) == len(db.points())


def test_a_replaced_file_keeps_its_mode_and_its_links(db, tmp_path):
    target, link = tmp_path / "private.bib", tmp_path / "link.bib"
    target.write_text("old")
    target.chmod(0o600)
    link.symlink_to(target)
    db.export(link)
    assert link.is_symlink()
    assert target.read_text(encoding="utf-8").startswith("@")
    assert target.stat().st_mode & 0o777 == 0o600


def test_a_pipe_is_not_replaced_by_a_file(db, tmp_path):
    os.mkfifo(tmp_path / "pipe.csv")
    with pytest.raises(thermodb.InputError, match="not an ordinary file"):
        db.export(tmp_path / "pipe.csv")


NO_ROOM = """
import resource, sys, thermodb
db = thermodb.connect()
resource.setrlimit(resource.RLIMIT_FSIZE, (4000, 4000))
for path in sys.argv[1:]:
    try:
        db.export(path)
    except thermodb.ThermoDBError as error:
        print(error)
"""


def test_a_write_that_fails_midway_is_one_message_and_keeps_the_old_file(db, tmp_path):
    suffixes = {".tgz", *(one.suffix for one in FORMATS.values())}
    paths = [tmp_path / f"old{suffix}" for suffix in sorted(suffixes)]
    for path in paths:
        path.write_text("old")
    run = subprocess.run([sys.executable, "-B", "-c", NO_ROOM, *paths], capture_output=True, text=True)
    assert run.stderr == ""
    assert run.stdout.splitlines() == [f"Cannot write {path}: File too large." for path in paths]
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"] * len(paths)


@pytest.mark.parametrize("format", ["csv", "thermoml", "json", "bibtex"])
def test_standard_output_gets_what_a_file_would(db, tmp_path, capsysbinary, format):
    selection = {"format": format, "source": "hevia2018", "components": ["methanol", "hexylamine"]}
    db.export(tmp_path / "file", **selection)
    db.export("-", **selection)
    assert capsysbinary.readouterr().out == (tmp_path / "file").read_bytes()
    with redirect_stdout(io.StringIO()) as notebook:
        db.export("-", **selection)
    assert notebook.getvalue().encode() == (tmp_path / "file").read_bytes()


def test_standard_output_gets_nothing_binary_and_nothing_partial(db, capsys, monkeypatch):
    monkeypatch.setattr(tables, "BATCH_ROWS", 1)
    with pytest.raises(thermodb.InputError, match="not text"):
        db.export("-", format="xlsx")
    with pytest.raises(thermodb.UnitError):
        db.export("-", format="csv", unit="g/cm3")  # the densities come first
    assert capsys.readouterr().out == ""
