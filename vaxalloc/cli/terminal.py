"""How commands talk to people: results on standard output, and all else on standard error."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from importlib.util import find_spec
from typing import Any, NoReturn

import typer
from rich import progress
from rich.console import Console

from vaxalloc.transport import ServiceError, UnreachableError

# Without markup, a place called "[bold]" stays text.
out = Console(markup=False, highlight=False, emoji=False)
err = Console(markup=False, highlight=False, emoji=False, stderr=True, soft_wrap=True)


def fail(message: str) -> NoReturn:
    err.print(f"Error: {message}", style="red")
    raise typer.Exit(1)


def _explain(error: ServiceError) -> str:
    faults = error.problem.get("errors", [])
    if len(faults) <= 3:
        return str(error)
    lines = [error.problem["title"] + "."]
    for fault in faults:
        parts = [fault[key] for key in ("field", "table") if key in fault]
        parts += [f"{key} {fault[key]}" for key in ("row", "column") if key in fault]
        lines.append(f"  {', '.join(parts)}: {fault['message']}")
    return "\n".join(lines)


@contextmanager
def plain_errors(*also: type[Exception]) -> Iterator[None]:
    """End with a message instead of a traceback, on errors that the user can put right."""
    expected: tuple[type[Exception], ...] = (UnreachableError, OSError, *also)
    try:
        yield
    except ServiceError as error:
        fail(_explain(error))
    except expected as error:
        fail(str(error))


def need_extra(module: str, extra: str) -> None:
    if find_spec(module) is None:
        fail(f"This needs the {extra} extra. In vaxalloc's folder: pip install '.[{extra}]'")


def progress_bar() -> progress.Progress:
    return progress.Progress(
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.MofNCompleteColumn(),
        progress.TimeRemainingColumn(elapsed_when_finished=True),
        console=err,
    )


def describe_world(world: Mapping[str, Any], console: Console = err) -> None:
    console.print(
        f"{world['name']}: {world['nodes']:,} nodes, {world['agents']:,} agents, "
        f"{world['population']:,.0f} people, {world['links']:,} links, "
        f"flow ratio {world['flow_ratio']:.4f}",
        soft_wrap=True,
    )
    for note in world["notes"]:
        console.print(f"  note: {note}", style="dim", soft_wrap=True)


def split(text: str) -> list[str]:
    return [*dict.fromkeys(part.strip() for part in text.split(",") if part.strip())]
