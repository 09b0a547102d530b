"""The screening's verdicts as findings. Evaluations store them, so what is reported here feeds nothing."""

from collections import defaultdict
from collections.abc import Hashable, Iterator
from dataclasses import replace

import numpy as np

from thermodb.checks.flags import is_from_other_column
from thermodb.checks.printed.finding import Finding
from thermodb.checks.printed.scope import Scope
from thermodb.checks.usable import parts_of
from thermodb.core.findings import Finding as Verdict
from thermodb.core.findings import screening_severity
from thermodb.core.text import listing
from thermodb.evaluation.run import findings_now
from thermodb.store.series import Selection


def _verdicts(scope: Scope) -> list[Verdict]:
    catalog, evaluations = scope.engine.catalog, scope.engine.evaluations
    found = [
        one for own in catalog.findings.values() for members, one in own if evaluations.is_current(members)
    ]
    if evaluations.outdated:
        systems = catalog.systems_with(
            Selection(source_ids=None if scope.sources is None else list(scope.sources))
        )
        found += findings_now(
            catalog.store, [members for members in systems if not evaluations.is_current(members)]
        )
    return found


def _by_table(verdicts: list[Verdict]) -> list[Verdict]:
    """A table's ends and edges are judged with the smaller systems, which adds nothing to its fault."""
    merged: dict[Hashable, Verdict] = {}
    for one in sorted(verdicts, key=lambda one: (one.dataset_id, -len(one.positions), one.positions)):
        whole_table = screening_severity(one.check) == "error" and "Either" not in one.evidence
        key = (
            one.dataset_id,
            one.check,
            None if whole_table and one.check != "copied_isotherm" else one.evidence,
        )
        first = merged.setdefault(key, one)
        merged[key] = replace(first, positions=tuple(sorted({*first.positions, *one.positions})))
    return sorted(merged.values(), key=lambda one: (one.dataset_id, one.positions))


def check(scope: Scope) -> Iterator[Finding]:
    verdicts = _by_table([one for one in _verdicts(scope) if not is_from_other_column(one)])
    datasets = scope.engine.catalog.datasets({one.dataset_id for one in verdicts})
    # A pure liquid's values stand again in each of its mixtures' tables, which makes no new finding.
    # Transcribed tables keep a finding each, since an erratum explains the points of one table.
    groups: dict[Hashable, list[Finding]] = defaultdict(list)
    for one in verdicts:
        if (dataset := datasets.get(one.dataset_id)) and scope.includes(dataset.source):
            dataset = dataset.take(np.isin(dataset.positions, one.positions))
            if len(parts := list(parts_of(dataset))) == 1 and len(parts[0].compounds) < len(
                dataset.compounds
            ):
                (dataset,) = parts
            place = dataset.dataset_id if dataset.source.kind != "thermoml" else None
            key = dataset.source.key, dataset.property, dataset.compounds, one.evidence, place
            groups[key].append(Finding(one.check, screening_severity(one.check), one.evidence, dataset))
    for first, *repeats in groups.values():
        tables = listing(str(finding.series and finding.series.table) for finding in repeats)
        again = f" The same stands in table{'s' * (len(repeats) > 1)} {tables}." if repeats else ""
        yield replace(first, message=first.message + again)
