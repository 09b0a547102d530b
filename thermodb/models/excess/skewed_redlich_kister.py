"""A Redlich-Kister series in temperature and pressure too, for a pair of liquids.

With a skew of zero it is the plain series in mole fractions, and with ln(M1/M2) one in mass fractions.
Unlike molecules then need far fewer terms. The E and F terms stand in for the effect of pressure on a
pure liquid that was measured only at 1 atm.
Reference: Redlich and Kister, Ind. Eng. Chem. 40 (1948) 345–348.
"""

from collections.abc import Collection, Mapping, Sequence

from thermodb.models.excess.mixing import SKEWED, SKEWED_TEXT, T_AND_P, T_AND_P_TEXT, series_names
from thermodb.models.kinds import MixtureSeries
from thermodb.models.steps import Steps, exponents_of, polynomial, total

MOST_IN_X = 8
_TERMS = [*series_names("A", range(MOST_IN_X + 1)), *series_names("E"), *series_names("F")]


def _steps(names: Collection[str]) -> Steps:
    terms = [f"z1*z2*({polynomial(exponents_of('A', names), 'z', 't', 'L')})"]
    for letter, fraction in (("E", "z1"), ("F", "z2")):
        if own := exponents_of(letter, names):
            terms.append(f"{fraction}*({polynomial(own, 't', 'L')})")
    return *SKEWED, "z = z1 - z2", *T_AND_P, f"W = {total(terms)}"


def _swapped(values: Mapping[str, float], order: Sequence[int]) -> dict[str, float]:
    def sign(name: str) -> int:
        return -1 if name == "skew" or (name[0] == "A" and int(name[1]) % 2) else 1

    return {name.translate(str.maketrans("EF", "FE")): sign(name) * value for name, value in values.items()}


MODEL = MixtureSeries(
    name="skewed_redlich_kister",
    equation="W = z1 z2 sum_kjl Akjl (z1 - z2)^k t^j L^l + sum_jl (z1 Ejl + z2 Fjl) t^j L^l; "
    f"{SKEWED_TEXT}; {T_AND_P_TEXT}",
    parameters={2: {**dict.fromkeys(_TERMS, "{F}"), "skew": "1", "T0": "K"}},
    optional=frozenset(_TERMS[1:]),
    reorder=_swapped,
    steps_for=_steps,
    held=("skew", "T0"),
)
