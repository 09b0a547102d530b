"""Plots against composition, pressure and temperature, held to the papers' tables."""

import numpy as np
import pytest
from matplotlib.colors import to_rgb
from numpy.testing import assert_allclose

import thermodb
from tests.plotting import drawn
from tests.plotting.drawn import BENZENE_CYCLOHEXANE, TCE, in_order, printed

PROPANOL_TCE = ["2-propanol", TCE]
HALF = {"benzene": 0.5, "cyclohexane": None}


def benabida(T):
    return printed("benabida2019", "table2", f"component_1 == '2-propanol' and T == {T}")


def test_points_curve_and_labels_of_an_isotherm(db):
    figure = db.plot("excess_molar_volume", PROPANOL_TCE, T="25 °C")
    (axes,), table = figure.axes, benabida(298.15)
    assert_allclose(drawn.points(axes), in_order(table.x_1, table.VE))
    (curve,) = drawn.curves(axes, "Redlich–Kister (benabida2019")
    assert_allclose(np.interp(table.x_1, *curve.T), table.VE, atol=0.015)
    assert axes.get_xlabel() == "mole fraction $x_1$"
    assert axes.get_ylabel() == r"$V^{\mathrm{E}}$ / (cm$^{3}$ mol$^{-1}$)"
    assert drawn.title(figure) == (
        f"Excess molar volume of 2-propanol (1) + {TCE} (2) $T$ = 298.15 K, $p$ = 0.1 MPa"
    )
    assert drawn.legend(figure)[:2] == ["benabida2019", "benabida2018, quoted in benabida2019"]


def test_the_axis_follows_the_order_of_the_components(db):
    (axes,), table = db.plot("excess_molar_volume", PROPANOL_TCE[::-1], T=298.15).axes, benabida(298.15)
    assert_allclose(drawn.points(axes), in_order(1 - table.x_1, table.VE), atol=1e-12)
    assert_allclose(np.interp(1 - table.x_1, *drawn.curves(axes)[0].T), table.VE, atol=0.015)


def test_mass_fractions_move_points_and_curve_alike(db):
    (axes,) = db.plot("excess_molar_volume", PROPANOL_TCE, T=298.15, basis="mass").axes
    table = benabida(298.15)
    w = table.x_1 * 60.096 / (table.x_1 * 60.096 + (1 - table.x_1) * 167.85)
    assert_allclose(drawn.points(axes), in_order(w, table.VE), atol=1e-4)
    assert_allclose(np.interp(w, *drawn.curves(axes)[0].T), table.VE, atol=0.015)
    assert axes.get_xlabel() == "mass fraction $w_1$"


def test_volume_fractions_are_the_printed_ones(db):
    figure = db.plot("relative_permittivity", ["methanol", "hexylamine"], T=293.15, basis="volume")
    table = printed("hevia2018", "table3", "component_1 == 'methanol' and T == 293.15")
    assert_allclose(drawn.points(figure.axes[0]), in_order(table.phi_1, table.eps))
    assert_allclose(np.interp(table.phi_1, *drawn.curves(figure.axes[0])[0].T), table.eps, atol=0.1)


def test_a_unit_converts_points_bars_and_curves(db):
    (axes,) = db.plot("density", "hexylamine", source="hevia2018", unit="g/cm3").axes
    table = printed("hevia2018", "table2", "component_1 == 'hexylamine'")
    assert_allclose(drawn.points(axes, "hevia2018"), in_order(table["T"], table.rho))
    assert_allclose(drawn.bar_halves(axes), 0.0012 * table.rho, rtol=1e-3)  # the paper's relative uncertainty
    assert_allclose(np.interp(table["T"], *drawn.curves(axes)[0].T), table.rho, atol=1e-4)
    assert (axes.get_xlabel(), axes.get_ylabel()) == ("$T$ / K", "$ρ$ / (g cm$^{-3}$)")


def test_three_variables_become_panels_and_colours(db):
    figure = db.plot("density", BENZENE_CYCLOHEXANE)
    assert [axes.get_title() for axes in figure.axes] == [f"$T$ = {T} K" for T in (298.15, 323.15, 348.15)]
    assert drawn.legend(figure)[:5] == [f"$x_1$ = {x}" for x in (0, 0.2504, 0.4997, 0.7497, 1)]
    assert figure.axes[0].get_xlabel() == "$p$ / MPa"
    assert [len(drawn.curves(axes, "Tait (kashiwagi1980)")) for axes in figure.axes] == [5, 5, 5]
    rows = printed("kashiwagi1980", "table3", "row > 0")
    assert sum(len(drawn.points(axes)) for axes in figure.axes) == len(rows) - 2
    assert "Not drawn: 2 points rejected by errata" in drawn.footnote(figure)


