"""Papers of NIST's archive whose compounds are easily mistaken."""

from functools import partial

import pytest

from tests.nist import nist_files
from thermodb import AmbiguousCompoundError

RACEMATE, ENANTIOMER = "acs.jced.9b00424", "acs.jced.8b01200"
DOUBTFUL = {"ethylidene diacetate": "j.fluid.2007.05.030", "phenylmethylamine": "acs.jced.8b01095"}
EVERYDAY = ["acs.jced.5b00018", "acs.jced.5b00049", "acs.jced.5b00300", "acs.jced.8b00403"]
SALTS = ["acs.jced.5b00273", "j.fluid.2013.08.029"]
PHOSPHATE = "j.jct.2006.08.001"


@pytest.fixture
def papers(tmp_path):
    return partial(nist_files, tmp_path)


@pytest.mark.parametrize("order", [(RACEMATE, ENANTIOMER), (ENANTIOMER, RACEMATE)])
def test_a_racemate_and_an_enantiomer_with_one_inchikey(either_way, lab, papers, order):
    for paper in papers(*order):
        lab.import_files(paper)
    assert set(lab.points(None, "DL-menthol")["doi"]) == {f"10.1021/{RACEMATE}"}
    assert set(lab.points(None, "L-menthol")["doi"]) == {f"10.1021/{ENANTIOMER}"}
    assert 314.4 in lab.points("triple_point_temperature", "L-menthol")["value"].tolist()


@pytest.mark.parametrize("name", DOUBTFUL)
def test_a_wrong_or_ambiguous_synonym_is_refused(lab, papers, name):
    (paper,) = papers(DOUBTFUL[name])
    assert name.encode() in paper.read_bytes()
    lab.import_files(paper)
    with pytest.raises(AmbiguousCompoundError, match="doubtful"):
        lab.compound(name)
    assert not lab.compounds()["synonyms"].str.split("; ").map(lambda names: name in names).any()


def test_cas_numbers_formulas_and_short_names_find_the_stored_compounds(lab, papers):
    lab.import_files(papers(*EVERYDAY))
    meant = {
        "7732-18-5": "water",
        "H2O": "water",
        "NaCl": "sodium chloride",
        "CO2": "carbon dioxide",
        "MTBE": "2-methoxy-2-methylpropane",
        "propylene glycol": "1,2-propanediol",
    }
    for short, name in meant.items():
        assert lab.compound(short).id == lab.compound(name).id > 0


def test_an_ionic_liquid_by_its_ions(either_way, lab, papers):
    lab.import_files(papers(*SALTS))
    found = lab.compound("[bmim][BF4]")
    assert found.name == "1-butyl-3-methylimidazolium tetrafluoroborate"
    assert not lab.samples(found).empty


def test_a_cas_number_is_kept(either_way, lab, papers):
    lab.import_files(papers(PHOSPHATE))
    lab.add_compound("TBP", cas="126-73-8", inchikey="STCOOQWBFONSKY-UHFFFAOYSA-N")
    assert lab.compound("126-73-8").name == lab.compound("TBP").name == "tributyl phosphate"
    assert not lab.points(None, ["126-73-8", "1-butanol"]).empty
