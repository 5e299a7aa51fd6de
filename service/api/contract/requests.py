"""The JSON bodies that routes take, other than rows."""

import secrets
from dataclasses import replace
from datetime import date
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, Field, WithJsonSchema, field_validator

from vaxalloc.core.allocation.situation import Rules
from vaxalloc.core.sharing import budgets
from vaxalloc.inputs.public import Input, Options, Policy, Settings, Sharing, Vaccine, columns
from vaxalloc.messages import Message
from vaxalloc.service.api.contract.row_schemas import rows_schema
from vaxalloc.service.protocol.closing import Absent
from vaxalloc.service.storage.campaigns import Terms
from vaxalloc.service.storage.users import Role

Name = Annotated[str, Field(max_length=columns.LONGEST_TEXT, pattern=r"^[^\x00-\x1f\x7f]*$")]


def _iso_date(text: str) -> str:
    try:
        day = date.fromisoformat(text)
    except ValueError:
        raise ValueError(Message("field-not-a-date")) from None
    if not 1900 <= day.year < 3000:
        raise ValueError(Message("start-year-out-of-range", low=1900, high=2999))
    return day.isoformat()


def _rows(layout: columns.Layout) -> WithJsonSchema:
    return WithJsonSchema(rows_schema(layout))


class NewWorld(Input):
    """A world's tables as rows, or the name of a built-in world."""

    name: Name = ""
    builtin: Literal["earth", "earth-ages"] | None = None
    nodes: Annotated[list[Any] | None, _rows(columns.NODES)] = None
    agents: Annotated[list[Any] | None, _rows(columns.AGENTS)] = None
    flows: Annotated[list[Any] | None, _rows(columns.FLOWS)] = None
    airports: Annotated[list[Any] | None, _rows(columns.AIRPORTS)] = None
    routes: Annotated[list[Any] | None, _rows(columns.ROUTES)] = None
    groups: Annotated[list[Any] | None, _rows(columns.GROUPS)] = None
    people: Annotated[list[Any] | None, _rows(columns.PEOPLE)] = None
    contacts: Annotated[list[Any] | None, _rows(columns.CONTACTS)] = None
    options: Options = Options()


class Simulation(Input):
    """Makes the service simulate vaccine efficiencies, instead of waiting for reports."""

    uncertainty: float = Field(
        0.2, ge=0, le=1, description="The half-width of the spread of efficiencies."
    )


class NewCampaign(Input):
    world: Name = Field(description="The world's id.")
    name: Name = ""
    policy: Policy = Field("thompson", description="The policy that every agent starts with.")
    settings: Settings = Settings()
    sharing: Sharing = Sharing()
    weeks: int = Field(104, ge=1)
    seed: int | None = Field(
        None,
        ge=0,
        lt=2**63,
        description="Fixes every draw, the hidden means too. By default, 53 random bits.",
    )
    budget_scale: float = Field(1, ge=0, le=1e6, description="Multiplies every base budget.")
    simulation: Simulation | None = Field(None, description="Without it, the campaign is live.")
    start_date: Annotated[str, AfterValidator(_iso_date)] | None = Field(
        None, description="The first day of week 1, as YYYY-MM-DD."
    )
    vaccine: Vaccine | None = Field(
        None, description="Without it, doses fall on people at random, as in the paper."
    )

    def terms(self) -> Terms:
        return Terms(
            name=self.name,
            rules=Rules(self.policy, **self.settings.model_dump()),
            sharing=budgets.Sharing(**self.sharing.chosen()),
            weeks=self.weeks,
            seed=secrets.randbits(53) if self.seed is None else self.seed,
            budget_scale=self.budget_scale,
            uncertainty=self.simulation.uncertainty if self.simulation else None,
            start_date=self.start_date,
            vaccine=self.vaccine.chosen() if self.vaccine else None,
        )


class AgentChange(Input):
    """What is left out, among the settings too, stays as it is."""

    policy: Policy | None = None
    settings: Settings | None = None
    base_budget: float | None = Field(
        None,
        ge=0,
        le=1e18,
        description="Doses per week, from the week after the open one. For the coordinator only.",
    )

    def applied_to(self, rules: Rules) -> Rules:
        settings = self.settings.model_dump(exclude_unset=True) if self.settings else {}
        return replace(rules, policy=self.policy or rules.policy, **settings)


class Close(Input):
    absent: Absent = Field(
        "refuse",
        description="What to do about agents without an allocation: `refuse` to close, `decide` "
        "for them by their policy, or `skip` them, giving them no doses.",
    )


class NewUser(Input):
    name: Name = Field(description="As the history and a decision will give it.")
    role: Role
    agent: Name | None = Field(None, description="The one that it reaches. By default, all.")

    @field_validator("name")
    @classmethod
    def _is_a_persons(cls, name: str) -> str:
        if name.strip().lower() in ("", "agent", "coordinator"):
            raise ValueError(Message("user-name-not-allowed"))
        return name.strip()


class Run(Input):
    name: Name
    weeks: int = Field(ge=1, le=100_000)
    deaths: float = Field(ge=0, le=1e18)
    infections: float = Field(ge=0, le=1e18)


class Comparison(Input):
    comparison: list[Run] = Field(max_length=100)


class NewAlias(Input):
    name: Annotated[str, Field(min_length=1, max_length=1000, pattern=r"\S")]
    nodes: Annotated[list[str], Field(max_length=1000)]


class NewAliases(Input):
    """The names that files give to nodes. A name without nodes is set aside."""

    aliases: Annotated[list[NewAlias], Field(max_length=100_000)]


class ConfirmedZeros(Input):
    """The nodes whose latest zeros are true."""

    nodes: Annotated[list[str], Field(min_length=1, max_length=100_000)]
