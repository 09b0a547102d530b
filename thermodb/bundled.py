"""The bundled database: built from the seeds on first use, and kept in the user's cache folder.

A cache file is named by the hash of all that it was built from, and by the hash of its own bytes. So a
stale or damaged file is never opened, and processes that build at once cannot disturb each other.
"""

import atexit
import hashlib
import os
import shutil
import tempfile
import time
from contextlib import suppress
from functools import cache
from pathlib import Path

from platformdirs import user_cache_path

from thermodb.errors import DatabaseError
from thermodb.resources import MIGRATIONS, PACKAGE, SEEDS
from thermodb.store.connection import Store
from thermodb.store.location import Location

_UNUSED_SECONDS = 30 * 24 * 3600


@cache
def _content_key() -> str:
    # Statuses and refits are computed, so the code counts as content too.
    digest = hashlib.sha256()
    for root, pattern in ((SEEDS, "*.*"), (MIGRATIONS, "*.py"), (PACKAGE, "*.py")):
        for path in sorted(root.rglob(pattern)):
            digest.update(path.relative_to(root).as_posix().encode() + b"\0" + path.read_bytes())
    return digest.hexdigest()[:20]


def _name_of(path: Path) -> str:
    return f"bundled-{_content_key()}-{hashlib.sha256(path.read_bytes()).hexdigest()[:20]}.sqlite"


def _find(folder: Path) -> Path | None:
    with suppress(OSError):
        for path in sorted(folder.glob(f"bundled-{_content_key()}-*.sqlite")):
            with suppress(OSError):
                if path.name == _name_of(path):
                    return path
    return None


def _build(folder: Path) -> Path:
    from thermodb.seeding import build_database

    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=folder, prefix="draft-") as scratch:
        draft = Path(scratch) / "draft.sqlite"
        build_database(draft).close()
        path = draft.replace(folder / _name_of(draft))
    for old in [*folder.glob("bundled-*.sqlite"), *folder.glob("draft-*")]:
        with suppress(OSError):
            status = old.stat()
            if time.time() - max(status.st_atime, status.st_mtime) > _UNUSED_SECONDS:
                shutil.rmtree(old) if old.is_dir() else old.unlink()
    return path


@cache
def _private_folder() -> Path:
    folder, owner = tempfile.mkdtemp(prefix="thermodb-"), os.getpid()
    atexit.register(lambda: os.getpid() == owner and shutil.rmtree(folder, ignore_errors=True))
    return Path(folder)


def open_bundled() -> Store:
    folder = Path(os.environ.get("THERMODB_CACHE_DIR") or user_cache_path("thermodb")).absolute()
    try:
        path = _find(folder) or _build(folder)
    except (OSError, DatabaseError):  # a read-only or full home: build for this process alone
        try:
            path = _find(_private_folder()) or _build(_private_folder())
        except OSError as error:
            raise DatabaseError(
                f"Cannot build the bundled database: {error}. Set THERMODB_CACHE_DIR to a writable folder."
            ) from error
    return Store(Location(path=path), immutable=True)
