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
