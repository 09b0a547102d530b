"""A system's points of one property, with those of related properties converted to it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from thermodb.checks.observations import Observations, state_of
from thermodb.checks.usable import comparable, is_saturated
from thermodb.core.arrays import Array
from thermodb.core.phases import LIQUID, Crystal, MetastableSolid, Phases
from thermodb.core.properties import PROPERTIES, Property
from thermodb.core.records import Compound, molar_masses
from thermodb.core.state import ATMOSPHERE, State
from thermodb.core.text import name_key
from thermodb.core.thresholds import AIR_PRESSURES, ROOM_K
from thermodb.core.units import parse_unit
from thermodb.evaluation.correlation import Correlation, at_1_atm
from thermodb.evaluation.regions import if_near_boiling, within_reach
from thermodb.evaluation.stand_ins import is_stand_in, stand_ins
from thermodb.evaluation.thresholds import NORMAL_MELTING_MPA, SATURATED_HEAT_CAPACITY_PA
from thermodb.models.constants import VAPOR_PRESSURE_EXPONENT, constant_of
from thermodb.store.stored import Members, StoredDataset, StoredSet

RELATED: Mapping[str, tuple[str, ...]] = {
    "density": ("molar_volume", "specific_volume", "amount_density", "excess_molar_volume"),
    "viscosity": ("kinematic_viscosity",),
    "molar_heat_capacity": (
        "specific_heat_capacity",
        "volumetric_heat_capacity",
        "molar_heat_capacity_at_saturation",
        "excess_molar_heat_capacity",
    ),
    "vapor_pressure": ("boiling_temperature", "normal_boiling_temperature"),
    "normal_melting_temperature": ("triple_point_temperature", "solid_liquid_equilibrium_temperature"),
}


def family_of(name: str) -> tuple[str, ...]:
    return name, *RELATED.get(name, ())


def is_evaluated(prop: Property, size: int) -> bool:
    """Whether a system of `size` components gets a set for the property."""
    if prop.kind == "constant":  # a measured boiling point counts as a vapour pressure
        return size == 1 and prop.name not in family_of("vapor_pressure")
    if size == 1:
        return bool(prop.equations)
    return bool(prop.mixing or (prop.excess and prop.spread) or (prop.kind == "bulk" and prop.equations))


@dataclass
class SystemSets:
    """What an evaluation can build on: the smaller systems' correlations, and this system's so far."""

    compounds: tuple[Compound, ...]
    parts: Mapping[Members, Mapping[str, Correlation]]
    correlations: dict[str, Correlation] = field(default_factory=dict)
    # The library's sets that rest on papers which the database lacks. `correlations` starts with them.
    prior: Sequence[StoredSet] = ()

    def __post_init__(self) -> None:
        self._from_library = dict(self.correlations) if self.prior else {}

    def with_stand_ins(self, name: str, datasets: list[StoredDataset]) -> list[StoredDataset]:
        """The datasets to fit. With a prior: the new ones, if there are any, and stand-ins for it."""
        prior = self._from_library.get(name)
        new = [dataset for dataset in datasets if not dataset.source.in_library] if prior else []
        if prior is None or (new and prior.stored.status == "suspect"):
            return datasets
        vapour = self.correlations.get("vapor_pressure") if len(self.compounds) == 1 else None
        return [*new, *stand_ins(prior, self.compounds, vapour)] if new else []

    def of(self, name: str, *compounds: Compound) -> Correlation | None:
        members = tuple(sorted(compound.id for compound in compounds))
        sets = self.correlations if len(members) == len(self.compounds) else self.parts.get(members, {})
        return sets.get(name)

    def constant(self, name: str, compound: Compound) -> float | None:
        constant = self.of(name, compound)
        return constant.stored.si["A"] if constant else None

    def vapor_pressure(self, compound: Compound) -> Correlation | None:
        return if_near_boiling(self.of("vapor_pressure", compound))

    def boils_above(self, compound: Compound) -> float:
        """The boiling point, or else the highest temperature at which the liquid was measured at 1 atm."""
        sets = self.correlations if len(self.compounds) == 1 else self.parts.get((compound.id,), {})
        in_air = max((correlation.region.hottest_in_air for correlation in sets.values()), default=0.0)
        return constant_of(compound, "normal_boiling_temperature", self.constant) or in_air


def gather(
    name: str, datasets: Sequence[StoredDataset], system: SystemSets, *, doubted_too: bool = False
) -> Observations:
    """The sound points, in the property and unit of `name`. With `doubted_too`, the flagged ones as well."""
    prop, family = PROPERTIES[name], family_of(name)
    stored = [dataset for dataset in datasets if dataset.property in family and dataset.origin != "predicted"]
    if name == "normal_melting_temperature":
        stored = list(filter(_is_melting_point, stored))
    if prop.kind == "constant":
        converted = [_as_constant(dataset, name) for dataset in stored]
    else:
        liquid = (_with_pressure(dataset, name, stored, system) for dataset in stored if dataset.liquid)
        converted = [_converted(dataset, name, system) for dataset in liquid]
    converted = system.with_stand_ins(name, converted)
    points = Observations.of(converted, len(system.compounds), doubted_too=doubted_too)
    keep = np.isfinite(points.values) & (prop.excess | (points.values > 0)) & (points.state.p >= 0)
    if prop.kind != "constant":
        keep &= points.per_point([comparable(dataset) for dataset in converted])
    if is_stand_in(points)[keep].all():  # nothing new is left to fit
        keep[:] = False
    return points if keep.all() else points.take(keep)


def _is_melting_point(dataset: StoredDataset) -> bool:
    """Not a glass transition, nor one between crystals, nor the end of another compound's liquidus."""
    phases = Phases.of(dataset)
    crystals = {phase for phase in phases if isinstance(phase, Crystal)}
    if len(crystals) > 1 or (dataset.property == "triple_point_temperature" and not crystals):
        return False
    named = [crystal.compound for crystal in phases.beside(Crystal) if crystal.compound]
    if named and len(dataset.system) > 1:
        (compound,) = dataset.compounds
        if name_key(named[0]) not in map(name_key, (compound.name, *compound.synonyms)):
            return False
    return LIQUID in phases and not phases.includes(MetastableSolid)


