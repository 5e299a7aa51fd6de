"""The flags that say how to read a file, for every command that sends one."""

import inspect
from collections.abc import Callable
from functools import partial, wraps
from typing import Annotated, Any

import typer

from vaxalloc.cli.terminal import fail
from vaxalloc.client.files import TableFile

Reader = Callable[..., TableFile]


def _flag(kind: Any, default: object, text: str, *names: str, **more: Any) -> tuple[Any, object]:
    option = typer.Option(*names, help=text, rich_help_panel="Reading the file", **more)
    return Annotated[kind, option], default


_FLAGS = {
    "columns": _flag(
        list[str] | None,
        None,
        "Where a column is, as infected=Active or infected=@3. Repeatable.",
        metavar="NAME=HEADING",
    ),
    "sheet": _flag(str | None, None, "The workbook's sheet."),
    "encoding": _flag(str | None, None, "A text file's, such as cp1250."),
    "decimal": _flag(str | None, None, "The decimal mark.", metavar=".|,"),
    "where": _flag(
        list[str] | None,
        None,
        "Keep only such rows, as Year=2015. Repeatable.",
        metavar="HEADING=VALUE",
    ),
    "repeats": _flag(str | None, None, "For several rows of one key.", metavar="sum|last"),
    "skip_incomplete": _flag(bool, False, "Drop rows that lack a value.", "--skip-incomplete"),
    "skip_unknown": _flag(bool, False, "Skip rows that are not nodes.", "--skip-unknown"),
    "rename": _flag(
        list[str] | None, None, "The node that a place is. Repeatable.", metavar="THEIRS=OURS"
    ),
    "dates": _flag(
        str | None, None, "Where 01/02/2027 can be either.", metavar="day-first|month-first"
    ),
    "calendar": _flag(
        str | None, None, "Of numbered weeks: ISO, or MMWR and PAHO.", metavar="iso|sunday"
    ),
    "year": _flag(int | None, None, "Of numbered weeks, in a file that has none."),
    "totals": _flag(str | None, None, "For rows that add up others.", metavar="drop|keep"),
    "fill_down": _flag(
        bool | None, None, "An empty place is that of the row above.", "--fill-down/--no-fill-down"
    ),
    "headings": _flag(
        bool | None, None, "Whether the file has a row of headings.", "--headings/--no-headings"
    ),
}
_OF_COUNTS = {
    "cumulative": _flag(
        bool | None, None, "Whether the counts are running totals.", "--cumulative/--no-cumulative"
    ),
    "only": _flag(
        str | None,
        None,
        "The one measure that is running totals.",
        "--cumulative-only",
        metavar="cases|deaths",
    ),
    "measure": _flag(
        str | None, None, "What a column for each date or place holds.", metavar="cases|deaths"
    ),
    "missing": _flag(
        str | None, None, "What a count that is left out means.", metavar="unknown|zero"
    ),
    "dated": _flag(str | None, None, "Which day of its period a date is.", metavar="first|last"),
    "node": _flag(str | None, None, "The place of a file that has no column for it."),
    "line_list": _flag(bool, False, "Each row is a case.", "--line-list"),
    "period": _flag(str | None, None, "What a period such as 202611 is: month or week."),
    "died_if": _flag(list[str] | None, None, "In a line list, a fatal outcome. Repeatable."),
    "source": _flag(str | None, None, "The upload's name. It replaces earlier ones of that name."),
    "known_on": _flag(str | None, None, "When the figures were known.", metavar="YYYY-MM-DD"),
}
_FORMS = {
    "columns": "NAME=HEADING, such as infected=Active",
    "where": "HEADING=VALUE, such as Year=2015",
    "rename": "THEIRS=OURS, such as 'St Ann=Saint Ann'",
}


def pairs(texts: list[str] | None, flag: str) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for text in texts or ():
        name, equals, value = text.partition("=")
        if not equals:
            fail(f"--{flag} takes {_FORMS[flag]}.")
        found.setdefault(name, []).append(value)
    return found


def reads_counts(command: Callable[..., None]) -> Callable[..., None]:
    return reads_file(command, _FLAGS | _OF_COUNTS)


def reads_file(
    command: Callable[..., None], flags: dict[str, tuple[Any, object]] = _FLAGS
) -> Callable[..., None]:
    """Turn a command's argument `read` into the flags. It makes a `TableFile` of a path."""

    @wraps(command)
    def with_flags(**arguments: Any) -> None:
        options = {name: arguments.pop(name) for name in flags}
        options |= {flag: pairs(options[flag], flag) for flag in _FORMS}
        options["columns"] = {k: v if len(v) > 1 else v[0] for k, v in options["columns"].items()}
        if only := options.pop("only", None):
            options["cumulative"] = only
        command(**arguments, read=partial(TableFile, **options))

    signature = inspect.signature(command)
    kept = [each for each in signature.parameters.values() if each.name != "read"]
    kept += [
        inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=default, annotation=kind)
        for name, (kind, default) in flags.items()
    ]
    with_flags.__signature__ = signature.replace(parameters=kept)  # type: ignore[attr-defined]
    with_flags.__annotations__ = {each.name: each.annotation for each in kept}
    return with_flags
