"""Writing papers, each whole or not at all."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import combinations, repeat
from typing import Any

from sqlalchemy import Column, Connection, Row, bindparam, select, update

from thermodb.errors import ReadError
from thermodb.properties import PROPERTIES
from thermodb.records import MAX_COMPONENTS, Compound, Dataset, Paper, ParameterRecord
from thermodb.store import schema
from thermodb.store.bulk import Batch
from thermodb.store.compounds import add_named_compound, store_compounds
from thermodb.store.connection import Store, Uncommitted, cause, driver_errors
from thermodb.store.sources import find_sources, store_references, store_source

_KEYS_A_QUERY = 500
_SOURCE_KEY = select(schema.sources.c.key).where(schema.sources.c.id == bindparam("id"))


def system_key(compound_ids: Sequence[int]) -> str:
    """The same for every order of the components."""
    return "+".join(map(str, sorted(compound_ids)))


def stored_digests(store: Store) -> set[str]:
    """The digests of all imported files, so that an import can pass over them without parsing."""
    with store.read() as connection:
        return set(connection.scalars(select(schema.source_files.c.digest)))


def _is_bad_data(error: Exception) -> bool:
    kinds = {kind.__name__ for kind in type(getattr(error, "orig", error)).__mro__}
    return bool(kinds & {"IntegrityError", "DataError"})


class Writer:
    """Adds to a database inside one transaction."""

    def __init__(self, connection: Connection) -> None:
        self._connection = connection
        self._forget()

    def _forget(self) -> None:
        self._batch = Batch(self._connection)
        self._systems: dict[str, int | None] = {}  # None: known not to be stored
        rows = self._connection.execute(select(schema.properties))
        self._properties = {row.name: (row.id, row.unit) for row in rows}

    @classmethod
    @contextmanager
    def open(cls, store: Store) -> Iterator["Writer"]:
        with store.write() as connection:
            if store.location.path:
                # Keep the indexes and the changed pages in memory until the commit.
                connection.exec_driver_sql("PRAGMA cache_size = -32000")
            else:
                # Plans made while a table was small would scan all of it for each row's foreign key.
                for statement in ("SET LOCAL enable_seqscan = off", "SET LOCAL jit = off", "DISCARD PLANS"):
                    connection.exec_driver_sql(statement)
            yield cls(connection)

    def view(self) -> Store:
        """The database as this transaction has left it so far."""
        self._batch.flush()
        return Uncommitted(self._connection)

    def add(self, paper: Paper) -> str | None:
        """Store a paper and return its key, or None if it is already stored. A failure leaves no trace."""
        (source_id,) = self._add_whole([paper])
        return None if source_id is None else str(self._connection.scalar(_SOURCE_KEY, {"id": source_id}))

    def add_each(self, papers: Sequence[Paper]) -> list[bool | ReadError]:
        """Store papers in bulk. For each: whether it was new, or why it was refused."""
        try:
            return [source_id is not None for source_id in self._add_whole(papers)]
        except ReadError as error:
            if len(papers) == 1:
                return [error]
        middle = len(papers) // 2
        return self.add_each(papers[:middle]) + self.add_each(papers[middle:])

    def _add_whole(self, papers: Sequence[Paper]) -> list[int | None]:
        try:
            with self._connection.begin_nested():
                return self._add_papers(papers)
        except (*driver_errors(), OverflowError, UnicodeEncodeError) as error:
            if isinstance(error, driver_errors()) and not _is_bad_data(error):
                raise
            self._forget()
            raise ReadError(f"It holds a value that cannot be right: {cause(error)}") from error
        except Exception:
            self._forget()
            raise

    def add_compound(self, compound: Compound, origin: str = "user") -> int:
        return add_named_compound(self._batch, compound, origin)

    def add_parameter_set(self, source: str, record: ParameterRecord, compounds: Sequence[Compound]) -> int:
        """Add a set to a stored source. `record.components` index the stored `compounds`."""
        source_id = find_sources(self._connection, source)[0]
        set_id = self._add_set(record, source_id, [compound.id for compound in compounds], {})
        self._batch.flush()
        return set_id

    def set_status(self, set_id: int, status: str, reason: str) -> None:
        sets = schema.parameter_sets
        self._connection.execute(
            update(sets).where(sets.c.id == set_id).values(status=status, status_reason=reason)
        )

    def _add_papers(self, papers: Sequence[Paper]) -> list[int | None]:
        """Each table is read and written once for all papers: on a server, round trips cost most."""
        batch, digest = self._batch, schema.source_files.c.digest
        stored = {row.digest for row in self._having(digest, {paper.digest for paper in papers})}
        structures = self._structures(papers)
        new = {}
        for number, paper in enumerate(papers):
            if paper.digest not in stored:
                stored.add(paper.digest)
                source_id = store_source(batch, paper.source, paper.file)
                references = store_references(batch, paper.references)
                new[number] = (paper, source_id, references, self._compound_ids(paper, structures))
        self._look_up_systems(
            [ids[index] for index in part.components]
            for paper, _, _, ids in new.values()
            for part in paper.datasets
        )
        for parts in new.values():
            self._add_content(*parts)
        batch.flush()
        return [new[number][1] if number in new else None for number in range(len(papers))]

    def _having(self, column: Column[Any], wanted: Collection[Any]) -> Iterator[Row[Any]]:
        listed = list(wanted)
        for start in range(0, len(listed), _KEYS_A_QUERY):
            some = listed[start : start + _KEYS_A_QUERY]
            yield from self._connection.execute(select(column.table).where(column.in_(some)))

    def _structures(self, papers: Sequence[Paper]) -> dict[str | None, int]:
        """Ids by InChIKey, where just one stored compound has it."""
        keys = {one.inchikey for paper in papers for one in paper.compounds if isinstance(one, Compound)}
        rows = list(self._having(schema.compounds.c.inchikey, keys - {None}))
        counts = Counter(row.inchikey for row in rows)
        return {row.inchikey: row.id for row in rows if counts[row.inchikey] == 1}

    def _compound_ids(self, paper: Paper, structures: dict[str | None, int]) -> list[int]:
        keys = [one.inchikey if isinstance(one, Compound) else None for one in paper.compounds]
        if paper.source.kind != "thermoml" or None in keys or len(set(keys)) < len(keys):
            structures.clear()  # names decide, and may add a second compound under one key
        unknown = [one for one, key in zip(paper.compounds, keys, strict=True) if key not in structures]
        found = iter(store_compounds(self._batch, unknown, paper.source.kind))
        return [structures[key] if key in structures else next(found) for key in keys]

    def _look_up_systems(self, systems: Iterable[Sequence[int]]) -> None:
        """Learn which of these systems, and of their parts, are stored."""
        distinct = {tuple(members) for members in systems if len(members) <= MAX_COMPONENTS}
        parts = (part for whole in distinct for n in range(len(whole)) for part in combinations(whole, n + 1))
        keys = set(map(system_key, parts)) - self._systems.keys()
        self._systems |= dict.fromkeys(keys) | {
            row.key: row.id for row in self._having(schema.systems.c.key, keys)
        }

    def _add_content(self, paper: Paper, source_id: int, references: dict[str, int], ids: list[int]) -> None:
        batch = self._batch
        batch.add(schema.source_files, digest=paper.digest, source_id=source_id, name=paper.file)
        for sample in paper.samples:
            batch.add(schema.samples, **vars(sample), source_id=source_id, compound_id=ids[sample.compound])
        dataset_ids = [self._add_dataset(dataset, source_id, ids, references) for dataset in paper.datasets]
        set_ids = [self._add_set(record, source_id, ids, references) for record in paper.parameter_sets]
        for erratum in paper.errata:
            place = {"table_label": erratum.table, "table_rows": erratum.rows, "table_column": erratum.column}
            erratum_id = batch.add(schema.errata, **vars(erratum), **place, source_id=source_id)
            batch.extend(schema.erratum_points, [(erratum_id, dataset_ids[d], n) for d, n in erratum.points])
            batch.extend(schema.erratum_sets, [(erratum_id, set_ids[n]) for n in erratum.parameter_sets])

    def _system(self, compound_ids: Sequence[int]) -> int:
        key = system_key(compound_ids)
        if key not in self._systems:
            self._look_up_systems([compound_ids])
        system_id = self._systems[key]
        if system_id is None:
            system_id = self._systems[key] = self._batch.add(schema.systems, key=key)
            members = [(system_id, n, i) for n, i in enumerate(sorted(compound_ids), start=1)]
            self._batch.extend(schema.system_components, members)
        return system_id

    def _placement(self, members: Sequence[int], table: str | None) -> dict[str, Any]:
        """The system, and the source's order of components as positions in it."""
        if not 0 < len(set(members)) == len(members) <= MAX_COMPONENTS:
            raise ReadError(
                f"{table or 'A table'}: a system needs 1 to {MAX_COMPONENTS} different compounds."
            )
        order = "".join(str(sorted(members).index(member) + 1) for member in members)
        return {"system_id": self._system(members), "component_order": order, "table_label": table}

    def _property(self, name: str, unit: str) -> int:
        if name not in self._properties:
            self._properties[name] = (self._batch.add(schema.properties, name=name, unit=unit), unit)
        property_id, stored_unit = self._properties[name]
        if unit != stored_unit:
            raise ReadError(f"{name} is stored in {stored_unit}, and this is in {unit}.")
        return property_id

    def _subsystems(self, dataset: Dataset, members: Sequence[int]) -> list[int | None]:
        """For each point where a fraction is zero, the smaller system that it also belongs to."""
        found: list[int | None] = [None] * len(dataset.values)
        # At infinite dilution, a component's own property still needs that component.
        if dataset.subject is None and any(0 in column for column in dataset.x):
            for position, fractions in enumerate(zip(*dataset.x, strict=True)):
                if 0 in fractions and None not in fractions:
                    found[position] = self._system([m for m, x in zip(members, fractions, strict=True) if x])
        return found

    def _add_dataset(
        self, dataset: Dataset, source_id: int, ids: Sequence[int], references: dict[str, int]
    ) -> int:
        members, size = [ids[index] for index in dataset.components], len(dataset.values)
        dataset_id = self._batch.add(
            schema.datasets,
            **vars(dataset),
            **self._placement(members, dataset.table),
            source_id=source_id,
            property_id=self._property(dataset.property, dataset.unit),
            quoted_from_id=references[dataset.quoted_from] if dataset.quoted_from else None,
            subject_id=None if dataset.subject is None else ids[dataset.subject],
            point_count=size,
            u_t_k=dataset.u_T,
            u_p_mpa=dataset.u_p,
        )
        absent = [None] * size
        fractions = [dataset.x[members.index(member)] for member in sorted(members)]
        columns = (
            repeat(dataset_id, size),
            range(size),
            dataset.rows or range(1, size + 1),
            dataset.T,
            dataset.p,
            *fractions,
            *[absent] * (MAX_COMPONENTS - len(members)),
            self._subsystems(dataset, members),
            dataset.values,
            dataset.uncertainties,
            dataset.statuses or repeat("ok", size),
            dataset.notes or absent,
        )
        self._batch.extend(schema.points, zip(*columns, strict=True))
        for number, condition in enumerate(dataset.conditions):
            constant = condition.values[0] if len(set(condition.values)) == 1 else None
            compound_id = None if condition.compound is None else ids[condition.compound]
            place = {"dataset_id": dataset_id, "number": number, "compound_id": compound_id}
            self._batch.add(schema.conditions, **vars(condition), **place, constant=constant)
            if constant is None:
                rows = [(dataset_id, n, number, v) for n, v in enumerate(condition.values) if v is not None]
                self._batch.extend(schema.condition_values, rows)
        return dataset_id

    def _add_set(
        self, record: ParameterRecord, source_id: int, ids: Sequence[int], references: dict[str, int]
    ) -> int:
        members = [ids[index] for index in record.components]
        fractions = [x for _, x in sorted(zip(members, record.x, strict=True))] if record.x else []
        name = record.property
        set_id = self._batch.add(
            schema.parameter_sets,
            **vars(record),
            **self._placement(members, record.table),
            **{f"x_{n}": x for n, x in enumerate(fractions, start=1)},
            source_id=source_id,
            property_id=self._property(name, PROPERTIES[name].unit) if name else None,
            quoted_from_id=references[record.quoted_from] if record.quoted_from else None,
            table_row=record.row,
            t_min_k=record.T_min,
            t_max_k=record.T_max,
            p_min_mpa=record.p_min,
            p_max_mpa=record.p_max,
        )
        for position, (name, figure) in enumerate((record.values | record.reported).items()):
            place = {
                "set_id": set_id,
                "name": name,
                "position": position,
                "reported": name in record.reported,
            }
            self._batch.add(schema.parameter_values, **vars(figure), **place)
        self._batch.extend(
            schema.parameter_covariances, [(set_id, *k, v) for k, v in record.covariance.items()]
        )
        self._batch.extend(
            schema.parameter_conventions, [(set_id, *item) for item in record.conventions.items()]
        )
        return set_id
