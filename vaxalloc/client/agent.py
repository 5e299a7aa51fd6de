"""The client's part for one agent in one campaign."""

from __future__ import annotations

import json
import math
import time
from collections.abc import Iterable, Mapping
from os import PathLike
from pathlib import Path
from typing import Any, cast
from urllib.parse import quote

from vaxalloc import replies
from vaxalloc.client.files import TableFile
from vaxalloc.client.transport import ServiceError, Transport, as_json, own_refusal
from vaxalloc.messages import Message

Rows = Iterable[Mapping[str, Any]]


def path_of(*parts: object) -> str:
    return "".join(f"/{quote(str(part), safe='')}" for part in parts)


def given(**values: Any) -> dict[str, Any]:
    return {name: value for name, value in values.items() if value is not None}


def _sending(table: str, rows: Rows | TableFile | None, **params: Any) -> dict[str, Any]:
    if isinstance(rows, str | PathLike):
        raise TypeError(f"To send a file, give TableFile({rows!r}).")
    if isinstance(rows, TableFile):
        return {
            "content": Path(rows.path).read_bytes(),
            "headers": {"Content-Type": "application/octet-stream"},
            "params": rows.parameters() | params,
        }
    return {"body": {} if rows is None else {table: [*rows]}, "params": params}


def _together(requests: Mapping[str, dict[str, Any]]) -> dict[str, Any]:
    """Several tables as one request, with the first one's options: as parts if any is a file."""
    first, *others = requests.values()
    if not others:
        return first
    if all("body" in each for each in requests.values()):
        return first | {"body": {name: each["body"][name] for name, each in requests.items()}}
    parts = {
        name: (name, each["content"] if "content" in each else as_json(each["body"]))
        for name, each in requests.items()
    }
    return {"files": parts, "params": first["params"]}


