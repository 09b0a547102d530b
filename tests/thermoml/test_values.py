"""Properties, units, uncertainties, conditions and phases."""

import pytest

from tests.thermoml.builder import (
    AT_95,
    BENZENE,
    DENSITY,
    ETHANOL,
    SALT,
    WATER,
    block,
    conditions,
    constraint,
    dataset,
    datasets,
    document,
    expanded,
    isotherm,
    prop,
    registry,
    row,
    tag,
    value,
    variable,
)
from thermodb.core.properties import PROPERTIES
from thermodb.core.units import parse_unit
from thermodb.readers.thermoml import read_thermoml
from thermodb.readers.thermoml.terms import PROPERTY_TERMS, VARIABLE_TERMS, property_terms, variable_term
from thermodb.readers.thermoml.vocabulary import PRESENTATIONS


def test_an_isotherm_is_read_whole():
    paper = read_thermoml(isotherm(0), "folder/paper.xml")
    (found,) = paper.datasets
    assert (paper.source.key, paper.source.kind, paper.file) == ("test.0", "thermoml", "paper.xml")
    assert (paper.source.authors, paper.source.year) == (("Müller, A.",), 2020)
    assert [paper.compounds[i].name for i in found.components] == ["ethanol", "benzene"]
    assert (found.property, found.unit, found.method, found.liquid) == (
        "density",
        "kg/m3",
        "pycnometer",
        True,
    )
    assert (found.values, found.uncertainties) == ([873.6, 857.9, 785.1], [0.1] * 3)
    assert (found.T, found.p) == ([298.15] * 3, [0.101325] * 3)
    assert (found.x, found.conditions) == ([(0, 0.25, 1), (1, 0.75, 0)], [])


@pytest.mark.parametrize(
    ("label", "printed", "name", "stored"),
    [
        ("Molar volume, m3/mol", 8.941e-5, "molar_volume", 89.41),
        ("Excess molar volume, m3/mol", -6.53e-7, "excess_molar_volume", -0.653),
        ("Excess molar enthalpy (molar enthalpy of mixing), kJ/mol", 0.7991, "excess_molar_enthalpy", 799.1),
        ("Viscosity, Pa*s", 0.00089, "viscosity", 0.89),
        ("Kinematic viscosity, m2/s", 8.93e-7, "kinematic_viscosity", 0.893),
        ("Surface tension liquid-gas, N/m", 0.07197, "surface_tension", 71.97),
        ("Isothermal compressibility, 1/kPa", 4.52e-7, "isothermal_compressibility", 4.52e-4),
        ("Molar heat capacity at constant pressure, J/K/mol", 75.3, "molar_heat_capacity", 75.3),
        ("Vapor or sublimation pressure, kPa", 3.17, "vapor_pressure", 3.17),
    ],
)
def test_units_convert_without_noise(label, printed, name, stored):
    found = dataset([WATER], prop(label, AT_95), row(value(printed, expanded(abs(printed) * 2))))
    assert (found.property, found.unit) == (name, PROPERTIES[name].unit)
    assert (found.values, found.uncertainties) == ([stored], [abs(stored)])


def test_a_name_has_one_unit_and_leads_back_to_its_label():
    units = {}
    for term in PROPERTY_TERMS + VARIABLE_TERMS:
        parse_unit(term.unit)
        assert units.setdefault(term.name, term.unit) == term.unit
    assert all(term in property_terms(term.name) for term in PROPERTY_TERMS)
    assert all(term == variable_term(term.name) for term in VARIABLE_TERMS)
    names = {term.name for term in PROPERTY_TERMS}
    assert not names & {name + suffix for name in names for suffix, _ in PRESENTATIONS.values() if suffix}


@pytest.mark.parametrize(
    ("shown", "name", "unit", "stored"),
    [
        ("Difference with the reference state, X-X(REF)", "viscosity_difference", "mPa s", 1200),
        ("Ratio with the reference state, X/X(REF)", "viscosity_ratio", "1", 1.2),
    ],
)
def test_a_difference_or_ratio_is_not_the_plain_property(shown, name, unit, stored):
    reference = tag("eRefStateType", "Pure solvent") + tag("nRefTemp", 298.15)
    found = dataset([WATER], prop("Viscosity, Pa*s", reference, shown=shown), row(1.2))
    assert (found.property, found.unit, found.values) == (name, unit, [stored])
    assert found.reference_state == "Pure solvent; 298.15 K"


