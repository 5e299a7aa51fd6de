"""What a named user may do. A route that changes anything is closed to users until it says so."""

from collections.abc import Callable
from typing import Any, TypeVar, get_args

from fastapi import Request

from vaxalloc.messages import Message
from vaxalloc.problems import Problem
from vaxalloc.service.api.admission.context import is_dry_run
from vaxalloc.service.storage.users import Role, User

Route = TypeVar("Route", bound=Callable[..., Any])
_ROLES = get_args(Role)
_LEAST: dict[Callable[..., Any], Role] = {}


def open_to(role: Role) -> Callable[[Route], Route]:
    """Lets users of this role or a higher one call a route. Any may make a dry run of it."""

    def marked(route: Route) -> Route:
        _LEAST[route] = role
        return route

    return marked


def require_role(request: Request, user: User) -> None:
    if request.method in ("GET", "HEAD"):
        return
    if (least := _LEAST.get(request.scope["endpoint"])) is None:
        raise Problem("forbidden", Message("closed-to-users"))
    if not is_dry_run(request) and _ROLES.index(user.role) < _ROLES.index(least):
        raise Problem("forbidden", Message("role-too-low", needed=least, role=user.role))
