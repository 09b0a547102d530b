"""Stored parameter sets: their ranges, what a result says of them, and the other sets that they require."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from thermodb.core.arrays import Mask, Parameters, Values
from thermodb.core.notes import NoteKind, Severity
from thermodb.core.records import Compound, Figure
from thermodb.core.state import State
from thermodb.core.thresholds import T_TOLERANCE, X_TOLERANCE
from thermodb.core.units import parse_unit
from thermodb.engine.engine import Engine
from thermodb.engine.ranges import printed_region
from thermodb.engine.surface import Provenance
from thermodb.models.kinds import MovableTheory, TheoryModel
from thermodb.models.model import IncompleteError, Model, Requirement
from thermodb.models.registry import FORMS
from thermodb.store.stored import StoredSet

SUSPECT_SET = NoteKind("suspect_set", Severity.SUSPECT, "The result is suspect, as is {label}. {reason}")
_PRINTED = NoteKind("printed", Severity.INFO, "Parameters: {model} from {source} {table}.")
_REFITTED = NoteKind(
    "refitted", Severity.INFO, "Parameters: {model} refitted to the points of {source}, not as printed."
)
_VARIANT = NoteKind("variant", Severity.DETAIL, "Variant: {variant}.")
_SUSPECT_PARAMETERS = NoteKind(
    "suspect_parameters", Severity.SUSPECT, "The parameter set of {label} is suspect. {reason}"
)
_UNCHECKED_PARAMETERS = NoteKind(
    "unchecked_parameters",
    Severity.WARNING,
    "The {model} parameters are unchecked: no stored points test them.",
)
_CORRECTED = NoteKind(
    "corrected", Severity.INFO, "{label}: Erratum{by}, corrected {column} {printed} to {corrected}."
)
_MOVED_IN_T = NoteKind(
    "moved_in_t",
    Severity.INFO,
    "The parameters of {system} are moved from {starts} K; K follows its bond enthalpy.",
)


def in_range(stored: StoredSet, state: State) -> Mask:
    """Which states, with components in the set's order, lie in the set's range."""
    inside: Mask = printed_region(T_range(stored), p_range(stored)).covers(state)
    for fixed, x in zip(stored.x or (), state.x, strict=False):
        inside &= np.abs(x - fixed) <= X_TOLERANCE
    return inside


def T_range(*sets: StoredSet) -> tuple[float, float]:
    """The temperatures that the sets span together."""
    return min(stored.T_min or 0.0 for stored in sets), max(stored.T_max or np.inf for stored in sets)


def p_range(*sets: StoredSet) -> tuple[float, float]:
    """The pressures, in Pa, that all the sets share."""
    lowest = max(stored.p_min or 0.0 for stored in sets)
    return 1e6 * lowest, 1e6 * min(np.inf if stored.p_max is None else stored.p_max for stored in sets)


def provenance_of(stored: StoredSet) -> Provenance:
    """What a result that uses this set must cite and say."""
    notes = []
    if stored.refit:
        fitted_to = stored.conventions.get("fitted_to", stored.source.key)
        notes.append(_REFITTED(model=stored.model, source=fitted_to))
    elif stored.table:
        notes.append(_PRINTED(model=stored.model, source=stored.source.key, table=stored.table))
    if stored.variant and not stored.refit:
        notes.append(_VARIANT(variant=stored.variant))
    if stored.status == "suspect":
        notes.append(_SUSPECT_PARAMETERS(label=stored.label, reason=stored.status_reason or ""))
    if stored.status == "unchecked":
        notes.append(_UNCHECKED_PARAMETERS(model=stored.model))
    for erratum in stored.errata:
        if erratum.action == "corrected" and erratum.column in stored.values:
            by = f" ({erratum.labelled_by}-labelled)" if erratum.labelled_by else ""
            change = {"column": erratum.column, "printed": erratum.printed, "corrected": erratum.corrected}
            notes.append(_CORRECTED(label=stored.label, by=by, **change))
    sources = [stored.source, *([stored.quoted_source] if stored.quoted_source else [])]
    return Provenance([stored.model], sources, notes, stored.status == "suspect", stored.refit)


class SetsOverTemperature:
    """One system's sets. Between two temperatures, both sets are moved to T and blended.

    A model that cannot move its sets has one here, which holds as it is.
    """

    def __init__(self, sets: Sequence[StoredSet]) -> None:
        by_T = {T_range(stored)[0]: stored for stored in reversed(sets)}
        self.temperatures = sorted(by_T)
        self.sets = [by_T[T] for T in self.temperatures]
        model = FORMS[sets[0].model]
        self._move = model.move if isinstance(model, MovableTheory) else None
        self._names = [name for name in sets[0].si if all(name in stored.si for stored in self.sets)]

    def _shares(self, T: Values) -> list[tuple[StoredSet, float, Values]]:
        shares = [np.interp(T, self.temperatures, row) for row in np.eye(len(self.sets))]
        return [entry for entry in zip(self.sets, self.temperatures, shares, strict=True) if np.any(entry[2])]

    def at(self, T: Values) -> Parameters:
        if self._move is None:
            return self.sets[0].si
        if isinstance(T, np.ndarray) and T.size and T.min() == T.max():
            T = float(T[0])  # the usual case, and much quicker
        moved = [(self._move(stored.si, T0, T), share) for stored, T0, share in self._shares(T)]
        return {name: sum(share * values[name] for values, share in moved) for name in self._names}

    def provenance(self, T: Values) -> Provenance:
        used = self._shares(T)
        parts = [provenance_of(stored) for stored, _, _ in used]
        if self._move and np.any(np.min([np.abs(T - T0) for T0 in self.temperatures], axis=0) > T_TOLERANCE):
            system = " + ".join(compound.name for compound in self.sets[0].compounds)
            starts = " and ".join(f"{T0:g}" for _, T0, _ in used)
            parts.append(Provenance(notes=[_MOVED_IN_T(system=system, starts=starts)]))
        return Provenance.merged(parts)

    def as_set(self, T: float) -> StoredSet:
        """The stored set at T, or else the values that a calculation would use there."""
        nearest = min(self.sets, key=lambda stored: abs(T_range(stored)[0] - T))
        if self._move is None or T_range(nearest)[0] == T:
            return nearest
        moved = self.at(T)
        values = {
            name: Figure(float(parse_unit(figure.unit).from_si(moved[name])), figure.unit)
            for name, figure in nearest.values.items()
        }
        status = "suspect" if self.provenance(T).suspect else "unchecked"
        reason = f"Not as printed: interpolated or moved to {T:g} K from the stored sets."
        return replace(nearest, values=values, T_min=T, T_max=T, status=status, status_reason=reason)


def required_sets(
    engine: Engine, model: Model, compounds: Sequence[Compound], stored: StoredSet | None = None
) -> dict[str, SetsOverTemperature]:
    """By role: the most trusted sets that suit `stored`, from its own paper where that has them.

    Raises IncompleteError if one is missing.
    """
    return {
        role: SetsOverTemperature(_find(engine, requirement, stored))
        for role, requirement in model.requires(compounds).items()
    }


def values_at(required: Mapping[str, SetsOverTemperature], T: Values) -> dict[str, Parameters]:
    return {role: sets.at(T) for role, sets in required.items()}


def _find(engine: Engine, wanted: Requirement, stored: StoredSet | None) -> list[StoredSet]:
    model = FORMS[wanted.model]
    if wanted.name or stored is None:
        for other in engine.catalog.parameter_sets:
            printed = other.model == model.name and not other.refit and other.status != "rejected"
            if printed and other.compounds[0].name == wanted.name:
                return [other]
        raise IncompleteError(f"no {model.name} set of {wanted.name}")
    T, movable = T_range(stored)[0], isinstance(model, MovableTheory)
    suitable = [
        other
        for other in engine.sets(model.name, wanted.compounds)
        if (movable or T_range(other)[0] - T_TOLERANCE <= T <= T_range(other)[1] + T_TOLERANCE)
        and (isinstance(model, TheoryModel) or other.property == stored.property)
    ]
    if not suitable:
        pair = " + ".join(map(str, wanted.compounds))
        lack = f"set of {pair}" if len(wanted.compounds) > 1 else "sets of its pure liquids"
        raise IncompleteError(f"no {model.name} {lack}" + ("" if movable else f" at {T:g} K"))
    best = min(suitable, key=lambda other: other.source.key != stored.source.key)
    return [other for other in suitable if other.source.key == best.source.key] if movable else [best]
