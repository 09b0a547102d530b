"""Fuzz ThermoML and its archives: python scripts/fuzz/thermoml.py -max_total_time=60 -timeout=5

Random bytes are hardly ever XML, so the input is a list of edits to a valid document or archive.
"""

import copy
import gzip
import io
import sys
import tarfile
import zipfile
from contextlib import suppress
from pathlib import Path

import atheris
from lxml import etree

sys.path.insert(0, str(Path(__file__).parents[2]))

with atheris.instrument_imports(include=["thermodb"]):
    from checks import check_numbers

    from tests.thermoml import builder as b
    from thermodb.core.errors import ReadError
    from thermodb.core.records import Dataset
    from thermodb.readers.archives import members
    from thermodb.readers.thermoml import read_thermoml
    from thermodb.readers.thermoml.terms import PROPERTY_TERMS, VARIABLE_TERMS
    from thermodb.readers.thermoml.vocabulary import PRESENTATIONS

LIMIT = b.tag("PropertyValue", b.tag("nPropNumber", 1), b.tag("PropLimit", nPropLowerLimitValue=2))
ASYMMETRIC = b.tag("PropUncertainty", AsymStdUncert=b.tag("nPositiveValue", 1), nCoverageFactor=2)
DESCRIBED = b.tag("sStandardInChI", "InChI=1S/C2H6O/c1-2-3/h3H,2H2,1H3") + b.tag(
    "Sample", b.tag("purity", nPurityMol=99, nWaterMassPerCent=0.1)
)
DOCUMENTS = [
    b.isotherm(),
    b.document(
        b.block(
            [b.WATER, b.SALT, b.ETHANOL],
            b.prop(b.DENSITY, b.AT_95, solvent=[b.WATER, b.ETHANOL]),
            b.prop("Mole fraction", number=2, of=b.ETHANOL, phase="Gas"),
            b.variable("Molality, mol/kg", of=b.SALT),
            b.constraint("Solvent: Mass fraction", 0.3, of=b.ETHANOL),
            b.row(0.5, b.value(990, b.expanded(1)), b.value(0.6, ASYMMETRIC, number=2)),
            b.row(1, LIMIT),
            phases=("Liquid", "Gas"),
        ),
        compounds=b.compound(b.WATER) + b.compound(b.SALT) + b.compound(b.ETHANOL, DESCRIBED),
    ),
]
TAGS = sorted({element.tag for data in DOCUMENTS for element in etree.fromstring(data).iter()})
TEXTS = [
    *(
        "",
        "0",
        "-0",
        "1",
        "2",
        "3",
        "-1",
        "0.5",
        "1e-320",
        "1e99",
        "1e-99",
        "nan",
        "Gas",
        "Liquid",
        "Crystal",
    ),
    *(term.label for term in (*VARIABLE_TERMS, *VARIABLE_TERMS, *PROPERTY_TERMS[::3])),
    *PRESENTATIONS,
]


def _archives() -> list[bytes]:
    tar, zipped = io.BytesIO(), io.BytesIO()
    with (
        tarfile.open(fileobj=tar, mode="w") as tar_file,
        zipfile.ZipFile(zipped, "w", zipfile.ZIP_DEFLATED) as zip_file,
    ):
        for name in ("a.xml", "é" * 120 + ".xml"):
            entry = tarfile.TarInfo(name)
            entry.size = 4
            tar_file.addfile(entry, io.BytesIO(b"<a/>"))
            zip_file.writestr(name, b"<a/>")
    return [tar.getvalue()[:4096], gzip.compress(tar.getvalue()), zipped.getvalue()]


ARCHIVES = _archives()


def _edited_tree(choices: atheris.FuzzedDataProvider) -> etree._Element:
    root = etree.fromstring(choices.PickValueInList(DOCUMENTS))
    for _ in range(choices.ConsumeIntInRange(1, 6)):
        elements = list(root.iterdescendants()) or [etree.SubElement(root, "a")]
        element, edit = choices.PickValueInList(elements), choices.ConsumeIntInRange(0, 7)
        if edit == 0:
            element.getparent().remove(element)
        elif edit == 1:
            element.addnext(copy.deepcopy(element))
        elif edit == 2:
            element.append(copy.deepcopy(choices.PickValueInList(elements)))
        elif edit == 3:
            element.tag = choices.PickValueInList(TAGS)
        elif edit == 4:
            text, place = element.text or "", choices.ConsumeIntInRange(0, 40)
            with suppress(ValueError):  # not a character of XML
                element.text = text[:place] + choices.ConsumeUnicodeNoSurrogates(3) + text[place + 1 :]
        else:
            element.text = choices.PickValueInList(TEXTS)
    return root


def _edited_bytes(choices: atheris.FuzzedDataProvider, originals: list[bytes]) -> bytes:
    data = bytearray(choices.PickValueInList(originals))
    for _ in range(choices.ConsumeIntInRange(1, 4)):
        place = choices.ConsumeIntInRange(0, len(data))
        data[place : place + choices.ConsumeIntInRange(0, 4)] = choices.ConsumeBytes(
            choices.ConsumeIntInRange(0, 4)
        )
    return bytes(data)


def _check_dataset(dataset: Dataset) -> None:
    columns = [
        dataset.values,
        dataset.uncertainties,
        dataset.T,
        dataset.p,
        *dataset.x,
        *(c.values for c in dataset.conditions),
    ]
    assert {len(column) for column in columns} == {len(dataset.values)} != {0}
    assert all(abs(number) < 1e300 for column in columns for number in column if number is not None)
    assert None not in dataset.values
    check_numbers(dataset)


def _check_document(data: bytes) -> None:
    paper = read_thermoml(data, "fuzz.xml")
    for dataset in paper.datasets:
        _check_dataset(dataset)
    cells = etree.fromstring(data.lstrip()).findall("{*}PureOrMixtureData/{*}NumValues/{*}PropertyValue")
    skipped = sum(count for kind, count in paper.skipped.items() if kind.startswith("values"))
    assert sum(len(dataset.values) for dataset in paper.datasets) + skipped == len(cells)
    general = read_thermoml(data.replace(b"<NumValues>", b'<NumValues id="a">'), "fuzz.xml")
    assert [dataset.values for dataset in general.datasets] == [dataset.values for dataset in paper.datasets]


def check(data: bytes) -> None:
    choices = atheris.FuzzedDataProvider(data)
    kind = choices.ConsumeIntInRange(0, 7)
    with suppress(ReadError):
        if kind == 0:
            for member in members(io.BytesIO(_edited_bytes(choices, ARCHIVES)), 10_000):
                with suppress(ReadError):
                    member.read()
        else:
            _check_document(
                _edited_bytes(choices, DOCUMENTS) if kind == 1 else etree.tostring(_edited_tree(choices))
            )


if __name__ == "__main__":
    atheris.Setup(sys.argv, check)
    atheris.Fuzz()
