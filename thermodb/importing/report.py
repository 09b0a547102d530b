"""What an import did."""

from dataclasses import dataclass, field

from thermodb.core.text import counted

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
