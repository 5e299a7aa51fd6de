"""How policies would have done on an agent's own history."""

from typing import Annotated

from fastapi import APIRouter, Query, Response

from vaxalloc.messages import Message
from vaxalloc.problems import Fault, invalid
from vaxalloc.service.api.admission.access import AsAgent
from vaxalloc.service.api.admission.context import AGENT_WEEK, Week
from vaxalloc.service.api.content.rows import Formatted, transposed
from vaxalloc.service.api.content.trials import OtherBudget, OtherSettings, Trial
from vaxalloc.service.api.contract import replies
from vaxalloc.service.api.contract.spec import gives
from vaxalloc.service.protocol import backtesting, calendar, counting
from vaxalloc.service.storage import books

router = APIRouter(prefix=AGENT_WEEK, tags=["surveillance"])
_MOST_POLICIES = 10


@router.get(
    "/backtest",
    **gives(replies.Backtest, "wrong-campaign-kind", "policy-failed", "malformed-body", csv=True),
)
def get_backtest(
    visit: AsAgent,
    week: Week,
    form: Formatted,
    policies: Annotated[
        str, Query(max_length=1000, description="With commas between them.")
    ] = "pro-rata,attack-rate,lookahead",
    settings: OtherSettings = None,
    budget: OtherBudget = None,
) -> Response:
    """This week's decision, made at up to 24 earlier weeks that each see only what came before.

    Each is scored on the cases that followed, as `cases_averted` is defined. With too little
    history there are no rows, and a warning says so.
    """
    campaign, names = visit.campaign, [*dict.fromkeys(map(str.strip, policies.split(",")))]
    counting.require_live(campaign)
    if len(names) > _MOST_POLICIES:
        raise invalid(
            Fault(Message("too-many-policies", limit=_MOST_POLICIES), field="query.policies")
        )
    with visit.reading() as (journal, _):
        calendar.require_begun(journal.tx, campaign, week)
        budget = float(books.budgets(journal, week).budget[0]) if budget is None else budget
        for name in names:
            agent = Trial(name, settings, budget).applied_to(visit, journal.agents[0])
        rows, notes = backtesting.run(journal.tx, campaign, agent, week, names, budget)
    head = {"week": week, **campaign.terms.dates(week), "budget": budget, "notes": notes}
    return form.reply("backtest", transposed(rows, [*replies.PolicyRecord.model_fields]), head)
