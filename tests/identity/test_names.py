"""Names that the shipped library resolves or refuses."""

import csv
import subprocess
import sys
from dataclasses import replace

import pytest
from chemicals.identifiers import search_chemical

from scripts.library.compounds_curated import curated_rows
from thermodb import AmbiguousCompoundError, NoDataError, UnknownCompoundError
from thermodb.core.resources import SEEDS


@pytest.mark.parametrize(
    ("name", "cas"),
    [
        ("H2O", "7732-18-5"),
        ("h₂o", "7732-18-5"),
        ("7732-18-5", "7732-18-5"),
        ("XLYOFNOQVPJJNP-UHFFFAOYSA-N", "7732-18-5"),
        ("D2O", "7789-20-0"),
        ("NaCl", "7647-14-5"),
        ("CO2", "124-38-9"),
        ("CO", "630-08-0"),
        ("N2", "7727-37-9"),
        ("NH3", "7664-41-7"),
        ("CHCl3", "67-66-3"),
        ("C2H5OH", "64-17-5"),
        ("MTBE", "1634-04-4"),
        ("dmf", "68-12-2"),
        ("R-134a", "811-97-2"),
        ("propylene glycol", "57-55-6"),
        ("ethylene glycol", "107-21-1"),
        ("cyclohexene", "110-83-8"),
    ],
)
def test_formulas_abbreviations_and_identifiers(db, name, cas):
    assert db.compound(name).cas == cas


@pytest.mark.parametrize(
    ("former", "name"),
    [
        ("methyl ethanoate", "methyl acetate"),
        ("trichloromethane", "chloroform"),
        ("1,4-dimethylbenzene", "p-xylene"),
        ("2,5,8-trioxanonane", "diglyme"),
        ("2,4-dimethylpentane", "2,4-dimethylpentane"),
    ],
)
def test_the_name_that_chemists_say(db, former, name):
    assert db.compound(former).name == name


@pytest.mark.parametrize(
    ("name", "formula", "family"),
    [
        ("sodium chloride", "NaCl", "inorganic"),
        ("ammonium sulfate", "(NH4)2SO4", "inorganic"),
        ("calcium nitrate tetrahydrate", "Ca(NO3)2·4H2O", "inorganic"),
        ("sulfuric acid", "H2SO4", "inorganic"),
        ("sodium hydroxide", "NaOH", "inorganic"),
        ("1-nonanol", "C9H20O", "1-alkanol"),
        ("toluene", "C7H8", "aromatic"),
        ("ethyl acetate", "C4H8O2", "ester"),
        ("THF", "C4H8O", "cyclic ether"),
        ("acetamide", "C2H5NO", "amide"),
        ("MEA", "C2H7NO", "alkanolamine"),
        ("[emim][OAc]", "C8H14N2O2", "ionic liquid"),
        ("ethylammonium nitrate", "C2H8N2O3", "ionic liquid"),
        ("tetramethylammonium chloride", "C4H12ClN", "organic salt"),
    ],
)
def test_formulas_and_families(db, name, formula, family):
    assert (db.compound(name).formula, db.compound(name).family) == (formula, family)


@pytest.mark.parametrize(
    ("spellings", "name"),
    [
        (
            [
                "[bmim][BF4]",
                "bmim BF4",
                "[C4mim]BF4",
                "[C₄C₁im]⁺[BF₄]⁻",
                "BMIM-BF4",
                "bmim tetrafluoroborate",
            ],
            "1-butyl-3-methylimidazolium tetrafluoroborate",
        ),
        (
            ["[C4mim][NTf2]", "[bmim][Tf2N]", "BMIM TFSI"],
            "1-butyl-3-methylimidazolium bis(trifluoromethylsulfonyl)imide",
        ),
        (["[omim]Cl", "1-methyl-3-octylimidazolium chloride"], "1-octyl-3-methylimidazolium chloride"),
        (["[P6,6,6,14][Cl]", "P66614 Cl"], "trihexyl(tetradecyl)phosphonium chloride"),
    ],
)
def test_ionic_liquids_by_their_ions(db, spellings, name):
    assert {db.compound(spelling).name for spelling in spellings} == {name}


