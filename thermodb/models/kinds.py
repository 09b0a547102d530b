"""The kinds of model. A model's file makes one of these, and callers test its type for what it can do.

    Formula                 steps that give `Y`: they are calculated, fitted and exported as they stand
      TemperatureEquation   a pure liquid's Y(T)
      IsothermEquation      at one T: Y(p) as a PressureEquation, or Y(x) as an ExcessEquation
      DensityEquation       Y(ρ)
      EvaluationOnly        a constant, or a MixtureSeries in T, p and x
    TheoryModel             named parts that add up, for several properties
      PairTheory            a pair's excess properties from its pure liquids' sets; also as MovableTheory
      EquationOfState       a pure liquid's volume at any T and p
      GroupMethod           from structure, with no parameters of its own

G^E models are `ActivityModel` in `activity/liquid.py`.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import ClassVar

import numpy as np

from thermodb.core.arrays import Array, Parameters, Values
from thermodb.core.errors import FitError, InputError
from thermodb.core.records import Compound
from thermodb.core.state import State
from thermodb.models.model import (
    Fittable,
    Fitting,
    Measured,
    Model,
    Recipe,
    Reorderable,
    Required,
    Requirement,
    SetView,
    Start,
    System,
    Tier,
)
from thermodb.models.steps import Steps, as_function, symbols_in, with_result
from thermodb.models.thresholds import MOST_TERMS_IN_T

_ROUNDING = 1e-9  # x3 = 1 - x1 - x2 below this is rounding error, and counts as zero


@dataclass(kw_only=True, eq=False)
class Formula(Model):
    """An explicit equation in SI. `steps_for` states it for a set that has these parameters."""

    inputs: ClassVar[Mapping[str, str]] = {}  # the symbols beside the parameters, each with its unit

    steps_for: Callable[[Collection[str]], Steps]
    _functions: dict[tuple[str, ...], Callable[..., Values]] = field(
        default_factory=dict, init=False, repr=False
    )

    def _arguments(self) -> Iterable[str]:
        return self.inputs

    def calculate(self, values: Parameters, *inputs: Values) -> Values:
        """`Y`, from the inputs in their order."""
        names = tuple(values)
        if names not in self._functions:
            steps = self.steps_for(names)
            used = symbols_in(steps).intersection(names)
            self._functions[names] = as_function(steps, used, self._arguments())
        return self._functions[names](values, *inputs)

    def lacking(self, names: Collection[str]) -> list[str]:
        """The held constants that the steps for these parameters use, and that are not among them."""
        used = symbols_in(self.steps_for(names))
        return [name for name in self.held if name in used and name not in names]

    def recipe(self, stored: SetView, required: Required) -> Recipe:
        return Recipe(dict(self.inputs), with_result(self.steps_for(stored.si), str(stored.property)))


@dataclass(kw_only=True, eq=False)
class TemperatureEquation(Formula, Fittable):
    """`start` gives first guesses from temperatures, values and the held constants."""

    inputs: ClassVar[Mapping[str, str]] = {"T": "K"}

    start: Callable[[Array, Array, Mapping[str, float]], Mapping[str, float]]
    fitting: Fitting = field(init=False)

    def __post_init__(self) -> None:
        options = ("hold", "terms") if self.optional else ("hold",)
        self.fitting = Fitting("x", self._start_of_fit, options, most_terms=MOST_TERMS_IN_T)

    def at_temperature(self, values: Parameters, T: Values) -> Values:
        return self.calculate(values, T) + 0.0 * T

    def _start_of_fit(self, system: System, measured: Measured, held: Mapping[str, float]) -> Start:
        ((state, values),) = measured.values()
        if missing := self.lacking({*held, *self.parameters[1].keys() - {*self.optional, *self.held}}):
            raise InputError(f'A {self.name} fit needs {missing[0]}. Give it as hold={{"{missing[0]}": …}}.')
        if state.T.max() >= held.get("Tc", np.inf):
            raise FitError(f"A point at {state.T.max():g} K is not below Tc. Leave it out with T.")
        guesses = self.start(state.T, values, held)
        return Start({name: value for name, value in guesses.items() if not self.lacking({name, *held})})


@dataclass(kw_only=True, eq=False)
class IsothermEquation(Formula, Fittable, ABC):
    """A set holds at one temperature, and is interpolated with its paper's others."""

    extrapolates: bool = True  # whether it stays sensible beyond its highest pressure

    @abstractmethod
    def evaluate(self, values: Parameters, p: Values, x: Sequence[Values]) -> Values:
        """The set's own term. The caller adds those of the sets that it requires."""


