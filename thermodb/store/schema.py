"""The tables. docs/reference/schema.md describes them, and a test holds the migrations to them."""

from collections.abc import Iterable
from typing import Any

from sqlalchemy import (
    BigInteger,
    Boolean,
    CheckConstraint,
    Column,
    Double,
    ForeignKey,
    ForeignKeyConstraint,
    Index,
    Integer,
    MetaData,
    Table,
    Text,
    UniqueConstraint,
    text,
)

from thermodb.core.records import (
    ERRATUM_ACTIONS,
    ORIGINS,
    POINT_STATUSES,
    SET_ORIGINS,
    SET_STATUSES,
    SOURCE_KINDS,
)

metadata = MetaData(
    naming_convention={
        "pk": "pk_%(table_name)s",
        "fk": "fk_%(table_name)s_%(column_0_N_name)s",
        "uq": "uq_%(table_name)s_%(column_0_N_name)s",
        "ix": "ix_%(table_name)s_%(column_0_N_name)s",
        "ck": "ck_%(table_name)s_%(constraint_name)s",
    }
)


def _key(*names: str) -> list[Column[Any]]:
    # The writer assigns ids under the write lock, so that rows can be written in bulk.
    return [Column(name, Integer, primary_key=True, autoincrement=False) for name in names]


def _text_key(*names: str) -> list[Column[Any]]:
    return [Column(name, Text, primary_key=True) for name in names]


def _optional(kind: Any, *names: str) -> list[Column[Any]]:
    return [Column(name, kind) for name in names]


def _required(kind: Any, *names: str) -> list[Column[Any]]:
    return [Column(name, kind, nullable=False) for name in names]


def _owner(name: str, table: str, *, key: bool = False) -> Column[Any]:
    """A reference to the row that this one is deleted with."""
    parent = ForeignKey(f"{table}.id", ondelete="CASCADE")
    return Column(name, Integer, parent, nullable=False, primary_key=key, index=not key)


def _link(name: str, table: str, *, nullable: bool = False) -> Column[Any]:
    return Column(name, Integer, ForeignKey(f"{table}.id"), nullable=nullable, index=True)


def _one_of(column: str, choices: Iterable[str]) -> CheckConstraint:
    return CheckConstraint(f"{column} IN ({', '.join(map(repr, choices))})", name=column)


def _finite(column: str, above: str = "-1e300") -> CheckConstraint:
    # PostgreSQL sorts NaN above every number, so the upper bound refuses it too.
    return CheckConstraint(f"{column} > {above} AND {column} < 1e300", name=column)


def _fractions() -> list[Any]:
    names = ("x_1", "x_2", "x_3")
    return [*_optional(Double, *names), *(CheckConstraint(f"{x} BETWEEN 0 AND 1", name=x) for x in names)]


def _point(name: str) -> ForeignKeyConstraint:
    columns = ["points.dataset_id", "points.position"]
    return ForeignKeyConstraint(["dataset_id", "position"], columns, ondelete="CASCADE", name=name)


state = Table(
    "thermodb",
    metadata,
    *_key("id"),
    *_required(BigInteger, "revision"),
    *_optional(Text, "evaluation"),  # the method that the stored evaluations were made by
    *_optional(Text, "library"),  # the version that is loaded
    CheckConstraint("id = 1", name="one_row"),
)

compounds = Table(
    "compounds",
    metadata,
    *_key("id"),
    *_required(Text, "name", "origin"),
    Column("formula", Text, index=True),
    Column("cas", Text, index=True),
    Column("inchikey", Text, index=True),  # not unique: some isomers share one
    Column("library_key", Text, index=True, unique=True),  # what the library's files call it
    *_optional(Text, "inchi", "smiles", "family"),
    *_optional(Integer, "carbon_number"),
    *_optional(Double, "molar_mass", "melting_point", "boiling_point"),
    _one_of("origin", ("curated", "user", "imported")),
    _finite("molar_mass", above="0"),
)

compound_names = Table(
    "compound_names",
    metadata,
    _owner("compound_id", "compounds", key=True),
    *_key("position"),
    *_required(Text, "name"),
    sqlite_with_rowid=False,
)

compound_spellings = Table(
    "compound_spellings",
    metadata,
    *_text_key("spelling", "kind"),
    _owner("compound_id", "compounds", key=True),
    Index(None, "compound_id"),
    sqlite_with_rowid=False,
)

ion_spellings = Table("ion_spellings", metadata, *_text_key("spelling", "kind"), *_required(Text, "ion"))

# By identifier, since they also hold for a compound that a user adds later.
compound_constants = Table(
    "compound_constants",
    metadata,
    *_text_key("inchikey", "name"),
    Column("cas", Text, index=True),
    *_required(Double, "value"),
    *_required(Text, "unit", "origin"),
    sqlite_with_rowid=False,
)

