"""What a calculation asks for."""

from dataclasses import dataclass, replace
from functools import cached_property

from thermodb.core.properties import Property, property_of
from thermodb.core.records import Compound, Source

# For each bubble or dew property, whether it is T or p, and whether the mixture is the vapour.
SATURATION = {
    "bubble_pressure": ("p", False),
    "bubble_temperature": ("T", False),
    "dew_pressure": ("p", True),
    "dew_temperature": ("T", True),
}
# The names of a mixture's bubble points. Measured ones are stored under the last two.
BUBBLE_POINTS = {
    "bubble_pressure": "bubble_pressure",
    "bubble_temperature": "bubble_temperature",
    "vapor_pressure": "bubble_pressure",
    "boiling_temperature": "bubble_temperature",
}
# What the activity models give, for any number of components.
OF_ACTIVITY_MODELS = (*SATURATION, "activity_coefficient", "excess_molar_gibbs_energy")


@dataclass(frozen=True)
class Request:
    property: str
    compounds: tuple[Compound, ...]
    model: str | None = None
    sources: frozenset[str] | None = None  # the papers' keys
    variant: str | None = None
    component: Compound | None = None  # the one that a partial molar property belongs to

    def of(self, property: str) -> "Request":
        """The same request for another property of the mixture."""
        return replace(self, property=property, component=None)

    @cached_property
    def is_open(self) -> bool:
        """Whether the choice of model and source is left to the engine."""
        return not (self.model or self.variant or self.sources)

    @cached_property
    def seamless(self) -> Property | None:
        """The argument of a `Choice`. A named model or source is never shifted, even if that leaves steps."""
        return property_of(self.property) if self.is_open else None

    def allows(self, model: str) -> bool:
        return self.model in (None, model)

    def allows_source(self, source: Source) -> bool:
        """A second edition of a paper is used only when it is asked for."""
        return source.edition_of is None if self.sources is None else source.key in self.sources