class AgentClient:
    """One agent in one campaign. Get it from `Client.agent`."""

    def __init__(self, transport: Transport, campaign: str, agent: str) -> None:
        self._transport = transport
        self._base = path_of("v1", "campaigns", campaign, "agents", agent)

    def _call(self, method: str, *parts: object, **options: Any) -> Any:
        return self._transport.json(method, self._base + path_of(*parts), **options)

    def get(self) -> replies.Agent:
        """The agent's policy and budget, and where it stands in the open week."""
        return cast(replies.Agent, self._call("GET"))

    def wait_for_week(self, week: int, *, seconds: float | None = None) -> replies.Agent:
        """The agent, as soon as a week has opened. Raises TimeoutError after `seconds`."""
        end = time.monotonic() + (math.inf if seconds is None else seconds)
        longest = min(30, (self._transport.http.timeout.read or 60) / 2)
        reply = self._transport.send("GET", self._base)
        while (agent := cast(replies.Agent, reply.json()))["week"] < week:
            if agent["status"] == "finished":
                raise ValueError(f"The campaign has finished, and has no week {week}.")
            if (left := end - time.monotonic()) <= 0:
                raise TimeoutError(f"The open week is still {agent['week']}.")
            known, wait = {"If-None-Match": reply.headers["ETag"]}, {"wait": min(left, longest)}
            news = self._transport.send("GET", self._base, headers=known, params=wait)
            reply = reply if news.status_code == 304 else news
        return agent

    def update(
        self,
        *,
        policy: str | None = None,
        settings: Mapping[str, Any] | None = None,
        base_budget: float | None = None,
    ) -> replies.Agent:
        """Change what is given, and keep the rest. Only the coordinator changes a base budget."""
        body = given(policy=policy, settings=settings, base_budget=base_budget)
        return cast(replies.Agent, self._call("PATCH", body=body))

    def rotate_token(self) -> str:
        """Replace the agent's tokens. Go on with `Client.with_token` and the one returned.

        If the reply is lost, an agent's own token cannot ask again, since it has been replaced.
        The `ServiceError` then has the code `new-token-lost`, and the coordinator must give one.
        """
        try:
            return cast(replies.NewToken, self._call("POST", "token"))["token"]
        except ServiceError as error:
            if not (error.repeated and error.kind == "unauthenticated"):
                raise
            headers = self._transport.http.headers
            raise own_refusal(401, error.kind, Message("new-token-lost"), headers) from error

    def nodes(self) -> list[replies.Node]:
        return cast(replies.Nodes, self._call("GET", "nodes"))["nodes"]

    def supply(self) -> list[replies.Shipment]:
        return cast(replies.Supply, self._call("GET", "supply"))["supply"]

    def set_supply(self, supply: Rows | TableFile) -> replies.Supply:
        """Replace the schedule of base budgets, with rows of `week` and `doses`."""
        return cast(replies.Supply, self._call("PUT", "supply", **_sending("supply", supply)))

    def stock(self) -> replies.Stock:
        """The stock card, with a row for each week up to the open one, and its warnings."""
        return cast(replies.Stock, self._call("GET", "stock"))

    def register(self) -> list[replies.Registered]:
        """Who has been dosed and who may be, as the open week begins."""
        return cast(replies.Register, self._call("GET", "register"))["register"]

    def beliefs(self) -> list[replies.Belief]:
        return cast(replies.Beliefs, self._call("GET", "beliefs"))["beliefs"]

    def report_surveillance(
        self,
        surveillance: Rows | TableFile,
        *,
        cumulative: bool | str | None = None,
        dry_run: bool = False,
        **options: Any,
    ) -> replies.ReportedCounts:
        """Send new cases and deaths by node and `date` or `week`, or with `cumulative` totals.

        A dry run stores nothing. Rows take the `options` of a `TableFile`, such as `missing`.
        """
        query = (
            given(cumulative=cumulative, dry_run=dry_run or None)
            | TableFile("", **options).parameters()
        )
        request = _sending("surveillance", surveillance, **query)
        return cast(replies.ReportedCounts, self._call("POST", "surveillance", **request))

    def surveillance(self, *, node: str | None = None) -> list[replies.CountAndNowcast]:
        """The weekly series as understood, with its nowcast."""
        reply = self._call("GET", "surveillance", params=given(node=node))
        return cast(replies.Surveillance, reply)["surveillance"]

    def withdraw_surveillance(self, weeks: Iterable[int] | None = None) -> None:
        """Take back the counts of some weeks, or all."""
        if (chosen := None if weeks is None else [*weeks]) != []:
            self._transport.send("DELETE", self._base + "/surveillance", params=given(week=chosen))

    def uploads(self) -> list[replies.Upload]:
        """The uploads of counts that stand, oldest first, each with its account."""
        return cast(replies.Uploads, self._call("GET", "uploads"))["uploads"]

    def take_back(self, upload: str) -> None:
        """Make the counts as if an upload had never been sent."""
        self._transport.send("DELETE", self._base + path_of("uploads", upload))

    def confirm_zeros(self, nodes: Iterable[str]) -> None:
        """Say that some nodes really had no cases, so that their zeros are no stalled feed."""
        self._transport.send("POST", self._base + "/confirmed-zeros", body={"nodes": [*nodes]})

    def aliases(self) -> list[replies.Alias]:
        """The names that the agent's files give to its nodes."""
        return cast(replies.Aliases, self._call("GET", "aliases"))["aliases"]

    def set_aliases(self, aliases: Rows) -> list[replies.Alias]:
        """Replace them all, with rows of `name` and `nodes`."""
        reply = self._call("PUT", "aliases", body={"aliases": [*aliases]})
        return cast(replies.Aliases, reply)["aliases"]

    def estimates(self, week: int) -> replies.Estimates:
        return cast(replies.Estimates, self._call("GET", "weeks", week, "estimates"))

    def forecast(
        self, week: int, *, horizon: int = 4, quantiles: Iterable[float] = (0.025, 0.5, 0.975)
    ) -> replies.Forecast:
        params = {"horizon": horizon, "quantiles": ",".join(map(str, quantiles))}
        return cast(replies.Forecast, self._call("GET", "weeks", week, "forecast", params=params))

    def hubverse_forecast(self, week: int, *, horizon: int = 4) -> str:
        """The forecast as the hubs' CSV, with their quantiles."""
        path = self._base + path_of("weeks", week, "forecast")
        params = {"horizon": horizon, "format": "hubverse"}
        return self._transport.send("GET", path, params=params).text

    def overview(self, week: int, *, as_decided: bool = False) -> replies.Overview:
        """The agent's curve and forecast, its nodes' recent and past cases, and what is assumed."""
        params = given(as_decided=as_decided or None)
        return cast(replies.Overview, self._call("GET", "weeks", week, "overview", params=params))

    def history(self) -> list[replies.Event]:
        """The changes that concern the agent, oldest first."""
        return [*self._transport.pages(self._base + path_of("history"), "history")]

    def backtest(
        self,
        week: int,
        policies: Iterable[str] = ("pro-rata", "attack-rate", "lookahead"),
        *,
        settings: Mapping[str, Any] | None = None,
        budget: float | None = None,
    ) -> replies.Backtest:
        """What the week's decision would have averted at earlier weeks, under each policy."""
        params = given(
            policies=policies if isinstance(policies, str) else ",".join(policies),
            settings=json.dumps(dict(settings)) if settings else None,
            budget=budget,
        )
        return cast(replies.Backtest, self._call("GET", "weeks", week, "backtest", params=params))

    def compartments(self, week: int) -> list[replies.NodeCompartments]:
        """The agent's nodes at the start of a week, in people."""
        reply = self._call("GET", "weeks", week, "compartments")
        return cast(replies.Compartments, reply)["compartments"]

    def allocate(
        self,
        week: int,
        compartments: Rows | TableFile | None = None,
        *,
        dry_run: bool = False,
        full: bool = False,
        policy: str | None = None,
        settings: Mapping[str, Any] | None = None,
        budget: float | None = None,
        fixed: Rows | TableFile | None = None,
    ) -> replies.Allocation:
        """Decide where the open week's doses go, after reporting any compartments.

        `fixed` has the planner's own `doses` at some nodes, each with its `reason`.
        A dry run stores nothing, and may try another `policy`, `settings` or `budget`.
        """
        trial = given(
            policy=policy, settings=json.dumps(dict(settings)) if settings else None, budget=budget
        )
        query = given(dry_run=dry_run or None, full=full or None) | trial
        tables = given(compartments=compartments, fixed=fixed) or {"compartments": None}
        request = _together({name: _sending(name, rows, **query) for name, rows in tables.items()})
        reply = self._call("PUT", "weeks", week, "allocation", **request)
        return cast(replies.Allocation, reply)

    def allocation(self, week: int, *, full: bool = False) -> replies.Allocation:
        """With `full`, also the places that got nothing, and what was delivered."""
        reply = self._call("GET", "weeks", week, "allocation", params=given(full=full or None))
        return cast(replies.Allocation, reply)

    def data_value_set(
        self, week: int, data_element: str, category_option_combos: Mapping[str, str] | None = None
    ) -> replies.DataValueSet:
        """The allocation for DHIS2 to import. The combos are by group."""
        pairs = [f"{group}={combo}" for group, combo in (category_option_combos or {}).items()]
        params = {"data_element": data_element, "category_option_combo": pairs}
        return cast(
            replies.DataValueSet,
            self._call("GET", "weeks", week, "allocation", "dhis2", params=params),
        )

    def dispatch_sheet(self, week: int) -> bytes:
        """The allocation as a workbook. Filled in, it can be sent as the deliveries."""
        path = self._base + path_of("weeks", week, "allocation")
        return self._transport.send("GET", path, params={"format": "xlsx"}).content

    def withdraw(self, week: int) -> None:
        """Withdraw a mistaken allocation in a live campaign."""
        self._transport.send("DELETE", self._base + path_of("weeks", week, "allocation"))

    def basis(self, week: int) -> replies.Basis:
        """What a stored decision was based on."""
        return cast(replies.Basis, self._call("GET", "weeks", week, "basis"))

    def deliver(self, week: int, deliveries: Rows | TableFile) -> replies.Deliveries:
        """Replace the week's whole plan by what was really given."""
        reply = self._call("PUT", "weeks", week, "deliveries", **_sending("deliveries", deliveries))
        return cast(replies.Deliveries, reply)

    def withdraw_deliveries(self, week: int) -> list[str]:
        """Let the plan count again. Returns any warnings on what that does to the books."""
        reply = self._transport.send("DELETE", self._base + path_of("weeks", week, "deliveries"))
        return cast(list[str], json.loads(reply.headers.get("Notes", "[]")))

    def deliveries(self, week: int) -> replies.Deliveries:
        return cast(replies.Deliveries, self._call("GET", "weeks", week, "deliveries"))

    def outcomes(self, week: int) -> list[replies.Observation]:
        """In a simulated campaign, what the field would report."""
        return cast(replies.Outcomes, self._call("GET", "weeks", week, "outcomes"))["observations"]

    def observe(self, week: int, observations: Rows | TableFile) -> replies.Observations:
        """Report, or correct, the efficiency seen at nodes dosed in a week."""
        request = _sending("observations", observations)
        reply = self._call("POST", "weeks", week, "observations", **request)
        return cast(replies.Observations, reply)

    def withdraw_observations(self, week: int, nodes: Iterable[str] | None = None) -> None:
        """Take back a week's observations, at some nodes or all."""
        chosen = None if nodes is None else [nodes] if isinstance(nodes, str) else [*nodes]
        if chosen != []:
            path = self._base + path_of("weeks", week, "observations")
            self._transport.send("DELETE", path, params=given(node=chosen))

    def observations(self, week: int) -> replies.Observations:
        return cast(replies.Observations, self._call("GET", "weeks", week, "observations"))
