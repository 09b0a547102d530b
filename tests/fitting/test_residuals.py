"""Each kind of data gives no residual for the liquid that made it. thermo's NRTL makes the data."""

from types import SimpleNamespace

import numpy as np
import pytest
import thermo
from scipy.optimize import fsolve
from scipy.special import expit

from thermodb.fitting.equilibria import (
    KINDS,
    ActivityCoefficients,
    BubblePressures,
    ExcessEnthalpies,
    Splits,
    Targets,
    VaporFractions,
)
from thermodb.fitting.residuals import deviations
from thermodb.models.activity.nrtl import MODEL

B12, B21, ALPHA = 500.0, 700.0, 0.2  # far enough from ideal to split
T, X = np.array([300.0, 320.0, 340.0]), np.array([0.02, 0.5, 0.97])
SATURATION = np.array([[2e4, 5e4, 9e4], [4e3, 1e4, 3e4]])


def reference(T, x1):
    return thermo.NRTL(T=T, xs=[x1, 1 - x1], tau_bs=[[0, B12], [B21, 0]], alpha_cs=[[0, ALPHA], [ALPHA, 0]])


def gammas(T, X):
    return np.transpose([reference(*state).gammas() for state in zip(T, X, strict=True)])


def split(T):
    def unequal(logits):
        x = expit(logits)
        activities = gammas([T, T], x) * [x, 1 - x]
        return np.log(activities[:, 0] / activities[:, 1])

    return fsolve(unequal, [-4.0, 4.0], xtol=1e-13)


@pytest.fixture(scope="module")
def kinds():
    partial = gammas(T, X) * [X, 1 - X] * SATURATION
    p = partial.sum(axis=0)
    y = partial[0] / p
    boiling = SimpleNamespace(T=T, x=X, p=p, y=y, vapor=y, saturation=SATURATION, doubt=0.01, u_p=0.0)
    lean, rich = np.transpose([split(at) for at in T])
    assert (rich - lean > 2).all()
    enthalpies = np.array([reference(*state).HE() for state in zip(T, X, strict=True)])
    return [
        BubblePressures.of(boiling, 1.0, 0),
        VaporFractions.of(boiling, 1.0, 0),
        ExcessEnthalpies.of(T, X, enthalpies, 1),
        *(ActivityCoefficients.at_infinite_dilution(T, n, gammas(T, [n] * 3)[n], 2) for n in (0, 1)),
        *(Splits.of(T, lean, rich, np.arange(3), n) for n in (0, 1)),
    ]


def test_every_kind_is_followed_alone_and_among_the_others(kinds):
    assert {type(rows) for rows in kinds} == set(KINDS.values())
    true_and_wrong = MODEL.binary({"b12": np.array([[B12], [B12 / 2]]), "b21": B21, "alpha": ALPHA})
    joined = Targets.joined(kinds)
    for rows in (*kinds, joined.take(np.random.default_rng(0).permutation(len(joined)))):
        true, wrong = deviations(rows, true_and_wrong) / rows.errors.scatter
        assert np.abs(true).max() < 1e-7 and np.abs(wrong).max() > 1
