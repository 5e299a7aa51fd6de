"""Putting the service together."""

import gc
import signal
import sys
import threading
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager
from functools import cache, partial
from importlib.metadata import version
from pathlib import Path
from typing import Any

from anyio.to_thread import current_default_thread_limiter
from fastapi import APIRouter, FastAPI
from fastapi.routing import APIRoute
from fastapi_offline import FastAPIOffline

from vaxalloc.service import dashboard
from vaxalloc.service.api.admission.context import Context
from vaxalloc.service.api.admission.turns import READERS, Turns
from vaxalloc.service.api.admission.watching import Watch
from vaxalloc.service.api.contract import spec
from vaxalloc.service.api.middleware import errors
from vaxalloc.service.api.middleware.conventions import Conventions
from vaxalloc.service.api.middleware.cross_origin import CrossOrigin
from vaxalloc.service.api.middleware.language import Language, load_catalogue
from vaxalloc.service.api.middleware.monitoring import Metrics, Monitor
from vaxalloc.service.api.routes import (
    agents,
    allocations,
    backtests,
    campaigns,
    comparisons,
    estimates,
    maps,
    observations,
    operation,
    overviews,
    supply,
    surveillance,
    tables,
    uploads,
    users,
)
from vaxalloc.service.api.routes import weeks as week_routes
from vaxalloc.service.api.routes import worlds as world_routes
from vaxalloc.service.logs import log
from vaxalloc.service.settings import Settings
from vaxalloc.service.storage import migrate, tokens, worlds
from vaxalloc.service.storage.database import Database

DESCRIPTION = """Decides each week where scarce vaccine doses go.

The coordinator makes a **world** and starts a **campaign** on it. Each week every **agent** reports
its compartments, gets an **allocation** and reports the efficiency it saw. The coordinator then
**closes** the week, which advances the epidemic and shares out the next budgets.

Whatever takes or gives rows does so as JSON or CSV. Errors are RFC 9457 problems.
"""


def token_file(settings: Settings, database: Database) -> Path:
    beside = database.file
    default = beside.with_name(f"{beside.name}.token") if beside else Path("vaxalloc.token")
    return settings.token_file or default


def prepare(settings: Settings) -> Context:
    """Migrate the database, and find or make the coordinator's token."""
    database = Database(settings.database, settings.busy_seconds)
    migrate.upgrade(database)
    if settings.admin_token:
        token = settings.admin_token.get_secret_value().strip()
    else:
        token = tokens.coordinator_token(database, token_file(settings, database))
    loaded = worlds.WorldCache(database, settings.cached_worlds)
    watch = Watch(settings.wait_seconds)
    return Context(settings, database, tokens.digest(token), loaded, Turns(database), watch)


def _end_waits_on_signals(watch: Watch) -> None:
    """ASGI tells of a shutdown only after the last request, so listen beside the server."""

    def handle(servers: Callable[[int, Any], object], number: int, frame: object) -> None:
        watch.stopping = True
        servers(number, frame)

    for number in (signal.SIGINT, signal.SIGTERM):
        if callable(servers := signal.getsignal(number)):
            signal.signal(number, partial(handle, servers))


def _add_routes(app: FastAPI, router: APIRouter) -> None:
    """Serve a router's routes as they are.

    `include_router` would build each again during the first requests, and match each request twice.
    """
    for route in router.routes:
        assert isinstance(route, APIRoute)
        route.operation_id = route.name
        app.router.routes.append(route)


def create_app(settings: Settings | None = None) -> FastAPI:
    """Without `settings`, they are read from the environment at start-up."""

    @asynccontextmanager
    async def lifespan(app: FastAPI) -> AsyncIterator[None]:
        app.state.context = context = prepare(settings or Settings())
        for warning in context.settings.warnings():
            log.warning(warning)
        current_default_thread_limiter().total_tokens = READERS
        if threading.current_thread() is threading.main_thread():  # the process is ours
            _end_waits_on_signals(context.watch)
            # Each call to the database gives up Python's lock, and must soon get it back from a
            # thread that computes.
            sys.setswitchinterval(0.001)
            gc.freeze()  # or every large table would have all of our modules searched for cycles
        loading = load_catalogue()
        yield
        loading.join()
        context.turns.close()
        context.database.close()

    app: FastAPI = FastAPIOffline(
        title="vaxalloc",
        version=version("vaxalloc"),
        description=DESCRIPTION,
        redoc_url=None,
        lifespan=lifespan,
        redirect_slashes=False,
        swagger_ui_parameters={"validatorUrl": None},  # the default is an outside host
    )
    for routes in (
        world_routes,
        campaigns,
        agents,
        supply,
        surveillance,
        uploads,
        estimates,
        backtests,
        overviews,
        users,
        comparisons,
        allocations,
        observations,
        week_routes,
        maps,
        tables,
        operation,
    ):
        _add_routes(app, routes.router)
    dashboard.install(app)
    errors.install(app)
    app.state.metrics = Metrics()
    app.add_middleware(Conventions)
    app.add_middleware(Monitor, metrics=app.state.metrics)
    app.add_middleware(CrossOrigin)  # It is outside Monitor, so that a page can read a 500 too.
    app.add_middleware(Language)
    app.openapi = cache(partial(spec.build, app))  # type: ignore[method-assign]
    return app
