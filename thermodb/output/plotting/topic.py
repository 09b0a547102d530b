"""What a caller asks to see: the subject as it is given, and the topic that checking it yields."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from thermodb.core.arrays import Array
from thermodb.core.errors import InputError, NoDataError, UnknownCompoundError
from thermodb.core.properties import PROPERTIES
from thermodb.core.quantities import output_unit
from thermodb.core.records import Compound
from thermodb.core.state import State
from thermodb.core.text import choose, name_key
from thermodb.core.units import Unit
from thermodb.engine.engine import Engine
from thermodb.engine.precedence import options_for
from thermodb.engine.request import Request
from thermodb.engine.surface import Surface
from thermodb.query.arguments import (
    Components,
    Mixture,
    Name,
    Sources,
    find_compounds,
    make_request,
    pressure_window,
    property_name,
    read_mixture,
    temperature_window,
)
from thermodb.store.catalog import Catalog

Window = tuple[float, float]
BASES = ("mole", "mass", "volume")


@dataclass(frozen=True)
class Subject:
    """The arguments of `Database.plot`, unchecked."""

    property: str
    components: Components | Mixture
    T: Any = None
    p: Any = None
    basis: str = "mole"
    model: str | Sequence[str] | None = None
    source: Sources | None = None
    unit: Any = None
    component: Name | None = None

    def models(self) -> list[Any]:
        """The models named, or else None, which stands for the best one."""
        return list(self.model) if isinstance(self.model, list | tuple) else [self.model]


def names_in(components: object) -> list[Any]:
    if isinstance(components, str):
        return list(components.split(" + "))
    return list(components) if isinstance(components, Iterable) else [components]


def family_in(catalog: Catalog, components: object) -> str | None:
    """The name that stands for a family rather than for a compound, if there is one."""
    for name in names_in(components):
        try:
            catalog.compound(name)
        except UnknownCompoundError:
            families = {name_key(compound.family) for compound in catalog.compounds if compound.family}
            if families & {name_key(str(name)), name_key(str(name)).removesuffix("s")}:
                return str(name)
    return None


@dataclass(frozen=True)
class Topic:
    engine: Engine
    subject: Subject
    name: str  # of the property
    compounds: tuple[Compound, ...]
    fractions: tuple[float, ...] | None  # in `basis`, where the composition is fixed
    basis: str
    unit: Unit
    component: Compound | None
    T_K: Window | None
    p_MPa: Window | None
    kind: str | None  # of plot, where the caller names one

    @classmethod
    def of(cls, engine: Engine, subject: Subject, kind: str | None = None) -> Self:
        catalog = engine.catalog
        name = property_name(catalog, subject.property)
        compounds = find_compounds(catalog, subject.components)
        stored_unit = PROPERTIES[name].unit if name in PROPERTIES else catalog.property_units[name]
        component = None if subject.component is None else catalog.compound(subject.component)
        if component and component not in compounds:
            raise InputError(f"The component must be {' or '.join(c.name for c in compounds)}.")
        return cls(
            engine,
            subject,
            name,
            compounds,
            _fixed_fractions(engine, subject.components),
            choose("basis", subject.basis, BASES),
            output_unit(subject.unit, stored_unit, name.replace("_", " ")),
            component,
            temperature_window(subject.T),
            pressure_window(subject.p),
            kind,
        )

    @property
    def component_number(self) -> int | None:
        return self.compounds.index(self.component) + 1 if self.component else None

    @property
    def ignores_air_pressure(self) -> bool:
        """Whether any air pressure gives the same value, as for a density but not a boiling point."""
        return self.name in PROPERTIES and self.name != "vapor_pressure"

    def requests(self) -> list[Request]:
        """One for each model to draw."""
        if self.name not in PROPERTIES and not self.subject.model:
            return []
        catalog, source = self.engine.catalog, self.subject.source
        return [
            make_request(catalog, self.name, self.compounds, model, source, None, self.component)
            for model in self.subject.models()
        ]

    def to_basis(self, x: Array, T_K: Array, p_MPa: Array) -> Array:
        """Mole fractions, one row a compound, as fractions in the basis. NaN where a volume is unknown."""
        return _normalised(x * self._molar_sizes(T_K, p_MPa))

    def state(self, fractions: Array, T_K: Array, p_MPa: Array) -> State:
        """What the models take, from fractions in the basis."""
        return State(T_K, p_MPa * 1e6, tuple(_normalised(fractions / self._molar_sizes(T_K, p_MPa))))

    def _molar_sizes(self, T_K: Array, p_MPa: Array) -> Array:
        if self.basis == "mole" or len(self.compounds) == 1:
            return np.ones((len(self.compounds), 1))
        if self.basis == "mass":
            if unknown := [compound.name for compound in self.compounds if compound.molar_mass is None]:
                raise NoDataError(f"Mass fractions need the molar mass of {unknown[0]}, which is not stored.")
            return np.array([[compound.molar_mass] for compound in self.compounds])
        pure = State(T_K, p_MPa * 1e6, (np.ones(len(T_K)),))
        volumes = [
            options_for(self.engine, Request("molar_volume", (compound,))) for compound in self.compounds
        ]
        return np.array([values_in_range(volume, pure) for volume in volumes])


def covered(surface: Surface, state: State) -> Any:
    """Whether each state is fully known, and in range."""
    inside = np.isfinite(state.T + state.p + sum(state.x))
    if inside.any():
        inside[inside] = surface.covers(state.take(inside))
    return inside


def values_in_range(surface: Surface, state: State) -> Array:
    """NaN wherever the surface would have to extrapolate."""
    values, inside = np.full(len(state.T), np.nan), covered(surface, state)
    if inside.any():
        with np.errstate(all="ignore"):
            values[inside] = surface.value(state.take(inside))
    return values


def _normalised(amounts: Array) -> Array:
    shares: Array = amounts / amounts.sum(axis=0)
    return shares


def _fixed_fractions(engine: Engine, components: Any) -> tuple[float, ...] | None:
    given: Sequence[Any] = list(dict(components).values()) if hasattr(components, "items") else []
    if all(share is None for share in given):
        return None
    compounds, fractions = read_mixture(engine.catalog, components)
    if any(share.ndim for share in fractions):
        raise InputError("A plot takes one composition: give single fractions, not arrays.")
    return tuple(map(float, fractions)) if len(compounds) > 1 else None
