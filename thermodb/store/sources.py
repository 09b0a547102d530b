"""Stored sources: finding them, and telling editions of one paper from different papers."""

import re
from collections.abc import Sequence
from dataclasses import asdict, fields
from itertools import count
from typing import Any

from sqlalchemy import ColumnElement, Connection, bindparam, case, func, or_, select

from thermodb.errors import InputError, NoDataError, ReadError
from thermodb.records import Source
from thermodb.store.bulk import Batch
from thermodb.store.schema import source_authors, source_files, sources
from thermodb.text import suggestions

_other = sources.alias("other")
_FIRST_EDITION = (
    select(_other.c.key)
    .where(_other.c.work == sources.c.work, _other.c.kind != "cited")
    .order_by(case((_other.c.kind == "curated", 0), (_other.c.doi.is_not(None), 1), else_=2), _other.c.id)
    .limit(1)
    .scalar_subquery()
)
_COLUMNS = [sources.c[field.name] for field in fields(Source) if field.name in sources.c]
_KEYED = select(sources).where(sources.c.key == bindparam("key"))
_SAME_WORK = (
    select(sources.c.work, sources.c.doi_key)
    .where(or_(sources.c.doi_key == bindparam("doi"), sources.c.title_key == bindparam("title")))
    .order_by(sources.c.id)
)


def doi_key(doi: str) -> str:
    return re.sub(r"^(?:https?://(?:dx\.)?doi\.org/|doi:\s*)", "", doi.strip().lower())


def _title_key(source: Source) -> str | None:
    """Older editions have no DOI, so their title and year stand for it."""
    letters = re.sub(r"[^a-z0-9]", "", (source.title or "").lower())
    return f"{source.year}:{letters[:500]}" if source.year and len(letters) >= 30 else None


def read_sources(connection: Connection, where: ColumnElement[bool]) -> dict[int, Source]:
    query = (
        select(sources.c.id, *_COLUMNS, _FIRST_EDITION.label("first"), source_authors.c.name.label("author"))
        .outerjoin(source_authors)
        .where(where)
        .order_by(sources.c.id, source_authors.c.position)
    )
    found: dict[int, tuple[dict[str, Any], list[str]]] = {}
    for row in connection.execute(query).mappings():
        columns = {column.name: row[column.name] for column in _COLUMNS}
        columns["edition_of"] = None if row["first"] == row["key"] or row["kind"] == "cited" else row["first"]
        authors = found.setdefault(row["id"], (columns, []))[1]
        authors += [row["author"]] if row["author"] else []
    return {i: Source(**columns, authors=tuple(authors)) for i, (columns, authors) in found.items()}


def find_sources(connection: Connection, text: object) -> list[int]:
    """The source with this key, or every edition with this DOI."""
    if not isinstance(text, str):
        raise InputError(f"A source is named by its key or DOI, not by {text!r:.60}.")
    if text.isprintable():
        for where in (
            sources.c.key == text,
            sources.c.doi_key == doi_key(text),
            func.lower(sources.c.key) == text.strip().lower(),
        ):
            if ids := list(connection.scalars(select(sources.c.id).where(where).order_by(sources.c.id))):
                return ids
    hint = suggestions(text, connection.scalars(select(sources.c.key))) or " `sources` lists the stored ones."
    raise NoDataError(f"Unknown source {text!r:.120}.{hint}")


def _insert(batch: Batch, source: Source) -> int:
    connection = batch.connection
    keys = (source.key if n == 1 else f"{source.key}-{n}" for n in count(1))
    key = next(key for key in keys if connection.execute(_KEYED, {"key": key}).first() is None)
    doi, title = source.doi and doi_key(source.doi), _title_key(source)
    same = connection.execute(_SAME_WORK, {"doi": doi, "title": title}).all()
    works = [row.work for row in same if doi and row.doi_key == doi]
    works += [row.work for row in same if not (doi and row.doi_key)]
    work = works[0] if works else doi or title or f"key:{key}"
    columns = asdict(source) | {"key": key, "work": work, "doi_key": doi, "title_key": title}
    source_id = batch.add(sources, **columns)
    batch.extend(source_authors, [(source_id, *author) for author in enumerate(source.authors)])
    batch.flush()
    return source_id


def store_source(batch: Batch, source: Source, file: str | None) -> int:
    """The id for a paper's source. A laboratory's source may gather several files."""
    if not source.key.strip() or not source.key.isprintable() or len(source.key) > 200:
        raise ReadError(f"A source's key must be 1 to 200 printable characters, not {source.key!r:.60}.")
    stored = batch.connection.execute(_KEYED, {"key": source.key}).first()
    if stored is None or source.kind == "thermoml":
        return _insert(batch, source)
    if not source.kind == stored.kind == "user":
        raise ReadError(f"Another source has the key {source.key!r}. Choose another key, or remove it first.")
    same_file = select(source_files).where(source_files.c.source_id == stored.id, source_files.c.name == file)
    if file and batch.connection.execute(same_file).first():
        raise ReadError(
            f"The source {source.key!r} already has a file {file} with other content. "
            "Remove the source to replace it, or rename the file to add it."
        )
    return int(stored.id)


def store_references(batch: Batch, references: Sequence[Source]) -> dict[str, int]:
    """Ids of quoted works by the paper's keys for them. A work that is already stored is reused."""
    ids = {}
    for reference in references:
        stored = batch.connection.execute(_KEYED, {"key": reference.key}).first()
        same = stored is not None and all(
            None in (getattr(stored, name), getattr(reference, name))
            or str(getattr(stored, name)).lower() == str(getattr(reference, name)).lower()
            for name in ("year", "doi", "volume")
        )
        ids[reference.key] = stored.id if stored and same else _insert(batch, reference)
    return ids
