"""The scientific thresholds of the evaluation.

Those marked "tuned" were adjusted by trial on held-out papers, with `scripts/benchmarks/unseen_papers.py
--tune`; no script derives them. The others were chosen by judgement, unless the comment names a source.
A "spread" is the property's usual spread between laboratories, from `core/properties.py`.
"""

# Which points enter
# Pa. Up to here, the heat capacity along the saturation line is within 0.5 % of that at constant pressure.
SATURATED_HEAT_CAPACITY_PA = 2e5
NORMAL_MELTING_MPA = 1.0  # a melting point counts as the normal one up to this pressure

# The errors of a paper (tuned)
# Its offset, from sample and calibration: these shares of a spread and of its stated u, in quadrature.
OFFSET_OF_SPREAD, OFFSET_OF_STATED = 0.4, 0.2
SCATTER = 0.25  # of its single points, as a share of its offset
SLOPE_ERROR_K = 60.0  # over this span, its error of slope in T adds up to one offset
COMPRESSION_ERROR = 0.01  # its error of slope in p, as a share of the usual effect of pressure
# Between papers, a mixture's excess differs by these shares of itself and of a spread.
MIXTURE_SPREAD_OF_EXCESS, MIXTURE_SPREAD_OF_SPREAD = 0.025, 0.6

# The uncertainty of a value (tuned)
PRIOR_PAPERS = 2.0  # the expected spread counts as this many papers beside a system's own
COVERED_SHARE, COVERED_SPREADS = 0.9, 1.45  # this share of a set's points lies within so many of its spreads
ERROR_GROWTH_K, ERROR_GROWTH_PA = 100.0, 60e6  # this far from room conditions, errors have grown by √2
EXTRAPOLATION_SPREAD_K = 10.0  # each such distance beyond the measured temperatures adds one spread
EXCESS_CHANGE_PER_K, EXCESS_CHANGE_PER_PA = 1 / 60, 1 / 100e6  # relative, beyond the measured states
# Beyond the measured pressures, as a share of pressure's usual effect: with fitted terms in p, and without.
FITTED_COMPRESSION_ERROR, ASSUMED_COMPRESSION_ERROR = 0.1, 0.6

# The same, by judgement
SLOPE_ERRORS = {"T": 0.01, "p": 0.02, "x": 0.0}  # relative: what calibration leaves in the smoothest slope
# One pure liquid's expected spread: so many spreads and this share of the stated uncertainty, in quadrature.
# Most liquids are less pure than the common solvents from which the table's spreads come.
LIQUID_SPREADS, LIQUID_SPREAD_OF_STATED = 2.0, 0.7

# The status of a set
SUSPECT_MISFIT = 5.0  # the median residual, in the papers' usual errors
SUSPECT_MISS_SPREADS = 20.0  # the median miss with the papers' offsets left in: 1 % of a density
DISAGREEING_SPREADS = 4.0  # a set's spread over the expected one, from which a note says so
MOST_TURNS = {"T": 2, "x": 3}  # a heat capacity may pass a maximum and a minimum, and an excess form a W
WATER_EXPANDS_ABOVE_K = 285.0  # water is densest at 277 K, and heavy water at 284 K

# A pure liquid's equation
HIGHEST_REDUCED_T = 0.9  # above it Tait's B falls to zero, and none of the equations follows the liquid
NEAR_CRITICAL_REDUCED_T = 0.7  # from here, equations with a critical term are tried
GULDBERG_RATIO = 1.5  # Guldberg's rule for the critical temperature over the normal boiling point
# The span in K and the number of isotherms that a third, a fourth, … term in T needs.
PURE_TERM_NEEDS = ((9, 3), (25, 6), (50, 8), (90, 10), (140, 12))
SLOPE_PRIOR_BELOW_K, CURVATURE_PRIOR_BELOW_K = 15.0, 45.0  # below these spans, usual trends are priors
DIPPR_101_EXPONENTS = (2.0, 6.0, -6.0)  # tried for E. The last suits a liquid near its glass transition
# The hottest share of the span is dropped, up to so many times, while its misses are so many times the usual.
HOT_END_SHARE, HOT_END_TRIMS, HOT_END_MISS = 0.1, 4, 3.0
# Priors, as mean and standard deviation. Tait's C is near 0.2 for all liquids, and B falls by half in 100 K
# (Dymond and Malhotra).
TAIT_B_PRIORS = {"B1": (-0.7, 0.5), "B2": (0.0, 0.3), "B3": (0.0, 0.15), "B4": (0.0, 0.05)}
TAIT_C_PRIORS = {"C0": (0.2, 0.04), "C1": (0.0, 0.02)}

