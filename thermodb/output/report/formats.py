"""A report as one HTML page, and its tables as LaTeX and xlsx. A user's text stays text in each."""

import base64
import io
import re
from collections.abc import Iterator, Sequence
from html import escape
from math import isfinite

import xlsxwriter

from thermodb.output.export.bibtex import latex_text
from thermodb.output.export.tables import MAX_CHARACTERS, write_text
from thermodb.output.report.parts import Figure, Number, Section, Table

_STYLE = """
body { font: 11pt/1.45 Georgia, serif; max-width: 62em; margin: 2em auto; padding: 0 1em; color: #111 }
h1, h2 { font-family: system-ui, sans-serif } h2 { margin-top: 2em; border-bottom: 1px solid #bbb }
nav a { margin-right: 1em } .wide { overflow-x: auto; margin: 1.5em 0 }
table { border-collapse: collapse; font-size: 9.5pt; border-block: 1.5px solid }
th { border-bottom: 1px solid; font-weight: normal }
th, td { padding: .15em .7em; text-align: left; vertical-align: top }
.number { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums lining-nums }
.title, figcaption { margin: .3em 0 } .note { font-size: 9.5pt; color: #444; margin: .3em 0 }
figure { margin: 1.5em 0; break-inside: avoid } img { max-width: 100% } tr { break-inside: avoid }
@media print { nav, .files { display: none } .wide { overflow: visible } }
"""
# A symbol's sub- and superscript, as in `ε_r^E`. Longer words with an underscore are names.
_SCRIPT = re.compile(r"(?:(?<![^\W\d]{3})|(?<=log))(?<=[^\s_])([_^])(\d+|[A-Za-z∞]|sat|ij)(?![a-z])")
_UNIT_POWER = re.compile(r"(?<=\bcm)3|(?<=/m)3|(?<=\bmm)2")
_LATEX_SIGNS = {"±": r"$\pm$", "∂": r"$\partial$", "√": r"$\surd$", "²": r"\textsuperscript{2}"}


def _scripts(text: str) -> Iterator[tuple[str, str]]:
    """Each stretch of a heading, with "_" or "^" if it is lowered or raised."""
    first, *rest = _SCRIPT.split(
        _UNIT_POWER.sub(r"^\g<0>", text).replace("cm^", "cm\u200b^").replace("mm^", "mm\u200b^")
    )
    yield "", first.replace("\u200b", "")
    for mark, script, after in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
        yield from ((mark, script), ("", after.replace("\u200b", "")))


def _html(text: str) -> str:
    tags = {"_": "<sub>{}</sub>", "^": "<sup>{}</sup>", "": "{}"}
    return "".join(tags[mark].format(escape(part)) for mark, part in _scripts(text))


def _latex(text: str, *, scripts: bool = True) -> str:
    commands = {"_": r"\textsubscript{%s}", "^": r"\textsuperscript{%s}", "": "%s"}
    stretches = _scripts(text) if scripts else [("", text)]
    joined = "".join(commands[mark] % latex_text(f"x{part}x")[1:-1] for mark, part in stretches)
    return re.sub("|".join(_LATEX_SIGNS), lambda sign: _LATEX_SIGNS[sign[0]], joined)


def _is_numeric(table: Table) -> list[bool]:
    return [any(isinstance(row[n], Number) for row in table.rows) for n in range(len(table.columns))]


def _html_table(number: int, table: Table) -> str:
    classes = [' class="number"' if numeric else "" for numeric in _is_numeric(table)]
    head = "".join(f"<th{kind}>{_html(name)}</th>" for kind, name in zip(classes, table.columns, strict=True))
    symbols = [name == "Property" for name in table.columns]

    def cells(row: Sequence[object]) -> Iterator[str]:
        for kind, symbol, cell in zip(classes, symbols, row, strict=True):
            text = _html(str(cell)) if symbol else escape(str(cell))
            yield f"<td{kind}>{text.replace('-', '−') if isinstance(cell, Number) else text}</td>"

    body = "\n".join(f"<tr>{''.join(cells(row))}</tr>" for row in table.rows)
    return (
        f'<div class="wide"><p class="title"><b>Table {number}.</b> {_html(table.title)}</p>'
        f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>"
        f'<p class="note">{_html(table.note)}</p></div>'
    )


def _address(kind: str, content: bytes) -> str:
    return f"data:{kind};base64,{base64.b64encode(content).decode()}"


