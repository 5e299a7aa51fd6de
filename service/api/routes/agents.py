"""Agents: their policy, budget, token, nodes and beliefs."""

from collections.abc import Collection
from dataclasses import replace
from functools import partial
from hashlib import sha256
from typing import Annotated, Any

from fastapi import APIRouter, Header, Query, Request, Response
from pydantic_core import to_json
from sqlalchemy import Connection
from starlette.concurrency import run_in_threadpool

from vaxalloc import plugins
from vaxalloc.core.arrays import ratio
from vaxalloc.core.learning.beliefs import believe
from vaxalloc.inputs.public import feasibility
from vaxalloc.messages import Message, note
from vaxalloc.problems import Problem
from vaxalloc.service.api.admission.access import (
    AcrossCampaign,
    AgentVisit,
    AsAgent,
    Credentials,
    identify,
)
from vaxalloc.service.api.admission.context import (
    AGENT,
    CAMPAIGN,
    Cursor,
    RowLimit,
    page_of,
)
from vaxalloc.service.api.admission.queueing import one_per_agent, queued
from vaxalloc.service.api.admission.roles import open_to
from vaxalloc.service.api.content.bodies import parsed
from vaxalloc.service.api.content.rows import Formatted, json_reply, transposed, with_findings
from vaxalloc.service.api.contract import replies
from vaxalloc.service.api.contract.requests import AgentChange
from vaxalloc.service.api.contract.spec import gives, takes
from vaxalloc.service.api.middleware.conventions import has_tag
from vaxalloc.service.api.routes.worlds import nodes_reply
from vaxalloc.service.storage import books, campaigns, decisions, observations, tokens
from vaxalloc.service.storage.campaigns import Agent, Campaign
from vaxalloc.service.storage.journal import Journal

router = APIRouter(tags=["agents"])


def _described(
    tx: Connection, campaign: Campaign, week: int, agents: list[Agent]
) -> list[dict[str, Any]]:
    """Of agents that follow one another."""
    if not agents:
        return []
    world, finished = campaign.blueprint, week > campaign.terms.weeks
    budgets = books.budgets(Journal(tx, campaign, agents), week)
    allocated = decisions.allocated(tx, campaign, week)

    def describe(agent: Agent, budget: float, stock: float) -> dict[str, Any]:
        population = campaign.world.population[world.nodes_of(agent.position)]
        status = "allocated" if agent.position in allocated else "waiting"
        described = {
            "agent": world.agent_ids[agent.position],
            "name": world.agent_names[agent.position] or None,
            "nodes": len(population),
            "population": float(population.sum()),
            **replies.policy_fields(agent.rules),
            "base_budget": agent.base_budget,
            "budget": None if finished else budget,
            "week": week,
            "status": "finished" if finished else status,
            "stock": stock,
        }
        return with_findings(described, plugins.missing(agent.rules.policy))

    return [*map(describe, agents, budgets.budget.tolist(), budgets.stock.tolist())]


def _etag(described: dict[str, Any]) -> str:
    """The same in every language, so that `If-Match` holds whichever language read the agent."""
    facts = described | {"warnings": len(described["warnings"]), "findings": None}
    return f'"{sha256(to_json(facts)).hexdigest()[:24]}"'


def _tagged(described: dict[str, Any]) -> Response:
    reply = json_reply(described)
    reply.headers["ETag"] = _etag(described)
    return reply


@router.get(CAMPAIGN + "/agents", **gives(replies.Agents, csv=True))
def list_agents(
    visit: AcrossCampaign, form: Formatted, cursor: Cursor = None, limit: RowLimit = None
) -> Response:
    """A campaign's agents by id. The open week is waiting for those whose `status` says so."""
    campaign = visit.campaign
    with visit.database.read() as tx:
        week, agents = campaigns.open_week(tx, campaign), campaigns.load_agents(tx, campaign)
        page, following = page_of(slice(0, len(agents)), cursor, limit)
        rows = _described(tx, campaign, week, agents[page])
    columns = transposed(rows, [*replies.Agent.model_fields])
    return form.reply("agents", columns, {"next_cursor": following})


def _read(visit: AgentVisit) -> dict[str, Any]:
    with visit.reading() as (journal, week):
        return _described(journal.tx, visit.campaign, week, [*journal.agents])[0]


def _etags(visit: AgentVisit, positions: Collection[int]) -> dict[int, str]:
    with visit.database.read() as tx:
        week = campaigns.open_week(tx, visit.campaign)
        agents = campaigns.load_agents(tx, visit.campaign)[
            min(positions, default=0) : max(positions, default=0) + 1
        ]
        rows = _described(tx, visit.campaign, week, agents)
    return {
        a.position: _etag(row)
        for a, row in zip(agents, rows, strict=True)
        if a.position in positions
    }


