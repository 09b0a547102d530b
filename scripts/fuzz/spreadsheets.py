"""Fuzz spreadsheets: python scripts/fuzz/spreadsheets.py -max_total_time=60 -timeout=5"""

import sys
import tempfile
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["thermodb"]):
    from checks import check_numbers

    from thermodb.core.errors import ReadError, UnknownCompoundError
    from thermodb.core.records import Compound
    from thermodb.readers.spreadsheet import read_spreadsheet

SAMPLES = [
    "x1,t/°C,p/bar,ρ/g cm-3,u(ρ),note\n0.2,25,1,0.81,0.001,a\n0.4,,1,0.82(3),,\n"
    "u(T) = 0.01 K, U(ρ) = 1 kg/m3",
    "benzene (1) + hexane (2) at 1 bar\n"
    "w1;HE;w1;HE\n;J/mol;;J/mol\nT = 298 K;;T = 308 K;\n0,2;1,234;0,3;5 ± 1",
    "nD\nx1\tT/K\t\n\t298\t308\n0.5\t1.4\t1.41\nbenzene + hexane\n0.6\t1.4\t-",
    "property,component_1,component_2,x_1,T_K,value,uncertainty,unit,origin,status,component\n"
    "density,benzene,hexane,0.5,298,800,1,kg/m3,measured,ok,hexane",
]
WORDS = [
    *',,;\t\n\n"#()=+-%±0123456789. ',
    *(
        "x2",
        "φ1",
        "T/K",
        "nD",
        "u(x1)",
        "V1/cm3 mol-1",
        "298 K",
        "hexane",
        "system",
        "1e99",
        "x1 = 0.5",
        "value",
    ),
]


def resolve(name: str) -> Compound:
    if name not in ("benzene", "hexane"):
        raise UnknownCompoundError(f"Unknown compound {name!r}.")
    return Compound(name, molar_mass=80.0)


def edited(data: bytes) -> bytes:
    """A sample with the edits that `data` encodes, since random bytes are hardly ever a table."""
    if not data or data[0] > 240:
        return data[1:]
    text = SAMPLES[data[0] % len(SAMPLES)]
    for place, cut, word in zip(data[1::3], data[2::3], data[3::3], strict=False):
        at = place % (len(text) + 1)
        inserted = WORDS[word % len(WORDS)] if word < 220 else ""
        text = text[:at] + inserted + text[at + cut % 8 :]
    return text.encode()


def check(data: bytes) -> None:
    path = Path(FOLDER.name, "run.csv")
    path.write_bytes(edited(data))
    try:
        paper = read_spreadsheet(path, resolve=resolve, components=["benzene", "hexane"])
    except ReadError as error:
        assert str(error).endswith((".", "?")), error  # our own message, not one of Python's
        return
    for dataset in paper.datasets:
        check_numbers(dataset)


if __name__ == "__main__":
    FOLDER = tempfile.TemporaryDirectory()
    atheris.Setup(sys.argv, check)
    atheris.Fuzz()
