"""Points far from other papers, or from their own series (see `consensus.outliers`)."""

from collections.abc import Iterator

from thermodb.audit.across.sweep import findings
from thermodb.audit.finding import Finding
from thermodb.audit.scope import Scope
from thermodb.consensus.faults import OUTLIER, STRAY


def outliers(scope: Scope) -> Iterator[Finding]:
    return findings(scope, "warning", OUTLIER, STRAY)
