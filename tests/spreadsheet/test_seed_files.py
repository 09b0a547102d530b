"""A seed folder's files, as spreadsheet programs save them."""

import pytest

from thermodb.errors import ReadError
from thermodb.readers.seeds import read_seed_folder

MANIFEST = """
[source]
key =\xa0"lab"

[[tables]]
file = "table.csv"
label = "Table 1"
constants = { component_1 = "benzene", component_2 = "hexane" }
columns.HE = { property = "excess_molar_enthalpy", unit = "J/mol" }
"""


@pytest.fixture
def values(tmp_path):
    def read(rows, erratum=""):
        (tmp_path / "source.toml").write_bytes(MANIFEST.encode("cp1252"))
        (tmp_path / "table.csv").write_bytes(f"x_1;T;HE\r\n{rows}".encode("utf-16"))
        (tmp_path / "errata.csv").write_text(f"file,rows,column,printed,action,corrected,evidence\n{erratum}")
        return read_seed_folder(tmp_path).datasets[0].values

    return read


@pytest.mark.parametrize("row", ["0.5;298;−1,310.5", "0,5;298;-1.310,5", "0,5;298;-1\xa0310,5"])
def test_digit_groups(values, row):
    assert values(f"{row}\n1;298;n/a") == [-1310.5]


@pytest.mark.parametrize(
    ("row", "message"), [("0.5;298;1,310", "decimals or thousands"), ("0.5;1310", "cells are missing")]
)
def test_rows_that_could_be_misread(values, row, message):
    with pytest.raises(ReadError, match=f"line 2: .*{message}"):
        values(row)


def test_an_erratum_names_its_column_in_any_case(values):
    assert values("0.5;298;131", "table.csv,1,he,131,corrected,1310,A digit is lost") == [1310]
