"""Bringing a database up to this version's format."""

from pathlib import Path

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import func, select
from sqlalchemy.exc import DBAPIError

from service.storage.database import Database, UnusableDatabaseError

# Not Alembic's default, which another program in the same database may be using.
VERSION_TABLE = "vaxalloc_version"
_ADVISORY_LOCK = 0x766178616C6C6F63


def _scripts() -> Path:
    in_wheel = Path(__file__).with_name("migrations")
    return in_wheel if in_wheel.is_dir() else Path(__file__).parents[2] / "migrations"


def upgrade(database: Database) -> str:
    """Migrate in one transaction, one process at a time. Returns the format's version."""
    config = Config()
    config.set_main_option("script_location", str(_scripts()).replace("%", "%%"))
    known = [script.revision for script in ScriptDirectory.from_config(config).walk_revisions()]
    try:
        with database.write() as tx:
            if not database.is_sqlite:
                tx.execute(select(func.pg_advisory_xact_lock(_ADVISORY_LOCK)))
            context = MigrationContext.configure(tx, opts={"version_table": VERSION_TABLE})
            current = context.get_current_revision()
            if current is not None and current not in known:
                raise UnusableDatabaseError(
                    f"The database has format {current}, and this vaxalloc knows formats up to "
                    f"{known[0]}. Install a newer vaxalloc."
                )
            config.attributes.update(connection=tx, version_table=VERSION_TABLE)
            command.upgrade(config, "head")
    except DBAPIError as error:
        raise UnusableDatabaseError(f"Cannot use {database.url}: {error.orig}") from error
    return known[0]
