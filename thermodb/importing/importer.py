"""Reading each input with its reader, and storing the papers in batches."""

import time
from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

from thermodb.errors import DatabaseError, InputError, ReadError, ThermoDBError
from thermodb.importing.inputs import Input, Paths, inputs_of, kind_of, named_paths
from thermodb.importing.progress import progress_bar
from thermodb.importing.report import ImportReport
from thermodb.readers.archives import DamagedArchiveError, Member, members
from thermodb.readers.thermoml import MAX_BYTES, digest_of, read_thermoml
from thermodb.records import Paper
from thermodb.store.connection import Store
from thermodb.store.writer import Writer, stored_compound, stored_digests

# A batch is committed at whichever comes first. They bound memory, and what an interruption undoes.
BATCH_BYTES = 12_000_000
BATCH_SECONDS = 2.0


def import_files(
    store: Store,
    paths: Paths,
    *,
    components: Sequence[str] | None = None,
    source: str | None = None,
    T: Any = None,
    p: Any = None,
    progress: bool = False,
    **options: Any,
) -> ImportReport:
    """Import ThermoML files, archives of them, spreadsheets, seed folders, and folders of any of these.

    `components`, `source`, `T`, `p` and `options` describe spreadsheets. A bad file is reported and
    the rest go on, but the fault of a spreadsheet or seed folder that is imported alone is raised.
    """
    store.require_writable()
    named = named_paths(paths)
    inputs = [found for path in named for found in inputs_of(path)]
    options = {"components": components, "source": source, "T": T, "p": p, **options}
    given = [name for name, value in options.items() if value is not None]
    if given and not any(found.kind == "spreadsheet" for found in inputs):
        raise InputError(f"Only spreadsheets take {', '.join(given)}, and there is none among these files.")
    alone = len(named) == len(inputs) == 1 and inputs[0].path in (named[0], named[0].parent)
    run = _Import(store, options, alone)
    with progress_bar(sum(found.size for found in inputs), progress) as advance:
        done = 0
        for found in inputs:
            for position in run.read(found):
                advance(done + position, run.report.papers)
            done += found.size
        run.commit()
        advance(done, run.report.papers)
    report = run.report
    if not (report.papers or report.already_stored or report.failures):
        report.warnings.append("Nothing to import was found. ThermoML is read from XML, not from JSON.")
    return report


class _Import:
    """Papers are read outside any transaction, so that other writers get their turn between batches."""

    def __init__(self, store: Store, options: dict[str, Any], alone: bool) -> None:
        self.report = ImportReport()
        self._store, self._options, self._alone = store, options, alone
        self._digests = stored_digests(store)
        self._waiting: list[tuple[str, Paper]] = []
        self._waiting_bytes = 0
        self._committed_at = time.monotonic()

    def read(self, found: Input) -> Iterator[int]:
        """Import one input, yielding how many of its bytes are read."""
        name = str(found.path)
        own_data = found.kind in ("spreadsheet", "seeds")
        try:
            if found.fault:
                raise ReadError(f"{name}: {found.fault}.")
            if own_data:
                self._read_own_data(found)
            elif found.kind == "other":
                self.report.passed_over += 1
            else:
                with found.path.open("rb") as file:
                    for member in members(file, MAX_BYTES):
                        self._read_member(member, name)
                        yield file.tell()
        except DatabaseError:
            raise
        except (ThermoDBError, OSError) as error:
            cause = ReadError(f"{name}: {error.strerror or error}.") if isinstance(error, OSError) else error
            if own_data and self._alone:
                raise cause from None
            self._fail(name, cause)

    def _read_member(self, member: Member, file: str) -> None:
        name = file if member.name is None else f"{file}/{member.name}"
        kind = "thermoml" if member.name is None else kind_of(member.name)
        if kind == "archive":
            self._fail(name, ReadError("an archive inside an archive is not opened; unpack the outer one"))
        elif kind != "thermoml":
            self.report.passed_over += 1
            if name.endswith("/source.toml") or (kind == "spreadsheet" and not name.endswith(".txt")):
                self.report.warnings.append(f"{name}: only ThermoML is read from an archive; unpack it.")
        else:
            try:
                self._read_thermoml(member.read(), name)
            except DamagedArchiveError:
                raise
            except ReadError as error:
                self._fail(name, error)
        if self._waiting_bytes > BATCH_BYTES or time.monotonic() - self._committed_at > BATCH_SECONDS:
            self.commit()

    def _read_thermoml(self, data: bytes, name: str) -> None:
        if digest_of(data) in self._digests:
            self.report.already_stored += 1
        else:
            self._waiting.append((name, read_thermoml(data, name)))
            self._waiting_bytes += len(data)

    def _read_own_data(self, found: Input) -> None:
        self.commit()  # it may name compounds of the papers before it
        if found.kind == "seeds":
            from thermodb.readers.seeds import read_seed_folder

            paper = read_seed_folder(found.path)
        else:
            from thermodb.readers.spreadsheet import read_spreadsheet

            resolve = partial(stored_compound, self._store)
            paper = read_spreadsheet(found.path, resolve=resolve, **self._options)
        with Writer.open(self._store) as writer:
            key = writer.add(paper)
        self._count(str(found.path), paper, key)

    def commit(self) -> None:
        waiting, self._waiting, self._waiting_bytes = self._waiting, [], 0
        if waiting:
            with Writer.open(self._store) as writer:
                for name, paper in waiting:
                    try:
                        self._count(name, paper, writer.add(paper))
                    except ReadError as error:
                        self._fail(name, error)
        self._committed_at = time.monotonic()

    def _count(self, name: str, paper: Paper, key: str | None) -> None:
        report = self.report
        if key is None:
            report.already_stored += 1
            return
        report.papers += 1
        report.values += sum(len(dataset.values) for dataset in paper.datasets)
        report.warnings += [f"{name}: {warning}" for warning in paper.warnings]
        for kind, count in paper.skipped.items():
            report.skipped[kind] = report.skipped.get(kind, 0) + count

    def _fail(self, name: str, error: Exception) -> None:
        cause = str(error).removeprefix(f"{name}: ")
        self.report.failures.append((name, cause if cause.endswith((".", "?")) else f"{cause}."))
