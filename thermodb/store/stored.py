"""Data as it is read back: columns of points, parameter sets and errata."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from thermodb.core.arrays import Array, Mask
from thermodb.core.findings import Finding
from thermodb.core.records import Compound, ParameterRecord, Source
from thermodb.core.region import Region
from thermodb.core.units import parse_unit

Members = tuple[int, ...]  # the ids of a system's compounds, rising

MAIN_PAPERS = 6  # that a result cites for one evaluated set. Water has a thousand
NEAREST = "nearest"  # the convention in which a predicted set names the nearest measured systems
ACTIVITY = "activity_coefficient"  # the property of a set of an activity model
EVALUATION = Source("thermodb", "evaluation", title="An evaluation by thermodb")


def system_key(compound_ids: Iterable[int]) -> str:
    """The same for every order of the components."""
    return "+".join(map(str, sorted(compound_ids)))


def members_of(key: str) -> Members:
    return tuple(map(int, key.split("+")))


@dataclass(frozen=True)
class StoredCondition:
    name: str
    unit: str
    values: Array
    compound: Compound | None
    phase: str | None


@dataclass(frozen=True, eq=False)
class StoredDataset:
    """Points of one dataset. What is unknown is NaN; `x` has one column for each of `compounds`.

    Where a smaller system was asked for, it holds only the points without the other components, and
    `system` names them all.
    """

    dataset_id: int
    source: Source
    property: str
    unit: str
    compounds: tuple[Compound, ...]
    system: tuple[Compound, ...]
    table: str | None
    origin: str
    quoted_from: Source | None
    subject: Compound | None
    phase: str | None
    other_phases: str | None
    liquid: bool
    method: str | None
    reference_state: str | None
    note: str | None
    u_T: float | None
    u_p: float | None
    u_x: float | None
    positions: NDArray[np.int64]
    rows: NDArray[np.int64]
    T_K: Array
    p_MPa: Array
    x: Array
    values: Array  # in `unit`
    uncertainties: Array
    statuses: NDArray[np.object_]
    notes: NDArray[np.object_]
    conditions: tuple[StoredCondition, ...]
    findings: tuple[Finding, ...] = ()  # those that `statuses` and `notes` show
    converted_from: str | None = None  # the stored property, where an evaluation has turned it into its own

    def __len__(self) -> int:
        return len(self.values)

    def take(self, which: Any) -> "StoredDataset":
        """The points picked by a mask or by indices."""
        columns = ("positions", "rows", "T_K", "p_MPa", "x", "values", "uncertainties", "statuses", "notes")
        conditions = tuple(
            replace(condition, values=condition.values[which]) for condition in self.conditions
        )
        return replace(self, **{name: getattr(self, name)[which] for name in columns}, conditions=conditions)

    def condition(self, name: str) -> Array:
        """The values of a condition such as `frequency`."""
        named = (condition.values for condition in self.conditions if condition.name == name)
        return next(named, np.full(len(self), np.nan))

    @cached_property
    def sound(self) -> Mask:
        """Points that are neither suspect nor rejected."""
        return np.asarray((self.statuses == "ok") | (self.statuses == "corrected"), dtype=bool)

    @cached_property
    def to_si(self) -> float:
        """The factor that takes values and uncertainties to SI."""
        return parse_unit(self.unit).factor


@dataclass(frozen=True)
class Grade:
    """How consistent an isotherm or isobar of tie lines is, from 0 to 1. Its first point names it."""

    dataset_id: int
    position: int
    value: float
    evidence: str


@dataclass(frozen=True)
class StoredErratum:
    source: Source
    action: str
    evidence: str
    table: str | None
    rows: str | None
    column: str | None
    printed: str | None
    corrected: str | None
    labelled_by: str | None
    points: tuple[tuple[int, int], ...]  # dataset id and position
    set_ids: tuple[int, ...]

    @cached_property
    def summary(self) -> str:
        change = f" {self.column} {self.printed} to {self.corrected}" if self.action == "corrected" else ""
        label = f" ({self.labelled_by}-labelled)" if self.labelled_by else ""
        return f"Erratum{label}, {self.action}{change}: {self.evidence}"


@dataclass(kw_only=True)
class StoredSet(ParameterRecord):
    """A stored parameter set. `compounds`, `x` and the values are in the source's order."""

    id: int
    source: Source  # `EVALUATION` for an evaluated set, whose papers are `fitted_to`
    compounds: tuple[Compound, ...]
    saved: bool = False  # a refit that a user has asked for
    in_library: bool = False  # it rests on papers whose points need not be stored
    prior_id: int | None = None  # until it is stored, the library's set that it has been refitted from
    region: Region | None = None  # of an evaluated set, and of any set of an activity model
    fitted_to: tuple[Source, ...] = ()
    drift: float = 0.0  # how far it has moved, in uncertainties, since its mixtures were last outdated
    status_reason: str | None = None
    quoted_source: Source | None = None
    errata: tuple[StoredErratum, ...] = field(default=())
    dataset_ids: tuple[int, ...] = ()

    @cached_property
    def si(self) -> dict[str, float]:
        return {name: figure.si for name, figure in self.values.items()}

    @cached_property
    def present(self) -> frozenset[int]:
        """The ids of its compounds, without those whose fixed fraction is zero."""
        return frozenset(c.id for n, c in enumerate(self.compounds) if self.x is None or self.x[n] > 0)

    @cached_property
    def predicted(self) -> bool:
        return NEAREST in self.conventions

    @cached_property
    def kinds_of_data(self) -> list[str]:
        """What an activity set was fitted to, such as "vle" and "enthalpy". Empty if that is not stated."""
        return self.conventions.get("evidence", "").split()

    @cached_property
    def label(self) -> str:
        """Where it is printed, for messages."""
        if self.region and not self.refit:
            kind = "predicted" if self.predicted else "evaluated"
            return f"the {kind} {self.property} of {' + '.join(map(str, self.compounds))}"
        place = "refit" if self.refit else " row ".join(str(part) for part in (self.table, self.row) if part)
        return f"{self.source.key} {place}".strip()
