"""A user's own database, from the command line."""

import shlex
from pathlib import Path

import pytest

from tests.thermoml import builder

RUN = "x1,t (°C),p/MPa,ρ/g·cm-3,note\n0.5,25,0.1,0.8678,=1+1\n"


@pytest.fixture
def lab(cli, monkeypatch):
    assert cli("db create lab.sqlite").status == 0
    monkeypatch.setenv("THERMODB_URL", "lab.sqlite")


def test_from_creating_to_removing_on_both_engines(no_library, cli, any_target):
    target = shlex.quote(any_target)
    Path("run.csv").write_text(RUN, encoding="utf-8")
    assert cli(f"db create {target}").status == 0
    assert "already exists" in cli(f"db create {target}").err
    assert "already has format" in cli(f"db upgrade {target}").err
    line = f"--db {target} import run.csv -c benzene -c toluol --source mylab"
    assert "toluol" in cli(line).err
    assert cli(f"--db {target} add-compound toluene --formula C7H8 --synonym toluol").status == 0
    assert "Imported 1 paper with 1 value" in cli(line).out
    (found,) = cli(f"points density toluene benzene --db {target} -f json").json
    assert (found["value"], found["source"]) == (867.8, "mylab")
    assert cli(f"--db {target} remove-source mylab").status == 0
    assert cli(f"--db {target} points density toluene benzene -f json").json == []


def test_a_bad_file_fails_the_command_and_the_rest_go_in(cli, lab):
    Path("good.xml").write_bytes(builder.isotherm())
    Path("bad.xml").write_bytes(builder.isotherm(2)[:900])
    done = cli("import bad.xml good.xml")
    assert done.status == 1
    assert "bad.xml" in done.out
    assert cli("import good.xml --json").json["already_stored"] == 1


def test_text_like_a_formula_stays_text(cli, lab):
    Path("run.csv").write_text(RUN.replace("0.8678", "0.8135"), encoding="utf-8")
    cli("add-compound @risk --formula C6H12")
    assert cli("import run.csv -c benzene -c @risk").status == 0
    assert ",'@risk," in cli("points density benzene @risk -f csv").out


def test_the_audit_fails_on_what_no_erratum_explains(cli, lab):
    assert cli("audit").status == 0
    rows = "".join(f"{x},{T},0.1,{rho}\n" for T in (298.15, 318.15) for x, rho in _ISOTHERM)
    Path("run.csv").write_text(f"x1,T/K,p/MPa,density (kg/m3)\n{rows}")
    cli("import run.csv -c benzene -c heptane")
    done = cli("audit --source run --unexplained")
    assert done.status == 3
    assert "copied_isotherm" in done.out


_ISOTHERM = [(0.1, 689.62), (0.2, 701.13), (0.35, 721.44), (0.5, 746.05), (0.7, 787.36), (0.9, 840.87)]
