"""What an installation has beside the code: its data, and its optional packages.

The seeds and migrations lie inside an installed wheel, or beside the package in a checkout.
"""

import importlib
import os
from pathlib import Path
from types import ModuleType

from thermodb import __version__
from thermodb.core.errors import MissingExtraError

PACKAGE = Path(__file__).parent.parent
_ROOT = PACKAGE / "_data" if (PACKAGE / "_data").is_dir() else PACKAGE.parent

SEEDS = _ROOT / "seeds"
MIGRATIONS = _ROOT / "migrations"
COMPILED = PACKAGE / "_data" / "bundled.sqlite"  # the wheel's build makes it
SHIPPED_LIBRARY = SEEDS / "library"
CONSTANTS = SEEDS / "constants.csv"


def library_folder() -> Path:
    """The library's own build, and tests on unseen papers, name another folder or an empty one."""
    return Path(os.environ.get("THERMODB_LIBRARY") or SHIPPED_LIBRARY)


def require(module: str, extra: str) -> ModuleType:
    """Import `module`, or say which extra of thermodb installs it. thermodb is not on PyPI."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        raise MissingExtraError(
            f"This needs the package {module.partition('.')[0]}. "
            f'In a clone of thermodb, run: pip install ".[{extra}]" '
            f'(or, beside its wheel: pip install "thermodb-{__version__}-py3-none-any.whl[{extra}]")'
        ) from error
