import pytest

from thermodb.core.records import Compound
from thermodb.models.constants import DEBYE, constant_of, critical_point


def evaluated(name, compound):
    return 1.0


def test_tabulated_constants_are_in_si(db):
    water, cyclohexane = db.compound("water"), db.compound("cyclohexane")
    assert critical_point(water)[:2] == pytest.approx((647.096, 22.064e6))  # IAPWS
    assert constant_of(water, "dipole_moment") == pytest.approx(1.85 * DEBYE, rel=0.01, abs=0)
    # Clapeyron's equation, with 2.68 kJ/mol and about 5.2 cm3/mol of fusion.
    assert constant_of(cyclohexane, "melting_slope") == pytest.approx(279.85 * 5.2e-6 / 2680, rel=0.1)


def test_a_tabulated_constant_comes_before_an_evaluated_one_even_if_it_is_zero(db):
    benzene, bare = db.compound("benzene"), Compound("unheard of")
    assert constant_of(benzene, "normal_boiling_temperature", evaluated) == pytest.approx(353.2, abs=0.1)
    assert constant_of(benzene, "dipole_moment", evaluated) == 0
    assert constant_of(bare, "normal_boiling_temperature", evaluated) == 1
    assert constant_of(bare, "normal_boiling_temperature") is critical_point(bare) is None


def test_an_evaluation_takes_only_its_own_critical_temperature(db):
    assert constant_of(db.compound("benzene"), "critical_temperature", lambda name, compound: None) is None
