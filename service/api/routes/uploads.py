"""The files of counts that an agent has sent, and the names that they give to its nodes."""

from typing import Annotated

from fastapi import APIRouter, Path, Response

from vaxalloc.service.api.admission.access import AsAgent
from vaxalloc.service.api.admission.context import AGENT
from vaxalloc.service.api.admission.queueing import one_per_agent, queued
from vaxalloc.service.api.admission.roles import open_to
from vaxalloc.service.api.content.bodies import parsed
from vaxalloc.service.api.content.rows import json_reply
from vaxalloc.service.api.contract import replies
from vaxalloc.service.api.contract.requests import ConfirmedZeros, NewAliases
from vaxalloc.service.api.contract.spec import gives, takes
from vaxalloc.service.protocol import counting, naming, uploading
from vaxalloc.service.storage import aliases

router = APIRouter(prefix=AGENT, tags=["surveillance"])


@router.get("/uploads", **gives(replies.Uploads, "wrong-campaign-kind"))
def list_uploads(visit: AsAgent) -> Response:
    """The uploads of counts, oldest first, without those that were replaced or taken back."""
    counting.require_live(visit.campaign)
    with visit.reading() as (journal, _):
        found = uploading.listed(journal.tx, visit.campaign, journal.agents[0])
    return json_reply({"uploads": found})


@router.delete("/uploads/{upload}", status_code=204, **gives(None, "wrong-campaign-kind"))
@open_to("planner")
@queued(one_per_agent)
def take_back_upload(
    visit: AsAgent, upload: Annotated[str, Path(description="The upload's id.")]
) -> None:
    """Make the counts as if an upload had never been sent. Whatever it replaced counts again.

    Decisions that rested on it stay as they were, and so do the aliases that it brought.
    """
    counting.require_live(visit.campaign)
    with visit.changing() as change:
        counting.take_back(change, upload)


@router.post(
    "/confirmed-zeros",
    status_code=204,
    openapi_extra=takes(ConfirmedZeros, {"nodes": ["north"]}, required=True),
    **gives(None, "wrong-campaign-kind"),
)
@open_to("planner")
@queued(one_per_agent)
def confirm_zeros(visit: AsAgent, body: Annotated[ConfirmedZeros, parsed(ConfirmedZeros)]) -> None:
    """Say that some nodes really had no cases, so that their run of zeros is no stalled feed."""
    counting.require_live(visit.campaign)
    with visit.changing() as change:
        counting.confirm_zeros(change, body.nodes)


def _aliases(names: aliases.Aliases) -> Response:
    return json_reply({"aliases": [{"name": name, "nodes": to} for name, to in names.items()]})


@router.get("/aliases", **gives(replies.Aliases))
def get_aliases(visit: AsAgent) -> Response:
    """The renames of stored uploads, which apply to the agent's later files."""
    with visit.reading() as (journal, _):
        return _aliases(aliases.load(journal.tx, visit.campaign, visit.agent))


@router.put(
    "/aliases",
    openapi_extra=takes(
        NewAliases, {"aliases": [{"name": "Nord", "nodes": ["north"]}]}, required=True
    ),
    **gives(replies.Aliases),
)
@open_to("planner")
@queued(one_per_agent)
def set_aliases(visit: AsAgent, body: Annotated[NewAliases, parsed(NewAliases)]) -> Response:
    """Replace the aliases. Counts that are already stored stay at their nodes."""
    names = [(each.name, tuple(dict.fromkeys(each.nodes))) for each in body.aliases]
    with visit.changing() as change:
        naming.replace_all(change, names)
        return _aliases(dict(names))
