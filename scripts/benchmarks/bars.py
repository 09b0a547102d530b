"""A benchmark's measured figure, and the limit (its bar) that it must meet."""

from collections.abc import Iterable
from typing import NamedTuple


class Bar(NamedTuple):
    name: str
    figure: float
    at_least: float = 0.0
    at_most: float = float("inf")
    detail: str = ""


def ratio(name: str, seconds: float, scale: float, at_most: float) -> Bar:
    return Bar(name, seconds / scale, at_most=at_most, detail=f"{seconds:.3g} s beside {scale:.3g} s")


def report(bars: Iterable[Bar]) -> int:
    """Print each bar as it is measured. Returns the exit status: 1 if one is missed."""
    missed = False
    for bar in bars:
        holds = bar.at_least <= bar.figure <= bar.at_most
        missed |= not holds
        limit = f"at least {bar.at_least:g}" if bar.at_least else f"at most {bar.at_most:g}"
        verdict = "holds" if holds else "MISSED"
        print(f"{bar.name:52}{bar.figure:8.4g}  {limit:14}{verdict:8}{bar.detail}", flush=True)
    return int(missed)
