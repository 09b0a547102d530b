"""Tables whose fractions are another component's (see `consensus.mixups`)."""

from collections.abc import Iterator

from thermodb.audit.across.sweep import findings
from thermodb.audit.finding import Finding
from thermodb.audit.scope import Scope
from thermodb.consensus.faults import SWAPPED


def swapped_components(scope: Scope) -> Iterator[Finding]:
    return findings(scope, "error", SWAPPED)
