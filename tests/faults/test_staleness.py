"""An open Database answers from the data as they are now, whoever has changed them."""

import shutil
from pathlib import Path

import pytest

import thermodb
from tests.faults.children import Child
from tests.faults.papers import HALF, density, evaluated, write_papers

pytestmark = pytest.mark.usefixtures("no_library")

PAIR = ["2-propanol", "1,1,2,2-tetrachloroethane"]


@pytest.fixture(params=["itself", "another process"])
def change(request, any_lab, any_target):
    def elsewhere(action):
        with thermodb.connect(any_target) as other:
            action(other)

    if request.param == "itself":
        return lambda action: action(any_lab)
    return lambda action: Child(elsewhere, action).result()


def test_imports_removals_and_saved_fits(any_lab, change, tmp_path):
    with pytest.raises(thermodb.ThermoDBError):
        density(any_lab)
    change(lambda lab: lab.import_files(write_papers(tmp_path / "first", [0])))
    assert density(any_lab) == 829.85
    first, own = evaluated(any_lab), density(any_lab).expected
    assert "test.0" in set(any_lab.sources().key)

    # The same key, the same ids and as many points, but other values.
    change(lambda lab: lab.remove_source("test.0"))
    change(lambda lab: lab.import_files(write_papers(tmp_path / "second", [0], shift=0.5)))
    assert density(any_lab) == 830.35
    assert density(any_lab).expected - own == pytest.approx(0.5, abs=0.005)
    assert first + 0.05 < evaluated(any_lab) < first + 0.6

    change(lambda lab: lab.remove_source("test.0"))
    with pytest.raises(thermodb.ThermoDBError):
        evaluated(any_lab)
    assert "test.0" not in set(any_lab.sources().key)

    before = len(any_lab.parameters("redlich_kister", PAIR))
    change(lambda lab: lab.fit("redlich_kister", "excess_molar_volume", PAIR, T=298.15, terms=2, save=True))
    assert len(any_lab.parameters("redlich_kister", PAIR)) == before + 1


def test_a_function_keeps_the_data_that_it_was_made_from(any_lab, tmp_path):
    any_lab.import_files(write_papers(tmp_path / "first", [0]))
    function = any_lab.function("density", list(HALF))
    any_lab.remove_source("test.0")
    any_lab.import_files(write_papers(tmp_path / "second", [0], shift=0.5))
    assert function(298.15, 101325, 0.5) == pytest.approx(829.85, abs=0.05)
    assert function([298.15], 101325, 0.5) == pytest.approx([829.85], abs=0.05)


def test_a_database_that_is_deleted_and_made_anew(any_lab, any_target, tmp_path, request):
    any_lab.import_files(write_papers(tmp_path / "first", [0]))
    assert density(any_lab) == 829.85
    if url := any_lab._store.location.url:
        request.getfixturevalue("postgres").psql(f"DROP DATABASE {url.database} WITH (FORCE)")
    else:
        shutil.rmtree(Path(any_target).parent)
        Path(any_target).parent.mkdir()
    with pytest.raises(thermodb.DatabaseError, match="does not exist"):
        density(any_lab)
    with thermodb.create(any_target) as anew:  # with as many writes as the first one had
        anew.import_files(write_papers(tmp_path / "second", [0], shift=0.5))
    assert density(any_lab) == 830.35
