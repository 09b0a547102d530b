"""Reading many systems at once, for work that goes through a whole database."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from sqlalchemy import Connection, func, or_, select

from thermodb.records import Compound
from thermodb.store import schema
from thermodb.store.known import Known, chunks
from thermodb.store.schema import datasets, points
from thermodb.store.series import _read_chunk
from thermodb.store.stored import Series

System = tuple[Compound, ...]  # by rising id


class Stock(NamedTuple):
    """The datasets with points of one property of one system: its own, and larger systems' with a part of it."""

    own: list[int]
    larger: list[int]
    sizes: list[int]  # the points that it has in each of both


Inventory = dict[str, dict[System, Stock]]


def in_order(compounds: Collection[Compound]) -> System:
    return tuple(sorted(compounds, key=lambda compound: compound.id))


def inventory(
    known: Known, connection: Connection, source_ids: Sequence[int] | None
) -> tuple[Inventory, dict[str, list[System]]]:
    """What is stored, by property and system, and the systems in which the sources have points.

    With `source_ids`, it lists only those systems and their pure components.
    """
    head = (schema.properties.c.name, datasets.c.id)
    described = datasets.join(schema.properties)
    own = select(datasets.c.system_id, *head, datasets.c.point_count).select_from(described)
    larger = select(points.c.subsystem_id, *head, func.count()).select_from(points.join(described))
    larger = larger.where(points.c.subsystem_id.is_not(None)).group_by(points.c.subsystem_id, *head)
    asked = None
    if source_ids is not None:
        theirs = or_(datasets.c.source_id.in_(source_ids), datasets.c.quoted_from_id.in_(source_ids))
        asked = {tuple(row[:2]) for query in (own, larger) for row in connection.execute(query.where(theirs))}
        ids = {system_id for system_id, _ in asked}
        known.load_systems(connection, ids)
        keys = {str(compound_id) for system_id in ids for compound_id in known.systems[system_id]}
        ids.update(connection.scalars(select(schema.systems.c.id).where(schema.systems.c.key.in_(keys))))
        own, larger = own.where(datasets.c.system_id.in_(ids)), larger.where(points.c.subsystem_id.in_(ids))
    listed = [sorted(map(tuple, connection.execute(query))) for query in (own, larger)]
    known.load_systems(connection, [row[0] for rows in listed for row in rows])
    stocks: Inventory = defaultdict(dict)
    wanted: dict[str, list[System]] = defaultdict(list)
    for part, rows in enumerate(listed):
        for system_id, name, dataset_id, size in rows:
            system = in_order([known.compounds[i] for i in known.systems[system_id]])
            if (stock := stocks[name].get(system)) is None:
                stock = stocks[name][system] = Stock([], [], [])
                if asked is None or (system_id, name) in asked:
                    wanted[name].append(system)
            stock[part].append(dataset_id)
            stock.sizes.append(size)
    return stocks, wanted


def read_stocks(
    known: Known, connection: Connection, stocks: dict[System, Stock]
) -> dict[System, list[Series]]:
    """What a selection of each system gives, rejected points included."""
    whole = {i for stock in stocks.values() for i in stock.own}
    partly = {i for stock in stocks.values() for i in stock.larger} - whole
    found: dict[System, list[Series]] = {system: [] for system in stocks}
    for ids, filters in ((whole, []), (partly, [points.c.subsystem_id.is_not(None)])):
        for chunk in chunks(sorted(ids)):
            for series in _read_chunk(known, connection, chunk, filters, None):
                for part in _parts(series):
                    if part.compounds in found:
                        found[part.compounds].append(part)
    return {system: sorted(one, key=lambda series: series.dataset_id) for system, one in found.items()}


def _parts(series: Series) -> Iterator[Series]:
    """The series as one of its own system, and as one of each smaller system that it has points of."""
    system = in_order(series.compounds)
    if system != series.compounds:
        series = replace(series, compounds=system, x=series.x[:, list(map(series.compounds.index, system))])
    yield series
    absent = series.x == 0
    if series.subject is None and absent.any():
        patterns = np.where(np.isnan(series.x).any(axis=1), 0, absent @ (1 << np.arange(len(system))))
        for pattern in set(patterns.tolist()) - {0}:
            kept = [n for n in range(len(system)) if not pattern >> n & 1]
            part = series.take(patterns == pattern)
            yield replace(part, compounds=tuple(system[n] for n in kept), x=part.x[:, kept])
