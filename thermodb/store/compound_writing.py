"""Storing each substance once: those that a person describes, and those of imported papers."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

from thermodb.core.errors import InputError
from thermodb.core.formula import same_atoms
from thermodb.core.records import Compound
from thermodb.core.substances import same_form
from thermodb.core.text import name_key, name_stem
from thermodb.store.bulk import Batch
from thermodb.store.compounds import (
    COLUMNS,
    LONGEST_KEY,
    Kind,
    choices,
    find_compound,
    identified,
    read_compounds,
    spelt,
)
from thermodb.store.identity import LISTED, among, disagreement, in_library, key_for
from thermodb.store.removal import delete_rows
from thermodb.store.schema import compound_names, compound_spellings, compounds
from thermodb.store.sql import Sql

Spellings = set[tuple[str, str]]  # each with its kind

# The compounds that a database would have without the library: described by a person, or with points.
_IN_USE = (
    "origin <> 'imported' OR library_key IS NULL OR EXISTS (SELECT 1 FROM system_components m "
    "JOIN datasets d ON d.system_id = m.system_id WHERE m.compound_id = compounds.id)"
)
_UNLISTED = "origin <> 'imported' OR library_key IS NULL"


def _names(compound: Compound) -> dict[str, str]:
    """By spelling, the main one first."""
    names: dict[str, str] = {}
    for name in (compound.name, *compound.synonyms):
        names.setdefault(name_key(name)[:LONGEST_KEY], name)
    return names


def merged(first: Compound, second: Compound) -> Compound:
    """`first`, with the details and the names that only `second` has."""
    details = {column: getattr(first, column) or getattr(second, column) for column in COLUMNS[1:]}
    further = [name for spelling, name in _names(second).items() if spelling not in _names(first)]
    return replace(first, synonyms=(*first.synonyms, *further), **details)


def _spellings_of(compound: Compound, main: Kind, others: Kind) -> Spellings:
    names = _names(compound)
    alike = [name_stem(name)[:LONGEST_KEY] for name in names.values()] + [name_key(compound.formula or "")]
    named: Spellings = {(spelling, others if place else main) for place, spelling in enumerate(names)}
    return named | {(spelling, Kind.ALIKE) for spelling in alike if spelling and spelling not in names}


def _add_spellings(batch: Batch, compound_id: int, spellings: Iterable[tuple[str, str]]) -> None:
    for spelling, kind in sorted(spellings):
        batch.add(compound_spellings, spelling=spelling, kind=str(kind), compound_id=compound_id)


def _add_names(batch: Batch, compound_id: int, compound: Compound) -> None:
    batch.extend(compound_names, [(compound_id, *named) for named in enumerate(_names(compound).values())])


def insert_compound(
    batch: Batch, compound: Compound, origin: str, spellings: Spellings, library_key: str | None = None
) -> int:
    compound_id = batch.add(compounds, **vars(compound), origin=origin, library_key=library_key)
    _add_names(batch, compound_id, compound)
    _add_spellings(batch, compound_id, spellings)
    return compound_id


def _stored_spellings(sql: Sql, compound_id: int) -> Spellings:
    return set(
        sql.tuples("SELECT spelling, kind FROM compound_spellings WHERE compound_id = :id", id=compound_id)
    )


def _rewrite(batch: Batch, compound_id: int, compound: Compound, spellings: Spellings) -> None:
    """Give a stored compound these details and names, and these further spellings."""
    batch.forget()
    settings = ", ".join(f"{column} = :{column}" for column in COLUMNS)
    batch.sql.run(f"UPDATE compounds SET {settings} WHERE id = :id", **vars(compound) | {"id": compound_id})
    batch.sql.run("DELETE FROM compound_names WHERE compound_id = :id", id=compound_id)
    _add_names(batch, compound_id, compound)
    _add_spellings(batch, compound_id, spellings - _stored_spellings(batch.sql, compound_id))


def _second_cas(compound: Compound, listed: Compound) -> Spellings:
    """A substance may have several numbers. The library's still finds it where a user has given another."""
    return {(name_key(listed.cas), Kind.NAME)} if listed.cas and listed.cas != compound.cas else set()


