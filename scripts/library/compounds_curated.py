"""The model-labelled lists in `curated/`."""

from pathlib import Path


def curated_rows(name: str) -> list[list[str]]:
    """Each line's cells, split at `|`. A line that starts with `#` is a comment."""
    lines = (Path(__file__).parent / "curated" / name).read_text(encoding="utf-8").splitlines()
    return [[cell.strip() for cell in line.split("|")] for line in lines if line and not line.startswith("#")]
