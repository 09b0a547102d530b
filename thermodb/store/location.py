"""Where a database is."""

import os
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from thermodb.core.errors import DatabaseError

if TYPE_CHECKING:
    from sqlalchemy import URL

LOCK_WAIT_SECONDS = 600
IN_MEMORY = Path(":memory:")


@dataclass(frozen=True)
class Location:
    """A SQLite file or a PostgreSQL URL."""

    path: Path | None = None
    url: "URL | None" = None

    @classmethod
    def parse(cls, target: str | os.PathLike[str]) -> "Location":
        if not isinstance(target, str | os.PathLike) or not str(target).strip() or "\0" in str(target):
            raise DatabaseError(f"A database is named by a path or a postgresql:// URL, not {target!r}.")
        scheme, separator, rest = str(target).partition("://")
        if not separator:
            return cls(path=Path(target).expanduser().absolute())
        if scheme == "sqlite":
            return cls.parse(rest.removeprefix("/"))
        if scheme not in ("postgresql", "postgres", "postgresql+psycopg"):
            raise DatabaseError(f"thermodb works with SQLite files and postgresql:// URLs, not {scheme}://.")
        from sqlalchemy import make_url
        from sqlalchemy.exc import ArgumentError

        try:
            return cls(url=make_url(f"postgresql://{rest}"))
        except (ArgumentError, ValueError):
            raise DatabaseError(
                "The URL is not of the form postgresql://user:password@host:port/name."
            ) from None

    def __str__(self) -> str:
        """The location for messages: no password."""
        if self.url is None:
            return str(self.path)
        return self.url.difference_update_query(["password"]).render_as_string(hide_password=True)
