"""Reaching a running service, and a campaign and agent on it."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated
from urllib.parse import urlsplit

import httpx
import typer

from vaxalloc import replies
from vaxalloc.cli.language import asked_language
from vaxalloc.cli.terminal import fail, plain_errors
from vaxalloc.client.agent import AgentClient
from vaxalloc.client.coordinator import Client
from vaxalloc.client.transport import ServiceError

LOCAL_URL = "http://localhost:8000"
_TOKEN_FILES = ("vaxalloc.db.token", "vaxalloc.token")  # of a service on SQLite, and on PostgreSQL
_PANEL = "Reaching the service"

Url = Annotated[
    str, typer.Option(envvar="VAXALLOC_URL", help="The service.", rich_help_panel=_PANEL)
]
Token = Annotated[
    str | None,
    typer.Option(
        envvar=["VAXALLOC_TOKEN", "VAXALLOC_ADMIN_TOKEN"],
        help=f"An agent's or the coordinator's. By default, read from {' or '.join(_TOKEN_FILES)}.",
        rich_help_panel=_PANEL,
    ),
]
WorldName = Annotated[str, typer.Argument(help="The world's name or id.")]
CampaignName = Annotated[str, typer.Argument(help="The campaign's name or id.")]
AgentId = Annotated[
    str | None, typer.Option(help="The agent, if there are several and the token does not say.")
]


@contextmanager
def connected(url: str, token: str | None, retry_seconds: float = 5) -> Iterator[Client]:
    with plain_errors(ValueError, httpx.InvalidURL):
        # The token of a service on this computer is never sent to another.
        local = urlsplit(url).hostname in ("localhost", "127.0.0.1", "::1")
        files = [file for file in map(Path, _TOKEN_FILES) if local and file.exists()]
        tokens = [token] if token else [*filter(str.strip, (file.read_text() for file in files))]
        if not tokens:
            fail("Give --token or VAXALLOC_TOKEN, or work in the folder where the service runs.")
        language = asked_language.get()
        with Client(url, tokens[0], retry_seconds=retry_seconds, language=language) as client:
            yield client if len(tokens) == 1 or _is_known(client) else client.with_token(tokens[1])


def _is_known(client: Client) -> bool:
    try:
        client.me()
    except ServiceError as error:
        return error.kind != "unauthenticated"
    return True


def _one(kind: str, wanted: str, known: Sequence[replies.World | replies.Campaign]) -> str:
    ids = [each["id"] for each in known if wanted in (each["id"], each["name"])]
    if len(ids) > 1:
        fail(f"Several {kind}s are called '{wanted}'. Give one's id: {', '.join(ids)}.")
    if not ids:
        names = ", ".join(f"'{each['name'] or each['id']}'" for each in known[-10:])
        fail(f"There is no {kind} '{wanted}'." + (f" There are {names}." if names else ""))
    return ids[0]


def find_world(client: Client, wanted: str) -> str:
    return _one("world", wanted, client.worlds())


def visible_campaigns(client: Client) -> list[replies.Campaign]:
    own = client.me()["campaign"]
    return [client.campaign(own)] if own else client.campaigns()


def find_campaign(client: Client, wanted: str) -> str:
    return _one("campaign", wanted, visible_campaigns(client))


def find_agent(client: Client, campaign: str, agent: str | None) -> AgentClient:
    campaign = find_campaign(client, campaign)
    if not (agent := agent or client.me()["agent"]):
        agent, *others = (each["agent"] for each in client.agents(campaign))
        if others:
            fail(f"Say which agent, such as --agent {agent}.")
    return client.agent(campaign, agent)
