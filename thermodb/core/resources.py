"""Where the seeds and migrations are: inside an installed wheel, or beside the package in a checkout."""

import os
from pathlib import Path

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