def absorb(batch: Batch, stored: Compound, twin_id: int) -> None:
    """A stored compound takes the key, names and further details of its twin in the library, which goes."""
    sql = batch.sql
    twin, spellings = read_compounds(sql, [twin_id])[twin_id], _stored_spellings(sql, twin_id)
    if sql.value("SELECT origin FROM compounds WHERE id = :id", id=stored.id) == "imported":
        new = _new_names(sql, stored, spellings)
        # The stored points were converted with the stored molar mass.
        whole = replace(twin, molar_mass=stored.molar_mass or twin.molar_mass)
        whole = merged(whole, replace(stored, name=twin.name, synonyms=tuple(new.values())))
        spellings |= {(spelling, Kind.SYNONYM) for spelling in new}
    else:
        whole = merged(stored, twin)
        spellings |= _second_cas(whole, twin)
    key = sql.value("SELECT library_key FROM compounds WHERE id = :id", id=twin_id)
    delete_rows(sql, compounds, [twin_id])
    sql.run("UPDATE compounds SET library_key = :key WHERE id = :id", key=key, id=stored.id)
    unreviewed = "DELETE FROM compound_spellings WHERE compound_id = :id AND kind <> :reviewed"
    sql.run(unreviewed, id=stored.id, reviewed=Kind.REVIEWED.value)
    _rewrite(batch, stored.id, whole, spellings)
    batch.flush()


def add_named_compound(batch: Batch, compound: Compound, origin: str) -> int:
    """Add a compound that a person describes, or complete the stored one. A clash is an error."""
    batch.flush()
    sql, listed = batch.sql, in_library(batch.sql, compound)
    spellings = _spellings_of(compound, Kind.REVIEWED, Kind.REVIEWED)
    if stored := _described(sql, compound, listed):
        whole = merged(stored, compound)
    else:
        _check_against_library(sql, compound, listed)
        if listed is None:
            return insert_compound(batch, compound, origin, spellings)
        stored, whole = listed, merged(compound, listed)
        spellings |= _second_cas(whole, listed)
        sql.run("UPDATE compounds SET origin = :origin WHERE id = :id", origin=origin, id=stored.id)
    _rewrite(batch, stored.id, whole, spellings)
    return stored.id


def _described(sql: Sql, compound: Compound, listed: Compound | None) -> Compound | None:
    """The compound in use that a description is of."""
    same = {
        stored.id: stored
        for stored in among(sql, identified(sql, compound.cas) | identified(sql, compound.inchikey), _IN_USE)
        if same_form(compound, stored) or compound.name == stored.name or (stored.cas or "") == compound.cas
    }
    same |= {stored.id: stored for stored in among(sql, [listed.id] if listed else [], _IN_USE)}
    for spelling, name in _names(compound).items():
        reviewed = spelt(sql, spelling, Kind.REVIEWED)
        for owner in among(sql, (reviewed | spelt(sql, spelling, Kind.NAME)) - same.keys(), _IN_USE):
            if owner.id not in reviewed and name_key(owner.name) != spelling:
                continue
            described = name == compound.name and compound.formula and owner.formula
            if not described or disagreement(compound, owner):
                raise InputError(f"The name {name!r} already belongs to a stored compound.")
            same[owner.id] = owner
    if not same:
        return None
    stored, *others = same.values()
    if others or name_key(compound.name) not in _names(stored):
        raise InputError(
            f"The identifiers of {compound.name!r} belong to the stored {choices(same.values())}."
        )
    if fault := disagreement(compound, stored):
        raise InputError(f"The stored {stored.name} has {fault}. Correct the description.")
    return stored


def _check_against_library(sql: Sql, compound: Compound, listed: Compound | None) -> None:
    """A mistyped identifier would give the compound another one's properties."""
    stated = replace(compound, cas=None)  # a substance may have more numbers than the library's one
    for code in filter(None, (compound.cas, compound.inchikey)):
        owners = among(sql, identified(sql, code), LISTED)
        if owners and all(disagreement(stated, owner) for owner in owners):
            raise InputError(f"{code} belongs to {owners[0]}, which has {disagreement(stated, owners[0])}.")
    named = among(sql, spelt(sql, name_key(compound.name), Kind.NAME), LISTED)
    if listed and named and listed not in named:
        raise InputError(f"The identifiers of {compound.name!r} belong to {listed}.")


