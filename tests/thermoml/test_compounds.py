"""Formulas, families, names, identifiers and samples."""

import csv

import pytest

from tests.thermoml.builder import WATER, block, compound, document, prop, registry, row, tag
from thermodb.core.formula import carbon_number, molar_mass
from thermodb.core.resources import SEEDS
from thermodb.readers.thermoml import read_thermoml
from thermodb.readers.thermoml.compounds import family_of


def test_formulas_give_the_seeds_molar_masses_and_carbon_numbers():
    with (SEEDS / "compounds.csv").open(encoding="utf-8") as file:
        for seed in csv.DictReader(file):
            assert molar_mass(seed["formula"]) == pytest.approx(float(seed["molar_mass"]), abs=0.003)
            assert carbon_number(seed["formula"]) == (int(seed["carbon_number"] or 0) or None)


@pytest.mark.parametrize(
    ("formula", "mass"), [("(CH3)2CHOH", 60.095), ("C₆H₆", 78.112), ("D2O", 20.028), ("CuSO4·5H2O", 249.685)]
)
def test_formulas_as_people_write_them(formula, mass):
    assert molar_mass(formula) == pytest.approx(mass, abs=0.002)


@pytest.mark.parametrize(
    "text", ["", "EtOH", "c6h6", "(C2H4)n", "C6H6)", "(C6H6", "()", "Fe1.5O2", "12", "H20x"]
)
def test_what_is_no_formula_has_no_mass(text):
    assert (molar_mass(text), carbon_number(text)) == (None, None)


@pytest.mark.parametrize(
    ("inchi", "family"),
    [
        ("CH4O/c1-2/h2H,1H3", "1-alkanol"),
        ("C4H10O/c1-2-3-4-5/h5H,2-4H2,1H3", "1-alkanol"),
        ("C4H10O/c1-3-4(2)5/h4-5H,3H2,1-2H3", "2-alkanol"),
        ("C4H10O/c1-3-4(2)5/h4-5H,3H2,1-2H3/t4-/m1/s1", None),  # one enantiomer
        ("C4H10O/c1-4(2)3-5/h4-5H,3H2,1-2H3", None),  # isobutanol
        ("C4H10O/c1-4(2,3)5/h5H,1-3H3", "tertiary alkanol"),
        ("C4H10O/c1-3-5-4-2/h3-4H2,1-2H3", None),  # diethyl ether
        ("C5H12O/c1-3-5(6)4-2/h5-6H,3-4H2,1-2H3", None),  # 3-pentanol
        ("C3H6O/c1-3(2)4/h1-2H3", "ketone"),
        ("C3H6O/c1-3(2)4/h4H,1H2,2H3", None),  # its enol
        ("C3H6O/c1-2-3-4/h3H,2H2,1H3", None),  # propanal
        ("C2H4O2/c1-2(3)4/h1H3,(H,3,4)", "carboxylic acid"),
        ("C2H4O2/c1-4-2-3/h2H,1H3", None),  # methyl formate
        ("CH4/h1H4", "alkane"),
        ("C4H10/c1-4(2)3/h4H,1-3H3", "branched alkane"),
        ("C6H12/c1-2-4-6-5-3-1/h1-6H2", "cycloalkane"),
        ("C6H12/c1-3-5-6-4-2/h3H,1,4-6H2,2H3", None),  # 1-hexene
        ("C4H11N/c1-2-3-4-5/h2-5H2,1H3", "1-alkylamine"),
        ("C4H11N/c1-3-5-4-2/h5H,3-4H2,1-2H3", "secondary amine"),
        ("CHCl3/c2-1(3)4/h1H", "chloroalkane"),
        ("CHCl3/c2-1(3)4/h1H/i1D", None),
        ("C2H6O/c1-9)/h1H", None),
    ],
)
def test_families(inchi, family):
    assert family_of(f"InChI=1S/{inchi}") == family


def test_names_lose_their_markup_and_those_that_fit_other_isomers():
    names = ("propanol", "1-propanol", "1-Propanol", ".alpha.-hydroxypropane")
    listed = tag("Compound", registry(1), *(tag("sCommonName", name) for name in names))
    (found,) = read_thermoml(document(compounds=listed), "a.xml").compounds
    assert (found.name, found.synonyms) == ("1-propanol", ("alpha-hydroxypropane",))


@pytest.mark.parametrize(("number", "cas"), [(7732185, "7732-18-5"), (7732186, None)])
def test_an_older_edition_refers_to_compounds_by_cas_number(number, cas):
    data = document(block([WATER], prop(), row(997)), compounds=compound(WATER), doi=None)
    paper = read_thermoml(data.replace(b"<nOrgNum>1</nOrgNum>", tag("nCASRNum", number).encode()), "a.xml")
    assert (paper.compounds[0].cas, paper.datasets[0].components) == (cas, (0,))
    assert (paper.source.key, paper.source.doi) == ("muller2020", None)


def test_a_sample_has_its_purity_after_purification():
    steps = tag("purity", nPurityMass=99), tag("purity", ePurifMethod="Distillation", nPurityMol=99.9)
    listed = compound(WATER, tag("Sample", *steps, eSource="Commercial source"))
    (sample,) = read_thermoml(document(compounds=listed), "a.xml").samples
    assert (sample.purity, sample.purity_basis, sample.purification) == (99.9, "mole", "Distillation")
