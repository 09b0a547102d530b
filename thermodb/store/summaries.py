"""Counts, ranges and pages of what is stored or listed, for callers that must not read all the points."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from typing import Any, NamedTuple

from thermodb.core.phases import phase_named
from thermodb.core.records import Compound
from thermodb.store.owners import Owners
from thermodb.store.series import POINTS, Range, Selection, filters_of, read_points, value_axis
from thermodb.store.sql import Sql, all_of
from thermodb.store.stored import Members, StoredDataset, members_of, system_key

_ENDS = ", ".join(f"{end}(t.{column})" for column in ("t_k", "p_mpa", "value") for end in ("min", "max"))
_OWNERS = "JOIN properties y ON y.id = d.property_id JOIN systems m ON m.id = d.system_id"


class Coverage(NamedTuple):
    """The selected points of one property."""

    points: int = 0
    sources: int = 0
    T_range: tuple[float | None, float | None] = (None, None)
    p_range: tuple[float | None, float | None] = (None, None)


class Holding(NamedTuple):
    """The points of one property of one system in one source."""

    compounds: tuple[Compound, ...]
    property: str
    source: str
    points: int


class Extent(NamedTuple):
    """All the tables of one source for one property of one system, without quoted and rejected values."""

    source_id: int
    compound_ids: Members
    property: str
    points: int
    T_K: Range | None
    p_MPa: Range | None
    phase: str | None
    stored: bool
    equilibrium: bool = False  # whether stored points have a second phase


def count_points(sql: Sql, selection: Selection) -> int:
    filters = filters_of(sql, selection)
    return int(sql.value(f"SELECT count(*) FROM {POINTS} WHERE {filters.where}", **filters.values))


def read_page(sql: Sql, selection: Selection, offset: int, limit: int) -> list[StoredDataset]:
    """A run of the points, in the order of `read_series`."""
    filters = filters_of(sql, selection)
    query = f"SELECT d.id, t.position FROM {POINTS} WHERE {filters.where} ORDER BY 1, 2"
    if not (
        keys := sql.tuples(
            f"{query} LIMIT :limit OFFSET :offset", **filters.values, limit=limit, offset=offset
        )
    ):
        return []
    page = filters.of_datasets({dataset_id for dataset_id, _ in keys})
    page.on_datasets.append(f"(t.dataset_id, t.position) BETWEEN {keys[0]} AND {keys[-1]}")
    return read_points(Owners(), sql, page, selection.compounds)


def _ranges(name: str, unit: str, ends: Sequence[Any]) -> tuple[Any, Any]:
    """In K and MPa, from the columns of `_ENDS`. The value itself may be the temperature or the pressure."""
    axis, T, p, values = value_axis(name, unit), ends[:2], ends[2:4], ends[4:]
    return tuple(values if axis == "T" else T), tuple([kPa / 1e3 for kPa in values] if axis == "p" else p)


def coverage(sql: Sql, selection: Selection) -> dict[str, Coverage]:
    """By property."""
    filters = filters_of(sql, selection)
    rows = sql.tuples(
        f"SELECT y.name, y.unit, count(*), count(DISTINCT d.source_id), {_ENDS} FROM {POINTS} "
        f"JOIN properties y ON y.id = d.property_id WHERE {filters.where} GROUP BY y.name, y.unit",
        **filters.values,
    )
    return {
        name: Coverage(count, papers, *_ranges(name, unit, ends)) for name, unit, count, papers, *ends in rows
    }


def source_keys(sql: Sql, selection: Selection) -> set[str]:
    """The sources that print the selected points, and those that they are quoted from."""
    filters = filters_of(sql, selection)
    owners = " UNION ".join(
        f"SELECT d.{column} FROM {POINTS} WHERE {filters.where}" for column in ("source_id", "quoted_from_id")
    )
    return set(sql.column(f"SELECT key FROM sources WHERE id IN ({owners})", **filters.values))


def points_with_errata(sql: Sql, selection: Selection) -> set[tuple[int, int]]:
    """The dataset id and position of each selected point that an erratum touches."""
    filters = filters_of(sql, selection)
    query = (
        f"SELECT d.id, t.position FROM {POINTS} "
        f"JOIN erratum_points e ON e.dataset_id = d.id AND e.position = t.position WHERE {filters.where}"
    )
    return set(sql.tuples(query, **filters.values))


def system_sizes(sql: Sql, *, stored: bool) -> dict[Members, int]:
    """Each system's number of stored points, or of those that the library lists."""
    rows = sql.tuples(
        f"SELECT m.key, sum(d.point_count) FROM {'datasets' if stored else 'listed_datasets'} d "
        "JOIN systems m ON m.id = d.system_id GROUP BY m.id, m.key"
    )
    return {members_of(key): int(size) for key, size in rows}


