"""The scientific thresholds of predictions. Each is chosen by judgement.

The largest uncertainty that each prediction may have is in the table of `tasks.py`.
"""

# Which predictions are served
LARGEST_REMOTENESS = 0.85  # the share of the prior variance left, beyond which no example is similar
RELIABLE_SHARE = 0.5  # of a pair's states, at which its G^E or H^E must be reliable

# Their range
RANGE_NEIGHBOURS = 20  # the most similar systems, whose measured states give the range
# K: a pure liquid's range ends this far beyond its neighbours' points or boiling point; its least width.
BEYOND_NEIGHBOURS_K, ABOVE_BOILING_K, LEAST_PREDICTED_SPAN_K = 15.0, 40.0, 20.0
# An excess changes slowly, so it is served over the range of the training examples.
PREDICTED_EXCESS_K, PREDICTED_EXCESS_PA, PREDICTED_SOLUTION_PA = (240.0, 450.0), 100e6, 10e6
PREDICTED_ACTIVITY_K = (250.0, 480.0)
MOST_PREDICTED_SOLUTE = 0.4  # mass fraction
# This quantile of similar solutions' mass fractions lies at this share of a solution's range.
SOLUTE_QUANTILE, SOLUTE_RANGE_SHARE = 0.95, 0.8

# Their uncertainty
CAUTION_SIGMAS = 0.5  # errors leave the arcsinh scale with its slope so many uncertainties further out
PREDICTED_ACTIVITY_SPREAD = 0.02  # of a bubble pressure: that of the evaluated sets of close boilers

# The fit of NRTL to a predicted G^E and H^E
# The least error of a node, so that none dominates the fit: in G^E/RT, and in K of H^E/R, both over z1 z2.
LEAST_GIBBS_ERROR, LEAST_ENTHALPY_ERROR_K = 0.03, 10.0
# The nodes' errors are mostly common to all, so the differences between nodes are known so many times better.
NODE_PRECISION_GAIN = 3.0
# The widths of the priors: of τ12 and τ21, of their slopes and curvatures in reduced T, and of α.
NRTL_PRIOR_SIGMAS = (3.0, 3.0, 4.0, 4.0, 4.0, 4.0, 0.1)
