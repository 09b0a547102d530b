"""Rows written by each driver's fastest path."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import chain
from typing import Any

from sqlalchemy import Column, Connection, Table, select

Record = dict[str, Any]

_ROWS_A_STATEMENT = 24
_KEYS_A_QUERY = 400
# Binary copying saves printing and parsing numbers, but may not check an integer's range. These tables'
# integers are all our own counts.
_BINARY_TABLES = ("points", "condition_values")
_BINARY_TYPES = {int: "int4", float: "float8", str: "text"}


def chunks(keys: Sequence[Any]) -> Iterator[Sequence[Any]]:
    """As many keys at a time as one statement should name."""
    return (keys[start : start + _KEYS_A_QUERY] for start in range(0, len(keys), _KEYS_A_QUERY))


@cache
def _column_names(table: Table) -> tuple[str, ...]:
    return tuple(table.columns.keys())


def insert_rows(connection: Connection, table: Table, rows: Sequence[Sequence[Any]]) -> None:
    """Insert `rows`, each with all of the table's columns in their order."""
    if not rows:
        return
    columns = ", ".join(f'"{name}"' for name in _column_names(table))
    cursor: Any = connection.connection.cursor()
    try:
        if connection.dialect.name == "postgresql":
            _copy(cursor, table, columns, rows)
        else:
            _insert_sqlite(cursor, f"INSERT INTO {table.name} ({columns}) VALUES ", rows)
    finally:
        cursor.close()


def _copy(cursor: Any, table: Table, columns: str, rows: Sequence[Sequence[Any]]) -> None:
    binary = table.name in _BINARY_TABLES
    with cursor.copy(f"COPY {table.name} ({columns}) FROM STDIN {'BINARY' if binary else ''}") as copy:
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


class Batch:
    """Rows that wait to be written, with ids for them and look-ups that see them. It needs the write lock."""

    def __init__(self, connection: Connection) -> None:
        self.connection = connection
        self._rows: dict[Table, list[Sequence[Any]]] = {}
        self._last_ids: dict[Table, int] = {}
        self._found: dict[Table, dict[str, dict[Any, list[Record]]]] = {}  # by column, then by value

    def new_id(self, table: Table) -> int:
        if table not in self._last_ids:
            largest = self.connection.exec_driver_sql(f"SELECT max(id) FROM {table.name}").scalar()
            self._last_ids[table] = largest or 0
        self._last_ids[table] += 1
        return self._last_ids[table]

    def add(self, table: Table, /, **values: Any) -> int:
        """Queue one row. Returns its id, where the table has one."""
        names = _column_names(table)
        if "id" in names:
            values["id"] = self.new_id(table)
        row = tuple(map(values.get, names))
        self._rows.setdefault(table, []).append(row)
        for name, found in self._found.get(table, {}).items():
            if values.get(name) in found:
                found[values[name]].append(dict(zip(names, row, strict=True)))
        return int(values.get("id", 0))

    def look_up(self, column: Column[Any], values: Iterable[Any]) -> dict[Any, list[Record]]:
        """Ask at once for what `having` will need: on a server, round trips cost most."""
        table = column.table
        found = self._found.setdefault(table, {}).setdefault(column.name, {})
        missing = [value for value in set(values) if value is not None and value not in found]
        if missing and table in self._rows:
            self.flush()
        for some in chunks(missing):
            found.update({value: [] for value in some})
            query = select(table).where(column.in_(some)).order_by(*table.primary_key)
            for row in self.connection.execute(query):
                record = dict(zip(_column_names(table), row, strict=True))
                found[record[column.name]].append(record)
        return found

    def having(self, column: Column[Any], value: Any) -> list[Record]:
        """The stored rows with this value, and then those that `add` has queued."""
        return self.look_up(column, [value]).get(value, [])

    def extend(self, table: Table, rows: Iterable[Sequence[Any]]) -> None:
        """Queue whole rows, of a table that is never looked up."""
        self._rows.setdefault(table, []).extend(rows)

    def flush(self) -> None:
        rows, self._rows = self._rows, {}
        for table in sorted(rows, key=lambda table: list(table.metadata.tables).index(table.name)):
            insert_rows(self.connection, table, rows[table])  # the schema defines parents first
