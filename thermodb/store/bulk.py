"""Rows written by each driver's fastest path."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, contextmanager
from functools import cache
from itertools import chain, islice
from typing import Any

from sqlalchemy import Column, Connection, Table, bindparam, update

from thermodb.store.connection import sql_on
from thermodb.store.schema import metadata
from thermodb.store.sql import chunks

Record = dict[str, Any]

_ROWS_A_STATEMENT, _ROWS_HELD = 24, 24_000
# Binary copying saves printing and parsing numbers, but may not check an integer's range. These tables'
# integers are all our own counts.
_BINARY_TABLES = {
    *("points", "condition_values", "parameter_values", "parameter_covariances"),
    *("parameter_sources", "listed_datasets", "system_components"),
}
_BINARY_TYPES = {int: "int4", float: "float8", str: "text", bool: "bool"}


@cache
def _column_names(table: Table) -> tuple[str, ...]:
    return tuple(table.columns.keys())


def quoted_columns(table: Table) -> str:
    return ", ".join(f'"{name}"' for name in _column_names(table))


def insert_rows(connection: Connection, table: Table, rows: Sequence[Sequence[Any]]) -> None:
    """Insert `rows`, each with all of the table's columns in their order."""
    if rows and connection.dialect.name == "postgresql":
        copy_rows(connection, table, rows)
    elif rows:
        with closing(connection.connection.cursor()) as cursor:
            _insert_sqlite(cursor, f"INSERT INTO {table.name} ({quoted_columns(table)}) VALUES ", rows)


def copy_rows(connection: Connection, table: Table, rows: Iterable[Sequence[Any]]) -> None:
    """The same on PostgreSQL alone, where the rows need not be held at once."""
    binary = table.name in _BINARY_TABLES
    statement = f"COPY {table.name} ({quoted_columns(table)}) FROM STDIN {'BINARY' if binary else ''}"
    cursor: Any = connection.connection.cursor()
    with closing(cursor), cursor.copy(statement) as copy:
        if binary:
            copy.set_types([_BINARY_TYPES[column.type.python_type] for column in table.columns])
        for row in rows:
            copy.write_row(row)


def _insert_sqlite(cursor: Any, insert: str, rows: Sequence[Sequence[Any]]) -> None:
    """Several rows a statement, in one size so that the statement is compiled once."""
    marks = f"({', '.join('?' * len(rows[0]))})"
    whole = len(rows) - len(rows) % _ROWS_A_STATEMENT
    if whole:
        starts = range(0, whole, _ROWS_A_STATEMENT)
        groups = ([*chain.from_iterable(rows[start : start + _ROWS_A_STATEMENT])] for start in starts)
        cursor.executemany(insert + ", ".join([marks] * _ROWS_A_STATEMENT), groups)
    cursor.executemany(insert + marks, rows[whole:])


@contextmanager
def keys_checked_last(connection: Connection, tables: Iterable[Table]) -> Iterator[None]:
    """PostgreSQL checks and indexes a million rows many times faster at the end than one by one."""
    if connection.dialect.name != "postgresql":
        yield
        return
    sql, ours = sql_on(connection), "SELECT CAST(name AS regclass) FROM unnest(ARRAY[{}]) AS name"
    ours = ours.format(", ".join(f"'{table.name}'" for table in tables))
    keys = sql.tuples(
        "SELECT CAST(CAST(conrelid AS regclass) AS text), quote_ident(conname), pg_get_constraintdef(oid) "
        f"FROM pg_constraint WHERE conrelid IN ({ours}) AND (contype = 'f' OR contype = 'p' "
        "AND conindid NOT IN (SELECT conindid FROM pg_constraint WHERE contype = 'f')) ORDER BY contype"
    )
    indexes = sql.tuples(
        "SELECT CAST(CAST(indexrelid AS regclass) AS text), pg_get_indexdef(indexrelid) "
        f"FROM pg_index WHERE indrelid IN ({ours}) AND NOT indisunique"
    )
    for table, name, _ in keys:
        connection.exec_driver_sql(f"ALTER TABLE {table} DROP CONSTRAINT {name}")
    for name, _ in indexes:
        connection.exec_driver_sql(f"DROP INDEX {name}")
    yield
    for _, definition in indexes:
        connection.exec_driver_sql(definition)
    for table, name, definition in reversed(keys):
        connection.exec_driver_sql(f"ALTER TABLE {table} ADD CONSTRAINT {name} {definition}")


