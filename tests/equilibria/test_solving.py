"""Equilibria of invented sets, held against their own conditions and against other solvers."""

import json
import pickle
import warnings

import numpy as np
import pytest
import thermo
from scipy import optimize

import thermodb
from tests.equilibria.made import IONIC, PAIRS, PAPER
from thermodb.engine.equilibrium import numerics, solving
from thermodb.query.phase_tables import diagram

PAIR, SPLITTING = ["ethanol", "water"], ["1-butanol", "water"]
MIX = {"ethanol": 0.3, "water": None}
FOUR = {"ethanol": 0.2, "water": 0.4, "methanol": 0.1, "acetone": 0.3}


def gammas(names, T, x):
    """By thermo."""
    a, b, alpha = np.zeros((3, len(names), len(names)))
    for pair, models in PAIRS.items():
        if set(pair) <= set(names):
            (i, j), values = map(names.index, pair), models["nrtl"]
            a[i, j], a[j, i], b[i, j], b[j, i] = (values.get(n, 0.0) for n in ("a12", "a21", "b12", "b21"))
            alpha[i, j] = alpha[j, i] = values["alpha"]
    model = thermo.NRTL(T=T, xs=list(x), tau_as=a.tolist(), tau_bs=b.tolist(), alpha_cs=alpha.tolist())
    return np.array(model.gammas())


def partial_pressures(db, names, T, x):
    pure = [
        0 if n == IONIC else db.calculate("vapor_pressure", n, T=T, extrapolate=True).value.m_as("Pa")
        for n in names
    ]
    return np.asarray(x) * gammas(names, T, x) * pure


def assert_in_equilibrium(db, names, e):
    for liquid in [e.x] if e.liquids is None else e.liquids:
        assert partial_pressures(db, names, e.T.m, liquid) == pytest.approx(e.y * e.p.m_as("Pa"), rel=1e-8)
    assert [e.x.sum(), e.y.sum()] == pytest.approx([1, 1])


@pytest.mark.parametrize(
    "mixture", [{"ethanol": 0.3, "water": 0.7}, {"acetone": 0.4, "chloroform": 0.6}, FOUR]
)
@pytest.mark.parametrize("state", [{"T": 340}, {"p": "1 atm"}])
@pytest.mark.parametrize("given", ["liquid", "vapor"])
def test_bubble_and_dew_points(made, mixture, state, given):
    e = made.equilibrium(mixture, given=given, **state)
    assert_in_equilibrium(made, list(mixture), e)
    assert (e.x if given == "liquid" else e.y) == pytest.approx(list(mixture.values()))
    assert e.evidence == ("predicted" if len(mixture) > 2 else "measured")
    assert PAPER.key in e.sources and len(e.citations) == len(e.sources) > 1


@pytest.mark.parametrize("vapor", ["ideal", "virial"])
def test_the_dew_point_of_a_bubble_is_the_same_state(with_sets, vapor):
    db, x = with_sets(vapor=vapor), np.linspace(0, 1, 11)
    bubble = db.equilibrium({"ethanol": x, "water": None}, p="1.5 bar")
    assert bubble.vapor == vapor
    for state in ({"T": bubble.T}, {"p": "1.5 bar"}):
        dew = db.equilibrium({"ethanol": bubble.y[0], "water": None}, given="vapor", **state)
        assert dew.x[0] == pytest.approx(x, abs=1e-8)
        assert dew.T.m == pytest.approx(bubble.T.m) and dew.p.m == pytest.approx(150.0)
    # Whatever the vapour, the ends are the pure liquids'.
    for name, T in (("water", bubble.T[0]), ("ethanol", bubble.T[-1])):
        assert db.calculate("vapor_pressure", name, T=T).value.m == pytest.approx(150.0)


def test_the_order_of_the_components_is_the_callers(made):
    one = made.equilibrium(FOUR, p="1 atm")
    other = made.equilibrium(dict(reversed(FOUR.items())), p="1 atm")
    assert other.y[::-1] == pytest.approx(one.y)
    assert other.uncertainty["y"][::-1] == pytest.approx(one.uncertainty["y"], rel=1e-3)


