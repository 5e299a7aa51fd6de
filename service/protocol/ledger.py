"""Reading an agent's books, and saying where they do not add up."""

from collections import deque
from collections.abc import Iterable, Sequence

from vaxalloc.core.books.posting import Entry
from vaxalloc.core.books.register import Register
from vaxalloc.messages import Finding, some, warning
from vaxalloc.service.storage import books, deliveries, weeks
from vaxalloc.service.storage.books import CardRow
from vaxalloc.service.storage.campaigns import Campaign
from vaxalloc.service.storage.journal import Journal

ONE_DOSE = 1 - 1e-6  # less than that may come of rounding to whole doses
_MOST_NOTES = 8


def entry(journal: Journal, week: int, open_week: int) -> Entry:
    if week == open_week:
        return books.so_far(journal, week)
    return deque(journal.afresh(week), 1)[0][1]


def card(journal: Journal, open_week: int, since: int = 1) -> list[CardRow]:
    """Up to the open week, whose row is as if it closed now."""
    rows = books.load_card(journal, since)
    finished = open_week > journal.campaign.terms.weeks
    return rows if finished else rows + books.card_rows(books.so_far(journal, open_week))


def registers(journal: Journal, some: Sequence[int], open_week: int) -> list[Register]:
    """As some weeks began, by all that the journal knows."""
    tx, campaign, since = journal.tx, journal.campaign, range(min(some) + 1, open_week + 1)
    if not deliveries.corrected(tx, campaign, journal.positions, since, journal.reports):
        return [weeks.load_state(tx, campaign, week, journal.bloc).register for week in some]
    found = {then.week: then.register for then, _ in journal.afresh(max(some)) if then.week in some}
    return [found[week] for week in some]


def findings(campaign: Campaign, rows: Iterable[CardRow]) -> list[Finding]:
    """Warnings on one agent's weeks."""
    notes = []
    for row in rows:
        line, ids = row.figures, campaign.blueprint.node_ids[campaign.blueprint.nodes_of(row.agent)]
        week, nodes = row.week, {k: some(ids[n] for n in v) for k, v in row.irregular.items()}
        if line["given"] - line["base"] >= ONE_DOSE:
            notes.append(
                warning(
                    "transfers-exceed-supply", week=week, given=line["given"], supply=line["base"]
                )
            )
        if (unfunded := -row.holding) >= ONE_DOSE:
            notes.append(warning("transfers-unfunded", week=week, doses=unfunded))
        if line["shortfall"] - max(unfunded, 0) >= ONE_DOSE:
            budget = max(row.holding, 0)
            notes.append(warning("stock-shortfall", week=week, spent=line["spent"], budget=budget))
        if "beyond_uptake" in nodes:
            notes.append(
                warning("first-doses-beyond-uptake", week=week, nodes=nodes["beyond_uptake"])
            )
        if "without_first" in nodes:
            notes.append(
                warning("second-doses-without-first", week=week, nodes=nodes["without_first"])
            )
        if "not_owed" in nodes:
            notes.append(warning("second-doses-not-owed", week=week, nodes=nodes["not_owed"]))
    if len(notes) > _MOST_NOTES:
        notes[:-_MOST_NOTES] = [warning("earlier-warnings", count=len(notes) - _MOST_NOTES)]
    return notes


def warnings(journal: Journal, week: int, open_week: int) -> list[Finding]:
    """On one agent's week, and on the earlier ones that were corrected while it was open."""
    tx, campaign = journal.tx, journal.campaign
    if campaign.is_simulated:
        return []
    corrected = deliveries.corrected(tx, campaign, journal.positions, range(week, week + 1))
    rows = card(journal, open_week, min(corrected.values(), default=week))
    return findings(campaign, (row for row in rows if row.week <= week))
