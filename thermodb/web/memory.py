"""Giving back the memory of a large job."""

import ctypes
import gc
import sys

_trim = getattr(ctypes.CDLL(None), "malloc_trim", None) if sys.platform == "linux" else None  # glibc only


def release() -> None:
    """A figure is megabytes of reference cycles and a pixel buffer.

    The cycles would pile up between Python's rare full collections, and glibc would keep the freed pages.
    """
    gc.collect()
    if _trim:
        _trim(0)
