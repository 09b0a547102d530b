"""Fuzz seed folders: python scripts/fuzz/seeds.py -max_total_time=60 -timeout=5"""

import math
import re
import sys
import tempfile
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["thermodb"]):
    from checks import check_numbers

    from thermodb.core.errors import ReadError
    from thermodb.readers.seeds import read_seed_folder

FILES = {
    "source.toml": """
source = { key = "lab", authors = ["A, B"], year = 2026 }
references.old = { year = 1945 }
samples = [{ compound = "a", purity = 99.8 }]
refits = [{ model = "tait", property = "density", components = ["a"], T = [298], reason = "none" }]
[[tables]]
file = "points.csv"
label = "1"
units = { T = "degC", p = "MPa" }
constants = { component_1 = "a", p = 0.1 }
state_uncertainties = { T = 0.01, x = 0.001 }
columns.rho = { property = "density", unit = "g/cm3", uncertainty = 0.05, coverage = 2 }
[[tables]]
file = "sets.csv"
label = "2"
model = "redlich_kister"
property = "excess_molar_enthalpy"
units = { p = "bar", frequency = "MHz" }
constants = { component_1 = "a", component_2 = "b", p = 1 }
columns = { A0 = { unit = "J/mol" }, sigma = { unit = "1e-3 J/mol", reported = true } }
""",
    "points.csv": "row,component_2,w_1,T,rho,u(rho),quoted_from\n1,b,0.1,25,0.8,0.01,\n2,b,0.5,25,0.7,,old",
    "sets.csv": "T_min,T_max,frequency,A0,sigma\n298,308,1,3197,1.25\n",
    "errata.csv": "file,rows,column,printed,action,corrected,evidence\npoints.csv,2,rho,0.7,corrected,0.8,x",
    "compounds.csv": "name,synonyms,formula,molar_mass,carbon_number\na,c|d,C6H6,78.1,6\nb,,CH4O,,\n",
}
TOKEN = re.compile(r'("[^"\n]*"|[\w.]+)')
WORDS = [
    *sorted({word for text in FILES.values() for word in TOKEN.findall(text)}),
    *("", "0", "-1", "1e99", "1e-320", "inf", "nan", "true", "[]", "{}", "[[1]]", '""', '"-"', "-", "1-2"),
    *("x_1", "x_2", "phi_1", "component", "component_3", "parameter", "origin", "note", "rejected", '"tait"'),
]


def check(data: bytes) -> None:
    """The input's bytes choose which tokens of the valid files to replace, and with what."""
    parts = {name: TOKEN.split(text) for name, text in FILES.items()}
    places = [(name, n) for name, pieces in parts.items() for n in range(1, len(pieces), 2)]
    for place, word in zip(data[:8:2], data[1::2], strict=False):
        name, n = places[place % len(places)]
        parts[name][n] = WORDS[word % len(WORDS)]
    for name, pieces in parts.items():
        Path(FOLDER.name, name).write_text("".join(pieces))
    try:
        paper = read_seed_folder(Path(FOLDER.name))
    except ReadError:
        assert len(data) > 1
        return
    for dataset in paper.datasets:
        check_numbers(dataset)
    for record in paper.parameter_sets:
        assert all(math.isfinite(figure.value) for figure in record.values.values())


if __name__ == "__main__":
    FOLDER = tempfile.TemporaryDirectory()
    atheris.Setup(sys.argv, check)
    atheris.Fuzz()
