"""What every model declares about itself, and the records that models are given and give back."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from typing import ClassVar, Literal, NamedTuple, Protocol, TypeAlias

from thermodb.core.arrays import Array, Mask, Parameters, Values
from thermodb.core.properties import PROPERTIES
from thermodb.core.records import Compound, Figure
from thermodb.core.state import State
from thermodb.models.constants import R

Required: TypeAlias = Mapping[str, Parameters]  # the values of the sets that a set requires, by role
Measured: TypeAlias = Mapping[str, tuple[State, Array]]  # by property
StatusReasons: TypeAlias = Iterable[tuple[Literal["validated", "unchecked", "suspect"], str]]

GAS_CONSTANT = Figure(R, "J/(mol K)")


class IncompleteError(Exception):
    """Something that the equations need is not stored. The message says what."""


class Tier(IntEnum):
    """The order in which a calculation tries its options."""

    CORRELATION = 0
    DATA = 1
    THEORY = 2
    PREDICTION = 3


class SetView(Protocol):
    """What a model may read of a stored set."""

    compounds: tuple[Compound, ...]
    variant: str | None
    x: tuple[float, ...] | None
    T_min: float | None
    table: str | None
    row: int | None
    reported: dict[str, Figure]
    conventions: dict[str, str]

    @property
    def si(self) -> Mapping[str, float]: ...

    property: str | None


class System(NamedTuple):
    """All that an equation takes beside its own parameters and the state."""

    compounds: tuple[Compound, ...]
    variant: str | None
    required: Required


class Requirement(NamedTuple):
    """A set of `model` for `compounds`, or the first printed one for the compound called `name`."""

    model: str
    compounds: tuple[Compound, ...] = ()
    name: str | None = None


class Start(NamedTuple):
    """First guesses, with a series' terms in order, and the values that the model itself holds."""

    guesses: Mapping[str, float]
    held: Mapping[str, float] = {}


@dataclass(frozen=True)
class Fitting:
    """How `fit` treats a model. `start` also gets the values that the caller holds or stored sets give."""

    by: str  # which of T, p and x the points of one set share
    start: Callable[[System, Measured, Mapping[str, float]], Start]
    options: tuple[str, ...] = ()  # the arguments of `fit` that apply
    holdable: tuple[str, ...] = ()  # by default any parameter
    # A parameter that may be held at another model's: that model, and its name there.
    borrows: Mapping[str, tuple[str, str]] = field(default_factory=dict)
    shared: tuple[str, ...] = ()  # what `shared` makes the same on all isotherms
    most_terms: int | None = None  # that the F-test tries
    binary: bool = False  # its sets of pure liquids are inputs, and are not fitted
    joint: bool = False  # one set describes several properties
    iterative: bool = False  # the equation is solved by iteration, so its slopes are differences
    takes: Callable[[State], Mask] | None = None  # the points that count, if not all
    partials: Callable[[Parameters, Values], Sequence[Values]] | None = None  # partial molar values at x1
    # The order of the components and the variant, where no stored set shows them.
    arrange: Callable[[System], tuple[tuple[Compound, ...], str]] | None = None


@dataclass(frozen=True)
class Recipe:
    """A set's equation as the JSON export gives it. `inputs` gives each symbol a unit of its dimension."""

    inputs: dict[str, str]
    steps: list[str]
    constants: dict[str, Figure] = field(default_factory=dict)

    @property
    def results(self) -> dict[str, str]:
        """The steps that are named after a property, with its unit."""
        names = (step.partition(" = ")[0] for step in self.steps)
        return {name: PROPERTIES[name].unit for name in names if name in PROPERTIES}


@dataclass(kw_only=True, eq=False)
class Model:
    """What a parameter set of one model must look like. `kinds.py` has what a model can do.

    `parameters` gives, for each number of components, the names and a unit of each; `{F}` stands for the
    unit of the set's property.
    """

    tier: ClassVar[Tier] = Tier.CORRELATION

    name: str
    equation: str  # for people to read
    parameters: Mapping[int, Mapping[str, str]]
    optional: frozenset[str] = frozenset()
    held: tuple[str, ...] = ()  # constants that are given, not fitted
    properties: tuple[str, ...] = ()  # those that it may describe; any, if empty
    variants: tuple[str, ...] = ()  # a mixture's set must name one of these, if there are any
    fixed_composition: bool = False  # a mixture's set holds for one composition
    conventions: Mapping[str, str] = field(default_factory=dict)

    def requires(self, compounds: Sequence[Compound]) -> Mapping[str, Requirement]:
        """The other sets that a set of these compounds needs, by role."""
        return {}

    def recipe(self, stored: SetView, required: Required) -> Recipe:
        raise IncompleteError(f"the export has no steps for {self.name}")

    def check(self, stored: SetView, printed: Sequence[SetView], required: Required) -> StatusReasons:
        """Tests a printed set for consistency with itself and with its paper's other sets of this model."""
        return ()


@dataclass(kw_only=True, eq=False)
class Fittable(Model):
    """A model that `fit` takes."""

    fitting: Fitting


@dataclass(kw_only=True, eq=False)
class Reorderable(Model):
    """A mixture's model whose parameters for another order of the components are linear in the old ones."""

    # In the new order, component i is the old component order[i].
    reorder: Callable[[Mapping[str, float], Sequence[int]], Mapping[str, float]]


def any_size(parameters: Mapping[str, str]) -> dict[int, Mapping[str, str]]:
    return dict.fromkeys((1, 2, 3), parameters)


def molar_mass(compound: Compound) -> float:
    """In kg/mol."""
    if not compound.molar_mass:
        raise IncompleteError(f"no molar mass of {compound}")
    return compound.molar_mass * 1e-3
