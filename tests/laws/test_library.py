"""The laws of `calculate`, on seeded draws from the whole library. Half of the draws may extrapolate.

`python -m scripts.benchmarks.laws` makes a larger sweep, and explains each law.
"""

import pytest

from scripts.benchmarks.laws import LAWS, sweep

SEED, DRAWS = 2, 20


@pytest.mark.parametrize("law", LAWS)
def test_the_law_holds(db, law):
    outcomes = list(sweep(db, law, SEED, DRAWS))
    assert [f"{outcome.question}: {outcome.detail}" for outcome in outcomes if outcome.miss] == []
    assert len(outcomes) >= DRAWS / 3
    assert {outcome.question.extrapolate for outcome in outcomes} == {False, True}
