"""Waiting for an agent's record to change, in any worker, without a thread or a connection.

However many wait on one campaign, its records are read once every tenth of a second.
"""

import asyncio
from collections.abc import Callable, Collection, Mapping
from contextlib import suppress

from starlette.concurrency import run_in_threadpool

Tags = Callable[[Collection[int]], Mapping[int, str]]  # reads the ETags of some agents
Waiting = dict[asyncio.Event, tuple[int, str]]  # each one's agent, and the ETag that it has

_EVERY = 0.1  # seconds


class Watch:
    def __init__(self, longest: float) -> None:
        self._longest = longest  # No wait lasts more seconds, or a proxy would give up on it.
        self.stopping = False  # a shutdown need not wait for those who only wait
        self._campaigns: dict[str, tuple[Waiting, asyncio.Task[None]]] = {}

    async def change(self, campaign: str, agent: int, tag: str, tags: Tags, seconds: float) -> None:
        """Return once the agent's ETag is another, or it cannot be read, or the time is up."""
        if campaign not in self._campaigns:
            new: Waiting = {}
            self._campaigns[campaign] = new, asyncio.create_task(self._look(campaign, new, tags))
        waiting, changed = self._campaigns[campaign][0], asyncio.Event()
        waiting[changed] = agent, tag
        try:
            with suppress(TimeoutError):
                await asyncio.wait_for(changed.wait(), min(seconds, self._longest))
        finally:
            del waiting[changed]

    async def _look(self, campaign: str, waiting: Waiting, tags: Tags) -> None:
        try:
            while waiting:
                await asyncio.sleep(_EVERY)
                asked, now = dict(waiting), dict[int, str]()
                if not self.stopping:
                    with suppress(Exception):  # each waiter reads again, and meets it itself
                        now |= await run_in_threadpool(tags, {agent for agent, _ in asked.values()})
                for changed, (agent, tag) in asked.items():
                    if now.get(agent) != tag:
                        changed.set()
        finally:
            del self._campaigns[campaign]
