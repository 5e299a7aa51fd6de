"""Turning every failure into an RFC 9457 problem."""

import re
import sqlite3
from collections.abc import Mapping

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from pydantic_core import to_json
from sqlalchemy import exc
from starlette.exceptions import HTTPException
from starlette.routing import compile_path

from vaxalloc.core.policies.own import PolicyError
from vaxalloc.inputs.public import refuse_fields
from vaxalloc.messages import Message
from vaxalloc.problems import STATUSES, Fault, Problem, invalid
from vaxalloc.service.logs import log
from vaxalloc.service.storage import outages

MEDIA_TYPE = "application/problem+json"
TYPE_PREFIX = "urn:vaxalloc:problem:"
# A browser logs every such status as an error of the page, though it is how a file gets settled.
_QUIETLY, _ORDINARY = "refusals=200", (404, 409, 413, 422)
_HEADERS: dict[int, dict[str, str]] = {
    401: {"WWW-Authenticate": "Bearer"},
    503: {"Retry-After": "1"},
}


def _entry(fault: Fault) -> dict[str, object]:
    given = {key: value for key, value in vars(fault).items() if value not in (None, ())}
    return given | {"message": str(fault.with_key()), **fault.message.as_json()}


def problem_reply(problem: Problem, headers: Mapping[str, str] | None = None) -> Response:
    status = STATUSES[problem.kind]
    body = {
        "type": TYPE_PREFIX + problem.kind,
        "title": str(Message("problem-title", kind=problem.kind)),
        "status": status,
        "detail": str(problem),
        **problem.message.as_json(),
        "errors": [*map(_entry, problem.faults)],
    }
    headers = headers or _HEADERS.get(status)
    return Response(to_json(body | problem.extra), status, headers, MEDIA_TYPE)


def _counted(
    request: Request, problem: Problem, headers: Mapping[str, str] | None = None
) -> Response:
    """The problem's reply. Its kind is kept with the request, for the metrics."""
    request.state.refusal = problem.kind
    return problem_reply(problem, headers)


def install(app: FastAPI) -> None:
    @app.exception_handler(Problem)
    async def refused(request: Request, problem: Problem) -> Response:
        reply = _counted(request, problem)
        preferred = re.split(r"\s*,\s*", ",".join(request.headers.getlist("prefer")))
        if reply.status_code in _ORDINARY:
            reply.headers.update({"Vary": "Prefer", "Cache-Control": "no-store"})
            if _QUIETLY in preferred:  # no longer a problem, whose `status` must be the HTTP one
                reply.status_code, reply.headers["Preference-Applied"] = 200, _QUIETLY
                reply.headers["Content-Type"] = "application/json"
        return reply

    @app.exception_handler(PolicyError)
    async def policy_failed(request: Request, error: PolicyError) -> Response:
        log.warning("%s", error, exc_info=error.__cause__)
        return await refused(request, Problem("policy-failed", error.message))

    @app.exception_handler(RequestValidationError)
    async def bad_parameter(request: Request, error: RequestValidationError) -> Response:
        try:
            refuse_fields(error.errors())
        except Problem as problem:
            return _counted(request, problem)
        raise error

    @app.exception_handler(HTTPException)
    async def no_such_route(request: Request, error: HTTPException) -> Response:
        detail = Message("no-such-route", method=request.method, path=request.url.path)
        if error.status_code != 405:
            return _counted(request, Problem("not-found", detail))
        return _counted(
            request, Problem("method-not-allowed", detail), {"Allow": _allowed(request)}
        )

    @app.exception_handler(sqlite3.Error)
    @app.exception_handler(exc.SQLAlchemyError)
    async def database_trouble(request: Request, error: Exception) -> Response:
        driver = getattr(error, "orig", error)
        if getattr(driver, "sqlstate", None) == "22P05":
            message = Message("database-not-utf8")
            return _counted(request, invalid(Fault(message, field="name")))
        if (cause := outages.cause_of(error)) is None:
            raise error
        log.warning("database unavailable (%s): %s", cause, driver)
        return _counted(request, outages.unavailable(cause))


def _allowed(request: Request) -> str:
    """The router would name the methods of the first route that has the path, and no others."""
    path = request.scope["path"].removeprefix(request.scope.get("root_path", ""))
    methods = {
        method.upper()
        for template, operations in request.app.openapi()["paths"].items()
        if compile_path(template)[0].fullmatch(path)
        for method in operations
    } or {"GET"}  # a page
    return ", ".join(sorted(methods | {"HEAD"} if "GET" in methods else methods))
