"""What a check says of parameter sets, and the status that follows."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from thermodb.checks.printed.finding import Finding
from thermodb.checks.printed.scope import Scope
from thermodb.store.stored import StoredSet

Status: TypeAlias = Literal["validated", "unchecked", "suspect", "rejected"]


@dataclass(frozen=True)
class Verdict:
    """`unchecked` is for an oddity that is worth a warning, and proves nothing about the values."""

    check: str
    status: Status
    message: str
    sets: tuple[StoredSet, ...]

    @property
    def finding(self) -> Finding | None:
        if self.status == "validated":
            return None
        severity: Literal["error", "warning"] = "error" if self.status == "rejected" else "warning"
        return Finding(self.check, severity, self.message, sets=self.sets)


SetCheck: TypeAlias = Callable[[Scope, StoredSet], Iterable[Verdict]]


def status_of(stored: StoredSet, verdicts: Sequence[Verdict]) -> tuple[Status, str]:
    """The worst that a check or an erratum says, and why."""
    status: Status
    for status in ("rejected", "suspect", "validated"):
        reasons = [verdict.message for verdict in verdicts if verdict.status == status]
        reasons += [erratum.summary for erratum in stored.errata if erratum.action == status]
        if reasons:
            return status, " ".join(dict.fromkeys(reasons))
    return "unchecked", " ".join(verdict.message for verdict in verdicts) or "Nothing stored can test it."
