"""Tables for the library and for collections of sources. `upgrade` then loads the library."""

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"

_NIST_DOI = "10.18434/mds2-2422"
_NIST = {
    "id": 1,
    "key": "nist-thermoml",
    "name": "NIST's ThermoML Archive",
    "title": "NIST ThermoML Archive",
    "publisher": "National Institute of Standards and Technology",
    "year": 2020,
    "doi": _NIST_DOI,
    "credit": f"Values and uncertainties from NIST's ThermoML Archive (doi:{_NIST_DOI}); "
    "thermodb converted units, compositions and coverage factors.",
    "changes": "The archive, described in doi:10.1002/jcc.26842, supplied the values and their "
    "uncertainties. thermodb converted units and compositions, reduced the expanded uncertainties "
    "to standard ones, renamed compounds and properties, flagged doubtful values and fitted equations. "
    "NIST has not reviewed these changes.",
    "terms": "The publishers allow NIST alone to distribute the files. "
    "A derived work should acknowledge NIST and say what was changed.",
}


def _optional(kind: type, *names: str) -> list[sa.Column]:
    return [sa.Column(name, kind) for name in names]


def _required(kind: type, *names: str) -> list[sa.Column]:
    return [sa.Column(name, kind, nullable=False, autoincrement=False) for name in names]


def _index(table: str, column: str, *, unique: bool = False) -> None:
    op.create_index(op.f(f"ix_{table}_{column}"), table, [column], unique=unique)


def _create(table: str, key: list[str], *columns, owner=(), links=(), rowid: bool = True) -> sa.Table:
    """`owner` refers to the row that this one is deleted with, and `links` refer to others."""
    references = [(*link, None) for link in links] + ([(*owner, "CASCADE")] if owner else [])
    columns = (*_required(sa.Integer, *(column for column, _, _ in references)), *columns)
    created = op.create_table(
        table,
        # The key comes first, or SQLite 3.40's integrity check sees NULLs in a table without rowid.
        *sorted(columns, key=lambda column: key.index(column.name) if column.name in key else len(key)),
        *(
            sa.ForeignKeyConstraint([column], [f"{to}.id"], name=op.f(f"fk_{table}_{column}"), ondelete=rule)
            for column, to, rule in references
        ),
        sa.PrimaryKeyConstraint(*key, name=op.f(f"pk_{table}")),
        sqlite_with_rowid=rowid,
    )
    for column, _ in links:
        _index(table, column)
    return created


def upgrade() -> None:
    op.add_column("thermodb", sa.Column("library", sa.Text))
    _compounds()
    _sources()
    _sets()
    _listings()
    if op.get_bind().dialect.name == "sqlite":  # these would otherwise hold their keys twice
        values = ("parameter_values", "parameter_covariances", "parameter_conventions")
        for table in ("compound_names", "source_authors", "system_components", *values):
            with op.batch_alter_table(table, recreate="always", table_kwargs={"sqlite_with_rowid": False}):
                pass


def _compounds() -> None:
    op.add_column("compounds", sa.Column("library_key", sa.Text))
    _index("compounds", "library_key", unique=True)
    compound = ("compound_id", "compounds")
    spelling = ["spelling", "kind"]
    _create(
        "compound_spellings",
        [*spelling, "compound_id"],
        *_required(sa.Text, *spelling),
        owner=compound,
        rowid=False,
    )
    _index("compound_spellings", "compound_id")
    op.execute(
        "INSERT INTO compound_spellings (spelling, kind, compound_id) "
        "SELECT n.name_key, CASE WHEN c.origin <> 'imported' THEN 'reviewed' WHEN n.position = 0 THEN 'name' "
        "ELSE 'synonym' END, c.id FROM compound_names n JOIN compounds c ON c.id = n.compound_id "
        "UNION SELECT stem, 'alike', compound_id FROM compound_names"
    )
    with op.batch_alter_table("compound_names") as table:
        for column in ("name_key", "stem"):
            table.drop_index(op.f(f"ix_compound_names_{column}"))
            table.drop_column(column)
    _create("ion_spellings", spelling, *_required(sa.Text, *spelling, "ion"))
    _create(
        "compound_constants",
        ["inchikey", "name"],
        *_required(sa.Text, "inchikey", "name"),
        *_optional(sa.Text, "cas"),
        *_required(sa.Double, "value"),
        *_required(sa.Text, "unit", "origin"),
        rowid=False,
    )
    _index("compound_constants", "cas")
    _create(
        "compound_descriptors",
        ["compound_id"],
        *_required(sa.Boolean, "solid"),
        *_required(sa.Double, "volume", "boiling_point"),
        *_required(sa.Text, "unifac_groups", "descriptors"),
        owner=compound,
    )
    _create("predictors", ["name"], *_required(sa.Text, "name", "content"))