def test_an_absent_component_needs_no_pairs(made):
    e = made.equilibrium({"ethanol": 0.3, "hexane": 0.0, "water": None}, T=350)
    assert e.y == pytest.approx(np.insert(made.equilibrium(MIX, T=350).y, 1, 0.0))


@pytest.mark.parametrize("feed", [{"ethanol": 0.3, "water": 0.7}, FOUR, {"1-butanol": 0.3, "water": 0.7}])
def test_a_flash_balances(made, feed):
    low, high = (made.equilibrium(feed, T=345, given=given).p for given in ("vapor", "liquid"))
    e = made.equilibrium(feed, T=345, p=low + (high - low) * np.array([-0.1, 1e-6, 0.2, 0.7, 1 - 1e-6, 1.1]))
    share, z = e.vapor_fraction, np.array(list(feed.values()))
    assert share[0] == 1 and share[-1] == 0 and (np.diff(share) < 0).all()
    assert np.isnan(e.x[:, 0]).all() and np.isnan(e.y[:, -1]).all()
    assert (
        pytest.approx(np.tile(z, (6, 1))) == (np.nan_to_num(e.x * (1 - share)) + np.nan_to_num(e.y * share)).T
    )
    for n in range(1, 5):
        assert partial_pressures(made, list(feed), 345, e.x[:, n]) == pytest.approx(
            e.y[:, n] * e.p.m_as("Pa")[n]
        )


def test_a_liquid_split_is_the_lowest_common_tangent(made):
    (row,) = made.liquid_split(SPLITTING, T=300).itertuples()
    lean, rich = (np.array(x) * gammas(SPLITTING, 300, x) for x in ([row.x_1, row.x_2], [row.y_1, row.y_2]))
    assert lean == pytest.approx(rich) and row.y_1 - row.x_1 > 0.3
    for x1 in np.linspace(0.001, 0.999, 60):
        x = np.array([x1, 1 - x1])
        assert x @ np.log(x * gammas(SPLITTING, 300, x) / lean) > -1e-9
    assert made.liquid_split(PAIR, T=300).empty
    cold = made.equilibrium({"1-butanol": 0.2, "water": None}, T=300, p="1 atm")
    assert cold.liquids[:, 0] == pytest.approx([row.x_1, row.y_1]) and cold.vapor_fraction == 0
    assert cold.uncertainty["liquids"][:, 0] == pytest.approx([row.u_x_1, row.u_y_1], rel=1e-3)


def test_each_of_two_gaps_has_its_row(with_sets):
    db = with_sets({tuple(SPLITTING): {"nrtl": {"a12": 2.74, "a21": 10.64, "alpha": 0.3}}})
    gaps = db.liquid_split(SPLITTING, T=[300, 310])
    assert gaps["T_K"].tolist() == [300, 300, 310, 310] and "two gaps" in " ".join(gaps.attrs["warnings"])
    feeds = {"1-butanol": gaps[["x_1", "y_1"]].mean(axis=1).to_numpy(), "water": None}
    flash = db.equilibrium(feeds, T=gaps["T_K"].to_numpy(), p="10 MPa")
    assert flash.liquids[:, 0] == pytest.approx(gaps[["x_1", "y_1"]].to_numpy().T)


@pytest.mark.parametrize("state", [{"T": 350}, {"p": "1 atm"}])
def test_a_bubble_point_inside_a_split_has_three_phases(made, state):
    one, other = (made.equilibrium({"1-butanol": x, "water": None}, **state) for x in (0.05, 0.35))
    assert_in_equilibrium(made, SPLITTING, one)
    assert (one.T.m, one.p.m) == pytest.approx((other.T.m, other.p.m))
    (row,) = made.azeotropes(SPLITTING, **state).itertuples()
    assert row.heterogeneous and (row.x_1, row.T_K) == pytest.approx((one.y[0], one.T.m))
    ternary = {"1-butanol": 0.15, "ethanol": 0.01, "water": None}
    e = made.equilibrium(ternary, **state)
    assert e.liquids is not None
    assert_in_equilibrium(made, list(ternary), e)


