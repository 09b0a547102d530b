"""Values that no liquid has, or that are off by a power of ten (see `consensus.mixups`)."""

from collections.abc import Iterator

from thermodb.audit.across.sweep import findings
from thermodb.audit.finding import Finding
from thermodb.audit.scope import Scope
from thermodb.consensus.faults import UNIT_SLIP


def unit_slips(scope: Scope) -> Iterator[Finding]:
    return findings(scope, "error", UNIT_SLIP)
