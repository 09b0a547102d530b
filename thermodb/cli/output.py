"""Results on standard output, and messages on standard error."""

import csv
import json
import re
import shutil
import sys
import textwrap
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from thermodb.cli.options import Style
from thermodb.core.text import counted

if TYPE_CHECKING:
    from pandas import DataFrame

Row = Mapping[str, Any]

LABEL_WIDTH = 8  # of the words before the lines of a calculated result
_LONGEST_CELL = 60
_MOST_NOTES, _MOST_CITATIONS = 3, 3  # of a short answer. Warnings are never left out.
_AUTHOR_YEAR_DOI = re.compile(r"([^,;.]+)[,;.].* (\(\d{4}\)).*\. (doi:\S+)")


def printable(text: str) -> str:
    """Imported names must not send control characters to a terminal."""
    return text if text.isprintable() else "".join(c if c.isprintable() or c == "\n" else " " for c in text)


def tell(message: object) -> None:
    print(printable(str(message)), file=sys.stderr)


def tell_warnings(warnings: Iterable[object]) -> None:
    for warning in warnings:
        tell(f"Warning: {warning}")


def print_json(content: object) -> None:
    print(json.dumps(content, indent=2, ensure_ascii=False, allow_nan=False))


def records(frame: "DataFrame") -> list[dict[Any, Any]]:
    """The rows, with None for what is missing."""
    finite = frame.replace([float("inf"), -float("inf")], float("nan"))
    return frame.astype(object).where(finite.notna(), None).to_dict("records")


def print_csv(columns: Sequence[str], rows: Iterable[Row]) -> None:
    from thermodb.output.export.tables import as_text

    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow(columns)
    for row in rows:
        cells = (row[name] for name in columns)
        writer.writerow([as_text(cell) if isinstance(cell, str) else cell for cell in cells])


def _cell(value: object) -> str:
    if isinstance(value, float):
        return f"{value + 0.0:.7g}"
    return "" if value is None else printable(" ".join(str(value).split()))


def paragraph(label: str, text: object, indent: int = 14) -> None:
    """A labelled text. It is wrapped only for a terminal, so that grep finds it whole."""
    start, width = f"{label:<{indent - 1}} ", shutil.get_terminal_size().columns if sys.stdout.isatty() else 0
    if width > 2 * indent:
        print(textwrap.fill(_cell(text), width, initial_indent=start, subsequent_indent=" " * indent))
    else:
        print(start + _cell(text))


def print_table(columns: Sequence[str], rows: Sequence[Row], *, hoist: bool = True) -> None:
    """Aligned columns. What all rows share stands once above them, and long texts become numbered notes."""
    cells = {name: [_cell(row[name]) for row in rows] for name in columns}
    cells = {name: column for name, column in cells.items() if any(column)}
    shared = [name for name, column in cells.items() if hoist and len(set(column)) == 1]
    for name in shared:
        paragraph(name, cells.pop(name)[0], max(map(len, shared)) + 2)
    if not cells:
        return
    notes: dict[str, int] = {}
    aligned = []
    for name, column in cells.items():
        if name in ("note", "notes", "table_note"):
            column[:] = [text and f"[{notes.setdefault(text, len(notes) + 1)}]" for text in column]
        numeric = all(row[name] is None or isinstance(row[name], int | float) for row in rows)
        width = min(max(len(name), *map(len, column)), _LONGEST_CELL)
        aligned.append([text.rjust(width) if numeric else text.ljust(width) for text in (name, *column)])
    print(
        ("\n" if shared else "") + "\n".join("  ".join(line).rstrip() for line in zip(*aligned, strict=True))
    )
    for text, number in notes.items():
        paragraph(f"[{number}]", text, 6)


def print_blocks(columns: Sequence[str], rows: Sequence[Row]) -> None:
    """One block a row, for rows that are mostly prose."""
    for number, row in enumerate(rows):
        print(end="\n" if number else "")
        for name in columns:
            if row[name] not in (None, ""):
                paragraph(name, row[name], max(map(len, columns)) + 2)


def print_basis(
    words: Mapping[Any, Any], outline: Sequence[str], citations: Mapping[str, str], *, verbose: bool
) -> None:
    """A result's warnings, and then what it rests on.

    `words` has its model, evidence, notes and warnings, and `outline` the notes that a short answer may show.
    """
    for warning in words["warnings"]:
        paragraph("warning", warning, LABEL_WIDTH)
    paragraph("model", f"{words['model']} ({words['evidence']})", LABEL_WIDTH)
    others = [note for note in words["notes"] if note not in words["warnings"]]
    shown = others if verbose else [note for note in others if note in outline][:_MOST_NOTES]
    for note in shown:
        paragraph("note", note, LABEL_WIDTH)
    cited = list(citations) if verbose else list(citations)[:_MOST_CITATIONS]
    for key in cited:
        brief = len(cited) < len(citations) and _AUTHOR_YEAR_DOI.fullmatch(citations[key])
        paragraph("source", f"{key}: {' '.join(brief.groups()) if brief else citations[key]}", LABEL_WIDTH)
    hidden = {"note": len(others) - len(shown), "source": len(citations) - len(cited)}
    if more := [counted(count, f"more {noun}") for noun, count in hidden.items() if count]:
        paragraph("more", f"--verbose shows {' and '.join(more)}.", LABEL_WIDTH)


def flags_of(words: Mapping[Any, Any]) -> str:
    """Such as " (EXTRAPOLATED) (SUSPECT)", to stand beside the value."""
    flags = [flag for flag in ("extrapolated", "suspect") if words[flag]]
    if words["evidence"] == "predicted":
        flags.append("predicted")
    return "".join(f" ({flag.upper()})" for flag in flags)


def show(frame: "DataFrame", style: Style, brief: Sequence[str] = (), *, blocks: bool = False) -> None:
    """`brief` names the columns that people see; programs get all."""
    columns, rows = list(frame.columns), records(frame)
    if style == Style.JSON:
        print_json(rows)
    elif style == Style.CSV:
        print_csv(columns, rows)
    elif rows:
        (print_blocks if blocks else print_table)(
            [name for name in brief or columns if name in columns], rows
        )
    else:
        tell("Nothing matches.")


def rounded(frame: Any) -> Any:
    """Deviations and uncertainties to three digits, for people."""
    exact = ("value", "consensus", "published", "calculated", "T_", "p_", "x_")
    rough = [
        name for name in frame.select_dtypes(float) if not name.startswith(exact) and "_value" not in name
    ]
    return frame.assign(**{name: frame[name].map(lambda number: float(f"{number:.3g}")) for name in rough})
