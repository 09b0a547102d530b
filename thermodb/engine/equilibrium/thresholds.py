"""The scientific thresholds of phase equilibria. Each is chosen by judgement, for the reason beside it."""

# How far beyond its range a pair's own set serves, as a prediction. G^E changes slowly with T, so that near
# its measurements a set says more of the pair than similar pairs do.
OWN_SET_REACH_K = 50.0
# The span over which the predicted set then takes over. If the two differ by 0.5 in ln γ, the blend changes
# d ln p / dT by less than half of the vapour pressure's own slope.
HANDOVER_K = 50.0
# The share of the vapour that must come from a predicted vapour pressure, for the result to count as one.
PREDICTED_FROM_VAPOR = 0.1

# Up to here G^E is taken as independent of pressure: an excess volume of 1 cm3/mol moves γ by 0.2 %.
HIGHEST_PRESSURE_PA = 5e6
# The same for a predicted H^E. That excess volume moves it by 20 J/mol, less than a prediction misses.
HIGHEST_PRESSURE_OF_PREDICTED_ENTHALPY_PA = 20e6

# The share of a liquid's unlike contacts, x_i x_j, from which a result names a pair's model.
NAMED_FROM_CONTACTS = 0.01
# The share of them that must have been fitted with a virial vapour, for that vapour's range of pressure.
VIRIAL_FROM_CONTACTS = 0.5

# How far beyond the measurements a set's spread has grown by √2, as for the other evaluated sets.
SPREAD_GROWS_OVER_K = 25.0
# G^E/RT may be off by x1 x2 (A + B (x1 - x2)). These are A and B in spreads. With A = 4 an equimolar bubble
# pressure moves by one spread, as the spread is defined.
SYMMETRIC_ERROR, SKEW_ERROR = 4.0, 2.0
# What the pairs miss of G^E/RT in an equimolar ternary.
TERNARY_ERROR = 0.02

# The step in which a binary is scanned for a split. One that opens and closes within it is too shallow to
# move a pressure.
SPLIT_SCAN_K = 2.0
