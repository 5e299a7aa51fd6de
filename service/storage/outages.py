"""Why the database cannot serve a request just now."""

import sqlite3
from typing import Literal

from sqlalchemy import exc

from vaxalloc.messages import Message
from vaxalloc.problems import Problem

Cause = Literal["busy", "unreachable", "read-only", "disk-full", "disk-error", "shutting-down"]

_SQLITE: dict[int, Cause] = {
    sqlite3.SQLITE_BUSY: "busy",
    sqlite3.SQLITE_LOCKED: "busy",
    sqlite3.SQLITE_PROTOCOL: "busy",
    sqlite3.SQLITE_READONLY: "read-only",
    sqlite3.SQLITE_FULL: "disk-full",
    sqlite3.SQLITE_IOERR: "disk-error",
    sqlite3.SQLITE_CANTOPEN: "unreachable",
}
_POSTGRES: dict[str, Cause] = {
    "25006": "read-only",
    "53100": "disk-full",
    "58030": "disk-error",
    "55P03": "busy",  # a lock's timeout
    "57014": "busy",  # a statement's
    "40001": "busy",
    "40P01": "busy",
}
# Only writes meet these, so a readiness check that reads would miss them.
OF_WRITES = ("read-only", "disk-full", "disk-error")


def unavailable(cause: Cause) -> Problem:
    detail = Message("database-unavailable", cause=cause)
    return Problem("database-unavailable", detail, extra={"cause": cause})


def cause_of(error: BaseException) -> Cause | None:
    """None for an error that waiting would not mend."""
    driver = getattr(error, "orig", error)
    if isinstance(driver, sqlite3.Error):
        return _SQLITE.get(getattr(driver, "sqlite_errorcode", 0) & 0xFF)
    if isinstance(error, exc.TimeoutError):
        return "busy"
    lost = isinstance(error, exc.OperationalError | exc.InterfaceError)
    return _POSTGRES.get(getattr(driver, "sqlstate", ""), "unreachable" if lost else None)