def test_a_limit_is_not_a_value():
    limit = tag("PropertyValue", tag("nPropNumber", 1), tag("PropLimit", nPropUpperLimitValue=0.002))
    rows = row(280, limit), row(300, 0.001)
    plain, bound = datasets([WATER], prop("Viscosity, Pa*s"), variable("Temperature, K"), *rows)
    assert (plain.property, plain.values, plain.T, plain.rows) == ("viscosity", [1], [300], [2])
    assert (bound.property, bound.values, bound.T) == ("viscosity_upper_limit", [2], [280])


def test_a_label_outside_the_schema_is_kept_under_a_name_of_its_own():
    paper = read_thermoml(document(block([WATER], prop("Density, g/cm3"), row(0.997))), "a.xml")
    assert (paper.datasets[0].property, paper.datasets[0].unit) == ("unlisted_density_g_cm3", "g/cm3")
    assert "not in ThermoML's schema" in paper.warnings[0]


def own(**children):
    return tag("PropUncertainty", nUncertAssessNum=1, **children)


@pytest.mark.parametrize(
    ("declared", "given", "standard"),
    [
        (AT_95, expanded(0.3), 0.15),
        (AT_95, "", None),
        (AT_95, expanded(0), None),
        ("", expanded(0.3), None),
        (AT_95.replace(">95<", ">99<"), expanded(2.58), 1),
        (own(), own(nStdUncertValue=".1"), 0.1),
        (own(nUncertLevOfConfid=95), own(nExpandUncertValue=0.4), 0.2),
        (own(nCoverageFactor=3, nUncertLevOfConfid=95), own(nExpandUncertValue=0.75), 0.25),
        (own(), own(AsymStdUncert=tag("nPositiveValue", 0.1) + tag("nNegativeValue", 0.3)), 0.3),
        (AT_95 + own(), own(nStdUncertValue=0.01) + expanded(0.3), 0.15),
    ],
)
def test_uncertainties_are_standard_ones_or_absent(declared, given, standard):
    assert dataset([WATER], prop(DENSITY, declared), row(value(997, given))).uncertainties == [standard]


def test_repeatability_is_a_note_and_states_have_uncertainties():
    pressure = constraint("Pressure, kPa", 5000, tag("ConstrUncertainty", nStdUncertValue=20))
    temperature = tag(
        "VariableValue", nVarNumber=1, nVarValue=300, VarUncertainty=tag("nStdUncertValue", 0.05)
    )
    cells = row(temperature, value(997, tag("PropRepeatability", nPropRepeatValue=0.02)))
    found = dataset([WATER], prop(), pressure, variable("Temperature, K"), cells)
    assert (found.u_T, found.u_p) == (0.05, 0.02)
    assert (found.uncertainties, found.notes) == ([None], ["repeatability 0.02 kg/m3"])


def test_several_values_in_a_row_and_repeated_states_are_all_kept():
    columns = prop(), prop("Speed of sound, m/s", number=2), variable("Temperature, K")
    rows = row(300, value(996), value(1501, number=2)), row(300, value(1502, number=2)), row(300, value(996))
    density, speed = datasets([WATER], *columns, *rows)
    assert (density.values, density.rows, speed.values, speed.rows) == (
        [996, 996],
        [1, 3],
        [1501, 1502],
        [1, 2],
    )
    assert density.p == [None, None]


