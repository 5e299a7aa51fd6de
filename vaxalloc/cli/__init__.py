"""The command line. Commands import `service` and `core` only as they run, so help is instant."""

import io
import signal
import sys
from typing import Annotated

import typer

from vaxalloc.cli import (
    campaigns,
    demo,
    experimenting,
    playing,
    replaying,
    serving,
    surveying,
    users,
    weeks,
    worlds,
)
from vaxalloc.cli.language import Language, speak

app = typer.Typer(
    help="Decide each week where scarce vaccine doses go.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"vaxalloc {version('vaxalloc')}")
        raise typer.Exit


@app.callback()
def _options(
    context: typer.Context,
    version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_print_version, is_eager=True, help="Print the version."
        ),
    ] = False,
    language: Language = None,
) -> None:
    if language:
        speak(language, context)


app.command()(demo.demo)
app.command()(serving.serve)
app.command()(playing.simulate)
app.command()(experimenting.experiment)
app.command()(replaying.replay)
app.add_typer(worlds.app, name="world")
app.add_typer(campaigns.app, name="campaign")
app.add_typer(surveying.app, name="surveillance")
app.add_typer(weeks.app, name="week")
app.add_typer(users.app, name="user")
app.add_typer(serving.db, name="db")


def main() -> None:
    # Leave by the usual way out, which stops any service or workers that the command started.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(128 + signal.SIGTERM))
    for stream in (sys.stdout, sys.stderr):  # a console may lack the letters of a name
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    app(prog_name="vaxalloc")
