"""The old name of `precedence`, until its last callers have moved."""

from thermodb.engine.precedence import MODELS, options_for

__all__ = ["MODELS", "options_for"]
