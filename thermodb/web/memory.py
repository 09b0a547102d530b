"""Giving back the memory of a large job."""

import ctypes
import gc
import sys

_trim = getattr(ctypes.CDLL(None), "malloc_trim", None) if sys.platform == "linux" else None  # glibc only
_M_MMAP_THRESHOLD = -3
_LARGE_BYTES = 1 << 20


def prepare() -> None:
    """For a process that only serves."""
    gc.freeze()  # the modules stay for good, so `release` need not walk them
    if _trim:
        # Else glibc learns to take large buffers from a thread's own heap, whose end it does not trim.
        ctypes.CDLL(None).mallopt(_M_MMAP_THRESHOLD, _LARGE_BYTES)


def release() -> None:
    """A figure is megabytes of reference cycles and a pixel buffer.

    The cycles would pile up between Python's rare full collections, and glibc would keep the freed pages.
    """
    gc.collect()
    if _trim:
        _trim(0)
