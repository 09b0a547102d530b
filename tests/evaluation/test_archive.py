"""Real papers from NIST's archive, where it is at hand."""

import os
from contextlib import ExitStack

import pytest

import thermodb
from tests.nist import nist_files

COPIES = {"j.fluid.2018.04.007": 303.15, "j.jct.2011.06.020": 318.15, "je034225b": 571.15}
BENZENE = ("je8009336", "je900468u")
OTHERS = ("j.fluid.2010.07.011", "j.jct.2011.01.014", "je050020m", "j.jct.2009.06.001")


@pytest.fixture(scope="module")
def nist(tmp_path_factory):
    folder = tmp_path_factory.mktemp("lab")
    with pytest.MonkeyPatch.context() as patch, ExitStack() as stack:
        patch.setenv("THERMODB_LIBRARY", os.fspath(tmp_path_factory.mktemp("empty")))
        database = stack.enter_context(thermodb.create(folder / "nist.sqlite"))
        database.import_files(nist_files(folder, *COPIES, *BENZENE, *OTHERS))
        yield database


@pytest.mark.parametrize(("source", "T"), COPIES.items())
def test_the_known_copied_isotherms_are_found(nist, source, T):
    copies = nist.audit(source).query("check == 'copied_isotherm' and source == @source")
    assert set(copies["T_K"]) == {T}


def test_sound_papers_are_clean(nist):
    assert nist.audit([*BENZENE, "j.fluid.2010.07.011"]).empty


def test_the_kirkwood_factor_takes_up_an_imported_excess_volume(no_library, lab, nist):
    half = {"1-butanol": 0.5, "hexylamine": None}
    without, with_it = (one.calculate("kirkwood_factor", half, T=298.15) for one in (lab, nist))
    assert "j.fluid.2010.07.011" in with_it.sources
    assert not any("V^E = 0" in note for note in with_it.notes)
    # g_K is proportional to the molar volume.
    points = nist.points("excess_molar_volume", list(half), T=298.15, source="j.fluid.2010.07.011")
    excess = points["value"][(points["x_1"] - 0.5).abs().idxmin()]
    ideal = sum(lab.calculate("molar_volume", name, T=298.15).value.m for name in half) / 2
    assert with_it.value.m / without.value.m - 1 == pytest.approx(excess / ideal, rel=0.03)
    assert with_it.uncertainty.m > 0


def test_laboratories_agree_on_benzene_and_cyclohexane(nist):
    summary = nist.compare("density", ["benzene", "cyclohexane"], p="1 atm").summary.set_index("source")
    assert (summary.loc[list(BENZENE), "compared"] >= 10).all()
    assert (summary.loc[list(BENZENE), "aad_percent"] < 0.06).all()


def test_nists_edition_of_a_curated_paper_confirms_nothing(nist):
    found = nist.compare("relative_permittivity", ["1-butanol", "hexylamine"], T=298.15)
    assert set(found["source"]) == {"hevia2018", "j.fluid.2018.04.007"}
    assert set(found["n_sources"][found["x_1"].between(0.01, 0.99)]) == {0}


@pytest.mark.parametrize(
    ("property", "system", "source", "T", "p", "x"),
    [
        (
            "excess_molar_volume",
            ["water", "2-hydroxyethylammonium acetate"],
            "j.jct.2011.01.014",
            (313.15,) * 2,
            0.1,
            (0.8, 0.9),
        ),
        ("density", ["decane", "carbon dioxide"], "je050020m", (313.0, 323.5), 2.0, (0.9449,) * 2),
    ],
)
def test_a_fit_stays_between_neighbouring_points(nist, property, system, source, T, p, x):
    points = nist.points(property, system, source=source, T=T, p=(f"{0.95 * p} MPa", f"{1.05 * p} MPa"))
    around = points["value"][points["x_1"].between(x[0] - 0.001, x[1] + 0.001)]
    assert len(around) == 2
    state = {system[0]: sum(x) / 2, system[1]: None}
    assert (
        around.min()
        < nist.calculate(property, state, T=sum(T) / 2, p=f"{1.01 * p} MPa").value.m
        < around.max()
    )


def test_enthalpies_for_a_mole_of_solute_are_flagged(nist):
    found = nist.audit("j.jct.2009.06.001")
    assert set(zip(found["check"], found["property"], strict=True)) == {
        ("unit_slip", "excess_molar_enthalpy")
    }
