"""Which compounds are one, and which stay apart, when they are added or imported."""

from pathlib import Path

import pytest

import thermodb
from tests.identity.papers import MENTHOL, densities, import_paper, substance
from tests.library.subset import write_subset
from thermodb import AmbiguousCompoundError, InputError

HERE = Path(__file__).parent
TOLUENE = "YXFVVABEGXRONW-UHFFFAOYSA-N"
BINOL = {"sStandardInChIKey": "PPTXVXKCQZKFBN-UHFFFAOYSA-N", "sFormulaMolec": "C20H14O2"}
METHYL_ACETATE = {"sStandardInChIKey": "KXKVLQRXCPHEJC-UHFFFAOYSA-N", "sFormulaMolec": "C3H6O2"}
KINDS = {
    "racemate": {
        "L-menthol": substance("L-menthol", **MENTHOL),
        "DL-menthol": substance("DL-menthol", **MENTHOL),
    },
    "racemate by a synonym": {
        "L-menthol": substance("L-menthol", **MENTHOL),
        "(+/-)-menthol": substance("menthol", "(+/-)-menthol", **MENTHOL),
    },
    "enantiomers": {name: substance(name, **BINOL) for name in ("(R)-binol", "(S)-binol")},
    "without structures": {
        name: substance(name, "madeupol", sFormulaMolec="C9H18O") for name in ("D-madeupol", "L-madeupol")
    },
    "isotopes": {name: substance(name, "madeupane") for name in ("madeupane-d8", "light madeupane")},
    "polymers by molar mass": {
        f"polystyrene (Mn = {mass})": substance(
            "polystyrene", polymer=f"<nNumberAvgMolMass>{mass}</nNumberAvgMolMass>"
        )
        for mass in (900, 4000)
    },
}


@pytest.mark.parametrize("step", [1, -1])
@pytest.mark.parametrize("kind", KINDS)
def test_forms_stay_apart_in_either_order(either_way, lab, tmp_path, kind, step):
    forms = list(KINDS[kind].items())[::step]
    for density, (_, described) in enumerate(forms * 2, start=900):
        import_paper(lab, tmp_path, density, described)
    assert [densities(lab, name) for name, _ in forms] == [[900, 902], [901, 903]]


@pytest.mark.parametrize("grades", [(200, 400), (400, 200)])
def test_polymer_grades_stay_apart(lab, grades):
    for grade in grades:
        lab.import_files(HERE / f"peg-{grade}.xml")
    for name, viscosity in (("PEG 200", 49), ("PEG 400", 92)):
        assert lab.calculate("viscosity", name, T="25 °C").value.magnitude == pytest.approx(
            viscosity, rel=0.01
        )
    with pytest.raises(AmbiguousCompoundError, match=r"PEG .00, PEG .00"):
        lab.compound("poly(ethylene glycol)")


def test_a_spreadsheet_uses_the_librarys_compound(any_lab):
    before = any_lab.compound("toluene")
    any_lab.import_files(HERE / "toluene-heptane.csv", components=["PhMe", "heptane"], source="lab2026")
    stored = any_lab.compound("108-88-3")
    assert (stored.id, stored) == (before.id, before)
    assert len(any_lab.points("excess_molar_volume", [before, "heptane"])) == 9
    any_lab.remove_source("lab2026")
    assert any_lab.compound("toluene").id == before.id


@pytest.mark.parametrize("details", [{}, {"formula": "C7H8"}, {"cas": "108-88-3"}, {"inchikey": TOLUENE}])
def test_adding_what_the_library_knows(lab, tmp_path, details):
    added = lab.add_compound("toluene", **details)
    assert (added.cas, added.inchikey, added.family) == ("108-88-3", TOLUENE, "aromatic")
    import_paper(lab, tmp_path, 842, substance("methylbenzene", sStandardInChIKey=TOLUENE))
    assert (densities(lab, added), lab.add_compound("toluene", **details).id) == ([842], added.id)


