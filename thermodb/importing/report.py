"""What an import did, and the dry run that tells how each column and row would be understood."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from thermodb.core.errors import ReadError, ThermoDBError
from thermodb.core.records import Dataset, Paper
from thermodb.core.text import counted
from thermodb.importing.inputs import Input, kind_of
from thermodb.query.result import with_uncertainty
from thermodb.readers.archives import members
from thermodb.readers.seeds import read_seed_folder
from thermodb.readers.spreadsheet import read_spreadsheet
from thermodb.readers.thermoml import MAX_BYTES, read_thermoml
from thermodb.store.catalog import Catalog

_MOST_LINES = 20


@dataclass
class ImportReport:
    """What an import stored and what it did not."""

    papers: int = 0
    values: int = 0
    already_stored: int = 0  # files
    passed_over: int = 0  # files that are not data to read, such as NIST's JSON copies
    skipped: dict[str, int] = field(default_factory=dict)  # parts of stored papers, by kind
    failures: list[tuple[str, str]] = field(default_factory=list)  # (file, cause)
    warnings: list[str] = field(default_factory=list)
    outdated_systems: int = 0  # that wait for `evaluate`; a small import evaluates its own
    dry_run: bool = False
    understood: list[str] = field(default_factory=list)  # by a dry run: a line for each column and row

    def __str__(self) -> str:
        what = f"{counted(self.papers, 'paper')} with {counted(self.values, 'value')}"
        lines = [
            *self.understood,
            f"Read {what}, and stored nothing." if self.dry_run else f"Imported {what}.",
        ]
        if self.already_stored:
            lines.append(f"Already stored: {counted(self.already_stored, 'file')}.")
        if self.passed_over:
            lines.append(f"Passed over: {counted(self.passed_over, 'file')} (JSON copies and other kinds).")
        if self.skipped:
            lines.append(f"Not stored: {', '.join(f'{kind} ({n:,})' for kind, n in self.skipped.items())}.")
        if self.outdated_systems:
            lines.append(
                f"Not evaluated yet: {counted(self.outdated_systems, 'system')}. Run `thermodb evaluate`."
            )
        if self.failures:
            lines.append(f"Failed: {counted(len(self.failures), 'file')}.")
            lines += [f"  {name}: {cause}" for name, cause in self.failures]
        if self.warnings:
            lines += ["Warnings:", *(f"  {warning}" for warning in self.warnings[:_MOST_LINES])]
        if len(self.warnings) > _MOST_LINES:
            lines.append(f"  and {len(self.warnings) - _MOST_LINES:,} more")
        # Names and causes quote the files, whose control characters must not reach a terminal.
        return "\n".join("".join(c if c.isprintable() else "?" for c in line) for line in lines)


def failure(name: str, error: Exception) -> tuple[str, str]:
    """A file and its fault as a sentence, without the file's name a second time."""
    cause = str(error).removeprefix(f"{name}: ")
    return name, cause if cause.endswith((".", "?")) else f"{cause}."


def _heading(paper: Paper, dataset: Dataset) -> str:
    system = " + ".join(str(paper.compounds[n]) for n in dataset.components)
    whose = "" if dataset.subject is None else f", for {paper.compounds[dataset.subject]}"
    return f"{dataset.table}: {dataset.property} of {system}{whose} ({dataset.phase}, {dataset.origin})"


def _rows(dataset: Dataset) -> Iterator[str]:
    columns = [("T", dataset.T, "K"), ("p", dataset.p, "MPa")]
    columns += [(f"x{n}", x, "1") for n, x in enumerate(dataset.x[:-1], 1)]
    columns += [(condition.name, condition.values, condition.unit) for condition in dataset.conditions]
    for n, value in enumerate(dataset.values):
        u = dataset.uncertainties[n]
        cells = [f"{with_uncertainty(value, u) if u else f'{value:.10g}'} {dataset.unit}"]
        cells += [f"{name} = {own[n]:.7g} {unit}" for name, own, unit in columns if own[n] is not None]
        status = dataset.statuses[n] if dataset.statuses else "ok"
        note = dataset.notes[n] if dataset.notes else None
        words = [cell.removesuffix(" 1") for cell in cells]
        if status != "ok":
            words.append(status)
        if note:
            words.append(f"note: {note}")
        yield f"  row {dataset.rows[n] if dataset.rows else n + 1}: {', '.join(words)}"


def _papers(catalog: Catalog, item: Input, options: dict[str, Any], lines: list[str]) -> Iterator[Paper]:
    if item.fault:
        raise ReadError(f"{item.path}: {item.fault}.")
    if item.kind == "seeds":
        yield read_seed_folder(item.path, resolve=catalog.compound)
    elif item.kind == "spreadsheet":
        paper = read_spreadsheet(item.path, resolve=catalog.compound, columns=lines, **options)
        lines += (line for dataset in paper.datasets for line in (_heading(paper, dataset), *_rows(dataset)))
        yield paper
    elif item.kind != "other":
        with item.path.open("rb") as file:
            for member in members(file, MAX_BYTES):
                if member.name is None or kind_of(member.name) == "thermoml":
                    paper = read_thermoml(member.read(), member.name or str(item.path))
                    lines += (
                        f"{paper.source.key} {_heading(paper, dataset)}, {len(dataset.values)} values"
                        for dataset in paper.datasets
                    )
                    yield paper


def preview(catalog: Catalog, inputs: list[Input], options: dict[str, Any]) -> ImportReport:
    report = ImportReport(dry_run=True)
    for item in inputs:
        report.passed_over += item.kind == "other"
        try:
            for paper in _papers(catalog, item, options, report.understood):
                report.papers += 1
                report.values += sum(len(dataset.values) for dataset in paper.datasets)
                report.warnings += paper.warnings
        except (ThermoDBError, OSError) as error:
            report.failures.append(failure(str(item.path), error))
    return report
