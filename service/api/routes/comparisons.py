"""The runs that a campaign is shown beside."""

from typing import Annotated

from fastapi import APIRouter, Response

from vaxalloc.messages import Message
from vaxalloc.service.api.admission.access import AcrossCampaign, AsCoordinator
from vaxalloc.service.api.admission.context import CAMPAIGN
from vaxalloc.service.api.admission.queueing import one_per_campaign, queued
from vaxalloc.service.api.content.bodies import parsed
from vaxalloc.service.api.content.rows import Formatted, json_reply, transposed
from vaxalloc.service.api.contract import replies
from vaxalloc.service.api.contract.requests import Comparison
from vaxalloc.service.api.contract.spec import gives, takes
from vaxalloc.service.storage import comparisons

router = APIRouter(prefix=CAMPAIGN, tags=["campaigns"])
_EXAMPLE = {"comparison": [{"name": "pro-rata", "weeks": 104, "deaths": 900, "infections": 90000}]}


@router.put("/comparison", openapi_extra=takes(Comparison, _EXAMPLE), **gives(replies.Comparison))
@queued(one_per_campaign)
def set_comparison(
    visit: AsCoordinator, sent: Annotated[Comparison, parsed(Comparison)]
) -> Response:
    """Keep the totals of runs made elsewhere on the same world, for the campaign's page to show."""
    runs = sent.model_dump()["comparison"]
    with visit.changing() as change:
        if runs != comparisons.load(change.tx, visit.campaign.id):
            comparisons.save(change, visit.campaign.id, runs)
            change.tell("compare", Message("comparison-kept", runs=len(runs)))
        return json_reply({"comparison": runs})


@router.get("/comparison", **gives(replies.Comparison, csv=True))
def get_comparison(visit: AcrossCampaign, form: Formatted) -> Response:
    """The runs that the coordinator has kept."""
    with visit.database.read() as tx:
        runs = comparisons.load(tx, visit.campaign.id)
    return form.reply("comparison", transposed(runs, [*replies.RunTotals.model_fields]))
