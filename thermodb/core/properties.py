"""The one table of properties: all that readers, checks and fits need to know of each.

Values are stored, and by default returned, in the unit given here. Imports may bring further
properties, which the database records with their units.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from math import inf
from typing import Literal

import numpy as np

from thermodb.core.arrays import Array
from thermodb.core.records import Compound
from thermodb.core.thresholds import IONIC_LIQUID_SPREAD

Bounds = tuple[float, float]


@dataclass(frozen=True)
class Trend:
    """The typical slopes of a property's logarithm. They are a prior for data that span too little T or p."""

    per_K: float
    per_K_spread: float  # between liquids
    bend: float  # the usual size of the second derivative, in 1/K²
    per_MPa: float
    sign: int = 0  # of the slope in T at 1 atm, where it is the same for nearly every liquid


@dataclass(frozen=True)
class Property:
    """One row. `spread` is the relative scatter between laboratories, beyond their stated uncertainties, and
    `floor` its least value in SI. They come from `scripts/benchmarks/unseen_papers.py --tune`.
    """

    name: str
    unit: str
    symbol: str
    spellings: str = ""  # in a spreadsheet's header, beside the name and the symbol
    # "excess" is zero for a pure liquid, "partial" belongs to one component, "equilibrium" holds only
    # for a liquid under its vapour, and "constant" has one value a compound.
    kind: Literal["bulk", "excess", "partial", "equilibrium", "constant"] = "bulk"
    logarithmic: bool = False  # it spans decades, and its logarithm is close to linear in 1/T
    mixing: Literal["molar", "logarithmic"] | None = None  # which mean is the ideal mixture's
    equations: tuple[str, ...] = ()  # for a pure liquid, the preferred first
    trend: Trend | None = None
    spread: float = 0.0
    floor: float = 0.0
    # Small values are less precise: below this, in SI, the relative error grows as value^-small_exponent.
    small_below: float = 0.0
    small_exponent: float = 0.0
    plausible: Bounds = (-inf, inf)  # for any liquid, in SI. The screening flags other values
    readable: Bounds | None = None  # in `unit`. A spreadsheet with other values is refused

    @property
    def label(self) -> str:
        return self.name.replace("_", " ")

    @property
    def excess(self) -> bool:
        return self.kind == "excess"

    @property
    def partial(self) -> bool:
        return self.kind == "partial"

    def widening(self, values: Array) -> Array:
        """The factor on the relative error of these values: 1, or more below `small_below`."""
        return np.clip(self.small_below / np.abs(values), 1.0, 1e3) ** self.small_exponent

    def spread_in(self, compounds: Sequence[Compound]) -> float:
        """`spread`, which is wider for a pure ionic liquid."""
        ionic = len(compounds) == 1 and "/q" in (compounds[0].inchi or "")
        return self.spread * IONIC_LIQUID_SPREAD if ionic else self.spread


