"""The checks of what a paper prints: its parameter sets, and the columns of its tables.

They report and give each set its status. Unlike the screening, they never keep a point out of a fit.
"""

from thermodb.checks.printed import derived_columns, measurements, pure_values, self_consistency, set_fit
from thermodb.checks.printed.scope import SEVERITY_OF_STATUS, Scope, Status
from thermodb.core.findings import Finding
from thermodb.store.stored import StoredSet

_OF_SETS = (
    self_consistency.no_solution,
    set_fit.set_fit,
    self_consistency.reduction_parameters,
    measurements.against_measurements,
    self_consistency.contradictions,
)
_OF_TABLES = (
    set_fit.fit_outliers,
    derived_columns.excess_columns,
    derived_columns.other_columns,
    pure_values.pure_ends,
    pure_values.quoted_values,
)


def _findings_on(scope: Scope, stored: StoredSet) -> list[Finding]:
    return [finding for check in _OF_SETS for finding in check(scope, stored)]


def printed_findings(scope: Scope) -> list[Finding]:
    """All that does not pass."""
    findings = [finding for stored in scope.sets for finding in _findings_on(scope, stored)]
    findings += [finding for check in _OF_TABLES for finding in check(scope)]
    return [finding for finding in findings if finding.severity != "passed"]


def status_of(scope: Scope, stored: StoredSet) -> tuple[Status, str]:
    """The worst that a check or an erratum says of a set, and why."""
    findings = _findings_on(scope, stored)
    status: Status
    for status in ("rejected", "suspect", "validated"):
        reasons = [finding.evidence for finding in findings if finding.severity == SEVERITY_OF_STATUS[status]]
        reasons += [erratum.summary for erratum in stored.errata if erratum.action == status]
        if reasons:
            return status, " ".join(dict.fromkeys(reasons))
    return "unchecked", " ".join(finding.evidence for finding in findings) or "Nothing stored can test it."
