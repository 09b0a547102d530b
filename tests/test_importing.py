"""Importing files, folders and archives into real databases."""

import gzip
import io
import os
import random
import subprocess
import sys
import tarfile
import zipfile
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest
from sqlalchemy import func, select

from tests.thermoml import builder
from tests.thermoml.builder import isotherm
from thermodb.bundled import open_bundled
from thermodb.core.errors import DatabaseError, InputError, ReadError, ThermoDBError
from thermodb.importing import import_files, importer
from thermodb.readers.thermoml import MAX_BYTES
from thermodb.store import schema
from thermodb.store.connection import Store
from thermodb.store.creating import create_copy
from thermodb.store.location import Location
from thermodb.store.removal import remove_source
from thermodb.store.writer import Writer

PAPERS = {f"10.0000/test.{n}.xml": isotherm(n) for n in range(6)}
SHEET = "x1,T/K,density (kg/m3)\n0.5,298.15,818.0\n"
DESCRIBED = {"components": ["benzene", "cyclohexane"], "source": "mylab", "p": "1 atm"}


@pytest.fixture
def store(sqlite_path):
    location = Location.parse(sqlite_path)
    create_copy(location, open_bundled())
    store = Store.open(location)
    yield store
    store.close()


@pytest.fixture
def any_store(store):
    return store


@pytest.fixture
def small_batches(monkeypatch):
    monkeypatch.setattr(importer, "BATCH_FILES", 2)


def stored(store):
    """The number of values of each imported source."""
    joined = schema.sources.outerjoin(schema.datasets, schema.datasets.c.source_id == schema.sources.c.id)
    key = schema.sources.c.key
    query = select(key, func.count(schema.points.c.value)).select_from(joined.outerjoin(schema.points))
    with store.connect() as connection:
        return dict(
            connection.execute(
                query.where(schema.sources.c.kind == "thermoml", schema.sources.c.stored).group_by(key)
            ).all()
        )


def whole(count):
    return {f"test.{n}": 3 for n in range(count)}


def tar(files, compression=""):
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode=f"w:{compression}") as archive:
        for name, data in files.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(data)
            archive.addfile(entry, io.BytesIO(data))
    return buffer.getvalue()


def zipped(files):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return buffer.getvalue()


@pytest.fixture
def write(tmp_path):
    def write(name, data):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(data.encode() if isinstance(data, str) else data)
        return path

    return write


def test_an_archive_goes_in_once_and_a_removed_paper_comes_back(any_store, write):
    path = write("ThermoML.tgz", tar({**PAPERS, "10.0000/test.0.json": b"{}"}, "gz"))
    report = import_files(any_store, path)
    assert (report.papers, report.values, report.passed_over, report.failures) == (6, 18, 1, [])
    revision = any_store.revision()
    again = import_files(any_store, [str(path)])
    assert (again.papers, again.already_stored, any_store.revision()) == (0, 6, revision)
    remove_source(any_store, "test.2")
    assert import_files(any_store, path).papers == 1
    assert stored(any_store) == whole(6)


@pytest.mark.parametrize(
    "pack", [tar, zipped, lambda files: tar(files, "bz2"), lambda files: tar(files, "xz")]
)
def test_archives_are_told_by_content_and_never_extracted(store, write, tmp_path, monkeypatch, pack):
    files = {
        "../../up.xml": isotherm(0),
        "b/TWO.XML.gz": gzip.compress(isotherm(1)),
        "__MACOSX/._a.xml": b"\0",
    }
    path = write("a/b/download", pack(files))
    monkeypatch.chdir(path.parent)
    assert import_files(store, path).failures == []
    assert stored(store) == whole(2)
    assert [found for found in tmp_path.rglob("*") if found.is_file()] == [path]


def test_a_folder_is_searched_for_every_kind(store, write, tmp_path):
    write("a.xml", isotherm(0))
    write("copy of a.xml", isotherm(0))
    write("a.json", "{}")
    write("deep/er/b.xml.gz", gzip.compress(isotherm(1)))
    write("c.zip", zipped({"c.xml": isotherm(2)}))
    write("run.csv", SHEET)
    (tmp_path / "deep" / "loop").symlink_to(tmp_path)
    os.mkfifo(tmp_path / "pipe.xml")
    report = import_files(store, tmp_path, **DESCRIBED)
    assert (report.papers, report.values, report.already_stored, report.passed_over) == (4, 10, 1, 1)
    assert report.failures == [(str(tmp_path / "pipe.xml"), "it is not a regular file.")]


