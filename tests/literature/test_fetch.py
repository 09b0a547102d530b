"""`fetch nist`, against a server on loopback. No test may leave out the address."""

import hashlib
import io
import random
import tarfile
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

import pytest

import thermodb
from tests.faults.children import Child, command, limit_files
from tests.faults.papers import ROWS, paper
from thermodb.core import nist

PAPERS = 3


def made_up_archive():
    """Laid out as NIST's. The JSON twins are noise, so that the archive has about 300 kB."""
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w:gz") as archive:
        for n in range(PAPERS):
            for suffix, content in (("xml", paper(n)), ("json", random.Random(n).randbytes(100_000))):
                header = tarfile.TarInfo(f"10.0000/test.{n}.{suffix}")
                header.size = len(content)
                archive.addfile(header, io.BytesIO(content))
    return packed.getvalue()


ARCHIVE = made_up_archive()
SHA256 = hashlib.sha256(ARCHIVE).hexdigest()


class Handler(BaseHTTPRequestHandler):
    """Each request takes the next of the server's `faults`: a status, or the bytes to send before a cut."""

    def do_GET(self):
        server = self.server
        if self.path == "/moved":
            return self.answer(302, Location="/archive.tgz")
        start = int(self.headers.get("Range", "bytes=0-").removeprefix("bytes=").removesuffix("-"))
        server.starts.append(start)
        fault = server.faults.pop(0) if server.faults else {}
        if "status" in fault or start >= len(ARCHIVE):
            return self.answer(fault.get("status", 416))
        if start and server.resumes:
            span = f"bytes {start}-{len(ARCHIVE) - 1}/{len(ARCHIVE)}"
            self.answer(206, ARCHIVE[start:], fault.get("cut"), Content_Range=span)
        else:
            self.answer(200, ARCHIVE, fault.get("cut"))

    def answer(self, status, body=b"", cut=None, **headers):
        self.send_response(status)
        for name, value in (headers | {"Content_Length": len(body)}).items():
            self.send_header(name.replace("_", "-"), str(value))
        self.end_headers()
        self.wfile.write(body[:cut])

    def log_message(self, *arguments):
        pass


@pytest.fixture(autouse=True)
def server(monkeypatch):
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.starts, server.faults, server.resumes = [], [], True
        server.url = f"http://127.0.0.1:{server.server_port}/archive.tgz"
        monkeypatch.setenv("no_proxy", "*")
        monkeypatch.setattr(nist, "URL", server.url)  # even a test that forgets it stays on loopback
        monkeypatch.setattr("thermodb.importing.fetch.PAUSES_SECONDS", (0, 0))
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.shutdown()


@pytest.fixture
def fetch(lab, server, tmp_path):
    options = {"url": server.url, "sha256": SHA256, "folder": tmp_path}
    return lambda **changed: lab.fetch("nist", **options | changed)


def imported(lab):
    return int((lab.sources().kind == "thermoml").sum())


def test_it_downloads_once_and_imports(fetch, lab, server, tmp_path):
    report = fetch(sha256=SHA256.upper())
    assert (report.papers, report.values, report.failures) == (PAPERS, PAPERS * 2 * ROWS, [])
    assert len(lab.points(source="10.0000/test.2")) == 2 * ROWS
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [ARCHIVE]
    assert (fetch().already_stored, server.starts) == (PAPERS, [0])


def test_it_shows_progress(fetch, capsys):
    fetch(progress=True)
    shown = capsys.readouterr().err
    assert "Downloading" in shown and f"{len(ARCHIVE) / 1000:.1f} kB" in shown and "Importing" in shown


def test_a_cut_connection_resumes_at_once_also_behind_a_redirect(fetch, server):
    server.faults = [{"cut": 50_000}, {"status": 503}, {"cut": 70_000}, {"cut": 1}, {"cut": 1}]
    assert fetch(url=server.url.replace("archive.tgz", "moved")).papers == PAPERS
    assert server.starts == [0, 50_000, 50_000, 120_000, 120_001, 120_002]


def test_a_lost_server_leaves_the_part_for_the_next_run(fetch, lab, server):
    server.faults = [{"cut": 50_000}, *[{"cut": 0}] * 3]
    with pytest.raises(thermodb.ReadError, match=r"was cut\. The first 50,000 bytes are kept"):
        fetch()
    assert imported(lab) == 0
    assert (fetch().papers, server.starts[-1]) == (PAPERS, 50_000)


def test_a_server_that_cannot_resume(fetch, server):
    server.resumes, server.faults = False, [{"cut": 50_000}] * 4
    with pytest.raises(thermodb.ReadError, match="was cut"):
        fetch()
    assert fetch().papers == PAPERS


def test_a_part_that_is_already_whole_and_a_kept_file_that_is_damaged(fetch, server, tmp_path):
    fetch()
    (kept,) = tmp_path.iterdir()
    kept.rename(f"{kept}.part")
    assert (fetch().already_stored, server.starts) == (PAPERS, [0, len(ARCHIVE)])
    kept.write_bytes(ARCHIVE[:-9])
    assert (fetch().already_stored, kept.read_bytes()) == (PAPERS, ARCHIVE)


@pytest.mark.parametrize("sha256", ["0" * 64, None])
def test_a_wrong_checksum_imports_and_keeps_nothing(fetch, lab, tmp_path, sha256):
    with pytest.raises(thermodb.ReadError, match=f"has the SHA-256 {SHA256}, not {sha256 or '231161b5e443'}"):
        fetch(sha256=sha256)
    assert (imported(lab), list(tmp_path.iterdir())) == (0, [])


def test_a_missing_file_is_not_asked_for_again(fetch, server):
    server.faults = [{"status": 404}]
    with pytest.raises(thermodb.ReadError, match="answers 404 Not Found"):
        fetch()
    assert server.starts == [0]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"url": "archive.tgz"}, "must start with https://"),
        ({"sha256": "abc"}, "64 hex"),
        ({"folder": 3}, "path"),
    ],
)
def test_bad_arguments(fetch, server, options, message):
    with pytest.raises(thermodb.InputError, match=message):
        fetch(**options)
    assert server.starts == []


def fetching(server, folder, *before):
    return (*before, "fetch", "nist", "--url", server.url, "--sha256", SHA256, "--folder", folder)


def test_nothing_is_downloaded_for_a_database_that_cannot_take_it(server, tmp_path):
    assert "read-only" in command(*fetching(server, tmp_path)).error
    assert server.starts == []


def test_a_limit_on_file_sizes(lab, server, tmp_path):
    words = fetching(server, tmp_path, "--db", lab._store.location.path)
    lab.close()

    def limited():
        limit_files(100_000)
        return command(*words)

    assert "File too large. Nothing was imported. Make room" in Child(limited).result().error
    assert imported(lab) == 0
    assert command(*words).output.startswith(f"Imported {PAPERS} papers")
    assert server.starts == [0, 100_000]


def test_a_full_disk(fetch, lab, tmp_path):
    if not Path("/dev/full").exists():
        pytest.skip("there is no device that is always full")
    partial = tmp_path / f"ThermoML-{SHA256[:12]}.tgz.part"
    partial.symlink_to("/dev/full")
    with pytest.raises(thermodb.ThermoDBError, match="No space left on device"):
        fetch()
    assert imported(lab) == 0


def test_it_evaluates_what_is_too_much_for_an_import_to_evaluate(fetch, lab, monkeypatch):
    monkeypatch.setattr("thermodb.importing.settling.MOST_IN_PASSING", 0)
    assert "Not evaluated" not in str(fetch())
    assert lab.evaluate().systems == 0
