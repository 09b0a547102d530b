"""The limits at which the checks flag a point or doubt a set.

Each was chosen by judgement, unless its comment names a source: no script derives them. They lean towards
missing a fault rather than flagging sound data. A "spread" is the property's usual spread between
laboratories, from `core/properties.py`.
"""

# Which points are comparable, and which are independent
D_LINE_NM = (588.0, 590.5)  # wavelengths that papers give for the sodium D line, 589.3 nm
STATIC_MHZ = 20.0  # up to here, a permittivity counts as the static one
NEAR_PRESSURE_PA = 2e4  # so far beyond the measured pressures, a point still lies among them
REPRINT_SHARE = 0.8  # a table or a series is a reprint if this share stands digit for digit in an earlier one
REPRINT_VALUES = 6  # the fewest identical values that show it, for a table without a common author

# What other papers give at a state
CONSENSUS_PAPERS = 12  # the most that are consulted
CAUCHY_WIDTH = 2.385  # standard deviations: the width at which Cauchy weights are 95 % efficient
ASSUMED_ERROR = 0.01  # relative: weighs a value that has neither an uncertainty nor a spread
# Spreads: the uncertainty of a paper that states none. Adjusted by trial with the evaluation's error model.
UNSTATED_SPREADS = 2.0
PRESSURE_OFFSET_PA = 50e6  # a liquid changes about evenly with ln(p + this)
UNIT_K, UNIT_LN_P, UNIT_X = 10.0, 0.15, 0.1  # equally far: K, that logarithm (about 10 MPa), and a fraction
# How far a paper's deviations are carried, in those units.
REACH_BEYOND_POINTS, REACH_BETWEEN_POINTS = (0.15, 0.02, 0.005, 0.005), 2.6
SAME_CONDITION = 2e-3  # relative: two pressures, or two values of another condition, count as equal
SAME_TRACE = 0.02  # relative: the same for a small mole fraction
WIDEST_INTERPOLATION = (20.0, 20e6, 0.15)  # K, Pa and mole fraction between two points of a table
SAME_PURE_STATE_K = 0.3  # so that 298 K counts beside 298.15 K
CLOSE_PURE_STATE_K = 1.0  # up to here, a pure liquid's value shows an end's temperature or unit
NEAR_PURE_STATE_K = 5.5  # up to here, a pure liquid's value is compared with a mixture's table

# copied_isotherm
COPIED_VALUES = 4  # the fewest different values that must repeat
COPIED_SHARE = 0.75  # of the smaller isotherm, that must repeat
PARTLY_COPIED_SHARE, PARTLY_COPIED_VALUES = 0.3, 2 * COPIED_VALUES  # with more values, a smaller share does
DISTINCT_ISOTHERMS_K = 2.0
COPY_EXPECTED_CHANGE = 1.5  # units of the last digit by which the two isotherms should have differed
ORIGINAL_IMPROVEMENT = 2.0  # the original's ends match the pure liquids so many times better than the copy's
# Between isotherms further apart, a mole fraction above NEARLY_PURE counts as an end, and an unknown pure
# liquid as this relative miss.
FAR_ISOTHERMS_K, NEARLY_PURE, UNKNOWN_END_MISS = 50, 0.99, 0.05

# swapped_components
DISTINCT_LIQUIDS_SPREADS = 15.0  # closer pure liquids cannot be told apart
SWAP_NEAR_END = 0.25  # mole fraction: the mixtures must come this close to both ends
SWAP_END_SLACK = 0.01  # mole fraction: a nominal composition may be missed by so much
SWAP_FEWEST_BINARY, SWAP_FEWEST_TERNARY = 3, 4  # mixtures on the isotherm
# The power of the masses in the fraction along which ln y is straightest: 0 is by mole, and 1 by mass.
SWAP_MASS_POWER, SWAP_LOGARITHMIC_MASS_POWER = 0.5, 0.25
MIRRORED_IMPROVEMENT, PERMUTED_IMPROVEMENT = 3.0, 8.0  # factors by which a binary's and a ternary's miss fall
MIRRORED_MISS = 0.6  # the most that a binary's ends may still miss by, as a share of the liquids' difference
EXCHANGED_END_MISS = 0.2  # the most that the other end may miss by, as a share of the printed end's miss
SAME_END_STATE = 1  # K plus MPa, within which two ends are at one state
IDEAL_DENSITY_MISS = 0.01  # in ln ρ: what NEAR_PURE_STATE_K or a usual excess volume may cause
LARGEST_DENSITY_EXCESS = 0.06  # in ln ρ. Water with an amine or an amide reaches 0.04

# unit_slip and mixing_baseline
LARGEST_PARTIAL_ENTHALPY = 1e6  # J per mole of the rarer component. Sulfuric acid in water gives a tenth
OFF_SCALE_FACTOR = 4.0  # by which mixtures may lie beyond both pure liquids
OFF_SCALE_LOGARITHMIC_FACTOR = 30.0  # the same for a viscosity, which may pass both severalfold
OFF_SCALE_CLOSEST_POWER = 0.75  # the closest mixture must be off by this power of either factor
# With so many impossible values, and one in so many, those within this factor of them are flagged too.
MANY_IMPOSSIBLE, POINTS_PER_IMPOSSIBLE, SAME_MAGNITUDE_FACTOR = 3, 3, 3
BASELINE_FRACTION = 0.05  # mole fraction. Nearer to a pure liquid, a true excess may be rounded to zero

