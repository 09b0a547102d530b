"""Loading the library's text into the tables. The README in `seeds/library/` describes its files."""

import csv
import json
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import chain, count, islice
from pathlib import Path
from typing import Any

from sqlalchemy import Connection

from thermodb.core.errors import ReadError
from thermodb.core.records import MAX_COMPONENTS, Collection, Compound, Source
from thermodb.core.region import Region
from thermodb.core.resources import CONSTANTS
from thermodb.store import evaluations, schema
from thermodb.store.bulk import Batch
from thermodb.store.compound_writing import absorb, insert_compound
from thermodb.store.compounds import read_compounds
from thermodb.store.identity import in_library
from thermodb.store.predictors import MLIR_GROUPS, UNIFAC
from thermodb.store.removal import delete_unused
from thermodb.store.source_writing import collection_id, insert_source, look_up_sources
from thermodb.store.sources import doi_key
from thermodb.store.stored import system_key
from thermodb.store.writer import component_order, insert_system

Row = dict[str, str]
Figure = tuple[str, str, str]  # its name, value and unit

VERSION_FILE = "version.txt"
COUNTS, DEVIATIONS = ("points", "papers"), ("median_deviation", "rms_deviation", "spread")
_COMPOUNDS = [f"compound_{n}" for n in range(1, MAX_COMPONENTS + 1)]
_LIMITS = ("T_min_K", "T_max_K", "p_min_MPa", "p_max_MPa")


def version_in(folder: Path) -> str | None:
    """The edition, which counts the builds, and a digest of the files. None if the folder has no library."""
    path = folder / VERSION_FILE
    return path.read_text(encoding="ascii").strip() if path.is_file() else None


def edition(version: str | None) -> int:
    return int(version.split()[0]) if version else 0


def _lines(path: Path) -> Iterator[list[str]]:
    """The header first. A missing file has none."""
    if path.is_file():
        with path.open(encoding="utf-8", newline="") as file:
            yield from csv.reader(file)


def read_table(path: Path) -> Iterator[Row]:
    lines = _lines(path)
    columns = next(lines, [])
    return (dict(zip(columns, cells, strict=True)) for cells in lines)


def _number(cell: str) -> float | None:
    return float(cell) if cell else None


def _numbers(row: Row, *columns: str) -> tuple[Any, ...]:
    return tuple(float(row[column]) for column in columns)


def _keys(row: Row) -> list[str]:
    return [row[column] for column in _COMPOUNDS]


def load_constants(connection: Connection) -> None:
    batch = Batch(connection)
    batch.sql.run("DELETE FROM compound_constants")
    for row in read_table(CONSTANTS):
        cells = row | {"cas": row["cas"] or None, "value": float(row["value"])}
        batch.add(schema.compound_constants, **cells, name=row["constant"])
    batch.flush()


def load_library(connection: Connection, folder: Path) -> None:
    """Replace the library in the tables. What rests on the old one is outdated, and all else stays."""
    batch = Batch(connection)
    _unload(batch)
    try:
        _Loader(batch, folder).load()
    except (OSError, ValueError, KeyError, csv.Error) as error:
        raise ReadError(f"The library in {folder} is damaged: {type(error).__name__}: {error}") from error
    batch.sql.run("UPDATE thermodb SET library = :version", version=version_in(folder))
    evaluations.outdate(batch.sql, evaluations.systems_with(batch.sql).values())


def _unload(batch: Batch) -> None:
    """Rows are deleted before those that they refer to, since an upgrade runs without SQLite's cascades."""
    sql, sets = batch.sql, "SELECT id FROM parameter_sets WHERE origin = 'library'"
    whole = "parameter_sources listed_findings listed_datasets compound_descriptors predictors ion_spellings"
    for table in whole.split():
        sql.run(f"DELETE FROM {table}")
    for table in ("parameter_values", "parameter_covariances", "parameter_conventions"):
        sql.run(f"DELETE FROM {table} WHERE set_id IN ({sets})")
    sql.run("DELETE FROM parameter_sets WHERE origin = 'library'")
    sql.run("UPDATE sources SET library_key = NULL WHERE library_key IS NOT NULL")
    sql.run("UPDATE compounds SET library_key = NULL WHERE library_key IS NOT NULL")
    delete_unused(sql)


