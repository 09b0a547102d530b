"""Thresholds of users' fits and of refits. Each is chosen by judgement, unless a source is named."""

# So many points or fewer cannot show the shape of an excess curve.
FEW_POINTS = 5
# Of one composition, for a line of the permittivity in the density.
FEWEST_POINTS_OF_A_LINE = 5
# Of a report's Redlich-Kister series.
MOST_REPORTED_TERMS = 6

# Pa. Pressures this near to 1 atm belong to one isobar.
NEAR_ATMOSPHERE = 2e4
# K. Moving a pure liquid's ERAS set further is untested: the table of Funke et al. (1989) spans this much.
FARTHEST_MOVE = 20.0

# The first estimate of the scatter, as a fraction of the values, where no point states an uncertainty.
UNSTATED_SCATTER = 0.01
# Relative uncertainties that differ by less than this fraction were stated as one percentage.
SAME_PERCENTAGE = 0.01
