"""Commands that run the service and look after its database."""

import os
from typing import TYPE_CHECKING, Annotated

import typer

from vaxalloc.cli.terminal import err, fail, out, plain_errors

if TYPE_CHECKING:
    from service.settings import Settings

DatabaseUrl = Annotated[
    str,
    typer.Option(envvar="VAXALLOC_DATABASE", metavar="URL", help="The database, by its URL."),
]
DEFAULT_DATABASE = "sqlite:///vaxalloc.db"

db = typer.Typer(help="Look after the database.", no_args_is_help=True)


def read_settings() -> "Settings":
    from pydantic import ValidationError

    from service.settings import Settings

    try:
        return Settings()
    except ValidationError as error:
        fail(" ".join(f"VAXALLOC_{str(e['loc'][0]).upper()}: {e['msg']}." for e in error.errors()))


def serve(
    host: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=1, max=65535, help="The port to listen on.")] = 8000,
    database: DatabaseUrl = DEFAULT_DATABASE,
    workers: Annotated[int, typer.Option(min=1, help="How many processes serve.")] = 1,
) -> None:
    """Run the service, first migrating its database."""
    import uvicorn

    from service.app import prepare, token_file
    from service.storage.database import UnusableDatabaseError

    os.environ["VAXALLOC_DATABASE"] = database  # workers read their settings from there
    settings = read_settings()
    with plain_errors(UnusableDatabaseError):
        context = prepare(settings)
    context.database.engine.dispose()
    source = (
        "VAXALLOC_ADMIN_TOKEN" if settings.admin_token else token_file(settings, context.database)
    )
    err.print(f"The API is described at http://{host}:{port}/docs")
    err.print(f"The coordinator's token is in {source}")
    uvicorn.run(
        "service.app:create_app",
        factory=True,
        host=host,
        port=port,
        workers=workers,
        access_log=False,
    )


@db.command()
def upgrade(database: DatabaseUrl = DEFAULT_DATABASE) -> None:
    """Bring the database up to this version's format. `serve` does so too."""
    from service.storage import migrate
    from service.storage.database import Database, UnusableDatabaseError

    with plain_errors(UnusableDatabaseError):
        out.print(f"The database has format {migrate.upgrade(Database(database))}.")
