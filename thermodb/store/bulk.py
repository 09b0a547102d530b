"""Rows written by each driver's fastest path."""

from collections.abc import Sequence
from functools import cache
from itertools import chain
from typing import Any

from sqlalchemy import Connection, Table

_ROWS_A_STATEMENT = 24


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
            with cursor.copy(f"COPY {table.name} ({columns}) FROM STDIN") as copy:
                for row in rows:
                    copy.write_row(row)
        else:
            _insert_sqlite(cursor, f"INSERT INTO {table.name} ({columns}) VALUES ", rows)
    finally:
        cursor.close()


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
    """Rows that wait to be written, with ids for them. It needs the write lock."""

    def __init__(self, connection: Connection) -> None:
        self.connection = connection
        self._rows: dict[Table, list[Sequence[Any]]] = {}
        self._last_ids: dict[Table, int] = {}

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
        self._rows.setdefault(table, []).append(tuple(map(values.get, names)))
        return int(values.get("id", 0))

    def extend(self, table: Table, rows: Any) -> None:
        self._rows.setdefault(table, []).extend(rows)

    def flush(self) -> None:
        rows, self._rows = self._rows, {}
        for table in sorted(rows, key=lambda table: list(table.metadata.tables).index(table.name)):
            insert_rows(self.connection, table, rows[table])  # the schema defines parents first

    def discard(self) -> None:
        self._rows.clear()
