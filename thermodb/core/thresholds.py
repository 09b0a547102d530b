"""The scientific thresholds of this folder, all chosen by judgement. A property's own are in its row."""

# In Pa. A laboratory's own air pressure, at any altitude, changes a liquid's density by under 0.005 %.
AIR_PRESSURES = (70e3, 110e3)
# The temperature at which most is measured, and which is taken where none is given.
ROOM_K = 298.15

# How far a state may lie beyond a range's ends, in K, Pa and mole fraction:
# 298.1 K counts as 298.15 K, and 1 atm as 0.1 MPa.
T_TOLERANCE = 0.06
P_TOLERANCE = 5e3
X_TOLERANCE = 5e-4

# Times a property's usual spread between laboratories. Samples of an ionic liquid differ in water and halide.
IONIC_LIQUID_SPREAD = 2.5

# Other isotherms show what pressure does, so a set holds up to this factor times the highest pressure that
# was measured near T, plus this margin in Pa. As a part of a mixture it serves as far beyond its range.
CEILING_FACTOR = 1.5
CEILING_MARGIN_PA = 20e6

# Relative: how far two molar masses of one compound may differ. They are usually given to four digits.
MASS_TOLERANCE = 1e-3
