"""The old name, until its last caller has moved."""

from thermodb.engine.providers.theories import for_property

__all__ = ["for_property"]
