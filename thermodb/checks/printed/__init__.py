"""The checks, one a file. They report, and never alter a point."""

from thermodb.checks.printed import (
    contradictions,
    derived_values,
    excess_columns,
    fit_outliers,
    measurements,
    physical,
    pure_ends,
    quoted_values,
    reduction,
    screened,
    set_fit,
)
from thermodb.checks.printed.finding import Finding
from thermodb.checks.printed.scope import Check, Scope
from thermodb.checks.printed.verdict import SetCheck, Verdict
from thermodb.store.stored import StoredSet

_SET_CHECKS: tuple[SetCheck, ...] = (
    physical.check,
    set_fit.check,
    reduction.check,
    measurements.check,
    contradictions.check,
)
_POINT_CHECKS: tuple[Check, ...] = (
    fit_outliers.check,
    excess_columns.check,
    derived_values.check,
    pure_ends.check,
    quoted_values.check,
    screened.check,
)


def verdicts_on(scope: Scope, stored: StoredSet) -> list[Verdict]:
    return [verdict for check in _SET_CHECKS for verdict in check(scope, stored)]


def findings(scope: Scope) -> list[Finding]:
    found = [verdict.finding for stored in scope.sets for verdict in verdicts_on(scope, stored)]
    found += [finding for check in _POINT_CHECKS for finding in check(scope)]
    return [finding for finding in found if finding]
