"""The migrations, the schema and their constraints, on both engines."""

import re

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlalchemy import CheckConstraint, inspect, text

import thermodb
from thermodb.store import schema


def test_the_migrations_make_the_schema(any_lab):
    with any_lab._store.connect() as connection:
        context = MigrationContext.configure(connection, opts={"compare_type": True})
        assert compare_metadata(context, schema.metadata) == []
        for name, table in schema.metadata.tables.items():
            declared = {
                one.name: str(one.sqltext) for one in table.constraints if isinstance(one, CheckConstraint)
            }
            made = {one["name"]: one["sqltext"] for one in inspect(connection).get_check_constraints(name)}
            # Alembic does not compare checks, and PostgreSQL rewrites their text.
            assert made == declared if connection.dialect.name == "sqlite" else made.keys() == declared.keys()


@pytest.mark.parametrize(
    "statement",
    [
        "UPDATE points SET x_1 = 1.5",
        "UPDATE points SET t_k = -1",
        "UPDATE points SET uncertainty = 0",
        "UPDATE points SET status = 'fine'",
        "UPDATE datasets SET source_id = 999999",
        "UPDATE parameter_sets SET t_min_k = t_max_k + 1",
        "DELETE FROM compounds",
    ],
)
def test_constraints_hold(any_lab, statement):
    with pytest.raises(thermodb.DatabaseError, match="constraint"), any_lab._store.write() as connection:
        connection.execute(text(statement))


def test_the_docs_name_every_table(request):
    page = (request.config.rootpath / "docs/reference/schema.md").read_text()
    assert set(schema.metadata.tables) <= set(re.findall(r"`(\w+)`", page))
