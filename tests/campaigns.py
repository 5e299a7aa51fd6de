"""Driving a service with plain httpx, as a user without our client would."""

from dataclasses import dataclass

import httpx
import pytest
from sqlalchemy import select

from tests import worlds
from tests.findings import told
from vaxalloc.service.storage.database import Database
from vaxalloc.service.storage.schema import metadata

ADMIN = "the-coordinator's-token"


def ok(reply, status=None):
    assert reply.status_code == status if status else reply.is_success, reply.text
    return reply.json()


def refused(reply, status, kind, /, *codes, **values):
    """Check that a reply is a problem of a kind, with a message of each code and these values."""
    assert reply.status_code == status, reply.text
    assert reply.headers["content-type"] == "application/problem+json"
    problem = reply.json()
    assert (problem["type"], problem["status"]) == (f"urn:vaxalloc:problem:{kind}", status)
    for code in codes:
        told(problem, code, **values)
    return problem


def balanced(card):
    opening = 0
    for week, row in enumerate(card, 1):
        assert (row["week"], row["opening"]) == (week, opening)
        assert min(row[name] for name in row if name != "transferred") >= 0
        held = opening + row["supplied"] + row["transferred"] + row["shortfall"]
        opening = row["closing"]
        assert held == pytest.approx(row["spent"] + row["lapsed"] + opening, abs=1e-6)
    return card


@dataclass
class Api:
    http: httpx.Client
    url: str
    database: Database

    def __call__(self, method, path, json=None, token=ADMIN, headers=(), **options):
        headers = dict(headers) | ({"Authorization": f"Bearer {token}"} if token else {})
        return self.http.request(method, path, json=json, headers=headers, **options)

    def world(self, body=None):
        return ok(self("POST", "/v1/worlds", body or worlds.small()), 201)

    def start(self, world=None, **terms):
        """`world` is a body, or the id of one that exists."""
        body = {"world": world if isinstance(world, str) else self.world(world)["id"], "seed": 1}
        body |= terms
        return Campaign(self, ok(self("POST", "/v1/campaigns", body), 201))

    def contents(self):
        """Every row of the database."""
        with self.database.read() as tx:
            return {
                name: tx.execute(select(table).order_by(*table.primary_key)).all()
                for name, table in metadata.tables.items()
            }


@dataclass
class Campaign:
    api: Api
    started: dict

    @property
    def path(self):
        return f"/v1/campaigns/{self.started['id']}"

    @property
    def tokens(self):
        return self.started["tokens"]

    def __call__(self, method, path="", json=None, **options):
        """A request of the coordinator's."""
        return self.api(method, self.path + path, json, **options)

    def agent(self, method, path="", json=None, agent="FR", **options):
        """A request of an agent's, under its own token."""
        return self(method, f"/agents/{agent}{path}", json, token=self.tokens[agent], **options)

    def allocate(self, week=1, rows=None, **options):
        body = None if rows is None else {"compartments": rows}
        return self.agent("PUT", f"/weeks/{week}/allocation", body, **options)

    def deliver(self, week, doses, **options):
        rows = [{"node": node, "doses": value} for node, value in doses.items()]
        return self.agent("PUT", f"/weeks/{week}/deliveries", {"deliveries": rows}, **options)

    def observe(self, week, seen, **options):
        rows = [{"node": node, "efficiency": value} for node, value in seen.items()]
        return self.agent("POST", f"/weeks/{week}/observations", {"observations": rows}, **options)

    def close(self, week=1, absent="decide"):
        return self("POST", f"/weeks/{week}/close", {"absent": absent})

    def by_node(self, path, key, **options):
        return {row["node"]: row for row in ok(self.agent("GET", path, **options))[key]}

    def compartments(self, week=1, **options):
        return self.by_node(f"/weeks/{week}/compartments", "compartments", **options)

    def beliefs(self, **options):
        return self.by_node("/beliefs", "beliefs", **options)

    def supply(self, doses, agent="FR", **options):
        rows = [{"week": week, "doses": value} for week, value in doses.items()]
        return self("PUT", f"/agents/{agent}/supply", {"supply": rows}, **options)

    def stock(self, **options):
        """The stock card, which must balance."""
        return balanced(ok(self.agent("GET", "/stock", **options))["stock"])

    def series(self):
        return ok(self("GET", "/series"))["series"]
