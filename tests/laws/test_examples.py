"""States at which `calculate` once broke a law."""

import numpy as np
import pytest

import thermodb


@pytest.mark.parametrize("liquid", ["chlorobenzene", "tributylamine", "1,2-dichlorobenzene"])
def test_a_predicted_compressibility_is_the_slope_of_the_predicted_density(db, liquid):
    isothermal = db.calculate("isothermal_compressibility", liquid, T=298.15).value.m
    low, high = (db.calculate("density", liquid, T=298.15, p=p).value.m for p in ("1 MPa", "10 MPa"))
    # A liquid stiffens by about 1 % a megapascal, so the mean up to 10 MPa is some 5 % lower.
    assert isothermal == pytest.approx(1.05 * np.log(high / low) / 9, rel=0.05)
    assert isothermal > db.calculate("isentropic_compressibility", liquid, T=298.15).value.m


@pytest.mark.parametrize("liquid", ["silicon tetramethoxide", "ethylene sulfite"])
def test_no_predicted_liquid_is_twice_as_stiff_as_glycerol(db, liquid):
    """Few liquids like these were measured under pressure. A refusal is right too."""
    function = db.function("isothermal_compressibility", liquid)
    calls = [
        lambda: db.calculate("isothermal_compressibility", liquid, T=298.15).value.m_as("1/Pa"),
        lambda: function(298.15, 1e5),
    ]
    for call in calls:
        try:
            assert call() > 1e-10
        except thermodb.OutOfRangeError as error:
            assert "which no liquid has" in str(error)


def test_glycerol_keeps_its_compressibility(db):
    # About the stiffest of the common liquids.
    value = db.calculate("isothermal_compressibility", "glycerol", T=298.15).value.m
    assert value == pytest.approx(2e-4, rel=0.3)


@pytest.mark.parametrize(("liquid", "T"), [("triethanolammonium propanoate", 345.66), ("water", 277.13)])
def test_contradicting_compressibilities_keep_their_order(db, liquid, T):
    isothermal, isentropic = (
        db.calculate(f"{kind}_compressibility", liquid, T=T).value.m for kind in ("isothermal", "isentropic")
    )
    assert isothermal > isentropic > 0


@pytest.mark.parametrize(
    ("prop", "liquid", "other", "T", "p"),
    [
        ("speed_of_sound", "1-propanol", "water", 361.74, "1 atm"),
        ("surface_tension", "acetic acid", "octacosane", 439.71, "1 atm"),
        ("relative_permittivity", "N-methylformamide", "water", 298.15, "1 atm"),
        ("relative_permittivity", "cyclohexane", "ethanol", 298.2, "1 atm"),
        ("viscosity", "[bmim][Cl]", "3-hexanol", 323.75, "1.8 MPa"),
        ("viscosity", "water", "1,1,3,3-tetramethylguanidinium lactate", 363.0, "23 MPa"),
    ],
)
def test_a_mixture_approaches_its_pure_end(db, prop, liquid, other, T, p):
    options = {"T": T, "p": p, "extrapolate": True}
    pure = db.calculate(prop, liquid, **options).value.m
    values = db.calculate(prop, {liquid: None, other: [0.0, 1e-9, 1e-6, 1e-3]}, **options).value.m
    assert values[:2].tolist() == pytest.approx([pure, pure], rel=1e-12)
    assert values[2] == pytest.approx(pure, rel=1e-3)
    assert values[3] == pytest.approx(pure, rel=0.1)


def test_a_trace_needs_no_data(db):
    pure = db.calculate("viscosity", "toluene", T=300)
    traced = db.calculate("viscosity", {"toluene": None, "sucrose": 1e-9}, T=300, predict=False)
    assert (traced.value, traced.evidence) == (pure.value, "measured")
    with pytest.raises(thermodb.NoDataError):
        db.calculate("viscosity", {"toluene": None, "sucrose": 1e-3}, T=300, predict=False)


def test_a_trace_brings_no_suspicion(db):
    assert db.calculate("relative_permittivity", {"water": 0.5, "diethanolamine": None}, T=307.61).suspect
    assert not db.calculate(
        "relative_permittivity", {"water": None, "diethanolamine": 1e-9}, T=307.61
    ).suspect


def test_the_order_does_not_choose_the_solvent(db):
    options = {"T": 296.77, "p": "40 MPa", "extrapolate": True}
    first = db.calculate("density", {"[bmim][OAc]": 0.644, "water": None}, **options)
    second = db.calculate("density", {"water": None, "[bmim][OAc]": 0.644}, **options)
    assert second.value.m == pytest.approx(first.value.m, rel=1e-12)
    assert second.uncertainty.m == pytest.approx(first.uncertainty.m, rel=1e-6)


@pytest.mark.parametrize(
    ("prop", "mixture", "T", "reason"),
    [
        (
            "viscosity",
            {"theophylline": 0.07, "magnesium chloride": 0.14, "water": None},
            355.0,
            "no liquid has",
        ),
        ("surface_tension", {"sodium carbonate": 0.48, "water": None}, 305.6, "times its value"),
    ],
)
def test_an_impossible_value_is_refused(db, prop, mixture, T, reason):
    options = {"extrapolate": True, "predict": False}
    with pytest.raises(thermodb.OutOfRangeError, match=reason):
        db.calculate(prop, mixture, T=T, **options)
    with pytest.raises(thermodb.OutOfRangeError, match=reason):
        db.function(prop, list(mixture), **options)(T, 101325.0, *list(mixture.values())[:-1])


def test_a_named_paper_gives_its_own_values(db):
    """Hevia et al. (2018), Tables 2 and 6."""
    options = {"T": [293.15, 298.15, 303.15], "source": "hevia2018"}
    permittivities = db.calculate("relative_permittivity", "1-butanol", **options).value.m
    assert permittivities.tolist() == pytest.approx([18.192, 17.545, 16.933], abs=1e-9)
    assert round(db.calculate("molar_susceptibility", "1-butanol", **options).value.m[1]) == 1521


def test_a_prediction_meets_a_measured_ternary_without_a_step(db):
    """It was measured at 298.15 K alone, where its pairs predict nearly three times as much."""
    mixture = {"2,2,4-trimethylpentane": 0.6, "cyclohexane": 0.3, "methyl tert-butyl ether": None}
    result = db.calculate("excess_molar_enthalpy", mixture, T=np.linspace(285, 298.15, 1000))
    assert result.evidence == "predicted"
    assert np.abs(np.diff(result.value.m)).max() < 1.0


@pytest.mark.parametrize(("liquid", "T"), [("acetic acid", 350), ("hydrogen fluoride", 295.12)])
def test_clapeyrons_equation_is_suspect_where_the_vapour_associates(db, liquid, T):
    result = db.calculate("molar_enthalpy_of_vaporization", liquid, T=T)
    assert result.suspect and any("dimers" in warning for warning in result.warnings)
