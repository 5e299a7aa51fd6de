"""Any order of requests, against a model of the weekly protocol that is too simple to be wrong."""

import os
from collections import Counter
from dataclasses import dataclass, field

import pytest
from hypothesis import Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)

from tests import worlds
from tests.books import HandBooks, check_caches
from tests.campaigns import ok
from vaxalloc.service.storage import deliveries

NODES, BASE, LAST = {"FR": "abcd", "NG": "xy"}, {"FR": 1500, "NG": 200}, 7
PEOPLE = {row["node"]: row["population"] for row in worlds.small()["nodes"]}
EXAMPLES = int(os.environ.get("VAXALLOC_TEST_EXAMPLES", "10"))
VACCINES = [
    {"doses": 2, "interval_weeks": 2, "again_after_weeks": 4, "keeps": True},
    {"doses": 2, "interval_weeks": 1, "again_after_weeks": 2},
    {"doses": 2, "interval_weeks": 1, "keeps": True},
    {"again_after_weeks": 3, "keeps": True},
    None,
]
agents, offsets = st.sampled_from([*NODES]), st.sampled_from([0, 0, -1, -1, -2, -4, 1])
amounts = st.sampled_from([(500, None), (50, None), (400, 100), (300, 300), (0, None)])


@dataclass
class Week:
    report: int | None = None  # None: the coordinator decided, which is like reporting nothing
    plan: dict | None = None  # by node, its doses and the second ones among them
    delivered: dict | None = None
    seen: dict = field(default_factory=dict)

    @property
    def given(self):
        return (self.plan or {}) if self.delivered is None else self.delivered

    @property
    def dosed(self):
        return {node for node, (doses, _) in self.given.items() if doses}

    @property
    def is_known(self):
        return self.plan is not None or self.delivered is not None


def plan_of(reply):
    return {r["node"]: (r["doses"], r.get("second_doses", 0)) for r in ok(reply)["allocations"]}


