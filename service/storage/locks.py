"""Keeping a campaign's writers away for a while, in every process, and nobody else.

Writers never wait here: they are told to try again, and so hold no thread or connection meanwhile.
A lock ends with the process that holds it. On PostgreSQL it is an advisory lock, which later
writers cannot overtake. On SQLite it is a lock on an empty database beside the real one.
"""

import sqlite3
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from hashlib import sha256
from pathlib import Path

from sqlalchemy import BigInteger, Connection, bindparam, func, select

from vaxalloc.service.storage.database import Database

_KEY = bindparam("key", type_=BigInteger)
_TAKE = select(func.pg_advisory_xact_lock(_KEY))
_TRY_SHARED = select(func.pg_try_advisory_xact_lock_shared(_KEY))


class TryAgainError(Exception):
    """Nothing was stored. The same work can be done again, once the campaign is not held."""

    def __init__(self, campaign: str) -> None:
        super().__init__(campaign)
        self.campaign = campaign


def _key(campaign: str) -> dict[str, int]:
    return {"key": int.from_bytes(sha256(campaign.encode()).digest()[:8], signed=True)}


def _file(database: Database, campaign: str) -> Path:
    return Path(f"{database.real_path}-lock-{campaign}")


def _file_is_locked(file: Path) -> bool:
    if not file.exists():
        return False
    try:
        with closing(sqlite3.connect(f"{file.as_uri()}?mode=ro", timeout=0, uri=True)) as lock:
            lock.execute("PRAGMA schema_version")
    except sqlite3.OperationalError as error:  # or else it has just been removed
        return error.sqlite_errorcode == sqlite3.SQLITE_BUSY
    return False


def _remove(file: Path) -> None:
    with suppress(OSError):  # Windows keeps a file that somebody is looking at
        file.unlink()


def is_held(database: Database, campaign: str) -> bool:
    if database.is_sqlite:
        return _file_is_locked(_file(database, campaign))
    with database.read() as tx:
        return not tx.scalar(_TRY_SHARED, _key(campaign))


def enter(database: Database, tx: Connection, campaign: str) -> None:
    """Let a writer's transaction in. Nobody can hold the campaign until it has ended."""
    if (
        is_held(database, campaign)
        if database.is_sqlite
        else not tx.scalar(_TRY_SHARED, _key(campaign))
    ):
        raise TryAgainError(campaign)


@contextmanager
def holding(database: Database, campaign: str) -> Iterator[None]:
    """Wait for the writers that have entered, and let no more in until the block ends."""
    if is_held(database, campaign):
        raise TryAgainError(campaign)
    with ExitStack() as held:
        if database.is_sqlite:
            file = _file(database, campaign)
            with database.trial() as tx:
                enter(database, tx, campaign)
                lock = held.enter_context(closing(sqlite3.connect(file, isolation_level=None)))
                held.callback(_remove, file)  # while it is still ours, and not the next holder's
                lock.execute("PRAGMA journal_mode = OFF")
                lock.execute("BEGIN EXCLUSIVE")
        else:
            held.enter_context(database.trial()).execute(_TAKE, _key(campaign))
        yield
