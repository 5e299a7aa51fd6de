"""What many replies have in common."""

from typing import Annotated, Any, Literal

from pydantic import BaseModel, Field

from vaxalloc.core.allocation.situation import Rules
from vaxalloc.messages import Level


def policy_fields(rules: Rules) -> dict[str, Any]:
    settings = dict(vars(rules))
    return {"policy": settings.pop("policy"), "settings": settings}


def about(description: str, example: object) -> Any:
    return Field(description=description, examples=[example])


def sometimes(description: str) -> Any:
    """A field that is left out where it has no meaning."""
    return Field(
        default_factory=lambda: None,
        description=description,
        json_schema_extra={"x-sometimes": True},
    )


Id = Annotated[str, about("An id given by the service.", "06604a1f3c9b2e7d41aa")]
AgentId = Annotated[str, about("The agent's id.", "FR")]
NodeId = Annotated[str, about("The node's id.", "north")]
Name = Annotated[str | None, about("A name to show.", "North")]
Moment = Annotated[str, about("A time in UTC.", "2027-01-04T09:30:00.000+00:00")]
Day = Annotated[str | None, about("A date, if the campaign has a start date.", "2027-01-04")]
WeekNumber = Annotated[int, about("Weeks count from 1.", 1)]
People = Annotated[float, about("In people.", 250.0)]
Budget = Annotated[float, about("In doses of cost 1.", 1000.0)]
Doses = Annotated[float, about("In doses, one per person.", 800.0)]
Efficiency = Annotated[float, about("The share of doses that protect, from 0 to 1.", 0.71)]
Token = Annotated[str, about("A bearer token. It is shown once.", "vax_0mQ7...")]
NextCursor = Annotated[str | None, about("The next page's `cursor`; null on the last.", None)]
Notes = Annotated[
    list[str], about("What to check, and then what was dropped, summed or assumed.", [])
]
Warnings = Annotated[list[str], about("The notes that may change what to do.", [])]
Role = Annotated[Literal["coordinator", "agent"], about("Whose token it is.", "agent")]
Code = Annotated[
    str,
    about(
        "The stable name of a message. `KnownCode` lists this version's, and later ones add more.",
        "stored-sentence",
    ),
]
Values = Annotated[
    dict[str, Any], about("The facts that the sentence is made from.", {"text": "A sentence."})
]


class Finding(BaseModel):
    """A note or a warning, as data and as a sentence."""

    code: Code
    level: Level = about("A warning may change what to do.", "note")
    values: Values
    message: str = about("For a person to read, in the reply's language.", "A sentence.")


Findings = Annotated[list[Finding], about("Each note and warning, with its code and values.", [])]


class DatedWeek(BaseModel):
    week: WeekNumber
    starts_on: Day
    ends_on: Day