def test_a_dew_point_beside_a_split_is_the_stable_one(made):
    (row,) = made.azeotropes(SPLITTING, T=350).itertuples()
    e = made.equilibrium(
        {"1-butanol": row.x_1 + np.array([-0.005, 0.005]), "water": None}, T=350, given="vapor"
    )
    assert e.x[0, 0] < row.first_x_1 and e.x[0, 1] > row.second_x_1
    assert (e.p.m_as("MPa") < row.p_MPa).all()


def test_a_flash_with_three_phases_is_refused(made):
    feed = {"1-butanol": 0.15, "ethanol": 0.02, "water": None}
    with pytest.raises(thermodb.OutOfRangeError, match="three phases"):
        made.equilibrium(feed, T=350, p=made.equilibrium(feed, T=350).p * 0.999)


@pytest.mark.parametrize(
    ("names", "kind"), [(PAIR, "minimum-boiling"), (["acetone", "chloroform"], "maximum-boiling")]
)
def test_an_azeotrope_is_where_the_pressure_turns(made, names, kind):
    (row,) = made.azeotropes(names, T=350).itertuples()
    sign = -1 if kind == "minimum-boiling" else 1
    turn = optimize.minimize_scalar(
        lambda x: sign * partial_pressures(made, names, 350, [x, 1 - x]).sum(),
        bounds=(0, 1),
        options={"xatol": 1e-7},
    )
    assert (row.x_1, row.p_MPa) == pytest.approx((turn.x, sign * turn.fun / 1e6), rel=1e-5)
    assert row.kind == kind and not row.heterogeneous and row.u_x_1 > 0


def test_no_azeotrope_is_an_answer_with_sources(made):
    found = made.azeotropes(["methanol", "water"], p="1 atm")
    assert found.empty and "x_1" in found and PAPER.key in found.attrs["citations"]


def test_a_ternary_saddle(made):
    names = ["acetone", "chloroform", "methanol"]
    found = made.azeotropes(names, T=330)
    assert found["kind"].tolist() == ["maximum-boiling", "minimum-boiling", "minimum-boiling", "saddle"]
    for row in found.itertuples():
        x = np.array([row.x_1, row.x_2, row.x_3])
        assert partial_pressures(made, names, 330, x) == pytest.approx(x * row.p_MPa * 1e6, rel=1e-6)


def test_an_ionic_liquid_stays_in_the_liquid(made):
    mixture = {"water": 0.8, IONIC: None}
    bubble = made.equilibrium(mixture, T=330)
    flash = made.equilibrium(mixture, T=330, p=bubble.p / 3)
    for e in (bubble, flash, made.equilibrium(mixture, p="10 kPa")):
        assert_in_equilibrium(made, list(mixture), e)
        assert e.y.tolist() == [1, 0] and e.uncertainty["y"].tolist() == [0, 0]
    assert flash.x[1] * (1 - flash.vapor_fraction) == pytest.approx(0.2)
    with pytest.raises(thermodb.InputError, match="does not evaporate"):
        made.equilibrium(mixture, T=330, given="vapor")
    assert made.azeotropes(list(mixture), T=330).empty


@pytest.mark.parametrize(
    ("mixture", "state", "name"),
    [
        (MIX, {"p": "1 atm"}, "T"),
        (MIX, {"T": 350, "given": "vapor"}, "x"),
        (MIX, {"T": 360, "p": "1 atm"}, "vapor_fraction"),
        ({"1-butanol": 0.2, "water": None}, {"p": "1 atm"}, "y"),
    ],
)
def test_a_parameters_uncertainty_moves_the_result_as_a_change_of_it_does(with_sets, mixture, state, name):
    def solved(shift, variance):
        values = PAIRS[tuple(mixture)]["nrtl"]
        pairs = {tuple(mixture): {"nrtl": values | {"b21": values["b21"] + shift}}}
        return with_sets(pairs, covariance={("b21", "b21"): variance}).equilibrium(mixture, **state)

    def number(value):
        return np.ravel(getattr(value, "m", value))[0]

    sure, unsure, moved = solved(0, 1e-12), solved(0, 30.0**2), solved(0.03, 1e-12)
    added = np.sqrt(number(unsure.uncertainty[name]) ** 2 - number(sure.uncertainty[name]) ** 2)
    assert added == pytest.approx(
        1e3 * abs(number(getattr(moved, name)) - number(getattr(sure, name))), rel=5e-3
    )


