"""The scientific thresholds of the models. All are chosen by judgement, unless another origin is given.

The measured accuracy and range of the modified LIR's groups are data, in `predictive/mlir_accuracy.py`.
"""

# The most terms that the F-test tries: for an equation in T, as many as DIPPR's tables have.
MOST_TERMS_IN_T = 5
MOST_REDLICH_KISTER_TERMS = 8

# The span of densities that a fit of the modified LIR needs.
MLIR_LEAST_SPAN_K = 1.0
MLIR_LEAST_SPAN_PA = 1e6

# A printed temperature derivative may miss the slope between its isotherms by this many stated sigmas.
DERIVATIVE_SIGMAS = 2.0
# Relative: how far a paper's ERAS constants at two temperatures may disagree, beyond their rounding.
ERAS_CONSTANT_TOLERANCE = 0.02
# How far a printed PFP contribution may be from ours: two units of its last digit, in m3/mol, and the
# relative effect of inputs that have three digits.
PFP_TOLERANCE = 2e-9
PFP_RELATIVE_TOLERANCE = 0.01

# In ln(x1/x2). Two liquids that are closer than this are one: the solver has found the trivial root.
LEAST_SPLIT_WIDTH = 1e-2

# At these pressures a solvent's saturated vapour has Z near 0.9, and near 0.7.
IDEAL_VAPOR_UP_TO_PA = 5e5
VIRIAL_VAPOR_UP_TO_PA = 2e6
# Simulators take a set with an ideal vapour as it is, so a fit keeps that vapour unless its range leaves out
# more than this share of the points.
IDEAL_VAPOR_MAY_LOSE = 0.25

# A Gaussian process predicts from so many of the most similar examples.
NEAREST_EXAMPLES = 120
# Degrees of freedom of the Student distribution that down-weights a faulty example.
EXAMPLE_FREEDOM = 4.0
