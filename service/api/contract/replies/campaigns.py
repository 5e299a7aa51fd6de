"""Worlds, campaigns and agents."""

from typing import Literal

from pydantic import BaseModel, Field

from vaxalloc.inputs.public import Policy, Settings, Sharing, Vaccine
from vaxalloc.service.api.contract.replies.fields import (
    AgentId,
    Budget,
    Findings,
    Id,
    Moment,
    Name,
    NextCursor,
    NodeId,
    Notes,
    People,
    Token,
    Warnings,
    WeekNumber,
    about,
    sometimes,
)
from vaxalloc.service.api.contract.requests import Simulation


class Caller(BaseModel):
    role: Literal["coordinator", "agent", "viewer", "planner", "approver"] = about(
        "The last three are those of a named user.", "agent"
    )
    campaign: Id | None
    agent: AgentId | None
    name: str | None = about("A user's.", "Head of surveillance")


class Group(BaseModel):
    group: str = about("Its id.", "80+")
    name: Name
    population: People
    from_age: float | None = about("Null unless it is an age band.", 80)
    fatality: float | None = about("Null where each node's own counts.", 0.15)
    susceptibility: float = about("Relative to the other groups'.", 1)
    uptake: float = about("The share who can and will be vaccinated.", 0.9)
    priority: float = about("Its place under the policy `priority`.", 1)


class World(BaseModel):
    id: Id
    name: str = about("Its name.", "Two districts")
    created_at: Moment
    nodes: int = about("The number of nodes.", 2)
    agents: int = about("The number of agents.", 1)
    links: int = about("Ordered pairs of nodes with a flow.", 2)
    population: People
    flow_ratio: float = about("Travellers per person and week, the paper's rho.", 0.02)
    substeps: int = about("The equal parts that a week is computed in.", 1)
    notes: Notes
    groups: list[Group] = Field(description="Youngest first; empty in a world without groups.")
    warnings: Warnings
    findings: Findings


class Worlds(BaseModel):
    worlds: list[World]
    next_cursor: NextCursor


class Node(BaseModel):
    node: NodeId
    name: Name
    agent: AgentId
    population: People
    latitude: float | None = about("Degrees north.", 48.9)
    longitude: float | None = about("Degrees east.", 2.4)
    infected: People
    recovered: People
    dead: People
    beta: float = about("The transmission rate per week.", 0.35)
    gamma: float = about("The recovery rate per week.", 0.27)
    fatality: float = about("The share of the infected who die.", 0.01)
    cost: float = about("The budget that one dose takes.", 1.0)
    prior_a: float = about("The Beta belief's starting a.", 1.0)
    prior_b: float = about("The Beta belief's starting b.", 1.0)
    renewal_weeks: float | None = about("Weeks until a dosed node is due again; null: never.", 40)
    reported_share: float = about(
        "The share of infections that is reported, until deaths tell.", 0.25
    )
    days_to_death: float = about("From a case's report to its death, on average.", 16.24)


class Nodes(BaseModel):
    nodes: list[Node]
    next_cursor: NextCursor


class Campaign(BaseModel):
    id: Id
    name: str = about("Its name.", "Spring")
    world: Id
    created_at: Moment
    week: int = about("The open week; one past the last when the campaign has finished.", 1)
    weeks: int = about("The last week.", 104)
    finished: bool = about("Whether the last week has closed.", False)
    policy: Policy = about("The policy that the agents started with.", "thompson")
    settings: Settings
    sharing: Sharing
    budget_scale: float = about("The factor on the world's budgets.", 1.0)
    simulation: Simulation | None = about("Null in a live campaign.", {"uncertainty": 0.2})
    seed: int | None = about("Null unless the coordinator asks.", 7)
    start_date: str | None = about("The first day of week 1, if one was given.", "2027-01-04")
    starts_on: str | None = about("The open week's first day.", "2027-01-04")
    ends_on: str | None = about("The open week's last day.", "2027-01-10")
    vaccine: Vaccine | None = Field(description="Null under the paper's random dosing.")
    warnings: Warnings
    findings: Findings


class StartedCampaign(Campaign):
    notes: Notes
    tokens: dict[str, str] = about("A token for each agent, shown once.", {"FR": "vax_0mQ7..."})


class Campaigns(BaseModel):
    campaigns: list[Campaign]
    next_cursor: NextCursor


class Agent(BaseModel):
    agent: AgentId
    name: Name
    nodes: int = about("The number of its nodes.", 2)
    population: People
    policy: Policy = about("Its policy.", "thompson")
    settings: Settings
    base_budget: float = about("Doses per week before sharing, from the next week on.", 1000.0)
    budget: float | None = about("What it may spend in the open week; null when finished.", 1000.0)
    week: int = about("The open week; one past the last when the campaign has finished.", 1)
    status: Literal["waiting", "allocated", "finished"] = about("In the open week.", "waiting")
    stock: float = about("The part of the budget that is left from earlier weeks.", 0.0)
    warnings: Warnings
    findings: Findings


class Agents(BaseModel):
    agents: list[Agent]
    next_cursor: NextCursor


class NewToken(BaseModel):
    agent: AgentId
    token: Token


class Shipment(BaseModel):
    week: WeekNumber
    doses: Budget


class Supply(BaseModel):
    warnings: Warnings
    notes: Notes
    findings: Findings
    supply: list[Shipment]


class StockWeek(BaseModel):
    """In doses of cost 1."""

    week: WeekNumber
    opening: float = about("In stock as the week began.", 0.0)
    supplied: float = about("Its shipment, or the base budget.", 1000.0)
    transferred: float = about("Received from other agents, less what it gave them.", 0.0)
    spent: float = about("What its deliveries took or, without any, its plan.", 800.0)
    lapsed: float = about("Left over, of a vaccine that does not keep.", 0.0)
    shortfall: float = about("Given, to people or to other agents, beyond what there was.", 0.0)
    closing: float = about("In stock as it ended: the next week's opening.", 200.0)


class Stock(BaseModel):
    warnings: Warnings
    notes: Notes
    findings: Findings
    stock: list[StockWeek]


class Cell(BaseModel):
    node: NodeId
    group: str = sometimes("In a world with groups.")


class Registered(Cell):
    name: Name
    population: People
    vaccinated: float = about("People with a first dose that still counts.", 250.0)
    owed: float = about("People whose second dose is due.", 0.0)
    eligible: float = about("People who are willing, and not yet vaccinated.", 800.0)


class Register(BaseModel):
    week: WeekNumber
    warnings: Warnings
    notes: Notes
    findings: Findings
    rows: list[Registered] = Field(alias="register")


class RunTotals(BaseModel):
    name: str = about("Such as its policy and sharing.", "pro-rata")
    weeks: int = about("That it lasted.", 104)
    deaths: People
    infections: People


class Comparison(BaseModel):
    comparison: list[RunTotals]
