"""Alembic's entry point. `service.storage.migrate` runs it inside a locked transaction."""

from alembic import context

context.configure(**context.config.attributes)
context.run_migrations()
