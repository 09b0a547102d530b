"""Which parameter sets may go to a tool that has no place for a status."""

from thermodb.core.errors import InputError
from thermodb.core.notes import Wording
from thermodb.query.parameters import ParameterSet
from thermodb.store.stored import StoredSet

_INCLUDE_SUSPECT = Wording("include_suspect=True", "--include-suspect", "include_suspect=true")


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
