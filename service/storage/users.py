"""A campaign's named users. The database holds their tokens as hashes."""

import secrets
from dataclasses import dataclass
from typing import Literal

from sqlalchemy import Connection, bindparam, delete, insert, select, update

from vaxalloc.service.storage import creation, tokens
from vaxalloc.service.storage.creation import Attempt
from vaxalloc.service.storage.drafts import Draft
from vaxalloc.service.storage.schema import users

Role = Literal["viewer", "planner", "approver"]  # each may do all that those before it may


@dataclass(frozen=True)
class User:
    id: str
    campaign: str
    name: str
    role: Role
    agent: int | None
    created_at: str


_USERS = select(*(users.c[name] for name in User.__dataclass_fields__))
_HOLDER = _USERS.where(users.c.hash == bindparam("hash"))


def add(
    draft: Draft,
    campaign: str,
    name: str,
    role: Role,
    agent: int | None,
    attempt: Attempt | None = None,
) -> tuple[User, str]:
    """The user, and its token."""
    user = User(secrets.token_hex(10), campaign, name, role, agent, creation.now())
    token = tokens.new()
    row = vars(user) | creation.attempt_columns(attempt)
    draft.add(insert(users), row | {"hash": tokens.digest(token)})
    return user, token


def created_by(tx: Connection, campaign: str, attempt: Attempt | None) -> User | None:
    """The user that an earlier try of the same request added, unless it has been revoked."""
    id_ = creation.created_by(tx, users, attempt, users.c.campaign == campaign)
    return User(*tx.execute(_USERS.where(users.c.id == id_)).one()) if id_ else None


def new_token(draft: Draft, user: User) -> str:
    """Replace the token of a user, for a caller that never got the reply with the first one."""
    token = tokens.new()
    draft.add(update(users).where(users.c.id == user.id).values(hash=tokens.digest(token)))
    return token


def holder(tx: Connection, token: str) -> User | None:
    row = tx.execute(_HOLDER, {"hash": tokens.digest(token)}).first()
    return User(*row) if row else None


def of_campaign(tx: Connection, campaign: str) -> list[User]:
    query = _USERS.where(users.c.campaign == campaign).order_by(users.c.created_at, users.c.id)
    return [User(*row) for row in tx.execute(query)]


def revoke(draft: Draft, user: User) -> None:
    draft.add(delete(users).where(users.c.id == user.id))
