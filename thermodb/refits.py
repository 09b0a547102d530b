"""Fits that are stored, and the statuses that the audit gives to parameter sets."""

from collections.abc import Sequence

from thermodb.records import Refit
from thermodb.store.writer import Writer


def settle(writer: Writer, source: str, refits: Sequence[Refit]) -> None:
    """Give a paper's sets their statuses, and compute the refits that it asks for."""
