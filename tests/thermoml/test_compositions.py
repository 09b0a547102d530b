"""Mole fractions from every basis. Each is worked out from one known mixture and must lead back to it."""

import pytest

from tests.thermoml.builder import (
    DENSITY,
    ETHANOL,
    SALT,
    WATER,
    block,
    compound,
    conditions,
    constraint,
    dataset,
    datasets,
    document,
    prop,
    row,
    tag,
    value,
    variable,
)
from thermodb.readers.thermoml import read_thermoml

# 7 mol of water, 2 of ethanol and 1 of salt, and their masses in kg
W, E, S = 7 * 0.018015, 2 * 0.046068, 0.058443
OF_BINARY = "of component to other component of binary solvent"
SALT_IN_MIXED_SOLVENT = {
    "Mole fraction": 0.1,
    "Mass fraction": S / (W + E + S),
    "Molality, mol/kg": 1 / (W + E),
    "Ratio of amount of solute to mass of solution, mol/kg": 1 / (W + E + S),
    "Amount ratio of solute to solvent": 1 / 9,
    "Mass ratio of solute to solvent": S / (W + E),
}
ETHANOL_IN_SOLVENT = {
    "Solvent: Mole fraction": 2 / 9,
    "Solvent: Mass fraction": E / (W + E),
    "Solvent: Molality, mol/kg": 2 / W,
    "Solvent: Ratio of amount of component to mass of solvent, mol/kg": 2 / (W + E),
    f"Solvent: Amount ratio {OF_BINARY}": 2 / 7,
    f"Solvent: Mass ratio {OF_BINARY}": E / W,
}
VLE = ("Liquid", "Gas")


def fractions(found):
    return list(zip(*found.x, strict=True))


def near(*x):
    return [pytest.approx(x, rel=1e-4)]


def test_the_second_components_fraction_leaves_no_noise():
    found = dataset(
        [WATER, ETHANOL], prop(), variable("Mole fraction", of=ETHANOL), row(0.9999, 1), row(1e-20, 1)
    )
    assert fractions(found) == [(0.0001, 0.9999), (1, 1e-20)]


@pytest.mark.parametrize(
    ("label", "stated"),
    [("Mass fraction", E / (W + E)), ("Molality, mol/kg", 2 / W), ("Mole fraction", 2 / 9)],
)
def test_a_binary_with_its_composition_as_a_constraint(label, stated):
    found = dataset([ETHANOL, WATER], prop(), constraint(label, stated, of=ETHANOL), row(900))
    assert fractions(found) == near(2 / 9, 7 / 9)


@pytest.mark.parametrize("declared", [(), (WATER, ETHANOL)])
@pytest.mark.parametrize("solvent", ETHANOL_IN_SOLVENT)
@pytest.mark.parametrize("solute", SALT_IN_MIXED_SOLVENT)
def test_a_solute_in_a_mixed_solvent(solute, solvent, declared):
    columns = (
        prop(DENSITY, solvent=declared),
        variable(solute, of=SALT),
        variable(solvent, number=2, of=ETHANOL),
    )
    stated = SALT_IN_MIXED_SOLVENT[solute], ETHANOL_IN_SOLVENT[solvent]
    found = dataset([WATER, SALT, ETHANOL], *columns, row(*stated, 1000))
    assert fractions(found) == near(0.7, 0.1, 0.2)
    assert [one.values[0] for one in found.conditions] == list(stated)


@pytest.mark.parametrize(
    ("salt", "ethanol"),
    [
        (("Molality, mol/kg", 1 / W), ("Molality, mol/kg", 2 / W)),
        (("Mass fraction", S / (W + E + S)), ("Mole fraction", 0.2)),
        (("Mole fraction", 0.1), ("Mole fraction", 0.2)),
    ],
)
def test_two_solutes(salt, ethanol):
    columns = prop(), constraint(*salt, of=SALT), constraint(*ethanol, of=ETHANOL)
    assert fractions(dataset([WATER, SALT, ETHANOL], *columns, row(1000))) == near(0.7, 0.1, 0.2)


