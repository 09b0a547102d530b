"""The scientific thresholds of the evaluation.

Those marked "tuned" were adjusted by trial on held-out papers, with `scripts/benchmarks/unseen_papers.py
--tune`; no script derives them. The others were chosen by judgement, unless the comment names a source.
A "spread" is the property's usual spread between laboratories, from `core/properties.py`.
"""

# Which points enter
# Pa. Up to here, the heat capacity along the saturation line is within 0.5 % of that at constant pressure.
SATURATED_HEAT_CAPACITY_PA = 2e5
NORMAL_MELTING_MPA = 1.0  # a melting point counts as the normal one up to this pressure
PURE_END_SLACK_K = 0.1  # a paper's pure liquids count so far beyond the temperatures of its mixtures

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
EXCESS_SCATTER_FACTOR = 2.0  # times SCATTER, for the points of an excess property
LEAST_TAPER = 0.2  # near a pure liquid, a paper's error of an excess keeps this share of its peak
LEAST_SPREAD_SCALE = 0.05  # the same for the spread in which a point's miss is counted
EXPLAINED_BY_PARTS = 1.7  # a miss of so many of the parts' uncertainties adds nothing to a mixture's spread
EXCESS_SLOPE_ERROR = 0.3  # of a mixture's slope in T or p, as a share of the change that its excess may have
ONE_ISOTHERM_K = 1.0  # a narrower span shows no slope in T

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
WRONG_CRITICAL_RATIO = 1.01  # a critical temperature is ignored if points lie above so many times it
# The span in K and the number of isotherms that a third, a fourth, … term in T needs.
PURE_TERM_NEEDS = ((9, 3), (25, 6), (50, 8), (90, 10), (140, 12))
SLOPE_PRIOR_BELOW_K, CURVATURE_PRIOR_BELOW_K = 15.0, 45.0  # below these spans, usual trends are priors
CURVATURE_PRIOR_BENDS = 5.0  # the width of the curvature's prior, in the property's usual curvatures
TROUTON_SLOPE_ERROR = 0.2  # relative: the width of the prior that Trouton's rule gives for d ln p / dT
DIPPR_101_EXPONENTS = (2.0, 6.0, -6.0)  # tried for E. The last suits a liquid near its glass transition
EXPONENT_SEARCH_ABOVE = 4  # terms. Unless the points support more, only the first exponent is tried
# The hottest share of the span is dropped, up to so many times, while its misses are so many times the usual.
HOT_END_SHARE, HOT_END_TRIMS, HOT_END_MISS = 0.1, 4, 3.0
HOT_END_QUANTILE = 0.8  # of its misses, which is compared with the median of the others
HOT_END_POINTS, HOT_END_OTHER_POINTS = 3, 10  # the fewest in it and outside it
# Priors, as mean and standard deviation. Tait's C is near 0.2 for all liquids, and B falls by half in 100 K
# (Dymond and Malhotra).
TAIT_B_PRIORS = {"B1": (-0.7, 0.5), "B2": (0.0, 0.3), "B3": (0.0, 0.15), "B4": (0.0, 0.05)}
TAIT_C_PRIORS = {"C0": (0.2, 0.04), "C1": (0.0, 0.02)}
# The prior of B: its mean, that for a logarithmic property such as viscosity, and the width in ln B.
USUAL_B_MPA, LOGARITHMIC_B_MPA, LN_B_SIGMA = 100.0, 300.0, 1.0
# The prior width of a first term in p beyond its usual size, in ln y, and its factor for each further power.
PRESSURE_TERM_SIGMA, PRESSURE_TERM_DECAY = 0.05, 0.5

# A mixture's series
PART_COVERAGE = 0.7  # the share of the points that a pure liquid's set must reach to become a part
FALLBACK_PART_COVERAGE = 0.15  # the same, where no curve follows all the points
TERM_DECAY = 0.7  # the prior size of a term, over that of the one before it
TREND_PRIOR_SPAN = 100.0  # K and MPa: a term that replaces a liquid may vary as a liquid does over so much
HIGHEST_ORDER = 8  # of a term, with powers of T and p counted twice
FALLBACK_ORDERS = (5, 3)  # tried in turn if the shape is at fault
DEGREE_PER_COMPOSITION = 0.6  # a binary's highest degree, over the number of its measured compositions
TERNARY_LINEAR_ABOVE, TERNARY_SQUARE_ABOVE = 5, 15  # compositions, for a term to vary with x, and with x²
# The span and the number of levels that a first, second and third power of T or of p needs.
MIXTURE_TERM_NEEDS_K, MIXTURE_TERM_NEEDS_PA = ((4, 2), (20, 4), (70, 6)), ((1e6, 2), (15e6, 4), (60e6, 7))
COMPRESSED_PA = 2e6  # above it, points need a term in p, or pure liquids that have one
SKEW_SEARCH_TERMS = 3  # from this many terms in the composition, other skews are tried
SIMILAR_MASSES = 1.0  # in ln(M1/M2): below it mole fractions are tried first, and else mass fractions
SKEW_STEP = 1.5  # in ln(x1/x2): two more skews lie so far to each side of the middle between those
DILUTE_SERIES = 0.1  # median mass fraction. Below it a skew is centred on the points, as a surfactant needs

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
CORNER_MARGINS, LEAST_CORNER_K = 3, 3.0  # an empty corner is cut off if its sides exceed both
MIXTURE_EXTENSION_K, MIXTURE_EXTENSION_PA = 25.0, 30e6  # beyond its points, where all its parts are known
LOGARITHMIC_EXTENSION = 0.6  # the share of those kelvins for a logarithmic property, such as viscosity

# How far beyond its points a set may serve as a part of a larger system, or to convert a value
LINEAR_TERMS = 3  # a pure liquid's equation with no more terms is nearly a straight line
LINEAR_REACH_K, CURVED_REACH_K = 30.0, 10.0
UNCOMPRESSED_REACH_PA = 1e6  # for a set without terms in p. With them, see CEILING_FACTOR in core
X_REACH_SHARE = 0.25  # of a measured span in mole fraction
NEAR_BOILING_PA = 5e3  # from this vapour pressure, a line in 1/T finds the boiling point within about 5 K

# Points that stand in for the library's papers
STAND_IN_PAPERS = 6  # the most: enough to outnumber a faulty paper. Each then has the weight of several
STAND_IN_LEAST_ERROR = 0.02  # spreads
# A span in mole fraction is one composition if it is narrower than this share of the minor fraction, plus
# a slack that applies only further than LONE_X_DILUTE from both pure liquids.
LONE_X_SHARE, LONE_X_SLACK, LONE_X_DILUTE = 0.01, 0.005, 0.1

# Mixtures are evaluated again once a part has moved by this share of its uncertainty, or a boiling point by
# so many K. One more paper on water moves it less, and so does not cost thousands of fits.
REFIT_DRIFT, REFIT_BOILING_SHIFT_K = 0.02, 1.0