def test_bad_files_are_named_and_the_rest_go_on(store, write):
    files = {
        "a.xml": isotherm(0),
        "cut\x1b.xml": isotherm(9)[:900],
        "in.zip": zipped(PAPERS),
        "b.xml": isotherm(1),
    }
    path = write("mixed.tar", tar(files))
    report = import_files(store, [write("notes.pdf", "%PDF"), path])
    causes = {name.rpartition("/")[2]: cause for name, cause in report.failures}
    assert stored(store) == whole(2)
    assert "not well-formed XML" in causes["cut\x1b.xml"] and "not well-formed XML" in causes["notes.pdf"]
    assert "archive inside an archive" in causes["in.zip"]
    assert str(report).startswith("Imported 2 papers with 6 values.\nFailed: 3 files.")
    assert f"{path}/cut?.xml: it is not well-formed" in str(report)


def test_a_paper_that_the_database_refuses_leaves_no_trace(any_store, write, monkeypatch):
    def spoil(writer, papers, add_each=Writer.add_each):
        for paper in papers:
            paper.datasets[0].T = [300, 300, -1 if paper.source.key == "test.1" else 300]
        return add_each(writer, papers)

    monkeypatch.setattr(Writer, "add_each", spoil)
    report = import_files(any_store, write("a.tar", tar(PAPERS)))
    assert (report.papers, len(report.failures)) == (5, 1)
    assert stored(any_store) == {key: 3 for key in whole(6) if key != "test.1"}


@pytest.mark.parametrize("into_last_file", [0, 100, 512, 700])
def test_a_tar_cut_anywhere_keeps_what_came_before_and_says_so(store, write, into_last_file):
    data = tar(PAPERS)
    report = import_files(store, write("a.tar", data[: data.index(b"10.0000/test.5.xml") + into_last_file]))
    ((_, cause),) = report.failures
    assert "cut short" in cause
    assert stored(store) == whole(5)


@pytest.mark.parametrize("compression", ["gz", "xz"])
def test_a_cut_download_keeps_what_came_before_and_says_so(store, write, compression):
    data = tar({**PAPERS, "noise.json": random.Random(1).randbytes(200_000)}, compression)
    report = import_files(store, write("a.tgz", data[:100_000]))
    assert "cut short" in report.failures[0][1]
    assert stored(store) == whole(6)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (zipped(PAPERS)[:-200], "its index cannot be read"),
        (tar(PAPERS, "gz")[:-8] + bytes(8), "checksum fails"),
        (tar(PAPERS).replace(b"10.0000/test.5.xml", b"10.0000/tesT.5.xml"), "damaged"),
        (gzip.compress(isotherm())[:-30], "cut short"),
        (b"\x28\xb5\x2f\xfd" + bytes(20), "Zstandard"),
    ],
    ids=range(5),
)
def test_damage_is_reported(store, write, data, cause):
    ((_, reported),) = import_files(store, write("download", data)).failures
    assert cause in reported


def test_a_file_that_unpacks_beyond_the_limit_is_refused(store, write):
    files = {"large.xml": b" " * (MAX_BYTES + 1), "a.xml": isotherm(0)}
    packed = zipped(files), gzip.compress(tar(files), 1), gzip.compress(files["large.xml"], 1)
    report = import_files(store, [write(str(n), data) for n, data in enumerate(packed)])
    assert [cause for _, cause in report.failures] == ["it is larger than the limit of 32 MB."] * 3
    assert stored(store) == whole(1)


def test_an_interrupted_import_resumes(any_store, write, small_batches, monkeypatch):
    def interrupt(writer, papers, add_each=Writer.add_each):
        results = add_each(writer, papers)
        if papers[-1].source.key == "test.3":
            raise KeyboardInterrupt
        return results

    path, children = write("a.tar", tar(PAPERS)), psutil.Process().children()
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(Writer, "add_each", interrupt)
        import_files(any_store, path)
    assert (stored(any_store), psutil.Process().children()) == (whole(2), children)
    report = import_files(any_store, path)
    assert (report.papers, report.already_stored, stored(any_store)) == (4, 2, whole(6))


