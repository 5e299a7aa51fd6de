"""Record what a release promises, for `tests/promises` to hold every later one to.

It needs VAXALLOC_TEST_POSTGRES and pg_dump. What is already recorded is never written again.
"""

import json
import os
import re
import shutil
import sqlite3
import subprocess
import tempfile
from contextlib import closing
from importlib.metadata import version
from pathlib import Path
from typing import Any

import httpx
from sqlalchemy import make_url

from benchmarks.postgres import scratch_schema
from scripts.surface import python_and_commands
from vaxalloc import Client, replies
from vaxalloc.cli.local import local_service
from vaxalloc.service.storage import migrate
from vaxalloc.service.storage.database import Database

ROOT = Path(__file__).parents[1]
PROMISES = ROOT / "tests" / "promises"
WORLD = {
    "name": "Two coasts",
    "nodes": [
        {"node": f"0{i}", "name": f"Côte {i}", "agent": "AB"[i % 2], "population": 900 * (i + 1)}
        | {"infected": 40 - 5 * i, "latitude": 0.4 * i, "longitude": 0.3 * i}
        for i in range(6)
    ],
    "agents": [{"agent": "A", "doses": 1500}, {"agent": "B", "capacity": 0.05}],
    "airports": [{"airport": str(i), "latitude": 2 * i, "longitude": 1.5 * i} for i in (0, 1)],
    "routes": [{"origin": "0", "destination": "1", "passengers": 200}],
    "options": {"commuting_share": 0.9},
}


def _play_half(client: Client) -> dict[str, Any]:
    """A simulated and a live campaign, each stopped in the middle of week 4 of 8."""
    world = client.create_world(WORLD)["id"]
    terms: dict[str, Any] = {"weeks": 8, "seed": 5, "start_date": "2027-01-04"}
    simulated = client.create_campaign(world, sharing={"mechanism": "flow"}, simulation={}, **terms)
    live = client.create_campaign(world, policy="lookahead", settings={"floor": 0.5}, **terms)
    reporting = client.agent(live["id"], "A")
    for week in (1, 2, 3, 4):
        client.agent(simulated["id"], "A").allocate(week)
        reporting.allocate(week, [{"node": "00", "infected": 10 * week}])
        reporting.deliver(week, [{"node": "00", "doses": 90}, {"node": "02", "doses": 700}])
        for late in {week, 1}:
            reporting.observe(late, [{"node": "02", "efficiency": week / 5}])
        for campaign in (simulated, live) if week < 4 else ():
            client.close_week(campaign["id"], week, absent="decide")
    for agent in "AB":  # so that the weeks to come rest on the paper's method alone
        client.agent(live["id"], agent).update(policy="greedy", settings={"pack_size": 10})
    started = simulated, live, _play_a_round(client, terms), _play_with_register(client, terms)
    return {campaign["id"]: campaign["tokens"]["A"] for campaign in started}


def _play_a_round(client: Client, terms: dict[str, Any]) -> replies.StartedCampaign:
    """Whole places, fixed ones, and doses that are still on their way."""
    groups = [{"group": "0-4", "share": 0.2}, {"group": "5+", "share": 0.8}]
    world = client.create_world(WORLD | {"groups": groups, "options": {"disease": "cholera"}})
    vaccine = {"lead_weeks": 3, "wastage": 0.1, "min_age": 1, "keeps": True}
    campaign = client.create_campaign(
        world["id"], policy="population", settings={"coverage": 0.8}, vaccine=vaccine, **terms
    )
    user = client.add_user(campaign["id"], "Médecin-chef", "approver", agent="A")
    agent = client.with_token(user["token"]).agent(campaign["id"], "A")
    for week in (1, 2, 3, 4):
        agent.allocate(week, fixed=[{"node": "02", "doses": 50 * week, "reason": "Un marché"}])
        agent.observe(week, [{"node": "02", "efficiency": 0.6}])
        if week < 4:
            client.close_week(campaign["id"], week, absent="decide")
    agent.deliver(1, [{"node": "02", "doses": 40}])
    return campaign


def _play_with_register(client: Client, terms: dict[str, Any]) -> replies.StartedCampaign:
    """Groups, two doses, stock, a schedule and counts, with deliveries that came late."""
    groups: list[dict[str, Any]] = [
        {"group": "0-64", "share": 0.8},
        {"group": "65+", "share": 0.2, "uptake": 0.9},
    ]
    contacts = [
        {"group": g["group"], "other": h["group"], "contacts": h["share"] * (1 + (g is h))}
        for g in groups
        for h in groups
    ]
    aged = WORLD | {"groups": groups, "contacts": contacts, "options": {"disease": "covid-19"}}
    vaccine = {"doses": 2, "interval_weeks": 2, "again_after_weeks": 5, "keeps": True}
    world = client.create_world(aged)["id"]
    campaign = client.create_campaign(world, policy="priority", vaccine=vaccine, **terms)
    agent = client.agent(campaign["id"], "A")
    agent.set_supply([{"week": week, "doses": 100 * week} for week in (2, 4, 6)])
    for week in (1, 2, 3, 4):
        totals = [{"node": "02", "week": week - 1, "cases": 20 * week**2, "deaths": week}]
        agent.report_surveillance(totals, cumulative=True)
        agent.allocate(week, [{"node": "00", "group": "65+", "infected": week}])
        agent.observe(week, [{"node": "02", "efficiency": 0.7, "sample": 30}])
        if week < 4:
            client.close_week(campaign["id"], week, absent="decide")
    agent.withdraw_observations(2)
    late = [{"node": node, "date": "2027-01-05", "cases": 3} for node in ("04", "Ailleurs")]
    agent.report_surveillance(late, skip_unknown=True, source="Bulletin")
    mistaken = [{"node": "Zéro", "week": 2, "cases": 9}]
    agent.take_back(agent.report_surveillance(mistaken, rename={"Zéro": "00"})["id"] or "")
    agent.deliver(3, [{"node": "02", "doses": 50}])
    return campaign