# paper_outlier
OUTLIER_OTHER_PAPERS = 2  # the fewest that must disagree
OUTNUMBERED_BY = 2  # papers that must disagree, for the point's own and for each that backs it
BACKER_CLOSENESS = 2.0  # a paper backs a point if it is so many times closer to it than to the consensus
PAPER_OUTLIER_SIGMAS = 5.0  # combined uncertainties
DEFAULT_SPREAD = 0.03  # relative: for a property that has no spread in the table
POWER_OF_TEN_TOLERANCE = 0.04  # in log10 of the ratio to the other papers
SAME_POWER_SHARE = 0.8  # against a single other paper, more of the points must be off by the same power
WHOLE_TABLE_SHARE = 0.6  # if more of the comparable points are outliers, the whole table is flagged
WHOLE_TABLE_OUTLIERS = 3  # the fewest for that

# stray_point
STRAY_FEWEST_POINTS = 7  # of one paper
POINTS_PER_STRAY = 3  # if the fit misses more than one in so many of them, none counts as a stray
STRAY_SPREADS, STRAY_SCATTERS = 4.0, 8.0  # the miss must exceed both: spreads, and the paper's own scatter
STRAY_ESTIMATE_ERROR = 0.25  # the largest error of the neighbours' estimate, as a share of the miss
STRAY_EXTRAPOLATION = 2.5  # steps beyond the end of a line, up to which the neighbours give an estimate
STRAY_END_ERROR = 0.1  # what an end adds to that estimate's error, as a share of the change over the step
SAME_LEVEL = (0.3, 2e-3, 1e-5, 1e-5)  # K, ln(p + offset) and fractions: points on one isotherm, isobar, …

# Tie lines
SERIES_TOLERANCE_K, SERIES_TOLERANCE_LN_P = 0.3, 0.015  # what a thermostat and a manostat hold
SERIES_FEWEST_TIE_LINES = 3.0  # on average, for a table to count as isotherms or isobars
# After Kang et al., J. Chem. Eng. Data 55 (2010) 3631: the limits in ln p and y, and the mole fraction from
# which a series is extrapolated to an end.
END_TEST_LIMIT, POINT_TEST_LIMIT, VLE_NEAR_END = 0.01, 0.01, 0.2
AREA_TEST_LIMITS = {"T": 5.0, "p": 10.0}  # net area in per cent of the whole, for an isotherm and an isobar
HERINGTON_FACTOR = 150.0  # Herington's allowance for an isobar's heat of mixing, in per cent per ΔT / T
NEARLY_IDEAL_AREA = 0.03  # of ln(γ1/γ2): a smaller net area always passes
AREA_TEST_WIDEST_GAP, AREA_TEST_FEWEST_POINTS = 0.3, 6  # mole fraction, and different mixtures
UNTESTED_FACTOR = 0.5  # what a test that does not apply adds to the grade, where passing adds 1
# A stray tie line misses by this much in ln p or y, by so many medians, and by so many times its neighbours.
STRAY_TIE_LINE_MISS, STRAY_TIE_LINE_MEDIANS, STRAY_TIE_LINE_NEIGHBOURS = 0.05, 10.0, 4.0
STRAY_TIE_LINE_FEWEST = 8  # in its series
STRAY_TIE_LINE_DILUTE = 0.03  # mole fraction. Nearer to an end, a rounded x alone moves a point far
# Sums of a series' deviations in ln p, in y and at the ends. Sound series have about 0.02.
INCONSISTENT_SERIES, CONSISTENT_SERIES = 0.1, 0.06
SWAP_IMPROVEMENT = 5.0  # the factor by which exchanging columns must lower that sum

# Checks of a paper's parameter sets
ROUNDING_ALLOWANCE = 1.5  # times a stated deviation or the worst rounding error
TYPICAL_SIGMAS = 2.0  # the rms deviation that passes, in the points' uncertainties, where none is stated
RMS_OVER_MEAN = 1.25  # the rms deviation over the mean absolute one: √(π/2) for normal errors
OUTLIER_SIGMAS = 4.0  # normal errors pass it once in 16,000
GROSS_OUTLIER = 2.0  # times the outlier limit: from here it is an error, not a warning
MOST_OUTLIERS = 0.2  # share of the points; with more, the set is at fault
REJECTED_MISFIT = 3.0  # times the deviation that passes
# The relative deviation from any paper's measurements that passes, unless the set's paper states more.
DEVIATION_LIMITS = {"density": 0.01, "refractive_index": 0.005}
OTHER_DEVIATION_LIMIT = 0.05
EXCESS_DEVIATION_LIMIT = 0.25  # theories of excess properties are rarely much better
REFIT_SIGMAS = 3.0  # a refit has seen the points, so it is also held to their uncertainties
REDUCTION_LIMITS = {"V_star": 0.003, "p_star": 0.01}  # relative: what rounding α and κ to three digits does

# Checks of a paper's tables
TABLE_SIGMAS = 3.0  # between two values of one paper that should be equal
X_ROUNDING = 5e-4  # mole fractions are usually printed to three places or more
MANY_FAILING_ROWS = 0.2  # share; from here, the fractions are taken to be as coarse as they look
UNPRINTED_DENSITY_ERROR = 1e-3  # relative: authors may have used other densities than they print
FEWEST_QUOTES = 5  # to estimate how a paper's quoted values scatter
QUOTE_QUANTILE, QUOTE_QUANTILE_SIGMAS = 0.8, 1.28  # this share of normal errors is within so many sigmas
QUOTE_SIGMAS = 4.0