@dataclass(kw_only=True, eq=False)
class PressureEquation(IsothermEquation):
    inputs: ClassVar[Mapping[str, str]] = {"p": "Pa"}

    fixed_composition: bool = True
    further_steps: Steps = ()  # for the export: other properties that follow from the equation

    def evaluate(self, values: Parameters, p: Values, x: Sequence[Values] = ()) -> Values:
        return self.calculate(values, p) + 0.0 * p

    def recipe(self, stored: SetView, required: Required) -> Recipe:
        recipe = super().recipe(stored, required)
        return Recipe(recipe.inputs, [*recipe.steps, *self.further_steps])


@dataclass(kw_only=True, eq=False)
class ExcessEquation(IsothermEquation, Reorderable):
    """An excess property in the mole fractions x1, x2, …, for one number of components."""

    def _arguments(self) -> list[str]:
        return [f"x{n}" for n in range(1, max(self.parameters) + 1)]

    def evaluate(self, values: Parameters, p: Values, x: Sequence[Values]) -> Values:
        if 2 in self.parameters:
            return self.calculate(values, x[0], 1.0 - x[0])
        x3 = 1.0 - x[0] - x[1]
        return self.calculate(values, x[0], x[1], np.where(x3 > _ROUNDING, x3, 0.0)[()])

    def recipe(self, stored: SetView, required: Required) -> Recipe:
        *given, last = self._arguments()
        steps = with_result(self.steps_for(stored.si), str(stored.property))
        return Recipe(dict.fromkeys(given, "1"), [f"{last} = 1 - {' - '.join(given)}", *steps])


@dataclass(kw_only=True, eq=False)
class DensityEquation(Formula, Fittable):
    """A set holds for all T and p of one composition."""

    inputs: ClassVar[Mapping[str, str]] = {"rho": "kg/m3"}

    fixed_composition: bool = True

    def of_density(self, values: Parameters, density: Values) -> Values:
        return self.calculate(values, density)


@dataclass(kw_only=True, eq=False)
class EvaluationOnly(Formula):
    """Only an evaluation makes its sets. They cannot be imported, since they build on its other sets."""


@dataclass(kw_only=True, eq=False)
class MixtureSeries(EvaluationOnly, Reorderable):
    """Its steps give `W`, the excess over the pure liquids and pairs, which `excess/mixing.py` adds."""


@dataclass(kw_only=True, eq=False)
class TheoryModel(Model, ABC):
    tier: ClassVar[Tier] = Tier.THEORY

    # For each number of components, the properties that a set is fitted to and tested by.
    gives: Mapping[int, tuple[str, ...]] = field(default_factory=dict)
    only_for: Mapping[str, str] = field(default_factory=dict)  # parameters that enter one property alone

    @abstractmethod
    def parts(self, values: Parameters, system: System, prop: str, state: State) -> dict[str, Values]:
        """The terms that add up to the property, by name."""


@dataclass(kw_only=True, eq=False)
class PairTheory(TheoryModel, Fittable):
    """A pair's set requires those of its pure liquids, under the roles A and B."""

    roles: tuple[str, ...] = ()  # of an unsymmetric theory: a compound keeps its role in any order

    def requires(self, compounds: Sequence[Compound]) -> Mapping[str, Requirement]:
        if len(compounds) != 2:
            return {}
        return {role: Requirement(self.name, (pure,)) for role, pure in zip("AB", compounds, strict=True)}

    def swap_factors(self, required: Required) -> Mapping[str, Values]:
        """What multiplies each parameter when the components are swapped. Needed without `roles`."""
        raise NotImplementedError(f"{self.name} declares neither roles nor swap_factors")

    @abstractmethod
    def reduction(self, pure: Parameters, T: Values) -> Parameters:
        """A pure liquid's V_star, p_star and T_star, from the rest of its set."""


@dataclass(kw_only=True, eq=False)
class MovableTheory(PairTheory):
    """Its sets can be moved in T, so a paper's isotherms join into one surface."""

    tabulated: Mapping[str, str] = field(default_factory=dict)  # properties that a pure set has as parameters

    @abstractmethod
    def move(self, values: Parameters, T0: Values, T: Values) -> Parameters:
        """A pure or a pair's set, from its own T0 to a nearby T."""


@dataclass(kw_only=True, eq=False)
class EquationOfState(TheoryModel, Fittable):
    """A pure liquid's volume at any T and p. A set's range may reach past the liquid."""

    serves: tuple[str, ...] = ("density", "isothermal_compressibility", "thermal_expansion")

    def describes(self, compound: Compound) -> bool:
        """Whether the compound has all the constants that the equation needs."""
        return bool(compound.molar_mass)


@dataclass(kw_only=True, eq=False)
class GroupMethod(TheoryModel):
    """A set has no values: it only records where a paper tested the prediction."""

    tier: ClassVar[Tier] = Tier.PREDICTION

    fixed_composition: bool = True
