"""`calculate` on imported points, against the functions that made them."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import thermodb
from tests.evaluation.papers import (
    HEAVY,
    LIGHT,
    ROOM,
    TENTHS,
    TRUE,
    density,
    excess_volume,
    grid,
    mixture,
    pure_density,
    pure_table,
    table,
)

# The scatter of good measurements, in thermodb's units.
SCATTER = {
    "density": 0.05,
    "excess_molar_volume": 0.003,
    "excess_molar_enthalpy": 4.0,
    "relative_permittivity": 0.02,
    "refractive_index": 1e-4,
    "speed_of_sound": 0.3,
    "viscosity": 0.004,
}
# Their true functions have a term that is hardly larger than that.
FINE_TERMS = ("refractive_index", "speed_of_sound", "viscosity")


def value(lab, property, x, **options):
    return lab.calculate(property, mixture(x), **options).value.magnitude


def miss_between_scattered_points(store, name, laboratories):
    """The root mean square at 200 random states, in scatters. Each laboratory measures 44 points."""
    rng, states, papers = np.random.default_rng(1), grid(T=ROOM), {}
    for key in laboratories:
        noisy = {prop: TRUE[prop](*states) + rng.normal(0, u, 44) for prop, u in SCATTER.items()}
        papers[key] = table(name, states, noisy[name], u=SCATTER[name])
    x, T = rng.uniform(0, 1, 200), rng.uniform(ROOM[0], ROOM[-1], 200)
    result = store(**papers).calculate(name, mixture(x), T=T)
    errors = result.value.magnitude - TRUE[name](x, T)
    assert np.mean(np.abs(errors) < 2 * result.uncertainty.magnitude) > 0.95
    assert (result.model, set(result.sources)) == ("data_fit", set(laboratories))
    assert len(laboratories) > 1 or f"points of {laboratories[0]}" in result.notes[0]
    return np.sqrt(np.mean(errors**2)) / SCATTER[name]


@pytest.mark.parametrize("name", [name for name in SCATTER if name not in FINE_TERMS])
def test_a_property_is_recovered_between_scattered_points(store, name):
    assert miss_between_scattered_points(store, name, ["one"]) < 1


@pytest.mark.parametrize("name", FINE_TERMS)
def test_a_fine_term_may_be_one_laboratorys_error(store, name):
    """A bar of one scatter would assume that the laboratory has no systematic error, which no fit can know.

    Real ones differ by five or six of these scatters, so a term of less than half that is not yet evidence.
    """
    assert miss_between_scattered_points(store, name, ["one"]) < 2.5


@pytest.mark.parametrize("name", FINE_TERMS)
def test_a_fine_term_is_recovered_once_other_laboratories_confirm_it(store, name):
    assert miss_between_scattered_points(store, name, ["one", "two", "three", "four"]) < 1


def test_a_pure_liquid_under_pressure_and_its_slopes(store):
    states = grid([1.0], ROOM, [0.1, 10, 20, 40, 60])
    lab = store(one=table("density", states, pure_density(LIGHT, *states[1:]), of=[LIGHT], u=0.1))
    at = {"T": 303.0, "p": "30 MPa"}
    assert_allclose(lab.calculate("density", LIGHT, **at).value.m, pure_density(LIGHT, 303.0, 30), atol=0.01)
    assert_allclose(lab.calculate("thermal_expansion", LIGHT, **at).value.m, 1e-3, rtol=0.005)
    kappa = 0.09 / 120 / (1 - 0.09 * np.log(120 / 90.1))
    assert_allclose(lab.calculate("isothermal_compressibility", LIGHT, **at).value.m, kappa, rtol=0.005)


def test_every_way_of_asking_gives_one_value(store):
    lab = store(
        **{
            key: table("density", grid(T=ROOM), density(*grid(T=ROOM)) + off)
            for key, off in zip("abc", (0, 0.2, -0.5), strict=True)
        }
    )
    one = value(lab, "density", 0.33, T=300.0)
    assert_allclose(value(lab, "density", np.array([0.33, 0.7]), T=300.0)[0], one, rtol=1e-12)
    assert_allclose(lab.calculate("density", {HEAVY: 0.67, LIGHT: None}, T=300.0).value.m, one, rtol=1e-9)
    assert_allclose(lab.function("density", [LIGHT, HEAVY])(300.0, 101325.0, 0.33), one, rtol=1e-12)


def test_the_curve_does_not_swing_between_mixtures_that_each_have_their_own_error(store):
    """Few points lie near x = 1, where a fit through every sample's error strayed furthest."""
    x = np.array([0, 0.05, 0.1, 0.17, 0.25, 0.33, 0.42, 0.5, 0.6, 0.7, 0.8, 0.92, 1])
    states = grid(x, np.arange(288.15, 324, 2.5))
    errors = np.random.default_rng(3).normal(0, 0.01, len(x)) * (x * (1 - x) > 0)
    lab = store(one=table("excess_molar_volume", states, excess_volume(*states) + np.tile(errors, 15)))
    between = np.linspace(0, 1, 101)
    assert_allclose(
        value(lab, "excess_molar_volume", between, T=300),
        excess_volume(between, 300),
        atol=np.abs(errors).max(),
    )


