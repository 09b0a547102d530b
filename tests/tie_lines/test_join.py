import numpy as np
import pytest

from tests.evaluation.papers import HEAVY, LIGHT, MASSES, PAIR, THIRD
from tests.nist import nist_files
from tests.tie_lines.papers import LIQUIDS, X, branch, bubble, isobar, isotherm, measured, split
from thermodb import InputError

AT_1_ATM, AT_300 = ("Pressure, kPa", 101.325), ("Temperature, K", 300.0)
BOILS = "Boiling temperature at pressure P, K"


def test_a_file_of_the_archive_gives_its_34_tie_lines(no_library, lab, tmp_path):
    lab.import_files(nist_files(tmp_path, "je5007373"))
    lines = lab.tie_lines(["acetone", "methanol"], source="je5007373")
    assert len(lines.dropna(subset=["T_K", "p_MPa", "x_1", "y_1"])) == len(lines) == 34
    assert lines.loc[1, ["T_K", "p_MPa", "x_1", "y_1"]].tolist() == pytest.approx(
        [337.05, 0.1013, 0.03, 0.068]
    )
    assert len(lab.tie_lines(["acetone", "methanol"], T=(328, 332))) == 24


def test_blocks_join_in_the_callers_order_and_filters_match_measured_values(store):
    lab = store(a=[*isotherm(), *isobar()])
    lines = lab.tie_lines([HEAVY, LIGHT])
    assert len(lines) == 2 * len(X)
    for line in lines.itertuples():
        assert (line.p_MPa * 1e3, line.y_2) == pytest.approx(bubble(line.T_K, line.x_2), rel=1e-5)
    assert len(lab.tie_lines(PAIR, T=330)) == len(lab.tie_lines(PAIR, p="1 atm")) == len(X)
    assert len(lab.tie_lines(PAIR, T=(355, 380))) == (lines.T_K > 355).sum() > 0
    assert lab.tie_lines(PAIR, kind="lle").empty


def test_rows_join_by_their_state_and_never_across_papers(store):
    in_w = [("Mass fraction", LIGHT, "Liquid")]
    vapour = measured("Mass fraction", AT_1_ATM, in_w, [(0.6, 0.8), (0.2, 0.5)], phase="Gas", of=LIGHT)
    boiling = measured(BOILS, AT_1_ATM, in_w, [(0.2, 360), (0.4, 355), (0.6, 352)])
    lab = store(a=[boiling, vapour], b=boiling)

    def by_mole(w):
        return w / MASSES[LIGHT] / (w / MASSES[LIGHT] + (1 - w) / MASSES[HEAVY])

    lines = lab.tie_lines(PAIR, source="a")
    assert lines.T_K.tolist() == [360, 355, 352]
    np.testing.assert_allclose(
        lines[["x_1", "y_1"]].T, by_mole(np.array([[0.2, 0.4, 0.6], [0.5, np.nan, 0.8]])), 1e-4
    )
    assert lab.tie_lines(PAIR, source="b").y_1.isna().all()


def test_a_ternary_over_three_blocks_gives_its_edge_to_the_binary(store):
    three, in_x = (LIGHT, HEAVY, THIRD), [("Mole fraction", name, "Liquid") for name in PAIR]
    blocks = [measured(BOILS, AT_1_ATM, in_x, [(0.2, 0.3, 370), (0.4, 0.6, 355)], compounds=three)]
    for name, y in ((LIGHT, (0.5, 0.7)), (HEAVY, (0.4, 0.3))):
        rows = [(0.2, 0.3, y[0]), (0.4, 0.6, y[1])]
        blocks.append(measured("Mole fraction", AT_1_ATM, in_x, rows, phase="Gas", of=name, compounds=three))
    lab = store(a=blocks)
    first = lab.tie_lines([THIRD, LIGHT, HEAVY]).iloc[0]
    assert first.iloc[:8].tolist() == pytest.approx([370, 0.101325, 0.5, 0.2, 0.3, 0.1, 0.5, 0.4])
    assert lab.tie_lines(PAIR)[["T_K", "x_1"]].to_numpy().tolist() == [[355, 0.4]]


def test_two_branches_join_where_they_share_a_temperature(store):
    lines = store(a=[branch(0, [300, 310]), branch(1, [310, 320])]).tie_lines(PAIR, kind="lle")
    expected = [[300, split(300)[0], np.nan], [310, *split(310)], [320, split(320)[1], np.nan]]
    np.testing.assert_allclose(lines[["T_K", "x_1", "y_1"]], expected, 1e-5)


def test_two_ternary_solubility_curves_at_one_temperature_are_no_tie_lines(store):
    options = {"phases": LIQUIDS, "of": HEAVY, "compounds": (LIGHT, HEAVY, THIRD)}
    blocks = [
        measured("Mole fraction", AT_300, [("Mole fraction", LIGHT, phase)], [state], phase=phase, **options)
        for phase, state in zip(LIQUIDS, [(0.1, 0.8), (0.1, 0.05)], strict=True)
    ]
    lines = store(a=blocks).tie_lines([LIGHT, HEAVY, THIRD], kind="lle")
    assert lines.x_2.tolist() == [0.8, 0.05] and lines.y_1.isna().all()


def test_bad_arguments_are_named(db):
    with pytest.raises(InputError, match="two or three compounds"):
        db.tie_lines("benzene")
    with pytest.raises(InputError, match="kind"):
        db.tie_lines(["benzene", "hexane"], kind="solid")
