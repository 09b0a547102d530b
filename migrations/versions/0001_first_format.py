"""The first format."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None


def _optional(kind: type, *names: str) -> list[sa.Column]:
    return [sa.Column(name, kind, nullable=True) for name in names]


def _required(kind: type, *names: str) -> list[sa.Column]:
    return [sa.Column(name, kind, nullable=False) for name in names]


def upgrade() -> None:
    op.create_table(
        "compounds",
        sa.Column("id", sa.Integer(), autoincrement=False, nullable=False),
        *_required(sa.Text, "name", "origin"),
        *_optional(sa.Text, "formula", "cas", "inchikey", "inchi", "smiles", "family"),
        *_optional(sa.Integer, "carbon_number"),
        *_optional(sa.Double, "molar_mass", "melting_point", "boiling_point"),
        sa.CheckConstraint("origin IN ('curated', 'user', 'imported')", name=op.f("ck_compounds_origin")),
        sa.CheckConstraint("molar_mass > 0 AND molar_mass < 1e300", name=op.f("ck_compounds_molar_mass")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_compounds")),
    )
    op.create_index(op.f("ix_compounds_cas"), "compounds", ["cas"], unique=False)
    op.create_index(op.f("ix_compounds_formula"), "compounds", ["formula"], unique=False)
    op.create_index(op.f("ix_compounds_inchikey"), "compounds", ["inchikey"], unique=False)
    op.create_table(
        "properties",
        sa.Column("id", sa.Integer(), autoincrement=False, nullable=False),
        *_required(sa.Text, "name", "unit"),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_properties")),
        sa.UniqueConstraint("name", name=op.f("uq_properties_name")),
    )
    op.create_table(
        "sources",
        sa.Column("id", sa.Integer(), autoincrement=False, nullable=False),
        *_required(sa.Text, "key", "kind", "work"),
        *_optional(
            sa.Text, "doi_key", "title_key", "title", "journal", "volume", "pages", "doi", "url", "note"
        ),
        *_optional(sa.Integer, "year"),
        sa.CheckConstraint("kind IN ('curated', 'thermoml', 'user', 'cited')", name=op.f("ck_sources_kind")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_sources")),
        sa.UniqueConstraint("key", name=op.f("uq_sources_key")),
    )
    op.create_index(op.f("ix_sources_doi_key"), "sources", ["doi_key"], unique=False)
    op.create_index(op.f("ix_sources_title_key"), "sources", ["title_key"], unique=False)
    op.create_index(op.f("ix_sources_work"), "sources", ["work"], unique=False)
    op.create_table(
        "systems",
        sa.Column("id", sa.Integer(), autoincrement=False, nullable=False),
        *_required(sa.Text, "key"),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_systems")),
        sa.UniqueConstraint("key", name=op.f("uq_systems_key")),
    )
    op.create_table(
        "thermodb",
        sa.Column("id", sa.Integer(), autoincrement=False, nullable=False),
        *_required(sa.BigInteger, "revision"),
        sa.CheckConstraint("id = 1", name=op.f("ck_thermodb_one_row")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_thermodb")),
    )
    op.create_table(
        "compound_names",
        *_required(sa.Integer, "compound_id"),
        sa.Column("position", sa.Integer(), autoincrement=False, nullable=False),
        *_required(sa.Text, "name", "name_key", "stem"),
        sa.ForeignKeyConstraint(
            ["compound_id"], ["compounds.id"], name=op.f("fk_compound_names_compound_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("compound_id", "position", name=op.f("pk_compound_names")),
    )
    op.create_index(op.f("ix_compound_names_name_key"), "compound_names", ["name_key"], unique=False)
    op.create_index(op.f("ix_compound_names_stem"), "compound_names", ["stem"], unique=False)
    op.create_table(
        "datasets",
        sa.Column("id", sa.Integer(), autoincrement=False, nullable=False),
        *_required(sa.Integer, "source_id", "system_id", "property_id"),
        *_optional(sa.Integer, "quoted_from_id", "subject_id"),
        *_required(sa.Text, "component_order", "origin"),
        *_required(sa.Boolean, "liquid"),
        *_required(sa.Integer, "point_count"),
        *_optional(sa.Text, "table_label", "phase", "other_phases", "method", "reference_state", "note"),
        *_optional(sa.Double, "u_t_k", "u_p_mpa", "u_x"),
        sa.CheckConstraint(
            "origin IN ('measured', 'derived', 'extrapolated', 'quoted')", name=op.f("ck_datasets_origin")
        ),
        sa.ForeignKeyConstraint(["property_id"], ["properties.id"], name=op.f("fk_datasets_property_id")),
        sa.ForeignKeyConstraint(["quoted_from_id"], ["sources.id"], name=op.f("fk_datasets_quoted_from_id")),
        sa.ForeignKeyConstraint(
            ["source_id"], ["sources.id"], name=op.f("fk_datasets_source_id"), ondelete="CASCADE"
        ),
        sa.ForeignKeyConstraint(["subject_id"], ["compounds.id"], name=op.f("fk_datasets_subject_id")),
        sa.ForeignKeyConstraint(["system_id"], ["systems.id"], name=op.f("fk_datasets_system_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_datasets")),
    )
    op.create_index(op.f("ix_datasets_property_id"), "datasets", ["property_id"], unique=False)
    op.create_index(op.f("ix_datasets_quoted_from_id"), "datasets", ["quoted_from_id"], unique=False)
    op.create_index(op.f("ix_datasets_source_id"), "datasets", ["source_id"], unique=False)
    op.create_index(op.f("ix_datasets_subject_id"), "datasets", ["subject_id"], unique=False)
    op.create_index(
        op.f("ix_datasets_system_id_property_id"), "datasets", ["system_id", "property_id"], unique=False
    )
    op.create_table(
        "errata",
        sa.Column("id", sa.Integer(), autoincrement=False, nullable=False),
        *_required(sa.Integer, "source_id"),
        *_required(sa.Text, "action", "evidence"),
        *_optional(
            sa.Text, "table_label", "table_rows", "table_column", "printed", "corrected", "labelled_by"
        ),
        sa.CheckConstraint(
            "action IN ('corrected', 'suspect', 'rejected', 'note')", name=op.f("ck_errata_action")
        ),
        sa.ForeignKeyConstraint(
            ["source_id"], ["sources.id"], name=op.f("fk_errata_source_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_errata")),
    )
    op.create_index(op.f("ix_errata_source_id"), "errata", ["source_id"], unique=False)
    op.create_table(
        "parameter_sets",
        sa.Column("id", sa.Integer(), autoincrement=False, nullable=False),
        *_required(sa.Integer, "source_id", "system_id"),
        *_optional(sa.Integer, "property_id", "quoted_from_id"),
        *_required(sa.Text, "model", "component_order", "status"),
        *_required(sa.Boolean, "refit"),
        *_optional(sa.Text, "variant", "table_label", "status_reason", "note"),
        *_optional(sa.Integer, "table_row"),
        *_optional(sa.Double, "x_1", "x_2", "x_3", "t_min_k", "t_max_k", "p_min_mpa", "p_max_mpa"),
        sa.CheckConstraint(
            "status IN ('validated', 'unchecked', 'suspect', 'rejected')",
            name=op.f("ck_parameter_sets_status"),
        ),
        sa.CheckConstraint("p_min_mpa <= p_max_mpa", name=op.f("ck_parameter_sets_p_range")),
        sa.CheckConstraint("t_min_k > 0 AND t_min_k <= t_max_k", name=op.f("ck_parameter_sets_t_range")),
        sa.CheckConstraint("x_1 BETWEEN 0 AND 1", name=op.f("ck_parameter_sets_x_1")),
        sa.CheckConstraint("x_2 BETWEEN 0 AND 1", name=op.f("ck_parameter_sets_x_2")),
        sa.CheckConstraint("x_3 BETWEEN 0 AND 1", name=op.f("ck_parameter_sets_x_3")),
        sa.ForeignKeyConstraint(
            ["property_id"], ["properties.id"], name=op.f("fk_parameter_sets_property_id")
        ),
        sa.ForeignKeyConstraint(
            ["quoted_from_id"], ["sources.id"], name=op.f("fk_parameter_sets_quoted_from_id")
        ),
        sa.ForeignKeyConstraint(
            ["source_id"], ["sources.id"], name=op.f("fk_parameter_sets_source_id"), ondelete="CASCADE"
        ),
        sa.ForeignKeyConstraint(["system_id"], ["systems.id"], name=op.f("fk_parameter_sets_system_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_parameter_sets")),
    )
    op.create_index(op.f("ix_parameter_sets_property_id"), "parameter_sets", ["property_id"], unique=False)
    op.create_index(
        op.f("ix_parameter_sets_quoted_from_id"), "parameter_sets", ["quoted_from_id"], unique=False
    )
    op.create_index(op.f("ix_parameter_sets_source_id"), "parameter_sets", ["source_id"], unique=False)
    op.create_index(op.f("ix_parameter_sets_system_id"), "parameter_sets", ["system_id"], unique=False)
    op.create_table(
        "samples",
        sa.Column("id", sa.Integer(), autoincrement=False, nullable=False),
        *_required(sa.Integer, "source_id", "compound_id"),
        *_optional(sa.Double, "purity"),
        *_optional(sa.Text, "purity_basis", "supplier", "purification", "note"),
        sa.CheckConstraint("purity BETWEEN 0 AND 100", name=op.f("ck_samples_purity")),
        sa.ForeignKeyConstraint(["compound_id"], ["compounds.id"], name=op.f("fk_samples_compound_id")),
        sa.ForeignKeyConstraint(
            ["source_id"], ["sources.id"], name=op.f("fk_samples_source_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_samples")),
    )
    op.create_index(op.f("ix_samples_compound_id"), "samples", ["compound_id"], unique=False)
    op.create_index(op.f("ix_samples_source_id"), "samples", ["source_id"], unique=False)
    op.create_table(
        "source_authors",
        *_required(sa.Integer, "source_id"),
        sa.Column("position", sa.Integer(), autoincrement=False, nullable=False),
        *_required(sa.Text, "name"),
        sa.ForeignKeyConstraint(
            ["source_id"], ["sources.id"], name=op.f("fk_source_authors_source_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("source_id", "position", name=op.f("pk_source_authors")),
    )
    op.create_table(
        "source_files",
        *_required(sa.Text, "digest"),
        *_required(sa.Integer, "source_id"),
        *_optional(sa.Text, "name"),
        sa.ForeignKeyConstraint(
            ["source_id"], ["sources.id"], name=op.f("fk_source_files_source_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("digest", name=op.f("pk_source_files")),
    )
    op.create_index(op.f("ix_source_files_source_id"), "source_files", ["source_id"], unique=False)
    op.create_table(
        "system_components",
        *_required(sa.Integer, "system_id"),
        sa.Column("position", sa.Integer(), autoincrement=False, nullable=False),
        *_required(sa.Integer, "compound_id"),
        sa.ForeignKeyConstraint(
            ["compound_id"], ["compounds.id"], name=op.f("fk_system_components_compound_id")
        ),
        sa.ForeignKeyConstraint(
            ["system_id"], ["systems.id"], name=op.f("fk_system_components_system_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("system_id", "position", name=op.f("pk_system_components")),
        sa.UniqueConstraint(
            "system_id", "compound_id", name=op.f("uq_system_components_system_id_compound_id")
        ),
    )
    op.create_index(
        op.f("ix_system_components_compound_id"), "system_components", ["compound_id"], unique=False
    )
    op.create_table(
        "conditions",
        *_required(sa.Integer, "dataset_id"),
        sa.Column("number", sa.Integer(), autoincrement=False, nullable=False),
        *_required(sa.Text, "name", "unit"),
        *_optional(sa.Integer, "compound_id"),
        *_optional(sa.Text, "phase"),
        *_optional(sa.Double, "constant"),
        sa.ForeignKeyConstraint(["compound_id"], ["compounds.id"], name=op.f("fk_conditions_compound_id")),
        sa.ForeignKeyConstraint(
            ["dataset_id"], ["datasets.id"], name=op.f("fk_conditions_dataset_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("dataset_id", "number", name=op.f("pk_conditions")),
    )
    op.create_index(op.f("ix_conditions_compound_id"), "conditions", ["compound_id"], unique=False)
    op.create_table(
        "erratum_sets",
        *_required(sa.Integer, "erratum_id", "set_id"),
        sa.ForeignKeyConstraint(
            ["erratum_id"], ["errata.id"], name=op.f("fk_erratum_sets_erratum_id"), ondelete="CASCADE"
        ),
        sa.ForeignKeyConstraint(
            ["set_id"], ["parameter_sets.id"], name=op.f("fk_erratum_sets_set_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("erratum_id", "set_id", name=op.f("pk_erratum_sets")),
    )
    op.create_table(
        "parameter_conventions",
        *_required(sa.Integer, "set_id"),
        *_required(sa.Text, "name", "value"),
        sa.ForeignKeyConstraint(
            ["set_id"],
            ["parameter_sets.id"],
            name=op.f("fk_parameter_conventions_set_id"),
            ondelete="CASCADE",
        ),
        sa.PrimaryKeyConstraint("set_id", "name", name=op.f("pk_parameter_conventions")),
    )
    op.create_table(
        "parameter_covariances",
        *_required(sa.Integer, "set_id"),
        *_required(sa.Text, "name_1", "name_2"),
        *_required(sa.Double, "value"),
        sa.CheckConstraint("value > -1e300 AND value < 1e300", name=op.f("ck_parameter_covariances_value")),
        sa.ForeignKeyConstraint(
            ["set_id"],
            ["parameter_sets.id"],
            name=op.f("fk_parameter_covariances_set_id"),
            ondelete="CASCADE",
        ),
        sa.PrimaryKeyConstraint("set_id", "name_1", "name_2", name=op.f("pk_parameter_covariances")),
    )
    op.create_table(
        "parameter_values",
        *_required(sa.Integer, "set_id"),
        *_required(sa.Text, "name"),
        *_required(sa.Integer, "position"),
        *_required(sa.Boolean, "reported"),
        *_required(sa.Double, "value"),
        *_required(sa.Text, "unit"),
        *_optional(sa.Double, "uncertainty"),
        sa.CheckConstraint(
            "uncertainty > 0 AND uncertainty < 1e300", name=op.f("ck_parameter_values_uncertainty")
        ),
        sa.CheckConstraint("value > -1e300 AND value < 1e300", name=op.f("ck_parameter_values_value")),
        sa.ForeignKeyConstraint(
            ["set_id"], ["parameter_sets.id"], name=op.f("fk_parameter_values_set_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("set_id", "name", name=op.f("pk_parameter_values")),
    )
    op.create_table(
        "points",
        *_required(sa.Integer, "dataset_id"),
        sa.Column("position", sa.Integer(), autoincrement=False, nullable=False),
        *_required(sa.Integer, "table_row"),
        *_optional(sa.Double, "t_k", "p_mpa", "x_1", "x_2", "x_3"),
        *_optional(sa.Integer, "subsystem_id"),
        *_required(sa.Double, "value"),
        *_optional(sa.Double, "uncertainty"),
        *_required(sa.Text, "status"),
        *_optional(sa.Text, "note"),
        sa.CheckConstraint(
            "status = 'ok' OR status = 'corrected' OR status = 'suspect' OR status = 'rejected'",
            name=op.f("ck_points_status"),
        ),
        sa.CheckConstraint("p_mpa > -1e300 AND p_mpa < 1e300", name=op.f("ck_points_p_mpa")),
        sa.CheckConstraint("t_k > 0 AND t_k < 1e300", name=op.f("ck_points_t_k")),
        sa.CheckConstraint("uncertainty > 0 AND uncertainty < 1e300", name=op.f("ck_points_uncertainty")),
        sa.CheckConstraint("value > -1e300 AND value < 1e300", name=op.f("ck_points_value")),
        sa.CheckConstraint("x_1 BETWEEN 0 AND 1", name=op.f("ck_points_x_1")),
        sa.CheckConstraint("x_2 BETWEEN 0 AND 1", name=op.f("ck_points_x_2")),
        sa.CheckConstraint("x_3 BETWEEN 0 AND 1", name=op.f("ck_points_x_3")),
        sa.ForeignKeyConstraint(
            ["dataset_id"], ["datasets.id"], name=op.f("fk_points_dataset_id"), ondelete="CASCADE"
        ),
        sa.ForeignKeyConstraint(["subsystem_id"], ["systems.id"], name=op.f("fk_points_subsystem_id")),
        sa.PrimaryKeyConstraint("dataset_id", "position", name=op.f("pk_points")),
        sqlite_with_rowid=False,
    )
    op.create_index(
        op.f("ix_points_subsystem_id_dataset_id"),
        "points",
        ["subsystem_id", "dataset_id"],
        unique=False,
        sqlite_where=sa.text("subsystem_id IS NOT NULL"),
        postgresql_where=sa.text("subsystem_id IS NOT NULL"),
    )
    op.create_table(
        "condition_values",
        sa.Column("dataset_id", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("position", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("number", sa.Integer(), autoincrement=False, nullable=False),
        *_required(sa.Double, "value"),
        sa.CheckConstraint("value > -1e300 AND value < 1e300", name=op.f("ck_condition_values_value")),
        sa.ForeignKeyConstraint(
            ["dataset_id", "number"],
            ["conditions.dataset_id", "conditions.number"],
            name=op.f("fk_condition_values_dataset_id_number"),
            ondelete="CASCADE",
        ),
        sa.ForeignKeyConstraint(
            ["dataset_id", "position"],
            ["points.dataset_id", "points.position"],
            name="fk_condition_values_point",
            ondelete="CASCADE",
        ),
        sa.PrimaryKeyConstraint("dataset_id", "position", "number", name=op.f("pk_condition_values")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "erratum_points",
        *_required(sa.Integer, "erratum_id"),
        sa.Column("dataset_id", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("position", sa.Integer(), autoincrement=False, nullable=False),
        sa.ForeignKeyConstraint(
            ["dataset_id", "position"],
            ["points.dataset_id", "points.position"],
            name="fk_erratum_points_point",
            ondelete="CASCADE",
        ),
        sa.ForeignKeyConstraint(
            ["erratum_id"], ["errata.id"], name=op.f("fk_erratum_points_erratum_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("erratum_id", "dataset_id", "position", name=op.f("pk_erratum_points")),
    )
    op.create_index(
        op.f("ix_erratum_points_dataset_id_position"),
        "erratum_points",
        ["dataset_id", "position"],
        unique=False,
    )
    op.execute("INSERT INTO thermodb (id, revision) VALUES (1, 0)")