# fmt: off
_ROWS = (
    Property(
        "density", "kg/m3", "ρ", "rho|d|dens|mass density|specific density|absolute density|true density"
        "|dichte|masse volumique|densidad|densidade|densità",
        mixing="molar", equations=("dippr100",), trend=Trend(-9e-4, 3e-4, 2e-6, 8e-4, -1),
        spread=5e-4, plausible=(25.0, 25e3), readable=(20, 25_000),
    ),
    Property("molar_volume", "cm3/mol", "V_m", "V", spread=5e-4, readable=(1, 1e8)),
    Property(
        "excess_molar_volume", "cm3/mol", "V^E", "VmE|VEm|Vex|excess volume|molar excess volume", "excess",
        spread=0.04, floor=2e-8, readable=(-1000, 1000),
    ),
    Property("partial_molar_volume", "cm3/mol", "V_i", "V|Vm|Vbar", "partial"),
    Property(
        "excess_partial_molar_volume", "cm3/mol", "V_i^E",
        "VE|VmE|partial molar excess volume|partial excess molar volume", "partial",
    ),
    Property(
        "isothermal_compressibility", "1/MPa", "κ_T", "kappaT|kT|βT|betaT",
        equations=("dippr100",), trend=Trend(6e-3, 3e-3, 3e-5, -9e-3), spread=0.02,
    ),
    Property("isentropic_compressibility", "1/MPa", "κ_S", "kS|βS|adiabatic compressibility", spread=0.005),
    Property(
        "thermal_expansion", "1/K", "α_p",
        "α|alpha|alphap|expansivity|isobaric expansivity|thermal expansivity|thermal expansion coefficient"
        "|isobaric thermal expansion coefficient",
        equations=("dippr100",), trend=Trend(2e-3, 3e-3, 3e-5, -4e-3), spread=0.02, plausible=(-0.01, 0.05),
    ),
    Property(
        "relative_permittivity", "1", "ε_r",
        "ε|eps|epsr|epsilon|epsilonr|er|permittivity|dielectric constant",
        mixing="logarithmic", equations=("dippr100",), trend=Trend(-4e-3, 3e-3, 2e-5, 8e-4),
        spread=0.0025, plausible=(1.0, 1e4), readable=(1, 1e6),
    ),
    Property(
        "excess_relative_permittivity", "1", "ε_r^E", "εE|εEr|epsE|epsrE|epsilonE|excess permittivity",
        "excess", spread=0.04, floor=0.02,
    ),
    Property("permittivity_temperature_derivative", "1/K", "∂ε_r/∂T"),
    Property("excess_permittivity_temperature_derivative", "1/K", "∂ε_r^E/∂T", kind="excess"),
    Property(
        "refractive_index", "1", "n_D",
        "n|RI|index of refraction|brechungsindex|indice de réfraction|índice de refracción",
        mixing="logarithmic", equations=("dippr100",), trend=Trend(-3e-4, 8e-5, 1e-6, 2.5e-4, -1),
        spread=4e-4, plausible=(1.0, 3.0), readable=(1, 3),
    ),
    Property(
        "excess_refractive_index", "1", "n_D^E", "nE|nED", "excess",
        spread=0.04, floor=1e-4, readable=(-1, 1),
    ),
    Property("refractive_index_temperature_derivative", "1/K", "∂n_D/∂T"),
    Property("excess_refractive_index_temperature_derivative", "1/K", "∂n_D^E/∂T", kind="excess"),
    Property("molar_refraction", "cm3/mol", "R_m", "R|molar refractivity"),
    Property("excess_molar_refraction", "cm3/mol", "R_m^E", "RE", "excess"),
    Property("molar_polarization", "cm3/mol", "P_m"),
    Property("molar_susceptibility", "cm3/mol", "χ_m"),
    Property("susceptibility_temperature_coefficient", "cm3/(mol K)", "η"),
    Property(
        "dipole_moment", "D", "μ", "mu",
        equations=("dippr100",), trend=Trend(0, 1e-3, 1e-5, 0), spread=0.02,
    ),
    Property("kirkwood_factor", "1", "g_K", "kirkwood correlation factor"),
    Property("excess_kirkwood_factor", "1", "g_K^E", kind="excess"),
    Property(
        "excess_molar_enthalpy", "J/mol", "H^E",
        "HmE|HEm|excess enthalpy|molar excess enthalpy|enthalpy of mixing|heat of mixing", "excess",
        spread=0.03, floor=5.0,
    ),
    Property(
        "excess_molar_gibbs_energy", "J/mol", "G^E", "GmE|GEm|excess gibbs energy", "excess",
        spread=0.03, floor=10.0,
    ),
    Property("activity_coefficient", "1", "γ_i", kind="partial", logarithmic=True, spread=0.05),
    Property("excess_molar_entropy_term", "J/mol", "TS^E", "TSmE", "excess"),
    Property(
        "speed_of_sound", "m/s", "u",
        "c|w|v|sound speed|sound velocity|ultrasonic velocity|ultrasonic speed|velocity of sound"
        "|schallgeschwindigkeit|vitesse du son",
        mixing="logarithmic", equations=("dippr100",), trend=Trend(-2.5e-3, 1e-3, 1e-5, 4e-3),
        spread=1.5e-3, plausible=(30.0, 1e4), readable=(10, 20_000),
    ),
    Property(
        "viscosity", "mPa s", "η",
        "eta|μ|mu|visc|dynamic viscosity|absolute viscosity|viskosität|viscosité|viscosidad|viscosidade",
        logarithmic=True, mixing="logarithmic", equations=("dippr101", "vogel"),
        trend=Trend(-0.022, 0.015, 2e-4, 0.01, -1), spread=0.02, plausible=(1e-6, inf), readable=(1e-4, 1e20),
    ),
    Property(
        "kinematic_viscosity", "mm2/s", "ν", "nu|v",
        logarithmic=True, mixing="logarithmic", equations=("dippr101", "vogel"),
        trend=Trend(-0.021, 0.015, 2e-4, 0.01, -1), spread=0.02, plausible=(1e-8, inf), readable=(1e-4, 1e20),
    ),
    Property(
        "surface_tension", "mN/m", "γ", "σ|sigma|gamma", "equilibrium",
        mixing="logarithmic", equations=("dippr100", "dippr106"), trend=Trend(-3e-3, 1.5e-3, 1.5e-5, 0.0, -1),
        spread=0.015, small_below=0.01, small_exponent=0.7, readable=(0, 5000),
    ),
    Property(
        "molar_heat_capacity", "J/(mol K)", "C_p", "Cpm|heat capacity|isobaric heat capacity",
        mixing="molar", equations=("dippr100",), trend=Trend(1.5e-3, 1e-3, 1e-5, -2e-4), spread=0.01,
    ),
    Property("specific_heat_capacity", "J/K/kg", "c_p", "specific heat|heat capacity", spread=0.01),
    Property(
        "thermal_conductivity", "W/m/K", "λ", "k|lambda",
        mixing="logarithmic", equations=("dippr100",), trend=Trend(-1.3e-3, 1.3e-3, 1e-5, 2.5e-3),
        spread=0.015, plausible=(0.01, 500.0),
    ),
    Property(
        "vapor_pressure", "kPa", "p_sat", "pvap|vapour pressure|saturation pressure", "equilibrium",
        logarithmic=True, equations=("dippr101", "antoine", "wagner"),
        trend=Trend(0.035, 0.015, 2e-4, 0.0, 1), spread=0.01,
        small_below=3e3, small_exponent=0.25, plausible=(0.0, 1e9), readable=(0, 1e6),
    ),
    # Calculated for a mixture. Measured ones are stored as vapor_pressure and boiling_temperature.
    Property("bubble_pressure", "kPa", "p_bubble", kind="equilibrium", logarithmic=True),
    Property("dew_pressure", "kPa", "p_dew", kind="equilibrium", logarithmic=True),
    Property("bubble_temperature", "K", "T_bubble", kind="equilibrium"),
    Property("dew_temperature", "K", "T_dew", kind="equilibrium"),
    Property(
        "molar_enthalpy_of_vaporization", "kJ/mol", "Δ_vap H",
        "enthalpy of vaporization|enthalpy of vaporisation|heat of vaporization", "equilibrium", spread=0.015,
    ),
    Property("normal_melting_temperature", "K", "T_melt", "melting point", "constant", spread=0.003),
    Property("normal_boiling_temperature", "K", "T_boil", "normal boiling point", "constant", spread=7e-4),
    Property("critical_temperature", "K", "T_crit", kind="constant", spread=0.002),
    Property("upper_critical_solution_temperature", "K", "T_UCS", "UCST"),
    # Flory's, of a pure liquid, and the chi12 of a pair.
    Property("reduction_volume", "cm3/mol", "V*"),
    Property("reduction_pressure", "MPa", "p*"),
    Property("reduction_temperature", "K", "T*"),
    Property("pfp_interaction_parameter", "MPa", "χ_12"),
    Property("hydrogen_bond_enthalpy", "kJ/mol", "Δh*"),
    Property("hydrogen_bond_volume", "cm3/mol", "Δv*"),
)
# fmt: on
PROPERTIES = {row.name: row for row in _ROWS}