def _as_constant(dataset: StoredDataset, name: str) -> StoredDataset:
    """All at one nominal state. A melting point under pressure gets none, and so is left out."""
    T = np.full(len(dataset), ROOM_K)
    if name != "critical_temperature":
        T[dataset.p_MPa > NORMAL_MELTING_MPA] = np.nan
    return replace(dataset, property=name, T_K=T, p_MPa=np.full(len(dataset), np.nan))


def _with_pressure(
    dataset: StoredDataset, name: str, others: Sequence[StoredDataset], system: SystemSets
) -> StoredDataset:
    """A liquid under its own vapour counts as at 1 atm until it boils, and then at its vapour pressure."""
    unstated = np.isnan(dataset.p_MPa)
    if PROPERTIES[name].kind == "equilibrium" or not (is_saturated(dataset) and unstated.any()):
        return dataset
    in_air = (other.T_K[other.p_MPa * 1e6 <= AIR_PRESSURES[1]] for other in others)
    hottest_in_air = max(np.fmax.reduce(T, initial=0.0) for T in in_air)
    limit = max(min(map(system.boils_above, system.compounds)), hottest_in_air)
    boiling, p = unstated & (limit < dataset.T_K), np.full(len(dataset), np.nan)
    if vapour := system.correlations.get("vapor_pressure"):
        state = at_1_atm(dataset.T_K)
        saturation = np.maximum(vapour.continued(state), ATMOSPHERE) / 1e6
        p = np.where(within_reach(vapour, state), saturation, np.nan)
    values = np.where(boiling & np.isnan(p), np.nan, dataset.values)  # their pressure is unknown
    return replace(dataset, p_MPa=np.where(boiling, p, dataset.p_MPa), values=values)


def _values_within_reach(correlation: Correlation | None, state: State) -> Array:
    if correlation is None:
        return np.full(len(state.T), np.nan)
    return np.where(within_reach(correlation, state), correlation.values(state), np.nan)


def _converted(dataset: StoredDataset, name: str, system: SystemSets) -> StoredDataset:
    """NaN where something that the conversion needs is unknown."""
    if dataset.property == name:
        return dataset
    state, y = state_of(dataset), dataset.values * dataset.to_si
    masses = molar_masses(dataset.compounds) or [np.nan] * len(dataset.compounds)
    mass, changes = dataset.x @ masses, {}
    with np.errstate(all="ignore"):
        relative = dataset.uncertainties / np.abs(dataset.values)
        match dataset.property:
            case "excess_molar_volume" | "excess_molar_heat_capacity" if len(masses) == 1:
                y = np.full(len(y), np.nan)
            case "excess_molar_volume":
                pure = [_values_within_reach(system.of(name, c), state.pure()) for c in dataset.compounds]
                volume = y + sum(x * M / rho for x, M, rho in zip(state.x, masses, pure, strict=True))
                y, relative = mass / volume, dataset.uncertainties * dataset.to_si / volume
            case "excess_molar_heat_capacity":
                pure = [_values_within_reach(system.of(name, c), state.pure()) for c in dataset.compounds]
                y = y + sum(x * c_p for x, c_p in zip(state.x, pure, strict=True))
                relative = dataset.uncertainties * dataset.to_si / y
            case "molar_volume" | "specific_volume":
                y = (mass if dataset.property == "molar_volume" else 1.0) / y
            case "amount_density" | "specific_heat_capacity":
                y = y * mass
            case "kinematic_viscosity":
                y = y * _values_within_reach(system.correlations.get("density"), state)
            case "volumetric_heat_capacity":
                y = y * mass / _values_within_reach(system.correlations.get("density"), state)
            case "molar_heat_capacity_at_saturation":
                y = np.where(state.p <= SATURATED_HEAT_CAPACITY_PA, y, np.nan)
            case "boiling_temperature" | "normal_boiling_temperature":
                p = state.p if dataset.property == "normal_boiling_temperature" else dataset.p_MPa * 1e6
                changes = {"T_K": y, "p_MPa": np.full(len(y), np.nan)}
                y, relative = p, relative * VAPOR_PRESSURE_EXPONENT
    values = y / parse_unit(unit := PROPERTIES[name].unit).factor
    numbers = {"values": values, "uncertainties": values * relative, **changes}
    return replace(dataset, property=name, unit=unit, converted_from=dataset.property, **numbers)  # type: ignore[arg-type]
