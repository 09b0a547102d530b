"""Reading each input with its reader, and storing the papers in batches."""

from collections.abc import Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import closing
from typing import Any

from thermodb.core.errors import DatabaseError, InputError, ReadError, ThermoDBError
from thermodb.core.records import Paper
from thermodb.core.worker import Worker
from thermodb.importing.inputs import Input, Paths, inputs_of, kind_of, named_paths
from thermodb.importing.progress import progress_bar
from thermodb.importing.refits import settle
from thermodb.importing.report import ImportReport, failure, preview
from thermodb.importing.settling import outdated_stamps, settle_write
from thermodb.readers.archives import DamagedArchiveError, Member, members
from thermodb.readers.seeds import read_seed_folder
from thermodb.readers.spreadsheet import read_spreadsheet
from thermodb.readers.thermoml import MAX_BYTES, digest_of
from thermodb.readers.thermoml.paper import File, Outcome, outcome_of
from thermodb.store.catalog import Catalog
from thermodb.store.connection import Store
from thermodb.store.writer import Writer, stored_digests, update_statistics

# A batch is committed at whichever comes first. They bound memory, and what an interruption undoes.
BATCH_BYTES = 8_000_000
BATCH_FILES = 200
_MANY_VALUES = 10_000
_MANY_BYTES = 500_000  # of archives. ThermoML packs fiftyfold, so they may fill several batches

_Written = tuple[str, Paper, bool | ReadError]  # whether the file's paper was new, or why it was refused


def import_files(
    store: Store,
    paths: Paths,
    *,
    components: Sequence[str] | None = None,
    source: str | None = None,
    T: Any = None,
    p: Any = None,
    progress: bool = False,
    dry_run: bool = False,
    **options: Any,
) -> ImportReport:
    """Import ThermoML files, archives of them, spreadsheets, seed folders, and folders of any of these.

    `components`, `source`, `T`, `p` and `options` describe spreadsheets. A bad file is reported and
    the rest go on, but the fault of a spreadsheet or seed folder that is imported alone is raised.
    """
    if not dry_run:
        store.require_writable()
    named = named_paths(paths)
    inputs = [item for path in named for item in inputs_of(path)]
    options = {"components": components, "source": source, "T": T, "p": p, **options}
    given = [name for name, value in options.items() if value is not None]
    if given and not any(item.kind == "spreadsheet" for item in inputs):
        raise InputError(f"Only spreadsheets take {', '.join(given)}, and there is none among these files.")
    if dry_run:
        return preview(Catalog(store), inputs, options)
    alone = len(named) == len(inputs) == 1 and inputs[0].path in (named[0], named[0].parent)
    total = sum(item.size for item in inputs)
    packed = sum(item.size for item in inputs if item.kind == "archive")
    before = outdated_stamps(store)
    run = _Import(store, options, alone=alone, is_large=packed > _MANY_BYTES)
    with closing(run), progress_bar("Importing", progress) as advance:
        report, done = run.report, 0
        try:
            for item in inputs:
                for position in run.read(item):
                    advance(done + position, total, f"{report.papers:,} new")
                done += item.size
            run.finish()
            if report.values > _MANY_VALUES:
                update_statistics(store)
            report.outdated_systems = settle_write(store, before, report.values)
        except DatabaseError as error:
            resume = "The papers stored before that are whole. Run the import again to resume."
            raise DatabaseError(f"{str(error).rstrip('.')}. {resume}") from error
        advance(done, total, f"{report.papers:,} new")
    if not (report.papers or report.already_stored or report.failures):
        report.warnings.append("Nothing to import was found. From an archive, ThermoML is read as XML alone.")
    return report


