"""The activity models against the laws of thermodynamics, and against thermo's."""

from itertools import combinations

import numpy as np
import pytest
import thermo
from chemicals.virial import BVirial_Tsonopoulos

from tests.equilibria.made import IONIC, activity_set
from thermodb.models.activity import split, vapor
from thermodb.models.activity.liquid import Liquid
from thermodb.models.constants import R, critical_point
from thermodb.models.registry import ACTIVITY_MODELS, FORMS
from thermodb.models.steps import run

each_model = pytest.mark.parametrize("model", ACTIVITY_MODELS)
SIZES = [(2.1055, 1.972), (0.92, 1.4), (3.1878, 2.4), (4.4998, 3.856)]
X, T = np.array([0.1, 0.2, 0.3, 0.4]), 330.0


def liquid_of(model, size):
    rng, activity, pairs = np.random.default_rng(size), ACTIVITY_MODELS[model], {}
    for i, j in combinations(range(size), 2):
        scales = zip(activity.terms, (0.5, 200.0, 0.05), strict=True)
        pairs[i, j] = {letter + ij: rng.normal() * scale for letter, scale in scales for ij in ("12", "21")}
        pairs[i, j] |= dict(zip(("r1", "q1", "r2", "q2"), SIZES[i] + SIZES[j], strict=True))
        pairs[i, j]["alpha"] = rng.uniform(0.2, 0.47)
    return Liquid(activity, pairs, size)


def matrix(liquid, upper, lower):
    found = np.zeros((liquid.size, liquid.size))
    for (i, j), values in liquid.pairs.items():
        found[i, j], found[j, i] = values[upper], values[lower]
    return found.tolist()


@each_model
@pytest.mark.parametrize("size", [2, 3, 4])
def test_agrees_with_thermo(model, size):
    liquid, x = liquid_of(model, size), (X[:size] / X[:size].sum()).tolist()
    a, b, c = (matrix(liquid, f"{letter}12", f"{letter}21") for letter in liquid.model.terms)
    r, q = map(list, zip(*SIZES[:size], strict=True))
    theirs = {
        "nrtl": lambda: thermo.NRTL(
            T=T, xs=x, tau_as=a, tau_bs=b, tau_es=c, alpha_cs=matrix(liquid, "alpha", "alpha")
        ),
        "uniquac": lambda: thermo.UNIQUAC(T=T, xs=x, rs=r, qs=q, tau_as=a, tau_bs=b, tau_cs=c),
        "wilson": lambda: thermo.Wilson(T=T, xs=x, lambda_as=a, lambda_bs=b, lambda_cs=c),
    }[model]()
    assert np.exp(liquid.ln_gamma(T, x)) == pytest.approx(theirs.gammas(), rel=1e-11)
    assert liquid.gibbs(T, x) == pytest.approx(theirs.GE(), rel=1e-9)
    assert liquid.enthalpy(T, x) == pytest.approx(theirs.HE(), rel=1e-9)


@each_model
def test_gibbs_duhem(model):
    liquid, step = liquid_of(model, 4), 1e-5 * np.array([1.0, -3.0, 0.5, 1.5])
    change = liquid.ln_gamma(T, X + step) - liquid.ln_gamma(T, X - step)
    assert abs(X @ change) < 1e-7 * np.abs(change).max()
    assert X @ liquid.ln_gamma(T, X) * R * T == pytest.approx(liquid.gibbs(T, X))


@each_model
def test_gibbs_helmholtz(model):
    liquid = liquid_of(model, 4)
    slope = (liquid.gibbs(T + 0.01, X) / (T + 0.01) - liquid.gibbs(T - 0.01, X) / (T - 0.01)) / 0.02
    assert liquid.enthalpy(T, X) == pytest.approx(-T * T * slope, rel=1e-6)


@each_model
def test_swapped_components(model):
    liquid = liquid_of(model, 2)
    other = liquid.model.binary(FORMS[model].reorder(liquid.pairs[0, 1], (1, 0)))
    reversed_pair = Liquid(liquid.model, {(1, 0): liquid.pairs[0, 1]}, 2)
    for one in (other, reversed_pair):
        assert one.ln_gamma(T, [0.7, 0.3])[::-1] == pytest.approx(liquid.ln_gamma(T, [0.3, 0.7]))
    assert other.ln_gamma(T, [0.3, 0.7]) != pytest.approx(liquid.ln_gamma(T, [0.3, 0.7]))


