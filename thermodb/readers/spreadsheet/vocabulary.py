"""What columns are called, and the values that they can hold."""

import re

from thermodb.core.properties import BASES, PROPERTIES
from thermodb.readers.thermoml.terms import PROPERTY_TERMS, VARIABLE_TERMS

CONDITIONS = {"T": "K", "p": "MPa", "frequency": "MHz", "wavelength": "nm"}
EXPORTED = {"value", "origin", "status"}  # the headers that identify thermodb's own export
FRACTIONS = ("mole_fraction", "mass_fraction", "volume_fraction")
_OTHER_BASES = {term.name: term.unit for term in VARIABLE_TERMS if term.name in BASES.keys() - set(FRACTIONS)}
COMPOSITIONS = (*FRACTIONS, *_OTHER_BASES)
# These are only calculated. A measured bubble or dew point is the T or p of a tie line.
_CALCULATED = ("bubble_", "dew_", "reduction_", "pfp_")
# The properties, with their units: thermodb's own, and then ThermoML's others.
STORED = {name: prop.unit for name, prop in PROPERTIES.items() if not name.startswith(_CALCULATED)}
STORED |= {term.name: term.unit for term in PROPERTY_TERMS if term.name not in (*STORED, *COMPOSITIONS)}
UNITS = {**CONDITIONS, **dict.fromkeys(FRACTIONS, "1"), **STORED, **_OTHER_BASES}
_OF_A_COMPONENT = (
    "partial_",
    "apparent_",
    "henry_",
    "ostwald_",
    "activity",
    "fugacity",
    "mean_ionic",
    "tracer_",
)
# What a header may also mean, where its unit says so.
_KIN = {
    "density": ("amount_density",),
    "viscosity": ("kinematic_viscosity",),
    "molar_volume": ("specific_volume",),
    "molar_heat_capacity": ("specific_heat_capacity", "volumetric_heat_capacity"),
}

# Bounds, in UNITS, that no liquid passes. A value beyond them has the wrong unit or factor.
LIMITS = {
    "T": (0.1, 10_000),
    "p": (0, 1e5),
    "frequency": (0, 1e12),
    "wavelength": (0, 1e12),
    **dict.fromkeys(_OTHER_BASES, (0, 1e9)),
    **{name: prop.readable for name, prop in PROPERTIES.items() if prop.readable},
}

_NAMES = {
    "T": "t|temp|temperature|θ|temperatur|température|temperatura|dew temperature|dew point",
    "p": "p|press|pressure|druck|pression|presión|pressão|pressione|total pressure|dew pressure",
    "frequency": "f|ν|freq|frequency",
    "wavelength": "λ|lambda|wavelength",
    "mole_fraction": "x|mole fraction|mol fraction|molar fraction|mole frac|mol frac|mole fraction x"
    "|molenbruch|stoffmengenanteil|fraction molaire|fracción molar|fração molar|frazione molare",
    "mass_fraction": "w|ω|mass fraction|weight fraction|mass frac|wt fraction|massenanteil|fraction massique",
    "volume_fraction": "φ|phi|volume fraction|vol fraction|vol frac",
    "activity_coefficient": "γ|gamma",
    "molality": "m|b",
    "molarity": "c|concentration|amount concentration|molar concentration",
    "mass_concentration": "c|concentration",
    "electrical_conductivity": "κ|σ|conductivity|electrolytic conductivity|specific conductance",
    "molar_conductivity": "Λ|molar conductance",
    "apparent_molar_volume": "Vφ|φV",
    "binary_diffusion_coefficient": "D12|diffusion coefficient|mutual diffusion coefficient",
    "excess_molar_heat_capacity": "CpE|CpmE|excess heat capacity",
    **{name: prop.spellings for name, prop in PROPERTIES.items() if prop.spellings},
}
# Columns of text.
_FIELDS = {
    "compound": "compound|component|substance|liquid|solvent|chemical|fluid|comp|name|cas|cas number|cas no",
    "system": "system|mixture",
    "note": "note|notes|comment|comments|remark|remarks",
    "sample": "sample|sample id|sample name",
    "verdict": "condition|density condition|flag|quality|validity|error flag|error message|message",
    "label": "#|no|nr|id|row|index|point|run|sample no|date|time|timestamp"
    "|operator|replicate|trial|series|source|doi|table|ref|reference|unnamed: 0|s no|sr no|sl no"
    "|sample number|measurement|experiment|vial|user|analyst|datum|probe"
    "|edition_of|grade",
    "method": "method|instrument",
    **{name: name for name in ("property", "value", "unit", "origin", "status", "phase", "quoted_from")},
    **{name: name for name in ("conditions", "other_phases", "reference_state", "table_note")},
}