def test_the_uncertainty_has_the_spread_and_the_vapor_pressures(with_sets):
    r = with_sets(spread=0.2).calculate("bubble_pressure", {"ethanol": [0.0, 0.5], "water": None}, T=350)
    water = with_sets().calculate("vapor_pressure", "water", T=350)
    assert r.uncertainty.m[0] == pytest.approx(water.uncertainty.m, rel=1e-3)
    assert r.uncertainty.m[1] / r.value.m[1] == pytest.approx(0.2, rel=0.05)


@pytest.mark.parametrize("state", [{"p": "1 atm"}, {"T": 350, "given": "vapor"}, {"T": 360, "p": "1 atm"}])
def test_a_failure_to_converge_is_an_error(made, monkeypatch, state):
    monkeypatch.setattr(numerics, "MOST_STEPS", 2)
    with pytest.raises(thermodb.OutOfRangeError, match="does not converge"):
        made.equilibrium(MIX, extrapolate=True, **state)


def test_a_pressure_that_no_temperature_gives_is_an_error(made):
    with pytest.raises(thermodb.OutOfRangeError, match="does not converge"):
        made.equilibrium(MIX, p="1e20 Pa", extrapolate=True)


def test_ranges(with_sets):
    db = with_sets(T=(330.0, 360.0), x=(0.0, 0.5))
    for mixture, state, limit in (
        (MIX, {"T": 320}, "330 to 360 K"),
        (MIX, {"p": "2 bar"}, "330 to 360 K"),
        ({"water": 0.2, "ethanol": None}, {"T": 340}, "0 to 0.5"),
    ):
        with pytest.raises(thermodb.OutOfRangeError, match=limit):
            db.equilibrium(mixture, predict=False, **state)
        assert db.equilibrium(mixture, extrapolate=True, predict=False, **state).extrapolated
    # Neither an azeotrope nor the lack of one is claimed from beyond the range.
    for names in (PAIR, ["methanol", "water"]):
        with pytest.raises(thermodb.OutOfRangeError, match=r"0 to 0\.5"):
            db.azeotropes(names, T=340, predict=False)
    with pytest.raises(thermodb.OutOfRangeError, match="330 to 360 K"):
        db.liquid_split(SPLITTING, T=300, predict=False)
    with pytest.raises(thermodb.OutOfRangeError, match="330 to 360 K"):
        db.calculate("activity_coefficient", MIX, T=300, predict=False, component="water")


def test_far_from_its_set_a_pair_is_predicted_as_if_unmeasured(with_sets):
    T, hot = np.arange(280.0, 420.0, 0.25), with_sets(T=(420.0, 450.0))
    asked = {"property": "activity_coefficient", "mixture": MIX, "component": "ethanol"}
    ln_gamma = np.log(hot.calculate(T=T, **asked).value.m)
    assert ln_gamma[-1] == pytest.approx(np.log(gammas(PAIR, T[-1], [0.3, 0.7])[0]))
    assert np.abs(np.diff(ln_gamma, 2)).max() < 1e-4  # neither a step nor a kink between the two
    far, unmeasured = (db.equilibrium(MIX, T=300) for db in (hot, with_sets({})))
    assert (far.p.m, far.uncertainty["p"].m) == pytest.approx((unmeasured.p.m, unmeasured.uncertainty["p"].m))


