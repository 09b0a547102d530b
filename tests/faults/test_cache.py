"""The cache of the bundled data: empty, damaged, full or gone."""

import os
import random
import shutil
import struct
from concurrent.futures import ThreadPoolExecutor

import pytest

import thermodb
from tests.faults.children import FORK, PATIENCE, Child, command, limit_files
from thermodb import bundled
from thermodb.importing import seeding

CALC = ("calc", "density", "benzene=0.4", "cyclohexane", "-T", "40C", "-p", "250bar", "--format", "json")


@pytest.fixture(scope="module")
def answer(module_without_library):
    outcome = command(*CALC)
    assert outcome.code == 0 and not outcome.messages
    return outcome


@pytest.fixture(scope="module")
def sound(answer, tmp_path_factory):
    folder = tmp_path_factory.mktemp("cache")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("THERMODB_CACHE_DIR", str(folder))
        thermodb.connect().close()
    return folder


@pytest.fixture
def cache(answer, tmp_path, monkeypatch):
    monkeypatch.setenv("THERMODB_CACHE_DIR", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def cached(cache, sound):
    (path,) = shutil.copytree(sound, cache).glob("bundled-*")
    return path


def test_eight_processes_meet_an_empty_cache(cache, answer):
    together = FORK.Barrier(8)

    def first_use():
        together.wait(PATIENCE)
        return command(*CALC)

    assert [child.result() for child in [Child(first_use) for _ in range(8)]] == [answer] * 8
    assert sorted(path.name.partition("-")[0] for path in cache.iterdir()) == ["bundled", "library"]


def test_a_sound_cache_is_used(cached, answer, monkeypatch):
    monkeypatch.setattr(bundled, "_with_papers", None)
    assert command(*CALC) == answer


def test_other_seeds_do_not_use_it(cached, tmp_path, monkeypatch):
    seeds = shutil.copytree(seeding.SEEDS, tmp_path / "seeds", ignore=shutil.ignore_patterns("library"))
    names = seeds / "compounds.csv"
    names.write_text(names.read_text("utf-8").replace("isopropanol", "rubbing alcohol"), "utf-8")

    def later_process():
        for module in (bundled, seeding):
            monkeypatch.setattr(module, "SEEDS", seeds)
        bundled._state_of.cache_clear()
        return thermodb.connect().compound("rubbing alcohol").name

    assert Child(later_process).result() == "2-propanol"


def with_other_numbers(data):
    """A file that SQLite finds no fault in: benzene's molar mass is 1 % off."""
    mass = thermodb.connect().compound("benzene").molar_mass
    assert struct.pack(">d", mass) in data
    return data.replace(struct.pack(">d", mass), struct.pack(">d", mass * 1.01))


def with_a_flipped_bit(data):
    at = random.Random(4).randrange(len(data))
    return data[:at] + bytes([data[at] ^ 16]) + data[at + 1 :]


DAMAGE = {
    "empty": lambda data: b"",
    "cut": lambda data: data[: len(data) // 2],
    "garbage": lambda data: random.Random(5).randbytes(len(data)),
    "bit": with_a_flipped_bit,
    "numbers": with_other_numbers,
}


@pytest.mark.parametrize("damage", DAMAGE)
def test_a_damaged_cache_is_replaced(cached, answer, damage):
    damaged = DAMAGE[damage](cached.read_bytes())
    cached.write_bytes(damaged)
    assert command(*CALC) == answer
    assert [path.read_bytes() == damaged for path in cached.parent.glob("bundled-*")] == [False]


@pytest.mark.parametrize("damage", ["deleted", "cut", "numbers"])
def test_an_open_database_does_not_need_its_cache(cached, papers_alone, damage):
    with thermodb.connect() as opened:
        opened.compound("methanol")
        if damage == "deleted":
            shutil.rmtree(cached.parent)
        else:
            cached.write_bytes(DAMAGE[damage](cached.read_bytes()))
        with ThreadPoolExecutor(1) as thread:
            assert thread.submit(opened.compound, "benzene").result() == papers_alone.compound("benzene")
        assert opened.points().equals(papers_alone.points())


@pytest.mark.parametrize("size", [0, 400_000])
def test_a_full_disk_only_costs_time(cache, answer, size):
    def first_use():
        limit_files(size)
        return command(*CALC)

    assert Child(first_use).result() == answer
    assert not list(cache.iterdir())


def test_a_file_in_the_place_of_the_folder(cache, answer):
    cache.write_text("mine")
    assert command(*CALC) == answer
    assert cache.read_text() == "mine"


def test_only_old_files_of_our_own_are_cleared_away(cache):
    cache.mkdir()
    names = ["bundled-a-b.sqlite", "draft-c.sqlite", "lab.sqlite", "bundled-in-use.sqlite"]
    for name in names:
        (cache / name).touch()
    for name in names[:3]:
        os.utime(cache / name, (0, 0))
    thermodb.connect()
    assert [(cache / name).exists() for name in names] == [False, False, True, True]


def test_a_damaged_database_of_the_user_is_one_message(tmp_path):
    path = tmp_path / "lab.sqlite"
    thermodb.create(path).close()
    path.write_bytes(DAMAGE["cut"](path.read_bytes()))
    assert "malformed" in command("--db", path, "points").error


def test_a_changed_library_replaces_its_cache(cache, tmp_path, monkeypatch):
    (library := tmp_path / "library").mkdir()
    monkeypatch.setenv("THERMODB_LIBRARY", str(library))
    for name in ("luminosity", "luminous_flux"):
        (library / "properties.csv").write_text(f"property,unit\n{name},1\n")
        assert name in thermodb.connect()._engine.catalog.property_units
        assert len(list(cache.iterdir())) == 2
