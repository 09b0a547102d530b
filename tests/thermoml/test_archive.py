"""NIST's own files, where they are at hand."""

import csv
from collections import defaultdict
from itertools import islice
from statistics import median

import numpy as np
import pytest
from lxml import etree

from thermodb.readers.archives import members
from thermodb.readers.thermoml import MAX_BYTES, read_thermoml
from thermodb.readers.thermoml.terms import PROPERTY_TERMS, VARIABLE_TERMS

XSD = {"x": "http://www.w3.org/2001/XMLSchema"}


def files(shared, archive):
    with (shared / "thermoml" / archive).open("rb") as file:
        for member in members(file, MAX_BYTES):
            yield member.name.removeprefix("./"), member.read()


def count(paper):
    return sum(len(dataset.values) for dataset in paper.datasets)


@pytest.fixture(scope="module")
def quarter(shared):
    """Each file's counts, and its binary isotherms of density at ambient pressure."""
    counts, isotherms = {}, defaultdict(lambda: defaultdict(dict))
    for name, data in files(shared, "archive-quarter.tar.xz"):
        paper = read_thermoml(data, name)
        counts[name] = (
            paper.source.doi,
            count(paper),
            paper.skipped.get("reaction blocks", 0),
            paper.warnings,
        )
        for found in (one for one in paper.datasets if one.property == "density" and one.liquid):
            keys = [paper.compounds[index].inchikey for index in found.components]
            basis = tuple(sorted(one.name for one in found.conditions))
            for T, p, density, *x in zip(found.T, found.p, found.values, *found.x, strict=True):
                present = sorted(pair for pair in zip(keys, x, strict=True) if pair[1])
                if len(present) == 2 and T and (p or 0.1) < 0.11:
                    (first, share), (second, _) = present
                    isotherms[first, second, round(T, 1)][name, basis][share] = density
    return counts, isotherms


def test_every_value_of_the_quarter_is_read(shared, quarter):
    with (shared / "thermoml" / "counts.csv").open() as file:
        rows = list(csv.DictReader(file))
    assert len(rows) == 2988
    assert quarter[0] == {
        r["path"]: (r["doi"], int(r["values"]), int(r["reaction_blocks"]), []) for r in rows
    }


@pytest.mark.parametrize("basis", ["mass_fraction", "molality", "solvent_mass_fraction"])
def test_converted_compositions_agree_with_papers_on_another_basis(quarter, basis):
    deviations = []
    for papers in quarter[1].values():
        for (name, bases), points in papers.items():
            for (other, other_bases), curve in papers.items():
                if basis in bases and basis not in other_bases and other != name:
                    grid = sorted(curve)
                    deviations += [
                        abs(density / np.interp(x, grid, [curve[g] for g in grid]) - 1)
                        for x, density in points.items()
                        if 0 < (i := np.searchsorted(grid, x)) < len(grid) and grid[i] - grid[i - 1] < 0.06
                    ]
    # Laboratories differ by about 0.1 %, and a wrong basis by several per cent.
    assert len(deviations) > 30
    assert median(deviations) < 0.002


def test_the_quick_and_the_general_reading_of_rows_agree(shared):
    for name, data in islice(files(shared, "archive-quarter.tar.xz"), 0, None, 60):
        unusual = data.replace(b"<NumValues>", b'<NumValues id="a">')
        assert read_thermoml(unusual, name).datasets == read_thermoml(data, name).datasets


def test_the_older_editions_are_read(shared):
    read = uncertain = 0
    for name, data in files(shared, "older-editions.tar.xz"):
        paper = read_thermoml(data, name)
        values = etree.fromstring(data).xpath(
            "*[local-name()='PureOrMixtureData']/*/*[local-name()='PropertyValue']"
        )
        stated = sum(
            any("UncertValue" in str(part.tag) and float(part.text) for part in one.iter()) for one in values
        )
        assert (count(paper), paper.warnings) == (len(values), [])
        assert sum(u is not None for dataset in paper.datasets for u in dataset.uncertainties) == stated
        read, uncertain = read + 1, uncertain + stated
    assert read == 33
    assert uncertain > 1000


def test_every_label_of_the_schema_has_a_name(shared):
    schema = etree.parse(shared / "thermoml" / "ThermoML.xsd")
    properties = "*[@name='PureOrMixtureData']//x:element[@name='ePropName']//x:enumeration/@value"
    variables = "*[@name='ConstraintVariableType']//x:enumeration/@value"
    assert schema.xpath(properties, namespaces=XSD) == [term.label for term in PROPERTY_TERMS]
    assert schema.xpath(variables, namespaces=XSD) == [term.label for term in VARIABLE_TERMS]
