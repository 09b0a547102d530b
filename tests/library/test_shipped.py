"""What a fresh install knows, beside handbooks and CoolProp."""

import re
from pathlib import Path

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI

import thermodb
from scripts.library.tables import TABLES, digest_of, finish
from thermodb.core.resources import SEEDS
from thermodb.store.library import version_in


def agrees(result, reference):
    return abs(result.value.to_base_units().m - reference) < 2 * result.uncertainty.to_base_units().m


def test_a_coolants_viscosity(db):
    result = db.calculate("viscosity", {"water": 0.7, "ethylene glycol": None}, basis="mass", T="20 °C")
    assert agrees(result, PropsSI("V", "T", 293.15, "P", 101325, "INCOMP::MEG-30%"))
    assert result.evidence == "measured" and len(result.citations) > 3


def test_toluene_by_its_cas_number(db):
    assert agrees(
        db.calculate("vapor_pressure", "108-88-3", T=350), PropsSI("P", "T", 350, "Q", 0, "toluene")
    )
    assert db.compound("toluene").melting_point in (None, pytest.approx(178.2, abs=1))


def test_who_measured_an_ionic_liquid(db):
    assert db.datasets("density", "[bmim][BF4]")["source"].nunique() > 30
    with pytest.warns(UserWarning, match="fetch nist"):
        assert db.points("density", "[bmim][BF4]").empty


def test_five_points_do_not_displace_hundreds_of_papers(lab, tmp_path):
    T = np.linspace(293.15, 313.15, 5)
    true = PropsSI("D", "T", T, "P", 101325, "water")
    rows = "".join(f"{one},0.1,{rho + 1.0:.2f},0.001\n" for one, rho in zip(T, true, strict=True))
    (tmp_path / "run.csv").write_text(f"T/K,p/MPa,density (kg/m3),u(density)\n{rows}")
    lab.import_files(tmp_path / "run.csv", components=["water"])
    assert lab.calculate("density", "water", T=T).value.m == pytest.approx(true, abs=0.1)


def test_a_swapped_table_is_caught_in_a_database_that_has_nothing_else(lab, tmp_path):
    x = np.linspace(0.1, 0.9, 9)
    rows = "".join(f"{1 - one:.1f},298.15,0.1,{655 + 207 * one:.1f}\n" for one in x)
    (tmp_path / "run.csv").write_text(f"x1,T/K,p/MPa,density (kg/m3)\n{rows}")
    lab.import_files(tmp_path / "run.csv", components=["toluene", "hexane"])
    assert "swapped_components" in set(lab.audit("run")["check"])


def test_a_set_that_is_far_from_its_points_is_not_validated(db):
    """The file's densities of heptane + octane go beyond the critical point, where no curve follows them."""
    found = db.calculate("density", {"heptane": 0.5427, "octane": None}, T=298.15)
    assert found.value.m == pytest.approx(689.2, rel=0.002)  # j.jct.2006.01.012
    (far,) = db.parameters(components=["carbon dioxide", "methane"], property="density", evaluated=True)
    assert far.status == "suspect"


def test_the_audit_of_a_paper_in_the_library_lists_its_faults(db):
    assert "copied_isotherm" in set(db.audit("10.1016/j.jct.2011.06.020")["check"])


def test_a_liquid_beyond_its_boiling_point_is_refused(db):
    with pytest.raises(thermodb.OutOfRangeError, match="boils"):
        db.calculate("density", "water", T="150 °C")


def test_its_size():
    assert sum(path.stat().st_size for path in (SEEDS / "library").iterdir()) <= 60_000_000


def test_the_readmes_example_reads_it_with_pandas_alone(monkeypatch, capsys):
    monkeypatch.chdir(SEEDS / "library")
    (example,) = re.findall(r"```python\n(.*?)```", Path("README.md").read_text("utf-8"), re.DOTALL)
    exec(example, {})
    assert "dippr101" in capsys.readouterr().out


def test_its_version_and_its_readme_fit_its_files(tmp_path):
    folder = SEEDS / "library"
    assert version_in(folder).split()[1] == digest_of(folder)
    assert {path.stem for path in folder.glob("*.csv")} == TABLES.keys()
    finish(tmp_path, 1)
    assert (folder / "README.md").read_bytes() == (tmp_path / "README.md").read_bytes()
