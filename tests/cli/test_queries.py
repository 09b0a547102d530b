"""Queries on the command line. Expected values are from the papers' tables."""

import csv
import io
import subprocess
import sys

import pytest

TCE = "1,1,2,2-tetrachloroethane"


def rows(done):
    assert done.status == 0, done.err
    return list(csv.DictReader(io.StringIO(done.out)))


def test_calc_gives_programs_all_of_a_result(cli):
    line = "calc density benzene=0.4997 cyclohexane -T 25C -p 91.55MPa -u g/cm3"
    for found in (cli(f"{line} --format json").json, *rows(cli(f"{line} --format csv"))):
        assert float(found["value"]) == pytest.approx(0.8723, rel=6e-4)
        assert 0 < float(found["uncertainty"]) < 6e-4
        assert (found["unit"], found["model"]) == ("g/cm3", "tait")
        assert "kashiwagi1980" in found["sources"]
        assert found["notes"]


def test_calc_takes_every_combination_of_series(cli):
    found = rows(cli("calc density benzene=0:1:3 cyclohexane -T 25:75C:3 -p 1atm -p 10MPa -f csv"))
    states = {(float(row["T_K"]), float(row["p_MPa"]), float(row["x_1"])) for row in found}
    assert states == {
        (T, p, x) for T in (298.15, 323.15, 348.15) for p in (0.101325, 10) for x in (0, 0.5, 1)
    }


def test_calc_converts_mass_fractions(cli):
    found = cli("calc density benzene=50% + cyclohexane --basis mass -T 300 -f json").json
    assert found["x"][0] == pytest.approx(84.16 / (84.16 + 78.11), abs=1e-4)


def test_calc_shouts_what_is_extrapolated_or_suspect(cli):
    assert "(EXTRAPOLATED)" in cli("calc density benzene -T 360 --extrapolate").out
    assert "(SUSPECT)" in cli("calc excess_molar_gibbs_energy methanol=0.5 diethylamine -T 25C").out


def test_warnings_come_first_and_the_rest_is_short(cli):
    line = "calc density ethanol=0.02 water -T -3C"
    labels = [text.split()[0] for text in cli(line).out.splitlines()]
    assert labels.index("warning") < labels.index("model") < labels.index("note")
    assert labels.count("note") <= 3 and labels.count("source") <= 3
    result, verbose = cli(f"{line} -f json").json, cli(f"{line} --verbose").out
    assert all(text in verbose for text in result["notes"] + result["citations"])
    assert cli(f"{line} -f csv").err.splitlines() == [f"Warning: {text}" for text in result["warnings"]]


@pytest.mark.parametrize(
    "line",
    [
        "equilibrium nitromethane=0.5 heptanal -T 360",
        "azeotropes nitromethane heptanal -T 360",
        "liquid-split hexylamine toluene -T 300",
    ],
)
def test_a_predicted_equilibrium_is_a_warning(cli, line):
    done = cli(line)
    assert "(PREDICTED)" in done.out
    assert done.out.index("\nwarning ") < done.out.index("\nmodel ")


def test_calc_of_a_partial_property(cli):
    line = f"calc excess_partial_molar_volume 2-propanol=1 {TCE} -T 25C --component 2-propanol -f json"
    assert cli(line).json["value"] == pytest.approx(0, abs=1e-6)


def test_calc_loads_none_of_the_slow_packages(db):
    command = [
        sys.executable,
        "-X",
        "importtime",
        "-m",
        "thermodb",
        "calc",
        "density",
        "benzene",
        "-T",
        "25C",
    ]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    loaded = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "numpy" in loaded
    assert not loaded & {"pandas", "pint", "scipy", "sqlalchemy", "alembic", "matplotlib", "lxml"}


def test_points_in_a_range(cli):
    found = rows(cli("points density cyclohexane -T 50C -p 14:22MPa --format csv"))
    assert [(row["p_MPa"], row["value"]) for row in found] == [("14.21", "763.6"), ("21.1", "769.4")]


