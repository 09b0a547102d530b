"""A series in the concentration of a solute that has no pure liquid, such as a salt, a sugar or a gas.

The C terms are for a solute that is the second component, and the D terms for the first. Terms
without the concentration appear only where the solvent has no evaluation either.
"""

from collections.abc import Collection, Mapping, Sequence

from thermodb.models.excess.mixing import SKEWED, SKEWED_TEXT, T_AND_P, T_AND_P_TEXT, series_names
from thermodb.models.kinds import MixtureSeries
from thermodb.models.steps import Steps, exponents_of, polynomial

MOST_IN_X = 6
_TERMS = [name for letter in "CD" for name in series_names(letter, range(MOST_IN_X + 1))]


def _steps(names: Collection[str]) -> Steps:
    letter, solute = ("C", "z2") if exponents_of("C", names) else ("D", "z1")
    return *SKEWED, *T_AND_P, f"W = {polynomial(exponents_of(letter, names), solute, 't', 'L')}"


def _swapped(values: Mapping[str, float], order: Sequence[int]) -> dict[str, float]:
    swap = str.maketrans("CD", "DC")
    return {name.translate(swap): -value if name == "skew" else value for name, value in values.items()}


MODEL = MixtureSeries(
    name="solution",
    equation=f"W = sum_kjl (Ckjl z2^k + Dkjl z1^k) t^j L^l; {SKEWED_TEXT}; {T_AND_P_TEXT}",
    parameters={2: {**dict.fromkeys(_TERMS, "{F}"), "skew": "1", "T0": "K"}},
    optional=frozenset(_TERMS),
    reorder=_swapped,
    steps_for=_steps,
    held=("skew", "T0"),
)
