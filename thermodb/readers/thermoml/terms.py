"""What a ThermoML label means here: its name, its unit and the factor between the units."""

import re
from dataclasses import dataclass
from functools import lru_cache

from thermodb.core.errors import ReadError, UnitError
from thermodb.core.properties import PROPERTIES
from thermodb.core.text import name_key
from thermodb.core.units import parse_unit, tidy
from thermodb.readers.thermoml.vocabulary import PROPERTY_NAMES, VARIABLE_NAMES

UNLISTED = "unlisted_"

# The power depends on the electrolyte, so the value is kept as the number that it is in mol/dm3.
_UNITS = {"(mol/dm3)^n": "1"}
# Excess, apparent and partial forms of a property are stored in that property's unit.
_STORED_UNITS = {
    **{name: entry.unit for name, entry in PROPERTIES.items()},
    **dict.fromkeys(("apparent_molar_volume", "relative_partial_molar_volume"), "cm3/mol"),
    **dict.fromkeys(("adiabatic_compressibility", "excess_adiabatic_compressibility"), "1/MPa"),
    **dict.fromkeys(("excess_surface_tension", "interfacial_tension"), "mN/m"),
    "excess_isothermal_compressibility": "1/MPa",
    "excess_viscosity": "mPa s",
    "pressure": "MPa",
}


@dataclass(frozen=True)
class Term:
    """A property or variable of ThermoML. Its number times `factor` is the value in `unit`."""

    label: str
    group: str
    name: str
    unit: str
    factor: float


def _term(label: str, group: str, name: str) -> Term:
    printed = label.rpartition(", ")[2] if ", " in label else "1"
    printed = _UNITS.get(printed, printed).replace("J/K/mol", "J/(mol K)")
    unit = _STORED_UNITS.get(name, printed)
    return Term(label, group, name, unit, tidy(parse_unit(printed).factor / parse_unit(unit).factor))


def _terms(table: dict[str, dict[str, str]]) -> list[Term]:
    return [_term(label, group, name) for group, names in table.items() for label, name in names.items()]


PROPERTY_TERMS = _terms(PROPERTY_NAMES)
VARIABLE_TERMS = _terms(VARIABLE_NAMES)
_BY_LABEL = {name_key(term.label): term for term in VARIABLE_TERMS + PROPERTY_TERMS}


@lru_cache(maxsize=512)
def term_of(label: str) -> Term:
    """A label outside the schema gets a name that holds its unit, and so is taken for nothing else."""
    if term := _BY_LABEL.get(name_key(label)):
        return term
    slug = re.sub("[^a-z0-9]+", "_", label.lower()).strip("_")
    if not slug or len(label) > 100:
        raise ReadError(f"{label[:100]!r} is not a quantity of ThermoML")
    try:
        return _term(label, "", UNLISTED + slug)
    except UnitError as error:
        raise ReadError(f"{label!r} is not a quantity of ThermoML. {str(error).rstrip('.')}") from None


def property_terms(name: str) -> list[Term]:
    """The ThermoML properties that are stored under `name`: none, one, or two that differ in a condition."""
    return [term for term in PROPERTY_TERMS if term.name == name]


def variable_term(name: str) -> Term | None:
    """The ThermoML variable for `temperature`, `pressure`, `mole_fraction` or a condition's name."""
    return next((term for term in VARIABLE_TERMS if term.name == name), None)
