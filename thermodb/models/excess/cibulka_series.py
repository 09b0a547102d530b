"""Cibulka's term in temperature and pressure too: a ternary's excess over its pairs.

His x1 x2 x3 (B0 + B1 x1 + B2 x2) is the terms with every exponent of the fractions above zero. Those
that lack a fraction stand in for a pair or a pure liquid that was not measured.
Reference: Cibulka, Collect. Czech. Chem. Commun. 47 (1982) 1414–1419.
"""

from collections.abc import Collection, Mapping, Sequence

from thermodb.models.excess.mixing import T_AND_P, T_AND_P_TEXT, series_names
from thermodb.models.kinds import MixtureSeries
from thermodb.models.steps import Steps, exponents_of, polynomial

_TERMS = series_names("B", *[range(4)] * 3)
_WEIGHTS = ("m1", "m2", "m3")


def _steps(names: Collection[str]) -> Steps:
    return (
        "m = x1*m1 + x2*m2 + x3*m3",
        *(f"z{i} = x{i}*m{i}/m" for i in (1, 2, 3)),
        *T_AND_P,
        f"W = {polynomial(exponents_of('B', names), 'z1', 'z2', 'z3', 't', 'L')}",
    )


def _permuted(values: Mapping[str, float], order: Sequence[int]) -> dict[str, float]:
    def renamed(name: str) -> str:
        if name in _WEIGHTS:
            return _WEIGHTS[order.index(_WEIGHTS.index(name))]
        return f"B{''.join(name[1 + old] for old in order)}{name[4:]}" if name[0] == "B" else name

    return {renamed(name): value for name, value in values.items()}


MODEL = MixtureSeries(
    name="cibulka_series",
    equation=f"W = sum_abcjl Babcjl z1^a z2^b z3^c t^j L^l; zi = xi mi / sum_k xk mk; {T_AND_P_TEXT}",
    parameters={3: {**dict.fromkeys(_TERMS, "{F}"), **dict.fromkeys(_WEIGHTS, "1"), "T0": "K"}},
    optional=frozenset(_TERMS),
    reorder=_permuted,
    steps_for=_steps,
    held=(*_WEIGHTS, "T0"),
)
