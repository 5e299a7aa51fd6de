"""Who is calling, and what they may reach. Every route under /v1 depends on one check here.

The checks run before a body is read. They refuse an agent before they say what exists.
"""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import partial
from hmac import compare_digest
from typing import Annotated, Any

from anyio import to_thread
from fastapi import Depends, Path, Request
from fastapi.security import HTTPAuthorizationCredentials, HTTPBearer
from sqlalchemy import Row

from vaxalloc.core.arrays import Floats
from vaxalloc.messages import Message, current_reader
from vaxalloc.problems import Problem, closest
from vaxalloc.service.api.admission.context import Context, context_of, refuse_unknown_parameters
from vaxalloc.service.api.admission.roles import require_role
from vaxalloc.service.storage import campaigns, creation, schema, tokens, users
from vaxalloc.service.storage.campaigns import Campaign, Terms
from vaxalloc.service.storage.changes import Change, changing
from vaxalloc.service.storage.database import Database
from vaxalloc.service.storage.decisions import Decider
from vaxalloc.service.storage.journal import Journal
from vaxalloc.service.storage.users import User

_WEEK = re.compile(r"[0-9]{1,6}")
_bearer = HTTPBearer(
    auto_error=False, description="The coordinator's token, an agent's or a user's."
)
Credentials = Annotated[HTTPAuthorizationCredentials | None, Depends(_bearer)]
CampaignId = Annotated[str, Path(description="The campaign's id.")]
AgentId = Annotated[str, Path(description="The agent's id, percent-encoded.", examples=["FR"])]


@dataclass(frozen=True)
class CampaignVisit:
    service: Context
    campaign: Campaign
    caller: int | None  # the position of the one agent that the caller reaches, if it is only one
    user: User | None = field(default=None, kw_only=True)
    actions: list[str] = field(kw_only=True)  # What the request has stored, for the metrics.

    @property
    def database(self) -> Database:
        return self.service.database

    @property
    def role(self) -> Decider:
        return "coordinator" if self.caller is None else "agent"

    @property
    def name(self) -> str:
        """As the history has it."""
        return self.user.name if self.user else self.role

    @contextmanager
    def changing(self, *, dry_run: bool = False) -> Iterator[Change]:
        """Change the visit's agent or, without one, all. The change commits as the block ends.

        Build the whole reply inside the block, so that no refusal can follow the commit.
        """
        agent = self.agent if isinstance(self, AgentVisit) else None
        with changing(self.database, self.campaign, self.name, agent, dry_run=dry_run) as change:
            yield change
        if change.statements and not dry_run:
            self.actions.extend(event.action for event in change.events)

    def require_whole_campaign(self, refusal: Message) -> None:
        if self.caller is not None:
            raise Problem("forbidden", refusal)

    def reach(self, agent: str) -> int:
        """An agent's position, if the caller may see it."""
        positions = self.campaign.blueprint.agent_positions
        if self.caller is not None and positions.get(agent) != self.caller:
            own = self.campaign.blueprint.agent_ids[self.caller]
            raise Problem("forbidden", Message("token-of-other-agent", agent=own))
        if agent not in positions:
            unknown = Message("no-such-agent", agent=agent, nearest=closest(agent, positions))
            raise Problem("not-found", unknown)
        return positions[agent]


@dataclass(frozen=True)
class AgentVisit(CampaignVisit):
    agent: int

    @property
    def nodes(self) -> slice:
        return self.campaign.blueprint.nodes_of(self.agent)

    @property
    def cells(self) -> slice:
        return self.campaign.blueprint.cells_of(self.agent)

    @property
    def people(self) -> Floats:
        return self.campaign.world.people[self.cells]

    @property
    def node_ids(self) -> list[str]:
        return self.campaign.blueprint.node_ids[self.nodes]

    def position_of(self, node: str) -> int:
        names = self.campaign.blueprint.node_names[self.nodes]
        if node not in (ids := self.node_ids):
            if node and names.count(node) == 1:
                return names.index(node)
            raise Problem(
                "not-found", Message("no-such-node", node=node, nearest=closest(node, ids))
            )
        return ids.index(node)

    @contextmanager
    def reading(self) -> Iterator[tuple[Journal, int]]:
        """The agent's journal and the open week, in one snapshot."""
        with self.database.read() as tx:
            week = campaigns.open_week(tx, self.campaign)  # refuses one that has just been deleted
            agent = campaigns.load_agent(tx, self.campaign, self.agent)
            yield Journal(tx, self.campaign, [agent]), week