def look_up_compounds(batch: Batch, imported: Sequence[Compound]) -> None:
    """Ask at once for what matching these to the library's will need."""
    listed = batch.look_up(compounds.c.library_key, map(key_for, imported))
    batch.look_up(compound_spellings.c.compound_id, [row["id"] for rows in listed.values() for row in rows])


def _import(batch: Batch, compound: Compound, taken: Collection[int]) -> int:
    """The id of a file's compound. `taken` are the paper's others: what it lists twice stays apart."""
    keyed = batch.having(compounds.c.library_key, key_for(compound))
    if keyed and compound.inchikey and keyed[0]["inchikey"] == compound.inchikey:
        listed_id = int(keyed[0]["id"])
    else:
        listed = in_library(batch.sql, compound)
        listed_id = listed.id if listed else 0
    if listed_id and listed_id not in taken:
        _learn_names(batch, listed_id, compound)
        return listed_id
    # A second entry of a substance leaves the name to the first.
    spellings = _spellings_of(compound, Kind.SYNONYM if listed_id else Kind.NAME, Kind.SYNONYM)
    return _unlisted(batch, compound, taken) or insert_compound(batch, compound, "imported", spellings)


def _new_names(sql: Sql, compound: Compound, spellings: Spellings) -> dict[str, str]:
    """A file's names for one of the library's compounds become synonyms, unless they are doubtful."""
    listed = {spelling for spelling, kind in spellings if kind != Kind.ALIKE}
    return {
        spelling: name
        for spelling, name in _names(compound).items()
        if spelling not in listed and not spelt(sql, spelling, Kind.DOUBTFUL)
    }


def _learn_names(batch: Batch, compound_id: int, compound: Compound) -> None:
    rows = batch.having(compound_spellings.c.compound_id, compound_id)
    if new := _new_names(batch.sql, compound, {(row["spelling"], row["kind"]) for row in rows}):
        first = len(batch.having(compound_names.c.compound_id, compound_id))
        for position, name in enumerate(new.values(), start=first):
            batch.add(compound_names, compound_id=compound_id, position=position, name=name)
        _add_spellings(batch, compound_id, {(spelling, Kind.SYNONYM) for spelling in new})


def _unlisted(batch: Batch, compound: Compound, taken: Collection[int]) -> int | None:
    """The same substance among the compounds that a user or an earlier file has brought."""
    batch.flush()
    sql = batch.sql
    if keyed := among(sql, identified(sql, compound.inchikey), _UNLISTED):
        free = [stored for stored in keyed if stored.id not in taken]
        fitting = [stored for stored in free if stored.name == compound.name]
        return next((stored.id for stored in fitting or free if fitting or same_form(compound, stored)), None)
    namesakes = {
        i for name in _names(compound) for i in spelt(sql, name, Kind.REVIEWED, Kind.NAME, Kind.SYNONYM)
    }
    for stored in among(sql, identified(sql, compound.cas), _UNLISTED) + among(sql, namesakes, _UNLISTED):
        if stored.id in taken or (stored.inchikey and compound.inchikey):
            continue
        same_cas = compound.cas and stored.cas == compound.cas
        if same_cas and stored.inchikey:  # a polymer's grades share a CAS number, but have no key
            return stored.id
        if (same_cas or same_atoms(stored.formula, compound.formula)) and same_form(compound, stored):
            return stored.id
    return None


def store_compounds(batch: Batch, listed: Sequence[Compound | str], kind: str) -> list[int]:
    """Ids for a paper's compounds, adding the new ones."""
    ids: dict[int, int] = {}
    for index, compound in enumerate(listed):
        if isinstance(compound, Compound) and kind == "thermoml":
            ids[index] = _import(batch, compound, ids.values())
        elif isinstance(compound, Compound):
            ids[index] = add_named_compound(batch, compound, "user")
    for index, compound in enumerate(listed):
        if isinstance(compound, str):
            batch.flush()
            ids[index] = find_compound(batch.sql, compound).id
    return [ids[index] for index in range(len(listed))]
