"""The audit: the findings of all checks as a table, each with the erratum that explains it."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import groupby
from typing import TYPE_CHECKING, Any

import numpy as np

from thermodb.checks.flags import flagged_points
from thermodb.checks.observations import Observations
from thermodb.checks.printed import printed_findings
from thermodb.checks.printed.scope import Made, Scope
from thermodb.checks.usable import parts_of
from thermodb.core.arrays import Array, Mask, Parameters, Values
from thermodb.core.findings import COPIED_ISOTHERM, KNOWN_FAULT, Finding, screening_severity
from thermodb.core.records import Compound, Source
from thermodb.core.region import Span
from thermodb.core.state import ATMOSPHERE, State
from thermodb.core.text import listing
from thermodb.engine.engine import Engine
from thermodb.engine.equations import equation_of
from thermodb.engine.precedence import options_for
from thermodb.engine.providers.mlir import is_liquid
from thermodb.engine.providers.theories import for_property
from thermodb.engine.request import Request
from thermodb.engine.sets import T_range, in_range, p_range, required_sets, values_at
from thermodb.evaluation.run import findings_now
from thermodb.models.kinds import TemperatureEquation, TheoryModel
from thermodb.models.model import IncompleteError, Tier
from thermodb.models.registry import FORMS
from thermodb.query.arguments import Sources, find_sources
from thermodb.query.calculate import system_name
from thermodb.store.evaluations import listed_findings
from thermodb.store.series import Selection
from thermodb.store.stored import StoredDataset, StoredErratum, StoredSet

if TYPE_CHECKING:
    from pandas import DataFrame

COLUMNS = (
    *("source", "doi", "check", "severity", "message", "explained", "erratum"),
    *("system", "property", "table", "rows", "T_K"),
)
Row = dict[str, Any]


class _Calculator:
    """The engine, as `checks.printed.scope.Calculator` describes it."""

    def __init__(self, engine: Engine) -> None:
        self._engine = engine

    def equations(self, stored: StoredSet) -> dict[str, Callable[[State], Values]]:
        model, size = FORMS[stored.model], len(stored.compounds)
        equations: dict[str, Callable[[State], Values]] = {}
        gives = model.gives if isinstance(model, TheoryModel) else {}
        for prop in gives.get(size, [stored.property or "density"]):
            with suppress(IncompleteError):
                if for_property(stored, prop):
                    equation = partial(equation_of(self._engine, stored, prop).value, stored.si)
                    # Only a trial shows whether it lacks a molar mass.
                    if isinstance(model, TheoryModel | TemperatureEquation):
                        with np.errstate(all="ignore"):
                            equation(State(T_range(stored)[0], ATMOSPHERE, (1.0 / size,) * size).as_arrays())
                    equations[prop] = equation
        return equations

    def required_values(self, stored: StoredSet) -> Mapping[str, Parameters]:
        with suppress(IncompleteError):
            required = required_sets(self._engine, FORMS[stored.model], stored.compounds, stored)
            return values_at(required, T_range(stored)[0])
        return {}

    def limits(self, stored: StoredSet) -> tuple[Span, Span]:
        return T_range(stored), p_range(stored)

    def in_range(self, stored: StoredSet, state: State) -> Mask:
        return in_range(stored, state)

    def is_liquid(self, compounds: Sequence[Compound], state: State) -> Mask:
        return np.asarray(is_liquid(compounds, state))

    def recalculated(self, points: Observations) -> tuple[Array, Array]:
        (dataset,), (values, u) = points.datasets, np.full((2, len(points)), np.nan)
        paper = frozenset([dataset.source.key])
        request = Request(dataset.property, dataset.compounds, sources=paper, component=dataset.subject)
        surface = options_for(self._engine, request, Tier.DATA)
        if surface and len(points) and np.any(covered := surface.covers(points.state)):
            state = points.state.take(covered)
            with np.errstate(all="ignore"):
                values[covered], u[covered] = surface.value(state), surface.uncertainty(state)
        return values, u

    def measurements(self, prop: str, compounds: Sequence[Compound]) -> list[StoredDataset]:
        return self._engine.series(prop, compounds)

    def remember(self, key: Hashable, make: Callable[[], Made]) -> Made:
        return self._engine.remember(key, make)


def scope_of(engine: Engine, sources: dict[int, Source] | None = None) -> Scope:
    return Scope(engine.catalog, _Calculator(engine), sources)


def screening_findings(engine: Engine, sources: dict[int, Source] | None = None) -> list[Finding]:
    """The stored findings, and for outdated systems those that an evaluation would store.

    They are of all sources, but only the outdated systems of `sources` are evaluated.
    """
    catalog, evaluations = engine.catalog, engine.evaluations
    findings = [
        finding
        for of_dataset in catalog.findings.values()
        for members, finding in of_dataset
        if evaluations.is_current(members)
    ]
    if evaluations.outdated:
        systems = catalog.systems_with(Selection(source_ids=None if sources is None else list(sources)))
        outdated = [members for members in systems if not evaluations.is_current(members)]
        findings += findings_now(catalog.store, evaluations, outdated)
    return _merged(finding for finding in findings if not finding.inherited)


def _merged(findings: Iterable[Finding]) -> list[Finding]:
    """One finding a fault. The smaller systems screen a table's ends and edges, and so report it again."""
    merged: dict[Hashable, Finding] = {}
    for finding in sorted(findings, key=lambda f: (f.dataset_id, -len(f.positions), f.positions)):
        certain = finding.severity == "error" and not finding.disputed
        of_whole_table = certain and finding.check != COPIED_ISOTHERM
        key = finding.dataset_id, finding.check, None if of_whole_table else finding.evidence
        first = merged.setdefault(key, finding)
        merged[key] = replace(first, positions=tuple(sorted({*first.positions, *finding.positions})))
    return sorted(merged.values(), key=lambda finding: (finding.dataset_id, finding.positions))


