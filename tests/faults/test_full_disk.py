"""No space for a SQLite file: under a limit on file sizes, and on a small file system."""

import os
import shutil
import subprocess

import pytest

import thermodb
from tests.faults.children import Child, command, limit_files
from tests.faults.papers import COUNT, content, whole_papers


def limited(size, *arguments):
    def run():
        limit_files(size)
        return command(*arguments)

    return Child(run).result()


@pytest.mark.parametrize("size", [0, 5000, 400_000])
def test_create(tmp_path, papers_alone, size):
    assert "disk may be full" in limited(size, "db", "create", tmp_path / "lab.sqlite").error
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(("size", "some_fit"), [(40_000, False), (500_000, True)])
def test_import(tmp_path, papers, unbroken, size, some_fit):
    path = tmp_path / "lab.sqlite"
    thermodb.create(path).close()
    error = limited(size, "--db", path, "import", papers).error
    assert "disk may be full" in error and "resume" in error
    stored = whole_papers(path)
    assert stored < COUNT and (stored > 0) == some_fit
    assert command("--db", path, "import", papers).code == 0
    assert content(path) == unbroken


def test_removing_a_source(tmp_path, fresh):
    path = tmp_path / "lab.sqlite"
    thermodb.create(path).close()
    assert "disk may be full" in limited(40_000, "--db", path, "remove-source", "hevia2018").error
    assert content(path) == fresh


def test_an_export_leaves_the_earlier_file(tmp_path, db):
    path = tmp_path / "points.csv"
    path.write_text("earlier")
    assert "File too large" in limited(40_000, "export", path).error
    assert (list(tmp_path.iterdir()), path.read_text()) == ([path], "earlier")


@pytest.fixture
def small_disk(tmp_path):
    mount = ["mount", "-t", "tmpfs", "-o", "size=8m", "tmpfs", tmp_path]
    if (
        os.geteuid() != 0
        or not shutil.which("mount")
        or subprocess.run(mount, capture_output=True).returncode
    ):
        pytest.skip("no file system can be mounted here")
    yield tmp_path
    subprocess.run(["umount", "--lazy", tmp_path], check=True)


def test_a_disk_that_is_really_full(small_disk, papers, unbroken):
    path, filler = small_disk / "lab.sqlite", small_disk / "filler"
    thermodb.create(path).close()
    filler.write_bytes(bytes(shutil.disk_usage(small_disk).free - 250_000))
    assert "disk is full" in Child(command, "db", "create", small_disk / "other").result().error
    assert "disk is full" in Child(command, "--db", path, "import", papers).result().error
    assert 0 < whole_papers(path) < COUNT
    filler.unlink()
    assert command("--db", path, "import", papers).code == 0
    assert content(path) == unbroken
