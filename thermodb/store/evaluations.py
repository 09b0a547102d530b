"""What evaluations have stored, and which systems wait for one.

A write only notes that a system is outdated. Its old sets and verdicts stay until they are replaced, and
whoever reads them asks `outdated` first.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import combinations

from sqlalchemy import ColumnElement, Connection, delete, literal, select, union, update

from thermodb.core.findings import Finding, flag
from thermodb.store import schema
from thermodb.store.bulk import Batch, chunks
from thermodb.store.connection import Store
from thermodb.store.schema import datasets, outdated_systems, points, systems, verdict_points, verdicts
from thermodb.store.stored import Grade, Members, members_of, system_key

_STAMP = select(schema.state.c.revision).scalar_subquery()


def outdate(connection: Connection, system_ids: Iterable[int]) -> None:
    """The stamp tells an evaluation that is under way that its result is already old."""
    for some in chunks(sorted(set(system_ids))):
        connection.execute(delete(outdated_systems).where(outdated_systems.c.system_id.in_(some)))
        named = select(systems.c.id, _STAMP).where(systems.c.id.in_(some))
        connection.execute(outdated_systems.insert().from_select(["system_id", "stamp"], named))


def has_method(connection: Connection, method: str) -> bool:
    return bool(connection.scalar(select(schema.state.c.evaluation)) == method)


def adopt_method(connection: Connection, method: str) -> None:
    """What another method of evaluation has stored is outdated."""
    if not has_method(connection, method):
        outdate(connection, connection.scalars(select(systems.c.id)))
        connection.execute(update(schema.state).values(evaluation=method))


def outdated(connection: Connection, method: str) -> dict[Members, int]:
    """Each outdated system with its stamp."""
    if has_method(connection, method):
        query = select(systems.c.key, outdated_systems.c.stamp).join(outdated_systems)
    else:
        query = select(systems.c.key, literal(0))
    return {members_of(key): stamp for key, stamp in connection.execute(query)}


def stamps(connection: Connection, wanted: Sequence[Members]) -> dict[Members, int]:
    query = select(systems.c.key, outdated_systems.c.stamp).join(outdated_systems)
    found = connection.execute(query.where(systems.c.key.in_([*map(system_key, wanted)])))
    return {members_of(key): stamp for key, stamp in found}


def system_ids(connection: Connection, wanted: Iterable[Members]) -> dict[Members, int]:
    query = select(systems.c.key, systems.c.id)
    found = (
        connection.execute(query.where(systems.c.key.in_(some)))
        for some in chunks([*map(system_key, wanted)])
    )
    return {members_of(key): system_id for rows in found for key, system_id in rows}


def datasets_by_system(connection: Connection, ids: Sequence[int]) -> dict[int, list[int]]:
    """The datasets with points of each system: its own, and those of larger systems."""
    found = defaultdict(list)
    for some in chunks(ids):
        own = select(datasets.c.system_id, datasets.c.id).where(datasets.c.system_id.in_(some))
        ends = select(points.c.subsystem_id, points.c.dataset_id).where(points.c.subsystem_id.in_(some))
        for system_id, dataset_id in sorted(map(tuple, connection.execute(union(own, ends)))):
            found[system_id].append(dataset_id)
    return found


def systems_with(
    connection: Connection,
    *,
    source_ids: Sequence[int] | None = None,
    properties: Collection[str] | None = None,
) -> dict[Members, int]:
    """The systems with points of these sources and properties, as ends of larger systems too."""
    wanted: list[ColumnElement[bool]] = []
    if source_ids is not None:
        wanted.append(datasets.c.source_id.in_(source_ids) | datasets.c.quoted_from_id.in_(source_ids))
    if properties is not None:
        named = select(schema.properties.c.id).where(schema.properties.c.name.in_(properties))
        wanted.append(datasets.c.property_id.in_(named))
    own = select(datasets.c.system_id).where(*wanted)
    ends = select(points.c.subsystem_id).join(datasets).where(points.c.subsystem_id.is_not(None), *wanted)
    query = select(systems.c.key, systems.c.id).where(systems.c.id.in_(union(own, ends)))
    return {members_of(key): system_id for key, system_id in connection.execute(query)}


def outdate_mixtures(connection: Connection, moved: Mapping[Members, Collection[str] | None]) -> None:
    """The larger systems with points of the properties that have moved in each system; with None, of any."""
    components, current = (
        schema.system_components.c,
        systems.c.id.not_in(select(outdated_systems.c.system_id)),
    )
    found: dict[int, list[Collection[str] | None]] = defaultdict(list)
    for some in chunks(sorted({members[-1] for members in moved})):
        query = select(systems.c.key, systems.c.id).join(schema.system_components)
        for key, system_id in set(
            map(tuple, connection.execute(query.where(components.compound_id.in_(some), current)))
        ):
            members = members_of(key)
            parts = (part for size in range(1, len(members)) for part in combinations(members, size))
            found[system_id] += [moved[part] for part in parts if part in moved]
    held = _properties_by_system(connection, [system_id for system_id, changes in found.items() if changes])
    touched = (
        i for i, names in held.items() if any(one is None or names.intersection(one) for one in found[i])
    )
    outdate(connection, touched)


def _properties_by_system(connection: Connection, ids: Sequence[int]) -> dict[int, set[str]]:
    name, found = schema.properties.c.name, defaultdict(set)
    for some in chunks(ids):
        own = select(datasets.c.system_id, name).join(schema.properties).where(datasets.c.system_id.in_(some))
        ends = select(points.c.subsystem_id, name).select_from(points.join(datasets).join(schema.properties))
        for system_id, held in connection.execute(union(own, ends.where(points.c.subsystem_id.in_(some)))):
            found[system_id].add(held)
    return found


def read_findings(connection: Connection) -> dict[int, list[tuple[Members, Finding]]]:
    """By dataset, each with the system whose evaluation gave it."""
    positions = defaultdict(list)
    for verdict_id, position in connection.execute(select(verdict_points)).all():
        positions[verdict_id].append(position)
    found = defaultdict(list)
    for row in connection.execute(select(verdicts, systems.c.key).join(systems).order_by(verdicts.c.id)):
        one = flag(row.check_name, row.dataset_id, positions[row.id], row.evidence)
        found[row.dataset_id].append((members_of(row.key), one))
    return dict(found)


def read_grades(store: Store, members: Members) -> list[Grade]:
    query = select(schema.grades).join(systems).where(systems.c.key == system_key(members))
    with store.read() as connection:
        return [Grade(*row[1:]) for row in connection.execute(query)]


def clear(connection: Connection, ids: Sequence[int]) -> None:
    """Delete what evaluations of these systems have stored, and count them as current."""
    sets = schema.parameter_sets
    for some in chunks(ids):
        connection.execute(delete(sets).where(sets.c.system_id.in_(some), sets.c.origin == "evaluated"))
        for table in (verdicts, schema.grades, outdated_systems):
            connection.execute(delete(table).where(table.c.system_id.in_(some)))


def add_findings(batch: Batch, system_id: int, found: Iterable[Finding]) -> None:
    for one in found:
        verdict_id = batch.add(
            verdicts,
            dataset_id=one.dataset_id,
            evidence=one.evidence,
            system_id=system_id,
            check_name=one.check,
        )
        batch.extend(verdict_points, [(verdict_id, position) for position in one.positions])