def _explanation(finding: Finding, errata: Sequence[StoredErratum]) -> str | None:
    """The summary of the erratum that accounts for it."""
    if finding.check == KNOWN_FAULT:
        return finding.evidence
    # A corrected value is checked again, so a correction explains no finding.
    doubts = [erratum for erratum in errata if erratum.action != "corrected"]
    on_set = next((erratum.summary for erratum in doubts if finding.set_id in erratum.set_ids), None)
    if not finding.positions:
        return on_set
    doubted = {point for erratum in doubts for point in erratum.points}
    for points in (finding.points, *finding.related):
        if doubted.issuperset(points):
            return next(erratum.summary for erratum in doubts if not set(points).isdisjoint(erratum.points))
    return on_set if finding.severity == "warning" else None  # a point just off a set that has a known fault


def _row(finding: Finding, subject: StoredDataset | StoredSet, errata: Sequence[StoredErratum]) -> Row:
    """`subject` are the points in question, or the set."""
    if isinstance(subject, StoredSet):
        table, rows = "refit" if subject.refit else subject.table, [subject.row] if subject.row else []
        temperatures = [subject.T_min, subject.T_max]
    else:
        table, rows, temperatures = subject.table, subject.rows.tolist(), subject.T_K.tolist()
    erratum = _explanation(finding, errata)
    return {
        "source": subject.source.key,
        "doi": subject.source.doi,
        "check": finding.check,
        "severity": "error" if finding.severity == "error" else "warning",
        "message": finding.evidence,
        "explained": erratum is not None,
        "erratum": erratum,
        "system": system_name(finding.compounds or subject.compounds),
        "property": subject.property,
        "table": table,
        "rows": _ranges(rows) or None,
        "T_K": temperatures[0] if len(set(temperatures)) == 1 else np.nan,
    }


def _ranges(rows: Sequence[int]) -> str:
    """Row numbers as `3, 7-9`."""
    runs = [
        [row for _, row in run] for _, run in groupby(enumerate(sorted(set(rows))), lambda n: n[1] - n[0])
    ]
    return ", ".join(f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)


def _printed_rows(scope: Scope, errata: Mapping[str, Sequence[StoredErratum]]) -> Iterator[Row]:
    findings = printed_findings(scope)
    sets: dict[int | None, StoredSet] = {stored.id: stored for stored in scope.sets}
    datasets = scope.catalog.datasets({finding.dataset_id for finding in findings if finding.positions})
    for finding in findings:
        subject = (
            flagged_points(datasets[finding.dataset_id], finding)
            if finding.positions
            else sets[finding.set_id]
        )
        yield _row(finding, subject, errata[subject.source.key])


def _screening_rows(
    scope: Scope, findings: Sequence[Finding], errata: Mapping[str, Sequence[StoredErratum]]
) -> Iterator[Row]:
    datasets = scope.catalog.datasets({finding.dataset_id for finding in findings})
    repeats: dict[Hashable, list[tuple[Finding, StoredDataset]]] = defaultdict(list)
    for finding in findings:
        if (dataset := datasets.get(finding.dataset_id)) and scope.includes(dataset.source):
            points = flagged_points(dataset, finding)
            if len(parts := list(parts_of(points))) == 1 and len(parts[0].compounds) < len(points.compounds):
                (points,) = parts
            # ThermoML repeats a pure liquid's values in each of its mixtures' tables, which is one fault.
            # Transcribed tables keep a finding each, since an erratum explains the points of one table.
            table = None if points.source.kind == "thermoml" else points.dataset_id
            key = points.source.key, points.property, points.compounds, finding.evidence, table
            repeats[key].append((finding, points))
    for (finding, points), *others in repeats.values():
        row = _row(finding, points, errata[points.source.key])
        if others:
            tables = listing(str(other.table) for _, other in others)
            row["message"] += f" The same stands in {'tables' if len(others) > 1 else 'table'} {tables}."
        yield row


def _listed_rows(engine: Engine, source_id: int, paper: Source) -> Iterator[Row]:
    """What was found in a paper whose points are not stored."""
    for listed in engine.catalog.read(listed_findings, source_id):
        check, explained = listed.check_name, listed.check_name == KNOWN_FAULT
        yield (
            {"source": paper.key, "doi": paper.doi, "check": check, "property": listed.property}
            | {"severity": screening_severity(check), "message": listed.evidence}
            | {"explained": explained, "erratum": listed.evidence if explained else None}
            | {"system": listed.compounds, "table": listed.table_label}
            | {"rows": listed.table_rows, "T_K": np.nan}
        )


def audit(engine: Engine, source: Sources | None) -> "DataFrame":
    import pandas as pd

    errata = defaultdict(list)
    for erratum in engine.catalog.errata:
        errata[erratum.source.key].append(erratum)
    sources = find_sources(engine.catalog, source)
    scope = scope_of(engine, sources)
    listed = {i: paper for i, paper in (sources or {}).items() if not paper.stored}
    rows = [row for i, paper in listed.items() for row in _listed_rows(engine, i, paper)]
    rows += _printed_rows(scope, errata)
    rows += _screening_rows(scope, screening_findings(engine, sources), errata)
    rows.sort(key=lambda row: (row["explained"], row["source"]))
    return pd.DataFrame(rows, columns=list(COLUMNS)).astype({"explained": bool, "T_K": float})
