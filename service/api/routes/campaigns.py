"""Campaigns: starting, reading and deleting them."""

from dataclasses import asdict
from typing import Annotated, Any

from fastapi import APIRouter, Request, Response
from sqlalchemy import Connection, Row

from vaxalloc import plugins
from vaxalloc.inputs.public import feasibility
from vaxalloc.limits import within_limit
from vaxalloc.messages import Message
from vaxalloc.problems import worded
from vaxalloc.service.api.admission import idempotency
from vaxalloc.service.api.admission.access import (
    COORDINATOR_ONLY,
    Anybody,
    CampaignId,
    InCampaign,
    visit_campaign,
)
from vaxalloc.service.api.admission.context import CAMPAIGN, Cursor, PageSize, Service
from vaxalloc.service.api.admission.idempotency import IdempotencyKey
from vaxalloc.service.api.admission.queueing import one_per_campaign, queued, two_per_route
from vaxalloc.service.api.content.bodies import Sent, parsed
from vaxalloc.service.api.content.rows import (
    Formatted,
    created,
    json_reply,
    transposed,
    with_findings,
)
from vaxalloc.service.api.contract import replies
from vaxalloc.service.api.contract.requests import NewCampaign
from vaxalloc.service.api.contract.spec import gives, takes
from vaxalloc.service.protocol import starting
from vaxalloc.service.storage import campaigns, changes, creation, history, schema, tokens, worlds
from vaxalloc.service.storage.campaigns import Terms
from vaxalloc.service.storage.drafts import Draft

router = APIRouter(tags=["campaigns"])

_EXAMPLE = {
    "world": "06604a1f3c9b2e7d41aa",
    "policy": "thompson",
    "sharing": {"mechanism": "flow"},
    "simulation": {"uncertainty": 0.2},
}


def _described(row: Row[Any], *, with_seed: bool = True) -> dict[str, Any]:
    terms = Terms.stored(row.terms)
    described = {
        "id": row.id,
        "name": terms.name,
        "world": row.world,
        "created_at": row.created_at,
        "week": row.week,
        "weeks": terms.weeks,
        "finished": row.week > terms.weeks,
        **replies.policy_fields(terms.rules),
        "sharing": asdict(terms.sharing),
        "budget_scale": terms.budget_scale,
        "simulation": None if terms.uncertainty is None else {"uncertainty": terms.uncertainty},
        "seed": terms.seed if with_seed else None,
        "start_date": terms.start_date,
        **terms.dates(row.week),
        "vaccine": terms.vaccine and asdict(terms.vaccine),
    }
    return with_findings(described, plugins.missing(terms.rules.policy))


@router.get("/v1/me", **gives(replies.Caller))
async def get_caller(request: Request, caller: Anybody) -> Response:
    """Whose token this is."""
    if caller.holder is None:
        return json_reply({"role": "coordinator", "campaign": None, "agent": None, "name": None})
    (campaign, position), user = caller.holder, caller.user
    ids = (await visit_campaign(request, caller)).campaign.blueprint.agent_ids
    return json_reply(
        {
            "role": user.role if user else "agent",
            "campaign": campaign,
            "agent": None if position is None else ids[position],
            "name": user and user.name,
        }
    )


@router.post(
    "/v1/campaigns",
    status_code=201,
    dependencies=[COORDINATOR_ONLY],
    openapi_extra=takes(NewCampaign, _EXAMPLE),
    **gives(
        replies.StartedCampaign, "over-limit", "idempotency-key-reused", also={201: "The campaign."}
    ),
)
@queued(two_per_route)
def create_campaign(
    request: Request,
    service: Service,
    body: Sent,
    new: Annotated[NewCampaign, parsed(NewCampaign)],
    idempotency_key: IdempotencyKey = None,
) -> Response:
    """Start a campaign at week 1. Keep the `tokens`: the service holds only their hashes.

    A replay under the same `Idempotency-Key` gives the same campaign with a further set of tokens.
    """
    what = Message("campaign-too-long", weeks=new.weeks)
    within_limit(new.weeks, service.settings.max_weeks, what, "weeks")
    attempt = idempotency.attempt(idempotency_key, body.json())
    world, terms = service.worlds.load(new.world), new.terms()
    base = dict(enumerate((world.model.supply * terms.budget_scale).tolist()))
    notes = feasibility.check_vaccine(world, terms.vaccine)
    notes += feasibility.check_rules(world, terms.vaccine, terms.rules, base, service.settings)
    feasibility.check_sharing(world, terms.sharing, service.settings)

    draft = Draft()
    drafted = starting.start(draft, new.world, world, terms, attempt)

    def create(tx: Connection) -> dict[str, Any]:
        if not (campaign := creation.created_by(tx, schema.campaigns, attempt)):
            worlds.hold(tx, new.world)
            draft.apply(tx)
            campaign, event = drafted, history.Event("start", Message("campaign-started"))
        else:
            changes.lock(tx, campaign)
            event = history.Event("replace-token", Message("tokens-issued"))
        history.add(tx, campaign, "coordinator", [event])
        request.state.actions = [event.action]  # for the metrics
        issuing = Draft()
        issued = tokens.issue(issuing, campaign, range(len(world.agent_ids)))
        issuing.apply(tx)
        by_agent = dict(zip(world.agent_ids, issued, strict=True))
        return (
            _described(creation.find(tx, schema.campaigns, campaign))
            | worded(notes)
            | {"tokens": by_agent}
        )

    return created(request, idempotency.create_once(service.database, create))


@router.get("/v1/campaigns", dependencies=[COORDINATOR_ONLY], **gives(replies.Campaigns, csv=True))
def list_campaigns(
    service: Service, form: Formatted, cursor: Cursor = None, limit: PageSize = 100
) -> Response:
    """The campaigns, oldest first."""
    with service.database.read() as tx:
        rows, following = creation.page(tx, schema.campaigns, cursor, limit)
    columns = transposed([*map(_described, rows)], [*replies.Campaign.model_fields])
    return form.reply("campaigns", columns, {"next_cursor": following})


@router.get(CAMPAIGN, **gives(replies.Campaign))
def get_campaign(visit: InCampaign) -> Response:
    """A campaign's settings and its open week. Only the coordinator sees the seed."""
    with visit.database.read() as tx:
        row = creation.find(tx, schema.campaigns, visit.campaign.id)
    return json_reply(_described(row, with_seed=visit.caller is None and not visit.user))


@router.delete(CAMPAIGN, status_code=204, dependencies=[COORDINATOR_ONLY], **gives(None))
@queued(one_per_campaign)
def delete_campaign(service: Service, campaign: CampaignId) -> None:
    """Delete a campaign with all its weeks, beliefs and tokens, for good."""
    campaigns.remove(service.database, campaign)