compound_descriptors = Table(
    "compound_descriptors",
    metadata,
    _owner("compound_id", "compounds", key=True),
    *_required(Boolean, "solid"),
    *_required(Double, "volume", "boiling_point"),
    *_required(Text, "unifac_groups", "descriptors"),  # JSON
)

predictors = Table("predictors", metadata, *_text_key("name"), *_required(Text, "content"))  # JSON

collections = Table(
    "collections",
    metadata,
    *_key("id"),
    *_required(Text, "key", "name", "title", "publisher", "credit", "changes", "terms"),
    *_optional(Text, "doi"),
    *_optional(Integer, "year"),
    UniqueConstraint("key"),
)

sources = Table(
    "sources",
    metadata,
    *_key("id"),
    *_required(Text, "key", "kind"),
    Column("work", Text, nullable=False, index=True),
    Column("doi_key", Text, index=True),
    Column("title_key", Text, index=True),
    *_optional(Text, "title", "journal", "volume", "pages", "doi", "url", "note"),
    *_optional(Integer, "year"),
    _link("collection_id", "collections", nullable=True),
    *_required(Boolean, "stored"),  # false for a paper that only the library lists
    Column("library_key", Text, index=True, unique=True),
    UniqueConstraint("key"),
    _one_of("kind", SOURCE_KINDS),
)

source_authors = Table(
    "source_authors",
    metadata,
    _owner("source_id", "sources", key=True),
    *_key("position"),
    *_required(Text, "name"),
    sqlite_with_rowid=False,
)

source_files = Table(
    "source_files",
    metadata,
    Column("digest", Text, primary_key=True),
    _owner("source_id", "sources"),
    *_optional(Text, "name"),
)

samples = Table(
    "samples",
    metadata,
    *_key("id"),
    _owner("source_id", "sources"),
    _link("compound_id", "compounds"),
    *_optional(Double, "purity"),
    *_optional(Text, "purity_basis", "supplier", "purification", "note"),
    CheckConstraint("purity BETWEEN 0 AND 100", name="purity"),
)

systems = Table("systems", metadata, *_key("id"), *_required(Text, "key"), UniqueConstraint("key"))

system_components = Table(
    "system_components",
    metadata,
    _owner("system_id", "systems", key=True),
    *_key("position"),
    _link("compound_id", "compounds"),
    UniqueConstraint("system_id", "compound_id"),
    sqlite_with_rowid=False,
)

properties = Table(
    "properties", metadata, *_key("id"), *_required(Text, "name", "unit"), UniqueConstraint("name")
)

datasets = Table(
    "datasets",
    metadata,
    *_key("id"),
    _owner("source_id", "sources"),
    Column("system_id", Integer, ForeignKey("systems.id"), nullable=False),
    _link("property_id", "properties"),
    _link("quoted_from_id", "sources", nullable=True),
    _link("subject_id", "compounds", nullable=True),
    *_required(Text, "component_order", "origin"),
    *_required(Boolean, "liquid"),
    *_required(Integer, "point_count"),
    *_optional(Text, "table_label", "phase", "other_phases", "method", "reference_state", "note"),
    *_optional(Double, "u_t_k", "u_p_mpa", "u_x"),
    Index(None, "system_id", "property_id"),
    _one_of("origin", ORIGINS),
)

points = Table(
    "points",
    metadata,
    _owner("dataset_id", "datasets", key=True),
    *_key("position"),
    *_required(Integer, "table_row"),
    *_optional(Double, "t_k", "p_mpa"),
    *_fractions(),
    Column("subsystem_id", Integer, ForeignKey("systems.id")),
    *_required(Double, "value"),
    *_optional(Double, "uncertainty"),
    *_required(Text, "status"),
    *_optional(Text, "note"),
    Index(
        None,
        "subsystem_id",
        "dataset_id",
        sqlite_where=text("subsystem_id IS NOT NULL"),
        postgresql_where=text("subsystem_id IS NOT NULL"),
    ),
    _finite("t_k", above="0"),
    _finite("p_mpa"),
    _finite("value"),
    _finite("uncertainty", above="0"),
    # SQLite builds a temporary table for each row that is checked against an IN list.
    CheckConstraint(" OR ".join(f"status = '{status}'" for status in POINT_STATUSES), name="status"),
    sqlite_with_rowid=False,
)

conditions = Table(
    "conditions",
    metadata,
    _owner("dataset_id", "datasets", key=True),
    *_key("number"),
    *_required(Text, "name", "unit"),
    _link("compound_id", "compounds", nullable=True),
    *_optional(Text, "phase"),
    *_optional(Double, "constant"),
)

condition_values = Table(
    "condition_values",
    metadata,
    *_key("dataset_id", "position", "number"),
    *_required(Double, "value"),
    _point("fk_condition_values_point"),
    ForeignKeyConstraint(
        ["dataset_id", "number"], ["conditions.dataset_id", "conditions.number"], ondelete="CASCADE"
    ),
    _finite("value"),
    sqlite_with_rowid=False,
)

