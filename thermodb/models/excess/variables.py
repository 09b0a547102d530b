"""The variables of the series in which an evaluation describes mixtures."""

from itertools import product

from thermodb.core.state import ATMOSPHERE

# Liquids are close to linear in the logarithm of the pressure plus this, as in Tait's equation.
STIFFNESS = 100e6

T_AND_P = ("t = (T - T0)/100", f"L = ln(({STIFFNESS:g} + p)/{STIFFNESS + ATMOSPHERE:.0f})")
T_AND_P_TEXT = "t = (T - T0) / 100 K; L = ln((100 MPa + p) / (100 MPa + 1 atm))"
SKEWED = ("moles_1 = x1*exp(skew)", "z1 = moles_1/(moles_1 + x2)", "z2 = 1 - z1")
SKEWED_TEXT = "z1 = 1 - z2 = x1 / (x1 + x2 exp(-skew))"

MOST_IN_T, MOST_IN_P = 3, 3


def series_names(letter: str, *first: range) -> list[str]:
    """Each coefficient's digits are its exponents: those of the composition, then of t, then of L."""
    exponents = product(*first, range(MOST_IN_T + 1), range(MOST_IN_P + 1))
    return [letter + "".join(map(str, digits)) for digits in exponents]