@dataclass(frozen=True)
class Caller:
    """What the database says of a request's token, and of the campaign in its path or its own."""

    holder: tuple[str, int | None] | None  # the token's campaign and agent; None: the coordinator
    campaign: Row[Any] | None
    user: User | None = None


def _look_up(context: Context, token: str, campaign: str | None) -> Caller:
    coordinator = compare_digest(tokens.digest(token), context.admin_hash)
    if coordinator and campaign is None:
        return Caller(None, None)
    with context.database.read() as tx:
        if coordinator:
            return Caller(None, creation.find(tx, schema.campaigns, campaign or ""))
        if holder := tokens.holder(tx, token):
            return Caller((holder.id, holder.agent), holder)
        if user := users.holder(tx, token):
            found = creation.find(tx, schema.campaigns, user.campaign)
            return Caller((user.campaign, user.agent), found, user)
    raise Problem("unauthenticated", Message("token-unknown"))


async def identify(request: Request, credentials: Credentials) -> Caller:
    context = context_of(request)
    if credentials is None:
        raise Problem("unauthenticated", Message("token-missing"))
    token, campaign = credentials.credentials, request.path_params.get("campaign")
    look_up = partial(_look_up, context, token, campaign)
    caller = await context.turns.at_door(look_up, context.settings.busy_seconds)
    logged = request.scope.setdefault("state", {}).setdefault("logged", {})
    if caller.user:
        logged["user"] = caller.user.id
        require_role(request, caller.user)
    refuse_unknown_parameters(request)
    return caller


async def _coordinator(request: Request, credentials: Credentials) -> Caller:
    if (caller := await identify(request, credentials)).holder:
        raise Problem("forbidden", Message("coordinator-only"))
    return caller


async def visit_campaign(request: Request, caller: Caller) -> CampaignVisit:
    context, row = context_of(request), caller.campaign
    assert row is not None
    request.state.logged |= {"campaign": row.id}
    world = context.worlds.cached(row.world)
    if world is None:
        async with context.turns.lane((("world", row.world), 1), None):  # one loads it for all
            world = await to_thread.run_sync(context.worlds.load, row.world)
    found = Campaign(row.id, Terms.stored(row.terms), world)
    if (reader := current_reader.get()).is_planner:
        current_reader.set(replace(reader, start=found.terms.start))
    request.state.actions = actions = list[str]()
    agent = caller.holder[1] if caller.holder else None
    return CampaignVisit(context, found, agent, user=caller.user, actions=actions)


async def _campaign(
    request: Request, credentials: Credentials, campaign: CampaignId
) -> CampaignVisit:
    caller = await identify(request, credentials)
    if caller.holder and caller.holder[0] != campaign:
        raise Problem("forbidden", Message("token-of-other-campaign"))
    return await visit_campaign(request, caller)


async def _coordinated(
    request: Request, credentials: Credentials, campaign: CampaignId
) -> CampaignVisit:
    return await visit_campaign(request, await _coordinator(request, credentials))


async def _across(
    request: Request, credentials: Credentials, campaign: CampaignId
) -> CampaignVisit:
    visit = await _campaign(request, credentials, campaign)
    visit.require_whole_campaign(Message("whole-campaign-only"))
    return visit


async def _agent(
    request: Request, credentials: Credentials, campaign: CampaignId, agent: AgentId
) -> AgentVisit:
    visit = await _campaign(request, credentials, campaign)
    position, week = visit.reach(agent), request.path_params.get("week", "")
    request.state.logged |= {"agent": agent, "week": int(week) if _WEEK.fullmatch(week) else None}
    return AgentVisit(**vars(visit), agent=position)


COORDINATOR_ONLY = Depends(_coordinator)
Anybody = Annotated[Caller, Depends(identify)]
InCampaign = Annotated[CampaignVisit, Depends(_campaign)]
AsCoordinator = Annotated[CampaignVisit, Depends(_coordinated)]
AcrossCampaign = Annotated[CampaignVisit, Depends(_across)]
AsAgent = Annotated[AgentVisit, Depends(_agent)]
