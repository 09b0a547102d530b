"""Writing papers, each whole or not at all."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import astuple, replace
from itertools import combinations, repeat
from typing import Any, NamedTuple

from sqlalchemy import Connection

from thermodb.core.errors import ReadError
from thermodb.core.findings import Finding
from thermodb.core.properties import PROPERTIES
from thermodb.core.records import MAX_COMPONENTS, Compound, Dataset, Paper, ParameterRecord
from thermodb.core.units import parse_unit, tidy
from thermodb.store import evaluations, schema
from thermodb.store.bulk import Batch, analyze
from thermodb.store.compound_writing import add_named_compound, look_up_compounds, store_compounds
from thermodb.store.connection import Store, Uncommitted, cause, driver_errors, sql_on
from thermodb.store.source_writing import look_up_sources, store_references, store_source
from thermodb.store.sources import read_sources, sources_named, with_values
from thermodb.store.stored import Grade, Members, StoredSet, system_key


def stored_digests(store: Store) -> set[str]:
    """The digests of all imported files, so that an import can pass over them without parsing."""
    with store.read() as sql:
        return set(sql.column("SELECT digest FROM source_files"))


def update_statistics(store: Store) -> None:
    if store.location.url:
        with store.transaction() as connection:
            analyze(connection)


def insert_system(batch: Batch, compound_ids: Sequence[int]) -> int:
    system_id = batch.add(schema.systems, key=system_key(compound_ids))
    members = [(system_id, n, i) for n, i in enumerate(sorted(compound_ids), start=1)]
    batch.extend(schema.system_components, members)
    return system_id


def component_order(compound_ids: Sequence[int]) -> str:
    """A source's order of components, as positions in their system."""
    return "".join(str(sorted(compound_ids).index(i) + 1) for i in compound_ids)


def _is_bad_data(error: Exception) -> bool:
    kinds = {kind.__name__ for kind in type(getattr(error, "orig", error)).__mro__}
    return bool(kinds & {"IntegrityError", "DataError"})


class _Placed(NamedTuple):
    """A paper with the ids of what it refers to."""

    paper: Paper
    source_id: int
    references: dict[str, int]
    compound_ids: list[int]


