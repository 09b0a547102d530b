"""The laws that every phase equilibrium obeys, on seeded draws from the library.

A law returns early where its reference is refused. `test_law` sees that most draws get further.
"""

import random
from typing import NamedTuple

import numpy as np
import pint
import pytest

import thermodb

# Their pairs have NRTL, UNIQUAC, Wilson and predicted sets, with both vapours, and some of them split.
LIQUIDS = [
    *("water", "methanol", "ethanol", "2-propanol", "1-butanol", "acetone", "ethyl acetate"),
    *("heptane", "cyclohexane", "toluene", "acetonitrile", "tetrahydrofuran"),
]
DRAWS = 5
TRACE = 1e-13
KPA = pint.get_application_registry().kPa
REFUSALS = (thermodb.NoDataError, thermodb.OutOfRangeError)


class Draw(NamedTuple):
    names: list[str]  # three
    x: float
    T: float
    kPa: float
    at_T: bool
    given: str
    extrapolate: bool

    @property
    def pair(self):
        return {self.names[0]: self.x, self.names[1]: 1 - self.x}

    @property
    def ternary(self):
        return {name: 0.8 * x for name, x in self.pair.items()} | {self.names[2]: 0.2}

    @property
    def state(self):
        return {"T": self.T} if self.at_T else {"p": f"{self.kPa} kPa"}

    def solve(self, db, mixture, **state):
        return db.equilibrium(mixture, extrapolate=self.extrapolate, **(state or self.state))

    def attempt(self, db, mixture, **state):
        try:
            return self.solve(db, mixture, **state)
        except REFUSALS:
            return None


def drawn(generator, names, extrapolate):
    T = generator.uniform(240, 480) if extrapolate else generator.uniform(280, 400)
    kPa = 10 ** generator.uniform(0, 3.3) if extrapolate else 10 ** generator.uniform(1, 2.5)
    given = generator.choice(["liquid", "vapor"])
    return Draw(names, generator.uniform(0.02, 0.98), T, kPa, generator.random() < 0.5, given, extrapolate)


def numbers(e, rows):
    """The values and uncertainties of a result, with these rows of its compositions."""
    u = e.uncertainty
    values = [e.T.m, e.p.m, e.vapor_fraction, *e.x[rows], *e.y[rows]]
    return np.array(values), np.array([u["T"].m, u["p"].m, u["vapor_fraction"], *u["x"][rows], *u["y"][rows]])


def assert_same(actual, expected):
    assert actual[0] == pytest.approx(expected[0], rel=1e-5, abs=1e-7, nan_ok=True)
    assert actual[1] == pytest.approx(expected[1], rel=1e-3, abs=1e-6, nan_ok=True)


def pure_ends(db, draw):
    solvent, solute, _ = draw.names
    mixture = {solute: TRACE, solvent: None}
    e, pure = draw.attempt(db, mixture), draw._replace(extrapolate=True).attempt(db, {solvent: 1})
    if not (e and pure):
        return False
    assert (e.T.m, e.p.m) == pytest.approx((pure.T.m, pure.p.m), rel=1e-4)
    r = db.calculate("vapor_pressure", solvent, T=e.T, extrapolate=True)
    if any("is continued beyond" in warning or "is known only at" in warning for warning in pure.warnings):
        # Near its range the evaluated curve is continued, as in the sets' fits. `calculate` predicts there.
        at_T = db.equilibrium({solvent: 1}, T=e.T, extrapolate=True)
        assert abs(e.p - r.value) < 2 * np.hypot(at_T.uncertainty["p"], r.uncertainty)
    else:
        assert e.p.m == pytest.approx(r.value.m_as("kPa"), rel=1e-4)
    gamma = db.calculate("activity_coefficient", mixture, T=e.T, component=solvent, extrapolate=True)
    assert (gamma.value.m, gamma.uncertainty.m) == pytest.approx((1, 0), abs=1e-6)
    return True


def order_of_components(db, draw):
    answered = False
    for mixture in (draw.pair, draw.ternary):
        state, rows = draw.state | {"given": draw.given}, np.arange(len(mixture))
        e, other = (draw.attempt(db, dict(order(mixture.items())), **state) for order in (list, reversed))
        assert (e is None) == (other is None)
        if e:
            assert_same(numbers(other, rows[::-1]), numbers(e, rows))
            assert (other.model, other.evidence, other.suspect) == (e.model, e.evidence, e.suspect)
            answered = True
    return answered


def trace_of_a_third(db, draw):
    """The third may bring a limit of its own, or lack a set; it may not change a value."""
    state, third = draw.state | {"given": draw.given}, draw.names[2]
    if not (e := draw.attempt(db, draw.pair, **state)):
        return False
    # In a vapour, far less of a heavy compound is enough to condense first.
    for trace in (0.0, TRACE if draw.given == "liquid" else TRACE**3):
        try:
            other = draw.solve(db, {third: trace} | draw.pair, **state)
        except REFUSALS as error:
            limits = str(error).partition(": ")[2]
            assert trace and (third in limits or isinstance(error, thermodb.NoDataError))
            return False
        assert_same(numbers(other, [1, 2]), numbers(e, [0, 1]))
        assert (other.model, other.vapor) == (e.model, e.vapor)
    return True


