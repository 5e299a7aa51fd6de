"""How commands talk to people: results on standard output, and all else on standard error."""

import io
import json
import shlex
import zipfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import asdict
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NoReturn

import typer
from rich import box, progress
from rich.cells import cell_len
from rich.console import Console, JustifyMethod
from rich.table import Table

from vaxalloc.client.files import TABLES
from vaxalloc.client.transport import ServiceError, UnreachableError
from vaxalloc.messages import Message
from vaxalloc.problems import Fault, Problem

# Without markup, a place called "[bold]" stays text.
out = Console(markup=False, highlight=False, emoji=False)
err = Console(markup=False, highlight=False, emoji=False, stderr=True, soft_wrap=True)


# The service speaks in terms of HTTP. These say the same for the command line, by kind of problem.
_HINTS = {
    "already-allocated": "To start the week again, run vaxalloc week "
    "withdraw; week show prints it.",
    "allocation-in-use": "Here that is vaxalloc week withdraw with --deliveries or --observations.",
    "agents-absent": "Here that is --absent decide or --absent skip.",
}


def fail(message: str, hints: Iterable[str] = ()) -> NoReturn:
    err.print(f"Error: {message}", style="red")
    for hint in dict.fromkeys(filter(None, hints)):
        err.print(hint)
    raise typer.Exit(1)


def _remedy(table: str | None, option: str, name: str | None, choices: Sequence[str]) -> str:
    """How to give an option: in a world's options.json, or for any other file as a flag."""
    value = choices[0] if len(choices) == 1 else "..."
    some = f", with one of: {', '.join(map(repr, choices[:20]))}" if len(choices) > 1 else ""
    if table in TABLES:
        inner: object = True if value == "true" else value
        inner = {table: {name: inner}} if name else inner
        return (
            f"  In the folder's options.json: "
            f"{json.dumps({option: inner}, ensure_ascii=False)}{some}"
        )
    if option == "cumulative":
        return "  Add --cumulative, --no-cumulative, or --cumulative-only cases or deaths"
    text = "" if value == "true" else " " + shlex.quote(f"{name}={value}" if name else value)
    return f"  Add --{option.replace('_', '-')}{text}{some}"


def _refuse(kind: str, problem: Mapping[str, Any]) -> NoReturn:
    hints = [
        _remedy(fault.get("table"), remedy["option"], remedy["name"], remedy["choices"])
        for fault in problem.get("errors", ())
        for remedy in fault.get("remedies", ())
    ]
    fail(_explain(problem), [_HINTS.get(kind, ""), *hints])


def _explain(problem: Mapping[str, Any]) -> str:
    """A problem's detail or, where it has several faults, a line for each."""
    faults = problem.get("errors", ())
    if len(faults) <= 1:
        return str(problem["detail"])
    # The detail of any other problem says more than its faults do. So does that of a service of
    # version 1.2.0, which gives the number of all the faults nowhere else.
    is_list = problem.get("code") == "faults"
    lines = [
        Message("fault-count", count=problem["values"]["count"]) if is_list else problem["detail"]
    ]
    for fault in faults:
        place = {key: fault.get(key) for key in ("field", "table", "row", "column")}
        lines.append(Fault(Message.from_json(fault["message"]), **place))
    return "\n  ".join(map(str, lines))


def _as_problem(error: Exception) -> dict[str, Any]:
    """An error on this computer, in the form in which a service would have sent it."""
    faults = [
        asdict(fault) | {"message": str(fault.with_key())} for fault in getattr(error, "faults", ())
    ]
    coded = error.message.as_json() if isinstance(error, Problem) else {}
    return {"detail": str(error), "errors": faults, **coded}


@contextmanager
def plain_errors(*also: type[Exception]) -> Iterator[None]:
    """End with a message instead of a traceback, on errors that the user can put right."""
    expected: tuple[type[Exception], ...] = (UnreachableError, OSError, *also)
    try:
        yield
    except ServiceError as error:
        _refuse(error.kind, error.problem | {"detail": str(error)})
    except expected as error:
        _refuse("", _as_problem(error))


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
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def describe_world(world: Mapping[str, Any], console: Console = err) -> None:
    console.print(
        f"{world['name']}: {counted(world['nodes'], 'node')}, {counted(world['agents'], 'agent')}, "
        f"{world['population']:,.0f} people, {counted(world['links'], 'link')}, "
        f"flow ratio {world['flow_ratio']:.4f}",
        soft_wrap=True,
    )
    show_notes(world, console)


def show_notes(reply: Mapping[str, Any], console: Console = err) -> None:
    if "findings" in reply:
        notes = [(each["message"], each["level"] == "warning") for each in reply["findings"]]
    else:  # A service of version 1.2.0 lists each warning among the notes too.
        notes = [(note, note in reply.get("warnings", ())) for note in reply["notes"]]
    for sentence, is_warning in notes:
        label, style = ("CHECK", "bold yellow") if is_warning else ("note", "dim")
        console.print(f"  {label}: {sentence}", style=style, soft_wrap=True)


def show_table(texts: list[str], numbers: list[str], rows: Iterable[list[str]]) -> None:
    """`texts` and `numbers` head the columns that are aligned left and right."""
    headings, lines = texts + numbers, [*rows]
    # A number or an id must not be broken over lines, even if the table is then too wide.
    least = [
        min(max((cell_len(word) for cell in cells for word in cell.split()), default=0), 24)
        for cells in zip(headings, *lines, strict=True)
    ]
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True)
    for place, (heading, width) in enumerate(zip(headings, least, strict=True)):
        side: JustifyMethod = "left" if place < len(texts) else "right"
        table.add_column(heading, justify=side, overflow="fold", min_width=width)
    for line in lines:
        table.add_row(*line)
    out.print(table, crop=False)


def _content(data: bytes) -> object:
    """A workbook without the time at which it was written."""
    if not zipfile.is_zipfile(io.BytesIO(data)):
        return data
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {
            part.filename: part.CRC
            for part in archive.infolist()
            if "docProps" not in part.filename
        }


def write_new(file: Path, data: bytes) -> None:
    """Never over a file that somebody may have worked on since."""
    if file.exists() and _content(file.read_bytes()) != _content(data):
        fail(f"{file} holds something else. Move it away or choose another --out, and run again.")
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_bytes(data)


def split(text: str) -> list[str]:
    return [*dict.fromkeys(part.strip() for part in text.split(",") if part.strip())]
