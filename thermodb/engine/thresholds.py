"""The scientific thresholds of the engine. Each is chosen by judgement, unless its comment says otherwise."""

from math import hypot, inf

from thermodb.checks.thresholds import UNSTATED_SPREADS
from thermodb.evaluation.thresholds import EXCESS_CHANGE_PER_K, EXCESS_CHANGE_PER_PA

# Ranges. A distance from a range is counted in kelvins. These change a liquid about as much as 1 K.
PA_PER_K = 1e6
FRACTION_PER_K = 1 / 300
STRETCH_WIDTH_K = 60.0  # going beyond a series' compositions by their own width counts as at least this
UNMEASURED_COMPOSITION_K = 30.0  # the distance of a composition that a set does not reach at all
SLOPE_NEEDS = {"T": 4.0, "p": 1e6}  # K and Pa: the least span of measurements that shows a slope
LONE_COMPOSITION = 0.01  # mole fraction: measurements within this span are one mixture, and no curve
WIDEST_X_GAP = 0.55  # mole fraction: across more, interpolating printed isotherms is only ideal mixing
TYPICAL_TAIT_B = 80e6  # Pa, of an organic liquid: it shapes an isotherm beyond its highest pressure

# Where one way to a value takes over from another.
SHIFT_FADES_K = 10.0  # two ways usually differ by less than the effect of 1 K, so slopes barely change
BLEND_FROM = 0.75  # ratio of distances, later option over earlier, above which two extrapolations blend
TRACE = 1e-8  # mole fraction: up to here a component counts as absent
DILUTE = 0.02  # by mole and by mass: below this, a mixture is shifted to meet its smaller system
VERY_DILUTE = 1e-4  # the same, where the mixture was measured and the smaller system was not

# Uncertainties.
PREDICTED_SLOPE_ERROR = 0.12  # the share by which a pure liquid's predicted slopes miss held-out liquids
# K, Pa and mole fraction: from this far beyond the measurements, they no longer make a prediction surer.
MEASUREMENTS_HELP = {"T": 40.0, "p": 50e6, "x": 0.2}
# Per K, Pa and mole fraction: the share by which a predicted excess may change.
EXCESS_CHANGES = {"T": EXCESS_CHANGE_PER_K, "p": EXCESS_CHANGE_PER_PA, "x": 4.0}
BEYOND_PAIRS = 0.25  # the size of the omitted ternary terms, as a share of the pairs' excesses
# The uncertainty halfway across unmeasured compositions is this share of the difference between both ends,
# plus so many spreads between laboratories.
BRIDGE_ERROR, BRIDGE_SPREADS = 0.25, 10.0
MEANINGLESS_UNCERTAINTY = 10.0  # times an extrapolated value that must be positive: beyond, it is refused
LEAST_RANDOM_SHARE = 0.1  # of a stated uncertainty: smoothed tables hide the scatter, which reaches a slope
# Spreads between laboratories, for a value quoted without an uncertainty: its own error and its laboratory's.
QUOTED_VALUE_SPREADS = hypot(UNSTATED_SPREADS, 1.0)
WORST_SOUND_DEVIATION = 0.25  # a theory that misses measurements by more than this share is suspect
FEWEST_TO_TEST_THEORY = 3  # values; fewer may agree by chance

# Phases.
BOILS_ABOVE = 1.02  # vapour pressure over pressure: water at 100 °C and 1 atm is still a liquid
TROUTON_SAFETY = 1.2  # above the boiling point, a liquid needs so many times the pressure of Trouton's rule
RICH = 0.8  # mole fraction: from here a mixture freezes within some kelvins of its solvent
PRESSURE_MOVES_MELTING = 2e6  # Pa: from here, by half a kelvin
USUAL_MELTING_SLOPE = 0.25e-6  # K/Pa, where a compound's own is not tabulated: benzene's
# Z(vapour) − Z(liquid) at the normal boiling point is 0.98 for water, 0.96 for benzene and 0.93 for decane.
# These are its usual shortfall from 1, the spread of that, and the power of the pressure by which it grows.
Z_SHORTFALL, Z_SHORTFALL_SPREAD, Z_SHORTFALL_POWER = 0.045, 0.02, 0.7

# No molecular or ionic liquid has a bulk modulus above this, in Pa: glycerol has under half of it. It rises
# with the pressure by the usual factor of Tait's equation, 1 / 0.09.
STIFFEST_PREDICTED, STIFFENING = 1e10, 11.0

# What any liquid may have, in SI, beside the `plausible` bounds of the property table. The ends are excluded.
POSSIBLE = {
    "molar_volume": (1e-6, 1e2),
    "excess_molar_volume": (-1e-3, 1e-3),
    "excess_molar_enthalpy": (-2e5, 2e5),
    "isothermal_compressibility": (1e-11, 1e-5),  # mercury has 4e-11, and a gas at 1 atm 1e-5
    "isentropic_compressibility": (1e-11, 1e-5),
    "viscosity": (1e-6, 1e12),  # from there it is a glass
    "kinematic_viscosity": (1e-8, 1e9),
    "surface_tension": (0.0, 3.0),  # molten tungsten has about 2.5
    "molar_heat_capacity": (8.0, 1e8),
    "specific_heat_capacity": (50.0, 1e6),
    "molar_enthalpy_of_vaporization": (0.0, 1e6),
    **dict.fromkeys(("molar_refraction", "molar_polarization", "molar_susceptibility"), (0.0, inf)),
    **dict.fromkeys(("reduction_volume", "reduction_pressure", "reduction_temperature"), (0.0, inf)),
}