def test_the_curve_does_not_swing_between_isotherms_that_each_have_their_own_error(store):
    rng = np.random.default_rng(4)
    x, T, p = grid([0.55, 0.76, 0.94, 1.0], np.arange(313.0, 364, 10), np.arange(2.0, 26, 2))
    runs = np.unique([x, T], axis=1, return_inverse=True)[1].ravel()
    T = T + rng.uniform(0, 0.2, 24)[runs]
    lab = store(one=table("density", (x, T, p), density(x, T, p) + rng.normal(0, 0.2, 24)[runs]))
    T = np.linspace(314, 362, 49)
    assert_allclose(value(lab, "density", 0.94, T=T, p="10 MPa"), density(0.94, T, 10), atol=0.4)


def test_excess_volumes_come_from_densities_whatever_the_papers_offset(store):
    lab = store(one=table("density", grid(), density(*grid()) * 1.001))
    result = lab.calculate("excess_molar_volume", mixture(0.45), T=298.15)
    assert result.value.m == pytest.approx(excess_volume(0.45, 298.15), abs=0.003)
    assert any("in the fit of densities" in note for note in result.notes)


def test_a_density_comes_from_one_papers_excess_volumes_and_anothers_pure_liquids(store):
    lab = store(excess=table("excess_molar_volume", grid()), pure=[pure_table(LIGHT), pure_table(HEAVY)])
    result = lab.calculate("density", mixture(0.45), T=298.15)
    assert result.value.m == pytest.approx(density(0.45, 298.15), abs=0.02)
    assert set(result.sources) == {"excess", "pure"}


def test_nothing_is_served_beyond_the_points(store):
    lab = store(one=table("density", grid(TENTHS[2:8], ROOM)))
    for x, T, p in ((0.1, 300, "1 atm"), (0.8, 300, "1 atm"), (0.5, 326, "1 atm"), (0.5, 300, "1 MPa")):
        with pytest.raises(
            thermodb.OutOfRangeError, match=r"covers 28[\d.]+ to 3[\d.]+ K .* x\(lightol\) = 0.1\d+ to 0.7"
        ):
            value(lab, "density", x, T=T, p=p)
    result = lab.calculate("density", mixture(0.5), T=326, extrapolate=True)
    assert result.value.m == pytest.approx(density(0.5, 326), abs=0.1)
    assert result.extrapolated
    pressed = lab.calculate("density", mixture(0.5), T=300, p="20 MPa", extrapolate=True)
    assert abs(pressed.value.m - density(0.5, 300, 20)) < 2 * pressed.uncertainty.m


def test_a_miscibility_gap_and_an_empty_corner_are_not_bridged(store):
    gap = grid([0, 0.03, 0.06, 0.1, 0.8, 0.9, 0.95, 1])
    corner = [table("viscosity", grid()), table("viscosity", grid(TENTHS[:5], [318.15]))]
    lab = store(one=[table("density", gap), *corner])
    assert value(lab, "density", 0.85, T=298.15) == pytest.approx(density(0.85, 298.15), abs=0.05)
    assert value(lab, "viscosity", 0.2, T=308.15) == pytest.approx(TRUE["viscosity"](0.2, 308.15), rel=0.01)
    for property, x, T in (("density", 0.6, 298.15), ("viscosity", 0.9, 313.15)):
        with pytest.raises(thermodb.OutOfRangeError):
            value(lab, property, x, T=T)


