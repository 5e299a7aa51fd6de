"""Connections and transactions, on SQLite and PostgreSQL alike."""

import sqlite3
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cached_property
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from pydantic_core import to_json
from sqlalchemy import URL, Connection, create_engine, event, make_url
from sqlalchemy.engine import ExceptionContext
from sqlalchemy.exc import ArgumentError

from vaxalloc.service.storage import outages

# Without these, a server that vanishes without a word would hold a request for hours.
_NOTICE_LOSS = {
    "connect_timeout": 5,
    "keepalives_idle": 10,
    "keepalives_interval": 3,
    "keepalives_count": 3,
    "tcp_user_timeout": 20_000,
}


_POSTGRES = _NOTICE_LOSS | {"client_encoding": "utf8"}
# More than a service's threads can use at once, so that nobody waits for a connection.
MOST_CONNECTIONS = 32


class Permit:
    """A request's leave to commit, which can be taken away only until it is used."""

    def __init__(self) -> None:
        self._outcome: dict[str, bool] = {}  # setdefault is atomic, so the first caller decides

    def use(self) -> bool:
        return self._outcome.setdefault("used", True)

    def withdraw(self) -> bool:
        return not self._outcome.setdefault("used", False)


permit: ContextVar[Permit | None] = ContextVar("permit", default=None)


class UnusableDatabaseError(Exception):
    """The service cannot start on this database."""


def parse_url(text: str | URL) -> URL:
    forms = "sqlite:///path/to/file.db or postgresql://user:password@host/database"
    try:
        url = make_url(text)
    except (ArgumentError, ValueError) as error:
        raise UnusableDatabaseError(f"The database is a URL: {forms}.") from error
    if url.get_backend_name() in ("postgres", "postgresql"):
        if find_spec("psycopg") is None:
            raise UnusableDatabaseError(
                "This needs the postgres extra. In vaxalloc's folder: pip install '.[postgres]'"
            )
        return url.set(drivername="postgresql+psycopg")
    if (
        url.drivername not in ("sqlite", "sqlite+pysqlite")
        or url.query
        or url.database in (None, "", ":memory:")
    ):
        raise UnusableDatabaseError(f"The database must be one of {forms}.")
    return url


def _driver(connection: Connection) -> Any:
    """SQLite's own connection, for the statements around a transaction, which read no table.

    SQLAlchemy would take many times as long over each of them as SQLite does.
    """
    return connection.connection.driver_connection


def _json_text(value: object) -> str:
    """Several times as fast as `json.dumps`. ASCII suits a database of any encoding."""
    return to_json(value, ensure_ascii=True).decode()


