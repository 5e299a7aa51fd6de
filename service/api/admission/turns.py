"""Writers wait for their turn in the event loop, where they hold no thread and no connection.

They then run on threads of their own, so however many there are, none stands before a reader.
"""

import asyncio
import contextvars
from collections import Counter
from collections.abc import AsyncIterator, Callable, Hashable
from concurrent.futures import ThreadPoolExecutor
from contextlib import AsyncExitStack, asynccontextmanager
from typing import TypeVar

from starlette.concurrency import run_in_threadpool

from vaxalloc.service.storage import locks, outages
from vaxalloc.service.storage.database import Database, Permit, permit

Value = TypeVar("Value")
Lane = tuple[Hashable, int]  # a name, and how many may be in it at once

# With two for each holder of a campaign and a few for checks, these fit in MOST_CONNECTIONS.
READERS, WRITERS, HOLDERS = 10, 8, 4
_LOOK_AGAIN = 0.03  # seconds


class Turns:
    def __init__(self, database: Database) -> None:
        self._database = database
        self._threads = ThreadPoolExecutor(WRITERS + HOLDERS, "writer")
        # Python runs one thread at a time, so a wider door would only let quick reads crowd out
        # the holder of SQLite's write lock. PostgreSQL's answers are waited for over a network.
        self._door: Lane = "door", 1 if database.is_sqlite else 3
        self._door_threads = ThreadPoolExecutor(self._door[1], "door")
        self._lanes: dict[Lane, asyncio.Semaphore] = {}
        self._users: Counter[Lane] = Counter()

    def close(self) -> None:
        self._threads.shutdown(wait=False)
        self._door_threads.shutdown(wait=False)

    @asynccontextmanager
    async def lane(self, lane: Lane, deadline: float | None) -> AsyncIterator[None]:
        """First come, first served. `deadline` is by the loop's clock."""
        places = self._lanes.setdefault(lane, asyncio.Semaphore(lane[1]))
        self._users[lane] += 1
        try:
            try:
                async with asyncio.timeout_at(deadline):
                    await places.acquire()
            except TimeoutError:
                raise outages.unavailable("busy") from None
            try:
                yield
            finally:
                places.release()
        finally:
            self._users[lane] -= 1
            if not self._users[lane]:
                del self._users[lane], self._lanes[lane]

    async def at_door(self, look_up: Callable[[], Value], seconds: float) -> Value:
        """Run the short look-up that every request begins with, in the order of their coming."""
        loop, context = asyncio.get_running_loop(), contextvars.copy_context()
        async with self.lane(self._door, loop.time() + seconds):
            return await loop.run_in_executor(self._door_threads, context.run, look_up)

    async def run(
        self, work: Callable[[], Value], lanes: list[Lane], *, holder: bool, seconds: float
    ) -> Value:
        """Pass the lanes in order, and do the work until nothing gets in its way.

        `seconds` bounds the waiting. `holder` is for work that holds a whole campaign.
        """
        loop = asyncio.get_running_loop()
        deadline, thread = loop.time() + seconds, ("thread", HOLDERS if holder else WRITERS)
        async with AsyncExitStack() as passed:
            for lane in lanes:
                await passed.enter_async_context(self.lane(lane, deadline))
            while True:
                try:
                    async with self.lane(thread, deadline):
                        return await self._on_thread(work)
                except locks.TryAgainError as obstacle:
                    campaign = obstacle.campaign
                while loop.time() < deadline:
                    if not await run_in_threadpool(locks.is_held, self._database, campaign):
                        break
                    await asyncio.sleep(_LOOK_AGAIN)
                else:
                    raise outages.unavailable("busy")

    async def _on_thread(self, work: Callable[[], Value]) -> Value:
        own, context = Permit(), contextvars.copy_context()
        context.run(permit.set, own)
        running = self._threads.submit(context.run, work)
        try:
            return await asyncio.wrap_future(running)
        except asyncio.CancelledError:  # by a shutdown, which cannot stop a thread
            if own.withdraw():
                raise
            return running.result()  # it is committing, so its answer is the true one
