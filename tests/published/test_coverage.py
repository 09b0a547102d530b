"""Results of the five curated papers alone, against other laboratories' measurements in NIST's archive.

The library is built from that archive, so it takes no part here.
"""

import re

import numpy as np
import pytest

import thermodb
from scripts.benchmarks.coverage import compared, measurements, summary
from scripts.published.check import at_points
from tests.nist import QUARTER, papers_in
from thermodb.core.resources import SEEDS
from thermodb.readers.seeds import Folder, read_compounds

pytestmark = pytest.mark.usefixtures("module_without_library")

INCHIKEY = re.compile(rb"<sStandardInChIKey>([^<]+)")
PROPERTIES = re.compile(
    rb"Mass density|Refractive index|Relative permittivity|Excess molar|compressibility|expansion"
)


@pytest.fixture(scope="module")
def archive(tmp_path_factory):
    """The papers on the curated compounds."""
    folder = tmp_path_factory.mktemp("nist")
    curated = {compound.inchikey.encode() for compound in read_compounds(Folder(SEEDS))}
    for key, read in papers_in(QUARTER):
        if curated.intersection(INCHIKEY.findall(paper := read())) and PROPERTIES.search(paper):
            (folder / f"{key}.xml").write_bytes(paper)
    with thermodb.create(tmp_path_factory.mktemp("lab") / "lab.sqlite") as lab:
        lab.import_files([folder])
        yield lab


@pytest.fixture(scope="module")
def db(papers_alone):
    return papers_alone


@pytest.fixture(scope="module")
def found(db, archive):
    return compared(db, measurements(archive, db))


@pytest.mark.parametrize("source", ["je8009336", "je900468u"])
def test_benzene_and_cyclohexane_agree_with_other_laboratories(db, archive, source):
    points = archive.points("density", ["benzene", "cyclohexane"], source=source, T=(298.15, 348.15))
    assert len(points) > 10
    assert np.abs(at_points(db, points) / points["value"] - 1).max() < 0.0006


@pytest.mark.parametrize(
    ("name", "source", "model", "hottest", "limit"),
    [
        ("pentylamine", "j.jct.2008.01.006", "mlir", 353.15, 0.005),
        ("hexylamine", "j.jct.2008.01.006", "mlir", 353.15, 0.005),
        ("heptylamine", "j.jct.2008.01.006", "mlir", 353.15, 0.005),
        ("2-aminooctane", "je800786k", "mlir", 383.15, 0.005),
        ("2-aminobutane", "je800786k", "mlir_groups", 343.15, 0.003),
    ],
)
def test_the_lir_gives_the_measured_amines(db, archive, name, source, model, hottest, limit):
    points = archive.points("density", name, source=source, T=(303.15, hottest))
    assert len(points) > 70
    assert np.abs(at_points(db, points, model=model) / points["value"] - 1).max() < limit


def test_the_papers_are_unseen(db, found):
    assert not set(db.datasets()["source"]) & set(found["source"])
    copies_of_curated = {"j.fluid.2018.04.007", "acs.jced.9b00347", "acs.jced.8b00067"}
    assert not copies_of_curated & set(found["source"])


@pytest.mark.parametrize("predictions_too", [True, False])
def test_uncertainties_are_honest_both_ways(found, predictions_too):
    figures = summary(found[(found["model"] != "mlir_groups") | predictions_too])
    assert figures["papers"] > 250
    assert 0.90 <= figures["within"] <= 0.98
    assert 0.33 <= figures["median_z"] <= 1.0  # 0.67 for normal errors


def test_each_models_densities_are_covered(found):
    densities = found[found["property"] == "density"].groupby("model")
    shares = {model: summary(points)["within"] for model, points in densities}
    assert set(shares) == {"data_fit", "eras", "mlir", "mlir_groups", "tait"}
    assert min(shares.values()) >= 0.85, shares
