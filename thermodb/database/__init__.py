"""The public entry points. Each method hands over to one query module, imported when first needed."""

from typing import Any

from thermodb.bundled import open_bundled
from thermodb.database.calculating import Calculating
from thermodb.database.equilibria import Equilibria
from thermodb.database.handing_on import HandingOn
from thermodb.database.looking_up import LookingUp
from thermodb.database.managing import Managing, new_store
from thermodb.database.opened import Target
from thermodb.database.reporting import Reporting
from thermodb.store.connection import Store
from thermodb.store.location import Location


def connect(target: Target | None = None, *, read_only: bool = False) -> "Database":
    """Open a database.

    Args:
        target: a SQLite path or a postgresql:// URL. Without it, the bundled data, which are read-only.
        read_only: refuse every write.

    Example:
        >>> thermodb.connect()
        <thermodb.Database (bundled)>
    """
    if target is None:
        return Database(open_bundled())
    return Database(Store.open(Location.parse(target), read_only=read_only))


def create(target: Target) -> "Database":
    """Make a writable database that starts with the bundled data. An existing one is never replaced.

    Args:
        target: a SQLite path or a postgresql:// URL.

    Example:
        >>> with thermodb.create("new.sqlite") as new:
        ...     new.compound("benzene").formula
        'C6H6'
    """
    return Database(new_store(target))


def upgrade(target: Target) -> tuple[str, str]:
    """Bring a database from an earlier release to this one's format and library, in one transaction.

    Args:
        target: a SQLite path or a postgresql:// URL.

    Returns:
        The formats before and after.

    Example:
        >>> thermodb.create("old.sqlite").close()
        >>> thermodb.upgrade("old.sqlite")
        ('0003', '0003')
    """
    from thermodb.store import migrate

    return migrate.upgrade(Location.parse(target))[:2]


def _reopen(location: Location | None, read_only: bool) -> "Database":
    return connect() if location is None else Database(Store.open(location, read_only=read_only))


class Database(LookingUp, Calculating, Equilibria, HandingOn, Reporting, Managing):
    """An open database, from `connect` or `create`. Threads may share it, and it can be pickled."""

    def __reduce__(self) -> tuple[Any, ...]:
        return _reopen, (None if self._store.immutable else self._store.location, self._store.read_only)

    def __repr__(self) -> str:
        return f"<thermodb.Database {'(bundled)' if self._store.immutable else self._store.location}>"
