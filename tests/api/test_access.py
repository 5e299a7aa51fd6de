import re
import stat

import pytest

from tests.campaigns import ok, refused
from vaxalloc.service.app import create_app, prepare
from vaxalloc.service.settings import Settings

ROUTES = [
    (method.upper(), path)
    for path, operations in create_app().openapi()["paths"].items()
    for method in operations
]
PUBLIC = {"/health", "/ready", "/metrics"}
# What any agent of a campaign reaches, beside all that lies under its own path.
SHARED = {"/v1/me", "/v1/campaigns/{campaign}", "/v1/campaigns/{campaign}/weeks/{week}/transfers"}


@pytest.fixture(scope="module")
def two_campaigns(api):
    campaigns = api.start(), api.start()
    ok(campaigns[0].allocate())
    return campaigns


@pytest.mark.parametrize(("method", "route"), ROUTES)
def test_no_route_is_open_to_the_wrong_token(api, two_campaigns, method, route):
    ours, theirs = two_campaigns
    path = route.format(
        campaign=ours.started["id"],
        world=ours.started["world"],
        agent="FR",
        week=1,
        table="nodes",
        user="nobody",
        upload="none",
    )
    if route in PUBLIC:
        assert api(method, path, token=None).status_code == 200
        return
    before = api.contents()
    for token in (None, "vax_made-up"):
        reply = api(method, path, token=token)
        refused(reply, 401, "unauthenticated")
        assert reply.headers["WWW-Authenticate"] == "Bearer"
    if route.startswith("/v1/tables"):  # which reads its body alone
        return
    if route != "/v1/me":
        refused(api(method, path, token=theirs.tokens["FR"]), 403, "forbidden")
    if method == "GET" and route in SHARED:
        ok(api(method, path, token=ours.tokens["NG"]))
    else:
        refused(api(method, path, token=ours.tokens["NG"]), 403, "forbidden")
    if "{agent}" not in route and (method != "GET" or route not in SHARED):
        refused(api(method, path, token=ours.tokens["FR"]), 403, "forbidden")
    assert api.contents() == before


def test_an_agent_sees_its_own_series_and_transfers_and_never_the_seed(api):
    nodes = [{"node": k, "agent": k, "population": 1000, "infected": 10} for k in "ABC"]
    flows = [{"origin": a, "destination": b, "flow": 9} for a, b in ("AB", "BC", "CA")]
    campaign = api.start({"nodes": nodes, "flows": flows}, sharing={"mechanism": "flow"})
    ok(campaign.close())
    own = {"token": campaign.tokens["A"]}
    transfers = ok(campaign("GET", "/weeks/2/transfers", **own))["transfers"]
    assert {t["from"] + t["to"] for t in transfers} == {"AB", "CA"}
    ok(campaign("GET", "/series?agent=A", **own))
    for other in ("B", "nobody"):
        refused(campaign("GET", f"/series?agent={other}", **own), 403, "forbidden")
    assert (ok(campaign("GET", **own))["seed"], ok(campaign("GET"))["seed"]) == (None, 1)
    assert ok(api("GET", "/v1/me", **own))["agent"] == "A"


def test_rotation_ends_the_agents_old_token_only(api):
    campaign = api.start()
    token = ok(campaign.agent("POST", "/token"), 201)["token"]
    refused(campaign.agent("GET"), 401, "unauthenticated")
    ok(campaign("GET", "/agents/FR", token=token))
    ok(campaign.agent("GET", agent="NG"))


def test_the_database_holds_no_token(api):
    assert api.start().tokens["FR"][4:] not in repr(api.contents())


def test_the_coordinators_token_is_made_once_for_its_owner_alone(tmp_path):
    settings = Settings(database=f"sqlite:///{tmp_path}/v.db", admin_token=None)
    assert prepare(settings).admin_hash == prepare(settings).admin_hash
    file = tmp_path / "v.db.token"
    assert stat.S_IMODE(file.stat().st_mode) == 0o600
    assert re.fullmatch(r"vax_\S{43}\n", file.read_text())
