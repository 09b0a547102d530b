"""The range of a stored parameter set, and what a result that uses it must say."""

import numpy as np

from thermodb.checks.usable import near_1_atm as near_1_atm
from thermodb.core.arrays import Mask
from thermodb.core.notes import NoteKind, Severity
from thermodb.core.state import P_TOLERANCE, T_TOLERANCE, X_TOLERANCE, State
from thermodb.engine.surface import Provenance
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
_CORRECTED = NoteKind("corrected", Severity.INFO, "{label}: {correction}.")


def in_range(stored: StoredSet, state: State) -> Mask:
    """Which states, with components in the set's order, lie in the set's range."""
    (T_low, T_high), (p_low, p_high) = T_range(stored), p_range(stored)
    inside: Mask = (T_low - T_TOLERANCE <= state.T) & (T_high + T_TOLERANCE >= state.T)
    inside &= (state.p >= p_low - P_TOLERANCE) & (state.p <= p_high + P_TOLERANCE)
    for fixed, x in zip(stored.x or (), state.x, strict=False):
        inside &= np.abs(x - fixed) <= X_TOLERANCE
    return inside


def T_range(*sets: StoredSet) -> tuple[float, float]:
    """The temperatures that the sets span together."""
    return min(s.T_min or 0.0 for s in sets), max(s.T_max or np.inf for s in sets)


def p_range(*sets: StoredSet) -> tuple[float, float]:
    """The pressures, in Pa, that all the sets share."""
    return 1e6 * max(s.p_min or 0.0 for s in sets), 1e6 * min(
        np.inf if s.p_max is None else s.p_max for s in sets
    )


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
            notes.append(_CORRECTED(label=stored.label, correction=erratum.summary.partition(": ")[0]))
    sources = [stored.source, *([stored.quoted_source] if stored.quoted_source else [])]
    return Provenance([stored.model], sources, notes, stored.status == "suspect", stored.refit)