def test_the_original_is_kept_and_the_pure_ends_are_exact():
    found = dataset([WATER, ETHANOL], prop(), variable("Mass fraction", of=WATER), row(0, 785), row(1, 997))
    assert fractions(found) == [(0, 1), (1, 0)]
    assert conditions(found) == [("mass_fraction", "1", [0, 1], WATER - 1, "liquid")]


def test_a_volume_basis_only_tells_the_pure_ends():
    rows = row(0, 997), row(0.5, 930), row(1, 785)
    found = dataset([WATER, ETHANOL], prop(), variable("Volume fraction", of=ETHANOL), *rows)
    assert fractions(found) == [(1, 0), (None, None), (0, 1)]
    molar = variable("Amount concentration (molarity), mol/dm3", of=SALT)
    assert fractions(dataset([WATER, SALT], prop(), molar, *rows)) == [(1, 0), (None, None), (None, None)]


@pytest.mark.parametrize(
    ("components", "stated"),
    [
        ([WATER, ETHANOL], []),
        ([WATER, ETHANOL], [("Mole fraction", 40, WATER)]),
        ([WATER, ETHANOL], [("Mass fraction", -0.1, WATER)]),
        ([WATER, ETHANOL], [("Mole fraction", 0.5, WATER), ("Mole fraction", 0.3, ETHANOL)]),
        ([WATER, ETHANOL], [("Final molality of solute, mol/kg", 1, ETHANOL)]),
        ([WATER, ETHANOL, SALT], [("Mole fraction", 0.5, WATER)]),
        ([WATER, ETHANOL, SALT], [("Mole fraction", 0.7, WATER), ("Mole fraction", 0.4, SALT)]),
        ([WATER, ETHANOL, SALT], [("Mole fraction", 0.7, WATER), ("Mass fraction", W / (W + E + S), WATER)]),
    ],
)
def test_an_open_or_impossible_composition_gives_no_fractions_and_is_kept(components, stated):
    found = dataset(components, prop(), *(constraint(label, x, of=of) for label, x, of in stated), row(900))
    assert fractions(found) == [(None,) * len(components)]
    assert [one.values[0] for one in found.conditions] == [x for _, x, _ in stated]


def test_a_polymers_formula_does_not_convert_a_mass_fraction():
    table = block([WATER, ETHANOL], prop(), constraint("Mass fraction", 0.5, of=WATER), row(900))
    paper = read_thermoml(document(table, compounds=compound(WATER) + compound(ETHANOL, tag("polymer"))), "a")
    assert fractions(paper.datasets[0]) == [(None, None)]


def test_each_phase_of_an_equilibrium_has_its_own_composition():
    boiling = prop("Boiling temperature at pressure P, K", phase="Gas")
    vapour = prop("Mole fraction", number=2, of=ETHANOL, phase="Gas")
    cells = row(0.1, value(359.6), value(0.44, number=2))
    parts = boiling, vapour, variable("Mole fraction", of=ETHANOL), cells
    temperature, y = datasets([ETHANOL, WATER], *parts, phases=VLE)
    assert (temperature.phase, fractions(temperature)) == ("liquid", [(0.1, 0.9)])
    assert (y.phase, fractions(y), y.T, y.liquid) == ("gas", [(0.44, 0.56)], [359.6], False)
    assert conditions(y) == [("mole_fraction", "1", [0.1], ETHANOL - 1, "liquid")]


def test_the_vapours_composition_is_never_given_to_the_liquid():
    parts = prop(), variable("Mole fraction", of=ETHANOL, phase="Gas"), row(0.44, 950)
    found = dataset([ETHANOL, WATER], *parts, phases=VLE)
    assert (fractions(found), conditions(found)[0][4]) == ([(None, None)], "gas")


def test_a_solubility_is_the_composition_of_its_phase():
    column = prop("Molality, mol/kg", solvent=[WATER])
    found = dataset([SALT, WATER], column, row(1 / W), phases=("Liquid", "Crystal"))
    assert (found.property, found.subject, fractions(found)) == ("molality", SALT - 1, near(1 / 8, 7 / 8))


def test_a_ratio_of_compositions_is_no_composition():
    column = prop("Mole fraction", of=WATER, shown="Ratio with the reference state, X/X(REF)")
    assert fractions(dataset([WATER, ETHANOL], column, row(0.3))) == [(None, None)]
