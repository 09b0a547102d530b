"""The report's thresholds. Each is chosen by judgement."""

# Two pressures are the same within this many Pa, so that any air pressure is 1 atm, or within this fraction.
SAME_PRESSURE, SAME_PRESSURE_SHARE = 3e4, 0.02
# Pa. A run that spans more gets Tait's equation, and an isotherm above it gets no PFP analysis.
HIGH_PRESSURE = 2e6
# Pa. The deviations of a series that spans more are plotted against the pressure.
PRESSURE_SPAN = 1e6

# Of an isotherm, for its excess to be reported.
FEWEST_MIXTURES = 3
# Of a pure liquid's property. Up to here each is a row beside the literature, and more are a series.
MOST_PURE_STATES = 12
