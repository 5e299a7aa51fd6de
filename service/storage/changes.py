"""How a campaign changes: by a draft made on a snapshot, and stored if the snapshot still holds."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass, field, replace
from typing import Any

from sqlalchemy import Connection, Text, bindparam, cast, select

from vaxalloc.messages import Message
from vaxalloc.service.storage import creation, history, locks
from vaxalloc.service.storage.campaigns import AGENT_COLUMNS, Agent, Campaign, count_reports
from vaxalloc.service.storage.database import Database
from vaxalloc.service.storage.drafts import Draft
from vaxalloc.service.storage.schema import agents, allocations, campaigns

_OPEN = (
    (allocations.c.campaign == campaigns.c.id)
    & (allocations.c.week == campaigns.c.week)
    & (allocations.c.agent == agents.c.agent)
)
# Whatever an agent stores shows in its own row, or in its allocation for the open week.
_FOOTING = (
    select(
        *AGENT_COLUMNS,
        campaigns.c.week,
        allocations.c.decided_at,
        allocations.c.request_digest,
        cast(allocations.c.rules, Text).label("decided_under"),
    )
    .select_from(campaigns.join(agents).outerjoin(allocations, _OPEN))
    .where(
        campaigns.c.id == bindparam("of"),
        agents.c.agent.between(bindparam("first"), bindparam("last")),
    )
    .order_by(agents.c.agent)
)
_CAMPAIGN_ROW = select(campaigns.c.id).where(campaigns.c.id == bindparam("of"))
_LOCK_ALL = _CAMPAIGN_ROW.with_for_update()
_LOCK_AGENT = (
    _CAMPAIGN_ROW.with_for_update(read=True),
    select(agents.c.agent)
    .where(agents.c.campaign == bindparam("of"), agents.c.agent == bindparam("first"))
    .with_for_update(),
)


@dataclass
class Change(Draft):
    """Read from `tx`, which does not show what the draft holds."""

    tx: Connection
    campaign: Campaign
    open_week: int
    agents: list[Agent]  # that may be changed
    user: str
    events: list[history.Event] = field(default_factory=list)

    def tell(
        self,
        action: history.Action,
        message: Message,
        week: int | None = None,
        agent: int | None = None,
    ) -> None:
        """Add a line to the history. Nothing can be stored without one.

        The line is dropped if the change stores nothing.
        """
        agent = history.NO_AGENT if agent is None else agent
        self.events.append(history.Event(action, message, week, agent))

    def count_report(self) -> None:
        """Give the change the agent's next number, so that one drafted beside it is tried again."""
        count_reports(self, self.campaign, [replace(self.agent, reports=self.agent.reports + 1)])

    @property
    def agent(self) -> Agent:
        [only] = self.agents
        return only


def lock(tx: Connection, campaign: str) -> None:
    """Keep every other change to a campaign waiting, until the transaction ends."""
    tx.execute(_LOCK_ALL, {"of": campaign})


@contextmanager
def changing(
    database: Database,
    campaign: Campaign,
    user: str,
    agent: int | None = None,
    *,
    dry_run: bool = False,
) -> Iterator[Change]:
    """Change one agent or, keeping their own writes away meanwhile, all. Raises TryAgainError."""
    first, last = (0, len(campaign.blueprint.agent_ids)) if agent is None else (agent, agent)
    keys = {"of": campaign.id, "first": first, "last": last}

    def footing(tx: Connection) -> Sequence[Any]:
        if not (rows := tx.execute(_FOOTING, keys).all()):  # deleted since it was admitted
            raise creation.missing(campaigns, campaign.id)
        return rows

    with locks.holding(database, campaign.id) if agent is None and not dry_run else nullcontext():
        with database.read() as tx:
            before = footing(tx)
            change = Change(tx, campaign, before[0].week, [*map(Agent.stored, before)], user)
            yield change
        if dry_run or not change.statements:
            return
        assert change.events
        events = [e if agent is None else replace(e, agent=agent) for e in change.events]
        with database.write() as tx:
            if agent is not None:
                locks.enter(database, tx, campaign.id)
            if not database.is_sqlite:
                for lock in [_LOCK_ALL] if agent is None else _LOCK_AGENT:
                    tx.execute(lock, keys)
            if footing(tx) != before:
                raise locks.TryAgainError(campaign.id)
            change.apply(tx)
            history.add(tx, campaign.id, user, events)
