"""Building the library's compounds from a few made-up entries."""

import pytest

import thermodb
from tests.identity.papers import from_smiles, import_paper

pytest.importorskip("rdkit")

from scripts.library.compounds import write_compounds

ENTRIES = [
    ("CC(=O)OCCC", "propyl ethanoate"),
    ("CC(N)=O", "ethanamide"),
    ("[K+].[K+].[O-]S([O-])(=O)=O", "potassium sulfate"),
    ("Cc1ccccc1", "toluene", "methylbenzene", "styrene"),  # the last name is wrong
    ("CCn1cc[n+](C)c1.N#C[S-]", "3-ethyl-1-methyl-1H-imidazolium thiocyanate"),
    ("CC(C)[C@@H]1CC[C@@H](C)C[C@H]1O", "L-menthol"),
    ("CC(C)[C@@H]1CC[C@@H](C)C[C@H]1O", "DL-menthol"),
]


def built(folder, entries):
    (folder / "library").mkdir(parents=True)
    with thermodb.create(folder / "lab.sqlite") as lab:
        for density, entry in enumerate(entries, start=800):
            import_paper(lab, folder, density, from_smiles(*entry))
        write_compounds(lab, folder / "library")
    return {path.name: path.read_bytes() for path in (folder / "library").iterdir()}


def test_the_files_do_not_depend_on_the_order_of_import(no_library, tmp_path):
    assert built(tmp_path / "forward", ENTRIES) == built(tmp_path / "backward", ENTRIES[::-1])


def test_a_new_library_answers(no_library, tmp_path, monkeypatch):
    built(tmp_path / "new", ENTRIES)
    monkeypatch.setenv("THERMODB_LIBRARY", str(tmp_path / "new" / "library"))
    with thermodb.connect() as db:
        assert len(db.compounds()) == 37 + len(ENTRIES)
        assert (db.compound("109-60-4").name, db.compound("109-60-4").family) == ("propyl acetate", "ester")
        assert db.compound("acetamide").smiles == "CC(N)=O"
        assert db.compound("K2SO4").cas == "7778-80-5"
        assert db.compound("[emim][SCN]").name == "1-ethyl-3-methylimidazolium thiocyanate"
        assert (db.compound("L-menthol").cas, db.compound("DL-menthol").cas) == ("2216-51-5", None)
        assert db.compound("methylbenzene").name == "toluene"
        with pytest.raises(thermodb.AmbiguousCompoundError, match="doubtful"):
            db.compound("styrene")
