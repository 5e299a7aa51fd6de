"""Options that several commands share."""

import json
from collections.abc import Sequence
from typing import Annotated, Any

import typer

from vaxalloc.cli.terminal import fail

WorldSource = Annotated[
    str, typer.Option(metavar="DIR|earth", help="A folder of tables, or the built-in world.")
]
Weeks = Annotated[int, typer.Option(min=1, help="How many weeks to play.")]
Policy = Annotated[
    str,
    typer.Option(
        help="thompson, lookahead, greedy, moving-average, population, pro-rata, incidence or none."
    ),
]
Mechanism = Annotated[str, typer.Option(help="How agents share budgets: none, flow or pool.")]
BudgetScale = Annotated[float, typer.Option(help="Multiplies every base budget.")]
Assignments = Annotated[
    list[str] | None,
    typer.Option(
        "--set",
        metavar="NAME=VALUE",
        help="A setting, such as floor=0.5 or pack_size=off. Repeatable. For any policy: floor, "
        "max_fraction, pack_size. For lookahead: horizon, objective. For pool, at the start: "
        "share, ceiling.",
    ),
]


def read_assignments(texts: Sequence[str] | None) -> tuple[dict[str, Any], dict[str, Any]]:
    """The agents' settings, and those of the sharing mechanism."""
    settings: dict[str, Any] = {}
    for text in texts or ():
        name, equals, value = (part.strip() for part in text.partition("="))
        if not equals:
            fail(f"--set takes NAME=VALUE, such as floor=0.5, not '{text}'.")
        try:
            settings[name] = None if value.lower() in ("off", "none") else json.loads(value)
        except ValueError:
            settings[name] = value
    shared: list[str] = ["share", "ceiling"]
    sharing = {name: settings.pop(name) for name in shared if name in settings}
    return settings, sharing
