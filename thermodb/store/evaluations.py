"""What evaluations have stored, and which systems wait for one.

A write only notes that a system is outdated. Its old sets and findings stay until they are replaced, and
whoever reads them asks `outdated` first.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from thermodb.core.findings import Finding, flag
from thermodb.store.sql import Sql, all_of, chunks
from thermodb.store.stored import Grade, Members, StoredDataset, members_of, system_key

_OUTDATED = "SELECT m.key, o.stamp FROM systems m JOIN outdated_systems o ON o.system_id = m.id"


def outdate(sql: Sql, system_ids: Iterable[int]) -> None:
    """The stamp tells an evaluation that is under way that its result is already old."""
    if ids := set(system_ids):
        sql.run("DELETE FROM outdated_systems WHERE system_id IN :ids", ids=ids)
        sql.run(
            "INSERT INTO outdated_systems (system_id, stamp) "
            "SELECT id, (SELECT revision FROM thermodb) FROM systems WHERE id IN :ids",
            ids=ids,
        )


def has_method(sql: Sql, method: str) -> bool:
    return bool(sql.value("SELECT evaluation FROM thermodb") == method)


def adopt_method(sql: Sql, method: str) -> None:
    """What another method of evaluation has stored is outdated."""
    if not has_method(sql, method):
        outdate(sql, systems_with(sql).values())
        sql.run("UPDATE thermodb SET evaluation = :method", method=method)


def outdated(sql: Sql, method: str) -> dict[Members, int]:
    """Each outdated system with its stamp."""
    if not has_method(sql, method):
        return dict.fromkeys(systems_with(sql), 0)
    return {members_of(key): stamp for key, stamp in sql.tuples(_OUTDATED)}


def stamps(sql: Sql, systems: Sequence[Members]) -> dict[Members, int]:
    rows = sql.tuples(f"{_OUTDATED} WHERE m.key IN :keys", keys=[*map(system_key, systems)])
    return {members_of(key): stamp for key, stamp in rows}


def system_ids(sql: Sql, systems: Iterable[Members]) -> dict[Members, int]:
    return {
        members_of(key): system_id
        for keys in chunks([*map(system_key, systems)])
        for key, system_id in sql.tuples("SELECT key, id FROM systems WHERE key IN :keys", keys=keys)
    }


def datasets_by_system(sql: Sql, ids: Collection[int]) -> dict[int, list[int]]:
    """The datasets with points of each system: its own, and those of larger systems."""
    rows = sql.grouped(
        "SELECT system_id, id FROM datasets WHERE system_id IN :ids "
        "UNION SELECT subsystem_id, dataset_id FROM points WHERE subsystem_id IN :ids ORDER BY 1, 2",
        ids=ids,
    )
    return {system_id: [dataset_id for (dataset_id,) in datasets] for system_id, datasets in rows.items()}


def systems_with(
    sql: Sql, *, source_ids: Sequence[int] | None = None, properties: Collection[str] | None = None
) -> dict[Members, int]:
    """The systems with points of these sources and properties, as ends of larger systems too."""
    conditions = []
    if source_ids is not None:
        conditions.append("d.source_id IN :sources OR d.quoted_from_id IN :sources")
    if properties is not None:
        conditions.append("d.property_id IN (SELECT id FROM properties WHERE name IN :properties)")
    rows = sql.tuples(
        "SELECT key, id FROM systems WHERE id IN ("
        f"SELECT d.system_id FROM datasets d WHERE {all_of(conditions)} "
        "UNION SELECT t.subsystem_id FROM points t JOIN datasets d ON d.id = t.dataset_id "
        f"WHERE t.subsystem_id IS NOT NULL AND {all_of(conditions)})",
        sources=source_ids,
        properties=properties,
    )
    return {members_of(key): system_id for key, system_id in rows}


def outdate_mixtures(sql: Sql, moved: Mapping[Members, Collection[str] | None]) -> None:
    """The larger systems with points of the properties that have moved in each system; with None, of any."""
    containing = "SELECT system_id FROM system_components WHERE compound_id IN :compounds"
    rows = sql.tuples(
        "SELECT m.id, m.key, y.name FROM systems m JOIN ("
        f"SELECT system_id, property_id FROM datasets WHERE system_id IN ({containing}) "
        "UNION SELECT t.subsystem_id, d.property_id FROM points t JOIN datasets d ON d.id = t.dataset_id "
        f"WHERE t.subsystem_id IN ({containing})) h ON h.system_id = m.id "
        "JOIN properties y ON y.id = h.property_id "
        "WHERE m.id NOT IN (SELECT system_id FROM outdated_systems)",
        compounds={members[-1] for members in moved},
    )

    def rests_on_moved(members: Members, name: str) -> bool:
        parts = (part for size in range(1, len(members)) for part in combinations(members, size))
        return any((names := moved.get(part, ())) is None or name in names for part in parts)

    outdate(sql, (system_id for system_id, key, name in rows if rests_on_moved(members_of(key), name)))


def clear(sql: Sql, ids: Collection[int]) -> None:
    """Delete what evaluations of these systems have stored, and count them as current."""
    sql.run("DELETE FROM parameter_sets WHERE system_id IN :ids AND origin = 'evaluated'", ids=ids)
    for table in ("verdicts", "grades", "outdated_systems"):
        sql.run(f"DELETE FROM {table} WHERE system_id IN :ids", ids=ids)


def read_findings(sql: Sql) -> dict[int, list[tuple[Members, Finding]]]:
    """By dataset, each with the system whose evaluation gave it."""
    positions = sql.grouped("SELECT verdict_id, position FROM verdict_points")
    findings = defaultdict(list)
    for row in sql.rows(
        "SELECT v.*, m.key FROM verdicts v JOIN systems m ON m.id = v.system_id ORDER BY v.id"
    ):
        finding = _finding(row, row.dataset_id, (position for (position,) in positions[row.id]))
        findings[row.dataset_id].append((members_of(row.key), finding))
    return dict(findings)


def read_grades(sql: Sql, members: Members) -> list[Grade]:
    query = (
        "SELECT dataset_id, position, value, evidence FROM grades g JOIN systems m ON m.id = g.system_id "
        "WHERE m.key = :key"
    )
    return [Grade(*row) for row in sql.tuples(query, key=system_key(members))]


class ListedFinding(NamedTuple):
    """One that the library has for a table of an archive's file, whose points need not be stored."""

    source: str
    compounds: str
    table_label: str | None
    property: str
    phase: str | None
    subject: str | None
    table_rows: str  # such as "3, 7-9"
    check_name: str
    evidence: str
    inherited: bool
    disputed: bool

    def on(self, dataset: StoredDataset) -> Finding | None:
        """The finding on the stored points, if this is its table."""
        if (self.source, *self[2:6]) != (dataset.source.key, *column_of(dataset)):
            return None
        spans = [[int(end) for end in span.split("-")] for span in self.table_rows.split(", ")]
        flagged = np.any([(span[0] <= dataset.rows) & (dataset.rows <= span[-1]) for span in spans], axis=0)
        return (
            _finding(self, dataset.dataset_id, dataset.positions[flagged].tolist()) if flagged.any() else None
        )


