"""The bundled compounds, checked against the independent `chemicals` package."""

import csv
from collections import Counter
from pathlib import Path

import chemicals
import pytest
from chemicals.elements import molecular_weight, simple_formula_parser

CSV_PATH = Path(__file__).parents[1] / "seeds" / "compounds.csv"
COMPOUNDS = list(csv.DictReader(CSV_PATH.read_text(encoding="utf-8").splitlines()))
each_compound = pytest.mark.parametrize("compound", COMPOUNDS, ids=lambda row: row["name"])


def names_of(compound):
    return [compound["name"], *compound["synonyms"].split("|")]


def cas_numbers_of(names):
    found = set()
    for name in names:
        try:
            found.add(chemicals.CAS_from_any(name))
        except ValueError:
            continue  # The package lacks abbreviations such as HxA.
    return found


@each_compound
def test_identifiers_and_formula_match(compound):
    reference = chemicals.search_chemical(compound["cas"])
    atoms = simple_formula_parser(reference.formula)
    assert compound["inchikey"] == reference.InChI_key
    assert compound["smiles"] == reference.smiles
    assert compound["formula"] == reference.formula
    assert int(compound["carbon_number"]) == atoms["C"]
    assert float(compound["molar_mass"]) == pytest.approx(molecular_weight(atoms), abs=0.001)


@each_compound
def test_names_lead_to_this_compound_only(compound):
    assert cas_numbers_of(names_of(compound)) == {compound["cas"]}


@pytest.mark.parametrize(
    ("column", "look_up", "methods"),
    [
        ("melting_point", chemicals.Tm, chemicals.Tm_methods),
        ("boiling_point", chemicals.Tb, chemicals.Tb_methods),
    ],
)
def test_transition_temperatures_have_two_experimental_sources(column, look_up, methods):
    # One source is not enough: the only melting point listed for 2-aminooctane, a liquid, is 356 K.
    given = [compound for compound in COMPOUNDS if compound[column]]
    assert given
    for compound in given:
        cas = compound["cas"]
        values = [look_up(cas, method=method) for method in methods(cas) if method != "JOBACK"]
        gaps = sorted(abs(value - float(compound[column])) for value in values)
        assert gaps[0] < 0.01, compound["name"]
        assert gaps[1] < 3, compound["name"]


def test_no_name_is_shared_or_ambiguous():
    counts = Counter(name.casefold() for compound in COMPOUNDS for name in names_of(compound))
    assert [name for name, count in counts.items() if count > 1] == []
    assert not {"propanol", "butanol", "pentanol"} & counts.keys()
