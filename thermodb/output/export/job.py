"""What an export is asked for, what this selects, and which sets are sound enough to hand on."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from thermodb.core.errors import InputError, NoDataError
from thermodb.core.notes import Wording
from thermodb.core.records import Compound
from thermodb.engine.engine import Engine
from thermodb.engine.sets import p_range
from thermodb.query.arguments import Components, Sources, pressure_window
from thermodb.query.evaluated_sets import EvaluatedSet, find_evaluated
from thermodb.query.parameters import ParameterSet, SetFilters, find_sets, set_filters
from thermodb.store.catalog import Catalog
from thermodb.store.series import Selection
from thermodb.store.stored import StoredSet

_SELECTING = ("property", "model", "components", "T", "p", "source")
_EVALUATED = Wording("evaluated=True", "--evaluated", "evaluated=true")

_INCLUDE_SUSPECT = Wording("include_suspect=True", "--include-suspect", "include_suspect=true")


def any_compounds(catalog: Catalog, components: object) -> tuple[Compound, ...]:
    """Any number of different compounds: what is built from pairs is not limited to three."""
    if isinstance(components, str):
        components = components.split(" + ")
    names: list[Any] = list(components) if isinstance(components, Iterable) else [components]
    compounds = tuple(catalog.compound(name) for name in names)
    if twice := [compound.name for n, compound in enumerate(compounds) if compound in compounds[:n]]:
        raise InputError(f"{twice[0]} is named twice.")
    return compounds


@dataclass(frozen=True)
class Wanted:
    """The arguments of `Database.export`."""

    property: str | None = None
    components: Components | None = None
    T: Any = None
    p: Any = None
    source: Sources | None = None
    unit: Any = None
    model: str | None = None
    include_suspect: bool = False
    include_rejected: bool = False
    evaluated: bool = False

    def filters(self) -> dict[str, Any]:
        """The arguments that narrow the selection."""
        return {name: getattr(self, name) for name in _SELECTING if getattr(self, name) is not None}


@dataclass(frozen=True)
class Job:
    """One export. A writer adds a sentence to `notices` for whatever it leaves out."""

    engine: Engine
    wanted: Wanted
    file_name: str
    notices: list[str] = field(default_factory=list)

    @cached_property
    def selection(self) -> Selection:
        from thermodb.query.points import select

        wanted = self.wanted
        return select(
            self.engine.catalog,
            wanted.property,
            wanted.components,
            T=wanted.T,
            p=wanted.p,
            source=wanted.source,
            include_rejected=wanted.include_rejected,
        )

    def parameter_sets(self) -> list[StoredSet]:
        """The selected sets of every status, in the asked component order. They are evaluated if wanted."""
        if self.wanted.evaluated:
            return [evaluated.stored for evaluated in self.evaluated_sets()]
        return [stored for stored in find_sets(self.engine, self._set_filters()) if self._at_pressure(stored)]

    def evaluated_sets(self) -> list[EvaluatedSet]:
        """The selected evaluated sets, each with the correlations that it is built on."""
        sets = find_evaluated(self.engine, self._set_filters())
        return [evaluated for evaluated in sets if self._at_pressure(evaluated.stored)]

    def any_compounds(self) -> tuple[Compound, ...] | None:
        components = self.wanted.components
        return None if components is None else any_compounds(self.engine.catalog, components)

    def evaluated_of(self, system: tuple[Compound, ...] | None, model: str | None = None) -> list[StoredSet]:
        """The selected evaluated sets of a part of the named mixture, or of all systems."""
        filters = self._set_filters(replace(self.wanted, components=system, model=model or self.wanted.model))
        return [
            evaluated.stored
            for evaluated in find_evaluated(self.engine, filters)
            if self._at_pressure(evaluated.stored)
        ]

    def _set_filters(self, wanted: Wanted | None = None) -> SetFilters:
        wanted = wanted or self.wanted
        options = {"T": wanted.T, "property": wanted.property, "source": wanted.source}
        return set_filters(self.engine.catalog, wanted.model, wanted.components, **options)

    def _at_pressure(self, stored: StoredSet) -> bool:
        window, (low, high) = pressure_window(self.wanted.p), p_range(stored)
        return window is None or (low <= 1e6 * window[1] and 1e6 * window[0] <= high)

    def nothing(self, what: str) -> NoDataError:
        """The error for an export with nothing to write."""
        if self.notices:
            return NoDataError(f"No {what} remain to export. {' '.join(self.notices)}")
        asked = ", ".join(f"{name}={value!r:.80}" for name, value in self.wanted.filters().items())
        wanted, hint = self.wanted, None
        if what in ("points", "sources"):
            from thermodb.query.literature import where_values_are

            selecting = wanted.property, wanted.components, wanted.source, wanted.T, wanted.p
            hint = where_values_are(self.engine.catalog, *selecting)
        elif what == "parameter sets" and not wanted.evaluated:
            hint = f"Evaluated sets are written with {_EVALUATED}."
        hint = hint or "`systems` lists what is stored."
        return NoDataError(f"No {what} match {asked or 'the selection'}. {hint}")


def distrust(stored: StoredSet, include_suspect: bool) -> str | None:
    """Why the set is held back, or None."""
    if stored.status != "rejected" and (stored.status != "suspect" or include_suspect):
        return None
    way_out = f"{_INCLUDE_SUSPECT} hands it on." if stored.status == "suspect" else None
    name = f"{stored.model} set of {system_of(stored)}" if stored.region else f"set of {stored.label}"
    problem = f"The {name} is {stored.status}."
    return " ".join(filter(None, (problem, stored.status_reason, way_out)))


def trusted(parameters: object, include_suspect: bool, wanted: str) -> StoredSet:
    """The set behind a caller's argument. `wanted` says what the argument should have been."""
    if not isinstance(parameters, ParameterSet):
        raise InputError(f"{wanted}, not {parameters!r:.60}.")
    if reason := distrust(parameters._stored, include_suspect):
        raise InputError(reason)
    return parameters._stored


def system_of(stored: StoredSet) -> str:
    return " + ".join(compound.name for compound in stored.compounds)