def test_gases_crystals_differences_and_ratios_never_enter(store):
    states, options = grid([1.0], ROOM), {"of": [LIGHT]}
    others = [
        table("density", states, [2.5, 2.4, 2.3, 2.2], phase="Gas", **options),
        table("density", states, [905, 904, 903, 902], phase="Crystal", **options),
        table(
            "density",
            states,
            [790, 780, 770, 760],
            shown="Difference with the reference state, X-X(REF)",
            **options,
        ),
        table(
            "density",
            states,
            [0.81, 0.8, 0.79, 0.78],
            shown="Ratio with the reference state, X/X(REF)",
            **options,
        ),
    ]
    with pytest.raises(thermodb.NoDataError):
        store(others=others).calculate("density", LIGHT, T=298.15)
    result = store(liquid=pure_table(LIGHT)).calculate("density", LIGHT, T=298.15)
    assert (result.value.m, result.sources) == (pytest.approx(800, abs=0.01), ("liquid",))


def test_a_saturated_liquid_counts_as_1_atm_only_where_it_is_known_not_to_boil(store):
    x, T, _ = states = grid(T=[298.15, 338.15])
    enthalpies = table(
        "excess_molar_enthalpy", (x, T, None), TRUE["excess_molar_enthalpy"](*states), beside=["Gas"]
    )
    with pytest.raises(thermodb.NoDataError):
        value(store(one=enthalpies), "excess_molar_enthalpy", 0.5, T=298.15)
    lab = store(pure=[pure_table(LIGHT), pure_table(HEAVY)])
    assert value(lab, "excess_molar_enthalpy", 0.5, T=298.15) == pytest.approx(600, abs=1)
    with pytest.raises(thermodb.OutOfRangeError):
        value(lab, "excess_molar_enthalpy", 0.5, T=338.15)


def test_papers_are_weighed_by_their_uncertainties_and_one_can_be_asked_for(store):
    lab = store(good=pure_table(LIGHT, u=0.05), rough=pure_table(LIGHT, factor=1.005, u=4.0))
    assert lab.calculate("density", LIGHT, T=298.15).value.m == pytest.approx(800, abs=0.1)
    assert lab.calculate("density", LIGHT, T=298.15, source="rough").value.m == pytest.approx(804, abs=0.01)


def test_two_papers_that_disagree_give_a_wide_uncertainty_and_a_note(store):
    lab = store(a=pure_table(LIGHT, u=0.05), b=pure_table(LIGHT, factor=1.02, u=0.05))
    result = lab.calculate("density", LIGHT, T=298.15)
    assert abs(result.value.m - 800) < 2 * result.uncertainty.m > abs(result.value.m - 816)
    assert any("The sources differ" in note for note in result.notes)


def test_a_lone_mixture_value_yields_to_a_theory_unless_it_is_asked_for(no_library, lab):
    half = {"methanol": 0.5, "diethylamine": None}
    assert lab.calculate("excess_molar_enthalpy", half, T=298.15).model == "eras"
    quoted = lab.calculate("excess_molar_enthalpy", half, T=298.15, model="data_fit")
    stored = lab.points("excess_molar_enthalpy", list(half), source="nakanishi1970")
    assert quoted.value.m == pytest.approx(stored["value"].item())
    assert "not a fit" in quoted.notes[0]


def test_points_on_a_line_do_not_fix_the_slope_at_their_ends(no_library, lab):
    # Benabida's densities are linear in T, while a real liquid's expansivity grows by 0.2 % a kelvin or more.
    middle, end = (lab.calculate("thermal_expansion", "2-propanol", T=T) for T in (303.15, 318.15))
    assert 2 * end.uncertainty.m > 0.002 * 15 * end.value.m > 2 * middle.uncertainty.m


def test_points_that_cannot_be_fitted_are_named_as_such(store):
    lab = store(slip=table("density", grid([1.0], [298.15]), [0.79], of=[LIGHT]))
    with pytest.raises(thermodb.NoDataError, match=r"Its points \(slip\) cannot be fitted"):
        lab.calculate("density", LIGHT, T=298.15)