listed_datasets = Table(
    "listed_datasets",
    metadata,
    *_key("id"),
    _link("source_id", "sources"),
    _link("system_id", "systems"),
    _link("property_id", "properties"),
    *_required(Integer, "point_count"),
    *_optional(Text, "phase"),
    *_optional(Double, "t_min_k", "t_max_k", "p_min_mpa", "p_max_mpa"),
)

parameter_sets = Table(
    "parameter_sets",
    metadata,
    *_key("id"),
    Column(
        "source_id", Integer, ForeignKey("sources.id", ondelete="CASCADE"), index=True
    ),  # none if evaluated
    _link("system_id", "systems"),
    _link("property_id", "properties", nullable=True),
    _link("quoted_from_id", "sources", nullable=True),
    *_required(Text, "model", "component_order", "status", "origin"),
    *_optional(Text, "variant", "table_label", "status_reason", "note", "region"),
    *_optional(Double, "drift"),
    *_optional(Integer, "table_row"),
    *_fractions(),
    *_optional(Double, "t_min_k", "t_max_k", "p_min_mpa", "p_max_mpa"),
    _one_of("status", SET_STATUSES),
    _one_of("origin", SET_ORIGINS),
    CheckConstraint("t_min_k > 0 AND t_min_k <= t_max_k", name="t_range"),
    CheckConstraint("p_min_mpa <= p_max_mpa", name="p_range"),
)

parameter_values = Table(
    "parameter_values",
    metadata,
    _owner("set_id", "parameter_sets", key=True),
    Column("name", Text, primary_key=True),
    *_required(Integer, "position"),
    *_required(Boolean, "reported"),
    *_required(Double, "value"),
    *_required(Text, "unit"),
    *_optional(Double, "uncertainty"),
    _finite("value"),
    _finite("uncertainty", above="0"),
    sqlite_with_rowid=False,
)

parameter_covariances = Table(
    "parameter_covariances",
    metadata,
    _owner("set_id", "parameter_sets", key=True),
    Column("name_1", Text, primary_key=True),
    Column("name_2", Text, primary_key=True),
    *_required(Double, "value"),
    _finite("value"),
    sqlite_with_rowid=False,
)

parameter_conventions = Table(
    "parameter_conventions",
    metadata,
    _owner("set_id", "parameter_sets", key=True),
    Column("name", Text, primary_key=True),
    *_required(Text, "value"),
    sqlite_with_rowid=False,
)

parameter_datasets = Table(
    "parameter_datasets",
    metadata,
    _owner("set_id", "parameter_sets", key=True),
    _owner("dataset_id", "datasets", key=True),
    *_required(Integer, "position"),  # the papers that count most come first
    Index(None, "dataset_id"),
)

parameter_sources = Table(
    "parameter_sources",
    metadata,
    _owner("set_id", "parameter_sets", key=True),
    *_key("position"),  # the papers that count most come first
    _link("source_id", "sources"),
    sqlite_with_rowid=False,
)

outdated_systems = Table(
    "outdated_systems", metadata, _owner("system_id", "systems", key=True), *_required(BigInteger, "stamp")
)

verdicts = Table(
    "verdicts",
    metadata,
    *_key("id"),
    _owner("system_id", "systems"),
    _owner("dataset_id", "datasets"),
    *_required(Text, "check_name", "evidence"),
    *_required(Boolean, "inherited", "disputed"),
)

listed_findings = Table(
    "listed_findings",
    metadata,
    *_key("id"),
    _link("source_id", "sources"),
    _link("system_id", "systems"),  # whose evaluation found it
    _link("property_id", "properties"),
    *_required(Text, "compounds", "table_rows", "check_name", "evidence"),
    *_optional(Text, "table_label", "phase", "subject"),
    *_required(Boolean, "inherited", "disputed"),
)

verdict_points = Table(
    "verdict_points", metadata, _owner("verdict_id", "verdicts", key=True), *_key("position")
)

grades = Table(
    "grades",
    metadata,
    _owner("system_id", "systems", key=True),
    _owner("dataset_id", "datasets", key=True),
    *_key("position"),
    *_required(Double, "value"),
    *_required(Text, "evidence"),
    Index(None, "dataset_id"),
)

errata = Table(
    "errata",
    metadata,
    *_key("id"),
    _owner("source_id", "sources"),
    *_required(Text, "action", "evidence"),
    *_optional(Text, "table_label", "table_rows", "table_column", "printed", "corrected", "labelled_by"),
    _one_of("action", ERRATUM_ACTIONS),
)

erratum_points = Table(
    "erratum_points",
    metadata,
    _owner("erratum_id", "errata", key=True),
    *_key("dataset_id", "position"),
    _point("fk_erratum_points_point"),
    Index(None, "dataset_id", "position"),
)

erratum_sets = Table(
    "erratum_sets",
    metadata,
    _owner("erratum_id", "errata", key=True),
    _owner("set_id", "parameter_sets", key=True),
)
