"""Reading batches of files in a second process, while the first one stores the batch before.

It is a plain child process: multiprocessing would run the caller's script again, or fork its threads.
"""

import gc
import os
import pickle
import subprocess
import sys
from contextlib import suppress

from thermodb.errors import ReadError
from thermodb.readers.thermoml.paper import read_thermoml
from thermodb.records import Paper

File = tuple[str, bytes, str]  # name, content, digest
Outcome = tuple[str, Paper | ReadError]

_START = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"


def _read(name: str, data: bytes, digest: str) -> Outcome:
    try:
        return name, read_thermoml(data, name, digest=digest)
    except ReadError as error:
        return name, ReadError(str(error))  # without the traceback, which holds the whole tree


def serve() -> None:
    """Answer batches until the other process closes the pipe or dies."""
    gc.set_threshold(100_000)
    while True:
        outcomes = [_read(*file) for file in pickle.load(sys.stdin.buffer)]
        pickle.dump(outcomes, sys.stdout.buffer, pickle.HIGHEST_PROTOCOL)
        sys.stdout.buffer.flush()
        del outcomes


def _has_spare_core() -> bool:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return cores > 1 and bool(sys.executable) and not getattr(sys, "frozen", False)


class Worker:
    """Holds one batch at a time. Where the process is not started, or fails, the files are read here."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._may_start = _has_spare_core()
        self._files: list[File] = []

    def start(self) -> None:
        """Start the process, unless that was tried. Call it when no batch is held."""
        if self._may_start:
            self._may_start = False
            with suppress(OSError):
                self._process = subprocess.Popen(
                    [sys.executable, "-c", _START, *map(str, sys.path)],
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    stderr=subprocess.DEVNULL,
                )

    def submit(self, files: list[File]) -> None:
        self._files = files
        if files and self._process and self._process.stdin:
            try:
                pickle.dump(files, self._process.stdin, pickle.HIGHEST_PROTOCOL)
                self._process.stdin.flush()
            except OSError:
                self.close()

    def collect(self) -> list[Outcome]:
        """The outcomes of the batch that was submitted last."""
        files, self._files = self._files, []
        if files and self._process and self._process.stdout:
            try:
                return list(pickle.load(self._process.stdout))
            except (EOFError, OSError, pickle.UnpicklingError):
                self.close()
        return [_read(*file) for file in files]

    def close(self) -> None:
        process, self._process = self._process, None
        if process:
            with suppress(OSError), process:
                process.kill()
            process.wait()