def test_levels_differ_in_shape_and_in_grey(db):
    (axes,) = db.plot("density", BENZENE_CYCLOHEXANE, T=323.15, model="tait").axes
    marks = drawn.markers(axes, "kashiwagi1980")
    assert len({one.get_paths()[0].vertices.tobytes() for one in marks}) == 5
    greys = [np.dot(to_rgb(one.get_facecolor()[0]), (0.2126, 0.7152, 0.0722)) for one in marks]
    assert np.diff(greys).min() > 0.1
    # Benzene is the denser liquid, so each colour's points lie on that colour's curve, in rising order.
    for one, line in zip(marks, axes.lines, strict=True):
        assert to_rgb(line.get_color()) == to_rgb(one.get_facecolor()[0])
        p, density = one.get_offsets()[:-1].T
        assert_allclose(np.interp(p, *line.get_xydata().T), density, rtol=1.5e-3)


def test_many_levels_get_a_colour_bar(db):
    figure = db.plot("density", BENZENE_CYCLOHEXANE, kind="composition", T=323.15)
    axes, bar = figure.axes
    assert bar.get_ylabel() == "$p$ / MPa"
    named = [float(entry.split()[2]) for entry in drawn.legend(figure) if entry.startswith("$p$")]
    assert named[0] == 0.1
    assert len(named) == len({line.get_color() for line in axes.lines}) > 2
    assert_allclose(drawn.curves(axes)[0][[0, -1], 1], [749.84, 846.89], rtol=2e-4)


def test_a_curve_ends_where_its_range_does(db):
    """Cyclohexane freezes above 35 MPa at 25 °C, and the paper's isotherm ends there."""
    (axes,) = db.plot("density", BENZENE_CYCLOHEXANE, T=298.15).axes
    ends = [curve[-1, 0] for curve in drawn.curves(axes)]
    assert 34.5 < ends[0] <= 35.11
    assert max(ends) > 100


def test_suspect_points_are_ringed_and_rejected_ones_absent(db):
    figure = db.plot("relative_permittivity", HALF, T="75 °C")
    (axes,) = figure.axes
    assert_allclose(drawn.points(axes, "suspect")[:2, 1], [2.1719, 2.1778])
    assert len(drawn.points(axes, "suspect")) == 5
    assert "suspect" in drawn.legend(figure)
    (rejected,) = printed("kashiwagi1980", "table1", "row == 210").p
    assert not np.isclose(drawn.points(axes)[:, 0], rejected).any()


def test_a_rejected_isotherm_is_not_drawn(db):
    figure = db.plot("relative_permittivity", ["methanol", "hexylamine"])
    assert len(drawn.points(figure.axes[0])) == 30
    assert "15 points rejected" in drawn.footnote(figure)


def test_a_fixed_composition_against_temperature(db):
    figure = db.plot("density", HALF, kind="temperature", p="1 atm")
    assert_allclose(drawn.points(figure.axes[0]), [(298.15, 813.52), (323.15, 788.46), (348.15, 762.67)])
    assert "$x_1$ = 0.4997" in drawn.title(figure)


def test_named_models_have_their_own_dashes_and_a_suspect_one_says_so(db):
    figure = db.plot("excess_molar_volume", PROPANOL_TCE, T=298.15, model=["redlich_kister", "pfp"])
    styles = {line.get_label(): line.get_linestyle() for line in figure.axes[0].lines}
    assert styles["Redlich–Kister (benabida2019)"] != styles["PFP (benabida2019), suspect"]
    assert "PFP (benabida2019), suspect" in drawn.legend(figure)


def test_a_named_model_out_of_range_is_reported(db):
    figure = db.plot("excess_molar_volume", PROPANOL_TCE, T=318.15, model="pfp")
    assert not drawn.curves(figure.axes[0])
    assert "Not drawn: PFP, which is out of range" in drawn.footnote(figure)


def test_an_empty_list_of_models_leaves_the_points(db):
    (axes,) = db.plot("excess_molar_volume", PROPANOL_TCE, T=298.15, model=[]).axes
    assert (len(drawn.points(axes)), drawn.curves(axes)) == (len(benabida(298.15)), [])


