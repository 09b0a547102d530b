"""Lookups by InChIKey or name in the `chemicals` package."""

from functools import cache
from typing import Any

from chemicals import identifiers

from scripts.library.compounds_curated import curated_rows
from thermodb.core.substances import is_cas

_WITHHELD = {number for number, _ in curated_rows("withheld_cas.txt")}


@cache
def _registry() -> Any:
    """A fully loaded private copy. The shared one loads lazily, so its answers depend on earlier lookups."""
    registry = identifiers.ChemicalMetadataDB()
    registry.finish_loading()
    return registry


def _entry(inchikey: str | None) -> Any:
    return _registry().search_InChI_key(inchikey) if inchikey else None


def common_name(inchikey: str | None) -> str:
    return str(entry.common_name) if (entry := _entry(inchikey)) else ""


def listed_smiles(inchikey: str | None) -> str:
    return str(entry.smiles) if (entry := _entry(inchikey)) else ""


def confirmed_cas(inchikey: str | None) -> str | None:
    """The CAS number for this InChIKey, if the reverse lookup agrees."""
    entry = _entry(inchikey)
    # `chemicals` also has made-up numbers, which are longer than real CAS numbers.
    if not entry or not is_cas(entry.CASs) or entry.CASs in _WITHHELD:
        return None
    return str(entry.CASs) if _registry().search_CAS(entry.CASs).InChI_key == inchikey else None


def structure_named(name: str) -> tuple[str, str] | None:
    """The InChIKey and the SMILES of the compound with this name."""
    entry = _registry().search_name(name) or _registry().search_name(name.lower())
    return (entry.InChI_key, entry.smiles) if entry and entry.InChI_key else None
