"""A campaign's users, and its history."""

from pydantic import BaseModel

from vaxalloc.service.api.contract.replies.fields import (
    AgentId,
    Code,
    Id,
    Moment,
    NextCursor,
    Values,
    about,
)
from vaxalloc.service.storage.history import Action
from vaxalloc.service.storage.users import Role as _UserRole


class User(BaseModel):
    id: Id
    name: str = about("As the history and a decision give it.", "Head of surveillance")
    role: _UserRole = about("Each may do all that those before it may.", "planner")
    agent: AgentId | None
    created_at: Moment


class NewUser(User):
    token: str = about("Shown this once: the service holds only its hash.", "vax_3q2f")


class Users(BaseModel):
    users: list[User]


class Event(BaseModel):
    at: Moment
    user: str = about("A user's name, or `coordinator` or `agent` for those tokens.", "agent")
    agent: AgentId | None
    week: int | None = about("The one that it concerns, or else the one that was open.", 1)
    action: Action = about("What kind of change it was.", "allocate")
    summary: str = about("For a person to read.", "Approved 2,000 doses for 3 places, by thompson.")
    code: Code
    values: Values


class History(BaseModel):
    next_cursor: NextCursor
    history: list[Event]
