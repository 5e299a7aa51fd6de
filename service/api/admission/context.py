"""What a running service holds, and the parameters that many routes share."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated

from fastapi import Depends, Path, Query, Request
from fastapi.dependencies.models import Dependant

from vaxalloc.messages import Message, shorten
from vaxalloc.problems import Fault, closest, invalid
from vaxalloc.service.api.admission.turns import Turns
from vaxalloc.service.api.admission.watching import Watch
from vaxalloc.service.settings import Settings
from vaxalloc.service.storage.database import Database
from vaxalloc.service.storage.worlds import WorldCache


@dataclass(frozen=True)
class Context:
    settings: Settings
    database: Database
    admin_hash: str
    worlds: WorldCache
    turns: Turns
    watch: Watch


def context_of(request: Request) -> Context:
    context: Context = request.app.state.context
    return context


def _query_names(dependant: Dependant) -> Iterator[str]:
    yield from (parameter.alias for parameter in dependant.query_params)
    for dependency in dependant.dependencies:
        yield from _query_names(dependency)


def refuse_unknown_parameters(request: Request) -> None:
    """Ignoring a mistyped `dry_run` would store what was meant as a trial."""
    if not request.query_params:
        return
    known = [*dict.fromkeys(_query_names(request.scope["route"].dependant))]
    for name in request.query_params.keys() - known:
        unknown = Message("unknown-parameter", nearest=closest(name, known), parameters=known)
        raise invalid(Fault(unknown, field=f"query.{shorten(name)}"))


def is_dry_run(request: Request) -> bool:
    """A route that has no such parameter refuses the request before it runs."""
    return request.query_params.get("dry_run", "").lower() in ("true", "t", "1", "yes", "y", "on")


async def _context(request: Request) -> Context:  # async, or it would cost a trip to a thread
    return context_of(request)


Service = Annotated[Context, Depends(_context)]
Week = Annotated[int, Path(ge=1, le=100_000, description="Weeks count from 1.", examples=[1])]
Cursor = Annotated[
    str | None,
    Query(pattern="^[0-9a-f]{1,20}$", description="The `next_cursor` of the page before."),
]
OneAgent = Annotated[
    str | None, Query(description="One agent's part. An agent's token must name its own.")
]
PageSize = Annotated[int, Query(ge=1, le=1000, description="The most rows on a page.")]
RowLimit = Annotated[
    int | None, Query(ge=1, le=10**9, description="The most rows on a page. By default, all.")
]

CAMPAIGN = "/v1/campaigns/{campaign}"
AGENT = CAMPAIGN + "/agents/{agent}"
AGENT_WEEK = AGENT + "/weeks/{week}"


def page_of(whole: slice, cursor: str | None, limit: int | None) -> tuple[slice, str | None]:
    """A page of positions in a list that never changes, and the next page's cursor."""
    start = min(whole.start + int(cursor or "0", 16), whole.stop)
    stop = min(start + limit, whole.stop) if limit else whole.stop
    return slice(start, stop), f"{stop - whole.start:x}" if stop < whole.stop else None
