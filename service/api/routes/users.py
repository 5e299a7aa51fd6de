"""A campaign's named users, and the history of what everybody changed."""

from typing import Annotated, Any

from fastapi import APIRouter, Path, Request, Response

from vaxalloc.messages import Message
from vaxalloc.problems import Fault, Problem, closest, invalid
from vaxalloc.service.api.admission import idempotency
from vaxalloc.service.api.admission.access import (
    AcrossCampaign,
    AsAgent,
    AsCoordinator,
    CampaignVisit,
)
from vaxalloc.service.api.admission.context import AGENT, CAMPAIGN, Cursor, PageSize
from vaxalloc.service.api.admission.idempotency import IdempotencyKey
from vaxalloc.service.api.admission.queueing import one_per_campaign, queued
from vaxalloc.service.api.content.bodies import parsed
from vaxalloc.service.api.content.rows import Format, Formatted, created, transposed
from vaxalloc.service.api.contract import replies
from vaxalloc.service.api.contract.requests import NewUser
from vaxalloc.service.api.contract.spec import gives, takes
from vaxalloc.service.storage import history, users

router = APIRouter(tags=["users and history"])


def _agent_id(visit: CampaignVisit, position: int | None) -> str | None:
    is_one = position is not None and position != history.NO_AGENT
    return visit.campaign.blueprint.agent_ids[position or 0] if is_one else None


def _described(visit: CampaignVisit, user: users.User) -> dict[str, Any]:
    shown = {name: getattr(user, name) for name in replies.User.model_fields}
    return shown | {"agent": _agent_id(visit, user.agent)}


@router.post(
    CAMPAIGN + "/users",
    status_code=201,
    openapi_extra=takes(NewUser, {"name": "Head of surveillance", "role": "planner"}),
    **gives(replies.NewUser, "idempotency-key-reused", also={201: "The user, with its token."}),
)
@queued(one_per_campaign)
def add_user(
    request: Request,
    visit: AsCoordinator,
    new: Annotated[NewUser, parsed(NewUser)],
    idempotency_key: IdempotencyKey = None,
) -> Response:
    """Give a person a token of their own.

    A viewer reads and makes dry runs. A planner also sends and withdraws counts, supply, deliveries
    and observations. An approver also allocates, withdraws an allocation and changes settings, and
    without an `agent` closes weeks.

    A replay under the same `Idempotency-Key` gives the same user, with a new token in place of the
    first.
    """
    campaign, positions = visit.campaign.id, visit.campaign.blueprint.agent_positions
    if new.agent is not None and new.agent not in positions:
        nearest = closest(new.agent, positions)
        message = Message("user-of-unknown-agent", agent=new.agent, nearest=nearest)
        raise invalid(Fault(message, field="agent"))
    agent = None if new.agent is None else positions[new.agent]
    attempt = idempotency.attempt(idempotency_key, new.model_dump())
    with visit.changing() as change:
        if user := users.created_by(change.tx, campaign, attempt):
            token = users.new_token(change, user)
            change.tell(
                "replace-token", Message("user-token-replaced", name=user.name), agent=agent
            )
        else:
            user, token = users.add(change, campaign, new.name, new.role, agent, attempt)
            added = Message("user-added", name=user.name, role=user.role)
            change.tell("add-user", added, agent=agent)
        return created(request, _described(visit, user) | {"token": token})


@router.get(CAMPAIGN + "/users", **gives(replies.Users, csv=True))
def list_users(visit: AsCoordinator, form: Formatted) -> Response:
    """Those whose tokens work, oldest first."""
    with visit.database.read() as tx:
        rows = [_described(visit, user) for user in users.of_campaign(tx, visit.campaign.id)]
    return form.reply("users", transposed(rows, [*replies.User.model_fields]))


@router.delete(CAMPAIGN + "/users/{user}", status_code=204, **gives(None))
@queued(one_per_campaign)
def revoke_user(visit: AsCoordinator, user: Annotated[str, Path(description="Its id.")]) -> None:
    """End a user's token at once. The history and its decisions keep its name."""
    with visit.changing() as change:
        known = {each.id: each for each in users.of_campaign(change.tx, visit.campaign.id)}
        if not (found := known.get(user)):
            raise Problem("not-found", Message("no-such-user", user=user))
        users.revoke(change, found)
        change.tell(
            "revoke-user",
            Message("user-revoked", name=found.name, role=found.role),
            agent=found.agent,
        )


def _history(
    visit: CampaignVisit, form: Format, agent: int | None, cursor: str | None, limit: int
) -> Response:
    with visit.database.read() as tx:
        found, following = history.page(tx, visit.campaign.id, agent, cursor, limit)
    rows = [
        row
        | row["message"].as_json()
        | {"agent": _agent_id(visit, row["agent"]), "summary": str(row["message"])}
        for row in found
    ]
    columns = transposed(rows, [*replies.Event.model_fields])
    return form.reply("history", columns, {"next_cursor": following})


@router.get(CAMPAIGN + "/history", **gives(replies.History, csv=True))
def get_history(
    visit: AcrossCampaign, form: Formatted, cursor: Cursor = None, limit: PageSize = 1000
) -> Response:
    """Every change to the campaign, oldest first. Nothing in it is ever altered.

    Changes that other agents store at the very moment of a request may sort before its cursor.
    """
    return _history(visit, form, None, cursor, limit)


@router.get(AGENT + "/history", **gives(replies.History, csv=True))
def get_agent_history(
    visit: AsAgent, form: Formatted, cursor: Cursor = None, limit: PageSize = 1000
) -> Response:
    """The changes that concern one agent, oldest first."""
    return _history(visit, form, visit.agent, cursor, limit)