def test_many_states_are_solved_in_chunks_and_refused_early(made, monkeypatch):
    sizes, bubble_at_T = [], solving.bubble_at_T

    def counted(liquid, vapor, T, x):
        sizes.append(len(T))
        return bubble_at_T(liquid, vapor, T, x)

    monkeypatch.setattr(solving, "bubble_at_T", counted)
    with pytest.raises(thermodb.OutOfRangeError, match="280 to 400 K"):
        made.equilibrium(MIX, T=np.linspace(350, 150, 10_000))
    assert not sizes
    # That the pressure is too high shows only in the solution.
    with pytest.raises(thermodb.OutOfRangeError, match=r"at least .* ideal vapour"):
        made.equilibrium(MIX, T=np.linspace(420, 350, 10_000))
    assert len(sizes) == 1 and sizes[0] < 10_000
    e = made.equilibrium(MIX, T=np.linspace(300, 350, 10_000))
    last = made.equilibrium(MIX, T=350)
    assert (e.p.m[-1], e.uncertainty["p"].m[-1]) == pytest.approx((last.p.m, last.uncertainty["p"].m))


def test_what_the_vapor_cannot_describe_is_refused(with_sets):
    db = with_sets(T=(280.0, 600.0))
    with pytest.raises(thermodb.OutOfRangeError, match="ideal vapour holds only up to"):
        db.equilibrium(MIX, T=450)
    with pytest.raises(thermodb.OutOfRangeError, match="ethanol is supercritical"):
        db.equilibrium(MIX, T=520, extrapolate=True)
    with pytest.raises(thermodb.NoDataError, match="acetic acid associates"):
        db.equilibrium({"water": 0.5, "acetic acid": None}, T=350)
    with pytest.raises(thermodb.NoDataError, match="is a salt"):
        db.equilibrium({"water": 0.95, "sodium chloride": None}, T=350)


def test_the_best_validated_set_is_chosen_and_a_suspect_one_says_so(with_sets):
    db = with_sets(only="nrtl", status="suspect", status_reason="It is invented.")
    assert with_sets().equilibrium(MIX, T=350).model == "nrtl"
    assert (best := db.equilibrium(MIX, T=350)).model == "wilson" and not best.suspect
    for found in (
        db.equilibrium(MIX, T=350, model="NRTL"),
        db.calculate("dew_pressure", MIX, T=350, model="nrtl"),
    ):
        assert found.suspect and "It is invented." in " ".join(found.notes) and "suspect" in repr(found)
    with pytest.warns(RuntimeWarning, match="It is invented"):
        db.azeotropes(["methanol", "water"], T=350)
    with pytest.warns(RuntimeWarning, match="It is invented"):
        db.function("bubble_pressure", PAIR, model="nrtl")(350.0, 1e5, 0.3)
    with pytest.raises(thermodb.NoDataError, match="no uniquac set"):
        db.equilibrium(MIX, T=350, model="uniquac")
    with pytest.raises(thermodb.NoDataError, match=r"water \+ chloroform has no activity model"):
        db.equilibrium({"water": 0.1, "acetone": 0.1, "chloroform": None}, T=350)


@pytest.mark.parametrize(
    ("name", "given", "free"),
    [
        ("bubble_pressure", "liquid", "p"),
        ("dew_pressure", "vapor", "p"),
        ("bubble_temperature", "liquid", "T"),
        ("dew_temperature", "vapor", "T"),
    ],
)
def test_calculate_and_function_give_the_same(made, name, given, free):
    state = {"T": 350} if free == "p" else {"T": None, "p": "1 bar"}
    e, r = made.equilibrium(MIX, given=given, **state), made.calculate(name, MIX, **state)
    assert r.value == getattr(e, free) and r.uncertainty == e.uncertainty[free] and r.sources == e.sources
    f, expected = made.function(name, PAIR), r.value.to_base_units().m
    assert f(350.0, 1e5, 0.3) == pytest.approx(expected)
    assert f(350.0, 1e5, np.array([0.1, 0.3]))[1] == pytest.approx(expected)
    assert made.calculate(name, FOUR, **state).value == getattr(
        made.equilibrium(FOUR, given=given, **state), free
    )


