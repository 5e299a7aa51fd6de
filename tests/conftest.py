import gc
import os
import socket
import threading
import time
from contextlib import ExitStack, contextmanager
from pathlib import Path

import httpx
import pytest
import uvicorn
from hypothesis import HealthCheck, settings

from benchmarks.postgres import scratch_schema
from tests.campaigns import ADMIN, Api
from vaxalloc.service.app import create_app
from vaxalloc.service.settings import Settings

POSTGRES = os.environ.get("VAXALLOC_TEST_POSTGRES")

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=[*HealthCheck]
)
settings.load_profile("seeded")


@pytest.hookimpl(wrapper=True)
def pytest_collection():
    """Or every large table in a test would have all the imported modules searched for cycles."""
    gc.disable()
    try:
        return (yield)
    finally:
        gc.freeze()
        gc.enable()


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    skipped = report.skipped and not hasattr(report, "wasxfail")
    if skipped and os.environ.get("VAXALLOC_TEST_NO_SKIPS"):
        report.outcome, report.longrepr = "failed", f"may not skip here: {report.longrepr}"
    return report


@pytest.fixture(scope="session")
def shared_data():
    folder = Path(__file__).parents[2] / "shared" / "data"
    if not folder.is_dir():
        pytest.skip("needs third-party data in ../shared/data, which is not part of the project")
    return folder


@pytest.fixture(scope="session")
def new_sqlite(tmp_path_factory):
    return lambda: f"sqlite:///{tmp_path_factory.mktemp('database')}/vaxalloc.db"


@pytest.fixture(scope="session")
def new_postgres():
    if not POSTGRES:
        pytest.skip("needs a PostgreSQL server's URL in VAXALLOC_TEST_POSTGRES")
    with ExitStack() as schemas:
        yield lambda: schemas.enter_context(scratch_schema(POSTGRES))


# Without a server, the test that needs one says so; hundreds more skips would bury it.
@pytest.fixture(scope="session", params=["sqlite", "postgres"] if POSTGRES else ["sqlite"])
def new_database(request):
    """A function that gives the URL of an empty database."""
    return request.getfixturevalue(f"new_{request.param}")


@contextmanager
def _serving(database, **overrides):
    app = create_app(Settings(database=database, admin_token=ADMIN, **overrides))
    server = uvicorn.Server(uvicorn.Config(app, log_config=None, timeout_keep_alive=600))
    with socket.create_server(("127.0.0.1", 0)) as listener:
        url = f"http://127.0.0.1:{listener.getsockname()[1]}"
        thread = threading.Thread(target=server.run, args=([listener],), daemon=True)
        thread.start()
        while not server.started:
            assert thread.is_alive(), "the service did not start"
            time.sleep(0.005)
        try:
            with httpx.Client(base_url=url, trust_env=False, timeout=60) as http:
                yield Api(http, url, app.state.context.database)
        finally:
            server.should_exit = True
            thread.join()


@pytest.fixture(scope="session")
def serving():
    """A context manager that runs a real server, in a thread, on a database."""
    return _serving


@pytest.fixture(scope="session")
def api(new_database):
    with _serving(new_database()) as running:
        yield running


@pytest.fixture(scope="session")
def any_api(new_sqlite):
    """For tests of what does not depend on the database."""
    with _serving(new_sqlite()) as running:
        yield running