def without_sentences(fields: dict[str, Any]) -> dict[str, Any]:
    """An object of a reply, with its codes and values but not their wording, which may change."""
    worded = ["notes", "warnings"] if "findings" in fields else []
    worded += ["message", "summary"] if "code" in fields else []
    return {name: value for name, value in fields.items() if name not in worded}


def _record(http: httpx.Client, campaigns: list[str]) -> list[list[Any]]:
    """Requests that read everything and then play on, each with its reply."""
    requests = [("GET", "/v1/worlds"), ("GET", "/v1/campaigns")]
    for path in (f"/v1/campaigns/{campaign}" for campaign in campaigns):
        parts = ("compartments", "allocation", "deliveries", "observations")
        reads = [f"agents/A/weeks/{week}/{part}" for week in (1, 4) for part in parts]
        reads += ["agents", "agents/A/nodes", "agents/A/beliefs", "weeks/3/transfers", "series"]
        reads += ["agents/A/register", "agents/A/supply", "agents/A/stock", "users", "history"]
        if path.endswith(campaigns[-1]):
            reads += ["agents/A/surveillance", "agents/A/uploads", "agents/A/aliases"]
        requests += [("GET", f"{path}/{read}") for read in reads]
        # Later weeks must not rest on estimates, which may improve.
        if path.endswith(campaigns[-1]):
            requests += [("DELETE", f"{path}/agents/A/surveillance")]
        requests += [("POST", f"{path}/weeks/{week}/close") for week in range(4, 9)]
        requests += [("GET", f"{path}/agents/B/beliefs")]
    body = {"absent": "decide"}
    answers = [http.request(*ask, json=body).raise_for_status() for ask in requests]
    return [
        [*ask, reply.json(object_hook=without_sentences) if reply.content else None]
        for ask, reply in zip(requests, answers, strict=True)
    ]


def _dump(url: str) -> str:
    """Plain statements, without the schema's name, so that they load into any."""
    parsed = make_url(url)
    schema = str(parsed.query["options"]).partition("=")[2]
    server = parsed.set(drivername="postgresql", query={}).render_as_string(hide_password=False)
    command = ["pg_dump", "--inserts", "--no-owner", "--no-privileges", "--schema", schema, server]
    dump = subprocess.run(command, check=True, capture_output=True, text=True).stdout
    dump = re.sub(r"^(--|\\|SET |SELECT pg_catalog|CREATE SCHEMA).*\n|^\n", "", dump, flags=re.M)
    return dump.replace(f"{schema}.", "")


def freeze_format(folder: Path, url: str, name: str) -> None:
    with local_service(url) as service, Client(service.url, service.token) as client:
        tokens = _play_half(client)
        if name == "postgres":
            (folder / "postgres.sql").write_text(_dump(url), encoding="utf-8")
        else:
            with closing(sqlite3.connect(make_url(url).database or "")) as source:
                source.execute("VACUUM INTO ?", [str(folder / "sqlite.db")])
        headers = {"Authorization": f"Bearer {service.token}"}
        with httpx.Client(base_url=service.url, headers=headers, trust_env=False) as http:
            record = {"tokens": tokens, "requests": _record(http, [*tokens])}
    (folder / f"{name}.json").write_text(json.dumps(record) + "\n")


def main() -> None:
    if not (release := PROMISES / "releases" / version("vaxalloc")).exists():
        release.mkdir(parents=True)
        shutil.copy(ROOT / "openapi" / "openapi.json", release)
        (release / "surface.json").write_text(json.dumps(python_and_commands(), indent=1) + "\n")
    with tempfile.TemporaryDirectory() as scratch:
        url = f"sqlite:///{scratch}/vaxalloc.db"
        with closing(Database(url)) as database:
            folder = PROMISES / "formats" / migrate.upgrade(database)
        if not folder.exists():
            with scratch_schema(os.environ["VAXALLOC_TEST_POSTGRES"]) as postgres:
                folder.mkdir(parents=True)
                freeze_format(folder, url, "sqlite")
                freeze_format(folder, postgres, "postgres")


if __name__ == "__main__":
    main()
