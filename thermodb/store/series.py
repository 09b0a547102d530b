"""Reading points."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from thermodb.core.records import Compound
from thermodb.store.owners import Owners
from thermodb.store.sql import Sql, all_of, chunks
from thermodb.store.stored import StoredCondition, StoredDataset, system_key

Range = tuple[float, float]

POINTS = "points t JOIN datasets d ON d.id = t.dataset_id"
_POINT_COLUMNS = (
    "t.dataset_id, position, table_row, t_k, p_mpa, x_1, x_2, x_3, value, uncertainty, status, t.note"
)
_HEADS = """
    SELECT d.*, y.name, y.unit FROM datasets d JOIN properties y ON y.id = d.property_id
    WHERE d.id IN :ids ORDER BY d.id"""


@dataclass(frozen=True)
class Selection:
    """Which points to read. `compounds` also finds larger systems' points without the other components."""

    properties: Sequence[str] | None = None
    compounds: Sequence[Compound] | None = None
    source_ids: Sequence[int] | None = None
    T_K: Range | None = None
    p_MPa: Range | None = None
    liquid_only: bool = False
    include_rejected: bool = False


class Filters(NamedTuple):
    """Conditions on the datasets `d` and on their points `t`, with the values that they name."""

    on_datasets: list[str]
    on_points: list[str]
    values: dict[str, Any]

    @property
    def where(self) -> str:
        return all_of([*self.on_datasets, *self.on_points])

    def of_datasets(self, ids: Collection[int]) -> "Filters":
        return Filters(["d.id IN :ids"], self.on_points, self.values | {"ids": ids})


def read_series(owners: Owners, sql: Sql, selection: Selection) -> Iterator[StoredDataset]:
    filters = filters_of(sql, selection)
    if selection.compounds is not None:  # one system's points are few enough to read at once
        yield from read_points(owners, sql, filters, selection.compounds)
        return
    query = f"SELECT d.id FROM datasets d WHERE {all_of(filters.on_datasets)} ORDER BY d.id"
    for ids in chunks(sql.column(query, **filters.values)):
        yield from read_points(owners, sql, filters.of_datasets(ids))


def read_datasets(owners: Owners, sql: Sql, ids: Collection[int]) -> dict[int, StoredDataset]:
    """Whole, with their rejected points."""
    parts = (read_points(owners, sql, Filters([], [], {}).of_datasets(some)) for some in chunks(sorted(ids)))
    return {dataset.dataset_id: dataset for part in parts for dataset in part}


def read_points(
    owners: Owners, sql: Sql, filters: Filters, order: Sequence[Compound] | None = None
) -> list[StoredDataset]:
    query = f"SELECT {_POINT_COLUMNS} FROM {POINTS} WHERE {filters.where} ORDER BY d.id, t.position"
    points = sql.tuples(query, **filters.values)
    if not points:
        return []
    columns = list(zip(*points, strict=True))
    dataset_ids, positions, rows = np.array(columns[:3], dtype=np.int64)
    numbers = np.array(columns[3:10], dtype=np.float64)
    statuses, notes = np.array(columns[10:], dtype=object)
    ids, starts = np.unique(dataset_ids, return_index=True)
    heads = sql.rows(_HEADS, ids=ids.tolist())
    owners.load(sql, heads)
    conditions, varying = _read_conditions(owners, sql, ids.tolist())
    owners.load_compounds(sql, [head.subject_id for head in heads])
    result = []
    for head, part in zip(heads, map(slice, starts, [*starts[1:], None]), strict=True):
        system = owners.as_printed(head)
        compounds = tuple(order or system)
        T, p, *_, values, uncertainties = numbers[:, part]
        x = numbers[[2 + owners.systems[head.system_id].index(c.id) for c in compounds], part].T
        stored_conditions = []
        for condition in conditions.get(head.id, ()):
            column = np.full(head.point_count, np.nan if condition.constant is None else condition.constant)
            if condition.constant is None and (pairs := varying.get((head.id, condition.number))):
                column[pairs[0]] = pairs[1]
            compound = owners.compounds.get(condition.compound_id)
            stored_conditions.append(
                StoredCondition(
                    condition.name, condition.unit, column[positions[part]], compound, condition.phase
                )
            )
        result.append(
            StoredDataset(
                dataset_id=head.id,
                source=owners.sources[head.source_id],
                property=head.name,
                unit=head.unit,
                compounds=compounds,
                system=system,
                table=head.table_label,
                origin=head.origin,
                quoted_from=owners.sources.get(head.quoted_from_id),
                subject=owners.compounds.get(head.subject_id),
                phase=head.phase,
                other_phases=head.other_phases,
                liquid=bool(head.liquid),
                method=head.method,
                reference_state=head.reference_state,
                note=head.note,
                u_T=head.u_t_k,
                u_p=head.u_p_mpa,
                u_x=head.u_x,
                positions=positions[part],
                rows=rows[part],
                T_K=T,
                p_MPa=p,
                x=x,
                values=values,
                uncertainties=uncertainties,
                statuses=statuses[part],
                notes=notes[part],
                conditions=tuple(stored_conditions),
            )
        )
    return result


