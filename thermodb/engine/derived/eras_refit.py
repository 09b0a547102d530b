"""The old name, until its last caller has moved."""

from thermodb.engine.derived.refitted import eras_refit as refit

__all__ = ["refit"]
