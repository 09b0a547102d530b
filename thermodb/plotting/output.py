"""Figures as bytes and files."""

import io
import os
import uuid
from pathlib import Path
from typing import TYPE_CHECKING, Any

from thermodb.errors import InputError
from thermodb.text import choose

if TYPE_CHECKING:
    from matplotlib.figure import Figure

FORMATS = ("png", "svg", "pdf")
_PRINT_DPI = 300
_UNDATED: dict[str, dict[str, Any]] = {"png": {}, "svg": {"Date": None}, "pdf": {"CreationDate": None}}


def render(figure: "Figure", format: str, dpi: float = _PRINT_DPI) -> bytes:
    """A figure from `plot` as PNG, SVG or PDF. Threads may call it at the same time."""
    format = choose("image format", format, FORMATS)
    buffer = io.BytesIO()
    figure.savefig(buffer, format=format, dpi=dpi, metadata=_UNDATED[format])
    return buffer.getvalue()


def format_of(path: str | os.PathLike[str]) -> str:
    """The format that a path's suffix names, if a file can stand there."""
    if not isinstance(path, str | os.PathLike) or "\0" in str(path):
        raise InputError(f"The path of a plot must be a file name, not {path!r:.60}.")
    target = Path(os.path.expanduser(path))  # noqa: PTH111 (Path.expanduser raises for an unknown user)
    format = target.suffix.lower().removeprefix(".")
    if format not in FORMATS:
        raise InputError(f"Cannot tell the image format of {target.name!r}: end it in .png, .svg or .pdf.")
    if not os.path.isdir(target.parent):  # noqa: PTH112 (Path.is_dir raises for a name that is too long)
        raise InputError(f"Cannot write {target}: the folder {target.parent} does not exist.")
    return format


def save(figure: "Figure", path: str | os.PathLike[str]) -> None:
    """Write the whole file, or leave what was there."""
    content = render(figure, format_of(path))
    target = Path(os.path.realpath(os.path.expanduser(path)))  # noqa: PTH111
    draft = target.with_name(f".{uuid.uuid4().hex}.part")
    try:
        try:
            draft.write_bytes(content)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror}.") from None
