"""G^E models, and a liquid of any number of components from its pairs' parameters.

Everything is in SI and is broadcast: parameters of shape (P, 1) with states of shape (N,) give (P, N).
"""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import permutations
from typing import Any, TypeAlias

import numpy as np

from thermodb.core.arrays import Array, Parameters, Values
from thermodb.core.records import Compound, Figure
from thermodb.models.constants import R
from thermodb.models.model import GAS_CONSTANT, Recipe, Reorderable, Required, SetView
from thermodb.models.steps import lines, total

Pair: TypeAlias = tuple[int, int]
Gibbs: TypeAlias = Callable[[Sequence[Any]], Any]  # G^E/RT from the mole fractions, which may be complex

_STEP = 1e-30  # imaginary, so that a slope is exact
_OTHER = str.maketrans("12", "21")


def ln(z: Any) -> Any:
    """The logarithm, to first order in a complex step. It is much faster than NumPy's complex one."""
    return np.log(z.real) + 1j * (z.imag / z.real) if np.iscomplexobj(z) else np.log(z)


def exp(z: Any) -> Any:
    return np.exp(z.real) * (1.0 + 1j * z.imag) if np.iscomplexobj(z) else np.exp(z)


def _swapped(values: Mapping[str, float], order: Sequence[int]) -> dict[str, float]:
    return {name.translate(_OTHER) if order[0] else name: value for name, value in values.items()}


@dataclass(kw_only=True, eq=False)
class ActivityModel(Reorderable):
    """A G^E model. Each ordered pair has an interaction E_ij = a_ij + b_ij / T + c_ij ln T.

    `gibbs` holds for any number of components, which the export's notation cannot state. So `binary_steps`
    lead from a pair's E12 and E21 to `g`, which is G^E/RT, and to `ln_gamma1`, and a test holds the two
    together. A step with a digit in its name is also stated for the other component.
    """

    gibbs: Callable[["Liquid", Mapping[Pair, Any]], Gibbs]  # from the interactions at one temperature
    binary_steps: str
    terms: tuple[str, str, str]  # the letters of the three terms
    starts: tuple[tuple[float, ...], ...]  # first guesses of E_12 and E_21
    bounds: tuple[float, float]  # of a physically sensible E_ij
    # Parameters that both orders of a pair share, such as NRTL's alpha: the values to try, the usual first.
    shapes: Mapping[str, tuple[float, ...]] = field(default_factory=dict)
    # The compounds' constants that a set stores, such as UNIQUAC's r and q. None where one is unknown.
    constants: Callable[[Sequence[Compound]], dict[str, float] | None] = lambda compounds: {}
    can_split: bool = True
    parameters: Mapping[int, Mapping[str, str]] = field(init=False)

    properties: tuple[str, ...] = ("activity_coefficient",)
    reorder: Callable[[Mapping[str, float], Sequence[int]], Mapping[str, float]] = _swapped

    def __post_init__(self) -> None:
        units = dict(zip(self.terms, ("1", "K", "1"), strict=True))
        interactions = {letter + ij: unit for letter, unit in units.items() for ij in ("12", "21")}
        self.parameters = {2: interactions | dict.fromkeys((*self.shapes, *self.held), "1")}
        self.optional = frozenset(interactions)
        self.conventions = {"units": "T in K", "form": "as in Aspen Plus; a term that is left out is zero"}

    def binary(self, values: Parameters) -> "Liquid":
        return Liquid(self, {(0, 1): values}, 2)

    def recipe(self, stored: SetView, required: Required) -> Recipe:
        steps = ["x2 = 1 - x1"]
        factors = dict(zip(self.terms, ("", "/T", "*ln(T/kelvin)"), strict=True))
        for ij in ("12", "21"):
            terms = (letter + ij + factor for letter, factor in factors.items() if letter + ij in stored.si)
            steps.append(f"E{ij} = {total(terms)}")
        for step in lines(self.binary_steps):
            mirrored = re.sub(r"(?<=[A-Za-z_])[12]+", lambda digits: digits[0].translate(_OTHER), step)
            steps += [step, mirrored] if step.partition(" = ")[0][-1] in "12" else [step]
        steps += [f"activity_coefficient_{n} = exp(ln_gamma{n})" for n in (1, 2)]
        steps.append("excess_molar_gibbs_energy = R*T*g")
        return Recipe({"T": "K", "x1": "1"}, steps, {"R": GAS_CONSTANT, "kelvin": Figure(1.0, "K")})


@dataclass(frozen=True)
class Liquid:
    """`pairs[i, j]` has the parameters of a set whose components 1 and 2 are this liquid's i and j."""

    model: ActivityModel
    pairs: Mapping[Pair, Parameters]
    size: int

    def shape(self, name: str, i: int, j: int) -> Values:
        return (self.pairs[i, j] if (i, j) in self.pairs else self.pairs[j, i])[name]

    def constant(self, letter: str, i: int) -> Values:
        """Such as r of component i."""
        pair = next(pair for pair in self.pairs if i in pair)
        return self.pairs[pair][f"{letter}{pair.index(i) + 1}"]

    def interactions(self, T: Any) -> dict[Pair, Any]:
        interactions = {}
        for i, j in permutations(range(self.size), 2):
            values, places = (self.pairs[i, j], "12") if (i, j) in self.pairs else (self.pairs[j, i], "21")
            a, b, c = (values.get(letter + places) for letter in self.model.terms)
            interactions[i, j] = (0.0 if a is None else a) + (0.0 if b is None else b) / T
            if c is not None:
                interactions[i, j] = interactions[i, j] + c * ln(T)
        return interactions

    def at(self, T: Any) -> Gibbs:
        """G^E/RT as a function of the mole fractions, for several compositions at the same temperatures."""
        return self.model.gibbs(self, self.interactions(T))

    def ln_gamma(self, T: Values, x: Sequence[Values] | Array) -> Array:
        """One row a component."""
        return ln_gamma(self.at(T), x)

    def gibbs(self, T: Values, x: Sequence[Values] | Array) -> Array:
        """G^E in J/mol."""
        return np.asarray(R * T * self.at(T)(list(x)))

    def enthalpy(self, T: Values, x: Sequence[Values] | Array) -> Array:
        """H^E in J/mol, by the Gibbs-Helmholtz relation."""
        return np.asarray(-R * T * T * np.imag(self.at(T + 1j * _STEP)(list(x))) / _STEP)


def ln_gamma(gibbs: Gibbs, x: Sequence[Values] | Array) -> Array:
    """ln γ_i = g + ∂g/∂x_i − Σ x_k ∂g/∂x_k for g = G^E/RT, with the last fraction as the dependent one."""
    *first, last = x
    moved = [
        gibbs(
            [*(share + 1j * _STEP if n == k else share for n, share in enumerate(first)), last - 1j * _STEP]
        )
        for k in range(len(first))
    ]
    slopes = [np.imag(stepped) / _STEP for stepped in moved]
    of_last = np.real(moved[0]) - sum(share * slope for share, slope in zip(first, slopes, strict=True))
    return np.array([*(of_last + slope for slope in slopes), of_last])


def weighted(x: Sequence[Any], factors: Mapping[Pair, Any], i: int) -> Any:
    """Σ_j x_j F_ji, with F_ii = 1."""
    return sum((x[j] * factors[j, i] for j in range(len(x)) if j != i), x[i])
