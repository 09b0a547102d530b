"""Runs migrations inside the transaction that thermodb.store.migrate has opened."""

from alembic import context

from thermodb.store.schema import metadata

context.configure(
    connection=context.config.attributes["connection"], target_metadata=metadata, transactional_ddl=True
)
context.run_migrations()