# Columns that stand beside the data and are none of thermodb's properties. They never describe the state.
ASIDE = re.compile(
    r"(?i:(?:^|[ _^(\[ρηε])(?:lit|literature|calc?|calcd|calculated|fit|fitted|pred|predicted|ideal|id"
    r"|dev|deviation|residual)\b(?<!std dev)(?<!std\. dev)(?<!standard deviation))"
    r"|^(?:10\S* ?)?(?:[Δδ] ?(?:ln ?)?(?:[ηρuκβεn]|G|[kK]_?[sS])|L_?f\b|Z\b|η\^?E)"
    r"|^(?:[mM]_?[123]?|(?i:mass|weight)\b[^/(\[]*?) ?[/(\[,] ?\(?(?:[mk]?g[)\]]?$|g[/· ]mol)"
    r"|^(?i:molar mass|molecular weight"
    r"|acoustic impedance|specific gravity|flow time|efflux time|period)"
    # Columns calculated from tie lines, such as ln γ or the selectivity.
    r"|^(?:ln|log) ?\(?(?:γ|(?i:gamma))_?[123](?:/γ_?[123])?\)?$|^(?:α|alpha|[SKDβ])_?(?:12|21|13|23|32)$"
    r"|^(?:10\S* ?)?[Δδ] ?[xyTpP](?![a-z])|^[gG]\^?E/\(?RT|^(?:[xy]_?[123]?|[TpP]),?calc?d?\b"
    r"|^(?i:relative volatility|selectivity|distribution (?:coefficient|ratio))"
)
BUBBLE_POINT = {
    "T": re.compile(
        r"(?i:^(?:boiling|bubble)(?:[ _-]point)?[ _](?:temperature|point))|\b[Tt]_?b(?:ub(?:ble)?)?(?![a-z])"
    ),
    "p": re.compile(r"(?i:^bubble(?:[ _-]point)?[ _]pressure)|\b[Pp]_?bub(?:ble)?(?![a-z])"),
}
# Journals print these in many ways, often scaled. Each is data only where its unit can be read.
DATA_IF_READABLE = re.compile(
    r"^(?:10\S* ?)?[κβkK]_?[sS](?![a-z])|^(?i:(?:isentropic|adiabatic)[ _]compressibility|specific volume)"
)


def key(name: str) -> str:
    """A name without case, spacing, and the marks of sub- and superscripts."""
    return re.sub(r"[\s_^{}$\\.,\u0304\u0305-]", "", name).casefold().replace("∂", "d")


def _meanings() -> dict[str, list[str]]:
    meanings: dict[str, list[str]] = {}
    for name in UNITS:
        own = [name, PROPERTIES[name].symbol] if name in PROPERTIES else [name] if name in STORED else []
        words = [*own, *_NAMES.get(name, name).split("|")]
        # Journals may join the name and the symbol, as in `density ρ`.
        for word in {
            *words,
            *(long + short for long in words if len(long) > 5 for short in words if len(short) < 6),
        }:
            if name not in meanings.setdefault(key(word), []):
                meanings[key(word)].append(name)
    for names in meanings.values():
        names += [kin for kin in _KIN.get(names[0], ()) if kin not in names]
    return meanings


MEANINGS = _meanings()  # where a symbol has several, its unit decides
FIELDS = {key(word): kind for kind, words in _FIELDS.items() for word in words.split("|")}


def is_of_component(name: str) -> bool:
    """Whether a value belongs to one component of its mixture."""
    return PROPERTIES[name].partial if name in PROPERTIES else name.startswith(_OF_A_COMPONENT)


def label(name: str) -> str:
    return {"T": "temperature", "p": "pressure"}.get(name, name.replace("_", " "))
