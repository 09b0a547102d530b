import datetime
import zipfile

import openpyxl
import pytest

from thermodb.core.errors import ReadError
from thermodb.readers.cells import decode, read_rows

TABLE = [["x1", "t/°C", "density (g/cm3)"], ["0.25", "25", "0.7951"], ["0.5", "25.5", "0.8152"]]


@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "mac_roman", "cp850"],
)
@pytest.mark.parametrize(("separator", "mark"), [(",", "."), (";", ","), ("\t", ","), ("|", "."), (" ", ",")])
@pytest.mark.parametrize("newline", ["\r\n", "\r"])
def test_encodings_separators_and_line_ends(read, encoding, separator, mark, newline):
    text = newline.join(separator.join(row).replace(".", mark) for row in TABLE)
    points = read(text.encode(encoding)).points
    assert [(point.x1, point.T, point.value) for point in points] == [
        (0.25, 298.15, 795.1),
        (0.5, 298.65, 815.2),
    ]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("ρ/g·cm-3,εr", "cp1253"),
        ("José Müller,µ/D,cm³", "cp1252"),
        ("ρ/g·cm-3,t/°C\n样品混浊重新测量", "gbk"),
        ("ρ,η,t/℃", "cp932"),
    ],
)
def test_legacy_code_pages(text, encoding):
    assert decode(text.encode(encoding), "f") == text


def test_a_given_encoding_is_used():
    assert decode("бензол".encode("koi8-r"), "f", "koi8-r") == "бензол"
    with pytest.raises(ReadError, match="not a text encoding"):
        decode(b"a", "f", "zip")


def test_rows_keep_their_line_numbers():
    assert read_rows(b'sep=;\n\n a ;"b\nc"\n;\n1,5;2\n', "f") == [(3, ["a", "b\nc"]), (6, ["1,5", "2"])]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "is empty"),
        ("t/°C,ρ/g·cm-3\n".encode() + b"25,0.8\xe9", "row 2: a byte is not UTF-8"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x01\x02", "not a text file"),
        (b'x1,nD,note\n0.1,1.4,"a\n0.2,1.5,b', "row 2: a quotation mark is not closed"),
        (b"PK\x03\x04 cut short", "damaged"),
    ],
)
def test_unreadable_files(read, data, message):
    with pytest.raises(ReadError, match=message):
        read(data)


@pytest.mark.parametrize(
    ("x", "cell", "value", "uncertainty"),
    [
        ("0.5", "−1.25", -1.25, None),
        ("0.5", "– 1.25", -1.25, None),
        ("0,5", "1,234", 1.234, None),
        ("0.5", "1,234", 1234, None),
        ("0,5", "1.234,5", 1234.5, None),
        ("0.5", "1\u202f234.567 8", 1234.5678, None),
        ("0.5", "1'234.5", 1234.5, None),
        ("0.5", "1.2×10⁻³", 0.0012, None),
        ("0,5", "1,2E+02", 120, None),
        ("0.5", "1.234(5)", 1.234, 0.005),
        ("0.5", "12.3(1.5)", 12.3, 1.5),
        ("0.5", "1.234(12)e2", 123.4, 1.2),
        ("0,5", "1,234 ± 0,005", 1.234, 0.005),
        ("0.5", "(1.2 +/- 0.1)e2", 120, 10),
    ],
)
def test_numbers(read, x, cell, value, uncertainty):
    [point] = read(f"x1;T/K;HE/J mol-1\n{x};298;{cell}").points
    assert (point.value, point.u) == (value, uncertainty)


@pytest.mark.parametrize(
    ("x", "cell", "message"),
    [
        ("1", "1,234", "decimals or thousands"),
        ("0,5", "1.234", "decimals or thousands"),
        ("0.5", "01.05.2026", "date"),
        ("0.5", "1-May", "date"),
        ("0.5", "12 34", "not a number"),
        ("0.5", "<0.1", "not a number"),
        ("0.5", "10²", "not a number"),
        ("0.5", "1e999", "too large"),
        ("0.5", "(12)", "brackets"),
        ("0.5", "1.2 kJ/mol", "not this column's unit"),
    ],
)
def test_doubtful_numbers(read, x, cell, message):
    with pytest.raises(ReadError, match=f"row 2, column 3: .*{message}"):
        read(f"x1;T/K;HE/J mol-1\n{x};298;{cell}")


@pytest.fixture
def workbook(tmp_path):
    def save(sheets, change=lambda sheet: None):
        book = openpyxl.Workbook()
        for name, rows in sheets.items():
            sheet = book.create_sheet(name)
            for row in rows:
                sheet.append(row)
            change(sheet)
        book.save(tmp_path / "run.xlsx")
        return tmp_path / "run.xlsx"

    return save


def test_every_sheet_is_read(read, workbook):
    rows = [[], [None, "x1", "nD"], [None, 0.125, 1.456], [None, "0,5", "1,467"]]
    result = read(workbook({"25 °C": rows, "308.15 K": rows, "About": [["Measured in May"]]}))
    assert [
        (dataset.table, dataset.rows, dataset.T, dataset.values) for dataset in result.paper.datasets
    ] == [
        ("run.xlsx [25 °C]", [3, 4], [298.15] * 2, [1.456, 1.467]),
        ("run.xlsx [308.15 K]", [3, 4], [308.15] * 2, [1.456, 1.467]),
    ]
    assert "[About] is left out" in result.warnings


def test_a_workbook_and_its_csv_have_one_digest(read, workbook):
    book = workbook({"Data": [TABLE[0], *([float(cell) for cell in row] for row in TABLE[1:])]})
    assert read(book).paper.digest == read("\n".join(map(",".join, TABLE))).paper.digest


def test_a_number_turned_into_a_date(read, workbook):
    with pytest.raises(ReadError, match=r"\[A\], row 2, column 3: .*date"):
        read(workbook({"A": [["x1", "T/K", "nD"], [0.5, 298, datetime.date(2026, 5, 1)]]}))


@pytest.mark.parametrize(
    ("cell", "message"), [("#DIV/0!", "spreadsheet's error"), ("=B2+10", "no saved value")]
)
def test_a_failed_formula_is_no_blank_that_repeats_the_state_above(read, workbook, cell, message):
    with pytest.raises(ReadError, match=f"row 3, column 2: .*{message}"):
        read(workbook({"A": [["x1", "T/K", "nD"], [0.5, 298, 1.4], [0.5, cell, 1.39]]}))


def test_percent_styles_are_not_divided_twice(read, workbook):
    rows = [["mol%", "T/K", "nD"], [0.25, 298, 1.4]]
    assert read(workbook({"A": rows})).points[0].x1 == 0.0025
    with pytest.raises(ReadError, match="styled as 25%"):
        read(workbook({"A": rows}, lambda sheet: setattr(sheet["A2"], "number_format", "0%")))


def test_size_limits(read, workbook, monkeypatch):
    with pytest.raises(ReadError, match="spans 1048576 rows"):
        read(workbook({"A": TABLE}, lambda sheet: sheet.cell(1048576, 16384, 1)))
    path = workbook({"A": TABLE})
    with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("padding", bytes(200_000))
    monkeypatch.setattr("thermodb.readers.spreadsheet.sheets.MAX_UNPACKED_BYTES", 100_000)
    with pytest.raises(ReadError, match="unpacks to more"):
        read(path)
