"""The files that a user's paths stand for, each with its kind."""

import os
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from thermodb.core.errors import InputError, ReadError
from thermodb.readers.thermoml.document import is_json_form

Paths = str | os.PathLike[str] | Iterable[str | os.PathLike[str]]
Kind = Literal["thermoml", "archive", "spreadsheet", "seeds", "other"]

_SPREADSHEETS = (".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods")
_COMPRESSED = (".gz", ".bz2", ".xz", ".lzma", ".zst")
_JSON_HEAD = 100_000  # bytes, within which the citation starts
_ARCHIVES = (".tar", ".tgz", ".tbz", ".tbz2", ".txz", ".zip")


@dataclass(frozen=True)
class Input:
    path: Path
    kind: Kind
    size: int = 0
    fault: str | None = None  # why it cannot be opened


def kind_of(name: str) -> Kind:
    """The kind of a file in a folder or an archive."""
    stem, suffix = os.path.splitext(name.replace("\\", "/").rpartition("/")[2].lower())  # noqa: PTH122
    if stem.startswith((".", "~$")):  # what macOS and Excel leave beside files
        return "other"
    if suffix in _SPREADSHEETS:
        return "spreadsheet"
    if suffix in _COMPRESSED:
        suffix = Path(stem).suffix
    return "thermoml" if suffix in (".xml", ".thermoml") else "archive" if suffix in _ARCHIVES else "other"


def named_paths(paths: Paths) -> list[Path]:
    """The paths as a list. All must exist, so that a slip is noticed before anything is stored."""
    listed = (
        [paths] if isinstance(paths, str | os.PathLike) or not isinstance(paths, Iterable) else list(paths)
    )
    if not listed:
        raise InputError("Name at least one file, folder or archive to import.")
    for path in listed:
        if not isinstance(path, str | os.PathLike) or not str(path):
            raise InputError(f"A file to import is named by its path, not by {path!r:.60}.")
        if not os.path.exists(os.path.expanduser(path)):  # noqa: PTH110, PTH111  # these never raise
            raise ReadError(f"{path} does not exist.")
    return [Path(path).expanduser() for path in listed]


def inputs_of(path: Path) -> Iterator[Input]:
    """A file that is named is read whatever its extension; in a folder, only the known kinds are."""
    if path.is_dir():
        yield from _walk(path, set())
    elif path.name == "source.toml":
        yield Input(path.parent, "seeds")
    elif path.suffix.lower() == ".json":
        yield _file(path, "thermoml" if _is_lone_json(path, beside=False) else "other")
    else:
        yield _file(path, "spreadsheet" if path.suffix.lower() in _SPREADSHEETS else "archive")


def _is_lone_json(path: Path, beside: bool = True) -> bool:
    """NIST's JSON form of a paper, unless its XML lies `beside` it."""
    if path.suffix.lower() != ".json" or not path.is_file() or (beside and path.with_suffix(".xml").exists()):
        return False
    with suppress(OSError), path.open("rb") as file:
        return is_json_form(file.read(_JSON_HEAD))
    return True  # so that the import names the fault


def _file(path: Path, kind: Kind) -> Input:
    if kind == "other":
        return Input(path, kind)
    if not path.is_file():
        return Input(path, kind, fault="it is not a regular file")
    return Input(path, kind, path.stat().st_size)


def _walk(folder: Path, seen: set[Path]) -> Iterator[Input]:
    if folder.resolve() in seen:  # links can form a loop
        return
    seen.add(folder.resolve())
    try:
        if (folder / "source.toml").is_file():
            yield Input(folder, "seeds")
            return
        for path in sorted(folder.iterdir()):
            if not path.is_dir():
                yield _file(path, "thermoml" if _is_lone_json(path) else kind_of(path.name))
            elif not path.name.startswith("."):
                yield from _walk(path, seen)
    except OSError as error:
        yield Input(folder, "other", fault=error.strerror or str(error))
