"""Labs' files that were once misread or refused. The inputs are invented, and hold the right values."""

import json
import random
import subprocess
import sys
from pathlib import Path

import pytest
import xlsxwriter

import thermodb
from thermodb.readers.spreadsheet import points as reading
from thermodb.readers.spreadsheet.vocabulary import UNITS, is_of_component
from thermodb.readers.thermoml.terms import PROPERTY_TERMS

CASES = Path(__file__).with_name("cases")
PAIR, BENZENE = ["benzene", "cyclohexane"], ["benzene"]


@pytest.fixture
def imported(lab):
    def run(name, components=None):
        options = {"components": components, "source": "mine"} if str(name).endswith(("csv", "xlsx")) else {}
        report = lab.import_files(CASES / name, **options)
        assert not report.failures
        return lab.points(source=options.get("source", "examplelab2026")), "\n".join(report.warnings)

    run.lab = lab
    return run


@pytest.mark.parametrize(
    ("name", "property", "value"),
    [
        ("specific-density.csv", "density", 789.4),
        ("static-permittivity.csv", "relative_permittivity", 25.1),
        ("thermal-conductivity.csv", "thermal_conductivity", 0.1645),
        ("molar-density.csv", "density", 789.4),
        ("viscosity-mm2s.csv", "kinematic_viscosity", 1.512),
    ],
)
def test_the_unit_settles_the_meaning(imported, name, property, value):
    first = imported(name, ["ethanol"])[0].iloc[0]
    assert (first["property"], first["T_K"]) == (property, 293.15)
    assert first["value"] == pytest.approx(value, rel=5e-5)
    assert (first.get("frequency_MHz") == 0) == (property == "relative_permittivity")


def test_every_property_of_thermoml_has_a_header(read):
    compositions = {"mole_fraction", "mass_fraction", "volume_fraction", "molality", "molarity"}
    names = {term.name for term in PROPERTY_TERMS if term.group != "CompositionAtPhaseEquilibrium"}
    stored_as = {"amount_density": "density", "adiabatic_compressibility": "isentropic_compressibility"}
    for name in sorted(names - compositions):
        whose = " of benzene" * is_of_component(name)
        value = {"density": 800, "speed_of_sound": 1200, "excess_refractive_index": 0.01}.get(name, 2)
        value = {"K": 300, "kPa": 100}.get(UNITS[name], value)
        held, at = ("p/kPa", 100) if UNITS[name] == "K" else ("T/K", 300)
        found = read(f"x1,{held},{name.replace('_', ' ')}{whose} [{UNITS[name]}]\n0.5,{at},{value}\n").points
        assert [one.property for one in found] == [stored_as.get(name, name)]


def test_molality(imported):
    points, _ = imported("molality.csv", ["sodium chloride", "water"])
    assert points["x_1"].tolist() == pytest.approx([0.008927, 0.017696], abs=1e-6)
    assert "molality" in points["conditions"][0]


@pytest.mark.parametrize(
    ("header", "cell", "x1"),
    [
        ("m1/(mmol/kg)", 500, 0.5 / (0.5 + 1000 / 84.159)),
        ("amount ratio of benzene", 0.25, 0.2),
        ("c1/(mol/L)", 1, None),
    ],
)
def test_other_bases(read, header, cell, x1):
    (point,) = read(f"{header},T/K,density (kg/m3)\n{cell},298.15,780\n").points
    assert point.x1 == pytest.approx(x1)


def test_a_solute_in_a_mixed_solvent(read):
    text = "m1/(mol/kg),solvent mass fraction of cyclohexane,T/K,density (kg/m3)\n1,0.5,298.15,720\n"
    (point,) = read(text, components=["benzene", "cyclohexane", "hexane"]).points
    assert point.x1 == pytest.approx(1 / (1 + 500 / 84.159 + 500 / 86.175))