def test_a_model_without_points_is_drawn_over_its_range(db):
    figure = db.plot("isothermal_compressibility", "benzene", T=298.15, model="tait")
    (curve,) = drawn.curves(figure.axes[0], "Tait")
    assert not len(drawn.points(figure.axes[0]))
    assert curve[-1, 0] == pytest.approx(70.01, abs=0.4)
    rows = printed("kashiwagi1980", "table3", "T == 25 and x_1 == 1 and p in (7.49, 21.06)")
    first, second = rows.astype({"rho": float}).itertuples()
    measured = np.log(second.rho / first.rho) / (second.p - first.p)
    assert np.interp((first.p + second.p) / 2, *curve.T) == pytest.approx(measured, rel=0.05)


def test_a_theory_beside_a_quoted_point(db):
    (axes,) = db.plot("excess_molar_enthalpy", ["methanol", "diethylamine"]).axes
    ((x, measured),), (curve,) = drawn.points(axes), drawn.curves(axes, "ERAS (funke1989")
    assert np.interp(x, *curve.T) == pytest.approx(measured, rel=0.05)
    assert_allclose(curve[[0, -1]], [(0, 0), (1, 0)], atol=1e-6)


def test_a_prediction_is_called_one(db):
    figure = db.plot("density", ["1-propanol", "butylamine"], kind="pressure", model="mlir_groups", T=298.15)
    assert any(entry.startswith("MLIR group prediction (kalantar2013") for entry in drawn.legend(figure))
    assert all((np.diff(curve[:, 1]) > 0).all() for curve in drawn.curves(figure.axes[0]))


def test_a_partial_property_is_that_of_one_component(db):
    pair = ["1,4-dioxane", "2-propanol"]
    first, second = (db.plot("partial_molar_volume", pair, component=name) for name in (None, "isopropanol"))
    assert first.axes[0].get_ylabel().startswith("$V_{1}$")
    assert "Not drawn: the values of 2-propanol" in drawn.footnote(first)
    assert second.axes[0].get_ylabel().startswith("$V_{2}$")
    assert drawn.points(first.axes[0])[:, 1].min() > 84 > drawn.points(second.axes[0])[:, 1].max()


@pytest.mark.parametrize(
    ("components", "options", "error", "words"),
    [
        ("benzene", {"kind": "presure"}, thermodb.InputError, "Did you mean pressure"),
        ("benzene", {"kind": "composition"}, thermodb.InputError, "two or three compounds"),
        (HALF, {"kind": "composition"}, thermodb.InputError, "without fractions"),
        ("benzene", {"kind": "temperature", "T": 298.15}, thermodb.InputError, "range of T"),
        ("benzene", {"kind": "pressure", "p": "1 atm"}, thermodb.InputError, "range of p"),
        ("benzene", {"kind": "ternary"}, thermodb.InputError, "three compounds"),
        ("benzene", {"kind": "trend"}, thermodb.InputError, "must be a family"),
        ({"benzene": [0.1, 0.2], "cyclohexane": None}, {}, thermodb.InputError, "one composition"),
        ("benzene", {"basis": "weight"}, thermodb.InputError, "Unknown basis"),
        ("benzene", {"model": "tate"}, thermodb.InputError, "Unknown model"),
        ("benzene", {"model": [["tait"]]}, thermodb.InputError, "Unknown model"),
        ("benzene", {"component": "hexane"}, thermodb.InputError, "must be benzene"),
        ("benzene", {"unit": "K"}, thermodb.UnitError, "not a unit of density"),
        ("benzene", {"p": 5}, thermodb.UnitError, "needs a unit"),
        ("benzen", {}, thermodb.UnknownCompoundError, "benzene"),
        ("benzene", {"T": 900}, thermodb.NoDataError, "covers 298.15 to 348.15 K"),
        (["benzene", "aniline"], {}, thermodb.NoDataError, "only a prediction"),
        ("benzene", {"model": "pfp"}, thermodb.NoDataError, "with model pfp"),
    ],
)
def test_a_mistake_is_named(db, components, options, error, words):
    with pytest.raises(error, match=words):
        db.plot("density", components, **options)


def test_a_mixture_that_nothing_gives_names_what_there_is(papers_alone):
    with pytest.raises(thermodb.NoDataError, match="There are data for"):
        papers_alone.plot("density", ["benzene", "aniline"])