# A mixture's series
PART_COVERAGE = 0.7  # the share of the points that a pure liquid's set must reach to become a part
FALLBACK_PART_COVERAGE = 0.15  # the same, where no curve follows all the points
TERM_DECAY = 0.7  # the prior size of a term, over that of the one before it
HIGHEST_ORDER = 8  # of a term, with powers of T and p counted twice
# The span and the number of levels that a first, second and third power of T or of p needs.
MIXTURE_TERM_NEEDS_K, MIXTURE_TERM_NEEDS_PA = ((4, 2), (20, 4), (70, 6)), ((1e6, 2), (15e6, 4), (60e6, 7))
SKEW_SEARCH_TERMS = 3  # from this many terms in the composition, other skews are tried

# The range of a set
LOW_PRESSURE = 0.6e6  # Pa. Up to here, pressure changes a liquid by less than laboratories differ
# The margin beyond the measured temperatures is a share of their span, between a least and a most.
T_MARGIN_SHARE, ONE_PAPER_MARGIN_K, MANY_PAPERS_MARGIN_K = 1 / 6, (1.0, 5.1), (5.1, 12.0)
FULL_MARGIN_TERMS = 5  # a longer polynomial diverges soon after its last point, and gets a small margin
P_MARGIN_SHARE, X_MARGIN_SHARE = 0.05, 0.03  # of the pressure, and of the span in a mole fraction
WIDEST_X_GAP = 0.3  # mole fraction between two points, beyond which the range is interrupted
# A miscibility gap shows as a gap of at least this width that is so many times the next widest.
MISCIBILITY_GAP_WIDTH, MISCIBILITY_GAP_RATIO = 0.15, 2.5
OUT_OF_RANGE_MISSES = 8.0  # a point with so many times the usual miss does not extend the range
MIXTURE_EXTENSION_K, MIXTURE_EXTENSION_PA = 25.0, 30e6  # beyond its points, where all its parts are known

# How far beyond its points a set may serve as a part of a larger system, or to convert a value
LINEAR_TERMS = 3  # a pure liquid's equation with no more terms is nearly a straight line
LINEAR_REACH_K, CURVED_REACH_K = 30.0, 10.0
X_REACH_SHARE = 0.25  # of a measured span in mole fraction
NEAR_BOILING_PA = 5e3  # from this vapour pressure, a line in 1/T finds the boiling point within about 5 K

# Points that stand in for the library's papers
STAND_IN_PAPERS = 6  # the most: enough to outnumber a faulty paper. Each then has the weight of several
STAND_IN_LEAST_ERROR = 0.02  # spreads

# Mixtures are evaluated again once a part has moved by this share of its uncertainty, or a boiling point by
# so many K. One more paper on water moves it less, and so does not cost thousands of fits.
REFIT_DRIFT, REFIT_BOILING_SHIFT_K = 0.02, 1.0

# Predictions. The largest uncertainty that each may have is in the table of `prediction/tasks.py`.
LARGEST_REMOTENESS = 0.85  # the share of the prior variance left, beyond which no example is similar
# K: a pure liquid's range ends this far beyond its neighbours' points or boiling point; its least width.
BEYOND_NEIGHBOURS_K, ABOVE_BOILING_K, LEAST_PREDICTED_SPAN_K = 15.0, 40.0, 20.0
# An excess changes slowly, so it is served over the range of the training examples.
PREDICTED_EXCESS_K, PREDICTED_EXCESS_PA, PREDICTED_SOLUTION_PA = (240.0, 450.0), 100e6, 10e6
PREDICTED_ACTIVITY_K = (250.0, 480.0)
MOST_PREDICTED_SOLUTE = 0.4  # mass fraction
PREDICTED_ACTIVITY_SPREAD = 0.02  # of a bubble pressure: that of the evaluated sets of close boilers
