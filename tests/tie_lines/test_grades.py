import numpy as np
import pytest

from tests.evaluation.papers import PAIR
from tests.tie_lines.papers import X, bubble, isobar, isotherm, pure, served, sets_of

NEAR_ENDS = np.array([0.005, 0.01, 0.02, *X, 0.98, 0.99, 0.995])


def test_grades_follow_the_tests_that_a_series_passes(store):
    lab = store(
        pure=pure(),
        sound=[*isotherm(), *isobar()],
        no_vapour=isotherm(320, spoil=lambda x, p, y: (x, p, None)),
        bad_gauge=isotherm(325, spoil=lambda x, p, y: (x, 1.04 * p, y)),
        bad_analysis=isotherm(335, spoil=lambda x, p, y: (x, p, y + 0.25 * y * (1 - y))),
        short=isotherm(340, X[:3]),
    )
    lines = lab.tie_lines(PAIR)
    grades, notes = (lines.groupby("source")[column].min() for column in ("grade", "note"))
    assert (grades["sound"], grades["no_vapour"]) == (1.0, 0.5)
    assert 0.22 < grades["bad_gauge"] < 0.4 and "ends off by" in notes["bad_gauge"]
    assert grades["bad_analysis"] < 0.4 and "area test off by" in notes["bad_analysis"]
    assert np.isnan(grades["short"]) and set(lines.status) == {"ok"}


def test_a_gauge_that_is_off_by_four_times_the_limit_gets_a_quarter(store):
    """The limit is 1 %, in Kang et al. (2010). The points must come near the ends for so close a bar: from
    x = 0.04, the usual scatter of 0.5 % leaves an extrapolated end uncertain by more than 1 %.
    """
    lab = store(pure=pure(), bad_gauge=isotherm(325, NEAR_ENDS, spoil=lambda x, p, y: (x, 1.04 * p, y)))
    assert lab.tie_lines(PAIR).grade.min() == pytest.approx(0.25, abs=0.03)


@pytest.mark.parametrize(
    ("spoil", "finding"),
    [
        (lambda x, p, y: (1 - x, p, 1 - y), "swapped_components"),
        (lambda x, p, y: (1 - x, p, None), "swapped_components"),
        (lambda x, p, y: (x, p, 1 - y), "swapped_components"),
        (lambda x, p, y: (y, p, x), "swapped_phases"),
    ],
)
def test_a_swapped_table_is_flagged_and_not_fitted(store, spoil, finding):
    lab = store(pure=pure(), swapped=isotherm(spoil=spoil))
    lines = lab.tie_lines(PAIR)
    assert set(lines.status) == {"suspect"} and lines.note.str.contains(finding, na=False).all()
    assert finding in set(lab.audit(source="swapped")["check"])
    assert not sets_of(lab)


@pytest.mark.parametrize(
    "spoil",
    [lambda x, p, y: (x, p * (1 + 0.1 * (x == X[6])), y), lambda x, p, y: (x, p, y + 0.1 * (x == X[6]))],
)
def test_a_misprint_is_flagged_alone(store, spoil):
    lab = store(pure=pure(), a=isotherm(spoil=spoil))
    lines = lab.tie_lines(PAIR)
    assert lines.x_1[lines.status == "suspect"].tolist() == [X[6]]
    assert served(lab, 330, X[6]) == pytest.approx(bubble(330, X[6])[0], rel=2e-3)


def test_grades_and_sets_are_stored_and_follow_the_vapour_pressures(no_library, any_lab, write):
    any_lab.import_files(write(a=isotherm()))
    any_lab.evaluate()
    assert any_lab.tie_lines(PAIR).grade.isna().all() and not sets_of(any_lab)
    any_lab.import_files(write(pure=pure()))
    any_lab.evaluate()
    assert not any_lab._engine.evaluations.outdated
    assert set(any_lab.tie_lines(PAIR).grade) == {1.0} and sets_of(any_lab)["nrtl"].status == "validated"
    any_lab.remove_source("pure")
    assert any_lab.tie_lines(PAIR).grade.isna().all() and not sets_of(any_lab)
