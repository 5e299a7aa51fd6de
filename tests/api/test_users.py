"""Named users reach what their role and agent allow, and every change is in the history."""

import csv
import io

import pytest
from openpyxl import load_workbook

from tests.api.test_access import PUBLIC, ROUTES, SHARED
from tests.campaigns import ok, refused
from tests.findings import told

C = "/v1/campaigns/{campaign}"
A = C + "/agents/{agent}"
W = A + "/weeks/{week}"
CLOSE = ("POST", C + "/weeks/{week}/close")
OF_PLANNERS = {
    ("PUT", A + "/supply"),
    ("PUT", A + "/aliases"),
    ("POST", A + "/confirmed-zeros"),
    ("DELETE", A + "/uploads/{upload}"),
    *((method, A + "/surveillance") for method in ("POST", "DELETE")),
    *((method, W + "/deliveries") for method in ("PUT", "DELETE")),
    *((method, W + "/observations") for method in ("POST", "DELETE")),
}
OF_APPROVERS = {("PUT", W + "/allocation"), ("DELETE", W + "/allocation"), ("PATCH", A), CLOSE}
WRITES = {"viewer": set(), "planner": OF_PLANNERS, "approver": OF_PLANNERS | OF_APPROVERS}
ANYBODYS = {"/v1/me", "/v1/tables/{table}/preview"}


def add(campaign, role, agent=None, name=None):
    body = {"name": name or f"The {role}", "role": role, "agent": agent}
    return ok(campaign("POST", "/users", body), 201)


def may(role, agent, method, route):
    if route in ANYBODYS:
        return True
    if not route.startswith(C) or route.startswith(C + "/users"):
        return False
    if agent and not (route.startswith(A) and agent == "FR") and route not in SHARED:
        return False
    return method == "GET" or (method, route) in WRITES[role]


@pytest.fixture(scope="module")
def staffed(api):
    ours, theirs = api.start(), api.start()
    team = {(r, a): add(ours, r, a)["token"] for r in WRITES for a in (None, "FR", "NG")}
    revoked = add(ours, "approver")
    assert ours("DELETE", f"/users/{revoked['id']}").status_code == 204
    return ours, team, add(theirs, "approver")["token"], revoked["token"]


@pytest.mark.parametrize(("method", "route"), [each for each in ROUTES if each[1] not in PUBLIC])
def test_every_route_against_every_user(api, staffed, method, route):
    ours, team, stranger, revoked = staffed
    ids = {"campaign": ours.started["id"], "world": ours.started["world"], "user": "nobody"}
    path = route.format(**ids, agent="FR", week=9, table="nodes", upload=1)  # Week 9 is shut.
    before = api.contents()
    refused(api(method, path, token=revoked), 401, "unauthenticated")
    if route not in ANYBODYS:
        refused(api(method, path, token=stranger), 403, "forbidden")
    for (role, agent), token in team.items():
        status = api(method, path, token=token).status_code
        assert (status not in (401, 403)) == may(role, agent, method, route), (role, agent)
    assert api.contents() == before


@pytest.mark.parametrize("query", ["true", "true&dry_run=false", "0", "TRUE", "%20true"])
def test_a_viewer_makes_dry_runs_and_stores_nothing_by_them(api, staffed, query):
    ours, team, *_ = staffed
    before, viewer = api.contents(), team["viewer", None]
    counts = {"surveillance": [{"node": "a", "week": 0, "cases": 1}]}
    for method, path, body in (
        ("PUT", "/agents/FR/weeks/1/allocation", None),
        ("POST", "/agents/FR/surveillance", counts),
        ("POST", "/weeks/1/close", {"absent": "decide"}),
    ):
        reply = ours(method, f"{path}?dry_run={query}", body, token=viewer)
        assert reply.status_code == (200 if query.lower() == "true" else 403)
    supply = {"supply": [{"week": 2, "doses": 1}]}
    assert not ours("PUT", f"/agents/FR/supply?dry_run={query}", supply, token=viewer).is_success
    assert api.contents() == before


def test_a_user_has_no_more_than_its_agents_token_and_never_the_seed(api):
    campaign = api.start(sharing={"mechanism": "flow"})
    own, whole = (add(campaign, "approver", agent)["token"] for agent in ("FR", None))
    supply, budget = {"supply": [{"week": 2, "doses": 1}]}, {"base_budget": 5}
    for request in ("PUT", "/agents/FR/supply", supply), ("PATCH", "/agents/FR", budget):
        refused(campaign(*request, token=own), 403, "forbidden")
        ok(campaign(*request, token=whole))
    assert ok(campaign("GET", token=whole))["seed"] is None
    assert ok(api("GET", "/v1/me", token=own)) == {
        "role": "approver",
        "campaign": campaign.started["id"],
        "agent": "FR",
        "name": "The approver",
    }


def test_a_token_is_shown_once_and_outlives_the_agents(api):
    campaign = api.start()
    user = add(campaign, "planner", "FR")
    token = user.pop("token")
    assert ok(campaign("GET", "/users"))["users"] == [user]
    assert token[4:] not in repr(api.contents())
    ok(campaign("POST", "/agents/FR/token"))
    ok(campaign("GET", "/agents/FR", token=token))


