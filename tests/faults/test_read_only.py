"""Folders that the user may not write to."""

import json
import os
import shutil
import subprocess
import sys

import pytest

import thermodb
from tests.faults.children import FORK, PATIENCE, Child, command, obey_permissions
from tests.faults.papers import content, density, write_papers
from thermodb.core.resources import MIGRATIONS, PACKAGE, SEEDS


def as_a_user(*arguments):
    def run():
        obey_permissions()
        return command(*arguments)

    return Child(run).result()


def test_a_read_only_home_and_install_folder(tmp_path, db):
    for folder in (PACKAGE, SEEDS, MIGRATIONS):
        shutil.copytree(folder, tmp_path / folder.name, ignore=shutil.ignore_patterns("__pycache__"))
    files = sorted(tmp_path.rglob("*"))
    for path in (*files, tmp_path):
        path.chmod(0o555)
    places = dict.fromkeys(("HOME", "TMPDIR", "PYTHONPATH"), str(tmp_path))
    run = subprocess.run(
        [sys.executable, "-m", "thermodb", "calc", "density", "benzene", "-T", "25C", "--format", "json"],
        env=places | {"PATH": os.defpath},
        cwd=tmp_path,
        preexec_fn=obey_permissions,
        capture_output=True,
        text=True,
    )
    assert (run.returncode, run.stderr) == (0, "")
    assert json.loads(run.stdout)["value"] == pytest.approx(
        db.calculate("density", "benzene", T=298.15).value.m
    )
    assert sorted(tmp_path.rglob("*")) == files


def test_create_in_a_read_only_or_missing_folder(tmp_path, db):
    tmp_path.chmod(0o555)
    assert "Permission denied" in as_a_user("db", "create", tmp_path / "lab.sqlite").error
    assert "No such file or directory" in as_a_user("db", "create", tmp_path / "no" / "lab.sqlite").error


@pytest.mark.parametrize("locked", [".", "lab.sqlite"], ids=["folder", "file"])
def test_a_read_only_database_is_read_and_left_alone(tmp_path, fresh, locked):
    path = tmp_path / "lab.sqlite"
    thermodb.create(path).close()
    (tmp_path / locked).chmod(0o555)
    assert "hevia2018" in as_a_user("--db", path, "sources").output
    assert "its folder is read-only" in as_a_user("--db", path, "remove-source", "hevia2018").error
    assert list(tmp_path.iterdir()) == [path]
    (tmp_path / locked).chmod(0o755)
    assert content(path) == fresh


@pytest.mark.parametrize("locked", [".", "lab.sqlite"], ids=["folder", "file"])
def test_a_database_that_may_not_be_read(tmp_path, locked):
    path = tmp_path / "lab.sqlite"
    thermodb.create(path).close()
    (tmp_path / locked).chmod(0)
    assert "Permission denied" in as_a_user("--db", path, "sources").error
    (tmp_path / locked).chmod(0o755)


@pytest.mark.parametrize("owner_stays", [False, True])
def test_a_reader_without_permission_sees_what_the_owner_writes(no_library, tmp_path, owner_stays):
    folder, turn = tmp_path / "theirs", FORK.Barrier(2)
    folder.mkdir()
    with thermodb.create(folder / "lab.sqlite") as owner:
        owner.import_files(write_papers(tmp_path / "first", [0]))
    folder.chmod(0o555)

    def read_twice():
        obey_permissions()
        with thermodb.connect(folder / "lab.sqlite") as reader:
            try:
                assert density(reader) == 829.85
            finally:
                turn.wait(PATIENCE)
                turn.wait(PATIENCE)
            assert density(reader) == 830.35

    child = Child(read_twice)
    turn.wait(PATIENCE)
    folder.chmod(0o755)
    with owner:
        owner.remove_source("test.0")
        owner.import_files(write_papers(tmp_path / "second", [0], shift=0.5))
        if not owner_stays:
            owner.close()
        for path in (*folder.iterdir(), folder):
            path.chmod(0o555)
        turn.wait(PATIENCE)
        child.result()


def test_a_read_without_locks_that_meets_a_write_is_refused(tmp_path):
    path, turn = tmp_path / "lab.sqlite", FORK.Barrier(2)
    thermodb.create(path).close()
    tmp_path.chmod(0o555)

    def read_slowly():
        obey_permissions()
        with thermodb.connect(path) as reader:
            with (
                pytest.raises(thermodb.DatabaseError, match="changed while it was read"),
                reader._store.read(),
            ):
                turn.wait(PATIENCE)
                turn.wait(PATIENCE)
            return reader.compound("mine").formula

    child = Child(read_slowly)
    turn.wait(PATIENCE)
    tmp_path.chmod(0o755)
    with thermodb.connect(path) as owner:
        owner.add_compound("mine", formula="CH4")
    turn.wait(PATIENCE)
    assert child.result() == "CH4"
