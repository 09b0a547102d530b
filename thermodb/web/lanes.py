"""Each kind of route has a lane: a few threads of its own, and a queue.

Slow work thus never holds up a lookup, and Matplotlib draws one figure at a time. Memory stays level
too: the C allocator and Matplotlib's font cache keep memory for each thread, so in a shared pool every
thread would in time hold enough for the largest job.
"""

import asyncio
import ctypes
import gc
import inspect
import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial, wraps
from typing import Any

from thermodb.core.notes import shown_in

_WIDTHS = {"lookups": 2, "calculations": 2, "analyses": 1, "plots": 1, "exports": 1}
_THREADS = {lane: ThreadPoolExecutor(width, f"thermodb-{lane}") for lane, width in _WIDTHS.items()}

_trim = getattr(ctypes.CDLL(None), "malloc_trim", None) if sys.platform == "linux" else None  # glibc only
_M_MMAP_THRESHOLD = -3
_LARGE_BYTES = 1 << 20


def make_lanes() -> dict[str, asyncio.Semaphore]:
    """Requests wait here rather than in a pool's queue, so that one whose client has left can be dropped."""
    return {lane: asyncio.Semaphore(width) for lane, width in _WIDTHS.items()}


def in_lane(lane: str, endpoint: Callable[..., Any]) -> Callable[..., Any]:
    if inspect.iscoroutinefunction(endpoint):  # FastAPI may build a route again from its wrapped endpoint
        return endpoint

    def answer(**arguments: Any) -> Any:
        with shown_in("web"):
            return endpoint(**arguments)

    @wraps(endpoint)
    async def run(**arguments: Any) -> Any:
        return await asyncio.get_running_loop().run_in_executor(_THREADS[lane], partial(answer, **arguments))

    return run


def prepare_memory() -> None:
    """For a process that only serves."""
    gc.freeze()  # the modules stay for good, so `release_memory` need not walk them
    if _trim:
        # Else glibc learns to take large buffers from a thread's own heap, whose end it does not trim.
        ctypes.CDLL(None).mallopt(_M_MMAP_THRESHOLD, _LARGE_BYTES)


def release_memory() -> None:
    """A figure is megabytes of reference cycles and a pixel buffer.

    The cycles would pile up between Python's rare full collections, and glibc would keep the freed pages.
    """
    gc.collect()
    if _trim:
        _trim(0)
