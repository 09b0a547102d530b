"""The scientific thresholds of a pair's activity sets.

Those marked "tuned" were adjusted by trial on held-out papers; no script derives them. The others were chosen
by judgement, unless the comment names a source.
"""

# Which measurements count
# For data of liquids without a vapour. Up to here, pressure moves a cloud point by 1 K or so.
HIGHEST_PRESSURE_PA = 3e6
ENTHALPY_REACH_K = 100.0  # from the equilibria. Further off, H^E would bend the set where it is used
# A bubble pressure tells nothing of the liquid if the vapour pressures leave it this uncertain, relatively.
# The engine continues a vapour pressure up to the same uncertainty.
USELESS_SATURATION_ERROR = 0.25

# Barker's method, which grades an isotherm or isobar
BARKER_FEWEST_MIXTURES = 5
BARKER_MOST_TERMS = 5  # of Legendre's series for G^E, as in Fredenslund's form of the point test
BARKER_SCATTER, BARKER_END_OFFSET = 0.005, 0.03  # the expected errors in ln p of a point and of a pure end
BARKER_TERM_SIZE = 2.0  # the expected size of the first term; that of the nth is 1/n of it

# Pairing mutual solubilities that were measured one at a time
BRANCH_GAP = 0.3  # in mole fraction: so wide a stretch without points separates two branches
BRANCH_REACH_K = 3.0  # how far a branch is taken as constant beyond its points
DOME_CORRELATION = 0.7  # the least correlation of T and composition along each side of a dome
NARROWEST_SPLIT = 1.0  # in ln(x1/x2). Nearer the critical point, no G^E model has the right shape

# The regression
# The prior width of each term of an interaction, as a share of the span of the model's first guesses.
TERM_SIZES = {"A": 0.5, "D": 0.25, "C": 1.5}
SHAPE_SIZE = 0.25  # the same for the logarithm of a shape, such as NRTL's alpha
SLOPE_NEEDS_K, CURVATURE_NEEDS_K = 30.0, 40.0  # the spans of temperature that can show D, and C
MOST_ROWS_A_PAPER = 40  # of one kind of data. A paper's further points tell no more
# A fit that may not split keeps the slope of ln(a1/a2) in ln(x1/x2) above this, within this error.
MISCIBLE_SLOPE, MISCIBLE_SLOPE_ERROR = 0.02, 0.003
CLOSE_MISFIT = 0.3  # below it, another minimum has little to gain
CLEARLY_BETTER = 0.85  # a model outranks the one listed before it if its misfit is below this share

# A set's range. G^E changes slowly with T, and is zero at both pure ends.
MARGIN_K, MARGIN_X = 20.0, 0.1  # beyond its points
NEAR_PURE_END = 0.3  # in mole fraction: from so near, the range goes on to the pure liquid

# A set's status
# The most that the median paper may miss a validated set by. In ln p and y it is three times the limit of the
# point test; the last is in the logarithm of an activity, at a measured split.
MOST_PRESSURE_DEVIATION, MOST_VAPOR_DEVIATION, MOST_SPLIT_DEVIATION = 0.03, 0.03, 0.25
# Relative. Beyond it, the vapour pressures' error may be most of what the set describes.
MOST_SATURATION_ERROR = 0.1
SPARE_POINTS = 3  # beyond the number of parameters; also the fewest compositions
SPLIT_TOLERANCE_K = 10.0  # these models put a critical point about so far out
SPLITS_REPRODUCED = 0.8  # the least share of the measured splits that a set must have
SPLIT_REACH_K = 40.0  # so far from a measured split, a set may split too
DEEP_IN_GAP = 0.5  # a liquid measured within this middle share of a set's gap contradicts the gap

# A set's spread: the relative miss of a new paper's bubble pressures
# The expected one (tuned): for close boilers, added for each unit of ln(relative volatility), and at most.
USUAL_SPREAD, SPREAD_BY_VOLATILITY, MOST_USUAL_SPREAD = 0.025, 0.04, 0.3
FAULTY_PAPER_MISS = 3  # a paper's miss counts up to so many times the median paper's
MOST_POINT_MISS = 1.0  # in ln p: a point's miss counts up to this
LEAST_FREEDOM = 1.5  # the degrees of freedom that a single paper is credited with
UNTESTED_SPREAD = 0.15  # without bubble points