def column_of(dataset: StoredDataset) -> tuple[str | None, ...]:
    """What tells a dataset from the others of its file."""
    subject = (dataset.subject.inchikey or dataset.subject.formula) if dataset.subject else None
    return dataset.table, dataset.property, dataset.phase, subject


def _finding(row: ListedFinding, dataset_id: int, positions: Iterable[int]) -> Finding:
    marks = {"inherited": bool(row.inherited), "disputed": bool(row.disputed)}
    return flag(row.check_name, dataset_id, positions, row.evidence, **marks)


def listed_findings(sql: Sql, of: Members | int) -> list[ListedFinding]:
    """Those of one system's evaluation, or in the source with this id."""
    rows = sql.tuples(
        "SELECT o.key, f.compounds, f.table_label, y.name, f.phase, f.subject, f.table_rows, f.check_name, "
        "f.evidence, f.inherited, f.disputed FROM listed_findings f JOIN sources o ON o.id = f.source_id "
        "JOIN properties y ON y.id = f.property_id JOIN systems m ON m.id = f.system_id "
        f"WHERE {'o.id' if isinstance(of, int) else 'm.key'} = :of ORDER BY f.id",
        of=of if isinstance(of, int) else system_key(of),
    )
    return [*map(ListedFinding._make, rows)]


def listed_works(sql: Sql, members: Members) -> set[str]:
    """The papers that the library lists for a system."""
    query = (
        "SELECT o.work FROM listed_datasets d JOIN systems m ON m.id = d.system_id "
        "JOIN sources o ON o.id = d.source_id WHERE m.key = :key"
    )
    return set(sql.column(query, key=system_key(members)))
