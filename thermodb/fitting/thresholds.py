"""The least squares' statistical thresholds. Each is chosen by judgement, unless a source is named."""

# Where the errors are known, a further term must lower chi-square by this much.
GAIN_A_TERM = 5.0
# Where they are not, it must pass the F-test at this level, as in Hevia et al. (2018).
F_TEST_CONFIDENCE = 0.995

# Degrees of freedom of the Student distribution of a paper's shared errors.
SHARED_ERROR_FREEDOM = 2.0
# In standard deviations. Normal errors exceed it once in 2,000, and beyond it a point loses weight.
OUTLIER_DISTANCE = 3.5
# A paper counts as at most so many independent points, since its errors are correlated.
INDEPENDENT_POINTS = 30.0
# In estimating a paper's scatter, the expected scatter counts as so many points beside its own residuals.
PRIOR_SCATTER_POINTS = 2.0
# The smallest fraction of the expected scatter that a paper is credited with.
LEAST_SCATTER_SHARE = 0.1
# The same for an activity model. Its own misfit limits it, so smoother data earn no extra weight.
ACTIVITY_SCATTER_SHARE = 1.0

# The expected errors of equilibrium data: a point's own scatter, and what its paper's points share.
# The shared parts are small, or a model's misfit would pass for a paper's error.
P_SCATTER, P_SHARED, P_SHARED_AT_ENDS = 0.003, 0.0015, 0.001  # in ln p
X_SCATTER = 0.002  # in a bubble point's mole fraction
SATURATION_SCATTER, SATURATION_SHARED = 0.2, 0.06  # as fractions of the vapour pressures' uncertainty
Y_SCATTER, Y_SHARED = 0.2, 0.03  # in ln(y1/y2)
Y_FLOOR = 0.008  # in y1
H_SCATTER, H_FLOOR = 0.08, 25.0  # as a fraction of a table's largest H^E, and in J/mol
H_SHARED = 0.3  # as a fraction of that scatter
DILUTION_SCATTER, DILUTION_SHARED = 0.08, 0.05  # in ln γ at infinite dilution
SPLIT_SCATTER, SPLIT_SHARED = 0.04, 0.015  # in the logarithm of an activity
