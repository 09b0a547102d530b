"""Reading parameter sets and errata."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

from thermodb.core.records import Figure, Source
from thermodb.core.region import Region
from thermodb.store.evaluations import system_ids
from thermodb.store.owners import Owners
from thermodb.store.sql import Sql
from thermodb.store.stored import EVALUATION, MAIN_PAPERS, Members, StoredErratum, StoredSet, members_of

CONSTANT = "constant"  # the model whose one parameter, A, is the property
_ALL_PAPERS = 2**30


class Listed(NamedTuple):
    """An evaluated set, as far as a listing needs it."""

    property: str
    variant: str | None
    constant: float | None  # in SI, as all evaluated values are
    in_library: bool = False


def listed_sets(sql: Sql) -> list[tuple[Members, Listed]]:
    """The library's, and then the database's own, outdated or not."""
    rows = sql.tuples(
        "SELECT m.key, y.name, s.variant, v.value, s.origin = 'library' AS in_library "
        "FROM parameter_sets s JOIN systems m ON m.id = s.system_id "
        "JOIN properties y ON y.id = s.property_id "
        "LEFT JOIN parameter_values v ON s.model = :constant AND v.set_id = s.id AND v.name = 'A' "
        "WHERE s.source_id IS NULL ORDER BY in_library DESC, s.id",
        constant=CONSTANT,
    )
    return [(members_of(key), Listed(*listed)) for key, *listed in rows]


def read_errata(owners: Owners, sql: Sql) -> list[StoredErratum]:
    heads = sql.rows("SELECT * FROM errata ORDER BY id")
    sources = owners.load_sources(sql, [head.source_id for head in heads])
    points = sql.grouped("SELECT erratum_id, dataset_id, position FROM erratum_points")
    sets = sql.grouped("SELECT erratum_id, set_id FROM erratum_sets")
    return [
        StoredErratum(
            sources[head.source_id],
            *(head.action, head.evidence, head.table_label, head.table_rows, head.table_column),
            *(head.printed, head.corrected, head.labelled_by),
            points=tuple(sorted(points[head.id])),
            set_ids=tuple(sorted(set_id for (set_id,) in sets[head.id])),
        )
        for head in heads
    ]


def read_sets(owners: Owners, sql: Sql) -> list[StoredSet]:
    """Those of a source: printed, refitted or saved."""
    ids = sql.column("SELECT id FROM parameter_sets WHERE source_id >= 0")
    return _read(owners, sql, ids, read_errata(owners, sql), _ALL_PAPERS)


def read_evaluated(owners: Owners, sql: Sql, systems: Sequence[Members]) -> dict[Members, list[StoredSet]]:
    """Those without a source, with their main papers."""
    query = "SELECT id FROM parameter_sets WHERE system_id IN :ids AND origin IN ('library', 'evaluated')"
    ids = sql.column(query, ids=system_ids(sql, systems).values())
    by_system: dict[Members, list[StoredSet]] = {members: [] for members in systems}
    for stored in _read(owners, sql, ids, [], MAIN_PAPERS):
        by_system[tuple(sorted(stored.present))].append(stored)
    return by_system


def _links(sql: Sql, ids: Collection[int], most: int) -> dict[int, list[tuple[Any, ...]]]:
    """What each set rests on: a dataset, its source and the work that it quotes. Stored points come first."""
    return sql.grouped(
        "SELECT l.set_id, l.dataset_id, d.source_id, d.quoted_from_id, 1, l.position "
        "FROM parameter_datasets l JOIN datasets d ON d.id = l.dataset_id "
        "WHERE l.set_id IN :ids AND l.position < :most "
        "UNION ALL SELECT set_id, NULL, source_id, NULL, 2, position FROM parameter_sources "
        "WHERE set_id IN :ids AND position < :most ORDER BY 5, 6, 2",
        ids=ids,
        most=most,
    )


def _papers(owners: Owners, sql: Sql, links: Sequence[tuple[Any, ...]]) -> tuple[Source, ...]:
    ids = dict.fromkeys(i for link in links for i in link[1:3] if i)
    return tuple(map(owners.load_sources(sql, ids).__getitem__, ids))


def read_papers(owners: Owners, sql: Sql, set_id: int) -> tuple[Source, ...]:
    """All that a set rests on."""
    return _papers(owners, sql, _links(sql, [set_id], _ALL_PAPERS)[set_id])


def works_behind(sql: Sql, set_ids: Collection[int]) -> dict[int, set[str]]:
    """Of sets of the library."""
    linked = "parameter_sources l JOIN sources o ON o.id = l.source_id"
    works = sql.grouped(f"SELECT set_id, work FROM {linked} WHERE set_id IN :ids", ids=set_ids)
    return {set_id: {work for (work,) in works[set_id]} for set_id in set_ids}


def _read(
    owners: Owners, sql: Sql, ids: Collection[int], all_errata: Sequence[StoredErratum], most_papers: int
) -> list[StoredSet]:
    if not ids:
        return []
    heads = sql.rows(
        "SELECT s.*, y.name AS property FROM parameter_sets s LEFT JOIN properties y ON y.id = s.property_id "
        "WHERE s.id IN :ids ORDER BY s.id",
        ids=ids,
    )
    owners.load(sql, heads)
    figures = sql.grouped(
        "SELECT set_id, name, reported, value, unit, uncertainty FROM parameter_values "
        "WHERE set_id IN :ids ORDER BY set_id, position",
        ids=ids,
    )
    covariances = sql.grouped(
        "SELECT set_id, name_1, name_2, value FROM parameter_covariances WHERE set_id IN :ids", ids=ids
    )
    conventions = sql.grouped(
        "SELECT set_id, name, value FROM parameter_conventions WHERE set_id IN :ids", ids=ids
    )
    links = _links(sql, ids, most_papers)
    owners.load_sources(sql, [i for of_set in links.values() for link in of_set for i in link[1:3]])
    errata = defaultdict(list)
    for erratum in all_errata:
        for set_id in erratum.set_ids:
            errata[set_id].append(erratum)

    def stored_set(head: Any) -> StoredSet:
        compounds, quoted = owners.as_printed(head), owners.sources.get(head.quoted_from_id)
        x = (head.x_1, head.x_2, head.x_3)
        places = defaultdict(int, {row[0]: place for place, row in enumerate(figures[head.id])})
        ordered = sorted(covariances[head.id], key=lambda row: (places[row[0]], places[row[1]]))
        return StoredSet(
            id=head.id,
            source=owners.sources.get(head.source_id, EVALUATION),
            compounds=compounds,
            components=tuple(range(len(compounds))),
            model=head.model,
            property=head.property,
            variant=head.variant,
            table=head.table_label,
            row=head.table_row,
            x=None if x[0] is None else tuple(x[int(n) - 1] for n in head.component_order),
            T_min=head.t_min_k,
            T_max=head.t_max_k,
            p_min=head.p_min_mpa,
            p_max=head.p_max_mpa,
            values={name: Figure(*figure) for name, reported, *figure in figures[head.id] if not reported},
            reported={name: Figure(*figure) for name, reported, *figure in figures[head.id] if reported},
            covariance={(first, second): value for first, second, value in ordered},
            conventions=dict(sorted(conventions[head.id])),
            quoted_from=quoted.key if quoted else None,
            quoted_source=quoted,
            refit=head.origin in ("refit", "saved"),
            saved=head.origin == "saved",
            in_library=head.origin == "library",
            region=Region.from_text(head.region) if head.region else None,
            fitted_to=_papers(owners, sql, links[head.id]),
            dataset_ids=tuple(link[0] for link in links[head.id] if link[0]),
            drift=head.drift or 0.0,
            status=head.status,
            status_reason=head.status_reason,
            note=head.note,
            errata=tuple(errata[head.id]),
        )

    return list(map(stored_set, heads))