def _sources() -> None:
    collections = _create(
        "collections",
        ["id"],
        *_required(sa.Integer, "id"),
        *_required(sa.Text, "key", "name", "title", "publisher", "credit", "changes", "terms"),
        *_optional(sa.Text, "doi"),
        *_optional(sa.Integer, "year"),
        sa.UniqueConstraint("key", name=op.f("uq_collections_key")),
    )
    op.bulk_insert(collections, [_NIST])
    for column in (
        sa.Column("collection_id", sa.Integer),
        sa.Column("stored", sa.Boolean),
        sa.Column("library_key", sa.Text),
    ):
        op.add_column("sources", column)
    op.execute("UPDATE sources SET stored = TRUE")
    # Format 0002 marks a paper of the archive by its note.
    marked = "UPDATE sources SET collection_id = 1, note = NULL WHERE kind = 'thermoml' AND note LIKE :note"
    op.get_bind().execute(sa.text(marked), {"note": f"%{_NIST_DOI}%"})
    with op.batch_alter_table("sources") as table:
        table.alter_column("stored", nullable=False)
        table.create_foreign_key(op.f("fk_sources_collection_id"), "collections", ["collection_id"], ["id"])
    _index("sources", "collection_id")
    _index("sources", "library_key", unique=True)


def _sets() -> None:
    with op.batch_alter_table("parameter_sets") as table:
        table.drop_constraint(op.f("ck_parameter_sets_origin"), type_="check")
        table.create_check_constraint(
            op.f("ck_parameter_sets_origin"),
            "origin IN ('printed', 'refit', 'saved', 'evaluated', 'library')",
        )
    _create(
        "parameter_sources",
        ["set_id", "position"],
        *_required(sa.Integer, "position"),
        owner=("set_id", "parameter_sets"),
        links=[("source_id", "sources")],
        rowid=False,
    )
    # Format 0002 tells these two by the wording of the evidence.
    marks = {"inherited": "The same row's%", "disputed": "%Either may be at fault%"}
    for column, wording in marks.items():
        op.add_column("verdicts", sa.Column(column, sa.Boolean))
        change = sa.text(f"UPDATE verdicts SET {column} = (evidence LIKE :wording)")
        op.get_bind().execute(change, {"wording": wording})
    with op.batch_alter_table("verdicts") as table:
        for column in marks:
            table.alter_column(column, nullable=False)


def _listings() -> None:
    links = [("source_id", "sources"), ("system_id", "systems"), ("property_id", "properties")]
    _create(
        "listed_datasets",
        ["id"],
        *_required(sa.Integer, "id", "point_count"),
        *_optional(sa.Text, "phase"),
        *_optional(sa.Double, "t_min_k", "t_max_k", "p_min_mpa", "p_max_mpa"),
        links=links,
    )
    _create(
        "listed_findings",
        ["id"],
        *_required(sa.Integer, "id"),
        *_required(sa.Text, "compounds", "table_rows", "check_name", "evidence"),
        *_optional(sa.Text, "table_label", "phase", "subject"),
        *_required(sa.Boolean, "inherited", "disputed"),
        links=links,
    )
