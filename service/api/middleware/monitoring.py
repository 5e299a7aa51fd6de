"""Giving every request an id, a line in the log and a place in the metrics."""

import asyncio
import os
import re
import secrets
import time
from collections import Counter as Tally
from http import HTTPMethod
from pathlib import Path

from prometheus_client import CollectorRegistry, Counter, Histogram, generate_latest, multiprocess
from starlette.datastructures import Headers
from starlette.types import ASGIApp, Receive, Scope, Send
from starlette.types import Message as Event

from vaxalloc.messages import Message
from vaxalloc.problems import STATUSES, Problem
from vaxalloc.service.api.middleware.errors import problem_reply
from vaxalloc.service.logs import log, request_id
from vaxalloc.service.storage import outages

_SAFE_ID = re.compile(r"[A-Za-z0-9-]{1,64}")  # no token fits, since those have an underscore
_SECONDS = (0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 15, 60)


class Metrics:
    """Labels hold only the service's own words, so clients cannot make their number grow."""

    def __init__(self) -> None:
        if folder := os.environ.get("PROMETHEUS_MULTIPROC_DIR"):  # under another ASGI server
            Path(folder).mkdir(parents=True, exist_ok=True)
        self._registry = CollectorRegistry()
        self.requests = Counter(
            "vaxalloc_requests",
            "Requests answered.",
            ["method", "route", "status"],
            registry=self._registry,
        )
        self.seconds = Histogram(
            "vaxalloc_request_seconds",
            "The time taken to answer.",
            ["method", "route"],
            registry=self._registry,
            buckets=_SECONDS,
        )
        self.actions = Counter(
            "vaxalloc_actions",
            "Changes that were stored, by their action in the history.",
            ["action"],
            registry=self._registry,
        )
        self.refusals = Counter(
            "vaxalloc_refusals",
            "Problems that were sent, by kind, whatever their HTTP status.",
            ["kind"],
            registry=self._registry,
        )
        for kind in STATUSES:  # Prometheus sees the first of a kind only as a rise from zero.
            self.refusals.labels(kind)

    def text(self) -> bytes:
        if "PROMETHEUS_MULTIPROC_DIR" not in os.environ:
            return generate_latest(self._registry)
        of_all_workers = CollectorRegistry()
        multiprocess.MultiProcessCollector(of_all_workers)  # type: ignore[no-untyped-call]
        return generate_latest(of_all_workers)


class Monitor:
    def __init__(self, app: ASGIApp, metrics: Metrics) -> None:
        self._app, self._metrics = app, metrics

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self._app(scope, receive, send)
            return
        theirs = Headers(scope=scope).get("x-request-id", "")
        own = theirs if _SAFE_ID.fullmatch(theirs) else secrets.token_hex(8)
        request_id.set(own)
        started, answered = time.perf_counter(), False

        async def answer(message: Event) -> None:
            nonlocal answered
            if message["type"] == "http.response.start":
                answered = True
                message["headers"] = [
                    *message["headers"],
                    (b"x-request-id", own.encode()),
                    (b"x-content-type-options", b"nosniff"),
                ]
                self._record(scope, message["status"], time.perf_counter() - started)
            await send(message)

        async def refuse(problem: Problem) -> None:
            scope.setdefault("state", {})["refusal"] = problem.kind
            await problem_reply(problem)(scope, receive, answer)

        try:
            await self._app(scope, receive, answer)
        except asyncio.CancelledError:  # the time for a shutdown is up, and nothing was stored
            if answered:
                raise
            await refuse(outages.unavailable("shutting-down"))
        except Exception:
            log.exception("the request failed")
            if not answered:
                await refuse(Problem("internal-error", Message("service-failed", request_id=own)))

    def _record(self, scope: Scope, status: int, seconds: float) -> None:
        method = scope["method"] if scope["method"] in HTTPMethod.__members__ else "other"
        route = getattr(scope.get("route"), "path", "other")
        self._metrics.requests.labels(method, route, status).inc()
        self._metrics.seconds.labels(method, route).observe(seconds)
        fields = {"method": method, "route": route, "status": status, "seconds": round(seconds, 4)}
        state = scope.get("state", {})
        for action, times in Tally(state.get("actions", ())).items():
            self._metrics.actions.labels(action).inc(times)
        if kind := state.get("refusal"):
            self._metrics.refusals.labels(kind).inc()
            fields["refusal"] = kind
        # A token can be pasted into a URL by mistake, so ids are logged only once found to be ids.
        fields |= state.get("logged", {})
        log.info("request", extra={"fields": fields})
