"""Reading sources, and finding them by key or DOI."""

import re
from collections.abc import Collection as Ids
from dataclasses import fields

from thermodb.core import nist
from thermodb.core.errors import InputError, NoDataError
from thermodb.core.records import Collection, Source
from thermodb.core.text import suggestions
from thermodb.store.sql import Sql

_CITATION = ("key", "kind", "title", "journal", "year", "volume", "pages", "doi", "url", "work")
_COLLECTIONS = f"SELECT id, {', '.join(field.name for field in fields(Collection))} FROM collections"
_FIRST_EDITION = """
    SELECT e.key FROM sources e WHERE e.work = o.work AND e.kind <> 'cited' AND e.stored
    ORDER BY CASE WHEN e.kind = 'curated' THEN 0 WHEN e.doi IS NOT NULL THEN 1 ELSE 2 END,
        (SELECT min(d.id) FROM datasets d WHERE d.source_id = e.id) NULLS LAST, e.id LIMIT 1"""
_SOURCES = f"""
    SELECT id, collection_id, note, stored,
        CASE WHEN stored AND kind <> 'cited' THEN NULLIF(({_FIRST_EDITION}), key) END,
        EXISTS (SELECT 1 FROM sources e WHERE e.work = o.work AND e.library_key || '' IS NOT NULL),
        {", ".join(_CITATION)}
    FROM sources o"""


def doi_key(doi: str) -> str:
    return re.sub(r"^(?:https?://(?:dx\.)?doi\.org/|doi:\s*)", "", doi.strip().lower())


def read_sources(sql: Sql, ids: Ids[int]) -> dict[int, Source]:
    collections = {row[0]: Collection(*row[1:]) for row in sql.tuples(_COLLECTIONS)}
    query = "SELECT source_id, name FROM source_authors WHERE source_id IN :ids ORDER BY source_id, position"
    authors, sources = sql.grouped(query, ids=ids), {}
    for source_id, collection_id, note, stored, edition_of, in_library, *citation in sql.tuples(
        f"{_SOURCES} WHERE id IN :ids ORDER BY id", ids=ids
    ):
        collection = collections.get(collection_id)
        sources[source_id] = Source(
            **dict(zip(_CITATION, citation, strict=True)),
            authors=tuple(name for (name,) in authors[source_id]),
            note=note or (collection.credit if collection else None),
            edition_of=edition_of,
            collection=collection,
            stored=bool(stored),
            in_library=bool(in_library),
        )
    return sources


def source_ids(sql: Sql, *, stored_only: bool) -> list[int]:
    return sql.column(f"SELECT id FROM sources {'WHERE stored' if stored_only else ''} ORDER BY id")


def sources_named(sql: Sql, text: object) -> list[int]:
    """The source with this key, or every edition with this DOI, whether or not its values are stored."""
    if not isinstance(text, str):
        raise InputError(f"A source is named by its key or DOI, not by {text!r:.60}.")
    ways = {"key": text, "doi_key": doi_key(text), "lower(key)": text.strip().lower()}
    for column, value in ways.items() if text.isprintable() else ():
        if ids := sql.column(f"SELECT id FROM sources WHERE {column} = :value ORDER BY id", value=value):
            return ids
    stored = sql.column("SELECT key FROM sources WHERE stored")
    hint = suggestions(text, stored) or " `sources` lists the stored ones."
    raise NoDataError(f"Unknown source {text!r:.120}.{hint}")


def with_values(sources: dict[int, Source]) -> dict[int, Source]:
    """Those of a paper's editions that are stored, of which there must be one."""
    if stored := {source_id: source for source_id, source in sources.items() if source.stored}:
        return stored
    key = next(iter(sources.values())).key
    raise NoDataError(f"Only the library has {key}, without its values. {nist.HOW_TO_FETCH}")
