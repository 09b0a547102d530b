"""Downloading NIST's archive, importing it and evaluating it.

A download resumes after a cut and is checked against its SHA-256. pooch would discard a partial one.
"""

import hashlib
import os
import re
import time
from collections.abc import Iterator
from contextlib import contextmanager
from http import HTTPStatus
from http.client import HTTPException, HTTPResponse, IncompleteRead
from pathlib import Path
from urllib.error import HTTPError, URLError
from urllib.request import Request, urlopen

from thermodb.core import nist
from thermodb.core.errors import InputError, ReadError, ThermoDBError
from thermodb.core.text import choose
from thermodb.importing.importer import import_files
from thermodb.importing.progress import Received, download_bar
from thermodb.importing.report import ImportReport
from thermodb.importing.settling import evaluate, outdated_stamps
from thermodb.store.connection import Store

TIMEOUT_SECONDS = 60  # of silence
PAUSES_SECONDS = (1, 4)  # between attempts that bring nothing new; after the last, it gives up
_CHUNK_BYTES = 2**16


def fetch(
    store: Store,
    archive: str,
    url: str | None,
    sha256: str | None,
    folder: str | os.PathLike[str],
    progress: bool,
) -> ImportReport:
    """The download stays in `folder`, so that an interrupted import, or another database, needs no other."""
    choose("archive", archive, ["nist"])
    url, sha256 = nist.URL if url is None else url, nist.SHA256 if sha256 is None else sha256
    if not isinstance(url, str) or not re.match(r"(?i)https?://[^/\s]", url):
        raise InputError(
            f"The address must start with https:// or http://, unlike {url!r:.120}. "
            "A file on this machine is read by `import`."
        )
    if not isinstance(sha256, str) or not re.fullmatch("[0-9a-fA-F]{64}", sha256):
        raise InputError(f"A SHA-256 has 64 hexadecimal digits, unlike {sha256!r:.80}.")
    if not isinstance(folder, str | os.PathLike) or "\0" in str(folder):
        raise InputError(f"A folder is named by its path, not by {folder!r:.60}.")
    store.require_writable()
    # The name tells editions apart, so that one never resumes from the bytes of another.
    path = Path(os.path.expanduser(folder), f"ThermoML-{sha256[:12].lower()}.tgz")  # noqa: PTH111
    download(url, sha256.lower(), path, progress)
    report = import_files(store, path, progress=progress)
    evaluate(store, None, None, progress)
    report.outdated_systems = len(outdated_stamps(store))
    return report


class _ConnectionLostError(Exception):
    """A fault of the network or the server that may pass."""


def download(url: str, sha256: str, path: Path, progress: bool) -> None:
    """Make `path` the file with this checksum. Until it is checked, it is `path` with `.part` added."""
    partial = path.with_name(f"{path.name}.part")
    try:
        if path.is_file() and _checksum(path) == sha256:
            return
        path.parent.mkdir(parents=True, exist_ok=True)
        with download_bar(progress) as received:
            _complete(url, partial, received)
        if (actual := _checksum(partial)) != sha256:
            partial.unlink()
            raise ReadError(
                f"The download from {url} has the SHA-256 {actual}, not {sha256}. It is deleted, and nothing "
                "was imported. Fetch again; for another edition of the archive, give its own checksum."
            )
        partial.replace(path)
    except OSError as error:
        raise ThermoDBError(
            f"Cannot write {partial}: {error.strerror or error}. Nothing was imported. "
            "Make room and fetch again to resume, or name another folder."
        ) from error


def _checksum(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _size(path: Path) -> int:
    return path.stat().st_size if path.exists() else 0


def _complete(url: str, partial: Path, received: Received) -> None:
    """Go on for as long as each attempt gets further than all before it."""
    furthest, pauses = _size(partial), iter(PAUSES_SECONDS)
    while True:
        try:
            return _attempt(url, partial, received)
        except _ConnectionLostError as error:
            size = _size(partial)
            if size > furthest:
                furthest, pauses = size, iter(PAUSES_SECONDS)
            elif (pause := next(pauses, None)) is not None:
                time.sleep(pause)
            else:
                kept = f" The first {size:,} bytes are kept: fetch again to resume." if size else ""
                raise ReadError(f"Cannot download {url}: {error}.{kept}") from None


@contextmanager
def _network() -> Iterator[None]:
    """Tells the network's OSErrors from those of the disk."""
    try:
        yield
    except IncompleteRead:
        raise _ConnectionLostError("the connection was cut") from None
    except (OSError, HTTPException) as error:
        cause = error.reason if isinstance(error, URLError) else error
        raise _ConnectionLostError(getattr(cause, "strerror", None) or cause) from None


def _request(url: str, start: int) -> HTTPResponse | None:
    """The answer, or None if the server has nothing beyond `start`."""
    headers = {"User-Agent": "thermodb"} | ({"Range": f"bytes={start}-"} if start else {})
    with _network():
        try:
            response: HTTPResponse = urlopen(Request(url, headers=headers), timeout=TIMEOUT_SECONDS)
        except HTTPError as error:
            error.close()
            if start and error.code == HTTPStatus.REQUESTED_RANGE_NOT_SATISFIABLE:
                return None
            answer = f"the server answers {error.code} {error.reason}"
            if error.code >= HTTPStatus.INTERNAL_SERVER_ERROR:
                raise _ConnectionLostError(answer) from None
            raise ReadError(f"Cannot download {url}: {answer}. Check the address.") from None
        except ValueError as error:
            raise ReadError(f"Cannot download {url}: the address is not valid ({error}).") from None
    return response


def _attempt(url: str, partial: Path, received: Received) -> None:
    size = _size(partial)
    response = _request(url, size)
    if response is None:
        return
    with response:
        # A server that cannot resume sends the whole file again.
        part = re.match(r"bytes ([0-9]+)-[0-9]+/([0-9]+)?", response.headers.get("Content-Range", ""))
        position = min(int(part[1]), size) if part else 0
        total = None if response.length is None else position + response.length
        if part and part[2]:
            total = int(part[2])
        with partial.open("r+b" if size else "wb") as file:
            file.seek(position)
            while chunk := _next_chunk(response):
                position += file.write(chunk)
                received(position, total)
            if total is not None and position < total:
                raise _ConnectionLostError("the connection was cut")
            file.truncate()


def _next_chunk(response: HTTPResponse) -> bytes:
    with _network():
        return response.read1(_CHUNK_BYTES)