def test_a_samples_name_may_not_contradict_the_components(imported, read):
    with pytest.raises(thermodb.ReadError, match=r"row 3.*'cyclohexane'.*components are benzene"):
        imported("sample-names.csv", BENZENE)
    with pytest.raises(thermodb.ReadError, match="water check"):
        imported("sample-names.csv")
    text = "Sample,T/K,density (kg/m3)\nbenzene,298.15,873.6\nhexane,298.15,655\n"
    assert [one.system for one in read(text, components=None).points] == ["benzene", "hexane"]
    with pytest.raises(thermodb.ReadError, match="seems to be hexane"):
        read(text.replace("hexane", "dry hexane 2"), components=BENZENE)
    assert len(read(text.replace("hexane", "A-17"), components=BENZENE).points) == 2


def test_a_literature_value_in_brackets_is_no_uncertainty(imported, read):
    (point,) = imported("bracketed-literature.csv", BENZENE)[0].itertuples()
    assert (point.value, str(point.uncertainty)) == (873.61, "nan")
    assert "0.87360" in point.note
    cells = {"873.61 (874)": None, "873.61(12)": 0.12, "873.61 (0.05)": 0.05}
    found = read("T/K,density (kg/m3)\n" + "".join(f"298.15,{cell}\n" for cell in cells), components=BENZENE)
    assert [one.u for one in found.points] == list(cells.values())


def test_summary_rows_are_left_out(imported, read):
    points, warnings = imported("mean-and-sd.csv", BENZENE)
    assert points["value"].tolist() == [0.60, 0.64]
    assert "rows 5, 6" in warnings
    found = read("T/K,density (kg/m3)\n298.15,873.6\n298.15,873.8\nAverage,873.7\n", components=BENZENE)
    assert len(found.points) == 2


def test_an_instruments_error_makes_a_row_suspect(imported):
    points, warnings = imported("instrument-flag.csv", BENZENE)
    assert dict(zip(points["value"], points["status"], strict=True)) == {873.612: "ok", 861.2: "suspect"}
    assert "row 3: the row reports a fault" in warnings


def test_the_text_says_whose_fraction_x_is(imported, read):
    assert imported("x-in-title.csv", PAIR)[0]["x_1"].tolist() == [0.25]
    table = "x,T/K,density (kg/m3)\n0.75,298.15,793.1\n"
    assert read(table + "x is the mole fraction of cyclohexane.\n").points[0].x1 == 0.25
    assert read("x benzene + (1 - x) cyclohexane\n" + table).points[0].x1 == 0.75
    with pytest.raises(thermodb.ReadError, match="cyclohexane is component 2"):
        read(table.replace("x,", "x1,") + "x1 is the mole fraction of cyclohexane.\n")


def test_a_footnote_gives_the_coverage_of_plus_minus(imported, read):
    assert imported("expanded-in-cell.csv", PAIR)[0]["uncertainty"].tolist() == [0.1]
    other = (
        "x1,T/K,density (kg/m3)\n0.25,298.15,793.1 ± 0.2\nThe expanded uncertainty U(T) = 0.02 K (k = 2).\n"
    )
    assert read(other).points[0].u == 0.2


def test_footnote_marks(imported, read):
    points, _ = imported("footnote-marks.csv", PAIR)
    assert sorted(points["value"]) == [1.4376, 1.4545, 793.1, 815.8]
    assert points[points["property"] == "density"]["note"].tolist() == [
        "mean of three readings",
        "fresh sample",
    ]
    found = read("T/K,density (kg/m3)\n298.15,873.6\n308.15,862.9†\n† literature value\n", components=BENZENE)
    assert [one.dataset.origin for one in found.points] == ["measured", "quoted"]


def test_a_densimeters_measured_temperature_counts(imported):
    (point,) = imported("densimeter.csv", BENZENE)[0].itertuples()
    assert (point.value, point.T_K, point.status) == (873.612, 298.152, "ok")


def test_replicates_in_columns(imported, read):
    assert imported("replicates.csv", BENZENE)[0]["value"].tolist() == [873.61, 873.58, 873.63]
    found = read("x1,T/K,ρ run 1 (kg/m3),ρ run 2 (kg/m3),mean ρ (kg/m3)\n0.5,298.15,815.7,815.9,815.8\n")
    assert [one.value for one in found.points] == [815.7, 815.9]
    with pytest.raises(thermodb.ReadError, match="pure component's value"):
        read("x1,T/K,ρ1 (kg/m3),ρ2 (kg/m3),ρ (kg/m3)\n0.5,298.15,873.6,773.9,815.8\n")


