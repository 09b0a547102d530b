import csv
import io

import duckdb
import openpyxl
import pandas as pd
import pyarrow.parquet
import pytest
from pandas.testing import assert_frame_equal

import thermodb
from tests.thermoml import builder as made
from thermodb.output.export import tables

READERS = {
    "csv": lambda path: pd.read_csv(path, dtype={"unit": str}),
    "xlsx": lambda path: pd.read_excel(path, dtype={"unit": str}, engine="openpyxl"),
    "parquet": lambda path: duckdb.read_parquet(str(path)).df(),
}
FORMULAS = [
    "=1+1",
    "+SUM(A1)",
    "-2+3",
    "@A1",
    "'=1",
    "{=A1}",
    "http://example.org",
    "<r>a & b</r>",
    'a,"b"; é',
]


def assert_same(found, expected, columns=None):
    def plain(frame):
        frame = frame[columns or list(expected)].reset_index(drop=True)
        return frame.astype(object).where(frame.notna(), None)

    assert_frame_equal(plain(found), plain(expected), check_exact=False, rtol=1e-13, atol=1e-15)


@pytest.mark.parametrize("format", READERS)
def test_the_file_holds_what_points_returns_whatever_the_batches(db, tmp_path, monkeypatch, format):
    monkeypatch.setattr(tables, "BATCH_ROWS", 100)
    path, expected = tmp_path / f"all.{format}", db.points(include_rejected=True)
    assert db.export(path, include_rejected=True) == len(expected)
    assert_same(READERS[format](path), expected)
    assert {"ok", "suspect", "rejected"} <= set(expected.status)


def test_parquet_is_written_in_row_groups_with_fixed_types(db, tmp_path, monkeypatch):
    monkeypatch.setattr(tables, "BATCH_ROWS", 500)
    db.export(tmp_path / "all.parquet")
    db.export(tmp_path / "few.parquet", property="dipole_moment")
    whole, few = (pyarrow.parquet.ParquetFile(tmp_path / name) for name in ("all.parquet", "few.parquet"))
    assert whole.num_row_groups >= 4
    assert whole.schema_arrow == few.schema_arrow
    unknown = duckdb.read_parquet(str(tmp_path / "few.parquet")).filter("uncertainty IS NULL AND x_2 IS NULL")
    assert len(unknown) == few.metadata.num_rows


def test_a_selection_keeps_its_order_and_unit_on_both_engines(any_lab, tmp_path):
    state = {"T": "25 °C", "p": ("70 MPa", "70.1 MPa"), "unit": "g/cm3"}
    any_lab.export(tmp_path / "b.csv", property="density", components="benzene", **state)
    (row,) = READERS["csv"](tmp_path / "b.csv").itertuples()
    assert (row.p_MPa, row.value, row.unit, row.source) == (70.01, 0.9203, "g/cm3", "kashiwagi1980")


@pytest.mark.parametrize("format", ["csv", "xlsx"])
def test_a_table_comes_back_through_the_import(lab, tmp_path, format):
    expected = lab.points(include_rejected=True)
    lab.export(tmp_path / f"all.{format}", include_rejected=True)
    lab.import_files([tmp_path / f"all.{format}"], source="copy")
    found = lab.points(source="copy", include_rejected=True)
    columns = ["property", "component_1", "component_2", "component_3", "component", "T_K", "p_MPa", "value"]
    columns += ["x_1", "x_2", "x_3", "uncertainty", "unit", "origin", "status", "phase", "frequency_MHz"]
    assert_same(found.sort_values(columns), expected.sort_values(columns), columns)


def test_other_phases_differences_and_solubilities_come_back(lab, tmp_path):
    T, x = made.constraint("Temperature, K", 298.15), made.variable("Mole fraction", of=made.ETHANOL)
    pair, difference = [made.ETHANOL, made.WATER], "Difference with the reference state, X-X(REF)"
    solubility = made.prop("Mole fraction", of=made.ETHANOL)
    blocks = [
        made.block(pair, made.prop(), T, x, made.row(0.5, 860.0), phases=["Liquid", "Gas"]),
        made.block(pair, made.prop(), T, x, made.row(0.4, 880.0), phases=["Liquid", "Liquid"]),
        made.block(pair, made.prop(shown=difference), T, x, made.row(0.1, -31.0)),
        made.block(pair, solubility, made.variable("Temperature, K"), made.row(290, 0.1), made.row(300, 0.2)),
    ]
    (tmp_path / "in.xml").write_bytes(made.document(*blocks))
    lab.import_files([tmp_path / "in.xml"])
    lab.export(tmp_path / "out.csv", source="test.1")
    lab.import_files([tmp_path / "out.csv"], source="copy")
    columns = ["property", "x_1", "value", "unit", "phase", "other_phases"]
    expected = lab.points(source="test.1")
    assert {"gas", "liquid"} <= set(expected.other_phases)
    assert_same(lab.points(source="copy"), expected, columns)


@pytest.fixture
def noted(lab, tmp_path):
    """A lab whose source `=cmd` has negative values, and notes that a spreadsheet would act on."""
    text = io.StringIO()
    rows = [[(n + 1) / 10, -0.25, f"'{note}" if note == "'=1" else note] for n, note in enumerate(FORMULAS)]
    csv.writer(text).writerows([["x1", "V^E/cm3·mol-1", "note"], *rows])
    (tmp_path / "run.csv").write_text(text.getvalue(), encoding="utf-8")
    lab.import_files([tmp_path / "run.csv"], components=["benzene", "hexane"], source="=cmd", T="298.15 K")
    assert list(lab.points(source="=cmd").note) == FORMULAS
    return lab


def test_formulas_stay_text_in_a_workbook_and_negative_numbers_stay_numbers(noted, tmp_path):
    noted.export(tmp_path / "out.xlsx", source="=cmd")
    header, *rows = openpyxl.load_workbook(tmp_path / "out.xlsx").active.rows
    cells = {head.value: [row[n] for row in rows] for n, head in enumerate(header)}
    assert [(cell.value, cell.data_type, cell.hyperlink) for cell in cells["note"]] == [
        (note, "s", None) for note in FORMULAS
    ]
    assert {(cell.value, cell.data_type) for cell in cells["source"]} == {("=cmd", "s")}
    assert {(cell.value, cell.data_type) for cell in cells["value"]} == {(-0.25, "n")}


def test_formulas_are_guarded_in_csv_and_the_import_takes_the_guard_off(noted, tmp_path):
    noted.export(tmp_path / "out.csv", source="=cmd")
    rows = list(csv.DictReader(io.StringIO((tmp_path / "out.csv").read_text(encoding="utf-8"))))
    assert [row["note"] for row in rows] == [f"'{note}" for note in FORMULAS[:5]] + FORMULAS[5:]
    assert {(row["source"], row["value"]) for row in rows} == {("'=cmd", "-0.25")}
    noted.import_files([tmp_path / "out.csv"], source="copy")
    for note, back in zip(FORMULAS, noted.points(source="copy").note, strict=True):
        assert f"; {note}" in f"; {back}"


def test_more_rows_than_a_sheet_holds_are_refused(db, tmp_path, monkeypatch):
    monkeypatch.setattr(tables, "MAX_ROWS", 8)
    with pytest.raises(thermodb.InputError, match=r"has 9 points.*parquet"):
        db.export(tmp_path / "many.xlsx", property="dipole_moment")
    assert not list(tmp_path.iterdir())
