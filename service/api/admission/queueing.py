"""The limits that writing routes run under. Each route names its own with `@queued(...)`."""

import inspect
from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from functools import partial, wraps
from typing import Any

from fastapi import Depends, Request

from vaxalloc.service.api.admission.context import Context, context_of, is_dry_run
from vaxalloc.service.api.admission.turns import Lane

Route = Callable[..., Any]

# Fewer than there are writers' threads, so that a campaign that is stuck leaves some for others.
_AGENTS_AT_ONCE = 3


@dataclass(frozen=True)
class Limit:
    """The lanes that a request waits in, in order, before its route may run."""

    lanes: list[Lane]
    holds_campaign: bool = False
    extra_seconds: float = 0  # that it may wait, beyond the setting `busy_seconds`


def one_per_agent(request: Request) -> Limit:
    campaign, agent = request.path_params["campaign"], request.path_params["agent"]
    return Limit([((campaign, agent), 1), (campaign, _AGENTS_AT_ONCE)])


def one_per_campaign(request: Request) -> Limit:
    return Limit([(request.path_params["campaign"], 1)], holds_campaign=True)


def two_per_route(request: Request) -> Limit:
    return Limit([(request.scope["endpoint"], 2)])


def two_builds(request: Request) -> Limit:
    """As `two_per_route`, for a request that may wait behind the building of a large world."""
    seconds = context_of(request).settings.max_build_seconds
    return Limit(two_per_route(request).lanes, extra_seconds=seconds)


_DRY_RUNS = Limit([("dry runs", 2)])


def queued(limit_of: Callable[[Request], Limit]) -> Callable[[Route], Route]:
    """Run a route on a writer's thread, once its limit lets it. Dry runs have their own limit.

    The route runs again from its start if another request changed its campaign meanwhile.
    """

    async def find_limit(request: Request) -> tuple[Context, Limit]:
        return context_of(request), _DRY_RUNS if is_dry_run(request) else limit_of(request)

    def decorate(route: Route) -> Callable[..., Awaitable[Any]]:
        @wraps(route)
        async def in_turn(*, _queue: tuple[Context, Limit], **arguments: Any) -> Any:
            service, limit = _queue
            return await service.turns.run(
                partial(route, **arguments),
                limit.lanes,
                holder=limit.holds_campaign,
                seconds=service.settings.busy_seconds + limit.extra_seconds,
            )

        # FastAPI reads the signature, and so passes the limit beside the route's own arguments.
        signature = inspect.signature(route)
        added = inspect.Parameter(
            "_queue", inspect.Parameter.KEYWORD_ONLY, default=Depends(find_limit)
        )
        in_turn.__signature__ = signature.replace(  # type: ignore[attr-defined]
            parameters=[*signature.parameters.values(), added]
        )
        return in_turn

    return decorate