class _Loader:
    """Compounds and sources go by their keys in the files, and get their ids here."""

    def __init__(self, batch: Batch, folder: Path) -> None:
        self._batch, self._sql, self._folder = batch, batch.sql, folder
        self._compound_ids: dict[str, int] = {}
        self._source_ids: dict[str, int] = {}
        self._property_ids: dict[str, int] = {}
        self._system_ids: dict[str, int] = dict(self._sql.tuples("SELECT key, id FROM systems"))
        self._placement = cache(self._place)

    def load(self) -> None:
        self._compounds()
        self._sources()
        self._properties()
        self._listings()
        self._parameters(self._sets())
        self._predictors()
        self._batch.flush()

    def _rows(self, table: str) -> Iterator[Row]:
        return read_table(self._folder / f"{table}.csv")

    def _cells(self, table: str) -> Iterator[list[str]]:
        """Faster than `_rows`, for the largest tables."""
        return islice(_lines(self._folder / f"{table}.csv"), 1, None)

    def _grouped(self, table: str, column: str) -> dict[str, list[Row]]:
        groups = defaultdict(list)
        for row in self._rows(table):
            groups[row[column]].append(row)
        return groups

    def _compounds(self) -> None:
        """All are added, and then each that was there before takes the place of its twin."""
        batch, sql = self._batch, self._sql
        earlier = read_compounds(sql, None)
        synonyms, spellings = (self._grouped(table, "compound") for table in ("synonyms", "spellings"))
        for row in sorted(self._rows("compounds"), key=lambda row: row["name"]):  # listings go by id
            key = row["compound"]
            compound = Compound(
                name=row["name"],
                synonyms=tuple(synonym["name"] for synonym in synonyms[key]),
                molar_mass=_number(row["molar_mass_g_mol"]),
                carbon_number=int(row["carbon_number"]) if row["carbon_number"] else None,
            )
            codes: dict[str, Any] = {
                column: row[column] or None
                for column in ("formula", "family", "cas", "inchikey", "inchi", "smiles")
            }
            spelt = {(spelling["spelling"], spelling["kind"]) for spelling in spellings[key]}
            insert_compound(batch, replace(compound, **codes), "imported", spelt, key)
        for row in self._rows("ions"):
            batch.add(schema.ion_spellings, **row)
        batch.flush()
        twins: dict[int, Compound] = {}
        for compound in earlier.values():
            if twin := in_library(sql, compound):
                twins.setdefault(twin.id, compound)
        for twin_id, compound in twins.items():
            absorb(batch, compound, twin_id)
        self._compound_ids = dict(sql.tuples("SELECT library_key, id FROM compounds"))

    def _sources(self) -> None:
        """A stored paper is the library's own if it came from the same collection, or from the same file."""
        batch, rows = self._batch, list(self._rows("sources"))
        collections = {}
        for row in self._rows("collections"):
            cells: dict[str, Any] = row | {"year": int(row["year"]) if row["year"] else None}
            collections[row["collection"]] = Collection(cells.pop("collection"), **cells)
        collection_ids = {collection: collection_id(batch, collection) for collection in collections.values()}
        batch.flush()
        stored = self._sql.grouped(
            "SELECT o.doi_key, o.id, o.collection_id, f.digest FROM sources o "
            "JOIN source_files f ON f.source_id = o.id "
            "WHERE o.kind = 'thermoml' AND o.doi_key IS NOT NULL ORDER BY o.id"
        )
        listed = []
        for row in rows:
            key, collection = row["source"], collections[row["collection"]]
            same = [
                source_id
                for source_id, collected, digest in stored.get(doi_key(row["doi"]), ())
                if collected or digest.startswith(row["file_digest"])
            ]
            if same:
                change = "UPDATE sources SET library_key = :key, collection_id = :collection WHERE id = :id"
                self._sql.run(change, key=key, collection=collection_ids[collection], id=same[0])
                self._source_ids[key] = same[0]
                continue
            citation: dict[str, Any] = {
                name: row[name] or None for name in ("title", "journal", "volume", "pages", "doi")
            }
            authors, year = (
                tuple(filter(None, row["authors"].split("; "))),
                int(row["year"]) if row["year"] else None,
            )
            listed.append(
                Source(key, "thermoml", authors, year=year, **citation, collection=collection, stored=False)
            )
        look_up_sources(batch, listed)
        self._source_ids |= {source.key: insert_source(batch, source, source.key) for source in listed}

    def _properties(self) -> None:
        self._property_ids = dict(self._sql.tuples("SELECT name, id FROM properties"))
        for row in self._rows("properties"):
            if row["property"] not in self._property_ids:
                new = self._batch.add(schema.properties, name=row["property"], unit=row["unit"])
                self._property_ids[row["property"]] = new

    def _place(self, *keys: str) -> tuple[int, str]:
        """The system's id, and the order of these compounds in it."""
        members = [self._compound_ids[key] for key in keys if key]
        if (key := system_key(members)) not in self._system_ids:
            self._system_ids[key] = insert_system(self._batch, members)
        return self._system_ids[key], component_order(members)

    def _owners(self, source: str, keys: Sequence[str], prop: str) -> tuple[int, int, int]:
        return self._source_ids[source], self._placement(*keys)[0], self._property_ids[prop]

    def _listings(self) -> None:
        datasets = (
            (
                number,
                *self._owners(row[0], row[2:5], row[1]),
                int(row[6]),
                row[5] or None,
                *map(_number, row[7:]),
            )
            for number, row in enumerate(self._cells("datasets"), start=1)
        )
        self._batch.stream(schema.listed_datasets, datasets)
        for row in self._rows("findings"):
            source_id, system_id, property_id = self._owners(row["source"], _keys(row), row["property"])
            self._batch.add(
                schema.listed_findings,
                source_id=source_id,
                system_id=system_id,
                property_id=property_id,
                **{column: row[column] or None for column in ("phase", "subject", "evidence")},
                **{column: row[column] == "True" for column in ("inherited", "disputed")},
                compounds=row["table_compounds"],
                table_label=row["table"] or None,
                table_rows=row["rows"],
                check_name=row["check"],
            )

    def _sets(self) -> dict[str, tuple[int, list[Figure]]]:
        """Each one's id and usual figures, by its number in the files."""
        region_parts = [
            self._grouped(f"set_{table}", "set") for table in ("compositions", "cuts", "ceilings")
        ]
        sets = {}
        for row in self._rows("sets"):
            system_id, order = self._placement(*_keys(row))
            set_id = self._batch.add(
                schema.parameter_sets,
                **{column.lower(): _number(row[column]) for column in _LIMITS},
                **{
                    column: row[column] or None
                    for column in ("model", "variant", "status", "status_reason", "note")
                },
                system_id=system_id,
                component_order=order,
                property_id=self._property_ids[row["property"]],
                origin="library",
                region=_region(row, *(part.get(row["set"], []) for part in region_parts)).to_text(),
            )
            units = dict.fromkeys(COUNTS, "1") | dict.fromkeys(DEVIATIONS, row["deviation_unit"])
            sets[row["set"]] = set_id, [(name, row[name], unit) for name, unit in units.items() if row[name]]
        return sets

    def _parameters(self, sets: dict[str, tuple[int, list[Figure]]]) -> None:
        batch, ids = self._batch, {number: set_id for number, (set_id, _) in sets.items()}
        uncertainties = {}  # from the variances, which have more digits than the file's uncertainties

        def covariances() -> Iterator[tuple[int, str, str, float]]:
            for n, a, b, value in self._cells("set_covariances"):
                if a == b:
                    uncertainties[n, a] = math.sqrt(float(value))
                yield ids[n], a, b, float(value)

        batch.stream(schema.parameter_covariances, covariances())
        places: dict[str, Iterator[int]] = defaultdict(count)
        values = (
            (
                ids[n],
                name,
                next(places[n]),
                False,
                float(value),
                unit,
                uncertainties.get((n, name), _number(u)),
            )
            for n, name, value, unit, u in self._cells("set_parameters")
        )
        batch.stream(schema.parameter_values, values)
        usual = ((number, *figure) for number, (_, figures) in sets.items() for figure in figures)
        figures = (
            (ids[n], name, next(places[n]), True, float(value), unit, None)
            for n, name, value, unit in chain(usual, self._cells("set_figures"))
        )
        batch.stream(schema.parameter_values, figures)
        batch.extend(
            schema.parameter_conventions, ((ids[n], *rest) for n, *rest in self._cells("set_conventions"))
        )
        places.clear()
        papers = ((ids[n], next(places[n]), self._source_ids[key]) for n, key in self._cells("set_sources"))
        batch.extend(schema.parameter_sources, papers)

    def _predictors(self) -> None:
        """Each predictor is one JSON document, since it is always read whole."""
        assignments = self._grouped("unifac_assignments", "compound")
        for row in self._rows("descriptors"):
            key, solid, volume, boiling_point, *descriptors = row.values()
            self._batch.add(
                schema.compound_descriptors,
                compound_id=self._compound_ids[key],
                solid=solid == "True",
                volume=float(volume),
                boiling_point=float(boiling_point),
                unifac_groups=_json({group["group"]: int(group["count"]) for group in assignments[key]}),
                descriptors=f"[{','.join(descriptors)}]",
            )
        documents: dict[str, Any] = defaultdict(lambda: {"kernel": defaultdict(list), "examples": {}})
        for row in self._rows("kernels"):
            documents[row["task"]]["kernel"][row["name"]].append(float(row["value"]))
        values = defaultdict(list)
        for example, *cells in self._cells("example_values"):
            values[example].append(tuple(map(float, cells)))
        for row in self._rows("examples"):
            system = "+".join(filter(None, (row["compound_1"], row["compound_2"])))
            documents[row["task"]]["examples"][system] = values[row["example"]]
        documents[UNIFAC] = {
            "groups": {
                row["group"]: (row["main_group"], *_numbers(row, "R", "Q"))
                for row in self._rows("unifac_groups")
            },
            "interactions": {
                f"{row['main_group_1']} {row['main_group_2']}": _numbers(row, "a_K", "b", "c_per_K")
                for row in self._rows("unifac_interactions")
            },
        }
        documents[MLIR_GROUPS] = {
            row.pop("basic_compound"): {name: float(cell) for name, cell in row.items()}
            for row in self._rows("mlir_groups")
        }
        self._batch.extend(schema.predictors, [(name, _json(content)) for name, content in documents.items()])


def _json(content: object) -> str:
    return json.dumps(content, separators=(",", ":"))


def _region(row: Row, compositions: list[Row], cuts: list[Row], ceilings: list[Row]) -> Region:
    return Region(
        measured_T=_numbers(row, "measured_T_min_K", "measured_T_max_K"),
        measured_p=_numbers(row, "measured_p_min_Pa", "measured_p_max_Pa"),
        T=_numbers(row, "own_T_min_K", "own_T_max_K"),
        p=_numbers(row, "own_p_min_Pa", "own_p_max_Pa"),
        x=tuple(_numbers(stretch, "x_1_min", "x_1_max") for stretch in compositions),
        cuts=tuple(_numbers(cut, "per_K", "per_Pa", "per_x_1", "per_x_2", "limit") for cut in cuts),
        hottest_in_air=float(row["liquid_at_1_atm_to_K"] or 0.0),
        ceiling=tuple(_numbers(ceiling, "T_K", "p_Pa") for ceiling in ceilings),
    )
