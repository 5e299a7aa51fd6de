import pytest

from tests.campaigns import ok
from tests.worlds import FIELDS, REFERENCE


def close_to(expected):
    return pytest.approx(expected, rel=1e-8, abs=1e-8)


@pytest.mark.parametrize("name", REFERENCE)
def test_the_service_matches_the_reference(api, name):
    case = REFERENCE[name]
    campaign = api.start(case["world"], **case["campaign"])
    nodes = [row["node"] for row in case["world"]["nodes"]]
    agents = [row["agent"] for row in case["world"]["agents"]]
    for week, expected in enumerate(case["weeks"], 1):
        efficiency, fraction = dict(zip(nodes, expected["efficiency"], strict=True)), {}
        for agent, budget in zip(agents, expected["budget"], strict=True):
            allocation = ok(campaign.allocate(week, agent=agent), 201)
            assert allocation["budget"] == close_to(budget)
            dosed = {row["node"]: row["fraction"] for row in allocation["allocations"]}
            ok(campaign.observe(week, {node: efficiency[node] for node in dosed}, agent=agent))
            fraction |= dosed
        assert [fraction.get(node, 0) for node in nodes] == close_to(expected["fraction"])
        ok(campaign.close(week, "refuse"))
        state = {
            n: row for a in agents for n, row in campaign.compartments(week + 1, agent=a).items()
        }
        for field in FIELDS:
            assert [state[node][field] for node in nodes] == close_to(expected[field])
