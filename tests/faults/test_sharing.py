"""Several writers, readers beside a writer, and one Database in many threads and processes."""

import multiprocessing
import os
import signal
import sys
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from itertools import repeat

import pytest

import thermodb
from tests.faults.children import FORK, PATIENCE, Child, command
from tests.faults.papers import COUNT, HALF, ROWS, content, whole_papers, write_papers
from thermodb.importing import import_files
from thermodb.store import connection, engines

MIXTURE = list(HALF)


def answers(database, n):
    """A mix of queries, which differ with `n`."""
    T, x = 298.15 + n % 4 * 10, 0.1 + n % 8 / 10
    result = database.calculate("density", {"benzene": x, "cyclohexane": None}, T=T, p="20 MPa")
    return (
        result.value.m,
        result.uncertainty.m,
        database.function("density", ["benzene", "cyclohexane"])(T, 2e7, x),
        database.points("relative_permittivity", "hexylamine").value.tolist(),
        len(database.parameters("eras")),
    )


@pytest.fixture(scope="module")
def expected(db):
    return [answers(db, n) for n in range(16)]


@pytest.fixture(params=["bundled", "sqlite", "postgresql"])
def any_database(request, tmp_path):
    if request.param == "bundled":
        database = thermodb.connect()
    else:
        on_server = request.param == "postgresql"
        database = thermodb.create(request.getfixturevalue("postgres_url") if on_server else tmp_path / "lab")
    with database:
        yield database


def test_many_threads(any_database, expected):
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-4)
    try:
        with ThreadPoolExecutor(16) as threads:
            assert list(threads.map(answers, repeat(any_database), range(16))) == expected
    finally:
        sys.setswitchinterval(interval)


def test_forks_inherit_a_database_that_is_in_use(any_database, expected):
    assert answers(any_database, 0) == expected[0]
    children = [Child(answers, any_database, n) for n in range(4)]
    assert answers(any_database, 5) == expected[5]
    assert [child.result() for child in children] == expected[:4]
    assert any_database.compound("benzene").cas == "71-43-2" and len(any_database.samples())


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_a_pool_of_workers_gets_it_pickled(any_database, expected, method):
    with ProcessPoolExecutor(2, multiprocessing.get_context(method)) as pool:
        assert list(pool.map(answers, repeat(any_database), range(4))) == expected[:4]
        with pytest.raises(thermodb.UnknownCompoundError, match="Did you mean benzene"):
            pool.submit(any_database.compound, "benzen").result()


def test_threads_that_write_and_read(any_lab):
    def add(n):
        any_lab.add_compound(f"liquid {n}", molar_mass=100 + n)
        return any_lab.compound(f"liquid {n}").molar_mass

    with ThreadPoolExecutor(20) as threads:
        assert list(threads.map(add, range(40))) == list(range(100, 140))


def sorted_points(target):
    with thermodb.connect(target) as database:
        points = database.points("density", MIXTURE)
    return sorted(zip(points.source, points.T_K, points.x_1, points.value, strict=True))


@pytest.mark.parametrize(
    "shares", [(range(24), range(24)), (range(12), range(12, 24))], ids=["same", "other"]
)
def test_two_imports_at_once(any_lab, any_target, tmp_path, shares):
    together = FORK.Barrier(2)

    def run(folder):
        together.wait(PATIENCE)
        return any_lab.import_files(folder)

    folders = [write_papers(tmp_path / str(n), share) for n, share in enumerate(shares)]
    reports = [child.result() for child in [Child(run, folder) for folder in folders]]
    assert [report.failures for report in reports] == [[], []]
    assert sum(report.papers for report in reports) == whole_papers(any_target) == 24
    with thermodb.create(tmp_path / "alone") as alone:
        alone.import_files(folders)
    assert sorted_points(any_target) == sorted_points(tmp_path / "alone")
    sizes = [{name: len(rows) for name, rows in content(t).items()} for t in (any_target, tmp_path / "alone")]
    assert sizes[0] == sizes[1]  # no compound or system twice


def test_two_creates_at_once(any_target, fresh):
    children = [Child(command, "db", "create", any_target) for _ in range(2)]
    winner, loser = sorted(child.result() for child in children)
    assert winner.code == 0 and "already exists" in loser.error
    assert content(any_target) == fresh


def test_a_writer_waits_for_its_turn_but_not_for_ever(any_lab, any_target, monkeypatch):
    go = FORK.Event()

    def add(name, seconds):
        for module in (engines, connection):
            monkeypatch.setattr(module, "LOCK_WAIT_SECONDS", seconds)
        go.wait(PATIENCE)
        return command("--db", any_target, "add-compound", name, "--formula", "CH4")

    patient, hasty, interrupted = Child(add, "one", 600), Child(add, "two", 1), Child(add, "three", 600)
    with any_lab._store.write():
        go.set()
        assert "another program has been writing" in hasty.result().error
        time.sleep(0.1)
        os.kill(interrupted.process.pid, signal.SIGINT)
        assert interrupted.result() == (130, "", "")
        assert not patient.is_done()
    assert patient.result().code == 0
    assert {"one", "two", "three"} & set(any_lab.compounds().name) == {"one"}


def test_readers_see_only_whole_papers(any_lab, any_target, papers):
    """The importer waits after each commit until the reader has begun a round, so that they overlap."""
    turn, seen = FORK.Semaphore(0), set()

    def import_in_step():
        write = any_lab._store.write

        def after_a_turn():
            turn.acquire(timeout=PATIENCE)
            return write()

        any_lab._store.write = after_a_turn
        return any_lab.import_files(papers).papers

    child = Child(import_in_step)
    while not child.is_done():
        while turn.acquire(block=False):  # turns that were not taken must not pile up
            pass
        turn.release()
        turn.release()
        if whole_papers(any_target):
            sizes = any_lab.points("density", MIXTURE).groupby("source").size()
            assert set(sizes) == {2 * ROWS}
            seen.add(len(sizes))
            assert any_lab.systems(MIXTURE).points.item() % (2 * ROWS) == 0
            assert any_lab.calculate("density", HALF, T=298.15).value.m == pytest.approx(829.85, abs=0.1)
    assert child.result() == COUNT
    assert seen - {COUNT}


POINTS_OF_EACH_PAPER = {
    "points": lambda lab: lab.points("density", MIXTURE).groupby("source").size(),
    "compare": lambda lab: lab.compare("density", MIXTURE).summary.points,
    "sources": lambda lab: lab.sources().query("kind == 'thermoml'").points,
}


@pytest.mark.parametrize("query", ["points", "compare", "sources"])
def test_a_commit_between_any_two_reads_of_a_query(lab, tmp_path, monkeypatch, query):
    files, read = sorted(write_papers(tmp_path / "papers", range(20)).iterdir()), lab._store.read

    def after_a_commit():
        import_files(writer._store, files.pop())
        return read()

    with thermodb.connect(lab._store.location.path) as writer:
        monkeypatch.setattr(lab._store, "read", after_a_commit)
        assert set(POINTS_OF_EACH_PAPER[query](lab)) == {2 * ROWS}
