"""Further processes for work that can go on beside this one's.

They are plain child processes: multiprocessing would run the caller's script again, or fork its threads.
"""

import gc
import os
import pickle
import subprocess
import sys
from collections import deque
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from queue import SimpleQueue
from typing import Generic, TypeVar

Item = TypeVar("Item")
Done = TypeVar("Done")

# The matrices are small, so further threads would only spin.
_ONE_THREAD = dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"), "1")
_AHEAD = 4  # items for each process, so that a slow one does not leave the others idle
_START = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"


def serve() -> None:
    """Answer batches until the other process closes the pipe or dies."""
    gc.set_threshold(100_000)
    work = pickle.load(sys.stdin.buffer)  # its modules load while the first batch is gathered
    while True:
        items = pickle.load(sys.stdin.buffer)
        pickle.dump([work(item) for item in items], sys.stdout.buffer, pickle.HIGHEST_PROTOCOL)
        sys.stdout.buffer.flush()
        del items


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _has_spare_core() -> bool:
    return _cores() > 1 and bool(sys.executable) and not getattr(sys, "frozen", False)


class Worker(Generic[Item, Done]):
    """Does `work` on one batch at a time. If the process is not started, or fails, this one does it."""

    def __init__(self, work: Callable[[Item], Done]) -> None:
        self._work = work
        self._process: subprocess.Popen[bytes] | None = None
        self._may_start = _has_spare_core()
        self._items: list[Item] = []
        self._closed = False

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
                    env=os.environ | _ONE_THREAD,
                )
            self._send(self._work)

    def submit(self, items: list[Item]) -> None:
        self._items = items
        if items:
            self._send(items)

    def _send(self, message: object) -> None:
        if self._process and self._process.stdin:
            try:
                pickle.dump(message, self._process.stdin, pickle.HIGHEST_PROTOCOL)
                self._process.stdin.flush()
            except OSError:
                self._stop()

    def collect(self) -> list[Done]:
        """What became of the batch that was submitted last."""
        items, self._items = self._items, []
        if items and self._process and self._process.stdout:
            try:
                return list(pickle.load(self._process.stdout))
            except (EOFError, OSError, pickle.UnpicklingError):
                self._stop()
        return [self._work(item) for item in items if not self._closed]

    def close(self) -> None:
        """What was submitted and not yet collected is dropped."""
        self._closed = True
        self._stop()

    def _stop(self) -> None:
        process, self._process = self._process, None
        if process:
            process.kill()
            with suppress(OSError), process:
                pass
            process.wait()


def in_parallel(work: Callable[[Item], Done], items: Sequence[Item]) -> Generator[Done, None, None]:
    """What becomes of each item, in their order, with one process for each core."""
    workers = [Worker(work) for _ in range(min(_cores(), len(items)))]
    idle: SimpleQueue[Worker[Item, Done]] = SimpleQueue()

    def do(item: Item) -> Done:
        worker = idle.get()
        try:
            worker.submit([item])
            return worker.collect()[0]
        finally:
            idle.put(worker)

    threads = ThreadPoolExecutor(len(workers) or 1)
    under_way: deque[Future[Done]] = deque()
    try:
        for worker in workers:
            worker.start()
            idle.put(worker)
        for item in items:
            under_way.append(threads.submit(do, item))
            if len(under_way) > _AHEAD * len(workers):
                yield under_way.popleft().result()
        while under_way:
            yield under_way.popleft().result()
    finally:
        threads.shutdown(wait=False, cancel_futures=True)
        for worker in workers:
            worker.close()
