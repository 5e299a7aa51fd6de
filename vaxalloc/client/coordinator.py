"""A typed client for the HTTP API. Replies are dictionaries, described in `vaxalloc.replies`."""

from __future__ import annotations

import copy
import json
import uuid
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any, Literal, Self, cast

import httpx

from vaxalloc import replies
from vaxalloc.client.agent import AgentClient, given, path_of
from vaxalloc.client.files import read_folder
from vaxalloc.client.transport import Transport


def _once(key: str | None) -> dict[str, str]:
    return {"Idempotency-Key": key or str(uuid.uuid4())}


class Client:
    """A connection to a service, under one token. Threads may share it.

    A request that gets no answer, or finds the service busy, is sent again for up to
    `retry_seconds`; nothing is ever done twice. A refusal raises `ServiceError`.
    `language`, such as "fr", is the language of the replies' sentences.
    """

    def __init__(
        self,
        url: str,
        token: str,
        *,
        timeout_seconds: float = 300,
        retry_seconds: float = 30,
        language: str | None = None,
    ) -> None:
        if language and not (language.isascii() and language.isprintable()):
            raise ValueError(f"The language must be a tag such as 'fr', not {language!r}.")
        http = httpx.Client(
            # httpx would send a URL's user and password in place of the token, and print them.
            base_url=httpx.URL(url).copy_with(userinfo=b""),
            headers={"Accept-Language": language.strip()} if language else None,
            timeout=httpx.Timeout(timeout_seconds, connect=min(10, timeout_seconds)),
            limits=httpx.Limits(max_keepalive_connections=100),
            # A proxy named in the environment cannot reach this machine's loopback.
            trust_env=httpx.URL(url).host not in ("127.0.0.1", "localhost", "::1"),
        )
        self._transport = Transport(http, token, retry_seconds)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """Close the connections, which clients made by `with_token` share."""
        self._transport.http.close()

    def with_token(self, token: str) -> Self:
        """The same connections, under another token."""
        other = copy.copy(self)
        other._transport = replace(self._transport, token=token)
        return other

    def _call(self, method: str, *parts: object, **options: Any) -> Any:
        return self._transport.json(method, path_of("v1", *parts), **options)

    def _pages(self, *parts: str) -> Iterator[Any]:
        return self._transport.pages(path_of("v1", *parts), parts[-1])

    def me(self) -> replies.Caller:
        """Whose token this client has."""
        return cast(replies.Caller, self._call("GET", "me"))

    def create_world(
        self, world: Mapping[str, Any], *, idempotency_key: str | None = None
    ) -> replies.World:
        """Make a world from `{"nodes": [rows], ...}` or from `{"builtin": "earth"}`."""
        reply = self._call("POST", "worlds", body=dict(world), headers=_once(idempotency_key))
        return cast(replies.World, reply)

    def upload_world(
        self,
        folder: str | PathLike[str],
        *,
        name: str | None = None,
        options: Mapping[str, Any] | None = None,
        idempotency_key: str | None = None,
    ) -> replies.World:
        """Make a world from a folder's files. `options` replaces its options.json."""
        parts = read_folder(Path(folder)) | {"name": (name or Path(folder).resolve().name).encode()}
        if options is not None:
            parts["options"] = json.dumps(dict(options)).encode()
        reply = self._call("POST", "worlds", files=parts, headers=_once(idempotency_key))
        return cast(replies.World, reply)

    def worlds(self) -> list[replies.World]:
        return [*self._pages("worlds")]

    def world(self, world: str) -> replies.World:
        return cast(replies.World, self._call("GET", "worlds", world))

    def nodes(self, world: str) -> list[replies.Node]:
        return cast(replies.Nodes, self._call("GET", "worlds", world, "nodes"))["nodes"]

    def delete_world(self, world: str) -> None:
        self._transport.send("DELETE", path_of("v1", "worlds", world))

    def create_campaign(
        self,
        world: str,
        *,
        name: str | None = None,
        policy: str | None = None,
        settings: Mapping[str, Any] | None = None,
        sharing: Mapping[str, Any] | None = None,
        weeks: int | None = None,
        seed: int | None = None,
        budget_scale: float | None = None,
        simulation: Mapping[str, Any] | None = None,
        start_date: str | None = None,
        vaccine: Mapping[str, Any] | None = None,
        idempotency_key: str | None = None,
    ) -> replies.StartedCampaign:
        """Start a campaign. The arguments are the fields of `POST /v1/campaigns`."""
        body = given(
            world=world,
            name=name,
            policy=policy,
            settings=settings,
            sharing=sharing,
            weeks=weeks,
            seed=seed,
            budget_scale=budget_scale,
            simulation=simulation,
            start_date=start_date,
            vaccine=vaccine,
        )
        reply = self._call("POST", "campaigns", body=body, headers=_once(idempotency_key))
        return cast(replies.StartedCampaign, reply)

    def campaigns(self) -> list[replies.Campaign]:
        return [*self._pages("campaigns")]

    def campaign(self, campaign: str) -> replies.Campaign:
        return cast(replies.Campaign, self._call("GET", "campaigns", campaign))

    def delete_campaign(self, campaign: str) -> None:
        self._transport.send("DELETE", path_of("v1", "campaigns", campaign))

    def agents(self, campaign: str) -> list[replies.Agent]:
        return cast(replies.Agents, self._call("GET", "campaigns", campaign, "agents"))["agents"]

    def agent(self, campaign: str, agent: str) -> AgentClient:
        """Act for one agent, under this client's token."""
        return AgentClient(self._transport, campaign, agent)

    def add_user(
        self,
        campaign: str,
        name: str,
        role: str,
        *,
        agent: str | None = None,
        idempotency_key: str | None = None,
    ) -> replies.NewUser:
        """A `viewer`, `planner` or `approver`. Keep its `token`: it is not shown again."""
        body = given(name=name, role=role, agent=agent)
        once = _once(idempotency_key)
        reply = self._call("POST", "campaigns", campaign, "users", json=body, headers=once)
        return cast(replies.NewUser, reply)

    def users(self, campaign: str) -> list[replies.User]:
        return cast(replies.Users, self._call("GET", "campaigns", campaign, "users"))["users"]

    def revoke_user(self, campaign: str, user: str) -> None:
        self._transport.send("DELETE", path_of("v1", "campaigns", campaign, "users", user))

    def history(self, campaign: str) -> list[replies.Event]:
        """Every change, oldest first."""
        return [*self._pages("campaigns", campaign, "history")]

    def set_comparison(self, campaign: str, runs: Iterable[Mapping[str, Any]]) -> None:
        """Keep other runs' `name`, `weeks`, `deaths` and `infections` for the campaign's page."""
        self._call("PUT", "campaigns", campaign, "comparison", json={"comparison": [*runs]})

    def comparison(self, campaign: str) -> list[replies.RunTotals]:
        reply = self._call("GET", "campaigns", campaign, "comparison")
        return cast(replies.Comparison, reply)["comparison"]

    def close_week(
        self,
        campaign: str,
        week: int,
        *,
        absent: Literal["refuse", "decide", "skip"] = "refuse",
        dry_run: bool = False,
    ) -> replies.ClosedWeek:
        """Advance the epidemic by the open week, and compute the next week's budgets."""
        reply = self._call(
            "POST",
            "campaigns",
            campaign,
            "weeks",
            week,
            "close",
            body={"absent": absent},
            params=given(dry_run=dry_run or None),
        )
        return cast(replies.ClosedWeek, reply)

    def transfers(self, campaign: str, week: int) -> list[replies.Transfer]:
        reply = self._call("GET", "campaigns", campaign, "weeks", week, "transfers")
        return cast(replies.Transfers, reply)["transfers"]

    def series(self, campaign: str, *, agent: str | None = None) -> list[replies.SeriesWeek]:
        """One row for each closed week, for the world or one agent."""
        reply = self._call("GET", "campaigns", campaign, "series", params=given(agent=agent))
        return cast(replies.Series, reply)["series"]
