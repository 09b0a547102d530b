"""The library's script, on a sample of NIST's archive."""

import zipfile
from itertools import islice

import pytest

import thermodb
from tests.nist import QUARTER, papers_in
from thermodb.core.resources import SEEDS

pytest.importorskip("rdkit")

from scripts.library.build import build


def test_a_sample_rebuilds_byte_for_byte(tmp_path, monkeypatch):
    papers = [(f"{key}.xml", read()) for key, read in islice(papers_in(QUARTER), 0, None, 60)]
    # Both builds read them in one order, which sets the order of a set's components and so its bytes.
    # That it moves no value is tested in tests/evaluation/test_storing.py.
    built = []
    for name in ("first", "second"):
        (work := tmp_path / name).mkdir()
        with zipfile.ZipFile(work / "sample.zip", "w") as sample:
            for paper in papers:
                sample.writestr(*paper)
        built.append({path.name: path.read_bytes() for path in build([work / "sample.zip"], work).iterdir()})
    assert [name for name in built[0] if built[0][name] != built[1][name]] == []
    assert set(built[0]) == {path.name for path in (SEEDS / "library").iterdir()}
    shipped = set((SEEDS / "library" / "sources.csv").read_bytes().splitlines())
    assert set(built[0]["sources.csv"].splitlines()) <= shipped

    monkeypatch.setenv("THERMODB_LIBRARY", str(tmp_path / "first" / "library"))
    with thermodb.connect() as db:
        # Water cannot be held to IAPWS-95 here: the sample's one density of it is 999.9 kg/m3 at 20 °C.
        assert db.calculate("density", "water", T=293.15).value.m == pytest.approx(999.9, abs=0.05)
        benzene = db.calculate("density", "benzene", T=298.15, model="data_fit")
        assert "je8009336" in benzene.sources
        assert benzene.value.m == pytest.approx(873.5, abs=0.5)  # CoolProp