class Database:
    def __init__(self, url: str | URL, busy_seconds: float = 20) -> None:
        self.url = parse_url(url)
        self.is_sqlite = self.url.get_backend_name() == "sqlite"
        self._busy_seconds = busy_seconds
        self._busy_milliseconds = max(1, round(busy_seconds * 1000))
        self._writer = threading.Lock()
        self.write_trouble: outages.Cause | None = None  # until a trial write succeeds
        self.engine = create_engine(
            self.url,
            connect_args={"timeout": busy_seconds} if self.is_sqlite else _POSTGRES,
            pool_size=10,
            max_overflow=-1 if self.is_sqlite else MOST_CONNECTIONS - 10,
            pool_timeout=busy_seconds,
            pool_pre_ping=not self.is_sqlite,
            pool_use_lifo=True,
            hide_parameters=True,
            json_serializer=_json_text,
        )
        prepare = self._prepare_sqlite if self.is_sqlite else self._prepare_postgres
        event.listen(self.engine, "connect", prepare)
        event.listen(self.engine, "handle_error", self._notice_trouble)

    @property
    def file(self) -> Path | None:
        return Path(self.url.database or "") if self.is_sqlite else None

    @cached_property
    def real_path(self) -> Path:
        """SQLite's file, by the one path that all its processes agree on."""
        return Path(self.url.database or "").resolve()

    def close(self) -> None:
        self.engine.dispose()

    def _notice_trouble(self, context: ExceptionContext) -> None:
        cause = outages.cause_of(context.original_exception)
        if cause in outages.OF_WRITES:
            self.write_trouble = cause
        if cause == "read-only":  # these connections stay so, where new ones may not be
            context.is_disconnect = True

    def _prepare_sqlite(self, connection: sqlite3.Connection, _: object) -> None:
        connection.isolation_level = None  # the driver would begin late, and never immediately
        connection.execute("PRAGMA synchronous = FULL")
        connection.execute("PRAGMA foreign_keys = ON")
        # A large world's close writes some 6 MB. By default that would spill from the cache, and
        # be copied out of the log every week, though the next overwrites half of it.
        connection.execute("PRAGMA cache_size = -8192")  # KiB
        connection.execute("PRAGMA wal_autocheckpoint = 4000")  # pages

    def log_ahead(self) -> None:
        """Keep SQLite's readers and writers out of each other's way. This alters the file."""
        if self.is_sqlite:
            with self.engine.connect() as connection:  # this can be refused without the usual wait
                deadline = time.monotonic() + self._busy_seconds
                self._insist(connection, "PRAGMA journal_mode = WAL", deadline)

    @staticmethod
    def _insist(connection: Connection, statement: str, deadline: float) -> None:
        while time.monotonic() < deadline:
            try:
                _driver(connection).execute(statement)
                return
            except sqlite3.Error as error:
                if outages.cause_of(error) != "busy":
                    break
            time.sleep(0.001)
        connection.exec_driver_sql(statement)  # to fail as any other statement does

    def _prepare_postgres(self, connection: Any, _: object) -> None:
        connection.execute(f"SET lock_timeout = {self._busy_milliseconds}")
        # Writers rely on seeing, after each lock they wait for, what its holder committed.
        connection.execute("SET default_transaction_isolation = 'read committed'")
        # A service that vanishes in mid-transaction must not keep its locks.
        connection.execute("SET idle_in_transaction_session_timeout = '10min'")
        connection.execute(
            "SELECT set_config('synchronous_commit', 'on', false) "
            "WHERE current_setting('synchronous_commit') = 'off'"
        )
        connection.commit()

    @contextmanager
    def read(self) -> Iterator[Connection]:
        """A consistent snapshot, which neither waits for writers nor holds them up."""
        with self.engine.connect() as tx:
            if self.is_sqlite:
                _driver(tx).execute("BEGIN")
            else:
                tx.execution_options(isolation_level="REPEATABLE READ")
            yield tx

    @contextmanager
    def write(self) -> Iterator[Connection]:
        """A transaction that is on disk when the block ends, or is undone if the block raises."""
        with self.trial() as tx:
            yield tx
            if (own := permit.get()) and not own.use():
                raise outages.unavailable("shutting-down")
            tx.commit()

    @contextmanager
    def trial(self) -> Iterator[Connection]:
        """A writer's transaction that is undone when the block ends.

        SQLite admits one writer at a time. PostgreSQL admits many, so writers lock their rows.
        """
        if not self.is_sqlite:
            with self.engine.connect() as tx:
                tx.begin()
                yield tx
            return
        # SQLite's own wait sleeps ever longer, up to 0.1 s at a time, and so favours latecomers.
        deadline = time.monotonic() + self._busy_seconds
        if not self._writer.acquire(timeout=self._busy_seconds):
            raise outages.unavailable("busy")
        try:
            with self.engine.connect() as tx:
                tx.begin()
                _driver(tx).execute("PRAGMA busy_timeout = 0")
                try:
                    self._insist(tx, "BEGIN IMMEDIATE", deadline)
                finally:
                    if not tx.invalidated:
                        _driver(tx).execute(f"PRAGMA busy_timeout = {self._busy_milliseconds}")
                yield tx
        finally:
            self._writer.release()