@pytest.mark.parametrize(
    "wrong", [{"name": " Coordinator"}, {"name": " "}, {"role": "coordinator"}, {"agent": "XX"}]
)
def test_a_user_that_cannot_be_is_refused(api, wrong):
    body = {"name": "A name", "role": "viewer"} | wrong
    problem = refused(api.start()("POST", "/users", body), 422, "invalid-input")
    assert [each["field"] for each in problem["errors"]] == [*wrong]


def test_the_history_has_each_change_once_with_its_user_and_no_trial_or_refusal(api):
    campaign = api.start(vaccine={})
    planner, approver = (add(campaign, role) for role in ("planner", "approver"))
    fixed = {"fixed": [{"node": "a", "doses": 0, "reason": "Flooded"}]}
    steps = [
        (planner, "PUT", "/supply", {"supply": [{"week": 1, "doses": 900}]}),
        (
            planner,
            "POST",
            "/surveillance",
            {"surveillance": [{"node": "a", "week": 0, "cases": 7}]},
        ),
        (planner, "PUT", "/weeks/1/allocation?dry_run=true", None),
        (approver, "PATCH", "", {"policy": "pro-rata"}),
        (approver, "PUT", "/weeks/1/allocation", fixed),
        (approver, "DELETE", "/weeks/1/allocation", None),
        (approver, "PUT", "/weeks/1/allocation", None),
        (planner, "PUT", "/weeks/1/deliveries", {"deliveries": [{"node": "b", "doses": 40}]}),
        (
            planner,
            "POST",
            "/weeks/1/observations",
            {"observations": [{"node": "b", "efficiency": 1}]},
        ),
        (planner, "DELETE", "/weeks/1/observations", None),
        (planner, "DELETE", "/weeks/1/deliveries", None),
        (planner, "DELETE", "/surveillance", None),
    ]
    for user, method, path, body in steps:
        assert campaign(method, f"/agents/FR{path}", body, token=user["token"]).is_success
        campaign(method, f"/agents/FR{path}", body, token=user["token"])  # again, to no effect
    ok(campaign.close())
    campaign("DELETE", f"/users/{approver['id']}")

    events = ok(campaign("GET", "/history"))["history"]
    assert [(row["user"].split()[-1], row["agent"], row["action"]) for row in events] == [
        ("coordinator", None, "start"),
        *[("coordinator", None, "add-user")] * 2,
        ("planner", "FR", "send-supply"),
        ("planner", "FR", "send-counts"),
        ("approver", "FR", "change-settings"),
        ("approver", "FR", "allocate"),
        ("approver", "FR", "withdraw-allocation"),
        ("approver", "FR", "allocate"),
        ("planner", "FR", "send-deliveries"),
        ("planner", "FR", "send-observations"),
        ("planner", "FR", "withdraw-observations"),
        ("planner", "FR", "withdraw-deliveries"),
        ("planner", "FR", "withdraw-counts"),
        ("coordinator", "NG", "allocate"),
        ("coordinator", None, "close"),
        ("coordinator", None, "revoke-user"),
    ]
    told(
        events[7], "allocation-withdrawn", approved_by="The approver", doses=900, policy="pro-rata"
    )
    told(events[7], "place-fixed", node="a", doses=0, reason="Flooded")
    assert sorted(row["at"] for row in events) == [row["at"] for row in events]
    assert ok(campaign.agent("GET", "/history"))["history"] == events[3:14]
    decided = (ok(campaign.agent("GET", "/weeks/1/allocation", agent=a)) for a in ("FR", "NG"))
    assert [each["approved_by"] for each in decided] == ["The approver", "coordinator"]

    paged, query = [], "?limit=5"
    while query:
        page = ok(campaign("GET", f"/history{query}"))
        paged += page["history"]
        query = page["next_cursor"] and f"?limit=5&cursor={page['next_cursor']}"
    assert paged == events


def test_names_and_reasons_stay_text_in_files(api):
    campaign, formula = api.start(name="=2+2"), "=HYPERLINK(1)"
    token = add(campaign, "approver", name=formula)["token"]
    fixed = {"fixed": [{"node": "a", "doses": 5, "reason": formula}]}
    ok(campaign("PUT", "/agents/FR/weeks/1/allocation", fixed, token=token))
    for path in ("/users", "/history", "/agents/FR/weeks/1/allocation"):
        cells = [
            c
            for row in csv.reader(io.StringIO(campaign("GET", f"{path}?format=csv").text))
            for c in row
        ]
        assert f"'{formula}" in cells
        assert not [cell for cell in cells if cell.startswith("=")]
        sheet = load_workbook(io.BytesIO(campaign("GET", f"{path}?format=xlsx").content)).active
        assert "f" not in {cell.data_type for row in sheet.iter_rows() for cell in row}


def test_a_user_that_is_added_again_under_its_key_is_the_same_user(api):
    campaign, key = api.start(), {"Idempotency-Key": "the director"}
    body = {"name": "Director", "role": "approver"}
    first, second = (ok(campaign("POST", "/users", body, headers=key), 201) for _ in range(2))
    assert [user["id"] for user in ok(campaign("GET", "/users"))["users"]] == [first["id"]]
    assert ok(api("GET", "/v1/me", token=second["token"]))["name"] == "Director"
    refused(api("GET", "/v1/me", token=first["token"]), 401, "unauthenticated")
    other = campaign("POST", "/users", body | {"role": "viewer"}, headers=key)
    refused(other, 422, "idempotency-key-reused")
    ok(api.start()("POST", "/users", body | {"role": "viewer"}, headers=key), 201)