def html(title: str, lead: str, sections: Sequence[Section], files: dict[str, bytes]) -> bytes:
    """The `files` are in the page too, to be saved from it."""
    parts, tables, figures = [], 0, 0
    for n, section in enumerate(sections):
        parts.append(f'<h2 id="s{n}">{escape(section.title)}</h2>')
        for part in section.parts:
            if isinstance(part, Table):
                parts.append(_html_table(tables := tables + 1, part))
            elif isinstance(part, Figure):
                image = (
                    f'<img alt="{escape(part.title)}" src="{_address("image/svg+xml", part.svg.encode())}">'
                )
                parts.append(
                    f"<figure>{image}<figcaption><b>Figure {(figures := figures + 1)}.</b> "
                    f"{_html(part.title)}</figcaption></figure>"
                )
            else:
                parts.append(f"<p>{escape(part)}</p>")
    links = "".join(f'<a href="#s{n}">{escape(section.title)}</a> ' for n, section in enumerate(sections))
    saved = ", ".join(
        f'<a download="{escape(name)}" href="{_address("application/octet-stream", content)}">'
        f"{escape(name)}</a>"
        for name, content in files.items()
    )
    head = '<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">'
    page = [
        f'<!doctype html><html lang="en"><head>{head}<title>{escape(title)}</title>'
        f"<style>{_STYLE}</style></head>",
        f"<body><h1>{escape(title)}</h1><p>{escape(lead)}</p><nav>{links}</nav>"
        f'<p class="files">Save: {saved}</p>',
        *parts,
        "</body></html>",
    ]
    return "\n".join(page).encode(errors="replace")


def latex(tables: Sequence[Table]) -> bytes:
    lines = [
        r"\documentclass{article}",
        r"\usepackage[margin=2cm,landscape]{geometry}",
        r"\usepackage[T1]{fontenc}",
    ]
    lines += [r"\usepackage{booktabs,longtable}", r"\begin{document}", r"\small"]
    for table in tables:
        widths = [max(len(str(row[n])) for row in table.rows) for n in range(len(table.columns))]
        kinds = (
            "r" if numeric else "l" if width < 30 else f"p{{{min(width / 12, 10):.1f}cm}}"
            for numeric, width in zip(_is_numeric(table), widths, strict=True)
        )
        lines += [
            rf"\begin{{longtable}}{{{''.join(kinds)}}}",
            rf"\caption{{{_latex(f'{table.title}. {table.note}'.strip())}}}\\",
            r"\toprule",
        ]
        lines += [" & ".join(map(_latex, table.columns)) + r" \\", r"\midrule", r"\endhead"]
        for row in table.rows:
            cells = (
                f"${str(cell).replace('±', chr(92) + 'pm')}$"
                if isinstance(cell, Number) and str(cell)
                else _latex(str(cell), scripts=name == "Property")
                for name, cell in zip(table.columns, row, strict=True)
            )
            # The braces keep a first `[` from being read as an option.
            lines.append("{}" + " & ".join(cells) + r" \\")
        lines += [r"\bottomrule", r"\end{longtable}", ""]
    return "\n".join([*lines, r"\end{document}", ""]).encode(errors="replace")


def xlsx(tables: Sequence[Table]) -> bytes:
    """Numbers are not rounded, and an uncertainty has a column of its own."""
    packed = io.BytesIO()
    with xlsxwriter.Workbook(packed, {"in_memory": True}) as book:
        for number, table in enumerate(tables, 1):
            sheet, at = book.add_worksheet(f"Table {number}"), 0
            write_text(sheet, 0, 0, table.title[:MAX_CHARACTERS])
            write_text(sheet, 1, 0, table.note[:MAX_CHARACTERS])
            for name, cells in zip(table.columns, zip(*table.rows, strict=True), strict=True):
                columns: dict[str, list[str | float]] = {
                    name: [cell.value if isinstance(cell, Number) else cell for cell in cells]
                }
                if any(isinstance(cell, Number) and cell.decimals is not None for cell in cells):
                    columns[f"u({name})"] = [
                        cell.uncertainty if isinstance(cell, Number) else "" for cell in cells
                    ]
                for header, column in columns.items():
                    for row, cell in enumerate([header, *column], 2):
                        if isinstance(cell, str):
                            write_text(sheet, row, at, cell[:MAX_CHARACTERS])
                        elif isfinite(cell):
                            sheet.write_number(row, at, cell)
                    at += 1
            sheet.set_column(0, at, 14)
            sheet.freeze_panes(3, 0)
    return packed.getvalue()