def test_rejected_points_come_only_if_asked_for(cli):
    line = "points relative_permittivity methanol hexylamine -T 30C -f json"
    assert cli(line).json == []
    assert {row["status"] for row in cli(f"{line} --include-rejected").json} == {"rejected"}


def test_params_in_each_format(cli):
    line = "params tait cyclohexane -T 25C"
    assert "B = 77.9 MPa" in cli(line).out
    assert cli(f"{line} -f json").json[0]["values"]["C"]["value"] == 0.1988
    assert {row["parameter"]: row["value"] for row in rows(cli(f"{line} -f csv"))}["B"] == "77.9"


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("compounds", "1,4-dioxane"),
        ("compounds 111-26-2", "hexylamine"),
        ("sources", "kalantar2013"),
        ("systems benzene", "cyclohexane"),
        ("samples hexylamine", "hevia2018"),
        ("errata --source hevia2018", "rejected"),
        ("compare density hexylamine -T 25C", "760.13"),
        ("compare density benzene --summary -m tait", "tait"),
        ("trend excess_relative_permittivity 1-alkanol=0.5 hexylamine --basis volume -T 25C", "-1.424"),
        ("fit tait density benzene -T 25C", "rho0"),
        ("fit tait density benzene -T 25C --hold rho0=0.8736g/cm3 --residuals", "residual"),
        ("audit --source hevia2018", "copied_isotherm"),
    ],
)
@pytest.mark.parametrize("style", ["table", "csv", "json"])
def test_each_query_in_each_format(cli, line, expected, style):
    done = cli(f"{line} --format {style}")
    assert done.status == 0, done.err
    assert expected in done.out
    if style != "table":
        assert done.json if style == "json" else rows(done)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("calc density benzen -T 300", "benzene"),
        ("calc density propanol -T 300", "1-propanol, 2-propanol"),
        ("calc densty benzene -T 300", "density"),
        ("calc density benzene -T 500", "298.15 to 348.15 K"),
        ("calc density benzene -T 300 -p 5", "needs a unit"),
        ("calc density benzene -T 5bar", "temperature"),
        ("calc density benzene -T '9**9**9 K'", "9**9**9"),
        ("calc density benzene -T 300 -u J/mol", "J/mol"),
        ("calc density benzene=-0.1 cyclohexane -T 300", "negative"),
        ("calc density benzene=nan cyclohexane -T 300", "from 0 to 1"),
        ("calc density benzene=0.4 cyclohexane=0.4 -T 300", "sum to 0.8"),
        ("calc density benzene=0.4 71-43-2 -T 300", "named twice"),
        ("calc density benzene cyclohexane -T 300", "benzene=0.4"),
        ("calc density benzene -T 300:310", "START:STOP:COUNT"),
        ("calc excess_molar_enthalpy benzene=0.5 hexylamine -T 300 --no-predict", "Nothing stored gives"),
        ("points density benzene --source nobody", "nobody"),
        ("fit tait density hexylamine", "points"),
        ("fit tait density benzene --save", "read-only"),
        ("--db missing.sqlite sources", "does not exist"),
        ("db create", "Name the database"),
        ("import run.csv", "read-only"),
    ],
)
def test_a_mistake_is_one_message(cli, line, cause):
    done = cli(line)
    assert (done.status, done.out) == (1, "")
    assert done.err.startswith("Error: ")
    assert done.err.count("\n") == 1
    assert cause in done.err


def test_an_unknown_command_or_option(cli):
    assert cli("calculate").status == cli("calc density benzene --temp 300").status == 2


def test_a_closed_pipe_is_no_error_to_tell():
    command = [sys.executable, "-m", "thermodb", "points", "--format", "csv"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert process.stdout.readline().startswith(b"property")
        process.stdout.close()
        assert process.stderr.read() == b""
