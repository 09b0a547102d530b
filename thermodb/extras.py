"""Imports of optional dependencies."""

import importlib
from types import ModuleType

from thermodb.errors import MissingExtraError


def require(module: str, extra: str) -> ModuleType:
    """Import `module`, or say which extra of thermodb installs it."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        raise MissingExtraError(
            f"This needs the package {module.partition('.')[0]}. "
            f'Install it with: pip install "thermodb[{extra}]" (in a clone: pip install ".[{extra}]")'
        ) from error