@pytest.mark.parametrize(
    ("label", "stated", "name", "expected"),
    [
        ("Refractive index (Na D-line)", "", "refractive_index", [("wavelength", "nm", [589.3])]),
        (
            "Refractive index (other wavelength)",
            "Wavelength, nm",
            "refractive_index",
            [("wavelength", "nm", [5])],
        ),
        ("Refractive index (other wavelength)", "", "refractive_index_at_unknown_wavelength", []),
        ("Relative permittivity at zero frequency", "", "relative_permittivity", [("frequency", "MHz", [0])]),
        (
            "Relative permittivity at various frequencies",
            "Frequency, MHz",
            "relative_permittivity",
            [("frequency", "MHz", [5])],
        ),
        ("Relative permittivity at various frequencies", "", "relative_permittivity", []),
    ],
)
def test_wavelength_and_frequency(label, stated, name, expected):
    found = dataset([WATER], prop(label), stated and constraint(stated, 5), row(1.5))
    assert (found.property, [one[:3] for one in conditions(found)]) == (name, expected)


def test_zero_kelvin_is_kept_as_a_condition():
    found = dataset(
        [SALT], prop("Molar entropy, J/K/mol"), variable("Temperature, K"), row(0, 0), row(5, 0.1)
    )
    assert (found.T, conditions(found)[0][:3]) == ([None, 5], ("temperature", "K", [0, 5]))


@pytest.mark.parametrize(
    ("label", "phase", "phases", "expected"),
    [
        (DENSITY, "Liquid", ["Liquid", "Gas"], ("liquid", "gas", True)),
        (DENSITY, "Gas", ["Liquid", "Gas"], ("gas", "liquid", False)),
        (DENSITY, "Crystal", ["Crystal"], ("crystal", None, False)),
        (
            DENSITY,
            "Nematic liquid crystal",
            ["Nematic liquid crystal"],
            ("nematic liquid crystal", None, False),
        ),
        (DENSITY, "Liquid crystal of unknown type", [], ("liquid crystal of unknown type", None, False)),
        (DENSITY, "Fluid (supercritical or subcritical phases)", [], ("fluid", None, False)),
        (DENSITY, "Liquid", ["Liquid", "Liquid"], ("liquid", "liquid", False)),
        (DENSITY, None, [], ("liquid", None, True)),  # with a warning, as below
        (DENSITY, None, ["Liquid", "Gas"], ("unknown", "liquid, gas", False)),
        ("Vapor or sublimation pressure, kPa", "Gas", ["Gas", "Liquid"], ("liquid", "gas", True)),
        ("Vapor or sublimation pressure, kPa", "Gas", ["Gas", "Crystal"], ("crystal", "gas", False)),
        ("Interfacial tension, N/m", "Liquid", ["Liquid", "Solution"], ("liquid", "solution", False)),
    ],
)
def test_only_a_homogeneous_liquid_is_liquid(label, phase, phases, expected):
    found = dataset([WATER], prop(label, phase=phase), row(1), phases=phases)
    assert (found.phase, found.other_phases, found.liquid) == expected


def test_a_file_that_names_no_phase_is_not_taken_for_a_liquid_in_silence():
    paper = read_thermoml(document(block([WATER], prop(phase=None), row(1), phases=[])), "test.xml")
    assert any("no phase is named" in warning for warning in paper.warnings)


def test_a_solutes_property_belongs_to_the_solute():
    column = prop("Apparent molar volume, m3/mol", solvent=[WATER])
    found = dataset([WATER, SALT], column, variable("Molality, mol/kg", of=SALT), row(0, 1.66e-5))
    assert (found.subject, found.note) == (SALT - 1, "solvent: water")


def test_a_prediction_is_not_a_measurement():
    predicted = tag("Prediction", ePredictionType="Group contribution")
    found = dataset([WATER], prop().replace(tag("sMethodName", "pycnometer"), predicted), row(990))
    assert (found.origin, found.method) == ("predicted", "Prediction: Group contribution")


def test_the_stray_registry_number_of_nists_files_is_tolerated():
    column = prop().replace("</PropertyGroup>", tag("RegNum", registry()) + "</PropertyGroup>")
    assert dataset([WATER], column, row(997)).values == [997]


def test_what_is_not_stored_is_counted():
    four = block([WATER, ETHANOL, SALT, BENZENE], prop(), row(900), row(901))
    paper = read_thermoml(document(four, tag("ReactionData"), tag("ReactionData")), "a.xml")
    assert paper.skipped == {"reaction blocks": 2, "values of more than 3 components": 2}
