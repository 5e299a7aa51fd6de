"""A campaign's nodes by column instead of by row, which is small enough to animate."""

import numpy as np
from fastapi import APIRouter, Response

from vaxalloc.core.learning.beliefs import Beliefs
from vaxalloc.core.world import Bloc
from vaxalloc.messages import Message
from vaxalloc.service.api.admission.access import CampaignVisit, InCampaign
from vaxalloc.service.api.admission.context import CAMPAIGN, OneAgent, Week
from vaxalloc.service.api.content.rows import Formatted
from vaxalloc.service.api.contract import replies
from vaxalloc.service.api.contract.spec import gives
from vaxalloc.service.api.routes.worlds import outlines_reply
from vaxalloc.service.protocol import calendar, reports
from vaxalloc.service.storage import campaigns, decisions, weeks
from vaxalloc.service.storage.journal import Journal

router = APIRouter(prefix=CAMPAIGN, tags=["maps"])


def _shown(visit: CampaignVisit, agent: str | None) -> tuple[Bloc, slice]:
    world = visit.campaign.world
    if agent is None:
        visit.require_whole_campaign(Message("world-map-is-coordinators"))
        return world.everyone, slice(None)
    position = visit.reach(agent)
    return world.bloc([position]), visit.campaign.blueprint.nodes_of(position)


@router.get("/map", **gives(replies.Map, csv=True))
def get_map(visit: InCampaign, form: Formatted, agent: OneAgent = None) -> Response:
    """Where the nodes are: one list for each field, sorted by agent and then node."""
    world, (_, nodes) = visit.campaign.blueprint, _shown(visit, agent)
    return form.by_column(
        {
            **form.places(world, nodes, named=True),
            "agent": [world.agent_ids[owner] for owner in world.model.owner[nodes].tolist()],
            **{
                name: world.by_node[name][nodes] for name in ("population", "latitude", "longitude")
            },
        }
    )


@router.get("/outlines", **gives(replies.Outlines))
def get_outlines(visit: InCampaign, agent: OneAgent = None) -> Response:
    """The nodes' outlines, simplified, if the world was made from GeoJSON or a shapefile."""
    return outlines_reply(visit.campaign.blueprint, _shown(visit, agent)[1])


@router.get("/weeks/{week}/map", **gives(replies.WeekMap, csv=True))
def get_week_map(
    visit: InCampaign, week: Week, form: Formatted, agent: OneAgent = None
) -> Response:
    """A week's values in the order of the campaign's map, rounded to four decimals."""
    campaign, (bloc, nodes) = visit.campaign, _shown(visit, agent)
    with visit.database.read() as tx:
        calendar.require_begun(tx, campaign, week)
        stored = weeks.load_arrays(tx, campaign, week, bloc)
        decided = decisions.of_week(tx, campaign, week).values()
        agents = campaigns.load_agents(tx, campaign)
        doses = Journal(tx, campaign, [agents[k] for k in bloc.agents]).doses(week)
    world, groups = campaign.world, campaign.world.groups
    infected = np.zeros(len(world.people))
    infected[bloc.cells] = stored["infected"]
    report = reports.gather(campaign, {d.agent: d.report for d in decided if d.report})
    infected[report.cells] = report.compartments.infected
    beliefs = Beliefs.prior(world, campaign.vaccine, nodes).after(
        stored["successes"], stored["trials"]
    )
    values = {
        "infected": groups.total(infected)[nodes],
        "doses": doses,
        "efficiency": beliefs.mean(),
    }
    places = form.places(campaign.blueprint, nodes) if form.is_file else {}
    return form.by_column({**places, **{name: v.round(4) for name, v in values.items()}})