class _Import:
    """Three batches are under way: one is unpacked here, a process reads one, and a thread stores one.

    Papers are read outside any transaction, so that other writers get their turn between batches.
    """

    def __init__(self, store: Store, options: dict[str, Any], *, alone: bool, is_large: bool) -> None:
        self.report = ImportReport()
        self._store, self._options, self._alone = store, options, alone
        self._worker = Worker(outcome_of)
        self._thread = ThreadPoolExecutor(1)
        self._writing: Future[list[_Written]] | None = None
        self._digests = stored_digests(store)
        self._waiting: list[File] = []
        self._waiting_bytes = 0
        if is_large:  # otherwise it starts once a batch is full
            self._worker.start()

    def close(self) -> None:
        self._worker.close()
        self._thread.shutdown()

    def read(self, item: Input) -> Iterator[int]:
        """Import one input, yielding how many of its bytes are read."""
        name = str(item.path)
        own_data = item.kind in ("spreadsheet", "seeds")
        try:
            if item.fault:
                raise ReadError(f"{name}: {item.fault}.")
            if own_data:
                self._read_own_data(item)
            elif item.kind == "other":
                self.report.passed_over += 1
            else:
                with item.path.open("rb") as file:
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
                self._queue(member.read(), name)
            except DamagedArchiveError:
                raise
            except ReadError as error:
                self._fail(name, error)

    def _queue(self, data: bytes, name: str) -> None:
        digest = digest_of(data)
        if digest in self._digests:
            self.report.already_stored += 1
            return
        self._waiting.append((name, data, digest))
        self._waiting_bytes += len(data)
        if self._waiting_bytes > BATCH_BYTES or len(self._waiting) >= BATCH_FILES:
            outcomes = self._worker.collect()
            self._worker.start()
            self._hand_over()
            self._await_thread()
            self._writing = self._thread.submit(self._write, self._papers(outcomes))

    def _hand_over(self) -> None:
        waiting, self._waiting, self._waiting_bytes = self._waiting, [], 0
        self._worker.submit(waiting)

    def finish(self) -> None:
        """Store all that is read so far."""
        outcomes = self._worker.collect()
        self._hand_over()
        self._await_thread()
        self._count_all(self._write(self._papers(outcomes)))
        self._count_all(self._write(self._papers(self._worker.collect())))

    def _papers(self, outcomes: list[Outcome]) -> list[tuple[str, Paper]]:
        """The files that could be read. The others go to the report."""
        papers = []
        for name, outcome in outcomes:
            if isinstance(outcome, ReadError):
                self._fail(name, outcome)
            else:
                papers.append((name, outcome))
        return papers

    def _write(self, papers: list[tuple[str, Paper]]) -> list[_Written]:
        if not papers:
            return []
        with Writer.open(self._store) as writer:
            results = writer.add_each([paper for _, paper in papers])
        return [(name, paper, result) for (name, paper), result in zip(papers, results, strict=True)]

    def _await_thread(self) -> None:
        writing, self._writing = self._writing, None
        if writing:
            self._count_all(writing.result())

    def _count_all(self, written: list[_Written]) -> None:
        for name, paper, result in written:
            self._count(name, paper, result)

    def _read_own_data(self, item: Input) -> None:
        self.finish()  # it may name compounds of the papers before it
        resolve = Catalog(self._store).compound
        if item.kind == "seeds":
            paper = read_seed_folder(item.path, resolve=resolve)
        else:
            paper = read_spreadsheet(item.path, resolve=resolve, **self._options)
        with Writer.open(self._store) as writer:
            key = writer.add(paper)
            if key and (paper.parameter_sets or paper.refits):
                settle(writer, key, paper.refits)
        self._count(str(item.path), paper, key is not None)

    def _count(self, name: str, paper: Paper, result: bool | ReadError) -> None:
        report = self.report
        if isinstance(result, ReadError):
            self._fail(name, result)
            return
        if not result:
            report.already_stored += 1
            return
        report.papers += 1
        report.values += sum(len(dataset.values) for dataset in paper.datasets)
        # The readers of users' own data name the file themselves, with the row.
        place = f"{name}: " if paper.source.kind == "thermoml" else ""
        report.warnings += [place + warning for warning in paper.warnings]
        for kind, count in paper.skipped.items():
            report.skipped[kind] = report.skipped.get(kind, 0) + count

    def _fail(self, name: str, error: Exception) -> None:
        self.report.failures.append(failure(name, error))