def point_counts(sql: Sql) -> dict[int, int]:
    """By source id."""
    rows = sql.tuples("SELECT source_id, sum(point_count) FROM datasets GROUP BY source_id")
    return {source_id: int(count) for source_id, count in rows}


def _containing(compound_ids: Iterable[int]) -> list[str]:
    return [
        f"d.system_id IN (SELECT system_id FROM system_components WHERE compound_id = {i:d})"
        for i in compound_ids
    ]


def holdings(owners: Owners, sql: Sql, compounds: Sequence[Compound]) -> list[Holding]:
    rows = sql.tuples(
        "SELECT d.system_id, y.name, o.key, sum(d.point_count) FROM datasets d "
        "JOIN properties y ON y.id = d.property_id JOIN sources o ON o.id = d.source_id "
        f"WHERE {all_of(_containing(compound.id for compound in compounds))} "
        "GROUP BY d.system_id, y.name, o.key"
    )
    owners.load_systems(sql, [row[0] for row in rows])
    held = sorted((owners.systems[system_id], name, key, count) for system_id, name, key, count in rows)
    return [
        Holding(tuple(owners.compounds[i] for i in members), name, key, int(count))
        for members, name, key, count in held
    ]


def extents(
    sql: Sql,
    property: str | None = None,
    containing: Sequence[int] = (),
    exactly: bool = False,
    source_ids: Collection[int] | None = None,
) -> list[Extent]:
    """Of the systems with the compounds `containing`, and with `exactly`, no others.

    The stored ones come first, and then what the library lists of papers that are not stored.
    """
    conditions = ["m.key = :key"] if exactly else _containing(containing)
    if property is not None:
        conditions.append("y.name = :property")
    if source_ids is not None:
        conditions.append("d.source_id IN :sources")
    values = {"key": system_key(containing), "property": property, "sources": source_ids}
    tables = defaultdict(list)
    for source_id, key, name, unit, phase, other_phases, count, *ends in sql.tuples(
        f"SELECT d.source_id, m.key, y.name, y.unit, d.phase, d.other_phases, count(*), {_ENDS} "
        f"FROM {POINTS} {_OWNERS} WHERE {all_of(conditions)} AND d.quoted_from_id IS NULL "
        "AND d.origin <> 'quoted' AND t.status <> 'rejected' "
        "GROUP BY d.id, m.key, y.name, y.unit ORDER BY d.id",
        **values,
    ):
        tables[source_id, members_of(key), name].append(
            (count, *_ranges(name, unit, ends), phase, other_phases)
        )
    stored = []
    for owner, columns in tables.items():
        counts, T, p, phases, other_phases = zip(*columns, strict=True)
        phase = ", ".join(sorted({phase_named(phase).short_name for phase in phases if phase})) or None
        stored.append(Extent(*owner, sum(counts), _span(*T), _span(*p), phase, True, any(other_phases)))
    listed = sql.tuples(
        "SELECT d.source_id, m.key, y.name, d.point_count, d.phase, "
        "d.t_min_k, d.t_max_k, d.p_min_mpa, d.p_max_mpa "
        f"FROM listed_datasets d {_OWNERS} JOIN sources o ON o.id = d.source_id "
        f"WHERE {all_of(conditions)} AND NOT o.stored ORDER BY d.id",
        **values,
    )
    return stored + [
        Extent(source_id, members_of(key), name, count, _span(ends[:2]), _span(ends[2:]), phase, False)
        for source_id, key, name, count, phase, *ends in listed
    ]


def _span(*ranges: Sequence[float | None]) -> Range | None:
    ends = [end for pair in ranges for end in pair if end is not None]
    return (min(ends), max(ends)) if ends else None


def samples(sql: Sql, source_ids: Sequence[int] | None, compound: Compound | None) -> list[dict[str, Any]]:
    conditions = [] if source_ids is None else ["s.source_id IN :sources"]
    if compound is not None:
        conditions.append(f"s.compound_id = {compound.id:d}")
    rows = sql.rows(
        "SELECT o.key AS source, c.name AS compound, s.purity, s.purity_basis, s.supplier, "
        "s.purification, s.note "
        "FROM samples s JOIN sources o ON o.id = s.source_id JOIN compounds c ON c.id = s.compound_id "
        f"WHERE {all_of(conditions)} ORDER BY s.id",
        sources=source_ids,
    )
    return [row._asdict() for row in rows]
