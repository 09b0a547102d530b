"""Each file is read as its program reads it, and must give the activity coefficients of `calculate`.

phasepy is run itself. For the others, the equations of their source or manual are written out here.
"""

import csv
import io
import json
import zipfile
from itertools import combinations

import numpy as np
import phasepy
import pytest
import thermo

from thermodb import InputError, NoDataError
from thermodb.cli import main
from thermodb.core import nist
from thermodb.core.records import Source
from thermodb.evaluation.evaluations import Evaluations
from thermodb.output.export import Wanted, export

NAMES = ["water", "acetone", "ethanol"]  # not the order that the sets are stored in
X, T = [0.5, 0.2, 0.3], 350.0
SUFFIXES = {"aspen": "csv", "dwsim": "csv", "clapeyron": "zip", "phasepy": "json"}


def written(database, folder, format, components=NAMES, **options):
    notices, path = [], folder / f"out.{SUFFIXES[format]}"
    export(database._engine, path, format, Wanted(components=components, **options), notices.append)
    return path, " ".join(notices)


def ours(database, model, at=T):
    mixture = dict(zip(NAMES, X, strict=True))
    return [
        database.calculate("activity_coefficient", mixture, T=at, component=name, model=model).value.m
        for name in NAMES
    ]


def gammas(model, E, alpha=None, r=None, q=None):
    """From τ (NRTL), ln τ (UNIQUAC) or ln Λ (Wilson), by pairs of names."""

    def square(values):
        return [[values.get((i, j), 0.0) for j in NAMES] for i in NAMES]

    if model == "nrtl":
        return thermo.NRTL_gammas(X, square(E), square(alpha))
    factors = np.exp(square(E)).tolist()
    if model == "wilson":
        return thermo.Wilson_gammas(X, factors)
    return thermo.UNIQUAC_gammas(X, [r[name] for name in NAMES], [q[name] for name in NAMES], factors)


def rows_of(text):
    def number(cell):
        try:
            return float(cell)
        except ValueError:
            return cell

    return [{name: number(cell) for name, cell in row.items()} for row in csv.DictReader(io.StringIO(text))]


def in_aspen(path, model, T):
    E, alpha, r, q = {}, {}, {}, {}
    for row in rows_of(path.read_text()):
        assert row["Tlower"] <= T <= row["Tupper"]
        for i, j in ("ij", "ji"):
            pair = row[f"component_{i}"], row[f"component_{j}"]
            a, b, c, d, e, f = (row.get(letter + i + j) for letter in "abcdef")
            if model == "nrtl":
                E[pair] = a + b / T + e * np.log(T) + f * T
                alpha[pair] = row["cij"] + row["dij"] * (T - 273.15)
            else:
                E[pair] = a + b / T + c * np.log(T) + d * T + e / T**2
            r[pair[0]], q[pair[0]] = row.get(f"GMUQR_{i}"), row.get(f"GMUQQ_{i}")
    return gammas(model, E, alpha, r, q)


def in_dwsim(path, model, T):
    E, alpha, r, q = {}, {}, {}, {}
    for row in rows_of(path.read_text()):
        for i, j in ("12", "21"):
            pair = row[f"compound_{i}"], row[f"compound_{j}"]
            A, B, C = (row[letter + i + j] for letter in "ABC")
            E[pair] = ((A if model == "nrtl" else -A) + B * T + C * T**2) / (1.98721 * T)
            alpha[pair], r[pair[0]], q[pair[0]] = row.get("alpha12"), row.get(f"R{i}"), row.get(f"Q{i}")
    return gammas(model, E, alpha, r, q)


def in_clapeyron(path, model, T):
    tables = {}
    with zipfile.ZipFile(path) as archive:
        for name in archive.namelist():
            _, second, rest = archive.read(name).decode().split("\n", 2)
            (kind,) = {"like", "single", "unlike", "pair", "assoc", "group"} & set(second.lower().split())
            tables[kind] = rows_of(rest)
    E, alpha = {}, {}
    for row in tables["unlike"]:
        pair = row["species1"], row["species2"]
        if model == "uniquac":
            E[pair] = -row["a"] / T
        elif "t0" in row:
            E[pair] = row["t0"] + row["t1"] / T + row["t2"] * np.log(T) + row["t3"] * T
            alpha[pair] = row["a0"] + row["a1"] * T
        else:
            E[pair], alpha[pair] = row["a"] + row["b"] / T, row["c"]
    like = tables.get("like", [])
    assert all(row["q_p"] == row["q"] for row in like)
    return gammas(model, E, alpha, *({row["species"]: row[name] for row in like} for name in "rq"))


def in_phasepy(path, model, T):
    content = json.loads(path.read_text())
    # Its activity coefficients do not depend on these constants, but it wants them.
    unused = {"Tc": 500.0, "Pc": 50.0, "Zc": 0.25, "Vc": 150.0, "w": 0.3}
    first, second, third = (phasepy.component(**one, **unused) for one in content["components"])
    mixture = first + second + third
    getattr(mixture, content["method"])(**{name: np.array(m) for name, m in content["arguments"].items()})
    return np.exp(phasepy.virialgamma(mixture, actmodel=content["actmodel"]).lngama(np.array(X), T))


READERS = {"aspen": in_aspen, "dwsim": in_dwsim, "clapeyron": in_clapeyron, "phasepy": in_phasepy}


