"""What the package chemicals knows of a structure or a name."""

from functools import cache
from typing import Any

from chemicals import identifiers

from scripts.library.compounds_curated import curated_rows
from thermodb.core.substances import is_cas

_WITHHELD = {number for number, _ in curated_rows("withheld_cas.txt")}


@cache
def _registry() -> Any:
    """One of our own: the answers of the shared one depend on what was asked before."""
    registry = identifiers.ChemicalMetadataDB()
    registry.finish_loading()
    return registry


def _entry(inchikey: str | None) -> Any:
    return _registry().search_InChI_key(inchikey) if inchikey else None


def common_name(inchikey: str | None) -> str:
    return str(found.common_name) if (found := _entry(inchikey)) else ""


def listed_smiles(inchikey: str | None) -> str:
    return str(found.smiles) if (found := _entry(inchikey)) else ""


def confirmed_cas(inchikey: str | None) -> str | None:
    """The number that this InChIKey leads to, and that leads back to it."""
    found = _entry(inchikey)
    # chemicals makes up longer numbers for its own use.
    if not found or not is_cas(found.CASs) or found.CASs in _WITHHELD:
        return None
    return str(found.CASs) if _registry().search_CAS(found.CASs).InChI_key == inchikey else None


def structure_named(name: str) -> tuple[str, str] | None:
    """The InChIKey and the SMILES of the compound with this name."""
    found = _registry().search_name(name) or _registry().search_name(name.lower())
    return (found.InChI_key, found.smiles) if found and found.InChI_key else None