class Writer:
    """Adds to a database inside one transaction."""

    def __init__(self, connection: Connection) -> None:
        self._connection, self._sql = connection, sql_on(connection)
        self._forget()

    def _forget(self) -> None:
        self._batch = Batch(self._connection)
        self._changed: set[int] = set()  # the systems that queued points belong to
        rows = self._sql.rows("SELECT * FROM properties")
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
        return self._sql.value("SELECT key FROM sources WHERE id = :id", id=source_id) if source_id else None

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
        except Exception as error:
            from_driver = isinstance(error, driver_errors())
            if from_driver and not _is_bad_data(error):
                raise
            self._forget()
            if from_driver or isinstance(error, OverflowError | UnicodeEncodeError):
                raise ReadError(f"It holds a value that cannot be right: {cause(error)}") from error
            raise

    def add_compound(self, compound: Compound, origin: str = "user") -> int:
        compound_id = add_named_compound(self._batch, compound, origin)
        self._batch.flush()
        return compound_id

    def add_parameter_set(self, source: str, record: ParameterRecord, compounds: Sequence[Compound]) -> int:
        """Add a set to a stored source. `record.components` index the stored `compounds`."""
        source_id = min(with_values(read_sources(self._sql, sources_named(self._sql, source))))
        set_id = self._add_set(record, source_id, [compound.id for compound in compounds], {})
        self._batch.flush()
        return set_id

    def adopt_method(self, method: str) -> None:
        evaluations.adopt_method(self._sql, method)

    def stamps(self, systems: Sequence[Members]) -> dict[Members, int]:
        return evaluations.stamps(self._sql, systems)

    def replace_evaluations(
        self, evaluated: Mapping[Members, tuple[Sequence[StoredSet], Sequence[Finding], Sequence[Grade]]]
    ) -> None:
        batch, ids = self._batch, evaluations.system_ids(self._sql, evaluated)
        evaluations.clear(self._sql, list(ids.values()))
        batch.look_up(schema.systems.c.key, map(system_key, evaluated))
        papers_of_priors = self._sql.grouped(
            "SELECT set_id, position, source_id FROM parameter_sources WHERE set_id IN :ids",
            ids={stored.prior_id for sets, _, _ in evaluated.values() for stored in sets if stored.prior_id},
        )
        for members, (sets, findings, grades) in evaluated.items():
            for stored in sets:
                set_id = self._add_set(stored, None, [compound.id for compound in stored.compounds], {})
                batch.extend(
                    schema.parameter_sources, [(set_id, *p) for p in papers_of_priors[stored.prior_id]]
                )
            for finding in findings:
                row = vars(finding) | {"system_id": ids[members], "check_name": finding.check}
                verdict_id = batch.add(schema.verdicts, **row)
                batch.extend(
                    schema.verdict_points, [(verdict_id, position) for position in finding.positions]
                )
            batch.extend(schema.grades, [(ids[members], *astuple(grade)) for grade in grades])
        batch.flush()

    def outdate_mixtures(self, moved: Mapping[Members, Collection[str] | None]) -> None:
        evaluations.outdate_mixtures(self._sql, moved)

    def set_status(self, set_id: int, status: str, reason: str) -> None:
        change = "UPDATE parameter_sets SET status = :status, status_reason = :reason WHERE id = :id"
        self._sql.run(change, status=status, reason=reason, id=set_id)

    def _add_papers(self, papers: Sequence[Paper]) -> list[int | None]:
        """Each table is read and written once for all papers."""
        batch = self._batch
        batch.look_up(schema.source_files.c.digest, [paper.digest for paper in papers])
        look_up_sources(batch, [paper.source for paper in papers])
        look_up_compounds(batch, [c for paper in papers for c in paper.compounds if isinstance(c, Compound)])
        placed = [self._place(paper) for paper in papers]
        new = list(filter(None, placed))
        self._look_up_systems(new)
        for content in new:
            self._add_content(*content)
        batch.flush()
        evaluations.outdate(self._sql, self._changed)
        self._changed.clear()
        return [content.source_id if content else None for content in placed]

    def _place(self, paper: Paper) -> _Placed | None:
        """Queue a paper's sources and compounds, unless it is stored."""
        batch = self._batch
        if batch.having(schema.source_files.c.digest, paper.digest):
            return None
        source_id = store_source(batch, paper.source, paper.file)
        batch.add(schema.source_files, digest=paper.digest, source_id=source_id, name=paper.file)
        references = store_references(batch, paper.references)
        return _Placed(
            paper, source_id, references, store_compounds(batch, paper.compounds, paper.source.kind)
        )

    def _look_up_systems(self, new: Sequence[_Placed]) -> None:
        """Ask at once for these papers' systems, and for their parts."""
        keys: set[str] = set()
        for placed in new:
            for components in {dataset.components for dataset in placed.paper.datasets}:
                members = [placed.compound_ids[index] for index in components[:MAX_COMPONENTS]]
                for size in range(1, len(members) + 1):
                    keys.update(map(system_key, combinations(members, size)))
        self._batch.look_up(schema.systems.c.key, keys)

    def _add_content(self, paper: Paper, source_id: int, references: dict[str, int], ids: list[int]) -> None:
        batch = self._batch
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
        stored = self._batch.having(schema.systems.c.key, system_key(compound_ids))
        return int(stored[0]["id"]) if stored else insert_system(self._batch, compound_ids)

    def _placement(self, members: Sequence[int], table: str | None) -> dict[str, Any]:
        if not 0 < len(set(members)) == len(members) <= MAX_COMPONENTS:
            raise ReadError(
                f"{table or 'A table'}: a system needs 1 to {MAX_COMPONENTS} different compounds."
            )
        return {
            "system_id": self._system(members),
            "component_order": component_order(members),
            "table_label": table,
        }

    def _property(self, name: str, unit: str) -> tuple[int, float]:
        """Its id, and the factor to the unit that it was first stored in."""
        if name not in self._properties:
            self._properties[name] = (self._batch.add(schema.properties, name=name, unit=unit), unit)
        property_id, stored_unit = self._properties[name]
        if unit == stored_unit:
            return int(property_id), 1.0
        given, stored = parse_unit(unit), parse_unit(stored_unit)
        if (given.dimension, given.offset) != (stored.dimension, stored.offset):
            raise ReadError(f"{name} is stored in {stored_unit}, and this is in {unit}.")
        return int(property_id), tidy(given.factor / stored.factor)

    def _subsystems(self, dataset: Dataset, members: Sequence[int]) -> list[int | None]:
        """For each point where a fraction is zero, the smaller system that it also belongs to."""
        subsystems: list[int | None] = [None] * len(dataset.values)
        # At infinite dilution, a component's own property still needs that component.
        if dataset.subject is None and any(0 in column for column in dataset.x):
            for position, fractions in enumerate(zip(*dataset.x, strict=True)):
                if 0 in fractions and None not in fractions:
                    subsystems[position] = self._system(
                        [m for m, x in zip(members, fractions, strict=True) if x]
                    )
        return subsystems

    def _add_dataset(
        self, dataset: Dataset, source_id: int, ids: Sequence[int], references: dict[str, int]
    ) -> int:
        members, size = [ids[index] for index in dataset.components], len(dataset.values)
        place, subsystems = self._placement(members, dataset.table), self._subsystems(dataset, members)
        self._changed.update([place["system_id"]], filter(None, subsystems))
        property_id, factor = self._property(dataset.property, dataset.unit)
        if factor != 1:
            values, errors = (
                [y * factor for y in dataset.values],
                [u and u * factor for u in dataset.uncertainties],
            )
            dataset = replace(dataset, values=values, uncertainties=errors)
        dataset_id = self._batch.add(
            schema.datasets,
            **vars(dataset),
            **place,
            source_id=source_id,
            property_id=property_id,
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
            subsystems,
            dataset.values,
            dataset.uncertainties,
            dataset.statuses or repeat("ok", size),
            dataset.notes or absent,
        )
        self._batch.extend(schema.points, zip(*columns, strict=True))
        for number, condition in enumerate(dataset.conditions):
            constant = condition.values[0] if len(set(condition.values)) == 1 else None
            compound_id = None if condition.compound is None else ids[condition.compound]
            owner = {"dataset_id": dataset_id, "number": number, "compound_id": compound_id}
            self._batch.add(schema.conditions, **vars(condition), **owner, constant=constant)
            if constant is None:
                rows = [(dataset_id, n, number, v) for n, v in enumerate(condition.values) if v is not None]
                self._batch.extend(schema.condition_values, rows)
        return dataset_id

    def _add_set(
        self, record: ParameterRecord, source_id: int | None, ids: Sequence[int], references: dict[str, int]
    ) -> int:
        members = [ids[index] for index in record.components]
        fractions = [x for _, x in sorted(zip(members, record.x, strict=True))] if record.x else []
        name = record.property
        fitted = record if isinstance(record, StoredSet) else None
        region = fitted.region if fitted else None
        origin = "evaluated" if region else "printed"
        if record.refit:
            origin = "saved" if fitted and fitted.saved else "refit"
        set_id = self._batch.add(
            schema.parameter_sets,
            **vars(record) | {"region": region and region.to_text(), "origin": origin},
            **self._placement(members, record.table),
            **{f"x_{n}": x for n, x in enumerate(fractions, start=1)},
            source_id=source_id,
            property_id=self._property(name, PROPERTIES[name].unit)[0] if name else None,
            quoted_from_id=references[record.quoted_from] if record.quoted_from else None,
            table_row=record.row,
            t_min_k=record.T_min,
            t_max_k=record.T_max,
            p_min_mpa=record.p_min,
            p_max_mpa=record.p_max,
        )
        self._batch.extend(
            schema.parameter_values,
            [
                (
                    set_id,
                    name,
                    position,
                    name in record.reported,
                    figure.value,
                    figure.unit,
                    figure.uncertainty,
                )
                for position, (name, figure) in enumerate((record.values | record.reported).items())
            ],
        )
        self._batch.extend(
            schema.parameter_datasets,
            [(set_id, i, n) for n, i in enumerate(fitted.dataset_ids if fitted else ())],
        )
        self._batch.extend(
            schema.parameter_covariances, [(set_id, *k, v) for k, v in record.covariance.items()]
        )
        self._batch.extend(
            schema.parameter_conventions, [(set_id, *item) for item in record.conventions.items()]
        )
        return set_id