def test_a_users_own_meaning_of_an_abbreviation_holds(lab):
    lab.add_compound("DMF", formula="C6H8O")  # 2,5-dimethylfuran
    lab.add_compound("DME", cas="115-10-6")
    assert (lab.compound("DMF").formula, lab.compound("DMF").cas) == ("C6H8O", None)
    assert lab.compound("dimethyl ether").name == lab.compound("DME").name == "DME"


@pytest.mark.parametrize(
    ("name", "details"),
    [
        ("toluene", {"cas": "7732-18-5"}),
        ("my solvent", {"cas": "7732-18-5", "formula": "C7H8"}),
        ("my solvent", {"cas": "7732-18-5", "inchikey": TOLUENE}),
    ],
)
def test_identifiers_of_another_compound_are_refused(lab, name, details):
    with pytest.raises(InputError, match=r"belongs? to (water|toluene)"):
        lab.add_compound(name, **details)


def test_a_second_cas_number_of_a_substance_is_accepted(lab):
    added = lab.add_compound("1,2-propanediol", cas="4254-16-4", inchikey="DNIAPMSPPWPWGF-UHFFFAOYSA-N")
    assert lab.compound("4254-16-4") == lab.compound("57-55-6") == added


def test_a_stored_compound_gains_identifiers_and_names(no_library, any_lab, tmp_path):
    import_paper(any_lab, tmp_path, 842, substance("toluene", sStandardInChIKey=TOLUENE))
    any_lab.add_compound("toluene", cas="108-88-3", inchikey=TOLUENE, synonyms=["bottle 7"])
    assert densities(any_lab, "108-88-3") == densities(any_lab, "bottle 7") == [842]
    with pytest.raises(InputError, match="has the CAS number 108-88-3"):
        any_lab.add_compound("toluene", cas="7732-18-5", inchikey=TOLUENE)


def test_an_older_database_gains_the_librarys_identity(tmp_path, monkeypatch, _empty_folder):
    with monkeypatch.context() as patch:
        patch.setenv("THERMODB_LIBRARY", _empty_folder)
        with thermodb.create(tmp_path / "old.sqlite") as old:
            import_paper(old, tmp_path, 899, substance("methyl ethanoate", **METHYL_ACETATE))
            assert old.add_compound("MTBE", formula="C5H12O", family="fuel").cas is None
    library = write_subset(
        tmp_path / "library", ["methyl acetate", "methyl tert-butyl ether"], "1 a", ["none"]
    )
    monkeypatch.setenv("THERMODB_LIBRARY", str(library))
    thermodb.upgrade(tmp_path / "old.sqlite")
    with thermodb.connect(tmp_path / "old.sqlite") as lab:
        ester, ether = lab.compound("79-20-9"), lab.compound("methyl tert-butyl ether")
        assert (ester.name, ester.family, densities(lab, "methyl ethanoate")) == (
            "methyl acetate",
            "ester",
            [899],
        )
        assert (ether.name, ether.family, ether.cas) == ("MTBE", "fuel", "1634-04-4")
        import_paper(lab, tmp_path, 898, substance("methyl ethanoate", **METHYL_ACETATE))
        import_paper(lab, tmp_path, 712, substance("an ether", sStandardInChIKey=ether.inchikey))
        assert (densities(lab, ester), densities(lab, "MTBE")) == ([898, 899], [712])


def test_to_thermo_needs_no_cas_number(either_way, lab):
    import thermo

    lab.add_compound("toluene", formula="C7H8", inchikey=TOLUENE)
    lab.import_files(HERE / "toluene-heptane.csv", components=["toluene", "heptane"])
    lab.fit("redlich_kister", "excess_molar_volume", ["toluene", "heptane"], save=True)
    mixture = lab.to_thermo(thermo.Mixture(["toluene", "heptane"], zs=[0.5, 0.5], T=298.15))
    assert (mixture.Vml - sum(mixture.Vmls) / 2) * 1e6 == pytest.approx(0.140, abs=0.002)