def _read_conditions(
    owners: Owners, sql: Sql, ids: Sequence[int]
) -> tuple[dict[int, list[Any]], dict[tuple[int, int], tuple[list[int], list[float]]]]:
    """Each dataset's conditions, and the positions and values of those that vary."""
    conditions: dict[int, list[Any]] = {}
    for row in sql.rows("SELECT * FROM conditions WHERE dataset_id IN :ids ORDER BY number", ids=ids):
        conditions.setdefault(row.dataset_id, []).append(row)
    owners.load_compounds(sql, [row.compound_id for rows in conditions.values() for row in rows])
    varying: dict[tuple[int, int], tuple[list[int], list[float]]] = {}
    if ids := [i for i, rows in conditions.items() if any(row.constant is None for row in rows)]:
        query = "SELECT dataset_id, number, position, value FROM condition_values WHERE dataset_id IN :ids"
        for dataset_id, number, position, value in sql.tuples(query, ids=ids):
            positions, values = varying.setdefault((dataset_id, number), ([], []))
            positions.append(position)
            values.append(value)
    return conditions, varying


def value_axis(property: str, unit: str) -> str | None:
    """For a property whose value is the temperature or the pressure of the state, "T" or "p"."""
    if unit == "K" and property.endswith("_temperature"):
        return "T"
    if unit == "kPa" and property.endswith("_pressure") and not property.startswith(("partial", "osmotic")):
        return "p"
    return None


def filters_of(sql: Sql, selection: Selection) -> Filters:
    on_datasets, on_points, values = filters = Filters([], [], {})
    if selection.compounds is not None:
        key = system_key(compound.id for compound in selection.compounds)
        values["system"] = sql.value("SELECT id FROM systems WHERE key = :key", key=key) or 0
        on_datasets.append(
            "d.id IN (SELECT id FROM datasets WHERE system_id = :system "
            "UNION SELECT dataset_id FROM points WHERE subsystem_id = :system)"
        )
        on_points.append("d.system_id = :system OR t.subsystem_id = :system")
    if selection.properties is not None:
        values["properties"] = selection.properties
        # Beside a system, the property's index would be the slower one; adding 0 keeps planners off it.
        column = "d.property_id + 0" if on_datasets else "d.property_id"
        on_datasets.append(f"{column} IN (SELECT id FROM properties WHERE name IN :properties)")
    if selection.source_ids is not None:
        values["sources"] = selection.source_ids
        on_datasets.append("d.source_id IN :sources OR d.quoted_from_id IN :sources")
    if selection.liquid_only:
        on_datasets.append("d.liquid")
    # A temperature or pressure is a condition of a point, or else its value, in K or kPa.
    for axis, column, factor, limits in (
        ("T", "t_k", 1, selection.T_K),
        ("p", "p_mpa", 1000, selection.p_MPa),
    ):
        if limits:
            properties = sql.tuples("SELECT id, name, unit FROM properties")
            values[f"{axis}_valued"] = [i for i, name, unit in properties if value_axis(name, unit) == axis]
            values[f"{axis}_low"], values[f"{axis}_high"] = map(float, limits)
            on_points.append(
                f"t.{column} BETWEEN :{axis}_low AND :{axis}_high OR d.property_id + 0 IN :{axis}_valued "
                f"AND t.value BETWEEN :{axis}_low * {factor} AND :{axis}_high * {factor}"
            )
    if not selection.include_rejected:
        on_points.append("t.status <> 'rejected'")
    return filters
