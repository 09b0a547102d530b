"""Storing sources, and telling editions of one paper from different papers."""

import re
from collections.abc import Sequence
from itertools import count

from thermodb.core.errors import ReadError
from thermodb.core.records import Collection, Source
from thermodb.store.bulk import Batch, Record
from thermodb.store.schema import collections, source_authors, source_files, sources
from thermodb.store.sources import doi_key


def _marks(source: Source) -> tuple[str | None, str | None]:
    """What tells that two sources are one work: the DOI, or for older editions the title with the year."""
    letters = re.sub(r"[^a-z0-9]", "", (source.title or "").lower())
    title = f"{source.year}:{letters[:500]}" if source.year and len(letters) >= 30 else None
    return doi_key(source.doi) if source.doi else None, title


def look_up_sources(batch: Batch, new: Sequence[Source]) -> None:
    """Ask at once for all that storing these will need."""
    keys, marks = [source.key for source in new if source.key.isprintable()], [*map(_marks, new)]
    batch.look_up(sources.c.key, keys)
    batch.look_up(sources.c.library_key, keys)
    batch.look_up(sources.c.doi_key, [doi for doi, _ in marks])
    batch.look_up(sources.c.title_key, [title for _, title in marks])


def _stored(batch: Batch, key: str) -> Record | None:
    return next((row for row in batch.having(sources.c.key, key) if row["stored"]), None)


def _free_key(batch: Batch, key: str) -> str:
    keys = (key if n == 1 else f"{key}-{n}" for n in count(1))
    return next(key for key in keys if not batch.having(sources.c.key, key))


def collection_id(batch: Batch, collection: Collection) -> int:
    stored = batch.having(collections.c.key, collection.key)
    return int(stored[0]["id"]) if stored else batch.add(collections, **vars(collection))


def insert_source(batch: Batch, source: Source, library_key: str | None = None) -> int:
    """A stored source takes its key from a paper that is only listed."""
    for listed in batch.having(sources.c.key, source.key) if source.stored else ():
        if not listed["stored"]:
            key = _free_key(batch, source.key)
            batch.forget()
            batch.sql.run("UPDATE sources SET key = :key WHERE id = :id", key=key, id=listed["id"])
    key, (doi, title) = _free_key(batch, source.key), _marks(source)
    # Under two DOIs, one title is two works.
    titled = [row for row in batch.having(sources.c.title_key, title) if not (doi and row["doi_key"])]
    same = batch.having(sources.c.doi_key, doi) + titled
    source_id = batch.add(
        sources,
        **vars(source) | {"key": key, "work": same[0]["work"] if same else doi or title or f"key:{key}"},
        doi_key=doi,
        title_key=title,
        collection_id=source.collection and collection_id(batch, source.collection),
        library_key=library_key,
    )
    batch.extend(source_authors, [(source_id, *author) for author in enumerate(source.authors)])
    return source_id


def store_source(batch: Batch, source: Source, file: str | None) -> int:
    """The id for a paper's source. A laboratory's source may gather several files."""
    if not source.key.strip() or not source.key.isprintable() or len(source.key) > 200:
        raise ReadError(f"A source's key must be 1 to 200 printable characters, not {source.key!r:.60}.")
    for listed in batch.having(sources.c.library_key, source.key) if source.collection else ():
        if not listed["stored"] and listed["doi"] == source.doi:
            batch.change(sources, listed, stored=True, url=source.url)
            for twin in batch.having(sources.c.key, listed["key"]):
                twin["stored"] = True
            return int(listed["id"])
    stored = _stored(batch, source.key)
    if stored is None or source.kind == "thermoml":
        return insert_source(batch, source)
    if not source.kind == stored["kind"] == "user":
        raise ReadError(f"Another source has the key {source.key!r}. Choose another key, or remove it first.")
    if file and any(row["name"] == file for row in batch.having(source_files.c.source_id, stored["id"])):
        raise ReadError(
            f"The source {source.key!r} already has a file {file} with other content. "
            "Remove the source to replace it, or rename the file to add it."
        )
    return int(stored["id"])


def store_references(batch: Batch, references: Sequence[Source]) -> dict[str, int]:
    """Ids of quoted works by the paper's keys for them. A work that is already stored is reused."""
    ids = {}
    for reference in references:
        stored = _stored(batch, reference.key)
        ids[reference.key] = (
            stored["id"] if stored and _agrees(stored, reference) else insert_source(batch, reference)
        )
    return ids


def _agrees(stored: Record, reference: Source) -> bool:
    pairs = [(stored[name], getattr(reference, name)) for name in ("year", "doi", "volume")]
    return all(
        str(ours).lower() == str(theirs).lower() for ours, theirs in pairs if None not in (ours, theirs)
    )