def analyze(connection: Connection) -> None:
    """PostgreSQL would plan queries for the tables as they were, until it next looks at them itself."""
    if connection.dialect.name == "postgresql":
        # A small sample will do, and the server's own later one is more thorough.
        connection.exec_driver_sql("SET LOCAL default_statistics_target = 20")
        connection.exec_driver_sql(f"ANALYZE {', '.join(metadata.tables)}")


class Batch:
    """Rows that wait to be written, with ids for them and look-ups that see them. It needs the write lock."""

    def __init__(self, connection: Connection) -> None:
        self.connection, self.sql = connection, sql_on(connection)
        self._changes: dict[Table, list[Record]] = {}
        self._rows: dict[Table, list[Sequence[Any]]] = {}
        self._last_ids: dict[Table, int] = {}
        self._looked_up: dict[Table, dict[str, dict[Any, list[Record]]]] = {}  # by column, then by value

    def new_id(self, table: Table) -> int:
        if table not in self._last_ids:
            self._last_ids[table] = self.sql.value(f"SELECT max(id) FROM {table.name}") or 0
        self._last_ids[table] += 1
        return self._last_ids[table]

    def add(self, table: Table, /, **values: Any) -> int:
        """Queue one row. Returns its id, where the table has one."""
        names = _column_names(table)
        if "id" in names:
            values["id"] = self.new_id(table)
        row = tuple(map(values.get, names))
        self._rows.setdefault(table, []).append(row)
        for name, rows in self._looked_up.get(table, {}).items():
            if values.get(name) in rows:
                rows[values[name]].append(dict(zip(names, row, strict=True)))
        return int(values.get("id", 0))

    def look_up(self, column: Column[Any], values: Iterable[Any]) -> dict[Any, list[Record]]:
        """Ask at once for what `having` will need: on a server, round trips cost most."""
        table = column.table
        rows = self._looked_up.setdefault(table, {}).setdefault(column.name, {})
        missing = [value for value in set(values) if value is not None and value not in rows]
        if missing and (table in self._rows or table in self._changes):
            self.flush()
        for some in chunks(missing):
            rows.update({value: [] for value in some})
            order = ", ".join(table.primary_key.columns.keys())
            query = f"SELECT * FROM {table.name} WHERE {column.name} IN :values ORDER BY {order}"
            for row in self.sql.rows(query, values=some):
                rows[getattr(row, column.name)].append(row._asdict())
        return rows

    def having(self, column: Column[Any], value: Any) -> list[Record]:
        """The stored rows with this value, and then those that `add` has queued."""
        return self.look_up(column, [value]).get(value, [])

    def extend(self, table: Table, rows: Iterable[Sequence[Any]]) -> None:
        """Queue whole rows, which look-ups do not see."""
        self._rows.setdefault(table, []).extend(rows)

    def stream(self, table: Table, rows: Iterator[Sequence[Any]]) -> None:
        """Write whole rows that are too many to hold at once."""
        while some := list(islice(rows, _ROWS_HELD)):
            self.extend(table, some)
            self.flush()

    def change(self, table: Table, record: Record, /, **values: Any) -> None:
        """Queue new values for a record that was looked up. A table's changes all name the same columns."""
        record.update(values)
        self._changes.setdefault(table, []).append(values | {"changed_id": record["id"]})

    def forget(self) -> None:
        """Write what is queued, and look everything up anew. It goes before a change by a statement."""
        self.flush()
        self._looked_up.clear()

    def flush(self) -> None:
        rows, self._rows = self._rows, {}
        for table in sorted(rows, key=lambda table: list(table.metadata.tables).index(table.name)):
            insert_rows(self.connection, table, rows[table])  # the schema defines parents first
        while self._changes:
            table, changes = self._changes.popitem()
            self.connection.execute(update(table).where(table.c.id == bindparam("changed_id")), changes)
