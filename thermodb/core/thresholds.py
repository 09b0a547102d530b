"""The scientific thresholds of this folder, all chosen by judgement. A property's own are in its row."""

# Times a property's usual spread between laboratories. Samples of an ionic liquid differ in water and halide.
IONIC_LIQUID_SPREAD = 2.5

# Other isotherms show what pressure does, so a set holds up to this factor times the highest pressure that
# was measured near T, plus this margin in Pa.
CEILING_FACTOR = 1.5
CEILING_MARGIN_PA = 20e6
