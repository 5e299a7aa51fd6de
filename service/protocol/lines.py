"""The lines of history that say what an agent changed: which places, and from what to what."""

from collections.abc import Callable, Mapping, Sequence
from datetime import timedelta
from typing import Literal

import numpy as np

from vaxalloc.core.arrays import Floats, Ints
from vaxalloc.core.books.facts import Deliveries, Doses
from vaxalloc.core.books.rounding import whole
from vaxalloc.core.surveillance.counts import Measure
from vaxalloc.inputs.public import Entries, node_and_time
from vaxalloc.messages import Message, Some, some
from vaxalloc.service.storage.campaigns import Campaign
from vaxalloc.service.storage.decisions import Decision
from vaxalloc.service.storage.observations import Observed
from vaxalloc.service.storage.uploads import Upload

MOST_ITEMS = 20  # A line keeps this many items of a list, and the length of the whole list.
# A close writes a line for each absent agent, whose decision can no longer be withdrawn.
_MOST_AT_CLOSE = 3

# For each measure: the keys of some weeks of nodes, and their counts before and after a change.
Revisions = Mapping[Measure, tuple[Ints, Floats, Floats]]


def _largest(size: Floats, item: Callable[[int], Message], most: int = MOST_ITEMS) -> Some:
    """The items of the rows with the largest sizes. Equal ones keep their order."""
    rows = np.arange(len(size))
    if len(size) > most:  # This spares sorting thousands of rows.
        rows = np.flatnonzero(size >= np.partition(size, -most)[-most])
    first = rows[np.argsort(-size[rows], kind="stable")[:most]]
    return some(map(item, first.tolist()), most, len(size))


def _figure(value: float) -> float | None:
    """A figure without round-off, or None for one that is unknown."""
    return None if np.isnan(value) else round(float(value), 6)


def supply_set(before: Mapping[int, float], after: Mapping[int, float]) -> Message:
    """A week that a schedule lacks has the usual supply, which the line gives as a null."""
    weeks = sorted({week for week, _ in before.items() ^ after.items()})
    changes = (
        Message("supply-changed", week=week, before=before.get(week), after=after.get(week))
        for week in weeks
    )
    return Message("supply-set", changes=some(changes, MOST_ITEMS, len(weeks)))