@pytest.mark.parametrize("python", [sys.executable, "/no/such/python", "false"])
def test_the_worker_may_fail_without_loss(store, write, small_batches, monkeypatch, python):
    monkeypatch.setattr(sys, "executable", python)
    report = import_files(store, write("a.tar", tar({"bad.xml": b"<a/>", **PAPERS})))
    assert (len(report.failures), stored(store)) == (1, whole(6))


def test_a_script_needs_no_main_guard(store, write):
    path = write("a.tar", tar({f"{n}.xml": isotherm(n) for n in range(importer.BATCH_FILES + 1)}))
    script = f"""
from thermodb.importing import import_files
from thermodb.store.connection import Location, Store
print(import_files(Store.open(Location.parse({str(store.location)!r})), {str(path)!r}, progress=True))
"""
    run = subprocess.run(
        [sys.executable, write("script.py", script)], capture_output=True, text=True, check=True
    )
    assert run.stdout == "Imported 201 papers with 603 values.\n"
    assert "100%" in run.stderr


def test_two_threads_import_each_paper_once(any_store, write, small_batches):
    path = write("a.tar", tar(PAPERS))
    with ThreadPoolExecutor(2) as pool:
        reports = list(pool.map(lambda _: import_files(any_store, path), range(2)))
    assert (sum(report.papers for report in reports), stored(any_store)) == (6, whole(6))


def test_compounds_are_matched_and_a_second_edition_is_kept_apart(store, write):
    renamed = isotherm(0).replace(b">benzene<", b">cyclohexatriene<").replace(b"857.9", b"857.8")
    import_files(store, [write("a.xml", isotherm(0)), write("b.xml", renamed)])
    with store.connect() as connection:
        names = connection.scalars(
            select(schema.compounds.c.name).where(
                schema.compounds.c.inchikey.startswith("UHOVQNZJYSORNB-UHFFFAOYSA")
            )
        )
        assert list(names) == ["benzene"]
    assert stored(store) == {"test.0": 3, "test.0-2": 3}


def test_reactions_are_counted(store, write):
    report = import_files(store, write("a.xml", builder.document("<ReactionData/>")))
    assert "Not stored: reaction blocks (1)." in str(report)


def test_mistakes_in_the_call_are_raised_before_anything_is_stored(store, write, tmp_path):
    good = write("a.xml", isotherm())
    with pytest.raises(ReadError, match=r"missing\.xml does not exist"):
        import_files(store, [good, tmp_path / "missing.xml"])
    with pytest.raises(InputError, match="Only spreadsheets take source"):
        import_files(store, good, source="mylab")
    for paths in ([], None, [3], ""):
        with pytest.raises(InputError):
            import_files(store, paths)
    with pytest.raises(DatabaseError, match="read-only"):
        import_files(open_bundled(), good)
    assert stored(store) == {}


def test_a_bad_spreadsheet_raises_alone_and_is_reported_among_others(store, write):
    bad = write("bad.csv", SHEET.replace(" (kg/m3)", ""))
    with pytest.raises(ThermoDBError, match="unit"):
        import_files(store, bad, **DESCRIBED)
    report = import_files(store, [bad, write("good.csv", SHEET)], **DESCRIBED)
    assert (report.values, [name for name, _ in report.failures]) == (1, [str(bad)])


def test_a_seed_folder(store, write):
    manifest = """
[source]
key = "mylab2026"
[[tables]]
file = "table1.csv"
label = "Table 1"
units = { T = "K", p = "MPa" }
constants = { component_1 = "benzene", p = 0.1 }
columns = { rho = { property = "density", unit = "g/cm3" } }
"""
    folder = write("paper/source.toml", manifest).parent
    with pytest.raises(ReadError, match=r"table1\.csv"):
        import_files(store, folder)
    write("paper/table1.csv", "T,rho\n298.15,0.8736\n")
    assert import_files(store, folder.parent).values == 1
    assert import_files(store, folder / "source.toml").already_stored == 1


def test_json_alone_is_not_a_silent_success(store, write):
    assert "read as XML alone" in str(import_files(store, write("a.json", "{}")))


def test_the_older_editions_are_stored(any_store, shared):
    report = import_files(any_store, shared / "thermoml" / "older-editions.tar.xz")
    assert (report.papers, report.failures) == (33, [])
    assert sum(stored(any_store).values()) == report.values
