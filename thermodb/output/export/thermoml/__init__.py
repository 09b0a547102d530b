"""Points as ThermoML: one document a source, alone or in an archive."""

import io
import re
import tarfile
import time
import zipfile
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import count
from typing import IO

from thermodb.core.errors import InputError
from thermodb.core.text import listing
from thermodb.output.export.job import Job
from thermodb.output.export.thermoml.document import document
from thermodb.output.export.thermoml.plan import Block, Omissions, blocks_of
from thermodb.store.summaries import samples

_TAR_SUFFIXES = (".tgz", ".tar.gz")


def write(job: Job, file: IO[bytes]) -> int:
    omissions = Omissions(job.wanted.include_suspect)
    # The first pass finds the sources, whose datasets need not be stored next to each other.
    points: Counter[str] = Counter()
    keys: dict[str, None] = {}
    for series in job.engine.catalog.series(job.selection):
        if series.origin == "quoted":
            list(blocks_of(series, omissions))  # only to count what is left out
        else:
            keys[series.source.key] = None
    for key in keys:
        for block in _blocks(job, key, omissions):
            points[key] += len(block.series)
    job.notices.extend(omissions.sentences())
    if not points:
        raise job.nothing("points")
    name = job.file_name.lower()
    if name.endswith(".zip"):
        with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
            for member, content in _members(job, list(points)):
                archive.writestr(member, content)
    elif name.endswith(_TAR_SUFFIXES):
        with tarfile.open("", "w:gz", file, compresslevel=6) as tar:
            for member, content in _members(job, list(points)):
                header = tarfile.TarInfo(member)
                header.size, header.mtime = len(content), int(time.time())
                tar.addfile(header, io.BytesIO(content))
    elif len(points) == 1:
        file.write(_document_of(job, next(iter(points))))
    else:
        raise InputError(
            f"A ThermoML document has one citation, and the selection has {len(points)} sources "
            f"({listing(points, 5)}). Name one source, or export to a .zip or .tgz for one file a source."
        )
    return points.total()


def _members(job: Job, keys: list[str]) -> Iterator[tuple[str, bytes]]:
    """Each source's document, under a name that is safe and distinct on any file system."""
    taken: set[str] = set()
    for key in keys:
        stem = re.sub("[^a-z0-9._-]+", "-", key.lower()).strip("-.")[:100] or "source"
        names = (f"{stem}.xml" if n == 1 else f"{stem}-{n}.xml" for n in count(1))
        name = next(name for name in names if name not in taken)
        taken.add(name)
        yield name, _document_of(job, key)


def _blocks(job: Job, key: str, omissions: Omissions, *, quoted_too: bool = False) -> Iterator[Block]:
    """Counted and written a source at a time, since a larger selection may be too large to screen."""
    (source_id,) = job.engine.catalog.find_sources(key)
    for series in job.engine.evaluations.datasets(replace(job.selection, source_ids=[source_id])):
        if series.source.key == key and (quoted_too or series.origin != "quoted"):
            yield from blocks_of(series, omissions)


def _document_of(job: Job, key: str) -> bytes:
    catalog = job.engine.catalog
    ((source_id, source),) = catalog.find_sources(key).items()
    omissions = Omissions(job.wanted.include_suspect)
    blocks = list(_blocks(job, key, omissions, quoted_too=True))
    return document(source, blocks, catalog.read(samples, [source_id], None), omissions.sentences())
