"""Thresholds of users' fits and of refits. Each is chosen by judgement, unless a source is named."""

# Of one composition, for a line of the permittivity in the density.
FEWEST_POINTS_OF_A_LINE = 5
