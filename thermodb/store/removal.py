"""Removing a source, and whatever only it needed."""

from typing import Any

from sqlalchemy import Column, Table

from thermodb.core.errors import InputError
from thermodb.core.text import listing
from thermodb.store import evaluations, schema
from thermodb.store.connection import Store, sql_on
from thermodb.store.sources import read_sources, sources_named, with_values
from thermodb.store.sql import Sql, all_of
from thermodb.store.stored import Members


def remove_source(store: Store, name: str) -> str:
    """Remove the source with this key or DOI, and return its key."""
    with store.write() as connection:
        sql = sql_on(connection)
        named = with_values(read_sources(sql, sources_named(sql, name)))
        stored = {i: source for i, source in named.items() if source.kind != "cited"}
        if not stored:
            raise InputError(f"{name!r} holds no data of its own. It goes with the sources that quote it.")
        if len(stored) > 1:
            keys = listing(source.key for source in stored.values())
            raise InputError(f"{name!r} has several editions: {keys}. Name one by its key.")
        source_id, source = stored.popitem()
        touched = evaluations.systems_with(sql, source_ids=[source_id])
        sql.run(
            "DELETE FROM parameter_sets WHERE origin = 'saved' AND id IN (SELECT l.set_id "
            "FROM parameter_datasets l JOIN datasets d ON d.id = l.dataset_id WHERE d.source_id = :id)",
            id=source_id,
        )
        for table in ("errata", "datasets", "parameter_sets", "samples", "source_files"):
            sql.run(f"DELETE FROM {table} WHERE source_id = :id", id=source_id)
        _outdate(sql, touched)
        # The library goes on listing its own paper. Any other stays as a citation while a source quotes it.
        sql.run("UPDATE sources SET stored = FALSE WHERE id = :id AND library_key IS NOT NULL", id=source_id)
        sql.run("UPDATE sources SET kind = 'cited' WHERE id = :id AND library_key IS NULL", id=source_id)
        delete_unused(sql)
        sql.run(
            "UPDATE sources SET key = library_key WHERE library_key = :key AND NOT stored "
            "AND NOT EXISTS (SELECT 1 FROM sources WHERE key = :key)",
            key=source.key,
        )
    return source.key


def _outdate(sql: Sql, touched: dict[Members, int]) -> None:
    """A system left without points loses its evaluation at once, and its mixtures what rests on it."""
    left = evaluations.datasets_by_system(sql, list(touched.values()))
    emptied = [members for members, system_id in touched.items() if system_id not in left]
    evaluations.outdate(sql, left)
    evaluations.outdate_mixtures(sql, dict.fromkeys(emptied))
    evaluations.clear(sql, [touched[members] for members in emptied])


def delete_unused(sql: Sql) -> None:
    """The citations, systems, imported compounds and properties that nothing refers to."""
    _delete_unused(sql, schema.sources, "library_key IS NULL", "kind = 'cited' OR NOT stored")
    _delete_unused(sql, schema.systems)
    _delete_unused(sql, schema.compounds, "library_key IS NULL", "origin = 'imported'")
    _delete_unused(sql, schema.properties)


def _referring(table: Table, *, owned: bool) -> list[Column[Any]]:
    """The columns that refer to it, from rows that are deleted with its own or from others."""
    references = (reference for other in schema.metadata.tables.values() for reference in other.foreign_keys)
    return [key.parent for key in references if key.column is table.c.id and bool(key.ondelete) == owned]


def _delete_unused(sql: Sql, table: Table, *conditions: str) -> None:
    unused = sorted(
        f"NOT EXISTS (SELECT 1 FROM {column.table.name} WHERE {column.name} = {table.name}.id)"
        for column in _referring(table, owned=False)
    )
    delete_rows(sql, table, sql.column(f"SELECT id FROM {table.name} WHERE {all_of([*conditions, *unused])}"))


def delete_rows(sql: Sql, table: Table, ids: list[int]) -> None:
    """With the rows that they own, which SQLite does not delete by itself during an upgrade."""
    for column in _referring(table, owned=True):
        sql.run(f"DELETE FROM {column.table.name} WHERE {column.name} IN :ids", ids=ids)
    sql.run(f"DELETE FROM {table.name} WHERE id IN :ids", ids=ids)
