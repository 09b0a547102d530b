"""The bundled database. A wheel ships it compiled, and a clone builds it once into the user's cache folder.

A cache file is named by all that it was built from, so a stale one is never opened. Its time of change is
set to a fixed date, which any write to it would lose.
"""

import hashlib
import os
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import closing, suppress
from functools import cache, partial
from pathlib import Path

from thermodb.core.resources import COMPILED, MIGRATIONS, PACKAGE, SEEDS, SHIPPED_LIBRARY, library_folder
from thermodb.store.frozen import Draft, Frozen, Memory

_SEALED_AT = 1_000_000_000  # seconds since 1970
_MONTH = 30 * 24 * 3600
_KEPT_SECONDS = {
    "bundled-*.sqlite": _MONTH,
    "library-*.sqlite": _MONTH,
    "draft-*.sqlite": 3600,
}  # after a use
_LOADING_CODE = ("core", "readers/seeds", "store", "importing")
_unsaved: dict[str, Memory] = {}  # by name, where the cache folder is read-only or full


def cache_folder() -> Path:
    if not (folder := os.environ.get("THERMODB_CACHE_DIR")):
        from platformdirs import user_cache_dir

        folder = user_cache_dir("thermodb")
    return Path(os.path.expanduser(folder)).absolute()  # noqa: PTH111  # it never raises


def open_bundled() -> Frozen:
    library = library_folder().absolute()
    if library == SHIPPED_LIBRARY and COMPILED.is_file():
        return Frozen(lambda: COMPILED)
    return Frozen(partial(_whole, cache_folder(), library))


def _whole(folder: Path, library: Path) -> Path | Memory:
    """The library is kept by itself too. It takes longest, and few changes of the code bear on it."""
    origin, files = _digest(PACKAGE, library), [*_files(library)]

    def build() -> Memory:
        loaded = _digest(files, _state_of(SEEDS, MIGRATIONS, *(PACKAGE / name for name in _LOADING_CODE)))
        return _with_papers(
            _cached(folder / f"library-{origin}-{loaded}.sqlite", partial(_with_library, library))
        )

    return _cached(
        folder / f"bundled-{origin}-{_digest(files, _state_of(SEEDS, MIGRATIONS, PACKAGE))}.sqlite", build
    )


def _with_library(library: Path) -> Memory:
    from thermodb.importing.seeding import with_library

    with closing(with_library(None, library)) as draft:
        assert isinstance(draft, Draft)
        return draft.memory


def _with_papers(library: Path | Memory) -> Memory:
    from thermodb.importing.seeding import add_papers

    with closing(Draft(library)) as draft:
        add_papers(draft)
        return draft.memory


def _files(folder: str | Path) -> Iterator[str]:
    """Each file's size and time stand for its content, which is too large to read at every start."""
    with suppress(OSError):
        for entry in sorted(os.scandir(folder), key=lambda entry: entry.name):
            if not entry.is_dir():
                yield f"{entry.name} {entry.stat().st_size} {entry.stat().st_mtime_ns}"
            elif entry.name != "__pycache__":
                yield from _files(entry.path)


def _digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:16]


@cache
def _state_of(*folders: Path) -> str:
    """As the process first saw them, since it runs on with the code that it has loaded."""
    return _digest(*([*_files(folder)] for folder in folders))


def _is_sealed(path: Path) -> bool:
    with suppress(OSError):
        return path.stat().st_mtime == _SEALED_AT
    return False


def _cached(path: Path, build: Callable[[], Memory]) -> Path | Memory:
    if _is_sealed(path):
        return path
    memory = _unsaved.pop(path.name, None) or build()
    try:
        _clear_away(path)
        _save(memory, path)
    except OSError:
        _unsaved[path.name] = memory
        return memory
    return path


def _clear_away(kept: Path) -> None:
    """Earlier builds from the same folders, and what has not been used for long."""
    origin = kept.name.rpartition("-")[0]
    for pattern, seconds in _KEPT_SECONDS.items():
        for old in set(kept.parent.glob(pattern)) - {kept}:
            with suppress(OSError):
                status = old.stat()
                if (
                    old.name.startswith(origin)
                    or time.time() - max(status.st_atime, status.st_mtime) > seconds
                ):
                    old.unlink()


def _save(memory: Memory, path: Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f"draft-{os.urandom(8).hex()}.sqlite")
    try:
        memory.save(draft)
        with draft.open("r+b") as file:
            os.fsync(file)
        os.utime(draft, (time.time(), _SEALED_AT))
        if not _is_sealed(draft):
            raise OSError("the file system does not keep times")
        if not _is_sealed(path):  # by a process that started at the same time
            draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


if __name__ == "__main__":  # as the wheel's build runs it
    _with_papers(_with_library(SHIPPED_LIBRARY)).save(Path(sys.argv[1]))