@pytest.mark.parametrize("T", [340.0, 410.0, 450.0, 520.0])
@pytest.mark.parametrize("x", [0.3, 1.0])
@pytest.mark.parametrize("predict", [True, False])
def test_every_way_to_a_bubble_point_tells_the_same(made, T, x, predict):
    def told(ask):
        try:
            return ask()
        except thermodb.ThermoDBError as error:
            return type(error), str(error)

    def by_equilibrium():
        e = made.equilibrium(mixture, T=T, predict=predict)
        return e.p.m_as("Pa"), e.warnings

    def by_calculate():
        r = made.calculate("bubble_pressure", mixture, T=T, predict=predict)
        return r.value.m_as("Pa"), r.warnings

    mixture = {"ethanol": x, "water": None}
    value, words = told(by_equilibrium)
    assert told(by_calculate) == (value, words)
    function = made.function("bubble_pressure", PAIR, predict=predict)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        result = told(lambda: function(T, 1e5, x))
    if isinstance(value, type):
        assert result == (value, words)
    else:
        assert result == pytest.approx(value, rel=1e-12) and len(caught) == bool(words)
        assert all(warning in str(caught[0].message) for warning in words)


def test_activity_coefficients_and_the_excess_gibbs_energy(made):
    names, x = list(FOUR), np.array(list(FOUR.values()))
    expected = gammas(names, 340, x)
    found = [made.calculate("activity_coefficient", FOUR, T=340, component=name) for name in names]
    assert [r.value.m for r in found] == pytest.approx(expected) and all(r.uncertainty.m > 0 for r in found)
    energy = made.calculate("excess_molar_gibbs_energy", FOUR, T=340).value.m
    assert energy == pytest.approx(8.314462618 * 340 * x @ np.log(expected))
    diluted = made.function("activity_coefficient", PAIR, component="ethanol")(340.0, 1e5, 0.0)
    assert diluted == pytest.approx(gammas(PAIR, 340, [0.0, 1.0])[0])
    assert made.calculate("activity_coefficient", "water", T=300, component="water").value.m == 1
    unstable = made.calculate(
        "activity_coefficient", {"1-butanol": 0.2, "water": None}, T=300, component="water"
    )
    assert "not stable" in " ".join(unstable.notes)


def test_arrays_keep_their_shape_and_results_travel(made):
    e = made.equilibrium({"ethanol": [0.1, 0.5, 0.9], "water": None}, T=[[330], [350]], basis="mass")
    assert e.p.shape == (2, 3) and e.y.shape == e.uncertainty["y"].shape == (2, 2, 3)
    assert e.x[0, 0, 1] == pytest.approx(18.015 / (18.015 + 46.068), rel=1e-4)
    assert (
        json.loads(json.dumps(pickle.loads(pickle.dumps(e)).to_dict(), allow_nan=False))["y"] == e.y.tolist()
    )


@pytest.mark.parametrize(
    ("state", "message"),
    [
        ({}, "Give T or p"),
        ({"T": 350, "p": "1 atm", "given": "vapor"}, "leave out `given`"),
        ({"T": 350, "given": "gas"}, "Unknown phase"),
        ({"p": "0 Pa"}, "above zero"),
        ({"p": 101325}, "needs a unit"),
        ({"T": 350, "model": "tait"}, "Unknown activity model"),
    ],
)
def test_bad_input(made, state, message):
    with pytest.raises(thermodb.InputError, match=message):
        made.equilibrium(MIX, **state)


def test_the_curves_of_a_diagram(with_sets):
    db = with_sets()
    curves = diagram(db._engine, SPLITTING, p="1 atm")
    (row,) = db.azeotropes(SPLITTING, p="1 atm").itertuples()
    flat = curves[curves["split"]]
    assert (flat["x_1"].min(), flat["x_1"].max()) == pytest.approx((row.first_x_1, row.second_x_1))
    assert flat["T_K"].to_numpy() == pytest.approx(row.T_K) and curves["T_K"].min() == pytest.approx(row.T_K)
    part = diagram(with_sets(x=(0.0, 0.5))._engine, PAIR, T=350)
    assert part["p_MPa"].isna().equals(part["x_1"].between(0.5, 1, inclusive="neither"))
