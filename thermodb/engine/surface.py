"""A property as a function of state, with its range, uncertainty and provenance. Everything is in SI."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from thermodb.core.arrays import Array, Values
from thermodb.core.errors import OutOfRangeError
from thermodb.core.notes import Note, NoteKind, Severity, Wording
from thermodb.core.properties import Property
from thermodb.core.records import Source
from thermodb.core.state import State
from thermodb.engine.thresholds import POSSIBLE
from thermodb.models.model import Tier
from thermodb.models.registry import FORMS

EXTRAPOLATED = NoteKind("extrapolated", Severity.WARNING, "Extrapolated: {problem}")
UNCERTAINTY_BASIS = NoteKind("uncertainty_basis", Severity.DETAIL, "The uncertainty is {basis}.")
_TO_EXTRAPOLATE = Wording(" with `extrapolate=True`", " with `--extrapolate`", "")


@dataclass
class Provenance:
    """What produced values, what to cite for them and what was assumed."""

    models: list[str] = field(default_factory=list)
    sources: list[Source] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    suspect: bool = False
    refit: bool = False
    tier: Tier = Tier.CORRELATION  # the weakest of all that went in

    def __post_init__(self) -> None:
        for name in self.models:
            if name in FORMS:
                self.tier = max(self.tier, FORMS[name].tier)

    @classmethod
    def merged(cls, parts: Iterable["Provenance"]) -> "Provenance":
        whole = cls()
        for part in parts:
            whole.models += part.models
            whole.sources += part.sources
            whole.notes += part.notes
            whole.suspect, whole.refit = whole.suspect or part.suspect, whole.refit or part.refit
            whole.tier = max(whole.tier, part.tier)
        whole.models, whole.sources = _distinct(whole.models), _distinct(whole.sources)
        whole.notes = _distinct(whole.notes)
        return whole


def _distinct(items: list[Any]) -> list[Any]:
    return list(dict.fromkeys(items)) if len(items) > 1 else items


class Surface(ABC):
    """`value` and `covers` take floats too, and run no SQL after `may_be_suspect`. The rest take arrays."""

    source: str | None = None  # the key of the one paper that it comes from, if there is one

    def inner(self) -> Iterable["Surface"]:
        """The surfaces that this one is made of."""
        return ()

    def may_be_suspect(self) -> bool:
        """Whether any state could give a suspect value. It loads all that is loaded on first need."""
        return any([surface.may_be_suspect() for surface in self.inner()])  # noqa: C419

    def remoteness(self, state: State) -> Array:
        """How far each state is out of range, in kelvins. It rises from zero without a step."""
        kelvins: Array = np.max(
            [np.zeros(len(state.T)), *(surface.remoteness(state) for surface in self.inner())], axis=0
        )
        return kelvins

    def edge(self, state: State) -> State:
        """The same mixtures at the nearest temperatures and pressures within the range's bounds."""
        for surface in self.inner():
            inside = surface.edge(state)
            state = State(inside.T, inside.p, state.x)
        return state

    def continues(self, better: "Surface") -> bool:
        """Whether it meets that surface at the edge of its range by itself, and so needs no shift."""
        return False

    def knows_beyond(self) -> bool:
        """Whether `uncertainty` holds out of range too."""
        return bool(inner := list(self.inner())) and all(surface.knows_beyond() for surface in inner)

    @abstractmethod
    def value(self, state: State) -> Values:
        """The property, extrapolated where need be; NaN where there is none."""

    @abstractmethod
    def covers(self, state: State) -> Any:
        """Whether each state is in range."""

    @abstractmethod
    def uncertainty(self, state: State) -> Array:
        """The standard uncertainty; NaN where nothing supports a figure."""

    @abstractmethod
    def explain(self, state: State) -> Provenance:
        """The provenance of the values at these states."""

    @abstractmethod
    def limits(self, state: State) -> list[str]:
        """The ranges that one uncovered state misses, each like "tait (key) covers 298.15 to 348.15 K"."""

    def parts(self, state: State) -> dict[str, Array]:
        """Named contributions that add up to the value, where a theory has them."""
        return {}


def out_of_range(problem: str, extrapolate: bool) -> list[Note]:
    """An error, or with `extrapolate` a warning."""
    if not extrapolate:
        raise OutOfRangeError(f"{problem} To go beyond it, ask to extrapolate{_TO_EXTRAPOLATE}.")
    return [EXTRAPOLATED(problem=problem)]


def possible_values(prop: Property) -> tuple[float, float]:
    """The bounds, in SI, between which any liquid's value lies."""
    low, high = POSSIBLE.get(prop.name, prop.plausible)
    return (max(low, 0.0) if prop.mixing or prop.logarithmic else low), high


def mixing_taper(state: State) -> Array:
    """1 for an equimolar binary and 0 for a pure liquid, whose excess properties are exact."""
    taper: Array = np.sqrt(np.clip(2.0 * (1.0 - sum(x * x for x in state.x)), 0.0, 1.0))
    return taper


def slope_gain(position: Array, low: Values, high: Values, degree: int) -> Array:
    """The uncertainty of a fitted curve's slope, per unit of uncertainty of the curve itself.

    The curve's error is shared equally among the Legendre terms up to `degree`, so the slope is
    known best in the middle of the range.
    """
    z = (2.0 * position - low - high) / (high - low)
    squares = sum((2 * k + 1) * np.polynomial.Legendre.basis(k).deriv()(z) ** 2 for k in range(1, degree + 1))
    gain: Array = 2.0 * np.sqrt(squares / (degree + 1)) / (high - low)
    return gain
