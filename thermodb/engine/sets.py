"""The range of a stored parameter set, and what a result that uses it must say."""

import numpy as np

from thermodb.core.arrays import Mask
from thermodb.core.notes import NoteKind, Severity
from thermodb.core.state import State
from thermodb.core.thresholds import X_TOLERANCE
from thermodb.engine.ranges import printed_region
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
_CORRECTED = NoteKind(
    "corrected", Severity.INFO, "{label}: Erratum{by}, corrected {column} {printed} to {corrected}."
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
