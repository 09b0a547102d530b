"""Whether a compound from elsewhere is one of the library's."""

import hashlib
import math
from collections.abc import Collection
from functools import lru_cache

from thermodb.core.formula import same_atoms
from thermodb.core.records import Compound
from thermodb.core.substances import NO_LAYERS, form_of, same_form
from thermodb.core.text import name_key
from thermodb.core.thresholds import MASS_TOLERANCE
from thermodb.store.compounds import LONGEST_KEY, Kind, identified, read_compounds, salts, spelt
from thermodb.store.sql import Sql

LISTED = "library_key IS NOT NULL"
_KEY_LENGTH = 8


@lru_cache(maxsize=4096)
def key_for(compound: Compound) -> str:
    """The start of the InChIKey. Stereoisomers and isotopes share that, so theirs ends in a short hash."""
    inchikey, form = compound.inchikey or "", form_of(compound)
    if inchikey.endswith(NO_LAYERS + "N") and not form:
        return inchikey[:_KEY_LENGTH]
    digest = hashlib.sha256(f"{inchikey or name_key(compound.name)} {form}".encode()).hexdigest()
    return (inchikey[:4] + digest)[: _KEY_LENGTH + 1]


def among(sql: Sql, ids: Collection[int], condition: str) -> list[Compound]:
    kept = ids and sql.column(f"SELECT id FROM compounds WHERE id IN :ids AND ({condition})", ids=ids)
    return list(read_compounds(sql, kept).values()) if kept else []


def disagreement(compound: Compound, stored: Compound) -> str | None:
    """The first thing that `compound` states and that cannot be true of `stored`."""
    if compound.inchikey and stored.inchikey and compound.inchikey != stored.inchikey:
        return f"the InChIKey {stored.inchikey}"
    if compound.formula and stored.formula and not same_atoms(compound.formula, stored.formula):
        return f"the formula {stored.formula}"
    masses = compound.molar_mass, stored.molar_mass
    if masses[0] and masses[1] and not math.isclose(masses[0], masses[1], rel_tol=MASS_TOLERANCE):
        return f"the molar mass {stored.molar_mass:g} g/mol"
    if compound.cas and stored.cas and compound.cas != stored.cas:
        return f"the CAS number {stored.cas}"
    return None


def in_library(sql: Sql, compound: Compound) -> Compound | None:
    """Which of the library's compounds this is: by InChIKey, or else by CAS number or name."""
    keyed = sql.column("SELECT id FROM compounds WHERE library_key = :key", key=key_for(compound))
    for listed in among(sql, keyed, LISTED):
        if listed.inchikey == compound.inchikey and (listed.inchikey or not disagreement(compound, listed)):
            return listed
    name = name_key(compound.name)[:LONGEST_KEY]
    if compound.inchikey:
        ids = identified(sql, compound.inchikey) & spelt(sql, name, Kind.NAME, Kind.SYNONYM)
    elif among(sql, ids := identified(sql, compound.cas), LISTED):
        pass
    elif compound.formula or compound.molar_mass:
        ids = spelt(sql, name, Kind.NAME, Kind.SHORT, Kind.SYNONYM) | salts(sql, name)
    else:  # nothing would show that an abbreviation means something else here
        ids = spelt(sql, name, Kind.NAME)
    fitting = [
        listed
        for listed in among(sql, ids, LISTED)
        if not disagreement(compound, listed)
        # With an InChIKey, the candidates have its very name. A CAS number tells the form by itself.
        and (compound.inchikey or (compound.cas and listed.cas) or same_form(compound, listed))
    ]
    return fitting[0] if len(fitting) == 1 else None
