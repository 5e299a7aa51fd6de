"""Commands that run the service and look after its database."""

import gc
import os
import re
import signal
import sys
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from vaxalloc.cli.terminal import err, fail, out, plain_errors

if TYPE_CHECKING:
    from fastapi import FastAPI

    from vaxalloc.service.settings import Settings
    from vaxalloc.service.storage.database import Database

BackupFile = Annotated[Path, typer.Argument(help="The backup's file.")]
DatabaseUrl = Annotated[
    str,
    typer.Option(envvar="VAXALLOC_DATABASE", metavar="URL", help="The database, by its URL."),
]
DEFAULT_DATABASE = "sqlite:///vaxalloc.db"

db = typer.Typer(help="Look after the database.", no_args_is_help=True)


def read_settings() -> "Settings":
    from pydantic import ValidationError

    from vaxalloc.service.settings import Settings

    try:
        return Settings()
    except ValidationError as error:
        fail(" ".join(f"VAXALLOC_{str(e['loc'][0]).upper()}: {e['msg']}." for e in error.errors()))


def _replace_only_dead_workers() -> None:
    """Uvicorn pings its workers. A short wait for the answer kills one that is only busy, and a
    long one is sat out in full for one that dies as it is pinged, before any is replaced.
    """
    from uvicorn.supervisors.multiprocess import Process

    Process.is_alive = lambda self, timeout=0: self.process.is_alive()  # type: ignore[method-assign]


@contextmanager
def _importing() -> Iterator[None]:
    """Searching the new modules for cycles would take a third of the service's start."""
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()


def worker() -> "FastAPI":
    with _importing():
        from vaxalloc.service.app import create_app
    return create_app()


def serve(
    host: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=1, max=65535, help="The port to listen on.")] = 8000,
    database: DatabaseUrl = DEFAULT_DATABASE,
    workers: Annotated[int, typer.Option(min=1, help="How many processes serve.")] = 1,
    root_path: Annotated[
        str,
        typer.Option(
            envvar="VAXALLOC_ROOT_PATH",
            metavar="/PATH",
            help="The sub-path that a proxy serves it under, and takes off each request.",
        ),
    ] = "",
) -> None:
    """Run the service, first migrating its database."""
    root_path = f"/{root_path.strip('/')}".rstrip("/")
    if not re.fullmatch(r"(/[\w.~-]+)*", root_path, re.ASCII):
        fail("--root-path takes a path of letters, digits and hyphens, such as /vaccines.")
    # Another program's folder, which Prometheus's library would take up as it is imported.
    for name in ("PROMETHEUS_MULTIPROC_DIR", "prometheus_multiproc_dir"):
        os.environ.pop(name, None)
    with _importing():
        import uvicorn

        from vaxalloc.service import logs
        from vaxalloc.service.app import prepare, token_file
        from vaxalloc.service.storage.database import UnusableDatabaseError

    os.environ["VAXALLOC_DATABASE"] = database  # workers read their settings from there
    settings = read_settings()
    with plain_errors(UnusableDatabaseError):
        context = prepare(settings)
    context.database.close()
    for warning in settings.warnings():
        err.print(f"Warning: {warning}", style="bold yellow")
    source = (
        "VAXALLOC_ADMIN_TOKEN" if settings.admin_token else token_file(settings, context.database)
    )
    shown = "localhost" if host in ("127.0.0.1", "0.0.0.0", "::") else host
    out.print(f"Open the dashboard at http://{shown}:{port}/", soft_wrap=True)
    out.print(f"Sign in with the coordinator's token, which is in {source}", soft_wrap=True)
    out.print(f"The API is described at http://{shown}:{port}/docs", soft_wrap=True)
    # Uvicorn raises the signal again once it has shut down, and that is no failure.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    with tempfile.TemporaryDirectory(prefix="vaxalloc-metrics-") as folder:
        if workers > 1:
            os.environ["PROMETHEUS_MULTIPROC_DIR"] = folder
            _replace_only_dead_workers()
        uvicorn.run(
            f"{__name__}:worker",
            factory=True,
            host=host,
            port=port,
            workers=workers,
            root_path=root_path,
            access_log=False,
            log_config=logs.configuration(settings.log_level),
            timeout_graceful_shutdown=settings.shutdown_seconds,
            # Longer than clients and proxies keep a connection, so that they hang up first.
            timeout_keep_alive=75,
        )


@contextmanager
def _opened(url: str) -> Iterator["Database"]:
    from vaxalloc.service.storage.database import Database, UnusableDatabaseError

    with plain_errors(UnusableDatabaseError), closing(Database(url)) as database:
        yield database


@db.command()
def upgrade(database: DatabaseUrl = DEFAULT_DATABASE) -> None:
    """Bring the database up to this version's format. `serve` does so too."""
    from vaxalloc.service.storage import migrate

    with _opened(database) as opened:
        out.print(f"The database has format {migrate.upgrade(opened)}.")


@db.command()
def backup(file: BackupFile, database: DatabaseUrl = DEFAULT_DATABASE) -> None:
    """Copy the database to a new file. The service can keep running."""
    from vaxalloc.service.storage.backup import back_up

    with _opened(database) as opened:
        back_up(opened, file)
    out.print(f"Backed up to {file}")


@db.command()
def restore(file: BackupFile, database: DatabaseUrl = DEFAULT_DATABASE) -> None:
    """Fill an empty database, SQLite or PostgreSQL, from a backup of either."""
    from vaxalloc.service.storage import backup

    with _opened(database) as opened:
        backup.restore(file, opened)
    out.print(f"Restored {file}")
