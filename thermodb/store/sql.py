"""Plain SQL that both engines take, on a driver's own connection.

Reads go this way and not through SQLAlchemy, whose import would take a third of a command's time.
"""

import re
from collections import defaultdict, namedtuple
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, closing
from functools import cache
from typing import Any

_PLACEHOLDER = re.compile(r":([a-z_A-Z]+)")
_KEYS_A_QUERY = 400


class Sql:
    """`:name` in a statement stands for a value, or after IN for a collection of them."""

    def __init__(self, connection: Any, *, postgresql: bool = False) -> None:
        self._connection, self._mark = connection, "%s" if postgresql else "?"

    def _execute(self, statement: str, values: dict[str, Any]) -> Any:
        bound: list[Any] = []

        def marks(placeholder: re.Match[str]) -> str:
            value = values[placeholder[1]]
            if isinstance(value, str) or not isinstance(value, Collection):
                bound.append(value)
                return self._mark
            if all(type(item) is int for item in value):  # ids, which may be more than a driver binds
                return f"({', '.join(map(str, value)) or 'NULL'})"
            bound.extend(value)
            return f"({', '.join([self._mark] * len(value))})"

        return self._connection.execute(_PLACEHOLDER.sub(marks, statement), bound)

    def run(self, statement: str, /, **values: Any) -> None:
        self._execute(statement, values).close()

    def cursor(self, statement: str, /, **values: Any) -> AbstractContextManager[Any]:
        """For a `with` block, in which the rows come one at a time."""
        return closing(self._execute(statement, values))

    def tuples(self, statement: str, /, **values: Any) -> list[Any]:
        with self.cursor(statement, **values) as cursor:
            return list(cursor.fetchall())

    def rows(self, statement: str, /, **values: Any) -> list[Any]:
        """With the columns as attributes. SQLite gives a boolean as 0 or 1."""
        with self.cursor(statement, **values) as cursor:
            row_type = _row_type(tuple(column[0] for column in cursor.description))
            return list(map(row_type._make, cursor.fetchall()))

    def column(self, statement: str, /, **values: Any) -> list[Any]:
        return [row[0] for row in self.tuples(statement, **values)]

    def value(self, statement: str, /, **values: Any) -> Any:
        """The first row's first column, or None."""
        return next(iter(self.column(statement, **values)), None)

    def grouped(self, statement: str, /, **values: Any) -> dict[Any, list[Any]]:
        """The rest of each row, under its first column."""
        groups = defaultdict(list)
        for row in self.tuples(statement, **values):
            groups[row[0]].append(row[1:])
        return groups


@cache
def _row_type(columns: tuple[str, ...]) -> Any:
    return namedtuple("Row", columns)


def all_of(conditions: Iterable[str]) -> str:
    return " AND ".join(f"({condition})" for condition in conditions) or "1 = 1"


def chunks(keys: Sequence[Any]) -> Iterator[Sequence[Any]]:
    """As many keys at a time as one statement should name."""
    return (keys[start : start + _KEYS_A_QUERY] for start in range(0, len(keys), _KEYS_A_QUERY))
