"""`fit` on a user's points: weights, offsets, outliers, and the pure liquids' equations in temperature."""

import json

import numpy as np
import pytest
from chemicals.dippr import EQ100, EQ101, EQ106
from chemicals.vapor_pressure import Antoine, Wagner

import thermodb
from tests.export.evaluator import evaluate
from thermodb.query.fit.arguments import make_task
from thermodb.query.fit.run import fit_sets

pytestmark = pytest.mark.usefixtures("module_without_library")

T = np.linspace(280, 350, 29)
UNITS = {"density": "kg/m3", "viscosity": "Pa s", "vapor_pressure": "Pa", "surface_tension": "N/m"}
LINE = 1000 - 0.9 * T
# Model, property, what is held, an independent function, and values in SI of a liquid like hexane.
EQUATIONS = [
    ("dippr100", "density", {}, EQ100, {"A": 850.0, "B": -0.4, "C": -8e-4}),
    ("dippr101", "viscosity", {}, EQ101, {"A": -20.715, "B": 1207.5, "C": 1.4993}),
    (
        "dippr101",
        "vapor_pressure",
        {"E": 2},
        EQ101,
        {"A": 104.65, "B": -6995.5, "C": -12.702, "D": 1.2381e-5, "E": 2},
    ),
    ("antoine", "vapor_pressure", {}, Antoine, {"A": 9.00139, "B": 1170.875, "C": -48.833}),
    (
        "vogel",
        "viscosity",
        {},
        lambda T, A, B, C: np.exp(A + B / (T - C)),
        {"A": -10.4, "B": 590.0, "C": 40.0},
    ),
    ("dippr106", "surface_tension", {"Tc": 507.6}, EQ106, {"A": 0.055, "B": 1.267, "Tc": 507.6}),
    (
        "wagner",
        "vapor_pressure",
        {"Tc": "507.9 K"},
        Wagner,
        {"Pc": 3.035e6, "a": -7.54, "b": 1.838, "c": -2.544, "d": -3.163, "Tc": 507.9},
    ),
]


@pytest.fixture
def add(lab, tmp_path):
    def add(values, source="mylab", name="density", T=T, u=None, p="1 atm"):
        header = f"T/K,{name} ({UNITS[name]})" + f",u({name}) ({UNITS[name]})" * (u is not None)
        columns = np.broadcast_arrays(T, values, *([] if u is None else [u]))
        rows = [",".join(f"{cell:.13g}" for cell in row) for row in zip(*columns, strict=True)]
        (tmp_path / f"{source}.csv").write_text("\n".join([header, *rows]))
        lab.import_files([tmp_path / f"{source}.csv"], components=["hexane"], source=source, p=p)

    return add


def noise(size, count=T.size, seed=0):
    return np.random.default_rng(seed).normal(0, size, count)


def miss(fit):
    """How far the fitted line is from the true one, in kg/m3."""
    return np.abs(EQ100(T, **{name: v.to_base_units().m for name, v in fit.values.items()}) - LINE).max()


@pytest.mark.parametrize(("model", "name", "hold", "function", "true"), EQUATIONS)
def test_an_equation_is_fitted_served_and_exported(lab, add, tmp_path, model, name, hold, function, true):
    add(np.array([function(one, **true) for one in T]) * (1 + noise(1e-10)), name=name)
    fit = lab.fit(model, name, "hexane", hold=hold, source="mylab", save=True)
    assert {key: v.to_base_units().m for key, v in fit.values.items()} == pytest.approx(true, rel=1e-3)
    assert fit.sets[0].status == "validated"
    result = lab.calculate(name, "hexane", T=311.3, model=model, unit=UNITS[name])
    assert result.value.m == pytest.approx(function(311.3, **true), rel=1e-8)
    assert 0 < result.uncertainty.m < 0.03 * result.value.m
    with pytest.raises(thermodb.OutOfRangeError, match="280"):
        lab.calculate(name, "hexane", T=400, model=model)
    lab.export(tmp_path / "sets.json", model=model, source="mylab")
    (entry,) = json.loads((tmp_path / "sets.json").read_text(encoding="utf-8"))["sets"]
    assert evaluate(entry, T=311.3)[name] == pytest.approx(function(311.3, **true), rel=1e-8)


def test_compressed_points_are_left_out(lab, add):
    add(LINE + noise(0.01))
    add(LINE + 30, "compressed", p="50 MPa")
    assert lab.fit("dippr100", "density", "hexane").sources == ("mylab",)


def test_stated_uncertainties_weigh_the_points(lab, add):
    u = np.where(np.arange(len(T)) % 2, 2.0, 0.01)
    add(LINE + u * noise(1), u=u)
    assert miss(lab.fit("dippr100", "density", "hexane")) < 0.02


def test_an_outlier_moves_nothing(lab, add):
    add(LINE + noise(0.02) + 8 * (T[20] == T))
    assert miss(lab.fit("dippr100", "density", "hexane")) < 0.03


def test_a_large_paper_has_one_vote_on_the_level(lab, add):
    many = np.linspace(280, 350, 300)
    add(1000.6 - 0.9 * many + noise(0.02, 300), "large", T=many)
    for k in range(5):
        add(LINE[::4] + noise(0.02, 8, k), f"small{k}", T=T[::4])
    assert miss(lab.fit("dippr100", "density", "hexane")) < 0.15  # unweighted, it is 0.53
    task = make_task(lab._engine.catalog, "dippr100", "density", "hexane", source=["large", "small0"])
    stored = fit_sets(lab._engine, task)[0][0].stored
    datasets = lab._engine.series("density", task.compounds)
    assert set(stored.dataset_ids) == {d.dataset_id for d in datasets if d.source.key in ("large", "small0")}


@pytest.mark.parametrize("u", [None, 0.05])
def test_a_fit_to_scattered_points_is_not_validated(lab, add, u):
    add(LINE + noise(4.0), u=u)
    fit = lab.fit("dippr100", "density", "hexane")
    assert fit.sets[0].status in ("suspect", "rejected")
    assert fit.sets[0].status_reason in fit.warnings[0]


@pytest.mark.parametrize(
    ("model", "options", "error", "cause"),
    [
        ("dippr106", {}, thermodb.InputError, "needs Tc"),
        ("dippr106", {"hold": {"Tc": 300}}, thermodb.FitError, "not below Tc"),
        ("dippr101", {"terms": 4}, thermodb.InputError, "at most 3 terms"),
        ("dippr100", {"terms": 1}, thermodb.InputError, "at least 2 terms"),
        ("antoine", {}, thermodb.InputError, "describes vapor_pressure"),
        ("constant", {}, thermodb.InputError, "belongs to evaluations"),
    ],
)
def test_bad_arguments(lab, add, model, options, error, cause):
    add(LINE)
    with pytest.raises(error, match=cause):
        lab.fit(model, "density", "hexane", **options)


def test_wagner_far_below_the_critical_point(lab, add):
    """Pc is then an extrapolation, which each further term moves by a large factor."""
    true = np.array([Wagner(one, 563.05, 4.424e6, -8.40615, 2.2301, -8.2486, -0.711) for one in T])
    add(true * (1 + noise(1e-3)), name="vapor_pressure")
    fit = lab.fit("wagner", "vapor_pressure", "hexane", hold={"Tc": 563.05})
    assert fit.residuals["calculated"].to_numpy() == pytest.approx(true / 1e3, rel=2e-3)