def largest_step(function, low, high):
    """Of a logarithm, once the roughest stretch of the line has shrunk to a millionth."""
    for _ in range(5):
        at = np.linspace(low, high, 65)
        changes = np.diff(np.log(function(at)))
        n = np.abs(np.diff(changes)).argmax()
        low, high = at[n], at[n + 2]
    return np.abs(changes).max()


def no_step(db, draw):
    first, second, third = draw.names
    lines = [
        (lambda T: draw.solve(db, draw.pair, T=T).p.m, draw.T - 40, draw.T + 40),
        (lambda kPa: draw.solve(db, draw.pair, p=kPa * KPA).T.m, draw.kPa / 3, draw.kPa),
        (lambda x: draw.solve(db, {first: x, second: None}, T=draw.T).p.m, 0.01, 0.99),
        (lambda x: draw.solve(db, {first: 0.5, third: x, second: None}, T=draw.T).p.m, 0.001, 0.499),
    ]
    answered = False
    for line in lines:
        try:
            step = largest_step(*line)
        except REFUSALS:
            continue
        assert step < 1e-5
        answered = True
    return answered


def arrays_as_scalars(db, draw):
    first, second, _ = draw.names
    x, T = np.array([draw.x, 0.5, 1 - draw.x, 1.0]), draw.T + np.array([0.0, -35.0, 35.0, 0.0])
    kPa = draw.kPa * np.array([1.0, 0.2, 2.0, 1.0])

    def attempt(which):
        state = {"T": T[which]} if draw.at_T else {"p": kPa[which] * KPA}
        return draw.attempt(db, {first: x[which], second: None}, given=draw.given, **state)

    scalars = {n: e for n in range(len(x)) if (e := attempt(n))}
    if scalars:
        together = numbers(attempt(list(scalars)), [0, 1])
        for column, e in enumerate(scalars.values()):
            assert_same([array[:, column] for array in together], numbers(e, [0, 1]))
    return bool(scalars)


def flash_and_bubble_points(db, draw):
    """Between its dew and bubble points a feed gives a liquid that boils there, to the same vapour."""
    ends = [draw.attempt(db, draw.pair, T=draw.T, given=given) for given in ("vapor", "liquid")]
    if not all(ends):
        return False
    dew, bubble = ends
    assert dew.p.m <= bubble.p.m * (1 + 1e-8)
    if dew.p.m > bubble.p.m * (1 - 1e-6):  # an azeotrope has no state between them
        return False
    flash = draw.solve(db, draw.pair, T=draw.T, p=(dew.p + bubble.p) / 2)
    assert flash.x + flash.vapor_fraction * (flash.y - flash.x) == pytest.approx([draw.x, 1 - draw.x])
    again = draw.solve(db, dict(zip(draw.pair, flash.x, strict=True)), T=draw.T)
    assert (again.p.m, *again.y) == pytest.approx((flash.p.m, *flash.y), rel=1e-5, abs=1e-9)
    return True


def split_and_flash(db, draw):
    try:
        split = db.liquid_split(list(draw.pair), T=draw.T, extrapolate=draw.extrapolate)
    except REFUSALS:
        return False
    gaps = split[["x_1", "y_1"]].to_numpy(dtype=float)
    x = np.append(np.linspace(0.05, 0.95, 7), gaps.mean(axis=1))
    first, second, third = draw.names
    if not (e := draw.attempt(db, {first: x, second: None}, T=draw.T, p="100 MPa")):
        return False
    if not len(gaps):
        assert e.liquids is None
        return True
    expected = [next((gap for gap in gaps if gap[0] < feed < gap[1]), [np.nan] * 2) for feed in x]
    assert e.liquids[:, 0] == pytest.approx(np.transpose(expected), rel=1e-6, nan_ok=True)
    # A ternary's split is found by another method.
    if traced := draw.attempt(db, {first: x[-1], third: TRACE, second: None}, T=draw.T, p="100 MPa"):
        assert traced.liquids[:, 0] == pytest.approx(gaps[-1], rel=1e-5)
    return True


LAWS = [
    pure_ends,
    order_of_components,
    trace_of_a_third,
    no_step,
    arrays_as_scalars,
    flash_and_bubble_points,
    split_and_flash,
]


@pytest.mark.filterwarnings("ignore:The result is suspect")
@pytest.mark.parametrize("extrapolate", [False, True])
@pytest.mark.parametrize("law", LAWS)
def test_law(db, law, extrapolate):
    generator = random.Random(f"{law.__name__} {extrapolate}")
    answered = [law(db, drawn(generator, generator.sample(LIQUIDS, 3), extrapolate)) for _ in range(DRAWS)]
    assert sum(answered) > DRAWS / 2


def test_the_uncertainty_of_two_boiling_liquids_ignores_their_order(db):
    # The pairs were fitted with different vapours.
    draw = Draw(["water", "butyl acetate", "tetrahydrofuran"], 0.167, 350.0, 87.0, False, "liquid", False)
    assert order_of_components(db, draw)
