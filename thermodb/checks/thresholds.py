"""The limits at which the checks flag a point or doubt a set.

Each is a choice, unless its comment names a source: no script derives them. They lean towards missing a
fault rather than flagging sound data. `scripts/benchmarks/planted_errors.py` counts what the checks of
printed sets and tables then find. "Spreads" are multiples of the property's usual spread between
laboratories, from `core/properties.py`.
"""

# Checks of a paper's parameter sets
ROUNDING_ALLOWANCE = 1.5  # times a stated deviation or the worst rounding error
TYPICAL_SIGMAS = 2.0  # the rms deviation that passes, in the points' uncertainties, where none is stated
OUTLIER_SIGMAS = 4.0  # normal errors pass it once in 16,000
GROSS_OUTLIER = 2.0  # times the outlier limit: from here it is an error, not a warning
MOST_OUTLIERS = 0.2  # share of the points; with more, the set is at fault
REJECTED_MISFIT = 3.0  # times the deviation that passes
SAME_ISOTHERM_K = 0.06  # 298.1 and 298.2 K are both printed for 298.15 K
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
QUOTE_SIGMAS = 4.0