_COMPOSITIONS = (
    "_fraction",
    "molality",
    "molarity",
    "concentration",
    "mass_ratio",
    "amount_ratio",
    "of_solution",
)


@cache
def property_of(name: str) -> Property:
    """For a property without a row, nothing is assumed beyond what the papers state."""
    return PROPERTIES.get(name) or Property(name, "", "")


def is_composition(name: str) -> bool:
    """Whether a property or a condition tells how much there is of a component."""
    return name.endswith(_COMPOSITIONS) and "enthalpy" not in name


# The ways to state a composition. Each is a ratio: what the numerator counts of the compound, what the
# denominator counts, and of which components. `rest` is the solvent without the compound.
BASES = {
    "mole_fraction": ("amount", "amount", "all"),
    "mass_fraction": ("mass", "mass", "all"),
    "amount_per_mass_of_solution": ("amount", "mass", "all"),
    "molality": ("amount", "mass", "rest"),
    "amount_ratio": ("amount", "amount", "rest"),
    "mass_ratio": ("mass", "mass", "rest"),
    "solvent_mole_fraction": ("amount", "amount", "solvent"),
    "solvent_mass_fraction": ("mass", "mass", "solvent"),
    "solvent_amount_per_mass": ("amount", "mass", "solvent"),
    "solvent_molality": ("amount", "mass", "rest"),
    "solvent_amount_ratio": ("amount", "amount", "rest"),
    "solvent_mass_ratio": ("mass", "mass", "rest"),
    # These need a density, so they only tell where a compound is absent or alone.
    "volume_fraction": ("volume", "volume", "all"),
    "volume_ratio": ("volume", "volume", "rest"),
    "molarity": ("amount", "volume", "all"),
    "mass_concentration": ("mass", "volume", "all"),
    "solvent_volume_fraction": ("volume", "volume", "solvent"),
    "solvent_volume_ratio": ("volume", "volume", "rest"),
    "solvent_molarity": ("amount", "volume", "solvent"),
    "solvent_mass_concentration": ("mass", "volume", "solvent"),
}