@router.get(AGENT, **gives(replies.Agent, unchanged=True))
async def get_agent(
    request: Request,
    credentials: Credentials,
    visit: AsAgent,
    wait: Annotated[
        float,
        Query(ge=0, le=300, description="With `If-None-Match`: seconds to wait for a change."),
    ] = 0,
    if_none_match: Annotated[
        str | None, Header(description="Answer 304 while the agent has this ETag.")
    ] = None,
) -> Response:
    """An agent's policy and budget, and where it stands in the open week. The reply has an ETag.

    To hear of a close without polling, send that back as `If-None-Match`, with `wait`.
    """
    described = await run_in_threadpool(_read, visit)
    if wait and if_none_match and has_tag(request.headers, "if-none-match", _etag(described)):
        tags = partial(_etags, visit)
        await visit.service.watch.change(
            visit.campaign.id, visit.agent, _etag(described), tags, wait
        )
        # The token may have been replaced meanwhile.
        await identify(request, credentials)
        described = await run_in_threadpool(_read, visit)
    return _tagged(described)


def _changes(before: Agent, after: Agent) -> Message:
    old, new = ({**vars(a.rules), "base_budget": a.base_budget} for a in (before, after))
    changes = [
        Message("setting-changed", setting=name, before=old[name], after=new[name])
        for name in new
        if new[name] != old[name]
    ]
    return Message("settings-changed", changes=changes)


@router.patch(
    AGENT,
    openapi_extra=takes(AgentChange, {"policy": "lookahead", "settings": {"floor": 0.5}}),
    **gives(replies.Agent, "stale-etag", "over-limit"),
)
@open_to("approver")
@queued(one_per_agent)
def update_agent(
    request: Request,
    visit: AsAgent,
    wanted: Annotated[AgentChange, parsed(AgentChange)],
    if_match: Annotated[
        str | None, Header(description="Refuse the change unless the agent has this ETag.")
    ] = None,
) -> Response:
    """Change an agent's policy or settings for its next decision, or its base budget."""
    campaign = visit.campaign
    if wanted.base_budget is not None:
        visit.require_whole_campaign(Message("base-budget-is-coordinators"))
    with visit.changing() as change:
        agent = change.agent
        changed = replace(agent, rules=wanted.applied_to(agent.rules))
        if wanted.base_budget is not None:
            changed = replace(changed, base_budget=wanted.base_budget)
        if changed.rules != agent.rules:
            base = {agent.position: changed.base_budget} if wanted.settings else {}
            feasibility.check_rules(
                campaign.blueprint, campaign.vaccine, changed.rules, base, visit.service.settings
            )
        [before], [after] = (
            _described(change.tx, campaign, change.open_week, [each]) for each in (agent, changed)
        )
        # A retry finds its change already made, and must not fail on its own success.
        if changed != agent:
            if if_match and not has_tag(request.headers, "if-match", _etag(before)):
                raise Problem("stale-etag", Message("etag-stale"))
            if has_tag(request.headers, "if-none-match", _etag(before)):
                raise Problem("stale-etag", Message("etag-excluded"))
            campaigns.save_agents(change, campaign, [changed])
            change.tell("change-settings", _changes(agent, changed), change.open_week)
        return _tagged(after)


@router.post(AGENT + "/token", status_code=201, **gives(replies.NewToken, also={201: "The token."}))
@queued(one_per_agent)
def rotate_token(visit: AsAgent) -> Response:
    """Replace all of an agent's tokens by a new one. The old ones stop working at once."""
    with visit.changing() as change:
        change.tell("replace-token", Message("token-replaced"))
        tokens.revoke(change, visit.campaign.id, visit.agent)
        [token] = tokens.issue(change, visit.campaign.id, [visit.agent])
        return json_reply(
            {"agent": visit.campaign.world.agent_ids[visit.agent], "token": token}, 201
        )


@router.get(AGENT + "/nodes", **gives(replies.Nodes, csv=True))
def list_agent_nodes(
    visit: AsAgent, form: Formatted, cursor: Cursor = None, limit: RowLimit = None
) -> Response:
    """An agent's nodes by id, as the world defines them."""
    return nodes_reply(form, visit.campaign.blueprint, *page_of(visit.nodes, cursor, limit))


@router.get(AGENT + "/beliefs", **gives(replies.Beliefs, csv=True))
def get_beliefs(visit: AsAgent, form: Formatted) -> Response:
    """The agent's Beta belief about vaccine efficiency at each node, from all reports so far."""
    campaign, bloc = visit.campaign, visit.campaign.world.bloc([visit.agent])
    with visit.database.read() as tx:
        campaigns.open_week(tx, campaign)  # refuses a campaign that has just been deleted
        evidence = observations.load_evidence(tx, campaign, bloc)
    beliefs = believe(campaign.world, campaign.vaccine, bloc, evidence)
    columns = {
        **form.places(campaign.blueprint, visit.nodes, named=True),
        **vars(beliefs),
        "mean": beliefs.mean(),
        "low": beliefs.quantile(0.025),
        "high": beliefs.quantile(0.975),
        "observations": evidence.count,
    }
    apart = abs(ratio(evidence.total, evidence.count.astype(float)) - beliefs.mean()) * (
        evidence.count > 0
    )
    notes = []
    if not campaign.vaccine and apart.max() > 0.05:
        node = int(apart.argmax())
        notes.append(
            note(
                "belief-lags-reports",
                node=visit.node_ids[node],
                reported=evidence.total[node] / evidence.count[node],
                believed=beliefs.mean()[node],
            )
        )
    return form.reply("beliefs", columns, {"notes": notes})