@each_model
def test_pure_limits_and_absent_components(model):
    liquid = liquid_of(model, 3)
    assert np.diag(liquid.ln_gamma(T, np.eye(3))) == pytest.approx(0, abs=1e-13)
    assert liquid.gibbs(T, np.eye(3)) == pytest.approx(0, abs=1e-9)
    pair = liquid.model.binary(liquid.pairs[0, 2])
    assert liquid.ln_gamma(T, [0.4, 0.0, 0.6])[::2] == pytest.approx(pair.ln_gamma(T, [0.4, 0.6]))


@each_model
def test_many_parameter_vectors_at_once(model):
    values, x = liquid_of(model, 2).pairs[0, 1], np.linspace(0, 1, 5)
    many = ACTIVITY_MODELS[model].binary(values | {"b12": np.array([[values["b12"]], [0.0]])})
    one = ACTIVITY_MODELS[model].binary(values | {"b12": 0.0})
    assert many.ln_gamma(T + x, [x, 1 - x])[:, 1] == pytest.approx(one.ln_gamma(T + x, [x, 1 - x]))


@each_model
def test_the_exported_steps_give_the_same(db, model):
    names = FORMS[model].parameters[2]
    values = {name: value for name, value in liquid_of(model, 2).pairs[0, 1].items() if name in names}
    stored = activity_set([db.compound("ethanol"), db.compound("water")], model, values)
    found = run(
        tuple(FORMS[model].recipe(stored, {}).steps), stored.si | {"T": T, "x1": 0.3, "R": R, "kelvin": 1}
    )
    liquid = ACTIVITY_MODELS[model].binary(stored.si)
    gammas = [found["activity_coefficient_1"], found["activity_coefficient_2"]]
    assert gammas == pytest.approx(np.exp(liquid.ln_gamma(T, [0.3, 0.7])))
    assert found["excess_molar_gibbs_energy"] == pytest.approx(liquid.gibbs(T, [0.3, 0.7]))


def test_a_regular_solution_splits_below_its_critical_point():
    # With alpha = 0, G^E/RT = A x1 x2. It splits from A = 2 on, where ln(x1/x2) = A (x1 - x2).
    liquid, A = (
        ACTIVITY_MODELS["nrtl"].binary({"b12": 600.0, "alpha": 0.0}),
        np.array([1.99, 2.01, 2.5, 12.0]),
    )
    assert split.splits(liquid, 600 / A).tolist() == [False, True, True, True]
    for near in (None, (-1.0, 4.0)):
        lean, rich = split.coexisting(liquid, 600 / A, near)
        assert np.isnan(lean[0])
        assert rich[1:] == pytest.approx(A[1:] * np.tanh(rich[1:] / 2), rel=1e-6)
        assert lean[1:] == pytest.approx(-rich[1:], rel=1e-5)
        assert rich[1] > 0.2


def test_sizes_are_those_of_the_literature(db):
    # Abrams and Prausnitz give the same for water and benzene.
    sizes = ACTIVITY_MODELS["uniquac"].constants([db.compound("water"), db.compound("benzene")])
    assert sizes == pytest.approx({"r1": 0.92, "q1": 1.40, "r2": 3.19, "q2": 2.40}, abs=0.005)
    assert ACTIVITY_MODELS["uniquac"].constants([db.compound("water"), db.compound(IONIC)]) is None


def test_the_virial_vapor_agrees_with_chemicals(db):
    compounds = (db.compound("benzene"), db.compound("hexane"))
    Tc, pc, omega = critical_point(compounds[0])
    pure = vapor.Vapor("virial", compounds).correction(400.0, 1e5, np.array([1.0, 0.0]), [3.5e5, 0.0])[0]
    volume = 78.11e-3 / 760  # the liquid's at 400 K, within 2 %
    expected = (BVirial_Tsonopoulos(400.0, Tc, pc, omega) - volume) * (1e5 - 3.5e5) / (R * 400.0)
    assert np.log(pure) == pytest.approx(expected, rel=0.005)


@pytest.mark.parametrize(
    ("name", "problem"),
    [
        ("acetic acid", "associates"),
        ("formic acid", "associates"),
        ("trifluoroacetic acid", "associates"),
        ("hydrogen fluoride", "associates"),
        ("sodium chloride", "is a salt"),
        ("ethyl acetate", None),
        ("acetamide", None),
        ("ethylene glycol", None),
        (IONIC, None),
    ],
)
def test_what_the_vapor_cannot_describe(db, name, problem):
    found = vapor.obstacle([db.compound("water"), db.compound(name)])
    assert problem in found if problem else found is None
