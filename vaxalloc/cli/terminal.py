"""How commands talk to people: results on standard output, and all else on standard error."""

import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NoReturn

import typer
from rich import box, progress
from rich.console import Console
from rich.table import Column, Table

from vaxalloc.transport import ServiceError, UnreachableError

# Without markup, a place called "[bold]" stays text.
out = Console(markup=False, highlight=False, emoji=False)
err = Console(markup=False, highlight=False, emoji=False, stderr=True, soft_wrap=True)


# The service speaks in terms of HTTP. These say the same for the command line.
_HINTS = {
    "DELETE the allocation": "Here that is vaxalloc week withdraw; vaxalloc week show prints it.",
    'set "absent"': "Here that is --absent decide or --absent skip.",
    "the option ": "A world's options go in its folder's options.json; a week's are flags.",
}


def fail(message: str) -> NoReturn:
    err.print(f"Error: {message}", style="red")
    for words, hint in _HINTS.items():
        if words in message:
            err.print(hint)
    raise typer.Exit(1)


def _explain(detail: str, faults: list[dict[str, Any]]) -> str:
    if len(faults) <= 1:
        return detail
    count = re.search(r"There are [\d,]+ faults in all", detail)
    lines = [f"{count[0]}:" if count else "The input is not valid:"]
    for fault in faults:
        parts = [fault[key] for key in ("field", "table") if fault.get(key)]
        parts += [f"{key} {fault[key]}" for key in ("row", "column") if fault.get(key)]
        lines.append(f"  {', '.join(parts)}: {fault['message']}")
    return "\n".join(lines)


@contextmanager
def plain_errors(*also: type[Exception]) -> Iterator[None]:
    """End with a message instead of a traceback, on errors that the user can put right."""
    expected: tuple[type[Exception], ...] = (UnreachableError, OSError, *also)
    try:
        yield
    except ServiceError as error:
        fail(_explain(str(error), error.problem.get("errors", [])))
    except expected as error:
        fail(_explain(str(error), [vars(fault) for fault in getattr(error, "faults", [])]))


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


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def describe_world(world: Mapping[str, Any], console: Console = err) -> None:
    console.print(
        f"{world['name']}: {counted(world['nodes'], 'node')}, {counted(world['agents'], 'agent')}, "
        f"{world['population']:,.0f} people, {counted(world['links'], 'link')}, "
        f"flow ratio {world['flow_ratio']:.4f}",
        soft_wrap=True,
    )
    show_notes(world["notes"], console)


def show_notes(notes: Iterable[str], console: Console = err) -> None:
    for note in notes:
        console.print(f"  note: {note}", style="dim", soft_wrap=True)


def show_table(texts: list[str], numbers: list[str], rows: Iterable[list[str]]) -> None:
    """`texts` and `numbers` head the columns that are aligned left and right."""
    left = (Column(heading, overflow="fold") for heading in texts)
    right = (Column(heading, justify="right", overflow="fold") for heading in numbers)
    table = Table(*left, *right, box=box.SIMPLE_HEAD)
    for row in rows:
        table.add_row(*row)
    out.print(table)


def write_new(file: Path, data: bytes) -> None:
    """Never over a file that somebody may have worked on since."""
    if file.exists() and file.read_bytes() != data:
        fail(f"{file} holds something else. Move it away or choose another --out, and run again.")
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_bytes(data)


def split(text: str) -> list[str]:
    return [*dict.fromkeys(part.strip() for part in text.split(",") if part.strip())]
