"""How a mixture is built from its pure liquids and its pairs, as steps around a series `W`.

A rule says what is additive: the molar volume, the value itself, or its logarithm. Under the rule
`excess` the pure liquids are zero. In a ternary, a pair of liquids adds its excess by Kohler's rule
(Monatsh. Chem. 91 (1960) 738), and a solute adds its effect on each solvent alone, by Young's rule.
A smaller system's role, such as `pure_2` or `pair_31`, gives its compounds' places in the mixture.
"""

from collections.abc import Collection, Sequence
from itertools import product

from thermodb.core.state import ATMOSPHERE
from thermodb.models.steps import Steps, total

# The variables of the series. A liquid is close to linear in ln(p + STIFFNESS), as in Tait's equation.
STIFFNESS = 100e6

T_AND_P = ("t = (T - T0)/100", f"L = ln(({STIFFNESS:g} + p)/{STIFFNESS + ATMOSPHERE:.0f})")
T_AND_P_TEXT = "t = (T - T0) / 100 K; L = ln((100 MPa + p) / (100 MPa + 1 atm))"
SKEWED = ("moles_1 = x1*exp(skew)", "z1 = moles_1/(moles_1 + x2)", "z2 = 1 - z1")
SKEWED_TEXT = "z1 = 1 - z2 = x1 / (x1 + x2 exp(-skew))"

MOST_IN_T, MOST_IN_P = 3, 3

EQUATIONS = {
    "molar_volume": "M / Y = (the parts' molar volumes) + W",
    "molar": "Y = (the parts' values) + W",
    "logarithmic": "ln Y = (the parts' logarithms) + W",
    "excess": "Y = (the pairs' values) + W",
}
_TINY = "1e-300"  # keeps a ratio finite where both its fractions are zero


class Mixing:
    """`masses` are in kg/mol, or all 1 where one is unknown."""

    def __init__(self, rule: str, masses: Sequence[float], roles: Collection[str]) -> None:
        self._rule, self._masses, self._roles = rule, dict(enumerate(masses, 1)), roles
        self._pairs = {role: (int(role[-2]), int(role[-1])) for role in roles if role.startswith("pair")}
        self._liquids = [i for i in self._masses if f"pure_{i}" in roles or rule == "excess"]

    def _weight(self, i: int) -> float:
        return self._masses[i] if self._rule == "logarithmic" else 1.0

    def _mass(self, fractions: dict[int, str]) -> str:
        return total(f"{x}*{self._masses[i]!r}" for i, x in fractions.items())

    def _additive(self, role: str, fractions: dict[int, str]) -> str:
        if self._rule == "molar_volume":
            return f"({self._mass(fractions)})/{role}_Y"
        return f"ln({role}_Y)" if self._rule == "logarithmic" else f"{role}_Y"

    def _pure(self, i: int) -> str:
        return "0" if self._rule == "excess" else self._additive(f"pure_{i}", {i: "1"})

    def before(self) -> Steps:
        """The composition at which each pair is taken."""
        if len(self._masses) < 3:
            return ()
        steps = [f"f = {total(f'x{i}*{self._weight(i)!r}' for i in self._masses)}"]
        steps += [f"f{i} = x{i}*{self._weight(i)!r}/f" for i in self._masses]
        solvent = total(f"f{i}" for i in self._liquids)
        for role, (i, j) in self._pairs.items():
            a, b = (
                f"({solvent})" if other not in self._liquids else f"f{own}" for own, other in ((i, j), (j, i))
            )
            moles = f"{a}/{self._weight(i)!r}", f"{b}/{self._weight(j)!r}"
            steps += [f"{role}_x1 = {moles[0]}/({total([*moles, _TINY])})", f"{role}_x2 = 1 - {role}_x1"]
        return tuple(steps)

    def after(self) -> Steps:
        """`parts` is the additive quantity without the series, and `Y` the mixture's value."""
        whole = {
            "molar_volume": f"({self._mass({i: f'x{i}' for i in self._masses})})/(parts + W)",
            "logarithmic": "exp(parts + W)",
        }
        parts = self._binary() if len(self._masses) == 2 else self._ternary()
        return (
            f"parts = {total(part for part in parts if part != '0')} + 0*T",
            f"Y = {whole.get(self._rule, 'parts + W')}",
        )

    def _binary(self) -> list[str]:
        if self._rule == "excess" or len(self._liquids) < 2:
            return [self._pure(i) for i in self._liquids[:1]]
        return [f"{'z' if self._rule == 'logarithmic' else 'x'}{i}*{self._pure(i)}" for i in self._liquids]

    def _ternary(self) -> list[str]:
        terms = [f"f{i}*{self._pure(i)}" for i in self._liquids if self._rule != "excess"]
        solvent = total(f"f{i}" for i in self._liquids)
        for role, (i, j) in self._pairs.items():
            pair = self._additive(role, {i: f"{role}_x1", j: f"{role}_x2"})
            if i in self._liquids and j in self._liquids:
                terms.append(
                    f"(f{i} + f{j})*((f{i} + f{j})*{pair} - f{i}*{self._pure(i)} - f{j}*{self._pure(j)})"
                )
                continue
            liquid, solute = (i, j) if i in self._liquids else (j, i)
            solvents = [k for k in self._liquids if {k, solute} in map(set, self._pairs.values())]
            share = (
                f"f{liquid}/({total([*(f'f{k}' for k in solvents), _TINY])})*" if len(solvents) > 1 else ""
            )
            terms.append(f"{share}(({solvent} + f{solute})*{pair} - ({solvent})*{self._pure(liquid)})")
        return terms


def series_names(letter: str, *first: range) -> list[str]:
    """Each coefficient's digits are its exponents: those of the composition, then of t, then of L."""
    exponents = product(*first, range(MOST_IN_T + 1), range(MOST_IN_P + 1))
    return [letter + "".join(map(str, digits)) for digits in exponents]