@pytest.mark.parametrize("name", ["[C17mim][FAP]", "[bmim][BF5]"])
def test_an_unknown_salt_gets_no_other_suggested(db, name):
    with pytest.raises(UnknownCompoundError, match=r"ions|cation") as refusal:
        db.compound(name)
    assert "Did you mean" not in str(refusal.value)


@pytest.mark.parametrize(
    ("name", "mentioned"),
    [
        ("DME", "dimethyl ether"),
        ("TEA", "triethanolamine"),
        ("diglycine", "doubtful"),  # the archive's iminodiacetic acid, but usually glycylglycine
        ("[pmim][BF4]", "doubtful"),  # propyl or pentyl
        ("2-butene", "-2-butene"),
        ("xylene", "p-xylene"),
        ("menthol", "L-menthol"),
        ("alanine", "DL-alanine"),
        ("C2H6O", "dimethyl ether"),
    ],
)
def test_a_name_with_two_meanings_is_refused(db, name, mentioned):
    with pytest.raises(AmbiguousCompoundError, match=mentioned):
        db.compound(name)


@pytest.mark.parametrize("text", ["K", "Pa", "No", "co", "C6H6"])
def test_units_words_and_formulas_that_could_have_isomers_name_nothing(db, text):
    with pytest.raises(UnknownCompoundError):
        db.compound(text)


def test_a_misspelling_gets_a_suggestion(db):
    with pytest.raises(UnknownCompoundError, match=r"Did you mean toluene\?"):
        db.compound("tolune")


def test_the_seeds_names_resolve_as_they_did(db):
    with (SEEDS / "compounds.csv").open(encoding="utf-8") as file:
        for seed in csv.DictReader(file):
            for name in (seed["name"], seed["cas"], seed["inchikey"], *seed["synonyms"].split("|")):
                found = db.compound(name)
                assert (found.name, found.family) == (seed["name"], seed["family"])


def test_each_curated_line_names_one_compound_and_chemicals_agrees(db):
    for line in curated_rows("abbreviations.txt"):
        assert len({db.compound(name) for name in line}) == 1, line
    compared = 0
    for line in curated_rows("names.txt"):
        (compound,) = {db.compound(name) for name in line if name}
        if compound.cas and compound.family != "sugar":
            assert search_chemical(compound.cas).InChI_key == compound.inchikey
            try:
                named = search_chemical(compound.name)
            except ValueError:
                continue
            compared += 1
            assert named.InChI_key[:14] == compound.inchikey[:14], line
    assert compared > 150


def test_the_listing_has_each_compound_once(db):
    listed = db.compounds()
    assert (listed["name"] == "benzene").sum() == (listed["name"] == "water").sum() == 1
    assert listed["cas"].dropna().is_unique
    assert listed["cas"].count() > 4000


def test_a_compound_of_another_database_is_found_by_its_identity(db):
    for compound in db._engine.catalog.compounds[::20]:
        assert db._engine.catalog.compound(replace(compound, id=0)).id == compound.id


def test_queries_cope_with_a_compound_without_points(any_lab):
    name = "[bmim][BF4]"
    assert any_lab.points("density", [name, "benzene"]).empty
    assert any_lab.samples(name).empty
    assert any_lab.parameters("tait", name) == []
    with pytest.raises(NoDataError):
        any_lab.fit("redlich_kister", "excess_molar_volume", [name, "benzene"])


def test_a_lookup_loads_no_large_package():
    code = "import sys, thermodb; thermodb.connect().compound('NaCl'); print(*sys.modules)"
    for _ in range(2):  # the first process may have to build the bundled database
        loaded = subprocess.run(
            [sys.executable, "-c", code], capture_output=True, text=True, check=True
        ).stdout
    assert not {"rdkit", "chemicals", "pandas", "pint", "scipy", "molmass"} & set(loaded.split())