class Lines:
    """Makes the lines that name one agent's places. Nodes are positions among the agent's own."""

    def __init__(self, campaign: Campaign, agent: int) -> None:
        self._campaign, self._first = campaign, int(campaign.blueprint.nodes_of(agent).start)
        self._agent = agent

    def _id(self, node: int) -> str:
        return self._campaign.blueprint.node_ids[self._first + node]

    def _name(self, node: int) -> str | None:
        return self._campaign.blueprint.node_names[self._first + node] or None

    def _places(self, nodes: Ints) -> Some:
        distinct = np.unique(nodes)
        places = (Message("place", node=self._id(n), name=self._name(n)) for n in distinct)
        return some(places, MOST_ITEMS, len(distinct))

    def _as_on_sheet(self, plan: Doses) -> Floats:
        """A plan's doses by node, rounded as the paper and the dispatch sheet have them."""
        world = self._campaign.world
        people = world.people[self._campaign.blueprint.cells_of(self._agent)]
        doses = np.zeros(len(people))
        doses[plan.cells] = plan.fraction * people[plan.cells]
        return world.groups.total(whole(doses, people))

    def allocation(
        self, decision: Decision, event: Literal["approved", "approved-at-close", "withdrawn"]
    ) -> Message:
        world, plan, policy = self._campaign.world, decision.plan, decision.rules.policy
        nodes, by_node = world.groups.nodes(plan.cells), self._as_on_sheet(plan)
        given = by_node[nodes]
        ids, amounts = nodes.tolist(), given.tolist()
        places = _largest(
            given,
            lambda i: Message(
                "place-doses", node=self._id(ids[i]), name=self._name(ids[i]), doses=amounts[i]
            ),
            _MOST_AT_CLOSE if event == "approved-at-close" else MOST_ITEMS,
        )
        fixed = [
            Message(
                "place-fixed",
                node=self._id(node),
                name=self._name(node),
                doses=doses,
                reason=reason,
                punctuated=reason[-1] in ".!?",
            )
            for node, doses, reason in decision.fixed
        ]
        total = _figure(by_node.sum())
        if event == "approved":
            return Message(
                "allocation-approved", doses=total, places=places, policy=policy, fixed=fixed
            )
        if event == "approved-at-close":
            return Message(
                "allocation-approved-at-close",
                doses=total,
                places=places,
                policy=policy,
                fixed=fixed,
            )
        return Message(
            "allocation-withdrawn",
            approved_by=decision.approved_by,
            doses=total,
            places=places,
            policy=policy,
            fixed=fixed,
        )

    def _revised(self, revisions: Revisions) -> Some:
        measures = [*revisions]
        keys, before, after = map(np.concatenate, zip(*revisions.values(), strict=True))
        measure = np.repeat(range(len(measures)), [len(each[0]) for each in revisions.values()])
        nodes, weeks = node_and_time(keys)
        return _largest(
            abs(np.nan_to_num(after) - before),
            lambda i: Message(
                "count-revised",
                node=self._id(nodes[i]),
                name=self._name(nodes[i]),
                week=weeks[i],
                measure=measures[measure[i]],
                before=_figure(before[i]),
                after=_figure(after[i]),
            ),
        )

    def counts_sent(
        self, news: Entries, count: int, revisions: Revisions, skipped: Sequence[Message]
    ) -> Message:
        start, first, last = self._campaign.terms.start, int(news.first.min()), int(news.day.max())
        return Message(
            "counts-sent",
            count=count,
            places=self._places(news.nodes),
            first_day=start and start + timedelta(first),
            last_day=start and start + timedelta(last),
            first_week=first // 7 + 1,
            last_week=last // 7 + 1,
            skipped=[*skipped],
            changes=self._revised(revisions),
        )

    def counts_withdrawn(self, weeks: Sequence[int], nodes: Ints, revisions: Revisions) -> Message:
        """No `weeks` means all of them."""
        return Message(
            "counts-withdrawn",
            weeks=some(sorted({*weeks}), MOST_ITEMS),
            places=self._places(nodes),
            changes=self._revised(revisions),
        )

    def upload_taken_back(self, upload: Upload, revisions: Revisions) -> Message:
        changes = self._revised(revisions)
        return Message(
            "upload-taken-back", upload=str(upload.number), source=upload.source, changes=changes
        )

    def deliveries(
        self,
        sent: Deliveries | None,
        before: Floats,
        after: Floats,
        *,
        had_record: bool,
        plan: Doses | None,
    ) -> Message:
        """`before` and `after` are the doses that count, by node. None withdraws the record."""
        differs, planned = abs(after - before) > 0.5, plan is not None
        # A plan may have parts of a dose. To follow either those or its sheet is no change.
        if plan is not None and sent is None:
            after = self._as_on_sheet(plan)
        elif plan is not None and not had_record:
            before = self._as_on_sheet(plan)
        nodes = np.flatnonzero(differs & (abs(after - before) > 0.5))
        changes = _largest(
            abs(after - before)[nodes].round(6),
            lambda i: Message(
                "doses-changed",
                node=self._id(nodes[i]),
                name=self._name(nodes[i]),
                before=_figure(before[nodes[i]]),
                after=_figure(after[nodes[i]]),
            ),
        )
        if sent is None:
            return Message("deliveries-withdrawn", planned=planned, changes=changes)
        return Message(
            "deliveries-recorded",
            doses=_figure(sent.doses.sum()),
            places=self._places(sent.nodes[sent.doses > 0]),
            replaces="deliveries" if had_record else "plan" if planned else "nothing",
            changes=changes,
        )

    def _efficiencies(self, known: Observed, news: Observed) -> Some:
        def changed(row: int) -> Message:
            node, sample = news.nodes[row], news.sample[row]
            old = known.where(known.nodes == node)
            resampled = len(old.nodes) and old.sample[0] != sample
            resampled = resampled and not np.isnan(news.efficiency[row])
            return Message(
                "efficiency-changed",
                node=self._id(node),
                name=self._name(node),
                before=_figure(old.efficiency[0]) if len(old.nodes) else None,
                after=_figure(news.efficiency[row]),
                sample_before=old.sample[0] if resampled else None,
                sample_after=sample if resampled else None,
            )

        # Corrections come before first reports.
        return _largest(np.isin(news.nodes, known.nodes).astype(float), changed)

    def observations_sent(self, known: Observed, news: Observed) -> Message:
        return Message("observations-sent", changes=self._efficiencies(known, news))

    def observations_withdrawn(self, known: Observed, news: Observed) -> Message:
        return Message("observations-withdrawn", changes=self._efficiencies(known, news))
