"""Values that are printed again under another temperature (see `consensus.copies`)."""

from collections.abc import Iterator

from thermodb.audit.across.sweep import findings
from thermodb.audit.finding import Finding
from thermodb.audit.scope import Scope
from thermodb.consensus.faults import COPIED


def copied_isotherms(scope: Scope) -> Iterator[Finding]:
    return findings(scope, "error", COPIED)
