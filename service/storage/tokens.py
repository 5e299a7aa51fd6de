"""Bearer tokens. The database holds agents' as hashes, and the coordinator's not at all."""

import secrets
import tempfile
from collections.abc import Iterable
from hashlib import sha256
from pathlib import Path
from typing import Any

from sqlalchemy import Connection, Row, bindparam, delete, insert, select

from vaxalloc.service.storage import migrate
from vaxalloc.service.storage.database import Database
from vaxalloc.service.storage.disk import publish
from vaxalloc.service.storage.drafts import Draft
from vaxalloc.service.storage.schema import campaigns, tokens

_HOLDER = (
    select(campaigns, tokens.c.agent)
    .join(tokens, tokens.c.campaign == campaigns.c.id)
    .where(tokens.c.hash == bindparam("hash"))
)


def new() -> str:
    return f"vax_{secrets.token_urlsafe(32)}"


def digest(token: str) -> str:
    # Tokens are 256 random bits, so a slow or salted hash would add nothing.
    return sha256(token.encode()).hexdigest()


def issue(draft: Draft, campaign: str, agents: Iterable[int]) -> list[str]:
    fresh = {agent: new() for agent in agents}
    rows = [{"hash": digest(token), "campaign": campaign, "agent": k} for k, token in fresh.items()]
    draft.add(insert(tokens), rows)
    return list(fresh.values())


def revoke(draft: Draft, campaign: str, agent: int) -> None:
    draft.add(delete(tokens).where(tokens.c.campaign == campaign, tokens.c.agent == agent))


def holder(tx: Connection, token: str) -> Row[Any] | None:
    """The row of the campaign that a token belongs to, with the token's `agent`."""
    return tx.execute(_HOLDER, {"hash": digest(token)}).first()


def coordinator_token(database: Database, path: Path) -> str:
    """Read the coordinator's token, first making it in a file that only its owner can read."""
    if not path.exists():
        with migrate.alone(database), tempfile.TemporaryDirectory(dir=path.parent) as folder:
            draft = Path(folder, "token")
            draft.touch(0o600)
            draft.write_text(new() + "\n")
            if not path.exists():  # of several services that start at once, the first wins
                publish(draft, path)
    token = path.read_text().strip()
    if not token:
        raise OSError(f"{path} is empty. Put a token in it, or delete it to get a new one.")
    return token
