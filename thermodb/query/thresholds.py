"""The scientific thresholds of lookups and comparisons. All are chosen by judgement."""

# A lookup at one temperature matches within this, so that 298, 298.15 and 298.2 K are one isotherm. In K.
SAME_TEMPERATURE = 0.2
# A lookup at one pressure matches within this share of it.
SAME_PRESSURE = 2e-3
# Pressures between these ends stand for 1 atm, and match within AMBIENT_SLACK. In Pa.
AMBIENT_PRESSURES, AMBIENT_SLACK = (9.5e4, 1.07e5), 5e3
# The share of a density's stated uncertainty that remains in an excess volume from the same paper's pure
# liquids. The rest, from purity and calibration, cancels.
UNCANCELLED_UNCERTAINTY = 0.2
# In standard uncertainties. Within this a value agrees with the literature, and a parameter with its refit.
AGREES_WITHIN = 2.0
