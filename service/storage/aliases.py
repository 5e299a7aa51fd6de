"""The names that an agent's files give to its nodes. A name without nodes is set aside."""

from collections.abc import Mapping

from sqlalchemy import Connection, delete, insert, select

from vaxalloc.service.storage.campaigns import Campaign
from vaxalloc.service.storage.changes import Change
from vaxalloc.service.storage.schema import aliases

Aliases = Mapping[str, tuple[str, ...]]


def load(tx: Connection, campaign: Campaign, agent: int) -> Aliases:
    query = select(aliases.c.names).where(
        aliases.c.campaign == campaign.id, aliases.c.agent == agent
    )
    return {name: tuple(nodes) for name, nodes in tx.scalar(query) or ()}


def save(change: Change, names: Aliases) -> None:
    own = {"campaign": change.campaign.id, "agent": change.agent.position}
    change.add(delete(aliases).filter_by(**own))
    change.add(insert(aliases), own | {"names": [[name, [*to]] for name, to in names.items()]})