class Protocol(RuleBasedStateMachine):
    def __init__(self, api, world):
        super().__init__()
        self.api, self.world, self.open, self.closed = api, world, 1, {}
        self.weeks = {(agent, week): Week() for agent in NODES for week in range(1, LAST + 3)}
        self.schedule, self.transferred = {agent: {} for agent in NODES}, Counter()

    @initialize(
        vaccine=st.sampled_from(VACCINES),
        mechanism=st.sampled_from(["flow", "none"]),
        ahead=st.integers(0, 3),
    )
    def start(self, vaccine, mechanism, ahead):
        self.vaccine = vaccine
        terms = {"weeks": LAST, "vaccine": self.vaccine, "sharing": {"mechanism": mechanism}}
        self.campaign = self.api.start(self.world, **terms)
        for _ in range(ahead):
            self.close(0, "decide")

    def books(self, agent, weeks):
        books = HandBooks(PEOPLE, **self.vaccine or {})
        for number in range(1, weeks + 1):
            week, supplied = (
                self.weeks[agent, number],
                self.schedule[agent].get(number, BASE[agent]),
            )
            books.enter(
                supplied,
                self.transferred[agent, number],
                week.given,
                planned=week.delivered is None,
            )
        return books

    def at(self, offset):
        week = max(self.open + offset, 1)
        return week, week == self.open <= LAST

    @rule(agent=agents, offset=offsets, report=st.sampled_from([None, 5, 6]))
    def allocate(self, agent, offset, report):
        week, is_open = self.at(offset)
        rows = report and [{"node": NODES[agent][0], "infected": report}]
        reply, known = self.campaign.allocate(week, rows, agent=agent), self.weeks[agent, week]
        if known.plan is not None:
            assert reply.status_code == (200 if known.report == report else 409)
        else:
            assert reply.status_code == (201 if is_open else 409)
            if is_open:
                known.report, known.plan = report, plan_of(reply)
                assert self.books(agent, week).card[-1]["shortfall"] < 1e-6 or not known.plan
                assert all(doses <= PEOPLE[node] + 1e-6 for node, (doses, _) in known.plan.items())

    @rule(agent=agents, offset=offsets)
    def withdraw(self, agent, offset):
        week, is_open = self.at(offset)
        known = self.weeks[agent, week]
        status = self.campaign.agent("DELETE", f"/weeks/{week}/allocation", agent=agent).status_code
        if not is_open or known.delivered is not None or known.seen:
            assert status == 409
        else:
            assert status == (204 if known.is_known else 404)
            known.plan = None

    @rule(
        agent=agents,
        offset=offsets,
        tries=st.lists(st.lists(amounts, max_size=2), min_size=1, max_size=2),
    )
    def deliver(self, agent, offset, tries):
        week, _ = self.at(offset)
        known, two = self.weeks[agent, week], (self.vaccine or {}).get("doses") == 2
        for given in tries:
            sent = {
                n: (d, s if two else None) for n, (d, s) in zip(NODES[agent], given, strict=False)
            }
            rows = [{"node": n, "doses": d, "second_doses": s} for n, (d, s) in sent.items()]
            path, body = f"/weeks/{week}/deliveries", {"deliveries": rows}
            status = self.campaign.agent("PUT", path, body, agent=agent).status_code
            assert status == (200 if known.is_known or week < self.open else 409)
            if status == 200:
                known.delivered = sent

    @rule(agent=agents, offset=offsets)
    def withdraw_deliveries(self, agent, offset):
        week, _ = self.at(offset)
        known = self.weeks[agent, week]
        status = self.campaign.agent("DELETE", f"/weeks/{week}/deliveries", agent=agent).status_code
        assert status == (404 if known.delivered is None else 204)
        known.delivered = None

    @precondition(lambda self: self.open <= LAST)
    @rule(agent=agents, ahead=st.integers(0, 2), doses=st.sampled_from([0, 700, 4000]))
    def schedule_one_shipment(self, agent, ahead, doses):
        week, old = min(self.open + ahead, LAST), self.schedule[agent]
        allocated = self.weeks[agent, self.open].plan is not None
        fixed = allocated and week == self.open and doses != old.get(week, BASE[agent])
        assert self.campaign.supply({week: doses}, agent).status_code == (409 if fixed else 200)
        if not fixed:
            kept = {when: each for when, each in old.items() if when < self.open + allocated}
            self.schedule[agent] = kept | {week: doses}

    @rule(agent=agents, offset=offsets, place=st.integers(0, 1), value=st.sampled_from([0, 1]))
    def observe(self, agent, offset, place, value):
        week, _ = self.at(offset)
        known, node = self.weeks[agent, week], NODES[agent][place]
        status = self.campaign.observe(week, {node: value}, agent=agent).status_code
        if not known.is_known:
            assert status == 409
        elif node in known.dosed or known.seen.get(node) == value:
            assert status == 200
            known.seen[node] = value
        else:
            assert status == 422

    @rule(absent=st.sampled_from(["decide", "skip"]))
    def move_on(self, absent):
        self.close(0, absent)

    @rule(offset=offsets, absent=st.sampled_from(["refuse", "decide", "skip"]))
    def close(self, offset, absent):
        week, is_open = self.at(offset)
        reply = self.campaign.close(week, absent)
        missing = [agent for agent in NODES if self.weeks[agent, week].plan is None]
        if week in self.closed:
            assert ok(reply) == self.closed[week]
        elif not is_open or (missing and absent == "refuse"):
            assert reply.status_code == 409
        else:
            for agent in missing if absent == "decide" else ():
                made = self.campaign.agent("GET", f"/weeks/{week}/allocation", agent=agent)
                self.weeks[agent, week] = Week(None, plan_of(made))
            self.closed[week], self.open = ok(reply), week + 1
            lines = [self.books(agent, week).card[-1] for agent in NODES]
            given = sum(line["spent"] for line in lines)
            assert self.closed[week]["totals"]["doses"] == pytest.approx(given)
            if any(line["shortfall"] > 2 for line in lines):
                found = [each["values"].get("finding") for each in self.closed[week]["findings"]]
                codes = {
                    each["code"] for each in found if each and each["values"].get("week") == week
                }
                assert codes & {"stock-shortfall", "transfers-unfunded"}
            for gift in ok(self.campaign("GET", f"/weeks/{week + 1}/transfers"))["transfers"]:
                self.transferred[gift["from"], week + 1] -= gift["doses"]
                self.transferred[gift["to"], week + 1] += gift["doses"]

    @invariant()
    def the_books_are_as_if_everything_had_come_on_time(self):
        for agent, nodes in NODES.items():
            card = self.books(agent, min(self.open, LAST)).card
            assert self.campaign.stock(agent=agent) == [pytest.approx(r, abs=1e-6) for r in card]
            if self.vaccine:
                closed = self.books(agent, self.open - 1)
                rows = self.campaign.by_node("/register", "register", agent=agent)
                assert [
                    rows[node][k] for node in nodes for k in ("vaccinated", "owed")
                ] == pytest.approx(
                    [of(node) for node in nodes for of in (closed.vaccinated, closed.owed)],
                    abs=1e-5,
                )

    @invariant()
    def every_cache_equals_the_books_worked_out_afresh(self):
        check_caches(self.api.database, self.campaign.started["id"])

    @invariant()
    def beliefs_count_each_observation_at_a_dosed_node_once(self):
        trials = Counter(
            (node, value)
            for week in self.weeks.values()
            for node, value in week.seen.items()
            if node in week.dosed
        )
        a, b = (1.6, 0.4) if self.vaccine else (1, 1)
        for agent in NODES:
            for node, row in self.campaign.beliefs(agent=agent).items():
                assert (row["a"], row["b"]) == pytest.approx(
                    (a + trials[node, 1], b + trials[node, 0])
                )

    @invariant()
    def statuses_follow_the_open_week(self):
        for row in ok(self.campaign("GET", "/agents"))["agents"]:
            status = "waiting" if self.weeks[row["agent"], self.open].plan is None else "allocated"
            assert (row["week"], row["status"]) == (
                self.open,
                "finished" if self.open > LAST else status,
            )

    @rule()
    def read_back(self):
        for agent in NODES:
            closed = self.books(agent, self.open - 1)
            series = ok(self.campaign("GET", f"/series?agent={agent}"))["series"]
            assert [week["doses"] for week in series] == pytest.approx(
                [row["spent"] for row in closed.card]
            )
            assert [week["second_doses"] for week in series] == pytest.approx(
                closed.second_doses, abs=1e-5
            )
        for (agent, week), known in self.weeks.items():
            if known.plan is not None:
                basis = self.campaign.agent("GET", f"/weeks/{week}/basis", agent=agent)
                assert ok(basis)["reproduced"]


def play(api, **options):
    world = api.world()["id"]
    limits = settings(max_examples=EXAMPLES, stateful_step_count=25, **options)
    run_state_machine_as_test(lambda: Protocol(api, world), settings=limits)


def test_the_service_agrees_with_the_model(api):
    play(api)


def test_the_model_notices_corrections_that_are_taken_in_reverse(any_api, monkeypatch):
    backwards = deliveries._OF_WEEK.order_by(None).order_by(deliveries.deliveries.c.report.desc())
    monkeypatch.setattr(deliveries, "_OF_WEEK", backwards)
    with pytest.raises(AssertionError):
        play(any_api, phases=[Phase.generate], report_multiple_bugs=False)