def test_a_sheets_name_gives_the_composition(imported, tmp_path):
    with xlsxwriter.Workbook(tmp_path / "book.xlsx") as book:
        for name, density in (("x1=0.25", 793.1), ("x1 = 0.5", 815.8)):
            sheet = book.add_worksheet(name)
            sheet.write_row(0, 0, ["T/K", "density (kg/m3)"])
            sheet.write_row(1, 0, [298.15, density])
    assert imported(tmp_path / "book.xlsx", PAIR)[0]["x_1"].tolist() == [0.25, 0.5]


@pytest.mark.skipif(sys.platform != "linux", reason="the cap on memory is Linux's")
def test_too_many_cells_are_refused_in_little_memory(tmp_path):
    (path := tmp_path / "huge.csv").write_text("x1,T/K,density (kg/m3)\n" + "0.25,298.1,793.1\n" * 1_700_000)
    command = f"ulimit -v 1000000; exec {sys.executable} -m thermodb import --dry-run {path} -c benzene"
    done = subprocess.run(["sh", "-c", command], capture_output=True, text=True)
    assert (done.returncode, "limit of 5000000 cells" in done.stdout) == (1, True), done.stderr


@pytest.mark.parametrize(
    ("name", "count", "warning"),
    [
        ("no-presentation.xml", 3, "ePresentation"),
        ("ng-uncertainty.xml", 3, "'NG'"),
        ("json-only", 2, ""),
        ("json-only/heptane.json", 2, ""),
    ],
)
def test_thermoml_from_other_programs(imported, name, count, warning):
    points, warnings = imported(name)
    assert (len(points), set(points["phase"]), warning in warnings) == (count, {"liquid"}, True)
    assert points["uncertainty"].isna().all() or not warning


def test_a_dry_run_explains_and_stores_nothing(imported):
    report = imported.lab.import_files(CASES / "densimeter.csv", components=BENZENE, dry_run=True)
    assert "column 3, 'Density Temperature [°C]': temperature in °C" in str(report)
    assert "row 2: 873.612 kg/m3, T = 298.152 K" in str(report)
    assert "densimeter" not in imported.lab.sources()["key"].tolist()
    line = [sys.executable, "-m", "thermodb", "import", "--dry-run", "--json", CASES / "no-presentation.xml"]
    assert json.loads(subprocess.run(line, capture_output=True, check=True).stdout)["values"] == 3


@pytest.mark.parametrize(
    "header",
    ["x1,T/K,p/bar,ρ/g·cm-3,u(ρ)/g·cm-3", "100 x1,t/°F,ρ (g/cm3),η/cP,nD", "T/K,p/kPa,ρ/g·cm-3,note,run"],
)
def test_long_tables_read_as_short_ones_do(read, monkeypatch, header):
    rng, sizes = random.Random(0), {"x1": 0.5, "100 x1": 50, "T/K": 300, "t/°F": 80, "nD": 1.4}
    odd = ["", "0.81 ± 0.01", "8.1e-1", "0.81*"]
    rows = [
        [f"{sizes.get(name, 0.8) * rng.uniform(0.9, 1.1):.4f}" for name in header.split(",")]
        for _ in range(600)
    ]
    column = next(n for n, name in enumerate(header.split(",")) if name.startswith("ρ"))
    for row in rows[50::37]:
        row[column] = rng.choice(odd)
    if "note" in header:
        rows = [[*row[:3], "1", "2" if n % 100 else "3"] for n, row in enumerate(rows)]
    text, components = "\n".join([header, *map(",".join, rows)]), PAIR if "x1" in header else BENZENE
    general, calls = reading.PointReader._of_row, []
    monkeypatch.setattr(reading.PointReader, "_of_row", lambda *given: calls.append(1) or general(*given))
    quick = read(text, components=components).paper
    assert len(calls) < 300
    monkeypatch.setattr(reading, "FEWEST_ROWS", 10**9)
    assert quick == read(text, components=components).paper