@pytest.mark.parametrize(
    ("format", "model"),
    [
        *(("aspen", model) for model in ("nrtl", "uniquac", "wilson")),
        *((format, model) for format in ("dwsim", "phasepy") for model in ("nrtl", "uniquac")),
        ("clapeyron", "nrtl"),
    ],
)
def test_a_ternary_is_the_same_in_the_program(solvents, tmp_path, format, model):
    path, notices = written(solvents, tmp_path, format, model=model)
    assert "rewritten" not in notices
    assert READERS[format](path, model, T) == pytest.approx(ours(solvents, model), rel=1e-9)


@pytest.mark.parametrize(("format", "model"), [("aspen", "nrtl"), ("aspen", "wilson"), ("clapeyron", "nrtl")])
def test_a_term_in_ln_T_is_kept_where_the_program_has_it(changed, solvents, tmp_path, format, model):
    changed(curvature=20.0)
    path, notices = written(solvents, tmp_path, format, model=model)
    assert ("aspenNRTL" in notices) == (format == "clapeyron")
    assert READERS[format](path, model, 325.0) == pytest.approx(ours(solvents, model, 325.0), rel=1e-9)


@pytest.mark.parametrize(
    ("format", "model", "window"),
    [("phasepy", "nrtl", (340, 355)), ("dwsim", "uniquac", None), ("clapeyron", "uniquac", (349, 351))],
)
def test_a_rewritten_set_keeps_the_error_that_is_stated(changed, solvents, tmp_path, format, model, window):
    changed(curvature=5.0)
    path, notices = written(solvents, tmp_path, format, model=model, T=window)
    stated = max(float(part.split()[0]) for part in notices.split("by at most ")[1:]) / 100
    for at in window or (324.0, 362.0):
        error = np.abs(np.divide(READERS[format](path, model, at), ours(solvents, model, at)) - 1).max()
        assert 1e-8 < error < stated * 1.05 < 0.021  # the statement has two digits


def test_what_a_program_cannot_hold_is_refused(changed, solvents, tmp_path):
    for format in ("dwsim", "clapeyron", "phasepy"):
        with pytest.raises(InputError, match="cannot hold thermodb's wilson sets"):
            written(solvents, tmp_path, format, model="wilson")
    with pytest.raises(InputError, match=r"two files.*\.zip"):
        solvents.export(tmp_path / "u.csv", format="clapeyron", components=NAMES, model="uniquac", T=350)
    changed(curvature=200.0)
    with pytest.raises(NoDataError, match=r"miss an activity coefficient .* narrower range of T"):
        written(solvents, tmp_path, "phasepy", model="nrtl")
    assert not list(tmp_path.iterdir())


def test_a_missing_pair_is_not_left_to_count_as_ideal(solvents, tmp_path):
    with pytest.raises(NoDataError, match=r"No nrtl set of water \+ benzene"):
        written(solvents, tmp_path, "aspen", [*NAMES, "benzene"])


@pytest.mark.parametrize("format", SUFFIXES)
def test_a_suspect_set_needs_asking_for_and_is_marked(changed, solvents, tmp_path, format):
    changed(status="suspect", status_reason="It splits.")
    with pytest.raises(NoDataError, match=r"is suspect\. It splits\. include_suspect"):
        written(solvents, tmp_path, format)
    path, notices = written(solvents, tmp_path, format, include_suspect=True)
    content = zipfile.ZipFile(path).read("NRTL_unlike.csv") if format == "clapeyron" else path.read_bytes()
    assert "is suspect" in notices
    assert b"is suspect. It splits." in content


def test_without_compounds_every_pair_is_written_with_its_sources(solvents, tmp_path):
    rows = rows_of(written(solvents, tmp_path, "aspen", None)[0].read_text())
    assert len(rows) == 3
    for first, second in combinations(sorted(NAMES), 2):
        (row,) = (row for row in rows if {row["component_i"], row["component_j"]} == {first, second})
        assert f"{first}-{second}" in row["sources"]


def test_users_text_stays_text_and_nist_is_credited(solvents, tmp_path, monkeypatch):
    papers = (
        Source("=cmd()", "user"),
        Source("made-up", "thermoml", doi="10.0000/test.1", collection=nist.ARCHIVE),
    )
    monkeypatch.setattr(Evaluations, "papers", lambda *_: papers)
    (row,) = rows_of(written(solvents, tmp_path, "dwsim", NAMES[:2])[0].read_text())
    assert row["sources"] == "'=cmd(); doi:10.0000/test.1"
    assert "10.18434/mds2-2422" in row["credit"]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"components": "water"}, "two or more"),
        ({"components": ["water", "water"]}, "named twice"),
        ({"property": "density"}, "only activity models"),
        ({"model": "tait"}, "activity model"),
        ({"unit": "cal/mol"}, "unit applies to"),
        ({"include_rejected": True}, "Rejected sets"),
    ],
)
def test_bad_input(solvents, tmp_path, options, message):
    with pytest.raises(InputError, match=message):
        written(solvents, tmp_path, "dwsim", **options)


def test_the_command_line(solvents_file, capsys):
    arguments = ["--db", str(solvents_file), "export", "-", "all", "ethanol", "water", "-f", "aspen"]
    with pytest.raises(SystemExit):
        main(arguments)
    assert capsys.readouterr().out.splitlines()[1].startswith("NRTL,ethanol,water,K,")
